//! The embedded-graphics target.

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{
    Axes, Bitmap, DrawMode, PageWindow, Surface, Turn,
    blit::{Blit, Pane},
    clip,
    frame_buffer::FrameBuffer,
    tiles::Band,
    view::{Job, View},
};
use crate::Buffer;

/// What [`Screen::render`](crate::Screen::render) hands to the drawing code.
///
/// It always has the size of the whole screen. With a [`PageFrame`](crate::PageFrame), whatever
/// falls outside the pages in hand is clipped.
///
#[doc = example!(
    "screen.render(|canvas| {",
    "    assert_eq!(canvas.size(), Size::new(128, 64));",
    "    canvas.clear(BinaryColor::On)",
    "})?;",
)]
#[derive(Debug)]
pub struct Canvas<B> {
    pub(super) frame: FrameBuffer<B>,
    /// Rows of glass. The last page may hold more, which drawing is free to touch.
    pub(super) rows: u16,
    pub(super) view: View,
    /// `None` while the view is plain.
    pub(super) transform: Option<fn(&mut Self, Job<'_>)>,
}

impl<B: Buffer> Canvas<B> {
    pub(super) fn rows(&self) -> usize {
        self.rows.into()
    }

    pub(crate) fn start_line(&self) -> u8 {
        self.view.start_line
    }

    /// Clears the frame and turns the view.
    pub(crate) fn orient(&mut self, turn: Turn) {
        self.set_view(View::new(turn, 0, self.view.inverted()));
        self.frame.clear(self.view.inverted());
    }

    pub(crate) fn set_inverted(&mut self, inverted: bool) {
        if inverted != self.view.inverted() {
            self.set_view(View::new(self.view.turn(), self.start_line(), inverted));
            self.frame.invert();
        }
    }

    /// `fill_solid`, with a short cut for one dot: most of the fills that make up a curve.
    #[inline]
    pub(crate) fn fill_dot_or_area(&mut self, area: &Rectangle, colour: BinaryColor) {
        if self.transform.is_some() || area.size.height != 1 || area.size.width != 1 {
            return self.fill_area(area, colour.into());
        }
        let Point { x, y } = area.top_left;
        self.frame.set(x as u32, y as u32, colour.is_on());
    }

    pub(crate) fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (x, y) = self.locate_dot(point)?;
        let on = self.frame.get(x, y)?;
        Some((on != self.view.inverted()).into())
    }
}

impl<B: Buffer> OriginDimensions for Canvas<B> {
    fn size(&self) -> Size {
        let (columns, rows) = (self.frame.columns.into(), self.rows() as u32);
        if self.view.turn().transposed() {
            Size::new(rows, columns)
        } else {
            Size::new(columns, rows)
        }
    }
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

impl<B: Buffer> Canvas<B> {
    fn fill_rows(
        &mut self,
        area: &Rectangle,
        mut colours: impl Iterator<Item = BinaryColor>,
    ) -> Option<()> {
        let [xs, mut ys] = self.clip_to_screen(area.top_left, area.size)?;
        if !B::WHOLE && self.view.only_rolls() {
            let held = self.frame.rows();
            ys = ys.start.max(held.start)..ys.end.min(held.end);
        }
        let above = (ys.start as i32).abs_diff(area.top_left.y);
        let left = (xs.start as i32).abs_diff(area.top_left.x);
        let mut unseen = u64::from(left);
        if above > 0 {
            unseen += u64::from(above) * u64::from(area.size.width);
        }
        for y in ys {
            skip(&mut colours, unseen)?;
            if self.view.only_rolls() {
                self.frame.fill_row(
                    self.rolled(y),
                    xs.clone(),
                    colours.by_ref().map(BinaryColor::is_on),
                );
            } else {
                for x in xs.clone() {
                    self.set_through_view(Point::new(x as i32, y as i32), colours.next()?.is_on());
                }
            }
            unseen = u64::from(area.size.width - xs.len() as u32);
        }
        Some(())
    }
}

impl<B: Buffer> DrawTarget for Canvas<B> {
    type Color = BinaryColor;
    type Error = Infallible;

