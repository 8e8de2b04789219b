//! A parallel module behind an I2C port expander.

use core::iter::{RepeatN, repeat_n};

use embedded_hal::{
    delay::DelayNs,
    i2c::{ErrorType, I2c},
};

use super::{
    Bus, BusInfo, Interface, Register, Select, Strobe,
    expander::{Outputs, Pace},
};
use crate::units::{Hertz, Nanoseconds};

const IODIRA: u8 = 0x00;
const IOCON: u8 = 0x0a;
const OLATA: u8 = 0x14;
/// With BANK clear, SEQOP makes the address pointer alternate between a register's A and B.
const SEQOP: u8 = 1 << 5;

const ALTERNATE_PORTS: [u8; 2] = [IOCON, SEQOP];
const ALL_OUTPUTS: [u8; 3] = [IODIRA, 0, 0];

/// Outputs in one transfer.
const QUEUE_LENGTH: usize = 64;
/// A wait of up to this many outputs is sent as padding, so the transfer goes on.
const LONGEST_PADDING: usize = 8;

/// A write-only 6800-style bus behind an MCP23017, over blocking or async I2C, in transfers of
/// 129 bytes.
///
/// | Port | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 |
/// |---|---|---|---|---|---|---|---|---|
/// | GPA | DB0 | DB1 | DB2 | DB3 | DB4 | DB5 | DB6 | DB7 |
/// | GPB | RS | R/W | E | CS1 | CS2 | CS3 | CS4 | /RST |
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// use glcd::{bus::Mcp23017, units::Hertz};
///
/// const CLOCK: Hertz = Hertz(400_000);
/// # let (i2c, delay) = (sim.i2c_mcp23017(CLOCK, 0x20), sim.delay());
/// let lcd = Ks0108::new(&profiles::GDM12864A, Mcp23017::new(i2c, 0x20, CLOCK, delay));
/// # Screen::new(lcd, FullFrame::<128, 8>::new()).init().unwrap();
/// # sim.assert_clean();
/// ```
#[derive(Debug)]
pub struct Mcp23017<I, D> {
    i2c: I,
    delay: D,
    address: u8,
    pace: Pace,
    queue: Queue,
}

#[derive(Debug)]
struct Queue {
    /// The register address is the last byte of the first pair.
    pairs: [[u8; 2]; 1 + QUEUE_LENGTH],
    length: usize,
    /// The last outputs queued.
    last: Outputs,
}

impl Queue {
    /// Adds outputs, and gives a transfer if that filled the queue.
    fn push(&mut self, outputs: Outputs) -> Option<&[u8]> {
        self.last = outputs;
        self.length += 1;
        *self.pairs.get_mut(self.length)? = outputs.bytes();
        if self.length == QUEUE_LENGTH {
            self.take()
        } else {
            None
        }
    }

    fn take(&mut self) -> Option<&[u8]> {
        let length = core::mem::take(&mut self.length);
        self.pairs
            .as_flattened()
            .get(1..2 + 2 * length)
            .filter(|_| length > 0)
    }
}

impl<I, D> Mcp23017<I, D> {
    /// `address` is 0x20 plus the levels of A2 to A0. The transfers time the strobe, so `clock`
    /// must be at least the real I2C clock rate.
    pub const fn new(i2c: I, address: u8, clock: Hertz, delay: D) -> Self {
        let queue = Queue {
            pairs: [[OLATA; 2]; 1 + QUEUE_LENGTH],
            length: 0,
            last: Outputs::POWER_ON,
        };
        // Two bytes, each with its acknowledge.
        Self {
            i2c,
            delay,
            address,
            pace: Pace::new(clock, 18),
            queue,
        }
    }

    /// Hands back the I2C bus and the delay.
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }

    /// From the latches as they were read back, since a failed transfer may have stopped anywhere.
    fn resting(
        &mut self,
        latches: [u8; 2],
        idle: Select,
        strobe: Strobe,
    ) -> impl Iterator<Item = Outputs> + use<I, D> {
        let [data, control] = latches;
        self.queue.length = 0;
        // An expander that lost power has reset low; the module's reset stays as the driver set it.
        let wanted = self.queue.last.with_strobe_ended().with_select(idle);
        self.pace
            .rest(Outputs { data, control }, idle, strobe)
            .chain([wanted])
    }

    fn padding(&self, time: Nanoseconds) -> Option<RepeatN<Outputs>> {
        let count = self.pace.count(time);
        (count <= LONGEST_PADDING).then(|| repeat_n(self.queue.last, count))
    }

    fn closing(&self, idle: Select) -> Option<Outputs> {
        Some(self.queue.last.with_select(idle)).filter(|&idle| idle != self.queue.last)
    }
}

