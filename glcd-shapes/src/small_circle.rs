//! Small circles, made as bitmaps. Beginning a [`Ring`](crate::round::Ring) costs more than that.

use glcd_core::Bitmap;

use crate::quarter::circle_limit;

/// The largest diameter.
pub const SMALL: u32 = 16;

/// A disc, or a ring whose stroke lies inside this diameter and leaves a hole.
#[inline(never)]
pub fn small_circle(
    diameter: u8,
    stroke: Option<u8>,
    bytes: &mut [u8; 2 * SMALL as usize],
) -> Option<Bitmap<'_>> {
    let (size, stroke) = (usize::from(diameter), stroke.map_or(0, usize::from));
    let limit = |diameter: usize| circle_limit(diameter as u32) as usize;
    let limits = [
        limit(size),
        if stroke > 0 {
            limit(size - 2 * stroke)
        } else {
            0
        },
    ];
    // From the sides inwards, a column of the disc and of its hole grows by a dot at each end.
    let middle = 1 << (size / 2) | 1 << (size.checked_sub(1)? / 2);
    let grow = |(dots, down): &mut (usize, usize), across: usize, limit| {
        while *down * *down + across * across < limit {
            (*dots, *down) = (middle | *dots << 1 | *dots >> 1, *down + 2);
        }
        *dots
    };
    let [mut disc, mut hole] = [(0, 1 - size % 2); 2];
    let (mut left, mut right) = (0, size);
    while left < right {
        right -= 1;
        let dots =
            grow(&mut disc, right - left, limits[0]) ^ grow(&mut hole, right - left, limits[1]);
        *bytes.get_mut(right + size)? = (dots >> 8) as u8;
        *bytes.get_mut(left + size)? = (dots >> 8) as u8;
        (*bytes.get_mut(right)?, *bytes.get_mut(left)?) = (dots as u8, dots as u8);
        left += 1;
    }
    Bitmap::new(
        diameter.into(),
        diameter.into(),
        bytes.get(..size * size.div_ceil(8))?,
    )
    .ok()
}
