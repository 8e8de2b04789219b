//! From drawing coordinates to RAM, when they differ.

use core::ops::Range;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{
    Canvas, DrawMode,
    blit::{Rewinding, Strip},
    clip,
};
use crate::Buffer;

/// How far the picture is turned clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The top of the picture is at the right edge of the glass.
    Deg90,
    /// Upside down.
    Deg180,
    /// The top of the picture is at the left edge of the glass.
    Deg270,
}

impl Rotation {
    /// Whether the columns and the rows of the glass run backwards.
    #[inline]
    pub(crate) fn flips(self, mirrored: bool) -> (bool, bool) {
        let backwards = matches!(self, Self::Deg180 | Self::Deg270);
        match self {
            Self::Deg0 | Self::Deg180 => (backwards != mirrored, backwards),
            Self::Deg90 | Self::Deg270 => (!backwards, backwards != mirrored),
        }
    }
}

/// What software does to each dot, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct View {
    pub transposed: bool,
    pub flip_x: bool,
    pub flip_y: bool,
    /// Added to the row, wrapping, to cancel the hardware's start line.
    pub start_line: u8,
    pub inverted: bool,
}

impl View {
    pub const PLAIN: Self = Self {
        transposed: false,
        flip_x: false,
        flip_y: false,
        start_line: 0,
        inverted: false,
    };
}

