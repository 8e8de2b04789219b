//! Any module on a Raspberry Pi Pico, chosen by `GLCD_PROFILE` when this is built.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::digital::PinState::High;
use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::ExclusiveDevice;
use glcd::bus::{Grounded, M6800Pins, Margin, Parallel, Spi, SpiPins, WritePort};
use glcd::profiles::{Buses, Profile};
use glcd::units::Nanoseconds;
use glcd::{FullFrame, Screen, profile};
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::fugit::RateExtU32;
use rp2040_hal::gpio::{FunctionSpi, PinGroup, Pins};
use rp2040_hal::{Clock, Sio, Timer, Watchdog, pac};

/// A name that no profile has fails the build.
const MODULE: Profile = profile!(env!("GLCD_PROFILE"));

const CRYSTAL_HZ: u32 = 12_000_000;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT_LOADER: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut p = pac::Peripherals::take().unwrap();
    let core = pac::CorePeripherals::take().unwrap();
    let resets = &mut p.RESETS;
    let watchdog = &mut Watchdog::new(p.WATCHDOG);
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ, p.XOSC, p.CLOCKS, p.PLL_SYS, p.PLL_USB, resets, watchdog,
    )
    .unwrap();
    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, resets);

    let mut data = PinGroup::new()
        .add_pin(pins.gpio0.into_push_pull_output())
        .add_pin(pins.gpio1.into_push_pull_output())
        .add_pin(pins.gpio2.into_push_pull_output())
        .add_pin(pins.gpio3.into_push_pull_output())
        .add_pin(pins.gpio4.into_push_pull_output())
        .add_pin(pins.gpio5.into_push_pull_output())
        .add_pin(pins.gpio6.into_push_pull_output())
        .add_pin(pins.gpio7.into_push_pull_output());
    let parallel_pins = M6800Pins {
        data: WholePort(|byte| data.set_u32(byte.into())),
        rs: pins.gpio8.into_push_pull_output(),
        // A 5 V module must never drive these 3.3 V pins.
        rw: Grounded,
        e: pins.gpio10.into_push_pull_output(),
        cs1: pins.gpio11.into_push_pull_output(),
        cs2: pins.gpio12.into_push_pull_output(),
        cs3: pins.gpio13.into_push_pull_output(),
        cs4: pins.gpio14.into_push_pull_output(),
        reset: pins.gpio15.into_push_pull_output(),
    };
    let systick = cortex_m::delay::Delay::new(core.SYST, clocks.system_clock.freq().to_Hz());

    let cs = pins.gpio17.into_push_pull_output_in_state(High);
    let sck = pins.gpio18.into_function::<FunctionSpi>();
    let mosi = pins.gpio19.into_function::<FunctionSpi>();
    let spi = rp2040_hal::Spi::<_, _, _, 8>::new(p.SPI0, (mosi, sck));
    let spi = spi.init(resets, clocks.peripheral_clock.freq(), 4.MHz(), MODE_0);
    let Ok(device) = ExclusiveDevice::new_no_delay(spi, cs);
    let spi_pins = SpiPins {
        a0: pins.gpio20.into_push_pull_output(),
        reset: pins.gpio21.into_push_pull_output(),
    };
    // The HAL's timer counts whole microseconds, so it can return up to one early.
    let timer = Margin {
        delay: Timer::new(p.TIMER, resets, &clocks),
        extra: Nanoseconds(1000),
    };

    let mut buses = Buses::new()
        .with_ks0108(Parallel::write_only(parallel_pins, systick))
        .with_st7565(Spi::new(device, spi_pins, timer));
    let mut frame = FullFrame::<256, 8>::new();
    let mut screen = Screen::new(MODULE.connect(&mut buses).unwrap(), &mut frame);
    glcd_app::run(&mut screen).unwrap();

    loop {
        cortex_m::asm::wfi();
    }
}

/// DB0 to DB7 in one store. It holds a closure because a `PinGroup`'s type is too long to name.
struct WholePort<F: FnMut(u8)>(F);

impl<F: FnMut(u8)> WritePort for WholePort<F> {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        self.0(byte);
        Ok(())
    }
}
