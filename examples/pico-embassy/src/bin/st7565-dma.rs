//! An ST7565R flushed by DMA, on an SPI bus that it shares with a row of LEDs.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embassy_embedded_hal::shared_bus::asynch::spi::SpiDevice;
use embassy_executor::Spawner;
use embassy_futures::join::join;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::peripherals::DMA_CH0;
use embassy_rp::{bind_interrupts, dma, spi};
use embassy_sync::blocking_mutex::raw::NoopRawMutex;
use embassy_sync::mutex::Mutex;
use embassy_time::{Delay, Timer};
use glcd::bus::{Spi, SpiPins};
use glcd::profiles::XRDG_G12864B2FDTGWSNN_10;
use glcd::{AsyncPageDisplay, BacklightPin, Backlit, Error, FullFrame, Screen, St7565};
use glcd_pico_embassy::blink;
use panic_halt as _;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let p = embassy_rp::init(Default::default());

    let mut config = spi::Config::default();
    config.frequency = 8_000_000;
    let bus = spi::Spi::new_txonly(p.SPI0, p.PIN_18, p.PIN_19, p.DMA_CH0, Irqs, config);
    let bus = Mutex::<NoopRawMutex, _>::new(bus);
    let lcd_device = SpiDevice::new(&bus, Output::new(p.PIN_17, Level::High));
    let led_device = SpiDevice::new(&bus, Output::new(p.PIN_22, Level::High));

    let pins = SpiPins {
        a0: Output::new(p.PIN_20, Level::Low),
        reset: Output::new(p.PIN_21, Level::Low),
    };
    let lcd = St7565::new(&XRDG_G12864B2FDTGWSNN_10, Spi::new(lcd_device, pins, Delay));
    let lamp = BacklightPin::ActiveHigh(Output::new(p.PIN_16, Level::Low));
    let led = Output::new(p.PIN_25, Level::Low);

    join(
        keep_showing(Backlit::new(lcd, lamp), led),
        chase(led_device),
    )
    .await;
}

/// Starts the display again after any error.
async fn keep_showing(lcd: impl AsyncPageDisplay, mut led: Output<'_>) -> ! {
    let mut frame = FullFrame::<128, 8>::new();
    let mut screen = Screen::new(lcd, &mut frame);
    loop {
        let Err(_) = show(&mut screen).await;
        blink(&mut led).await;
    }
}

/// Shows the picture, then sends it and every setting again each second, against electrical noise.
async fn show<D: AsyncPageDisplay>(
    screen: &mut Screen<D, &mut FullFrame<128, 8>>,
) -> Result<Infallible, Error<D::HalError>> {
    screen.init_async().await?;
    screen.render_async(glcd_app::draw).await?;
    loop {
        Timer::after_secs(1).await;
        screen.refresh_async().await?;
    }
}

/// Runs a light along a 74HC595's outputs. It gets the bus between any two of the display's transfers.
async fn chase(mut leds: impl embedded_hal_async::spi::SpiDevice) -> ! {
    let mut lit = 1_u8;
    loop {
        leds.write(&[lit]).await.unwrap();
        lit = lit.rotate_left(1);
        Timer::after_millis(125).await;
    }
}
