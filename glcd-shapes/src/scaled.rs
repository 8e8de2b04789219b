//! Drawing at a whole multiple of the size.

use core::{convert::Infallible, iter};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};

use crate::Viewport;
use crate::geometry::{overlap, placed};

/// An area of a surface on which each dot is a square of dots, from
/// [`scaled`](crate::SurfaceExt::scaled). Its size counts the squares, with any that the area cuts.
///
/// ```
/// # use glcd::{prelude::*, shapes::SurfaceExt};
/// # let mut screen = glcd_sim::Glass::blank(128, 64);
/// assert_eq!(screen.scaled(&screen.bounding_box(), 3).size(), Size::new(43, 22));
/// ```
#[derive(Debug)]
pub struct Scaled<'a, S> {
    view: Viewport<'a, S>,
    /// At least 1.
    factor: u32,
    size: Size,
    /// The squares that drawing has any effect on.
    clip: Rectangle,
}

/// The squares that cover an area, which starts at no negative coordinate.
fn squares(&Rectangle { top_left, size }: &Rectangle, factor: u32) -> Rectangle {
    if size.width == 0 || size.height == 0 {
        return Rectangle::zero();
    }
    let along = |start: i32, length: u32| {
        let first = start as u32 / factor;
        (
            first as i32,
            (start as u32 + (length - 1)) / factor + 1 - first,
        )
    };
    let ((x, width), (y, height)) = (
        along(top_left.x, size.width),
        along(top_left.y, size.height),
    );
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

impl<'a, S: Surface> Scaled<'a, S> {
    pub(crate) fn new(surface: &'a mut S, area: &Rectangle, factor: u8) -> Self {
        let view = Viewport::new(
            surface,
            &if factor == 0 {
                Rectangle::zero()
            } else {
                *area
            },
        );
        let factor = factor.max(1).into();
        Self {
            size: squares(&view.bounding_box(), factor).size,
            clip: squares(&view.clip_area(), factor),
            view,
            factor,
        }
    }

    /// Draws what is visible of one tile, eight rows of the surface at a time.
    fn draw_tile(&mut self, tile: &[u8], at: Point, rows: u8, mode: DrawMode) -> Option<()> {
        let size = Size::new(tile.len() as u32, rows.min(8).into());
        let seen = Some(overlap(&Rectangle::new(at, size), &self.clip))
            .filter(|seen| !seen.is_zero_sized())?;
        let hidden = seen.top_left - at;
        let tile = tile
            .get(hidden.x as usize..)?
            .get(..seen.size.width as usize)?;
        let (mut corner, mut left) = (
            seen.top_left * self.factor as i32,
            seen.size.height * self.factor,
        );
        // The tile's row that comes next, and how many more times.
        let (mut row, mut repeats) = (hidden.y as u8, self.factor);
        let mut buffer = [0; 32];
        while left > 0 {
            // The rows of this band that each row of the tile becomes.
            let (first, height) = (row, left.min(8) as u8);
            let mut masks = [0u8; 8];
            for bit in 0..height {
                *masks.get_mut(usize::from(row - first))? |= 1 << bit;
                repeats -= 1;
                if repeats == 0 {
                    (row, repeats) = (row + 1, self.factor);
                }
            }
            let (mut place, mut count) = (corner, 0);
            for (number, column) in tile.iter().enumerate() {
                let (mut bits, mut stretched) = (column >> first, 0);
                for mask in masks.iter().take_while(|&&mask| mask != 0) {
                    stretched |= if bits & 1 == 1 { *mask } else { 0 };
                    bits >>= 1;
                }
                for more in (0..self.factor).rev() {
                    *buffer.get_mut(count)? = stretched;
                    count += 1;
                    if count == buffer.len() || (more == 0 && number + 1 == tile.len()) {
                        self.view.draw_tiles(
                            iter::once(&buffer[..]),
                            count as u16,
                            place,
                            height,
                            mode,
                        );
                        (place.x, count) = (place.x.saturating_add(count as i32), 0);
                    }
                }
            }
            (corner.y, left) = (corner.y.saturating_add(8), left - u32::from(height));
        }
        Some(())
    }
}

impl<S> OriginDimensions for Scaled<'_, S> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<S: Surface> DrawTarget for Scaled<'_, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            self.fill_area(&Rectangle::new(point, Size::new_equal(1)), colour.into());
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        self.fill_area(area, colour.into());
        Ok(())
    }
}

impl<S: Surface> Surface for Scaled<'_, S> {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        for (tile, at) in placed(tiles, tile_width, top_left, self.size) {
            self.draw_tile(tile, at, rows, mode);
        }
    }

    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        let seen = overlap(area, &self.clip);
        if !seen.is_zero_sized() {
            let area = Rectangle::new(seen.top_left * self.factor as i32, seen.size * self.factor);
            self.view.fill_area(&area, mode);
        }
    }

    /// The first visible dot of a square stands for it.
    fn read_dot(&self, point: Point) -> Option<BinaryColor> {
        let square = overlap(&Rectangle::new(point, Size::new_equal(1)), &self.clip);
        let corner = (!square.is_zero_sized()).then(|| point * self.factor as i32)?;
        self.view
            .read_dot(corner.component_max(self.view.clip_area().top_left))
    }

    fn visible_area(&self) -> Rectangle {
        squares(&self.view.visible_area(), self.factor)
    }

    fn clip_area(&self) -> Rectangle {
        self.clip
    }

    fn is_paged(&self) -> bool {
        self.view.is_paged()
    }
}
