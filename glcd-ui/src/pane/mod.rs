//! What a widget is, and what it draws on.

mod surface;

use core::cell::Cell;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};
use glcd_shapes::SurfaceExt;

use crate::{Instant, Millis, Theme};
use surface::AnySurface;

/// The most dots that a pane has along either side, so that layout cannot overflow.
pub const LARGEST: u32 = 0x3fff;

/// Something that draws itself in whatever room it is given. A closure that takes a [`Pane`] is one.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Circle};
/// use glcd_core::DrawMode;
/// use glcd_shapes::SurfaceExt;
/// use glcd_ui::{Pane, Theme, Widget};
///
/// struct Lamp;
///
/// impl Widget for Lamp {
///     fn draw(&self, pane: &mut Pane) {
///         let lamp = Circle::with_center(pane.bounding_box().center(), pane.theme().line_height());
///         pane.fill_shape(&lamp, DrawMode::Set);
///     }
///
///     fn size_in(&self, theme: &Theme, _room: Size) -> Size {
///         Size::new_equal(theme.line_height())
///     }
/// }
/// ```
pub trait Widget {
    /// Draws on a blank pane. With a `PageFrame` it is called for each page, and must draw the same
    /// each time.
    fn draw(&self, pane: &mut Pane<'_>);

    /// How much of `room` it would use, for a [`Row`](crate::Row) or a [`Column`](crate::Column).
    ///
    /// If `room` is too small, it gives the least that it needs. The default takes all the room.
    fn size_in(&self, _theme: &Theme<'_>, room: Size) -> Size {
        room.component_max(Size::new_equal(8))
    }
}

impl<F: Fn(&mut Pane<'_>)> Widget for F {
    fn draw(&self, pane: &mut Pane<'_>) {
        self(pane);
    }
}

/// What all the panes of one picture share.
pub struct Frame<'a> {
    pub theme: &'a Theme<'a>,
    pub now: Instant,
    /// The time since sliding text began.
    pub age: Millis,
    /// The time until the picture changes.
    pub wait: Cell<Millis>,
}

/// A widget's part of the screen, with (0, 0) at its own corner. Nothing shows outside it.
///
/// It is a [`Surface`], so text, shapes and bitmaps draw on it. It is one type on every display
/// and buffer, so each widget is compiled once. It cannot be read, as a widget may be drawn a page at a time.
pub struct Pane<'a> {
    surface: &'a mut dyn AnySurface,
    frame: &'a Frame<'a>,
    pub(crate) width: i32,
    pub(crate) height: i32,
}

impl<'a> Pane<'a> {
    pub(crate) fn new(surface: &'a mut impl Surface, frame: &'a Frame<'a>) -> Self {
        let size = surface.size().component_min(Size::new_equal(LARGEST));
        Self {
            surface,
            frame,
            width: size.width as i32,
            height: size.height as i32,
        }
    }

    /// The fonts and the language.
    pub fn theme(&self) -> &'a Theme<'a> {
        self.frame.theme
    }

    /// The time that this picture shows.
    pub fn now(&self) -> Instant {
        self.frame.now
    }

    /// Says that the picture will be out of date after `wait`. [`Ui::due_in`](crate::Ui::due_in)
    /// gives the shortest such time.
    pub fn redraw_in(&self, wait: Millis) {
        self.frame.wait.set(self.frame.wait.get().min(wait));
    }

    /// Draws another widget in part of this pane.
    pub fn place(&mut self, area: &Rectangle, widget: &dyn Widget) {
        let frame = self.frame;
        widget.draw(&mut Pane::new(&mut self.viewport(area), frame));
    }

    /// Draws a widget with each of its dots `factor` times as wide and high.
    pub(crate) fn place_scaled(&mut self, area: &Rectangle, factor: u8, widget: &dyn Widget) {
        let frame = self.frame;
        widget.draw(&mut Pane::new(&mut self.scaled(area, factor), frame));
    }

    #[inline(never)]
    pub(crate) fn fill(&mut self, x: i32, y: i32, width: i32, height: i32) {
        self.paint(x, y, width, height, DrawMode::Set);
    }

    #[inline(never)]
    pub(crate) fn paint(&mut self, x: i32, y: i32, width: i32, height: i32, mode: DrawMode) {
        self.surface.fill(&area(x, y, width, height), mode);
    }

    /// A place from 0 to `last` that moves on at each `step`, rests at both ends, and starts again.
    #[inline(never)]
    pub(crate) fn slide(&self, last: i32, step: Millis) -> i32 {
        const REST: u32 = 800;
        let last = (last as u32).min(u16::MAX.into());
        let period = 2 * REST + (last + 1) * step.0;
        let time = self.frame.age.0.checked_rem(period).unwrap_or(0);
        let steps = time.saturating_sub(REST).checked_div(step.0);
        let place = steps.unwrap_or(0).min(last);
        let next = if place < last {
            REST + (place + 1) * step.0
        } else {
            period
        };
        self.redraw_in(Millis(next - time));
        place as i32
    }
}

/// A size in which a negative length is none.
pub fn size(width: i32, height: i32) -> Size {
    Size::new(width.max(0) as u32, height.max(0) as u32)
}

pub fn area(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), size(width, height))
}

/// A width and a height, no larger than a pane's.
pub fn sides(size: Size) -> (i32, i32) {
    (
        size.width.min(LARGEST) as i32,
        size.height.min(LARGEST) as i32,
    )
}
