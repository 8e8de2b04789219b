//! Fonts and bitmaps that are read, and reads that fail.

use glcd::{
    StoredBitmap,
    prelude::*,
    shapes::SurfaceExt,
    text::{FontError, OpenError, ProportionalFont},
};
use glcd_rig::check;
use glcd_sim::Glass;

use crate::{
    inputs::{Chip, ChipError, Scene, mode, over_stripes, picture, point, setup, within},
    stored::{ALL, BYTES, FONT},
};

struct Picture(Rectangle, DrawMode);

impl Picture {
    fn bytes(&self) -> Vec<u8> {
        let Size { width, height } = self.0.size;
        (0..width * height.div_ceil(8))
            .map(|index| (index * 37 + 11) as u8)
            .collect()
    }
}

impl Scene for Picture {
    fn draw(&self, surface: &mut impl Surface) {
        let (bytes, size) = (self.bytes(), self.0.size);
        let bitmap = StoredBitmap::new(size.width as u16, size.height as u16, Chip::new(&bytes));
        bitmap.draw(surface, self.0.top_left, self.1).unwrap();
    }

    fn expected(&self, size: Size) -> Glass {
        let (bytes, inside, corner) = (self.bytes(), within(self.0), self.0.top_left);
        over_stripes(size, self.1, &inside, |x, y| {
            let (column, row) = (x - i64::from(corner.x), y - i64::from(corner.y));
            let index = row / 8 * i64::from(self.0.size.width) + column;
            inside(x, y) && bytes[index as usize] >> (row % 8) & 1 == 1
        })
    }
}

#[test]
fn a_stored_bitmap_equals_the_model() {
    check(
        50,
        (setup(), point(), (0..150u32, 0..40u32), mode()),
        |(setup, at, size, mode)| {
            setup.assert_shows(&Picture(Rectangle::new(at, size.into()), mode));
        },
    );
}

#[test]
fn a_bitmap_in_a_tall_list_is_read_only_where_it_shows() {
    let bytes = vec![0xff; 128 * 1000];
    let chip = Chip::new(&bytes);
    let draw = |canvas: &mut glcd::Canvas<_>| {
        let mut list = canvas.viewport(&Rectangle::new(Point::new(0, -803), Size::new(128, 8000)));
        StoredBitmap::new(128, 8000, &chip)
            .draw(&mut list, Point::zero(), DrawMode::Set)
            .unwrap();
        Ok(())
    };
    // The glass shows parts of nine pages, and each takes four reads of 32 bytes.
    let (sim, mut screen) = glcd_rig::start::<glcd_rig::Full>(glcd_rig::XRDG);
    screen.render(draw).unwrap();
    assert_eq!(chip.reads.take(), 9 * 4);
    assert_eq!(sim.glass(), Glass::from_fn(128, 64, |_, _| true));
}

#[test]
fn a_bitmap_stops_at_a_failed_read() {
    let chip = Chip::new(&[0x01; 64]);
    chip.fails_from.set(1);
    let drawn = picture(|screen| {
        let outcome = StoredBitmap::new(64, 8, &chip).draw(screen, Point::zero(), DrawMode::Set);
        assert_eq!(outcome, Err(ChipError::Timeout));
    });
    assert_eq!(drawn, Glass::from_fn(128, 64, |x, y| x < 32 && y == 0));
}

#[test]
fn a_failed_read_is_reported_and_draws_no_wrong_dot() {
    let (chip, at) = (Chip::new(BYTES), Point::new(2, 12));
    let font = FONT.with_storage(&chip);
    let whole = picture(|screen| {
        _ = font
            .try_with(|font| font.draw(screen, ALL, at, DrawMode::Set))
            .unwrap()
    });
    assert_eq!(
        whole,
        picture(|screen| _ = FONT.draw(screen, ALL, at, DrawMode::Set))
    );
    for failure in 0..chip.reads.take() {
        chip.fails_from.set(failure);
        let part = picture(|screen| {
            let outcome = font.try_with(|font| font.draw(screen, ALL, at, DrawMode::Set));
            assert_eq!(outcome, Err(ChipError::Timeout));
        });
        assert_eq!(chip.reads.take(), failure + 1);
        assert_eq!(
            part,
            Glass::from_fn(128, 64, |x, y| part.dot(x, y) && whole.dot(x, y))
        );
    }
}

#[test]
fn opening_says_what_is_wrong() {
    let error = |bytes| ProportionalFont::open(Chip::new(bytes)).err();
    assert_eq!(error(BYTES), None);
    assert_eq!(
        error(&[0xff; 64]),
        Some(OpenError::Font(FontError::NotAFont))
    );
    assert_eq!(
        error(&BYTES[..BYTES.len() - 1]),
        Some(OpenError::Read(ChipError::PastTheEnd))
    );
}
