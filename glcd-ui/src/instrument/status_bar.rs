//! A line of text and icons.

use embedded_graphics::prelude::*;
use glcd_core::{Bitmap, DrawMode, Surface};

use crate::pane::{sides, size};
use crate::{Label, Pane, Theme, Widget};

const GAP: i32 = 2;

/// Text at the left, which slides if it is too long, and icons at the right.
///
/// ```
/// use glcd_core::Bitmap;
/// use glcd_ui::StatusBar;
///
/// const PLAY: Bitmap = Bitmap::checked(3, 5, &[0b11111, 0b01110, 0b00100]);
/// let is_running = true;
/// let icons = [is_running.then_some(&PLAY)];
/// let bar = StatusBar::new("Bake", &icons);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatusBar<'a> {
    text: &'a str,
    icons: &'a [Option<&'a Bitmap<'a>>],
}

impl<'a> StatusBar<'a> {
    /// The icons that are `Some` are shown, in order. If they do not all fit, the first are left out.
    pub const fn new(text: &'a str, icons: &'a [Option<&'a Bitmap<'a>>]) -> Self {
        Self { text, icons }
    }
}

impl Widget for StatusBar<'_> {
    fn draw(&self, pane: &mut Pane<'_>) {
        let (line, mut right) = (pane.theme().line(), pane.width);
        let baseline = line.baseline_in(0, pane.height);
        for icon in self.icons.iter().rev().flatten() {
            let (width, height) = sides(icon.size());
            if width <= right && height <= pane.height {
                // Level with the capitals, as far as the pane allows.
                let top = baseline + 1 - ((line.capital + height + 1) >> 1);
                let corner = Point::new(right - width, top.min(pane.height - height).max(0));
                pane.draw_bitmap(icon, corner, DrawMode::Set);
                right -= width + GAP;
            }
        }
        if line.height <= pane.height {
            let text = Label::new(pane.theme().translate(self.text)).sliding();
            text.write(pane, 0..right, baseline);
        }
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        let line = theme.line();
        let heights = self.icons.iter().flatten().map(|icon| icon.height().into());
        let width = sides(room).0.max(4 * line.digit);
        size(width, heights.fold(line.height, i32::max))
    }
}
