//! Nokia's phone displays, on the boards that are sold with them.

use glcd_pcd8544::{Pcd8544Profile, Pcd8544Spec, TemperatureCoefficient};

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![PCD8544_84X48];

/// The unbranded Nokia 5110 or 3310 board.
pub const PCD8544_84X48: Pcd8544Profile = Pcd8544Spec::new(
    Module::new("PCD8544-84X48", 84, 48)
        .with_source("Philips' PCD8544 data sheet, U8g2's settings, and owners' notes on the pins")
        .with_u8g2_names(&["PCD8544_84X48"])
        .with_sold_as(&["Nokia 5110", "Nokia 3310"])
        .with_duty(Duty(48))
        .with_bias(Bias::EIGHTH)
        .with_supply(VoltageRange {
            min: Some(Millivolts(2700)),
            typical: None,
            max: Some(Millivolts(3300)),
        })
        .with_look(Look::Grey)
        .with_pinout(&[
            Pin::new(1, "RST", Signal::Reset),
            Pin::new(2, "CE", Signal::Select(1)),
            Pin::new(3, "DC", Signal::RegisterSelect),
            Pin::new(4, "DIN", Signal::SerialData),
            Pin::new(5, "CLK", Signal::Clock),
            Pin::new(6, "VCC", Signal::Supply),
            Pin::new(7, "BL", Signal::Other),
            Pin::new(8, "GND", Signal::Ground),
        ])
        .with_caveats(&[
            "Adafruit's and SparkFun's boards have the pins in other orders: wire by the labels.",
            "Each unit needs its own contrast. Libraries start at Vop 40 to 64.",
            "It is a 3.3 V part: shift the levels of a 5 V processor.",
            "The rated 1.5 µA in sleep needs a blank picture.",
        ]),
)
.with_vop(64)
.with_temperature_coefficient(TemperatureCoefficient::Tc2)
.checked();
