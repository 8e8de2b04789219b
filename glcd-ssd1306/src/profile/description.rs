//! A profile as named facts, for catalogues, profile files and `glcd show`.

use core::fmt;

use glcd_core::{
    bus::Interface,
    driver::Controller,
    module::{Description, Fact, Family, Form, Module, ProfileError, Sheet, Word, Words},
    words,
};

use crate::{Direction, Orientation, Pads, Pump, Reference, Ssd1306Profile, Ssd1306Spec, Variant};

words!(Direction {
    Normal => "normal",
    Reversed => "reversed",
});

words!(Pads {
    Sequential => "sequential",
    Alternating => "alternating",
    SequentialSwapped => "sequential-swapped",
    AlternatingSwapped => "alternating-swapped",
});

words!(Pump {
    External => "external",
    Volts6_4 => "6.4v",
    Volts7_4 => "7.4v",
    Volts7_5 => "7.5v",
    Volts8 => "8v",
    Volts8_5 => "8.5v",
    Volts9 => "9v",
    Converter => "converter",
});

words!(Reference {
    External => "external",
    Microamps19 => "19ua",
    Microamps30 => "30ua",
});

impl Description for Ssd1306Profile {
    fn module(&self) -> &Module {
        &self.spec().module
    }

    fn chip(&self) -> &'static str {
        self.spec().variant.word()
    }

    fn interfaces(&self) -> &'static [Interface] {
        self.spec().interfaces
    }

    fn controller(&self) -> &dyn Controller {
        Self::controller(self)
    }

    fn facts(&self, form: &mut dyn Form) {
        settings(&mut { *self.spec() }, form);
    }

    fn sheet(&self, sheet: &mut dyn Sheet) {
        glass_rows(self.spec(), sheet);
        timing_rows(self.spec(), sheet);
    }
}

impl Family for Ssd1306Profile {
    const NAME: &'static str = "ssd1306";
    const CHIPS: &'static [Word] = Variant::WORDS;
    const LCD_VOLTAGE: Option<&'static str> = None;
    const RUST_PROFILE: &'static str = "glcd::ssd1306::Ssd1306Profile";
    const RUST_SPEC: &'static str = "Ssd1306Spec::new(\n    {module},\n    {chip},\n)";
    const RUST_INTERFACES: Option<&'static str> = Some("with_interfaces({})");
    const RUST_DRIVER: &'static str = "Ssd1306::new({profile}, {bus})";

    fn from_facts(
        module: Module,
        chip: &str,
        interfaces: &'static [Interface],
        form: &mut dyn Form,
    ) -> Result<Self, ProfileError> {
        let variant = Variant::from_word(chip)
            .ok_or(ProfileError::new("variant: the family has no such chip"))?;
        let mut spec = Ssd1306Spec::new(module, variant).with_interfaces(interfaces);
        settings(&mut spec, form);
        spec.try_checked()
    }
}

fn settings(spec: &mut Ssd1306Spec, form: &mut dyn Form) {
    let usual = Ssd1306Spec::new(spec.module, spec.variant);
    let upright = Fact::setting("upright", "with_orientation({})");
    orientation(upright, &mut spec.orientation, form);
    form.fact(Fact::setting("pads", "with_pads({})"), &mut spec.pads);
    form.fact(
        Fact::setting("scanned_rows", "with_scanned_rows({})"),
        &mut spec.scanned_rows,
    );
    orientation(Fact::derived("turned"), &mut spec.turned(), form);
    for (key, setter, byte) in [
        ("brightness", "with_brightness({})", &mut spec.brightness),
        ("clock", "with_clock({})", &mut spec.clock),
        ("precharge", "with_precharge({})", &mut spec.precharge),
        ("vcomh", "with_vcomh({})", &mut spec.vcomh),
    ] {
        form.fact(Fact::setting(key, setter).in_hexadecimal(), byte);
    }
    form.fact(
        Fact::setting("pump", "with_pump({})").omit_if(spec.pump == usual.pump),
        &mut spec.pump,
    );
    form.fact(
        Fact::setting("reference", "with_reference({})").omit_if(spec.reference == usual.reference),
        &mut spec.reference,
    );
    form.fact(
        Fact::setting("i2c_address", "with_i2c_address({})")
            .in_hexadecimal()
            .omit_if(spec.i2c_address == usual.i2c_address),
        &mut spec.i2c_address,
    );
    form.fact(
        Fact::setting("max_spi_clock_hz", "with_max_spi_clock({})"),
        &mut spec.max_spi_clock,
    );
    form.reset(
        Fact::setting("reset", "with_reset({})").omit_if(spec.reset == usual.reset),
        &mut spec.reset,
    );
    form.fact(
        Fact::setting("power_up_ns", "with_power_up({})").omit_if(spec.power_up == usual.power_up),
        &mut spec.power_up,
    );
}

