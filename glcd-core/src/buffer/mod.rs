//! The ways to hold a frame.

mod compare;
mod exact;
mod full;
mod marks;
mod page;
mod pages;
mod paint;
mod summed;
#[cfg(test)]
#[allow(clippy::indexing_slicing)]
mod tests;

use core::ops::Range;

pub use exact::ExactFrame;
pub use full::FullFrame;
pub use page::PageFrame;
pub use pages::EIGHT_BIT;
pub use paint::Brush;
pub use summed::SummedFrame;

/// Memory for a [`Screen`](crate::Screen): an [`ExactFrame`], a [`SummedFrame`], a [`FullFrame`] or a
/// [`PageFrame`], by value or by `&mut`.
///
/// Only the product of a buffer's `COLUMNS` and `PAGES` matters, so one of `<256, 8>` serves
/// 240x64 and 128x128 modules alike.
///
/// The trait is sealed, and serves only as a bound.
///
#[doc = example!(
    "fn blank<D: PageDisplay>(screen: &mut Screen<D, impl Buffer>) -> Result<(), glcd::Error<D::HalError>> {",
    "    screen.render(|_| Ok(()))",
    "}",
    "",
    "blank(&mut screen)?;",
    "assert!(sim.glass().is_blank());",
)]
pub trait Buffer: Memory {}

/// A [`Buffer`] that keeps the whole picture between flushes, so the screen can be drawn on
/// at any time.
///
#[doc = example!(
    "fn flash<D>(screen: &mut Screen<D, impl WholeFrame>) {",
    "    screen.fill_area(&screen.bounding_box(), DrawMode::Xor);",
    "}",
    "",
    "flash(&mut screen);",
    "assert_eq!(screen.read_dot(Point::new(0, 0)), Some(BinaryColor::On));",
)]
#[diagnostic::on_unimplemented(note = "with a buffer of a few pages, draw inside `Screen::render`")]
pub trait WholeFrame: Buffer {}

/// Seals [`Buffer`]. Indices count bytes in page order, at the width of the module.
#[doc(hidden)]
pub trait Memory: Tracking {
    const WHOLE: bool;
    /// Whether the `mark` methods do anything.
    const MARKED: bool = false;

    fn bytes(&self) -> &[u8];

    fn bytes_mut(&mut self) -> &mut [u8];

    /// Paints these bytes, without marking them.
    fn paint(&mut self, indices: Range<usize>, brush: Brush);

    /// Notes that drawing touched one byte.
    fn mark_one(&mut self, _index: usize) {}

    /// Notes that drawing touched these bytes, of which there is at least one.
    fn mark(&mut self, _indices: Range<usize>) {}

    /// Notes that drawing touched every byte.
    fn mark_all(&mut self) {}

    /// A buffer of a few pages is about to be drawn as those from `first_page`.
    fn hold(&mut self, _first_page: u8) {}

    /// The display's RAM may hold anything at these bytes. A buffer may forget that at the next drawing.
    fn assume_unknown(&mut self, _indices: Range<usize>) {}

    /// The display's RAM is all zero.
    fn assume_blank(&mut self) {}

    /// The display's RAM equals the frame.
    fn assume_sent(&mut self) {}

    /// The frame, and a function that passes over the bytes of a range for as long as they are
    /// changed (or unchanged) and says where it stopped. Changed bytes that it passes must be sent.
    fn changes(&mut self) -> (&[u8], impl FnMut(bool, Range<usize>) -> usize);
}

/// How a buffer tracks changes. Nothing here takes `self`, or it would be a method of every
/// `impl Buffer` in users' code.
#[doc(hidden)]
pub trait Tracking {
    /// How many neighbouring bytes share one record of change: a power of two.
    const BYTES_PER_MARK: usize = 1;
    /// Whether any byte that [`Memory::changes`] passes over is unchanged from then on.
    const FORGETS_TAKEN: bool;

    /// Whether every byte has changed, where that is quick to tell.
    fn all_changed(this: &Self) -> bool;
}

/// Changes that can also be taken by their place in the buffer.
pub trait Runs<'frame>: crate::Changes<'frame> {
    const BYTES_PER_MARK: usize;

    /// As `take_run`, among bytes of one row.
    fn take(&mut self, bytes: Range<usize>, bridge: usize) -> Option<Range<usize>>;
}

impl<B: Tracking> Tracking for &mut B {
    const BYTES_PER_MARK: usize = B::BYTES_PER_MARK;
    const FORGETS_TAKEN: bool = B::FORGETS_TAKEN;

    fn all_changed(this: &Self) -> bool {
        B::all_changed(this)
    }
}

impl<B: Buffer> Buffer for &mut B {}

impl<B: WholeFrame> WholeFrame for &mut B {}

impl<B: Memory> Memory for &mut B {
    const WHOLE: bool = B::WHOLE;
    const MARKED: bool = B::MARKED;

    #[inline]
    fn bytes(&self) -> &[u8] {
        B::bytes(self)
    }

    #[inline]
    fn bytes_mut(&mut self) -> &mut [u8] {
        B::bytes_mut(self)
    }

    #[inline]
    fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        B::paint(self, indices, brush);
    }

    #[inline]
    fn mark_one(&mut self, index: usize) {
        B::mark_one(self, index);
    }

    #[inline]
    fn mark(&mut self, indices: Range<usize>) {
        B::mark(self, indices);
    }

    fn mark_all(&mut self) {
        B::mark_all(self);
    }

    fn hold(&mut self, first_page: u8) {
        B::hold(self, first_page);
    }

    fn assume_unknown(&mut self, indices: Range<usize>) {
        B::assume_unknown(self, indices);
    }

    fn assume_blank(&mut self) {
        B::assume_blank(self);
    }

    fn assume_sent(&mut self) {
        B::assume_sent(self);
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(bool, Range<usize>) -> usize) {
        B::changes(self)
    }
}
