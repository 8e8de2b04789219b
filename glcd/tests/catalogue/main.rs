//! Profiles, their checks and their look-up.

mod boards;
mod deprecated;
mod facts;
mod names;
mod odd_heights;
mod st7567_i2c;
mod wiring;

use glcd::{TestPicture, prelude::*, profiles::Entry};
use glcd_rig::{Full, ROTATIONS, Shape, View, connect};
use glcd_sim::Sim;

/// The test picture, whose border reaches the last row, must show in each rotation.
#[track_caller]
fn assert_turns(sim: &Sim, entry: Entry) {
    let mut screen = Screen::new(connect(entry, sim), Full::new());
    screen.init().unwrap();
    for rotation in ROTATIONS {
        screen.set_rotation(rotation);
        screen.render(|canvas| TestPicture.draw(canvas)).unwrap();
        let (width, height) = sim.lcd().module().size();
        let picture = match rotation {
            Rotation::Deg0 | Rotation::Deg180 => Shape::TestPicture.upright(width, height),
            Rotation::Deg90 | Rotation::Deg270 => Shape::TestPicture.upright(height, width),
        };
        assert_eq!(
            sim.glass(),
            View::turned(rotation).of(&picture),
            "{entry:?}, {rotation:?}"
        );
    }
}
