//! Tiles of one page, such as glyphs, onto the frame.

use core::{cell::Cell, ops::Range};

use super::{
    DrawMode, clip,
    frame_buffer::{FrameBuffer, spread},
};
use crate::{Buffer, buffer::EIGHT_BIT};

/// Up to eight rows of the frame, along which tiles are drawn from left to right.
pub struct Band<'a> {
    /// Two pages: for the bits that stay in their byte when spread, and for those that move to
    /// the next. If `mask` leaves none of one kind, both are the same page.
    upper: &'a [Cell<u8>],
    lower: &'a [Cell<u8>],
    /// The bits of a tile that are not clipped.
    mask: usize,
    spread: usize,
    pub drawn: Drawn,
}

/// The bytes of a band that were drawn on.
pub struct Drawn {
    /// Where the two pages start in the buffer.
    pages: [usize; 2],
    columns: Range<usize>,
}

impl<B: Buffer> FrameBuffer<B> {
    /// The `rows` from `top`, of a picture that lies `roll` rows further down in RAM, wrapping round.
    #[inline(always)]
    pub fn band(&mut self, top: i32, rows: u8, roll: u8) -> Option<Band<'_>> {
        let held = self.rows();
        let shown = clip(top, rows.min(8).into(), held.start, held.end);
        if shown.is_empty() {
            return None;
        }
        let (top, roll) = (top as usize, if B::WHOLE { roll.into() } else { 0 });
        let offset = |mut row: usize| {
            row += roll;
            if B::WHOLE && row >= held.end {
                row -= held.end;
            }
            self.offset(row / 8)
        };
        let pages = [offset(shown.start), offset(shown.end - 1)];
        let columns = usize::from(self.columns);
        let frame = Cell::from_mut(self.buffer.bytes_mut()).as_slice_of_cells();
        let rows_above = |row: usize| !(usize::MAX << row.wrapping_sub(top));
        Some(Band {
            upper: frame.get(pages[0]..)?.get(..columns)?,
            lower: frame.get(pages[1]..)?,
            mask: rows_above(shown.end) ^ rows_above(shown.start),
            spread: spread(top.wrapping_add(roll)).into(),
            drawn: Drawn {
                pages,
                columns: Range {
                    start: usize::MAX,
                    end: 0,
                },
            },
        })
    }

    #[inline]
    pub fn mark_drawn(&mut self, drawn: Drawn) {
        let (Range { start, end }, [upper, lower]) = (drawn.columns, drawn.pages);
        if B::MARKED && start < end {
            self.buffer.mark(upper + start..upper + end);
            if lower != upper {
                self.buffer.mark(lower + start..lower + end);
            }
        }
    }
}

impl Band<'_> {
    // Inlined, so that a mode known at the call links one loop.
    #[inline(always)]
    pub fn put<B: Buffer>(&mut self, left: i32, mut tile: &[u8], mode: DrawMode) -> Option<()> {
        let mut x = left as usize;
        if left < 0 {
            (x, tile) = (0, tile.get(usize::try_from(left.unsigned_abs()).ok()?..)?);
        }
        match mode {
            DrawMode::Copy => self.put_with::<B, true>(x, tile, |old, new| old | new),
            DrawMode::Set => self.put_with::<B, false>(x, tile, |old, new| old | new),
            DrawMode::Clear => self.put_with::<B, false>(x, tile, |old, new| old & !new),
            DrawMode::Xor => self.put_with::<B, false>(x, tile, |old, new| old ^ new),
        }
    }

    // On its own, the loop has all of a Cortex-M0's few registers.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    fn put_with<B: Buffer, const OPAQUE: bool>(
        &mut self,
        x: usize,
        tile: &[u8],
        combine: impl Fn(usize, usize) -> usize,
    ) -> Option<()> {
        let count = tile.len().min(self.upper.len().checked_sub(x)?);
        if B::MARKED {
            self.drawn.columns = self.drawn.columns.start.min(x)..x + count;
        }
        let upper = self.upper.get(x..)?.get(..count)?;
        let lower = self.lower.get(..self.upper.len())?.get(x..)?.get(..count)?;
        let (mask, spread) = (self.mask as u8, self.spread as u8);
        if EIGHT_BIT {
            // AVR has two pointer registers, so it takes one page at a time.
            let halves = |bits: u8| (u16::from(bits & mask) * u16::from(spread)).to_le_bytes();
            let keep = if OPAQUE { halves(0xff) } else { [0; 2] }.map(|half| !half);
            let draw = |old: &Cell<u8>, keep: u8, new: u8| {
                old.set(combine((old.get() & keep).into(), new.into()) as u8);
            };
            for (old, &bits) in upper.iter().zip(tile) {
                draw(old, keep[0], halves(bits)[0]);
            }
            for (old, &bits) in lower.iter().zip(tile) {
                draw(old, keep[1], halves(bits)[1]);
            }
            return Some(());
        }
        let (mask, spread) = (usize::from(mask), usize::from(spread));
        let keep = if OPAQUE { !(mask * spread) } else { usize::MAX };
        // Counting down saves a register.
        for column in (0..count).rev() {
            let bits = usize::from(*tile.get(column)?) & mask;
            if OPAQUE || bits != 0 {
                let (upper, lower, bits) = (upper.get(column)?, lower.get(column)?, bits * spread);
                upper.set(combine(usize::from(upper.get()) & keep, bits) as u8);
                lower.set(combine(usize::from(lower.get()) & keep >> 8, bits >> 8) as u8);
            }
        }
        Some(())
    }
}
