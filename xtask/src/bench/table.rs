//! The results as Markdown, beside the fixed baselines and the targets.

use super::figures::Figures;

/// Where a number comes from.
#[derive(Clone, Copy)]
enum Cell {
    Empty,
    /// Measured once elsewhere, or worked out from a datasheet.
    Fixed(u64),
    /// The least of these figures of this run.
    Best(&'static [&'static str]),
}
use Cell::{Best, Empty, Fixed};

struct Row {
    label: &'static str,
    figure: &'static str,
    others: &'static [Cell],
    target: Option<u64>,
}

struct Table {
    title: &'static str,
    others: &'static [&'static str],
    rows: &'static [Row],
}

const fn row(
    label: &'static str,
    figure: &'static str,
    others: &'static [Cell],
    target: Option<u64>,
) -> Row {
    Row {
        label,
        figure,
        others,
        target,
    }
}

/// The st7565 crate's better figure of its two Cortex-M0 builds.
macro_rules! peer {
    ($what:literal) => {
        Best(&[concat!("m0-peer.", $what), concat!("m0-peer-speed.", $what)])
    };
}

const M0_TICK: &[Cell] = &[Fixed(142_140), peer!("tick-plain")];
const M0_BYTES: &[Cell] = &[Fixed(1_048), peer!("tick-plain.bytes")];
const M0_FLASH: &[Cell] = &[Fixed(4_760), Best(&["m0-size-peer.flash"])];
const KS0108_TICK: &[Cell] = &[Fixed(1_158_715), Fixed(67_547), Empty, Empty];
const ST7565_TICK: &[Cell] = &[Empty, Empty, Best(&["avr-peer.tick-plain"]), Empty];
const PEERS: &[&str] = &["U8g2", "st7565 0.6"];

#[rustfmt::skip]
const TABLES: [Table; 4] = [
    Table { title: "Cortex-M0 instructions, ST7565R on SPI", others: PEERS, rows: &[
        row("tick, exact buffer", "m0.tick", M0_TICK, Some(14_000)),
        row("tick, change marks", "m0.tick-marks", M0_TICK, None),
        row("tick, paged", "m0.tick-paged", M0_TICK, None),
        row("tick, plain", "m0.tick-plain", M0_TICK, Some(130_000)),
        row("frame", "m0.frame", &[Empty, peer!("frame")], None),
        row("fill", "m0.fill", &[Fixed(45_995), peer!("fill")], Some(3_000)),
        row("text", "m0.text", &[Fixed(553_058), peer!("text")], Some(36_000)),
        row("bitmap", "m0.bitmap", &[Fixed(105_508), peer!("bitmap")], Some(3_500)),
        row("lines", "m0.lines", &[Fixed(314_310), peer!("lines")], Some(150_000)),
        row("circle", "m0.circle", &[Fixed(25_925), peer!("circle")], Some(25_500)),
    ] },
    Table { title: "Cortex-M0 bytes", others: PEERS, rows: &[
        row("on the bus, tick, exact buffer", "m0.tick.bytes", M0_BYTES, Some(16)),
        row("on the bus, tick, change marks", "m0.tick-marks.bytes", M0_BYTES, None),
        row("on the bus, tick, paged", "m0.tick-paged.bytes", M0_BYTES, None),
        row("flash, change marks", "m0-size.flash", M0_FLASH, Some(4_700)),
        row("flash, exact buffer", "m0-size-exact.flash", M0_FLASH, None),
        row("flash, paged", "m0-size-paged.flash", M0_FLASH, None),
        row("RAM, change marks", "m0-size.ram", &[Fixed(1_172), Best(&["m0-size-peer.ram"])], Some(1_200)),
        row("RAM, exact buffer", "m0-size-exact.ram", &[Empty, Empty], Some(2_150)),
        row("RAM, paged", "m0-size-paged.ram", &[Empty, Empty], Some(200)),
        row("stack, tick, exact buffer", "m0.tick.stack", &[Empty, peer!("tick-plain.stack")], None),
    ] },
    Table { title: "ATmega2560 cycles at 16 MHz", others: &["U8g2", "openGLCD", "st7565 0.6", "Limit"], rows: &[
        row("KS0108 frame", "avr-ks0108.frame", &[Fixed(866_605), Fixed(259_850), Empty, Fixed(110_900)], Some(135_000)),
        row("KS0108 tick, exact buffer", "avr-ks0108.tick", KS0108_TICK, Some(45_000)),
        row("KS0108 tick, change marks", "avr-ks0108.tick-marks", KS0108_TICK, None),
        row("KS0108 tick, paged", "avr-ks0108.tick-paged", KS0108_TICK, None),
        row("ST7565R frame", "avr-st7565.frame", &[Fixed(35_910), Empty, Best(&["avr-peer.frame"]), Fixed(16_768)], Some(33_000)),
        row("ST7565R tick, exact buffer", "avr-st7565.tick", ST7565_TICK, None),
        row("ST7565R tick, change marks", "avr-st7565.tick-marks", ST7565_TICK, None),
        row("ST7565R tick, paged", "avr-st7565.tick-paged", ST7565_TICK, None),
    ] },
    Table { title: "KS0108 frame on the virtual clock, in thousandths of the limit", others: &[], rows: &[
        row("two chips, write-only", "virtual.2.write-only", &[], Some(1_100)),
        row("three chips, write-only", "virtual.3.write-only", &[], Some(1_100)),
        row("four chips, write-only", "virtual.4.write-only", &[], Some(1_100)),
        row("two chips, polled", "virtual.2.polled", &[], Some(1_200)),
        row("three chips, polled", "virtual.3.polled", &[], Some(1_200)),
        row("four chips, polled", "virtual.4.polled", &[], Some(1_200)),
    ] },
];

