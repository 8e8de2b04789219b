//! What the glass should show, worked out one dot at a time.

use std::convert::Infallible;

use embedded_graphics::primitives::{Line, Primitive, PrimitiveStyle};
use glcd::TestPicture;
use glcd::prelude::*;
use glcd_sim::Glass;

use super::Rng;
use super::view::{View, is_on_its_side, scrolled};

/// Something to draw, on a screen and on its model alike.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// Random dots from this seed, all over.
    Dots(u64),
    Fill(Rectangle, BinaryColor),
    Line(Point, Point, BinaryColor),
    TestPicture,
    Application,
}

impl Shape {
    pub fn draw(self, surface: &mut impl Surface) -> Result<(), Infallible> {
        match self {
            Self::Dots(seed) => {
                let (size, mut rng) = (surface.size(), Rng::new(seed));
                let bytes: Vec<u8> = (0..size.width * size.height.div_ceil(8))
                    .map(|_| rng.byte())
                    .collect();
                cover(surface, &bytes);
                Ok(())
            }
            Self::Fill(area, colour) => surface.fill_solid(&area, colour),
            Self::Line(from, to, colour) => Line::new(from, to)
                .into_styled(PrimitiveStyle::with_stroke(colour, 1))
                .draw(surface),
            Self::TestPicture => TestPicture.draw(surface),
            Self::Application => {
                surface.clear(BinaryColor::Off)?;
                glcd_app::draw(surface)
            }
        }
    }

    /// The shape alone on blank glass.
    pub fn upright(self, width: u32, height: u32) -> Glass {
        let mut glass = Glass::blank(width, height);
        let Ok(()) = self.draw(&mut glass);
        glass
    }
}

/// Replaces the whole picture with page-format bytes.
pub fn cover(surface: &mut impl Surface, bytes: &[u8]) {
    let size = surface.size();
    let bitmap = Bitmap::new(size.width as u16, size.height as u16, bytes).unwrap();
    surface.draw_bitmap(&bitmap, Point::zero(), DrawMode::Copy);
}

pub struct Model {
    /// As the application sees it.
    picture: Glass,
    rotation: Rotation,
    mirrored: bool,
    pub inverted: bool,
}

impl Model {
    pub fn new(width: u32, height: u32) -> Self {
        Self {
            picture: Glass::blank(width, height),
            rotation: Rotation::Deg0,
            mirrored: false,
            inverted: false,
        }
    }

    pub fn rotate(&mut self, rotation: Rotation) {
        if rotation != self.rotation {
            let Size { width, height } = self.size();
            self.picture = match is_on_its_side(rotation) == is_on_its_side(self.rotation) {
                true => Glass::blank(width, height),
                false => Glass::blank(height, width),
            };
            self.rotation = rotation;
        }
    }

    pub fn mirror(&mut self, mirrored: bool) {
        if std::mem::replace(&mut self.mirrored, mirrored) != mirrored {
            self.picture = Glass::blank(self.picture.width(), self.picture.height());
        }
    }

    pub fn scroll(&mut self, rows: i32) {
        self.picture = scrolled(&self.picture, rows);
    }

    /// The picture in page format.
    pub fn bytes(&self) -> Vec<u8> {
        let Size { width, height } = self.size();
        let mut bytes = vec![0; (width * height.div_ceil(8)) as usize];
        for y in 0..height {
            for x in 0..width {
                bytes[(y / 8 * width + x) as usize] |= u8::from(self.picture.dot(x, y)) << (y % 8);
            }
        }
        bytes
    }

    pub fn glass(&self) -> Glass {
        let Self {
            rotation,
            mirrored,
            inverted,
            ..
        } = *self;
        View {
            rotation,
            mirrored,
            inverted,
        }
        .of(&self.picture)
    }
}

impl OriginDimensions for Model {
    fn size(&self) -> Size {
        self.picture.size()
    }
}

impl DrawTarget for Model {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.picture.draw_iter(pixels)
    }
}

impl Surface for Model {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        width: u16,
        corner: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        self.picture.draw_tiles(tiles, width, corner, rows, mode);
    }
}
