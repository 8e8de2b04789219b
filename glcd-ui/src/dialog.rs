//! Messages, questions and notices.

use glcd_core::DrawMode;
use glcd_text::break_line;

use crate::format::times;
use crate::marks::SCROLL_BAR;
use crate::theme::Line;
use crate::{Event, Instant, Label, Millis, Pane, Response, Theme, Widget};

/// From the outside of the frame to the text.
const PADDING: i32 = 4;
const GAP: i32 = 2;
/// Glass too narrow for this many digits has no room for a frame.
const NARROW: i32 = 14;
const SCROLL_STEP: Millis = Millis(1200);

/// Wrapped text in a frame, with up to two buttons.
///
/// On small glass the frame gives way, and text that still does not fit scrolls by itself.
///
/// ```
/// use glcd_ui::{Dialog, Event, Response};
///
/// let mut dialog = Dialog::question("Erase all settings?", "Yes", "No");
/// dialog.handle(Event::Turn(-1));
/// assert_eq!(dialog.handle(Event::Select), Response::Action(true));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialog<'a> {
    text: &'a str,
    labels: [&'a str; 2],
    buttons: usize,
    selected: usize,
    opened: Instant,
    lifetime: Millis,
}

impl<'a> Dialog<'a> {
    /// Text with one button. `Select` and `Back` give [`Response::Closed`].
    pub const fn message(text: &'a str, button: &'a str) -> Self {
        Self {
            text,
            labels: [button, ""],
            buttons: 1,
            selected: 0,
            opened: Instant(0),
            lifetime: Millis::NEVER,
        }
    }

    /// Text with two buttons, of which `no` is selected. The answer comes as [`Response::Action`],
    /// true for `yes`. `Back` answers no.
    pub const fn question(text: &'a str, yes: &'a str, no: &'a str) -> Self {
        Self {
            labels: [yes, no],
            buttons: 2,
            selected: 1,
            ..Self::message(text, "")
        }
    }

    /// Text with no button, which [expires](Self::has_expired) after `lifetime`. Any event gives
    /// [`Response::Closed`].
    pub const fn notice(text: &'a str, now: Instant, lifetime: Millis) -> Self {
        Self {
            buttons: 0,
            opened: now,
            lifetime,
            ..Self::message(text, "")
        }
    }

    /// Whether it is a notice whose time is up. A redraw comes due at that moment.
    pub fn has_expired(&self, now: Instant) -> bool {
        now.left_of(self.lifetime, self.opened) == Millis(0)
    }

    /// Acts on an event.
    pub fn handle(&mut self, event: Event) -> Response<bool> {
        match (self.buttons, event) {
            (0, _) | (1, Event::Select | Event::Back) => Response::Closed,
            (_, Event::Select) => Response::Action(self.selected == 0),
            (_, Event::Back) => Response::Action(false),
            (2, _) if event.travel() != 0 => {
                let next = usize::from(event.travel() > 0);
                Response::moved_if(core::mem::replace(&mut self.selected, next) != next)
            }
            _ => Response::Ignored,
        }
    }

    /// The translated labels of its buttons.
    fn labels<'t>(&'t self, theme: &'t Theme<'_>) -> impl Iterator<Item = &'t str> {
        let labels = self.labels.iter().take(self.buttons);
        labels.map(|label| theme.translate(label))
    }

    fn lay_out(&self, theme: &Theme<'_>, line: Line, room: i32, is_roomy: bool) -> Layout {
        let mut layout = Layout {
            room,
            is_roomy,
            ..Layout::default()
        };
        let mut rest = theme.translate(self.text);
        while !rest.is_empty() && layout.lines < i16::MAX.into() {
            let width = theme.text.width(take_line(theme, &mut rest, room));
            (layout.lines, layout.width) = (layout.lines + 1, layout.width.max(width));
        }
        if self.buttons > 0 {
            let widths = self.labels(theme).map(|label| theme.text.width(label));
            let (count, label) = (self.buttons as i32, widths.fold(0, i32::max));
            layout.is_stacked = count * (label + 4 + GAP) - GAP > room;
            let (across, down) = if layout.is_stacked {
                (1, count)
            } else {
                (count, 1)
            };
            layout.button_width = (label + 2 * line.digit).min(times(across, room + GAP) - GAP);
            layout.button_height = line.height + if is_roomy { 3 } else { 0 };
            layout.buttons_height = down * (GAP + layout.button_height);
            layout.width = layout.width.max(across * (layout.button_width + GAP) - GAP);
        }
        layout.height = layout.lines * line.height + layout.buttons_height;
        layout
    }

    fn draw_buttons(&self, pane: &mut Pane<'_>, line: Line, layout: &Layout, mut y: i32) {
        let (width, height) = (layout.button_width, layout.button_height);
        let across = if layout.is_stacked { 1 } else { self.buttons } as i32;
        let gap = times(across + 1, layout.width - across * width).max(GAP);
        let mut x = (pane.width - across * (width + gap) + gap) >> 1;
        for (index, label) in self.labels(pane.theme()).enumerate() {
            let is_selected = index == self.selected;
            let label = Label::centred(label).sliding_if(is_selected);
            label.write(pane, x + 2..x + width - 1, line.baseline_in(y, height));
            if is_selected {
                pane.highlight(x, y, width, height);
            } else if layout.is_roomy {
                pane.outline(x, y, width, height);
            }
            if layout.is_stacked {
                y += GAP + height;
            } else {
                x += width + gap;
            }
        }
    }

    /// For glass with room for one line: the text slides beside the selected button.
    fn draw_on_one_line(&self, pane: &mut Pane<'_>, line: Line) {
        let (theme, baseline) = (pane.theme(), line.baseline_in(0, pane.height));
        let mut x = pane.width;
        if let Some(label) = self.labels(theme).nth(self.selected) {
            x -= (theme.text.width(label) + 4).min(x >> 1);
            Label::centred(label).write(pane, x + 2..pane.width - 2, baseline);
            pane.highlight(x, baseline - line.baseline, pane.width - x, line.height);
        }
        let text = Label::new(theme.translate(self.text)).sliding();
        text.write(pane, 0..x - GAP, baseline);
    }
}

