//! The macros' forms, through the facade.

use glcd::text::ProportionalFont;
use glcd::{Bitmap, font, font_bytes, picture, picture_bytes};
use glcd_asset_tests::Ink;
use glcd_assets::font::{Options, Source};

#[test]
fn the_macro_gives_what_the_library_does() {
    font_bytes!(static BYTES = u8g2 = "u8g2_font_unifont_t_gb2312", text = "温度", ranges = ['0'..='9', '.', 0x41..=0x43,],);
    let mut options = Options::default();
    options.subset.add_text("温度0123456789.ABC");
    assert_eq!(
        BYTES[..],
        Source::u8g2("unifont_t_gb2312")
            .read(&options)
            .unwrap()
            .encode()
            .unwrap()
    );
}

#[test]
fn a_file_gives_a_font_an_array_or_an_item() {
    const FONT: ProportionalFont = font!("inputs/tick.bdf", encoding = "koi8-r");
    const ARRAY: &[u8] = &font_bytes!("inputs/tick.bdf", encoding = "koi8-r");
    font_bytes!(
        /// Attributes are kept.
        pub(crate) const ITEM = "inputs/tick.bdf", ranges = [0..=0xff], skip_missing = true
    );
    assert_eq!(FONT, ProportionalFont::new(ARRAY).unwrap());
    let tick = Ink::from_art("....# #..#. .##..", (0, 1), 6);
    assert_eq!(Ink::drawn(ARRAY, 'Ж', 8), tick);
    assert_eq!(Ink::drawn(&ITEM, 'ö', 8), tick);
}

#[test]
fn a_picture_takes_its_options() {
    const PLAIN: Bitmap = picture!("inputs/steps.pgm");
    assert_eq!(
        (PLAIN.width(), PLAIN.height(), PLAIN.bytes()),
        (4, 1, &[1, 1, 0, 0][..])
    );
    assert_eq!(
        picture_bytes!("inputs/steps.pgm", threshold = 200, invert = true),
        [0, 0, 0, 1]
    );
    assert_eq!(
        picture_bytes!("inputs/steps.pgm", size = (4, 3), fit = "stretch"),
        [7, 7, 0, 0]
    );
}

#[test]
fn several_sources_each_keep_their_own_options() {
    const JOINED: &[u8] = &font_bytes!(
        mono = "FONT_6X10",
        "inputs/tick.bdf",
        encoding = "koi8-r",
        u8g2 = "6x12_tf",
        text = "Ж°C"
    );
    let mut options = Options::default();
    options.subset.add_text("Ж°C");
    let tick = Source::file("inputs/tick.bdf").with_encoding("koi8-r");
    let joined = Source::mono_named("FONT_6X10")
        .or(tick)
        .or(Source::u8g2("6x12_tf"));
    assert_eq!(JOINED, joined.read(&options).unwrap().encode().unwrap());
}

#[test]
fn a_c_array_takes_its_layout_and_a_guess_draws_a_warning() {
    assert_eq!(
        picture_bytes!(
            "inputs/corners.h",
            array = "second",
            layout = "pages",
            size = (2, 8)
        ),
        [0x80, 0xC0]
    );
    #[expect(deprecated)]
    let guessed = picture_bytes!("inputs/corners.h", array = "first");
    assert_eq!(guessed, [0b11, 0b01]);
}
