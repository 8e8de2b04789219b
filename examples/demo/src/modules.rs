//! The modules that the demo shows, and how it reaches them.

use glcd::prelude::*;
use glcd::profiles::{ALL, Entry, entry};
use glcd_profile_files::Families;
use glcd_sim::{Models, Sim, SimDisplay};

use crate::Outcome;

/// Its frame is large enough for every module.
pub type AnyScreen = Screen<SimDisplay, ExactFrame<256, 16>>;

pub const FROM_DATA_SHEETS: [Entry; 5] = [
    entry!("GDM12864A"),
    entry!("MBG06428B"),
    entry!("NHD-12864AZ-FL-YBW"),
    entry!("PGM12864A-NSW-BBW-01"),
    entry!("XRDG-G12864B2FDTGWSNN-10"),
];

/// Each has another controller than the one before.
pub const TOUR: [Entry; 6] = [
    entry!("NHD-12864AZ-FL-YBW"),
    entry!("XRDG-G12864B2FDTGWSNN-10"),
    entry!("SSD1306-128X64"),
    entry!("PGM12864A-NSW-BBW-01"),
    entry!("SH1106-128X64"),
    entry!("PCD8544-84X48"),
];

pub fn look_up(name: &str) -> Outcome<Entry> {
    ALL.by_name(name).map_err(|_| {
        let names: Vec<_> = ALL.iter().map(|module| module.name()).collect();
        format!("unknown module '{name}'. There are: {}", names.join(", ")).into()
    })
}

/// The simulated module, and a screen on its real driver that has not been started.
pub fn connect(module: Entry) -> Outcome<(Sim, AnyScreen)> {
    let (sim, lcd) = Models::built_in()
        .connect(module)
        .ok_or_else(|| format!("{} cannot be simulated", module.name()))?;
    Ok((sim, Screen::new(lcd, ExactFrame::new())))
}

/// Such as `2 x KS0108`.
pub fn controller(module: Entry) -> String {
    let Some(described) = Families::built_in().describe(module) else {
        return module.family().to_owned();
    };
    let description = described.description();
    match description.chip_count() {
        1 => description.chip().to_owned(),
        count => format!("{count} x {}", description.chip()),
    }
}
