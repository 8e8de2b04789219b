//! Turning and scrolling a picture, a dot at a time.

use glcd::prelude::*;
use glcd_sim::Glass;

/// How the picture is to appear on the glass.
#[derive(Clone, Copy, Debug, Default)]
pub struct View {
    pub rotation: Rotation,
    pub mirrored: bool,
    pub inverted: bool,
}

impl View {
    pub fn of(self, picture: &Glass) -> Glass {
        let Size { width, height } = picture.size();
        let (across, down) = if is_on_its_side(self.rotation) {
            (height, width)
        } else {
            (width, height)
        };
        Glass::from_fn(across, down, |x, y| {
            let (x, y) = match self.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (y, across - 1 - x),
                Rotation::Deg180 => (across - 1 - x, down - 1 - y),
                Rotation::Deg270 => (down - 1 - y, x),
            };
            picture.dot(if self.mirrored { width - 1 - x } else { x }, y) != self.inverted
        })
    }
}

pub fn is_on_its_side(rotation: Rotation) -> bool {
    matches!(rotation, Rotation::Deg90 | Rotation::Deg270)
}

pub fn scrolled(picture: &Glass, rows: i32) -> Glass {
    let Size { width, height } = picture.size();
    let rows = rows.rem_euclid(height as i32) as u32;
    Glass::from_fn(width, height, |x, y| picture.dot(x, (y + rows) % height))
}
