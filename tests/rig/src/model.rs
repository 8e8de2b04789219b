//! What the glass should show, worked out one dot at a time.

use std::convert::Infallible;
use std::iter::repeat_with;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use glcd_core::{
    Bitmap, Buffer, DrawMode, Panel, Rotation, Screen, Surface, TestPicture, WholeFrame,
};
use glcd_sim::Glass;

use crate::Rng;

/// Clockwise, from upright.
pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

/// Something to draw, on a screen and on its model alike.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// Random dots from this seed, all over.
    Dots(u64),
    /// An area of one colour.
    Fill(Rectangle, BinaryColor),
    /// An area whose dots all change.
    Toggle(Rectangle),
    /// A line one dot wide.
    Line(Point, Point, BinaryColor),
    /// The library's own test picture.
    TestPicture,
}

impl Shape {
    /// Draws it.
    pub fn draw(self, surface: &mut impl Surface) -> Result<(), Infallible> {
        match self {
            Self::Dots(seed) => {
                let (size, mut rng) = (surface.size(), Rng::new(seed));
                let bytes: Vec<u8> = (0..size.width * size.height.div_ceil(8))
                    .map(|_| rng.byte())
                    .collect();
                cover(surface, &bytes);
            }
            Self::Fill(area, colour) => surface.fill_solid(&area, colour)?,
            Self::Toggle(area) => surface.fill_area(&area, DrawMode::Xor),
            Self::Line(from, to, colour) => Line::new(from, to)
                .into_styled(PrimitiveStyle::with_stroke(colour, 1))
                .draw(surface)?,
            Self::TestPicture => TestPicture.draw(surface)?,
        }
        Ok(())
    }

    /// The shape alone on blank glass.
    pub fn upright(self, width: u32, height: u32) -> Glass {
        let mut glass = Glass::blank(width, height);
        let Ok(()) = self.draw(&mut glass);
        glass
    }
}

/// One call that an application makes. Each is the screen's method of that name.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Step {
    Init,
    Draw(Shape),
    Rotate(Rotation),
    Mirror(bool),
    Invert(bool),
    Scroll(i32),
    Flush,
    Refresh,
    On(bool),
    Sleep,
    Wake,
    PowerOff,
}

/// How the picture is to appear on the glass.
#[derive(Clone, Copy, Debug, Default)]
pub struct View {
    /// Clockwise.
    pub rotation: Rotation,
    /// Left for right, before it is turned.
    pub mirrored: bool,
    /// Dark for light.
    pub inverted: bool,
}

impl View {
    /// Upright but for `rotation`.
    pub fn turned(rotation: Rotation) -> Self {
        Self {
            rotation,
            ..Self::default()
        }
    }

    /// Gives a screen this view.
    pub fn apply(self, screen: &mut Screen<impl Panel, impl Buffer>) {
        screen.set_rotation(self.rotation);
        screen.set_mirrored(self.mirrored);
        screen.set_inverted(self.inverted);
    }

    /// The glass that shows `picture`.
    pub fn of(self, picture: &Glass) -> Glass {
        let Size {
            width: across,
            height: down,
        } = self.turn(picture.size());
        let width = picture.width();
        Glass::from_fn(across, down, |x, y| {
            let (x, y) = match self.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (y, across - 1 - x),
                Rotation::Deg180 => (across - 1 - x, down - 1 - y),
                Rotation::Deg270 => (down - 1 - y, x),
            };
            picture.dot(if self.mirrored { width - 1 - x } else { x }, y) != self.inverted
        })
    }

    /// The picture's size from the glass's, or the other way round.
    fn turn(self, size: Size) -> Size {
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => size,
            Rotation::Deg90 | Rotation::Deg270 => Size::new(size.height, size.width),
        }
    }
}

/// A screen with no pages, no buffer and no bus.
#[derive(Clone, Debug)]
pub struct Model {
    /// As the application drew it.
    pub picture: Glass,
    view: View,
}

impl Model {
    /// Blank and upright.
    pub fn new(glass: Size) -> Self {
        Self {
            picture: blank(glass),
            view: View::default(),
        }
    }

    /// Follows a step. Those that only use the bus change nothing.
    pub fn take(&mut self, step: Step) {
        let (old, glass) = (self.view, self.view.turn(self.picture.size()));
        match step {
            Step::Draw(Shape::Toggle(area)) => {
                for at in area.intersection(&self.picture.bounding_box()).points() {
                    let was_on = self.picture.dot(at.x as u32, at.y as u32);
                    let Ok(()) = Pixel(at, (!was_on).into()).draw(&mut self.picture);
                }
            }
            Step::Draw(shape) => shape.draw(&mut self.picture).unwrap(),
            Step::Scroll(rows) => self.picture = scrolled(&self.picture, rows),
            Step::Rotate(rotation) => self.view.rotation = rotation,
            Step::Mirror(mirrored) => self.view.mirrored = mirrored,
            Step::Invert(inverted) => self.view.inverted = inverted,
            _ => {}
        }
        if (old.rotation, old.mirrored) != (self.view.rotation, self.view.mirrored) {
            self.picture = blank(self.view.turn(glass));
        }
    }

