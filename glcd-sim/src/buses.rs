//! glcd's buses, already wired to a simulated module.

use glcd_core::bus::{
    I2cBus, I8080Pins, M6800Pins, NineBitSpi, Parallel, ReadWrite, Spi, SpiPins, ThreeWire,
    TwinEnablePins, WithReset, WriteOnly,
};
#[allow(deprecated)]
use glcd_profiles::Buses;

use crate::hal::{Delay, I2c, Pin, Port, SpiDevice};
use crate::model::Connection;
use crate::{Hertz, Sim, Time, Wire};

const SPI_CLOCK: Hertz = Hertz(8_000_000);
const I2C_CLOCK: Hertz = Hertz(400_000);

/// What [`Sim::spi`] gives.
pub type SerialBus = Spi<SpiDevice, Delay, Pin>;

/// What [`Sim::parallel`] gives, and with `Mode` as `ReadWrite`, [`Sim::readable_parallel`].
pub type ParallelBus<Mode = WriteOnly> =
    Parallel<M6800Pins<Port, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin>, Delay, Mode>;

impl Sim {
    /// 8 MHz, or the fastest serial clock that the module takes if that is less.
    ///
    /// ```
    /// use glcd::profiles::PCD8544_84X48;
    /// use glcd_sim::{Hertz, Sim};
    ///
    /// assert_eq!(Sim::new(&PCD8544_84X48).spi_clock(), Hertz(4_000_000));
    /// ```
    pub fn spi_clock(&self) -> Hertz {
        let period = match self.lcd().module().connection() {
            Connection::Spi(limits)
            | Connection::ThreeWire(limits)
            | Connection::NineBit(limits) => limits.shortest_period(),
            _ => Time::ZERO,
        };
        let fastest = 1_000_000_000_000 / period.as_ps().max(1);
        Hertz(fastest.clamp(1, SPI_CLOCK.0.into()) as u32)
    }

