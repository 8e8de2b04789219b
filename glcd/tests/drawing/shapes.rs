//! Every fast path equals the pixel model: clipped, turned, and in every buffer.

use std::convert::Infallible;

use embedded_graphics::image::GetPixel;
use glcd::prelude::*;
use glcd_rig::{
    Exact, Full, Paged, SharedMarks, any_coordinate, any_module, any_point, any_view, blank, check,
    paint, scrolled, start,
};
use glcd_sim::Glass;
use proptest::{collection::vec, prelude::*, sample::select};

#[derive(Clone, Debug)]
enum Shape {
    Clear(bool),
    Fill(Rectangle, bool),
    Colours(Rectangle, Vec<bool>),
    Dots(Vec<(Point, bool)>),
    Tiles {
        at: Point,
        width: u16,
        height: u16,
        count: usize,
        bytes: Vec<u8>,
        mode: DrawMode,
    },
}

impl Shape {
    fn draw(&self, surface: &mut impl Surface) -> Result<(), Infallible> {
        match *self {
            Self::Clear(on) => surface.clear(on.into()),
            Self::Fill(area, on) => surface.fill_solid(&area, on.into()),
            Self::Colours(area, ref dots) => {
                surface.fill_contiguous(&area, dots.iter().map(|&on| on.into()))
            }
            Self::Dots(ref dots) => {
                surface.draw_iter(dots.iter().map(|&(at, on)| Pixel(at, on.into())))
            }
            Self::Tiles {
                at,
                width,
                height,
                count,
                ref bytes,
                mode,
            } => {
                let length = usize::from(width * height.div_ceil(8));
                if count == 1 {
                    surface.draw_bitmap(
                        &Bitmap::new(width, height, &bytes[..length]).unwrap(),
                        at,
                        mode,
                    );
                } else {
                    for page in 0..height.div_ceil(8) {
                        let tiles = (0..count)
                            .map(|tile| &bytes[tile * length + usize::from(page * width)..]);
                        let at = Point::new(at.x, at.y.saturating_add((page * 8).into()));
                        surface.draw_tiles(tiles, width, at, (height - page * 8) as u8, mode);
                    }
                }
                Ok(())
            }
        }
    }

    fn model(&self, picture: &mut Glass) {
        match *self {
            Self::Clear(on) => {
                *picture = Glass::from_fn(picture.width(), picture.height(), |_, _| on)
            }
            Self::Fill(area, on) => paint(picture, area, |_, _, _| on),
            Self::Colours(area, ref dots) => paint(picture, area, |x, y, old| {
                let index = y * u64::from(area.size.width) + x;
                dots.get(index as usize).copied().unwrap_or(old)
            }),
            Self::Dots(ref dots) => picture
                .draw_iter(dots.iter().map(|&(at, on)| Pixel(at, on.into())))
                .unwrap(),
            Self::Tiles {
                at,
                width,
                height,
                count,
                ref bytes,
                mode,
            } => {
                let size = Size::new(u32::from(width) * count as u32, height.into());
                let (width, pages) = (u64::from(width), u64::from(height.div_ceil(8)));
                paint(picture, Rectangle::new(at, size), |x, y, old| {
                    let index = (x / width * pages + y / 8) * width + x % width;
                    let bit = bytes[index as usize] >> (y % 8) & 1 == 1;
                    match mode {
                        DrawMode::Copy => bit,
                        DrawMode::Set => old | bit,
                        DrawMode::Clear => old & !bit,
                        _ => old ^ bit,
                    }
                });
            }
        }
    }
}

fn area() -> impl Strategy<Value = Rectangle> {
    let length =
        || prop_oneof![8 => 0..24u32, 6 => 0..300u32, 1 => any::<u32>(), 1 => Just(u32::MAX)];
    (any_point(), length(), length())
        .prop_map(|(at, width, height)| Rectangle::new(at, Size::new(width, height)))
}

fn shape() -> impl Strategy<Value = Shape> {
    let modes = vec![
        DrawMode::Copy,
        DrawMode::Set,
        DrawMode::Clear,
        DrawMode::Xor,
    ];
    let tiles = (
        any_point(),
        0..40u16,
        0..40u16,
        0..4usize,
        vec(any::<u8>(), 600),
        select(modes),
    );
    prop_oneof![
        1 => any::<bool>().prop_map(Shape::Clear),
        6 => (area(), any::<bool>()).prop_map(|(area, on)| Shape::Fill(area, on)),
        3 => (area(), vec(any::<bool>(), 0..700)).prop_map(|(area, dots)| Shape::Colours(area, dots)),
        2 => vec((any_point(), any::<bool>()), 0..30).prop_map(Shape::Dots),
        8 => tiles.prop_map(|(at, width, height, count, bytes, mode)| Shape::Tiles { at, width, height, count, bytes, mode }),
    ]
}

fn between_flushes<B: WholeFrame + Default>() {
    let scroll = prop_oneof![3 => Just(0), 1 => any_coordinate()];
    let frames = vec((scroll, vec(shape(), 1..6)), 1..4);
    check(
        150,
        (any_module(), any_view(), frames),
        |(module, view, frames)| {
            let (sim, mut screen) = start::<B>(module);
            view.apply(&mut screen);
            let mut picture = blank(screen.size());
            for (rows, shapes) in frames {
                screen.scroll(rows);
                picture = scrolled(&picture, rows);
                for shape in shapes {
                    shape.draw(&mut screen).unwrap();
                    shape.model(&mut picture);
                }
                screen.flush().unwrap();
                sim.assert_shows(&view.of(&picture));
            }
            sim.assert_clean();
            for at in screen.bounding_box().points().step_by(37) {
                assert_eq!(
                    screen.pixel(at),
                    Some(picture.dot(at.x as u32, at.y as u32).into())
                );
            }
        },
    );
}

fn rendered<B: Buffer + Default>() {
    check(
        100,
        (any_module(), any_view(), vec(shape(), 1..10)),
        |(module, view, shapes)| {
            let (sim, mut screen) = start::<B>(module);
            view.apply(&mut screen);
            screen
                .render(|canvas| shapes.iter().try_for_each(|shape| shape.draw(canvas)))
                .unwrap();
            let mut picture = blank(screen.size());
            shapes.iter().for_each(|shape| shape.model(&mut picture));
            sim.assert_shows(&view.of(&picture));
            sim.assert_clean();
        },
    );
}

#[test]
fn in_a_frame_with_marks() {
    between_flushes::<Full>();
}

#[test]
fn in_a_frame_whose_bytes_share_marks() {
    between_flushes::<SharedMarks>();
}

#[test]
fn in_an_exact_frame() {
    between_flushes::<Exact>();
}

#[test]
fn one_page_at_a_time() {
    rendered::<Paged>();
}

#[test]
fn three_pages_at_a_time() {
    rendered::<PageFrame<132, 3>>();
}

#[test]
fn rendered_whole() {
    rendered::<Full>();
}
