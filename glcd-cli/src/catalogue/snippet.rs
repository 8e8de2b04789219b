//! The firmware that shows the test picture on a module.

use glcd_profiles::Profile;

/// Statements whose free names are the HAL's pins, SPI device and delay.
pub fn rust(profile: Profile) -> String {
    let constant = profile.name().replace('-', "_");
    let connect = match profile {
        Profile::Ks0108(profile) => {
            let selects = (1..=4).map(|line| {
                if line <= profile.select_lines() {
                    format!("cs{line}")
                } else {
                    format!("cs{line}: Absent")
                }
            });
            let selects = selects.collect::<Vec<_>>().join(", ");
            let absent = if profile.select_lines() < 4 {
                "Absent, "
            } else {
                ""
            };
            format!(
                "use glcd::bus::{{{absent}DataPins, M6800Pins, Parallel}};\n\n\
                 let data = DataPins {{ db0, db1, db2, db3, db4, db5, db6, db7 }};\n\
                 let pins = M6800Pins {{ data, rs, rw, e, {selects}, reset }};\n\
                 let lcd = Ks0108::new(&profiles::{constant}, Parallel::write_only(pins, delay));"
            )
        }
        _ => format!(
            "use glcd::bus::{{Spi, SpiPins}};\n\n\
             let bus = Spi::new(spi_device, SpiPins {{ a0, reset }}, delay);\n\
             let lcd = St7565::new(&profiles::{constant}, bus);"
        ),
    };
    let (columns, pages) = (profile.module().width, profile.module().height / 8);
    format!(
        "use glcd::prelude::*;\n\
         {connect}\n\
         let mut screen = Screen::new(lcd, FullFrame::<{columns}, {pages}>::new());\n\
         screen.init()?;\n\
         glcd::TestPicture.draw(&mut screen)?;\n\
         screen.flush()?;\n"
    )
}
