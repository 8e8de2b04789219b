//! The built-in profiles, as `glcd list` and `glcd show` present them.

mod json;
pub mod list;
mod search;
mod sheet;
pub mod show;
mod snippet;
mod table;
mod words;

use glcd_core::bus::Interface;
use glcd_profiles::Profile;

pub use search::find;

/// The buses that the module offers; empty if that is unknown.
pub fn interfaces(profile: Profile) -> &'static [Interface] {
    match profile {
        Profile::St7565(profile) => profile.interfaces,
        _ => &[Interface::M6800],
    }
}

/// The controller's part number, and how many are fitted.
fn controller(profile: Profile) -> (String, usize) {
    match profile {
        Profile::Ks0108(profile) => ("KS0108".into(), profile.chips().len()),
        Profile::St7565(profile) => (profile.variant.to_string(), 1),
        _ => (words::OTHER.into(), 1),
    }
}

/// The size and the controller, such as `128x64` and `2 x KS0108`.
fn outline(profile: Profile) -> [String; 2] {
    let module = profile.module();
    let chips = match controller(profile) {
        (name, 1) => name,
        (name, count) => format!("{count} x {name}"),
    };
    [format!("{}x{}", module.width, module.height), chips]
}
