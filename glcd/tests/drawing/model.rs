//! A picture as one `bool` a dot.

use std::convert::Infallible;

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
    pub fn turned(rotation: Rotation) -> Self {
        Self {
            rotation,
            ..Self::default()
        }
    }

    pub fn apply(self, screen: &mut Screen<impl PageDisplay, impl Buffer>) {
        screen.set_rotation(self.rotation);
        screen.set_mirrored(self.mirrored);
        screen.set_inverted(self.inverted);
    }
}

#[derive(Clone)]
pub struct Picture {
    size: Size,
    dots: Vec<bool>,
}

impl Picture {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            dots: vec![false; (size.width * size.height) as usize],
        }
    }

    pub fn dot(&self, x: u32, y: u32) -> bool {
        self.dots[(y * self.size.width + x) as usize]
    }

    /// Replaces each dot of an area with `paint(column, row, old)`, counted from the area's corner.
    pub fn paint(&mut self, area: Rectangle, mut paint: impl FnMut(u64, u64, bool) -> bool) {
        let offset = |place: u32, start: i32, length: u32| {
            u64::try_from(i64::from(place) - i64::from(start))
                .ok()
                .filter(|&offset| offset < length.into())
        };
        for (index, dot) in (0u32..).zip(&mut self.dots) {
            let column = offset(index % self.size.width, area.top_left.x, area.size.width);
            let row = offset(index / self.size.width, area.top_left.y, area.size.height);
            if let (Some(column), Some(row)) = (column, row) {
                *dot = paint(column, row, *dot);
            }
        }
    }

    pub fn scroll(&mut self, rows: i32) {
        let rows = rows.rem_euclid(self.size.height as i32) as usize;
        self.dots.rotate_left(rows * self.size.width as usize);
    }

    pub fn on_glass(&self, view: View) -> Glass {
        let Size { width, height } = self.size;
        let (across, down) = match view.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (width, height),
            Rotation::Deg90 | Rotation::Deg270 => (height, width),
        };
        Glass::from_fn(across, down, |x, y| {
            let (x, y) = match view.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (y, across - 1 - x),
                Rotation::Deg180 => (across - 1 - x, down - 1 - y),
                Rotation::Deg270 => (down - 1 - y, x),
            };
            self.dot(if view.mirrored { width - 1 - x } else { x }, y) != view.inverted
        })
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Picture {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(Point { x, y }, colour) in pixels {
            if (0..self.size.width as i32).contains(&x) && (0..self.size.height as i32).contains(&y)
            {
                self.dots[(y * self.size.width as i32 + x) as usize] = colour.is_on();
            }
        }
        Ok(())
    }
}
