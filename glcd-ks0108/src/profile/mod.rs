//! Profiles: a module's description, checked and boiled down for the driver.

mod check;
mod levels;
mod spec;

use core::ops::Deref;

use glcd_core::{
    bus::{ParallelTiming, Select, Strobe},
    driver::Controller,
    module::{ExtraCommands, ProfileError, ResetTiming},
    units::Nanoseconds,
};

use levels::select;
pub use spec::{Chip, Ks0108Spec};

pub const MAX_CHIPS: usize = glcd_core::driver::MAX_CHIPS;

/// The KS0108B's MPU interface table. The hold is that of a read, which is the longer.
const TIMING: ParallelTiming = ParallelTiming {
    cycle: Nanoseconds(1000),
    active: Nanoseconds(450),
    inactive: Nanoseconds(450),
    edge: Nanoseconds(25),
    address_setup: Nanoseconds(140),
    data_setup: Nanoseconds(200),
    hold: Nanoseconds(20),
    access: Nanoseconds(320),
};

pub const STANDARD_STROBE: Strobe = match TIMING.strobe() {
    Some(strobe) => strobe,
    None => Strobe::NONE,
};

/// A [`Ks0108Spec`] that has passed its checks.
///
/// ```
/// use glcd::{ks0108::Ks0108Profile, profiles::GDM12864A};
///
/// const MINE: Ks0108Profile = GDM12864A.named("MY-LCD").with_halves_swapped().checked();
/// assert_eq!(MINE.entry().name(), "MY-LCD");
///
/// let mistake = MINE.spec().with_chips(&[]).try_checked().unwrap_err();
/// assert_eq!(mistake.message(), "chips: there must be one to four");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ks0108Profile {
    spec: Ks0108Spec,
    pub(crate) config: Config,
}

/// All that the driver keeps, so that the other facts cost no flash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub layout: Layout,
    pub columns: u16,
    pub timing: Timing,
    pub reset: ResetTiming,
    pub extra_commands: &'static ExtraCommands,
    pairs: [[ChipLayout; 2]; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub pages: u8,
    pub chips: u8,
    pub select_lines: u8,
    pub idle: Select,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    pub strobe: Strobe,
    busy_microseconds: u16,
}

const _: () = assert!(
    size_of::<Layout>() == 4 && size_of::<Timing>() == 8 && size_of::<[ChipLayout; 2]>() == 8
);

impl Config {
    /// A copy, put together from parts that the compiler copies as numbers. One `memcpy` would keep
    /// the whole profile, and all that it points to, in the image.
    #[inline(always)]
    pub const fn copy(&self) -> Self {
        let [first_pair, second_pair] = &self.pairs;
        Self {
            layout: self.layout,
            columns: self.columns,
            timing: self.timing,
            reset: self.reset,
            extra_commands: self.extra_commands,
            pairs: [*first_pair, *second_pair],
        }
    }

    #[inline(always)]
    pub fn chip(&self, chip: u8) -> ChipLayout {
        self.pairs
            .as_flattened()
            .get(usize::from(chip))
            .copied()
            .unwrap_or(ChipLayout::EMPTY)
    }

    #[inline(always)]
    pub fn busy(&self) -> Nanoseconds {
        Nanoseconds(u32::from(self.timing.busy_microseconds) * 1000)
    }
}

/// A chip's select levels and its share of the frame. Empty for a chip that is not fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChipLayout {
    pub select: Select,
    pub left: u8,
    pub width: u8,
    pub first_page: u8,
}

impl ChipLayout {
    const EMPTY: Self = Self {
        select: Select(0),
        left: 0,
        width: 0,
        first_page: 0,
    };
}

impl Ks0108Spec {
    /// Makes a profile, for use in a `const`: a mistake then fails the build with a sentence that
    /// names the field.
    ///
    /// # Panics
    ///
    /// If it is called at run time on a mistaken spec. Use [`try_checked`](Self::try_checked) there.
    ///
    /// See the example on [`Ks0108Profile`].
    #[track_caller]
    #[expect(clippy::panic, reason = "the only way for a const to fail the build")]
    pub const fn checked(self) -> Ks0108Profile {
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
    /// See the example on [`Ks0108Profile`].
    pub const fn try_checked(self) -> Result<Ks0108Profile, ProfileError> {
        if let Err(mistake) = check::all(&self) {
            return Err(mistake);
        }
        let Some(strobe) = self.timing.strobe() else {
            return Err(ProfileError::new("timing: a phase lasts over 65 µs"));
        };
        let mut layouts = [ChipLayout::EMPTY; MAX_CHIPS];
        let (mut slots, mut chips): (&mut [ChipLayout], _) = (&mut layouts, self.chips());
        while let ([slot, later_slots @ ..], [chip, later_chips @ ..]) = (slots, chips) {
            *slot = ChipLayout {
                select: select(chip.select),
                left: chip.left as u8,
                width: chip.width,
                first_page: (chip.top / 8) as u8,
            };
            (slots, chips) = (later_slots, later_chips);
        }
        let [first, second, third, fourth] = layouts;
        let layout = Layout {
            pages: (self.module.height / 8) as u8,
            chips: self.chip_count as u8,
            select_lines: self.select_lines(),
            idle: match self.idle {
                Some(levels) => select(levels),
                None => first.select,
            },
        };
        let timing = Timing {
            strobe,
            busy_microseconds: (self.busy_wait().0 / 1000) as u16,
        };
        Ok(Ks0108Profile {
            spec: self,
            config: Config {
                layout,
                columns: self.module.width,
                timing,
                reset: self.reset,
                extra_commands: self.module.extra_commands,
                pairs: [[first, second], [third, fourth]],
            },
        })
    }
}

impl Ks0108Profile {
    /// The description. Outside a `const`, its fields can be reached through `Deref` too.
    ///
    /// See the example on [`Ks0108Profile`].
    pub const fn spec(&self) -> &Ks0108Spec {
        &self.spec
    }

    /// What to send the module, for a [`Driver`](glcd_core::driver::Driver) that is chosen at run time.
    ///
    /// ```
    /// use glcd::{prelude::*, profiles::EntryDriver};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// let lcd = EntryDriver::new(profiles::GDM12864A.controller(), sim.parallel());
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
        (self.config, None)
    }

    /// A copy of the description under another name, to be changed and checked again.
    ///
    /// See the example on [`Ks0108Profile`].
    pub const fn named(&self, name: &'static str) -> Ks0108Spec {
        self.spec.with_module(self.spec.module.with_name(name))
    }
}

impl Deref for Ks0108Profile {
    type Target = Ks0108Spec;

    fn deref(&self) -> &Ks0108Spec {
        &self.spec
    }
}
