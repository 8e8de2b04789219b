//! Widgets that show values and take no input.

mod bars;
mod chart;
mod dial;
mod reading;
mod status_bar;

pub use bars::{LevelBar, ProgressBar, draw_bar};
pub use chart::{Chart, History};
pub use dial::Dial;
pub use reading::{Enlarge, Figure, Reading, enlarge};
pub use status_bar::StatusBar;
