//! A bitmap onto page memory, cut to an area and turned any way. It is shared with glcd's other
//! crates, and is not part of the public API.

use core::ops::Range;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{Axes, Bitmap, DrawMode, PageWindow, clip, frame_buffer::spread};
use crate::buffer::EIGHT_BIT;

/// [`Pane::upright`] or [`Pane::turned`].
pub type Blit = fn(&mut Pane<'_>, &Bitmap<'_>, Point) -> Option<()>;

/// Page-format bytes, and how to draw on them.
pub struct Pane<'a> {
    pub bytes: &'a mut [u8],
    pub stride: usize,
    /// The dots that may change, counted from bit 0 of the first byte.
    pub columns: Range<usize>,
    pub rows: Range<usize>,
    /// Where that bit lies along `axes`.
    pub origin: Point,
    pub axes: Axes,
    /// What ones do to the bytes. Only [`upright`](Self::upright) takes `Copy`.
    pub mode: DrawMode,
}

/// The part of a bitmap that lands on one page, counted from the bitmap's corner along the axes.
struct Part {
    left: usize,
    rows: Range<usize>,
    /// The bit of the page that the first of `rows` lands on.
    bit: usize,
}

impl<'a> Pane<'a> {
    #[inline]
    pub fn new(window: &'a mut PageWindow<'_>, axes: Axes, mode: DrawMode) -> Self {
        let (Rectangle { top_left, size }, origin) = (window.area, window.origin);
        let left = top_left.x.wrapping_sub(origin.x) as usize;
        let top = top_left.y.wrapping_sub(origin.y) as usize;
        Self {
            mode: window.mode_for(mode),
            bytes: window.bytes,
            stride: window.stride,
            columns: left..left + size.width as usize,
            rows: top..top + size.height as usize,
            origin,
            axes,
        }
    }

    /// Draws a bitmap as if the axes were the picture's.
    pub fn upright(pane: &mut Pane<'_>, bitmap: &Bitmap<'_>, at: Point) -> Option<()> {
        let mode = pane.mode;
        pane.each_page(at, bitmap.size(), |frame, part| {
            let (above, below, spread) = part.source(bitmap, frame.len())?;
            match mode {
                DrawMode::Copy => copy(frame, above, below, spread, part.mask()),
                _ => merge(frame, above, below, spread, Ink::new(mode, part.mask())),
            }
        })
    }

    /// Draws a bitmap along any axes.
    pub fn turned(pane: &mut Pane<'_>, bitmap: &Bitmap<'_>, at: Point) -> Option<()> {
        let (axes, mode) = (pane.axes, pane.mode);
        if axes == Axes::default() {
            return Self::upright(pane, bitmap, at);
        }
        let Rectangle { top_left, size } = axes.area(&Rectangle::new(at, bitmap.size()));
        pane.each_page(top_left, size, |frame, mut part| {
            let ink = Ink::new(mode, part.mask());
            if axes.flip_x {
                part.left = size.width as usize - part.left - frame.len();
            }
            if axes.flip_y {
                let height = size.height as usize;
                part.rows = height - part.rows.end..height - part.rows.start;
            }
            if axes.swapped {
                transpose(frame, bitmap, &part, axes, ink)
            } else {
                mirror(frame, bitmap, part, axes, ink)
            }
        })
    }

    /// Gives `draw` the bytes of each page that lie under an area and may change.
    #[inline]
    fn each_page(
        &mut self,
        at: Point,
        size: Size,
        mut draw: impl FnMut(&mut [u8], Part) -> Option<()>,
    ) -> Option<()> {
        let (x, y) = (
            at.x.wrapping_sub(self.origin.x),
            at.y.wrapping_sub(self.origin.y),
        );
        let columns = clip(x, size.width, self.columns.start, self.columns.end);
        let Range { mut start, end } = clip(y, size.height, self.rows.start, self.rows.end);
        // Where anything is visible, the differences below are small and exact.
        while start < end && !columns.is_empty() {
            let (page, next) = (start / 8 * self.stride, end.min((start | 7) + 1));
            let part = Part {
                left: columns.start.wrapping_sub(x as usize),
                rows: start.wrapping_sub(y as usize)..next.wrapping_sub(y as usize),
                bit: start % 8,
            };
            draw(
                self.bytes
                    .get_mut(page + columns.start..page + columns.end)?,
                part,
            )?;
            start = next;
        }
        Some(())
    }
}

impl Part {
    #[inline]
    fn mask(&self) -> u8 {
        0xff >> (8 - (self.rows.end - self.rows.start)) << self.bit
    }

    /// The two pages of a bitmap that hold these rows, and the factor for [`between`]. If one page
    /// holds them all it stands for both, and the mask hides the rest.
    #[inline]
    fn source<'a>(&self, bitmap: &Bitmap<'a>, count: usize) -> Option<(&'a [u8], &'a [u8], u8)> {
        let page = |row: usize| {
            let start = row / 8 * usize::from(bitmap.width()) + self.left;
            bitmap.bytes().get(start..start + count)
        };
        let factor = spread(self.bit.wrapping_sub(self.rows.start));
        Some((page(self.rows.start)?, page(self.rows.end - 1)?, factor))
    }
}

