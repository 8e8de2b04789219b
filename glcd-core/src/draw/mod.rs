//! Drawing into a frame, a byte at a time.

mod bitmap;
mod canvas;
mod plane;
mod scroll;
mod view;

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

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
    /// Draws bitmaps of one size side by side, such as the glyphs of a line of text.
    ///
    /// Each tile is laid out as a [`Bitmap`]. Pages that a tile is too short to hold are skipped.
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]> + Clone,
        width: u16,
        height: u16,
        top_left: Point,
        mode: DrawMode,
    );

    /// Draws a bitmap at any position, clipped to the screen.
    #[inline(always)]
    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        let tiles = core::iter::once(bitmap.bytes());
        self.draw_tiles(tiles, bitmap.width(), bitmap.height(), top_left, mode);
    }
}

/// The part of `start..start + length` that lies in `low..high`, if any.
#[inline(always)]
fn clip(start: i32, length: u32, low: usize, high: usize) -> Option<core::ops::Range<usize>> {
    let (first, length) = if start < low as i32 {
        (
            low,
            length.checked_sub((low as i32).wrapping_sub(start) as u32)?,
        )
    } else if start < high as i32 {
        (start as usize, length)
    } else {
        return None;
    };
    let length = length.min(high.wrapping_sub(first) as u32) as usize;
    (length > 0).then_some(first..first + length)
}
