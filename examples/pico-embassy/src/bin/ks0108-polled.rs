//! A KS0108 module whose busy flag is polled, on pins that turn round.
//!
//! The module drives the data lines at 5 V, so they must pass through a level shifter.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embassy_executor::Spawner;
use embassy_rp::gpio::{Flex, Level, Output};
use glcd::bus::{Absent, CycleDelay, M6800Pins, Parallel, ReadPort, WritePort};
use glcd::profiles::GDM12864A;
use glcd::{BacklightPin, Backlit, FullFrame, Ks0108, Screen};
use glcd_pico_embassy::blink;
use panic_halt as _;

/// `asm::delay` counts rounds of three cycles on this core, which embassy-rp runs at 125 MHz.
const ROUNDS_HZ: u32 = 125_000_000_u32.div_ceil(3);

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());

    let pins = M6800Pins {
        data: FlexPort([
            Flex::new(p.PIN_0),
            Flex::new(p.PIN_1),
            Flex::new(p.PIN_2),
            Flex::new(p.PIN_3),
            Flex::new(p.PIN_4),
            Flex::new(p.PIN_5),
            Flex::new(p.PIN_6),
            Flex::new(p.PIN_7),
        ]),
        e: Output::new(p.PIN_10, Level::Low),
        rs: Output::new(p.PIN_8, Level::Low),
        rw: Output::new(p.PIN_9, Level::Low),
        cs1: Output::new(p.PIN_11, Level::Low),
        cs2: Output::new(p.PIN_12, Level::Low),
        cs3: Absent,
        cs4: Absent,
        reset: Output::new(p.PIN_15, Level::Low),
    };
    // `embassy_time::Delay` counts whole ticks and can end one early, which is longer than a strobe.
    let delay = CycleDelay::<ROUNDS_HZ, _>::new(cortex_m::asm::delay);
    let lcd = Ks0108::new(&GDM12864A, Parallel::read_write(pins, delay));
    let lamp = BacklightPin::ActiveHigh(Output::new(p.PIN_16, Level::Low));
    let mut led = Output::new(p.PIN_25, Level::Low);

    let mut frame = FullFrame::<128, 8>::new();
    let mut screen = Screen::new(Backlit::new(lcd, lamp), &mut frame);
    while screen.self_test().is_err() || glcd_app::run(&mut screen).is_err() {
        blink(&mut led).await;
    }

    // Dropping the pins would let them float.
    core::future::pending().await
}

/// DB0 to DB7, in that order.
struct FlexPort([Flex<'static>; 8]);

impl WritePort for FlexPort {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        for (bit, pin) in self.0.iter_mut().enumerate() {
            pin.set_level(Level::from(byte >> bit & 1 == 1));
            pin.set_as_output();
        }
        Ok(())
    }
}

impl ReadPort for FlexPort {
    fn release(&mut self) -> Result<(), Infallible> {
        self.0.iter_mut().for_each(Flex::set_as_input);
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok(self
            .0
            .iter()
            .rev()
            .fold(0, |byte, pin| byte << 1 | u8::from(pin.is_high())))
    }
}
