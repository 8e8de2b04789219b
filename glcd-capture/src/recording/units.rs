//! Numbers with units, as recorders, spreadsheets and people spell them.

use std::fmt;
use std::str::FromStr;

use glcd_sim::Time;

/// A time as a file has it, which may lie before zero or count from 1970.
pub type Picoseconds = i128;

pub const SECOND: Picoseconds = 1_000_000_000_000;
/// How long a recording may be: it leaves the simulator's clock room to add delays.
pub const MAX_DAYS: i128 = 100;
pub const MAX_SPAN: Picoseconds = MAX_DAYS * 86_400 * SECOND;

/// The length of one step of a recording's clock, such as `"1ns".parse()?`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Timescale {
    femtoseconds: u64,
}

/// Reads `1ns`, `100 ps` and, beyond the VCD standard, `62.5 ns`.
impl FromStr for Timescale {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        split(text)
            .and_then(|(number, unit)| {
                Some((number * Self::unit(&unit)?.femtoseconds as f64).round())
            })
            .filter(|femtoseconds| (1.0..u64::MAX as f64).contains(femtoseconds))
            .map(|femtoseconds| Self {
                femtoseconds: femtoseconds as u64,
            })
            .ok_or("expected a time above zero with its unit, such as 1ns")
    }
}

impl Timescale {
    pub(super) const SECONDS: Self = Self {
        femtoseconds: 10_u64.pow(15),
    };

    /// The unit called `ms`, `msec` or `milliseconds`, and so on.
    pub(super) fn unit(name: &str) -> Option<Self> {
        let prefix = ["seconds", "sec", "s"]
            .iter()
            .find_map(|end| name.strip_suffix(end))?;
        let power = match prefix {
            "" => 15,
            "m" | "milli" => 12,
            "u" | "µ" | "μ" | "micro" => 9,
            "n" | "nano" => 6,
            "p" | "pico" => 3,
            "f" | "femto" => 0,
            _ => return None,
        };
        Some(Self {
            femtoseconds: 10_u64.pow(power),
        })
    }

    /// The time of a stamp such as `1250`, `-0,25` or `1.5E-06`; none if it is no number.
    pub(super) fn time(self, stamp: &[u8]) -> Option<Picoseconds> {
        let (mantissa, exponent) = decimal(stamp)?;
        let scaled = mantissa.checked_mul(self.femtoseconds.into())?;
        match exponent - 3 {
            up @ 0.. => scaled.checked_mul(10_i128.checked_pow(up as u32)?),
            down => Some(
                10_i128
                    .checked_pow(down.unsigned_abs())
                    .map_or(0, |divisor| scaled / divisor),
            ),
        }
    }

    /// One step, and at least the picosecond in which the simulator counts.
    pub fn step(self) -> Time {
        Time::from_ps(self.femtoseconds.div_ceil(1000))
    }
}

/// A rate such as `"24MHz".parse()?`, from 1 Hz to 1 THz.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rate {
    pub(super) hertz: u64,
}

impl FromStr for Rate {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        hertz(text)
            .filter(|hertz| (1.0..=1e12).contains(hertz))
            .map(|hertz| Self {
                hertz: hertz.round() as u64,
            })
            .ok_or("expected a sample rate such as 24MHz")
    }
}

impl Rate {
    /// Samples a second.
    pub fn hertz(self) -> u64 {
        self.hertz
    }

    /// The time between samples, rounded up.
    pub fn period(self) -> Time {
        Time::from_ps((SECOND as u64).div_ceil(self.hertz))
    }

    /// When the sample numbered `index` was taken.
    pub(super) fn time(self, index: u64) -> Picoseconds {
        i128::from(index) * SECOND / i128::from(self.hertz)
    }
}

/// As `--sample-rate` takes it, such as `24MHz`.
impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = (self.hertz.ilog10() / 3).min(3);
        let number = self.hertz as f64 / 1000_f64.powi(power as i32);
        write!(f, "{number}{}Hz", ["", "k", "M", "G"][power as usize])
    }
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

/// The leading number, and the rest in lower case.
fn split(text: &str) -> Option<(f64, String)> {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    Some((
        text[..text.len() - unit.len()].parse().ok()?,
        unit.trim().to_lowercase(),
    ))
}

/// A number as digits and a power of ten, exactly: a float would lose nanoseconds in a long capture.
pub fn decimal(text: &[u8]) -> Option<(i128, i32)> {
    let (sign, text) = match text {
        // The second is the typographer's minus.
        [b'-', rest @ ..] | [0xE2, 0x88, 0x92, rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, text),
    };
    let (mut mantissa, mut exponent, mut in_fraction, mut has_digit) = (0_i128, 0, false, false);
    for (index, &byte) in text.iter().enumerate() {
        match byte {
            b'0'..=b'9' => {
                has_digit = true;
                // Digits past the 22nd are finer than a picosecond, even when counted from 1970.
                if mantissa < 10_i128.pow(21) {
                    mantissa = mantissa * 10 + i128::from(byte - b'0');
                } else {
                    exponent += 1;
                }
                exponent -= i32::from(in_fraction);
            }
            b'.' | b',' if !in_fraction => in_fraction = true,
            b'e' | b'E' => {
                let power: i16 = std::str::from_utf8(&text[index + 1..]).ok()?.parse().ok()?;
                exponent += i32::from(power);
                break;
            }
            _ => return None,
        }
    }
    has_digit.then_some((sign * mantissa, exponent))
}

/// A date and time such as `2021-03-04T12:00:00.000000040+00:00`, from an arbitrary zero.
/// The zone is the same all through a file, so it is left out.
pub fn timestamp(text: &[u8]) -> Option<Picoseconds> {
    let (date, time) = std::str::from_utf8(text).ok()?.split_once(['T', ' '])?;
    let number = |text: &str| text.parse::<u16>().ok().map(i128::from);
    let mut date = date.splitn(3, '-').map(number);
    let (year, month, day) = (date.next()??, date.next()??, date.next()??);
    let mut time = time.split(['Z', '+', '-']).next()?.splitn(3, ':');
    let (hour, minute) = (number(time.next()?)?, number(time.next()?)?);
    let seconds = Timescale::SECONDS.time(time.next()?.as_bytes())?;
    // With years that start in March, the leap day comes last.
    let (year, month) = if month < 3 {
        (year - 1, month + 9)
    } else {
        (year, month - 3)
    };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    (((days * 24 + hour) * 60 + minute) * 60 * SECOND).checked_add(seconds)
}
