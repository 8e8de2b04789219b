//! What async calls cost, and how they meet a timeout.

use std::future::poll_fn;
use std::pin::pin;
use std::task::Poll;

use embedded_hal_async::delay::DelayNs;
use glcd::AsyncPageDisplay;
use glcd::prelude::*;
use glcd::st7565::Command;
use glcd_sim::hal::block_on;
use glcd_sim::{Glass, Sim};

use glcd_rig::*;

#[test]
fn a_frame_goes_out_in_long_transfers() {
    fn bytes_per_transfer(sim: &Sim, lcd: impl AsyncPageDisplay) -> u64 {
        let mut screen = Screen::new(lcd, Paged::new());
        block_on(screen.init_async()).unwrap();
        let before = sim.counters();
        block_on(screen.render_async(|canvas| Shape::Dots(1).draw(canvas))).unwrap();
        sim.assert_shows(&Shape::Dots(1).upright(128, 64));
        let cost = sim.counters() - before;
        cost.serial_bytes / cost.transfers
    }
    let (pair, cog) = (Sim::new(PAIR), Sim::new(XRDG));
    // A page of 128 bytes after three of address.
    assert_eq!(bytes_per_transfer(&cog, St7565::new(XRDG, cog.spi())), 65);
    assert!(bytes_per_transfer(&pair, Ks0108::new(PAIR, Wiring::mcp23017(&pair))) > 100);
}

#[test]
fn commands_and_ram_can_be_sent_async() {
    let sim = Sim::new(XRDG);
    let mut screen = Screen::new(St7565::new(XRDG, sim.spi()), Full::new());
    block_on(screen.init_async()).unwrap();
    block_on(screen.display_mut().write_ram_async(0, 1, &[0b01, 0b10])).unwrap();
    block_on(screen.display_mut().send_async(Command::Inverted(true))).unwrap();
    assert_eq!(sim.glass().crop(0, 0, 4, 2), Glass::from_art("#.## ##.#"));
    sim.assert_clean();
}

#[test]
fn a_flush_beats_a_long_timeout_and_not_a_short_one() {
    fn in_time(sim: &Sim, lcd: impl AsyncPageDisplay, timeout_us: u32) -> bool {
        let mut screen = Screen::new(lcd, Full::new());
        block_on(screen.init_async()).unwrap();
        Shape::Dots(1).draw(&mut screen).unwrap();
        let mut delay = sim.delay();
        let (mut timeout, mut flush) =
            (pin!(delay.delay_us(timeout_us)), pin!(screen.flush_async()));
        block_on(poll_fn(|context| match timeout.as_mut().poll(context) {
            Poll::Ready(()) => Poll::Ready(false),
            Poll::Pending => flush.as_mut().poll(context).map(|outcome| outcome.is_ok()),
        }))
    }
    for (timeout_us, expected) in [(50_000, true), (500, false)] {
        let (pair, cog) = (Sim::new(PAIR), Sim::new(XRDG));
        assert_eq!(
            in_time(&pair, Ks0108::new(PAIR, pair.parallel()), timeout_us),
            expected
        );
        assert_eq!(
            in_time(&cog, St7565::new(XRDG, cog.spi()), timeout_us),
            expected
        );
    }
}
