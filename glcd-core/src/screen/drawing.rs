//! The screen as a drawing target.

use core::convert::Infallible;

use embedded_graphics_core::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::Screen;
use crate::{Axes, Bitmap, Buffer, DrawMode, PageWindow, Surface, WholeFrame, blit::Blit};

/// The size after rotation.
impl<D, B: Buffer> OriginDimensions for Screen<D, B> {
    fn size(&self) -> Size {
        match self.unfitted_geometry() {
            Some(glass) => Size::new(glass.columns.into(), glass.rows().into()),
            None => self.canvas.size(),
        }
    }
}

impl<D, B: WholeFrame> DrawTarget for Screen<D, B> {
    type Color = BinaryColor;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.canvas_mut().draw_iter(pixels)
    }

    #[inline]
    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Result<(), Infallible> {
        self.canvas_mut().fill_contiguous(area, colours)
    }

    // Out of line, so that embedded-graphics' own wrappers round it stay small enough to inline.
    #[inline(never)]
    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        match self.unfitted {
            Some(_) => self.fit_and_fill(area, colour),
            None => self.canvas.fill_dot_or_area(area, colour),
        }
        Ok(())
    }

    #[inline]
    fn clear(&mut self, colour: BinaryColor) -> Result<(), Infallible> {
        self.canvas_mut().clear(colour)
    }
}

impl<D, B: WholeFrame> Screen<D, B> {
    /// A call of its own, so that the usual path need not save its arguments.
    #[cold]
    #[inline(never)]
    fn fit_and_fill(&mut self, area: &Rectangle, colour: BinaryColor) {
        let Ok(()) = self.canvas_mut().fill_solid(area, colour);
    }
}

impl<D, B: WholeFrame> Surface for Screen<D, B> {
    #[inline]
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        self.canvas_mut()
            .draw_tiles(tiles, tile_width, top_left, rows, mode);
    }

    #[inline]
    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        self.canvas_mut().draw_bitmap(bitmap, top_left, mode);
    }

    #[inline]
    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        self.canvas_mut().fill_area(area, mode);
    }

    fn read_dot(&self, point: Point) -> Option<BinaryColor> {
        self.pixel(point)
    }

    #[inline]
    fn with_pages(&mut self, area: &Rectangle, draw: impl FnMut(PageWindow<'_>)) -> bool {
        self.canvas_mut().with_pages(area, draw)
    }

    #[inline]
    fn with_turned_pages(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        self.canvas_mut().with_turned_pages(area, draw)
    }

    #[inline]
    fn blitter(&mut self) -> Blit {
        self.canvas.blitter()
    }
}

/// Reads the frame, not the display.
impl<D, B: WholeFrame> GetPixel for Screen<D, B> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        match self.unfitted_geometry() {
            Some(glass) => self.canvas.unfitted_pixel(glass, point),
            None => self.canvas.pixel(point),
        }
    }
}