impl<I: ErrorType, D> BusInfo for Mcp23017<I, D> {
    type Error = I::Error;

    const INTERFACE: Interface = Interface::M6800;
    const SELECT_LINES: u8 = 4;
    const HAS_RESET: bool = true;

    fn stretch(&self, strobe: Strobe) -> Strobe {
        self.pace.stretch(strobe)
    }
}

impl<I: I2c, D> Mcp23017<I, D> {
    fn queue(&mut self, series: impl IntoIterator<Item = Outputs>) -> Result<(), I::Error> {
        for outputs in series {
            if let Some(transfer) = self.queue.push(outputs) {
                self.i2c.write(self.address, transfer)?;
            }
        }
        Ok(())
    }

    fn drain(&mut self) -> Result<(), I::Error> {
        self.queue
            .take()
            .map_or(Ok(()), |transfer| self.i2c.write(self.address, transfer))
    }
}

impl<I: I2c, D: DelayNs> Bus for Mcp23017<I, D> {
    fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), I::Error> {
        let mut latches = [0; 2];
        self.i2c.write(self.address, &ALTERNATE_PORTS)?;
        self.i2c.write_read(self.address, &[OLATA], &mut latches)?;
        let resting = self.resting(latches, idle, strobe);
        self.queue(resting)?;
        self.drain()?;
        self.i2c.write(self.address, &ALL_OUTPUTS)
    }

    fn set_reset(&mut self, held: bool) -> Result<(), I::Error> {
        self.queue([self.queue.last.with_reset(held)])
    }

    fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), I::Error> {
        for &byte in bytes {
            self.queue(
                self.pace
                    .cycle(self.queue.last, select, register, byte, strobe),
            )?;
        }
        Ok(())
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<(), I::Error> {
        if let Some(padding) = self.padding(time) {
            return self.queue(padding);
        }
        self.drain()?;
        self.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, idle: Select) -> Result<(), I::Error> {
        self.queue(self.closing(idle))?;
        self.drain()
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c, D> Mcp23017<I, D> {
    async fn queue_async(
        &mut self,
        series: impl IntoIterator<Item = Outputs>,
    ) -> Result<(), I::Error> {
        for outputs in series {
            if let Some(transfer) = self.queue.push(outputs) {
                self.i2c.write(self.address, transfer).await?;
            }
        }
        Ok(())
    }

    async fn drain_async(&mut self) -> Result<(), I::Error> {
        let Some(transfer) = self.queue.take() else {
            return Ok(());
        };
        self.i2c.write(self.address, transfer).await
    }
}

#[cfg(feature = "async")]
impl<I, D> super::AsyncBus for Mcp23017<I, D>
where
    I: embedded_hal_async::i2c::I2c,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), I::Error> {
        let mut latches = [0; 2];
        self.i2c.write(self.address, &ALTERNATE_PORTS).await?;
        self.i2c
            .write_read(self.address, &[OLATA], &mut latches)
            .await?;
        let resting = self.resting(latches, idle, strobe);
        self.queue_async(resting).await?;
        self.drain_async().await?;
        self.i2c.write(self.address, &ALL_OUTPUTS).await
    }

    async fn set_reset(&mut self, held: bool) -> Result<(), I::Error> {
        self.queue_async([self.queue.last.with_reset(held)]).await
    }

    async fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), I::Error> {
        for &byte in bytes {
            let cycle = self
                .pace
                .cycle(self.queue.last, select, register, byte, strobe);
            self.queue_async(cycle).await?;
        }
        Ok(())
    }

    async fn wait(&mut self, time: Nanoseconds) -> Result<(), I::Error> {
        if let Some(padding) = self.padding(time) {
            return self.queue_async(padding).await;
        }
        self.drain_async().await?;
        self.delay.delay_ns(time.0).await;
        Ok(())
    }

    async fn close(&mut self, idle: Select) -> Result<(), I::Error> {
        self.queue_async(self.closing(idle)).await?;
        self.drain_async().await
    }
}
