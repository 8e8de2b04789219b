//! Profiles that can be changed by the keys of a profile file.

use std::{cell::OnceCell, collections::HashMap, rc::Rc};

use glcd_core::{
    bus::Interface,
    module::{Entry, Fact, FactKind, FactValue, Form},
};
use glcd_profile_files::{Described, Families};
use glcd_profiles::ALL;
use serde_json::{Value, json};

use super::{axis::OF_SEGMENTS, ladder::Rung};

/// New values for a profile file, each with its JSON pointer.
pub type Edits = Vec<(String, Value)>;

/// A profile that has passed its checks.
pub struct Candidate {
    /// The same for equal files.
    pub id: usize,
    /// Its file, with only what bears on driving it.
    pub file: Value,
    pub profile: Described,
    pub ladder: OnceCell<Vec<Rung>>,
}

/// One of a family's settings.
pub struct Setting {
    pub key: &'static str,
    pub pointer: String,
    pub kind: FactKind,
}

impl Candidate {
    pub fn entry(&self) -> Entry {
        self.profile.entry()
    }

    pub fn family(&self) -> &'static str {
        self.entry().family()
    }

    pub fn chip(&self) -> &'static str {
        self.profile.description().chip()
    }

    pub fn size(&self) -> (u16, u16) {
        let module = self.entry().module();
        (module.width, module.height)
    }

    pub fn area(&self) -> u32 {
        u32::from(self.size().0) * u32::from(self.size().1)
    }

    pub fn select_lines(&self, bus: Interface) -> u8 {
        self.entry().controller().protocol(bus).select_lines
    }

    pub fn settings(&self) -> Vec<Setting> {
        Keys::of(&self.profile).settings
    }

    /// Whether it is one chip, whose glass may be wired to it in several ways.
    pub fn has_axes(&self) -> bool {
        self.profile.description().chip_count() == 1
            && self
                .settings()
                .iter()
                .any(|setting| OF_SEGMENTS.contains(&setting.key))
    }

    /// A copy with some values changed, unless it then fails its checks.
    pub fn edited(&self, edits: &[(String, Value)]) -> Option<Described> {
        Some(
            Families::built_in()
                .read_value(&edit(&self.file, edits))
                .ok()?
                .profile,
        )
    }

    pub fn is_oled(&self) -> bool {
        let members = ALL.iter().filter(|entry| entry.family() == self.family());
        members
            .filter_map(|entry| entry.module().look)
            .any(|look| look.is_oled())
    }
}

impl Setting {
    /// Every value that it can have, or none if it is a number.
    pub fn choices(&self) -> Vec<Value> {
        match self.kind {
            FactKind::Word(words) => words.iter().map(|word| word.text.into()).collect(),
            FactKind::Flag => vec![false.into(), true.into()],
            _ => Vec::new(),
        }
    }
}

/// Skips the values that the file has no place for.
pub fn edit(file: &Value, edits: &[(String, Value)]) -> Value {
    let mut file = file.clone();
    for (pointer, value) in edits {
        if let Some(place) = file.pointer_mut(pointer) {
            place.clone_from(value);
        }
    }
    file
}

/// The built-in profiles, and every candidate that has been made from them.
pub struct Catalogue {
    pub built_in: Vec<Rc<Candidate>>,
    /// The profiles as they are listed, in the same order.
    pub originals: Vec<Described>,
    made: HashMap<String, Option<Rc<Candidate>>>,
}

impl Default for Catalogue {
    fn default() -> Self {
        let mut catalogue = Self {
            built_in: Vec::new(),
            originals: Vec::new(),
            made: HashMap::new(),
        };
        let families = Families::built_in();
        for profile in ALL.iter().filter_map(|entry| families.describe(entry)) {
            if let Some(candidate) = catalogue.candidate(essentials(&profile)) {
                catalogue.built_in.push(candidate);
                catalogue.originals.push(profile);
            }
        }
        catalogue
    }
}

impl Catalogue {
    /// `None` if the file fails its checks.
    pub fn candidate(&mut self, file: Value) -> Option<Rc<Candidate>> {
        let id = self.made.len();
        let made = self.made.entry(file.to_string()).or_insert_with(|| {
            let profile = Families::built_in().read_value(&file).ok()?.profile;
            Some(Rc::new(Candidate {
                id,
                file,
                profile,
                ladder: OnceCell::new(),
            }))
        });
        made.clone()
    }

    pub fn edited(&mut self, base: &Candidate, edits: &[(String, Value)]) -> Option<Rc<Candidate>> {
        self.candidate(edit(&base.file, edits))
    }

    pub fn family(&self, family: &str) -> impl Iterator<Item = &Rc<Candidate>> {
        self.built_in
            .iter()
            .filter(move |other| other.family() == family)
    }

    /// What the family's profiles have at a pointer, without repeats.
    pub fn values(&self, family: &str, pointer: &str) -> Vec<Value> {
        let mut values = Vec::new();
        for value in self
            .family(family)
            .filter_map(|other| other.file.pointer(pointer))
        {
            if !values.contains(value) {
                values.push(value.clone());
            }
        }
        values
    }
}

/// A profile's file, without the facts of the particular module, nor those that follow from others.
fn essentials(profile: &Described) -> Value {
    let (whole, family) = (profile.to_value(), profile.entry().family());
    let mut file = json!({});
    for key in [
        "controller",
        "width",
        "height",
        "buses",
        "duty",
        "bias",
        family,
    ] {
        file[key] = whole[key].clone();
    }
    if let Some(settings) = file[family].as_object_mut() {
        let derived = Keys::of(profile).derived;
        settings.retain(|key, _| !derived.contains(&key.as_str()));
    }
    file
}

/// Lists a family's settings, but for those in lists.
struct Keys {
    prefix: String,
    settings: Vec<Setting>,
    derived: Vec<&'static str>,
}

impl Keys {
    fn of(profile: &Described) -> Self {
        let prefix = format!("/{}", profile.entry().family());
        let mut keys = Self {
            prefix,
            settings: Vec::new(),
            derived: Vec::new(),
        };
        profile.description().facts(&mut keys);
        keys
    }
}

impl Form for Keys {
    fn value(
        &mut self,
        Fact { key, derived, .. }: Fact,
        kind: FactKind,
        value: FactValue,
    ) -> FactValue {
        match derived {
            true => self.derived.push(key),
            false => self.settings.push(Setting {
                key,
                pointer: format!("{}/{key}", self.prefix),
                kind,
            }),
        }
        value
    }

    fn group(&mut self, fact: Fact, _: &str, members: &mut dyn FnMut(&mut dyn Form)) {
        if fact.derived {
            return self.derived.push(fact.key);
        }
        let outer = self.prefix.len();
        self.prefix += &format!("/{}", fact.key);
        members(self);
        self.prefix.truncate(outer);
    }

    fn list(
        &mut self,
        _: Fact,
        _: &str,
        length: usize,
        _: &mut dyn FnMut(usize, &mut dyn Form),
    ) -> usize {
        length
    }
}
