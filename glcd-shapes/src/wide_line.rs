//! Lines wider than a dot, as thin lines side by side.
//!
//! This is Murphy's method, with ties broken as in embedded-graphics. The thin lines start along a
//! line at right angles, and each is offset in phase so that it shares no dot with its neighbours
//! and leaves no gap.

use embedded_graphics::{prelude::*, primitives::Line};

use crate::geometry::square;
use crate::line::{self, Slope, steps};
use crate::sheet::Sheet;

/// Where the thin lines start, on one side of the middle.
struct Side {
    /// From the middle line to the next.
    offset: Point,
    /// The steps of the line at right angles, away from the middle.
    steps: (Point, Point),
    /// Whether a line that fills a diagonal step starts past the step rather than before it.
    late: bool,
    /// The remainders of the line at right angles and of the thin lines, as in [`Slope`].
    outwards: u32,
    phase: u32,
    /// Whether the phase falls at each diagonal step.
    falling: bool,
    /// Whether a diagonal step is due.
    diagonal: bool,
}

impl Side {
    /// The next thin line's offset and phase, and whether it only fills a diagonal step.
    fn next(&mut self, Slope { major, minor, .. }: Slope) -> (Point, u32, bool) {
        // Adds `minor` to a remainder, and says whether it carried.
        let advance = |remainder: &mut u32| {
            let carries = *remainder >= major - minor;
            *remainder =
                remainder
                    .wrapping_add(minor)
                    .wrapping_sub(if carries { major } else { 0 });
            carries
        };
        let (before, (long, short)) = (self.offset, self.steps);
        if core::mem::take(&mut self.diagonal) {
            self.offset += short;
            let start = if self.late {
                before + short - long
            } else {
                before
            };
            let old = self.phase;
            let mut phase = if self.falling { major - 1 - old } else { old };
            let carries = advance(&mut phase);
            self.phase = if self.falling {
                major - 1 - phase
            } else {
                phase
            };
            if carries {
                return (start, if self.falling { old } else { phase }, true);
            }
        }
        let start = self.offset;
        self.offset += long;
        self.diagonal = advance(&mut self.outwards);
        (start, self.phase, false)
    }
}

pub fn draw(sheet: &mut Sheet<'_>, &Line { start, mut end }: &Line, width: u8) {
    // A single dot is a level line, less its last dot.
    let single = start == end;
    if single {
        end.x = end.x.saturating_add(1);
    }
    let (across, down) = (start.x.abs_diff(end.x), start.y.abs_diff(end.y));
    let slope = Slope::new(across.max(down), across.min(down), false);
    if slope.major == 0 {
        return;
    }
    let (forwards, _) = steps(end.x < start.x, end.y < start.y, down >= across);
    let (long, short) = steps(end.y < start.y, end.x > start.x, across >= down);
    let clockwise = long.x * short.y > long.y * short.x;
    let side = |left: bool| Side {
        offset: Point::zero(),
        steps: if left { (long, short) } else { (-long, -short) },
        late: left == clockwise,
        outwards: if left { slope.bias } else { slope.major / 2 },
        phase: slope.bias,
        falling: left == (short == -forwards),
        diagonal: false,
    };
    let mut sides = [side(false), side(true)];
    // Both sides start with the middle line.
    sides[1].next(slope);

    // The width so far, times twice the length. Only their ratio matters, so long lines are shrunk.
    let (mut major, mut minor) = (slope.major, slope.minor);
    while major >> 22 != 0 {
        (major, minor) = (major / 2, minor / 2);
    }
    let twice = 2 * u32::from(width);
    let limit = square(twice * major) + square(twice * minor);
    let (mut covered, mut count) = (major + minor, 0);
    while square(covered) <= limit {
        let [right, left] = &mut sides;
        let (offset, phase, filler) = if count % 2 == 0 { right } else { left }.next(slope);
        (covered, count) = (covered + 2 * if filler { minor } else { major }, count + 1);
        let moved = |dot: Point| {
            Some(Point::new(
                dot.x.checked_add(offset.x)?,
                dot.y.checked_add(offset.y)?,
            ))
        };
        if let (Some(from), Some(to)) = (moved(start), moved(end)) {
            let phase = line::Phase {
                bias: phase,
                short: filler || single,
            };
            line::draw_in_phase(sheet, sheet.place(from), sheet.place(to), Some(phase));
        }
    }
}
