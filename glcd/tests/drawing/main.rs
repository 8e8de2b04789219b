//! Drawing, text and the flush plan, against plain models.

mod buffers;
mod bytes;
mod console;
mod model;
mod plan;
mod rig;
mod shapes;
mod text;
#[path = "../common/view.rs"]
mod view;
