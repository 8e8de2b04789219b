//! A parallel or SPI module on an STM32F103, chosen by a name typed on the serial port.

#![no_std]
#![no_main]

mod console;

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::ExclusiveDevice;
use glcd::bus::{CycleDelay, DataPins, Grounded, M6800Pins, Parallel, Spi, SpiPins};
use glcd::profiles::{self, Board, Part};
use glcd::{BacklightPin, Backlit, Screen};
use panic_halt as _;
use stm32f1xx_hal::gpio::PinState::High;
use stm32f1xx_hal::pac::{self, SPI1};
use stm32f1xx_hal::prelude::*;
use stm32f1xx_hal::rcc::Config;

use console::Console;

/// `asm::delay` counts rounds of two instructions, and the core runs at 72 MHz.
const ROUNDS_HZ: u32 = 72_000_000 / 2;

type Frame = profiles::frame!(FullFrame for each of Part::ALL);

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = pac::Peripherals::take().unwrap();
    let clocks = Config::hse(8.MHz()).sysclk(72.MHz()).pclk1(36.MHz());
    let rcc = &mut p.RCC.freeze(clocks, &mut p.FLASH.constrain().acr);
    let (mut a, mut b) = (p.GPIOA.split(rcc), p.GPIOB.split(rcc));
    // The HAL's delays on TIM timers take nanoseconds for microseconds.
    let mut delay = CycleDelay::<ROUNDS_HZ, _>::new(cortex_m::asm::delay);
    let lamp = BacklightPin::ActiveHigh(a.pa8.into_push_pull_output(&mut a.crh));

    let parallel_pins = M6800Pins {
        data: DataPins {
            db0: b.pb8.into_push_pull_output(&mut b.crh),
            db1: b.pb9.into_push_pull_output(&mut b.crh),
            db2: b.pb10.into_push_pull_output(&mut b.crh),
            db3: b.pb11.into_push_pull_output(&mut b.crh),
            db4: b.pb12.into_push_pull_output(&mut b.crh),
            db5: b.pb13.into_push_pull_output(&mut b.crh),
            db6: b.pb14.into_push_pull_output(&mut b.crh),
            db7: b.pb15.into_push_pull_output(&mut b.crh),
        },
        rs: b.pb5.into_push_pull_output(&mut b.crl),
        rw: Grounded,
        e: b.pb6.into_push_pull_output(&mut b.crl),
        cs1: a.pa0.into_push_pull_output(&mut a.crl),
        cs2: a.pa1.into_push_pull_output(&mut a.crl),
        cs3: a.pa2.into_push_pull_output(&mut a.crl),
        cs4: a.pa3.into_push_pull_output(&mut a.crl),
        reset: b.pb7.into_push_pull_output(&mut b.crl),
    };

    let cs = a.pa4.into_push_pull_output_with_state(&mut a.crl, High);
    let spi = p.SPI1.spi(
        (Some(a.pa5), SPI1::NoMiso, Some(a.pa7)),
        MODE_0.into(),
        2250.kHz(),
        rcc,
    );
    let Ok(device) = ExclusiveDevice::new_no_delay(spi, cs);
    let spi_pins = SpiPins {
        a0: b.pb0.into_push_pull_output(&mut b.crl),
        reset: b.pb1.into_push_pull_output(&mut b.crl),
    };

    let mut board = Board::new()
        .with_parallel(Parallel::write_only(parallel_pins, delay))
        .with_spi(Spi::new(device, spi_pins, delay));

    let tx = a.pa9.into_alternate_push_pull(&mut a.crh);
    let (tx, rx) = p.USART1.serial((tx, a.pa10), 115_200.bps(), rcc).split();
    let mut console = Console { tx, rx };
    let (module, lcd) = loop {
        let module = console.ask_for_module();
        match board.connect(module) {
            Ok(lcd) => break (module, lcd),
            Err(error) => console.say(error),
        }
    };

    let mut frame = Frame::new();
    let mut screen = Screen::new(Backlit::new(lcd, lamp), &mut frame);
    while let Err(error) = glcd_app::run(&mut screen) {
        console.say(error);
        DelayNs::delay_ms(&mut delay, 1000);
    }
    console.say(format_args!("Showing the panel on {}", module.name()));

    loop {
        cortex_m::asm::wfi();
    }
}
