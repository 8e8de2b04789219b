//! Shows the test picture on a module with each common fault, and saves what the glass looks like.
//!
//! The pictures in the troubleshooting guide come from
//! `cargo run -p glcd-sim --example faults -- docs/images`.

use std::error::Error;
use std::path::PathBuf;

use embedded_graphics_core::Drawable;
use glcd_core::{FullFrame, PageDisplay, Screen, TestPicture};
use glcd_ks0108::Ks0108;
use glcd_profiles::{
    Board, ERM19264_1, Entry, GDM12864A as PAIR, LM19264A, NHD_12864AZ_FL_YBW, SH1106_128X64,
    SSD1306_128X32, SSD1306_128X64, ST7920_128X64, XRDG_G12864B2FDTGWSNN_10 as COG,
};
use glcd_sim::Order::{Ascending, Descending};
use glcd_sim::family::ssd1306::{Chip, Oled};
use glcd_sim::{Fault, Hertz, Interface, Level, Look, Module, Oscillator, Register, Sim, Wire};
use glcd_ssd1306::{Pads, Pump, Ssd1306, Ssd1306Profile};

type Outcome<T> = Result<T, Box<dyn Error>>;

fn draw(lcd: impl PageDisplay<HalError: 'static>) -> Outcome<()> {
    let mut screen = Screen::new(lcd, FullFrame::<192, 8>::new());
    screen.init()?;
    Ok(screen.render(|canvas| TestPicture.draw(canvas))?)
}

/// Drives `sim` as if it were the module that `profile` describes.
fn show(sim: Sim, profile: impl Into<Entry>) -> Outcome<Sim> {
    let mut board = Board::new()
        .with_parallel(sim.parallel())
        .with_spi(sim.spi());
    draw(board.connect(profile.into())?)?;
    Ok(sim)
}

/// Drives a four-pin OLED as if it were the one that `profile` describes.
fn oled(built: impl Into<Module>, profile: &Ssd1306Profile) -> Outcome<Sim> {
    let sim = Sim::new(built.into().without_reset_wire());
    draw(Ssd1306::new(profile, sim.i2c_bus()))?;
    Ok(sim)
}

fn oled_at_the_other_address() -> Sim {
    let board = Module::from(&SSD1306_128X64).without_reset_wire();
    let sim = Sim::new(board.with_i2c_address(0x3D));
    if let Err(error) = draw(Ssd1306::new(&SSD1306_128X64, sim.i2c_bus())) {
        println!("{error}");
    }
    sim
}

fn st7920_as_ks0108() -> Outcome<Sim> {
    let sim = Sim::new(Module::from(&ST7920_128X64).with_interface(Interface::M6800));
    draw(Ks0108::new(&PAIR, sim.parallel()))?;
    Ok(sim)
}

fn pair_with(fault: Fault) -> Outcome<Sim> {
    let sim = Sim::new(&PAIR);
    sim.lcd().inject(fault);
    show(sim, &PAIR)
}

fn losing_writes() -> Outcome<Sim> {
    let slow = Module::from(&PAIR).with_oscillator(Oscillator::At(Hertz(285_000)));
    let sim = show(Sim::new(slow), &PAIR)?;
    // Display-on may be among the lost writes, and blank glass would show nothing of the others.
    for chip in 0..2 {
        sim.lcd().corrupt_register(chip, Register::DisplayOn, 1);
    }
    Ok(sim)
}

fn cog_wired(rewire: fn(Module) -> Module) -> Outcome<Sim> {
    show(Sim::new(rewire(Module::from(&COG))), &COG)
}

fn cog_holding(registers: &[(Register, u8)]) -> Outcome<Sim> {
    let sim = show(Sim::new(&COG), &COG)?;
    for &(register, value) in registers {
        sim.lcd().corrupt_register(0, register, value);
    }
    Ok(sim)
}

fn main() -> Outcome<()> {
    let folder = std::env::args_os().nth(1).map(PathBuf::from);
    let folder = folder.ok_or("usage: faults FOLDER")?;
    std::fs::create_dir_all(&folder)?;

    let noise = [(Register::StartLine, 19), (Register::Inverted, 1)];
    let two_colours = Module::from(&SSD1306_128X64).with_look(Look::OledYellowBlue);
    let blue = Module::from(&SSD1306_128X32).with_look(Look::OledBlue);
    let from_column_0 = Oled::new(Chip::Sh1106, 128, 64)
        .with_segments(131, Descending)
        .with_commons(|row| 63 - row / 2 - row % 2 * 32);
    let wrong_pads = SSD1306_128X64.with_pads(Pads::Sequential).try_checked()?;
    let no_pump = SSD1306_128X64.with_pump(Pump::External).try_checked()?;
    for (name, sim) in [
        ("none", show(Sim::new(&PAIR), &PAIR)?),
        (
            "halves-swapped",
            show(Sim::new(&NHD_12864AZ_FL_YBW), &PAIR)?,
        ),
        ("half-blank", pair_with(Fault::DeadChip(1))?),
        ("thirds", show(Sim::new(&LM19264A), &ERM19264_1)?),
        ("too-fast", losing_writes()?),
        (
            "stuck-line",
            pair_with(Fault::Stuck(Wire::Db3, Level::High))?,
        ),
        (
            "mirrored",
            cog_wired(|glass| glass.with_segments(127, Descending))?,
        ),
        (
            "column-offset",
            cog_wired(|glass| glass.with_segments(4, Ascending))?,
        ),
        (
            "start-line",
            cog_wired(|glass| glass.with_commons(31, Descending))?,
        ),
        ("faint", cog_holding(&[(Register::Volume, 12)])?),
        ("dark", cog_holding(&[(Register::Volume, 52)])?),
        ("noise", cog_holding(&noise)?),
        ("oled-none", oled(two_colours, &SSD1306_128X64)?),
        ("oled-no-acknowledge", oled_at_the_other_address()),
        ("oled-no-pump", oled(&SSD1306_128X64, &no_pump)?),
        ("oled-pads", oled(&SSD1306_128X64, &wrong_pads)?),
        ("oled-height", oled(blue, &SSD1306_128X64)?),
        ("sh1106-as-ssd1306", oled(&SH1106_128X64, &SSD1306_128X64)?),
        ("oled-columns", oled(from_column_0, &SH1106_128X64)?),
        ("st7920-as-ks0108", st7920_as_ks0108()?),
    ] {
        let file = folder.join(format!("fault-{name}.png"));
        sim.glass().save(&file)?;
        println!("{}\n{}", file.display(), sim.report());
    }
    Ok(())
}
