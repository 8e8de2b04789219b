//! What there is to say about a module, and the checks on it.

use glcd_core::{
    Geometry,
    bus::{Interface, ParallelTiming, Select},
    module::{Module, ProfileError, ResetTiming},
    require,
    units::{Milliseconds, Millivolts, Nanoseconds},
};

use crate::controller::{Config, LINES};

/// The segment outputs of one chip.
const SEGMENTS: u16 = 61;
/// The lowest supply for which the sheets' timing tables hold.
const FULL_SPEED: Millivolts = Millivolts(4500);

/// Which chips a module has. They are driven alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variant {
    /// Epson's SED1520.
    Sed1520,
    /// Avant's SBN1661G.
    Sbn1661,
}

/// A description of a module with two SED1520s, not yet checked. Each has half of the columns.
///
/// ```
/// use glcd_core::{bus::Interface, module::Module};
/// use glcd_sed1520::{Sed1520Profile, Sed1520Spec, Variant};
///
/// // One E, with CS1 and CS2, at 3 V.
/// const MINE: Sed1520Profile = Sed1520Spec::new(Module::new("MY-LCD", 122, 32), Variant::Sbn1661)
///     .with_interfaces(&[Interface::M6800])
///     .with_timing(Sed1520Spec::TIMING_AT_3V)
///     .checked();
///
/// let too_wide = MINE.spec().with_module(MINE.module.with_size(128, 32)).try_checked();
/// assert!(too_wide.unwrap_err().message().starts_with("width: "));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sed1520Spec {
    /// The facts that every module has. In its pinout, E1 and E2 are the two selects.
    pub module: Module,
    /// The chip.
    pub variant: Variant,
    /// Either [`Interface::TwinEnable`], the default, or [`Interface::M6800`] for E with CS1 and CS2.
    pub interfaces: &'static [Interface],
    /// CS1 and CS2 select their chips when high. By default they do when low.
    pub selects_active_high: bool,
    /// E1 or CS1 reaches the right half.
    pub halves_swapped: bool,
    /// Each chip's segments run from right to left, so an upright picture needs `A1`.
    pub segments_reversed: bool,
    /// The limits of the bus.
    pub timing: ParallelTiming,
    /// The reset pulse.
    pub reset: ResetTiming,
}

const fn timing(slowness: u32) -> ParallelTiming {
    ParallelTiming {
        cycle: Nanoseconds(1000 * slowness),
        // The chips need 100 ns, but modules are known that ask for 450.
        active: Nanoseconds(450 * slowness),
        inactive: Nanoseconds(450 * slowness),
        edge: Nanoseconds(15),
        address_setup: Nanoseconds(20 * slowness),
        data_setup: Nanoseconds(80 * slowness),
        hold: Nanoseconds(60 * slowness),
        access: Nanoseconds(90 * slowness),
    }
}

impl Sed1520Spec {
    /// The bus's limits from 4.5 V.
    pub const TIMING: ParallelTiming = timing(1);

    /// The same at 3 V, where every time doubles.
    pub const TIMING_AT_3V: ParallelTiming = timing(2);

    /// A 5 V module with E1 and E2.
    pub const fn new(module: Module, variant: Variant) -> Self {
        Self {
            module,
            variant,
            interfaces: &[Interface::TwinEnable],
            selects_active_high: false,
            halves_swapped: false,
            segments_reversed: false,
            timing: Self::TIMING,
            reset: ResetTiming::new(Milliseconds(1), Milliseconds(6)),
        }
    }

    pub(crate) const fn controller(&self) -> Result<Config, ProfileError> {
        let module = &self.module;
        let &[interface @ (Interface::TwinEnable | Interface::M6800)] = self.interfaces else {
            return Err(ProfileError::new(
                "interfaces: there must be one, with E1 and E2 or with E and two selects",
            ));
        };
        let has_selects = matches!(interface, Interface::M6800);
        require!(module.check_pinout(interface, 2));
        require!(
            has_selects || !self.selects_active_high,
            "selects_active_high: a module with E1 and E2 has no selects"
        );
        require!(
            module.width % 2 == 0 && module.width <= 2 * SEGMENTS,
            "width: it must be even, since each chip has half, and at most 122"
        );
        require!(
            module.height <= LINES as u16,
            "height: the chips have 32 rows"
        );
        require!(
            !matches!(module.duty, Some(duty) if duty.0 != LINES),
            "duty: the driver sets 1/32"
        );
        let least = match module.supply.typical {
            Some(supply) if supply.0 < FULL_SPEED.0 => Self::TIMING_AT_3V,
            _ => Self::TIMING,
        };
        require!(
            self.timing.cycle.0 >= least.cycle.0,
            "timing: a cycle must last 1 µs, or 2 µs below 4.5 V"
        );
        require!(
            self.timing.access.0 >= least.access.0
                && self.timing.address_setup.0 >= least.address_setup.0,
            "timing: the chips need 20 ns of address set-up and 90 ns of strobe, or twice that below 4.5 V"
        );
        let Some(strobe) = self.timing.strobe() else {
            return Err(ProfileError::new("timing: no phase may last over 65 µs"));
        };
        let idle = if has_selects && !self.selects_active_high {
            0b11
        } else {
            0
        };
        let (first, second) = (Select(idle ^ 0b01), Select(idle ^ 0b10));
        Ok(Config {
            glass: Geometry::with_rows(module.width, module.height),
            interface,
            selects: if self.halves_swapped {
                (second, first)
            } else {
                (first, second)
            },
            idle: Select(idle),
            segments_reversed: self.segments_reversed,
            strobe,
            reset: self.reset,
            extra_commands: module.extra_commands,
        })
    }
}
