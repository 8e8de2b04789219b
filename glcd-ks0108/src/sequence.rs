//! Start-up, settings and power-off, as data.

use glcd_core::{Settings, module::ResetTiming, units::Milliseconds};

use crate::{
    command::{self, COLUMNS, PAGES},
    lane::{Lane, Source},
};

/// Whether reset is held, and for how long.
pub fn reset_pulse(timing: ResetTiming) -> [(bool, Milliseconds); 2] {
    [(true, timing.low), (false, timing.settle)]
}

/// How long power-off holds reset before the supply may go. The chip needs 1 µs.
pub const POWER_OFF_RESET: Milliseconds = Milliseconds(1);

/// The same commands for every chip. They get them one by one, since select levels that reach two
/// at once are often documented wrongly.
pub struct Commands(Option<u8>, Option<u8>);

impl Commands {
    pub const TURN_OFF: Self = Self(Some(command::display(false)), None);

    /// Those that change `old` to `new`.
    pub fn between(old: Option<&Settings>, new: &Settings) -> Self {
        let scrolled = old.is_none_or(|old| old.start_line != new.start_line);
        let switched = old.is_none_or(|old| old.showing() != new.showing());
        Self(
            scrolled.then_some(command::start_line(new.start_line % (PAGES * 8))),
            switched.then_some(command::display(new.showing())),
        )
    }
}

impl Source<'_> for Commands {
    fn refill(&mut self, lane: &mut Lane<'_>) -> Option<()> {
        (core::mem::replace(&mut lane.page, 1) == 0).then(|| lane.queue(self.0, self.1, &[]))
    }
}

/// Zeroes all RAM.
pub struct Clear;

impl Source<'_> for Clear {
    fn refill(&mut self, lane: &mut Lane<'_>) -> Option<()> {
        // Constants sit in RAM on AVR, so a page is cleared in pieces.
        const PIECE: u8 = 16;
        if lane.page == PAGES {
            return None;
        }
        // After the first page, the column has wrapped to zero by itself.
        lane.queue(
            (lane.column == 0).then_some(command::page(lane.page)),
            (lane.column == 0 && lane.page == 0).then_some(command::column(0)),
            &[0; PIECE as usize],
        );
        lane.column = (lane.column + PIECE) % COLUMNS;
        lane.page += u8::from(lane.column == 0);
        Some(())
    }
}
