//! A flush in pieces.
//!
//! A cursor sweeps the frame from top to bottom and round again, so that no region waits for more
//! than one sweep. Each call of the driver's `write` carries one [`Piece`], from the cursor on. A slice
//! is as many pieces as fit its limit. An async flush is as many as it takes, so a dropped one loses
//! only the piece in hand.

use core::ops::Range;

use super::{
    Outcome, Screen,
    piece::{Piece, Taken, round_down},
    requests::Request,
    status::{Cursor, Doubt, Status},
};
use crate::{Buffer, Panel, driver::MAX_CHIPS};

/// The limit of a whole flush.
pub const NO_LIMIT: usize = usize::MAX;
/// What a slice allows for the commands that turn the picture.
const TURN_BYTES: usize = 16;
/// Bus bytes for each chip in a piece, before timeouts halve them.
const HALVED_FROM: usize = 128;

/// One call of the screen that writes pieces.
pub struct Sweep {
    /// The size of each chip's part of the frame. The parts are swept side by side.
    part_columns: usize,
    part_pages: u8,
    parts: usize,
    /// The cursor's first page, and the one after its last.
    pages: Range<u8>,
    /// Columns that go together, because the chip takes them so or because they share a mark.
    unit_columns: usize,
    unit_bytes: usize,
    /// What a piece costs besides its columns.
    overhead: usize,
    /// Bus bytes left for each part.
    room: usize,
    wrote: bool,
    /// The pass under way began within this call, so nothing behind the cursor has changed.
    from_top: bool,
    /// The driver has bytes of its own to send, or has not been asked.
    driver_waits: bool,
    finished: bool,
    /// What holds if the piece in hand arrives.
    status: Status,
}

impl Sweep {
    /// Leaves room for the settings that went first. It takes all the room to send every one.
    #[inline]
    fn allow_for(&mut self, request: &Request) {
        let (new, Some(old)) = (&request.settings, request.previous()) else {
            return (self.room, self.wrote) = (0, true);
        };
        let (scrolled, inverted) = (
            old.start_line != new.start_line,
            old.inverted != new.inverted,
        );
        if (old.mirror_x, old.mirror_y) != (new.mirror_x, new.mirror_y) || (scrolled && inverted) {
            (self.room, self.wrote) = (self.room.saturating_sub(TURN_BYTES), true);
        } else if scrolled || inverted {
            self.room = self.room.saturating_sub(self.overhead + 1);
        }
    }

    /// The bus bytes that the next piece may take for each part.
    #[inline]
    fn piece_room(&self) -> usize {
        match self.status.halvings {
            0 => self.room,
            halvings => self.room.min(HALVED_FROM >> halvings),
        }
    }

    fn bytes_of(&self, columns: usize) -> usize {
        match self.unit_bytes == self.unit_columns {
            true => columns,
            false => columns.div_ceil(self.unit_columns.max(1)) * self.unit_bytes,
        }
    }

    /// How many columns fit in a piece. There are always some, so that any limit makes progress.
    #[inline]
    fn piece_columns(&self) -> usize {
        let bytes = self.piece_room().saturating_sub(self.overhead);
        let columns = match self.unit_bytes == self.unit_columns {
            true => round_down(bytes, self.unit_columns),
            false => bytes.checked_div(self.unit_bytes).unwrap_or(0) * self.unit_columns,
        };
        columns.max(self.unit_columns)
    }
}

impl<D: Panel, B: Buffer> Screen<D, B> {
    /// Begins a sweep of the pages that are held, after `request` has sent the settings.
    pub(super) fn begin_sweep(&mut self, most_bytes: usize, request: &Request) -> Sweep {
        let (capabilities, (width, held)) = (self.capabilities(), self.canvas.held());
        let (mut part_columns, mut part_pages, mut parts) = (width, held.end, 1);
        if let Some(chip) = capabilities.chip_size {
            let (columns, pages) = (
                chip.columns.max(1).into(),
                if B::WHOLE {
                    chip.pages.max(1)
                } else {
                    held.end
                },
            );
            let count = count_parts(width, columns) * count_parts(held.end.into(), pages.into());
            if count <= MAX_CHIPS {
                (part_columns, part_pages, parts) = (columns, pages, count);
            }
        }
        let mut unit_columns = usize::from(capabilities.block_columns.max(1));
        let mut unit_bytes = unit_columns.max(capabilities.block_bytes.into());
        while unit_columns % B::BYTES_PER_MARK != 0 {
            (unit_columns, unit_bytes) = (2 * unit_columns, 2 * unit_bytes);
        }
        let mut overhead = usize::from(capabilities.address_bytes);
        if (width | part_columns) % B::BYTES_PER_MARK != 0 {
            // A window grows to whole marks, perhaps into the next page.
            overhead = 2 * overhead + B::BYTES_PER_MARK;
        }
        if !B::WHOLE {
            self.settle_doubt();
        }
        let mut sweep = Sweep {
            part_columns,
            part_pages,
            parts,
            pages: held.start..held.end.min(part_pages),
            unit_columns,
            unit_bytes,
            overhead,
            room: most_bytes,
            wrote: false,
            from_top: !B::WHOLE,
            driver_waits: true,
            finished: false,
            status: self.status,
        };
        if most_bytes != NO_LIMIT {
            if parts > 1 {
                sweep.room /= parts;
            }
            sweep.allow_for(request);
        }
        sweep
    }

