//! The simulated display as an emulated board sees it: pins, and a serial port's clock edges.

use std::collections::VecDeque;

use anyhow::{Context, Result, bail, ensure};
use glcd::profiles::Entry;
use glcd_sim::{Glass, Lcd, Level, Models, Module, Time, Wire};

/// A moment since reset, or a duration.
pub type Picoseconds = u64;

/// A display wired to an emulated board.
pub struct Panel {
    lcd: Lcd,
    /// Edges of the byte that a hardware SPI port is still shifting.
    pending: VecDeque<(Picoseconds, Wire, Level)>,
    now: Picoseconds,
    serial_bytes: u64,
}

impl Panel {
    pub fn new(module: impl Into<Module>) -> Self {
        Self {
            lcd: Lcd::new(module),
            pending: VecDeque::new(),
            now: 0,
            serial_bytes: 0,
        }
    }

    /// Holds a wire at one level for good.
    pub fn tie(&mut self, wire: Wire, level: Level) {
        self.lcd.tie(wire, level);
    }

    /// Changes wires, all at one instant.
    pub fn drive(&mut self, time: Picoseconds, levels: impl IntoIterator<Item = (Wire, Level)>) {
        self.catch_up(time);
        self.lcd.apply(Time::from_ps(self.now), levels);
    }

    /// Starts shifting a byte out in SPI mode 0, and returns when it will have gone.
    ///
    /// The edges are played as time passes, so firmware that moves /CS or A0 too soon is caught.
    pub fn shift(&mut self, start: Picoseconds, bit: Picoseconds, byte: u8) -> Picoseconds {
        self.serial_bytes += 1;
        for index in 0..8 {
            let time = start + index * bit;
            self.pending.extend([
                (time, Wire::Si, Level::from(byte << index & 0x80 != 0)),
                (time + bit / 2, Wire::Scl, Level::High),
                (time + bit, Wire::Scl, Level::Low),
            ]);
        }
        start + 8 * bit
    }

    /// An I2C START, from an idle bus. This and the next two return when they are done.
    pub fn i2c_start(&mut self, now: Picoseconds, bit: Picoseconds) -> Picoseconds {
        self.open_drain(now, Wire::Sda, false);
        now + bit / 2
    }

    /// Fails unless the display acknowledges the byte.
    pub fn i2c_byte(
        &mut self,
        now: Picoseconds,
        bit: Picoseconds,
        byte: u8,
    ) -> Result<Picoseconds> {
        self.serial_bytes += 1;
        let bits = (0..8).map(|index| byte << index & 0x80 != 0).chain([true]);
        let end = bits.fold(now, |now, high| self.i2c_bit(now, bit, high));
        ensure!(
            self.lcd.is_sda_low(),
            "nothing acknowledged {byte:#04x} on I2C"
        );
        Ok(end)
    }

    pub fn i2c_stop(&mut self, now: Picoseconds, bit: Picoseconds) -> Picoseconds {
        let end = self.i2c_bit(now, bit, false);
        self.open_drain(end, Wire::Sda, true);
        end + bit
    }

    /// The clock is low for the 56% that fast mode asks, and is left high.
    fn i2c_bit(&mut self, now: Picoseconds, bit: Picoseconds, high: bool) -> Picoseconds {
        self.open_drain(now, Wire::Scl, false);
        self.open_drain(now + bit * 16 / 100, Wire::Sda, high);
        self.open_drain(now + bit * 56 / 100, Wire::Scl, true);
        now + bit
    }

    fn open_drain(&mut self, time: Picoseconds, wire: Wire, high: bool) {
        self.drive(
            time,
            [(wire, if high { Level::PulledUp } else { Level::Low })],
        );
    }

    /// What the display drives on DB0 to DB7, if anything.
    pub fn sample(&mut self, time: Picoseconds) -> Option<u8> {
        self.catch_up(time);
        self.lcd.output(Time::from_ps(self.now))
    }

    pub fn serial_bytes(&self) -> u64 {
        self.serial_bytes
    }

    pub fn lcd(&self) -> &Lcd {
        &self.lcd
    }

    fn catch_up(&mut self, time: Picoseconds) {
        self.now = self.now.max(time);
        while let Some(&(at, wire, level)) = self.pending.front().filter(|edge| edge.0 <= time) {
            self.lcd.apply(Time::from_ps(at), [(wire, level)]);
            self.pending.pop_front();
        }
    }
}

/// The simulated module, strapped for its usual bus.
pub fn model(module: Entry) -> Result<Module> {
    let model = Models::built_in().module(module.as_any());
    let model = model.with_context(|| format!("{} has no model", module.name()))?;
    Ok(model.with_interface(module.usual_interface()))
}

/// Fails, with the differences and whatever may explain them, unless the glass is `expected`.
pub fn check_picture(lcd: &Lcd, expected: &Glass) -> Result<()> {
    match lcd.glass().diff(expected) {
        Some(diff) => bail!("the picture is wrong:\n{diff}{}", lcd.report()),
        None => Ok(()),
    }
}

/// Fails with the simulator's report if any datasheet limit was broken.
pub fn check_limits(lcd: &Lcd) -> Result<()> {
    let report = lcd.report();
    ensure!(report.is_clean(), "datasheet limits were broken:\n{report}");
    Ok(())
}
