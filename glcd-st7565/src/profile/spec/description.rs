//! A profile as named facts, for catalogues, profile files and `glcd show`.

use core::fmt;

use glcd_core::{
    bus::Interface,
    driver::Controller,
    module::{Description, Entry, Fact, Family, Form, Module, ProfileError, Sheet, Word, Words},
    words,
};

use crate::profile::{Orientation, St7565Profile, St7565Spec, Supply};
use crate::{BiasSetting, Booster, Direction, Variant};

words!(Direction {
    Normal => "normal",
    Reversed => "reversed",
});

words!(Booster {
    UpTo4 => "2x-4x",
    Times5 => "5x",
    Times6 => "6x",
});

words!(Supply {
    Internal => "internal",
    ExternalVout => "external-vout",
    ExternalV0 => "external-v0",
    External => "external",
});

impl St7565Profile {
    /// The profile as a catalogue of any families holds it.
    ///
    /// See the example on [`St7565Profile`].
    pub const fn entry(&'static self) -> Entry {
        let spec = self.spec();
        Entry::new(self, &spec.module, spec.interfaces, self.controller())
    }
}

impl Description for St7565Profile {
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
        power_rows(self.spec(), sheet);
        timing_rows(self.spec(), sheet);
    }
}

impl Family for St7565Profile {
    const NAME: &'static str = "st7565";
    const CHIPS: &'static [Word] = Variant::WORDS;
    const RUST_PROFILE: &'static str = "glcd::st7565::St7565Profile";
    const RUST_SPEC: &'static str = "St7565Spec::new(\n    {module},\n    {chip},\n)";
    const RUST_INTERFACES: Option<&'static str> = Some("with_interfaces({})");
    const RUST_DRIVER: &'static str = "St7565::new({profile}, {bus})";

    fn from_facts(
        module: Module,
        chip: &str,
        interfaces: &'static [Interface],
        form: &mut dyn Form,
    ) -> Result<Self, ProfileError> {
        let variant = Variant::from_word(chip)
            .ok_or(ProfileError::new("variant: the family has no such chip"))?;
        let mut spec = St7565Spec::new(module, variant).with_interfaces(interfaces);
        settings(&mut spec, form);
        spec.try_checked()
    }
}

fn settings(spec: &mut St7565Spec, form: &mut dyn Form) {
    let usual = St7565Spec::new(spec.module, spec.variant);
    let upright = Fact::setting("upright", "with_orientation({})");
    orientation(upright, &mut spec.orientation, form);
    orientation(Fact::derived("turned"), &mut spec.turned(), form);
    form.fact(Fact::setting("ratio", "with_ratio({})"), &mut spec.ratio);
    form.fact(Fact::setting("volume", "with_volume({})"), &mut spec.volume);
    form.fact(Fact::derived("v0_mv"), &mut spec.v0());
    form.fact(
        Fact::setting("booster", "with_booster(Some({}))"),
        &mut spec.booster,
    );
    form.fact(
        Fact::setting("supply", "with_supply({})").omit_if(spec.supply == usual.supply),
        &mut spec.supply,
    );
    form.fact(
        Fact::setting("staged_power_ms", "with_staged_power(Some({}))"),
        &mut spec.staged_power,
    );
    spi_clock(spec, form);
    form.fact(
        Fact::setting("i2c_address", "with_i2c_address({})").in_hexadecimal(),
        &mut spec.i2c_address,
    );
    form.parallel_timing(Fact::derived("parallel_timing"), &mut {
        St7565Spec::PARALLEL_TIMING
    });
    form.reset(
        Fact::setting("reset", "with_reset({})").omit_if(spec.reset == usual.reset),
        &mut spec.reset,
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
            Fact::setting("start_line", "with_start_line({})").omit_if(orientation.start_line == 0),
            &mut orientation.start_line,
        );
    });
}

/// Shows the chip's limit where the module states none.
fn spi_clock(spec: &mut St7565Spec, form: &mut dyn Form) {
    let fact = Fact::setting("max_spi_clock_hz", "with_max_spi_clock({})");
    let shown = spec.spi_clock_limit();
    let mut limit = shown;
    // The limit for an unknown supply is only cautious, so a saved file must not make it binding.
    let binds = spec.max_spi_clock.is_some()
        || (spec.module.supply.typical.is_some() && spec.offers(Interface::Spi));
    form.fact(fact.omit_if(!binds), &mut limit);
    if binds || limit != shown {
        spec.max_spi_clock = Some(limit);
    }
}

fn power_rows(spec: &St7565Spec, sheet: &mut dyn Sheet) {
    sheet.section("Orientation and power");
    sheet.row(&"Upright", &Commands(spec.orientation));
    if spec.ends_on_icon_row() {
        sheet.row(
            &"Turned",
            &"in software, as the last row is the chip's icon row",
        );
    } else {
        sheet.row(&"Turned", &Commands(spec.turned()));
    }
    let fine = spec.bias_setting() == Some(BiasSetting::Fine);
    sheet.row(&"Bias command", &if fine { "A2" } else { "A3" });
    let (ratio, volume) = (spec.ratio, spec.volume);
    match spec.v0().map(|v0| v0.in_volts()) {
        Some(v0) => sheet.row(
            &"Regulator",
            &format_args!("ratio {ratio} and volume {volume}, which make {v0}"),
        ),
        None => sheet.row(&"Regulator", &"unused"),
    }
    let booster = spec.booster.as_ref().map_or("as after reset", Words::word);
    sheet.row(&"Booster", &booster);
    let supply = spec.supply.word();
    match spec.staged_power {
        Some(wait) => sheet.row(
            &"LCD supply",
            &format_args!("{supply}, switched on in stages {wait} apart"),
        ),
        None => sheet.row(&"LCD supply", &supply),
    }
}

fn timing_rows(spec: &St7565Spec, sheet: &mut dyn Sheet) {
    sheet.section("Timing");
    if spec.offers(Interface::Spi) || spec.offers(Interface::NineBit) {
        sheet.row(&"SPI mode", &"0 or 3, high bit first");
        let whose = match (spec.max_spi_clock, spec.module.supply.typical) {
            (Some(_), _) => "",
            (None, Some(_)) => ", the chip's limit at the module's supply",
            (None, None) => ", the chip's limit at a low supply",
        };
        match spec.spi_clock_limit().0 / 1000 {
            kilohertz if kilohertz % 1000 == 0 => sheet.row(
                &"SPI clock",
                &format_args!("at most {} MHz{whose}", kilohertz / 1000),
            ),
            kilohertz => sheet.row(&"SPI clock", &format_args!("at most {kilohertz} kHz")),
        }
    }
    if let Some(address) = spec.i2c_address {
        sheet.row(
            &"I2C",
            &format_args!("address {address:#04X}, at most 400 kHz"),
        );
    }
    sheet.reset(spec.reset);
    if spec.offers(Interface::M6800) || spec.offers(Interface::I8080) {
        sheet.parallel_timing(&St7565Spec::PARALLEL_TIMING);
    }
    let floor = St7565Spec::TIMING_MIN_SUPPLY.in_volts();
    sheet.row(
        &"Lowest supply",
        &format_args!("{floor} for the chip's usual timings; below it the chip is slower"),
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
            start_line,
        } = self.0;
        let digit = |direction, reversed| u8::from(direction == Direction::Reversed) * reversed;
        write!(
            f,
            "ADC {} (A{}), COM {} (C{}), first column {first_column}, start line {start_line}",
            segments.word(),
            digit(segments, 1),
            commons.word(),
            digit(commons, 8),
        )
    }
}
