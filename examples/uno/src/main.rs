//! A KS0108 module on an Arduino Uno, drawn one page at a time, with fonts and pictures in flash.

#![no_std]
#![no_main]
#![feature(asm_experimental_arch)]

mod board;
mod flash;

use avr_device::atmega328p::Peripherals;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use glcd::bus::{Absent, CycleDelay, Grounded, M6800Pins, Parallel};
use glcd::profiles::GDM12864A;
use glcd::{Ks0108, Screen, SummedFrame};
use glcd_app::assets::{Assets, DEGREE, DIGITS, FLAME, SMALL};
use panic_halt as _;

use board::{DataPort, Pin};
use flash::{Flash, in_flash};

const ASSETS: Assets<Flash> = Assets::new(
    in_flash!(SMALL),
    in_flash!(DIGITS),
    in_flash!(FLAME),
    in_flash!(DEGREE),
);

#[avr_device::entry]
fn main() -> ! {
    let p = Peripherals::take().unwrap();
    // Some boot loaders leave the UART on, and it would keep D0 and D1.
    p.USART0.ucsr0b().reset();

    let pins = M6800Pins {
        e: Pin::<9>::new(&p.PORTB),
        data: DataPort::new(p.PORTD),
        rs: Pin::<8>::new(&p.PORTB),
        rw: Grounded,
        cs1: Pin::<10>::new(&p.PORTB),
        cs2: Pin::<11>::new(&p.PORTB),
        cs3: Absent,
        cs4: Absent,
        reset: Pin::<12>::new(&p.PORTB),
    };
    let mut delay = CycleDelay::<16_000_000, _>::new(avr_device::asm::delay_cycles);
    let lcd = Ks0108::new(&GDM12864A, Parallel::write_only(pins, delay));
    let mut led = Pin::<13>::new(&p.PORTB);

    // One page, and a checksum for each tile, so that a new picture sends only what changed.
    let mut frame = SummedFrame::<128, 8, 1>::new();
    let mut screen = Screen::new(lcd, &mut frame);
    let mut show = || {
        screen.init()?;
        screen.render(|surface| glcd_app::draw_with(surface, &ASSETS))
    };
    while show().is_err() {
        for is_lit in [true, false] {
            let Ok(()) = led.set_state(is_lit.into());
            delay.delay_ns(250_000_000);
        }
    }

    p.CPU.smcr().write(|w| w.se().set_bit());
    loop {
        avr_device::asm::sleep();
    }
}
