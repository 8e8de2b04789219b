//! A 1 kHz control loop that never waits for its display, a KS0108 whose frame takes over 10 ms.
//!
//! The time left in each step goes to one small job: drawing a picture, or sending a slice of it.

#![no_std]
#![no_main]

mod heater;

use embedded_hal::digital::OutputPin;
use glcd::bus::{Absent, DataPins, Grounded, M6800Pins, Parallel};
use glcd::prelude::*;
use glcd::{BacklightPin, Backlit};
use glcd_pico::{CRYSTAL_HZ, delay, retry};
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::gpio::Pins;
use rp2040_hal::{Sio, Timer, Watchdog, pac};

use heater::{Heater, STEP_US, STEPS};

/// About half a step on this bus.
const SLICE_BYTES: usize = 32;
const STEPS_BETWEEN_PICTURES: u32 = 8;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut p = pac::Peripherals::take().unwrap();
    let resets = &mut p.RESETS;
    let watchdog = &mut Watchdog::new(p.WATCHDOG);
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ, p.XOSC, p.CLOCKS, p.PLL_SYS, p.PLL_USB, resets, watchdog,
    )
    .unwrap();
    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, resets);
    let timer = Timer::new(p.TIMER, resets, &clocks);

    let lamp = BacklightPin::ActiveHigh(pins.gpio16.into_push_pull_output());
    let mut led = pins.gpio25.into_push_pull_output();
    // High while a step works, for an oscilloscope.
    let mut probe = pins.gpio22.into_push_pull_output();
    let pins = M6800Pins {
        data: DataPins {
            db0: pins.gpio0.into_push_pull_output(),
            db1: pins.gpio1.into_push_pull_output(),
            db2: pins.gpio2.into_push_pull_output(),
            db3: pins.gpio3.into_push_pull_output(),
            db4: pins.gpio4.into_push_pull_output(),
            db5: pins.gpio5.into_push_pull_output(),
            db6: pins.gpio6.into_push_pull_output(),
            db7: pins.gpio7.into_push_pull_output(),
        },
        rs: pins.gpio8.into_push_pull_output(),
        rw: Grounded,
        e: pins.gpio10.into_push_pull_output(),
        cs1: pins.gpio11.into_push_pull_output(),
        cs2: pins.gpio12.into_push_pull_output(),
        cs3: Absent,
        cs4: Absent,
        reset: pins.gpio15.into_push_pull_output(),
    };
    let lcd = Ks0108::new(&profiles::GDM12864A, Parallel::write_only(pins, delay()));
    let mut screen = Screen::new(Backlit::new(lcd, lamp), ExactFrame::<128, 8>::new());
    retry(&mut led, || screen.init());

    let mut heater = Heater::COLD;
    let mut due = timer.get_counter_low();
    for step in 1..=STEPS {
        due = due.wrapping_add(STEP_US);
        while (due.wrapping_sub(timer.get_counter_low()) as i32) > 0 {}
        let Ok(()) = probe.set_high();
        heater.step();

        // Drawing while a picture is half sent loses nothing.
        if step % STEPS_BETWEEN_PICTURES == 0 {
            let Ok(()) = heater.draw(&mut screen);
        } else {
            // The heater matters more than its chart. An error lights the LED, and what was lost
            // goes again in the next slices.
            let has_failed = screen.flush_slice(SLICE_BYTES).is_err();
            let Ok(()) = led.set_state(has_failed.into());
        }
        let Ok(()) = probe.set_low();
    }
    retry(&mut led, || screen.flush());

    loop {
        cortex_m::asm::wfi();
    }
}
