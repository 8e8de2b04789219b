//! A flush in pieces.
//!
//! A cursor sweeps the frame from top to bottom and round again, so that no region waits for more
//! than one sweep. Each call of the driver's `write` carries one [`Piece`], from the cursor on. A slice
//! is as many pieces as fit its limit. An async flush is as many as it takes, so a dropped one loses
//! only the piece in hand.

use super::{
    Screen,
    parts::{Costs, Parts, round_down},
    piece::{Piece, window},
    requests::Request,
    status::{Cursor, Doubt, Status},
};
use crate::{Buffer, Panel};

/// The limit of a whole flush.
pub const NO_LIMIT: usize = usize::MAX;
/// What a slice allows for the commands that turn the picture.
const TURN_BYTES: usize = 16;
/// Bus bytes for each chip in a piece, before timeouts halve them.
const HALVED_FROM: usize = 128;

/// One call of the screen that writes pieces.
pub struct Sweep {
    /// Bus bytes left for each part.
    room: usize,
    wrote: bool,
    /// The pass under way began within this call, so nothing behind the cursor has changed.
    from_top: bool,
    /// The driver has bytes of its own to send, or has not been asked.
    driver_waits: bool,
    /// What holds if the piece in hand arrives.
    status: Status,
}

impl<D: Panel, B: Buffer> Screen<D, B> {
    #[inline]
    fn layout(&self) -> (Parts, Costs) {
        let (capabilities, (width, held)) = (self.display.capabilities(), self.canvas.held());
        let parts = Parts::new(&capabilities, width, held);
        (parts, Costs::new::<B>(&capabilities, &parts))
    }

    /// Begins a sweep of the pages that are held, after `request` has sent the settings.
    #[inline]
    pub(super) fn begin_sweep(&mut self, most_bytes: usize, request: &Request) -> Sweep {
        let (parts, costs) = self.layout();
        let share = most_bytes.checked_div(parts.count.into()).unwrap_or(0);
        let (room, wrote) = match (request.previous(), &self.settings) {
            _ if most_bytes == NO_LIMIT => (NO_LIMIT, false),
            (Some(old), new) => {
                let flips = old.mirror_x != new.mirror_x || old.mirror_y != new.mirror_y;
                match (
                    flips,
                    old.start_line != new.start_line,
                    old.inverted != new.inverted,
                ) {
                    (false, false, false) => (share, false),
                    (true, ..) | (_, true, true) => (share.saturating_sub(TURN_BYTES), true),
                    _ => (share.saturating_sub(costs.overhead + 1), false),
                }
            }
            // It takes all the room to send every setting.
            (None, _) => (0, true),
        };
        if !B::WHOLE {
            self.settle_doubt();
        }
        Sweep {
            driver_waits: true,
            room,
            wrote,
            from_top: !B::WHOLE,
            status: self.status,
        }
    }

    /// The first piece always goes, so that any limit makes progress.
    #[inline]
    pub(super) fn has_room(&self, sweep: &Sweep) -> bool {
        let (_, costs) = self.layout();
        !sweep.wrote || sweep.room >= costs.overhead + costs.unit_bytes
    }

    /// Makes the piece at the next change, and assumes the worst until that is written.
    #[inline]
    pub(super) fn begin_piece(&mut self, sweep: &mut Sweep) -> Option<Piece> {
        let (parts, costs) = self.layout();
        let room = match sweep.status.halvings {
            0 => sweep.room,
            halvings => sweep.room.min(HALVED_FROM >> halvings),
        };
        let (columns, own_room) = loop {
            if self.cursor.is_at_top() {
                sweep.from_top = true;
                sweep.status.doubt = sweep.status.doubt.min(Doubt::RestOfFrame);
            }
            if self.cursor.page < parts.end_page {
                if let Some(column) = self.next_change(&parts, sweep.status.doubt) {
                    let start = round_down(column, costs.unit_columns);
                    self.cursor.column = start as u16;
                    break (
                        start..parts.columns.min(start.saturating_add(costs.columns(room))),
                        0,
                    );
                }
                self.next_page(sweep, &parts);
                continue;
            }
            if !sweep.from_top {
                self.cursor.go_to_page(0);
            }
            if sweep.driver_waits {
                let bytes = room.saturating_mul(parts.count.into());
                break (0..0, bytes.saturating_sub(costs.overhead).max(1));
            }
            if sweep.from_top {
                return None;
            }
        };
        if sweep.status.doubt != Doubt::None && own_room == 0 {
            for row in parts.rows(self.cursor.page) {
                self.canvas
                    .buffer_mut()
                    .assume_unknown(window(&row, &columns, B::BYTES_PER_MARK));
            }
        }
        self.status = Status::LOST;
        let capabilities = self.display.capabilities();
        Some(Piece {
            block_columns: capabilities.block_columns,
            least_bridge: if sweep.room == NO_LIMIT {
                0
            } else {
                capabilities.address_bytes.saturating_sub(1)
            },
            own_room,
            ..Piece::new(parts, self.cursor.page, columns, B::BYTES_PER_MARK)
        })
    }

