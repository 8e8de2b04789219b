//! A bitmap onto page memory, cut to an area and turned any way. It is shared with glcd's other
//! crates, and is not part of the public API.

use core::{cell::Cell, ops::Range};

use embedded_graphics_core::prelude::*;

use super::{Axes, Bitmap, DrawMode, PageWindow, frame_buffer::spread};

/// [`Pane::upright`] or [`Pane::turned`].
pub type Blit = fn(&Pane<'_>, &Bitmap<'_>, isize, isize) -> Option<()>;

/// An area of page-format bytes, and how to draw on it. Places are in the picture, from the area's
/// top left corner there.
pub struct Pane<'a> {
    pub bytes: &'a [Cell<u8>],
    pub stride: usize,
    /// Where the area starts in the bytes.
    pub left: usize,
    pub top: usize,
    /// Its size in the picture.
    pub width: usize,
    pub height: usize,
    pub axes: Axes,
    /// What ones do to the bytes. `Copy` counts as `Set`.
    pub mode: DrawMode,
}

/// Some of the bits of a row of bytes, and where the first of them goes.
struct Strip<'a> {
    columns: &'a [u8],
    bits: Range<usize>,
    x: usize,
    y: usize,
}

impl<'a> Pane<'a> {
    /// All of some upright bytes.
    #[inline]
    pub fn of_bytes(bytes: &'a mut [u8], width: usize, height: usize, mode: DrawMode) -> Self {
        let (bytes, axes) = (Cell::from_mut(bytes).as_slice_of_cells(), Axes::default());
        Self {
            bytes,
            stride: width,
            left: 0,
            top: 0,
            width,
            height,
            axes,
            mode,
        }
    }

    /// A window's area, and where its corner is in the picture.
    #[inline]
    pub fn of_window(window: &'a mut PageWindow<'_>, axes: Axes, mode: DrawMode) -> (Self, Point) {
        let (area, origin, mode) = (window.area, window.origin, window.mode_for(mode));
        let mut pane = Self {
            left: area.top_left.x.wrapping_sub(origin.x) as usize,
            top: area.top_left.y.wrapping_sub(origin.y) as usize,
            stride: window.stride,
            axes,
            ..Self::of_bytes(
                window.bytes,
                area.size.width as usize,
                area.size.height as usize,
                mode,
            )
        };
        let first = |start: i32, length: usize, flipped| match flipped {
            true => start.wrapping_add(length as i32).wrapping_neg(),
            false => start,
        };
        let mut x = first(area.top_left.x, pane.width, axes.flip_x);
        let mut y = first(area.top_left.y, pane.height, axes.flip_y);
        if axes.swapped {
            (x, y, pane.width, pane.height) = (y, x, pane.height, pane.width);
        }
        (pane, Point::new(x, y))
    }

    /// The columns and rows of the bytes that hold some of the area's columns.
    #[inline]
    pub fn bytes_of(&self, Range { mut start, mut end }: Range<usize>) -> [Range<usize>; 2] {
        if self.axes.inverse().flip_x {
            (start, end) = (
                self.width.saturating_sub(end),
                self.width.saturating_sub(start),
            );
        }
        match self.axes.swapped {
            true => [0..usize::MAX, self.top + start..self.top + end],
            false => [self.left + start..self.left + end, 0..usize::MAX],
        }
    }

    /// Draws a bitmap with `blit`, at a point of a picture in which the area starts at `corner`.
    #[inline]
    pub fn draw(&self, blit: Blit, bitmap: &Bitmap<'_>, at: Point, corner: Point) -> Option<()> {
        let place = |at: i32, start| isize::try_from(at.checked_sub(start)?).ok();
        blit(self, bitmap, place(at.x, corner.x)?, place(at.y, corner.y)?)
    }

    /// Draws a bitmap as if the axes were the picture's.
    #[inline(never)]
    pub fn upright(pane: &Pane<'_>, bitmap: &Bitmap<'_>, x: isize, y: isize) -> Option<()> {
        pane.each_strip(bitmap, x, y, |strip| pane.put(&strip))
    }

    /// Draws a bitmap along any axes.
    pub fn turned(pane: &Pane<'_>, bitmap: &Bitmap<'_>, x: isize, y: isize) -> Option<()> {
        if pane.axes == Axes::default() {
            return Self::upright(pane, bitmap, x, y);
        }
        let mut buffer = [0; 16];
        pane.each_strip(bitmap, x, y, |mut strip| {
            let most = if pane.axes.swapped { 8 } else { buffer.len() };
            while strip.columns.len() > most {
                let rest;
                (strip.columns, rest) = strip.columns.split_at_checked(most)?;
                pane.put_turned(&strip, &mut buffer)?;
                (strip.columns, strip.x) = (rest, strip.x + most);
            }
            pane.put_turned(&strip, &mut buffer)
        })
    }

