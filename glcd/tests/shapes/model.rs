//! A surface that lends no bytes and cannot be read.

use std::convert::Infallible;

use glcd::prelude::*;
use glcd_sim::Glass;

/// It has only the methods that `Surface` was released with, so it also stands for a user's own.
#[derive(Clone)]
pub struct Dots {
    size: Size,
    dots: Vec<bool>,
}

impl Dots {
    pub fn blank(size: Size) -> Self {
        let dots = vec![false; (size.width * size.height) as usize];
        Self { size, dots }
    }

    pub fn noise(size: Size) -> Self {
        let mut picture = Self::blank(size);
        let mut state = 1u32;
        picture.dots.fill_with(|| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            state >> 31 == 1
        });
        picture
    }

    fn index(&self, Point { x, y }: Point) -> Option<usize> {
        let (x, y) = (x as u32, y as u32);
        (x < self.size.width && y < self.size.height).then(|| (y * self.size.width + x) as usize)
    }

    pub fn get(&self, point: Point) -> Option<bool> {
        Some(self.dots[self.index(point)?])
    }

    /// Draws a one or a zero.
    pub fn put(&mut self, point: Point, one: bool, mode: DrawMode) {
        if let Some(index) = self.index(point) {
            let dot = &mut self.dots[index];
            *dot = match mode {
                DrawMode::Copy => one,
                DrawMode::Set => *dot | one,
                DrawMode::Clear => *dot & !one,
                DrawMode::Xor => *dot ^ one,
                other => panic!("no model of {other:?}"),
            };
        }
    }

    pub fn glass(&self) -> Glass {
        let Size { width, height } = self.size;
        Glass::from_fn(width, height, |x, y| self.dots[(y * width + x) as usize])
    }

    pub fn show_on(&self, surface: &mut impl Surface) {
        let Ok(()) =
            surface.fill_contiguous(&self.bounding_box(), self.dots.iter().map(|&on| on.into()));
    }
}

impl OriginDimensions for Dots {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Dots {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            self.put(point, colour.is_on(), DrawMode::Copy);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        let along = |start: i32, length: u32, limit: u32| {
            start.max(0)..start.saturating_add_unsigned(length).min(limit as i32)
        };
        for y in along(area.top_left.y, area.size.height, self.size.height) {
            for x in along(area.top_left.x, area.size.width, self.size.width) {
                self.put(Point::new(x, y), colour.is_on(), DrawMode::Copy);
            }
        }
        Ok(())
    }
}

impl Surface for Dots {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        mut at: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        for tile in tiles {
            for (byte, x) in tile.iter().zip(0..tile_width.into()) {
                for y in 0..rows.min(8).into() {
                    let dot = Point::new(at.x.saturating_add(x), at.y.saturating_add(y));
                    self.put(dot, byte >> y & 1 == 1, mode);
                }
            }
            at.x = at.x.saturating_add(tile_width.into());
        }
    }
}

#[track_caller]
pub fn assert_same(actual: &Glass, expected: &Glass) {
    assert!(
        actual == expected,
        "{}",
        actual.diff(expected).unwrap_or_default()
    );
}
