//! Showing pictures and text on a module, from one run of a program to the next.
//!
//! ```
//! use glcd_link::{Link, show::{Setup, Viewer, test_picture}};
//!
//! let module = glcd_profiles::GDM12864A.entry();
//! let sim = glcd_sim::Sim::new(&glcd_profiles::GDM12864A);
//! let mut viewer = Viewer::new(&Link::simulated(&sim), module, &Setup::default())?;
//! let picture = test_picture(viewer.size());
//! viewer.show(&picture)?;
//! sim.assert_shows(&picture);
//! # Ok::<(), glcd_link::Error>(())
//! ```

#[cfg(feature = "pictures")]
mod frames;
mod text;

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    time::{Duration, Instant},
};

use embedded_graphics_core::prelude::*;
use glcd_bridge::Op;
use glcd_core::{
    Bitmap, DrawMode, ExactFrame, PageDisplay, Rotation, Screen, Surface, TestPicture,
    module::Entry,
};
use glcd_profile_files::Families;
use glcd_sim::Glass;

#[cfg(feature = "pictures")]
pub use frames::frames;
pub use text::{Console, text};

use crate::{
    Link, LinkDisplay,
    error::{ErrorKind, Result},
};

/// A screen with room for the largest module.
pub(crate) type AnyScreen = Screen<LinkDisplay, ExactFrame<256, 32>>;

/// A picture, and how long it stays up.
pub type Frame = (Glass, Duration);

/// How the picture is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setup {
    /// The contrast level, if not the profile's.
    pub contrast: Option<u8>,
    /// Which way up the picture is.
    pub rotation: Rotation,
    /// Every dot is inverted.
    pub inverted: bool,
    /// Reset the module even if it seems to be running.
    pub restart: bool,
}

/// Shows pictures on a module. The last stays up when this is dropped, and when the program ends.
#[derive(Debug)]
pub struct Viewer {
    link: Link,
    screen: Box<AnyScreen>,
    /// Until the first picture: what the link remembers of a module that is running as this one would.
    note: Option<u32>,
    restart: bool,
}

impl Viewer {
    /// Checks the module against the link. No pin moves until the first picture.
    ///
    /// # Errors
    ///
    /// If the module cannot be driven over this link, or take that contrast.
    pub fn new(link: &Link, module: Entry, setup: &Setup) -> Result<Self> {
        let bus = link.bus_for(module)?;
        let mut screen = Box::new(AnyScreen::new(
            link.connect(module, bus)?,
            ExactFrame::new(),
        ));
        screen.set_rotation(setup.rotation);
        screen.set_inverted(setup.inverted);
        if let Some(level) = setup.contrast {
            screen.set_contrast(level)?;
        }
        let mut hasher = DefaultHasher::new();
        let profile = Families::built_in()
            .describe(module)
            .map(|profile| profile.to_json());
        (
            module.name(),
            profile,
            bus.to_string(),
            link.options().address,
        )
            .hash(&mut hasher);
        Ok(Self {
            link: link.clone(),
            screen,
            note: Some(hasher.finish() as u32 | 1),
            restart: setup.restart,
        })
    }

    /// The size of a picture, after rotation.
    pub fn size(&self) -> Size {
        self.screen.size()
    }

    /// Shows a picture in the middle of the glass, and sends only what changed.
    ///
    /// The first starts the module. If an earlier viewer left it running on this link, it is taken
    /// over with no reset and no blink.
    ///
    /// # Errors
    ///
    /// If the link fails, or the module does not answer.
    pub fn show(&mut self, picture: &Glass) -> Result<()> {
        if let Some(note) = self.note {
            // Reset and the strobes must not drift once the link lets go.
            self.link.queue().push(Op::Keep(u32::MAX));
            if self.restart || self.link.queue().transport.last_note() != note {
                self.screen.init()?;
                self.link.set_note(note);
                self.link.send()?;
            } else {
                self.screen.resume()?;
            }
            self.note = None;
        }
        draw(&mut self.screen, picture)
    }

    /// Shows each picture for its time, so many `times` over, or with 0 for ever. It returns as soon as
    /// the last is up. A link that is too slow delays the pictures, and drops none.
    ///
    /// # Errors
    ///
    /// As [`show`](Self::show).
    pub fn play(&mut self, frames: &[Frame], times: u32) -> Result<()> {
        let count = match (frames.len(), times) {
            (..=1, _) => 1,
            (_, 0) => usize::MAX,
            (frames, times) => frames.saturating_mul(times as usize),
        };
        let mut due = Instant::now();
        for (picture, time) in frames.iter().cycle().take(count) {
            std::thread::sleep(due.saturating_duration_since(Instant::now()));
            due = due.max(Instant::now()) + *time;
            self.show(picture)?;
        }
        Ok(())
    }
}

/// Powers a module down in its sheet's order, from any state. Its supply may then be cut.
///
/// # Errors
///
/// If the link fails, or the module cannot be driven over it.
pub fn power_off(link: &Link, module: Entry) -> Result<()> {
    let mut lcd = link.connect(module, link.bus_for(module)?)?;
    link.queue().push(Op::Keep(0));
    Ok(lcd.power_off()?)
}

/// The picture that makes wiring and profile mistakes obvious: see [`TestPicture`].
pub fn test_picture(size: Size) -> Glass {
    let mut glass = Glass::blank(size.width, size.height);
    let Ok(()) = TestPicture.draw(&mut glass);
    glass
}

pub(crate) fn draw(screen: &mut AnyScreen, picture: &Glass) -> Result<()> {
    let (width, height) = (picture.width(), picture.height());
    let spare = screen.size().saturating_sub(Size::new(width, height));
    let corner = Point::zero() + spare / 2;
    let mut pages = vec![0; (width * height.div_ceil(8)) as usize];
    for y in 0..height {
        for x in 0..width {
            pages[(y / 8 * width + x) as usize] |= u8::from(picture.dot(x, y)) << (y % 8);
        }
    }
    let bitmap = Bitmap::new(width as u16, height as u16, &pages)
        .map_err(|cause| ErrorKind::Refused.because(cause))?;
    Ok(screen.render(|canvas| {
        canvas.draw_bitmap(&bitmap, corner, DrawMode::Set);
        Ok(())
    })?)
}
