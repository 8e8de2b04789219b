//! A scrolling log that fills the screen.

use core::{cell::Cell, fmt};

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Panel, Screen, Surface, WholeFrame};
use heapless::Vec;

use crate::Font;

/// A cell that was never written. These are always the end of a line.
const EMPTY: u16 = u16::MAX;
const TAB_STOP: usize = 4;

/// Why a console does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConsoleError {
    /// The screen has room for more characters than `CELLS`.
    TooFewCells {
        /// Characters on the screen.
        needed: u32,
        /// The console's `CELLS`.
        given: u32,
    },
    /// The screen has no room for one character of the font.
    NoRoom,
}

impl fmt::Display for ConsoleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewCells { needed, given } => {
                write!(
                    f,
                    "the console has {given} cells; this screen and font need {needed}"
                )
            }
            Self::NoRoom => f.write_str("the screen has no room for one character of this font"),
        }
    }
}

impl core::error::Error for ConsoleError {}

/// Text that wraps and scrolls, written with `write!`. It takes two bytes for each of its `CELLS`.
///
/// It obeys `\n`, `\r` and `\t`. A line break at the bottom scrolls only when more follows, so no
/// line of the screen is wasted.
///
/// ```
/// use core::fmt::Write;
/// use glcd::prelude::*;
/// use glcd::text::{Console, fonts::ascii::FONT_5X8};
///
/// fn log<D: PageDisplay>(screen: &mut Screen<D, impl WholeFrame>) -> Result<(), glcd::Error<D::HalError>> {
///     // 25 columns by 8 lines, on 128x64.
///     let mut console = Console::<200>::new(&FONT_5X8, screen.size()).expect("it fits");
///     for reading in 0..100 {
///         _ = writeln!(console, "reading {reading}");
///         console.update(screen);
///         screen.flush()?;
///     }
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Console<'a, const CELLS: usize> {
    font: &'a Font<'a>,
    cells: Vec<u16, CELLS>,
    columns: usize,
    /// The cursor. It may rest one past the last column, or the last line.
    line_start: usize,
    column: usize,
    /// How the frame differs from `cells`, or `None` if all must be drawn.
    backlog: Option<Backlog>,
}

#[derive(Clone, Copy, Debug)]
struct Backlog {
    first_undrawn: usize,
    scrolled_lines: usize,
    /// The longest of the lines that have scrolled away, in characters.
    widest_gone: usize,
}

impl Backlog {
    const NONE: Self = Self {
        first_undrawn: usize::MAX,
        scrolled_lines: 0,
        widest_gone: 0,
    };
}

fn written(line: &[u16]) -> impl Iterator<Item = u16> + Clone {
    line.iter().copied().take_while(|&cell| cell != EMPTY)
}

impl<'a, const CELLS: usize> Console<'a, CELLS> {
    /// An empty console for a screen of `size`, as it is after any rotation.
    ///
    /// # Errors
    ///
    /// [`ConsoleError`] says how many cells that takes.
    pub fn new(font: &'a Font<'a>, size: Size) -> Result<Self, ConsoleError> {
        let columns = size.width.checked_div(font.advance.into()).unwrap_or(0);
        let lines = size.height.checked_div(font.height.into()).unwrap_or(0);
        let needed = columns.saturating_mul(lines);
        if needed == 0 {
            return Err(ConsoleError::NoRoom);
        }
        let mut cells = Vec::new();
        cells
            .resize(usize::try_from(needed).unwrap_or(usize::MAX), EMPTY)
            .map_err(|_| ConsoleError::TooFewCells {
                needed,
                given: CELLS as u32,
            })?;
        Ok(Self {
            font,
            cells,
            columns: columns as usize,
            line_start: 0,
            column: 0,
            backlog: None,
        })
    }

    /// Removes all text, and starts again at the top.
    pub fn clear(&mut self) {
        self.cells.fill(EMPTY);
        (self.line_start, self.column, self.backlog) = (0, 0, None);
    }

