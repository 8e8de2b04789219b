//! One call that puts any driver and any model through the whole contract.
//!
//! ```
//! use glcd::prelude::*;
//! use glcd_sim::conformance::Suite;
//!
//! let profile = &profiles::EA_DOGM132;
//! let coverage = Suite::new(profile).with_upsets(4).run(|sim| St7565::new(profile, sim.spi()))?;
//! assert!(coverage.upsets_tried > 0);
//! # Ok::<(), glcd_sim::conformance::Violation>(())
//! ```
//!
//! | Check | What must hold, blocking and async |
//! |---|---|
//! | start-up | From any junk, and from a half-received command, the registers reach one state, the picture shows and junk never does |
//! | drawing | Every buffer shows the picture in every rotation, mirrored, inverted and scrolled |
//! | traffic | Both forms write the same bytes, and a flush with no change leaves the bus alone |
//! | contrast | The lowest and highest levels break no limit |
//! | sleep | The glass is blank and the pump stopped, and what is flushed meanwhile shows on waking |
//! | power-off | The supply may be cut, and `init` brings the picture back |
//! | sharing | RS, A0, R/W and the data lines may be left at either level between calls |
//! | lines low | A driver that offers `set_lines_low` lowers every line but a serial device's own, and starts again from there |
//! | resume | A new screen takes over with no reset and no change on the glass |
//! | refresh | It never flickers, undoes any register's corruption, any stray command and junk in RAM, and keeps the user's settings |
//! | extra commands | Those in the module's [facts](Module::with_facts) reach every chip at start-up, refresh and resume |
//! | slices | Each slice of a flush, a render or a refresh keeps to its limit, however scattered the changes, and drawing between them neither is lost nor starves the rest |
//! | yielding | An async call yields at least once in 128 bytes |
//! | failures | Each bus operation fails in turn: the call returns an error, a serial chip is deselected, a power-off with a reset wire still stops the pump, and a retry mends the glass |
//! | cancellation | The future is dropped at each await, and a retry mends the glass |
//! | running on | A dropped SPI transfer [goes on to its end](Sim::let_transfers_run_on), and the next flush, in either form, leaves the right picture and contrast |
//! | timeouts | A [`cancel_safe`](glcd_core::Capabilities::cancel_safe) driver finishes a flush that is always cut short |
//!
//! After every call that succeeds, no limit may be broken, and no chip may be selected if the module
//! has a way to select none. No SPI or I2C device may be handed a constant, which on an MCU would lie
//! in flash; that is checked only on Linux.
//!
//! A wire that the driver does not control must be [tied](Sim::tie) by the closure that connects it.
//! The glass may have up to 256 columns and 4 KiB.

mod driver;
mod healthy;
mod lines;
mod noise;
mod rig;
mod screen;
mod slices;
mod upsets;

use std::fmt;

use glcd_core::{AsyncPageDisplay, PageDisplay};

use self::driver::{BlockingOnly, BothForms, Erased};
use self::rig::Setup;
use self::screen::Form;
use crate::{Kind, Module, Sim};

/// Warnings that a right driver can draw: from a board with no reset wire, from staged power, and
/// from habits that real chips accept.
const HARMLESS: [Kind; 4] = [
    Kind::NeverReset,
    Kind::StartupDeadline,
    Kind::SeveralChipsSelected,
    Kind::SharedSync,
];

/// The checks, set up for one module.
#[derive(Clone, Debug)]
#[must_use]
pub struct Suite {
    module: Module,
    upsets: usize,
    slice_bytes: usize,
    allowed: Vec<Kind>,
    irreversible: Vec<u8>,
    bus_garbles: bool,
}

/// How much a run that passed has tried.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// The failures and dropped futures that were tried.
    pub upsets_tried: usize,
    /// Those that there are. [`Suite::with_upsets`] closes the gap.
    pub upsets_possible: usize,
}

/// The first way in which a driver broke the contract.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The check, as the [module's table](self) names it.
    pub check: &'static str,
    /// The buffer, the form and the last steps, and then what went wrong.
    pub detail: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} check failed: {}", self.check, self.detail)
    }
}

impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Violation {}

/// What went wrong, if anything.
type Verdict<T = ()> = Result<T, String>;

impl Suite {
    /// The suite for a [`Module`], or for a profile to build one from.
    pub fn new(module: impl Into<Module>) -> Self {
        Self {
            module: module.into(),
            upsets: 32,
            slice_bytes: 64,
            allowed: HARMLESS.to_vec(),
            irreversible: Vec::new(),
            bus_garbles: false,
        }
    }

