//! The serial port, where the module's name is typed.

use core::fmt::{self, Write};

use glcd::profiles::{self, Part};
use stm32f1xx_hal::pac::USART1;
use stm32f1xx_hal::serial::{Rx, Tx};

pub struct Console {
    pub tx: Tx<USART1>,
    pub rx: Rx<USART1>,
}

impl Console {
    /// Asks until a known name is typed.
    pub fn ask_for_module(&mut self) -> Part {
        let mut line = [0; 40];
        loop {
            self.say("Which module?");
            match profiles::named(self.read_line(&mut line)) {
                Ok(module) => return module,
                Err(error) => self.say(error),
            }
        }
    }

    pub fn say(&mut self, line: impl fmt::Display) {
        // If the port itself fails there is nowhere to say so.
        let _ = write!(self.tx, "{line}\r\n");
    }

    /// The next line that is not empty, as far as it fits.
    fn read_line<'a>(&mut self, buffer: &'a mut [u8]) -> &'a str {
        let mut length = 0;
        loop {
            match self.rx.read() {
                Ok(b'\r' | b'\n') if length > 0 => break,
                Ok(byte @ b' '..=b'~') if length < buffer.len() => {
                    buffer[length] = byte;
                    length += 1;
                }
                _ => {}
            }
        }
        core::str::from_utf8(&buffer[..length]).unwrap_or_default()
    }
}
