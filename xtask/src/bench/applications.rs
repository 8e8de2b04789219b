//! What the whole applications and their spans must show, by u8g2-fonts' and embedded-graphics'
//! own renderers.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::*;
use embedded_graphics::text::Text;
use glcd::profiles::{Entry, XRDG_G12864B2FDTGWSNN_10, entry};
use glcd::ui::{Event, Instant};
use glcd::{FullFrame, Screen, St7565};
use glcd_oven::Oven;
use glcd_sim::{Glass, Sim};
use u8g2_fonts::Font;
use u8g2_fonts::fonts::{
    u8g2_font_5x7_tr as Small, u8g2_font_helvB12_tr as Bold, u8g2_font_logisoso32_tn as Huge,
    u8g2_font_ncenB08_tr as Serif, u8g2_font_ncenB14_tr as Large,
    u8g2_font_wqy12_t_gb2312 as Chinese,
};
use u8g2_fonts::types::HorizontalAlignment::Right;

use super::screens::{self, FILL, area, write};
use super::span::{Drawn, PEN, paste, turned};
use super::work::{Work, thickened};

const ST7565: Entry = entry!("XRDG-G12864B2FDTGWSNN-10");
const KS0108: Entry = entry!("GDM12864A");
const SSD1306: Entry = entry!("SSD1306-128X64");
/// One that is strapped for its serial bus.
const ST7920: Entry = entry!("REPRAPDISCOUNT-FULL-GRAPHIC");
const SHOW: u32 = 200;

pub fn printer_app() -> Vec<Work> {
    frames(|step| drawn(|on| printer(on, step)))
}

pub fn gauge_app() -> Vec<Work> {
    let gauge = |on: &mut Glass| {
        [46, 43, 47]
            .into_iter()
            .try_for_each(|span| piece(on, span))
    };
    let frames = frames(|step| drawn(|on| printer(on, step).and(gauge(on))));
    let loose = |frame| Work {
        loose: Some(around_the_arc()),
        ..frame
    };
    frames.into_iter().map(loose).collect()
}

pub fn menu_app() -> Vec<Work> {
    frames(|step| drawn(|on| screens::menu(on, step)))
}

/// Widgets have no second renderer, so these are the same application's pictures on the desktop.
pub fn oven_app() -> Vec<Work> {
    frames(|step| {
        let sim = Sim::new(&XRDG_G12864B2FDTGWSNN_10);
        let lcd = St7565::new(&XRDG_G12864B2FDTGWSNN_10, sim.spi());
        let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
        let mut oven = Oven::new(Instant(0));
        for &event in &[Event::Select, Event::Turn(1)][..=step as usize] {
            oven.handle(event, Instant(0));
        }
        let shown = screen
            .init()
            .and_then(|()| oven.update(&mut screen, Instant(0)));
        shown.expect("the simulated module takes the oven's screens");
        sim.glass()
    })
}

/// An application's first frame is span 2, and its second span 1.
pub fn frames(picture: impl Fn(i32) -> Glass) -> Vec<Work> {
    vec![Work::numbered(2, picture(0)), Work::numbered(1, picture(1))]
}

/// The image `spans`, in the order in which it runs.
pub fn spans() -> Vec<Work> {
    let upright = [21..=29, 41..=54, 61..=62, 64..=64].into_iter().flatten();
    let order = [1, 2, 3, 15].into_iter().chain(upright);
    let order = order.chain([30, 31, 63, 32, 33, 34, 101, 104, 105, 107]);
    order.chain(121..=128).map(span).collect()
}

/// The image `flushes`.
pub fn flushes() -> Vec<Work> {
    (131..=142).map(span).collect()
}

fn span(number: u32) -> Work {
    let printer = |step| drawn(|on| printer(on, step));
    let piece = |number| drawn(|on| piece(on, number));
    let portrait = |number| {
        let mut picture = Glass::blank(64, 128);
        let Ok(()) = self::piece(&mut picture, number);
        turned(&picture)
    };
    let upside_down = |picture: Glass| dots(|x, y| picture.dot(127 - x, 63 - y));
    let blank = || Some(dots(|_, _| false));
    let (before, after) = match number {
        1..=3 | 101..=107 | 125..=128 => (Some(printer(0)), printer(1)),
        121..=124 => (blank(), dots(|_, _| true)),
        131..=142 => (blank(), dots(|x, y| x % 7 == 0 && y % 8 == 0)),
        15 => (None, portrait(30)),
        30 | 31 | 63 => (None, portrait(number)),
        32 | 33 => (None, upside_down(piece(23))),
        34 => (None, upside_down(piece(21))),
        _ => (None, piece(number)),
    };
    Work {
        module: Some(match number {
            33 | 34 | 107 | 137..=139 => KS0108,
            101 | 134..=136 => SSD1306,
            104 | 105 | 140..=142 => ST7920,
            _ => ST7565,
        }),
        shown_by: (21..=64).contains(&number).then_some(SHOW),
        loose: (number == 46).then(around_the_arc),
        before,
        ..Work::numbered(number, after)
    }
}

/// An arc that is worked out in whole numbers need not have embedded-graphics' very dots.
fn around_the_arc() -> Glass {
    thickened(&drawn(|on| piece(on, 46)))
}

fn dots(dot: impl FnMut(u32, u32) -> bool) -> Glass {
    Glass::from_fn(128, 64, dot)
}

fn drawn(draw: impl FnOnce(&mut Glass) -> Drawn) -> Glass {
    let mut picture = dots(|_, _| false);
    let Ok(()) = draw(&mut picture);
    picture
}

