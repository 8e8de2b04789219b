//! Topway, and the JHD module with much the same connector.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![LM19264A, JHD19264A];

/// Pins 15 and 16 give the chip's number, low bit first.
const CODED_TRIO: &[Chip] = &[
    Chip::new(&[Low, Low], 0),
    Chip::new(&[High, Low], 64),
    Chip::new(&[Low, High], 128),
];

/// The 14 pins that both modules share, and then the rest.
macro_rules! pins {
    ($($rest:expr),* $(,)?) => {
        &[
            Pin::new(1, "DB7", Signal::Data(7)),
            Pin::new(2, "DB6", Signal::Data(6)),
            Pin::new(3, "DB5", Signal::Data(5)),
            Pin::new(4, "DB4", Signal::Data(4)),
            Pin::new(5, "DB3", Signal::Data(3)),
            Pin::new(6, "DB2", Signal::Data(2)),
            Pin::new(7, "DB1", Signal::Data(1)),
            Pin::new(8, "DB0", Signal::Data(0)),
            Pin::new(9, "E", Signal::Enable),
            Pin::new(10, "R/W", Signal::ReadWrite),
            Pin::new(11, "RS", Signal::RegisterSelect),
            Pin::new(12, "V0", Signal::Contrast),
            Pin::new(13, "VDD", Signal::Supply),
            Pin::new(14, "VSS", Signal::Ground),
            $($rest),*
        ]
    };
}

/// LM19264A: 192x64 on three KS0108s, with two coded select lines.
pub const LM19264A: Ks0108Profile = Ks0108Spec::new(
    Module::new("LM19264A", 192, 64)
        .with_vendor("Topway")
        .with_source("The LM19264AFW's data sheet")
        .with_duty(Duty(64))
        .with_bias(Bias::NINTH)
        .with_supply(millivolts(4800, 5000, 5200))
        .with_input_high(InputHigh::Fixed(Millivolts(3500)))
        .with_operating_temperature(celsius(-20, 70))
        .with_storage_temperature(celsius(-30, 80))
        .with_backlight(
            Led::UNKNOWN
                .with_colour("white")
                .with_voltage(VoltageRange::typical(Millivolts(5000)))
                .with_max_current(Milliamps(120)),
        )
        .with_pinout(pins![
            Pin::new(15, "CSA", Signal::Select(1)),
            Pin::new(16, "CSB", Signal::Select(2)),
            Pin::new(17, "VOUT", Signal::LcdSupply),
            Pin::new(18, "/RST", Signal::Reset),
            Pin::new(19, "BLA", Signal::BacklightAnode),
            Pin::new(20, "BLK", Signal::BacklightCathode),
        ])
        .with_caveats(&[
            "An input is high from 3.5 V, so 3.3 V logic needs level shifters.",
            "The contrast trimmer is 25 to 50 kΩ.",
        ]),
    CODED_TRIO,
)
.with_idle(&[High, High])
.with_timing(ParallelTiming {
    cycle: Nanoseconds(1500),
    active: Nanoseconds(700),
    inactive: Nanoseconds(700),
    edge: Nanoseconds(18),
    address_setup: Nanoseconds(210),
    data_setup: Nanoseconds(300),
    hold: Nanoseconds(30),
    access: Nanoseconds(480),
})
.checked();

/// JHD19264A: 192x64 on three KS0108s, with two coded select lines.
pub const JHD19264A: Ks0108Profile = Ks0108Spec::new(
    Module::new("JHD19264A", 192, 64)
        .with_vendor("JHD")
        .with_source("openGLCD's configuration")
        .with_pinout(pins![
            Pin::new(15, "CSB", Signal::Select(1)),
            Pin::new(16, "CSA", Signal::Select(2)),
            Pin::new(18, "VEE", Signal::LcdSupply),
            Pin::new(19, "LED+", Signal::BacklightAnode),
            Pin::new(20, "LED-", Signal::BacklightCathode),
        ])
        .with_inferred(&[Inference::new(
            "idle",
            "The source states none: both lines high is the unused code, as on the LM19264A.",
        )])
        .with_caveats(&[
            "The first select is pin 15, although it is called CSB.",
            "Pin 17 is unknown, and so is the reset pin.",
            "VEE is pin 18, where the LM19264A has reset.",
        ]),
    CODED_TRIO,
)
.with_idle(&[High, High])
.checked();
