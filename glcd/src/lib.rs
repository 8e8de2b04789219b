//! Drive page-oriented monochrome LCDs by part number: KS0108, ST7565R and their relatives, the
//! ST7920, T6963C, SED1520, UC1609 and PCD8544, and SSD1306-family OLEDs.
//!
//! A [profile](profiles) describes the module, a [bus] reaches it, and a driver, such as
//! [`Ks0108`] or [`St7565`], joins the two. A [`Screen`] adds a [`Buffer`], and is an embedded-graphics target.
//!
//! ```
//! use glcd::{Error, prelude::*, text::fonts::ascii::FONT_6X10};
//!
//! // The application knows no controller.
//! fn hello<D: PageDisplay>(lcd: D) -> Result<(), Error<D::HalError>> {
//!     let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
//!     screen.init()?;
//!     FONT_6X10.draw(&mut screen, "Hello", Point::new(4, 11), DrawMode::Set);
//!     screen.flush()
//! }
//!
//! // Here the buses lead to simulated modules.
//! let pair = glcd_sim::Sim::new(&profiles::NHD_12864AZ_FL_YBW);
//! hello(Ks0108::new(&profiles::NHD_12864AZ_FL_YBW, pair.parallel()))?;
//!
//! let serial = glcd_sim::Sim::new(&profiles::EA_DOGM128);
//! hello(St7565::new(&profiles::EA_DOGM128, serial.spi()))?;
//!
//! assert_eq!(pair.glass(), serial.glass());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Nothing here has run on real hardware: it is tested against simulated chips.
//!
//! # Features
//!
//! - `async`: `_async` methods, over `embedded-hal-async` SPI, I2C and delays.
//! - `defmt`: `defmt::Format` for errors, settings and units.
//! - `macros`: `font!` and `picture!`, which convert fonts and pictures as the firmware is built.
//! - `convert`: makes a [`text::Font`] from any `MonoFont`. It allocates, so it is for build scripts.
#![no_std]

#[doc(inline)]
pub use glcd_core::*;
#[doc(inline)]
pub use glcd_ks0108::{self as ks0108, Ks0108};
#[cfg(feature = "macros")]
#[doc(inline)]
pub use glcd_macros::{font, font_bytes, picture, picture_bytes};
#[doc(inline)]
pub use glcd_pcd8544::{self as pcd8544, Pcd8544};
#[doc(inline)]
pub use glcd_profiles as profiles;
#[doc(inline)]
#[allow(deprecated)]
pub use glcd_profiles::profile;
#[doc(inline)]
pub use glcd_sed1520::{self as sed1520, Sed1520};
#[doc(inline)]
pub use glcd_shapes as shapes;
#[doc(inline)]
pub use glcd_ssd1306::{self as ssd1306, Ssd1306};
#[doc(inline)]
pub use glcd_st7565::{self as st7565, St7565};
#[doc(inline)]
pub use glcd_st7920::{self as st7920, St7920};
#[doc(inline)]
pub use glcd_t6963c::{self as t6963c, T6963c};
#[doc(inline)]
pub use glcd_text as text;
#[doc(inline)]
pub use glcd_uc1609::{self as uc1609, Uc1609};
#[doc(inline)]
pub use glcd_ui as ui;

/// What most firmware needs, with embedded-graphics' own core prelude.
pub mod prelude {
    #[doc(no_inline)]
    pub use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    #[doc(no_inline)]
    pub use embedded_hal::digital::PinState;

    #[doc(no_inline)]
    #[allow(deprecated)]
    pub use crate::{
        Bitmap, Buffer, DrawMode, ExactFrame, FullFrame, Ks0108, PageDisplay, PageFrame, Pcd8544,
        Rotation, Screen, Sed1520, Ssd1306, St7565, St7920, SummedFrame, Surface, T6963c, Uc1609,
        WholeFrame, profile, profiles,
    };
}
