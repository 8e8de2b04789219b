//! A family's settings as named facts, which tools read and fill in without knowing the family.

use embedded_hal::digital::PinState;

use super::{Look, ResetTiming};
use crate::{
    bus::{Interface, ParallelTiming},
    units::{Hertz, Milliamps, Milliseconds, Millivolts, Nanoseconds, Percent},
};

/// The name of one setting, and how a `const` states it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fact {
    /// Its key in a profile file. That of a number ends in its unit, and none may ever change.
    pub key: &'static str,
    /// The builder call that sets it, with `{}` for the value, such as `with_ratio({})`.
    pub setter: Option<&'static str>,
    /// It follows from the other facts, so a file cannot set it.
    pub derived: bool,
    /// A printed `const` leaves the setter out.
    pub omitted: bool,
    /// People write it in hexadecimal.
    pub hexadecimal: bool,
}

impl Fact {
    /// A fact that is an argument of the constructor around it, which names it as `{key}`.
    pub const fn argument(key: &'static str) -> Self {
        Self {
            key,
            setter: None,
            derived: false,
            omitted: false,
            hexadecimal: false,
        }
    }

    /// A fact with a builder call of its own. The call is left out while the value is `None`.
    pub const fn setting(key: &'static str, setter: &'static str) -> Self {
        Self {
            setter: Some(setter),
            ..Self::argument(key)
        }
    }

    /// A fact that is only shown.
    pub const fn derived(key: &'static str) -> Self {
        Self {
            derived: true,
            ..Self::argument(key)
        }
    }

    /// Keeps the setter out of a printed `const`, where the value is the default anyway.
    #[must_use]
    pub const fn omit_if(self, omitted: bool) -> Self {
        Self { omitted, ..self }
    }

    /// Sets [`hexadecimal`](Self::hexadecimal).
    #[must_use]
    pub const fn in_hexadecimal(self) -> Self {
        Self {
            hexadecimal: true,
            ..self
        }
    }
}

/// One choice among a few, as a file and as Rust spell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    /// Such as `external-v0`. Files store it, so it may never change.
    pub text: &'static str,
    /// Such as `Supply::ExternalV0`.
    pub rust: &'static str,
}

/// The values that a fact can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactKind {
    /// True or false.
    Flag,
    /// A whole number from 0.
    Number {
        /// The most that the type holds.
        max: u32,
        /// The type in [`units`](crate::units) around it, if there is one.
        unit: Option<&'static str>,
    },
    /// One of these.
    Word(&'static [Word]),
    /// A level for each of some lines.
    Levels,
}

/// A fact's value, in the terms of its [`FactKind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactValue {
    /// No source states it.
    Unknown,
    /// For [`FactKind::Flag`].
    Flag(bool),
    /// For [`FactKind::Number`].
    Number(u32),
    /// For [`FactKind::Word`]: the word's text.
    Word(&'static str),
    /// For [`FactKind::Levels`].
    Levels(&'static [PinState]),
}

/// A type that a fact can have: a number, a unit, `bool`, select levels, an enum given its
/// [`words!`](crate::words), or an `Option` of one.
///
/// `from_value` must undo `to_value`.
pub trait FactType: Sized {
    /// The values that it can take.
    const KIND: FactKind;

    /// The value of `self`.
    fn to_value(&self) -> FactValue;

    /// `None` for a value of another kind.
    fn from_value(value: FactValue) -> Option<Self>;
}

/// What a family goes through its settings with. One that writes a file looks at each value, and
/// one that reads a file replaces it, so the family lists its settings once for both.
///
/// A `constructor` is the Rust expression for a group, with `{key}` for each
/// [argument](Fact::argument) in it. The setters of its other members follow it.
///
/// A form must give only values of the stated kind, and leave alone what it has no value for.
/// See [`Family`](super::Family) for an example.
pub trait Form {
    /// Takes one value, and gives the one to keep. [`fact`](#method.fact) is easier to call.
    fn value(&mut self, fact: Fact, kind: FactKind, value: FactValue) -> FactValue;

    /// Takes a group of facts, which `members` goes through.
    fn group(&mut self, fact: Fact, constructor: &str, members: &mut dyn FnMut(&mut dyn Form));

    /// Takes a list of `length` groups, which `members` goes through by index, and gives the length
    /// to keep. Indices past the old length are new groups.
    fn list(
        &mut self,
        fact: Fact,
        constructor: &str,
        length: usize,
        members: &mut dyn FnMut(usize, &mut dyn Form),
    ) -> usize;
}

impl dyn Form + '_ {
    /// Takes the fact in `place`.
    pub fn fact<T: FactType>(&mut self, fact: Fact, place: &mut T) {
        if let Some(kept) = T::from_value(self.value(fact, T::KIND, place.to_value())) {
            *place = kept;
        }
    }

    /// Takes a reset pulse, as a group.
    pub fn reset(&mut self, fact: Fact, reset: &mut ResetTiming) {
        self.group(
            fact,
            "ResetTiming::new({low_ms}, {settle_ms})",
            &mut |form| {
                form.fact(Fact::argument("low_ms"), &mut reset.low);
                form.fact(Fact::argument("settle_ms"), &mut reset.settle);
            },
        );
    }

    /// Takes a parallel bus's timing, as a group.
    pub fn parallel_timing(&mut self, fact: Fact, timing: &mut ParallelTiming) {
        const CONSTRUCTOR: &str = "ParallelTiming {
    cycle: {cycle_ns},
    active: {active_ns},
    inactive: {inactive_ns},
    edge: {edge_ns},
    address_setup: {address_setup_ns},
    data_setup: {data_setup_ns},
    hold: {hold_ns},
    access: {access_ns},
}";
        self.group(fact, CONSTRUCTOR, &mut |form| {
            for (key, time) in [
                ("cycle_ns", &mut timing.cycle),
                ("active_ns", &mut timing.active),
                ("inactive_ns", &mut timing.inactive),
                ("edge_ns", &mut timing.edge),
                ("address_setup_ns", &mut timing.address_setup),
                ("data_setup_ns", &mut timing.data_setup),
                ("hold_ns", &mut timing.hold),
                ("access_ns", &mut timing.access),
            ] {
                form.fact(Fact::argument(key), time);
            }
        });
    }
}

