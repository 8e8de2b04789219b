//! Driving a simulated module by any profile, and learning from the recording.

use std::fs::File;

use embedded_graphics_core::Drawable;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, Pixel, Point};
use glcd_core::driver::Driver;
use glcd_core::module::Entry;
use glcd_core::{FullFrame, PageDisplay, Screen, TestPicture};
use glcd_profile_files::Families;
use glcd_sim::{Glass, Interface, Models, Module, Sim};
use serde_json::Value;

use crate::common::Desk;

/// The module that a profile describes, strapped for `bus`.
pub fn module(entry: Entry, bus: Interface) -> Module {
    Models::built_in()
        .module(entry.as_any())
        .unwrap()
        .with_interface(bus)
}

pub fn test_picture(entry: Entry) -> Glass {
    let mut picture = Glass::blank(entry.module().width.into(), entry.module().height.into());
    TestPicture.draw(&mut picture).unwrap();
    picture
}

/// Starts the module by `profile`, and draws `picture`.
pub fn drive(sim: &Sim, profile: Entry, picture: &Glass) {
    fn on(display: impl PageDisplay, picture: &Glass) {
        let mut screen = Screen::new(display, FullFrame::<256, 16>::new());
        assert!(screen.init().is_ok());
        let places = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
        let dots = places.filter(|&(x, y)| picture.dot(x, y));
        let pixels = dots.map(|(x, y)| Pixel(Point::new(x as i32, y as i32), BinaryColor::On));
        screen.draw_iter(pixels).unwrap();
        assert!(screen.flush().is_ok());
    }
    match sim.display(profile.controller()) {
        Some(display) => on(display, picture),
        None => on(Driver::new(profile.controller(), sim.nine_bit()), picture),
    }
}

/// Records into `in.vcd` what `firmware` does to `module`.
pub fn record(desk: &Desk, module: Module, firmware: impl FnOnce(&Sim)) -> Sim {
    let sim = Sim::new(module);
    sim.lcd()
        .record_vcd(File::create(desk.path("in.vcd")).unwrap())
        .unwrap();
    firmware(&sim);
    sim.lcd().finish_vcd().unwrap();
    sim
}

/// What `glcd learn --json` prints.
pub struct Learned(pub Value);

impl Learned {
    pub fn from_recording(desk: &Desk, options: &str) -> Self {
        Self::parse(&desk.run(&format!("learn in.vcd --json {options}")).ended(0))
    }

    pub fn parse(json: &str) -> Self {
        Self(serde_json::from_str(json).unwrap())
    }

    pub fn entry(&self) -> Entry {
        Families::built_in()
            .read_value(&self.0["profile"])
            .unwrap()
            .profile
            .entry()
    }

    pub fn picture(&self) -> Glass {
        let rows = self.0["picture"].as_array().unwrap();
        let row = |y: u32| rows[y as usize].as_str().unwrap().as_bytes();
        Glass::from_fn(row(0).len() as u32, rows.len() as u32, |x, y| {
            row(y)[x as usize] == b'1'
        })
    }

    /// A field of the profile, such as `st7565/ratio`.
    pub fn field(&self, path: &str) -> &Value {
        self.0["profile"]
            .pointer(&format!("/{path}"))
            .unwrap_or_else(|| panic!("no {path} in {:#}", self.0["profile"]))
    }

    /// Asserts that the profile has every field of `expected`.
    #[track_caller]
    pub fn assert_has(&self, expected: Value) {
        for (path, value) in expected.as_object().unwrap() {
            assert_eq!(
                self.field(path),
                value,
                "{path}, with warnings {}",
                self.0["warnings"]
            );
        }
    }

    pub fn inferred(&self) -> Vec<&str> {
        self.0["inferred"]
            .as_array()
            .unwrap()
            .iter()
            .map(|inference| inference["field"].as_str().unwrap())
            .collect()
    }

    pub fn warnings(&self) -> String {
        self.0["warnings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|warning| format!("{}\n", warning.as_str().unwrap()))
            .collect()
    }
}
