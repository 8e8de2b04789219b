//! Fixed-point numbers as text, without `core::fmt`.

use crate::Theme;

/// How an integer is shown. With one decimal, 2168 is `216.8`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Format<'a> {
    pub(crate) decimals: u8,
    pub(crate) unit: &'a str,
}

impl<'a> Format<'a> {
    /// A whole number with no unit.
    pub const PLAIN: Self = Self::new(0, "");

    /// A number whose last `decimals` digits, at most 9, follow the decimal mark. The unit comes
    /// straight after it, so start the unit with a space if you want one.
    pub const fn new(decimals: u8, unit: &'a str) -> Self {
        let decimals = if decimals < 9 { decimals } else { 9 };
        Self { decimals, unit }
    }
}

/// An integer of up to 32 bits, signed or not. No other type can implement it.
pub trait Integer: Ranked {}

/// The methods of [`Integer`], kept out of the public API.
///
/// A rank is a `u32` that keeps the order of the values and the distances between them. With it,
/// one editor serves every type with no 64-bit arithmetic.
pub trait Ranked: Copy + Sync {
    /// The rank of 0.
    const ZERO: u32;
    fn rank(self) -> u32;
    fn from_rank(rank: u32) -> Self;
}

macro_rules! integers {
    ($zero:expr, $($type:ty),+) => {$(
        impl Integer for $type {}

        impl Ranked for $type {
            const ZERO: u32 = $zero;

            fn rank(self) -> u32 {
                self as u32 ^ Self::ZERO
            }

            fn from_rank(rank: u32) -> Self {
                (rank ^ Self::ZERO) as Self
            }
        }
    )+};
}

integers!(0, u8, u16, u32);
integers!(1 << 31, i8, i16, i32);

/// Holds the longest number and a long unit. It is the text editor's type too, so they share their code.
pub type Digits = heapless::String<64>;

/// A number and its format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantity<'a> {
    pub rank: u32,
    pub zero: u32,
    pub format: Format<'a>,
}

impl<'a> Quantity<'a> {
    pub fn new<T: Integer>(value: T, format: Format<'a>) -> Self {
        Self {
            rank: value.rank(),
            zero: T::ZERO,
            format,
        }
    }

    /// Another number of the same type and format.
    pub fn at(self, rank: u32) -> Self {
        Self { rank, ..self }
    }

    /// The number without its unit.
    pub fn digits(&self, theme: &Theme<'_>) -> Digits {
        let mut text = Digits::new();
        if self.rank < self.zero {
            append(&mut text, "-");
        }
        let mut rest = self.rank.abs_diff(self.zero);
        let mut has_begun = false;
        for (place, &power) in POWERS.iter().enumerate().rev() {
            let mut digit = 0;
            while rest >= power {
                (rest, digit) = (rest - power, digit + 1);
            }
            let is_units = place == self.format.decimals.into();
            has_begun |= digit != 0 || is_units;
            if has_begun {
                append(
                    &mut text,
                    "0123456789".get(digit..digit + 1).unwrap_or_default(),
                );
            }
            if is_units && place > 0 {
                append(&mut text, theme.decimal_mark);
            }
        }
        text
    }

    /// The number for a scale, without decimals that are all zero.
    pub fn scale_digits(mut self, theme: &Theme<'_>) -> Digits {
        let size = self.rank.abs_diff(self.zero);
        let one = POWERS.get(usize::from(self.format.decimals)).unwrap_or(&1);
        if let Some(whole) = size.checked_div(*one).filter(|whole| whole * one == size) {
            self.rank = if self.rank < self.zero {
                self.zero - whole
            } else {
                self.zero + whole
            };
            self.format.decimals = 0;
        }
        self.digits(theme)
    }
}

/// Adds all of `more`, or none of it if there is no room.
#[inline(never)]
pub fn append(text: &mut Digits, more: &str) {
    _ = text.push_str(more);
}

const POWERS: [u32; 10] = [
    1,
    10,
    100,
    1_000,
    10_000,
    100_000,
    1_000_000,
    10_000_000,
    100_000_000,
    1_000_000_000,
];

/// `length * part / whole`, to the nearest, and within `0..=length`. `length` is at most a pane's.
#[inline(never)]
pub fn share(part: u32, mut whole: u32, length: i32) -> i32 {
    let mut part = part.min(whole);
    while whole > 0xffff {
        (part, whole) = (part >> 1, whole >> 1);
    }
    let scaled = part * length.max(0) as u32 + (whole >> 1);
    scaled.checked_div(whole).unwrap_or(0) as i32
}

/// How many whole `each` fit in `length`.
#[inline(never)]
pub fn times(each: i32, length: i32) -> i32 {
    let quotient = (length.max(0) as u32).checked_div(each as u32);
    quotient.unwrap_or(0) as i32
}

/// The ranks at the ends of a range, the lower first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub low: u32,
    pub high: u32,
}

impl Span {
    pub fn new<T: Integer>(range: &core::ops::RangeInclusive<T>) -> Self {
        let (start, end) = (range.start().rank(), range.end().rank());
        Self {
            low: start.min(end),
            high: start.max(end),
        }
    }

    pub fn clamp(self, rank: u32) -> u32 {
        rank.max(self.low).min(self.high)
    }

    /// Where a rank lies on a scale from 0 to `length`.
    pub fn place(self, rank: u32, length: i32) -> i32 {
        share(rank.saturating_sub(self.low), self.high - self.low, length)
    }
}
