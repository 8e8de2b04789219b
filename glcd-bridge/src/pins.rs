//! Carrying out operations on a board's pins.

use crate::{Fault, I2cWrite, Op, SpiWrite};

/// The pins that operations are carried out on. Each must float until it is first driven, and every
/// method must return in bounded time.
pub trait Pins {
    /// Why an operation failed.
    type Error: From<Fault>;

    /// Drives a line.
    fn set(&mut self, line: u8, high: bool) -> Result<(), Self::Error>;

    /// Drives a byte on the data lines, or with `None` stops driving them.
    fn put(&mut self, byte: Option<u8>) -> Result<(), Self::Error>;

    /// Reads the data lines.
    fn sample(&mut self) -> Result<u8, Self::Error>;

    /// Must wait at least this long.
    fn wait(&mut self, nanoseconds: u32);

    /// Selects the chip, writes, and deselects it.
    fn spi(&mut self, write: SpiWrite<'_>) -> Result<(), Self::Error>;

    /// Makes one transfer. It must give [`Fault::NoAcknowledge`] if nothing answers.
    fn i2c(&mut self, write: I2cWrite<'_>) -> Result<(), Self::Error>;

    /// See [`Op::Keep`]. Pins that have no pulls ignore it.
    fn keep(&mut self, _lines: u32) {}

    /// See [`Op::Note`].
    fn set_note(&mut self, note: u32);

    /// The last note, or 0 if there has been none since power came.
    fn note(&self) -> u32;
}

/// Carries out operations in order, and returns the last sample.
///
/// # Errors
///
/// That of the first operation to fail. The later ones are skipped.
pub fn execute<P: Pins>(ops: &[u8], pins: &mut P) -> Result<u8, P::Error> {
    let (mut rest, mut sample, mut tries) = (ops, 0, 0u16);
    // Where the last finished loop ended. No loop may go back past it, so that every request ends.
    let mut floor = 0;
    while !rest.is_empty() {
        let here = ops.len() - rest.len();
        let op;
        (op, rest) = Op::decode(rest).ok_or(Fault::Malformed)?;
        match op {
            Op::Set { line, high } => pins.set(line, high)?,
            Op::Wait(nanoseconds) => pins.wait(nanoseconds),
            Op::Put(byte) => pins.put(Some(byte))?,
            Op::Release => pins.put(None)?,
            Op::Sample => sample = pins.sample()?,
            Op::Until { mask, value, .. } if sample & mask == value => {
                (tries, floor) = (0, ops.len() - rest.len());
            }
            Op::Until { limit, back, .. } => {
                tries += 1;
                if tries >= limit {
                    return Err(Fault::Busy(sample).into());
                }
                let start = here
                    .checked_sub(back.into())
                    .filter(|&start| start >= floor);
                rest = start
                    .and_then(|start| ops.get(start..))
                    .ok_or(Fault::Malformed)?;
            }
            Op::Spi(write) => pins.spi(write)?,
            Op::I2c(write) => pins.i2c(write)?,
            Op::Keep(lines) => pins.keep(lines),
            Op::Note(note) => pins.set_note(note),
        }
    }
    Ok(sample)
}
