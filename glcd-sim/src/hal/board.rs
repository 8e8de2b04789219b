//! What the peripherals share: the modules, the clock, and the failure to come.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;

use embedded_hal::{digital, i2c, pwm, spi};

use super::constants::Constants;
use super::i2c::Device;
use crate::{Lcd, Level, Time, Wire};

/// Why a simulated HAL operation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// [`Sim::fail_operation`](crate::Sim::fail_operation) asked for it, with this index.
    Injected(u64),
    /// No I2C device has this address.
    NoAcknowledge(u8),
    /// SDA was low when the I2C master had released it, which HALs report as lost arbitration.
    SdaHeldLow,
    /// An I2C transfer of this many bytes is over the [limit](super::I2c::with_longest_transfer).
    TooLong(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Injected(index) => write!(f, "failure injected into operation {index}"),
            Self::NoAcknowledge(address) => write!(f, "no I2C device at {address:#04x}"),
            Self::SdaHeldLow => write!(f, "SDA is held low"),
            Self::TooLong(bytes) => write!(f, "a transfer of {bytes} bytes is too long"),
        }
    }
}

impl std::error::Error for Error {}

impl digital::Error for Error {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl pwm::Error for Error {
    fn kind(&self) -> pwm::ErrorKind {
        pwm::ErrorKind::Other
    }
}

impl spi::Error for Error {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for Error {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Injected(_) | Self::TooLong(_) => i2c::ErrorKind::Other,
            Self::SdaHeldLow => i2c::ErrorKind::ArbitrationLoss,
            Self::NoAcknowledge(_) => {
                i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address)
            }
        }
    }
}

/// How much of a failing operation takes effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strike {
    /// None of it.
    Before,
    /// At most this many bytes of a transfer. A pin or port access counts as one byte.
    AfterBytes(usize),
    /// All of it, and then it reports failure.
    After,
}

/// The fate of an operation that has begun.
pub(crate) struct Attempt {
    bytes_left: usize,
    pub outcome: Result<(), Error>,
}

impl Attempt {
    /// Fails if the operation is to stop short of one more byte.
    pub fn next_byte(&mut self) -> Result<(), Error> {
        match self.bytes_left.checked_sub(1) {
            Some(left) => {
                self.bytes_left = left;
                Ok(())
            }
            None => self.outcome,
        }
    }

    pub fn never_starts(&self) -> bool {
        self.bytes_left == 0
    }
}

#[derive(Default)]
pub(crate) struct Board {
    pub sockets: Vec<Socket>,
    pub gpio_time: Time,
    pub(super) i2c_devices: BTreeMap<u8, Box<dyn Device>>,
    /// Whether two modules are driving one data bus.
    pub contending: bool,
    /// Counts what the peripherals do, so that an async delay can tell when all are idle.
    pub activity: u64,
    /// When each running async delay ends.
    pub deadlines: Vec<Time>,
    pub constants: Constants,
    /// Whether every SPI transfer outlives its future.
    pub transfers_run_on: bool,
    /// The edges that such a transfer has yet to make, in order, each with its socket.
    pub edges_due: VecDeque<(Time, usize, Wire, Level)>,
}

impl Board {
    pub fn now(&self) -> Time {
        self.sockets
            .first()
            .map_or(Time::ZERO, |socket| socket.lcd.now())
    }

    #[inline]
    pub fn wait(&mut self, mut span: Time) {
        while let Some(&(due, socket, wire, level)) = self.edges_due.front() {
            let ahead = due - self.now();
            if ahead > span {
                break;
            }
            self.pass(ahead);
            self.sockets[socket].lcd.set(wire, level);
            self.edges_due.pop_front();
            span = span - ahead;
        }
        self.pass(span);
    }

    #[inline]
    fn pass(&mut self, span: Time) {
        self.sockets
            .iter_mut()
            .for_each(|socket| socket.lcd.wait(span));
    }

    pub fn skip_to_next_deadline(&mut self) {
        let now = self.now();
        let next = self.deadlines.iter().filter(|&&at| at > now).min();
        self.wait(next.map_or(Time::ZERO, |&at| at - now));
        self.activity += 1;
    }

    /// Adds a module, powered up now, and returns its index.
    pub fn plug(&mut self, mut lcd: Lcd, shared: u32) -> usize {
        lcd.wait(self.now());
        lcd.monitor.powered_at = lcd.now();
        self.sockets.push(Socket {
            lcd,
            shared,
            shift_register: 0,
            failure: None,
        });
        self.sockets.len() - 1
    }
}

/// A module, and what lies in front of it alone.
pub(crate) struct Socket {
    pub lcd: Lcd,
    /// The wires that it has in common with the first module.
    pub shared: u32,
    /// The two 74HC595s' shift stages, the far one in the high byte.
    pub shift_register: u16,
    /// The value of the operation counter at which to fail, the index to report, and how.
    failure: Option<(u64, u64, Strike)>,
}

impl Socket {
    pub fn plan_failure(&mut self, index: u64, strike: Strike) {
        self.failure = Some((
            self.lcd
                .monitor
                .counters
                .hal_operations
                .saturating_add(index),
            index,
            strike,
        ));
    }

    #[inline]
    pub fn attempt(&mut self) -> Attempt {
        let count = &mut self.lcd.monitor.counters.hal_operations;
        let failure = self.failure.take_if(|(due, ..)| due == count);
        *count += 1;
        let bytes_left = match failure {
            Some((.., Strike::Before)) => 0,
            Some((.., Strike::AfterBytes(bytes))) => bytes,
            _ => usize::MAX,
        };
        Attempt {
            bytes_left,
            outcome: failure.map_or(Ok(()), |(_, index, _)| Err(Error::Injected(index))),
        }
    }
}
