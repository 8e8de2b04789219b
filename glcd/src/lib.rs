//! Drive page-oriented monochrome LCDs by part number, with embedded-graphics.
#![no_std]

pub use glcd_core::*;
#[doc(inline)]
pub use glcd_ks0108::{self as ks0108, Ks0108};
#[doc(inline)]
pub use glcd_profiles::{self as profiles, profile};
#[doc(inline)]
pub use glcd_st7565::{self as st7565, St7565};
#[doc(inline)]
pub use glcd_text as text;

/// What most firmware needs, with embedded-graphics' own prelude.
pub mod prelude {
    #[doc(no_inline)]
    pub use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    #[doc(no_inline)]
    pub use embedded_hal::digital::PinState;

    #[doc(no_inline)]
    pub use crate::{
        Bitmap, Buffer, DrawMode, ExactFrame, FullFrame, Ks0108, PageDisplay, PageFrame, Rotation,
        Screen, St7565, Surface, WholeFrame, profile, profiles,
    };
}
