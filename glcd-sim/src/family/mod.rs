//! The controllers that come with the simulator, a folder each.

pub(crate) mod ks0108;
pub mod pcd8544;
mod registers;
mod sed1520;
pub mod ssd1306;
pub(crate) mod st7565;
pub mod st7920;
mod t6963c;
mod uc1609;

use std::any::Any;

use crate::Module;

/// The families whose profiles can be simulated, for code that learns the family at run time.
///
/// ```
/// use glcd::profiles::GDM12864A;
/// use glcd_sim::Models;
///
/// let module = Models::built_in().module(&GDM12864A).unwrap();
/// assert_eq!(module.chips(), 2);
/// assert!(Models::built_in().module(&"no profile").is_none());
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Models(Vec<fn(&dyn Any) -> Option<Module>>);

impl Models {
    /// Every family of this crate.
    pub fn built_in() -> Self {
        Self(Vec::new())
            .with::<glcd_ks0108::Ks0108Profile>()
            .with::<glcd_pcd8544::Pcd8544Profile>()
            .with::<glcd_sed1520::Sed1520Profile>()
            .with::<glcd_ssd1306::Ssd1306Profile>()
            .with::<glcd_st7565::St7565Profile>()
            .with::<glcd_st7920::St7920Profile>()
            .with::<glcd_t6963c::T6963cProfile>()
            .with::<glcd_uc1609::Uc1609Profile>()
    }

    /// Adds the family whose profiles have type `P`.
    ///
    /// ```
    /// use glcd_sim::{Models, Module, Variant};
    ///
    /// struct MyProfile {
    ///     width: u32,
    /// }
    ///
    /// impl From<&MyProfile> for Module {
    ///     fn from(profile: &MyProfile) -> Self {
    ///         Module::st7565(Variant::St7565R, profile.width, 32)
    ///     }
    /// }
    ///
    /// let models = Models::built_in().with::<MyProfile>();
    /// assert_eq!(models.module(&MyProfile { width: 96 }).unwrap().size(), (96, 32));
    /// ```
    pub fn with<P: Any>(mut self) -> Self
    where
        Module: for<'a> From<&'a P>,
    {
        self.0
            .push(|profile| profile.downcast_ref::<P>().map(Module::from));
        self
    }

    /// The module that a family's own profile describes, or `None` if the family is not here.
    pub fn module(&self, profile: &dyn Any) -> Option<Module> {
        self.0.iter().find_map(|build| build(profile))
    }
}

/// The profiles' enums are open, so a newer release of them may name what this one cannot model.
pub(crate) fn unmodelled(what: impl std::fmt::Debug) -> ! {
    panic!("this release of glcd-sim has no model of {what:?}")
}

#[allow(deprecated)]
impl From<glcd_profiles::Profile> for Module {
    fn from(profile: glcd_profiles::Profile) -> Self {
        match profile {
            glcd_profiles::Profile::Ks0108(profile) => profile.into(),
            glcd_profiles::Profile::St7565(profile) => profile.into(),
            other => unmodelled(other.name()),
        }
    }
}