    /// Four-wire SPI at [`spi_clock`](Self::spi_clock), blocking or async.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());
    /// Screen::new(lcd, PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spi(&self) -> SerialBus {
        Spi::new(
            self.spi_device(self.spi_clock()),
            self.spi_pins(),
            self.delay(),
        )
    }

    /// I2C at 400 kHz, blocking or async, with no reset wire.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// let sim = glcd_sim::Sim::new(&profiles::SSD1306_128X32);
    /// let oled = Ssd1306::new(&profiles::SSD1306_128X32, sim.i2c_bus());
    /// Screen::new(oled, PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn i2c_bus(&self) -> I2cBus<I2c, Delay> {
        I2cBus::new(self.i2c(I2C_CLOCK), self.delay())
    }

    /// Three-wire serial at [`spi_clock`](Self::spi_clock), blocking or async, with a reset wire.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// let profile = &profiles::REPRAPDISCOUNT_FULL_GRAPHIC;
    /// let sim = glcd_sim::Sim::new(profile);
    /// Screen::new(St7920::new(profile, sim.three_wire()), PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn three_wire(&self) -> WithReset<ThreeWire<SpiDevice, Delay>, Pin> {
        let device = self.spi_device(self.spi_clock()).with_active_high_select();
        ThreeWire::new(device, self.delay()).with_reset(self.pin(Wire::Rst))
    }

    /// 9-bit SPI at [`spi_clock`](Self::spi_clock), blocking or async, with a reset wire.
    pub fn nine_bit(&self) -> WithReset<NineBitSpi<SpiDevice, Delay>, Pin> {
        let device = self.spi_device(self.spi_clock());
        NineBitSpi::new(device, self.delay()).with_reset(self.pin(Wire::Rst))
    }

    /// An 8080 bus that also reads, since a T6963C must be polled.
    pub fn i8080(&self) -> Parallel<I8080Pins<Port, Pin>, Delay, ReadWrite> {
        Parallel::read_write(self.i8080_pins(self.port()), self.delay())
    }

    /// A write-only bus with E1 and E2.
    pub fn twin_enable(&self) -> Parallel<TwinEnablePins<Port, Pin>, Delay> {
        Parallel::write_only(self.twin_enable_pins(self.port()), self.delay())
    }

    /// A write-only bus with E and R/W, for a module that is strapped for the 6800 bus.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
    /// Screen::new(lcd, PageFrame::<128>::new()).init()?;
    /// assert_eq!(sim.counters().status_reads, 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parallel(&self) -> ParallelBus {
        Parallel::write_only(self.m6800_pins(self.port()), self.delay())
    }

    /// As [`parallel`](Self::parallel), but it also reads: for busy polling, read-back and the self-test.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// let lcd = Ks0108::new(&profiles::GDM12864A, sim.readable_parallel());
    /// Screen::new(lcd, PageFrame::<128>::new()).init()?;
    /// assert!(sim.counters().status_reads > 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn readable_parallel(&self) -> ParallelBus<ReadWrite> {
        Parallel::read_write(self.m6800_pins(self.port()), self.delay())
    }

    /// [`parallel`](Self::parallel) and [`spi`](Self::spi), for firmware that picks its module by name.
    #[deprecated(note = "use `Models::connect`, or a `Board` with the buses above")]
    #[allow(deprecated)]
    pub fn buses(&self) -> Buses<ParallelBus, SerialBus> {
        Buses::new()
            .with_ks0108(self.parallel())
            .with_st7565(self.spi())
    }

    /// A0 and reset, to go with an SPI device of your own.
    ///
    /// See the example on [`spi_device`](Self::spi_device).
    pub fn spi_pins(&self) -> SpiPins<Pin> {
        SpiPins {
            a0: self.pin(Wire::A0),
            reset: self.pin(Wire::Rst),
        }
    }

    /// The control pins of a bus with E and R/W, beside `data`: [`port`](Self::port),
    /// [`data_pins`](Self::data_pins) or [`open_drain_pins`](Self::open_drain_pins).
    ///
    /// On a module that names them so, `rs` leads to A0 and `cs1` to CS.
    ///
    /// ```
    /// use glcd::{bus::Parallel, prelude::*};
    ///
    /// let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// let bus = Parallel::write_only(sim.m6800_pins(sim.data_pins()), sim.delay());
    /// Screen::new(Ks0108::new(&profiles::GDM12864A, bus), PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn m6800_pins<Data>(
        &self,
        data: Data,
    ) -> M6800Pins<Data, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin> {
        let lcd = self.lcd();
        let rs = if lcd.has(Wire::Rs) {
            Wire::Rs
        } else {
            Wire::A0
        };
        let cs1 = if lcd.has(Wire::Cs) {
            Wire::Cs
        } else {
            Wire::Cs1
        };
        M6800Pins {
            data,
            rs: self.pin(rs),
            rw: self.pin(Wire::Rw),
            e: self.pin(Wire::E),
            cs1: self.pin(cs1),
            cs2: self.pin(Wire::Cs2),
            cs3: self.pin(Wire::Cs3),
            cs4: self.pin(Wire::Cs4),
            reset: self.pin(Wire::Rst),
        }
    }

    /// The control pins of a bus with E1 and E2, beside `data` as for [`m6800_pins`](Self::m6800_pins).
    pub fn twin_enable_pins<Data>(&self, data: Data) -> TwinEnablePins<Data, Pin> {
        TwinEnablePins {
            data,
            a0: self.pin(Wire::A0),
            rw: self.pin(Wire::Rw),
            e1: self.pin(Wire::E1),
            e2: self.pin(Wire::E2),
            reset: self.pin(Wire::Rst),
        }
    }

    /// The control pins of an 8080 bus, beside `data` as for [`m6800_pins`](Self::m6800_pins).
    ///
    /// ```
    /// use glcd::{bus::Parallel, prelude::*};
    /// use glcd_sim::{Interface, Module, Sim};
    ///
    /// let profile = &profiles::ERC12864_1;
    /// let sim = Sim::new(Module::from(profile).with_interface(Interface::I8080));
    /// let bus = Parallel::read_write(sim.i8080_pins(sim.open_drain_pins()), sim.delay());
    /// Screen::new(St7565::new(profile, bus), PageFrame::<128>::new()).self_test()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn i8080_pins<Data>(&self, data: Data) -> I8080Pins<Data, Pin> {
        I8080Pins {
            data,
            a0: self.pin(Wire::A0),
            wr: self.pin(Wire::Wr),
            rd: self.pin(Wire::Rd),
            cs: self.pin(Wire::Cs),
            reset: self.pin(Wire::Rst),
        }
    }
}
