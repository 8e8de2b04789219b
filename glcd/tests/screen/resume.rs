//! A new screen takes over a running module.

use glcd::{BacklightPwm, Backlit, Error, prelude::*, profiles::Entry, units::Percent};
use glcd_rig::*;
use glcd_sim::Sim;

fn takes_over<D: PageDisplay, B: Buffer + Default>(
    connect: fn(Entry, &Sim) -> D,
    resume: fn(&mut Screen<D, B>),
) {
    for profile in [PAIR.entry(), SERIAL.entry()] {
        let (sim, mut old) = start::<Full>(profile);
        old.set_rotation(Rotation::Deg180);
        let everywhere = old.bounding_box();
        old.render(|canvas| noise(canvas, everywhere, 1)).unwrap();
        let picture = sim.glass();

        let mut new = Screen::new(connect(profile, &sim), B::default());
        new.set_rotation(Rotation::Deg180);
        let before = sim.lcd().now();
        resume(&mut new);
        sim.assert_shows(&picture);
        let taken = sim.lcd().now() - before;
        assert!(
            taken < glcd_sim::Time::from_ms(1),
            "too slow to have had no reset: {taken}"
        );

        // The new frame is blank, but RAM is not.
        new.render(|_| Ok(())).unwrap();
        assert!(sim.glass().is_blank());
    }
}

#[test]
fn the_picture_stays_until_the_next_flush() {
    takes_over::<_, Exact>(connect, |screen| screen.resume().unwrap());
    takes_over::<_, Full>(connect, |screen| screen.resume().unwrap());
    takes_over::<_, PageFrame<128>>(connect, |screen| screen.resume().unwrap());
    #[cfg(feature = "async")]
    takes_over::<_, Exact>(connect_async, |screen| {
        glcd_sim::hal::block_on(screen.resume_async()).unwrap()
    });
}

#[test]
fn a_sleeping_module_and_its_light_wake() {
    let (sim, mut old) = start::<Full>(SERIAL);
    old.render(|canvas| canvas.clear(BinaryColor::On)).unwrap();
    old.sleep().unwrap();
    let lcd = Backlit::new(
        connect(SERIAL, &sim),
        BacklightPwm::ActiveHigh(sim.backlight()),
    );
    let mut new = Screen::new(lcd, Full::new());
    new.set_backlight(Percent(30)).unwrap();
    new.resume().unwrap();
    assert!(sim.glass().dot(5, 5));
    assert_eq!(sim.lcd().backlight(), Percent(30));
}

#[test]
fn a_buffer_that_is_too_small_is_refused() {
    let sim = Sim::new(PAIR);
    let mut screen = Screen::new(connect(PAIR, &sim), FullFrame::<64, 8>::new());
    assert!(matches!(screen.resume(), Err(Error::BufferTooSmall { .. })));
    assert_eq!(screen.flush_slice(16), Err(Error::NotStarted));
}
