//! A pane as a surface.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{Axes, Bitmap, DrawMode, PageWindow, Surface, blit::Blit};

use super::{Pane, size};

/// The most columns of tiles that are gathered into one bitmap.
const BATCH: usize = 64;

/// Draws on lent bytes. A `dyn FnMut` would do, but links a second copy of each closure.
pub trait Borrower {
    fn draw(&mut self, window: PageWindow<'_>, axes: Axes);
}

impl<F: FnMut(PageWindow<'_>, Axes)> Borrower for F {
    fn draw(&mut self, window: PageWindow<'_>, axes: Axes) {
        self(window, axes);
    }
}

/// [`Surface`] without its generic methods.
pub trait AnySurface {
    fn fill(&mut self, area: &Rectangle, mode: DrawMode);
    fn bitmap(&mut self, bitmap: &Bitmap<'_>, at: Point, mode: DrawMode);
    fn lend(&mut self, area: &Rectangle, borrower: &mut dyn Borrower) -> bool;
    fn visible(&self) -> Rectangle;
    fn clip(&self) -> Rectangle;
    fn blit(&mut self) -> Blit;
    fn paged(&self) -> bool;
}

impl<S: Surface> AnySurface for S {
    fn fill(&mut self, area: &Rectangle, mode: DrawMode) {
        self.fill_area(area, mode);
    }

    fn bitmap(&mut self, bitmap: &Bitmap<'_>, at: Point, mode: DrawMode) {
        self.draw_bitmap(bitmap, at, mode);
    }

    fn lend(&mut self, area: &Rectangle, borrower: &mut dyn Borrower) -> bool {
        self.with_turned_pages(area, |window, axes| borrower.draw(window, axes))
    }

    fn visible(&self) -> Rectangle {
        self.visible_area()
    }

    fn clip(&self) -> Rectangle {
        self.clip_area()
    }

    fn blit(&mut self) -> Blit {
        self.blitter()
    }

    fn paged(&self) -> bool {
        self.is_paged()
    }
}

impl OriginDimensions for Pane<'_> {
    fn size(&self) -> Size {
        size(self.width, self.height)
    }
}

impl DrawTarget for Pane<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, colour) in pixels {
            self.paint(point.x, point.y, 1, 1, colour.into());
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        self.surface.fill(area, colour.into());
        Ok(())
    }
}

impl Surface for Pane<'_> {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        mut at: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        let (width, right) = (usize::from(tile_width), self.width);
        let mut put = |columns: &[u8], at| {
            if let Ok(bitmap) = Bitmap::new(columns.len() as u16, rows.min(8).into(), columns) {
                self.surface.bitmap(&bitmap, at, mode);
            }
        };
        // A call for each glyph would be slow. In any mode but `Copy`, zeros can stand for the gaps.
        let (mut batch, mut length, mut start) = ([0; BATCH], 0, at);
        let is_batched = mode != DrawMode::Copy && width <= BATCH && tiles.size_hint().1 != Some(1);
        for tile in tiles {
            if at.x >= right || width == 0 {
                break;
            }
            let tile = tile.get(..width).unwrap_or(tile);
            if is_batched {
                if length + width > BATCH {
                    put(&batch, start);
                    (batch, length, start) = ([0; BATCH], 0, at);
                }
                for (column, &bits) in batch.iter_mut().skip(length).zip(tile) {
                    *column = bits;
                }
                length += width;
            } else {
                put(tile, at);
            }
            at.x += i32::from(tile_width);
        }
        if length > 0 {
            put(batch.get(..length).unwrap_or_default(), start);
        }
    }

    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        self.surface.bitmap(bitmap, top_left, mode);
    }

    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        self.surface.fill(area, mode);
    }

    fn with_pages(&mut self, area: &Rectangle, mut draw: impl FnMut(PageWindow<'_>)) -> bool {
        let mut is_upright = true;
        let is_lent = self.with_turned_pages(area, |window, axes| {
            is_upright = axes == Axes::default();
            if is_upright {
                draw(window);
            }
        });
        is_lent && is_upright
    }

    fn with_turned_pages(
        &mut self,
        area: &Rectangle,
        mut draw: impl FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        self.surface.lend(area, &mut draw)
    }

    fn visible_area(&self) -> Rectangle {
        self.surface.visible()
    }

    fn clip_area(&self) -> Rectangle {
        self.surface.clip()
    }

    fn blitter(&mut self) -> Blit {
        self.surface.blit()
    }

    fn is_paged(&self) -> bool {
        self.surface.paged()
    }
}
