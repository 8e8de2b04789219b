//! A profile as named facts, for catalogues, profile files and `glcd show`.

use glcd_core::{
    bus::Interface,
    driver::Controller,
    module::{Description, Fact, Family, Form, Module, ProfileError, Sheet, Word, Words},
    words,
};

use crate::{FontSelect, T6963cProfile, T6963cSpec, Variant};

words!(Variant {
    T6963c => "T6963C",
    Ra6963 => "RA6963",
});

words!(FontSelect {
    Low => "low",
    High => "high",
});

impl Description for T6963cProfile {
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
        let (level, dots, bytes) = (
            self.font_select.word(),
            self.controller.dots_per_byte,
            self.row_bytes(),
        );
        sheet.section("Memory");
        sheet.row(
            &"Font select",
            &format_args!("tie FS {level}: {dots} dots a byte, {bytes} bytes a row"),
        );
        sheet.row(
            &"Scan",
            &if self.dual_scan {
                "dual, the lower half at 8000"
            } else {
                "single"
            },
        );
        sheet.section("Timing");
        sheet.row(&"C/D", &"high for a command; wire it as a0");
        sheet.row(
            &"On a bus that reads",
            &"the status is checked before every byte",
        );
        sheet.row(
            &"On a write-only bus",
            &format_args!(
                "{} after each byte, which the data sheet does not promise to work",
                self.byte_time()
            ),
        );
        sheet.parallel_timing(&self.timing);
        sheet.reset(self.reset);
    }
}

impl Family for T6963cProfile {
    const NAME: &'static str = "t6963c";
    const CHIPS: &'static [Word] = Variant::WORDS;
    const LCD_VOLTAGE: Option<&'static str> = Some("Vdd - Vo");
    const RUST_PROFILE: &'static str = "glcd::t6963c::T6963cProfile";
    const RUST_SPEC: &'static str = "T6963cSpec::new(\n    {module},\n    {chip},\n)";
    const RUST_DRIVER: &'static str = "T6963c::new({profile}, {bus})";

    fn from_facts(
        module: Module,
        chip: &str,
        interfaces: &'static [Interface],
        form: &mut dyn Form,
    ) -> Result<Self, ProfileError> {
        let mut spec = T6963cSpec::new(module, Variant::from_word(chip).unwrap_or(Variant::T6963c));
        settings(&mut spec, form);
        spec.with_any_interfaces(interfaces).try_checked()
    }
}

fn settings(spec: &mut T6963cSpec, form: &mut dyn Form) {
    let usual = T6963cSpec::new(spec.module, spec.variant);
    glcd_core::settings!(form, spec, usual: font_select, dual_scan);
    form.fact(
        Fact::setting("oscillator_hz", "with_oscillator(Some({}))"),
        &mut spec.oscillator,
    );
    form.fact(Fact::derived("row_bytes"), &mut spec.row_bytes());
    form.fact(Fact::derived("byte_time_ns"), &mut spec.byte_time());
    let timing = Fact::setting("timing", "with_timing({})");
    form.parallel_timing(
        timing.omit_if(spec.timing == usual.timing),
        &mut spec.timing,
    );
    let reset = Fact::setting("reset", "with_reset({})");
    form.reset(reset.omit_if(spec.reset == usual.reset), &mut spec.reset);
}
