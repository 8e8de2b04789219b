//! Finding a profile from what a person typed.

use std::path::Path;

use anyhow::{Error, Result, anyhow};
use glcd_core::{bus::Interface, module::Module};
use glcd_profile_files::{Described, Families, table};
use glcd_profiles::ALL;

use super::{built_in, chips, file, list};
use crate::{input::fold, output};

const SUGGESTIONS: usize = 4;
/// Under this share of letters in common, a suggestion is only noise.
const LEAST_LIKENESS: f64 = 0.45;
/// A shorter part of a name matches by chance.
const SHORTEST_PART: usize = 3;

/// The words of a U8g2 constructor that name the library, the buffer or the bus, not the module.
const U8G2_EXTRAS: &str = "U8G2 U8X8 SETUP D 1 2 F P S 2ND 3W 4W HW SW SPI I2C 6800 8080";

/// The profile with that whole name, in that file, or of that U8g2 constructor.
pub fn exactly(typed: &str) -> Result<Option<Described>> {
    if let Ok(entry) = ALL.by_name(typed) {
        return Ok(Families::built_in().describe(entry));
    }
    let wanted = u8g2_module(typed);
    let of_constructor = built_in().into_iter().find(|profile| {
        let mut names = profile.entry().module().u8g2_names.iter();
        names.any(|name| u8g2_module(name) == wanted)
    });
    // A pasted constructor may have comments, and so slashes, among its arguments.
    if file::is_path(typed) && (of_constructor.is_none() || !typed.contains('(')) {
        return file::read(Path::new(typed)).map(Some);
    }
    // U8g2 has I2C constructors for modules that lack it, and owners of other boards use those.
    let entry = of_constructor.map(|profile| profile.entry());
    if let Some(entry) = entry.filter(|entry| !entry.controller().offers(Interface::I2c)) {
        if typed.to_ascii_uppercase().contains("_I2C") {
            output::remark(format_args!(
                "note: {} has no I2C. `glcd list --bus i2c` shows the modules that do",
                entry.name()
            ));
        }
    }
    Ok(of_constructor)
}

/// The words that name the module, from a constructor's name or a whole line that calls it.
fn u8g2_module(typed: &str) -> Vec<String> {
    let name = typed
        .trim_start_matches(['/', ' '])
        .split([' ', '('])
        .next();
    let words = name
        .unwrap_or_default()
        .split('_')
        .map(str::to_ascii_uppercase);
    words
        .filter(|word| !U8G2_EXTRAS.split(' ').any(|extra| extra == word))
        .collect()
}

/// Its name, and the markings that it is sold under, without case or punctuation.
fn labels(module: &Module) -> impl Iterator<Item = String> {
    let markings = module.sold_as.iter().copied();
    markings.chain([module.name]).map(fold)
}

/// The one profile with `typed` in its name or in a marking that it is sold under, or else with that
/// controller.
pub fn by_part(typed: &str) -> Result<Described> {
    let part = fold(typed);
    let labels = |profile: &Described| labels(profile.entry().module());
    let mut matches = built_in();
    matches.retain(|profile| {
        part.len() >= SHORTEST_PART && labels(profile).any(|label| label.contains(&part))
    });
    let equivalent = chips::equivalent(typed);
    if matches.is_empty() || equivalent.is_some() {
        matches = built_in();
        matches.retain(|profile| match (equivalent, profile.description().chip()) {
            (Some(wanted), chip) => chip.starts_with(wanted),
            (None, chip) => fold(chip) == part,
        });
    }
    matches.sort_by_key(|profile| !labels(profile).any(|label| label == part));
    match matches[..] {
        [] => Err(unknown(typed)),
        [only] => {
            let name = only.entry().name();
            output::remark(format_args!("note: {typed:?} is taken to mean {name}"));
            Ok(only)
        }
        _ => Err(ambiguous(typed, &matches)),
    }
}

fn ambiguous(typed: &str, matches: &[Described]) -> Error {
    let family = |profile: &Described| profile.entry().family();
    let advice = if matches
        .windows(2)
        .all(|pair| family(&pair[0]) == family(&pair[1]))
    {
        "Give the whole name."
    } else {
        "Their controllers differ, and so do their pins: find out which yours is before you apply \
         power. `glcd show NAME` has each one's pins and traps."
    };
    let rows = table("  ", matches.iter().map(list::row));
    anyhow!("{typed:?} fits {} modules:\n{rows}{advice}", matches.len())
}

/// The error for a name that nothing has. It names the nearest.
pub fn unknown(name: &str) -> Error {
    let advice = match nearest(name).join(", ") {
        names if names.is_empty() => String::new(),
        names => format!(" The nearest: {names}."),
    };
    anyhow!("no profile is called {name:?}.{advice} `glcd list` shows them all")
}

fn nearest(typed: &str) -> Vec<&'static str> {
    let (constructor, typed) = (fold(&u8g2_module(typed).concat()), fold(typed));
    let score = |module: &Module| {
        let by_label = labels(module).map(|label| likeness(&typed, &label));
        let u8g2_names = module.u8g2_names.iter();
        let by_constructor = u8g2_names.map(|name| likeness(&constructor, &fold(name)));
        // Only what was typed as a constructor is compared with constructors.
        let by_constructor = by_constructor.filter(|_| constructor != typed);
        by_label.chain(by_constructor).fold(0.0, f64::max)
    };
    let mut scored: Vec<_> = ALL
        .iter()
        .map(|profile| (score(profile.module()), profile.name()))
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
    let nested = typed.len() >= SHORTEST_PART && (known.contains(typed) || typed.contains(known));
    strsim::normalized_damerau_levenshtein(typed, known) + f64::from(u8::from(nested))
}