    /// Gives `draw` the part of each page of a bitmap that is in the area.
    #[inline]
    fn each_strip<'b>(
        &self,
        bitmap: &Bitmap<'b>,
        x: isize,
        y: isize,
        mut draw: impl FnMut(Strip<'b>) -> Option<()>,
    ) -> Option<()> {
        // How many dots are hidden, where the next goes, and how many from there on are shown.
        let cut = |start: isize, length: u16, room: usize| {
            let (hidden, first) = if start < 0 {
                (start.unsigned_abs(), 0)
            } else {
                (0, start as usize)
            };
            let shown = usize::from(length)
                .checked_sub(hidden)?
                .min(room.checked_sub(first)?);
            Some((hidden, first, shown))
        };
        let (hidden, x, columns) = cut(x, bitmap.width(), self.width)?;
        let (above, mut y, mut rows) = cut(y, bitmap.height(), self.height)?;
        let (stride, mut bit) = (usize::from(bitmap.width()), above % 8);
        let mut rest = bitmap.bytes().get(above / 8 * stride + hidden..)?;
        while rows > 0 {
            let count = rows.min(8 - bit);
            draw(Strip {
                columns: rest.get(..columns)?,
                bits: bit..bit + count,
                x,
                y,
            })?;
            (rest, y, rows, bit) = (rest.get(stride..)?, y + count, rows - count, 0);
        }
        Some(())
    }

    /// Draws a strip whose place is along the bytes' own axes.
    #[inline(always)]
    fn put(&self, strip: &Strip<'_>) -> Option<()> {
        let (Range { start, end }, top) = (strip.bits.clone(), self.top + strip.y);
        let pages = self
            .bytes
            .get(top / 8 * self.stride + self.left + strip.x..)?;
        // If the bits all land on one page, that stands for the second too.
        let stride = if top % 8 + end - start > 8 {
            self.stride
        } else {
            0
        };
        let (mask, spread) = (
            (1 << end) - (1 << start),
            spread(top.wrapping_sub(start)).into(),
        );
        match self.mode {
            DrawMode::Clear => merge(pages, strip.columns, stride, mask, spread, |old, new| {
                old & !new
            }),
            DrawMode::Xor => merge(pages, strip.columns, stride, mask, spread, |old, new| {
                old ^ new
            }),
            _ => merge(pages, strip.columns, stride, mask, spread, |old, new| {
                old | new
            }),
        };
        Some(())
    }

    /// Draws a strip that fits the buffer, and has at most eight columns if the axes are swapped.
    #[inline(never)]
    fn put_turned(&self, strip: &Strip<'_>, buffer: &mut [u8; 16]) -> Option<()> {
        let (axes, count, mut bits) = (self.axes, strip.columns.len(), strip.bits.clone());
        // Each is a place, and the room that is left after the strip.
        let mut x = (strip.x, self.width - strip.x - count);
        let mut y = (strip.y, self.height - strip.y - (bits.end - bits.start));
        let columns = if axes.swapped {
            (x, y) = (y, x);
            transpose(strip.columns, axes.flip_y, buffer);
            buffer.get_mut(core::mem::replace(&mut bits, 0..count))?
        } else {
            let columns = buffer.get_mut(..count)?;
            if axes.flip_y {
                bits = 8 - bits.end..8 - bits.start;
                flip(strip.columns, columns);
            } else {
                columns.copy_from_slice(strip.columns);
            }
            columns
        };
        if axes.flip_x {
            columns.reverse();
        }
        let place = |(before, after), flipped| if flipped { after } else { before };
        self.put(&Strip {
            columns,
            bits,
            x: place(x, axes.flip_x),
            y: place(y, axes.flip_y),
        })
    }
}

// These loops are functions of their own, so that each has all of a small core's registers.

/// Draws the bits of `mask` in each column, times `spread`, on two pages that are `stride` apart.
#[inline(never)]
fn merge(
    pages: &[Cell<u8>],
    columns: &[u8],
    stride: usize,
    mask: usize,
    spread: usize,
    combine: impl Fn(u8, u8) -> u8,
) -> Option<()> {
    let lower = pages.get(stride..)?.get(..columns.len())?;
    let upper = pages.get(..columns.len())?;
    // Counting down saves a register.
    for x in (0..columns.len()).rev() {
        let (bits, upper, lower) = (
            (usize::from(*columns.get(x)?) & mask) * spread,
            upper.get(x)?,
            lower.get(x)?,
        );
        upper.set(combine(upper.get(), bits as u8));
        lower.set(combine(lower.get(), (bits >> 8) as u8));
    }
    Some(())
}

/// Turns each column upside down.
#[inline(never)]
fn flip(columns: &[u8], flipped: &mut [u8]) {
    static REVERSED: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
    let reversed = |bits: u8| REVERSED.get(usize::from(bits % 16)).copied().unwrap_or(0);
    for (flipped, &bits) in flipped.iter_mut().zip(columns) {
        *flipped = reversed(bits) << 4 | reversed(bits >> 4);
    }
}

/// Turns up to eight columns into a byte for each row, with the first or the last in bit 0.
#[inline(never)]
fn transpose(columns: &[u8], backwards: bool, rows: &mut [u8; 16]) {
    /// Each bit of the index, at the bottom of a byte of its own.
    static APART: [u32; 16] = {
        let (mut table, mut bits) = ([0; 16], 0);
        #[expect(clippy::indexing_slicing, reason = "it runs while compiling")]
        while bits < 16 {
            table[bits] = (bits as u32 * 0x0020_4081) & 0x0101_0101;
            bits += 1;
        }
        table
    };
    let apart = |bits: u8| APART.get(usize::from(bits % 16)).copied().unwrap_or(0);
    let add = |(upper, lower): (u32, u32), &bits: &u8| {
        (upper << 1 | apart(bits), lower << 1 | apart(bits >> 4))
    };
    let (upper, lower) = match backwards {
        true => columns.iter().fold((0, 0), add),
        false => columns.iter().rfold((0, 0), add),
    };
    rows[..4].copy_from_slice(&upper.to_le_bytes());
    rows[4..8].copy_from_slice(&lower.to_le_bytes());
}