    /// Brings a screen up to date with what was written since the last `update` or
    /// [`draw`](Self::draw). Nothing else may have drawn on it meanwhile. Flush it afterwards.
    ///
    /// Where the display scrolls in hardware, a new line costs about one line of bus traffic.
    pub fn update<D: Panel, B: WholeFrame>(&mut self, screen: &mut Screen<D, B>) {
        let Some(backlog) = self.backlog.replace(Backlog::NONE) else {
            return self.draw(screen);
        };
        if backlog.scrolled_lines > 0 {
            let gone = self.extent(backlog.widest_gone, backlog.scrolled_lines);
            screen.scroll(gone.y);
            // What left at the top has come back at the bottom.
            let top_left = Point::new(0, screen.size().height as i32 - gone.y);
            let area = Rectangle::new(top_left, Size::new(gone.x as u32, gone.y as u32));
            let Ok(()) = screen.fill_solid(&area, BinaryColor::Off);
        }
        self.draw_from(backlog.first_undrawn, screen);
    }

    /// Clears a surface and draws all the text: inside [`Screen::render`], or after something else
    /// has used the screen.
    pub fn draw(&mut self, surface: &mut impl Surface) {
        let Ok(()) = surface.clear(BinaryColor::Off);
        self.draw_from(0, surface);
        self.backlog = Some(Backlog::NONE);
    }

    fn extent(&self, columns: usize, lines: usize) -> Point {
        let dots = |count: usize, each: u8| (count as i32).saturating_mul(each.into());
        Point::new(
            dots(columns, self.font.advance),
            dots(lines, self.font.height),
        )
    }

    fn draw_from(&self, first: usize, surface: &mut impl Surface) {
        for (number, line) in self.cells.chunks(self.columns.max(1)).enumerate() {
            let column = first.saturating_sub(number * self.columns);
            if let Some(cells @ [_, ..]) = line.get(column..) {
                let Point { x, y } = self.extent(written(cells).count(), 1);
                let area =
                    Rectangle::new(self.extent(column, number), Size::new(x as u32, y as u32));
                self.font
                    .draw_glyphs(surface, written(cells), &area, DrawMode::Copy);
            }
        }
    }

    /// Scrolls if the cursor is below the last line.
    fn make_room(&mut self) {
        if self.line_start < self.cells.len() {
            return;
        }
        let (columns, length) = (self.columns, self.cells.len());
        let top_line = written(self.cells.get(..columns).unwrap_or_default()).count();
        let backlog = self.backlog.map(|backlog| Backlog {
            first_undrawn: backlog.first_undrawn.saturating_sub(columns),
            scrolled_lines: backlog.scrolled_lines + 1,
            widest_gone: backlog.widest_gone.max(top_line),
        });
        self.backlog = backlog.filter(|backlog| backlog.scrolled_lines * columns < length);

        let cells = Cell::from_mut(self.cells.as_mut_slice()).as_slice_of_cells();
        for (index, cell) in cells.iter().enumerate() {
            cell.set(cells.get(index + columns).map_or(EMPTY, Cell::get));
        }
        self.line_start -= columns;
    }

    fn break_line(&mut self) {
        self.make_room();
        self.line_start += self.columns;
        self.column = 0;
    }

    fn put(&mut self, character: char) {
        if self.column == self.columns {
            self.break_line();
        }
        self.make_room();
        let index = self.line_start + self.column;
        if let Some(cell) = self.cells.get_mut(index) {
            *cell = self.font.glyph_of(character);
        }
        if let Some(backlog) = &mut self.backlog {
            backlog.first_undrawn = backlog.first_undrawn.min(index);
        }
        self.column += 1;
    }
}

/// Writing never fails.
impl<const CELLS: usize> fmt::Write for Console<'_, CELLS> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match character {
                '\n' => self.break_line(),
                '\r' => self.column = 0,
                '\t' => {
                    self.put(' ');
                    while self.column % TAB_STOP != 0 && self.column < self.columns {
                        self.put(' ');
                    }
                }
                _ => self.put(character),
            }
        }
        Ok(())
    }
}
