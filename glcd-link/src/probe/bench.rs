//! Lighting a module with one candidate after another: the real one, or a simulated possibility.

use std::rc::Rc;

use glcd_bridge::Op;
use glcd_core::{ExactFrame, bus::Interface, module::Entry};
use glcd_sim::{Glass, Sim};

use super::candidate::Candidate;
use crate::{
    Link,
    error::{ErrorKind, Result},
    link::model,
    show::{AnyScreen, draw},
    wiring::SERIAL_RESET,
};

/// Long enough for any chip's reset, and for a board's own to end.
const RESET_NS: [u32; 2] = [10_000_000, 300_000_000];

pub struct Bench {
    pub link: Link,
    pub bus: Interface,
    lit: Option<Lit>,
}

struct Lit {
    driver: Rc<Candidate>,
    rung: usize,
    screen: Box<AnyScreen>,
}

impl Bench {
    pub fn new(link: &Link, bus: Interface) -> Self {
        Self {
            link: link.clone(),
            bus,
            lit: None,
        }
    }

    /// A bench with the module that a profile describes.
    pub fn simulating(module: Entry, bus: Interface) -> Result<(Self, Sim)> {
        let sim = Sim::new(model(module, bus)?);
        Ok((Self::new(&Link::simulated(&sim), bus), sim))
    }

    /// The first of some I2C addresses that answers, or `None` if there are none to try.
    pub fn find_address(&mut self, addresses: &[u8]) -> Result<Option<u8>> {
        if addresses.is_empty() {
            return Ok(None);
        }
        self.off()?;
        for (high, time) in [false, true].into_iter().zip(RESET_NS) {
            self.link.queue().set(SERIAL_RESET, high);
            self.link.queue().push(Op::Wait(time));
        }
        for &address in addresses {
            // A control byte with nothing after it, or a harmless command.
            self.link.hal(self.bus).write_i2c(address, &[0]);
            match self.link.send() {
                Err(error) if error.kind() == ErrorKind::NoAnswer => {}
                outcome => return outcome.map(|()| Some(address)),
            }
        }
        let tried: Vec<_> = addresses
            .iter()
            .map(|address| format!("{address:#04X}"))
            .collect();
        let tried = tried.join(", ");
        Err(ErrorKind::NoAnswer.because(format_args!(
            "nothing answers on I2C at {tried}: check the supply, SDA and SCL"
        )))
    }

    /// Never polled, since with the wrong selects a read would have two chips drive the bus.
    pub fn screen(&self, module: Entry, level: Option<u8>) -> Result<Box<AnyScreen>> {
        let mut screen = Box::new(AnyScreen::new(
            self.link.driver(module, self.bus, false)?,
            ExactFrame::new(),
        ));
        level.map(|level| screen.set_contrast(level)).transpose()?;
        Ok(screen)
    }

    /// Starts the module with `driver` unless it is running so, and sets the contrast.
    pub fn light(&mut self, driver: &Rc<Candidate>, rung: usize) -> Result<()> {
        let step = &driver.rungs()[rung];
        let screen = match self.lit.take_if(|lit| lit.driver.id == driver.id) {
            Some(mut lit) if driver.rungs()[lit.rung].range == step.range => {
                step.level
                    .map(|level| lit.screen.set_contrast(level))
                    .transpose()?;
                lit.screen
            }
            Some(mut lit) => {
                // Or the new range would meet the old level for a moment.
                lit.screen.set_contrast(0)?;
                let mut screen = self.screen(step.entry, step.level)?;
                screen.resume()?;
                screen
            }
            None => {
                self.off()?;
                let mut screen = self.screen(step.entry, step.level)?;
                screen.init()?;
                screen
            }
        };
        self.lit = Some(Lit {
            driver: driver.clone(),
            rung,
            screen,
        });
        Ok(())
    }

    pub fn show(&mut self, driver: &Rc<Candidate>, rung: usize, picture: &Glass) -> Result<()> {
        self.light(driver, rung)?;
        self.lit
            .as_mut()
            .map_or(Ok(()), |lit| draw(&mut lit.screen, picture))
    }

    pub fn off(&mut self) -> Result<()> {
        self.lit
            .take()
            .map_or(Ok(()), |mut lit| Ok(lit.screen.power_off()?))
    }
}
