//! Numbers with units, as VCD writers and people spell them.

use glcd_sim::Time;

/// The length of one step of a recording's clock.
#[derive(Clone, Copy)]
pub struct Timescale {
    femtoseconds: u64,
}

impl Timescale {
    /// Reads `1ns`, `100 ps` and, beyond the standard, `62.5 ns`.
    pub fn parse(text: &str) -> Option<Self> {
        let (number, unit) = split(text)?;
        let power = match unit.strip_suffix("ec").unwrap_or(&unit) {
            "s" => 15,
            "ms" => 12,
            "us" | "µs" | "μs" => 9,
            "ns" => 6,
            "ps" => 3,
            "fs" => 0,
            _ => return None,
        };
        let femtoseconds = (number * 10_f64.powi(power)).round();
        (1.0..u64::MAX as f64)
            .contains(&femtoseconds)
            .then_some(Self {
                femtoseconds: femtoseconds as u64,
            })
    }

    /// The time of a stamp such as `1250` or `1250.5`; none if it is no number or too late.
    pub fn time(self, stamp: &[u8]) -> Option<Time> {
        let mut parts = stamp.splitn(2, |&byte| byte == b'.');
        let whole = parts.next().filter(|digits| !digits.is_empty())?;
        let step = u128::from(self.femtoseconds);
        let mut femtoseconds = u128::from(integer(whole)?) * step;
        if let Some(fraction) = parts.next() {
            femtoseconds = femtoseconds.checked_add(
                u128::from(integer(fraction)?) * step
                    / 10_u128.checked_pow(fraction.len() as u32)?,
            )?;
        }
        let picoseconds = u64::try_from(femtoseconds / 1000).ok()?;
        (picoseconds <= MAX_PICOSECONDS).then(|| Time::from_ps(picoseconds))
    }

    /// One step, and at least the picosecond in which the simulator counts.
    pub fn step(self) -> Time {
        Time::from_ps(self.femtoseconds.div_ceil(1000))
    }
}

/// How long a recording may be: it leaves the simulator's clock room to add delays.
pub const MAX_DAYS: u64 = 100;
const MAX_PICOSECONDS: u64 = MAX_DAYS * 86_400 * 1_000_000_000_000;

/// A span of time such as `12.5ms`.
pub fn duration(text: &str) -> Option<Time> {
    Timescale::parse(text).map(Timescale::step)
}

/// A rate such as `24MHz`, `1.5 M` or `16000000`.
pub fn hertz(rate: &str) -> Option<f64> {
    let (number, unit) = split(rate)?;
    let prefix = ["hz", "sa/s", "s/s", "sps"]
        .iter()
        .find_map(|name| unit.strip_suffix(name))
        .unwrap_or(&unit);
    let power = ["", "k", "m", "g"]
        .iter()
        .position(|&known| known == prefix)?;
    Some(number * 1000_f64.powi(power as i32))
}

/// The period of a sample rate, spelt as for [`hertz`].
pub fn sample_period(rate: &str) -> Option<Time> {
    let hertz = hertz(rate)?;
    (1.0..=1e12)
        .contains(&hertz)
        .then(|| Time::from_ps((1e12 / hertz).ceil() as u64))
}

/// The leading number, and the rest in lower case.
fn split(text: &str) -> Option<(f64, String)> {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    Some((
        text[..text.len() - unit.len()].parse().ok()?,
        unit.trim().to_lowercase(),
    ))
}

fn integer(digits: &[u8]) -> Option<u64> {
    digits.iter().try_fold(0_u64, |sum, &digit| {
        sum.checked_mul(10)?
            .checked_add(char::from(digit).to_digit(10)?.into())
    })
}
