//! Electronic Assembly (Display Visions).

use glcd_core::module::ExtraCommands;

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![EA_DOGM128, EA_DOGL128, EA_DOGM132, EA_DOGS102];

const VENDOR: &str = "Electronic Assembly";

const UPRIGHT: Orientation = Orientation::new(Reversed, Normal, 0);

const PINS_128: &[Pin] = &[
    Pin::new(1, "LED+", Signal::BacklightAnode),
    Pin::new(2, "LED+", Signal::BacklightAnode),
    Pin::new(3, "LED+", Signal::BacklightAnode),
    Pin::new(18, "LED-", Signal::BacklightCathode),
    Pin::new(19, "LED-", Signal::BacklightCathode),
    Pin::new(20, "LED-", Signal::BacklightCathode),
    Pin::new(21, "V0", Signal::Capacitor),
    Pin::new(22, "V1", Signal::Capacitor),
    Pin::new(23, "V2", Signal::Capacitor),
    Pin::new(24, "V3", Signal::Capacitor),
    Pin::new(25, "V4", Signal::Capacitor),
    Pin::new(26, "VSS", Signal::Ground),
    Pin::new(27, "CAP", Signal::Capacitor),
    Pin::new(28, "CAP", Signal::Capacitor),
    Pin::new(29, "CAP", Signal::Capacitor),
    Pin::new(30, "CAP", Signal::Capacitor),
    Pin::new(31, "CAP", Signal::Capacitor),
    Pin::new(32, "VOUT", Signal::LcdSupply),
    Pin::new(33, "VSS", Signal::Ground),
    Pin::new(34, "VDD2", Signal::Supply),
    Pin::new(35, "VDD", Signal::Supply),
    Pin::new(36, "SI", Signal::SerialData),
    Pin::new(37, "SCL", Signal::Clock),
    Pin::new(38, "A0", Signal::RegisterSelect),
    Pin::new(39, "/RST", Signal::Reset),
    Pin::new(40, "/CS", Signal::Select(1)),
];

/// EA DOGM128: 128x64 on an ST7565R, SPI only.
pub const EA_DOGM128: St7565Profile = St7565Spec::new(
    full_height("EA-DOGM128", 128, Bias::NINTH)
        .with_u8g2_names(&["ST7565_EA_DOGM128"])
        .with_vendor(VENDOR)
        .with_source("The module's data sheet")
        .with_pinout(PINS_128)
        .with_caveats(&[
            PUMP_CAPACITORS,
            "If the board feeds VOUT, set the supply to Supply::ExternalVout.",
        ]),
    Variant::St7565R,
)
.with_orientation(UPRIGHT)
.with_ratio(7)
.with_volume(22)
.with_booster(Some(Booster::UpTo4))
.with_interfaces(&[Interface::Spi])
.checked();

/// EA DOGL128: the DOGM128 on larger glass.
pub const EA_DOGL128: St7565Profile = EA_DOGM128
    .spec()
    .with_module(
        EA_DOGM128
            .spec()
            .module
            .with_name("EA-DOGL128")
            .with_source("A library derived from the vendor's"),
    )
    .with_volume(16)
    .checked();

/// EA DOGM132: 132x32 on an ST7565R.
pub const EA_DOGM132: St7565Profile = St7565Spec::new(
    half_height("EA-DOGM132", 132)
        .with_u8g2_names(&["ST7565_EA_DOGM132"])
        .with_vendor(VENDOR)
        .with_source("Three open-source drivers, which agree"),
    Variant::St7565R,
)
.with_orientation(UPRIGHT)
.with_ratio(3)
.with_volume(31)
.with_booster(Some(Booster::UpTo4))
.checked();

/// EA DOGS102: 102x64 on a UC1701.
pub const EA_DOGS102: St7565Profile = St7565Spec::new(
    full_height("EA-DOGS102", 102, Bias::NINTH)
        .with_u8g2_names(&["UC1701_EA_DOGS102"])
        .with_vendor(VENDOR)
        .with_source("Two open-source drivers")
        // The temperature slope, with wrap-around off.
        .with_extra_commands(&ExtraCommands(&[0xFA, 0x90]))
        .with_caveats(&[
            "One driver starts a turned picture at column 4; the width of the glass gives 30.",
        ]),
    Variant::Uc1701,
)
.with_orientation(UPRIGHT)
.with_ratio(7)
.with_volume(16)
.checked();
