//! An ST7565R flushed by DMA, on an SPI bus that it shares with a row of LEDs.

#![no_std]
#![no_main]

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
use glcd::{AsyncPageDisplay, FullFrame, Screen, St7565};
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

    join(show(lcd), chase(led_device)).await;
}

/// Shows the picture, then sends it and every setting again each second, against electrical noise.
async fn show(lcd: impl AsyncPageDisplay) -> ! {
    let mut frame = FullFrame::<128, 8>::new();
    let mut screen = Screen::new(lcd, &mut frame);
    screen.init_async().await.unwrap();
    screen.render_async(glcd_app::draw).await.unwrap();
    loop {
        Timer::after_secs(1).await;
        screen.refresh_async().await.unwrap();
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