/// Drawing that a view has to transform.
pub enum Job<'a, 'strip, 'tile> {
    Fill(&'a Rectangle, bool),
    Tiles(&'a mut Strip<'strip, 'tile>, DrawMode),
}

/// Up to 8x8 dots: a byte for each column, the first lowest.
struct Block {
    dots: u64,
    width: usize,
    height: usize,
}

impl Block {
    fn transpose(&mut self) {
        // Swaps the off-diagonal halves of each 2x2, then 4x4, then 8x8 square.
        for (distance, mask) in [
            (7, 0x00aa_00aa_00aa_00aa),
            (14, 0x0000_cccc_0000_cccc),
            (28, 0x0000_0000_f0f0_f0f0),
        ] {
            let differing = (self.dots ^ self.dots >> distance) & mask;
            self.dots ^= differing | differing << distance;
        }
        core::mem::swap(&mut self.width, &mut self.height);
    }

    fn flip_x(&mut self) {
        self.dots = self.dots.swap_bytes() >> (8 * (8 - self.width));
    }

    fn flip_y(&mut self) {
        self.dots = self.dots.reverse_bits().swap_bytes() >> (8 - self.height);
    }
}

impl<B: Buffer> Canvas<B> {
    /// Reaching `transform` only through a pointer set here keeps it out of firmware that never
    /// turns, scrolls or inverts in software.
    pub(crate) fn set_view(&mut self, view: View) {
        self.view = view;
        self.transform = (view != View::PLAIN).then_some(Self::transform);
    }

    pub(super) fn clip_to_screen(&self, top_left: Point, size: Size) -> Option<[Range<usize>; 2]> {
        let screen = self.size();
        let x = clip(top_left.x, size.width, 0, screen.width as usize);
        let y = clip(top_left.y, size.height, 0, screen.height as usize);
        (!x.is_empty() && !y.is_empty()).then_some([x, y])
    }

    /// Where an area of the screen is in RAM. Its rows may run past the last, and then wrap.
    fn locate(&self, mut x: Range<usize>, mut y: Range<usize>) -> Rectangle {
        if self.view.transposed {
            core::mem::swap(&mut x, &mut y);
        }
        let left = if self.view.flip_x {
            usize::from(self.plane.columns) - x.end
        } else {
            x.start
        };
        let mut top = if self.view.flip_y {
            self.rows() - y.end
        } else {
            y.start
        };
        top += usize::from(self.view.start_line);
        if top >= self.rows() {
            top -= self.rows();
        }
        Rectangle::new(
            Point::new(left as i32, top as i32),
            Size::new(x.len() as u32, y.len() as u32),
        )
    }

    pub(super) fn locate_dot(&self, point: Point) -> Option<Point> {
        let [x, y] = self.clip_to_screen(point, Size::new(1, 1))?;
        Some(self.locate(x, y).top_left)
    }

    #[inline(never)]
    pub(super) fn set_through_view(&mut self, point: Point, on: bool) {
        if let Some(dot) = self.locate_dot(point) {
            self.plane
                .set(dot.x as u32, dot.y as u32, on != self.view.inverted);
        }
    }

    fn transform(&mut self, job: Job<'_, '_, '_>) {
        match job {
            Job::Fill(area, on) => {
                if let Some([x, y]) = self.clip_to_screen(area.top_left, area.size) {
                    self.fill_through_view(x, y, on);
                }
            }
            Job::Tiles(strip, mode) => {
                let Rectangle {
                    mut top_left,
                    mut size,
                } = *strip.area;
                while strip.tile_width > 0
                    && size.width > 0
                    && top_left.x < self.size().width as i32
                {
                    let Some(tile) = strip.tiles.next() else {
                        break;
                    };
                    let shown = Size::new(size.width.min(strip.tile_width.into()), size.height);
                    self.blit_through_view(
                        tile,
                        strip.tile_width.into(),
                        Rectangle::new(top_left, shown),
                        mode,
                    );
                    top_left.x += shown.width as i32;
                    size.width -= shown.width;
                }
            }
        }
    }

    fn fill_through_view(&mut self, x: Range<usize>, y: Range<usize>, on: bool) {
        let mut area = self.locate(x, y);
        for _unwrapped_then_wrapped in 0..2 {
            self.plane.fill(&area, on != self.view.inverted);
            area.top_left.y -= self.rows() as i32;
        }
    }

    fn blit_through_view(
        &mut self,
        bytes: &[u8],
        width: usize,
        area: Rectangle,
        mode: DrawMode,
    ) -> Option<()> {
        let whole_pages = bytes.len().checked_div(width)?.min(0x2000) as u32;
        let size = Size::new(area.size.width, area.size.height.min(whole_pages * 8));
        let [xs, ys] = self.clip_to_screen(area.top_left, size)?;
        if mode == DrawMode::Copy {
            self.fill_through_view(xs.clone(), ys.clone(), false);
        }
        let mode = match (mode, self.view.inverted) {
            (DrawMode::Xor, _) => DrawMode::Xor,
            (DrawMode::Clear, true) | (DrawMode::Copy | DrawMode::Set, false) => DrawMode::Set,
            (DrawMode::Clear, false) | (DrawMode::Copy | DrawMode::Set, true) => DrawMode::Clear,
        };

        for top in ys.clone().step_by(8) {
            let y = top..ys.end.min(top + 8);
            let source_row = top.wrapping_sub(area.top_left.y as usize);
            for left in xs.clone().step_by(8) {
                let x = left..xs.end.min(left + 8);
                let first = source_row / 8 * width + left.wrapping_sub(area.top_left.x as usize);
                let byte = |index: usize| bytes.get(index).copied().unwrap_or(0);
                let mut columns = [0; 8];
                for (index, column) in (first..).zip(columns.iter_mut().take(x.len())) {
                    let two_pages =
                        u16::from_le_bytes([byte(index), byte(index.wrapping_add(width))]);
                    *column = (two_pages >> (source_row % 8)) as u8 & 0xff >> (8 - y.len());
                }
                let block = Block {
                    dots: u64::from_le_bytes(columns),
                    width: x.len(),
                    height: y.len(),
                };
                self.blit_block(block, self.locate(x, y.clone()).top_left, mode);
            }
        }
        Some(())
    }

    fn blit_block(&mut self, mut block: Block, top_left: Point, mode: DrawMode) {
        if self.view.transposed {
            block.transpose();
        }
        if self.view.flip_x {
            block.flip_x();
        }
        if self.view.flip_y {
            block.flip_y();
        }
        let mut area = Rectangle::new(top_left, Size::new(block.width as u32, block.height as u32));
        let columns = block.dots.to_le_bytes();
        for _unwrapped_then_wrapped in 0..2 {
            let tiles = &mut Rewinding::new(core::iter::once(&columns[..]));
            self.plane.blit(
                &mut Strip {
                    tiles,
                    tile_width: 8,
                    area: &area,
                },
                mode,
            );
            area.top_left.y -= self.rows() as i32;
        }
    }
}
