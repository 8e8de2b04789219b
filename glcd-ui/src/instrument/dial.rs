//! A needle on a half circle.

use core::ops::RangeInclusive;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, Triangle};
use glcd_core::DrawMode;
use glcd_shapes::{Arc, Degrees, SurfaceExt, point_at};

use super::Figure;
use crate::format::{Quantity, Span};
use crate::pane::size;
use crate::{Format, Integer, Pane, Theme, Widget};

const SMALLEST_RADIUS: i32 = 12;
/// From the hub's centre down to the text.
const HUB: i32 = 5;

/// A needle on a half circle, above its value. The ends of the scale are numbered if there is room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dial<'a> {
    number: Quantity<'a>,
    span: Span,
}

impl<'a> Dial<'a> {
    /// The needle stops at the ends of the range, but the number does not.
    pub fn new<T: Integer>(value: T, range: RangeInclusive<T>, format: Format<'a>) -> Self {
        Self {
            number: Quantity::new(value, format),
            span: Span::new(&range),
        }
    }

    fn draw_face(&self, pane: &mut Pane<'_>, hub: Point, radius: i32) {
        let circle = Circle::with_center(hub, 2 * radius as u32 + 1);
        pane.draw_shape(&Arc::new(circle, Degrees(180), Degrees(180)), DrawMode::Set);
        let at = |radius: i32, angle: i32| point_at(hub, radius as u32, Degrees(180 + angle));
        let tick = (1 + (radius >> 3)).clamp(3, 8);
        for angle in (0..=180).step_by(if radius < 28 { 45 } else { 18 }) {
            let length = if angle % 90 == 0 { tick } else { tick * 2 / 3 };
            let line = Line::new(at(radius - 1, angle), at(radius - length, angle));
            pane.draw_shape(&line, DrawMode::Set);
        }

        let angle = self.span.place(self.number.rank, 180);
        let tip = at(radius - tick - 2, angle);
        let side = i32::from(radius >= 24) + i32::from(radius >= 60);
        let needle = Triangle::new(at(side, angle + 90), at(side, angle - 90), tip);
        pane.fill_shape(&needle, DrawMode::Set);
        pane.fill(hub.x - 2, hub.y - 1, 5, 3);
        pane.fill(hub.x - 1, hub.y - 2, 3, 5);
    }

    /// Numbers the ends of the scale, if each fits in `room` columns.
    fn draw_ends(&self, pane: &mut Pane<'_>, hub: Point, radius: i32, room: i32) {
        let (theme, font) = (pane.theme(), pane.theme().small);
        let [low, high] =
            [self.span.low, self.span.high].map(|end| self.number.at(end).scale_digits(theme));
        let baseline = hub.y + 2 + font.digit_height();
        if font.width(&low).max(font.width(&high)) <= room && baseline < pane.height {
            font.write(pane, &low, Point::new(hub.x - radius, baseline));
            let x = hub.x + radius + 1 - font.width(&high);
            font.write(pane, &high, Point::new(x, baseline));
        }
    }
}

impl Widget for Dial<'_> {
    fn draw(&self, pane: &mut Pane<'_>) {
        let (width, height) = (pane.width, pane.height);
        let rows = height.min(width) >> 2;
        let figure = Figure::largest(pane.theme(), self.number, width, rows);
        let radius = ((width - 1) >> 1).min(height - HUB - figure.height);
        let x = (width - figure.width) >> 1;
        if radius < SMALLEST_RADIUS {
            return figure.draw(pane, x, (height - figure.height) >> 1);
        }
        let top = (height - radius - HUB - figure.height) >> 1;
        let hub = Point::new((width - 1) >> 1, top + radius);
        self.draw_face(pane, hub, radius);
        self.draw_ends(pane, hub, radius, radius - (figure.width >> 1) - 3);
        figure.draw(pane, x, hub.y + HUB);
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        let height = SMALLEST_RADIUS + HUB + theme.line().height;
        room.component_max(size(2 * SMALLEST_RADIUS + 1, height))
    }
}