fn orientation(fact: Fact, orientation: &mut Orientation, form: &mut dyn Form) {
    let constructor = "Orientation::new({segments}, {commons}, {first_column})";
    form.group(fact, constructor, &mut |form| {
        form.fact(Fact::argument("segments"), &mut orientation.segments);
        form.fact(Fact::argument("commons"), &mut orientation.commons);
        form.fact(
            Fact::argument("first_column"),
            &mut orientation.first_column,
        );
        form.fact(
            Fact::setting("row_offset", "with_row_offset({})").omit_if(orientation.row_offset == 0),
            &mut orientation.row_offset,
        );
    });
}

fn glass_rows(spec: &Ssd1306Spec, sheet: &mut dyn Sheet) {
    sheet.section("Orientation and power");
    sheet.row(&"Upright", &Commands(spec.orientation));
    sheet.row(&"Turned", &Commands(spec.turned()));
    let (rows, pads) = (spec.multiplex(), spec.pads);
    if spec.variant.is_transposed() {
        sheet.row(
            &"Columns",
            &format_args!("{rows} scanned: COM runs across the picture, and SEG down it"),
        );
    } else {
        sheet.row(
            &"Rows",
            &format_args!(
                "{rows} scanned, on {} pads (DA {:02X})",
                pads.word(),
                pads as u8
            ),
        );
    }
    sheet.row(&"Brightness", &format_args!("{} of 255", spec.brightness));
    sheet.row(
        &"Drive",
        &format_args!(
            "clock D5 {:02X}, pre-charge D9 {:02X}, VCOMH DB {:02X}",
            spec.clock, spec.precharge, spec.vcomh
        ),
    );
    match spec.pump.word().strip_suffix('v') {
        Some(volts) => sheet.row(
            &"Panel supply",
            &format_args!("{volts} V from the charge pump"),
        ),
        None if spec.pump == Pump::Converter => {
            sheet.row(&"Panel supply", &"from the chip's converter")
        }
        None => sheet.row(&"Panel supply", &"from the board"),
    }
    if let Some(microamps) = spec.reference.word().strip_suffix("ua") {
        sheet.row(&"Reference", &format_args!("{microamps} µA from the chip"));
    }
}

fn timing_rows(spec: &Ssd1306Spec, sheet: &mut dyn Sheet) {
    sheet.section("Timing");
    if spec.offers(Interface::I2c) {
        let address = spec.i2c_address;
        sheet.row(
            &"I2C",
            &format_args!(
                "address {address:#04X}, which boards print as {:#04X}; at most 400 kHz",
                address << 1
            ),
        );
    }
    if spec.offers(Interface::Spi) || spec.offers(Interface::NineBit) {
        sheet.row(&"SPI mode", &"0 or 3, high bit first");
        match spec.spi_clock_limit().0 / 1000 {
            kilohertz if kilohertz % 1000 == 0 => {
                sheet.row(
                    &"SPI clock",
                    &format_args!("at most {} MHz", kilohertz / 1000),
                );
            }
            kilohertz => sheet.row(&"SPI clock", &format_args!("at most {kilohertz} kHz")),
        }
    }
    sheet.reset(spec.reset);
    sheet.row(
        &"Power-up",
        &format_args!(
            "{} ms, or on I2C until the module acknowledges",
            spec.power_up.0.div_ceil(1_000_000)
        ),
    );
}

/// Shows an orientation with its command bytes.
struct Commands(Orientation);

impl fmt::Display for Commands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Orientation {
            segments,
            commons,
            first_column,
            row_offset,
        } = self.0;
        let digit = |direction, reversed| u8::from(direction == Direction::Reversed) * reversed;
        write!(
            f,
            "SEG {} (A{}), COM {} (C{}), first column {first_column}, row offset {row_offset}",
            segments.word(),
            digit(segments, 1),
            commons.word(),
            digit(commons, 8),
        )
    }
}
