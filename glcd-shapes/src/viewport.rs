//! Part of a surface, as a surface.

use core::{convert::Infallible, iter};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{Axes, Bitmap, DrawMode, PageWindow, Surface, blit::Blit};

use crate::geometry::{overlap, wrapping_add, wrapping_sub};

/// An area of a surface, from [`viewport`](crate::SurfaceExt::viewport), with (0, 0) at its own top
/// left corner. Nothing that is drawn on it shows outside it.
///
/// It is a [`Surface`] itself, so text, bitmaps and shapes keep their fast paths, and viewports nest.
///
/// ```
/// # use glcd::{prelude::*, shapes::SurfaceExt, text::fonts::ascii::FONT_6X10};
/// # let mut screen = glcd_sim::Glass::blank(128, 64);
/// let mut field = screen.viewport(&Rectangle::new(Point::new(40, 20), Size::new(30, 10)));
/// assert_eq!(field.size(), Size::new(30, 10));
/// FONT_6X10.draw(&mut field, "Far too long to fit", Point::new(0, 7), DrawMode::Set);
/// # assert!(screen.dot(40, 22) && (0..64).all(|y| (70..128).all(|x| !screen.dot(x, y))));
/// ```
#[derive(Debug)]
pub struct Viewport<'a, S> {
    surface: &'a mut S,
    /// Where (0, 0) is on `surface`.
    corner: Point,
    size: Size,
    /// In the viewport's own coordinates.
    visible: Rectangle,
}

impl<'a, S: Surface> Viewport<'a, S> {
    pub(crate) fn new(surface: &'a mut S, area: &Rectangle) -> Self {
        // No `Point` could reach further.
        let size = area.size.component_min(Size::new_equal(i32::MAX as u32));
        let corner = area.top_left;
        let mut visible = overlap(&Rectangle::new(corner, size), &surface.visible_area());
        visible.top_left = wrapping_sub(visible.top_left, corner);
        if visible.is_zero_sized() {
            visible = Rectangle::zero();
        }
        Self {
            surface,
            corner,
            size,
            visible,
        }
    }

    /// Where a visible dot is on the surface.
    fn outer(&self, point: Point) -> Point {
        wrapping_add(point, self.corner)
    }

    /// Where the visible part of an area is on the surface.
    fn clip(&self, area: &Rectangle) -> Rectangle {
        let area = overlap(area, &self.visible);
        Rectangle::new(self.outer(area.top_left), area.size)
    }

    /// Draws what is visible of one tile.
    fn draw_cut_tile(&mut self, tile: &[u8], at: Point, rows: u8, mode: DrawMode) {
        let area = overlap(
            &Rectangle::new(at, Size::new(tile.len() as u32, rows.into())),
            &self.visible,
        );
        if area.is_zero_sized() {
            return;
        }
        let hidden = area.top_left - at;
        let shown = tile
            .get(hidden.x as usize..)
            .and_then(|tile| tile.get(..area.size.width as usize));
        let mut at = self.outer(area.top_left);
        let mut raised = [0; 32];
        for columns in shown.unwrap_or_default().chunks(raised.len()) {
            for (raised, column) in raised.iter_mut().zip(columns) {
                *raised = column >> hidden.y;
            }
            let (width, rows) = (columns.len() as u16, area.size.height as u8);
            self.surface
                .draw_tiles(iter::once(&raised[..]), width, at, rows, mode);
            at.x += i32::from(width);
        }
    }
}

/// Whether an area that starts at no negative coordinate holds a point.
#[inline(always)]
fn holds(area: &Rectangle, point: Point) -> bool {
    let Point { x, y } = wrapping_sub(point, area.top_left);
    (x as u32) < area.size.width && (y as u32) < area.size.height
}

/// Drops `count` items, and says whether there were that many.
fn skip(items: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        items.nth(step - 1)?;
        count -= step as u64;
    }
    Some(())
}

/// Makes a window count from `corner`, a point of the picture.
pub fn count_from(window: &mut PageWindow<'_>, axes: Axes, corner: Point) {
    let corner = wrapping_sub(axes.point(corner), axes.point(Point::zero()));
    window.origin = wrapping_sub(window.origin, corner);
    window.area.top_left = wrapping_sub(window.area.top_left, corner);
}

