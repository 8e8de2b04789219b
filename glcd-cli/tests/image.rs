//! `glcd image`, run as a user runs it.

mod common;

use std::fs::File;
use std::io::Cursor;
use std::process::Stdio;

use common::{Desk, Run, assert_has, utf16};
use image::codecs::gif::GifEncoder;
use image::{
    DynamicImage, Frame, GrayImage, ImageBuffer, ImageFormat, Luma, Rgb, RgbImage, Rgba, RgbaImage,
};

/// Alike under no turn or flip, and not a whole number of pages high.
const LETTER: [&str; 10] = [
    "111", "100", "100", "110", "100", "100", "100", "100", "100", "001",
];
const LETTER_PAGES: [u8; 6] = [0xFF, 0x09, 0x01, 0x01, 0x00, 0x02];
const FORMATS: [ImageFormat; 5] = [
    ImageFormat::Png,
    ImageFormat::Bmp,
    ImageFormat::Gif,
    ImageFormat::Jpeg,
    ImageFormat::Pnm,
];

fn letter() -> RgbImage {
    RgbImage::from_fn(3, 10, |x, y| {
        Rgb([if LETTER[y as usize].as_bytes()[x as usize] == b'1' {
            0
        } else {
            255
        }; 3])
    })
}

fn plain_pbm() -> String {
    format!("P1\n# a comment\n3 10\n{}\n", LETTER.join("\n"))
}

