//! Lines: the part that can be seen is worked out first, and only that is walked.

use crate::geometry::divide;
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
        Ink::SET => walk.draw(steep, sheet.bytes, |byte, mask| byte | mask),
        Ink::CLEAR => walk.draw(steep, sheet.bytes, |byte, mask| byte & !mask),
        _ => walk.draw(steep, sheet.bytes, |byte, mask| byte ^ mask),
    }
}

impl Walk {
    #[inline(always)]
    fn draw(&self, steep: bool, bytes: &mut [u8], put: impl Fn(u8, u8) -> u8) -> Option<()> {
        if steep {
            self.steep(bytes, put)
        } else {
            self.shallow(bytes, put)
        }
    }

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

    /// A dot in each row, a page at a time.
    #[inline(never)]
    fn steep(&self, bytes: &mut [u8], put: impl Fn(u8, u8) -> u8) -> Option<()> {
        let aside = if self.falling { usize::MAX } else { 1 };
        let (mut index, mut credit) = (self.index, self.credit);
        // Rows from the top of the page to the end of the line.
        let mut rows = self.bit + self.count;
        let mut bit: usize = 1 << (self.bit % 8);
        loop {
            let end = 1 << rows.min(8);
            while bit != end {
                let byte = bytes.get_mut(index)?;
                *byte = put(*byte, bit as u8);
                bit <<= 1;
                if credit < self.minor {
                    credit += self.major - self.minor;
                    index = index.wrapping_add(aside);
                } else {
                    credit -= self.minor;
                }
            }
            rows = rows.checked_sub(9)? + 1;
            (index, bit) = (index.wrapping_add(self.stride), 1);
        }
    }
}
