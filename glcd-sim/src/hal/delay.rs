//! A delay on the virtual clock.

use super::executor::pause;
use crate::{Sim, Time};

/// A delay that moves the virtual clock on by exactly the time asked for, and takes no real time.
#[derive(Clone, Debug)]
pub struct Delay(Sim);

impl Sim {
    /// A blocking and async delay.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let lcd = &mut self.0.board().lcd;
        lcd.monitor.counters.delays += 1;
        lcd.wait(Time::from_ns(ns.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        // Dropped here, it has not waited at all: the worst case for whatever comes next.
        pause().await;
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}
