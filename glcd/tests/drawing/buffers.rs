//! What each kind of buffer sends, and refuses.

use glcd::{Error, prelude::*, text::fonts::ascii::FONT_6X10};
use glcd_rig::{Exact, Full, PAIR, XRDG, connect, flush_cost, start};
use glcd_sim::Sim;

#[test]
fn a_buffer_that_is_too_small_is_refused_before_the_bus_is_touched() {
    let sim = Sim::new(PAIR);
    let mut screen = Screen::new(connect(PAIR, &sim), FullFrame::<128, 4>::new());
    screen
        .fill_solid(&screen.bounding_box(), BinaryColor::On)
        .unwrap();
    assert_eq!(
        screen.init(),
        Err(Error::BufferTooSmall {
            needed: 1024,
            given: 512
        })
    );
    assert_eq!(screen.flush(), Err(Error::NotStarted));

    let mut screen = Screen::new(screen.release().0, PageFrame::<100>::new());
    assert_eq!(
        screen.init(),
        Err(Error::BufferTooSmall {
            needed: 128,
            given: 100
        })
    );
    assert_eq!(screen.render(|_| Ok(())), Err(Error::NotStarted));
    assert_eq!(sim.counters().hal_operations, 0);
}

#[test]
fn an_exact_frame_sends_only_real_differences() {
    let (sim, mut screen) = start::<Exact>(XRDG);
    let mut show = |clock: &str| {
        screen.clear(BinaryColor::Off).unwrap();
        FONT_6X10.draw(&mut screen, clock, Point::new(40, 33), DrawMode::Set);
        flush_cost(&sim, &mut screen)
    };
    assert!(show("12:34:56") > 60);
    assert_eq!(show("12:34:56"), 0);
    assert!((1..=16).contains(&show("12:34:57")));
}

#[test]
fn a_frame_with_marks_sends_only_what_was_drawn_on() {
    let (sim, mut screen) = start::<Full>(XRDG);
    assert_eq!(flush_cost(&sim, &mut screen), 0);
    screen
        .fill_solid(
            &Rectangle::new(Point::new(10, 9), Size::new(5, 3)),
            BinaryColor::On,
        )
        .unwrap();
    assert_eq!(flush_cost(&sim, &mut screen), 3 + 5);
    assert_eq!(flush_cost(&sim, &mut screen), 0);
}

#[test]
fn what_was_drawn_before_init_shows_after_it() {
    fn shows<B: WholeFrame>(buffer: B) -> bool {
        let sim = Sim::new(PAIR);
        let mut screen = Screen::new(connect(PAIR, &sim), buffer);
        Pixel(Point::new(70, 20), BinaryColor::On)
            .draw(&mut screen)
            .unwrap();
        screen.init().unwrap();
        sim.glass().dot(70, 20)
    }
    assert!(shows(Full::new()));
    assert!(shows(Exact::new()));
}
