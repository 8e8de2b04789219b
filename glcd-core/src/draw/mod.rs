//! Drawing into a frame, a byte at a time.

mod bitmap;
mod blit;
mod canvas;
mod flush;
mod plane;
mod scroll;
mod view;

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

pub use bitmap::{Bitmap, BitmapError};
pub use canvas::Canvas;
pub use view::Rotation;

/// How a bitmap combines with what is already drawn.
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

/// An embedded-graphics target that also takes page-format data, a byte at a time.
///
/// Write an application against this, and it runs on a [`Screen`](crate::Screen) or inside
/// [`Screen::render`](crate::Screen::render), with any controller and any buffer.
pub trait Surface: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions {
    /// Fills `area` from the left with bitmaps side by side, such as the glyphs of a line of text.
    ///
    /// Each tile is laid out as a [`Bitmap`] of `tile_width` and the area's height. One that is too
    /// short for that is drawn in part, or not at all.
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]> + Clone,
        tile_width: u16,
        area: &Rectangle,
        mode: DrawMode,
    );

    /// Draws a bitmap at any position, clipped to the screen.
    #[inline(always)]
    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        let tiles = core::iter::once(bitmap.bytes());
        let size = Size::new(bitmap.width().into(), bitmap.height().into());
        self.draw_tiles(tiles, bitmap.width(), &Rectangle::new(top_left, size), mode);
    }
}

/// The part of `start..start + length` that lies in `low..high`, which may be empty.
#[inline(never)]
fn clip(start: i32, length: u32, low: usize, high: usize) -> core::ops::Range<usize> {
    let inside = |place: i32| place.max(low as i32).min(high as i32) as usize;
    inside(start)..inside(start.saturating_add_unsigned(length))
}

/// Marks a path as rare. Thumb-1 has no conditional move, and without this hint the compiler joins
/// neighbouring tests into arithmetic that is slower than their branches.
#[cold]
#[inline(always)]
fn rarely() {}
