//! Profiles: a module's description, checked and boiled down for the driver.

use core::ops::Deref;

use glcd_core::{
    Geometry,
    bus::Interface,
    driver::Controller,
    module::ProfileError,
    require,
    units::{Millivolts, Nanoseconds},
};

use crate::{
    St7920Spec,
    command::{ADDRESS, CLEAR_TEXT, EXTENDED, FUNCTION_SET},
    controller::Config,
    rows::{BANDS, FOLD, WORD_DOTS, WORDS},
};

const MIN_SUPPLY: Millivolts = Millivolts(2700);
const MAX_SUPPLY: Millivolts = Millivolts(5500);
const POWER_UP_MS: u16 = 40;
/// No byte comes sooner than a bus cycle, so less than that is a slip of units.
const MIN_BYTE_TIME: Nanoseconds = St7920Spec::PARALLEL_TIMING.cycle;
const MAX_BYTE_TIME: Nanoseconds = Nanoseconds(1_000_000);

/// An [`St7920Spec`] that has passed its checks.
///
/// ```
/// use glcd::{profiles::ST7920_128X64, st7920::St7920Profile, units::Nanoseconds};
///
/// const FAST: St7920Profile = ST7920_128X64
///     .named("MY-12864")
///     .with_byte_time(Nanoseconds(30_000))
///     .checked();
///
/// let slip = FAST.spec().with_byte_time(Nanoseconds(30)).try_checked().unwrap_err();
/// assert!(slip.message().starts_with("byte_time: "));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct St7920Profile {
    spec: St7920Spec,
    pub(crate) config: Config,
}

impl St7920Spec {
    /// Makes a profile, for use in a `const`: a mistake then fails the build with a sentence that
    /// names the field.
    ///
    /// ```compile_fail,E0080
    /// use glcd::{module::Module, st7920::{St7920Profile, St7920Spec}};
    ///
    /// const TOO_WIDE: St7920Profile = St7920Spec::new(Module::new("MINE", 192, 64)).checked();
    /// # let _ = TOO_WIDE;
    /// ```
    ///
    /// # Panics
    ///
    /// If it is called at run time on a mistaken spec. Use [`try_checked`](Self::try_checked) there.
    #[track_caller]
    #[expect(clippy::panic, reason = "the only way for a const to fail the build")]
    pub const fn checked(self) -> St7920Profile {
        match self.try_checked() {
            Ok(profile) => profile,
            Err(mistake) => panic!("{}", mistake.message()),
        }
    }

    /// Makes a profile.
    ///
    /// # Errors
    ///
    /// The first mistake found.
    pub const fn try_checked(self) -> Result<St7920Profile, ProfileError> {
        require!(self.module.check());
        require!(self.check_glass());
        require!(self.check_interfaces());
        require!(self.check_extra_commands());
        require!(
            !matches!(self.module.supply.typical, Some(supply) if supply.0 < MIN_SUPPLY.0 || supply.0 > MAX_SUPPLY.0),
            "supply: the ST7920 takes 2.7 to 5.5 V"
        );
        require!(
            self.byte_time.0 >= MIN_BYTE_TIME.0 && self.byte_time.0 <= MAX_BYTE_TIME.0,
            "byte_time: it must be 1,800 to 1,000,000 ns; the data sheet's is 72,000"
        );
        require!(
            self.reset.low.0 > 0
                && self.reset.low.0 as u16 + self.reset.settle.0 as u16 >= POWER_UP_MS,
            "reset: it needs a pulse, and 40 ms in all, which the chip takes after power"
        );
        let config = Config {
            glass: Geometry::with_rows(self.module.width, self.module.height),
            byte_time: self.byte_time,
            parallel: self.offers(Interface::M6800),
            serial: self.offers(Interface::ThreeWire),
            reset: self.reset,
            extra_commands: self.module.extra_commands,
        };
        Ok(St7920Profile { spec: self, config })
    }

    const fn check_glass(&self) -> Result<(), ProfileError> {
        let (width, height) = (self.module.width, self.module.height);
        let (scanned, words) = (8 * BANDS as u16, width / WORD_DOTS as u16);
        require!(
            width % WORD_DOTS as u16 == 0,
            "width: the ST7920 takes whole words of 16 dots"
        );
        require!(
            height <= 2 * scanned,
            "height: the ST7920 shows 64 rows at most"
        );
        require!(
            words <= if height > scanned { FOLD } else { WORDS } as u16,
            "width: one ST7920 drives 256x32 or 128x64 dots at most"
        );
        Ok(())
    }

    const fn check_interfaces(&self) -> Result<(), ProfileError> {
        let mut interfaces = self.interfaces;
        require!(!interfaces.is_empty(), "interfaces: there are none");
        while let [interface, others @ ..] = interfaces {
            require!(
                matches!(interface, Interface::M6800 | Interface::ThreeWire),
                "interfaces: the ST7920 has only the 6800 bus and three-wire serial, which is not SPI"
            );
            require!(self.module.check_pinout(*interface, 0));
            interfaces = others;
        }
        Ok(())
    }

    const fn check_extra_commands(&self) -> Result<(), ProfileError> {
        let mut commands = self.module.extra_commands.0;
        let (mut extended, mut half_addressed) = (true, false);
        while let [command, later @ ..] = commands {
            if let 0x20..=0x3f = *command {
                require!(
                    *command >= FUNCTION_SET,
                    "extra_commands: they must not select the 4-bit bus"
                );
                extended = *command & EXTENDED != 0;
            }
            require!(
                *command != CLEAR_TEXT,
                "extra_commands: 01 is standby, or needs a longer wait than they get"
            );
            require!(
                !(extended && matches!(*command, 0x04..=0x07)),
                "extra_commands: 04 to 07 toggle a line, so each refresh would undo the last"
            );
            half_addressed = extended && *command & ADDRESS != 0 && !half_addressed;
            commands = later;
        }
        require!(
            extended && !half_addressed,
            "extra_commands: they must end in the extended set, and not within an address"
        );
        Ok(())
    }
}

impl St7920Profile {
    /// The description. Outside a `const`, its fields can be reached through `Deref` too.
    pub const fn spec(&self) -> &St7920Spec {
        &self.spec
    }

    /// What to send the module, for a [`Driver`](glcd_core::driver::Driver) that is chosen at run time.
    ///
    /// ```
    /// use glcd::{prelude::*, profiles::EntryDriver};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::ST7920_128X64);
    /// let lcd = EntryDriver::new(profiles::ST7920_128X64.controller(), sim.parallel());
    /// Screen::new(lcd, PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn controller(&self) -> &dyn Controller {
        &self.config
    }

    /// For `parts!`: a controller that links nothing else of the profile, and the fastest serial clock.
    #[doc(hidden)]
    pub const fn essentials(
        &self,
    ) -> (
        impl Controller + Copy + use<>,
        Option<glcd_core::units::Hertz>,
    ) {
        (self.config, Some(self.spec.serial_clock_limit()))
    }

    /// A copy of the description under another name, to be changed and checked again.
    pub const fn named(&self, name: &'static str) -> St7920Spec {
        self.spec.with_module(self.spec.module.with_name(name))
    }
}

impl Deref for St7920Profile {
    type Target = St7920Spec;

    fn deref(&self) -> &St7920Spec {
        &self.spec
    }
}
