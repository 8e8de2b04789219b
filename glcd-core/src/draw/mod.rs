//! Drawing into a frame, a byte at a time.

mod axes;
mod bitmap;
#[doc(hidden)]
#[allow(missing_docs)]
pub mod blit;
mod canvas;
mod flush;
mod frame_buffer;
mod paging;
mod scroll;
#[cfg(test)]
mod tests;
mod tiles;
mod turn;
mod view;
mod window;

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use crate::buffer::Brush;

pub use axes::Axes;
pub use bitmap::{Bitmap, BitmapError};
pub use canvas::Canvas;
pub use turn::Rotation;
pub(crate) use turn::Turn;
pub use window::PageWindow;

/// How a bitmap combines with what is already drawn.
///
#[doc = example!(
    "let dot = Bitmap::new(1, 1, &[1])?;",
    "screen.draw_bitmap(&dot, Point::zero(), DrawMode::Set);",
    "screen.draw_bitmap(&dot, Point::zero(), DrawMode::Xor);",
    "assert_eq!(screen.read_dot(Point::new(0, 0)), Some(BinaryColor::Off));",
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawMode {
    /// Ones turn dots on and zeros turn them off.
    Copy,
    /// Ones turn dots on.
    Set,
    /// Ones turn dots off.
    Clear,
    /// Ones flip dots.
    Xor,
}

impl DrawMode {
    /// What ones do to RAM that may be inverted: `Set`, `Clear` or `Xor`.
    fn in_ram(self, inverted: bool) -> Self {
        match self {
            Self::Xor => Self::Xor,
            _ if (self == Self::Clear) == inverted => Self::Set,
            _ => Self::Clear,
        }
    }
}

/// What a mode does to a byte of ones.
impl From<DrawMode> for Brush {
    #[inline]
    fn from(mode: DrawMode) -> Self {
        Self {
            keep: if mode == DrawMode::Xor { 0xff } else { 0 },
            ink: if mode == DrawMode::Clear { 0 } else { 0xff },
        }
    }
}

/// The mode in which ones become this colour.
impl From<BinaryColor> for DrawMode {
    fn from(colour: BinaryColor) -> Self {
        if colour.is_on() {
            Self::Set
        } else {
            Self::Clear
        }
    }
}

