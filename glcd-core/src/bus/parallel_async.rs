//! GPIO bus cycles that share the CPU with other tasks.
//!
//! A strobe is far shorter than a task switch, so cycles and waits block. Between groups of them the
//! task yields, with no chip selected: whatever runs meanwhile may use the shared lines, and a
//! dropped future never cuts a cycle short.

use core::{future::poll_fn, mem, task::Poll};

use embedded_hal::delay::DelayNs;

use super::{
    AsyncBus, Bus, BusInfo, Parallel, Register, Select, Strobe,
    parallel::{Direction, Lines},
};
use crate::units::Nanoseconds;

/// How long a bus or a delay keeps the CPU before it yields.
pub const TIME_SLICE: Nanoseconds = Nanoseconds(256_000);
/// What a cycle counts for. The speed of the pins is unknown, so this allows for slow ones.
const CYCLE: Nanoseconds = Nanoseconds(8_000);

/// What the bus keeps in order to yield.
#[derive(Debug)]
pub struct TimeSlice {
    left: Nanoseconds,
    idle: Select,
}

impl TimeSlice {
    pub const NEW: Self = Self {
        left: TIME_SLICE,
        idle: Select(0),
    };

    /// Either form may open the bus, since a program may mix them.
    pub fn set_idle(&mut self, idle: Select) {
        self.idle = idle;
    }
}

pub async fn yield_now() {
    let mut yielded = false;
    poll_fn(|context| {
        if mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

impl<P: Lines, D: DelayNs, Mode: Direction<P::Port>> Parallel<P, D, Mode> {
    /// Takes up to `wanted` from the time slice, after yielding for a new one if none is left.
    async fn take_time(
        &mut self,
        wanted: Nanoseconds,
    ) -> Result<Nanoseconds, <Self as BusInfo>::Error> {
        if self.slice.left.0 == 0 {
            self.slice.left = TIME_SLICE;
            Bus::close(self, self.slice.idle)?;
            yield_now().await;
        }
        let taken = wanted.min(self.slice.left);
        self.slice.left.0 -= taken.0;
        Ok(taken)
    }
}

impl<P: Lines, D: DelayNs, Mode: Direction<P::Port>> AsyncBus for Parallel<P, D, Mode> {
    async fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error> {
        Bus::open(self, idle, strobe)
    }

    async fn set_reset(&mut self, held: bool) -> Result<(), Self::Error> {
        Bus::set_reset(self, held)
    }

    async fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), Self::Error> {
        for &byte in bytes {
            self.take_time(CYCLE).await?;
            Bus::write(self, select, register, &[byte], strobe)?;
        }
        Ok(())
    }

    async fn read(
        &mut self,
        select: Select,
        register: Register,
        strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        if Mode::READABLE {
            self.take_time(CYCLE).await?;
        }
        Bus::read(self, select, register, strobe)
    }

    async fn wait(&mut self, mut time: Nanoseconds) -> Result<(), Self::Error> {
        while time.0 > 0 {
            let part = self.take_time(time).await?;
            Bus::wait(self, part)?;
            time.0 -= part.0;
        }
        Ok(())
    }

    async fn close(&mut self, idle: Select) -> Result<(), Self::Error> {
        Bus::close(self, idle)
    }

    async fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        Bus::set_lines_low(self)
    }
}
