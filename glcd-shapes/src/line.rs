//! Lines: the part that can be seen is worked out first, and only that is walked.

use embedded_graphics::prelude::Point;

use crate::geometry::{divide, wrapping_add};
use crate::sheet::{Dot, Ink, Sheet};

/// Which dots a line has. It takes `major` steps along one axis, and moves `minor` along the other.
///
/// Each dot is the nearest to the true line. A tie goes to the side of the line's start.
#[derive(Clone, Copy)]
pub struct Slope {
    pub major: u32,
    pub minor: u32,
    /// After `step` steps it has moved `(step * minor + bias) / major`.
    pub bias: u32,
}

impl Slope {
    /// `backwards` is for a walk from the line's end to its start.
    #[inline]
    pub fn new(major: u32, minor: u32, backwards: bool) -> Self {
        let bias = major.saturating_sub(u32::from(!backwards)) / 2;
        Self { major, minor, bias }
    }

    /// How far it has moved after so many steps, and the remainder.
    #[inline]
    pub fn moved_at(self, step: u32) -> (u32, u32) {
        divide(step, self.minor, self.bias, self.major)
    }

    /// The last step at which it has moved no further than this, which is less than `minor`, and
    /// the remainder.
    #[inline]
    pub fn last_step_at(self, moved: u32) -> (u32, u32) {
        divide(moved, self.major, self.major - 1 - self.bias, self.minor)
    }
}

/// One step along each axis of a line: the longer, and then the shorter.
#[inline]
pub fn steps(left: bool, up: bool, steep: bool) -> (Point, Point) {
    let across = Point::new(if left { -1 } else { 1 }, 0);
    let down = Point::new(0, if up { -1 } else { 1 });
    if steep {
        (down, across)
    } else {
        (across, down)
    }
}

/// The dots of a line that is so short that plotting them costs less than beginning a [`Walk`].
#[inline]
pub fn short(start: Point, end: Point) -> Option<impl Iterator<Item = Point>> {
    let (across, down) = (start.x.abs_diff(end.x), start.y.abs_diff(end.y));
    if across | down >= 16 {
        return None;
    }
    let (major, minor) = (across.max(down) as isize, across.min(down) as isize);
    let (long, short) = steps(end.x < start.x, end.y < start.y, down > across);
    let (mut next, mut credit) = (start, major / 2);
    Some((0..major + 1).map(move |_| {
        let dot = next;
        credit -= minor;
        // All ones if the line moves aside.
        let moves = credit >> (isize::BITS - 1);
        credit += major & moves;
        let aside = Point::new(short.x & moves as i32, short.y & moves as i32);
        next = wrapping_add(next, long + aside);
        dot
    }))
}

/// The visible dots of a line, from the left if it is shallow and from the top if it is steep.
struct Walk {
    /// The first dot's byte, and its row within that.
    index: usize,
    bit: usize,
    count: usize,
    stride: usize,
    /// Whether it moves up, or to the left.
    falling: bool,
    /// Each step takes `minor` from this. When it runs out the line moves, and it gains `major`.
    credit: u32,
    major: u32,
    minor: u32,
}

/// How one of the thin lines that make up a wide one differs from a plain line.
#[derive(Clone, Copy)]
pub struct Phase {
    /// As in [`Slope`], from the line's start.
    pub bias: u32,
    /// Whether it lacks its last dot.
    pub short: bool,
}

pub fn draw(sheet: &mut Sheet<'_>, start: Dot, end: Dot) {
    draw_in_phase(sheet, start, end, None);
}

