//! What a model is asked, and what it answers, when a profile is learnt from other firmware.

use crate::{Register, Time};

/// Other firmware's traffic, and the profile that is being made from it.
/// See [`Model::learn`](super::Model::learn).
///
/// `glcd-capture` implements it. A field is named by its path in a profile file, such as `bias`,
/// `st7565.upright.segments` or `ks0108.chips.0.left`.
pub trait Lesson {
    /// The commands that set something up, in order. Those that only set an address are left out.
    fn commands(&self) -> &[Command];

    /// Whether the traffic includes the start-up. If not, a register that was not sent is a guess.
    fn has_start_up(&self) -> bool;

    /// Whether it was recorded. If not, it is start-up code, which draws nothing.
    fn is_recording(&self) -> bool;

    /// The size of the glass, if the user or the code states it.
    fn size(&self) -> Option<(u32, u32)>;

    /// How long RST was low, and how long the firmware then waited.
    fn reset(&self) -> (Time, Time);

    /// The area in which the firmware drew a whole frame, by [`Register::Column`] and
    /// [`Register::Page`]. For start-up code it is one dot, at the last column that was set.
    fn frame(&self) -> Option<Area>;

    /// Finds the part of a RAM of pages that the glass shows. It sets `width` and `height`, and
    /// marks what it had to guess.
    fn glass(&mut self, layout: Layout) -> Area;

    /// Sets a field. Any `extra_commands` come before those that the caller keeps.
    /// [`put`](#method.put) is easier to call.
    fn set(&mut self, field: &str, value: Value);

    /// Marks a setting as not known for sure. `reason` ends with what to try if it is wrong.
    fn infer(&mut self, setting: &str, reason: &str);

    /// Tells the user of something that the profile does not carry over.
    fn warn(&mut self, warning: &str);

    /// Makes this chip likelier or less likely. A setting that was sent counts 2 for each byte, and an
    /// unknown command -3. A single point orders chips that fit alike: give it to the safest.
    fn weigh(&mut self, points: i32);

    /// Rules the chip out, with a reason such as `its power circuits are never turned on`.
    fn object(&mut self, reason: &str);
}

impl dyn Lesson + '_ {
    /// Sets a field.
    pub fn put(&mut self, field: &str, value: impl Into<Value>) {
        self.set(field, value.into());
    }

    /// Each value that a command gave to `register`, with its time.
    pub fn history(&self, register: Register) -> Vec<(Time, u8)> {
        let value = |command: &Command| {
            let set = command.sets.iter().find(|set| set.0 == register)?;
            Some((command.at, set.1))
        };
        self.commands().iter().filter_map(value).collect()
    }

    /// The last of them. `None` if the register is as a reset left it.
    pub fn sent(&self, register: Register) -> Option<u8> {
        self.history(register).last().map(|set| set.1)
    }

    /// The last byte of the command that set `register` last, with any bits that the register lacks.
    pub fn argument(&self, register: Register) -> Option<u8> {
        let sets = |command: &&Command| command.sets.iter().any(|set| set.0 == register);
        self.commands().iter().rfind(sets)?.bytes.last().copied()
    }

    /// The start line of the first picture, or of the first since it was turned. Later ones scroll.
    pub fn first_start_line(&self) -> u8 {
        let (mut line, mut may_change) = (0, true);
        for command in self.commands() {
            for &(register, value) in &command.sets {
                match register {
                    Register::CommonsReversed => may_change = true,
                    Register::StartLine if may_change || command.is_in_start_up => {
                        (line, may_change) = (value, false)
                    }
                    _ => {}
                }
            }
            may_change &= !command.is_in_start_up;
        }
        line
    }

    /// What was [`sent`](#method.sent). If nothing was, it is `default`, and `setting` is marked with
    /// `advice`.
    pub fn sent_or(&mut self, setting: &str, register: Register, default: u8, advice: &str) -> u8 {
        self.sent(register).unwrap_or_else(|| {
            self.infer(setting, &format!("No command set it. {advice}"));
            default
        })
    }

    /// Sets the group `field` to the directions of the segments and the commons, as `normal` or
    /// `reversed`. `usual` has those to take if the traffic lacks a start-up.
    pub fn directions(&mut self, field: &str, usual: [bool; 2]) {
        let axes = [
            ("segments", Register::SegmentsReversed, "left to right"),
            ("commons", Register::CommonsReversed, "top to bottom"),
        ];
        for ((key, register, way), usual) in axes.into_iter().zip(usual) {
            let advice = format!("If the picture is mirrored {way}, take the other direction.");
            let default = usual && !self.has_start_up();
            let is_reversed = self.sent_or(key, register, default.into(), &advice) != 0;
            let word = if is_reversed { "reversed" } else { "normal" };
            self.put(&format!("{field}.{key}"), word);
        }
    }
}

/// A command with its arguments, as a model took it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Command {
    /// When it was sent.
    pub at: Time,
    /// Its bytes, in the order in which they were sent.
    pub bytes: Vec<u8>,
    /// The registers that it set, with their values. A reset command sets none.
    pub sets: Vec<(Register, u8)>,
    /// The model knows no such command.
    pub is_unknown: bool,
    /// No picture had been on the glass yet.
    pub is_in_start_up: bool,
}

/// A RAM of pages, and what is known of the glass on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// The columns of the RAM.
    pub columns: u32,
    /// Its rows. One more than a multiple of 8 means that the last is an icon row.
    pub rows: u32,
    /// The columns that the chip was told to scan.
    pub scanned_columns: Option<u32>,
    /// The rows that it was told to scan.
    pub scanned_rows: Option<u32>,
    /// Narrow glass is more often in the middle of the columns than at one end.
    pub is_centred: bool,
}

impl Layout {
    /// A RAM of this many dots, of whose glass nothing is known.
    pub const fn new(columns: u32, rows: u32) -> Self {
        Self {
            columns,
            rows,
            scanned_columns: None,
            scanned_rows: None,
            is_centred: false,
        }
    }
}

/// Part of a RAM, in dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// The first column.
    pub left: u32,
    /// The first row.
    pub top: u32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
}

/// The value of a field in a profile file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// True or false.
    Flag(bool),
    /// A whole number.
    Number(u32),
    /// A word, or a ratio such as `1/9`.
    Text(String),
    /// A list of commands.
    Bytes(Vec<u8>),
}

macro_rules! values {
    ($($type:ty => $variant:ident),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

values!(bool => Flag, u8 => Number, u32 => Number, &str => Text, String => Text, Vec<u8> => Bytes);
