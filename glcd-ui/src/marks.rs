//! Frames, highlights and small signs. They are built from rectangles, so they suit any size of font.

use core::ops::Range;

use glcd_core::DrawMode;

use crate::Pane;
use crate::format::share;

/// The columns that a scroll bar takes, with the gap before it.
pub const SCROLL_BAR: i32 = 4;

/// A sign that fills a square.
#[derive(Clone, Copy)]
pub enum Mark {
    Checkbox(bool),
    Tick,
    Padlock,
    /// A triangle against the square's right side.
    Forward,
    /// A triangle against the square's left side.
    Backward,
    Erase,
    Space,
}

impl Pane<'_> {
    /// A frame without its corner dots.
    pub(crate) fn outline(&mut self, x: i32, y: i32, width: i32, height: i32) {
        self.fill(x + 1, y, width - 2, 1);
        self.fill(x + 1, y + height - 1, width - 2, 1);
        self.fill(x, y + 1, 1, height - 2);
        self.fill(x + width - 1, y + 1, 1, height - 2);
    }

    /// Inverts an area, but for its corner dots.
    pub(crate) fn highlight(&mut self, x: i32, y: i32, width: i32, height: i32) {
        self.paint(x + 1, y, width - 2, height, DrawMode::Xor);
        self.paint(x, y + 1, 1, height - 2, DrawMode::Xor);
        self.paint(x + width - 1, y + 1, 1, height - 2, DrawMode::Xor);
    }

    /// A bar at the right edge, for the `shown` of `count` rows.
    pub(crate) fn scroll_bar(&mut self, top: i32, height: i32, shown: Range<i32>, count: i32) {
        let (length, count) = ((shown.end - shown.start) as u32, count as u32);
        let thumb = share(length, count, height).max(3).min(height);
        let above = share(shown.start as u32, count - length, height - thumb);
        self.fill(self.width - 2, top, 1, height);
        self.fill(self.width - 3, top + above, 3, thumb);
    }

    /// Draws a mark in a square of `side` dots that stands on `baseline`.
    pub(crate) fn mark(&mut self, mark: Mark, x: i32, baseline: i32, side: i32) {
        let (top, half) = (baseline + 1 - side, side >> 1);
        match mark {
            Mark::Checkbox(is_on) => {
                self.outline(x, top, side, side);
                if is_on {
                    self.fill(x + 2, top + 2, side - 4, side - 4);
                }
            }
            Mark::Tick => {
                let (corner, stroke) = (half - 1, (side >> 2).max(2));
                for column in 0..side {
                    let y = baseline + 1 - stroke - (column - corner).abs();
                    self.fill(x + column, y, 1, stroke);
                }
            }
            Mark::Padlock => {
                self.outline(x + 1, top, side - 2, side);
                self.fill(x, top + half, side, side - half);
            }
            Mark::Forward | Mark::Backward | Mark::Erase => {
                let columns = side - half;
                for step in 0..columns {
                    let column = match mark {
                        Mark::Forward => side - columns + step,
                        _ => columns - 1 - step,
                    };
                    self.fill(x + column, top + step, 1, side - 2 * step);
                }
                if let Mark::Erase = mark {
                    self.fill(x + columns, top + 2, half, side - 4);
                }
            }
            Mark::Space => {
                self.fill(x, baseline - 2, side, 3);
                self.paint(x + 1, baseline - 2, side - 2, 2, DrawMode::Clear);
            }
        }
    }
}
