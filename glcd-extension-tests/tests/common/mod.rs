//! The application's picture, drawn dot by dot with no frame, driver or bus.

use std::convert::Infallible;

use glcd::prelude::*;
use glcd_sim::Glass;

/// What the application should show on glass of this size.
pub fn application_picture((width, height): (u32, u32)) -> Glass {
    let mut paper = Paper(Glass::blank(width, height));
    glcd_app::draw(&mut paper).unwrap();
    assert!(!paper.0.is_blank());
    paper.0
}

struct Paper(Glass);

impl OriginDimensions for Paper {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for Paper {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.draw_iter(pixels)
    }
}

impl Surface for Paper {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        width: u16,
        top_left: Point,
        rows: u8,
        mode: DrawMode,
    ) {
        for (tile, left) in tiles.zip((0..).step_by(width.into())) {
            let area = Rectangle::new(
                Point::zero(),
                Size::new(tile.len().min(width.into()) as u32, rows.min(8).into()),
            );
            for point in area.points() {
                let at = top_left + point + Point::new(left, 0);
                let old = self.0.dot(at.x as u32, at.y as u32);
                let new = tile[point.x as usize] >> point.y & 1 == 1;
                let on = match mode {
                    DrawMode::Copy => new,
                    DrawMode::Set => old | new,
                    DrawMode::Clear => old & !new,
                    DrawMode::Xor => old ^ new,
                    other => panic!("no model of {other:?}"),
                };
                Pixel(at, on.into()).draw(self).unwrap();
            }
        }
    }
}
