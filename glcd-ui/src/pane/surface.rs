//! A pane as a surface.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{Axes, DrawMode, PageWindow, Surface, blit::Blit};

use super::{Pane, size};

type Tiles<'i, 't> = &'i mut dyn Iterator<Item = &'t [u8]>;

/// [`Surface`] without its generic methods.
pub trait AnySurface {
    fn fill(&mut self, area: &Rectangle, mode: DrawMode);
    fn tiles(&mut self, tiles: Tiles<'_, '_>, width: u16, at: Point, rows: u8, mode: DrawMode);
    fn lend(&mut self, area: &Rectangle, draw: &mut dyn FnMut(PageWindow<'_>)) -> bool;
    fn lend_turned(&mut self, area: &Rectangle, draw: &mut dyn FnMut(PageWindow<'_>, Axes))
    -> bool;
    fn dot(&self, point: Point) -> Option<BinaryColor>;
    fn visible(&self) -> Rectangle;
    fn clip(&self) -> Rectangle;
    fn blit(&mut self) -> Blit;
    fn paged(&self) -> bool;
}

impl<S: Surface> AnySurface for S {
    fn fill(&mut self, area: &Rectangle, mode: DrawMode) {
        self.fill_area(area, mode);
    }

    fn tiles(&mut self, tiles: Tiles<'_, '_>, width: u16, at: Point, rows: u8, mode: DrawMode) {
        self.draw_tiles(tiles, width, at, rows, mode);
    }

    fn lend(&mut self, area: &Rectangle, draw: &mut dyn FnMut(PageWindow<'_>)) -> bool {
        self.with_pages(area, draw)
    }

    fn lend_turned(
        &mut self,
        area: &Rectangle,
        draw: &mut dyn FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        self.with_turned_pages(area, draw)
    }

    fn dot(&self, point: Point) -> Option<BinaryColor> {
        self.read_dot(point)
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
        mut tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        self.surface
            .tiles(&mut tiles, tile_width, top_left, rows, mode);
    }

    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        self.surface.fill(area, mode);
    }

    fn read_dot(&self, point: Point) -> Option<BinaryColor> {
        self.surface.dot(point)
    }

    fn with_pages(&mut self, area: &Rectangle, mut draw: impl FnMut(PageWindow<'_>)) -> bool {
        self.surface.lend(area, &mut draw)
    }

    fn with_turned_pages(
        &mut self,
        area: &Rectangle,
        mut draw: impl FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        self.surface.lend_turned(area, &mut draw)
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
