//! What one call of the driver's `write` carries, within a sweep.

use core::ops::Range;

use super::parts::{Parts, round_down};
use crate::{Changes, buffer::Runs};

/// The same columns of one page in each part of the frame. The driver must send every change in them,
/// and is shown no others. With no columns, it is the driver's turn to send bytes of its own.
pub struct Piece {
    pub parts: Parts,
    pub page: u8,
    pub block_columns: u8,
    /// Shorter gaps are sent, so that no pattern of changes costs more than all of the columns.
    pub least_bridge: u8,
    /// The driver has more bytes of its own.
    pub driver_waits: bool,
    pub columns: Range<usize>,
    /// The pages and the bytes from the start of the first part's window to the end of the last's.
    pub pages: Range<u8>,
    pub span: Range<usize>,
    /// How many bytes of its own the driver may send.
    pub own_room: usize,
    /// The runs and bytes that the driver has taken, and the end of the last run.
    pub runs: usize,
    pub bytes: usize,
    pub reached: usize,
}

impl Piece {
    /// These columns of a page, in a buffer whose marks each cover `mark` bytes.
    #[inline]
    pub fn new(parts: Parts, page: u8, columns: Range<usize>, mark: usize) -> Self {
        let (mut pages, mut span) = (page..page, 0..0);
        let mut windows = parts.rows(page).map(|row| window(&row, &columns, mark));
        if let Some(first) = windows.next().filter(|_| !columns.is_empty()) {
            (pages.end, span) = (page + 1, first.start..windows.last().unwrap_or(first).end);
            if parts.count > 1 || parts.width % mark != 0 {
                while parts.offset(pages.start) > span.start {
                    pages.start -= 1;
                }
                while pages.end < parts.end_of_all && parts.offset(pages.end) < span.end {
                    pages.end += 1;
                }
            }
        }
        Self {
            parts,
            page,
            block_columns: 1,
            least_bridge: 0,
            driver_waits: false,
            columns: columns.clone(),
            pages,
            reached: span.start,
            span,
            own_room: 0,
            runs: 0,
            bytes: 0,
        }
    }
}

/// The bytes of these columns of a part's row, widened to whole marks of `mark` bytes.
#[inline]
pub fn window(row: &Range<usize>, columns: &Range<usize>, mark: usize) -> Range<usize> {
    let end = row.end.min(row.start + columns.end);
    round_down(row.start + columns.start, mark)..round_down(end + mark - 1, mark)
}

/// A frame's changes, as far as they lie in a piece.
pub struct Within<'a, C>(pub &'a mut Piece, pub C);

impl<'frame, C: Runs<'frame>> Changes<'frame> for Within<'_, C> {
    #[inline]
    fn pages(&self) -> Range<u8> {
        self.0.pages.clone()
    }

    #[inline]
    fn row(&self, page: u8) -> &'frame [u8] {
        self.1.row(page)
    }

    #[inline]
    fn take_run(&mut self, page: u8, columns: Range<usize>, bridge: usize) -> Option<Range<usize>> {
        let Self(piece, runs) = self;
        let (offset, width) = (piece.parts.offset(page), piece.parts.width);
        let wanted = piece.span.start.max(offset.saturating_add(columns.start))
            ..piece
                .span
                .end
                .min(offset.wrapping_add(columns.end.min(width)));
        if wanted.is_empty() {
            return None;
        }
        let bridge = bridge.max(piece.least_bridge.into());
        let mut run = match piece.parts.count {
            1 => runs.take(wanted.clone(), bridge),
            _ => piece.parts.rows(piece.page).find_map(|row| {
                let window = window(&row, &piece.columns, C::BYTES_PER_MARK);
                let bytes = window.start.max(wanted.start)..window.end.min(wanted.end);
                (!bytes.is_empty()).then(|| runs.take(bytes, bridge))?
            }),
        }?;
        if let block @ 2.. = piece.block_columns.into() {
            let end = wanted
                .end
                .min(offset + round_down(run.end - offset + block - 1, block));
            while run.end < end && runs.take(run.end..end, block).is_some() {}
            run = wanted
                .start
                .max(offset + round_down(run.start - offset, block))..end;
        }
        piece.runs += 1;
        piece.bytes += run.end - run.start;
        piece.reached = run.end;
        Some(run.start - offset..run.end - offset)
    }

    fn allow(&mut self, wanted: usize) -> usize {
        let allowed = wanted.min(self.0.own_room);
        self.0.own_room -= allowed;
        self.0.bytes += allowed;
        self.0.driver_waits |= allowed < wanted;
        allowed
    }
}
