//! What there is to say about a module, and the checks on it.

use glcd_core::{
    Geometry,
    bus::{Interface, ParallelTiming},
    module::{Module, ProfileError, ResetTiming},
    require,
    units::{Hertz, Milliseconds, Nanoseconds},
};

use crate::controller::Config;

/// The chip takes one byte in this many clocks.
const MACHINE_CYCLE: u32 = 16;

/// Which chip a module has. They are driven alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variant {
    /// Toshiba's T6963C.
    T6963c,
    /// RAiO's copy of it.
    Ra6963,
}

/// The level at which the module's FS pin is tied. It sets the dots in a byte of graphics too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FontSelect {
    /// The 8x8 font, and eight dots in a byte.
    Low,
    /// The 6x8 font, and six dots in a byte. A frame takes a third more bytes.
    High,
}

/// A description of a module with a T6963C, not yet checked.
///
/// ```
/// use glcd_core::module::Module;
/// use glcd_t6963c::{FontSelect, T6963cProfile, T6963cSpec, Variant};
///
/// const MINE: T6963cProfile = T6963cSpec::new(Module::new("MY-LCD", 240, 64), Variant::Ra6963)
///     .with_font_select(FontSelect::High)
///     .checked();
///
/// assert_eq!(MINE.row_bytes(), 40);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct T6963cSpec {
    /// The facts that every module has.
    pub module: Module,
    /// The chip.
    pub variant: Variant,
    /// The chip has only [`Interface::I8080`].
    pub interfaces: &'static [Interface],
    /// How the FS pin is tied. By default low.
    pub font_select: FontSelect,
    /// The glass is scanned as two screens, and the lower one's RAM begins at 0x8000.
    pub dual_scan: bool,
    /// The module's crystal, if it is known. It sets the [`byte_time`](Self::byte_time).
    pub oscillator: Option<Hertz>,
    /// The limits of the bus.
    pub timing: ParallelTiming,
    /// The reset pulse.
    pub reset: ResetTiming,
}

impl T6963cSpec {
    /// The chip's own limits.
    pub const TIMING: ParallelTiming = ParallelTiming {
        cycle: Nanoseconds(0),
        active: Nanoseconds(80),
        inactive: Nanoseconds(0),
        edge: Nanoseconds(15),
        address_setup: Nanoseconds(100),
        data_setup: Nanoseconds(80),
        hold: Nanoseconds(50),
        access: Nanoseconds(150),
    };

    /// A module with one screen, and FS low.
    pub const fn new(module: Module, variant: Variant) -> Self {
        Self {
            module,
            variant,
            interfaces: &[Interface::I8080],
            font_select: FontSelect::Low,
            dual_scan: false,
            oscillator: None,
            timing: Self::TIMING,
            reset: ResetTiming::new(Milliseconds(1), Milliseconds(6)),
        }
    }

    const fn dots_per_byte(&self) -> u8 {
        match self.font_select {
            FontSelect::Low => 8,
            FontSelect::High => 6,
        }
    }

    /// The bytes of RAM in a row of the glass.
    pub const fn row_bytes(&self) -> u16 {
        self.module.width.div_ceil(self.dots_per_byte() as u16)
    }

    /// How long a write-only bus waits after each byte: a machine cycle and a quarter.
    ///
    /// With no [`oscillator`](Self::oscillator), it takes the slowest that the data sheet gives for
    /// this many rows: that for 32 columns at 60 frames a second.
    pub const fn byte_time(&self) -> Nanoseconds {
        let hertz = match self.oscillator {
            Some(oscillator) => oscillator.0,
            None => 60 * 128 * 32 * (self.module.height as u32 / 8),
        };
        match (MACHINE_CYCLE * 1_250_000).checked_div(hertz / 1000) {
            Some(time) => Nanoseconds(time),
            None => Nanoseconds(u32::MAX),
        }
    }

    pub(crate) const fn controller(&self) -> Result<Config, ProfileError> {
        let module = &self.module;
        require!(
            matches!(self.interfaces, [Interface::I8080]),
            "interfaces: the chip has only the 8080 bus"
        );
        require!(module.check_pinout(Interface::I8080, 1));
        require!(
            module.width <= 256,
            "width: the driver takes at most 256 columns"
        );
        require!(
            module.height % 16 == 0,
            "height: the chip scans a multiple of 16 rows"
        );
        let upper_rows = module.height / if self.dual_scan { 2 } else { 1 };
        require!(
            upper_rows <= 128 && module.height <= 224,
            "height: the driver takes 128 rows, or 224 with dual scan"
        );
        require!(
            !matches!(module.duty, Some(duty) if (duty.0 as u16) < upper_rows),
            "duty: it scans fewer rows than the glass has, so the module may have dual scan"
        );
        require!(
            !matches!(self.oscillator, Some(clock) if clock.0 < 400_000 || clock.0 > 20_000_000),
            "oscillator: it must be 400 kHz to 20 MHz"
        );
        let mut commands = module.extra_commands.0;
        while let [command, later @ ..] = commands {
            require!(
                matches!(*command, 0x80..=0xa7),
                "extra_commands: only 80 to A7 need no operand and leave RAM alone"
            );
            commands = later;
        }
        let (own, least) = (&self.timing, &Self::TIMING);
        require!(
            own.address_setup.0 >= least.address_setup.0
                && own.access.0 >= least.access.0
                && own.hold.0 >= least.hold.0,
            "timing: the chip needs 100 ns of address set-up, 150 ns for a read and 50 ns of hold"
        );
        let Some(strobe) = self.timing.strobe() else {
            return Err(ProfileError::new("timing: no phase may last over 65 µs"));
        };
        Ok(Config {
            glass: Geometry::with_rows(module.width, module.height),
            dots_per_byte: self.dots_per_byte(),
            row_bytes: self.row_bytes() as u8,
            upper_rows: upper_rows as u8,
            byte_time: self.byte_time(),
            strobe,
            reset: self.reset,
            extra_commands: module.extra_commands,
        })
    }
}
