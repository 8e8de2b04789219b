//! What it takes to simulate a family of controllers, in this crate or in any other.
//!
//! A [`Controller`] says which chip a module has and how it is connected. It makes a [`Model`], which
//! takes whole bytes and says which dots are on. Edges, bus timing, the reset pin, wiring faults,
//! counters and pictures are the simulator's job.
//!
//! ```
//! use embedded_hal::spi::SpiDevice;
//! use glcd_sim::model::{Connection, Controller, Model, Monitor, OwnKind, Ram, Rng, SpiLimits};
//! use glcd_sim::{Cycle, Hertz, Interface, Kind, Level, Module, Sim, Time, Wire};
//!
//! const NO_COMMANDS: Kind = Kind::Own(&OwnKind::new("needless command", "This chip has none."));
//!
//! /// One page of 16 columns, which are written in turn.
//! #[derive(Debug)]
//! struct Strip;
//!
//! struct Chip {
//!     ram: Ram,
//!     column: usize,
//! }
//!
//! impl Controller for Strip {
//!     fn interfaces(&self) -> Vec<Interface> {
//!         vec![Interface::Spi]
//!     }
//!     fn connection(&self, _: &Module) -> Connection {
//!         Connection::Spi(SpiLimits { period: Time::from_ns(250), ..SpiLimits::NONE })
//!     }
//!     fn reset_pulse(&self, _: &Module) -> Time {
//!         Time::from_us(1)
//!     }
//!     fn power_up(&self, _: &Module, rng: &mut Rng) -> Box<dyn Model> {
//!         Box::new(Chip { ram: Ram::junk(1, 16, rng), column: usize::from(rng.byte() % 16) })
//!     }
//! }
//!
//! impl Model for Chip {
//!     fn reset(&mut self) {
//!         self.column = 0;
//!     }
//!     fn cycle(&mut self, _chip: usize, cycle: Cycle, monitor: &mut Monitor) {
//!         let Cycle::Write(byte) = cycle else {
//!             return monitor.warn(NO_COMMANDS, monitor.finding());
//!         };
//!         monitor.explain(format_args!("column {}", self.column));
//!         self.ram.write(0, self.column, byte);
//!         self.column = (self.column + 1) % 16;
//!     }
//!     fn dot(&self, _chip: usize, x: u32, y: u32) -> bool {
//!         self.ram.dot(x as usize, y as usize)
//!     }
//!     fn is_asleep(&self) -> bool {
//!         false
//!     }
//!     fn ram(&self, _chip: usize) -> &Ram {
//!         &self.ram
//!     }
//!     fn ram_mut(&mut self, _chip: usize) -> &mut Ram {
//!         &mut self.ram
//!     }
//! }
//!
//! let sim = Sim::new(Module::new(16, 8, Strip).without_reset_wire());
//! sim.tie(Wire::A0, Level::High);
//! sim.spi_device(Hertz(8_000_000)).write(&[0b10])?;
//! assert!(sim.glass().dot(0, 1));
//! assert_eq!(sim.report().count(Kind::ClockPeriod), 7);
//! # Ok::<(), glcd_sim::hal::Error>(())
//! ```

mod busy;
mod connection;
mod lesson;
mod monitor;
mod ram;
mod rng;

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;

pub use busy::BusyTimer;
pub use connection::{
    Connection, I2cLimits, I2cTarget, ParallelLimits, ParallelWiring, Selects, SpiLimits,
};
pub use lesson::{Area, Command, Layout, Lesson, Value};
pub use monitor::{Monitor, Stamp};
pub use ram::Ram;
pub use rng::Rng;

pub use crate::kind::OwnKind;
use crate::{Cycle, Hertz, Interface, Millivolts, Module, Register};

/// A module's controller as built: which chip it is, and how it is strapped and wired to the glass.
///
/// It holds no state, and must give the same answers each time. Neither it nor its [`Model`] may
/// share a command encoder, a timing constant or address arithmetic with a driver, or one mistake
/// would pass both.
pub trait Controller: Any + Debug + Send + Sync + RefUnwindSafe {
    /// The buses that the chip can be strapped for. There must be one; the first is the default.
    fn interfaces(&self) -> Vec<Interface>;

    /// The wires and limits of the bus that [`Module::interface`] names.
    fn connection(&self, module: &Module) -> Connection;

    /// The shortest time for which RST may be low.
    fn reset_pulse(&self, module: &Module) -> crate::Time;

