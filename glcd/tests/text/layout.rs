//! Word wrap, alignment and the ellipsis.

use glcd::{
    prelude::*,
    text::{
        Alignment, Font, TextBox, TextStyle, Typeface, VerticalAlignment, break_line,
        fonts::ascii::FONT_6X10,
    },
};
use glcd_rig::check;
use glcd_sim::Glass;
use proptest::{prelude::*, sample::select};

use crate::{
    inputs::{Scene, mode, over_stripes, picture, point, setup, within},
    stored,
};

/// Each character takes one column, whether the font has it or not.
fn columns(count: u32, lines: u32) -> TextBox<'static, Font<'static>> {
    TextBox::new(
        &FONT_6X10,
        Rectangle::new(Point::zero(), Size::new(6 * count, 10 * lines)),
    )
}

#[test]
fn lines_break_where_a_reader_expects() {
    for (text, width, expected) in [
        ("one two three", 7, "one two|three"),
        ("one two three", 6, "one|two|three"),
        ("one     two", 4, "one|two"),
        ("one  \ntwo", 3, "one|two"),
        ("one\r\n\n  two\n", 9, "one||  two"),
        ("a temperature", 5, "a|tempe|ratur|e"),
        ("stand-by mode", 7, "stand-|by mode"),
        ("at -12", 5, "at|-12"),
        ("set 5\u{a0}V", 6, "set|5\u{a0}V"),
        ("温度设置风扇", 4, "温度设置|风扇"),
        ("温度设置。风扇", 4, "温度设|置。风扇"),
        ("温度设「风扇」", 4, "温度设|「风扇」"),
        ("温度100kPa高", 7, "温度|100kPa高"),
        ("온도 설정값", 5, "온도|설정값"),
        ("ab", 0, "|"),
    ] {
        let lines: Vec<_> = columns(width, 1).lines(text).collect();
        assert_eq!(lines.join("|"), expected);
    }
    assert_eq!(columns(5, 1).height_of(""), 0);
}

#[test]
fn wrapping_loses_nothing_and_wastes_no_room() {
    check(
        300,
        ("([fghij]{1,5} ){0,12}", 22..80u32),
        |(text, width)| {
            let area = Rectangle::new(Point::zero(), Size::new(width, 9));
            let lines: Vec<_> = TextBox::new(&stored::FONT, area).lines(&text).collect();
            let fits = |line: &str| stored::FONT.size_of(line).width <= width;
            assert_eq!(lines.join(" "), text.trim_end());
            assert!(lines.iter().all(|line| fits(line)));
            for pair in lines.windows(2) {
                assert!(!fits(&format!(
                    "{} {}",
                    pair[0],
                    pair[1].split(' ').next().unwrap()
                )));
            }
        },
    );
}

fn assert_draws<F: Typeface>(font: &F, text_box: TextBox<F>, text: &str, shown: &str, rest: &str) {
    let ours = picture(|screen| assert_eq!(text_box.draw(screen, text, DrawMode::Set), rest));
    let style = TextStyle::of(font, BinaryColor::On).with_baseline(glcd::text::Baseline::Top);
    assert_eq!(
        ours,
        picture(|screen| _ = style.draw(screen, shown, Point::zero())),
        "{text}"
    );
}

