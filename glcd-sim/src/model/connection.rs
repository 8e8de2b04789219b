//! The buses that a chip can sit on, and their tables of limits. A limit of zero is not checked.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use glcd_core::bus::ParallelTiming;
use glcd_core::units::Nanoseconds;

use crate::{Hertz, Level, Time, Wire};

/// How bytes reach a chip.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Connection {
    /// CS (active low), SCL, SI and A0. Bits are taken on the rising clock, highest first, and A0
    /// with the eighth.
    Spi(SpiLimits),
    /// CS (active high), SCL and SI. A sync byte of five ones, R/W, RS and a zero comes first, and
    /// then each half of the byte, followed by four zeros.
    ThreeWire(SpiLimits),
    /// SCL and SDA. After the address, a control byte's bit 6 is set for data, and its bit 7 if
    /// another control byte follows the next byte.
    I2c(I2cLimits, I2cTarget),
    /// The data bus with R/W and E. A write is taken as E falls.
    M6800(ParallelLimits, ParallelWiring),
    /// The data bus with WR and RD. A write is taken as WR rises.
    I8080(ParallelLimits, ParallelWiring),
    /// As [`I8080`](Self::I8080), but register select is high for a command or the status.
    I8080CommandHigh(ParallelLimits, ParallelWiring),
    /// The data bus with A0 and R/W, for two chips. Each has its own strobe: E1 or E2.
    TwinEnable(ParallelLimits),
    /// CS (active low), SCL and SI. A word is a bit that is set for data, and then the byte.
    NineBit(SpiLimits),
    /// SCL and SDA, with no control byte. Commands go to the target's even address, and data to the next.
    I2cAddressPair(I2cLimits, I2cTarget),
}

/// Declares a table of times, so that a model can fill in only those that its sheet states.
macro_rules! limits {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name {
            $($(#[$field_doc])* pub $field: Time,)*
        }

        impl $name {
            /// No limits, to fill in the rest of a table.
            pub const NONE: Self = Self { $($field: Time::ZERO,)* };
        }
    };
}

limits! {
    /// The least times on a clocked serial bus.
    SpiLimits {
        /// From one rising clock to the next.
        period,
        /// The clock high.
        high,
        /// The clock low.
        low,
        /// SI steady before the rising clock.
        data_setup,
        /// SI steady after it.
        data_hold,
        /// A0 steady before a byte's last rising clock.
        address_setup,
        /// A0 steady after it.
        address_hold,
        /// From selecting the chip to the first rising clock.
        select_setup,
        /// From the last rising clock to deselecting it.
        select_hold,
        /// The chip deselected.
        select_gap,
    }
}

limits! {
    /// The least times on an I2C bus.
    I2cLimits {
        /// From one rising clock to the next.
        period,
        /// The clock high.
        high,
        /// The clock low.
        low,
        /// SDA steady before the rising clock.
        data_setup,
        /// SDA steady after the falling clock.
        data_hold,
        /// From the rising clock to a repeated START.
        start_setup,
        /// From START to the falling clock.
        start_hold,
        /// From the rising clock to STOP.
        stop_setup,
        /// From STOP to the next START.
        bus_free,
    }
}

limits! {
    /// The times on a parallel bus. The strobe is E, WR or RD.
    ParallelLimits {
        /// The least from the start of one strobe to the start of the next.
        cycle,
        /// The shortest strobe that writes.
        write_width,
        /// The shortest strobe that reads.
        read_width,
        /// The least between strobes.
        gap,
        /// The least from register select, R/W and addressed selects to the strobe.
        address_setup,
        /// The least that they stay after it.
        address_hold,
        /// The least from written data to the end of the strobe.
        data_setup,
        /// The least that it stays after that.
        data_hold,
        /// The longest from the start of the strobe to valid read data.
        access,
        /// The longest that the chip drives the bus after a read.
        release,
    }
}

/// The addresses of a chip on I2C, in seven bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct I2cTarget {
    /// The one that this module is strapped for.
    pub address: u8,
    /// All that the chip can be strapped for. A recording may use any of them.
    pub addresses: RangeInclusive<u8>,
}

/// The lines of a parallel bus that say where a byte goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParallelWiring {
    /// The wire that is high for data: [`Wire::Rs`] or [`Wire::A0`].
    pub register_select: Wire,
    /// How a chip is chosen.
    pub selects: Selects,
}

/// How a parallel bus chooses its chip.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selects {
    /// One chip, which takes every strobe.
    None,
    /// One chip, whose strobe counts only while CS is low. Either line may start or end a cycle.
    Gating,
    /// For each of up to eight chips, the levels at which it listens. They are timed as an address.
    Addressed(Vec<Vec<(Wire, Level)>>),
}