    /// The most failures, and the most dropped futures, to try in each call: 32 by default.
    ///
    /// Each costs a whole frame, and a start-up has thousands of bus operations. So where there are
    /// more, the first, the last and a seeded sample between them are tried. `usize::MAX` leaves
    /// none out, which is quick on a few dots of glass.
    ///
    /// See the example on [`run_blocking`](Self::run_blocking).
    pub fn with_upsets(mut self, most: usize) -> Self {
        self.upsets = most;
        self
    }

    /// The limit that slices are given, and must keep to: 64 bytes by default. It must leave room for
    /// the least piece of picture, with its address, on every chip.
    ///
    /// See the example on [`run_blocking`](Self::run_blocking).
    pub fn with_slice_bytes(mut self, most: usize) -> Self {
        self.slice_bytes = most;
        self
    }

    /// Accepts a kind of finding, such as a warning that this module always draws.
    ///
    /// See the example on [`run_blocking`](Self::run_blocking).
    pub fn allowing(mut self, kind: Kind) -> Self {
        self.allowed.push(kind);
        self
    }

    /// Command bytes that only a reset undoes, such as a toggle that cannot be read back. They are not
    /// tried as stray commands.
    ///
    /// See the example on [`run_blocking`](Self::run_blocking).
    pub fn with_irreversible_commands(mut self, bytes: impl IntoIterator<Item = u8>) -> Self {
        self.irreversible.extend(bytes);
        self
    }

    /// The bytes that interference may pass off as commands.
    fn stray_commands(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(|byte| !self.irreversible.contains(byte))
    }

    /// For a bus on which half a transfer puts junk on the module's pins, as with shift registers.
    /// Limits may then be broken during an upset, though the retry must still mend the glass.
    ///
    /// See the example on [`run_blocking`](Self::run_blocking).
    pub fn with_garbling_bus(mut self) -> Self {
        self.bus_garbles = true;
        self
    }

    /// Runs every check, blocking and async. `connect` makes a driver on a module's wires.
    ///
    /// # Errors
    /// The first violation.
    pub fn run<D>(&self, connect: impl Fn(&Sim) -> D) -> Result<Coverage, Violation>
    where
        D: PageDisplay + AsyncPageDisplay + 'static,
    {
        self.run_erased(&[Form::Blocking, Form::Async], &|sim| {
            Erased::new(BothForms(connect(sim)))
        })
    }

    /// The same, for a driver or a bus that has no async form.
    ///
    /// # Errors
    /// The first violation.
    ///
    /// ```
    /// use glcd::{prelude::*, profiles::EA_DOGM132};
    /// use glcd_sim::{Kind, conformance::Suite};
    ///
    /// // A few dots of glass are quick to check.
    /// let profile = EA_DOGM132.spec().with_module(EA_DOGM132.module.with_size(16, 32)).checked();
    /// let coverage = Suite::new(&profile)
    ///     .with_upsets(2)
    ///     .with_slice_bytes(32)
    ///     .allowing(Kind::V0Low)
    ///     .with_irreversible_commands([0xFF])
    ///     .with_garbling_bus()
    ///     .run_blocking(|sim| St7565::new(&profile, sim.spi()))?;
    /// assert!(coverage.upsets_tried > 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run_blocking<D: PageDisplay + 'static>(
        &self,
        connect: impl Fn(&Sim) -> D,
    ) -> Result<Coverage, Violation> {
        self.run_erased(&[Form::Blocking], &|sim| {
            Erased::new(BlockingOnly(connect(sim)))
        })
    }

    fn run_erased(
        &self,
        forms: &[Form],
        connect: &dyn Fn(&Sim) -> Erased,
    ) -> Result<Coverage, Violation> {
        type Check = fn(&Setup<'_>) -> Verdict;
        let checks: [(_, Check); 17] = [
            ("start-up", healthy::start_up),
            ("drawing", healthy::drawing),
            ("traffic", healthy::traffic),
            ("contrast", healthy::contrast),
            ("sleep", healthy::sleep),
            ("power-off", healthy::power_off),
            ("sharing", lines::sharing),
            ("lines low", lines::lines_low),
            ("resume", healthy::resume),
            ("refresh", noise::refresh),
            ("extra commands", noise::extra_commands),
            ("slices", slices::slices),
            ("yielding", slices::yielding),
            ("failures", upsets::failures),
            ("cancellation", upsets::cancellation),
            ("running on", upsets::transfers_running_on),
            ("timeouts", upsets::timeouts),
        ];
        let setup = Setup {
            suite: self,
            forms,
            connect,
            coverage: Default::default(),
        };
        for (check, run) in checks {
            run(&setup).map_err(|detail| Violation { check, detail })?;
        }
        Ok(setup.coverage.get())
    }
}
