//! A display on the pins of a board that another process plays.
//!
//! That process sends lines of hexadecimal numbers. Times are in picoseconds, and in a mask bit
//! N is GPIO N.
//!
//! | Line | Meaning | Answer |
//! |---|---|---|
//! | `g TIME HIGH DRIVEN` | The masks of all outputs | |
//! | `r TIME` | It reads its pins | The mask of those that are high |
//! | `s TIME BIT BYTE` | An SPI byte starts, in mode 0, with this time for a bit | |
//! | `i TIME BIT` | An I2C START, which takes one bit | |
//! | `b TIME BIT BYTE` | An I2C byte, which takes nine | 1 if it is acknowledged |
//! | `p TIME BIT` | An I2C STOP, which takes two | |
//! | `o TIME` | The program writes to its standard output | |

use std::io::{BufRead, BufReader, Read, Write};

use anyhow::{Result, bail};
use glcd_sim::{Glass, Interface, Level, Wire};

use crate::panel::{Panel, Picoseconds};

/// A display wire and the GPIO it goes to.
pub type Connection = (Wire, u32);

/// The board's outputs, just after one of them changed.
#[derive(Clone, Copy, Default)]
pub struct Outputs {
    pub time: Picoseconds,
    /// The mask of those that are driven high.
    pub high: u64,
    /// The bytes that the display had taken by then.
    pub display_bytes: u64,
}

pub struct Pins {
    pub panel: Panel,
    pub history: Vec<Outputs>,
    /// Until then nothing answers on I2C, as if the module were not yet plugged in.
    pub unplugged_until: Picoseconds,
    /// The mask of the pins that read high though no display wire is on them.
    pub pulled_up: u64,
    /// The glass when the program last printed.
    pub when_it_printed: Option<Glass>,
    /// Added to every time, for a second program on the same display.
    pub time_offset: Picoseconds,
    wiring: Vec<Connection>,
    is_i2c: bool,
    is_in_transfer: bool,
}

impl Pins {
    pub fn new(wiring: Vec<Connection>, mut panel: Panel) -> Self {
        let is_i2c = panel.lcd().module().interface() == Interface::I2c;
        match is_i2c {
            true => panel.drive(
                0,
                [Wire::Scl, Wire::Sda].map(|wire| (wire, Level::PulledUp)),
            ),
            false => panel.drive(0, [(Wire::Scl, Level::Low)]),
        }
        Self {
            panel,
            history: Vec::new(),
            unplugged_until: 0,
            pulled_up: 0,
            when_it_printed: None,
            time_offset: 0,
            wiring,
            is_i2c,
            is_in_transfer: false,
        }
    }

    /// Plays every line of `input`, and answers on `output`.
    pub fn serve(&mut self, input: impl Read, mut output: impl Write) -> Result<()> {
        for line in BufReader::new(input).lines() {
            if let Some(answer) = self.play(&line?)? {
                output.write_all(format!("{answer:x}\n").as_bytes())?;
            }
        }
        Ok(())
    }

    /// Plays one line, and gives its answer if it has one.
    pub fn play(&mut self, line: &str) -> Result<Option<u64>> {
        let mut words = line.split(' ');
        let kind = words.next();
        let mut numbers: Result<Vec<_>, _> =
            words.map(|word| u64::from_str_radix(word, 16)).collect();
        if let Ok([time, ..]) = numbers.as_deref_mut() {
            *time += self.time_offset;
        }
        let panel = &mut self.panel;
        match (kind, numbers.as_deref()) {
            (Some("g"), Ok(&[time, high, driven])) => self.drive(time, high, driven),
            (Some("r"), Ok(&[time, ..])) => return Ok(Some(self.read(time))),
            (Some("s"), Ok(&[time, bit, byte])) => _ = panel.shift(time, bit, byte as u8),
            (Some("i"), Ok(&[time, ..])) if time < self.unplugged_until => {}
            (Some("b"), Ok(_)) if !self.is_in_transfer => return Ok(Some(0)),
            (Some("p"), Ok(_)) if !self.is_in_transfer => {}
            (Some("i"), Ok(&[time, bit, ..])) => {
                self.is_in_transfer = true;
                panel.i2c_start(time, bit);
            }
            (Some("b"), Ok(&[time, bit, byte])) => {
                return Ok(Some(panel.i2c_byte(time, bit, byte as u8).is_ok().into()));
            }
            (Some("p"), Ok(&[time, bit, ..])) => {
                self.is_in_transfer = false;
                panel.i2c_stop(time, bit);
            }
            (Some("o"), Ok(_)) => self.when_it_printed = Some(panel.lcd().glass()),
            _ => bail!("the board said {line:?}"),
        }
        Ok(None)
    }

    /// The outputs at each change of `gpio`, the first being a rise.
    pub fn edges(&self, gpio: u32) -> Vec<Outputs> {
        let mut was_high = false;
        let changes = |outputs: &Outputs| {
            let is_high = outputs.high >> gpio & 1 == 1;
            std::mem::replace(&mut was_high, is_high) != is_high
        };
        self.history.iter().copied().filter(changes).collect()
    }

    fn drive(&mut self, time: Picoseconds, high: u64, driven: u64) {
        let level = |wire, gpio: u32| match driven >> gpio & 1 {
            1 => Level::from(high >> gpio & 1 == 1),
            _ if self.is_i2c && matches!(wire, Wire::Scl | Wire::Sda) => Level::PulledUp,
            _ => Level::Floating,
        };
        let levels = self
            .wiring
            .iter()
            .map(|&(wire, gpio)| (wire, level(wire, gpio)));
        self.panel.drive(time, levels);
        self.history.push(Outputs {
            time,
            high: high & driven,
            display_bytes: self.panel.lcd().counters().bytes_written(),
        });
    }

    fn read(&mut self, time: Picoseconds) -> u64 {
        let data = self.panel.sample(time);
        let outputs = self.history.last().map_or(0, |last| last.high);
        let is_high = |wire| match Wire::DATA.iter().position(|&line| line == wire) {
            Some(bit) => data.is_some_and(|data| data >> bit & 1 == 1),
            None if wire == Wire::Sda => !self.panel.lcd().is_sda_low(),
            None => wire == Wire::Scl && self.is_i2c,
        };
        let inputs = self.wiring.iter().filter(|&&(wire, _)| is_high(wire));
        inputs.fold(outputs | self.pulled_up, |levels, &(_, gpio)| {
            levels | 1 << gpio
        })
    }
}