/// Every table, without the rows that were not measured.
pub fn render(figures: &Figures) -> String {
    let tables: Vec<_> = TABLES
        .iter()
        .filter_map(|table| table.render(figures))
        .collect();
    tables.join("\n")
}

/// The figures that the tables show for glcd: the ones guarded against regression.
pub fn ours(figures: &Figures) -> Figures {
    let rows = TABLES.iter().flat_map(|table| table.rows);
    rows.filter_map(|row| Some((row.figure.to_owned(), *figures.get(row.figure)?)))
        .collect()
}

impl Table {
    fn render(&self, figures: &Figures) -> Option<String> {
        let header = [&["Workload", "glcd"], self.others, &["Target", "Verdict"]].concat();
        let mut lines = vec![header.into_iter().map(str::to_owned).collect()];
        lines.extend(self.rows.iter().filter_map(|row| row.cells(figures)));
        (lines.len() > 1).then(|| format!("### {}\n\n{}", self.title, grid(&lines)))
    }
}

impl Row {
    fn cells(&self, figures: &Figures) -> Option<Vec<String>> {
        let ours = *figures.get(self.figure)?;
        let others = self.others.iter().map(|cell| match *cell {
            Empty => None,
            Fixed(value) => Some(value),
            Best(names) => names
                .iter()
                .filter_map(|&name| figures.get(name))
                .min()
                .copied(),
        });
        let numbers = [Some(ours)].into_iter().chain(others).chain([self.target]);
        let verdict = match self.target {
            None => String::new(),
            Some(target) if ours <= target => "met".to_owned(),
            Some(target) => format!("missed by {}", grouped(ours - target)),
        };
        let mut cells = vec![self.label.to_owned()];
        cells.extend(numbers.map(|number| number.map(grouped).unwrap_or_default()));
        cells.push(verdict);
        Some(cells)
    }
}

/// Lines the cells up, so that the Markdown reads in a terminal too.
fn grid(lines: &[Vec<String>]) -> String {
    let columns = lines[0].len();
    let width = |column: usize| {
        lines
            .iter()
            .map(|line| line[column].len())
            .max()
            .unwrap_or(0)
    };
    let is_number = |column| column != 0 && column != columns - 1;
    let join = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let pad = |(column, cell): (usize, &String)| match is_number(column) {
        true => format!("{cell:>0$}", width(column)),
        false => format!("{cell:<0$}", width(column)),
    };
    let rule = |column| "-".repeat(width(column) - 1) + if is_number(column) { ":" } else { "-" };
    let mut text: Vec<_> = lines
        .iter()
        .map(|line| join(line.iter().enumerate().map(pad).collect()))
        .collect();
    text.insert(1, join((0..columns).map(rule).collect()));
    text.concat()
}

fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_miss_is_printed_beside_the_peer_at_its_best() {
        let figures = [
            ("m0.fill", 3_001),
            ("m0.text", 36_000),
            ("m0-peer.fill", 9),
            ("m0-peer-speed.fill", 8),
        ];
        let figures = figures.map(|(name, value)| (name.to_owned(), value)).into();
        assert_eq!(
            render(&figures),
            "### Cortex-M0 instructions, ST7565R on SPI

| Workload |   glcd |    U8g2 | st7565 0.6 | Target | Verdict     |
| -------- | -----: | ------: | ---------: | -----: | ----------- |
| fill     |  3,001 |  45,995 |          8 |  3,000 | missed by 1 |
| text     | 36,000 | 553,058 |            | 36,000 | met         |
"
        );
    }
}
