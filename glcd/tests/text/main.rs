//! Fonts, layout and the console, against plain models and embedded-graphics.

mod console;
mod fixed;
mod inputs;
mod layout;
#[cfg(feature = "convert")]
mod proportional;
mod renderer;
mod storage;
mod stored;
