//! A span as the harness sees it: its marker, its module, and the pictures that prove it was done.

use anyhow::Result;
use glcd::profiles::Entry;
use glcd_sim::{Glass, Lcd};

use crate::panel::check_picture;

pub struct Work {
    pub marker: u32,
    /// Its figure is `IMAGE.NAME`.
    pub name: String,
    /// The module to fit before it starts, in an image that drives several in turn.
    pub module: Option<Entry>,
    /// The marker of the flush that follows a span which only draws.
    pub shown_by: Option<u32>,
    pub before: Option<Glass>,
    pub after: Glass,
    /// Dots that may differ from `after`. Each dot of either picture still needs one beside it in
    /// the other.
    pub loose: Option<Glass>,
}

impl Work {
    /// A span that is known by its number alone, and ends with `after` on the glass.
    pub fn numbered(marker: u32, after: Glass) -> Self {
        Self {
            marker,
            name: marker.to_string(),
            module: None,
            shown_by: None,
            before: None,
            after,
            loose: None,
        }
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.name == name || name.parse() == Ok(self.marker)
    }

    pub fn check_after(&self, lcd: &Lcd) -> Result<()> {
        let Some(loose) = &self.loose else {
            return check_picture(lcd, &self.after);
        };
        let glass = lcd.glass();
        let (near_glass, near_after) = (thickened(&glass), thickened(&self.after));
        let expected = Glass::from_fn(self.after.width(), self.after.height(), |x, y| {
            let is_close = loose.dot(x, y) && near_glass.dot(x, y) && near_after.dot(x, y);
            if is_close { &glass } else { &self.after }.dot(x, y)
        });
        check_picture(lcd, &expected)
    }
}

/// The dots of `picture`, and all their neighbours.
pub fn thickened(picture: &Glass) -> Glass {
    let (width, height) = (picture.width(), picture.height());
    let around = |at: u32, end: u32| at.saturating_sub(1)..end.min(at + 2);
    Glass::from_fn(width, height, |x, y| {
        around(x, width).any(|x| around(y, height).any(|y| picture.dot(x, y)))
    })
}
