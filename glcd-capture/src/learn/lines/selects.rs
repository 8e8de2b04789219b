//! Which patterns of the select lines name a chip, which name several, and which none.

use glcd_sim::Time;

use crate::learn::notes::Notes;

pub const MAX_LINES: usize = 4;
/// A pattern has a bit for each line, CS1 lowest, that is set if the line is high.
pub const PATTERNS: usize = 1 << MAX_LINES;

/// What firmware did under one pattern.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// How many patterns were used before it first was.
    pub rank: Option<u32>,
    pub was_turned_on: bool,
    pub bytes: u64,
    pub has_dots: bool,
    /// For how long the lines were at it.
    pub held: Time,
}

/// How the select lines choose a chip.
pub struct Decoding {
    /// One for each chip, in the order that is likeliest if the picture does not tell.
    pub patterns: Vec<u8>,
    pub idle: Option<u8>,
    lines: usize,
    /// The lines that tell chips apart.
    varying: u8,
    /// The level at which each chip's own line selects it, unless the selects are coded.
    active_high: Option<bool>,
}

impl Decoding {
    /// The commonest wiring of `count` chips.
    pub fn usual(count: usize, notes: &mut Notes) -> Self {
        let (all, active_high) = ((1u8 << count) - 1, count <= 2);
        let idle = if active_high { 0 } else { all };
        notes.infer("chips", "Start-up bytes do not show the selects, so they are the commonest. If the picture is blank or its parts are swapped, try with_selects_inverted.");
        Self {
            patterns: (0..count).map(|line| idle ^ 1 << line).collect(),
            idle: Some(idle),
            lines: count,
            varying: all,
            active_high: Some(active_high),
        }
    }

    /// `last` is the pattern at the end of the recording, and `count` the chips that the size needs.
    pub fn of(
        usage: &[Usage; PATTERNS],
        last: u8,
        lines: usize,
        count: Option<usize>,
        notes: &mut Notes,
    ) -> Self {
        let of = |pattern: u8| usage[usize::from(pattern)];
        let mut used: Vec<_> = (0..PATTERNS as u8)
            .filter(|&pattern| of(pattern).rank.is_some())
            .collect();
        used.sort_by_key(|&pattern| of(pattern).rank);
        let first = used.first().copied().unwrap_or(last);
        // Two lines mean two chips, even if the firmware never told them apart.
        let count = count.or((used.len() == 1 && lines > 1).then_some(2));
        if used.len() == 1 && lines > 1 && count == Some(2) && first & 1 == first >> 1 & 1 {
            notes.infer("chips", "Both were always written at once, so CS1 is taken to be the left one. If the halves are swapped, swap their selects.");
            let idle = !first & 0b11;
            return Self {
                patterns: vec![idle ^ 0b01, idle ^ 0b10],
                idle: Some(idle),
                lines: 2,
                varying: 0b11,
                active_high: Some(idle == 0),
            };
        }
        // The pattern that the lines rest at, or pass through for longest, names no chip.
        let unused = (0..PATTERNS as u8).filter(|pattern| !used.contains(pattern));
        let rest = unused
            .filter(|&pattern| pattern == last || of(pattern).held > Time::ZERO)
            .max_by_key(|&pattern| (pattern == last, of(pattern).held));
        let varying = used
            .iter()
            .fold(0, |lines, pattern| lines | pattern ^ first);

        let steady = first & !varying;
        let (all_low, all_high) = (steady, steady | varying);
        let each_line = (0..MAX_LINES)
            .map(|line| 1u8 << line)
            .filter(|line| varying & line != 0);
        let singles = |active_high: bool| -> Vec<u8> {
            each_line
                .clone()
                .map(|line| {
                    if active_high {
                        all_low ^ line
                    } else {
                        all_high ^ line
                    }
                })
                .collect()
        };
        // Firmware treats its chips alike. A pattern that gets less, or gets what the others lack, is for them all.
        let is_chip = |pattern: u8, peers: &[u8]| {
            let own = of(pattern);
            let is_alike = |&peer: &u8| of(peer).was_turned_on == own.was_turned_on;
            let is_cleared_alike =
                own.was_turned_on && peers.iter().all(|&peer| of(peer).bytes >= own.bytes);
            own.bytes > 0 && peers.iter().all(is_alike) && (own.has_dots || is_cleared_alike)
        };
        let has_own_lines = |active_high: &bool| {
            let chips = singles(*active_high);
            let mut others = used.iter().filter(|pattern| !chips.contains(pattern));
            chips.len() >= 2
                && chips.iter().all(|chip| used.contains(chip))
                && count.map_or_else(
                    || chips.len() > 2 || !others.any(|&other| is_chip(other, &chips)),
                    |count| count == chips.len(),
                )
        };
        // With two lines both levels fit. The one that firmware writes to both chips at is the active one.
        let weight = |pattern: u8| {
            (
                of(pattern).was_turned_on,
                of(pattern).bytes,
                of(pattern).rank.is_some(),
                rest != Some(pattern),
            )
        };
        let (high, low) = (weight(all_high), weight(all_low));
        let active_high = [high >= low, high < low].into_iter().find(has_own_lines);
        let level_is_known = varying.count_ones() > 2 || high != low;

        let (mut patterns, idle) = match active_high {
            Some(active_high) => (
                singles(active_high),
                level_is_known.then_some(if active_high { all_low } else { all_high }),
            ),
            None => {
                let mut chips = used.clone();
                chips.sort_by_key(|&pattern| {
                    (
                        of(pattern).bytes == 0,
                        !of(pattern).has_dots && !of(pattern).was_turned_on,
                    )
                });
                let written = chips
                    .iter()
                    .filter(|&&pattern| of(pattern).bytes > 0 || of(pattern).was_turned_on)
                    .count();
                chips.truncate(count.unwrap_or(written).clamp(1, MAX_LINES));
                (chips, rest)
            }
        };
        // Firmware that starts its chips one by one goes from left to right. Otherwise CS1 is the left one.
        if idle.is_none()
            || active_high.is_none()
            || patterns.iter().all(|&pattern| of(pattern).was_turned_on)
        {
            patterns.sort_by_key(|&pattern| of(pattern).rank);
        }
        if patterns.is_empty() {
            patterns.push(first);
        }

        let moved = patterns
            .iter()
            .chain(&idle)
            .fold(varying, |lines, pattern| lines | pattern ^ first);
        let mut decoding = Self {
            // A line that never moves is not the module's.
            lines: if moved == 0 {
                lines.min(1)
            } else {
                8 - moved.leading_zeros() as usize
            },
            patterns,
            idle,
            varying,
            active_high,
        };
        decoding.complete(count, lines, notes);
        decoding
    }

