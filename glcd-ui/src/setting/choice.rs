//! One of a few values.

use super::editor::{Draft, Edit};
use super::{Binding, Editor, Field, Pressed};
use crate::list::{Entry, List, Value};
use crate::marks::Mark;
use crate::{Event, Pane, Response};

/// A field that takes one of a list of values, such as an enum's. Its editor is that list.
///
/// A value that is not in the list is shown as `?`.
///
/// ```
/// use glcd_ui::{Choice, Item, field};
///
/// struct Port {
///     baud: u32,
/// }
///
/// const BAUD: Item<Port> = Item::new("Speed", &Choice::new(field!(Port, baud), &[(9600, "Slow"), (115_200, "Fast")]));
/// ```
pub struct Choice<'a, S, T> {
    field: Field<S, T>,
    options: &'a [(T, &'a str)],
}

impl<'a, S, T: Copy + PartialEq + Sync> Choice<'a, S, T> {
    /// Each option is a value and its name.
    pub const fn new(field: Field<S, T>, options: &'a [(T, &'a str)]) -> Self {
        Self { field, options }
    }

    /// Opens its editor, for use outside a menu.
    pub fn edit<'e>(&'e self, title: &'e str, settings: &S) -> Editor<'e, S> {
        let index = self.index(settings);
        let mut editor = Editor::new(title, self, index.unwrap_or(0) as u32);
        editor.draft.ticked = index;
        editor
    }

    fn index(&self, settings: &S) -> Option<usize> {
        let current = (self.field.get)(settings);
        self.options.iter().position(|(value, _)| value == current)
    }

    fn choose(&self, index: usize, settings: &mut S) -> bool {
        let option = self.options.get(index);
        option.is_some_and(|&(value, _)| {
            *(self.field.get_mut)(settings) = value;
            true
        })
    }
}

impl<S, T: Copy + PartialEq + Sync> Binding<S> for Choice<'_, S, T> {
    fn value<'a>(&'a self, settings: &'a S) -> Value<'a> {
        let option = self.index(settings).and_then(|at| self.options.get(at));
        Value::Text(option.map_or("?", |&(_, name)| name))
    }

    fn press<'a>(&'a self, title: &'a str, settings: &mut S) -> Pressed<'a, S> {
        Pressed::Opened(self.edit(title, settings))
    }

    fn nudge(&self, rise: i32, settings: &mut S) -> bool {
        let last = self.options.len().saturating_sub(1);
        let next = match self.index(settings) {
            Some(index) if rise < 0 => index.checked_sub(1).unwrap_or(last),
            Some(index) if index < last => index + 1,
            _ => 0,
        };
        self.choose(next, settings)
    }
}

impl<S, T: Copy + PartialEq + Sync> Edit<S> for Choice<'_, S, T> {
    fn handle(&self, draft: &mut Draft, event: Event, settings: &mut S) -> Response {
        match event {
            Event::Select if self.choose(draft.value as usize, settings) => Response::Changed,
            Event::Select | Event::Back => Response::Closed,
            _ => {
                let next = draft.value.wrapping_add_signed(event.travel().signum());
                let moves = next != draft.value && next < self.options.len() as u32;
                if moves {
                    draft.value = next;
                }
                Response::moved_if(moves)
            }
        }
    }

    fn draw(&self, draft: &Draft, title: &str, pane: &mut Pane<'_>) {
        let list = List {
            title,
            count: self.options.len(),
            selected: draft.value as usize,
            first: &draft.first_shown,
            entries: &|index: usize| {
                Some(Entry {
                    label: self.options.get(index)?.1,
                    value: if draft.ticked == Some(index) {
                        Value::Mark(Mark::Tick)
                    } else {
                        Value::Nothing
                    },
                    is_locked: false,
                })
            },
        };
        list.draw(pane);
    }
}
