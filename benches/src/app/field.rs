//! Numbers as text.

/// A line of ASCII, formatted without `core::fmt`.
#[derive(Default)]
pub struct Field {
    bytes: [u8; 28],
    length: usize,
}

impl Field {
    fn push(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(self.length) {
            *slot = byte;
            self.length += 1;
        }
    }

    #[inline(never)]
    pub fn text(&mut self, text: &str) -> &mut Self {
        text.bytes().for_each(|byte| self.push(byte));
        self
    }

    #[inline(never)]
    pub fn number(&mut self, value: u32, digits: i32) -> &mut Self {
        if value > 9 || digits > 1 {
            self.number(value / 10, digits - 1);
        }
        self.push(b'0' + (value % 10) as u8);
        self
    }

    pub fn as_str(&self) -> &str {
        // SAFETY: only ASCII is pushed.
        unsafe { core::str::from_utf8_unchecked(self.bytes.get(..self.length).unwrap_or_default()) }
    }
}
