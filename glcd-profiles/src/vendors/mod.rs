//! A file for each vendor. Each lists its own profiles, as `LISTED`. A vendor with no file
//! goes in `others.rs`.
//!
//! Firmware stores their names, so none may change or go.

mod adafruit;
mod bigtreetech;
mod common;
mod eastrising;
mod electronic_assembly;
mod generic;
mod generic_oled;
mod generic_sed1520;
mod generic_st7920;
mod generic_t6963c;
mod generic_uc1609;
mod jlx;
mod newhaven;
mod nokia;
mod others;
mod pimoroni;
mod printer_panels;
mod rcl;
mod st7567_i2c;
mod topway;
mod unbranded;
mod winstar;
mod xiamen_ocular;
mod xiamen_precise;
mod xrd;

macro_rules! vendors {
    ($($vendor:ident,)*) => {
        $(pub use $vendor::*;)*

        pub(crate) const VENDORS: &[&[crate::listing::Listed]] = &[$($vendor::LISTED),*];
    };
}

vendors! {
    adafruit,
    bigtreetech,
    eastrising,
    electronic_assembly,
    generic,
    generic_oled,
    generic_sed1520,
    generic_st7920,
    generic_t6963c,
    generic_uc1609,
    jlx,
    newhaven,
    nokia,
    others,
    pimoroni,
    printer_panels,
    rcl,
    st7567_i2c,
    topway,
    unbranded,
    winstar,
    xiamen_ocular,
    xiamen_precise,
    xrd,
}
