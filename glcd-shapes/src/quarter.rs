//! The edge of an ellipse, a column at a time.

use embedded_graphics::prelude::Size;

use crate::geometry::{divide, first_passing, square};

/// The largest circle whose edge is followed dot by dot. A larger one is searched for in each column.
pub const WALKED: u32 = 4096;
/// The same for an ellipse, whose sums are larger.
const WALKED_ELLIPSE: u32 = 512;

/// Gives how many dots lie above an ellipse of any size, in one of its columns.
pub type Search = fn(Size, u32) -> u32;

/// The top left quarter of an ellipse, a column at a time from the left.
///
/// A dot is inside if its centre is. Distances are in half dots, so that they are whole for any
/// size, and each axis is stretched by the other's length to make a circle. Their squares may wrap
/// round: only a difference is used, which is small near the edge.
pub struct Quarter {
    size: Size,
    column: u32,
    /// For one that is too large to follow, which uses none of the fields below.
    search: Option<Search>,
    /// From the middle to the next column, and to the nearest row that was outside.
    across: u32,
    down: u32,
    /// A dot along each axis.
    step: Size,
    /// What a squared distance must be less than.
    limit: u32,
    /// How many dots lay above it in the last column.
    inset: u32,
}

/// What the squared distance of a circle's dots is less than. The smallest circles are drawn
/// tighter, or they would be squares.
pub fn circle_limit(diameter: u32) -> u32 {
    diameter.wrapping_mul(diameter) - if diameter <= 4 { diameter / 2 } else { 0 }
}

impl Quarter {
    /// The quarter of an ellipse of this size, which must [`start`](Self::start) before it is used.
    #[inline]
    pub fn new(size: Size) -> Self {
        let step = Size::new_equal(2);
        Self {
            size,
            column: 0,
            search: None,
            across: 0,
            down: 0,
            step,
            limit: 0,
            inset: 0,
        }
    }

    /// Makes `column` the next.
    #[inline(never)]
    pub fn start(&mut self, column: u32, search: Search) {
        let Size { width, height } = self.size;
        (self.down, self.inset) = (!height & 1, height.div_ceil(2));
        if width == height && width <= WALKED {
            (self.across, self.limit) = (width.wrapping_sub(1 + 2 * column), circle_limit(width));
        } else if width.max(height) <= WALKED_ELLIPSE {
            (self.across, self.down) = (
                width.wrapping_sub(1).wrapping_mul(height),
                self.down * width,
            );
            self.step = Size::new(2 * height, 2 * width);
            self.limit = (width * height).wrapping_mul(width * height);
            for _ in 0..column {
                self.next();
            }
        } else {
            (self.column, self.search) = (column, Some(search));
        }
    }

    /// How many dots lie above it in the next column.
    #[inline(never)]
    pub fn next(&mut self) -> u32 {
        if let Some(search) = self.search {
            self.column += 1;
            return search(self.size, self.column - 1);
        }
        let room = self
            .limit
            .wrapping_sub(self.across.wrapping_mul(self.across));
        self.across = self.across.wrapping_sub(self.step.width);
        while room.wrapping_sub(self.down.wrapping_mul(self.down)) as i32 > 0 {
            self.down += self.step.height;
            self.inset -= 1;
        }
        self.inset
    }
}

pub fn search_circle(Size { width, .. }: Size, column: u32) -> u32 {
    let distance = |dot: u32| square((width - 1).saturating_sub(2 * dot.min(width / 2)));
    let room = square(width) - distance(column);
    first_passing(width / 2, |row| distance(row) < room)
}

/// Both axes are stretched to 32 bits, so it is right to a part in 2,000 million.
pub fn search_ellipse(size @ Size { width, height }: Size, column: u32) -> u32 {
    if width == height {
        return search_circle(size, column);
    }
    let distance =
        |dot: u32, length: u32| square(divide(length - 1 - 2 * dot, u32::MAX, 0, length).0);
    let room = square(u32::MAX) - distance(column, width);
    first_passing(height.div_ceil(2), |row| distance(row, height) < room)
}