#[test]
fn an_ellipsis_marks_only_what_was_cut() {
    let marked = |count, lines| columns(count, lines).with_ellipsis();
    for (text_box, text, shown, rest) in [
        (marked(9, 1), "Fan speed", "Fan speed", ""),
        (marked(9, 1), "Fan speed  \n", "Fan speed", ""),
        (marked(8, 1), "Fan speed", "Fan s...", "peed"),
        (marked(7, 1), "Fan speed", "Fan...", "speed"),
        (marked(2, 1), "Fan speed", "..", "Fan speed"),
        (marked(9, 1), "Fan\nspeed", "Fan...", "speed"),
        (
            marked(6, 2),
            "Set the fan speed",
            "Set\nthe...",
            "fan speed",
        ),
        (
            marked(6, 2).without_wrap(),
            "Fan speed\nAuto",
            "Fan...\nAuto",
            "",
        ),
        (
            marked(6, 1).without_wrap(),
            "Fan speed\nAuto",
            "Fan...",
            "Auto",
        ),
        (
            columns(6, 2).without_wrap(),
            "Fan speed\nAuto\nOff",
            "Fan sp\nAuto",
            "Off",
        ),
    ] {
        assert_draws(&FONT_6X10, text_box, text, shown, rest);
    }
    let narrow = TextBox::new(
        &stored::FONT,
        Rectangle::new(Point::zero(), Size::new(16, 9)),
    );
    assert_draws(
        &stored::FONT,
        narrow.with_ellipsis(),
        "highhigh",
        "hig…",
        "hhigh",
    );
}

#[test]
fn the_gap_after_a_fixed_fonts_last_glyph_takes_no_room() {
    const SPACED: Font = FONT_6X10.with_spacing(1);
    let tight = TextBox::new(&SPACED, Rectangle::new(Point::zero(), Size::new(29, 10)));
    assert_draws(&SPACED, tight.with_ellipsis(), "Speed", "Speed", "");
    assert_draws(&SPACED, tight.with_ellipsis(), "Speeds", "Sp...", "eeds");
}

#[derive(Debug)]
struct Boxed<'a, F> {
    font: &'a F,
    area: Rectangle,
    alignment: Alignment,
    text: String,
    mode: DrawMode,
}

const STEP: u8 = 11;

impl<F: Typeface> Scene for Boxed<'_, F> {
    fn draw(&self, surface: &mut impl Surface) {
        let text_box = TextBox::new(self.font, self.area).with_line_height(STEP);
        text_box
            .with_alignment(self.alignment)
            .draw(surface, &self.text, self.mode);
    }

    /// Each line through embedded-graphics, which is then cut to the box.
    fn expected(&self, size: Size) -> Glass {
        use embedded_graphics::text::{Baseline, renderer::TextRenderer};

        let style = TextStyle::of(self.font, BinaryColor::On);
        let mut ink = Glass::blank(self.area.size.width, self.area.size.height);
        let lines = TextBox::new(self.font, self.area).lines(&self.text);
        for (line, y) in lines.zip((0..).step_by(STEP.into())) {
            let width = style
                .measure_string(line, Point::zero(), Baseline::Top)
                .next_position
                .x;
            let slack = ink.width() as i32 - width;
            let x = match self.alignment {
                Alignment::Left => 0,
                Alignment::Center => slack / 2,
                Alignment::Right => slack,
            };
            if y == 0 || y + style.line_height() <= ink.height() {
                style
                    .draw_string(line, Point::new(x, y as i32), Baseline::Top, &mut ink)
                    .unwrap();
            }
        }
        let (inside, corner) = (within(self.area), self.area.top_left);
        over_stripes(size, self.mode, &inside, |x, y| {
            inside(x, y)
                && ink.dot(
                    (x - i64::from(corner.x)) as u32,
                    (y - i64::from(corner.y)) as u32,
                )
        })
    }
}

fn boxes_equal_the_model(font: &(impl Typeface + std::fmt::Debug)) {
    let alignment = select(vec![Alignment::Left, Alignment::Center, Alignment::Right]);
    let size = (0..70u32, prop_oneof![0..12u32, 0..50u32]);
    let inputs = (
        setup(),
        point(),
        size,
        alignment,
        "[f-j中 \n]{0,40}",
        mode(),
    );
    check(
        50,
        inputs,
        |(setup, corner, size, alignment, text, mode)| {
            let area = Rectangle::new(corner, size.into());
            setup.assert_shows(&Boxed {
                font,
                area,
                alignment,
                text,
                mode,
            });
        },
    );
}

#[test]
fn a_fixed_font_stays_in_its_box() {
    boxes_equal_the_model(&FONT_6X10);
}

#[test]
fn a_proportional_font_stays_in_its_box() {
    boxes_equal_the_model(&stored::FONT);
}