    /// The chips as VDD finds them. Whatever the sheet leaves undefined must be junk from `rng`.
    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model>;

    /// The slowest and the typical rate of the clock that sets the busy time, if there is one.
    fn oscillator(&self) -> Option<(Hertz, Hertz)> {
        None
    }
}

/// A module's chips, while they have power.
///
/// `chip` is always one that the module has: 0, unless [`Selects::Addressed`] lists several. No
/// sequence of cycles or register values may make a model panic.
pub trait Model {
    /// Puts the registers as the reset pin leaves them. It must not move time or clear RAM.
    fn reset(&mut self);

    /// Carries out a finished cycle, and says what it meant with [`Monitor::explain`].
    ///
    /// A write during reset never gets here. A read comes with the byte that [`answer`](Self::answer)
    /// gave, or a status read with the one that a recording shows.
    fn cycle(&mut self, chip: usize, cycle: Cycle, monitor: &mut Monitor);

    /// Whether this chip turns on the dot at (x, y) of the glass, counted from the top left.
    fn dot(&self, chip: usize, x: u32, y: u32) -> bool;

    /// Whether the module is in its lowest-power state.
    fn is_asleep(&self) -> bool;

    /// A chip's display RAM.
    fn ram(&self, chip: usize) -> &Ram;

    /// The same, to corrupt or clear.
    fn ram_mut(&mut self, chip: usize) -> &mut Ram;

    /// Every register that interference could change. A driver's refresh must restore them all.
    fn registers(&self) -> Vec<Register> {
        Vec::new()
    }

    /// The value of one of the [`registers`](Self::registers).
    fn register(&self, _chip: usize, _register: Register) -> u8 {
        0
    }

    /// Overwrites one of the [`registers`](Self::registers). It must take any `value`.
    fn set_register(&mut self, _chip: usize, _register: Register, _value: u8) {}

    /// What a read of RAM or of the status would give now. `None` if the chip cannot be read.
    fn answer(&self, _chip: usize, _is_data: bool, _monitor: &Monitor) -> Option<Answer> {
        None
    }

    /// Called as RST falls, just before [`reset`](Self::reset), and as it rises.
    fn reset_changed(&mut self, _monitor: &mut Monitor) {}

    /// Called after a reset, for a recording that began later: sets the registers as a start-up that
    /// suits the glass would. Data must be dropped until an address has been set. RAM is cleared
    /// by the caller.
    fn assume_started(&mut self) {}

    /// Called after other firmware's traffic, for `glcd learn`: states the profile that would set
    /// the chip up in the same way. It must go by the registers, and never decode a byte again.
    ///
    /// The chip, the bus, the I2C address and any unknown commands are the caller's job. If no field
    /// is set, the nearest known profile of the family is taken, and marked as a guess.
    ///
    /// ```
    /// use glcd_sim::{Register, model::{Layout, Lesson}};
    ///
    /// fn learn(lesson: &mut dyn Lesson) {
    ///     if lesson.has_start_up() && lesson.sent(Register::PowerControl).is_none() {
    ///         lesson.object("its power circuits are never turned on");
    ///     }
    ///     let glass = lesson.glass(Layout::new(192, 64));
    ///     lesson.put("acme.first_column", glass.left);
    ///     let volume = lesson.sent_or("volume", Register::Volume, 32, "If it is faint, raise it.");
    ///     lesson.put("acme.volume", volume);
    /// }
    /// ```
    fn learn(&self, _lesson: &mut dyn Lesson) {}

    /// Warns of whatever in the present state spoils the picture, such as a display that is off.
    fn diagnose(&self, _monitor: &mut Monitor) {}

    /// Checks that it is safe to remove VDD now.
    fn power_down(&self, _monitor: &mut Monitor) {}

    /// The LCD's drive voltage, if there is one and it is known.
    fn v0(&self) -> Option<Millivolts> {
        None
    }

    /// How hard the glass is driven, over what [`v0`](Self::v0) alone would give: 1, unless the bias
    /// is wrong. For dots that emit light, their brightness from 0 to 1.
    fn gain(&self) -> f32 {
        1.0
    }

    /// Whether a charge pump is running.
    fn is_pump_running(&self) -> bool {
        false
    }

    /// Whether the icon row is on at column `x`.
    fn icon(&self, _x: u32) -> bool {
        false
    }
}

/// What a chip puts on the bus during a read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The byte.
    pub byte: u8,
    /// When it will change by itself, as a busy flag does.
    pub until: Stamp,
}