fn encode(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn png(picture: impl Into<DynamicImage>) -> Vec<u8> {
    encode(picture, ImageFormat::Png)
}

/// Runs the command on `file`, whose name says nothing true about its format.
fn convert(file: impl AsRef<[u8]>, options: &str) -> Run {
    let desk = Desk::new();
    desk.write("picture.jpg", file);
    desk.run(&format!("image picture.jpg {options}"))
}

fn rows(file: impl AsRef<[u8]>, options: &str) -> Vec<String> {
    let pbm = convert(file, &format!("--format pbm {options}")).ended(0);
    pbm.lines().skip(2).map(str::to_owned).collect()
}

#[test]
fn raw_bytes_are_pages_with_bit_0_on_top_and_spare_bits_clear() {
    let desk = Desk::new();
    desk.write("f.pbm", plain_pbm());
    desk.run("image f.pbm --out f.bin").ended(0);
    assert_eq!(desk.read("f.bin"), LETTER_PAGES);
    desk.run("image f.pbm --invert --out f.bin").ended(0);
    assert_eq!(desk.read("f.bin"), [0x00, 0xF6, 0xFE, 0x02, 0x03, 0x01]);
    assert_eq!(desk.files(), ["f.bin", "f.pbm"]);
}

#[test]
fn every_format_is_known_by_its_content() {
    for format in FORMATS {
        assert_eq!(rows(encode(letter(), format), ""), LETTER, "{format:?}");
    }
    let raw_rows = LETTER.map(|row| u8::from_str_radix(row, 2).unwrap() << 5);
    assert_eq!(rows([b"P4\n3 10\n", &raw_rows[..]].concat(), ""), LETTER);
}

#[test]
fn a_plain_pbm_survives_editors_and_shells() {
    assert_eq!(
        rows(format!("\u{feff}{}", plain_pbm().replace('\n', "\r\n")), ""),
        LETTER
    );
    assert_eq!(rows(utf16(&plain_pbm()), ""), LETTER);
}

#[test]
fn transparent_pixels_show_the_background_not_their_hidden_colour() {
    let pixels = [
        [0, 0, 0, 0],
        [0, 0, 0, 100],
        [0, 0, 0, 200],
        [255, 255, 255, 255],
        [255, 255, 255, 0],
    ];
    let file = png(RgbaImage::from_fn(5, 1, |x, _| Rgba(pixels[x as usize])));
    assert_eq!(rows(&file, ""), ["00100"]);
    assert_eq!(rows(&file, "--background black --invert"), ["00010"]);
}

#[test]
fn a_transparent_palette_entry_is_background() {
    let picture = RgbaImage::from_fn(2, 1, |x, _| Rgba([0, 0, 0, if x == 0 { 0 } else { 255 }]));
    assert_eq!(rows(encode(picture, ImageFormat::Gif), ""), ["01"]);
}

#[test]
fn a_white_shape_that_vanishes_gets_advice() {
    let file = png(RgbaImage::from_fn(2, 1, |x, _| {
        Rgba([255, 255, 255, 255 * x as u8])
    }));
    assert_has(
        &convert(file, "").stderr,
        &["every dot", "--background black --invert"],
    );
}

/// The rows that result from taking the advice in the one note about `file`.
fn rows_as_advised(file: &[u8], options: &str, note: &str) -> Vec<String> {
    let notes = convert(file, options).stderr;
    assert_has(&notes, &[note]);
    assert_eq!(notes.lines().count(), 1, "{notes}");
    let options = format!("{options} {}", notes.split_once("give ").unwrap().1);
    assert_eq!(convert(file, &options).stderr, "");
    rows(file, &options)
}

#[test]
fn advice_for_a_blank_works() {
    for faint in [
        [0, 0, 0, 40],
        [255, 255, 255, 60],
        [230, 230, 230, 255],
        [250, 250, 0, 90],
    ] {
        let file = png(RgbaImage::from_fn(2, 1, |x, _| {
            Rgba([faint, [0; 4]][x as usize])
        }));
        assert_eq!(
            rows_as_advised(&file, "", "every dot is off"),
            ["10"],
            "{faint:?}"
        );
    }
    assert_has(&convert("P1 2 1 00", "").stderr, &["one brightness"]);
}

#[test]
fn a_lost_colour_gets_a_threshold_that_keeps_it() {
    for (ground, kept, lost, row) in [
        ([255; 3], [0; 3], [255, 165, 0], "11000011100"),
        ([255; 3], [0; 3], [255, 255, 0], "11000011100"),
        ([0; 3], [255; 3], [200, 0, 0], "00111100011"),
    ] {
        let file = png(RgbImage::from_fn(11, 5, |x, _| match x {
            0..2 => Rgb(kept),
            6..9 => Rgb(lost),
            _ => Rgb(ground),
        }));
        assert_eq!(rows_as_advised(&file, "", "--threshold"), [row; 5]);
    }
    let four_greys = GrayImage::from_fn(16, 8, |x, _| Luma([85 * (x / 4) as u8]));
    assert_has(&convert(png(four_greys), "").stderr, &["--dither"]);
}

#[test]
fn thin_lines_are_kept_on_request_and_shapes_do_not_grow() {
    for (ink, ground, row) in [(0, 255, "1000011000"), (255, 0, "0111100111")] {
        let level = |x| {
            if matches!(x, 1..3 | 39..57) {
                ink
            } else {
                ground
            }
        };
        let file = png(GrayImage::from_fn(80, 32, |x, _| Luma([level(x)])));
        assert_eq!(
            rows_as_advised(&file, "--size 10x10", "thin lines"),
            [row; 4]
        );
    }
}

#[test]
fn an_xbm_has_its_lowest_bit_on_the_left() {
    let head = "/* {logo} */\n#define my-logo_width 10\n#define my-logo_height 2\n#define my-logo_x_hot 1\n";
    for body in [
        "static unsigned char a_bits[] = {\n 0x03, 0x02, // 0xff\n 0X80, 0x00, };",
        "const uint8_t a[4] PROGMEM = {0b11,2,128,0};",
        "static short a_bits[] = { 0x0203, 0x0080 };",
    ] {
        assert_eq!(
            rows(format!("{head}{body}"), ""),
            ["1100000001", "0000000100"]
        );
    }
    convert(format!("{head}char a_bits[] = {{ 1, 2, 3"), "").refused(&["XBM", "take 4 values"]);
    convert(format!("{head}char a[] = {{ 1, 256, 3, 4 }}"), "").refused(&["value 2"]);
}

#[test]
fn flags_settle_what_a_c_array_does_not_say() {
    let file = "char a[] = {1, 2};\nchar b[] = {0xC0, 0x40};";
    convert(file, "").refused(&["give --size"]);
    assert_eq!(
        rows(file, "--size 2x2 --layout pages --array a"),
        ["10", "01"]
    );
    assert_eq!(
        rows(file, "--size 2x2 --layout rows-msb --array b"),
        ["11", "01"]
    );
    assert_has(
        &convert(file, "--size 8x2").stderr,
        &["2 pictures", "give --array", "give --layout"],
    );
    convert("P1 1 1 1", "--layout pages").refused(&["for C files"]);
}

#[test]
fn a_comment_may_stand_anywhere_in_a_plain_pbm() {
    assert_eq!(
        rows("P1 4 2\n# row 1\n1 0 1 0 # 11\r0101#", ""),
        ["1010", "0101"]
    );
    assert_eq!(rows("P2 2 1 9\n0 # dark\n9\n", ""), ["10"]);
    assert_eq!(rows("P4 8 1 #", ""), ["00100011"]);
}

#[test]
fn sixteen_bit_greys_are_scaled_not_clipped_or_wrapped() {
    let levels = [0x00FF_u16, 0x70FF, 0x9000, 0xFF00];
    assert_eq!(
        rows(
            png(ImageBuffer::from_fn(4, 1, |x, _| Luma(
                [levels[x as usize]]
            ))),
            ""
        ),
        ["1100"]
    );
    assert_eq!(rows("P2 2 1 1000 300 700\n", ""), ["10"]);
}

#[test]
fn colours_count_by_their_brightness() {
    let colours = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 0]];
    assert_eq!(
        rows(
            png(RgbImage::from_fn(4, 1, |x, _| Rgb(colours[x as usize]))),
            ""
        ),
        ["1010"]
    );
}

