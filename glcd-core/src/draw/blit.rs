//! Page-format data onto the frame, a byte at a time.

use core::cell::Cell;

use embedded_graphics_core::primitives::Rectangle;

use super::{
    DrawMode,
    plane::{Plane, next_page, page_mask},
    rarely,
};
use crate::Buffer;

/// A row of tiles that can be gone through once for each of their pages.
///
/// It is used as `dyn`, so that bitmaps and every kind of text share one copy of the drawing code.
pub trait Tiles<'tile> {
    fn next(&mut self) -> Option<&'tile [u8]>;

    fn rewind(&mut self);
}

pub struct Rewinding<I> {
    first: I,
    current: I,
}

impl<I: Clone> Rewinding<I> {
    #[inline(always)]
    pub fn new(tiles: I) -> Self {
        Self {
            first: tiles.clone(),
            current: tiles,
        }
    }
}

impl<'tile, I: Iterator<Item = &'tile [u8]> + Clone> Tiles<'tile> for Rewinding<I> {
    fn next(&mut self) -> Option<&'tile [u8]> {
        self.current.next()
    }

    fn rewind(&mut self) {
        self.current = self.first.clone();
    }
}

/// Tiles, and where they go.
pub struct Strip<'a, 'tile> {
    pub tiles: &'a mut dyn Tiles<'tile>,
    pub tile_width: u16,
    pub area: &'a Rectangle,
}

/// A multiply shifts into two bytes at once, in one step even on cores with no barrel shifter.
static POWERS_OF_TWO: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];

impl<B: Buffer> Plane<B> {
    /// Inlined, so that a mode known at the call links one loop.
    #[inline(always)]
    pub fn blit(&mut self, strip: &mut Strip<'_, '_>, mode: DrawMode) {
        match mode {
            DrawMode::Copy => self.blit_with::<true>(strip, |old, new| old | new),
            DrawMode::Set => self.blit_with::<false>(strip, |old, new| old | new),
            DrawMode::Clear => self.blit_with::<false>(strip, |old, new| old & !new),
            DrawMode::Xor => self.blit_with::<false>(strip, |old, new| old ^ new),
        };
    }

    #[inline(never)]
    fn blit_with<const OPAQUE: bool>(
        &mut self,
        strip: &mut Strip<'_, '_>,
        combine: impl Fn(u8, u8) -> u8 + Copy,
    ) -> Option<()> {
        let [columns, rows] = self.clip(strip.area)?;
        let corner = strip.area.top_left;
        let top = corner.y as usize;
        let spread = *POWERS_OF_TWO.get(top % 8)?;

        let mut row = rows.start;
        while row < rows.end {
            self.buffer.mark(self.indices(row, &columns));
            row = next_page(row);
        }

        row = rows.start;
        while row < rows.end {
            // These rows are all on one page of the tiles, and on one or two pages of the frame.
            let source_row = row.wrapping_sub(top);
            let end = rows.end.min(next_page(source_row).wrapping_add(top));
            let (upper, lower) = (self.indices(row, &columns), self.indices(end - 1, &columns));
            let frame = Cell::from_mut(self.buffer.bytes_mut()).as_slice_of_cells();
            let pass = Pass {
                upper: frame.get(upper)?,
                lower: frame.get(lower)?,
                mask: page_mask(source_row, end.wrapping_sub(top)),
                spread,
                source: (source_row / 8).wrapping_mul(strip.tile_width.into()),
                hidden: (columns.start as u32).wrapping_sub(corner.x as u32),
            };
            pass.run::<OPAQUE>(strip, combine);
            row = end;
        }
        Some(())
    }
}

/// One page of the tiles.
struct Pass<'a> {
    /// Where the bits go that stay in their byte when spread, and those that move to the next.
    /// If `mask` leaves none of one kind, both are the same page.
    upper: &'a [Cell<u8>],
    lower: &'a [Cell<u8>],
    mask: u8,
    spread: u8,
    /// Where the page starts in each tile.
    source: usize,
    /// Columns clipped at the left.
    hidden: u32,
}

impl Pass<'_> {
    #[inline(always)]
    fn run<const OPAQUE: bool>(
        mut self,
        strip: &mut Strip<'_, '_>,
        combine: impl Fn(u8, u8) -> u8,
    ) -> Option<()> {
        let width = usize::from(strip.tile_width);
        let spread = |bits: u8| (u16::from(bits) * u16::from(self.spread)).to_le_bytes();
        let [keep_upper, keep_lower] = if OPAQUE {
            spread(self.mask).map(|mask| !mask)
        } else {
            [0xff; 2]
        };
        let mut x = 0;
        strip.tiles.rewind();
        while x < self.upper.len() && width > 0 {
            let tile = strip.tiles.next()?;
            if self.hidden >= width as u32 {
                rarely();
                self.hidden -= width as u32;
                continue;
            }
            let hidden = core::mem::take(&mut self.hidden) as usize;
            let start = x;
            x += width - hidden;
            let Some(source) = tile.get(self.source.wrapping_add(hidden)..) else {
                rarely();
                continue;
            };
            let end = x.min(self.upper.len());
            let cells = self
                .upper
                .get(start..end)?
                .iter()
                .zip(self.lower.get(start..end)?);
            for ((upper, lower), byte) in cells.zip(source) {
                let bits = byte & self.mask;
                if OPAQUE || bits != 0 {
                    let [high, low] = spread(bits);
                    upper.set(combine(upper.get() & keep_upper, high));
                    lower.set(combine(lower.get() & keep_lower, low));
                }
            }
        }
        Some(())
    }
}
