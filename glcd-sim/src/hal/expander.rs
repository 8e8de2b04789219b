//! How sixteen expander outputs are wired to a KS0108 module.

use crate::Wire;

/// The control byte, from bit 0. The other byte is DB0 to DB7.
pub(super) const CONTROL: [Wire; 8] = [
    Wire::Rs,
    Wire::Rw,
    Wire::E,
    Wire::Cs1,
    Wire::Cs2,
    Wire::Cs3,
    Wire::Cs4,
    Wire::Rst,
];
