//! The contract between a [`Screen`](crate::Screen) and a controller's driver.

mod borrowed;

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
    /// Rows at the bottom of the last page that the glass lacks.
    missing_rows: u8,
}

impl Geometry {
    /// Glass of `columns` by `8 * pages` dots.
    pub const fn new(columns: u16, pages: u8) -> Self {
        Self {
            columns,
            pages,
            missing_rows: 0,
        }
    }

    /// Glass of any height up to 2,040 rows. Its last page may be only partly there.
    ///
    /// ```
    /// let glass = glcd::Geometry::with_rows(96, 65);
    /// assert_eq!((glass.pages, glass.rows()), (9, 65));
    /// ```
    pub const fn with_rows(columns: u16, rows: u16) -> Self {
        if rows > 8 * u8::MAX as u16 {
            return Self::new(columns, u8::MAX);
        }
        Self {
            columns,
            pages: rows.div_ceil(8) as u8,
            missing_rows: (rows.wrapping_neg() % 8) as u8,
        }
    }

    /// Dots down.
    pub const fn rows(&self) -> u16 {
        (8 * self.pages as u16).saturating_sub(self.missing_rows as u16)
    }
}

/// The contrast levels that are safe on a module.
///
/// ```
/// let levels = glcd::ContrastRange::new(20, 31);
/// assert_eq!((levels.default, levels.max), (20, 31));
/// ```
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
    /// It is not used on glass whose last page is partial.
    pub hardware_scroll: bool,
    /// Status and RAM can be read, so the self-test can run.
    pub readable: bool,
    /// The driver obeys [`Settings::backlight`].
    pub backlight: bool,
    /// The most command bytes that it takes to address a run of data. A slice allows for them.
    pub address_bytes: u8,
    /// The chip is written in whole blocks of this many columns. A slice takes its runs in such blocks.
    pub block_columns: u8,
    /// The bus bytes of such a block in one page, if they are more than its columns.
    pub block_bytes: u8,
    /// The largest part of the glass that one chip serves, where several are written in turn.
    /// A slice is shared among parts of this size, counted from the top left.
    pub chip_size: Option<Geometry>,
    /// Dropping an async `configure` or `write` harms nothing but what that call was sending.
    ///
    /// The screen then keeps what earlier calls sent. The driver must recover its bus and its
    /// addresses by itself, at the next call.
    pub cancel_safe: bool,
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
        address_bytes: 3,
        block_columns: 1,
        block_bytes: 1,
        chip_size: None,
        cancel_safe: false,
    };
}

/// Everything about a display except its RAM.
///
/// A field that the driver's [`Capabilities`] do not claim keeps its value from
/// [`Settings::DEFAULT`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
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
    ///
    /// ```
    /// let mut settings = glcd::Settings::DEFAULT;
    /// settings.asleep = true;
    /// assert!(settings.on && !settings.showing());
    /// ```
    pub const fn showing(&self) -> bool {
        self.on && !self.asleep
    }
}

/// What one call of [`PageDisplay::write`] is to send: a flush, or a slice of one.
///
/// A driver must take and send every changed byte. It may visit pages and columns in any order,
/// such as several chips in turn. It may also send the bytes of a [`row`](Self::row) that lie between
/// two runs, where that is cheaper than addressing again, and the rest of a
/// [block](Capabilities::block_columns).
///
/// ```
/// use core::convert::Infallible;
/// use glcd::{Capabilities, Changes, Error, Geometry, Panel, Settings, prelude::*};
///
/// /// A display that only notes the page, the column and the bytes of each run.
/// struct Runs(Vec<(u8, usize, Vec<u8>)>);
///
/// impl PageDisplay for Runs {
///     fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Result<(), Error<Infallible>> {
///         for page in changes.pages() {
///             let row = changes.row(page);
///             while let Some(run) = changes.take_run(page, 0..row.len(), 2) {
///                 self.0.push((page, run.start, row[run].to_vec()));
///             }
///         }
///         Ok(())
///     }
/// #   fn start(&mut self, _: &Settings) -> Result<(), Error<Infallible>> { Ok(()) }
/// #   fn configure(&mut self, _: &Settings, _: Option<&Settings>) -> Result<(), Error<Infallible>> { Ok(()) }
/// #   fn power_off(&mut self) -> Result<(), Error<Infallible>> { Ok(()) }
/// }
/// # impl Panel for Runs {
/// #     type HalError = Infallible;
/// #     fn geometry(&self) -> Geometry { Geometry::new(16, 2) }
/// #     fn capabilities(&self) -> Capabilities { Capabilities::NONE }
/// # }
///
/// let mut screen = Screen::new(Runs(Vec::new()), ExactFrame::<16, 2>::new());
/// screen.init()?;
/// screen.render(|canvas| Pixel(Point::new(5, 9), BinaryColor::On).draw(canvas))?;
/// assert_eq!(screen.display().0, [(1, 5, vec![0b10])]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Changes<'frame> {
    /// The pages that may hold changes. It must give the same answer each time.
    fn pages(&self) -> Range<u8>;

    /// What RAM is to hold in one page, changed or not. It must be as wide as the glass, but may be
    /// empty for a page outside [`pages`](Self::pages).
    fn row(&self, page: u8) -> &'frame [u8];

    /// Takes the first run of changed columns within `columns`, which the caller must then send.
    /// The run takes in gaps of up to `bridge` unchanged columns.
    ///
    /// A run must not be empty, and must lie within both `columns` and the row. Once taken it
    /// counts as unchanged, so asking again gives the next run, and at last `None`.
    fn take_run(&mut self, page: u8, columns: Range<usize>, bridge: usize) -> Option<Range<usize>>;

    /// A short cut past the search for runs: takes every byte of [`pages`](Self::pages), if all
    /// are known to have changed, and gives their rows end to end, perhaps with unused bytes after
    /// the last. Otherwise it must take nothing.
    fn take_all(&mut self) -> Option<&'frame [u8]> {
        None
    }

    /// Asks to send a run of `wanted` bytes from outside the frame, such as a row of icons, and
    /// gives how many fit in this slice. The driver must keep the rest for a later `write`.
    fn allow(&mut self, wanted: usize) -> usize {
        wanted
    }
}

