//! The screen: a frame, a driver, and what each is known to hold.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod drawing;
mod requests;

use crate::{Buffer, Canvas, Capabilities, Panel, Rotation, Settings, WholeFrame, draw::Turn};

type Outcome<D, T = ()> = Result<T, crate::Error<<D as Panel>::HalError>>;

/// How much is known about the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Link {
    Stopped,
    /// An operation is under way or did not finish: registers and RAM may hold anything.
    Unknown,
    /// The registers are known, but RAM must be sent in full.
    Configured,
    /// The registers are known, and the buffer knows what RAM holds.
    InStep,
}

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
    /// What the display was last told.
    settings: Settings,
    turn: Turn,
    inverted: bool,
    link: Link,
}

impl<D: Panel, B: Buffer> Screen<D, B> {
    /// Joins a driver and a buffer, without touching the bus.
    ///
    /// Pass a large buffer by `&mut`, so that it is not copied through the stack.
    #[inline(always)]
    pub fn new(display: D, buffer: B) -> Self {
        let contrast = display
            .capabilities()
            .contrast
            .map_or(0, |range| range.default);
        Self {
            canvas: Canvas::new(buffer, display.geometry()),
            display,
            settings: Settings {
                contrast,
                ..Settings::DEFAULT
            },
            turn: Turn::UPRIGHT,
            inverted: false,
            link: Link::Stopped,
        }
    }

    /// Hands back the driver and the buffer. The glass keeps its picture.
    pub fn release(self) -> (D, B) {
        (self.display, self.canvas.release())
    }

    /// What this display can do.
    pub fn capabilities(&self) -> Capabilities {
        self.display.capabilities()
    }

    /// The driver.
    pub fn display(&self) -> &D {
        &self.display
    }

    /// The driver, for what only that controller can do.
    ///
    /// The screen does not see what is sent this way; a refresh puts its own state back.
    pub fn display_mut(&mut self) -> &mut D {
        &mut self.display
    }

    /// The contrast level, or `None` where software cannot set it.
    pub fn contrast(&self) -> Option<u8> {
        self.capabilities().contrast.map(|_| self.settings.contrast)
    }

    /// How far the picture is turned.
    pub fn rotation(&self) -> Rotation {
        self.turn.rotation()
    }

    /// Turns the picture. A change clears the frame, since its shape may differ: draw it again.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.orient(Turn::new(rotation, self.turn.mirrored()));
    }

    /// Swaps left and right as the viewer sees them. A change clears the frame: draw it again.
    pub fn set_mirrored(&mut self, mirrored: bool) {
        self.orient(Turn::new(self.turn.rotation(), mirrored));
    }

    fn orient(&mut self, turn: Turn) {
        if core::mem::replace(&mut self.turn, turn) == turn {
            return;
        }
        let in_hardware = self.capabilities().hardware_mirroring;
        self.canvas.orient(if in_hardware {
            turn.without_flips()
        } else {
            turn
        });
        // A hardware flip can move the glass to other columns of RAM.
        if in_hardware && self.link == Link::InStep {
            self.link = Link::Configured;
        }
    }

    /// Shows every dot as its opposite, whether it is drawn already or later.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.inverted = inverted;
        if !self.capabilities().hardware_inversion {
            self.canvas.set_inverted(inverted);
        }
    }
}

impl<D: Panel, B: WholeFrame> Screen<D, B> {
    /// Moves the picture up by `rows`, or down if negative. What leaves at one edge comes back at
    /// the other, and (0, 0) stays the top left corner.
    ///
    /// This costs one command where [`Capabilities::hardware_scroll`] is set and the picture is
    /// not on its side. Otherwise the frame is moved and sent again.
    pub fn scroll(&mut self, rows: i32) {
        self.canvas
            .scroll(rows, self.display.capabilities().hardware_scroll);
    }
}
