//! Drawing a frame, and knowing when the next is due.

use core::{cell::Cell, convert::Infallible};

use glcd_core::Surface;

use crate::pane::Frame;
use crate::{Instant, Millis, Pane, Theme, Widget};

/// Draws widgets in a [`Theme`], and knows when they must be drawn again.
///
/// ```
/// use glcd_text::fonts::ascii::FONT_6X10;
/// use glcd_ui::{Instant, Label, Millis, Theme, Ui};
///
/// let (mut ui, now) = (Ui::new(Theme::new(&FONT_6X10)), Instant(0));
/// let mut glass = glcd_sim::Glass::blank(72, 40);
/// assert!(ui.needs_redraw(now));
///
/// let Ok(()) = ui.draw(&mut glass, now, &Label::new("Ready"));
/// assert_eq!(ui.due_in(now), Millis::NEVER);
///
/// let Ok(()) = ui.draw(&mut glass, now, &Label::new("Close the door first").sliding());
/// assert_eq!(ui.due_in(now), Millis(1000));
/// ```
#[derive(Clone, Copy)]
pub struct Ui<'a> {
    theme: Theme<'a>,
    /// When sliding text began: at the last input, or else the first frame.
    started: Option<Instant>,
    drawn: Instant,
    /// From `drawn` to the next frame.
    wait: Millis,
}

impl<'a> Ui<'a> {
    /// It needs a redraw at once.
    pub const fn new(theme: Theme<'a>) -> Self {
        Self {
            theme,
            started: None,
            drawn: Instant(0),
            wait: Millis(0),
        }
    }

    /// Changes the fonts or the language, and asks for a redraw.
    pub fn set_theme(&mut self, theme: Theme<'a>) {
        self.theme = theme;
        self.request_redraw();
    }

    /// Asks for a redraw after an event. Text that slides goes back to its start.
    pub fn note_input(&mut self) {
        self.started = None;
        self.request_redraw();
    }

    /// Asks for a redraw because something that is shown has changed.
    pub fn request_redraw(&mut self) {
        self.wait = Millis(0);
    }

    /// Whether a redraw was asked for, or has come due.
    pub fn needs_redraw(&self, now: Instant) -> bool {
        self.due_in(now) == Millis(0)
    }

    /// How long the picture will stay right, if there is no input.
    pub fn due_in(&self, now: Instant) -> Millis {
        now.left_of(self.wait, self.drawn)
    }

    /// Draws a widget over the whole of a blank surface.
    ///
    /// The same `now` gives the same picture, so it suits `Screen::render` with any buffer. If the
    /// render fails, call [`request_redraw`](Self::request_redraw).
    pub fn draw(
        &mut self,
        surface: &mut impl Surface,
        now: Instant,
        widget: &dyn Widget,
    ) -> Result<(), Infallible> {
        let frame = Frame {
            theme: &self.theme,
            now,
            age: now.since(*self.started.get_or_insert(now)),
            wait: Cell::new(Millis::NEVER),
        };
        widget.draw(&mut Pane::new(surface, &frame));
        (self.drawn, self.wait) = (now, frame.wait.get());
        Ok(())
    }
}
