//! Events, the controls that make them, and what widgets answer.

mod button;
mod encoder;
mod keys;

pub use button::Button;
pub use encoder::Encoder;
pub use keys::Keys;

/// What the user did. Every widget can be worked with `Select`, `Back`, and either `Turn` or `Up`
/// and `Down`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// One click of a knob. Positive is clockwise: down a list, or to a higher number. The size is
    /// 1, or more when the knob spins fast. A list moves one row whatever the size.
    Turn(i8),
    /// Up a list, or to a higher number.
    Up,
    /// Down a list, or to a lower number.
    Down,
    /// To a lower number or the previous choice. In a menu it needs no editor.
    Left,
    /// To a higher number or the next choice. In a menu it needs no editor.
    Right,
    /// Opens or accepts.
    Select,
    /// Leaves or cancels.
    Back,
}

impl Event {
    /// How far it moves forward through a list or a row of keys.
    pub(crate) fn travel(self) -> i32 {
        match self {
            Self::Turn(size) => size.into(),
            Self::Down | Self::Right => 1,
            Self::Up | Self::Left => -1,
            Self::Select | Self::Back => 0,
        }
    }

    /// How many steps it adds to a number.
    pub(crate) fn rise(self) -> i32 {
        match self {
            Self::Up | Self::Down => -self.travel(),
            _ => self.travel(),
        }
    }
}

/// What an event did. Every response but `Ignored` needs a redraw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Response<A = ()> {
    /// Nothing changed.
    Ignored,
    /// Only the picture changed.
    Moved,
    /// A [live](crate::Number::live) setting has a trial value, or has its old value back. Apply
    /// it, but do not store it.
    Previewed,
    /// The user accepted a value for a setting.
    Changed,
    /// The user chose this action, or gave this answer.
    Action(A),
    /// The user left the menu, cancelled the editor or dismissed the dialog.
    Closed,
}

impl<A> Response<A> {
    pub(crate) fn moved_if(moved: bool) -> Self {
        if moved { Self::Moved } else { Self::Ignored }
    }
}
