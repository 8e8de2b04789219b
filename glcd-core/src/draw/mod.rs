//! Drawing into a frame, a byte at a time.

mod bitmap;
mod blit;
mod canvas;
mod flush;
mod plane;
mod scroll;
mod tiles;
mod turn;
mod view;

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*};

pub use bitmap::{Bitmap, BitmapError};
pub use canvas::Canvas;
pub use turn::{Rotation, Turn};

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
    /// Draws tiles side by side, `tile_width` apart, such as one page of each glyph of a line.
    ///
    /// A tile is a byte for each column, of which the lowest `rows` bits (at most 8) are drawn, bit 0 on top.
    /// Bytes past `tile_width` are ignored, and a shorter tile leaves the rest of its place alone.
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    );

    /// Draws a bitmap at any position, clipped to the screen.
    fn draw_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        bitmap.each_page(top_left, |bytes, at, rows| {
            self.draw_tiles(core::iter::once(bytes), bitmap.width(), at, rows, mode);
        });
    }
}

/// The part of `start..start + length` that lies in `low..high`, which may be empty.
#[cfg_attr(not(target_arch = "avr"), inline(never))]
fn clip(start: i32, length: u32, low: usize, high: usize) -> core::ops::Range<usize> {
    let first = start.max(low as i32);
    let room = (high as i32).wrapping_sub(first).max(0) as u32;
    let length = length
        .saturating_sub(first.wrapping_sub(start) as u32)
        .min(room);
    first as usize..(first as usize).wrapping_add(length as usize)
}

/// Marks a path as rare. Thumb-1 has no conditional move, and without this hint the compiler joins
/// neighbouring tests into arithmetic that is slower than their branches.
#[cold]
#[inline(always)]
fn rarely() {}
