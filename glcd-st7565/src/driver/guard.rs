//! Checks on what firmware sends for itself.

use glcd_core::{Error, Feature, Quantity, bus::BusInfo};

use super::{Outcome, St7565, State};
use crate::{
    Booster, Command, Variant,
    command::{COLUMNS, ICON_PAGE, LINES, MAX_RATIO},
    icons::Icons,
    plan::{Address, Transfer},
    sequence::RESYNCHRONISE,
};

impl<B: BusInfo, I: Icons> St7565<B, I> {
    /// The commands to send first, which are none unless the last operation failed.
    pub(super) fn preamble(&self) -> Outcome<B, &'static [u8]> {
        self.check_interface()?;
        match self.state {
            State::Settled => Ok(&[]),
            State::InReset => Err(Error::NotStarted),
            _ => Ok(&RESYNCHRONISE),
        }
    }

    /// Checks a command, and gives its preamble.
    pub(super) fn admit(&mut self, command: Command) -> Outcome<B, &'static [u8]> {
        let (variant, max_volume) = (self.config.glass.variant, self.config.power.max_volume);
        let needs = |present: bool| {
            present
                .then_some(())
                .ok_or(Error::Unsupported(Feature::Command))
        };
        match command {
            Command::StartLine(line) => Quantity::StartLine.within(line, 1, LINES),
            Command::Page(page) => Quantity::Page.at_most(page, ICON_PAGE),
            Command::Column(column) => Quantity::Column.within(column, 1, COLUMNS),
            Command::Volume(volume) => Quantity::Contrast.at_most(volume, max_volume),
            Command::ResistorRatio(ratio) => {
                // Safe at every volume that can follow, so no state is needed.
                let max = (0..=MAX_RATIO).rfind(|&ratio| variant.allows(ratio, max_volume));
                Quantity::ResistorRatio.at_most(ratio, max.unwrap_or(0))
            }
            Command::Booster(Booster::Times6) | Command::SleepMode(_) => {
                needs(variant == Variant::St7565R)
            }
            Command::Booster(_) => needs(variant.has_booster_command()),
            Command::StaticIndicator(_) => needs(!variant.is_st7567()),
            _ => Ok(()),
        }?;
        self.address = Address::UNKNOWN;
        self.preamble()
    }
}

pub fn check_in_ram<E>(page: u8, column: u8, count: usize) -> Result<(), Error<E>> {
    Quantity::Page.at_most(page, ICON_PAGE)?;
    Quantity::Column.within(column, count, COLUMNS)
}

/// A transfer, if it lies within RAM.
pub fn in_ram<E>(page: u8, column: u8, bytes: &[u8]) -> Result<Transfer<'_>, Error<E>> {
    check_in_ram(page, column, bytes.len())?;
    Ok(Transfer {
        page,
        column,
        bytes,
    })
}