fn printer(on: &mut Glass, step: i32) -> Drawn {
    let nozzle = format!("{}/215", 214 + step);
    for (slope, gauge) in (1..).zip([nozzle.as_str(), "60/60", "100%"]) {
        let x = 43 * slope as i32 - 22;
        paste(&bands(16, 16, slope), Point::new(x - 8, 1), on)?;
        // Centred by its advance, where u8g2-fonts would go by its ink.
        write::<Small>(on, gauge, (x - (5 * gauge.len() as i32 - 1) / 2, 26), None)?;
    }
    let position = format!("X 112.{}  Y 87  Z 12.60", 4 + step);
    let letters = drawn(|on| write::<Small>(on, &position, (5, 36), None));
    on.fill_solid(&area(0, 28, 128, 9), On)?;
    let cut = letters.bounding_box().points();
    let cut = cut.filter(|at| letters.dot(at.x as u32, at.y as u32));
    on.draw_iter(cut.map(|at| Pixel(at, Off)))?;
    write::<Bold>(on, "47%", (0, 52), None)?;
    rounded(area(38, 41, 90, 10), 3).into_styled(PEN).draw(on)?;
    on.fill_solid(&area(40, 43, 40, 6), On)?;
    write::<Small>(on, "benchy_v2.gcode", (0, 62), None)?;
    write::<Serif>(on, &format!("01:23:{}", 44 + step), (127, 63), Some(Right))
}

/// What a span that only draws leaves on a cleared screen, where Xor is the same as Set.
fn piece(on: &mut Glass, span: u32) -> Drawn {
    const LINE: &str = "Pack my box with 5 dozen.";
    const MARQUEE: &str = "Now playing: Symphony No. 9 in D minor, Op. 125 - IV. Presto, \
                           Allegro assai - Berlin Philharmonic, 1963";
    let at = Point::new;
    let dot = |i: i32| Circle::with_center(at(8 + 15 * (i % 8), 11 + 19 * (i / 8)), 7);
    let ellipse = Ellipse::with_center(at(64, 32), Size::new(101, 41));
    match span {
        21 => lines::<Small>(on, LINE, (1, 6), 9, 7),
        22 => (0..9).try_for_each(|i| {
            let style = MonoTextStyle::new(&FONT_5X7, On);
            Text::new(LINE, at(1, 5 + 7 * i), style).draw(on).map(drop)
        }),
        23 | 29 => lines::<Large>(on, "Weight 4 kg", (2, 17), 3, 20),
        24 => write::<Huge>(on, "23:59", (13, 45), None),
        25 => lines::<Chinese>(on, "喷嘴加热完毕请装耗材", (3, 13), 4, 15),
        26 => {
            lines::<Large>(on, "Weight 4 kg", (2, 7), 2, 62)?;
            write::<Large>(on, "Weight 4 kg net", (-9, 36), None)
        }
        27 => write::<Serif>(on, MARQUEE, (-150, 30), None),
        28 => {
            let mut pane = Glass::blank(100, 37);
            lines::<Serif>(&mut pane, "Track number nine.mp3", (1, -38), 20, 11)?;
            paste(&pane, at(10, 13), on)
        }
        30 => lines::<Serif>(on, "Flow 12.5", (2, 11), 10, 12),
        31 => lines::<Huge>(on, "59", (9, 37), 3, 41),
        41 => (0..24).try_for_each(|i| dot(i).into_styled(PEN).draw(on)),
        42 => (0..24).try_for_each(|i| dot(i).into_styled(FILL).draw(on)),
        43 | 45 => ellipse.into_styled(PEN).draw(on),
        44 => ellipse.into_styled(FILL).draw(on),
        46 => Arc::with_center(at(64, 32), 57, 135.0.deg(), 270.0.deg()).draw_styled(&PEN, on),
        47 => {
            Line::new(at(10, 55), at(117, 9)).draw_styled(&PrimitiveStyle::with_stroke(On, 3), on)
        }
        48 => (0..16)
            .try_for_each(|i| Line::new(at(8 * i, 0), at(8 * i + 3, 63)).draw_styled(&PEN, on)),
        49 => (0..32).try_for_each(|i| {
            Line::new(at(3 * i + 5, 20 + i), at(3 * i + 9, 17 + i)).draw_styled(&PEN, on)
        }),
        50 => (0..6).try_for_each(|i| {
            rounded(area(2 + 42 * (i % 3), 9 + 26 * (i / 3), 38, 17), 4).draw_styled(&PEN, on)
        }),
        51 => on.fill_solid(&area(13, 11, 101, 37), On),
        52 => on.draw_iter((0..256).map(|i| Pixel(at(i * 37 % 128, i * 11 / 4 % 64), On))),
        53 => (0..64)
            .try_for_each(|i| on.fill_solid(&area(8 * (i % 16), 5 + 13 * (i / 16), 3, 5), On)),
        54 => (3..123).step_by(15).try_for_each(|x| {
            Triangle::new(at(x, 20), at(x + 6, 25), at(x, 30)).draw_styled(&FILL, on)
        }),
        61 | 64 => paste(&bands(120, 56, 1), at(3, 5), on),
        62 => paste(&bands(120, 56, 1), at(-7, -3), on),
        63 => paste(&bands(56, 120, 1), at(5, 3), on),
        _ => unreachable!("span {span} draws nothing of its own"),
    }
}

fn lines<F: Font>(on: &mut Glass, text: &str, (x, y): (i32, i32), count: i32, pitch: i32) -> Drawn {
    (0..count).try_for_each(|line| write::<F>(on, text, (x, y + pitch * line), None))
}

fn bands(width: u32, height: u32, slope: u32) -> Glass {
    Glass::from_fn(width, height, |x, y| (x + slope * y) % 8 < 3)
}

fn rounded(area: Rectangle, radius: u32) -> RoundedRectangle {
    RoundedRectangle::with_equal_corners(area, Size::new(radius, radius))
}
