//! The screen: a frame, a driver, and what each is known to hold.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod contrast;
mod drawing;
mod parts;
mod picture;
mod piece;
mod requests;
mod status;
mod sweep;

use self::{
    picture::HardwareLook,
    status::{Cursor, Status},
};
use crate::{Buffer, Canvas, Capabilities, Geometry, Panel, Settings};

type Outcome<D, T = ()> = Result<T, crate::Error<<D as Panel>::HalError>>;

/// Gives the size of the glass and the first settings, and fits the canvas if there is one.
type Describe<D, B> = fn(&D, Option<&mut Canvas<B>>) -> (Geometry, Settings);

/// A display and its frame: what an application draws on and flushes.
///
/// Call [`init`](Self::init) once. Then either draw on the screen as an embedded-graphics target
/// and [`flush`](Self::flush), or pass the drawing code to [`render`](Self::render), which works
/// with every kind of [`Buffer`].
///
/// Drawing, rotation, mirroring, inversion and scrolling show at the next flush. Contrast,
/// backlight, on/off and sleep act at once.
///
/// After any error, the next flush sends every setting and the whole frame.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
/// let mut frame = FullFrame::<128, 8>::new();
/// let mut screen = Screen::new(lcd, &mut frame);
/// screen.init()?;
///
/// screen.set_rotation(Rotation::Deg180);
/// Pixel(Point::zero(), BinaryColor::On).draw(&mut screen)?;
/// screen.flush()?;
/// assert!(sim.glass().dot(127, 63));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Screen<D, B> {
    canvas: Canvas<B>,
    display: D,
    /// A `const fn` cannot ask a driver anything, so a screen learns its size when it is first used.
    /// Until then this is how to ask: drawing needs a pointer, since it does not require `D: Panel`.
    unfitted: Option<Describe<D, B>>,
    /// What the display was last told, or is to start with.
    settings: Settings,
    hardware_look: HardwareLook,
    status: Status,
    cursor: Cursor,
}

impl<D: Panel, B: Buffer> Screen<D, B> {
    /// Joins a driver and a buffer, without touching the bus. It works in a `const` or a `static`.
    ///
    /// Pass a large buffer by `&mut`, so that it is not copied through the stack.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// const fn screen_for<D: PageDisplay>(lcd: D) -> Screen<D, FullFrame<128, 8>> {
    ///     Screen::new(lcd, FullFrame::new())
    /// }
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
    /// assert_eq!(screen_for(lcd).size(), Size::new(128, 64));
    /// ```
    #[inline]
    pub const fn new(display: D, buffer: B) -> Self {
        Self {
            canvas: Canvas::new(buffer),
            display,
            unfitted: Some(Self::describe_and_fit),
            settings: Settings::DEFAULT,
            hardware_look: HardwareLook::PLAIN,
            status: Status::STOPPED,
            cursor: Cursor::TOP,
        }
    }

    /// Hands back the driver and the buffer. The glass keeps its picture.
    ///
    /// The frame comes back neither scrolled nor inverted, so a new screen shows the picture as it
    /// was drawn. Rotation and mirroring are not undone: the frame has the shape of the glass, and
    /// hardware mirroring is not applied to it. To carry such a picture over, take a
    /// [`screenshot`](Self::screenshot).
    ///
    #[doc = example!(
        "Pixel(Point::new(0, 10), BinaryColor::On).draw(&mut screen)?;",
        "screen.scroll(8);",
        "let (lcd, frame) = screen.release();",
        "Screen::new(lcd, frame).init()?;",
        "assert!(sim.glass().dot(0, 2));",
    )]
    pub fn release(self) -> (D, B) {
        (self.display, self.canvas.release())
    }

    /// What this display can do.
    ///
    #[doc = example!("assert!(screen.capabilities().contrast.is_some());")]
    #[inline]
    pub fn capabilities(&self) -> Capabilities {
        self.display.capabilities()
    }

    /// The driver.
    ///
    #[doc = example!("use glcd::Panel;", "assert_eq!(screen.display().geometry().pages, 8);")]
    pub fn display(&self) -> &D {
        &self.display
    }

    /// The driver, for what only that controller can do.
    ///
    /// The screen does not see what is sent this way; a refresh puts its own state back.
    ///
    #[doc = example!(
        "screen.display_mut().send(glcd::st7565::Command::AllPointsOn(true))?;",
        "assert!(sim.glass().dot(0, 0));",
    )]
    pub fn display_mut(&mut self) -> &mut D {
        &mut self.display
    }

    /// The contrast level, or `None` where software cannot set it.
    ///
    #[doc = example!("screen.set_contrast(20)?;", "assert_eq!(screen.contrast(), Some(20));")]
    pub fn contrast(&self) -> Option<u8> {
        self.capabilities()
            .contrast
            .map(|_| self.settings().contrast)
    }

    /// Makes the next flush a [`refresh`](Self::refresh), so that one can be sent in slices. It does
    /// not touch the bus.
    ///
    #[doc = example!(
        "sim.lcd().corrupt_ram(0, 3, 40, 0xff);",
        "screen.begin_refresh();",
        "while screen.flush_slice(64)? {}",
        "assert!(sim.glass().is_blank());",
    )]
    pub fn begin_refresh(&mut self) {
        self.status.lose();
    }

    #[inline]
    fn describe(display: &D) -> (Geometry, Settings) {
        let levels = display.capabilities().contrast;
        let settings = Settings {
            contrast: levels.map_or(0, |range| range.default),
            ..Settings::DEFAULT
        };
        (display.geometry(), settings)
    }

    #[inline]
    fn settings(&self) -> Settings {
        match self.unfitted {
            Some(_) => Self::describe(&self.display).1,
            None => self.settings,
        }
    }

    #[inline]
    fn describe_and_fit(display: &D, canvas: Option<&mut Canvas<B>>) -> (Geometry, Settings) {
        let (glass, settings) = Self::describe(display);
        if let Some(canvas) = canvas {
            canvas.fit(glass);
        }
        (glass, settings)
    }

    /// As `canvas_mut` does, but with a call that the compiler can see through.
    #[inline]
    fn fit(&mut self) {
        if self.unfitted.take().is_some() {
            (_, self.settings) = Self::describe_and_fit(&self.display, Some(&mut self.canvas));
        }
    }
}

impl<D, B: Buffer> Screen<D, B> {
    #[inline]
    fn canvas_mut(&mut self) -> &mut Canvas<B> {
        if self.unfitted.is_some() {
            self.fit_by_pointer();
        }
        &mut self.canvas
    }

    #[cold]
    fn fit_by_pointer(&mut self) {
        if let Some(describe) = self.unfitted.take() {
            (_, self.settings) = describe(&self.display, Some(&mut self.canvas));
        }
    }

    /// The size of the glass, while the canvas does not know it yet.
    fn unfitted_geometry(&self) -> Option<Geometry> {
        self.unfitted
            .map(|describe| describe(&self.display, None).0)
    }
}
