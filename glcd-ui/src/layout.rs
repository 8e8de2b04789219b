//! Rows and columns.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::format::times;
use crate::pane::{LARGEST, sides, size};
use crate::{Pane, Theme, Widget};

/// Widgets one above another, each as wide as the column.
///
/// Each gets the least height that it needs. The rest goes to those that can use it, such as a
/// reading with a larger font, and then to those that take all they get, such as a chart.
/// If they do not all fit, those that take all they get are left out first, and then the last.
///
/// ```
/// use glcd_ui::{Column, Format, Label, ProgressBar, Reading, Row};
///
/// let (name, speed) = (Label::new("Fan"), Reading::new(1450, Format::new(0, " rpm")));
/// let (top, bar) = (Row([&name, &speed]), ProgressBar::new(3, 10));
/// let screen = Column([&top, &bar]);
/// ```
#[derive(Clone, Copy)]
pub struct Column<'a, const N: usize>(pub [&'a dyn Widget; N]);

/// Widgets side by side, each as high as the row. They share the width as a [`Column`]'s share the height.
#[derive(Clone, Copy)]
pub struct Row<'a, const N: usize>(pub [&'a dyn Widget; N]);

impl<const N: usize> Widget for Column<'_, N> {
    fn draw(&self, pane: &mut Pane<'_>) {
        Axis::Down.draw(&mut self.0.map(Slot::new), pane);
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        Axis::Down.measure(&self.0, theme, room)
    }
}

impl<const N: usize> Widget for Row<'_, N> {
    fn draw(&self, pane: &mut Pane<'_>) {
        Axis::Across.draw(&mut self.0.map(Slot::new), pane);
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        Axis::Across.measure(&self.0, theme, room)
    }
}

/// A widget and its length along the axis, which is 0 if it is left out.
struct Slot<'a> {
    widget: &'a dyn Widget,
    length: i32,
    /// The length that it would take of any amount.
    most: i32,
}

impl<'a> Slot<'a> {
    fn new(widget: &'a dyn Widget) -> Self {
        Self {
            widget,
            length: 0,
            most: 0,
        }
    }

    fn stretches(&self) -> bool {
        self.most == LARGEST as i32
    }

    /// Offers it `extra` dots, and gives how many it takes.
    fn grow(&mut self, extra: i32, length_in: impl Fn(&Self, i32) -> i32) -> i32 {
        if extra <= 0 {
            return 0;
        }
        let taken = (length_in(self, self.length + extra) - self.length)
            .min(extra)
            .max(0);
        self.length += taken;
        taken
    }

    fn can_grow(&self) -> bool {
        self.length > 0 && self.length < self.most
    }
}

#[derive(Clone, Copy)]
enum Axis {
    Across,
    Down,
}

impl Axis {
    /// Turns a width and a height into lengths along and across the axis, or back.
    fn turn(self, (first, second): (i32, i32)) -> (i32, i32) {
        match self {
            Self::Across => (first, second),
            Self::Down => (second, first),
        }
    }

    fn size(self, along: i32, across: i32) -> Size {
        let (width, height) = self.turn((along, across));
        size(width, height)
    }

    /// The least gap between widgets. It grows by up to two dots where there is room.
    fn gap(self) -> i32 {
        self.turn((3, 1)).0
    }

    #[inline(never)]
    fn ask(self, widget: &dyn Widget, theme: &Theme<'_>, along: i32, across: i32) -> (i32, i32) {
        self.turn(sides(widget.size_in(theme, self.size(along, across))))
    }

    fn measure(self, widgets: &[&dyn Widget], theme: &Theme<'_>, room: Size) -> Size {
        let (along, across) = self.turn(sides(room));
        let (mut least, mut wanted, mut widest) = (-self.gap(), -self.gap(), 0);
        for &widget in widgets {
            let (length, width) = self.ask(widget, theme, along, across);
            least += self.ask(widget, theme, 0, across).0 + self.gap();
            wanted += length + self.gap();
            widest = widest.max(width);
        }
        self.size(wanted.min(along).max(least), widest)
    }

    fn draw(self, slots: &mut [Slot<'_>], pane: &mut Pane<'_>) {
        let (along, across) = self.turn((pane.width, pane.height));
        let theme = pane.theme();
        let length_in = |slot: &Slot<'_>, room| self.ask(slot.widget, theme, room, across).0;
        for slot in &mut *slots {
            slot.most = length_in(slot, LARGEST as i32);
        }

        let (mut spare, mut shown, mut growing) = (along + self.gap(), 0, 0);
        for stretches in [false, true] {
            for slot in slots
                .iter_mut()
                .filter(|slot| slot.stretches() == stretches)
            {
                // A widget that is alone makes what it can of too little room.
                let least = length_in(slot, 0).min(if shown == 0 { along } else { i32::MAX });
                if least > 0 && least + self.gap() <= spare {
                    slot.length = least;
                    spare -= least + self.gap();
                    shown += 1;
                    growing += i32::from(slot.can_grow());
                }
            }
        }

        let widening = times(2 * shown, spare).min(2);
        spare -= widening * (shown - 1);
        for stretches in [false, true] {
            for slot in slots
                .iter_mut()
                .filter(|slot| slot.stretches() == stretches)
            {
                if slot.can_grow() {
                    spare -= slot.grow(times(growing, spare), length_in);
                    growing -= 1;
                }
            }
        }

        for slot in slots.iter_mut().filter(|slot| slot.can_grow()) {
            spare -= slot.grow(spare, length_in);
        }

        // What nobody wants is shared by all.
        let mut start = 0;
        for slot in slots.iter().filter(|slot| slot.length > 0) {
            let extra = times(shown, spare + shown - 1);
            let (x, y) = self.turn((start, 0));
            let size = self.size(slot.length + extra, across);
            pane.place(&Rectangle::new(Point::new(x, y), size), slot.widget);
            start += slot.length + extra + self.gap() + widening;
            (spare, shown) = (spare - extra, shown - 1);
        }
    }
}
