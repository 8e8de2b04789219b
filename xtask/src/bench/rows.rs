//! What the tables hold: each figure, its peers' and its target.

use std::collections::BTreeSet;

use glcd::profiles::ALL;

use super::figures::Figures;

/// The heading of a column that is worked out from a datasheet, and is no peer.
pub const LIMIT: &str = "Limit";

/// A number beside ours: the least of these.
#[derive(Clone, Copy)]
pub struct Cell {
    /// Measured once elsewhere, or worked out.
    pub fixed: Option<u64>,
    /// Figures of this run.
    pub measured: &'static [&'static str],
    /// The share of those figures to take.
    pub percent: u64,
}

pub struct Row {
    pub label: &'static str,
    pub figure: &'static str,
    pub others: &'static [Cell],
    pub target: Cell,
}

pub struct Table {
    pub title: &'static str,
    pub unit: &'static str,
    /// How far over its target a figure may be, in percent.
    pub slack: u64,
    pub others: &'static [&'static str],
    pub rows: &'static [Row],
}

const NONE: Cell = best(&[]);

const fn fixed(value: u64) -> Cell {
    NONE.or(value)
}

const fn best(measured: &'static [&'static str]) -> Cell {
    Cell {
        fixed: None,
        measured,
        percent: 100,
    }
}

impl Cell {
    /// Takes in a figure from another harness.
    const fn or(self, value: u64) -> Self {
        Self {
            fixed: Some(value),
            ..self
        }
    }
}

const fn row(
    label: &'static str,
    figure: &'static str,
    others: &'static [Cell],
    target: Cell,
) -> Row {
    Row {
        label,
        figure,
        others,
        target,
    }
}

/// A peer's better figure of its two Cortex-M0 builds.
macro_rules! peer {
    ($what:literal) => {
        peer!("m0-peer", $what)
    };
    ($image:literal, $what:literal) => {
        best(&[
            concat!($image, ".", $what),
            concat!($image, "-speed.", $what),
        ])
    };
}

/// A row of the real screens, with U8g2's figure and the target.
macro_rules! screen {
    ($label:literal, $span:literal, $u8g2:literal, $target:literal) => {
        row(
            $label,
            concat!("m0-screens.", $span),
            &[fixed($u8g2), peer!("m0-screens-peer", $span)],
            fixed($target),
        )
    };
}

/// A row with U8g2's figure and the target, either of which may be 0 for none.
macro_rules! beside_u8g2 {
    ($label:expr, $figure:expr, $u8g2:expr, $target:expr) => {
        row($label, $figure, &[unless_zero($u8g2)], unless_zero($target))
    };
}

macro_rules! span {
    ($span:literal, $label:literal, $u8g2:literal, $target:literal) => {
        beside_u8g2!(
            concat!($span, ": ", $label),
            concat!("spans.", $span),
            $u8g2,
            $target
        )
    };
}

/// A flush whose target is a share of another's cost.
macro_rules! flush {
    ($span:literal, $label:literal $(, $percent:literal of $blocking:literal)?) => {
        row(
            concat!($span, ": ", $label),
            concat!("flushes.", $span),
            &[],
            Cell { $(measured: &[concat!("flushes.", $blocking)], percent: $percent,)? ..NONE },
        )
    };
}

const fn unless_zero(value: u64) -> Cell {
    if value == 0 { NONE } else { fixed(value) }
}

/// These are for five families and 70 modules, and grow with the catalogue.
pub fn by_name_targets() -> Figures {
    let families: BTreeSet<_> = ALL.iter().map(|module| module.family()).collect();
    let more = 2_000 * (families.len() as u64 - 5) + 80 * (ALL.iter().count() as u64 - 70);
    [("target.named", 40_000), ("target.named-async", 45_000)]
        .map(|(name, bytes)| (name.to_owned(), bytes + more))
        .into()
}

const M0_TICK: &[Cell] = &[fixed(80_082), peer!("tick-plain")];
const M0_BYTES: &[Cell] = &[fixed(1_048), peer!("tick-plain.bytes")];
const M0_FLASH: &[Cell] = &[fixed(4_040), best(&["m0-size-peer.flash"])];
const M0_RAM: &[Cell] = &[fixed(1_160), best(&["m0-size-peer.ram"])];
const M0_FRAME_S: Cell = best(&["m0-peer.frame"]);
const M0_FRAME_3: Cell = best(&["m0-peer-speed.frame"]);
const AVR_FRAME: Cell = best(&["avr-peer.frame"]);
const THREE_CHIPS: &[Cell] = &[NONE, NONE, NONE, fixed(110_900)];
const KS0108_TICK: &[Cell] = &[NONE, fixed(67_547), NONE, NONE];
const ST7565_TICK: &[Cell] = &[fixed(177_305), NONE, best(&["avr-peer.tick-plain"]), NONE];
const PEERS: &[&str] = &["U8g2", "st7565 0.6"];

