//! What a driver knows about its bus and its registers.

/// Flags, in one byte.
#[derive(Clone, Copy, Debug)]
pub struct State(u8);

/// No operation is under way, and none has failed since every register was last sent.
const SYNCED: u8 = 1 << 0;
/// Reset may be held, by start-up or power-off.
const IN_RESET: u8 = 1 << 1;
/// An async flush is under way or was dropped: the registers are known, but not the bus.
const INTERRUPTED: u8 = 1 << 2;
/// The columns are mirrored.
const MIRRORED: u8 = 1 << 3;
/// The display is asleep, on a chip that any write wakes.
const LIGHT_SLEEP: u8 = 1 << 4;

impl State {
    pub const UNKNOWN: Self = Self(0);

    pub const fn is_synced(self) -> bool {
        self.0 & SYNCED != 0
    }

    pub const fn is_in_reset(self) -> bool {
        self.0 & IN_RESET != 0
    }

    pub const fn is_interrupted(self) -> bool {
        cfg!(feature = "async") && self.0 & INTERRUPTED != 0
    }

    pub const fn is_mirrored(self) -> bool {
        self.0 & MIRRORED != 0
    }

    pub const fn is_in_light_sleep(self) -> bool {
        self.0 & LIGHT_SLEEP != 0
    }

    pub const fn knows_registers(self) -> bool {
        self.is_synced() || self.is_interrupted()
    }

    pub fn set_unknown(&mut self) {
        self.0 &= !(SYNCED | INTERRUPTED);
    }

    pub fn set_synced(&mut self) {
        self.0 = self.0 & !INTERRUPTED | SYNCED;
    }

    #[cfg(feature = "async")]
    pub fn set_interrupted(&mut self) {
        self.0 |= INTERRUPTED;
    }

    pub fn set_mirrored(&mut self, mirrored: bool) {
        self.0 = self.0 & !MIRRORED | if mirrored { MIRRORED } else { 0 };
    }

    pub fn set_light_sleep(&mut self, asleep: bool) {
        self.0 = self.0 & !LIGHT_SLEEP | if asleep { LIGHT_SLEEP } else { 0 };
    }

    /// A line that was being lowered may be low, even if that failed.
    pub fn before_reset(&mut self, held: bool) {
        if held {
            self.0 |= IN_RESET;
        }
    }

    pub fn after_reset(&mut self, held: bool) {
        if !held {
            self.0 &= !IN_RESET;
        }
    }
}