    /// Takes a step that needs no bus, on the model and on a screen with any driver.
    pub fn edit(&mut self, screen: &mut Screen<impl Panel, impl WholeFrame>, step: Step) {
        self.take(step);
        match step {
            Step::Draw(shape) => shape.draw(screen).unwrap(),
            Step::Scroll(rows) => screen.scroll(rows),
            Step::Rotate(_) | Step::Mirror(_) | Step::Invert(_) => self.view.apply(screen),
            _ => panic!("{step:?} needs the bus"),
        }
    }

    /// Draws, scrolls, inverts or turns at random, on the model and on a screen.
    pub fn scribble(&mut self, screen: &mut Screen<impl Panel, impl WholeFrame>, rng: &mut Rng) {
        let Size { width, height } = self.picture.size();
        let step = match rng.below(24) {
            0 => Step::Rotate(rng.pick(&ROTATIONS)),
            1 => Step::Invert(!self.view.inverted),
            2 | 3 => Step::Scroll(rng.below(200) as i32 - 100),
            _ => {
                let corner = Point::new(rng.below(width) as i32, rng.below(height) as i32);
                let size = Size::new(1 + rng.below(40), 1 + rng.below(20));
                Step::Draw(Shape::Toggle(Rectangle::new(corner, size)))
            }
        };
        self.edit(screen, step);
    }

    /// A dot in drawing coordinates, as it shows.
    pub fn shown(&self, x: u32, y: u32) -> bool {
        self.picture.dot(x, y) != self.view.inverted
    }

    /// What the glass shows after a flush.
    pub fn glass(&self) -> Glass {
        self.view.of(&self.picture)
    }

    /// The picture in page format.
    pub(crate) fn bytes(&self) -> Vec<u8> {
        let Size { width, height } = self.picture.size();
        let mut bytes = vec![0; (width * height.div_ceil(8)) as usize];
        for y in 0..height {
            for x in 0..width {
                bytes[(y / 8 * width + x) as usize] |= u8::from(self.picture.dot(x, y)) << (y % 8);
            }
        }
        bytes
    }
}

/// A picture with no dot on.
pub fn blank(size: Size) -> Glass {
    Glass::blank(size.width, size.height)
}

/// The picture moved up by `rows`, with its top coming in at the bottom.
pub fn scrolled(picture: &Glass, rows: i32) -> Glass {
    let Size { width, height } = picture.size();
    let rows = rows.rem_euclid(height as i32) as u32;
    Glass::from_fn(width, height, |x, y| picture.dot(x, (y + rows) % height))
}

/// Replaces each dot of an area with `paint(column, row, old)`, counted from the area's corner.
pub fn paint(picture: &mut Glass, area: Rectangle, mut paint: impl FnMut(u64, u64, bool) -> bool) {
    let offset = |place: u32, start: i32, length: u32| {
        u64::try_from(i64::from(place) - i64::from(start))
            .ok()
            .filter(|&offset| offset < length.into())
    };
    *picture = Glass::from_fn(picture.width(), picture.height(), |x, y| {
        let column = offset(x, area.top_left.x, area.size.width);
        let row = offset(y, area.top_left.y, area.size.height);
        let old = picture.dot(x, y);
        column
            .zip(row)
            .map_or(old, |(column, row)| paint(column, row, old))
    });
}

/// Fills an area with random dots, the same for the same seed.
pub fn noise(surface: &mut impl Surface, area: Rectangle, seed: u64) -> Result<(), Infallible> {
    let mut rng = Rng::new(seed);
    surface.fill_contiguous(&area, repeat_with(|| rng.flag().into()))
}

/// Draws all of `picture`, dot by dot.
pub fn copy(surface: &mut impl Surface, picture: &Glass) -> Result<(), Infallible> {
    let area = picture.bounding_box();
    let dots = area
        .points()
        .map(|at| picture.dot(at.x as u32, at.y as u32));
    surface.fill_contiguous(&area, dots.map(Into::into))
}

/// Replaces the whole picture with page-format bytes.
pub(crate) fn cover(surface: &mut impl Surface, bytes: &[u8]) {
    let size = surface.size();
    let bitmap = Bitmap::new(size.width as u16, size.height as u16, bytes).unwrap();
    surface.draw_bitmap(&bitmap, Point::zero(), DrawMode::Copy);
}
