//! Finding a profile from what a person typed.

use anyhow::{Result, anyhow};
use glcd_profiles::{BUILT_IN, Profile};

use crate::input::fold;

const SUGGESTIONS: usize = 4;
/// Under this share of letters in common, a suggestion is only noise.
const LEAST_LIKENESS: f64 = 0.45;

/// The profile called `name`, or an error that names the nearest.
pub fn find(name: &str) -> Result<Profile> {
    BUILT_IN.by_name(name).map_err(|_| {
        let advice = match nearest(name).join(", ") {
            names if names.is_empty() => String::new(),
            names => format!(" The nearest: {names}."),
        };
        anyhow!("no profile is called {name:?}.{advice} `glcd list` shows them all")
    })
}

fn nearest(typed: &str) -> Vec<&'static str> {
    let typed = fold(typed);
    let mut scored: Vec<_> = BUILT_IN
        .iter()
        .map(|profile| (likeness(&typed, &fold(profile.name())), profile.name()))
        .filter(|&(likeness, _)| likeness >= LEAST_LIKENESS)
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored
        .into_iter()
        .take(SUGGESTIONS)
        .map(|(_, name)| name)
        .collect()
}

/// People leave off a vendor's prefix and add an order code, so a whole name within the other
/// counts for more than any misspelling.
fn likeness(typed: &str, known: &str) -> f64 {
    let nested = typed.len() >= 3 && (known.contains(typed) || typed.contains(known));
    strsim::normalized_damerau_levenshtein(typed, known) + f64::from(u8::from(nested))
}
