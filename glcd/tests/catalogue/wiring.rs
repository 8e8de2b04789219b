//! Every built-in profile, on glass wired as its sources say and not as the profile does.
//!
//! A KS0108 or ST7565 profile needs a line in [`as_built`].

use glcd::module::{Bias, Duty};
use glcd::prelude::*;
use glcd::profiles::{ALL, Entry, families};
use glcd::{ks0108::Ks0108Profile, st7565::St7565Profile};
use glcd_rig::{Full, Paged, connect, findings, simulated};
use glcd_sim::Level::{High, Low};
use glcd_sim::Order::{Ascending, Descending};
use glcd_sim::Variant::{St7565, St7565P, St7565R, St7567, St7567A, St7567S, Uc1701};
use glcd_sim::Wire::{Cs1, Cs2, Cs3, Cs4};
use glcd_sim::{
    Glass, Hertz, Interface, Level, Millivolts, Module, Order, Oscillator, Sim, Variant, Wire,
};

use crate::assert_turns;

/// Chips side by side, each answering to a line of its own.
fn one_line_each(width: u32, active: Level) -> Module {
    let lefts = (0..width).step_by(64);
    lefts
        .zip(Wire::SELECTS)
        .fold(Module::ks0108(width, 64), |module, (left, line)| {
            module.with_chip(&[(line, active)], (left, 0), 64.min(width - left))
        })
}

/// Three chips behind a decoder on pins 15 and 16.
fn decoded_thirds() -> Module {
    Module::ks0108(192, 64)
        .with_chip(&[(Cs1, Low), (Cs2, Low)], (0, 0), 64)
        .with_chip(&[(Cs1, High), (Cs2, Low)], (64, 0), 64)
        .with_chip(&[(Cs1, Low), (Cs2, High)], (128, 0), 64)
}

fn quarters() -> Module {
    Module::ks0108(128, 128)
        .with_chip(&[(Cs1, Low)], (0, 0), 64)
        .with_chip(&[(Cs2, Low)], (64, 0), 64)
        .with_chip(&[(Cs3, Low)], (0, 64), 64)
        .with_chip(&[(Cs4, Low)], (64, 64), 64)
}

type Edge = (u8, Order);

/// `left` and `top` are the outputs at those edges. The sources round V0 to 100 mV.
fn cog(chip: Variant, size: (u32, u32), left: Edge, top: Edge, bias: Bias, v0: u16) -> Module {
    Module::st7565(chip, size.0, size.1)
        .with_segments(left.0, left.1)
        .with_commons(top.0, top.1)
        .with_bias(bias)
        .with_v0_range(Millivolts(v0 - 50)..=Millivolts(v0 + 50))
}

fn at_3f(module: Module) -> Module {
    module.with_interface(Interface::I2c).with_i2c_address(0x3F)
}

