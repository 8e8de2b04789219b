//! Constant data that the processor cannot simply point at.

use core::fmt;

use embedded_graphics_core::prelude::*;

use crate::{Bitmap, DrawMode, Surface};

/// Where a font or a bitmap is kept: a slice, AVR program memory, or an external chip.
///
/// The same offset must always give the same byte. Reads come in the middle of drawing, at most
/// 32 bytes at a time, and never while the display's bus is in use, so the two may share one.
///
/// ```
/// use core::cell::RefCell;
/// use glcd_core::Storage;
/// # struct Eeprom;
/// # impl Eeprom {
/// #     fn read(&mut self, address: u32, into: &mut [u8]) -> Result<(), ()> {
/// #         into.fill(address as u8);
/// #         Ok(())
/// #     }
/// # }
///
/// /// What is kept in a chip from `start` on.
/// struct Region<'a> {
///     chip: &'a RefCell<Eeprom>,
///     start: u32,
/// }
///
/// impl Storage for Region<'_> {
///     type Error = ();
///
///     fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), ()> {
///         self.chip.borrow_mut().read(self.start + offset, into)
///     }
/// }
///
/// let mut byte = [0];
/// Region { chip: &RefCell::new(Eeprom), start: 40 }.read(2, &mut byte).unwrap();
/// assert_eq!(byte, [42]);
/// ```
pub trait Storage {
    /// Why a read failed.
    type Error;

    /// Fills all of `into` with the bytes from `offset` on.
    ///
    /// # Errors
    ///
    /// A damaged font can ask for any offset. Past the end this must fail or give any bytes,
    /// but not panic.
    fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), Self::Error>;

    /// All the bytes, if they are in ordinary memory. They are then drawn with no copy.
    #[inline]
    fn as_slice(&self) -> Option<&[u8]> {
        None
    }
}

/// A read went past the end of a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OutOfRange;

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a read went past the end of the data")
    }
}

impl core::error::Error for OutOfRange {}

impl Storage for [u8] {
    type Error = OutOfRange;

    fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), OutOfRange> {
        let rest = usize::try_from(offset).ok().and_then(|at| self.get(at..));
        let bytes = rest.and_then(|rest| rest.get(..into.len()));
        into.copy_from_slice(bytes.ok_or(OutOfRange)?);
        Ok(())
    }

    #[inline]
    fn as_slice(&self) -> Option<&[u8]> {
        Some(self)
    }
}

impl<const N: usize> Storage for [u8; N] {
    type Error = OutOfRange;

    fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), OutOfRange> {
        <[u8]>::read(self, offset, into)
    }

    #[inline]
    fn as_slice(&self) -> Option<&[u8]> {
        Some(self)
    }
}

impl<S: Storage + ?Sized> Storage for &S {
    type Error = S::Error;

    #[inline]
    fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), S::Error> {
        S::read(self, offset, into)
    }

    #[inline]
    fn as_slice(&self) -> Option<&[u8]> {
        S::as_slice(self)
    }
}

/// A picture in a [`Storage`], laid out as a [`Bitmap`] is.
///
/// ```
/// use glcd::{StoredBitmap, prelude::*};
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
///
/// let arrow = StoredBitmap::new(3, 5, [0b11111, 0b01110, 0b00100]);
/// arrow.draw(&mut screen, Point::new(10, 20), DrawMode::Set)?;
/// assert_eq!(screen.read_dot(Point::new(12, 22)), Some(BinaryColor::On));
/// # Ok::<(), glcd::OutOfRange>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredBitmap<S> {
    storage: S,
    width: u16,
    height: u16,
}

impl<S: Storage> StoredBitmap<S> {
    /// A picture of `width` by `height` dots that starts at offset 0.
    ///
    /// ```
    /// # use glcd::{StoredBitmap, prelude::*};
    /// const ARROW: StoredBitmap<&[u8]> = StoredBitmap::new(3, 5, &[0b11111, 0b01110, 0b00100]);
    /// assert_eq!(ARROW.size(), Size::new(3, 5));
    /// ```
    pub const fn new(width: u16, height: u16, storage: S) -> Self {
        Self {
            storage,
            width,
            height,
        }
    }

    /// Draws it at any position, reading only what falls in the surface's
    /// [`clip_area`](Surface::clip_area).
    ///
    /// # Errors
    ///
    /// It stops at the first read that fails, and the rest of the picture's place is left alone.
    ///
    #[doc = example!(
        "let cut_short = glcd::StoredBitmap::new(3, 16, [0xff; 3]);",
        "assert_eq!(cut_short.draw(&mut screen, Point::zero(), DrawMode::Set), Err(glcd::OutOfRange));",
        "assert_eq!(screen.read_dot(Point::new(2, 7)), Some(BinaryColor::On));",
    )]
    pub fn draw(
        &self,
        surface: &mut impl Surface,
        top_left: Point,
        mode: DrawMode,
    ) -> Result<(), S::Error> {
        let in_memory = self.storage.as_slice();
        if let Some(Ok(bitmap)) = in_memory.map(|bytes| Bitmap::new(self.width, self.height, bytes))
        {
            surface.draw_bitmap(&bitmap, top_left, mode);
            return Ok(());
        }
        let seen = surface.clip_area();
        let columns = visible(top_left.x, self.width, seen.top_left.x, seen.size.width);
        let mut rows = visible(top_left.y, self.height, seen.top_left.y, seen.size.height);
        let mut buffer = [0; 32];
        while !rows.is_empty() {
            let page = rows.start / 8;
            let mut column = columns.start;
            while column < columns.end {
                let count = (columns.end - column).min(buffer.len() as u16);
                let bytes = buffer.get_mut(..count.into()).unwrap_or_default();
                let offset = u32::from(page) * u32::from(self.width) + u32::from(column);
                self.storage.read(offset, bytes)?;
                let at = top_left + Point::new(column.into(), (page * 8).into());
                let height = (self.height - page * 8).min(8) as u8;
                surface.draw_tiles(core::iter::once(&*bytes), count, at, height, mode);
                column += count;
            }
            rows.start = (rows.start | 7).saturating_add(1);
        }
        Ok(())
    }
}

impl<S> OriginDimensions for StoredBitmap<S> {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

/// Which of `length` dots from `start` on lie among the `seen` from `first` on, counted from `start`.
fn visible(start: i32, length: u16, first: i32, seen: u32) -> core::ops::Range<u16> {
    let dots_before = |edge: i32| edge.saturating_sub(start).clamp(0, length.into()) as u16;
    dots_before(first)..dots_before(first.saturating_add_unsigned(seen))
}
