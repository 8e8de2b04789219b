//! Every module, from a cold start.

use glcd::prelude::*;
use glcd_rig::{Step::*, *};

#[test]
fn every_module_shows_the_test_picture_and_the_application() {
    for entry in profiles::ALL.iter() {
        let mut rig = Rig::<Exact>::usual(entry);
        rig.run([Init, Draw(Shape::TestPicture), Flush]);
        rig.run([Draw(Shape::Fill(
            rig.screen.bounding_box(),
            BinaryColor::Off,
        ))]);
        glcd_app::draw(&mut rig.screen).unwrap();
        glcd_app::draw(&mut rig.model.picture).unwrap();
        rig.run([Flush]);
        assert_eq!(findings(&rig.sim), [], "{}", rig.label);
    }
}
