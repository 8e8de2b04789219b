//! A frame, or a few pages of one, with a checksum of what was sent.

use core::ops::Range;

use super::{Brush, Buffer, Memory, Tracking, WholeFrame, marks, pages::Pages};

const TILES_PER_PAGE: usize = 4;
/// In place of a checksum: the tile must be sent.
const UNKNOWN: u32 = 0;

/// A frame, and a checksum of each tile that the display holds. A tile is a quarter of a page.
///
/// A flush sends the tiles that differ, so firmware can clear and redraw everything each time, in about
/// half the RAM of an [`ExactFrame`](crate::ExactFrame): `SummedFrame<128, 8>` takes 1,188 bytes.
/// With `HELD` below `PAGES` it is drawn that many pages at a time, as a [`PageFrame`](crate::PageFrame)
/// is: `SummedFrame<128, 8, 1>` takes 264.
///
/// About one changed tile in four billion keeps its checksum, and is missed. So each flush also sends
/// one tile in turn, changed or not, and a miss is mended within `4 * PAGES` flushes.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());
/// let mut screen = Screen::new(lcd, SummedFrame::<128, 8, 1>::new());
/// screen.init()?;
/// screen.render(|canvas| glcd::TestPicture.draw(canvas))?;
///
/// // The same picture again costs one tile.
/// let before = sim.counters().data_writes;
/// screen.render(|canvas| glcd::TestPicture.draw(canvas))?;
/// assert_eq!(sim.counters().data_writes - before, 32);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SummedFrame<const COLUMNS: usize, const PAGES: usize, const HELD: usize = PAGES> {
    frame: Pages<COLUMNS, HELD>,
    tiles: Tiles<PAGES, HELD>,
}

#[derive(Clone, Debug)]
struct Tiles<const PAGES: usize, const HELD: usize> {
    /// Of what the display holds, once the marked bytes are sent.
    sums: [[u32; TILES_PER_PAGE]; PAGES],
    /// Eight for each tile that is held, so that a slice can send part of one.
    marks: [[u8; TILES_PER_PAGE]; HELD],
    first_page: u8,
    /// The next tile to send whatever its checksum.
    due: u16,
}

impl<const COLUMNS: usize, const PAGES: usize, const HELD: usize>
    SummedFrame<COLUMNS, PAGES, HELD>
{
    /// Log2 of the bytes under one mark.
    const GRAIN: u32 = COLUMNS
        .div_ceil(8 * TILES_PER_PAGE)
        .next_power_of_two()
        .trailing_zeros();
    const TILE: usize = 8 << Self::GRAIN;

    /// A blank frame.
    pub const fn new() -> Self {
        const {
            assert!(
                HELD <= PAGES,
                "a SummedFrame cannot hold more pages than it has"
            )
        };
        Self {
            frame: Pages::BLANK,
            tiles: Tiles {
                sums: [[UNKNOWN; TILES_PER_PAGE]; PAGES],
                marks: [[0; TILES_PER_PAGE]; HELD],
                first_page: 0,
                due: 0,
            },
        }
    }

    /// The checksum of a tile that is held, given the first page that is. On glass too wide for the
    /// buffer, tiles of different pages share a sum, and so must not match it.
    fn checksum(frame: &Pages<COLUMNS, HELD>, tile: usize, first_page: u8) -> u32 {
        let mix = |sum: u32, word: u32| {
            // Two rounds, or a change to the top bit could be undone by two dots in the next word.
            let sum = (sum ^ word).wrapping_mul(0x9e37_79b1);
            (sum ^ sum >> 16).wrapping_mul(0x85eb_ca6b)
        };
        let bytes = frame.bytes().get(tile * Self::TILE..).unwrap_or_default();
        let words = bytes.get(..Self::TILE).unwrap_or(bytes).chunks_exact(4);
        let rest = words
            .remainder()
            .iter()
            .fold(1, |word, &byte| word << 8 | u32::from(byte));
        let word = |bytes: &[u8]| bytes.first_chunk().copied().map_or(0, u32::from_ne_bytes);
        words.map(word).fold(
            rest.rotate_left(7) ^ u32::from(first_page) << 8 | 1 << 31,
            mix,
        )
    }

    /// As [`marks::skip`], having marked each tile on the way that differs from its checksum.
    fn skip(
        frame: &Pages<COLUMNS, HELD>,
        tiles: &mut Tiles<PAGES, HELD>,
        changed: bool,
        within: Range<usize>,
    ) -> usize {
        let mut at = within.start;
        while at < within.end {
            let tile = at / Self::TILE;
            let sum = Self::checksum(frame, tile, tiles.first_page);
            let old = tiles
                .sum_mut(tile)
                .map_or(UNKNOWN, |old| core::mem::replace(old, sum));
            let marks = tiles.marks.as_flattened_mut();
            if let (true, Some(marks)) = (old != sum, marks.get_mut(tile)) {
                *marks = 0xff;
            }
            let end = within.end.min((tile + 1) * Self::TILE);
            at = marks::skip(marks, Self::GRAIN, changed, at..end);
            if at < end {
                break;
            }
        }
        at
    }
}