/// An enum that files spell as words. [`words!`](crate::words) implements it.
///
/// Each value must have one word, and [`WORDS`](Self::WORDS) must list them all.
pub trait Words: Sized {
    /// Every word.
    const WORDS: &'static [Word];

    /// The text of this value's word.
    fn word(&self) -> &'static str;

    /// The value with that text.
    fn from_word(text: &str) -> Option<Self>;
}

/// Gives each variant of an enum its word in a profile file.
///
/// ```
/// use glcd_core::module::Words;
///
/// enum Pump { Off, Internal }
/// glcd_core::words!(Pump { Off => "off", Internal => "internal" });
///
/// assert_eq!(Pump::Internal.word(), "internal");
/// assert_eq!(Pump::WORDS[0].rust, "Pump::Off");
/// ```
#[macro_export]
macro_rules! words {
    ($type:ident { $($variant:ident => $text:literal),+ $(,)? }) => {
        impl $crate::module::Words for $type {
            const WORDS: &'static [$crate::module::Word] = &[$($crate::module::Word {
                text: $text,
                rust: concat!(stringify!($type), "::", stringify!($variant)),
            }),+];

            fn word(&self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }

            fn from_word(text: &str) -> Option<Self> {
                match text {
                    $($text => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

words!(Interface {
    Spi => "spi",
    M6800 => "6800",
    I8080 => "8080",
    I2c => "i2c",
    ThreeWire => "three-wire",
    NineBit => "9-bit",
    TwinEnable => "e1-e2",
});

words!(Look {
    YellowGreen => "yellow-green",
    Grey => "grey",
    BlueNegative => "blue-negative",
    GreyNegative => "grey-negative",
    OledWhite => "oled-white",
    OledBlue => "oled-blue",
    OledYellow => "oled-yellow",
    OledYellowBlue => "oled-yellow-blue",
});

/// Implements [`FactType`] for a type that one variant of [`FactValue`] holds.
macro_rules! fact_type {
    ($([$($generics:tt)*])? for $type:ty, $kind:expr, $variant:ident, $unwrap:expr, $wrap:expr) => {
        impl$(<$($generics)*>)? FactType for $type {
            const KIND: FactKind = $kind;

            fn to_value(&self) -> FactValue {
                FactValue::$variant($unwrap(self))
            }

            fn from_value(value: FactValue) -> Option<Self> {
                match value {
                    FactValue::$variant(inner) => $wrap(inner),
                    _ => None,
                }
            }
        }
    };
}

fact_type!([T: Words] for T, FactKind::Word(T::WORDS), Word, T::word, T::from_word);
fact_type!(for bool, FactKind::Flag, Flag, Clone::clone, Some);
fact_type!(for &'static [PinState], FactKind::Levels, Levels, Clone::clone, Some);

macro_rules! numbers {
    ($($int:ty),*; $($unit:ident($inner:ty)),*) => {
        $(fact_type!(
            for $int,
            FactKind::Number { max: <$int>::MAX as u32, unit: None },
            Number,
            |number: &$int| u32::from(*number),
            |number| <$int>::try_from(number).ok()
        );)*
        $(fact_type!(
            for $unit,
            FactKind::Number { max: <$inner>::MAX as u32, unit: Some(stringify!($unit)) },
            Number,
            |quantity: &$unit| u32::from(quantity.0),
            |number| <$inner>::try_from(number).ok().map($unit)
        );)*
    };
}

numbers!(
    u8, u16, u32;
    Hertz(u32), Milliamps(u16), Milliseconds(u8), Millivolts(u16), Nanoseconds(u32), Percent(u8)
);

impl<T: FactType> FactType for Option<T> {
    const KIND: FactKind = T::KIND;

    fn to_value(&self) -> FactValue {
        self.as_ref().map_or(FactValue::Unknown, T::to_value)
    }

    fn from_value(value: FactValue) -> Option<Self> {
        Some(T::from_value(value))
    }
}
