//! Tiles of one page, such as glyphs, onto the frame.

use core::{cell::Cell, ops::Range};

use embedded_graphics_core::prelude::*;

use super::{
    Canvas, DrawMode, clip,
    plane::{page_mask, spread},
    rarely,
    view::Job,
};
use crate::Buffer;

/// A row of tiles on its way to the frame.
pub struct Pass {
    /// The corner of the next tile.
    pub at: Point,
    pub tile_width: u16,
    pub rows: u8,
    /// The rest is used only while the view is plain. These are the bits that are not clipped.
    mask: u8,
    spread: u8,
    /// Where two pages start in the buffer: for the bits that stay in their byte when spread, and
    /// for those that move to the next. If `mask` leaves none of one kind, both are the same page.
    upper: usize,
    lower: usize,
    drawn: Range<usize>,
}

impl<B: Buffer> Canvas<B> {
    /// Only this loop is compiled for each kind of iterator.
    #[inline(always)]
    pub(super) fn put_each<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        at: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        let mut pass = Pass::new(at, tile_width, rows);
        let right = self.aim(&mut pass);
        for tile in tiles {
            if pass.at.x >= right {
                break;
            }
            if !tile.is_empty() {
                match self.transform {
                    None => self.put(&mut pass, tile, mode),
                    Some(transform) => transform(self, Job::Tile(&pass, tile, mode)),
                }
            }
            pass.at.x += i32::from(tile_width);
        }
        self.finish(&pass);
    }

    /// Clips the pass at the top and the bottom, and gives the column at which to stop.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    fn aim(&self, pass: &mut Pass) -> i32 {
        if pass.tile_width == 0 || (self.transform.is_none() && !self.aim_at_plane(pass)) {
            return i32::MIN;
        }
        self.size().width as i32
    }

    #[inline(always)]
    pub(super) fn aim_at_plane(&self, pass: &mut Pass) -> bool {
        let held = self.plane.rows();
        let rows = clip(pass.at.y, pass.rows.into(), held.start, held.end);
        let top = pass.at.y as usize;
        pass.mask = page_mask(rows.start.wrapping_sub(top), rows.end.wrapping_sub(top));
        pass.spread = spread(top);
        pass.upper = self.plane.offset(rows.start / 8);
        pass.lower = self.plane.offset(rows.end.wrapping_sub(1) / 8);
        !rows.is_empty()
    }

    /// Inlined, so that a mode known at the call links one loop.
    #[inline(always)]
    pub(super) fn put(&mut self, pass: &mut Pass, tile: &[u8], mode: DrawMode) {
        match mode {
            DrawMode::Copy => self.put_with::<true>(pass, tile, |old, new| old | new),
            DrawMode::Set => self.put_with::<false>(pass, tile, |old, new| old | new),
            DrawMode::Clear => self.put_with::<false>(pass, tile, |old, new| old & !new),
            DrawMode::Xor => self.put_with::<false>(pass, tile, |old, new| old ^ new),
        };
    }

    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    fn put_with<const OPAQUE: bool>(
        &mut self,
        pass: &mut Pass,
        tile: &[u8],
        combine: impl Fn(usize, usize) -> usize,
    ) -> Option<()> {
        let mut tile = tile.get(..pass.tile_width.into()).unwrap_or(tile);
        let mut x = pass.at.x as usize;
        if pass.at.x < 0 {
            rarely();
            tile = tile.get(usize::try_from(pass.at.x.unsigned_abs()).ok()?..)?;
            x = 0;
        }
        let count = tile
            .len()
            .min(usize::from(self.plane.columns).checked_sub(x)?);
        if B::MARKED {
            pass.drawn = pass.drawn.start.min(x)..x + count;
        }

        let frame = Cell::from_mut(self.plane.buffer.bytes_mut()).as_slice_of_cells();
        let page = |offset: usize| frame.get(offset.wrapping_add(x)..)?.get(..count);
        let (upper, lower) = (page(pass.upper)?, page(pass.lower)?);
        let (mask, spread) = (usize::from(pass.mask), usize::from(pass.spread));
        let keep = if OPAQUE { !(mask * spread) } else { usize::MAX };
        for ((upper, lower), &byte) in upper.iter().zip(lower).zip(tile) {
            let bits = usize::from(byte) & mask;
            if OPAQUE || bits != 0 {
                let bits = bits * spread;
                upper.set(combine(usize::from(upper.get()) & keep, bits) as u8);
                lower.set(combine(usize::from(lower.get()) & keep >> 8, bits >> 8) as u8);
            }
        }
        Some(())
    }

    #[inline(always)]
    pub(super) fn finish(&mut self, pass: &Pass) {
        if B::MARKED && !pass.drawn.is_empty() {
            let Range { start, end } = pass.drawn;
            self.plane.buffer.mark(pass.upper + start..pass.upper + end);
            self.plane.buffer.mark(pass.lower + start..pass.lower + end);
        }
    }
}

impl Pass {
    #[inline(always)]
    pub fn new(at: Point, tile_width: u16, rows: u8) -> Self {
        let drawn = Range {
            start: usize::MAX,
            end: 0,
        };
        Self {
            at,
            tile_width,
            rows: rows.min(8),
            mask: 0,
            spread: 0,
            upper: 0,
            lower: 0,
            drawn,
        }
    }
}
