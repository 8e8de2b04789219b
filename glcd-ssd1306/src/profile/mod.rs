//! Profiles: a module's description, checked and boiled down for the driver.

mod check;
mod description;
mod glass;
mod spec;

use core::ops::Deref;

use glcd_core::{
    driver::Controller,
    module::{Entry, ProfileError},
};

pub use glass::{Direction, Orientation, Pads, Pump, Reference};
pub use spec::Ssd1306Spec;

use crate::config::Config;

/// An [`Ssd1306Spec`] that has passed its checks.
///
/// ```
/// use glcd::{profiles::SH1106_128X64, ssd1306::Ssd1306Profile};
///
/// const MINE: Ssd1306Profile = SH1106_128X64.named("MY-OLED").with_i2c_address(0x3D).checked();
///
/// assert_eq!((MINE.module.width, MINE.i2c_address), (128, 0x3D));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ssd1306Profile {
    spec: Ssd1306Spec,
    config: Config,
}

impl Ssd1306Spec {
    /// Makes a profile, for use in a `const`: a mistake then fails the build with a sentence that
    /// names the field.
    ///
    /// ```compile_fail,E0080
    /// use glcd::{profiles::SH1106_128X64, ssd1306::Ssd1306Profile};
    ///
    /// const MINE: Ssd1306Profile = SH1106_128X64.named("MY-OLED").with_i2c_address(0x78).checked();
    /// ```
    ///
    /// # Panics
    ///
    /// If it is called at run time on a mistaken spec. Use [`try_checked`](Self::try_checked) there.
    #[track_caller]
    #[expect(clippy::panic, reason = "the only way for a const to fail the build")]
    pub const fn checked(self) -> Ssd1306Profile {
        match self.try_checked() {
            Ok(profile) => profile,
            Err(mistake) => panic!("{}", mistake.message()),
        }
    }

    /// Makes a profile.
    ///
    /// ```
    /// let spec = glcd::profiles::SSD1306_128X64.named("MY-OLED").with_precharge(0xF0);
    /// assert!(spec.try_checked().unwrap_err().message().starts_with("precharge:"));
    /// ```
    ///
    /// # Errors
    ///
    /// The first mistake found.
    pub const fn try_checked(self) -> Result<Ssd1306Profile, ProfileError> {
        glcd_core::require!(check::all(&self));
        Ok(Ssd1306Profile {
            config: Config::new(&self),
            spec: self,
        })
    }
}

impl Ssd1306Profile {
    /// The description. Outside a `const`, its fields can be reached through `Deref` too.
    pub const fn spec(&self) -> &Ssd1306Spec {
        &self.spec
    }

    /// What to send the module, for a [`Driver`](glcd_core::driver::Driver) that is chosen at run time.
    ///
    /// ```
    /// use glcd::{prelude::*, profiles::EntryDriver};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::SH1106_128X64);
    /// let oled = EntryDriver::new(profiles::SH1106_128X64.controller(), sim.i2c_bus());
    /// Screen::new(oled, PageFrame::<128>::new()).init()?;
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
        (self.config, Some(self.spec.spi_clock_limit()))
    }

    /// A copy of the description under another name, to be changed and checked again.
    pub const fn named(&self, name: &'static str) -> Ssd1306Spec {
        self.spec.with_module(self.spec.module.with_name(name))
    }

    /// The profile as a catalogue of any families holds it.
    ///
    /// ```
    /// assert_eq!(glcd::profiles::SH1106_128X64.entry().family(), "ssd1306");
    /// ```
    pub const fn entry(&'static self) -> Entry {
        let spec = self.spec();
        Entry::new(self, &spec.module, spec.interfaces, self.controller())
    }
}

impl Deref for Ssd1306Profile {
    type Target = Ssd1306Spec;

    fn deref(&self) -> &Ssd1306Spec {
        &self.spec
    }
}
