//! What the glass should show, worked out one dot at a time.

use std::convert::Infallible;

use embedded_graphics::primitives::{Line, Primitive, PrimitiveStyle};
use glcd::TestPicture;
use glcd::prelude::*;
use glcd_sim::Glass;

use super::Rng;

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
        let mut model = Model::new(width, height);
        let Ok(()) = self.draw(&mut model);
        model.glass()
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

fn is_on_its_side(rotation: Rotation) -> bool {
    matches!(rotation, Rotation::Deg90 | Rotation::Deg270)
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
        let Size { width, height } = self.size();
        let rows = rows.rem_euclid(height as i32) as u32;
        self.picture = Glass::from_fn(width, height, |x, y| {
            self.picture.dot(x, (y + rows) % height)
        });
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
        let Size { width, height } = self.size();
        let (right, bottom) = (width - 1, height - 1);
        let (columns, rows) = if is_on_its_side(self.rotation) {
            (height, width)
        } else {
            (width, height)
        };
        Glass::from_fn(columns, rows, |column, row| {
            let (x, y) = match self.rotation {
                Rotation::Deg0 => (column, row),
                Rotation::Deg90 => (row, bottom - column),
                Rotation::Deg180 => (right - column, bottom - row),
                Rotation::Deg270 => (right - row, column),
            };
            self.picture
                .dot(if self.mirrored { right - x } else { x }, y)
                != self.inverted
        })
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
        mut corner: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        for tile in tiles {
            for (byte, x) in tile.iter().zip(0..width.into()) {
                for y in 0..rows.min(8).into() {
                    let at = Point::new(corner.x + x, corner.y + y);
                    let new = byte >> y & 1 == 1;
                    let old = self.picture.dot(at.x as u32, at.y as u32);
                    let on = match mode {
                        DrawMode::Copy => new,
                        DrawMode::Set => old | new,
                        DrawMode::Clear => old & !new,
                        DrawMode::Xor => old ^ new,
                        other => panic!("no model of {other:?}"),
                    };
                    if on != old {
                        let Ok(()) = self.draw_iter([Pixel(at, on.into())]);
                    }
                }
            }
            corner.x += i32::from(width);
        }
    }
}
