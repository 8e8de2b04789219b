//! Look-up by name.

use crate::{
    BUILT_IN, LookupError, Profile,
    name::{fail_the_build, same_name},
};

/// Looks a name up in [`BUILT_IN`].
///
/// # Errors
///
/// [`LookupError::UnknownName`].
#[deprecated = "it knows only 28 modules: use `named`, which knows them all"]
pub const fn by_name(name: &str) -> Result<Profile, LookupError> {
    BUILT_IN.by_name(name)
}

/// Looks a name up at compile time: among all KS0108 and ST7565 modules but the I2C ones, or in the
/// [`Catalogue`] given first. [`entry!`](crate::entry) finds a module of any kind.
#[deprecated = "use the profile's constant, or `named`"]
#[macro_export]
macro_rules! profile {
    ($name:expr $(,)?) => {
        $crate::profile!($crate::__EVERY_PROFILE, $name)
    };
    ($catalogue:expr, $name:expr $(,)?) => {{
        const FOUND: $crate::Profile = $catalogue.by_name_or_fail_the_build($name);
        FOUND
    }};
}

/// KS0108 and ST7565 profiles that can be found by name, as [`named`](crate::named) matches it.
#[deprecated = "use `parts!` and `Part::find`"]
#[derive(Clone, Copy, Debug)]
pub struct Catalogue {
    profiles: &'static [Profile],
    base: Option<&'static Catalogue>,
}

impl Catalogue {
    /// Only these profiles, so firmware that looks names up at run time links no others.
    pub const fn new(profiles: &'static [Profile]) -> Self {
        Self {
            profiles,
            base: None,
        }
    }

    /// This catalogue and more profiles. Where names match, the added profile is the one found.
    pub const fn with(&'static self, profiles: &'static [Profile]) -> Self {
        Self {
            profiles,
            base: Some(self),
        }
    }

    /// Every profile, the last added first.
    pub fn iter(&self) -> impl Iterator<Item = Profile> + use<> {
        core::iter::successors(Some(*self), |catalogue| catalogue.base.copied())
            .flat_map(|catalogue| catalogue.profiles.iter().copied())
    }

    /// Looks a name up.
    ///
    /// # Errors
    ///
    /// [`LookupError::UnknownName`].
    pub const fn by_name(&self, name: &str) -> Result<Profile, LookupError> {
        let mut next = Some(self);
        while let Some(catalogue) = next {
            let mut profiles = catalogue.profiles;
            while let [profile, later @ ..] = profiles {
                if same_name(profile.name(), name) {
                    return Ok(*profile);
                }
                profiles = later;
            }
            next = catalogue.base;
        }
        Err(LookupError::UnknownName)
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn by_name_or_fail_the_build(&self, name: &str) -> Profile {
        match self.by_name(name) {
            Ok(profile) => profile,
            Err(_) => fail_the_build(name),
        }
    }
}
