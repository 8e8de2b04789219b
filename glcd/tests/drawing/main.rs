//! Drawing and the flush plan, against plain models.

mod buffers;
mod bytes;
mod plan;
mod shapes;
