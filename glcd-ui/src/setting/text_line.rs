//! A line of text, entered from a keyboard on the screen.

use embedded_graphics::prelude::*;
use glcd_core::DrawMode;

use super::editor::{Draft, Edit};
use super::{Binding, Editor, Field, Pressed};
use crate::format::times;
use crate::label::{title, write_cut};
use crate::letters::Letters;
use crate::list::Value;
use crate::marks::{Mark, SCROLL_BAR};
use crate::theme::Line;
use crate::{Event, Pane, Response};

/// The keyboard's own keys, which come before the alphabet.
const ACCEPT: u32 = 0;
const ERASE: u32 = 1;
const OWN_KEYS: u32 = 2;
/// The most keys that one click of a spinning knob passes.
const FASTEST: i32 = 3;

/// A field that holds a line of text, such as a `heapless::String` of any version.
///
/// Its editor shows the text above a keyboard, whose first two keys accept and erase. A character
/// is refused if the field has no room for it. The editor holds 64 bytes, and does not open in a
/// menu if the text is longer.
///
/// ```
/// use glcd_ui::{Item, TextLine, field};
///
/// struct Recipe {
///     name: heapless::String<12>,
/// }
///
/// const NAME: Item<Recipe> = Item::new("Name", &TextLine::new(field!(Recipe, name), "ABCDEF0123456789 "));
/// ```
pub struct TextLine<'a, S, T> {
    field: Field<S, T>,
    alphabet: &'a str,
}

impl<'a, S, T: AsRef<str> + for<'t> TryFrom<&'t str>> TextLine<'a, S, T> {
    /// The keyboard has a key for each character of `alphabet`, whatever the theme's language.
    pub const fn new(field: Field<S, T>, alphabet: &'a str) -> Self {
        Self { field, alphabet }
    }

    /// Opens its editor, for use outside a menu. `None` if the text is longer than 64 bytes.
    pub fn edit<'e>(&'e self, title: &'e str, settings: &S) -> Option<Editor<'e, S>> {
        let mut editor = Editor::new(title, self, ACCEPT);
        let text = (self.field.get)(settings).as_ref();
        editor.draft.text.push_str(text).ok()?;
        Some(editor)
    }

    fn type_key(&self, draft: &mut Draft) -> Option<()> {
        draft
            .text
            .push_str(letter(self.alphabet, draft.value)?)
            .ok()?;
        if T::try_from(&draft.text).is_err() {
            draft.text.pop();
            return None;
        }
        Some(())
    }
}

impl<S, T: AsRef<str> + for<'t> TryFrom<&'t str>> Binding<S> for TextLine<'_, S, T> {
    fn value<'a>(&'a self, settings: &'a S) -> Value<'a> {
        Value::Text((self.field.get)(settings).as_ref())
    }

    fn press<'a>(&'a self, title: &'a str, settings: &mut S) -> Pressed<'a, S> {
        let editor = self.edit(title, settings);
        editor.map_or(Pressed::Nothing, Pressed::Opened)
    }
}

impl<S, T: AsRef<str> + for<'t> TryFrom<&'t str>> Edit<S> for TextLine<'_, S, T> {
    fn handle(&self, draft: &mut Draft, event: Event, settings: &mut S) -> Response {
        match (event, draft.value) {
            (Event::Back, _) => Response::Closed,
            (Event::Select, ACCEPT) => T::try_from(&draft.text).map_or(Response::Ignored, |text| {
                *(self.field.get_mut)(settings) = text;
                Response::Changed
            }),
            (Event::Select, ERASE) => Response::moved_if(draft.text.pop().is_some()),
            (Event::Select, _) => Response::moved_if(self.type_key(draft).is_some()),
            (_, key) => {
                let (keys, travel) = (key_count(self.alphabet), event.travel());
                let ahead = (2 * keys).wrapping_add_signed(travel.clamp(-FASTEST, FASTEST));
                draft.value = (key + ahead).checked_rem(keys).unwrap_or(ACCEPT);
                Response::moved_if(draft.value != key)
            }
        }
    }

    fn draw(&self, draft: &Draft, title: &str, pane: &mut Pane<'_>) {
        draw_editor(pane, title, draft, self.alphabet);
    }
}

fn key_count(alphabet: &str) -> u32 {
    Letters(alphabet).count() as u32 + OWN_KEYS
}

