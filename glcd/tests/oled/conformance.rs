//! The whole contract, for each chip on each bus.

use glcd::profiles::{
    SH1106_128X64, SH1107_64X128, SSD1305_128X64, SSD1306_96X16, SSD1306_128X64, SSD1309_128X64,
    SSD1315_128X64,
};
use glcd::ssd1306::{Direction::Reversed, Orientation, Ssd1306, Ssd1306Profile};
use glcd_sim::Module;
use glcd_sim::conformance::Suite;

use crate::support::on_spi;

/// The suite sends hundreds of frames bit by bit, so most runs are on a strip of the glass. It is
/// as high as the whole, and so scrolls in hardware.
const fn strip(profile: &Ssd1306Profile) -> Ssd1306Profile {
    let module = profile.spec().module.with_size(16, 64);
    let centre = (profile.spec().variant.columns() - 16) / 2;
    let upright = Orientation::new(Reversed, Reversed, centre);
    profile
        .spec()
        .with_module(module)
        .with_orientation(upright)
        .checked()
}

macro_rules! on_both_buses {
    ($($name:ident: $profile:expr,)*) => {$(
        mod $name {
            use super::*;

            const PROFILE: Ssd1306Profile = $profile;

            #[test]
            fn i2c_with_no_reset_wire() {
                let suite = Suite::new(Module::from(&PROFILE).without_reset_wire()).with_upsets(6);
                suite.run(|sim| Ssd1306::new(&PROFILE, sim.i2c_bus())).unwrap();
            }

            #[test]
            fn spi() {
                let suite = Suite::new(on_spi(&PROFILE)).with_upsets(6);
                suite.run(|sim| Ssd1306::new(&PROFILE, sim.spi())).unwrap();
            }
        }
    )*};
}

on_both_buses! {
    ssd1306: strip(&SSD1306_128X64),
    ssd1309: strip(&SSD1309_128X64),
    ssd1315: strip(&SSD1315_128X64),
    sh1106: strip(&SH1106_128X64),
    ssd1305: strip(&SSD1305_128X64),
    sh1107: SH1107_64X128.spec().with_module(SH1107_64X128.spec().module.with_size(8, 128)).checked(),
}

#[test]
fn nine_bit_spi() {
    const PROFILE: Ssd1306Profile = strip(&SSD1306_128X64);
    let module = Module::from(&PROFILE).with_interface(glcd::bus::Interface::NineBit);
    let suite = Suite::new(module).with_upsets(6);
    suite
        .run(|sim| Ssd1306::new(&PROFILE, sim.nine_bit()))
        .unwrap();
}

#[test]
fn low_glass_off_centre_in_short_transfers() {
    let suite = Suite::new(&SSD1306_96X16).with_upsets(6);
    let connect = |sim: &glcd_sim::Sim| {
        Ssd1306::new(&SSD1306_96X16, sim.i2c_bus().with_longest_transfer::<32>())
    };
    suite.run(connect).unwrap();
}

#[test]
fn the_whole_of_the_common_glass() {
    let suite = Suite::new(&SSD1306_128X64).with_upsets(4);
    suite
        .run(|sim| Ssd1306::new(&SSD1306_128X64, sim.i2c_bus()))
        .unwrap();
}
