//! Our styles in embedded-graphics, embedded-text and embedded-layout.

use embedded_graphics::{
    draw_target::DrawTargetExt,
    mono_font::{MonoTextStyle, iso_8859_1 as theirs},
    text::{
        Alignment, Baseline, DecorationColor, Text, TextStyleBuilder,
        renderer::{CharacterStyle, TextRenderer},
    },
};
use embedded_layout::{layout::linear::LinearLayout, prelude::*};
use embedded_text::alignment::HorizontalAlignment;
use glcd::{
    prelude::*,
    text::{TextStyle, fonts::iso_8859_1::FONT_6X10},
};
use glcd_rig::check;
use glcd_sim::Glass;
use proptest::{option, prelude::*, sample::select};

use crate::{
    inputs::{nearby, picture, stripes},
    stored,
};

const SCREEN: Size = Size::new(128, 64);
const OURS: TextStyle = TextStyle::new(&FONT_6X10, BinaryColor::On);
const THEIRS: MonoTextStyle<BinaryColor> = MonoTextStyle::new(&theirs::FONT_6X10, BinaryColor::On);

type Colours = ([Option<BinaryColor>; 2], [DecorationColor<BinaryColor>; 2]);

fn colours() -> impl Strategy<Value = Colours> {
    let colour = || option::weighted(0.7, any::<bool>().prop_map(BinaryColor::from));
    let decoration = || {
        let custom = DecorationColor::Custom(BinaryColor::Off);
        select(vec![
            DecorationColor::None,
            DecorationColor::TextColor,
            custom,
        ])
    };
    ([colour(), colour()], [decoration(), decoration()])
}

fn coloured<S: CharacterStyle<Color = BinaryColor>>(mut style: S, colours: Colours) -> S {
    let ([text, background], [underline, strikethrough]) = colours;
    style.set_text_color(text);
    style.set_background_color(background);
    style.set_underline_color(underline);
    style.set_strikethrough_color(strikethrough);
    style
}

fn placing() -> impl Strategy<Value = embedded_graphics::text::TextStyle> {
    let alignments = vec![Alignment::Left, Alignment::Center, Alignment::Right];
    let baselines = vec![
        Baseline::Top,
        Baseline::Middle,
        Baseline::Alphabetic,
        Baseline::Bottom,
    ];
    (select(alignments), select(baselines)).prop_map(|(alignment, baseline)| {
        TextStyleBuilder::new()
            .alignment(alignment)
            .baseline(baseline)
            .build()
    })
}

/// On a target whose corner is not (0, 0).
fn drawn<T: Drawable<Color = BinaryColor>>(item: &T) -> (Glass, T::Output) {
    let mut glass = stripes(SCREEN);
    let output = item
        .draw(&mut glass.translated(Point::new(20, 10)))
        .unwrap();
    (glass, output)
}

#[test]
fn a_fixed_font_renders_as_mono_text_style_does() {
    check(
        150,
        (colours(), placing(), "[ -~é€\n]{0,16}", nearby()),
        |(colours, placing, text, at)| {
            let ours = Text::with_text_style(&text, at, coloured(OURS, colours), placing);
            let theirs = Text::with_text_style(&text, at, coloured(THEIRS, colours), placing);
            assert_eq!(drawn(&ours), drawn(&theirs));
            if colours.1[0] == DecorationColor::None {
                assert_eq!(ours.bounding_box(), theirs.bounding_box());
            }
        },
    );
}

#[test]
fn a_proportional_font_renders_as_it_draws_and_inside_its_bounds() {
    check(
        80,
        (placing(), "[f-j中 \n]{0,16}", nearby(), any::<bool>()),
        |(placing, text, at, plain)| {
            let mut style = TextStyle::of(&stored::FONT, BinaryColor::On);
            if !plain {
                style = style.with_underline().with_strikethrough();
            }
            let item = Text::with_text_style(&text, at, style, placing);
            let mut slow = Glass::blank(128, 64);
            let end = item
                .draw(
                    &mut slow
                        .translated(Point::new(9, 9))
                        .translated(Point::new(-9, -9)),
                )
                .unwrap();
            let style = style
                .with_alignment(placing.alignment)
                .with_baseline(placing.baseline.into());
            assert_eq!(
                slow,
                picture(|screen| assert_eq!(style.draw(screen, &text, at), end))
            );
            let bounds = item.bounding_box();
            let lit = |dot: &Point| slow.dot(dot.x as u32, dot.y as u32);
            assert!(
                slow.bounding_box()
                    .points()
                    .filter(lit)
                    .all(|dot| bounds.contains(dot))
            );
        },
    );
}

#[test]
fn embedded_text_takes_our_styles() {
    let area = Rectangle::new(Point::new(-5, 3), Size::new(90, 45));
    let text = "Close the door, wait for the fan to stop, and press Start";
    for alignment in [HorizontalAlignment::Center, HorizontalAlignment::Justified] {
        let ours = OURS.with_background(BinaryColor::Off).with_underline();
        let colours = (
            [Some(BinaryColor::On), Some(BinaryColor::Off)],
            [DecorationColor::TextColor, DecorationColor::None],
        );
        assert_eq!(
            drawn(&embedded_text::TextBox::with_alignment(
                text, area, ours, alignment
            )),
            drawn(&embedded_text::TextBox::with_alignment(
                text,
                area,
                coloured(THEIRS, colours),
                alignment
            )),
        );
    }

    let (area, text) = (
        Rectangle::new(Point::new(4, 4), Size::new(30, 40)),
        "high hi gig high hig",
    );
    let style = TextStyle::of(&stored::FONT, BinaryColor::On);
    assert_eq!(
        picture(|screen| _ = embedded_text::TextBox::new(text, area, style).draw(screen)),
        picture(|screen| _ =
            glcd::text::TextBox::new(&stored::FONT, area).draw(screen, text, DrawMode::Set)),
    );
}

#[test]
fn embedded_layout_takes_our_styles() {
    fn centred(style: impl TextRenderer<Color = BinaryColor> + Clone, words: [&str; 2]) -> Glass {
        let [first, second] = words.map(|word| Text::new(word, Point::zero(), style.clone()));
        let column = LinearLayout::vertical(Chain::new(first).append(second)).arrange();
        let screen = Rectangle::new(Point::zero(), SCREEN);
        picture(|target| {
            column
                .align_to(&screen, horizontal::Center, vertical::Center)
                .draw(target)
                .unwrap()
        })
    }
    assert_eq!(
        centred(OURS, ["Boiler", "on"]),
        centred(THEIRS, ["Boiler", "on"])
    );

    // 14 by 18 dots.
    let style = TextStyle::of(&stored::FONT, BinaryColor::On);
    let by_hand = picture(|screen| _ = style.draw(screen, "high\nhi", Point::new(57, 23 + 6)));
    assert_eq!(centred(style, ["high", "hi"]), by_hand);
}

#[test]
fn a_targets_error_comes_back() {
    struct Broken;
    impl OriginDimensions for Broken {
        fn size(&self) -> Size {
            SCREEN
        }
    }
    impl DrawTarget for Broken {
        type Color = BinaryColor;
        type Error = &'static str;

        fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
            &mut self,
            _: I,
        ) -> Result<(), Self::Error> {
            Err("no bus")
        }
    }
    assert_eq!(
        Text::new("a", Point::new(0, 9), OURS).draw(&mut Broken),
        Err("no bus")
    );
}