impl Connection {
    pub(crate) fn parallel(&self) -> Option<&ParallelWiring> {
        match self {
            Self::M6800(_, wiring) | Self::I8080(_, wiring) | Self::I8080CommandHigh(_, wiring) => {
                Some(wiring)
            }
            _ => None,
        }
    }

    pub(crate) fn chips(&self) -> usize {
        match self.parallel().map(|wiring| &wiring.selects) {
            Some(Selects::Addressed(chips)) => chips.len(),
            _ if matches!(self, Self::TwinEnable(_)) => 2,
            _ => 1,
        }
    }

    /// Whether some levels on the select lines reach no chip.
    pub(crate) fn can_deselect(&self) -> bool {
        let chips = match self.parallel().map(|wiring| &wiring.selects) {
            Some(Selects::Addressed(chips)) => chips,
            selects => return selects != Some(&Selects::None),
        };
        let lines = select_lines(chips);
        (0..1u32 << lines.len()).any(|levels| {
            let has = |&(wire, level): &(Wire, Level)| {
                let line = lines.iter().position(|&line| line == wire).unwrap_or(0);
                Level::from(levels >> line & 1 == 1) == level
            };
            !chips.iter().any(|select| select.iter().all(has))
        })
    }

    /// Every wire but reset.
    pub(crate) fn wires(&self) -> Vec<Wire> {
        use Wire::{A0, Cs, E, E1, E2, Rd, Rw, Scl, Sda, Si, Wr};
        let (wiring, strobes) = match self {
            Self::Spi(_) => return vec![Cs, Scl, Si, A0],
            Self::ThreeWire(_) | Self::NineBit(_) => return vec![Cs, Scl, Si],
            Self::I2c(..) | Self::I2cAddressPair(..) => return vec![Scl, Sda],
            Self::TwinEnable(_) => return [&Wire::DATA[..], &[A0, Rw, E1, E2]].concat(),
            Self::M6800(_, wiring) => (wiring, [Rw, E]),
            Self::I8080(_, wiring) | Self::I8080CommandHigh(_, wiring) => (wiring, [Wr, Rd]),
        };
        let mut wires = Wire::DATA.to_vec();
        wires.extend((wiring.selects == Selects::Gating).then_some(Cs));
        wires.push(wiring.register_select);
        wires.extend(strobes);
        if let Selects::Addressed(chips) = &wiring.selects {
            wires.extend(select_lines(chips));
        }
        wires
    }

    /// Takes a module's own limits, where they are slower than its chip's.
    pub(crate) fn slow_down(&mut self, parallel: Option<ParallelTiming>, clock: Option<Hertz>) {
        match (self, parallel, clock) {
            (
                Self::Spi(limits) | Self::ThreeWire(limits) | Self::NineBit(limits),
                _,
                Some(clock),
            ) => {
                limits.period = limits.period.max(Time::period(clock.0.max(1)));
            }
            (
                Self::M6800(limits, _)
                | Self::I8080(limits, _)
                | Self::I8080CommandHigh(limits, _)
                | Self::TwinEnable(limits),
                Some(own),
                _,
            ) => limits.slow_down(own),
            _ => {}
        }
    }
}

fn select_lines(chips: &[Vec<(Wire, Level)>]) -> Vec<Wire> {
    let lines: BTreeSet<_> = chips.iter().flatten().map(|&(wire, _)| wire).collect();
    lines.into_iter().collect()
}

impl ParallelLimits {
    fn slow_down(&mut self, own: ParallelTiming) {
        let time = |time: Nanoseconds| Time::from_ns(time.0.into());
        // A profile has one hold time. The chip's longest, that after a read, says nothing new.
        let longest = self.release.max(self.address_hold).max(self.data_hold);
        let hold = if time(own.hold) > longest {
            own.hold
        } else {
            Nanoseconds(0)
        };
        for (limit, own) in [
            (&mut self.cycle, own.cycle),
            (&mut self.write_width, own.active),
            (&mut self.read_width, own.active),
            (&mut self.gap, own.inactive),
            (&mut self.address_setup, own.address_setup),
            (&mut self.address_hold, hold),
            (&mut self.data_setup, own.data_setup),
            (&mut self.data_hold, hold),
            (&mut self.access, own.access),
            (&mut self.release, hold),
        ] {
            *limit = time(own).max(*limit);
        }
    }
}

impl SpiLimits {
    /// The shortest period at which the simulated SPI device keeps every limit.
    pub(crate) fn shortest_period(&self) -> Time {
        let halves = [
            self.high,
            self.low,
            self.data_setup,
            self.data_hold,
            self.select_gap,
        ];
        let wholes = [self.select_setup, self.select_hold, self.address_hold];
        halves
            .map(|half| half * 2)
            .into_iter()
            .chain(wholes)
            .fold(self.period, Time::max)
    }
}