    #[inline]
    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        // One test then serves for both the edge and a view that is not plain.
        // The barrier keeps the compiler from making it two again.
        let plain_columns = core::hint::black_box(match self.transform {
            None => self.frame.columns.into(),
            Some(_) => 0,
        });
        for Pixel(point, colour) in pixels {
            // Negative coordinates become large ones, and are clipped with them.
            let (x, y) = (point.x as u32, point.y as u32);
            if x < plain_columns {
                self.frame.set_in_column(x as usize, y, colour.is_on());
            } else if self.transform.is_some() {
                self.set_through_view(point, colour.is_on());
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colours: I,
    ) -> Result<(), Infallible> {
        self.fill_rows(area, colours.into_iter().fuse());
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        self.fill_area(area, colour.into());
        Ok(())
    }

    fn clear(&mut self, colour: BinaryColor) -> Result<(), Infallible> {
        self.frame.clear(colour.is_on() != self.view.inverted());
        Ok(())
    }
}

/// How tiles reach the frame.
enum Route<'a, B> {
    Direct(Band<'a>),
    Transformed(&'a mut Canvas<B>, fn(&mut Canvas<B>, Job<'_>)),
}

impl<B: Buffer> Surface for Canvas<B> {
    #[inline(always)]
    fn draw_tiles<'a>(
        &mut self,
        mut tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        let (mut at, mut right) = (top_left, i32::from(self.frame.columns));
        let mut route = if self.view.only_rolls() {
            let Some(band) = self.frame.band(at.y, rows, self.view.start_line) else {
                return;
            };
            Route::Direct(band)
        } else {
            let Some(transform) = self.transform else {
                return;
            };
            // The screen is no wider than this, however it is turned.
            right += i32::from(self.rows);
            Route::Transformed(self, transform)
        };
        while at.x < right && tile_width > 0 {
            let Some(tile) = tiles.next() else { break };
            if !tile.is_empty() {
                let tile = tile.get(..tile_width.into()).unwrap_or(tile);
                match &mut route {
                    Route::Direct(band) => _ = band.put::<B>(at.x, tile, mode),
                    Route::Transformed(canvas, transform) => {
                        if let Ok(tile) = Bitmap::new(tile.len() as u16, rows.min(8).into(), tile) {
                            transform(canvas, Job::Bitmap(&tile, at, mode));
                        }
                    }
                }
            }
            at.x += i32::from(tile_width);
        }
        if let Route::Direct(Band { drawn, .. }) = route {
            self.frame.mark_drawn(drawn);
        }
    }

    // Inlined, its working space would stay on the stack while the caller draws everything else.
    #[inline(never)]
    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        match self.transform {
            None => self.blit(bitmap, top_left, mode, View::PLAIN, Pane::upright),
            Some(transform) => transform(self, Job::Bitmap(bitmap, top_left, mode)),
        }
    }

    #[inline(never)]
    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        match self.transform {
            None => self.frame.fill(area, mode.into()),
            Some(transform) => transform(self, Job::Fill(area, mode.into())),
        }
    }

    fn read_dot(&self, point: Point) -> Option<BinaryColor> {
        self.pixel(point)
    }

    #[inline]
    fn with_pages(&mut self, area: &Rectangle, mut draw: impl FnMut(PageWindow<'_>)) -> bool {
        self.view.turn() == Turn::UPRIGHT && self.with_turned_pages(area, |window, _| draw(window))
    }

    #[inline]
    fn with_turned_pages(
        &mut self,
        area: &Rectangle,
        draw: impl FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        self.lend(area, draw);
        true
    }

    fn clip_area(&self) -> Rectangle {
        let (held, turn) = (self.frame.rows(), self.view.turn());
        let mut rows = clip(0, self.rows.into(), held.start, held.end);
        if turn.flips_y() && !rows.is_empty() {
            rows = self.rows() - rows.end..self.rows() - rows.start;
        }
        let size = Size::new(self.frame.columns.into(), rows.len() as u32);
        let axes = Axes {
            swapped: turn.transposed(),
            ..Axes::default()
        };
        axes.area(&Rectangle::new(Point::new(0, rows.start as i32), size))
    }

    #[inline]
    fn blitter(&mut self) -> Blit {
        let mut blit: Blit = Pane::upright;
        if let Some(transform) = self.transform {
            transform(self, Job::Blitter(&mut blit));
        }
        blit
    }

    fn is_paged(&self) -> bool {
        !B::WHOLE
    }
}
