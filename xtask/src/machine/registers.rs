//! Memory-mapped registers that only read back what was stored.

use std::collections::HashMap;

/// Registers by address. Those never stored to hold their reset value, or zero.
pub struct Registers(HashMap<u32, u32>);

impl Registers {
    pub fn new(reset_values: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self(reset_values.into_iter().collect())
    }

    pub fn get(&self, address: u32) -> u32 {
        self.0.get(&address).copied().unwrap_or(0)
    }

    pub fn set(&mut self, address: u32, value: u32) {
        self.0.insert(address, value);
    }

    pub fn bit(&self, address: u32, bit: u32) -> bool {
        self.get(address) >> bit & 1 == 1
    }
}
