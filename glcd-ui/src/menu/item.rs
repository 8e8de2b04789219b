//! The declaration of a menu.

use crate::Setting;
use crate::list::{Entry, Value};
use crate::marks::Mark;

/// A row of a [`Menu`](crate::Menu), for settings of type `S` and actions of type `A`.
///
/// ```
/// use glcd_ui::{Item, Number, Switch, field};
///
/// struct Fan {
///     is_on: bool,
///     speed: u16,
/// }
///
/// #[derive(Clone, Copy)]
/// enum Command {
///     Test,
/// }
///
/// const ITEMS: &[Item<Fan, Command>] = &[
///     Item::new("Fan", &Switch::new(field!(Fan, is_on))),
///     Item::new("Speed", &Number::new(field!(Fan, speed), 800..=2400)).enabled_if(|fan| fan.is_on),
///     Item::submenu("Service", &[Item::action("Test", Command::Test), Item::back("Back")]),
/// ];
/// ```
pub struct Item<'a, S, A = ()> {
    pub(super) label: &'a str,
    pub(super) kind: Kind<'a, S, A>,
    enabled_if: Option<fn(&S) -> bool>,
    visible_if: Option<fn(&S) -> bool>,
}

pub enum Kind<'a, S, A> {
    Setting(&'a dyn Setting<S>),
    Submenu(&'a [Item<'a, S, A>]),
    Action(A),
    Back,
}

impl<'a, S, A: Copy> Item<'a, S, A> {
    const fn of(label: &'a str, kind: Kind<'a, S, A>) -> Self {
        Self {
            label,
            kind,
            enabled_if: None,
            visible_if: None,
        }
    }

    /// A row that shows a setting, and changes it.
    pub const fn new(label: &'a str, setting: &'a dyn Setting<S>) -> Self {
        Self::of(label, Kind::Setting(setting))
    }

    /// A row that opens another menu, with its label as the title.
    pub const fn submenu(label: &'a str, items: &'a [Self]) -> Self {
        Self::of(label, Kind::Submenu(items))
    }

    /// A row that gives [`Response::Action`](crate::Response::Action).
    pub const fn action(label: &'a str, action: A) -> Self {
        Self::of(label, Kind::Action(action))
    }

    /// A row that does what [`Event::Back`](crate::Event::Back) does.
    pub const fn back(label: &'a str) -> Self {
        Self::of(label, Kind::Back)
    }

    /// While `test` is false, the row shows a padlock and does nothing. It can still be selected,
    /// so that it can be scrolled to and read.
    #[must_use]
    pub const fn enabled_if(mut self, test: fn(&S) -> bool) -> Self {
        self.enabled_if = Some(test);
        self
    }

    /// While `test` is false, the row is left out.
    #[must_use]
    pub const fn visible_if(mut self, test: fn(&S) -> bool) -> Self {
        self.visible_if = Some(test);
        self
    }

    pub(super) fn is_visible(&self, settings: &S) -> bool {
        self.visible_if.is_none_or(|test| test(settings))
    }

    pub(super) fn is_enabled(&self, settings: &S) -> bool {
        self.enabled_if.is_none_or(|test| test(settings))
    }

    pub(super) fn entry<'s>(&'s self, settings: &'s S, is_locked: bool) -> Entry<'s> {
        let value = match self.kind {
            Kind::Setting(setting) => setting.value(settings),
            Kind::Submenu(_) => Value::Mark(Mark::Forward),
            Kind::Action(_) => Value::Nothing,
            Kind::Back => Value::Mark(Mark::Erase),
        };
        Entry {
            label: self.label,
            value,
            is_locked,
        }
    }
}
