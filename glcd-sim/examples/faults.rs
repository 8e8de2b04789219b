//! Shows the test picture on a module with each common fault, and saves what the glass looks like.
//!
//! The pictures in the troubleshooting guide come from
//! `cargo run -p glcd-sim --example faults -- docs/images`.

use std::error::Error;
use std::path::PathBuf;

use embedded_graphics_core::Drawable;
use glcd_core::{FullFrame, Screen, TestPicture};
use glcd_profiles::{
    ERM19264_1, GDM12864A as PAIR, LM19264A, NHD_12864AZ_FL_YBW, Profile,
    XRDG_G12864B2FDTGWSNN_10 as COG,
};
use glcd_sim::Order::{Ascending, Descending};
use glcd_sim::{Fault, Hertz, Level, Module, Oscillator, Register, Sim, Wire};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Drives `sim` as if it were the module that `profile` describes.
fn show(sim: Sim, profile: impl Into<Profile>) -> Outcome<Sim> {
    let lcd = profile.into().connect(&mut sim.buses())?;
    let mut screen = Screen::new(lcd, FullFrame::<192, 8>::new());
    screen.init()?;
    screen.render(|canvas| TestPicture.draw(canvas))?;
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
    ] {
        let file = folder.join(format!("fault-{name}.png"));
        sim.glass().save(&file)?;
        println!("{}\n{}", file.display(), sim.report());
    }
    Ok(())
}