/// The size of a dialog's contents when its text wraps at `room`.
#[derive(Default)]
struct Layout {
    room: i32,
    lines: i32,
    width: i32,
    height: i32,
    button_width: i32,
    button_height: i32,
    /// Of all the buttons, with the gap above each.
    buttons_height: i32,
    is_stacked: bool,
    /// The buttons are high enough for a frame.
    is_roomy: bool,
}

/// Takes the first line off some text.
#[inline(never)]
fn take_line<'t>(theme: &Theme<'_>, text: &mut &'t str, room: i32) -> &'t str {
    let advance = |character| theme.text.pen_advance(character);
    let line;
    (line, *text) = break_line(text, room.max(0) as u32, advance);
    line
}

impl Widget for Dialog<'_> {
    /// It clears what lies under it, so it may be drawn over another widget.
    fn draw(&self, pane: &mut Pane<'_>) {
        let (theme, line) = (pane.theme(), pane.theme().line());
        pane.redraw_in(pane.now().left_of(self.lifetime, self.opened));

        let mut layout = self.lay_out(theme, line, pane.width - 2 * PADDING, true);
        let spare = pane.height - layout.height;
        if pane.width >= NARROW * line.digit && spare >= 2 * PADDING - 2 {
            let width = (layout.width + 2 * (PADDING + line.digit)).min(pane.width);
            let height = layout.height + (spare.min(2 * PADDING + 2) & !1);
            let (x, y) = ((pane.width - width) >> 1, (pane.height - height) >> 1);
            pane.paint(x - 2, y - 2, width + 4, height + 4, DrawMode::Clear);
            pane.outline(x, y, width, height);
        } else {
            pane.paint(0, 0, pane.width, pane.height, DrawMode::Clear);
            layout = self.lay_out(theme, line, pane.width, true);
            if layout.height > pane.height {
                layout = self.lay_out(theme, line, pane.width, false);
            }
        }

        let fitting = times(line.height, pane.height - layout.buttons_height + GAP);
        let shown = fitting
            .min(times(line.height, pane.height))
            .min(layout.lines);
        if pane.height < line.height {
            return;
        } else if fitting == 0 {
            return self.draw_on_one_line(pane, line);
        }
        let text_height = shown * line.height;
        let top = ((pane.height - text_height - layout.buttons_height) >> 1).max(0);
        let buttons = (top + text_height + GAP).min(pane.height + GAP - layout.buttons_height);
        self.draw_buttons(pane, line, &layout, buttons);

        let (mut first, mut right) = (0, pane.width);
        if shown < layout.lines {
            right -= SCROLL_BAR;
            layout = self.lay_out(theme, line, right, false);
            let count = layout.lines.max(shown);
            first = pane.slide(count - shown, SCROLL_STEP);
            pane.scroll_bar(top, text_height - 1, first..first + shown, count);
        }
        let mut rest = theme.translate(self.text);
        for row in -first..shown {
            let text = Label::centred(take_line(theme, &mut rest, layout.room));
            if row >= 0 {
                text.write(pane, 0..right, top + row * line.height + line.baseline);
            }
        }
    }
}