/// Eight rows from the bottom of one byte and the top of the next.
#[inline]
fn between(above: u8, below: u8, spread: u8) -> u8 {
    if EIGHT_BIT {
        return ((u16::from(above) * u16::from(spread)) >> 8) as u8 | below.wrapping_mul(spread);
    }
    (((usize::from(above) | usize::from(below) << 8) * usize::from(spread)) >> 8) as u8
}

/// The bits of a page that ones set, and those that they then flip.
#[derive(Clone, Copy)]
struct Ink(u8, u8);

impl Ink {
    #[inline]
    fn new(mode: DrawMode, mask: u8) -> Self {
        match mode {
            DrawMode::Clear => Self(mask, mask),
            DrawMode::Xor => Self(0, mask),
            _ => Self(mask, 0),
        }
    }

    #[inline]
    fn put(self, byte: &mut u8, ones: u8) {
        *byte = (*byte | ones & self.0) ^ ones & self.1;
    }
}

// The loops are functions of their own, so that each has all of a small core's registers.

#[inline(never)]
fn copy(frame: &mut [u8], above: &[u8], below: &[u8], spread: u8, mask: u8) -> Option<()> {
    for ((byte, &above), &below) in frame.iter_mut().zip(above).zip(below) {
        *byte ^= (*byte ^ between(above, below, spread)) & mask;
    }
    Some(())
}

#[inline(never)]
fn merge(frame: &mut [u8], above: &[u8], below: &[u8], spread: u8, ink: Ink) -> Option<()> {
    for ((byte, &above), &below) in frame.iter_mut().zip(above).zip(below) {
        ink.put(byte, between(above, below, spread));
    }
    Some(())
}

/// Draws a part whose columns, rows or both run backwards.
#[inline(never)]
fn mirror(
    frame: &mut [u8],
    bitmap: &Bitmap<'_>,
    mut part: Part,
    axes: Axes,
    ink: Ink,
) -> Option<()> {
    static REVERSED: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
    let reversed = |bits: u8| REVERSED.get(usize::from(bits % 16)).copied().unwrap_or(0);
    if axes.flip_y {
        part.bit = 8 - part.bit - part.rows.len();
    }
    let (above, below, spread) = part.source(bitmap, frame.len())?;
    let (mut column, step) = walk(frame.len(), axes.flip_x);
    for (&above, &below) in above.iter().zip(below) {
        let mut ones = between(above, below, spread);
        if axes.flip_y {
            ones = reversed(ones) << 4 | reversed(ones >> 4);
        }
        ink.put(frame.get_mut(column)?, ones);
        column = column.wrapping_add(step);
    }
    Some(())
}

/// Draws a part whose rows are the bitmap's columns, eight of the bitmap's rows at a time.
#[inline(never)]
fn transpose(
    frame: &mut [u8],
    bitmap: &Bitmap<'_>,
    part: &Part,
    axes: Axes,
    ink: Ink,
) -> Option<()> {
    let (mut column, step) = walk(frame.len(), axes.flip_x);
    let mut row = part.left;
    loop {
        let page = row / 8 * usize::from(bitmap.width());
        let columns = bitmap
            .bytes()
            .get(page + part.rows.start..page + part.rows.end)?;
        let mut rows = [0; 8];
        rows_of(columns, axes.flip_y, part.bit, &mut rows);
        for &ones in rows.get(row % 8..)? {
            ink.put(frame.get_mut(column)?, ones);
            column = column.wrapping_add(step);
            if column >= frame.len() {
                return Some(());
            }
        }
        row = (row | 7) + 1;
    }
}

/// Turns up to eight columns into a byte for each row, in which they start at `bit`.
#[inline(never)]
fn rows_of(columns: &[u8], backwards: bool, bit: usize, rows: &mut [u8; 8]) {
    /// Each bit of the index, at the bottom of a byte of its own.
    #[rustfmt::skip]
    static APART: [u32; 16] = [
        0x0000_0000, 0x0000_0001, 0x0000_0100, 0x0000_0101, 0x0001_0000, 0x0001_0001, 0x0001_0100, 0x0001_0101,
        0x0100_0000, 0x0100_0001, 0x0100_0100, 0x0100_0101, 0x0101_0000, 0x0101_0001, 0x0101_0100, 0x0101_0101,
    ];
    let apart = |bits: u8| APART.get(usize::from(bits % 16)).copied().unwrap_or(0);
    let (mut upper, mut lower) = (0, 0);
    let (mut column, step) = walk(columns.len(), !backwards);
    while let Some(&bits) = columns.get(column) {
        (upper, lower) = (upper << 1 | apart(bits), lower << 1 | apart(bits >> 4));
        column = column.wrapping_add(step);
    }
    *rows = (u64::from(upper << bit) | u64::from(lower << bit) << 32).to_le_bytes();
}

/// The first index of a slice in either direction, and what to add for the next.
#[inline]
fn walk(length: usize, backwards: bool) -> (usize, usize) {
    if backwards {
        (length.wrapping_sub(1), usize::MAX)
    } else {
        (0, 1)
    }
}
