//! Part of a surface, turned.

use core::convert::Infallible;

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};
use glcd_core::{Axes, Bitmap, DrawMode, PageWindow, Rotation, Surface, blit::Pane};

use crate::geometry::{overlap, placed, wrapping_add, wrapping_sub};
use crate::viewport::{Viewport, count_from};

/// An area of a surface whose picture is turned, from [`turned`](crate::SurfaceExt::turned). Its
/// (0, 0) is the top left corner as the picture is read.
///
/// ```
/// # use glcd::{prelude::*, shapes::SurfaceExt};
/// # let mut screen = glcd_sim::Glass::blank(128, 64);
/// let margin = Rectangle::new(Point::zero(), Size::new(10, 64));
/// assert_eq!(screen.turned(&margin, Rotation::Deg270).size(), Size::new(64, 10));
/// ```
#[derive(Debug)]
pub struct Turned<'a, S> {
    view: Viewport<'a, S>,
    /// A dot lies on `view` at its place along `axes`, plus `shift`.
    axes: Axes,
    shift: Point,
}

impl<'a, S: Surface> Turned<'a, S> {
    pub(crate) fn new(surface: &'a mut S, area: &Rectangle, rotation: Rotation) -> Self {
        let view = Viewport::new(surface, area);
        let mut axes = Axes::default();
        axes.flip_x = matches!(rotation, Rotation::Deg90 | Rotation::Deg180);
        axes.flip_y = matches!(rotation, Rotation::Deg180 | Rotation::Deg270);
        axes.swapped = axes.flip_x != axes.flip_y;
        let Size { width, height } = view.size();
        let shift = Point::new(
            if axes.flip_x { width as i32 } else { 0 },
            if axes.flip_y { height as i32 } else { 0 },
        );
        Self { view, axes, shift }
    }

    /// Where the part of an area that is on this surface lies on the viewport.
    fn outer(&self, area: &Rectangle) -> Rectangle {
        let area = self.axes.area(&overlap(area, &self.bounding_box()));
        Rectangle::new(wrapping_add(area.top_left, self.shift), area.size)
    }

    fn inner(&self, area: &Rectangle) -> Rectangle {
        let corner = wrapping_sub(area.top_left, self.shift);
        self.axes.inverse().area(&Rectangle::new(corner, area.size))
    }
}

impl<S> OriginDimensions for Turned<'_, S> {
    fn size(&self) -> Size {
        self.axes.area(&self.view.bounding_box()).size
    }
}

impl<S: Surface> DrawTarget for Turned<'_, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let (axes, shift) = (self.axes, self.shift);
        let turn = |Pixel(point, colour)| Pixel(wrapping_add(axes.point(point), shift), colour);
        self.view.draw_iter(pixels.into_iter().map(turn))
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        self.fill_area(area, colour.into());
        Ok(())
    }
}

impl<S: Surface> Surface for Turned<'_, S> {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        for (tile, at) in placed(tiles, tile_width, top_left, self.size()) {
            if let Ok(tile) = Bitmap::new(tile.len() as u16, rows.min(8).into(), tile) {
                self.draw_bitmap(&tile, at, mode);
            }
        }
    }

    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mut mode: DrawMode) {
        let area = Rectangle::new(top_left, bitmap.size());
        if mode == DrawMode::Copy {
            self.fill_area(&area, DrawMode::Clear);
            mode = DrawMode::Set;
        }
        let lent = self.with_turned_pages(&area, |mut window, axes| {
            let (pane, corner) = Pane::of_window(&mut window, axes, mode);
            pane.draw(Pane::turned, bitmap, top_left, corner);
        });
        if !lent {
            for dot in overlap(&area, &self.clip_area()).points() {
                if bitmap.pixel(dot - top_left) == Some(BinaryColor::On) {
                    self.fill_area(&Rectangle::new(dot, Size::new_equal(1)), mode);
                }
            }
        }
    }

    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        self.view.fill_area(&self.outer(area), mode);
    }

    fn read_dot(&self, point: Point) -> Option<BinaryColor> {
        self.view
            .read_dot(wrapping_add(self.axes.point(point), self.shift))
    }

    fn with_turned_pages(
        &mut self,
        area: &Rectangle,
        mut draw: impl FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        let (own, shift) = (self.axes, self.shift);
        self.view
            .with_turned_pages(&self.outer(area), |mut window, mut axes| {
                count_from(&mut window, axes, shift);
                // A swap that comes after this surface's flips moves them to the other axis.
                let (x, y) = (own.flip_x, own.flip_y);
                let (x, y) = if axes.swapped { (y, x) } else { (x, y) };
                axes.flip_x ^= x;
                axes.flip_y ^= y;
                axes.swapped ^= own.swapped;
                draw(window, axes);
            })
    }

    fn visible_area(&self) -> Rectangle {
        self.inner(&self.view.visible_area())
    }

    fn clip_area(&self) -> Rectangle {
        self.inner(&self.view.clip_area())
    }

    fn is_paged(&self) -> bool {
        self.view.is_paged()
    }
}
