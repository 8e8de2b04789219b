//! The oven on a Raspberry Pi Pico, with an ST7565R on SPI and a rotary encoder.

#![no_std]
#![no_main]

use core::cell::RefCell;

use cortex_m::interrupt::{Mutex, free};
use cortex_m_rt::exception;
use embedded_hal_bus::spi::ExclusiveDevice;
use glcd::bus::{Spi, SpiPins};
use glcd::ui::{Button, Encoder, Event, Instant};
use glcd::{BacklightPin, Backlit, prelude::*};
use glcd_pico::{CRYSTAL_HZ, delay, retry};
use heapless::Deque;
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::gpio::{FunctionSpi, Pins};
use rp2040_hal::{Clock, Sio, Watchdog, fugit::RateExtU32, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

/// The time, and the events that the main loop has yet to take.
static INPUT: Mutex<RefCell<(Instant, Deque<Event, 16>)>> =
    Mutex::new(RefCell::new((Instant(0), Deque::new())));

/// Reads the knob every millisecond, so that no click is lost during a flush.
#[exception]
fn SysTick() {
    static mut KNOB: Encoder = Encoder::new();
    static mut BUTTON: Button = Button::new(Event::Select).with_long_press(Event::Back);

    let [a, b, switch] = [2, 3, 4].map(|pin| Sio::read_bank0() >> pin & 1 == 1);
    free(|section| {
        let (now, events) = &mut *INPUT.borrow(section).borrow_mut();
        now.0 = now.0.wrapping_add(1);
        let made = [KNOB.update(a, b, *now), BUTTON.update(!switch, *now)];
        for event in made.into_iter().flatten() {
            _ = events.push_back(event);
        }
    });
}

#[rp2040_hal::entry]
fn main() -> ! {
    let mut p = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut p.RESETS, &mut Watchdog::new(p.WATCHDOG));
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ, p.XOSC, p.CLOCKS, p.PLL_SYS, p.PLL_USB, resets, watchdog,
    );
    let clock = clocks.unwrap().system_clock.freq();
    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, resets);
    pins.gpio2.into_pull_up_input();
    pins.gpio3.into_pull_up_input();
    pins.gpio4.into_pull_up_input();

    let sck = pins.gpio18.into_function::<FunctionSpi>();
    let mosi = pins.gpio19.into_function::<FunctionSpi>();
    let spi = rp2040_hal::Spi::<_, _, _, 8>::new(p.SPI0, (mosi, sck));
    let spi = spi.init(resets, clock, 4.MHz(), embedded_hal::spi::MODE_0);
    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let Ok(device) = ExclusiveDevice::new_no_delay(spi, cs);
    let a0 = pins.gpio20.into_push_pull_output();
    let reset = pins.gpio21.into_push_pull_output();
    let bus = Spi::new(device, SpiPins { a0, reset }, delay());
    let lamp = BacklightPin::ActiveHigh(pins.gpio16.into_push_pull_output());
    let lcd = Backlit::new(St7565::new(&profiles::EA_DOGM128, bus), lamp);
    let mut screen = Screen::new(lcd, ExactFrame::<128, 8>::new());
    let mut led = pins.gpio25.into_push_pull_output();
    retry(&mut led, || screen.init());

    let mut tick = pac::CorePeripherals::take().unwrap().SYST;
    tick.set_clock_source(cortex_m::peripheral::syst::SystClkSource::Core);
    tick.set_reload(clock.to_kHz() - 1);
    tick.clear_current();
    tick.enable_interrupt();
    tick.enable_counter();

    let mut oven = glcd_oven::Oven::new(Instant(0));
    loop {
        let (now, event) = free(|section| {
            let (now, events) = &mut *INPUT.borrow(section).borrow_mut();
            (*now, events.pop_front())
        });
        if let Some(event) = event {
            oven.handle(event, now);
        } else {
            retry(&mut led, || oven.update(&mut screen, now));
            cortex_m::asm::wfi();
        }
    }
}
