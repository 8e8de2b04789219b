//! Look-up by name, among any families.

use glcd_core::module::Entry;

use crate::{
    LookupError, listing,
    name::{fail_the_build, same_name},
};

/// Every profile in this crate, with all of its facts, for programs on the host.
///
/// In firmware it links every pinout and every sentence: use [`named`](crate::named) there.
pub const ALL: OpenCatalogue = OpenCatalogue::new(listing::ENTRIES);

/// Looks a name up at compile time, in [`ALL`] or in the [`OpenCatalogue`] given first. Only that
/// module and its family are linked.
///
/// ```
/// assert_eq!(glcd_profiles::entry!("ea dogm128").name(), "EA-DOGM128");
/// ```
///
/// ```compile_fail
/// let typo = glcd_profiles::entry!("GDM12846A");
/// ```
#[macro_export]
macro_rules! entry {
    ($name:expr $(,)?) => {
        $crate::entry!($crate::ALL, $name)
    };
    ($catalogue:expr, $name:expr $(,)?) => {{
        const FOUND: $crate::Entry = $catalogue.by_name_or_fail_the_build($name);
        FOUND
    }};
}

/// The part of [`ALL`] that belongs to some families, named by their profile types. Firmware links
/// no others.
///
/// ```
/// use glcd::{profiles::{OpenCatalogue, families}, st7565::St7565Profile};
///
/// const MODULES: OpenCatalogue = families![St7565Profile];
///
/// assert!(MODULES.by_name("EA-DOGM128").is_ok());
/// assert!(MODULES.by_name("GDM12864A").is_err());
/// ```
#[macro_export]
macro_rules! families {
    ($($family:ty),+ $(,)?) => {{
        const NAMES: &[&str] = &[$(<$family as $crate::Family>::NAME),+];
        const ENTRIES: &[$crate::Entry] =
            &$crate::__entries_of::<{ $crate::__count_of(NAMES) }>(NAMES);
        $crate::OpenCatalogue::new(ENTRIES)
    }};
}

/// Profiles of any families, yours among them, that can be found by name.
///
/// Names match as in [`named`](crate::named), which firmware should use instead. A [`Board`](crate::Board) makes the driver.
///
/// ```
/// use glcd::ks0108::Ks0108Profile;
/// use glcd::profiles::{ALL, GDM12864A, OpenCatalogue};
///
/// const MINE: Ks0108Profile = GDM12864A.named("MY-LCD").with_halves_swapped().checked();
/// const MODULES: OpenCatalogue = ALL.with(&[MINE.entry()]);
///
/// assert_eq!(MODULES.by_name("my_lcd")?.name(), "MY-LCD");
/// assert!(MODULES.by_name("EA-DOGM128").is_ok());
/// # Ok::<(), glcd::profiles::LookupError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct OpenCatalogue {
    entries: &'static [Entry],
    base: Option<&'static OpenCatalogue>,
}

impl OpenCatalogue {
    /// Only these profiles, so firmware links no others, and no other families.
    ///
    /// ```
    /// use glcd::profiles::{OpenCatalogue, PCD8544_84X48, SH1106_128X64};
    ///
    /// const MODULES: OpenCatalogue = OpenCatalogue::new(&[PCD8544_84X48.entry(), SH1106_128X64.entry()]);
    /// assert_eq!(MODULES.iter().count(), 2);
    /// assert!(MODULES.by_name("EA-DOGM128").is_err());
    /// ```
    pub const fn new(entries: &'static [Entry]) -> Self {
        Self {
            entries,
            base: None,
        }
    }

    /// This catalogue and more profiles. Where names match, the added profile is the one found.
    pub const fn with(&'static self, entries: &'static [Entry]) -> Self {
        Self {
            base: Some(self),
            ..Self::new(entries)
        }
    }

    /// Every profile, the last added first.
    ///
    /// See the example on [`new`](Self::new).
    pub fn iter(&self) -> impl Iterator<Item = Entry> + use<> {
        core::iter::successors(Some(*self), |part| part.base.copied())
            .flat_map(|part| part.entries)
            .copied()
    }

    /// Looks a name up.
    ///
    /// # Errors
    ///
    /// [`LookupError::UnknownName`].
    ///
    /// See the example on [`new`](Self::new).
    pub const fn by_name(&self, name: &str) -> Result<Entry, LookupError> {
        let mut rest = *self;
        loop {
            match (rest.entries, rest.base) {
                ([entry, ..], _) if same_name(entry.name(), name) => return Ok(*entry),
                ([_, later @ ..], _) => rest.entries = later,
                ([], Some(base)) => rest = *base,
                ([], None) => return Err(LookupError::UnknownName),
            }
        }
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn by_name_or_fail_the_build(&self, name: &str) -> Entry {
        match self.by_name(name) {
            Ok(entry) => entry,
            Err(_) => fail_the_build(name),
        }
    }
}

/// Copies the entries of `families` into as many `slots` as there are, and counts them all.
const fn pick(families: &[&str], mut slots: &mut [Entry]) -> usize {
    let (mut entries, mut count) = (listing::ENTRIES, 0);
    while let [entry, later @ ..] = entries {
        entries = later;
        if !is_among(entry.family(), families) {
            continue;
        }
        count += 1;
        if let [slot, later @ ..] = slots {
            (*slot, slots) = (*entry, later);
        }
    }
    count
}

const fn is_among(wanted: &str, mut names: &[&str]) -> bool {
    while let [name, others @ ..] = names {
        if same_name(name, wanted) {
            return true;
        }
        names = others;
    }
    false
}

#[doc(hidden)]
pub const fn __count_of(families: &[&str]) -> usize {
    pick(families, &mut [])
}

#[doc(hidden)]
pub const fn __entries_of<const N: usize>(families: &[&str]) -> [Entry; N] {
    let mut entries = [crate::GDM12864A.entry(); N];
    pick(families, &mut entries);
    entries
}
