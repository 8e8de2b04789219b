//! Getting the picture back out, drawing before start-up, and drawing that can fail.

use std::{convert::Infallible, sync::Mutex};

use embedded_graphics::image::GetPixel;
use glcd::{Capabilities, Geometry, Panel, RenderError, prelude::*};
use glcd_rig::*;
use glcd_sim::Sim;
use u8g2_fonts::{
    FontRenderer, fonts,
    types::{FontColor, VerticalPosition},
};

fn comes_back_as_drawn<B: WholeFrame + Default>() {
    for profile in [PAIR.entry(), SERIAL.entry()] {
        for (rows, inverted) in [(13, false), (0, true), (-8, true)] {
            let (sim, mut screen) = start::<B>(profile);
            let everywhere = screen.bounding_box();
            noise(&mut screen, everywhere, 1).unwrap();
            screen.scroll(rows);
            screen.flush().unwrap();
            let expected = sim.glass();
            screen.set_inverted(inverted);
            screen.flush().unwrap();

            let (lcd, frame) = screen.release();
            Screen::new(lcd, frame).init().unwrap();
            sim.assert_shows(&expected);
        }
    }
}

#[test]
fn a_released_frame_is_neither_scrolled_nor_inverted() {
    comes_back_as_drawn::<Full>();
    comes_back_as_drawn::<Exact>();
}

#[test]
fn a_screenshot_is_what_the_viewer_sees() {
    for profile in [PAIR.entry(), SERIAL.entry()] {
        let (_, mut screen) = start::<Full>(profile);
        let (mut model, mut rng) = (Model::new(screen.size()), Rng::new(5));
        for rotation in [ROTATIONS; 2].concat() {
            model.edit(&mut screen, Step::Rotate(rotation));
            (0..20).for_each(|_| model.scribble(&mut screen, &mut rng));
            let (bytes, width) = (Vec::from_iter(screen.screenshot()), screen.size().width);
            assert_eq!(bytes.len(), 1024);
            for dot in screen.bounding_box().points() {
                let (x, y) = (dot.x as u32, dot.y as u32);
                assert_eq!(
                    bytes[(y / 8 * width + x) as usize] >> (y % 8) & 1 == 1,
                    model.shown(x, y)
                );
            }
        }
    }
}

struct Glass;

impl Panel for Glass {
    type HalError = Infallible;

    fn geometry(&self) -> Geometry {
        Geometry::new(96, 4)
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::NONE
    }
}

#[test]
fn a_screen_can_be_a_static() {
    static SCREEN: Mutex<Screen<Glass, Full>> = Mutex::new(Screen::new(Glass, Full::new()));
    let mut screen = SCREEN.lock().unwrap();
    let corner = Point::new(95, 31);
    assert_eq!(screen.size(), Size::new(96, 32));
    assert_eq!(screen.pixel(corner), Some(BinaryColor::Off));
    assert_eq!(screen.pixel(Point::new(96, 0)), None);
    Pixel(corner, BinaryColor::On).draw(&mut *screen).unwrap();

    let (glass, frame) = std::mem::replace(&mut *screen, Screen::new(Glass, Full::new())).release();
    assert_eq!(
        Screen::new(glass, frame).pixel(corner),
        Some(BinaryColor::On)
    );
}

#[test]
fn what_is_drawn_and_set_before_init_shows() {
    // As in the first release, drawing asks nothing of `D`.
    fn draw<D>(screen: &mut Screen<D, impl WholeFrame>) {
        Pixel(Point::zero(), BinaryColor::On).draw(screen).unwrap();
    }
    let sim = Sim::new(SERIAL);
    let mut screen = Screen::new(connect(SERIAL, &sim), Exact::new());
    assert_eq!(
        screen.contrast(),
        screen.capabilities().contrast.map(|range| range.default)
    );
    screen.set_contrast(19).unwrap();
    draw(&mut screen);
    screen.scroll(-3);
    screen.init().unwrap();
    assert!(sim.glass().dot(0, 3));
    assert_eq!(screen.contrast(), Some(19));
}

#[test]
fn a_render_passes_on_the_error_of_its_drawing() {
    let font = FontRenderer::new::<fonts::u8g2_font_helvR08_tr>();
    let (sim, mut screen) = start::<PageFrame<128>>(PAIR);
    let mut write = |text: &str| {
        screen.try_render(|canvas| {
            let ink = FontColor::Transparent(BinaryColor::On);
            font.render(
                text,
                Point::new(0, 9),
                VerticalPosition::Baseline,
                ink,
                canvas,
            )?;
            Ok::<(), u8g2_fonts::Error<Infallible>>(())
        })
    };
    let missing = write("A温");
    assert!(matches!(
        missing,
        Err(RenderError::Draw(u8g2_fonts::Error::GlyphNotFound('温')))
    ));
    assert!(sim.glass().is_blank());
    write("A").unwrap();
    assert!(!sim.glass().is_blank());

    sim.fail_operation(0, glcd_sim::hal::Strike::Before);
    assert!(matches!(
        write("B"),
        Err(RenderError::Display(glcd::Error::Hal(_)))
    ));
}