/// What a display is. Nothing here may touch the bus, and the answers must never change.
pub trait Panel {
    /// The error of the bus underneath.
    type HalError: Debug;

    /// The size of the glass.
    fn geometry(&self) -> Geometry;

    /// What the display can do.
    fn capabilities(&self) -> Capabilities;

    /// The LCD drive voltage at a contrast level, where that is known. It must not fall as the
    /// level rises.
    fn lcd_voltage(&self, _contrast: u8) -> Option<Millivolts> {
        None
    }
}

/// A blocking driver for a page-oriented controller.
///
/// A call that succeeds must have delivered every byte, with none left in a queue. Every call must
/// end in bounded time, and leave the bus at rest even if it fails.
///
/// Any call may fail part-way. The screen then calls [`configure`](Self::configure) with no
/// previous settings and writes all of RAM, so a driver need not remember what was lost.
///
/// `&mut` of a driver is a driver too.
#[diagnostic::on_unimplemented(
    note = "on an async bus, call `init_async`, `flush_async` and so on"
)]
pub trait PageDisplay: Panel {
    /// Resets the display, from any state, and leaves it with `settings` and all RAM zero.
    ///
    /// The glass must stay blank until RAM is clear.
    fn start(&mut self, settings: &Settings) -> Result<(), Error<Self::HalError>>;

    /// Takes over a display that an earlier program started, and leaves it with `settings`.
    ///
    /// It must neither reset the display nor blank it, and must leave the picture in RAM alone.
    fn resume(&mut self, settings: &Settings) -> Result<(), Error<Self::HalError>> {
        self.configure(settings, None)
    }

    /// Sends what differs between `previous` and `settings`, which is often nothing.
    ///
    /// With no `previous`, the chip and the bus may be in any state: assume nothing and send
    /// every register, without flicker.
    fn configure(
        &mut self,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> Result<(), Error<Self::HalError>>;

    /// Writes every changed byte to RAM. A flush may take many calls, so a driver should remember
    /// the chip's address from one to the next.
    fn write<'frame>(
        &mut self,
        changes: &mut impl Changes<'frame>,
    ) -> Result<(), Error<Self::HalError>>;

    /// Shuts the display down, from any state, and returns once its supply may be cut.
    fn power_off(&mut self) -> Result<(), Error<Self::HalError>>;

    /// Drives every line low, after [`power_off`](Self::power_off), so that none feeds a module
    /// whose supply is cut. [`start`](Self::start) must work afterwards.
    fn set_lines_low(&mut self) -> Result<(), Error<Self::HalError>> {
        Err(Error::Unsupported(Feature::LinesLow))
    }

    /// Tests the wiring, from any state. RAM and settings are undefined afterwards.
    fn self_test(&mut self) -> Result<(), Error<Self::HalError>> {
        Err(Error::Unsupported(Feature::Reading))
    }
}

/// The async twin of [`PageDisplay`], under the same contract.
///
/// A future may be dropped at any await point. That counts as a call that failed part-way, unless
/// the driver is [`cancel_safe`](Capabilities::cancel_safe). Then the screen offers a dropped
/// `write`'s bytes again, and gives no `previous` only if a change of settings was dropped.
#[cfg(feature = "async")]
pub trait AsyncPageDisplay: Panel {
    /// See [`PageDisplay::start`].
    async fn start(&mut self, settings: &Settings) -> Result<(), Error<Self::HalError>>;

    /// See [`PageDisplay::resume`].
    async fn resume(&mut self, settings: &Settings) -> Result<(), Error<Self::HalError>> {
        self.configure(settings, None).await
    }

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

    /// See [`PageDisplay::set_lines_low`].
    async fn set_lines_low(&mut self) -> Result<(), Error<Self::HalError>> {
        Err(Error::Unsupported(Feature::LinesLow))
    }
}
