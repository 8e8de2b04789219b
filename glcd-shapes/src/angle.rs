//! Angles in whole degrees, with no floats.

use embedded_graphics::prelude::*;

/// An angle. As in embedded-graphics, 0 is at three o'clock and angles grow clockwise.
///
/// ```
/// use glcd::{prelude::*, shapes::{Degrees, point_at}};
///
/// assert_eq!(point_at(Point::zero(), 10, Degrees(-90)), Point::new(0, -10));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Degrees(pub i32);

/// The sines of a quarter turn, times 32,768.
static SINES: [u16; 91] = [
    0, 572, 1144, 1715, 2286, 2856, 3425, 3993, 4560, 5126, 5690, 6252, 6813, 7371, 7927, 8481,
    9032, 9580, 10126, 10668, 11207, 11743, 12275, 12803, 13328, 13848, 14365, 14876, 15384, 15886,
    16384, 16877, 17364, 17847, 18324, 18795, 19261, 19720, 20174, 20622, 21063, 21498, 21926,
    22348, 22763, 23170, 23571, 23965, 24351, 24730, 25102, 25466, 25822, 26170, 26510, 26842,
    27166, 27482, 27789, 28088, 28378, 28660, 28932, 29197, 29452, 29698, 29935, 30163, 30382,
    30592, 30792, 30983, 31164, 31336, 31499, 31651, 31795, 31928, 32052, 32166, 32270, 32365,
    32449, 32524, 32588, 32643, 32688, 32723, 32748, 32763, 32768,
];

impl Degrees {
    /// The same direction, from 0 to 359.
    pub(crate) const fn within_turn(self) -> u16 {
        let part = (self.0.unsigned_abs() % 360) as u16;
        if self.0 < 0 && part > 0 {
            360 - part
        } else {
            part
        }
    }
}

/// The cosine and sine of an angle, times 32,768.
pub fn direction(mut degrees: u16) -> Point {
    let mut quarters = 0;
    while degrees >= 90 {
        (degrees, quarters) = (degrees - 90, (quarters + 1) % 4);
    }
    let sine = |degrees: u16| {
        SINES
            .get(usize::from(degrees))
            .map_or(0, |&sine| sine.into())
    };
    (0..quarters).fold(Point::new(sine(90 - degrees), sine(degrees)), |way, _| {
        Point::new(-way.y, way.x)
    })
}

/// The nearest dot to the point that lies `radius` from `center` at an angle: the tip of a needle.
///
/// Its sines have 15 bits, so a radius of more than 30,000 may be a dot or more out.
///
/// ```
/// use glcd::{prelude::*, shapes::{Degrees, point_at}};
///
/// assert_eq!(point_at(Point::new(64, 32), 20, Degrees(210)), Point::new(47, 22));
/// ```
pub fn point_at(center: Point, radius: u32, angle: Degrees) -> Point {
    let along = |start: i32, share: i32| {
        // In two parts, so that each product fits.
        let size = share.unsigned_abs();
        let length = (radius >> 15) * size + (((radius & 0x7fff) * size + 0x4000) >> 15);
        if share < 0 {
            start.saturating_sub_unsigned(length)
        } else {
            start.saturating_add_unsigned(length)
        }
    };
    let way = direction(angle.within_turn());
    Point::new(along(center.x, way.x), along(center.y, way.y))
}
