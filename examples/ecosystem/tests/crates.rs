//! Each crate draws on a simulated ST7565R, whose glass must show what the same calls draw on plain dots.

use std::convert::Infallible;

use embedded_graphics::mono_font::ascii::FONT_6X10 as MONO_6X10;
use embedded_graphics::primitives::{Circle, Primitive, PrimitiveStyle};
use embedded_graphics::text::Text;
use embedded_layout::{layout::linear::LinearLayout, prelude::*};
use embedded_menu::Menu;
use embedded_menu::interaction::{Action, Interaction, Navigation};
use embedded_text::{TextBox, alignment::HorizontalAlignment};
use glcd::prelude::*;
use glcd::text::{TextStyle, fonts::ascii::FONT_6X10};
use glcd_sim::{Glass, SerialBus, Sim};
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ratatui_core::{style::Stylize, terminal::Terminal, text::Line};

type Lcd = St7565<SerialBus>;

fn start<B: Buffer>(buffer: B) -> (Sim, Screen<Lcd, B>) {
    let sim = Sim::new(&profiles::EA_DOGM128);
    let mut screen = Screen::new(St7565::new(&profiles::EA_DOGM128, sim.spi()), buffer);
    screen.init().unwrap();
    (sim, screen)
}

#[track_caller]
fn assert_shows(sim: &Sim, draw: impl FnOnce(&mut Glass) -> Result<(), Infallible>) {
    let mut expected = Glass::blank(128, 64);
    let Ok(()) = draw(&mut expected);
    println!("{}", sim.glass());
    assert!(!expected.is_blank());
    sim.assert_shows(&expected);
    sim.assert_clean();
}

#[test]
fn embedded_text_justifies_a_paragraph() {
    let (sim, mut screen) = start(PageFrame::<128>::new());
    let text = "Close the door, wait for the fan to stop, and press Start.";
    let style = TextStyle::of(&FONT_6X10, BinaryColor::On);
    let paragraph = TextBox::with_alignment(
        text,
        screen.bounding_box(),
        style,
        HorizontalAlignment::Justified,
    );

    // `draw` gives the text that did not fit.
    screen
        .render(|canvas| paragraph.draw(canvas).map(drop))
        .unwrap();

    assert_shows(&sim, |glass| paragraph.draw(glass).map(drop));
}

#[test]
fn embedded_layout_centres_a_column() {
    let (sim, mut screen) = start(PageFrame::<128>::new());
    let label = Text::new(
        "Boiler",
        Point::zero(),
        TextStyle::of(&FONT_6X10, BinaryColor::On),
    );
    let lamp =
        Circle::new(Point::zero(), 15).into_styled(PrimitiveStyle::with_fill(BinaryColor::On));
    let column = LinearLayout::vertical(Chain::new(label).append(lamp))
        .with_alignment(horizontal::Center)
        .arrange()
        .align_to(&screen.bounding_box(), horizontal::Center, vertical::Center);

    screen.render(|canvas| column.draw(canvas)).unwrap();

    assert_shows(&sim, |glass| column.draw(glass));
    assert!(sim.glass().dot(64, 36));
}

#[test]
fn embedded_menu_ticks_a_box() {
    let (sim, mut screen) = start(PageFrame::<128>::new());
    let mut menu = Menu::build("Oven")
        .add_item("Fan", false, |is_on| ("fan", is_on))
        .add_item("Lamp", false, |is_on| ("lamp", is_on))
        .build();

    menu.interact(Interaction::Navigation(Navigation::Next));
    let chosen = menu.interact(Interaction::Action(Action::Select));
    // Outside `render`, which may run its closure once for each page.
    menu.update(&screen);
    screen.render(|canvas| menu.draw(canvas)).unwrap();

    assert_eq!(chosen, Some(("lamp", true)));
    assert_shows(&sim, |glass| menu.draw(glass));
}

/// Shows each temperature in turn through Ratatui, which draws only the cells that change.
fn show_in_ratatui<D>(display: &mut D, flush: fn(&mut D), temperatures: &[u8])
where
    D: DrawTarget<Color = BinaryColor> + 'static,
{
    let config = EmbeddedBackendConfig {
        font_regular: MONO_6X10,
        flush_callback: Box::new(flush),
        ..Default::default()
    };
    let mut terminal = Terminal::new(EmbeddedBackend::new(display, config)).unwrap();
    for degrees in temperatures {
        let line = Line::from_iter(["Oven".reversed(), format!(" {degrees} C").into()]);
        terminal
            .draw(|frame| frame.render_widget(line.centered(), frame.area()))
            .unwrap();
    }
}

#[test]
fn mousefood_runs_ratatui() {
    let (sim, mut screen) = start(FullFrame::<128, 8>::new());

    show_in_ratatui(&mut screen, |screen| screen.flush().unwrap(), &[179, 180]);

    assert_shows(&sim, |glass| {
        show_in_ratatui(glass, |_| {}, &[180]);
        Ok(())
    });
}
