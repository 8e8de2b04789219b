//! Profiles: a module's description, checked and boiled down for the driver.

mod check;
mod spec;

use core::ops::Deref;

use glcd_core::{driver::Controller, module::ProfileError};

pub use spec::{Orientation, St7565Spec, Supply};

use crate::config::Config;

/// An [`St7565Spec`] that has passed its checks.
///
/// ```
/// use glcd::{profiles::EA_DOGM128, st7565::St7565Profile};
///
/// const MINE: St7565Profile = EA_DOGM128.named("MY-DOGM").with_volume(18).checked();
/// assert_eq!((MINE.entry().name(), MINE.volume), ("MY-DOGM", 18));
///
/// let mistake = MINE.spec().with_volume(64).try_checked().unwrap_err();
/// assert!(mistake.message().starts_with("volume: "));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct St7565Profile {
    spec: St7565Spec,
    pub(crate) config: Config,
}

impl St7565Spec {
    /// Makes a profile, for use in a `const`: a mistake then fails the build with a sentence that
    /// names the field.
    ///
    /// # Panics
    ///
    /// If it is called at run time on a mistaken spec. Use [`try_checked`](Self::try_checked) there.
    ///
    /// See the example on [`St7565Profile`].
    #[track_caller]
    #[expect(clippy::panic, reason = "the only way for a const to fail the build")]
    pub const fn checked(self) -> St7565Profile {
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
    ///
    /// See the example on [`St7565Profile`].
    pub const fn try_checked(self) -> Result<St7565Profile, ProfileError> {
        glcd_core::require!(check::all(&self));
        let Some(bias) = self.bias_setting() else {
            return Err(check::wrong_bias(&self));
        };
        Ok(St7565Profile {
            config: Config::new(&self, bias),
            spec: self,
        })
    }
}

impl St7565Profile {
    /// The description. Outside a `const`, its fields can be reached through `Deref` too.
    ///
    /// See the example on [`St7565Profile`].
    pub const fn spec(&self) -> &St7565Spec {
        &self.spec
    }

    /// What to send the module, for a [`Driver`](glcd_core::driver::Driver) that is chosen at run time.
    ///
    /// ```
    /// use glcd::{prelude::*, profiles::EntryDriver};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// let lcd = EntryDriver::new(profiles::EA_DOGM128.controller(), sim.spi());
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
        (self.config, Some(self.spec.spi_clock_limit()))
    }

    /// A copy of the description under another name, to be changed and checked again.
    ///
    /// See the example on [`St7565Profile`].
    pub const fn named(&self, name: &'static str) -> St7565Spec {
        self.spec.with_module(self.spec.module.with_name(name))
    }
}

impl Deref for St7565Profile {
    type Target = St7565Spec;

    fn deref(&self) -> &St7565Spec {
        &self.spec
    }
}
