//! How finely a recording resolves time.

use glcd_sim::Time;

use super::units::{Picoseconds, Rate, SECOND};

/// What is known of the sample rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sampling {
    /// The file or the user states it.
    Stated(Rate),
    /// An analyser's export that states none. This is the slowest rate that fits its times.
    Inferred(Rate),
    /// The file may come from a simulation, so its times count as exact.
    Exact {
        step: Time,
        /// A slower rate that fits its times, in case it was sampled after all.
        fitting: Option<Rate>,
    },
}

impl Sampling {
    /// By how much a measured time may be wrong.
    pub fn period(self) -> Time {
        match self {
            Self::Stated(rate) | Self::Inferred(rate) => rate.period(),
            Self::Exact { step, .. } => step,
        }
    }
}

/// What a file says of its clock, before its times are seen.
#[derive(Clone, Copy)]
pub enum Clock {
    Stated(Rate),
    /// Sampled, at a rate that is not stated.
    Unstated,
    /// Counted in steps of this length.
    Steps(Time),
}

impl Clock {
    /// The sampling of a recording that begins with instants at `times`.
    pub fn sampling(self, times: &[Time]) -> Sampling {
        match self {
            Self::Stated(rate) => Sampling::Stated(rate),
            Self::Unstated => Sampling::Inferred(slowest_rate(times)),
            Self::Steps(step) => Sampling::Exact {
                step,
                fitting: Some(slowest_rate(times)).filter(|rate| rate.period() > step),
            },
        }
    }
}

/// The leading digits of the rates that analysers offer: round numbers, and clocks divided down.
const USUAL_RATES: [u64; 17] = [
    1000, 1200, 1250, 1500, 1600, 2000, 2400, 2500, 3000, 3125, 3200, 4000, 4800, 5000, 6000, 6250,
    8000,
];

/// The slowest rate at which every gap between `times` is a whole number of samples.
fn slowest_rate(times: &[Time]) -> Rate {
    // The first and last rows mark the ends of an export, which need not fall on a sample.
    let inner = times
        .get(1..times.len().saturating_sub(1))
        .unwrap_or_default();
    let gaps = inner.windows(2).map(|pair| (pair[1] - pair[0]).as_ps());
    let mut gaps: Vec<_> = gaps.filter(|&gap| gap > 0).collect();
    gaps.sort_unstable();
    gaps.dedup();

    let common = gaps.iter().copied().reduce(common_divisor).unwrap_or(1000);
    // Logic 2 rounds to nanoseconds, so 62.5 ns shows as 62 or 63. A float's last digit adds a picosecond.
    let rounding: Picoseconds = if common % 1000 == 0 {
        1000
    } else {
        common.min(1000) + 1
    }
    .into();
    let fits = |rate: &Rate| {
        let hertz = i128::from(rate.hertz);
        let slack = if 4 * rounding * hertz <= SECOND {
            rounding * hertz
        } else {
            0
        };
        gaps.iter()
            .map(|&gap| i128::from(gap) * hertz)
            .all(|samples| samples >= SECOND / 2 && (samples + slack) % SECOND <= 2 * slack)
    };
    let finest = Rate {
        hertz: (SECOND as u64 / common).max(1),
    };
    (1..=6)
        .flat_map(|power| {
            USUAL_RATES.map(|digits| Rate {
                hertz: digits * 10_u64.pow(power),
            })
        })
        .take_while(|rate| rate.hertz < finest.hertz && !gaps.is_empty())
        .find(fits)
        .unwrap_or(finest)
}

fn common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rate_shows_through_rounded_times() {
        for rate in [
            "500kHz", "1MHz", "6.25MHz", "12MHz", "16MHz", "24MHz", "50MHz", "125MHz", "500MHz",
        ] {
            let rate: Rate = rate.parse().unwrap();
            for rounding in [1, 1000] {
                let time = |index: u64| {
                    (rate.time(index * index + 7 * index / 2) as u64 + rounding / 2) / rounding
                        * rounding
                };
                let times: Vec<_> = (0..200).map(|index| Time::from_ps(time(index))).collect();
                assert_eq!(slowest_rate(&times), rate, "rounded to {rounding} ps");
            }
        }
    }
}
