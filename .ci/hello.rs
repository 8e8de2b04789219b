//! A newcomer's first program, which `.ci/package` builds outside the checkout.

use embedded_graphics::primitives::{Circle, Primitive, PrimitiveStyle};
use glcd::prelude::*;
use glcd::text::fonts::ascii::FONT_6X10;
use glcd_sim::Sim;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for name in ["GDM12864A", "XRDG-G12864B2FDTGWSNN-10"] {
        let profile = profiles::by_name(name)?;
        let sim = Sim::new(profile);
        let mut screen = Screen::new(
            profile.connect(&mut sim.buses())?,
            FullFrame::<128, 8>::new(),
        );
        screen.init()?;
        FONT_6X10.draw(&mut screen, "Hello", Point::new(4, 11), DrawMode::Set);
        Circle::with_center(Point::new(96, 32), 21)
            .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
            .draw(&mut screen)?;
        screen.flush()?;

        sim.assert_clean();
        let glass = sim.glass();
        assert!(!glass.crop(4, 0, 30, 16).is_blank(), "no text:\n{glass}");
        assert!(
            glass.dot(96, 32) && !glass.dot(64, 32),
            "no circle:\n{glass}"
        );
        println!("Hello on a simulated {name}");
    }
    Ok(())
}