    /// Moves the cursor to the next change, and assumes the worst until the piece there is written.
    pub(super) fn begin_piece(&mut self, sweep: &mut Sweep) -> Option<Piece> {
        if sweep.wrote && sweep.room < sweep.overhead + sweep.unit_bytes {
            return None;
        }
        let (width, held) = self.canvas.held();
        let capabilities = self.capabilities();
        let mut piece = Piece {
            pages: held.start..held.start,
            windows: Default::default(),
            origins: [0; MAX_CHIPS],
            count: 0,
            first_page: held.start,
            width,
            block_columns: capabilities.block_columns.into(),
            least_bridge: match sweep.piece_room() {
                NO_LIMIT => 0,
                _ => capabilities.address_bytes.saturating_sub(1).into(),
            },
            own_room: 0,
            taken: Taken::default(),
        };
        loop {
            if self.cursor.page < sweep.pages.end {
                if self.fill_piece(sweep, &mut piece) {
                    break;
                }
                self.next_page(sweep);
                continue;
            }
            if !sweep.from_top {
                self.cursor.go_to_page(0);
            }
            if sweep.driver_waits {
                let bytes = sweep.piece_room().saturating_mul(sweep.parts);
                (piece.count, piece.own_room) = (0, bytes.saturating_sub(sweep.overhead).max(1));
                break;
            }
            if sweep.from_top {
                sweep.finished = true;
                return None;
            }
        }
        self.status = Status::LOST;
        Some(piece)
    }

    /// Sets the windows of `piece` at the first change on the cursor's page, if there is one.
    #[inline]
    fn fill_piece(&mut self, sweep: &mut Sweep, piece: &mut Piece) -> bool {
        let (page, column) = (self.cursor.page, usize::from(self.cursor.column));
        if self.cursor.is_at_top() {
            sweep.from_top = true;
            sweep.status.doubt = sweep.status.doubt.min(Doubt::RestOfFrame);
        }
        let (width, held) = self.canvas.held();
        let in_doubt = sweep.status.doubt != Doubt::None;
        let (buffer, mut first) = (self.canvas.buffer_mut(), usize::MAX);
        let (mut row_page, mut left, mut last_page) = (page, 0, page);
        piece.count = 0;
        for (window, origin) in piece.windows.iter_mut().zip(&mut piece.origins) {
            let row = usize::from(row_page.wrapping_sub(held.start)).wrapping_mul(width);
            (*origin, window.end) = (row + left, row + width.min(left + sweep.part_columns));
            let from = *origin + column;
            let changed = if in_doubt {
                from
            } else {
                buffer.changes().1(false, from..window.end)
            };
            if changed < window.end {
                first = first.min(changed - *origin);
            }
            (piece.count, left, last_page) = (piece.count + 1, left + sweep.part_columns, row_page);
            if left >= width {
                (row_page, left) = (row_page.saturating_add(sweep.part_pages), 0);
            }
            if row_page >= held.end || piece.count >= sweep.parts {
                break;
            }
        }
        if first == usize::MAX {
            return false;
        }
        let start = round_down(first, sweep.unit_columns);
        let end = start.saturating_add(sweep.piece_columns());
        self.cursor.column = start as u16;
        piece.pages = page..last_page + 1;
        for (window, origin) in piece
            .windows
            .iter_mut()
            .zip(piece.origins)
            .take(piece.count)
        {
            let end = window.end.min(origin.saturating_add(end));
            *window = round_down((origin + start).min(end), B::BYTES_PER_MARK)
                ..end.next_multiple_of(B::BYTES_PER_MARK);
            if in_doubt {
                buffer.assume_unknown(window.clone());
            }
        }
        if width % B::BYTES_PER_MARK != 0 {
            let spill = count_parts(B::BYTES_PER_MARK, width) as u8;
            piece.pages = page.saturating_sub(spill).max(held.start)
                ..piece.pages.end.saturating_add(spill).min(held.end);
        }
        true
    }

