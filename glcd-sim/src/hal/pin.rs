//! Single pins.

use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::pwm::{self, SetDutyCycle};

use super::Error;
use crate::{Level, Sim, Wire};

/// A push-pull output. Its wire floats until the pin is first set.
#[derive(Debug)]
pub struct Pin {
    sim: Sim,
    wire: Wire,
}

/// An open-drain pin with a pull-up: set it high, and it reads what the module drives.
#[derive(Debug)]
pub struct OpenDrainPin(Pin);

/// The backlight's switch, as an output pin or a PWM channel. High is on.
#[derive(Debug)]
pub struct Backlight(Sim);

impl Sim {
    /// An output pin that drives `wire`. If the module has no such wire, it leads nowhere.
    ///
    /// ```
    /// use embedded_hal::digital::OutputPin;
    /// use glcd_sim::{Sim, Wire};
    ///
    /// let sim = Sim::new(&glcd::profiles::GDM12864A);
    /// sim.pin(Wire::Cs1).set_low()?;
    /// sim.pin(Wire::Cs2).set_high()?;
    /// assert_eq!(sim.lcd().selected_chips(), [1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pin(&self, wire: Wire) -> Pin {
        Pin {
            sim: self.clone(),
            wire,
        }
    }

    /// An open-drain pin on `wire`, released to start with: a data line, SCL or SDA.
    ///
    /// ```
    /// use embedded_hal::digital::InputPin;
    /// use glcd_sim::{Sim, Wire};
    ///
    /// let sim = Sim::new(&glcd::profiles::SSD1306_128X64);
    /// assert_eq!(sim.open_drain_pin(Wire::Sda).is_high(), Ok(true));
    /// ```
    pub fn open_drain_pin(&self, wire: Wire) -> OpenDrainPin {
        self.wires().set(wire, Level::PulledUp);
        OpenDrainPin(self.pin(wire))
    }

    /// Puts the backlight under the firmware's control, and off to start with.
    ///
    /// ```
    /// use embedded_hal::pwm::SetDutyCycle;
    /// use glcd_sim::{Percent, Sim};
    ///
    /// let sim = Sim::new(&glcd::profiles::GDM12864A);
    /// sim.backlight().set_duty_cycle_percent(40)?;
    /// assert_eq!(sim.lcd().backlight(), Percent(40));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn backlight(&self) -> Backlight {
        self.lcd().backlight = 0.0;
        Backlight(self.clone())
    }
}

impl Pin {
    fn put(&self, level: Level) -> Result<(), Error> {
        self.sim.wires().gpio(|wires| wires.set(self.wire, level))
    }
}

impl digital::ErrorType for Pin {
    type Error = Error;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.put(Level::Low)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.put(Level::High)
    }
}

impl digital::ErrorType for OpenDrainPin {
    type Error = Error;
}

impl OutputPin for OpenDrainPin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.0.put(Level::Low)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.0.put(Level::PulledUp)
    }
}

impl InputPin for OpenDrainPin {
    fn is_high(&mut self) -> Result<bool, Error> {
        self.0.sim.wires().gpio(|wires| match self.0.wire {
            Wire::Sda => !wires.is_sda_low(),
            Wire::Scl => wires.lcd().driven(Wire::Scl) != Level::Low,
            data => u32::from(wires.sample()) & data.bit() != 0,
        })
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}

const FULL_DUTY: u16 = 1000;

impl digital::ErrorType for Backlight {
    type Error = Error;
}

impl OutputPin for Backlight {
    fn set_low(&mut self) -> Result<(), Error> {
        self.set_duty_cycle(0)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.set_duty_cycle(FULL_DUTY)
    }
}

impl pwm::ErrorType for Backlight {
    type Error = Error;
}

impl SetDutyCycle for Backlight {
    fn max_duty_cycle(&self) -> u16 {
        FULL_DUTY
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Error> {
        self.0.wires().gpio(|wires| {
            wires.lcd().backlight = f32::from(duty.min(FULL_DUTY)) / f32::from(FULL_DUTY)
        })
    }
}
