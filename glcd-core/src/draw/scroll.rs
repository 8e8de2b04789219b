//! Scrolling: by the start line where that can do it, and by moving bytes where not.

use super::{Canvas, view::View};
use crate::WholeFrame;

impl<B: WholeFrame> Canvas<B> {
    /// Moves the picture up by `rows` as the viewer sees it, wrapping round.
    pub(crate) fn scroll(&mut self, rows: i32, by_start_line: bool) -> Option<()> {
        let view = self.view;
        let transposed = view.turn.transposed();
        let length = if transposed {
            usize::from(self.plane.columns)
        } else {
            self.rows()
        };
        let forward = rows.checked_rem_euclid(length as i32)? as usize;
        if forward == 0 {
            return None;
        }
        let distance = if view.turn.flips_viewers_y() {
            length - forward
        } else {
            forward
        };

        if by_start_line && !transposed && length <= 256 {
            let start_line = (usize::from(view.start_line) + distance).checked_rem(length)? as u8;
            self.set_view(View { start_line, ..view });
            return Some(());
        }

        let columns = usize::from(self.plane.columns);
        let used = columns * usize::from(self.plane.pages.end);
        let frame = self.plane.buffer.bytes_mut().get_mut(..used)?;
        if columns == 0 {
            return None;
        }
        if transposed {
            frame
                .chunks_exact_mut(columns)
                .for_each(|page| rotate_left(page, distance));
        } else {
            rotate_left(frame, distance / 8 * columns);
            shift_up(frame, columns, distance % 8);
        }
        self.plane.buffer.mark_all();
        Some(())
    }
}

/// `slice::rotate_left` can panic, and takes far more flash and stack.
fn rotate_left(bytes: &mut [u8], distance: usize) {
    if let Some((head, tail)) = bytes.split_at_mut_checked(distance) {
        head.reverse();
        tail.reverse();
        bytes.reverse();
    }
}

/// Moves every column up by less than a page, wrapping round.
fn shift_up(frame: &mut [u8], columns: usize, rows: usize) {
    for column in 0..columns {
        let Some(&(mut below)) = frame.get(column) else {
            return;
        };
        for page in frame.rchunks_exact_mut(columns) {
            if let Some(byte) = page.get_mut(column) {
                let two_pages = u16::from_le_bytes([*byte, below]);
                below = core::mem::replace(byte, (two_pages >> rows) as u8);
            }
        }
    }
}
