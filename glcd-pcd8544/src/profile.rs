//! Profiles: a module's description, checked and boiled down for the driver.

use core::ops::Deref;

use glcd_core::{
    ContrastRange, Geometry, bus::Interface, driver::Controller, module::ProfileError, require,
    units::Millivolts,
};

use crate::{Pcd8544Spec, command::*, controller::Config};

const MIN_SUPPLY: Millivolts = Millivolts(2700);

/// A [`Pcd8544Spec`] that has passed its checks.
///
/// ```
/// use glcd::{pcd8544::Pcd8544Profile, profiles::PCD8544_84X48};
///
/// // Each unit needs its own contrast.
/// const MINE: Pcd8544Profile = PCD8544_84X48.named("MY-5110").with_vop(58).checked();
///
/// let too_high = MINE.spec().with_vop(100).try_checked().unwrap_err();
/// assert!(too_high.message().starts_with("vop: "));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pcd8544Profile {
    spec: Pcd8544Spec,
    pub(crate) config: Config,
}

impl Pcd8544Spec {
    /// Makes a profile, for use in a `const`: a mistake then fails the build with a sentence that
    /// names the field.
    ///
    /// ```compile_fail,E0080
    /// use glcd::{pcd8544::Pcd8544Profile, profiles::PCD8544_84X48};
    ///
    /// const OVER_THE_LIMIT: Pcd8544Profile = PCD8544_84X48.named("MINE").with_vop(100).checked();
    /// # let _ = OVER_THE_LIMIT;
    /// ```
    ///
    /// # Panics
    ///
    /// If it is called at run time on a mistaken spec. Use [`try_checked`](Self::try_checked) there.
    #[track_caller]
    #[expect(clippy::panic, reason = "the only way for a const to fail the build")]
    pub const fn checked(self) -> Pcd8544Profile {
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
    pub const fn try_checked(self) -> Result<Pcd8544Profile, ProfileError> {
        let module = &self.module;
        require!(module.check());
        require!(module.check_pinout(Interface::Spi, 1));
        require!(
            module.width <= COLUMNS as u16,
            "width: the PCD8544 has 84 columns"
        );
        require!(
            module.height <= 8 * PAGES as u16,
            "height: the PCD8544 has 48 rows"
        );
        require!(
            !matches!(module.duty, Some(duty) if duty.0 != 8 * PAGES),
            "duty: the PCD8544's is always 1/48"
        );
        require!(
            !matches!(module.supply.typical, Some(supply) if supply.0 < MIN_SUPPLY.0),
            "supply: the PCD8544 needs at least 2.7 V"
        );
        require!(self.vop > 0, "vop: 0 stops the charge pump");
        require!(
            self.vop <= self.max_vop(),
            "vop: VLCD would pass the chip's limit of 8.5 V, at least in the cold"
        );
        require!(
            self.reset.low.0 > 0,
            "reset: the chip must be reset, or it may be damaged"
        );
        require!(self.check_extra_commands());
        let Some(bias_code) = self.bias_code() else {
            return Err(ProfileError::new(
                "bias: the PCD8544 makes 1/4 to 1/11, in whole steps",
            ));
        };
        let config = Config {
            glass: Geometry::with_rows(module.width, module.height),
            contrast: ContrastRange::new(self.vop, self.max_vop()),
            temperature_code: self.temperature_coefficient as u8,
            bias_code,
            reset: self.reset,
            extra_commands: module.extra_commands,
        };
        Ok(Pcd8544Profile { spec: self, config })
    }

    const fn check_extra_commands(&self) -> Result<(), ProfileError> {
        let (mut commands, mut flags) = (self.module.extra_commands.0, 0);
        while let [command, later @ ..] = commands {
            if *command & !(POWER_DOWN | VERTICAL | EXTENDED) == FUNCTION_SET {
                flags = *command & !FUNCTION_SET;
            }
            require!(
                flags & EXTENDED == 0 || *command & VOP == 0,
                "extra_commands: they must not set Vop, which is the contrast"
            );
            commands = later;
        }
        require!(
            flags == 0,
            "extra_commands: their last function set must be 20"
        );
        Ok(())
    }
}

impl Pcd8544Profile {
    /// The description. Outside a `const`, its fields can be reached through `Deref` too.
    pub const fn spec(&self) -> &Pcd8544Spec {
        &self.spec
    }

    /// What to send the module, for a [`Driver`](glcd_core::driver::Driver) that is chosen at run time.
    ///
    /// ```
    /// use glcd::{prelude::*, profiles::EntryDriver};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::PCD8544_84X48);
    /// let lcd = EntryDriver::new(profiles::PCD8544_84X48.controller(), sim.spi());
    /// Screen::new(lcd, PageFrame::<84>::new()).init()?;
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
        (self.config, Some(Pcd8544Spec::MAX_SPI_CLOCK))
    }

    /// A copy of the description under another name, to be changed and checked again.
    pub const fn named(&self, name: &'static str) -> Pcd8544Spec {
        self.spec.with_module(self.spec.module.with_name(name))
    }
}

impl Deref for Pcd8544Profile {
    type Target = Pcd8544Spec;

    fn deref(&self) -> &Pcd8544Spec {
        &self.spec
    }
}
