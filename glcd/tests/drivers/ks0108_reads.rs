//! A KS0108 on a bus that turns round: polling, status and read-back.

use glcd::bus::ReadWrite;
use glcd::prelude::*;
use glcd::{Error, Feature, Quantity};
use glcd_sim::{Fault, Hertz, Level, Module, Oscillator, ParallelBus, Sim, Time, Wire};

use glcd_rig::{Step::*, *};

fn readable() -> (Sim, Screen<Ks0108<ParallelBus<ReadWrite>>, Full>) {
    let sim = Sim::new(PAIR);
    let mut screen = Screen::new(Ks0108::new(PAIR, sim.readable_parallel()), Full::new());
    Shape::Dots(1).draw(&mut screen).unwrap();
    screen.init().unwrap();
    (sim, screen)
}

#[test]
fn polling_keeps_up_with_a_chip_far_slower_than_its_profile_says() {
    let slow = Module::from(NARROW_PAIR).with_oscillator(Oscillator::At(Hertz(60_000)));
    Rig::<Full>::on(slow, NARROW_PAIR, Wiring::ReadablePort).started();
}

#[test]
fn a_chip_that_never_gets_ready_is_named_in_bounded_time() {
    for (fault, wiring, named) in [
        (
            Fault::Stuck(Wire::Db7, Level::High),
            Wiring::ReadablePort,
            0,
        ),
        (Fault::Stuck(Wire::Rst, Level::Low), Wiring::ReadablePort, 0),
        (Fault::DeadChip(1), Wiring::OpenDrain, 1),
    ] {
        let mut rig = Rig::<Full>::new(PAIR, wiring).started();
        rig.sim.lcd().inject(fault);
        for step in [Refresh, Sleep, Init] {
            let (before, outcome) = (rig.sim.counters(), rig.attempt(step));
            assert!(
                matches!(outcome, Err(Error::Timeout { chip, .. }) if chip == named),
                "{fault:?}: {outcome:?}"
            );
            assert!((rig.sim.counters() - before).elapsed < Time::from_ms(20));
        }
        rig.sim.lcd().repair();
        rig.run([Init]);
    }
}

#[test]
fn the_status_tells_busy_on_and_reset_apart() {
    let (sim, mut screen) = readable();
    let status = |screen: &mut Screen<Ks0108<_>, _>| {
        let status = screen.display_mut().status(1).unwrap();
        (status.busy, status.on, status.in_reset)
    };
    let pause = || embedded_hal::delay::DelayNs::delay_us(&mut sim.delay(), 20);
    pause();
    assert_eq!(status(&mut screen), (false, true, false));

    screen.set_display_on(false).unwrap();
    assert_eq!(status(&mut screen), (true, false, false));
    pause();
    assert_eq!(status(&mut screen), (false, false, false));

    sim.lcd().inject(Fault::Stuck(Wire::Rst, Level::Low));
    assert_eq!(status(&mut screen), (false, false, true));
    sim.assert_clean();
}

#[test]
fn ram_reads_back_as_the_glass_shows_it_and_the_next_flush_lands_right() {
    let (sim, mut screen) = readable();
    let glass = sim.glass();
    for (chip, page, column) in [(0, 0, 0), (1, 7, 0), (1, 3, 41), (0, 7, 63)] {
        let mut bytes = vec![0; 64 - usize::from(column)];
        screen
            .display_mut()
            .read_ram(chip, page, column, &mut bytes)
            .unwrap();
        let (left, top) = (u32::from(64 * chip + column), u32::from(8 * page));
        let read = glcd_sim::Glass::from_fn(bytes.len() as u32, 8, |x, y| {
            bytes[x as usize] >> y & 1 == 1
        });
        assert_eq!(read, glass.crop(left, top, read.width(), 8));
    }
    screen
        .render(|canvas| Shape::TestPicture.draw(canvas))
        .unwrap();
    sim.assert_shows(&Shape::TestPicture.upright(128, 64));
    sim.assert_clean();
}

#[test]
fn reads_that_cannot_be_made_are_refused() {
    let (sim, mut screen) = readable();
    let (lcd, before) = (screen.display_mut(), sim.counters());
    assert_eq!(lcd.status(2), over(Quantity::Chip, 2, 1));
    assert_eq!(lcd.read_ram(0, 8, 0, &mut [0]), over(Quantity::Page, 8, 7));
    assert_eq!(
        lcd.read_ram(0, 0, 62, &mut [0; 3]),
        over(Quantity::Column, 64, 63)
    );

    let mut write_only = Ks0108::new(PAIR, sim.parallel());
    assert_eq!(
        write_only.status(0),
        Err(Error::Unsupported(Feature::Reading))
    );
    assert_eq!(
        write_only.read_ram(0, 0, 0, &mut [0]),
        Err(Error::Unsupported(Feature::Reading))
    );
    assert_eq!(sim.counters(), before);
}
