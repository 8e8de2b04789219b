//! The oven in the terminal, on the simulated module that the argument names.

use glcd::{prelude::*, ui::Event, ui::Instant};
use glcd_sim::{Models, preview::Key, preview::Preview};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let name = std::env::args().nth(1).unwrap_or("EA-DOGM128".into());
    let module = profiles::ALL.by_name(&name).ok();
    let connected = module.and_then(|module| Models::built_in().connect(module));
    let (sim, lcd) = connected.ok_or(format!("no module is called {name}"))?;
    let mut screen = Screen::new(lcd, ExactFrame::<256, 16>::new());
    screen.init()?;

    let (start, mut oven) = (std::time::Instant::now(), glcd_oven::Oven::new(Instant(0)));
    let mut preview = Preview::new(&sim, name).with_help("arrows   Enter: select   Esc: back");
    while let Some(keys) = preview.next_frame()? {
        let now = Instant(start.elapsed().as_millis() as u32);
        for key in keys {
            let event = match key {
                Key::Up => Event::Up,
                Key::Down => Event::Down,
                Key::Left => Event::Left,
                Key::Right => Event::Right,
                Key::Enter => Event::Select,
                Key::Escape | Key::Backspace => Event::Back,
                _ => continue,
            };
            oven.handle(event, now);
        }
        oven.update(&mut screen, now)?;
    }
    Ok(())
}
