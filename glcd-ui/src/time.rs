//! Time, as the application counts it.

/// A reading of the application's clock, in milliseconds. It may start anywhere, and wraps round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Instant(pub u32);

impl Instant {
    /// The time since `earlier`, which must be less than 49 days ago.
    pub const fn since(self, earlier: Self) -> Millis {
        Millis(self.0.wrapping_sub(earlier.0))
    }

    /// What remains now of a wait that began at `start`.
    pub(crate) fn left_of(self, wait: Millis, start: Self) -> Millis {
        if wait == Millis::NEVER {
            return wait;
        }
        Millis(wait.0.saturating_sub(self.since(start).0))
    }
}

/// A length of time, in milliseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Millis(pub u32);

impl Millis {
    /// What a `due_in` call gives when nothing is due. It is longer than any other time.
    pub const NEVER: Self = Self(u32::MAX);

    /// That many seconds.
    pub const fn seconds(seconds: u32) -> Self {
        Self(seconds.saturating_mul(1000))
    }
}