    /// The first column, from the cursor on in its page, that any part must send.
    #[inline]
    fn next_change(&mut self, parts: &Parts, doubt: Doubt) -> Option<usize> {
        let column = usize::from(self.cursor.column);
        if doubt != Doubt::None {
            return (column < parts.columns).then_some(column);
        }
        let (_, mut skip) = self.canvas.buffer_mut().changes();
        let changes = parts.rows(self.cursor.page).filter_map(|row| {
            let changed = skip(false, row.start + column..row.end);
            (changed < row.end).then(|| changed - row.start)
        });
        changes.min()
    }

    #[inline]
    fn next_page(&mut self, sweep: &mut Sweep, parts: &Parts) {
        self.cursor.go_to_page(self.cursor.page + 1);
        let swept = self.cursor.page >= parts.end_page;
        if sweep.status.doubt
            <= if swept {
                Doubt::RestOfFrame
            } else {
                Doubt::RestOfPage
            }
        {
            sweep.status.doubt = Doubt::None;
        }
    }

    /// Takes the state that a dropped piece leaves. If it is the first, the timeout is too short for
    /// it, and the next attempt tries half as much.
    #[cfg(feature = "async")]
    #[inline]
    pub(super) fn allow_cancelling_piece(&mut self, sweep: &Sweep, piece: &Piece) {
        if self.display.capabilities().cancel_safe {
            self.status = sweep.status;
            if !piece.columns.is_empty() {
                self.status.doubt = self.status.doubt.max(Doubt::RestOfPage);
            }
        }
        self.status.halvings = (sweep.status.halvings + u8::from(!sweep.wrote)).clamp(2, 7);
    }

    #[inline]
    pub(super) fn finish_piece(&mut self, sweep: &mut Sweep, piece: &Piece) {
        let (parts, costs) = self.layout();
        let (columns, bytes) = (piece.columns.clone(), piece.bytes);
        let mut cost = if bytes > 0 {
            bytes.saturating_add(costs.overhead)
        } else {
            0
        };
        if !columns.is_empty() {
            let most = costs.overhead + costs.bytes(columns.len());
            let by_runs =
                costs.overhead as u32 * piece.runs.max(1) as u32 + costs.bytes(bytes) as u32;
            cost = by_runs.min(most as u32) as usize;
            if !B::FORGETS_TAKEN || piece.runs == 0 {
                self.take_rest(piece);
            }
            if piece.runs == 0 || columns.end >= parts.columns {
                self.next_page(sweep, &parts);
            } else {
                // Not past a lone chip's pointer, or its next run could reach back over unsearched bytes.
                let reached = if parts.count == 1 {
                    piece.reached.saturating_sub(parts.offset(piece.page))
                } else {
                    columns.end
                };
                self.cursor.column = reached
                    .max(columns.start + costs.unit_columns)
                    .min(columns.end) as u16;
            }
        }
        if sweep.room != NO_LIMIT {
            sweep.room = sweep.room.saturating_sub(cost);
        }
        sweep.wrote |= cost > 0;
        sweep.driver_waits = piece.driver_waits;
    }

    /// Takes whatever the buffer still holds against the bytes that were sent.
    fn take_rest(&mut self, piece: &Piece) {
        let (_, mut skip) = self.canvas.buffer_mut().changes();
        for row in piece.parts.rows(piece.page) {
            let mut bytes = window(&row, &piece.columns, B::BYTES_PER_MARK);
            if piece.runs == 0 {
                // A driver that takes no runs sends whole rows.
                bytes = bytes.start.min(row.start)..bytes.end.max(row.end);
            }
            while !bytes.is_empty() {
                let changed = skip(false, bytes.clone());
                bytes.start = skip(true, changed..bytes.end).max(bytes.start + 1);
            }
        }
    }

    /// Says whether any of the pages that are held is still to be sent.
    #[inline]
    pub(super) fn finish_sweep(&mut self, sweep: &Sweep) -> bool {
        let (parts, _) = &self.layout();
        let at_end = self.cursor.page >= parts.end_page;
        let more = sweep.driver_waits
            || sweep.status.doubt != Doubt::None
            || (!(at_end && sweep.from_top) && (!B::WHOLE || self.has_changes(parts)));
        self.status = if more { sweep.status } else { Status::IN_STEP };
        if !more {
            self.canvas.buffer_mut().assume_sent();
            self.cursor = Cursor::TOP;
        } else if B::WHOLE && at_end {
            self.cursor.go_to_page(0);
        }
        more
    }

    #[inline]
    fn has_changes(&mut self, parts: &Parts) -> bool {
        let used = self.canvas.used_bytes();
        let at = used.min(parts.offset(self.cursor.page) + usize::from(self.cursor.column));
        let (_, mut skip) = self.canvas.buffer_mut().changes();
        // The next change is most likely at the cursor.
        skip(false, at..used) < used || skip(false, 0..at) < at
    }
}
