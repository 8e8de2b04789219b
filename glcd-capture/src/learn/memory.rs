//! What firmware wrote to a chip's RAM, and where.

use std::ops::Range;

use glcd_sim::model;

/// Part of a RAM or of a glass, in dots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub left: u32,
    pub top: u32,
    pub width: u32,
    pub height: u32,
}

impl Area {
    /// An area that begins at the top row.
    pub const fn new(left: u32, width: u32, height: u32) -> Self {
        Self {
            left,
            top: 0,
            width,
            height,
        }
    }

    pub fn right(self) -> u32 {
        self.left + self.width
    }

    pub fn bottom(self) -> u32 {
        self.top + self.height
    }

    pub fn size(self) -> (u32, u32) {
        (self.width, self.height)
    }

    pub fn contains(self, other: Self) -> bool {
        self.left <= other.left
            && self.top <= other.top
            && other.right() <= self.right()
            && other.bottom() <= self.bottom()
    }

    fn join(self, other: Self) -> Self {
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        Self {
            left,
            top,
            width: self.right().max(other.right()) - left,
            height: self.bottom().max(other.bottom()) - top,
        }
    }
}

impl From<Area> for model::Area {
    fn from(
        Area {
            left,
            top,
            width,
            height,
        }: Area,
    ) -> Self {
        Self {
            left,
            top,
            width,
            height,
        }
    }
}

/// One thing that firmware did to a RAM of pages.
#[derive(Clone, Copy)]
pub enum Write {
    Byte {
        page: u8,
        column: u8,
        byte: u8,
    },
    /// It mirrored the columns, so the glass may lie over others from here on.
    Mirrored,
}

/// The outlines of all that was ever written.
#[derive(Clone, Copy, Default)]
pub struct Traces {
    pub written: Option<Area>,
    /// Without the pages that were filled from end to end, which says nothing of the glass.
    pub drawn: Option<Area>,
    /// The dots that were turned on in what was drawn.
    pub lit: Option<Area>,
    /// What was drawn is a rectangle with no gaps, as a frame buffer is.
    pub is_solid: bool,
    /// What was drawn has a line along its top and both its sides.
    pub is_bordered: bool,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    byte: u8,
    written: bool,
    drawn: bool,
    ever_lit: u8,
}

/// RAM in pages of eight rows, with bit 0 on top.
#[derive(Clone)]
pub struct Memory {
    columns: u32,
    cells: Vec<Cell>,
    /// The cells that have just been written, one after another within a page.
    run: Range<usize>,
    /// The outlines so far are to be forgotten at the next write.
    is_turned: bool,
}

impl Memory {
    pub fn new(pages: u32, columns: u32) -> Self {
        Self {
            columns,
            cells: vec![Cell::default(); (pages * columns) as usize],
            run: 0..0,
            is_turned: false,
        }
    }

    /// The RAM whose first page is `top`, after `writes`.
    pub fn after(writes: &[Write], top: u32, pages: u32, columns: u32) -> Self {
        let mut memory = Self::new(pages, columns);
        for &write in writes {
            match write {
                Write::Byte { page, column, byte } => {
                    memory.write(u32::from(page).wrapping_sub(top), column.into(), byte)
                }
                Write::Mirrored => memory.is_turned = true,
            }
        }
        memory
    }

    /// The smallest RAM that holds `writes`, after them.
    pub fn around(writes: &[Write]) -> Self {
        let ends = writes.iter().map(|&write| match write {
            Write::Byte { page, column, .. } => (u32::from(page) + 1, u32::from(column) + 1),
            Write::Mirrored => (1, 1),
        });
        let (pages, columns) = ends.fold((1, 1), |all, end| (all.0.max(end.0), all.1.max(end.1)));
        Self::after(writes, 0, pages, columns)
    }

    fn place(&self, page: u32, column: u32) -> Option<usize> {
        let place = page.checked_mul(self.columns)?.checked_add(column)? as usize;
        (column < self.columns && place < self.cells.len()).then_some(place)
    }

    pub fn write(&mut self, page: u32, column: u32, byte: u8) {
        let Some(place) = self.place(page, column) else {
            return;
        };
        if std::mem::take(&mut self.is_turned) {
            self.run = 0..0;
            self.cells.iter_mut().for_each(|cell| {
                *cell = Cell {
                    byte: cell.byte,
                    ..Cell::default()
                }
            });
        }
        if place != self.run.end || column == 0 {
            self.end_run();
            self.run = place..place;
        }
        self.run.end += 1;
        (self.cells[place].byte, self.cells[place].written) = (byte, true);
    }

    fn end_run(&mut self) {
        let run = &mut self.cells[std::mem::take(&mut self.run)];
        let is_uniform = run.iter().all(|cell| cell.byte == run[0].byte);
        if !is_uniform || run.len() < self.columns as usize {
            for cell in run {
                cell.drawn = true;
                cell.ever_lit |= cell.byte;
            }
        }
    }

    /// Off where nothing was written.
    pub fn dot(&self, column: u32, row: u32) -> bool {
        self.place(row / 8, column)
            .is_some_and(|place| self.cells[place].byte >> (row % 8) & 1 == 1)
    }

    pub fn traces(&self) -> Traces {
        let mut memory = self.clone();
        memory.end_run();
        let cells = (0..).zip(&memory.cells);
        let (mut traces, mut cells_drawn) = (Traces::default(), 0);
        let add = |outline: &mut Option<Area>, area: Area| {
            *outline = Some(outline.map_or(area, |so_far| so_far.join(area)));
        };
        for (place, cell) in cells {
            let (left, top) = (place % self.columns, place / self.columns * 8);
            let whole = Area {
                left,
                top,
                width: 1,
                height: 8,
            };
            if cell.written {
                add(&mut traces.written, whole);
            }
            if cell.drawn {
                add(&mut traces.drawn, whole);
                cells_drawn += 1;
            }
            if cell.ever_lit != 0 {
                let (above, below) = (
                    cell.ever_lit.trailing_zeros(),
                    cell.ever_lit.leading_zeros(),
                );
                let (top, height) = (top + above, 8 - above - below);
                add(
                    &mut traces.lit,
                    Area {
                        top,
                        height,
                        ..whole
                    },
                );
            }
        }
        if let Some(area) = traces.drawn {
            traces.is_solid = cells_drawn == area.width * area.height / 8;
            let rows = area.top..traces.lit.map_or(0, Area::bottom);
            traces.is_bordered = (area.left..area.right()).all(|x| self.dot(x, area.top))
                && rows
                    .into_iter()
                    .all(|y| self.dot(area.left, y) && self.dot(area.right() - 1, y));
        }
        traces
    }
}
