//! The Cortex-M0's four buses, blocking and async, for the applications and their spans.

use core::convert::Infallible;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c, spi};
use glcd::bus::{
    AsyncBus, Bus, DataPins, Grounded, I2cBus, I8080Pins, M6800Pins, Parallel, Spi, SpiPins,
    ThreeWire, WritePort,
};

use crate::board::{self, A0, Pin, SpiReset, spi_send, store};
use crate::span::must;

const WAIT: usize = 0x4000_0014;
const E: usize = 0x4000_0018;
const CS2: usize = 0x4000_001c;
const DB0: usize = 0x4000_0020;
const CS3: usize = 0x4000_0040;
const CS4: usize = 0x4000_0044;
const NAME: usize = 0x4000_0048;

pub type Serial = Spi<Port, Wait, A0, SpiReset>;

#[inline(always)]
pub fn spi() -> Serial {
    let pins = SpiPins {
        a0: Pin,
        reset: Pin,
    };
    Spi::new(Port, pins, Wait)
}

#[inline(always)]
pub fn i2c() -> impl Bus + AsyncBus {
    I2cBus::new(Port, Wait)
}

#[inline(always)]
pub fn three_wire() -> impl Bus + AsyncBus {
    ThreeWire::new(Port, Wait)
}

#[inline(always)]
fn data_pins() -> impl WritePort<Error = Infallible> {
    DataPins {
        db0: Pin::<DB0>,
        db1: Pin::<{ DB0 + 4 }>,
        db2: Pin::<{ DB0 + 8 }>,
        db3: Pin::<{ DB0 + 12 }>,
        db4: Pin::<{ DB0 + 16 }>,
        db5: Pin::<{ DB0 + 20 }>,
        db6: Pin::<{ DB0 + 24 }>,
        db7: Pin::<{ DB0 + 28 }>,
    }
}

#[inline(always)]
pub fn i8080() -> impl Bus + AsyncBus {
    let pins = I8080Pins {
        data: data_pins(),
        a0: board::a0(),
        wr: Pin::<E>,
        rd: Pin::<CS2>,
        cs: board::cs(),
        reset: board::spi_reset(),
    };
    Parallel::write_only(pins, Wait)
}

#[inline(always)]
pub fn m6800() -> impl Bus + AsyncBus {
    let pins = M6800Pins {
        data: data_pins(),
        rs: board::a0(),
        rw: Grounded,
        e: Pin::<E>,
        cs1: board::cs(),
        cs2: Pin::<CS2>,
        cs3: Pin::<CS3>,
        cs4: Pin::<CS4>,
        reset: board::spi_reset(),
    };
    Parallel::write_only(pins, Wait)
}

/// The name that the emulator supplies, a letter for each load and then a zero.
pub fn module_name(letters: &mut [u8]) -> &str {
    let mut length = 0;
    for letter in &mut *letters {
        // SAFETY: one of this board's registers.
        *letter = unsafe { (NAME as *const u32).read_volatile() } as u8 & 0x7f;
        if *letter == 0 {
            break;
        }
        length += 1;
    }
    // SAFETY: every letter has seven bits.
    unsafe { core::str::from_utf8_unchecked(letters.get(..length).unwrap_or_default()) }
}

pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
}

/// A wait is one store of its nanoseconds, so that waiting is not counted as work.
pub struct Wait;

impl DelayNs for Wait {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        store(WAIT, ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Wait {
    async fn delay_ns(&mut self, ns: u32) {
        store(WAIT, ns);
    }
}

/// SPI or I2C, at one store a byte. /CS frames a transfer. Its futures are always ready.
pub struct Port;

fn unsupported() -> Result<(), Infallible> {
    must(Err(()))
}

impl spi::ErrorType for Port {
    type Error = Infallible;
}

impl spi::SpiDevice for Port {
    #[inline(always)]
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        board::cs().set_low()?;
        for operation in operations {
            match operation {
                spi::Operation::Write(bytes) => spi_send(bytes),
                spi::Operation::DelayNs(ns) => store(WAIT, *ns),
                _ => unsupported()?,
            }
        }
        board::cs().set_high()
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        board::cs().set_low()?;
        spi_send(bytes);
        board::cs().set_high()
    }
}

impl embedded_hal_async::spi::SpiDevice for Port {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Infallible> {
        spi::SpiDevice::transaction(self, operations)
    }

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        spi::SpiDevice::write(self, bytes)
    }
}

impl i2c::ErrorType for Port {
    type Error = Infallible;
}

impl i2c::I2c for Port {
    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), Infallible> {
        unsupported()
    }

    #[inline(always)]
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        board::cs().set_low()?;
        spi_send(&[address << 1]);
        spi_send(bytes);
        board::cs().set_high()
    }
}

impl embedded_hal_async::i2c::I2c for Port {
    async fn transaction(&mut self, _: u8, _: &mut [i2c::Operation<'_>]) -> Result<(), Infallible> {
        unsupported()
    }

    async fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        i2c::I2c::write(self, address, bytes)
    }
}
