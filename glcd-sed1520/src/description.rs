//! A profile as named facts, for catalogues, profile files and `glcd show`.

use glcd_core::{
    bus::Interface,
    driver::Controller,
    module::{Description, Fact, Family, Form, Module, ProfileError, Sheet, Word, Words},
    words,
};

use crate::{Sed1520Profile, Sed1520Spec, Variant};

words!(Variant {
    Sed1520 => "SED1520",
    Sbn1661 => "SBN1661",
});

impl Description for Sed1520Profile {
    fn module(&self) -> &Module {
        &self.module
    }

    fn chip(&self) -> &'static str {
        self.variant.word()
    }

    fn chip_count(&self) -> u8 {
        2
    }

    fn interfaces(&self) -> &'static [Interface] {
        self.interfaces
    }

    fn select_lines(&self) -> u8 {
        2
    }

    fn controller(&self) -> &dyn Controller {
        &self.controller
    }

    fn facts(&self, form: &mut dyn Form) {
        settings(&mut { self.spec }, form);
    }

    fn sheet(&self, sheet: &mut dyn Sheet) {
        let (line, level) = match (self.controller.interface, self.selects_active_high) {
            (Interface::TwinEnable, _) => ("E", "pulsed high"),
            (_, true) => ("CS", "high"),
            (_, false) => ("CS", "low"),
        };
        sheet.section("Chip selects");
        let half = self.module.width / 2;
        for (left, is_second) in [(0, self.halves_swapped), (half, !self.halves_swapped)] {
            let (right, number) = (left + half - 1, 1 + u8::from(is_second));
            sheet.row(
                &format_args!("Columns {left} to {right}"),
                &format_args!("{line}{number} {level}"),
            );
        }
        sheet.row(
            &"Segments",
            &if self.segments_reversed {
                "reversed (A1)"
            } else {
                "normal (A0)"
            },
        );
        sheet.section("Timing");
        sheet.parallel_timing(&self.timing);
        sheet.reset(self.reset);
        sheet.row(&"Reset at rest", &"high, which selects the 6800 bus");
    }
}

impl Family for Sed1520Profile {
    const NAME: &'static str = "sed1520";
    const CHIPS: &'static [Word] = Variant::WORDS;
    const LCD_VOLTAGE: Option<&'static str> = Some("Vdd - Vo");
    const RUST_PROFILE: &'static str = "glcd::sed1520::Sed1520Profile";
    const RUST_SPEC: &'static str = "Sed1520Spec::new(\n    {module},\n    {chip},\n)";
    const RUST_INTERFACES: Option<&'static str> = Some("with_interfaces({})");
    const RUST_DRIVER: &'static str = "Sed1520::new({profile}, {bus})";

    fn from_facts(
        module: Module,
        chip: &str,
        interfaces: &'static [Interface],
        form: &mut dyn Form,
    ) -> Result<Self, ProfileError> {
        let mut spec =
            Sed1520Spec::new(module, Variant::from_word(chip).unwrap_or(Variant::Sed1520));
        settings(&mut spec, form);
        spec.with_any_interfaces(interfaces).try_checked()
    }
}

fn settings(spec: &mut Sed1520Spec, form: &mut dyn Form) {
    let usual = Sed1520Spec::new(spec.module, spec.variant);
    glcd_core::settings!(form, spec, usual: selects_active_high, halves_swapped, segments_reversed);
    let timing = Fact::setting("timing", "with_timing({})");
    form.parallel_timing(
        timing.omit_if(spec.timing == usual.timing),
        &mut spec.timing,
    );
    let reset = Fact::setting("reset", "with_reset({})");
    form.reset(reset.omit_if(spec.reset == usual.reset), &mut spec.reset);
}
