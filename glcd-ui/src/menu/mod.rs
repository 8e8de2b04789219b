//! Where the user is in a tree of items.

mod item;

use core::{cell::Cell, ptr};

use crate::list::List;
use crate::setting::Pressed;
use crate::{Editor, Event, Pane, Response, Widget};
pub use item::Item;
use item::Kind;

/// How many menus can be open, one within another, and how many places are remembered.
const PLACES: usize = 8;

/// The user's place in one list of items.
struct Place<'a, S, A> {
    /// The item that opens the list. `None` for the top one.
    parent: Option<&'a Item<'a, S, A>>,
    /// An index among all the items, hidden ones included.
    selected: usize,
    first_shown: Cell<usize>,
}

impl<'a, S, A> Place<'a, S, A> {
    const fn new(parent: Option<&'a Item<'a, S, A>>) -> Self {
        Self {
            parent,
            selected: 0,
            first_shown: Cell::new(0),
        }
    }
}

/// A tree of [`Item`]s, the user's place in it, and any editor that is open.
///
/// It borrows the settings only during a call. It remembers its place in the eight menus last
/// visited. Menus nest eight deep, and a submenu deeper than that is shown as disabled.
///
/// The [crate's documentation](crate) has an example.
pub struct Menu<'a, S, A = ()> {
    title: &'a str,
    items: &'a [Item<'a, S, A>],
    place: Place<'a, S, A>,
    /// The first `depth` are the menus above this one, from the top. Those visited lately follow.
    others: [Place<'a, S, A>; PLACES - 1],
    depth: usize,
    editor: Option<Editor<'a, S>>,
}

impl<'a, S, A: Copy> Menu<'a, S, A> {
    /// A menu with its first row selected. The title may be empty.
    pub const fn new(title: &'a str, items: &'a [Item<'a, S, A>]) -> Self {
        Self {
            title,
            items,
            place: Place::new(None),
            others: [const { Place::new(None) }; PLACES - 1],
            depth: 0,
            editor: None,
        }
    }

    /// Acts on an event. `Back` in the top menu gives [`Response::Closed`].
    pub fn handle(&mut self, event: Event, settings: &mut S) -> Response<A> {
        if self.editor.is_some() {
            return self.edit(event, settings);
        }
        if event == Event::Back {
            return self.leave();
        }
        let Some((index, item)) = self.current(settings) else {
            return Response::Ignored;
        };
        self.place.selected = index;
        match (event, &item.kind) {
            (Event::Turn(_) | Event::Up | Event::Down, _) => self.step(event.travel(), settings),
            _ if self.is_locked(item, settings) => Response::Ignored,
            (Event::Select, Kind::Setting(setting)) => match setting.press(item.label, settings) {
                Pressed::Nothing => Response::Ignored,
                Pressed::Changed => Response::Changed,
                Pressed::Opened(editor) => {
                    self.editor = Some(editor);
                    Response::Moved
                }
            },
            (Event::Select, Kind::Submenu(_)) => self.enter(item),
            (Event::Select, Kind::Action(action)) => Response::Action(*action),
            (Event::Select, Kind::Back) => self.leave(),
            (_, Kind::Setting(setting)) if setting.nudge(event.rise(), settings) => {
                Response::Changed
            }
            _ => Response::Ignored,
        }
    }

    /// The menu or its editor, as a widget that shows these settings.
    pub fn view<'v>(&'v self, settings: &'v S) -> impl Widget {
        move |pane: &mut Pane<'_>| self.draw(pane, settings)
    }

    /// Cancels any edit and goes back to the top menu, as after a time-out.
    pub fn close(&mut self, settings: &mut S) {
        while self.editor.is_some() || self.depth > 0 {
            self.handle(Event::Back, settings);
        }
    }

    /// The index of the selected item in the list that is open, hidden items included. `None` if
    /// the list shows nothing.
    pub fn selected(&self, settings: &S) -> Option<usize> {
        self.current(settings).map(|(index, _)| index)
    }

    /// Selects the item at `index` in the list that is open, or else the nearest that is visible.
    /// It does nothing while an editor is open.
    pub fn select(&mut self, index: usize) {
        if self.editor.is_none() {
            self.place.selected = index;
        }
    }