#[test]
fn a_photograph_is_turned_as_its_exif_data_say() {
    let stored = encode(image::imageops::rotate270(&letter()), ImageFormat::Jpeg);
    // An APP1 segment with one entry: orientation (0x0112) 6, "turn a quarter clockwise".
    let exif =
        b"\xFF\xE1\0\x22Exif\0\0MM\0\x2A\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    assert_eq!(
        rows([&stored[..2], exif, &stored[2..]].concat(), ""),
        LETTER
    );
}

#[test]
fn an_animation_gives_its_first_frame_and_says_so() {
    let mut file = Vec::new();
    let frames = [
        DynamicImage::from(letter()).into_rgba8(),
        RgbaImage::from_pixel(3, 10, Rgba([0, 0, 0, 255])),
    ];
    GifEncoder::new(&mut file)
        .encode_frames(frames.map(Frame::new))
        .unwrap();
    assert_eq!(rows(&file, ""), LETTER);
    assert_has(&convert(file, "").stderr, &["first frame"]);
    assert_eq!(convert(encode(letter(), ImageFormat::Gif), "").stderr, "");
}

#[test]
fn the_threshold_is_the_first_level_that_stays_off() {
    let file = png(GrayImage::from_fn(4, 1, |x, _| {
        Luma([[59, 60, 127, 128][x as usize]])
    }));
    assert_eq!(rows(&file, ""), ["1110"]);
    assert_eq!(rows(&file, "--threshold 60"), ["1000"]);
}

#[test]
fn dithering_keeps_the_shade() {
    let percent_on = |level: u8, options: &str| {
        rows(png(GrayImage::from_pixel(40, 40, Luma([level]))), options)
            .concat()
            .matches('1')
            .count()
            / 16
    };
    for method in ["--dither", "--dither=ordered", "--dither=atkinson"] {
        assert_eq!(rows(plain_pbm(), method), LETTER, "{method}");
        assert!(percent_on(128, method).abs_diff(50) <= 2, "{method}");
        assert!(
            percent_on(60, &format!("{method} --threshold 60")).abs_diff(50) <= 2,
            "{method}"
        );
    }
    assert!(percent_on(191, "--dither").abs_diff(25) <= 2);
    assert_eq!(percent_on(191, "--dither=ordered"), 25);
    // Atkinson's method drops a quarter of the error, which lightens light greys.
    assert!((10..22).contains(&percent_on(191, "--dither=atkinson")));
}

#[test]
fn each_way_to_fit() {
    let wide = "P1 8 2 11001111 11001111";
    assert_eq!(rows(wide, "--size 4x4"), ["1011"]);
    assert_eq!(rows(wide, "--size 16x16"), ["11001111"; 2]);
    assert_eq!(
        rows(wide, "--size 16x16 --fit contain"),
        ["1111000011111111"; 4]
    );
    assert_eq!(rows(wide, "--size 4x4 --fit stretch"), ["1011"; 4]);
    assert_eq!(rows(wide, "--size 4x4 --fit cover"), ["0011"; 4]);
    assert_eq!(rows(png(GrayImage::new(1, 500)), "--size 2x2"), ["1"; 2]);
    convert(wide, "--size 0x4").refused(&["128x64"]);
    convert(wide, "--fit cover").refused(&["--size"]);
}

#[test]
fn a_profile_gives_the_size_to_fit() {
    let large = png(GrayImage::new(400, 400));
    assert_eq!(
        rows(&large, "--profile ea-dogm132"),
        vec!["1".repeat(32); 32]
    );
    assert_eq!(
        rows(&large, "--profile ea-dogm132 --fit cover"),
        vec!["1".repeat(132); 32]
    );
    convert(&large, "--profile dogm132").refused(&["EA-DOGM132"]);
    convert(&large, "--profile ea-dogm132 --size 8x8").refused(&["--size"]);
}

#[test]
fn the_preview_stays_out_of_the_result() {
    let run = convert("P1 3 3 110 011 100", "--preview");
    assert_eq!(run.stderr, "┌───┐\n│▀█▄│\n│▀  │\n└───┘\n");
    assert_eq!(run.stdout, convert("P1 3 3 110 011 100", "").stdout);
}

#[test]
fn a_png_result_converts_to_itself() {
    let desk = Desk::new();
    desk.write("f.pbm", plain_pbm());
    desk.run("image f.pbm --out f.PNG").ended(0);
    let again = Run::of(
        desk.command("image - --out f.bin")
            .stdin(File::open(desk.path("f.PNG")).unwrap()),
    );
    again.ended(0);
    assert_eq!(desk.read("f.bin"), LETTER_PAGES);
}