#[rustfmt::skip]
fn as_built(name: &str) -> Option<Module> {
    const SEG0: Edge = (0, Ascending);
    const SEG127: Edge = (127, Descending);
    const SEG131: Edge = (131, Descending);
    const COM0: Edge = (0, Ascending);
    const COM31: Edge = (31, Descending);
    const COM63: Edge = (63, Descending);
    let (fifth, sixth, seventh, ninth) = (Bias::FIFTH, Bias::SIXTH, Bias::SEVENTH, Bias::NINTH);
    Some(match name {
        "AGM1264F" | "GDM12864A" | "MBG06428B" | "KS0108-128X64-HIGH" => one_line_each(128, High),
        "PGM12864A-NSW-BBW-01" => one_line_each(128, High).with_oscillator(Oscillator::At(Hertz(270_000))),
        "NHD-12864AZ-FL-YBW" | "WG12864B" | "KS0108-128X64-LOW" => one_line_each(128, Low),
        "ERM19264-1" | "HJ19264A" => one_line_each(192, Low),
        "LM19264A" | "JHD19264A" => decoded_thirds(),
        "KS0108-240X64" => one_line_each(240, Low),
        "KS0108-128X128" => quarters(),

        "XRDG-G12864B2FDTGWSNN-10" => cog(St7565R, (128, 64), SEG0, COM63, ninth, 10_000),
        "EA-DOGM128"       => cog(St7565R, (128, 64), SEG131, COM0, ninth, 10_200),
        "EA-DOGL128"       => cog(St7565R, (128, 64), SEG131, COM0, ninth, 9700),
        "EA-DOGM132"       => cog(St7565R, (132, 32), SEG131, COM0, sixth, 7600),
        "EA-DOGS102"       => cog(Uc1701,  (102, 64), SEG131, COM0, ninth, 9700),
        "NHD-C12864A1Z"    => cog(St7565P, (128, 64), SEG0, COM63, ninth, 9000),
        "NHD-C12832A1Z"    => cog(St7565,  (128, 32), SEG0, COM31, sixth, 6400),
        "ERC12864-1"       => cog(St7565R, (128, 64), SEG0, COM63, ninth, 8800),
        "JLX12864G-330"    => cog(St7567,  (128, 64), SEG0, COM63, ninth, 7600),
        "JLX12864G-1509"   => cog(St7567,  (128, 64), SEG127, COM0, seventh, 6400),
        "GMG12864-06D"     => cog(St7565R, (128, 64), SEG0, COM63, ninth, 9800),
        "ADAFRUIT-250"     => cog(St7565,  (128, 64), (1, Ascending), COM31, seventh, 9600),
        "MINI12864"        => cog(Uc1701,  (128, 64), SEG0, COM63, ninth, 8100),
        "BTT-MINI12864"    => cog(Uc1701,  (128, 64), SEG0, COM63, ninth, 9500),
        "PIMORONI-GFX-HAT" => cog(St7567,  (128, 64), SEG0, COM63, seventh, 9200),
        "ERC12864FSF-20"   => cog(St7567,  (128, 64), SEG127, COM0, seventh, 10_700),
        "ERC13232"         => cog(St7567A, (132, 32), SEG131, COM0, fifth, 10_700),
        "DISPLAYTECH-64128N" => cog(St7565, (128, 64), SEG0, COM63, ninth, 8400),
        "KS0713-128X64"    => cog(St7565,  (128, 64), (1, Ascending), COM0, seventh, 8900),
        "LG132643"         => cog(St7567,  (132, 64), SEG131, COM0, seventh, 10_700),
        "LM6063"           => cog(St7565,  (128, 64), SEG131, COM0, ninth, 9400),
        "LW12832"          => cog(St7567,  (128, 32), SEG127, COM0, fifth, 6400),
        "LX12864"          => cog(St7565,  (128, 64), (1, Ascending), COM31, ninth, 9000),
        "OS12864"          => cog(St7567,  (128, 64), SEG127, COM0, seventh, 8600),
        "SDGG12232-07"     => cog(St7567,  (122, 32), SEG127, COM0, ninth, 6400)
            .with_duty(Duty(65)).with_commons(32, Ascending),
        "ST7567-64X32"     => cog(St7567,  (64, 32), (99, Descending), COM0, sixth, 8500),
        "TG12864R"         => cog(St7565,  (128, 64), (1, Ascending), COM31, seventh, 9100),
        "TM9665ACC"        => cog(St7565,  (96, 65), SEG131, COM0, seventh, 6400),
        "ZOLEN-128X64"     => cog(St7565,  (128, 64), SEG131, COM63, ninth, 8900),

        "AZSMZ-12864"      => cog(St7565,  (128, 64), SEG0, COM63, ninth, 9500),
        "EMOTION-TECH-LCD" => cog(St7565,  (128, 64), SEG0, COM63, ninth, 11_300),
        "FYSETC-MINI12864" => cog(Uc1701,  (128, 64), SEG0, COM63, ninth, 9000),
        "MINIVIKI"         => cog(St7565,  (128, 64), SEG0, COM63, ninth, 7900),
        "MKS-MINI12864"    => cog(Uc1701,  (128, 64), SEG0, COM63, ninth, 8600),
        "VIKI2"            => cog(St7565,  (128, 64), SEG0, COM63, ninth, 8700),
        "WYH-L12864"       => cog(St7565,  (128, 64), (4, Ascending), COM63, ninth, 9500),

        "ST7567S-128X64"   => at_3f(cog(St7567S, (128, 64), SEG0, COM63, ninth, 9300)),
        "ENH-DG128064I"    => at_3f(cog(St7567S, (128, 64), SEG127, COM0, ninth, 8700)),
        "HEM6432"          => at_3f(cog(St7567A, (64, 32), (95, Descending), COM0, sixth, 10_050)),
        "MB0286"           => at_3f(cog(St7567A, (128, 32), SEG0, COM31, sixth, 6500)),
        _ => return None,
    })
}

/// The other families' own tests state how their glass is wired.
fn simulate(entry: Entry) -> Sim {
    Sim::new(as_built(entry.name()).unwrap_or_else(|| simulated(entry)))
}

#[test]
fn every_module_shows_the_test_picture_in_every_rotation() {
    for entry in ALL.iter() {
        let sim = simulate(entry);
        assert_turns(&sim, entry);
        assert_eq!(findings(&sim), [], "{entry:?}");
    }
}

#[test]
fn every_module_runs_the_application_by_name_a_page_at_a_time() {
    for name in ALL.iter().map(|entry| entry.name()) {
        let entry = ALL.by_name(&name.to_lowercase().replace('-', " ")).unwrap();
        let sim = simulate(entry);
        let mut screen = Screen::new(connect(entry, &sim), Paged::new());
        glcd_app::run(&mut screen).unwrap();

        let glass = sim.glass();
        let mut expected = Glass::blank(glass.width(), glass.height());
        glcd_app::draw(&mut expected).unwrap();
        assert!(!glass.is_blank());
        assert_eq!(glass, expected, "{name}");
        assert_eq!(findings(&sim), [], "{name}");
    }
}

#[test]
fn the_module_simulated_from_a_profile_matches_the_one_built_from_its_sources() {
    for entry in families![Ks0108Profile, St7565Profile].iter() {
        let name = entry.name();
        let built = as_built(name)
            .unwrap_or_else(|| panic!("state in `as_built` how {name} is wired, from its sources"));
        let [described, built] = [simulated(entry), built].map(|module| {
            let sim = Sim::new(module);
            let mut screen = Screen::new(connect(entry, &sim), Full::new());
            glcd::TestPicture.draw(&mut screen).unwrap();
            screen.scroll(5);
            screen.init().unwrap();
            let lcd = sim.lcd();
            (lcd.module().wires(), lcd.v0(), lcd.glass(), lcd.report())
        });
        assert_eq!(described, built, "{name}");
    }
}
