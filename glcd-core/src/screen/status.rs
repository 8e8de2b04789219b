//! What the screen knows about its display.

/// Which bytes of the display's RAM may differ from what the buffer believes. Each kind takes in
/// those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    None,
    /// From the cursor to the end of its page.
    RestOfPage,
    /// From the cursor to the end of the frame.
    RestOfFrame,
    All,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct Status {
    pub started: bool,
    pub registers_known: bool,
    pub doubt: Doubt,
    /// How often timeouts have halved what an async flush sends at once.
    pub halvings: u8,
}

impl Status {
    pub const STOPPED: Self = Self {
        started: false,
        ..Self::LOST
    };
    /// Registers and RAM may hold anything.
    pub const LOST: Self = Self {
        registers_known: false,
        doubt: Doubt::All,
        ..Self::IN_STEP
    };
    pub const IN_STEP: Self = Self {
        started: true,
        registers_known: true,
        doubt: Doubt::None,
        halvings: 0,
    };

    /// Nothing is known any more about registers or RAM.
    pub fn lose(&mut self) {
        (self.registers_known, self.doubt) = (false, Doubt::All);
    }
}

/// Where an unfinished flush goes on. It counts from the corner of each chip's part of the frame.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct Cursor {
    pub column: u16,
    pub page: u8,
    /// A sliced render has drawn its picture, and has more of it to send.
    pub rendering: bool,
}

impl Cursor {
    pub const TOP: Self = Self {
        column: 0,
        page: 0,
        rendering: false,
    };

    /// In place of a page: a sliced render has sent those that are held.
    pub const NEEDS_DRAWING: u8 = u8::MAX;

    pub fn is_at_top(&self) -> bool {
        (self.page, self.column) == (0, 0)
    }

    pub fn go_to_page(&mut self, page: u8) {
        (self.page, self.column) = (page, 0);
    }
}
