//! Shapes, regions and viewports, against embedded-graphics and a plain pixel model.

mod adaptors;
mod angles;
mod dots;
mod figure;
mod inputs;
mod model;
mod regions;
mod scenes;
mod step;