#[rustfmt::skip]
pub const TABLES: &[Table] = &[
    Table { title: "Whole applications: bytes of flash", unit: "bytes of flash", slack: 5, others: &["U8g2"], rows: &[
        beside_u8g2!("`app`", "app.flash", 8_744, 14_500),
        beside_u8g2!("`app-full`", "app-full.flash", 8_744, 0),
        beside_u8g2!("`app-page`", "app-page.flash", 0, 0),
        beside_u8g2!("`app-summed`", "app-summed.flash", 8_744, 0),
        beside_u8g2!("`app-summed-page`", "app-summed-page.flash", 0, 0),
        beside_u8g2!("`app-gauge`", "app-gauge.flash", 10_748, 17_500),
        beside_u8g2!("`app-async`", "app-async.flash", 0, 24_000),
        row("`app-named`", "app-named.flash", &[NONE], best(&["target.named"])),
        row("`app-named-async`", "app-named-async.flash", &[NONE], best(&["target.named-async"])),
        beside_u8g2!("`app-oven`", "app-oven.flash", 0, 32_000),
        beside_u8g2!("`avr-page`", "avr-page.flash", 7_134, 15_000),
    ] },
    Table { title: "Whole applications: bytes of RAM, with the stack", unit: "bytes of RAM", slack: 5, others: &["U8g2"], rows: &[
        beside_u8g2!("`app`", "app.ram", 1_608, 0),
        beside_u8g2!("`app-full`", "app-full.ram", 1_608, 0),
        beside_u8g2!("`app-page`", "app-page.ram", 712, 1_000),
        beside_u8g2!("`app-summed`", "app-summed.ram", 1_608, 2_200),
        beside_u8g2!("`app-summed-page`", "app-summed-page.ram", 712, 0),
        beside_u8g2!("`app-gauge`", "app-gauge.ram", 0, 0),
        beside_u8g2!("`app-async`", "app-async.ram", 0, 4_200),
        beside_u8g2!("`app-named`", "app-named.ram", 0, 0),
        beside_u8g2!("`app-named-async`", "app-named-async.ram", 0, 0),
        beside_u8g2!("`app-oven`", "app-oven.ram", 0, 0),
        beside_u8g2!("`avr-page`", "avr-page.ram", 0, 0),
    ] },
    Table { title: "Whole applications: the second frame, in Cortex-M0 instructions or AVR cycles", unit: "second frame", slack: 5, others: &["U8g2"], rows: &[
        beside_u8g2!("`app`", "app.1", 222_042, 32_000),
        beside_u8g2!("`app-full`", "app-full.1", 222_042, 0),
        beside_u8g2!("`app-page`", "app-page.1", 0, 0),
        beside_u8g2!("`app-summed`", "app-summed.1", 222_042, 0),
        beside_u8g2!("`app-summed-page`", "app-summed-page.1", 0, 0),
        beside_u8g2!("`app-gauge`", "app-gauge.1", 0, 0),
        beside_u8g2!("`app-async`", "app-async.1", 0, 0),
        beside_u8g2!("`app-named`", "app-named.1", 0, 0),
        beside_u8g2!("`app-named-async`", "app-named-async.1", 0, 0),
        beside_u8g2!("`app-oven`", "app-oven.1", 0, 45_000),
        beside_u8g2!("`avr-page`", "avr-page.1", 1_331_417, 400_000),
    ] },
    Table { title: "Whole applications: the second frame, in bytes on the bus", unit: "bytes on the bus", slack: 5, others: &[], rows: &[
        row("`app`", "app.1.bytes", &[], NONE),
        row("`app-summed`", "app-summed.1.bytes", &[], fixed(260)),
        row("`app-summed-page`", "app-summed-page.1.bytes", &[], fixed(260)),
        row("`app-page`", "app-page.1.bytes", &[], NONE),
    ] },
    Table { title: "Spans of applications, in Cortex-M0 instructions", unit: "M0 instructions", slack: 5, others: &["U8g2"], rows: &[
        span!(1, "the printer screen", 222_042, 32_000),
        span!(105, "the printer screen on an ST7920, whole", 275_974, 200_000),
        span!(121, "flush, every byte changed", 8_879, 15_751),
        span!(122, "the same, async", 0, 25_000),
        span!(123, "the same, in slices of 64", 0, 32_000),
        span!(124, "the same, in slices of 16", 0, 75_000),
        span!(125, "flush of 40 bytes", 0, 0),
        span!(126, "the same, async", 0, 12_000),
        span!(15, "turned text, a page at a time", 599_403, 140_000),
        span!(31, "large digits, turned", 104_015, 25_000),
        span!(33, "text on a KS0108, upside down", 202_703, 40_000),
        span!(26, "text cut by the edges", 186_077, 20_000),
        span!(41, "24 small circles", 77_874, 20_000),
        span!(49, "32 short lines", 24_250, 10_000),
        span!(54, "8 small triangles", 20_836, 10_000),
        span!(43, "an ellipse", 28_616, 10_000),
        span!(45, "an ellipse in Xor", 27_302, 10_000),
        span!(46, "an arc of 270 degrees", 23_898, 12_000),
        span!(47, "a line 3 wide", 44_012, 10_000),
    ] },
    Table { title: "Scattered changes, in Cortex-M0 instructions", unit: "M0 instructions", slack: 5, others: &[], rows: &[
        flush!(131, "ST7565R"),
        flush!(132, "async", 300 of 131),
        flush!(133, "in slices of 32", 400 of 131),
        flush!(134, "SSD1306 on I2C"),
        flush!(135, "async", 300 of 134),
        flush!(136, "in slices of 32", 400 of 134),
        flush!(137, "KS0108"),
        flush!(138, "async", 450 of 137),
        flush!(139, "in slices of 32", 400 of 137),
        flush!(140, "ST7920, serial"),
        flush!(141, "async", 450 of 140),
        flush!(142, "in slices of 32", 400 of 140),
    ] },
    Table { title: "Cortex-M0 instructions, ST7565R on SPI", unit: "M0 instructions", slack: 10, others: PEERS, rows: &[
        row("tick, exact buffer", "m0.tick", M0_TICK, fixed(10_000)),
        row("tick, change marks", "m0.tick-marks", M0_TICK, NONE),
        row("tick, paged", "m0.tick-paged", M0_TICK, NONE),
        row("tick, plain", "m0.tick-plain", M0_TICK, fixed(117_426)),
        row("frame", "m0.frame", &[fixed(9_962), M0_FRAME_S], M0_FRAME_S),
        row("frame, at opt-level 3", "m0-speed.frame", &[fixed(9_962), M0_FRAME_3], M0_FRAME_3),
        row("fill", "m0.fill", &[fixed(19_663), peer!("fill")], fixed(3_000)),
        row("text", "m0.text", &[fixed(285_527), peer!("text").or(439_341)], fixed(24_000)),
        row("bitmap", "m0.bitmap", &[fixed(101_177), peer!("bitmap").or(71_455)], fixed(3_500)),
        row("lines, plain", "m0.lines", &[fixed(284_778), peer!("lines").or(150_188)], fixed(144_022)),
        row("circle, plain", "m0.circle", &[fixed(23_406), peer!("circle")], fixed(25_196)),
    ] },
    Table { title: "Cortex-M0 instructions, real screens", unit: "M0 instructions", slack: 10, others: &["U8g2", "u8g2-fonts and embedded-graphics"], rows: &[
        screen!("proportional", "proportional", 259_270, 21_000),
        screen!("big digits", "big-digits", 51_361, 5_100),
        screen!("Chinese", "chinese", 451_203, 30_000),
        screen!("menu", "menu", 238_905, 30_000),
        screen!("chart", "chart", 66_435, 16_000),
        screen!("disc", "disc", 85_760, 8_000),
        screen!("rounded box", "rounded-box", 33_571, 6_000),
        screen!("triangle", "triangle", 22_613, 12_000),
        screen!("lines", "own-lines", 284_778, 28_000),
        screen!("circle", "own-circle", 23_406, 7_000),
        row("tick, turned", "m0-screens.tick-turned", &[fixed(74_815), NONE], fixed(20_000)),
        row("tick, scrolled", "m0-screens.tick-scrolled", &[NONE, NONE], fixed(12_000)),
    ] },
    Table { title: "Cortex-M0 bytes", unit: "bytes", slack: 10, others: PEERS, rows: &[
        row("on the bus, tick, exact buffer", "m0.tick.bytes", M0_BYTES, fixed(16)),
        row("on the bus, tick, change marks", "m0.tick-marks.bytes", M0_BYTES, NONE),
        row("on the bus, tick, paged", "m0.tick-paged.bytes", M0_BYTES, NONE),
        row("flash, exact buffer", "m0-size-exact.flash", M0_FLASH, fixed(4_700)),
        row("flash, change marks", "m0-size.flash", M0_FLASH, fixed(4_700)),
        row("flash, paged", "m0-size-paged.flash", M0_FLASH, fixed(4_700)),
        row("RAM, exact buffer", "m0-size-exact.ram", M0_RAM, fixed(2_150)),
        row("RAM, change marks", "m0-size.ram", M0_RAM, fixed(1_200)),
        row("RAM, paged", "m0-size-paged.ram", &[NONE, NONE], fixed(200)),
        row("stack, tick, exact buffer", "m0.tick.stack", &[NONE, peer!("tick-plain.stack")], NONE),
    ] },
    Table { title: "Bytes on the bus, further families, exact buffer", unit: "bytes on the bus", slack: 10, others: &["U8g2", "ssd1306 0.10"], rows: &[
        row("SSD1306 frame, I2C", "bytes.ssd1306.frame", &[fixed(1_184), best(&["bytes.peer.frame", "bytes.peer.frame-unbuffered"])], fixed(1_040)),
        row("SSD1306 tick, I2C", "bytes.ssd1306.tick", &[fixed(1_184), best(&["bytes.peer.tick"])], fixed(32)),
        row("SH1106 frame, I2C", "bytes.sh1106.frame", &[fixed(1_184), NONE], fixed(1_090)),
        row("SH1106 tick, I2C", "bytes.sh1106.tick", &[fixed(1_184), NONE], fixed(32)),
        row("ST7567S frame, I2C", "bytes.st7567s.frame", &[fixed(1_192), NONE], fixed(1_090)),
        row("ST7567S tick, I2C", "bytes.st7567s.tick", &[fixed(1_192), NONE], fixed(32)),
        row("PCD8544 frame, SPI", "bytes.pcd8544.frame", &[fixed(522), NONE], fixed(506)),
        row("ST7920 frame, parallel", "bytes.st7920.frame", &[fixed(1_168), NONE], fixed(1_090)),
        row("ST7920 tick, parallel", "bytes.st7920.tick", &[fixed(1_168), NONE], fixed(64)),
    ] },
    Table { title: "Bytes of a font", unit: "bytes of font", slack: 10, others: &["U8g2"], rows: &[
        row("helvR08, ASCII", "fonts.helvR08_tr", &[fixed(1_041)], fixed(1_250)),
        row("unifont_t_gb2312", "fonts.unifont_t_gb2312", &[fixed(304_973)], fixed(300_000)),
    ] },
    Table { title: "ATmega2560 cycles at 16 MHz", unit: "AVR cycles", slack: 10, others: &["U8g2", "openGLCD", "st7565 0.6", LIMIT], rows: &[
        row("KS0108 frame", "avr-ks0108.frame", &[fixed(866_605), fixed(259_850), NONE, fixed(110_900)], fixed(135_000)),
        row("KS0108 frame, three chips", "avr-ks0108-three.wide-frame", THREE_CHIPS, NONE),
        row("KS0108 frame, three chips, slow bus", "avr-ks0108-slow.wide-frame", THREE_CHIPS, NONE),
        row("KS0108 tick, exact buffer", "avr-ks0108.tick", KS0108_TICK, fixed(45_000)),
        row("KS0108 tick, change marks", "avr-ks0108.tick-marks", KS0108_TICK, NONE),
        row("KS0108 tick, paged", "avr-ks0108.tick-paged", KS0108_TICK, NONE),
        row("ST7565R frame", "avr-st7565.frame", &[fixed(30_970), NONE, AVR_FRAME, fixed(16_768)], AVR_FRAME),
        row("ST7565R tick, exact buffer", "avr-st7565.tick", ST7565_TICK, fixed(42_736)),
        row("ST7565R tick, change marks", "avr-st7565.tick-marks", ST7565_TICK, NONE),
        row("ST7565R tick, paged", "avr-st7565.tick-paged", ST7565_TICK, NONE),
    ] },
    Table { title: "KS0108 frame on the virtual clock, in thousandths of the limit", unit: "thousandths", slack: 10, others: &[], rows: &[
        row("two chips, write-only", "virtual.2.write-only", &[], fixed(1_100)),
        row("three chips, write-only", "virtual.3.write-only", &[], fixed(1_100)),
        row("four chips, write-only", "virtual.4.write-only", &[], fixed(1_100)),
        row("two chips, polled", "virtual.2.polled", &[], fixed(1_200)),
        row("three chips, polled", "virtual.3.polled", &[], fixed(1_200)),
        row("four chips, polled", "virtual.4.polled", &[], fixed(1_200)),
    ] },
    Table { title: "KS0108 frame on the virtual clock with 500 ns pins, in µs", unit: "µs", slack: 10, others: &[], rows: &[
        row("one chip, write-only", "virtual.1.slow-pins", &[], NONE),
        row("four chips, write-only", "virtual.4.slow-pins", &[], NONE),
    ] },
];
