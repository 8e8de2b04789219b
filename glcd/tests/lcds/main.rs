//! The smaller families: drivers at their pins, and models against their data sheets.
#![cfg(feature = "async")]

mod conformance;
mod pcd8544_driver;
mod pcd8544_model;
mod profiles;
mod sed1520;
mod st7920_driver;
mod st7920_model;
mod t6963c;
mod uc1609;

use glcd::{AsyncPageDisplay, prelude::*};
use glcd_rig::copy;
use glcd_sim::{Glass, hal::block_on};

fn render<D: PageDisplay + AsyncPageDisplay>(
    screen: &mut Screen<D, impl Buffer>,
    picture: &Glass,
    is_async: bool,
) {
    let draw = |canvas: &mut glcd::Canvas<_>| copy(canvas, picture);
    match is_async {
        false => screen.render(draw).unwrap(),
        true => block_on(screen.render_async(draw)).unwrap(),
    }
}
