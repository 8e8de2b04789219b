//! Where and how text is drawn, and what it is drawn over.

use std::cell::Cell;

use glcd::{Storage, prelude::*};
use glcd_rig::{Full, PAIR, ROTATIONS, View, XRDG, start};
use glcd_sim::Glass;
use proptest::{prelude::*, sample::select};

/// Mostly upright, where text goes straight to the frame.
pub fn view() -> impl Strategy<Value = View> {
    (0..8usize, 0..6, any::<bool>()).prop_map(|(turn, mirror, inverted)| View {
        rotation: *ROTATIONS.get(turn).unwrap_or(&Rotation::Deg0),
        mirrored: mirror == 0,
        inverted,
    })
}

pub fn nearby() -> impl Strategy<Value = Point> {
    (-30..100, -15..70).prop_map(Point::from)
}

pub fn point() -> impl Strategy<Value = Point> {
    let far = || select(vec![i32::MIN, -65_536, 9, 65_536, i32::MAX - 300, i32::MAX]);
    prop_oneof![7 => nearby(), 1 => (far(), far()).prop_map(Point::from)]
}

pub fn mode() -> impl Strategy<Value = DrawMode> {
    select(vec![
        DrawMode::Copy,
        DrawMode::Set,
        DrawMode::Clear,
        DrawMode::Xor,
    ])
}

/// A pattern that every mode changes.
pub fn stripes(size: Size) -> Glass {
    Glass::from_fn(size.width, size.height, |x, y| (x / 5 + y / 3) % 2 == 0)
}

pub fn lay_stripes(surface: &mut impl Surface) {
    let (area, stripes) = (surface.bounding_box(), stripes(surface.size()));
    let colours = area
        .points()
        .map(|dot| stripes.dot(dot.x as u32, dot.y as u32).into());
    surface.fill_contiguous(&area, colours).unwrap();
}

/// What the ones of `ink` in `mode` do to the stripes. `Copy` clears `cell` first.
pub fn over_stripes(
    size: Size,
    mode: DrawMode,
    cell: impl Fn(i64, i64) -> bool,
    ink: impl Fn(i64, i64) -> bool,
) -> Glass {
    let stripes = stripes(size);
    Glass::from_fn(size.width, size.height, |x, y| {
        let (old, new) = (stripes.dot(x, y), ink(x.into(), y.into()));
        match mode {
            DrawMode::Copy => new || (old && !cell(x.into(), y.into())),
            DrawMode::Set => old || new,
            DrawMode::Clear => old && !new,
            _ => old != new,
        }
    })
}

pub fn within(area: Rectangle) -> impl Fn(i64, i64) -> bool {
    move |x, y| {
        (0..area.size.width.into()).contains(&(x - i64::from(area.top_left.x)))
            && (0..area.size.height.into()).contains(&(y - i64::from(area.top_left.y)))
    }
}

/// Something to draw on any surface, and the picture that it makes of the stripes.
pub trait Scene {
    fn draw(&self, surface: &mut impl Surface);
    fn expected(&self, size: Size) -> Glass;
}

/// A screen's state.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    view: View,
    serial: bool,
    paged: bool,
    scroll: i32,
}

pub fn setup() -> impl Strategy<Value = Setup> {
    (view(), any::<bool>(), 0..4, prop_oneof![Just(0), 1..64]).prop_map(
        |(view, serial, buffer, scroll)| Setup {
            view,
            serial,
            paged: buffer == 0,
            scroll,
        },
    )
}

impl Setup {
    /// Checks a scene on the glass. A whole frame sends only what the scene marks as changed.
    pub fn assert_shows(self, scene: &impl Scene) {
        let profile = if self.serial {
            XRDG.entry()
        } else {
            PAIR.entry()
        };
        let (sim, size) = if self.paged {
            let (sim, mut screen) = start::<PageFrame<128>>(profile);
            self.view.apply(&mut screen);
            let drawn = screen.render(|canvas| {
                lay_stripes(canvas);
                scene.draw(canvas);
                Ok(())
            });
            drawn.unwrap();
            (sim, screen.size())
        } else {
            let (sim, mut screen) = start::<Full>(profile);
            self.view.apply(&mut screen);
            screen.scroll(self.scroll);
            lay_stripes(&mut screen);
            screen.flush().unwrap();
            scene.draw(&mut screen);
            screen.flush().unwrap();
            (sim, screen.size())
        };
        sim.assert_shows(&self.view.of(&scene.expected(size)));
    }
}

/// What `draw` leaves in a blank frame.
pub fn picture(draw: impl FnOnce(&mut Screen<glcd_rig::Lcd, Full>)) -> Glass {
    let mut screen = start::<Full>(XRDG).1;
    draw(&mut screen);
    Glass::from_fn(128, 64, |x, y| {
        screen.read_dot(Point::new(x as i32, y as i32)) == Some(BinaryColor::On)
    })
}

/// A storage that can only be read, counts its reads, and fails from a chosen one on.
#[derive(Debug)]
pub struct Chip<'a> {
    bytes: &'a [u8],
    pub reads: Cell<u32>,
    pub fails_from: Cell<u32>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum ChipError {
    Timeout,
    PastTheEnd,
}

impl<'a> Chip<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            reads: Cell::new(0),
            fails_from: Cell::new(u32::MAX),
        }
    }
}

impl Storage for Chip<'_> {
    type Error = ChipError;

    fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), ChipError> {
        assert!(into.len() <= 32);
        into.fill(0xff);
        if self.reads.replace(self.reads.get() + 1) >= self.fails_from.get() {
            return Err(ChipError::Timeout);
        }
        self.bytes
            .read(offset, into)
            .map_err(|_| ChipError::PastTheEnd)
    }
}
