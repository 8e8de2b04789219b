//! SPI and I2C, a bit at a time. No peripheral can then hang on a line that is stuck.

use glcd_bridge::{Fault, I2cWrite, Pins, SpiWrite};

use crate::board::Board;

const SELECT: u32 = 1 << 17;
const CLOCK: u32 = 1 << 18;
const SERIAL_DATA: u32 = 1 << 19;
const SDA: u32 = 1 << 26;
const SCL: u32 = 1 << 27;
/// How many microseconds SCL may take to rise, or be stretched.
const SCL_PATIENCE: u32 = 10_000;

fn period_ns(kilohertz: u16) -> u32 {
    1_000_000u32.div_ceil(kilohertz.max(1).into())
}

fn bits(byte: u8) -> impl Iterator<Item = bool> {
    (0..8).rev().map(move |bit| byte >> bit & 1 == 1)
}

impl Board {
    pub fn write_spi(&mut self, write: SpiWrite<'_>) {
        let half = period_ns(write.kilohertz).div_ceil(2);
        let idle = if write.select_high { 0 } else { SELECT };
        self.drive(SELECT, idle);
        self.drive(CLOCK | SERIAL_DATA, 0);
        self.wait(half);
        if write.bytes.is_empty() {
            return;
        }
        self.drive(SELECT, !idle);
        for &byte in write.bytes {
            for bit in bits(byte) {
                self.drive(CLOCK | SERIAL_DATA, if bit { SERIAL_DATA } else { 0 });
                self.wait(half);
                self.drive(CLOCK, CLOCK);
                self.wait(half);
            }
        }
        self.drive(CLOCK | SERIAL_DATA, 0);
        self.wait(half);
        self.drive(SELECT, idle);
    }

    pub fn write_i2c(&mut self, write: I2cWrite<'_>) -> Result<(), Fault> {
        // Weak, but enough for a short wire to a board with no resistors of its own.
        self.pull(SDA | SCL, SDA | SCL, 0);
        let outcome = self.transfer(write, period_ns(write.kilohertz).div_ceil(3));
        self.release(SDA | SCL);
        outcome
    }

    fn transfer(&mut self, write: I2cWrite<'_>, third: u32) -> Result<(), Fault> {
        self.wait(2 * third);
        // A chip that was cut off in mid-transfer lets SDA go within nine clocks.
        for _ in 0..9 {
            if self.levels() & SDA == 0 {
                self.clock(true, third)?;
            }
        }
        if self.levels() & (SDA | SCL) != SDA | SCL {
            return Err(Fault::BusHeld);
        }
        self.drive(SDA, 0);
        self.wait(2 * third);

        let mut outcome = Ok(());
        for &byte in [write.address << 1].iter().chain(write.bytes) {
            bits(byte).try_for_each(|bit| self.clock(bit, third))?;
            self.clock(true, third)?;
            if self.levels() & SDA != 0 {
                outcome = Err(Fault::NoAcknowledge(write.address));
                break;
            }
        }
        // The caller's release of SDA is then the STOP.
        self.clock(false, third)?;
        self.wait(third);
        outcome
    }

    /// One clock, which ends with SCL high. Both lines are open-drain.
    fn clock(&mut self, bit: bool, third: u32) -> Result<(), Fault> {
        self.drive(SCL, 0);
        self.wait(third);
        match bit {
            true => self.release(SDA),
            false => self.drive(SDA, 0),
        }
        self.wait(third);
        self.release(SCL);
        for _ in 0..SCL_PATIENCE {
            if self.levels() & SCL != 0 {
                self.wait(third);
                return Ok(());
            }
            self.wait(1000);
        }
        Err(Fault::BusHeld)
    }
}
