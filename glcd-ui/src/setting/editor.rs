//! An edit in progress.

use core::cell::Cell;

use crate::format::Digits;
use crate::{Event, Pane, Response, Widget};

/// What the user has entered so far.
#[derive(Default)]
pub struct Draft {
    /// A number's rank, a choice's index, or the selected key of a keyboard.
    pub value: u32,
    /// The rank to restore, once a live number's field has been written.
    pub original: Option<u32>,
    /// The option that a choice had at the start.
    pub ticked: Option<usize>,
    pub first_shown: Cell<usize>,
    pub text: Digits,
}

/// A setting that has an editor.
pub trait Edit<S>: Sync {
    fn handle(&self, draft: &mut Draft, event: Event, settings: &mut S) -> Response;
    fn draw(&self, draft: &Draft, title: &str, pane: &mut Pane<'_>);
}

/// The editor of a [`Number`](crate::Number), a [`Choice`](crate::Choice) or a
/// [`TextLine`](crate::TextLine). A menu opens its own; their `edit` methods give one for use elsewhere.
///
/// ```
/// use glcd_ui::{Event, Number, Response, field};
///
/// struct Oven {
///     target: i16,
/// }
/// const TARGET: Number<Oven, i16> = Number::new(field!(Oven, target), 20..=250).with_step(5);
///
/// let mut oven = Oven { target: 180 };
/// let mut editor = TARGET.edit("Target", &oven);
/// editor.handle(Event::Turn(1), &mut oven);
/// assert_eq!(editor.handle(Event::Select, &mut oven), Response::Changed);
/// assert_eq!(oven.target, 185);
/// ```
pub struct Editor<'a, S> {
    pub(super) title: &'a str,
    pub(super) setting: &'a dyn Edit<S>,
    pub(super) draft: Draft,
}

impl<'a, S> Editor<'a, S> {
    #[inline(never)]
    pub(super) fn new(title: &'a str, setting: &'a dyn Edit<S>, value: u32) -> Self {
        let draft = Draft {
            value,
            ..Draft::default()
        };
        Self {
            title,
            setting,
            draft,
        }
    }

    /// Acts on an event. The edit is over at [`Response::Changed`], when the field has its new value,
    /// and at [`Response::Closed`], when it has its old one.
    pub fn handle(&mut self, event: Event, settings: &mut S) -> Response {
        self.setting.handle(&mut self.draft, event, settings)
    }

    pub(crate) fn has_previewed(&self) -> bool {
        self.draft.original.is_some()
    }
}

impl<S> Widget for Editor<'_, S> {
    fn draw(&self, pane: &mut Pane<'_>) {
        self.setting.draw(&self.draft, self.title, pane);
    }
}
