//! Requests and replies on the wire: a header, a body and a CRC-32, in COBS, ended by a zero.

use core::fmt;

use crc::{CRC_32_ISO_HDLC, Crc};

use crate::{Pins, execute};

/// The version of the protocol. Every version keeps the framing, the header and the reply.
pub const VERSION: u8 = 1;
/// The most bytes of operations in one request.
pub const MAX_OPS_BYTES: usize = 16_384;

const REQUEST: u8 = b'G';
const REPLY: u8 = b'g';
const HEADER_BYTES: usize = 3;
const CRC_BYTES: usize = 4;
const REPLY_BYTES: usize = HEADER_BYTES + 6 + CRC_BYTES;
const MAX_REQUEST_BYTES: usize = HEADER_BYTES + MAX_OPS_BYTES + CRC_BYTES;

static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// Why a bridge refused a request, or stopped part-way through it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The request was damaged or too long. None of it was carried out.
    Corrupt,
    /// The request is of another version. None of it was carried out.
    Version,
    /// An operation is unknown or cut short.
    Malformed,
    /// The bridge has no such line.
    NoSuchLine(u8),
    /// Nothing acknowledged at this I2C address.
    NoAcknowledge(u8),
    /// SCL or SDA stays low.
    BusHeld,
    /// A poll reached its limit, with this sample.
    Busy(u8),
}

impl Fault {
    fn encode(self) -> [u8; 2] {
        match self {
            Self::Corrupt => [1, 0],
            Self::Version => [2, 0],
            Self::Malformed => [3, 0],
            Self::NoSuchLine(line) => [4, line],
            Self::NoAcknowledge(address) => [5, address],
            Self::BusHeld => [6, 0],
            Self::Busy(sample) => [7, sample],
        }
    }

    fn decode(status: u8, detail: u8) -> Result<u8, Self> {
        Err(match status {
            0 => return Ok(detail),
            1 => Self::Corrupt,
            3 => Self::Malformed,
            4 => Self::NoSuchLine(detail),
            5 => Self::NoAcknowledge(detail),
            6 => Self::BusHeld,
            7 => Self::Busy(detail),
            _ => Self::Version,
        })
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Corrupt => f.write_str("a frame reached the bridge corrupt: try another cable"),
            Self::Version => f.write_str("the bridge speaks another version of the protocol"),
            Self::Malformed => f.write_str("the bridge does not know an operation"),
            Self::NoSuchLine(line) => write!(f, "the bridge has no line {line}"),
            Self::NoAcknowledge(address) => write!(
                f,
                "nothing answers at I2C address {address:#04X}: check the supply, SDA, SCL and the address"
            ),
            Self::BusHeld => {
                f.write_str("SCL or SDA stays low: check the module's supply and the pull-ups")
            }
            Self::Busy(status) => write!(
                f,
                "the module stayed busy or in reset (status {status:#04X})"
            ),
        }
    }
}

impl core::error::Error for Fault {}

/// Puts the CRC of all that is before it in a message's last four bytes.
fn seal(message: &mut [u8]) {
    if let Some((body, crc)) = message.split_last_chunk_mut() {
        *crc = CRC.checksum(body).to_le_bytes();
    }
}

/// The header and body of a frame, if it is whole.
fn unseal(frame: &mut [u8]) -> Option<&[u8]> {
    let length = corncobs::decode_in_place(frame).ok()?;
    let (body, crc) = frame.get(..length)?.split_last_chunk()?;
    (CRC.checksum(body).to_le_bytes() == *crc).then_some(body)
}

/// Passes `put` each byte of the request for some [encoded](crate::Op::encode) operations.
/// With none, the request only asks for a reply.
///
/// # Errors
///
/// [`Fault::Corrupt`] if there are over [`MAX_OPS_BYTES`].
pub fn request(sequence: u8, ops: &[u8], put: impl FnMut(u8)) -> Result<(), Fault> {
    let mut buffer = [0; MAX_REQUEST_BYTES];
    let message = buffer
        .get_mut(..HEADER_BYTES + ops.len() + CRC_BYTES)
        .ok_or(Fault::Corrupt)?;
    for (place, &byte) in message
        .iter_mut()
        .zip([REQUEST, VERSION, sequence].iter().chain(ops))
    {
        *place = byte;
    }
    seal(message);
    corncobs::encode_iter(message).for_each(put);
    Ok(())
}

/// A bridge's answer to one request, sent once its last operation has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// The bridge's own version.
    pub version: u8,
    /// The request's number, or 0 if that could not be read.
    pub sequence: u8,
    /// The last sample, or what went wrong.
    pub outcome: Result<u8, Fault>,
    /// See [`Op::Note`](crate::Op::Note).
    pub note: u32,
}

impl Reply {
    /// The frame, with its closing zero.
    pub fn encode(&self) -> [u8; REPLY_BYTES + 2] {
        let [status, detail] = self
            .outcome
            .map_or_else(Fault::encode, |sample| [0, sample]);
        let [a, b, c, d] = self.note.to_le_bytes();
        let mut message = [
            REPLY,
            self.version,
            self.sequence,
            status,
            detail,
            a,
            b,
            c,
            d,
            0,
            0,
            0,
            0,
        ];
        seal(&mut message);
        let mut frame = [0; REPLY_BYTES + 2];
        corncobs::encode_buf(&message, &mut frame);
        frame
    }

    /// The reply in a frame, unless that is corrupt or is no reply. The frame is overwritten.
    pub fn decode(frame: &mut [u8]) -> Option<Self> {
        let [REPLY, version, sequence, status, detail, a, b, c, d] = *unseal(frame)? else {
            return None;
        };
        Some(Self {
            version,
            sequence,
            outcome: Fault::decode(status, detail),
            note: u32::from_le_bytes([a, b, c, d]),
        })
    }
}

/// The bridge's end: it gathers requests, checks them and carries them out. It takes 16 KB of RAM.
#[derive(Debug)]
pub struct Server {
    frame: [u8; corncobs::max_encoded_len(MAX_REQUEST_BYTES)],
    /// More than `frame` holds, if the request is too long.
    length: usize,
}

impl Server {
    /// A server that has received nothing.
    pub const fn new() -> Self {
        Self {
            frame: [0; corncobs::max_encoded_len(MAX_REQUEST_BYTES)],
            length: 0,
        }
    }

    /// Takes a byte from the host. If it ends a request, this carries that out and returns the reply.
    pub fn receive(&mut self, byte: u8, pins: &mut impl Pins<Error = Fault>) -> Option<Reply> {
        if byte != 0 {
            if let Some(place) = self.frame.get_mut(self.length) {
                *place = byte;
            }
            self.length = self.length.saturating_add(1);
            return None;
        }
        let frame = self.frame.get_mut(..core::mem::take(&mut self.length));
        if matches!(frame, Some([])) {
            return None;
        }
        let (sequence, outcome) = match frame.and_then(unseal) {
            Some([REQUEST, VERSION, sequence, ops @ ..]) => (*sequence, execute(ops, pins)),
            Some([REQUEST, _, sequence, ..]) => (*sequence, Err(Fault::Version)),
            _ => (0, Err(Fault::Corrupt)),
        };
        Some(Reply {
            version: VERSION,
            sequence,
            outcome,
            note: pins.note(),
        })
    }
}

impl Default for Server {
    fn default() -> Self {
        Self::new()
    }
}
