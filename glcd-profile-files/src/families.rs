//! The controller families that a program knows.

use glcd_core::bus::Interface;
use glcd_core::module::{Entry, Family, Form, Module, ProfileError, Word};

use crate::Described;

/// The controller families whose profiles can be described and read.
///
/// ```
/// use glcd_profile_files::Families;
///
/// let entry = glcd_profiles::ALL.by_name("GDM12864A")?;
/// let profile = Families::built_in().describe(entry).unwrap();
///
/// assert_eq!(profile.description().chip_count(), 2);
/// # Ok::<(), glcd_profiles::LookupError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Families(pub(crate) Vec<Registration>);

impl Families {
    /// The families in `glcd_profiles::ALL`.
    pub fn built_in() -> Self {
        Self(vec![
            Registration::of::<glcd_ks0108::Ks0108Profile>(),
            Registration::of::<glcd_pcd8544::Pcd8544Profile>(),
            Registration::of::<glcd_sed1520::Sed1520Profile>(),
            Registration::of::<glcd_ssd1306::Ssd1306Profile>(),
            Registration::of::<glcd_st7565::St7565Profile>(),
            Registration::of::<glcd_st7920::St7920Profile>(),
            Registration::of::<glcd_t6963c::T6963cProfile>(),
            Registration::of::<glcd_uc1609::Uc1609Profile>(),
        ])
    }

    /// Adds the family whose profile type is `P`.
    #[must_use]
    pub fn with<P: Family>(mut self) -> Self {
        self.0.retain(|family| family.name != P::NAME);
        self.0.push(Registration::of::<P>());
        self
    }

    /// `None` if the profile is of another family.
    pub fn describe(&self, entry: impl Into<Entry>) -> Option<Described> {
        let entry = entry.into();
        self.0.iter().find_map(|family| (family.describe)(entry))
    }

    /// The part number of every controller, family by family.
    ///
    /// ```
    /// assert!(glcd_profile_files::Families::built_in().chips().any(|chip| chip == "SH1106"));
    /// ```
    pub fn chips(&self) -> impl Iterator<Item = &'static str> {
        let words = self.0.iter().flat_map(|family| family.chips);
        words.map(|word| word.text)
    }
}

type Build =
    fn(Module, &str, &'static [Interface], &mut dyn Form) -> Result<Described, ProfileError>;

/// What a [`Family`] says, without its type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Registration {
    pub name: &'static str,
    pub chips: &'static [Word],
    pub lcd_voltage: Option<&'static str>,
    pub rust_profile: &'static str,
    pub rust_spec: &'static str,
    pub rust_interfaces: Option<&'static str>,
    pub rust_driver: &'static str,
    pub build: Build,
    describe: fn(Entry) -> Option<Described>,
}

impl Registration {
    pub fn of<P: Family>() -> Self {
        Self {
            name: P::NAME,
            chips: P::CHIPS,
            lcd_voltage: P::LCD_VOLTAGE,
            rust_profile: P::RUST_PROFILE,
            rust_spec: P::RUST_SPEC,
            rust_interfaces: P::RUST_INTERFACES,
            rust_driver: P::RUST_DRIVER,
            build: |module, chip, interfaces, form| {
                let profile = P::from_facts(module, chip, interfaces, form)?;
                Ok(Described::of(Box::leak(Box::new(profile))))
            },
            describe: |entry| entry.profile::<P>().map(Described::of),
        }
    }
}
