//! What these tests share.

use embedded_hal::i2c::I2c;
use glcd::bus::{Bus, Interface};
use glcd::prelude::*;
use glcd::profiles::{
    SH1106_128X64, SH1107_128X128, SSD1305_128X64, SSD1306_128X64, SSD1309_128X64, SSD1315_128X64,
};
use glcd::ssd1306::{Ssd1306, Ssd1306Profile};
pub use glcd_rig::findings;
use glcd_rig::{Exact, Shape};
use glcd_sim::{Glass, Hertz, Module, Sim};

pub const EACH_CHIP: [&Ssd1306Profile; 6] = [
    &SSD1306_128X64,
    &SSD1309_128X64,
    &SSD1315_128X64,
    &SH1106_128X64,
    &SH1107_128X128,
    &SSD1305_128X64,
];

pub type OledScreen<B> = Screen<Ssd1306<B>, Exact>;

pub fn started<B: Bus>(profile: &Ssd1306Profile, bus: B) -> OledScreen<B> {
    let mut screen = Screen::new(Ssd1306::new(profile, bus), Exact::new());
    screen.init().unwrap();
    screen
}

/// A board with only the supply, SCL and SDA.
pub fn four_pin(module: impl Into<Module>) -> Sim {
    Sim::new(module.into().without_reset_wire())
}

pub fn on_spi(module: impl Into<Module>) -> Module {
    module.into().with_interface(Interface::Spi)
}

pub fn show_test_picture<B: Bus>(screen: &mut OledScreen<B>) {
    screen
        .render(|canvas| Shape::TestPicture.draw(canvas))
        .unwrap();
}

pub fn test_picture(profile: &Ssd1306Profile) -> Glass {
    Shape::TestPicture.upright(profile.module.width.into(), profile.module.height.into())
}

/// Sends commands over I2C, with no driver.
pub fn commands(sim: &Sim, bytes: &[u8]) {
    transfer(sim, &[&[0x00], bytes].concat());
}

pub fn data(sim: &Sim, bytes: &[u8]) {
    transfer(sim, &[&[0x40], bytes].concat());
}

pub fn transfer(sim: &Sim, bytes: &[u8]) {
    sim.i2c(Hertz(400_000)).write(0x3C, bytes).unwrap();
}
