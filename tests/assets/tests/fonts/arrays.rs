//! Pictures as C arrays.

use glcd_assets::picture::{Converted, Error, Layout, Note, Options, Size, convert, convert_array};

const LAYOUTS: [Layout; 3] = [Layout::Pages, Layout::RowsMsb, Layout::RowsLsb];

/// A ring beside a wedge.
fn dot(x: usize, y: usize) -> bool {
    (20..45).contains(&(x.abs_diff(9).pow(2) + y.abs_diff(7).pow(2))) || x > 17 + y / 2
}

fn bytes(layout: Layout, (width, height): (usize, usize)) -> Vec<u8> {
    let pages = if layout == Layout::Pages {
        height.div_ceil(8) * width
    } else {
        width.div_ceil(8) * height
    };
    let mut bytes = vec![0; pages];
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let (index, bit) = match layout {
            Layout::Pages => (y / 8 * width + x, y % 8),
            Layout::RowsMsb => (y * width.div_ceil(8) + x / 8, 7 - x % 8),
            _ => (y * width.div_ceil(8) + x / 8, x % 8),
        };
        bytes[index] |= u8::from(dot(x, y)) << bit;
    }
    bytes
}

fn list(layout: Layout, size: (usize, usize)) -> String {
    Vec::from_iter(
        bytes(layout, size)
            .iter()
            .map(|byte| format!("{byte:#04x}")),
    )
    .join(", ")
}

/// The notes, once the dots are seen to be right.
#[track_caller]
fn notes(converted: Result<Converted, Error>, size: (usize, usize)) -> Vec<Note> {
    let Converted { dots, notes, .. } = converted.unwrap();
    assert_eq!((dots.width(), dots.height()), size);
    assert_eq!(dots.pages(), bytes(Layout::Pages, size));
    notes
}

#[test]
fn a_layout_that_is_not_stated_is_found_and_noted() {
    for size @ (width, height) in [(24, 16), (21, 13)] {
        for layout in LAYOUTS {
            let list = list(layout, size);
            for file in [
                format!(
                    "// 'logo', {width}x{height}px\nconst unsigned char epd_bitmap_logo [] PROGMEM = {{\n{list}\n}};\nconst unsigned char* all[1] = {{ epd_bitmap_logo }};"
                ),
                format!("// 'logo', {width}x{height}px\r\n{list}, "),
                format!(
                    "#define SCREEN_WIDTH 128\n#define LOGO_HEIGHT ({height})\n#define LOGO_WIDTH {width}\nstatic const uint8_t PROGMEM logo_bmp[] =\n{{ {list} }};"
                ),
                format!(
                    "const char logo[] = {{{list}}};\nconst int logoWidth = {width};\nconst int logoHeight = {height};"
                ),
                format!("uint8_t logo_{width}x{height}[][3] = {{{{{list}}}}};"),
                format!("uint8_t logo[] = {{{width}, {height}, {list}}};"),
            ] {
                let mut options = Options::default();
                assert_eq!(
                    notes(convert(file.as_bytes(), &options), size),
                    [Note::LayoutGuessed(layout)],
                    "{file}"
                );
                options.layout = Some(layout);
                assert_eq!(notes(convert(file.as_bytes(), &options), size), []);
            }
        }
    }
}

#[test]
fn only_an_array_named_as_an_xbms_is_taken_for_one() {
    let file = |layout| {
        format!(
            "#define a_width 24\n#define a_height 16\nchar a_bits[] = {{{}}};",
            list(layout, (24, 16))
        )
    };
    let read = |layout| convert(file(layout).as_bytes(), &Options::default());
    assert_eq!(notes(read(Layout::RowsLsb), (24, 16)), []);
    assert_eq!(
        read(Layout::RowsMsb).unwrap().notes,
        [Note::UnlikeXbm(Layout::RowsMsb)]
    );
}

#[test]
fn where_the_dots_cannot_tell_the_files_style_does() {
    for (head, values, layout) in [
        (
            "#define a_width 8\n#define a_height 2",
            "0x0f, 0x03",
            Layout::RowsLsb,
        ),
        (
            "#define a_width 8\n#define a_height 2",
            "0b1111, 0b11",
            Layout::RowsMsb,
        ),
        ("// 'a', 8x2px", "0x0f, 0x03", Layout::RowsMsb),
    ] {
        let file = format!("{head}\nchar a[] = {{{values}}};");
        let converted = convert(file.as_bytes(), &Options::default()).unwrap();
        assert_eq!(converted.notes, [Note::LayoutGuessed(layout)]);
    }
}

#[test]
fn the_frame_is_the_size_only_of_an_array_that_states_none() {
    let bare = format!("const char logo[] = {{{}}};", list(Layout::Pages, (24, 16)));
    let mut options = Options::default();
    options.layout = Some(Layout::Pages);
    let refusal = |options: &Options| convert(bare.as_bytes(), options).unwrap_err().to_string();
    assert!(refusal(&options).contains("48 values, and nothing gives its size"));
    options.frame = Size::new(24, 24);
    assert!(refusal(&options).contains("24x24 pixels take 72 values"));
    options.frame = Size::new(24, 16);
    assert_eq!(notes(convert(bare.as_bytes(), &options), (24, 16)), []);

    options.frame = Size::new(12, 32);
    let shrunk = convert(format!("/* 24 x 16 */ {bare}").as_bytes(), &options)
        .unwrap()
        .dots;
    assert_eq!((shrunk.width(), shrunk.height()), (12, 8));
}

#[test]
fn one_of_several_is_the_first_with_a_note_or_the_one_named() {
    let [wide, narrow] = [(24, 16), (16, 16)].map(|size| list(Layout::RowsMsb, size));
    let mut options = Options::default();
    options.layout = Some(Layout::RowsMsb);
    for file in [
        format!(
            "#define one_width 24\n#define one_height 16\n#define two_width 16\n#define two_height 16\nchar pins[] = {{4, 5, 6}};\nchar one[] = {{{wide}}};\nchar two[] = {{{narrow}}};"
        ),
        format!("char all[] = {{\n// 'one', 24x16px\n{wide},\n// 'two', 16x16px\n{narrow}\n}};"),
    ] {
        let file = file.as_bytes();
        assert_eq!(
            notes(convert(file, &options), (24, 16)),
            [Note::SeveralArrays(2)]
        );
        assert_eq!(notes(convert_array(file, "two", &options), (16, 16)), []);
        assert!(
            convert_array(file, "three", &options)
                .unwrap_err()
                .to_string()
                .ends_with("one, two")
        );
    }
}

#[test]
fn a_damaged_array_is_refused_and_never_causes_a_panic() {
    let file =
        "#define a_width 9\n#define a_height 2\n// 'a', 9x2px\nshort a[] = {1, 0x80, B11, 0};";
    let read = |file: &str| convert(file.as_bytes(), &Options::default());
    assert!(read(file).is_ok());
    for (from, to, message) in [
        ("B11", "ROW", "`ROW` is not in this file"),
        ("};", "", "no closing brace"),
        ("B11", "300", "value 3"),
    ] {
        let refusal = read(&file.replace(from, to)).unwrap_err().to_string();
        assert!(refusal.contains(message), "{refusal}");
    }
    for at in 0..file.len() {
        for text in ["", "0", "-", "999999999", "{", "}"] {
            _ = read(&format!("{}{text}{}", &file[..at], &file[at + 1..]));
        }
    }
}
