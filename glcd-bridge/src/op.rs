//! The operations of a request, and their bytes.

/// The unit of the one-byte wait.
const PAUSE_NS: u32 = 64;

/// One SPI transaction, in mode 0 with the high bit first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpiWrite<'a> {
    /// The fastest clock allowed.
    pub kilohertz: u16,
    /// The chip select is active high.
    pub select_high: bool,
    /// What to send. With no bytes, the lines only go to rest.
    pub bytes: &'a [u8],
}

/// One I2C transfer, from START to STOP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct I2cWrite<'a> {
    /// The fastest clock allowed.
    pub kilohertz: u16,
    /// The 7-bit address.
    pub address: u8,
    /// What follows the address.
    pub bytes: &'a [u8],
}

/// One thing that a bridge does. Lines are numbered from 0 to 31, and 0 to 7 are the data lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Op<'a> {
    /// Drives a line.
    Set {
        /// Its number.
        line: u8,
        /// Its level.
        high: bool,
    },
    /// Waits at least this many nanoseconds.
    Wait(u32),
    /// Drives a byte on the data lines.
    Put(u8),
    /// Stops driving the data lines.
    Release,
    /// Reads the data lines. The reply holds the last sample.
    Sample,
    /// Repeats the operations before it until the last sample's `mask` bits equal `value`.
    Until {
        /// The bits that count.
        mask: u8,
        /// What they must be.
        value: u8,
        /// How many samples to take before failing.
        limit: u16,
        /// How many bytes of operations to repeat.
        back: u8,
    },
    /// Writes on SPI.
    Spi(SpiWrite<'a>),
    /// Writes on I2C.
    I2c(I2cWrite<'a>),
    /// Names the lines, a bit each, that a weak pull holds at their last level once the host has gone.
    Keep(u32),
    /// Stores a number that every reply then carries, until the bridge loses power.
    Note(u32),
}

impl<'a> Op<'a> {
    /// Passes its bytes to `put`. A transfer must be shorter than 65,536 bytes.
    ///
    /// ```
    /// let mut bytes = Vec::<u8>::new();
    /// glcd_bridge::Op::Put(0xAF).encode(|part| bytes.extend(part));
    /// assert_eq!(bytes, [0x02, 0xAF]);
    /// ```
    pub fn encode(&self, mut put: impl FnMut(&[u8])) {
        let word = |code: u8, word: u32| {
            let [a, b, c, d] = word.to_le_bytes();
            [code, a, b, c, d]
        };
        let mut transfer = |code: u8, kilohertz: u16, target: u8, bytes: &[u8]| {
            let ([a, b], [c, d]) = (kilohertz.to_le_bytes(), (bytes.len() as u16).to_le_bytes());
            put(&[code, a, b, target, c, d]);
            put(bytes);
        };
        match *self {
            Self::Spi(spi) => transfer(0x06, spi.kilohertz, spi.select_high.into(), spi.bytes),
            Self::I2c(i2c) => transfer(0x07, i2c.kilohertz, i2c.address, i2c.bytes),
            Self::Set { line, high } => put(&[0x40 | u8::from(high) << 5 | line & 0x1f]),
            Self::Wait(ns) => match ns.div_ceil(PAUSE_NS) {
                pauses @ 0..0x80 => put(&[0x80 | pauses as u8]),
                _ => put(&word(0x01, ns)),
            },
            Self::Put(byte) => put(&[0x02, byte]),
            Self::Release => put(&[0x03]),
            Self::Sample => put(&[0x04]),
            Self::Until {
                mask,
                value,
                limit,
                back,
            } => {
                let [low, high] = limit.to_le_bytes();
                put(&[0x05, mask, value, low, high, back]);
            }
            Self::Keep(lines) => put(&word(0x08, lines)),
            Self::Note(note) => put(&word(0x09, note)),
        }
    }

    /// The first operation in `bytes`, and the bytes after it.
    pub(crate) fn decode(bytes: &'a [u8]) -> Option<(Self, &'a [u8])> {
        Some(match *bytes {
            [code @ 0x80..=0xff, ref rest @ ..] => {
                (Self::Wait(u32::from(code & 0x7f) * PAUSE_NS), rest)
            }
            [code @ 0x40..=0x7f, ref rest @ ..] => {
                let (line, high) = (code & 0x1f, code & 0x20 != 0);
                (Self::Set { line, high }, rest)
            }
            [0x02, byte, ref rest @ ..] => (Self::Put(byte), rest),
            [0x03, ref rest @ ..] => (Self::Release, rest),
            [0x04, ref rest @ ..] => (Self::Sample, rest),
            [0x05, mask, value, low, high, back, ref rest @ ..] => {
                let limit = u16::from_le_bytes([low, high]);
                (
                    Self::Until {
                        mask,
                        value,
                        limit,
                        back,
                    },
                    rest,
                )
            }
            [code @ (0x06 | 0x07), a, b, target, c, d, ref rest @ ..] => {
                let kilohertz = u16::from_le_bytes([a, b]);
                let (bytes, rest) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
                let op = match (code, kilohertz, target) {
                    (0x06, 1.., 0 | 1) => Self::Spi(SpiWrite {
                        kilohertz,
                        select_high: target == 1,
                        bytes,
                    }),
                    (0x07, 1.., ..0x80) => Self::I2c(I2cWrite {
                        kilohertz,
                        address: target,
                        bytes,
                    }),
                    _ => return None,
                };
                (op, rest)
            }
            [code @ (0x01 | 0x08 | 0x09), a, b, c, d, ref rest @ ..] => {
                let op = match code {
                    0x01 => Self::Wait,
                    0x08 => Self::Keep,
                    _ => Self::Note,
                };
                (op(u32::from_le_bytes([a, b, c, d])), rest)
            }
            _ => return None,
        })
    }
}