#[test]
fn any_file_name_gives_an_identifier() {
    let desk = Desk::new();
    for (file, name) in [
        ("my logo (2).v1.pbm", "MY_LOGO_2_V1"),
        ("128x64.pbm", "IMAGE_128X64"),
        ("логотип.pbm", "IMAGE"),
        ("_.pbm", "IMAGE"),
        ("self.pbm", "SELF"),
    ] {
        desk.write(file, plain_pbm());
        assert_has(
            &Run::of(desk.command("image").arg(file)).ended(0),
            &[&format!("pub const {name}:")],
        );
    }
    assert_has(
        &desk.run("image _.pbm --name Logo").ended(0),
        &["pub const Logo:"],
    );
    desk.run("image _.pbm --name 2-up")
        .refused(&["try IMAGE_2_UP"]);
    desk.run("image _.pbm --name type").refused(&["keyword"]);
}

#[test]
fn a_cut_file_is_refused_unless_its_picture_is_whole() {
    for format in FORMATS {
        let file = encode(letter(), format);
        for length in (0..file.len()).rev().step_by(1 + file.len() / 60) {
            let run = convert(&file[..length], "--format pbm");
            if run.status == 0 {
                assert!(
                    run.stdout.lines().skip(2).eq(LETTER),
                    "{format:?} cut to {length}"
                );
            } else {
                run.refused(&["picture.jpg"]);
            }
        }
    }
}

#[test]
fn bad_files_are_named_with_the_cause() {
    convert("", "").refused(&["picture.jpg", "empty"]);
    convert("<svg/>", "").refused(&["picture.jpg", "not a PNG"]);
    convert("RIFF\0\0\0\0WEBPVP8 ", "").refused(&["picture.jpg", "WEBP", "not supported"]);
    convert("P1 2 2 10", "").refused(&["picture.jpg", "cut short"]);
    convert("P1 0 0 ", "").refused(&["picture.jpg"]);
    Desk::new().run("image absent.png").refused(&["absent.png"]);
    Desk::new().run("image .").refused(&["folder"]);
}

#[test]
fn sizes_past_the_limits_are_refused_from_the_header_alone() {
    convert("P4 16385 1 ", "").refused(&["16385x1", "16384"]);
    convert("P4 9000 9000 ", "").refused(&["9000x9000", "64 million"]);
    let deep = "P7\nWIDTH 8000\nHEIGHT 8000\nDEPTH 4\nMAXVAL 65535\nTUPLTYPE RGB_ALPHA\nENDHDR\n";
    convert(deep, "").refused(&["384 MiB"]);
    convert(png(GrayImage::new(4097, 1)), "").refused(&["4096", "--size"]);
    let desk = Desk::new();
    File::create(desk.path("huge.png"))
        .unwrap()
        .set_len(129 << 20)
        .unwrap();
    desk.run("image huge.png").refused(&["128 MiB"]);
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    let desk = Desk::new();
    desk.write("bad.png", "P1 2 2 1");
    desk.write("good.pbm", plain_pbm());
    desk.write("old.rs", "old");
    desk.run("image bad.png --out old.rs").refused(&["bad.png"]);
    desk.run("image good.pbm --out ./good.pbm --invert")
        .refused(&["input file"]);
    desk.run("image good.pbm --out absent/new.rs")
        .refused(&["absent/new.rs"]);
    desk.run("image good.pbm --out new.c")
        .refused(&["--format"]);
    assert_eq!(desk.files(), ["bad.png", "good.pbm", "old.rs"]);
    assert_eq!(desk.read("old.rs"), b"old");
    assert_eq!(desk.read("good.pbm"), plain_pbm().as_bytes());
}

#[cfg(unix)]
#[test]
fn output_goes_through_a_link_and_has_the_usual_permissions() {
    let desk = Desk::new();
    desk.write("f.pbm", plain_pbm());
    desk.run("image f.pbm --invert --out real.bin").ended(0);
    std::os::unix::fs::symlink("real.bin", desk.path("link.bin")).unwrap();
    desk.run("image f.pbm --out link.bin").ended(0);
    assert_eq!(desk.read("real.bin"), LETTER_PAGES);
    let permissions = |name| desk.path(name).metadata().unwrap().permissions();
    assert_eq!(permissions("real.bin"), permissions("f.pbm"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let desk = Desk::new();
    desk.write("f.pbm", plain_pbm());
    // More than a pipe holds, so the write fails whenever the reader leaves.
    let mut command = desk.command("image f.pbm --size 600x600 --fit stretch");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}