impl<const PAGES: usize, const HELD: usize> Tiles<PAGES, HELD> {
    /// Has the next tile in turn sent, in case a change to it kept its checksum.
    fn doubt_next(&mut self) {
        let sums = self.sums.as_flattened_mut();
        if let Some(sum) = sums.get_mut(usize::from(self.due)) {
            *sum = UNKNOWN;
        }
        self.due = self
            .due
            .checked_sub(1)
            .unwrap_or(sums.len().saturating_sub(1) as u16);
    }

    /// The checksum of a tile that is held.
    fn sum_mut(&mut self, tile: usize) -> Option<&mut u32> {
        let first = usize::from(self.first_page) * TILES_PER_PAGE;
        self.sums.as_flattened_mut().get_mut(first + tile)
    }
}

impl<const COLUMNS: usize, const PAGES: usize, const HELD: usize> Default
    for SummedFrame<COLUMNS, PAGES, HELD>
{
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const PAGES: usize, const HELD: usize> Buffer
    for SummedFrame<COLUMNS, PAGES, HELD>
{
}

impl<const COLUMNS: usize, const PAGES: usize> WholeFrame for SummedFrame<COLUMNS, PAGES, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize, const HELD: usize> Tracking
    for SummedFrame<COLUMNS, PAGES, HELD>
{
    const BYTES_PER_MARK: usize = 1 << Self::GRAIN;
    const FORGETS_TAKEN: bool = false;

    fn all_changed(_: &Self) -> bool {
        false
    }
}

impl<const COLUMNS: usize, const PAGES: usize, const HELD: usize> Memory
    for SummedFrame<COLUMNS, PAGES, HELD>
{
    const WHOLE: bool = HELD == PAGES;

    fn bytes(&self) -> &[u8] {
        self.frame.bytes()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.frame.bytes_mut()
    }

    #[inline]
    fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        self.frame.paint(indices, brush);
    }

    fn hold(&mut self, first_page: u8) {
        // The marks are about to stand for other pages.
        for tile in 0..TILES_PER_PAGE * HELD {
            let unsent = self
                .tiles
                .marks
                .as_flattened_mut()
                .get_mut(tile)
                .map(core::mem::take);
            if let (Some(1..), Some(sum)) = (unsent, self.tiles.sum_mut(tile)) {
                *sum = UNKNOWN;
            }
        }
        self.tiles.first_page = first_page;
        if first_page == 0 {
            self.tiles.doubt_next();
        }
    }

    fn assume_unknown(&mut self, indices: Range<usize>) {
        if Self::WHOLE {
            marks::set(self.tiles.marks.as_flattened_mut(), Self::GRAIN, indices);
        } else {
            self.assume_blank();
        }
    }

    fn assume_blank(&mut self) {
        self.tiles.sums = [[UNKNOWN; TILES_PER_PAGE]; PAGES];
    }

    fn assume_sent(&mut self) {
        self.tiles.marks = [[0; TILES_PER_PAGE]; HELD];
        if Self::WHOLE {
            self.tiles.doubt_next();
        }
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(bool, Range<usize>) -> usize) {
        let (frame, tiles) = (&self.frame, &mut self.tiles);
        (frame.bytes(), move |changed, within| {
            Self::skip(frame, tiles, changed, within)
        })
    }
}
