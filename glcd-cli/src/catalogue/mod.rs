//! Profiles, built in or from a file, as `glcd list` and `glcd show` present them.

mod chips;
mod file;
pub mod list;
mod search;
pub mod show;

use anyhow::Result;
use glcd_core::module::Entry;
use glcd_profile_files::{Described, Families};
use glcd_profiles::ALL;

/// The profile that `name` stands for: a built-in one's name, a U8g2 constructor, or a file's path.
pub fn look_up(name: &str) -> Result<Entry> {
    let found = search::exactly(name)?.ok_or_else(|| search::unknown(name))?;
    Ok(found.entry())
}

/// Every built-in profile, family by family.
pub fn built_in() -> Vec<Described> {
    let families = Families::built_in();
    let mut profiles: Vec<_> = ALL
        .iter()
        .filter_map(|entry| families.describe(entry))
        .collect();
    profiles.sort_by_key(|profile| (profile.entry().family(), profile.entry().name()));
    profiles
}
