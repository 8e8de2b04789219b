//! Choosing the stripes whose edge tells the most wirings apart.

use super::information;

/// How many patterns are tried, for few wirings and for many.
const PATTERNS: (u64, u64) = (16, 4);
/// How many lines the user may have to count.
const DEPTHS: [usize; 2] = [4, 5];
/// With more wirings than this, a pattern at random splits them evenly enough.
const FEW: usize = 400;

/// Whether each line of the frame is lit.
pub type Pattern = [bool; 256];
/// The line of the frame that each line of a glass shows, and how likely that glass is.
type Glass<'a> = (&'a [Option<u8>], f64);

/// A pattern, and where to look at it.
pub struct Stripes {
    pub pattern: Pattern,
    pub from_end: bool,
    pub depth: usize,
    /// How likely each [`edge`] is.
    pub weights: Vec<f64>,
    worth: f64,
}

impl Stripes {
    /// `None` if every glass looks the same.
    pub fn best(glasses: &[Glass<'_>]) -> Option<Self> {
        let views = [false, true]
            .into_iter()
            .flat_map(|from_end| DEPTHS.map(|depth| (from_end, depth)));
        let is_few = glasses.len() <= FEW;
        let patterns: Vec<_> = (0..if is_few { PATTERNS.0 } else { PATTERNS.1 })
            .map(random)
            .collect();
        let of_view = views.filter_map(|(from_end, depth)| {
            let all = patterns
                .iter()
                .map(|&pattern| Self::new(pattern, from_end, depth, glasses));
            let best = all.max_by(|a, b| a.worth.total_cmp(&b.worth))?;
            Some(if is_few { best.improved(glasses) } else { best })
        });
        of_view
            .max_by(|a, b| a.worth.total_cmp(&b.worth))
            .filter(|best| best.worth > 0.0)
    }

    fn new(pattern: Pattern, from_end: bool, depth: usize, glasses: &[Glass<'_>]) -> Self {
        let mut weights = vec![0.0; 1 << depth];
        for (lines, weight) in glasses {
            weights[edge(lines, &pattern, from_end, depth)] += weight;
        }
        // A longer count must earn its trouble.
        let worth = information(weights.iter().copied()) * (1.0 - depth as f64 / 100.0);
        Self {
            pattern,
            from_end,
            depth,
            weights,
            worth,
        }
    }

    /// Flips each line that is near an edge, where that helps.
    fn improved(mut self, glasses: &[Glass<'_>]) -> Self {
        let mut near = Vec::new();
        for (lines, _) in glasses {
            near.extend(inwards(lines, self.from_end).flatten().take(self.depth));
        }
        near.sort_unstable();
        near.dedup();
        for line in near {
            let mut pattern = self.pattern;
            pattern[usize::from(line)] ^= true;
            let flipped = Self::new(pattern, self.from_end, self.depth, glasses);
            if flipped.worth > self.worth {
                self = flipped;
            }
        }
        self
    }
}

fn inwards(lines: &[Option<u8>], from_end: bool) -> impl Iterator<Item = Option<u8>> {
    (0..lines.len()).map(move |index| {
        lines[if from_end {
            lines.len() - 1 - index
        } else {
            index
        }]
    })
}

/// A bit for each of `depth` lines. They begin with the outermost lit one, since nobody can see how
/// many dark ones lie beyond it.
pub fn edge(lines: &[Option<u8>], pattern: &Pattern, from_end: bool, depth: usize) -> usize {
    let (mut edge, mut taken) = (0, 0);
    for line in inwards(lines, from_end) {
        edge |= usize::from(line.is_some_and(|line| pattern[usize::from(line)])) << taken;
        taken += usize::from(edge != 0);
        if taken == depth {
            break;
        }
    }
    edge
}

/// Five lines in eight are lit, since a dark one at the edge makes two offsets look alike.
fn random(mut state: u64) -> Pattern {
    std::array::from_fn(|_| {
        state = (state ^ state >> 29)
            .wrapping_mul(0x5851_f42d_4c95_7f2d)
            .wrapping_add(0x1405_7b7e_f767_814f);
        state >> 61 < 5
    })
}
