//! I2C, byte by byte, to an MCP23017 in front of a KS0108.

use embedded_hal::i2c::{self, Operation};

use super::Error;
use super::board::Board;
use super::executor::{block_on, pause};
use crate::{Hertz, Sim, Time};

/// An I2C bus with one MCP23017 on it.
#[derive(Debug)]
pub struct I2c {
    sim: Sim,
    period: Time,
    address: u8,
}

impl Sim {
    /// An I2C bus with an MCP23017 at this 7-bit address, in front of a KS0108 module.
    ///
    /// Port A is DB0 to DB7. Port B is, from bit 0: RS, R/W, E, CS1, CS2, CS3, CS4 and RST. The expander
    /// powers up with all its pins as inputs, and keeps its state if this is called again.
    pub fn i2c_mcp23017(&self, clock: Hertz, address: u8) -> I2c {
        I2c {
            sim: self.clone(),
            period: Time::period(clock.0),
            address,
        }
    }
}

impl I2c {
    /// Clocks eight bits and the acknowledge, at which the byte takes effect.
    fn byte<T>(&self, effect: impl FnOnce(&mut Board) -> T) -> T {
        let mut board = self.sim.board();
        board.lcd.monitor.counters.serial_bytes += 1;
        board.lcd.wait(self.period * 9);
        effect(&mut board)
    }
}

impl i2c::ErrorType for I2c {
    type Error = Error;
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        pause().await;
        let mut attempt = self.sim.board().begin_transfer();
        let (mut reading, mut pointer_follows) = (None, false);
        for operation in operations {
            // Neighbouring operations in one direction share a start condition and an address.
            let reads = matches!(operation, Operation::Read(_));
            if reading.replace(reads) != Some(reads) {
                self.byte(|board| board.lcd.wait(self.period));
                if address != self.address {
                    return Err(Error::NoAcknowledge(address));
                }
                pointer_follows = true;
            }
            match operation {
                Operation::Write(bytes) => {
                    for &byte in bytes.iter() {
                        attempt.next_byte()?;
                        if std::mem::take(&mut pointer_follows) {
                            self.byte(|board| board.mcp23017.pointer = byte);
                        } else {
                            self.byte(|board| board.mcp23017.write(byte, &mut board.lcd));
                        }
                        pause().await;
                    }
                }
                Operation::Read(bytes) => {
                    for byte in bytes.iter_mut() {
                        attempt.next_byte()?;
                        *byte = self.byte(|board| board.mcp23017.read(&mut board.lcd));
                        pause().await;
                    }
                }
            }
        }
        self.sim.lcd().wait(self.period);
        attempt.outcome
    }
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        block_on(embedded_hal_async::i2c::I2c::transaction(
            self, address, operations,
        ))
    }
}