fn letter(alphabet: &str, key: u32) -> Option<&str> {
    Letters(alphabet).nth(key.checked_sub(OWN_KEYS)? as usize)
}

fn draw_editor(pane: &mut Pane<'_>, text: &str, draft: &Draft, alphabet: &str) {
    let line = pane.theme().line();
    let (field, key) = (line.height + 3, line.height + 1);
    let mut top = title(pane, line, text, field + 1 + 2 * key);
    let is_framed = pane.height >= field + key;
    if top > 0 {
        // The field's frame does for the title's rule.
        top -= 2;
        pane.paint(0, top, pane.width, 1, DrawMode::Clear);
    }
    if is_framed {
        pane.outline(0, top, pane.width, field);
    }
    if pane.height >= 2 * line.height {
        let height = if is_framed { field } else { line.height };
        draw_text(pane, line, &draft.text, line.baseline_in(top, height));
        top += height;
    }
    draw_keyboard(pane, line, top, alphabet, draft.value as i32);
}

/// Draws as much of the end of the text as fits, and a cursor.
fn draw_text(pane: &mut Pane<'_>, line: Line, text: &str, baseline: i32) {
    let (font, right) = (pane.theme().text, pane.width - 4);
    let (mut x, mut rest) = (2, Letters(text));
    if x + font.width(text) > right {
        x += 6 * font.dot() + 1;
        write_cut(pane, "", 1..x.min(right), baseline);
        while x + font.width(rest.0) > right && rest.next().is_some() {}
    }
    font.write(pane, rest.0, Point::new(x, baseline));
    let top = baseline + 1 - line.capital;
    pane.fill(x + font.width(rest.0) + 1, top, 1, line.capital + 1);
}

/// Draws as many rows of keys as fit below `top`, with the selected key's row among them.
fn draw_keyboard(pane: &mut Pane<'_>, line: Line, top: i32, alphabet: &str, selected: i32) {
    let (font, keys) = (pane.theme().text, key_count(alphabet) as i32);
    let widths = Letters(alphabet).map(|letter| font.width(letter));
    let least = widths.fold(line.capital, i32::max) + 2;
    let rows_in = |width| {
        let columns = times(least, width).max(1);
        times(columns, keys + columns - 1)
    };
    let height = pane.height - top;
    let fitting = times(line.height, height - 1).max(times(line.height, height).min(1));
    let scrolls = rows_in(pane.width) > fitting;
    let room = pane.width - if scrolls { SCROLL_BAR } else { 0 };
    let (all_rows, rows) = (rows_in(room), rows_in(room).min(fitting));
    // The rows are evened out, and the keys grow into the room that this leaves.
    let columns = times(all_rows, keys + all_rows - 1);
    let width = times(columns, room).min(2 * least);
    let pitch = times(rows, height - 1)
        .min(line.height + 5)
        .max(line.height);

    let first_row = (times(columns, selected) - (rows >> 1))
        .min(all_rows - rows)
        .max(0);
    if scrolls {
        pane.scroll_bar(top + 1, height - 1, first_row..first_row + rows, all_rows);
    }
    let (first, left) = (first_row * columns, (room - columns * width) >> 1);
    let (mut column, mut y) = (0, top + ((height - rows * pitch + 1) >> 1));
    let mut letters = Letters(alphabet);
    for key in 0..keys.min(first + rows * columns) {
        let (letter, mark) = match key as u32 {
            ACCEPT => ("", Some(Mark::Tick)),
            ERASE => ("", Some(Mark::Erase)),
            _ => {
                let letter = letters.next().unwrap_or_default();
                (
                    letter,
                    matches!(letter.as_bytes(), b" ").then_some(Mark::Space),
                )
            }
        };
        if key < first {
            continue;
        }
        let (x, baseline) = (left + column * width, line.baseline_in(y, pitch));
        if let Some(mark) = mark {
            let side = line.capital;
            pane.mark(mark, x + ((width - side) >> 1), baseline, side);
        } else {
            let at = Point::new(x + ((width + 1 - font.width(letter)) >> 1), baseline);
            font.write(pane, letter, at);
        }
        if key == selected {
            pane.highlight(x, y, width, pitch);
        }
        column += 1;
        if column == columns {
            (column, y) = (0, y + pitch);
        }
    }
}
