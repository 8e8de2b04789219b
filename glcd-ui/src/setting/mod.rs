//! Bindings to the application's own fields, and their editors.

mod choice;
mod editor;
mod number;
mod text_line;

pub use choice::Choice;
pub use editor::Editor;
pub use number::Number;
pub use text_line::TextLine;

use crate::format::Quantity;
use crate::list::Value;
use crate::marks::Mark;
use crate::{Format, Integer};

/// The [`Field`] of a type with this name. It may be nested, as in `field!(Settings, zones[0].limit)`.
#[macro_export]
macro_rules! field {
    ($settings:ty, $($path:tt)+) => {
        $crate::Field::<$settings, _>::new(
            |settings| &settings.$($path)+,
            |settings| &mut settings.$($path)+,
        )
    };
}

/// The way to a `T` inside settings of type `S`. [`field!`] writes one.
pub struct Field<S, T> {
    get: fn(&S) -> &T,
    get_mut: fn(&mut S) -> &mut T,
}

impl<S, T> Field<S, T> {
    /// Both functions must lead to the same place.
    pub const fn new(get: fn(&S) -> &T, get_mut: fn(&mut S) -> &mut T) -> Self {
        Self { get, get_mut }
    }
}

/// What an [`Item`](crate::Item) shows: a [`Number`], [`Switch`], [`Choice`], [`TextLine`] or
/// [`Readout`]. No other type can implement it.
pub trait Setting<S>: Binding<S> {}

impl<S, T: Binding<S>> Setting<S> for T {}

/// The methods of [`Setting`], kept out of the public API. A menu reaches each editor only through
/// them, so firmware links just the editors that its items use.
pub trait Binding<S>: Sync {
    fn value<'a>(&'a self, settings: &'a S) -> Value<'a>;

    fn press<'a>(&'a self, _title: &'a str, _settings: &mut S) -> Pressed<'a, S> {
        Pressed::Nothing
    }

    /// Moves the value one step up or down with no editor, and says whether it changed.
    fn nudge(&self, _rise: i32, _settings: &mut S) -> bool {
        false
    }
}

pub enum Pressed<'a, S> {
    Nothing,
    Changed,
    Opened(Editor<'a, S>),
}

/// A `bool`, shown as a check box. `Select`, `Left` and `Right` flip it.
pub struct Switch<S>(Field<S, bool>);

impl<S> Switch<S> {
    /// A switch for this field.
    pub const fn new(field: Field<S, bool>) -> Self {
        Self(field)
    }
}

impl<S> Binding<S> for Switch<S> {
    fn value<'a>(&'a self, settings: &'a S) -> Value<'a> {
        Value::Mark(Mark::Checkbox(*(self.0.get)(settings)))
    }

    fn press<'a>(&'a self, _: &'a str, settings: &mut S) -> Pressed<'a, S> {
        self.nudge(1, settings);
        Pressed::Changed
    }

    fn nudge(&self, _: i32, settings: &mut S) -> bool {
        *(self.0.get_mut)(settings) ^= true;
        true
    }
}

/// A value that is read at each redraw, and cannot be edited.
///
/// ```
/// use glcd_ui::{Format, Item, Readout};
///
/// struct Pump {
///     millibars: u16,
/// }
///
/// const ITEMS: &[Item<Pump>] = &[
///     Item::new("Pressure", &Readout::number(|pump: &Pump| pump.millibars, Format::new(3, " bar"))),
///     Item::new("State", &Readout::text(|pump: &Pump| if pump.millibars > 0 { "Running" } else { "Dry" })),
/// ];
/// ```
pub struct Readout<'a, S, T = i32>(Source<'a, S, T>);

enum Source<'a, S, T> {
    Number(fn(&S) -> T, Format<'a>),
    Text(fn(&S) -> &str),
}

impl<'a, S, T: Integer> Readout<'a, S, T> {
    /// Shows the number that `read` gives.
    pub const fn number(read: fn(&S) -> T, format: Format<'a>) -> Self {
        Self(Source::Number(read, format))
    }
}

impl<S> Readout<'_, S> {
    /// Shows the text that `read` gives.
    pub const fn text(read: fn(&S) -> &str) -> Self {
        Self(Source::Text(read))
    }
}

impl<S, T: Integer> Binding<S> for Readout<'_, S, T> {
    fn value<'a>(&'a self, settings: &'a S) -> Value<'a> {
        match self.0 {
            Source::Number(read, format) => Value::Number(Quantity::new(read(settings), format)),
            Source::Text(read) => Value::Text(read(settings)),
        }
    }
}