#[test]
fn a_line_of_your_own_breaks_by_the_same_rules_and_always_moves_on() {
    assert_eq!(break_line("stand-by mode", 7, |_| 1), ("stand-", "by mode"));
    assert_eq!(break_line("温度", 0, |_| 1), ("温", "度"));
    assert_eq!(break_line("\nb", 9, |_| 1), ("", "b"));
    assert_eq!(break_line("", 9, |_| 1), ("", ""));
}

/// The smallest rectangle that holds every dot that is on.
fn dots_of(draw: impl FnOnce(&mut Glass)) -> Rectangle {
    let mut glass = Glass::blank(160, 80);
    draw(&mut glass);
    let dots = glass
        .bounding_box()
        .points()
        .filter(|dot| glass.dot(dot.x as u32, dot.y as u32));
    let corners = dots
        .map(|dot| (dot, dot))
        .reduce(|a, b| (a.0.component_min(b.0), a.1.component_max(b.1)));
    corners.map_or(Rectangle::zero(), |(first, last)| {
        Rectangle::with_corners(first, last)
    })
}

#[test]
fn ink_bounds_are_those_of_the_dots_that_are_drawn() {
    fn assert_bounds(font: &impl Typeface, text: &str) {
        let at = Point::new(20, 30);
        let drawn = dots_of(|glass| {
            assert_eq!(
                font.draw(glass, text, at, DrawMode::Set).x,
                20 + font.size_of(text).width as i32
            )
        });
        let corner = if drawn.is_zero_sized() {
            Point::zero()
        } else {
            drawn.top_left - at
        };
        assert_eq!(
            font.ink_bounds(text),
            Rectangle::new(corner, drawn.size),
            "{text}"
        );
    }
    check(60, "[ fgj_'.…中]{0,5}", |text| {
        assert_bounds(&FONT_6X10, &text);
        assert_bounds(&glcd::text::fonts::ascii::FONT_10X20, &text);
        assert_bounds(&stored::FONT, &text);
    });
}

#[test]
fn lines_go_to_the_top_the_middle_or_the_bottom() {
    use VerticalAlignment::{Bottom, Middle, Top};
    // A capital has rows 1 to 7 of a line of 10.
    for (alignment, height, text, top, rows) in [
        (Top, 25, "H", 1, 7),
        (Middle, 25, "H", 8, 7),
        (Bottom, 25, "H", 16, 7),
        (Middle, 25, "H\nH", 3, 17),
        (Bottom, 25, "H\nH\nH", 6, 17),
        // Boxes that are lower than a line.
        (Top, 9, "H\nH", 0, 7),
        (Middle, 9, "H", 1, 7),
        (Bottom, 9, "H", 2, 7),
        (Bottom, 5, "H", 0, 5),
    ] {
        let area = Rectangle::new(Point::new(0, 20), Size::new(30, height));
        let text_box = TextBox::new(&FONT_6X10, area).with_vertical_alignment(alignment);
        let dots = dots_of(|glass| _ = text_box.draw(glass, text, DrawMode::Set));
        assert_eq!(
            (dots.top_left.y - 20, dots.size.height),
            (top, rows),
            "{alignment:?} in {height}"
        );
    }
}

#[test]
fn an_aligned_line_loses_no_row_of_a_box_that_can_hold_it() {
    let alignments = select(vec![
        VerticalAlignment::Top,
        VerticalAlignment::Middle,
        VerticalAlignment::Bottom,
    ]);
    check(
        60,
        ("[fgh?]{1,4}", 0..9u32, alignments),
        |(text, spare, alignment)| {
            let ink = stored::FONT.ink_bounds(&text).size.height;
            let area = Rectangle::new(Point::new(9, 20), Size::new(100, ink + spare));
            let text_box = TextBox::new(&stored::FONT, area).with_vertical_alignment(alignment);
            assert_eq!(
                dots_of(|glass| _ = text_box.draw(glass, &text, DrawMode::Set))
                    .size
                    .height,
                ink
            );
        },
    );
}
