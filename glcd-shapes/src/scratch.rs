//! Drawing a tile at a time on the stack, where a dot that is drawn twice still counts once.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::{Axes, DrawMode, Surface};

use crate::geometry::overlap;
use crate::sheet::{Dot, Ink, Run, Sheet, run, runs_of};

const BYTES: usize = if usize::BITS < 32 { 64 } else { 256 };
const MOST_PAGES: u32 = 8;

/// Covers an area with blank tiles, and has `draw` set dots on each. `keep` gets each page of the
/// result, with the place of its first bit and how many of its rows are in the area.
///
/// The first row of pages starts at `top`, which is less than a page above the area.
fn each_page(
    (columns, rows, top): (Run, Run, u32),
    axes: Axes,
    draw: &dyn Fn(&mut Sheet<'_>),
    keep: &mut dyn FnMut(&[u8], Dot, u8),
) {
    let mut bytes = [0; BYTES];
    let pages = (rows.last.wrapping_sub(top) / 8 + 1).min(MOST_PAGES);
    let stride = BYTES / pages as usize;
    let mut origin = Dot {
        x: columns.first,
        y: top,
    };
    let mut first_row = rows.first;
    loop {
        let last_column = (columns.last - origin.x).min(stride as u32 - 1);
        let last_row = rows.last.wrapping_sub(origin.y).min(pages * 8 - 1);
        let tile = (
            run(origin.x, origin.x + last_column),
            run(first_row, origin.y.wrapping_add(last_row)),
        );
        draw(&mut Sheet {
            bytes: &mut bytes,
            stride,
            origin,
            columns: tile.0,
            rows: tile.1,
            ink: Ink::SET,
            axes,
        });
        for page in 0..last_row / 8 + 1 {
            let start = page as usize * stride;
            if let Some(bytes) = bytes.get_mut(start..start + last_column as usize + 1) {
                let y = origin.y.wrapping_add(8 * page);
                let height = (last_row - 8 * page).min(7) as u8 + 1;
                keep(bytes, Dot { y, ..origin }, height);
                bytes.fill(0);
            }
        }
        if tile.0.last < columns.last {
            origin.x = tile.0.last + 1;
        } else if tile.1.last < rows.last {
            first_row = tile.1.last + 1;
            (origin.x, origin.y) = (columns.first, first_row);
        } else {
            return;
        }
    }
}

/// Draws on a surface that does not lend its bytes.
pub fn paint_as_tiles(
    surface: &mut impl Surface,
    bounds: &Rectangle,
    mode: DrawMode,
    draw: &dyn Fn(&mut Sheet<'_>),
) {
    let area = overlap(bounds, &surface.clip_area());
    if area.is_zero_sized() {
        return;
    }
    // The dots beside a shape are no part of it, so nothing is copied from them.
    let mode = if mode == DrawMode::Copy {
        DrawMode::Set
    } else {
        mode
    };
    let (columns, rows) = runs_of(&area);
    let mut keep = |bytes: &[u8], at: Dot, height| {
        let inked = |byte: &u8| *byte != 0;
        let (Some(first), Some(last)) =
            (bytes.iter().position(inked), bytes.iter().rposition(inked))
        else {
            return;
        };
        let at = Point::new(
            (at.x as i32 ^ i32::MIN) + first as i32,
            at.y as i32 ^ i32::MIN,
        );
        let tile = bytes.get(first..last + 1).into_iter();
        surface.draw_tiles(tile, (last + 1 - first) as u16, at, height, mode);
    };
    each_page(
        (columns, rows, rows.first),
        Axes::default(),
        draw,
        &mut keep,
    );
}

impl Sheet<'_> {
    /// Has `draw` make a picture on a blank sheet, and then inks the dots that it left on.
    pub fn through_scratch(&mut self, draw: &dyn Fn(&mut Sheet<'_>)) {
        let above = self.row_index(self.rows.first) as u32 % 8;
        let area = (self.columns, self.rows, self.rows.first.wrapping_sub(above));
        each_page(area, self.axes, draw, &mut |bytes, at, _| {
            let (ink, page) = (self.ink, self.row_index(at.y) / 8 * self.stride);
            let frame = self.part_of_page(page, run(at.x, self.columns.last));
            for (byte, &mask) in frame.iter_mut().zip(bytes) {
                if mask != 0 {
                    ink.put(byte, mask.into());
                }
            }
        });
    }
}
