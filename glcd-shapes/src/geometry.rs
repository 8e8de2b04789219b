//! Sums on coordinates that hold for any `i32` and `u32`.

use embedded_graphics::{prelude::*, primitives::Rectangle};

/// The dots that two areas share, which may be none.
#[inline(never)]
pub fn overlap(a: &Rectangle, b: &Rectangle) -> Rectangle {
    let along = |a: i32, a_length: u32, b: i32, b_length: u32| {
        let first = a.max(b);
        let rest =
            |start: i32, length: u32| length.saturating_sub(first.wrapping_sub(start) as u32);
        let length = rest(a, a_length).min(rest(b, b_length));
        (first, length.min(i32::MAX.wrapping_sub(first) as u32))
    };
    let (x, width) = along(a.top_left.x, a.size.width, b.top_left.x, b.size.width);
    let (y, height) = along(a.top_left.y, a.size.height, b.top_left.y, b.size.height);
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// The smallest area that holds some dots, cut off just above and left of every surface.
#[derive(Clone, Copy)]
pub struct Bounds {
    min: Point,
    max: Point,
}

impl Bounds {
    pub const EMPTY: Self = Self {
        min: Point::new_equal(i32::MAX),
        max: Point::new_equal(i32::MIN),
    };

    #[inline(always)]
    pub fn with(self, point: Point) -> Self {
        Self {
            min: Point::new(self.min.x.min(point.x), self.min.y.min(point.y)),
            max: Point::new(self.max.x.max(point.x), self.max.y.max(point.y)),
        }
    }

    pub fn around(points: &[Point]) -> Self {
        // An axis at a time, which fits a small core's registers.
        let along = |axis: fn(&Point) -> i32| {
            points
                .iter()
                .map(axis)
                .fold((i32::MAX, i32::MIN), |(min, max), at| {
                    (min.min(at), max.max(at))
                })
        };
        let (x, y) = (along(|point| point.x), along(|point| point.y));
        Self {
            min: Point::new(x.0, y.0),
            max: Point::new(x.1, y.1),
        }
    }

    pub fn grown(self, margin: u8) -> Self {
        let moved = |Point { x, y }, by| Point::new(x.saturating_add(by), y.saturating_add(by));
        Self {
            min: moved(self.min, -i32::from(margin)),
            max: moved(self.max, margin.into()),
        }
    }

    /// The bounds of the same dots, moved. If only some wrap round, they may be anywhere.
    pub fn moved(self, by: Point) -> Self {
        let along =
            |min: i32, max: i32, by| match (min.overflowing_add(by), max.overflowing_add(by)) {
                ((min, first), (max, last)) if first == last => (min, max),
                _ => (i32::MIN, i32::MAX),
            };
        let (x, y) = (
            along(self.min.x, self.max.x, by.x),
            along(self.min.y, self.max.y, by.y),
        );
        Self {
            min: Point::new(x.0, y.0),
            max: Point::new(x.1, y.1),
        }
    }

    #[inline]
    pub fn area(self) -> Rectangle {
        let corner = Point::new(self.min.x.max(-1), self.min.y.max(-1));
        let length = |first: i32, last: i32| {
            if last < first {
                0
            } else {
                last.wrapping_sub(first) as u32 + 1
            }
        };
        let size = Size::new(length(corner.x, self.max.x), length(corner.y, self.max.y));
        Rectangle::new(corner, size)
    }
}

#[inline(always)]
pub fn wrapping_add(a: Point, b: Point) -> Point {
    Point::new(a.x.wrapping_add(b.x), a.y.wrapping_add(b.y))
}

#[inline(always)]
pub fn wrapping_sub(a: Point, b: Point) -> Point {
    Point::new(a.x.wrapping_sub(b.x), a.y.wrapping_sub(b.y))
}

/// An area with a margin all round, as embedded-graphics adds it. It stops at the types' limits.
#[inline]
pub fn grown(area: &Rectangle, margin: u8) -> Rectangle {
    if margin == 0 {
        *area
    } else {
        with_margin(area, margin)
    }
}

fn with_margin(&Rectangle { top_left, size }: &Rectangle, margin: u8) -> Rectangle {
    let along = |start: i32, length: u32| {
        // A side of no length is centred as if it had one dot.
        let empty = u8::from(length == 0);
        let first = start.saturating_sub((margin - empty).into());
        let added = start.abs_diff(first) + u32::from(margin) + u32::from(empty);
        (first, length.saturating_add(added))
    };
    let ((x, width), (y, height)) = (
        along(top_left.x, size.width),
        along(top_left.y, size.height),
    );
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// The tiles of [`Surface::draw_tiles`](glcd_core::Surface::draw_tiles), each cut to its width and
/// with its corner, as far as the right edge of a surface.
pub fn placed<'a>(
    tiles: impl Iterator<Item = &'a [u8]>,
    width: u16,
    mut next: Point,
    surface: Size,
) -> impl Iterator<Item = (&'a [u8], Point)> {
    let right = i32::try_from(surface.width).unwrap_or(i32::MAX);
    tiles.map_while(move |tile| {
        let at = next;
        next.x = at.x.saturating_add(width.into());
        (at.x < right && width > 0).then(|| (tile.get(..width.into()).unwrap_or(tile), at))
    })
}

pub fn product(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

pub fn square(length: u32) -> u64 {
    product(length, length)
}

/// The quotient and remainder of `(a * b + c) / divisor`. The quotient must fit.
#[inline(never)]
pub fn divide(a: u32, b: u32, c: u32, divisor: u32) -> (u32, u32) {
    if (a | b | c) >> 15 != 0 {
        return long_divide(product(a, b) + u64::from(c), divisor);
    }
    let dividend = a * b + c;
    if dividend < divisor || divisor == 0 {
        return (0, dividend);
    }
    let quotient = dividend / divisor;
    (quotient, dividend - quotient * divisor)
}

/// A bit at a time, which is far less code than the compiler's 64-bit division.
#[cold]
fn long_divide(mut bits: u64, divisor: u32) -> (u32, u32) {
    let divisor = u64::from(divisor) << 32;
    for _ in 0..32 {
        let carry = bits >> 63 == 1;
        bits <<= 1;
        if carry || bits >= divisor {
            bits = bits.wrapping_sub(divisor) | 1;
        }
    }
    (bits as u32, (bits >> 32) as u32)
}

/// The lowest number below `end` that passes, or else `end`. All higher ones must pass too.
#[inline]
pub fn first_passing(mut end: u32, passes: impl Fn(u32) -> bool) -> u32 {
    let mut start = 0;
    while start < end {
        let middle = start + (end - start) / 2;
        if passes(middle) {
            end = middle;
        } else {
            start = middle + 1;
        }
    }
    end
}
