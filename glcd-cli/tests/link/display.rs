use std::fs::File;

use embedded_graphics_core::prelude::Size;
use glcd_link::show::test_picture;
use glcd_sim::Glass;
use image::codecs::gif::GifEncoder;
use image::{Frame, Rgba, RgbaImage};

use crate::common::{Desk, Run, assert_has};

const DISPLAY: &str = "display -p EA-DOGM132 --to sim --out glass.pbm";

fn glass(desk: &Desk) -> Glass {
    Glass::load(desk.path("glass.pbm")).unwrap()
}

fn shown(desk: &Desk, arguments: &[&str]) -> Glass {
    Run::of(desk.command(DISPLAY).args(arguments)).ended(0);
    glass(desk)
}

#[test]
fn it_shows_the_test_picture_either_way_up_and_turns_off() {
    let (desk, picture) = (Desk::new(), test_picture(Size::new(132, 32)));
    assert_eq!(shown(&desk, &[]), picture);
    let turned = Glass::from_fn(132, 32, |x, y| !picture.dot(131 - x, 31 - y));
    assert_eq!(
        shown(
            &desk,
            &["--rotation", "180", "--invert", "--contrast", "20"]
        ),
        turned
    );
    assert!(shown(&desk, &["--off"]).is_blank());
    assert_has(
        &desk.run("display -p EA-DOGM132 --to sim").ended(0),
        &[picture.to_string().lines().next().unwrap()],
    );
}

#[test]
fn the_console_ends_with_the_last_lines_of_its_input() {
    let desk = Desk::new();
    let expected = shown(&desk, &["--text", "two\ndone\n21 °C"]);
    assert!(
        !expected.is_blank()
            && expected
                != shown(
                    &desk,
                    &["--text", "two\ndone\n21 °C", "--font", "helvR08_tf"]
                )
    );

    desk.write(
        "log",
        "one\r\n".repeat(5000) + "two\r\n10%\r90%\r\x1b[Kdone\n\x1b[1;31m21 °C\x1b(B\x1b[m\n",
    );
    Run::of(
        desk.command(DISPLAY)
            .stdin(File::open(desk.path("log")).unwrap()),
    )
    .ended(0);
    assert_eq!(glass(&desk), expected);

    let run = Run::of(desk.command(DISPLAY).args(["--text", "1\n2\n3\n4 €"]));
    assert_has(
        &run.stderr,
        &["the last 3 characters do not fit", "the font has no '€'"],
    );
}

#[test]
fn a_picture_is_centred_and_a_gif_ends_on_its_last_frame() {
    let desk = Desk::new();
    desk.write("corner.pbm", "P1 2 2 1 1 1 0");
    assert_eq!(
        shown(&desk, &["--picture", "corner.pbm"]).crop(64, 14, 4, 4),
        Glass::from_art("....\n.##.\n.#..\n....")
    );

    let frame = |lit| {
        RgbaImage::from_fn(4, 2, move |x, _| {
            Rgba(if x == lit { [0, 0, 0, 255] } else { [255; 4] })
        })
    };
    let file = File::create(desk.path("walk.gif")).unwrap();
    GifEncoder::new(file)
        .encode_frames([0, 1, 3].map(frame).map(Frame::new))
        .unwrap();
    assert_eq!(
        shown(&desk, &["--picture", "walk.gif"]).crop(64, 15, 4, 2),
        Glass::from_art("...#\n...#")
    );
}

#[test]
fn mistakes_are_named() {
    let desk = Desk::new();
    desk.write("notes.txt", "no picture");
    for (line, words) in [
        ("--to usb", "a link is serial:PORT"),
        ("--to serial:./absent", "cannot open ./absent"),
        ("--to serial:notes.txt", "no serial port"),
        ("--to sim --bus i2c", "EA-DOGM128 has 4-wire SPI, but I2C"),
        ("--to sim --address 0x78", "use 0x3C"),
        ("--to sim --contrast 63", "63 is outside"),
        (
            "--to sim --pins a0=6",
            "only spi:, i2c: and gpio: links take pins",
        ),
        ("--to sim --picture notes.txt", "notes.txt"),
        ("--to sim --out glass.jpg", ".png or .pbm"),
        (
            "--to serial:./absent --out glass.png",
            "only a simulated glass",
        ),
        #[cfg(target_os = "linux")]
        (
            "--to spi:./absent",
            "there is no such device. Is SPI enabled?",
        ),
        #[cfg(target_os = "linux")]
        ("--to spi:notes.txt", "needs GPIO lines: give the pins a0=N"),
        #[cfg(target_os = "linux")]
        ("--to gpio:./absent --pins rs=1,e=1", "given twice"),
    ] {
        desk.run(&format!("display -p EA-DOGM128 {line}"))
            .refused(&[words]);
    }
    assert_eq!(
        (desk.files(), desk.read("notes.txt")),
        (vec!["notes.txt".into()], b"no picture".into())
    );
}

#[test]
fn the_wiring_grounds_r_w_unless_the_bus_may_be_read() {
    let place_of_rw = |extra: &str| {
        let wiring = Desk::new()
            .run(&format!("display -p AGM1264F --to sim --wiring {extra}"))
            .ended(0);
        assert_has(&wiring, &["CS2", "GP12", "Supply: 5.00 V"]);
        wiring
            .lines()
            .find_map(|line| Some(line.trim().strip_prefix("R/W")?.trim().to_owned()))
    };
    assert_eq!(place_of_rw("").unwrap(), "GND");
    assert_eq!(place_of_rw("--levels-are-safe").unwrap(), "GP9");
}