#[inline(never)]
pub fn draw_in_phase(
    sheet: &mut Sheet<'_>,
    start: Dot,
    end: Dot,
    phase: Option<Phase>,
) -> Option<()> {
    // From here on, x is along the line's longer axis.
    let steep = start.y.abs_diff(end.y) > start.x.abs_diff(end.x);
    let swap = |Dot { x, y }| {
        if steep {
            Dot { x: y, y: x }
        } else {
            Dot { x, y }
        }
    };
    let (along, across) = if steep {
        (sheet.rows, sheet.columns)
    } else {
        (sheet.columns, sheet.rows)
    };
    let (mut from, mut to) = (swap(start), swap(end));
    let backwards = to.x < from.x;
    if backwards {
        (from, to) = (to, from);
    }
    let mut slope = Slope::new(to.x - from.x, from.y.abs_diff(to.y), backwards);
    let falling = to.y < from.y;

    let mut first = along.first.saturating_sub(from.x);
    let mut last = along.last.checked_sub(from.x)?.min(slope.major);
    if let Some(Phase { bias, short }) = phase {
        if backwards {
            (slope.bias, first) = (slope.major - 1 - bias, first.max(short.into()));
        } else {
            (slope.bias, last) = (bias, last.min(slope.major - u32::from(short)));
        }
    }
    let (near, far) = if falling {
        (
            from.y.saturating_sub(across.last),
            from.y.checked_sub(across.first)?,
        )
    } else {
        (
            across.first.saturating_sub(from.y),
            across.last.checked_sub(from.y)?,
        )
    };
    if near > slope.minor || first > last {
        return None;
    }
    if near > 0 {
        first = first.max(slope.last_step_at(near - 1).0 + 1);
    }
    if far < slope.minor {
        last = last.min(slope.last_step_at(far).0);
    }
    let count = last.checked_sub(first)? as usize + 1;
    let (moved, remainder) = match first {
        0 => (0, slope.bias),
        _ => slope.moved_at(first),
    };
    let at = swap(Dot {
        x: from.x + first,
        y: if falling {
            from.y - moved
        } else {
            from.y + moved
        },
    });
    let row = sheet.row_index(at.y);
    let walk = Walk {
        index: row / 8 * sheet.stride + sheet.column_index(at.x),
        bit: row % 8,
        count,
        stride: sheet.stride,
        falling,
        credit: slope.major.wrapping_sub(remainder + 1),
        major: slope.major,
        minor: slope.minor,
    };
    match sheet.ink {
        ink if steep => walk.steep(sheet.bytes, ink),
        Ink::SET => walk.shallow(sheet.bytes, |byte, mask| byte | mask),
        Ink::CLEAR => walk.shallow(sheet.bytes, |byte, mask| byte & !mask),
        _ => walk.shallow(sheet.bytes, |byte, mask| byte ^ mask),
    }
}

impl Walk {
    /// A dot in each column, a page at a time.
    #[inline(never)]
    fn shallow(&self, bytes: &mut [u8], put: impl Fn(u8, u8) -> u8) -> Option<()> {
        // The bit is in every byte of the mask, so that a rotation takes it round to the next page.
        const TOP: u32 = 0x0101_0101;
        let (turn, entry, stride) = if self.falling {
            (1, TOP << 7, self.stride.wrapping_neg())
        } else {
            (31, TOP, self.stride)
        };
        let (mut mask, mut credit) = (TOP << (self.bit % 8), self.credit);
        let (major, minor) = (self.major, self.minor);
        let (mut end, mut left) = (self.index + self.count, self.count);
        loop {
            let mut page = bytes.get_mut(end.wrapping_sub(left)..end)?.iter_mut();
            loop {
                let byte = page.next()?;
                *byte = put(*byte, mask as u8);
                let moves;
                (credit, moves) = credit.overflowing_sub(minor);
                if moves {
                    credit = credit.wrapping_add(major);
                    mask = mask.rotate_right(turn);
                    if mask == entry {
                        break;
                    }
                }
            }
            (end, left) = (end.wrapping_add(stride), page.len());
        }
    }

    /// A dot in each row, with those that share a byte drawn at once.
    #[inline(never)]
    fn steep(&self, bytes: &mut [u8], ink: Ink) -> Option<()> {
        let aside = if self.falling { usize::MAX } else { 1 };
        let (mut index, mut credit) = (self.index, self.credit);
        // Rows from the top of the page to the end of the line.
        let mut rows = self.bit + self.count;
        let mut bit: usize = 1 << (self.bit % 8);
        loop {
            let end = 1 << rows.min(8);
            while bit != end {
                let (first, mut moves) = (bit, false);
                while !moves && bit != end {
                    (credit, moves) = credit.overflowing_sub(self.minor);
                    bit <<= 1;
                }
                ink.put(bytes.get_mut(index)?, bit - first);
                if moves {
                    (credit, index) = (credit.wrapping_add(self.major), index.wrapping_add(aside));
                }
            }
            rows = rows.checked_sub(9)? + 1;
            (index, bit) = (index.wrapping_add(self.stride), 1);
        }
    }
}
