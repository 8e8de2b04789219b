//! The contract between a [`Screen`](crate::Screen) and a controller's driver.

use core::{fmt::Debug, ops::Range};

use crate::{
    Error, Feature,
    units::{Millivolts, Percent},
};

/// The size of the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Geometry {
    /// Dots across.
    pub columns: u16,
    /// Strips of eight dots, down.
    pub pages: u8,
}

impl Geometry {
    /// Glass of `columns` by `8 * pages` dots.
    pub const fn new(columns: u16, pages: u8) -> Self {
        Self { columns, pages }
    }
}

/// The contrast levels that are safe on a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ContrastRange {
    /// The level that the profile recommends.
    pub default: u8,
    /// The darkest level within the chip's limit. The lightest is 0.
    pub max: u8,
}

impl ContrastRange {
    /// Levels from 0 to `max`, starting at `default`.
    pub const fn new(default: u8, max: u8) -> Self {
        Self { default, max }
    }
}

/// What a display can do as it is connected.
///
/// Where a `hardware_` field is false, the screen does the same job in software. A driver starts
/// from [`Capabilities::NONE`] and sets what it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Capabilities {
    /// The contrast levels, or `None` where contrast is an analogue voltage.
    pub contrast: Option<ContrastRange>,
    /// The driver obeys [`Settings::inverted`].
    pub hardware_inversion: bool,
    /// The driver obeys [`Settings::mirror_x`] and [`Settings::mirror_y`].
    pub hardware_mirroring: bool,
    /// The driver obeys [`Settings::start_line`], wrapping at exactly the height of the glass.
    pub hardware_scroll: bool,
    /// Status and RAM can be read, so the self-test can run.
    pub readable: bool,
    /// The driver obeys [`Settings::backlight`].
    pub backlight: bool,
}

impl Capabilities {
    /// A display that only shows what is written to it.
    pub const NONE: Self = Self {
        contrast: None,
        hardware_inversion: false,
        hardware_mirroring: false,
        hardware_scroll: false,
        readable: false,
        backlight: false,
    };
}

/// Everything about a display except its RAM.
///
/// A field that the driver's [`Capabilities`] do not claim keeps its value from
/// [`Settings::DEFAULT`].
#[derive(Clone, Copy, Debug, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
// Every flush copies and compares it, so it is laid out for that to take two words.
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct Settings {
    /// Whether the glass shows the picture when awake.
    pub on: bool,
    /// Blank, at the lowest power from which RAM comes back.
    pub asleep: bool,
    /// A 0 in RAM shows as a dot that is on.
    pub inverted: bool,
    /// Column 0 is at the right edge of the glass.
    pub mirror_x: bool,
    /// The start line is at the bottom edge of the glass.
    pub mirror_y: bool,
    /// The row of the frame that is shown first.
    pub start_line: u8,
    /// A level within [`Capabilities::contrast`].
    pub contrast: u8,
    /// The brightness of the backlight when awake.
    pub backlight: Percent,
}

impl PartialEq for Settings {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let packed = |&Self {
                          on,
                          asleep,
                          inverted,
                          mirror_x,
                          mirror_y,
                          start_line,
                          contrast,
                          backlight,
                      }| {
            let [a, b, c, d, e] = [on, asleep, inverted, mirror_x, mirror_y].map(u8::from);
            u64::from_le_bytes([a, b, c, d, e, start_line, contrast, backlight.0])
        };
        packed(self) == packed(other)
    }
}

impl Settings {
    /// On, awake, upright and fully lit.
    pub const DEFAULT: Self = Self {
        on: true,
        asleep: false,
        inverted: false,
        mirror_x: false,
        mirror_y: false,
        start_line: 0,
        contrast: 0,
        backlight: Percent(100),
    };

    /// Whether the glass should show the picture now: on, and not asleep.
    pub const fn showing(&self) -> bool {
        self.on && !self.asleep
    }
}

/// All of one flush: the frame, and which bytes of it the display does not hold yet.
///
/// A driver may visit pages and columns in any order, such as several chips in turn, and may
/// send unchanged bytes where that is cheaper than addressing again.
pub trait Changes<'frame> {
    /// The pages in this flush: all of them, unless the frame is drawn a few pages at a time.
    fn pages(&self) -> Range<u8>;

    /// Every byte of a page, changed or not. Empty for a page outside [`pages`](Self::pages).
    fn row(&self, page: u8) -> &'frame [u8];

    /// The first run of changed columns within `columns`, which the caller must send. It takes in
    /// gaps of up to `bridge` unchanged columns.
    fn take_run(&mut self, page: u8, columns: Range<usize>, bridge: usize) -> Option<Range<usize>>;
}

/// What a display is. Nothing here touches the bus, and the answers never change.
pub trait Panel {
    /// The error of the bus underneath.
    type HalError: Debug;

    /// The size of the glass.
    fn geometry(&self) -> Geometry;

    /// What the display can do.
    fn capabilities(&self) -> Capabilities;

    /// The LCD drive voltage at a contrast level, where that is known.
    fn lcd_voltage(&self, _contrast: u8) -> Option<Millivolts> {
        None
    }
}

/// A blocking driver for a page-oriented controller.
///
/// Any call may fail part-way. The screen then calls [`configure`](Self::configure) with no
/// previous settings and writes all of RAM, so a driver need not remember what was lost.
pub trait PageDisplay: Panel {
    /// Resets the display, from any state, and leaves it with `settings` and all RAM zero.
    ///
    /// The glass must stay blank until RAM is clear.
    fn start(&mut self, settings: &Settings) -> Result<(), Error<Self::HalError>>;

    /// Sends what differs between `previous` and `settings`, which is often nothing.
    ///
    /// With no `previous`, the chip and the bus may be in any state: assume nothing and send
    /// every register, without flicker.
    fn configure(
        &mut self,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> Result<(), Error<Self::HalError>>;

    /// Writes every changed byte to RAM.
    fn write<'frame>(
        &mut self,
        changes: &mut impl Changes<'frame>,
    ) -> Result<(), Error<Self::HalError>>;

    /// Shuts the display down, from any state, and returns once its supply may be cut.
    fn power_off(&mut self) -> Result<(), Error<Self::HalError>>;

    /// Tests the wiring, from any state. RAM and settings are undefined afterwards.
    fn self_test(&mut self) -> Result<(), Error<Self::HalError>> {
        Err(Error::Unsupported(Feature::Reading))
    }
}

/// The async twin of [`PageDisplay`], under the same contract.
///
/// A future may be dropped at any await point, which counts as a call that failed part-way.
#[cfg(feature = "async")]
pub trait AsyncPageDisplay: Panel {
    /// See [`PageDisplay::start`].
    async fn start(&mut self, settings: &Settings) -> Result<(), Error<Self::HalError>>;

    /// See [`PageDisplay::configure`].
    async fn configure(
        &mut self,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> Result<(), Error<Self::HalError>>;

    /// See [`PageDisplay::write`].
    async fn write<'frame>(
        &mut self,
        changes: &mut impl Changes<'frame>,
    ) -> Result<(), Error<Self::HalError>>;

    /// See [`PageDisplay::power_off`].
    async fn power_off(&mut self) -> Result<(), Error<Self::HalError>>;
}
