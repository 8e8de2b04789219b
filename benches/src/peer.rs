//! The st7565 crate, set up for the same module on the same board.

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::SpiDevice;
use st7565::modes::GraphicsMode;
use st7565::types::{BoosterRatio, PowerControlMode};
use st7565::{DisplaySpecs, GraphicsPageBuffer, ST7565};

use crate::board::{self, Delay};
use crate::plain;
use crate::span::{Span, measure, must};
use crate::spi::Spi;
use crate::workload::{CLOCK, CLOCK_BEFORE};

pub type Buffer = GraphicsPageBuffer<128, 8>;
pub type Display<'a> = ST7565<Interface, Xrdg, GraphicsMode<'a, 128, 8>, 128, 64, 8>;

/// Starts the display, cleared.
pub fn start(buffer: &mut Buffer) -> Display<'_> {
    board::start_spi();
    let mut display = ST7565::new(Interface, Xrdg).into_graphics_mode(buffer);
    must(display.reset(&mut board::spi_reset(), &mut Delay));
    must(display.flush());
    must(display.set_display_on(true));
    display
}

/// Spans 2 and 6, on a cleared display.
pub fn frame_and_tick(display: &mut Display) {
    must(plain::noise_frame(display));
    measure(Span::Frame, display, Display::flush);

    must(tick(display, CLOCK_BEFORE));
    measure(Span::TickPlain, display, |display| tick(display, CLOCK));
}

pub fn tick(display: &mut Display, clock: &str) -> Result<(), DisplayError> {
    let Ok(()) = plain::tick(display, clock);
    display.flush()
}

/// XRDG-G12864B2FDTGWSNN-10.
pub struct Xrdg;

impl DisplaySpecs<128, 64, 8> for Xrdg {
    const FLIP_ROWS: bool = true;
    const FLIP_COLUMNS: bool = false;
    const INVERTED: bool = false;
    const BIAS_MODE_1: bool = false;
    const POWER_CONTROL: PowerControlMode = PowerControlMode {
        booster_circuit: true,
        voltage_regulator_circuit: true,
        voltage_follower_circuit: true,
    };
    const VOLTAGE_REGULATOR_RESISTOR_RATIO: u8 = 6;
    const ELECTRONIC_VOLUME: u8 = 30;
    const BOOSTER_RATIO: BoosterRatio = BoosterRatio::StepUp2x3x4x;
    const COLUMN_OFFSET: u8 = 0;
}

/// Leaner than display-interface-spi, so that the peer pays for no format it never sends.
pub struct Interface;

impl Interface {
    fn send(a0: PinState, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = data else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        let Ok(()) = board::a0().set_state(a0);
        let Ok(()) = Spi.write(bytes);
        Ok(())
    }
}

impl WriteOnlyDataCommand for Interface {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        Self::send(PinState::Low, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        Self::send(PinState::High, data)
    }
}
