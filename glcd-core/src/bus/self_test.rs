//! Finding a wiring fault from what a chip reads back.

use super::{Bus, Register, Select, Strobe};
use crate::{Error, Fault, Feature, units::Nanoseconds};

/// Each line high alone, then each low alone.
fn patterns() -> impl Iterator<Item = (u8, u8)> {
    (0..16).map(|n| (n % 8, if n < 8 { 1 << n } else { !(1 << (n - 8)) }))
}

/// How to test one chip, for a driver's [`self_test`](crate::PageDisplay::self_test).
///
/// A broken data line would garble commands and the busy flag too, so the test uses neither. It
/// writes one byte to a whole page, and reads it back from wherever the column counter is.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// The chip's number, for the report.
    pub chip: u8,
    /// The levels that select it.
    pub select: Select,
    /// Its bus timing.
    pub strobe: Strobe,
    /// The longest that it is busy after a read or a write.
    pub busy: Nanoseconds,
    /// The columns in a page of its RAM.
    pub columns: u16,
    /// The status bit that is set during reset.
    pub status_reset: u8,
    /// The status bits that are always 0. There must be at least three.
    pub status_zeros: u8,
}

impl Probe {
    /// Runs the test on an open bus. It overwrites the chip's current page.
    ///
    /// # Errors
    ///
    /// [`Error::Wiring`] names the fault.
    pub fn run<B: Bus>(&self, bus: &mut B) -> Result<(), Error<B::Error>> {
        let chip = self.chip;
        let (mut ever_high, mut ever_low, mut wrong) = (0u8, 0u8, 0u8);
        let mut bridged = None;
        // For each line, those that ever read differently from it.
        let mut apart = [0u8; 8];
        for (line, pattern) in patterns() {
            self.write(bus, pattern, self.columns)?;
            self.read(bus, Register::Data)?;
            let answer = self.read(bus, Register::Data)?;
            ever_high |= answer;
            ever_low |= !answer;
            wrong |= answer ^ pattern;
            for (other, apart) in apart.iter_mut().enumerate() {
                *apart |= if answer >> other & 1 == 1 {
                    !answer
                } else {
                    answer
                };
            }
            let dragged = (answer ^ pattern) & !(1 << line);
            if dragged.count_ones() == 1 {
                let other = dragged.trailing_zeros() as u8;
                bridged = Some((line.min(other), line.max(other)));
            }
        }

        // Undriven lines can hold what was last written, which would pass the test above.
        let (mut answers, mut in_reset) = (true, true);
        for _ in 0..8 {
            self.write(bus, 0xff, 1)?;
            let status = self.read(bus, Register::Command)?;
            answers &= (status & self.status_zeros).count_ones() <= 2;
            in_reset &= status & self.status_reset != 0;
        }

        let stores_nothing = wrong.count_ones() > 4;
        let stuck = !(ever_high & ever_low);
        let line = stuck.trailing_zeros() as u8;
        // A broken line reads at random, which can look like a bridge for one pattern.
        let bridged = bridged.filter(|&(first, second)| {
            apart
                .get(usize::from(first))
                .is_some_and(|apart| apart >> second & 1 == 0)
        });
        Err(Error::Wiring(match bridged {
            _ if !answers => Fault::NoAnswer { chip },
            _ if wrong == 0 => return Ok(()),
            _ if stores_nothing && in_reset => Fault::ResetHeld { chip },
            _ if stuck == 0xff => Fault::NoAnswer { chip },
            _ if stuck != 0 && ever_high >> line & 1 == 1 => Fault::StuckHigh { line },
            _ if stuck != 0 => Fault::StuckLow { line },
            Some((first, second)) if wrong & !(1 << first | 1 << second) == 0 => {
                Fault::Bridged { first, second }
            }
            _ => Fault::Unreliable { chip, lines: wrong },
        }))
    }

    fn write<B: Bus>(&self, bus: &mut B, byte: u8, times: u16) -> Result<(), Error<B::Error>> {
        for _ in 0..times {
            bus.write(self.select, Register::Data, &[byte], self.strobe)
                .map_err(Error::Hal)?;
            bus.wait(self.busy).map_err(Error::Hal)?;
        }
        Ok(())
    }

    fn read<B: Bus>(&self, bus: &mut B, register: Register) -> Result<u8, Error<B::Error>> {
        let byte = bus
            .read(self.select, register, self.strobe)
            .map_err(Error::Hal)?;
        bus.wait(self.busy).map_err(Error::Hal)?;
        byte.ok_or(Error::Unsupported(Feature::Reading))
    }
}
