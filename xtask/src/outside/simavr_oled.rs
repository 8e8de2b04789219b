//! `cargo xtask oled`: our SSD1306 traffic into simavr's model, which shares no reading of the data
//! sheet with ours.

use std::cell::RefCell;
use std::convert::Infallible;
use std::fs::File;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use glcd::bus::I2cBus;
use glcd::prelude::*;
use glcd_sim::Glass;

use crate::emulator::compile;
use crate::shell;

/// Writes down each transfer as `emulators/ssd1306.c` reads it.
#[derive(Clone, Copy)]
struct Recorder<'a>(&'a RefCell<String>);

impl ErrorType for Recorder<'_> {
    type Error = Infallible;
}

impl I2c for Recorder<'_> {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), Infallible> {
        let mut bytes = vec![address << 1];
        for part in parts {
            if let Operation::Write(part) = part {
                bytes.extend(*part);
            }
        }
        let words = bytes.iter().map(|byte| format!("{byte:x} "));
        self.0.borrow_mut().extend(words.chain(["\n".into()]));
        Ok(())
    }
}

impl DelayNs for Recorder<'_> {
    fn delay_ns(&mut self, _: u32) {}
}

pub fn run() -> Result<()> {
    let traffic = RefCell::default();
    let bus = I2cBus::new(Recorder(&traffic), Recorder(&traffic));
    let oled = Ssd1306::new(&profiles::SSD1306_128X64, bus);
    let mut screen = Screen::new(oled, ExactFrame::<128, 8>::new());
    screen.init()?;

    // Blank, then a whole frame, a few bytes of it, a band across pages, and scattered dots.
    let noise = |x: u32, y: u32| (x * x + 3 * x * y + y / 3) % 5 < 2;
    let pictures = [
        Glass::blank(128, 64),
        Glass::from_fn(128, 64, noise),
        Glass::from_fn(128, 64, |x, y| noise(x, y) != (x / 4 == 9 && y == 20)),
        Glass::from_fn(128, 64, |x, y| noise(x, y) != (x / 32 == 2 && y / 24 == 1)),
        Glass::from_fn(128, 64, |x, y| noise(x, y) != (x % 19 == 0 && y % 7 == 0)),
    ];
    for picture in &pictures {
        let dot = |at: Point| Pixel(at, picture.dot(at.x as u32, at.y as u32).into());
        let Ok(()) = screen.draw_iter(picture.bounding_box().points().map(dot));
        screen.flush()?;
        traffic.borrow_mut().push('\n');
    }

    let path = shell::output_dir("emulators")?.join("ssd1306-traffic.txt");
    shell::write(&path, traffic.take())?;
    let printed = shell::capture(Command::new(compile::ssd1306()?).stdin(File::open(path)?))?;
    let mut dumps = printed.lines().filter_map(|line| line.strip_prefix("ram "));
    for (number, picture) in (1..).zip(&pictures) {
        let words = dumps.next().context("the model stopped early")?.split(' ');
        let bytes = words.map(|word| u8::from_str_radix(word, 16));
        let bytes: Vec<_> = bytes.collect::<Result<_, _>>()?;
        ensure!(bytes[0] == 1, "simavr's display is off at picture {number}");
        let dot = |x, y| bytes[1 + (y / 8 * 128 + x) as usize] >> (y % 8) & 1 == 1;
        if let Some(diff) = Glass::from_fn(128, 64, dot).diff(picture) {
            bail!("simavr's SSD1306 differs at picture {number}:\n{diff}");
        }
    }
    println!("simavr's SSD1306 holds each of {} pictures", pictures.len());
    Ok(())
}