    /// The title and the items of the list that is open.
    fn open_list(&self) -> (&'a str, &'a [Item<'a, S, A>]) {
        match self.place.parent {
            Some(&Item {
                label,
                kind: Kind::Submenu(items),
                ..
            }) => (label, items),
            _ => (self.title, self.items),
        }
    }

    /// The visible item at `row`, and its index among all.
    fn row(&self, row: usize, settings: &S) -> Option<(usize, &'a Item<'a, S, A>)> {
        let items = self.open_list().1.iter().enumerate();
        items.filter(|(_, item)| item.is_visible(settings)).nth(row)
    }

    /// The selected row, and how many are visible. If the selected item has been hidden, the next
    /// takes its place.
    fn rows(&self, settings: &S) -> (usize, usize) {
        let (mut before, mut count) = (0, 0usize);
        for (index, item) in self.open_list().1.iter().enumerate() {
            if item.is_visible(settings) {
                before += usize::from(index < self.place.selected);
                count += 1;
            }
        }
        (before.min(count.saturating_sub(1)), count)
    }

    fn current(&self, settings: &S) -> Option<(usize, &'a Item<'a, S, A>)> {
        self.row(self.rows(settings).0, settings)
    }

    fn is_locked(&self, item: &Item<'a, S, A>, settings: &S) -> bool {
        let is_too_deep = self.depth == self.others.len() && matches!(item.kind, Kind::Submenu(_));
        is_too_deep || !item.is_enabled(settings) || self.is_within_locked(item, settings)
    }

    /// Whether an open submenu has been disabled or hidden since it was entered. The way out stays open.
    fn is_within_locked(&self, item: &Item<'a, S, A>, settings: &S) -> bool {
        let open = self.others.iter().take(self.depth).chain([&self.place]);
        let mut parents = open.filter_map(|place| place.parent);
        !matches!(item.kind, Kind::Back)
            && parents.any(|parent| !parent.is_enabled(settings) || !parent.is_visible(settings))
    }

    fn step(&mut self, travel: i32, settings: &S) -> Response<A> {
        let row = self.rows(settings).0;
        let next = row.checked_add_signed(travel.signum() as isize);
        match next.and_then(|next| self.row(next, settings)) {
            Some((index, _)) if travel != 0 => {
                self.place.selected = index;
                Response::Moved
            }
            _ => Response::Ignored,
        }
    }

    fn enter(&mut self, item: &'a Item<'a, S, A>) -> Response<A> {
        // Each place moves down one, until the submenu's own comes out or the oldest does.
        for other in self.others.iter_mut().skip(self.depth) {
            core::mem::swap(&mut self.place, other);
            if self.place.parent.is_some_and(|old| ptr::eq(old, item)) {
                self.depth += 1;
                return Response::Moved;
            }
        }
        self.place = Place::new(Some(item));
        self.depth += 1;
        Response::Moved
    }

    fn leave(&mut self) -> Response<A> {
        let Some(above) = self.others.get_mut(self.depth.wrapping_sub(1)) else {
            return Response::Closed;
        };
        core::mem::swap(&mut self.place, above);
        self.depth -= 1;
        Response::Moved
    }

    fn edit(&mut self, mut event: Event, settings: &mut S) -> Response<A> {
        // An item that has been locked meanwhile must not take a new value.
        let item = self.open_list().1.get(self.place.selected);
        if item.is_none_or(|item| !item.is_visible(settings) || self.is_locked(item, settings)) {
            event = Event::Back;
        }
        let Some(editor) = &mut self.editor else {
            return Response::Ignored;
        };
        let response = match editor.handle(event, settings) {
            Response::Moved => return Response::Moved,
            Response::Previewed => return Response::Previewed,
            Response::Changed => Response::Changed,
            Response::Closed if editor.has_previewed() => Response::Previewed,
            Response::Closed => Response::Moved,
            _ => return Response::Ignored,
        };
        self.editor = None;
        response
    }

    fn draw(&self, pane: &mut Pane<'_>, settings: &S) {
        if let Some(editor) = &self.editor {
            return editor.draw(pane);
        }
        let (selected, count) = self.rows(settings);
        let list = List {
            title: self.open_list().0,
            count,
            selected,
            first: &self.place.first_shown,
            entries: &|row| {
                let (_, item) = self.row(row, settings)?;
                Some(item.entry(settings, self.is_locked(item, settings)))
            },
        };
        list.draw(pane);
    }
}
