//! Dropped flushes on a real board: transfers that run on, shared lines and timeouts on a clock.

use std::{future::poll_fn, pin::pin, task::Poll};

use embedded_hal_async::delay::DelayNs;
use glcd::{bus::Spi, prelude::*};
use glcd_rig::*;
use glcd_sim::{
    Glass, Hertz, Models, Sim, Wire,
    hal::{block_on, poll_at_most},
};

fn fill(screen: &mut Screen<impl glcd::Panel, impl WholeFrame>, byte: u8) -> Glass {
    let Size { width, height } = screen.size();
    let lit = |y: u32| byte >> (y % 8) & 1 == 1;
    let dots = screen
        .bounding_box()
        .points()
        .map(|at| Pixel(at, lit(at.y as u32).into()));
    screen.draw_iter(dots).unwrap();
    Glass::from_fn(width, height, |_, y| lit(y))
}

/// The wait is too short for this clock, so bytes of picture do become commands.
#[test]
fn the_settings_are_mended_after_a_slow_transfer_ran_on() {
    // As commands: inverse, mirrored, and another start line.
    for byte in [0xa7, 0xa0, 0xa1, 0x55] {
        let sim = Sim::new(SERIAL);
        sim.let_transfers_run_on();
        let bus = Spi::new(sim.spi_device(Hertz(100_000)), sim.spi_pins(), sim.delay());
        let mut screen = Screen::new(St7565::new(SERIAL, bus), Exact::new());
        screen.init().unwrap();
        let picture = fill(&mut screen, byte);
        assert!(poll_at_most(12, screen.flush_async()).is_none());
        let before = sim.counters().commands;
        block_on(screen.flush_async()).unwrap();
        assert!(
            sim.counters().commands - before > 100,
            "no picture became commands"
        );
        assert_eq!(sim.glass(), picture);
    }
}

#[test]
fn modules_on_shared_lines_keep_their_timing_when_flushes_are_dropped() {
    let mut shared = vec![Wire::Rs, Wire::Rw];
    shared.extend(Wire::DATA);
    for own_selects in [false, true] {
        if own_selects {
            shared.push(Wire::E);
        }
        let modules = [&profiles::LM19264A, &profiles::JHD19264A];
        let first = Sim::new(modules[0]);
        let sims = [first.clone(), first.beside(modules[1], &shared)];
        let mut screens = [0, 1].map(|index| {
            Screen::new(
                Ks0108::new(modules[index], sims[index].parallel()),
                Exact::new(),
            )
        });
        screens.iter_mut().for_each(|screen| screen.init().unwrap());
        let mut rng = Rng::new(5);
        for byte in 0..40 {
            let screen = &mut screens[rng.below(2) as usize];
            fill(screen, byte);
            poll_at_most(1 + rng.below(6) as usize, screen.flush_async());
        }
        for (screen, sim) in screens.iter_mut().zip(&sims) {
            let picture = fill(screen, 0x3c);
            block_on(screen.flush_async()).unwrap();
            sim.assert_shows(&picture);
        }
    }
}

fn ends_within(sim: &Sim, microseconds: u32, work: impl Future) -> bool {
    let mut delay = sim.delay();
    let (mut work, mut timeout) = (pin!(work), pin!(delay.delay_us(microseconds)));
    block_on(poll_fn(|context| match timeout.as_mut().poll(context) {
        Poll::Ready(()) => Poll::Ready(false),
        Poll::Pending => work.as_mut().poll(context).map(|_| true),
    }))
}

fn retries_finish(name: &str, microseconds: u32) -> bool {
    let module = profiles::ALL.by_name(name).unwrap();
    let (sim, lcd) = Models::built_in().connect(module).unwrap();
    let mut screen = Screen::new(lcd, Exact::new());
    screen.init().unwrap();
    let picture = fill(&mut screen, 0x18);
    let finished = (0..1500).any(|_| ends_within(&sim, microseconds, screen.flush_async()));
    finished && sim.glass() == picture
}

/// The table in the manual's page on the screen.
#[test]
fn retries_finish_under_the_shortest_timeouts_that_the_manual_states() {
    for (name, microseconds) in [
        ("GDM12864A", 200),
        ("SED1520-122X32", 200),
        ("EA-DOGM128", 500),
        ("PCD8544-84X48", 500),
        ("UC1609-192X64", 500),
        ("SH1106-128X64", 500),
        ("SSD1306-128X64", 500),
        ("T6963C-128X64", 500),
        ("REPRAPDISCOUNT-FULL-GRAPHIC", 6000),
    ] {
        assert!(retries_finish(name, microseconds), "{name}");
    }
}

/// It need only compile.
const _: fn(&mut Screen<profiles::BoardDisplay, Exact>) = |screen| {
    fn is_send(_: impl Send) {}
    is_send(screen.set_contrast_async(3));
    is_send(screen.display_mut().send_commands_async(&[0xe3]));
};
