//! The SSD1306 family: its driver, its profiles and its model.

mod bytes;
mod checks;
mod conformance;
mod model;
mod sh1107_ssd1305;
mod start_up;
mod support;
mod traffic;
mod wiring;
