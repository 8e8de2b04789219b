//! A profile as named facts, for catalogues, profile files and `glcd show`.

use glcd_core::{
    bus::Interface,
    driver::Controller,
    module::{Description, Fact, Family, Form, Module, ProfileError, Sheet, Word, Words},
    words,
};

use crate::{Uc1609Profile, Uc1609Spec, Variant};

words!(Variant {
    Uc1609 => "UC1609",
    St7525 => "ST7525",
    Uc1604 => "UC1604",
    Uc1601 => "UC1601",
});

impl Description for Uc1609Profile {
    fn module(&self) -> &Module {
        &self.module
    }

    fn chip(&self) -> &'static str {
        self.variant.word()
    }

    fn interfaces(&self) -> &'static [Interface] {
        self.interfaces
    }

    fn controller(&self) -> &dyn Controller {
        &self.controller
    }

    fn facts(&self, form: &mut dyn Form) {
        settings(&mut { self.spec }, form);
    }

    fn sheet(&self, sheet: &mut dyn Sheet) {
        const NO_SHEET: &str = "unknown: no data sheet at hand states it";
        sheet.section("Power");
        sheet.row(
            &"Contrast",
            &format_args!("{}, of at most {}", self.contrast, self.max_contrast()),
        );
        match self.vlcd() {
            Some(vlcd) => sheet.row(&"VLCD", &vlcd.in_volts()),
            None => sheet.row(&"VLCD", &NO_SHEET),
        }
        if self.variant.has_power_control() {
            let (pump, slope) = (
                0x2c | self.pump_current,
                0x24 | self.temperature_compensation,
            );
            sheet.row(
                &"Pump and temperature",
                &format_args!("commands {pump:02X} and {slope:02X}"),
            );
        }
        sheet.section("Orientation");
        let mapping = 0xc0 | u8::from(self.mirror_y) << 2 | u8::from(self.mirror_x) << 1;
        let (column, line) = (self.first_column, self.scroll_line);
        sheet.row(
            &"Upright",
            &format_args!("command {mapping:02X}, first column {column}, scroll line {line}"),
        );
        sheet.section("Timing");
        if let Some(address) = self.controller.i2c_address {
            let data = address + 1;
            sheet.row(
                &"I2C addresses",
                &format_args!("{address:#04X} for commands, {data:#04X} for RAM"),
            );
        }
        if self.controller.has_spi || self.controller.has_nine_bit {
            sheet.row(&"SPI mode", &"0 or 3, high bit first");
            match self.max_spi_clock() {
                Some(clock) => sheet.row(
                    &"SPI clock",
                    &format_args!("at most {} kHz, from 2.5 V", clock.0 / 1000),
                ),
                None => sheet.row(&"SPI clock", &NO_SHEET),
            }
        }
        sheet.reset(self.reset);
    }
}

impl Family for Uc1609Profile {
    const NAME: &'static str = "uc1609";
    const CHIPS: &'static [Word] = Variant::WORDS;
    const LCD_VOLTAGE: Option<&'static str> = Some("VLCD");
    const RUST_PROFILE: &'static str = "glcd::uc1609::Uc1609Profile";
    const RUST_SPEC: &'static str = "Uc1609Spec::new(\n    {module},\n    {chip},\n)";
    const RUST_INTERFACES: Option<&'static str> = Some("with_interfaces({})");
    const RUST_DRIVER: &'static str = "Uc1609::new({profile}, {bus})";

    fn from_facts(
        module: Module,
        chip: &str,
        interfaces: &'static [Interface],
        form: &mut dyn Form,
    ) -> Result<Self, ProfileError> {
        let mut spec = Uc1609Spec::new(module, Variant::from_word(chip).unwrap_or(Variant::Uc1609));
        settings(&mut spec, form);
        spec.with_any_interfaces(interfaces).try_checked()
    }
}

fn settings(spec: &mut Uc1609Spec, form: &mut dyn Form) {
    let usual = Uc1609Spec::new(spec.module, spec.variant);
    form.fact(
        Fact::setting("contrast", "with_contrast({})"),
        &mut spec.contrast,
    );
    glcd_core::settings!(form, spec, usual:
        temperature_compensation, pump_current, frame_rate, mirror_x, mirror_y, first_column, scroll_line);
    let address = Fact::setting("i2c_address", "with_i2c_address({})").in_hexadecimal();
    form.fact(
        address.omit_if(spec.i2c_address == usual.i2c_address),
        &mut spec.i2c_address,
    );
    form.fact(Fact::derived("vlcd_mv"), &mut spec.vlcd());
    form.fact(Fact::derived("max_contrast"), &mut spec.max_contrast());
    form.fact(Fact::derived("max_spi_clock_hz"), &mut spec.max_spi_clock());
    let reset = Fact::setting("reset", "with_reset({})");
    form.reset(reset.omit_if(spec.reset == usual.reset), &mut spec.reset);
}