impl<S> OriginDimensions for Viewport<'_, S> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<S: Surface> DrawTarget for Viewport<'_, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let (visible, corner) = (self.visible, self.corner);
        let shown = pixels.into_iter().filter(|pixel| holds(&visible, pixel.0));
        self.surface
            .draw_iter(shown.map(|Pixel(point, colour)| Pixel(wrapping_add(point, corner), colour)))
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Result<(), Infallible> {
        let outer = self.clip(area);
        if outer.is_zero_sized() {
            return Ok(());
        }
        if outer.size == area.size {
            return self.surface.fill_contiguous(&outer, colours);
        }
        let hidden = wrapping_sub(outer.top_left, self.outer(area.top_left));
        let mut unseen =
            u64::from(hidden.y as u32) * u64::from(area.size.width) + u64::from(hidden.x as u32);
        let (mut colours, mut left) = (colours.into_iter().fuse(), 0);
        let shown = iter::from_fn(|| {
            if left == 0 {
                skip(&mut colours, unseen)?;
                (left, unseen) = (
                    outer.size.width,
                    (area.size.width - outer.size.width).into(),
                );
            }
            left -= 1;
            colours.next()
        });
        self.surface.fill_contiguous(&outer, shown)
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        self.fill_area(area, colour.into());
        Ok(())
    }
}

impl<S: Surface> Surface for Viewport<'_, S> {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        let (rows, mut at, mut tiles) = (rows.min(8), top_left, tiles);
        let left = self.visible.top_left.x;
        let band = overlap(
            &Rectangle::new(Point::new(left, at.y), Size::new(u32::MAX, rows.into())),
            &self.visible,
        );
        if band.is_zero_sized() || tile_width == 0 {
            return;
        }
        let right = left + band.size.width as i32;
        // A tile that loses its top or its left side must go on its own.
        while at.x < right && (at.x < left || at.y < band.top_left.y) {
            let Some(tile) = tiles.next() else {
                return;
            };
            self.draw_cut_tile(
                tile.get(..tile_width.into()).unwrap_or(tile),
                at,
                rows,
                mode,
            );
            at.x = at.x.saturating_add(tile_width.into());
        }
        if at.x < right {
            let mut room = usize::try_from(right - at.x).unwrap_or(usize::MAX);
            let cut = tiles.map_while(|tile| {
                let shown = (room > 0).then(|| tile.get(..room).unwrap_or(tile));
                room = room.saturating_sub(tile_width.into());
                shown
            });
            let at = self.outer(at);
            self.surface
                .draw_tiles(cut, tile_width, at, band.size.height as u8, mode);
        }
    }

    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        let outer = self.clip(&Rectangle::new(top_left, bitmap.size()));
        if outer.is_zero_sized() {
            return;
        }
        if outer.size == bitmap.size() {
            return self.surface.draw_bitmap(bitmap, outer.top_left, mode);
        }
        let (mut at, mut rows) = (top_left, bitmap.height());
        for page in bitmap.bytes().chunks(bitmap.width().max(1).into()) {
            self.draw_cut_tile(page, at, rows.min(8) as u8, mode);
            (at.y, rows) = (at.y.saturating_add(8), rows.saturating_sub(8));
        }
    }

    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        let outer = self.clip(area);
        if !outer.is_zero_sized() {
            self.surface.fill_area(&outer, mode);
        }
    }

    fn read_dot(&self, point: Point) -> Option<BinaryColor> {
        holds(&self.visible, point).then(|| self.surface.read_dot(self.outer(point)))?
    }

    fn with_pages(&mut self, area: &Rectangle, mut draw: impl FnMut(PageWindow<'_>)) -> bool {
        let (outer, corner) = (self.clip(area), self.corner);
        self.surface.with_pages(&outer, |mut window| {
            count_from(&mut window, Axes::default(), corner);
            draw(window);
        })
    }

    fn with_turned_pages(
        &mut self,
        area: &Rectangle,
        mut draw: impl FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        let (outer, corner) = (self.clip(area), self.corner);
        self.surface.with_turned_pages(&outer, |mut window, axes| {
            count_from(&mut window, axes, corner);
            draw(window, axes);
        })
    }

    fn visible_area(&self) -> Rectangle {
        self.visible
    }

    fn clip_area(&self) -> Rectangle {
        let clip = overlap(&self.clip(&self.visible), &self.surface.clip_area());
        match clip.is_zero_sized() {
            true => Rectangle::zero(),
            false => Rectangle::new(wrapping_sub(clip.top_left, self.corner), clip.size),
        }
    }

    fn blitter(&mut self) -> Blit {
        self.surface.blitter()
    }

    fn is_paged(&self) -> bool {
        self.surface.is_paged()
    }
}