/// An embedded-graphics target that also takes page-format data, a byte at a time.
///
/// Write an application against this, and it runs on a [`Screen`](crate::Screen) or inside
/// [`Screen::render`](crate::Screen::render), with any controller and any buffer.
///
#[doc = example!(
    "fn draw_gauge(surface: &mut impl Surface, level: u32) {",
    "    surface.fill_area(&Rectangle::new(Point::zero(), Size::new(level, 8)), DrawMode::Set);",
    "}",
    "",
    "draw_gauge(&mut screen, 20);",
    "screen.render(|canvas| Ok(draw_gauge(canvas, 40)))?;",
    "assert!(sim.glass().dot(39, 7));",
)]
pub trait Surface: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions {
    /// Draws tiles side by side, `tile_width` apart, such as one page of each glyph of a line.
    ///
    /// A tile is a byte for each column, of which the lowest `rows` bits (at most 8) are drawn, bit 0 on top.
    /// Bytes past `tile_width` are ignored, and a shorter tile leaves the rest of its place alone.
    ///
    #[doc = example!(
        "let tiles: [&[u8]; 2] = [&[0b111, 0b101], &[0b001]];",
        "screen.draw_tiles(tiles.into_iter(), 4, Point::new(10, 6), 3, DrawMode::Set);",
        "assert_eq!(screen.read_dot(Point::new(14, 6)), Some(BinaryColor::On));",
    )]
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    );

    /// Draws a bitmap at any position, clipped to the screen.
    ///
    #[doc = example!(
        "const ARROW: Bitmap = Bitmap::checked(3, 5, &[0b11111, 0b01110, 0b00100]);",
        "screen.draw_bitmap(&ARROW, Point::new(13, 5), DrawMode::Copy);",
        "assert_eq!(screen.read_dot(Point::new(15, 7)), Some(BinaryColor::On));",
    )]
    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        bitmap.each_page(top_left, |bytes, at, rows| {
            self.draw_tiles(core::iter::once(bytes), bitmap.width(), at, rows, mode);
        });
    }

    /// Draws an area that is all ones, so [`DrawMode::Xor`] inverts it.
    ///
    #[doc = example!(
        "let selected_row = Rectangle::new(Point::new(0, 15), Size::new(128, 12));",
        "screen.fill_area(&selected_row, DrawMode::Xor);",
        "assert_eq!(screen.read_dot(Point::new(0, 15)), Some(BinaryColor::On));",
    )]
    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        if mode != DrawMode::Xor {
            let Ok(()) = self.fill_solid(area, (mode != DrawMode::Clear).into());
            return;
        }
        let screen = self.size();
        let columns = clip(area.top_left.x, area.size.width, 0, screen.width as usize);
        let rows = clip(area.top_left.y, area.size.height, 0, screen.height as usize);
        for top in rows.clone().step_by(8) {
            let ones = columns.clone().map(|_| &[0xff][..]);
            let at = Point::new(columns.start as i32, top as i32);
            self.draw_tiles(ones, 1, at, (rows.end - top).min(8) as u8, mode);
        }
    }

    /// The colour of a dot. `None` off the screen, outside the pages that a
    /// [`PageFrame`](crate::PageFrame) holds just now, and on a surface that cannot be read.
    ///
    #[doc = example!(
        "screen.render(|canvas| {",
        "    Pixel(Point::new(3, 4), BinaryColor::On).draw(canvas)?;",
        "    assert_eq!(canvas.read_dot(Point::new(3, 4)), Some(BinaryColor::On));",
        "    assert_eq!(canvas.read_dot(Point::new(-1, 4)), None);",
        "    Ok(())",
        "})?;",
    )]
    fn read_dot(&self, _point: Point) -> Option<BinaryColor> {
        None
    }

    /// Lends `draw` the frame's own bytes under `area`, for drawing code of your own.
    ///
    /// It must either call `draw` for each separate piece of the area that the frame holds, which
    /// may be none, and return true; or return false without calling it. That happens when the
    /// picture is turned in software, and the caller must then use the other methods.
    ///
    #[doc = example!(
        "let dot = Point::new(3, 20);",
        "let lent = screen.with_pages(&Rectangle::new(dot, Size::new(1, 1)), |window| {",
        "    let Point { x, y } = dot - window.origin;",
        "    window.bytes[y as usize / 8 * window.stride + x as usize] ^= 1 << (y % 8);",
        "});",
        "assert!(lent);",
        "assert_eq!(screen.read_dot(Point::new(3, 20)), Some(BinaryColor::On));",
    )]
    #[must_use = "if it is false, nothing was drawn"]
    fn with_pages(&mut self, _area: &Rectangle, _draw: impl FnMut(PageWindow<'_>)) -> bool {
        false
    }

    /// [`with_pages`](Self::with_pages), for drawing code that can follow a turned picture.
    ///
    /// `area` is in drawing coordinates. Each window's `origin` and `area` are along the [`Axes`]
    /// that come with it.
    ///
    #[doc = example!(
        "screen.set_rotation(Rotation::Deg90);",
        "let everywhere = screen.bounding_box();",
        "assert!(screen.with_turned_pages(&everywhere, |window, axes| {",
        "    assert!(axes.swapped);",
        "    assert_eq!(window.area.size, Size::new(128, 64));",
        "}));",
    )]
    #[must_use = "if it is false, nothing was drawn"]
    fn with_turned_pages(
        &mut self,
        area: &Rectangle,
        mut draw: impl FnMut(PageWindow<'_>, Axes),
    ) -> bool {
        self.with_pages(area, |window| draw(window, Axes::default()))
    }

    /// The part that is on the glass: less than the whole for a viewport that hangs over an edge.
    ///
    #[doc = example!(
        "assert_eq!(screen.visible_area(), screen.bounding_box());",
    )]
    fn visible_area(&self) -> Rectangle {
        self.bounding_box()
    }

    /// The part where drawing has any effect just now: what is visible of the pages that a
    /// [`PageFrame`](crate::PageFrame) holds. Use it to skip work, and never for layout.
    ///
    #[doc = example!(
        "assert_eq!(screen.clip_area(), screen.bounding_box());",
    )]
    fn clip_area(&self) -> Rectangle {
        self.visible_area()
    }

    /// How to draw a bitmap on the windows that this surface lends. A canvas overrides it, so that
    /// firmware which never turns the picture does not link the code for that.
    #[doc(hidden)]
    fn blitter(&mut self) -> blit::Blit {
        blit::Pane::turned
    }

    /// Whether the picture is drawn a few pages at a time, as with a [`PageFrame`](crate::PageFrame).
    ///
    #[doc = example!(
        "assert!(!screen.is_paged());",
    )]
    fn is_paged(&self) -> bool {
        false
    }
}

/// The part of `start..start + length` that lies in `low..high`, which may be empty.
#[inline(never)]
fn clip(start: i32, length: u32, low: usize, high: usize) -> core::ops::Range<usize> {
    let first = start.max(low as i32);
    let room = (high as i32).wrapping_sub(first).max(0) as u32;
    let length = length
        .saturating_sub(first.wrapping_sub(start) as u32)
        .min(room);
    first as usize..(first as usize).wrapping_add(length as usize)
}
