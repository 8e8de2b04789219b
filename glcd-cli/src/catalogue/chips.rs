//! Controllers by name: glcd's own, and other makers' that take the same commands.

use glcd_profile_files::{Described, Families};

use crate::{input::fold, output};

/// Each of glcd's controllers that is also sold under other names, with those names.
const EQUIVALENTS: &[(&str, &[&str])] = &[
    ("KS0108", &["NT7108", "S6B0108", "AIP31108", "HD61202"]),
    ("ST7565", &["SED1565", "NT7534", "SPLC501"]),
    ("T6963C", &["UCI6963C"]),
];

/// The other names of a profile's controller. An ST7565R has the ST7565's.
pub fn other_names(profile: &Described) -> impl Iterator<Item = &'static str> + use<> {
    let chip = profile.description().chip();
    let rows = EQUIVALENTS
        .iter()
        .filter(move |(own, _)| chip.starts_with(own));
    rows.flat_map(|(_, others)| others.iter().copied())
}

/// Every name: glcd's own first.
pub fn all() -> Vec<&'static str> {
    let others = EQUIVALENTS
        .iter()
        .flat_map(|(_, others)| others.iter().copied());
    Families::built_in().chips().chain(others).collect()
}

/// If `typed` is another maker's chip, with or without a suffix such as the C of `NT7108C`, this says
/// which of glcd's it is driven as, and gives that one's name.
pub fn equivalent(typed: &str) -> Option<&'static str> {
    let typed = fold(typed);
    let is_typed = |name: &&&str| {
        let suffix = typed.strip_prefix(**name);
        suffix.is_some_and(|suffix| suffix.len() <= 2 && !suffix.starts_with(char::is_numeric))
    };
    EQUIVALENTS.iter().find_map(|(own, others)| {
        let other = others.iter().find(is_typed)?;
        output::remark(format_args!(
            "note: the {other} takes the {own}'s commands, so its modules use those profiles"
        ));
        Some(*own)
    })
}
