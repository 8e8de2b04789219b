//! The vendors' lists, joined at compile time, so that firmware links only the result.

use glcd_core::module::Entry;

use crate::{Part, vendors::VENDORS};

/// One line of a vendor's list.
pub type Listed = (Entry, Part);

/// A vendor's list, from the names of its profiles.
macro_rules! listed {
    ($($profile:ident),+ $(,)?) => {
        &[$(($profile.entry(), crate::listing::only(crate::parts![$profile]))),+]
    };
}

pub(crate) use listed;

#[expect(clippy::indexing_slicing, reason = "evaluated as the crate is built")]
pub const fn only(parts: &[Part]) -> Part {
    parts[0]
}

const fn line(mut index: usize) -> Option<Listed> {
    let mut vendors = VENDORS;
    while let [lines, later @ ..] = vendors {
        if let Some((_, [line, ..])) = lines.split_at_checked(index) {
            return Some(*line);
        }
        index -= lines.len();
        vendors = later;
    }
    None
}

const COUNT: usize = {
    let mut count = 0;
    while line(count).is_some() {
        count += 1;
    }
    count
};

#[expect(clippy::indexing_slicing, reason = "evaluated as the crate is built")]
const JOINED: ([Entry; COUNT], [Part; COUNT]) = {
    let (entry, part) = VENDORS[0][0];
    let (mut entries, mut parts, mut index) = ([entry; COUNT], [part; COUNT], 0);
    while let Some(line) = line(index) {
        (entries[index], parts[index]) = line;
        index += 1;
    }
    (entries, parts)
};

// Copies, or each would point into the pair and link the other.
pub const ENTRIES: &[Entry] = &{ JOINED.0 };
pub const PARTS: &[Part] = &{ JOINED.1 };
