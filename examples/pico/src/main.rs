//! A module on a Raspberry Pi Pico, chosen by `GLCD_PROFILE` when this is built.

#![no_std]
#![no_main]

mod i2c;

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};
use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::ExclusiveDevice;
use glcd::bus::{
    ActiveHigh, Grounded, I2cBus, Interface, M6800Pins, Parallel, Spi, SpiPins, ThreeWire,
    WritePort,
};
use glcd::profiles::{self, Board, Part};
use glcd::{BacklightPin, Backlit, PageDisplay, Screen};
use glcd_pico::{CRYSTAL_HZ, delay, retry};
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::fugit::RateExtU32;
use rp2040_hal::gpio::{FunctionSpi, PinGroup, Pins};
use rp2040_hal::{Clock, I2C, Sio, Watchdog, pac};

/// Looked up while this is built, so only one bus and one driver are linked.
const MODULE: Part = match profiles::named(env!("GLCD_PROFILE")) {
    Ok(module) => module,
    Err(_) => panic!("unknown module name in GLCD_PROFILE: `glcd list` has the names"),
};
const BUS: Interface = match MODULE.interfaces() {
    [] => Interface::Spi,
    [
        usual @ (Interface::M6800 | Interface::I2c | Interface::Spi | Interface::ThreeWire),
        ..,
    ] => *usual,
    _ => panic!("this example does not wire that module's bus"),
};

/// Slow enough for jumper wires.
const SPI_HZ: u32 = 4_000_000;

type Frame = profiles::frame!(FullFrame for each of &[MODULE]);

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
    let clock = clocks.system_clock.freq();
    let lamp = pins.gpio16.into_push_pull_output();
    let led = pins.gpio25.into_push_pull_output();

    match BUS {
        Interface::M6800 => {
            let mut data = PinGroup::new()
                .add_pin(pins.gpio0.into_push_pull_output())
                .add_pin(pins.gpio1.into_push_pull_output())
                .add_pin(pins.gpio2.into_push_pull_output())
                .add_pin(pins.gpio3.into_push_pull_output())
                .add_pin(pins.gpio4.into_push_pull_output())
                .add_pin(pins.gpio5.into_push_pull_output())
                .add_pin(pins.gpio6.into_push_pull_output())
                .add_pin(pins.gpio7.into_push_pull_output());
            let pins = M6800Pins {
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
            let mut board = Board::new().with_parallel(Parallel::write_only(pins, delay()));
            show(board.connect(MODULE).unwrap(), lamp, led)
        }
        Interface::I2c => {
            let (sda, scl) = (pins.gpio26.reconfigure(), pins.gpio27.reconfigure());
            let i2c = i2c::Writer(I2C::i2c1(p.I2C1, sda, scl, 400.kHz(), resets, clock));
            let bus = I2cBus::new(i2c, delay()).with_reset(pins.gpio21.into_push_pull_output());
            show(
                Board::new().with_i2c(bus).connect(MODULE).unwrap(),
                lamp,
                led,
            )
        }
        serial => {
            let sck = pins.gpio18.into_function::<FunctionSpi>();
            let mosi = pins.gpio19.into_function::<FunctionSpi>();
            let spi = rp2040_hal::Spi::<_, _, _, 8>::new(p.SPI0, (mosi, sck));
            let reset = pins.gpio21.into_push_pull_output();
            if serial == Interface::ThreeWire {
                let cs = ActiveHigh(pins.gpio17.into_push_pull_output_in_state(Low));
                let spi = spi.init(resets, clock, 1.MHz(), MODE_0);
                let Ok(device) = ExclusiveDevice::new_no_delay(spi, cs);
                let bus = ThreeWire::new(device, delay()).with_reset(reset);
                show(
                    Board::new().with_three_wire(bus).connect(MODULE).unwrap(),
                    lamp,
                    led,
                )
            } else {
                let cs = pins.gpio17.into_push_pull_output_in_state(High);
                let limit = MODULE.spi_clock_limit().map_or(SPI_HZ, |limit| limit.0);
                let spi = spi.init(resets, clock, SPI_HZ.min(limit).Hz(), MODE_0);
                let Ok(device) = ExclusiveDevice::new_no_delay(spi, cs);
                let a0 = pins.gpio20.into_push_pull_output();
                let bus = Spi::new(device, SpiPins { a0, reset }, delay());
                show(
                    Board::new().with_spi(bus).connect(MODULE).unwrap(),
                    lamp,
                    led,
                )
            }
        }
    }
}

fn show(lcd: impl PageDisplay, lamp: impl OutputPin, mut led: impl OutputPin) -> ! {
    let mut frame = Frame::new();
    let lcd = Backlit::new(lcd, BacklightPin::ActiveHigh(lamp));
    let mut screen = Screen::new(lcd, &mut frame);
    retry(&mut led, || glcd_app::run(&mut screen));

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