    fn next_page(&mut self, sweep: &mut Sweep) {
        self.cursor.go_to_page(self.cursor.page + 1);
        let ends = if self.cursor.page < sweep.pages.end {
            Doubt::RestOfPage
        } else {
            Doubt::RestOfFrame
        };
        if sweep.status.doubt <= ends {
            sweep.status.doubt = Doubt::None;
        }
    }

    /// Takes the state that a dropped piece leaves. If it is the first, the timeout is too short for
    /// it, and the next attempt tries half as much.
    #[cfg(feature = "async")]
    pub(super) fn allow_cancelling_piece(&mut self, sweep: &Sweep, piece: &Piece) {
        if self.capabilities().cancel_safe {
            self.status = sweep.status;
            if piece.count > 0 {
                self.status.doubt = self.status.doubt.max(Doubt::RestOfPage);
            }
        }
        self.status.halvings = (sweep.status.halvings + u8::from(!sweep.wrote)).clamp(2, 7);
    }

    pub(super) fn finish_piece(
        &mut self,
        sweep: &mut Sweep,
        piece: &Piece,
        outcome: Outcome<D>,
    ) -> Outcome<D> {
        self.status = Status::LOST;
        outcome?;
        let taken = &piece.taken;
        let mut cost = 0;
        if piece.count > 0 {
            let columns = sweep.piece_columns();
            cost = (sweep.overhead * taken.runs.max(1) + sweep.bytes_of(taken.columns)).min(
                sweep
                    .overhead
                    .saturating_add(sweep.bytes_of(columns.min(sweep.part_columns))),
            );
            self.settle(sweep, piece);
            let end = usize::from(self.cursor.column).saturating_add(columns);
            if taken.runs == 0 || end >= sweep.part_columns {
                self.next_page(sweep);
            } else {
                // Not past the chip's pointer, or the next run could reach back over unsearched bytes.
                let least = usize::from(self.cursor.column) + sweep.unit_columns;
                self.cursor.column = taken.reached.clamp(least, end.max(least)) as u16;
            }
        } else if taken.own_bytes > 0 {
            cost = taken.own_bytes.saturating_add(sweep.overhead);
        }
        if sweep.room != NO_LIMIT {
            sweep.room = sweep.room.saturating_sub(cost);
        }
        sweep.wrote |= cost > 0;
        sweep.driver_waits = taken.wants_more;
        self.status = sweep.status;
        Ok(())
    }

    /// Takes whatever the buffer still holds against the bytes that were sent.
    #[inline]
    fn settle(&mut self, sweep: &Sweep, piece: &Piece) {
        if B::FORGETS_TAKEN && piece.taken.runs > 0 {
            return;
        }
        let (_, mut skip) = self.canvas.buffer_mut().changes();
        for (window, origin) in piece.windows.iter().zip(piece.origins).take(piece.count) {
            let mut bytes = window.clone();
            if piece.taken.runs == 0 {
                // A driver that takes no runs sends whole rows.
                let row_end = origin + sweep.part_columns.min(piece.width);
                bytes = bytes.start.min(origin)..bytes.end.max(row_end);
            }
            while !bytes.is_empty() {
                let changed = skip(false, bytes.clone());
                bytes.start = skip(true, changed..bytes.end).max(bytes.start + 1);
            }
        }
    }

    /// Says whether any of the pages that are held is still to be sent.
    pub(super) fn finish_sweep(&mut self, sweep: &Sweep) -> bool {
        self.status = sweep.status;
        let at_end = self.cursor.page >= sweep.pages.end;
        let more = !sweep.finished
            && (sweep.driver_waits
                || self.status.doubt != Doubt::None
                || if B::WHOLE {
                    self.has_changes()
                } else {
                    !at_end
                });
        if !more {
            self.canvas.buffer_mut().assume_sent();
            (self.status, self.cursor) = (Status::IN_STEP, Cursor::TOP);
        } else if B::WHOLE && at_end {
            self.cursor.go_to_page(0);
        }
        more
    }

    #[inline]
    fn has_changes(&mut self) -> bool {
        let ((width, _), used) = (self.canvas.held(), self.canvas.used_bytes());
        let at = usize::from(self.cursor.page)
            .wrapping_mul(width)
            .wrapping_add(self.cursor.column.into())
            .min(used);
        let (_, mut skip) = self.canvas.buffer_mut().changes();
        // The next change is most likely at the cursor.
        skip(false, at..used) < used || skip(false, 0..at) < at
    }
}

/// How many parts of `size` cover `whole`, or one too many for a module.
fn count_parts(whole: usize, size: usize) -> usize {
    (1..=MAX_CHIPS)
        .find(|count| count.saturating_mul(size) >= whole)
        .unwrap_or(MAX_CHIPS + 1)
}
