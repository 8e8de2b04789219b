//! The module's signals and the levels on them.

use std::fmt;

/// A signal on a module's connector. Names and levels are those on the wire, so `Rst` resets when low.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Wire {
    /// Data bit 0.
    Db0,
    /// Data bit 1.
    Db1,
    /// Data bit 2.
    Db2,
    /// Data bit 3.
    Db3,
    /// Data bit 4.
    Db4,
    /// Data bit 5.
    Db5,
    /// Data bit 6.
    Db6,
    /// Data bit 7.
    Db7,
    /// Register select, named RS or D/I: high for data.
    Rs,
    /// 6800 bus direction: high to read.
    Rw,
    /// 6800 strobe, active high.
    E,
    /// The first select line.
    Cs1,
    /// The second select line.
    Cs2,
    /// The third select line.
    Cs3,
    /// The fourth select line.
    Cs4,
    /// Reset, active low.
    Rst,
    /// The select of a single chip: active low, but high on three-wire serial.
    Cs,
    /// Serial or I2C clock.
    Scl,
    /// Serial data into the module.
    Si,
    /// Register select, named A0 or D/C: high for data, but on a T6963C for a command.
    A0,
    /// 8080 write strobe, active low.
    Wr,
    /// 8080 read strobe, active low.
    Rd,
    /// I2C data.
    Sda,
    /// The first chip's own 6800 strobe, active high.
    E1,
    /// The second chip's.
    E2,
}

impl Wire {
    /// The data bus, DB0 first.
    pub const DATA: [Self; 8] = [
        Self::Db0,
        Self::Db1,
        Self::Db2,
        Self::Db3,
        Self::Db4,
        Self::Db5,
        Self::Db6,
        Self::Db7,
    ];

    /// The select lines of a module with several chips, CS1 first.
    pub const SELECTS: [Self; 4] = [Self::Cs1, Self::Cs2, Self::Cs3, Self::Cs4];

    /// The signal's name in a VCD file, such as `DB0` or `RST`.
    pub const fn name(self) -> &'static str {
        [
            "DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7", "RS", "RW", "E", "CS1", "CS2",
            "CS3", "CS4", "RST", "CS", "SCL", "SI", "A0", "WR", "RD", "SDA", "E1", "E2",
        ][self as usize]
    }

    pub(crate) const fn bit(self) -> u32 {
        1 << self as u32
    }
}

impl fmt::Display for Wire {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What is on a wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Driven low.
    Low,
    /// Driven high.
    High,
    /// High through a resistor, so that the module may drive the wire.
    PulledUp,
    /// Nothing drives it: `z` in a VCD file.
    Floating,
    /// Driven, but to no known level: `x` in a VCD file.
    Unknown,
}

impl From<bool> for Level {
    fn from(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

/// The data bus within a set of wires.
pub(crate) const DATA: u32 = 0xFF;

/// The level of every wire, a bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pins {
    /// The last defined level, so that a strobe makes no edge by floating.
    pub high: u32,
    pub undefined: u32,
    /// Floating or pulled up.
    pub released: u32,
}

impl Pins {
    /// Nothing connected yet, and every strobe at rest.
    pub const FLOATING: Self = Self {
        high: Wire::Rst.bit() | Wire::Cs.bit() | Wire::Wr.bit() | Wire::Rd.bit(),
        undefined: !0,
        released: !0,
    };

    #[inline]
    pub fn set(&mut self, wire: Wire, level: Level) {
        let all = |on: bool| if on { !0 } else { 0 };
        let undefined = matches!(level, Level::Floating | Level::Unknown);
        let new = Self {
            high: if undefined {
                self.high
            } else {
                all(level != Level::Low)
            },
            undefined: all(undefined),
            released: all(matches!(level, Level::Floating | Level::PulledUp)),
        };
        *self = self.taking(new, wire.bit());
    }

    pub fn level(self, wire: Wire) -> Level {
        match (
            self.undefined & wire.bit() != 0,
            self.released & wire.bit() != 0,
        ) {
            (true, true) => Level::Floating,
            (true, false) => Level::Unknown,
            (false, true) => Level::PulledUp,
            (false, false) => self.is_high(wire).into(),
        }
    }

    pub fn is_high(self, wire: Wire) -> bool {
        self.high & wire.bit() != 0
    }

    /// With the strobes that four gates make of a 6800 bus: WR and RD, and E1 and E2.
    pub fn through_gates(mut self) -> Self {
        let [e, rw, cs1, cs2] =
            [Wire::E, Wire::Rw, Wire::Cs1, Wire::Cs2].map(|wire| self.is_high(wire));
        self.set(Wire::Wr, (!e || rw).into());
        self.set(Wire::Rd, (!e || !rw).into());
        self.set(Wire::E1, (e && cs1).into());
        self.set(Wire::E2, (e && cs2).into());
        self
    }

    /// The wires on which an input would see a difference.
    pub fn changes(self, other: Self) -> u32 {
        (self.high ^ other.high) | (self.undefined ^ other.undefined)
    }

    /// These levels, but for `wires`, which come from `other`.
    pub fn taking(self, other: Self, wires: u32) -> Self {
        let pick = |ours: u32, theirs: u32| ours & !wires | theirs & wires;
        Self {
            high: pick(self.high, other.high),
            undefined: pick(self.undefined, other.undefined),
            released: pick(self.released, other.released),
        }
    }

    /// The data bus, with `junk` on the lines that have no level.
    pub fn data(self, junk: u8) -> u8 {
        let undefined = self.undefined as u8;
        self.high as u8 & !undefined | junk & undefined
    }
}

/// A byte as levels on the data bus.
pub(crate) fn data_levels(byte: u8) -> impl Iterator<Item = (Wire, Level)> + Clone {
    (0..8).map(move |bit| (Wire::DATA[bit], Level::from(byte >> bit & 1 == 1)))
}