    /// Finds patterns for the chips that the size needs, but firmware never wrote to.
    fn complete(&mut self, count: Option<usize>, recorded_lines: usize, notes: &mut Notes) {
        let Some(count) = count.filter(|&count| count > self.patterns.len()) else {
            return;
        };
        let seen = self.patterns.len();
        self.lines = self
            .lines
            .max(recorded_lines.min(count))
            .max(count.next_power_of_two().trailing_zeros() as usize);
        let mask = (1u8 << self.lines) - 1;
        self.patterns
            .iter_mut()
            .for_each(|pattern| *pattern &= mask);
        let ones = self.patterns[0].count_ones();
        let mut free: Vec<_> = (0..=mask)
            .filter(|pattern| !self.patterns.contains(pattern))
            .collect();
        free.sort_by_key(|&pattern| (Some(pattern) == self.idle, pattern.count_ones() != ones));
        self.patterns.extend(free.into_iter().take(count - seen));
        self.idle = self
            .idle
            .filter(|idle| !self.patterns.contains(&(idle & mask)));
        self.active_high = None;
        notes.infer("chips", format!("Only {seen} of {count} were written to, so the selects of the rest are guesses. Record every select line while a whole screen is drawn."));
    }

    /// The line that the chip at `pattern` listens to and its active level, unless the selects are coded.
    pub fn own_line(&self, pattern: u8) -> Option<(usize, bool)> {
        let active_high = self.active_high?;
        let active = if active_high { pattern } else { !pattern } & self.varying;
        Some((active.trailing_zeros() as usize, active_high))
    }

    /// A pattern as a profile file spells it.
    pub fn levels(&self, pattern: u8) -> Vec<&'static str> {
        (0..self.lines)
            .map(|line| {
                if pattern >> line & 1 == 1 {
                    "high"
                } else {
                    "low"
                }
            })
            .collect()
    }
}
