//! Each call, through any viewports, and what it must do to the dots.

use embedded_graphics::{
    draw_target::DrawTargetExt,
    primitives::{Polyline, PrimitiveStyleBuilder, StyledDrawable, Triangle},
    transform::Transform,
};
use glcd::{prelude::*, shapes::SurfaceExt, text::ProportionalFont};
use proptest::{collection::vec, prelude::*};

use crate::{
    figure::Figure,
    inputs::{area, figure, huge_figure, mode, near, point},
    model::Dots,
};

#[derive(Clone, Debug)]
pub enum Call {
    Shape(Figure, DrawMode),
    HugeShape(Figure, DrawMode),
    /// Wide strokes that cross, and a triangle in both colours.
    Styled([Point; 3], u32, DrawMode),
    Invert(Rectangle),
    Clear(bool),
    Pixels(Vec<(Point, bool)>),
    Colours(Point, u32, Vec<bool>),
    Tiles(Point, u16, u8, Vec<Vec<u8>>, DrawMode),
    Bitmap(Point, u16, u16, DrawMode),
    Text(Point, DrawMode),
    Copy(Rectangle, Point),
    Shift(Rectangle, Point, bool),
    /// Saves an area, inverts everything and restores the area.
    PopUp(Rectangle),
}

/// A call, and the viewports that it goes through, from the outermost.
#[derive(Clone, Debug)]
pub struct Step(Vec<Rectangle>, Call);

/// Calls that work on any surface.
pub fn drawing() -> impl Strategy<Value = Call> {
    let tiles = vec(vec(any::<u8>(), 0..45), 0..6);
    prop_oneof![
        8 => (figure(), mode()).prop_map(|(figure, mode)| Call::Shape(figure, mode)),
        2 => (huge_figure(), mode()).prop_map(|(figure, mode)| Call::HugeShape(figure, mode)),
        1 => ([near(), near(), near()], 1..5u32, mode()).prop_map(|(at, width, mode)| Call::Styled(at, width, mode)),
        1 => prop_oneof![4 => area().prop_map(Call::Invert), 1 => any::<bool>().prop_map(Call::Clear)],
        1 => vec((point(), any::<bool>()), 0..40).prop_map(Call::Pixels),
        1 => (near(), 1..40u32, vec(any::<bool>(), 0..900)).prop_map(|(at, width, dots)| Call::Colours(at, width, dots)),
        2 => (point(), 0..40u16, 0..10u8, tiles, mode())
            .prop_map(|(at, width, rows, tiles, mode)| Call::Tiles(at, width, rows, tiles, mode)),
        1 => (point(), 0..50u16, 0..30u16, mode()).prop_map(|(at, width, height, mode)| Call::Bitmap(at, width, height, mode)),
        1 => (point(), mode()).prop_map(|(at, mode)| Call::Text(at, mode)),
    ].boxed()
}

/// Calls that read the picture.
pub fn moving() -> impl Strategy<Value = Call> {
    let by = || {
        let steps = || prop_oneof![Just(0), Just(8), -20..20];
        prop_oneof![8 => (steps(), steps()).prop_map(Point::from), 1 => point()]
    };
    prop_oneof![
        (area(), point()).prop_map(|(area, to)| Call::Copy(area, to)),
        (area(), by()).prop_map(|(area, by)| {
            let Point { x, y } = area.top_left;
            Call::Copy(
                area,
                Point::new(x.saturating_add(by.x), y.saturating_add(by.y)),
            )
        }),
        (area(), by(), any::<bool>()).prop_map(|(area, by, on)| Call::Shift(area, by, on)),
        area().prop_map(Call::PopUp),
    ]
    .boxed()
}

pub fn steps(calls: impl Strategy<Value = Call>) -> impl Strategy<Value = Vec<Step>> {
    let roomy = ((-15..25, -15..25), (20..120u32, 20..120u32))
        .prop_map(|(corner, size)| Rectangle::new(corner.into(), size.into()));
    let viewports = vec(prop_oneof![4 => roomy, 1 => area()], 0..3);
    vec(
        (viewports, calls).prop_map(|(viewports, call)| Step(viewports, call)),
        1..6,
    )
}

const TEXT: &str = "fghij ?…中 fghij ?…中";
const FONT: ProportionalFont = ProportionalFont::checked(include_bytes!("../text/version-1.glf"));

struct Wide([Point; 3], u32);

impl Drawable for Wide {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let style = PrimitiveStyleBuilder::new()
            .stroke_color(BinaryColor::On)
            .stroke_width(self.1);
        Polyline::new(&self.0).draw_styled(&style.build(), target)?;
        let triangle = Triangle { vertices: self.0 }.translate(Point::new(3, 2));
        triangle.draw_styled(&style.fill_color(BinaryColor::Off).build(), target)
    }
}

impl Call {
    /// The same call with its corner moved, if its model is what it does on plain dots.
    fn on_plain_dots(&self, moved: impl Fn(Point) -> Point) -> Option<Self> {
        let mut call = self.clone();
        match &mut call {
            Self::Shape(..) | Self::Styled(..) => {}
            Self::Pixels(dots) => dots.iter_mut().for_each(|(at, _)| *at = moved(*at)),
            Self::Colours(at, ..) => *at = moved(*at).component_max(Point::new_equal(-1000)),
            Self::Tiles(at, ..) | Self::Bitmap(at, ..) | Self::Text(at, _) => *at = moved(*at),
            _ => return None,
        }
        Some(call)
    }

    pub fn make(&self, surface: &mut impl Surface) {
        match *self {
            Self::Shape(ref figure, mode) | Self::HugeShape(ref figure, mode) => {
                figure.draw(surface, mode)
            }
            Self::Styled(corners, width, mode) => surface.draw_in_mode(&Wide(corners, width), mode),
            Self::Invert(area) => surface.invert_area(&area),
            Self::Clear(on) => surface.clear(on.into()).unwrap(),
            Self::Pixels(ref dots) => surface
                .draw_iter(dots.iter().map(|&(at, on)| Pixel(at, on.into())))
                .unwrap(),
            Self::Colours(at, width, ref dots) => {
                let area = Rectangle::new(at, Size::new(width, 30));
                surface
                    .fill_contiguous(&area, dots.iter().map(|&on| on.into()))
                    .unwrap();
            }
            Self::Tiles(at, width, rows, ref tiles, mode) => {
                surface.draw_tiles(tiles.iter().map(Vec::as_slice), width, at, rows, mode);
            }
            Self::Bitmap(at, width, height, mode) => {
                let bytes =
                    Vec::from_iter((0..width * height.div_ceil(8)).map(|n| (n * 89 + 7) as u8));
                surface.draw_bitmap(&Bitmap::new(width, height, &bytes).unwrap(), at, mode);
            }
            Self::Text(at, mode) => _ = FONT.draw(surface, TEXT, at, mode),
            Self::Copy(area, to) => surface.copy_area(&area, to).unwrap(),
            Self::Shift(area, by, on) => surface.shift_area(&area, by, on.into()).unwrap(),
            Self::PopUp(area) => {
                let saved = surface.save_area(&area, [0x5a; 2200]).unwrap();
                surface.invert_area(&surface.bounding_box());
                surface.restore_area(&saved);
            }
        }
    }
}

type Far = (i64, i64);

fn far(point: Point) -> Far {
    (point.x.into(), point.y.into())
}

fn holds(area: &Rectangle, (x, y): Far) -> bool {
    let (left, top) = far(area.top_left);
    (0..area.size.width.into()).contains(&(x - left))
        && (0..area.size.height.into()).contains(&(y - top))
}

impl Step {
    pub fn take(&self, surface: &mut impl Surface) {
        match &self.0[..] {
            [] => self.1.make(surface),
            [only] => self.1.make(&mut surface.viewport(only)),
            [outer, inner, ..] => self.1.make(&mut surface.viewport(outer).viewport(inner)),
        }
    }

    /// Where a dot of the picture is in the innermost viewport, if it is in them all.
    fn inside(&self, dot: Point) -> Option<Point> {
        self.0.iter().try_fold(dot, |dot, area| {
            let place = |at: i32, start| at.checked_sub(start).filter(|&place| place < i32::MAX);
            holds(area, far(dot)).then_some(Point::new(
                place(dot.x, area.top_left.x)?,
                place(dot.y, area.top_left.y)?,
            ))
        })
    }

    pub fn model(&self, picture: &mut Dots) {
        let all = picture.bounding_box().points();
        let seen = Vec::from_iter(all.filter_map(|dot| Some((dot, self.inside(dot)?))));
        let (Some(&(start, first)), Some(&(_, last))) = (seen.first(), seen.last()) else {
            return;
        };
        let before = picture.clone();
        let old = |(x, y): Far| {
            let shown = holds(&Rectangle::with_corners(first, last), (x, y));
            shown.then(|| before.get(Point::new(x as i32, y as i32) - first + start))?
        };
        // The visible dots, with no viewport: `first` is at (0, 0).
        let mut plain = Dots::blank(Rectangle::with_corners(first, last).size);
        let moved =
            |at: Point| Point::new(at.x.saturating_sub(first.x), at.y.saturating_sub(first.y));
        // embedded-graphics' shapes are all near (0, 0), and it cannot move them far.
        let by = Point::zero() - first.component_min(Point::new_equal(1000));
        match self.1.on_plain_dots(moved) {
            Some(Call::Shape(figure, _)) => figure.draw_plainly(&mut plain.translated(by)),
            Some(Call::Styled(corners, width, mode)) if mode != DrawMode::Copy => {
                Wide(corners, width)
                    .draw(&mut plain.translated(by))
                    .unwrap();
            }
            Some(call) => {
                for &(dot, at) in &seen {
                    plain.put(at - first, before.get(dot) == Some(true), DrawMode::Copy);
                }
                match call {
                    Call::Styled(corners, width, _) => Wide(corners, width)
                        .draw(&mut plain.translated(by))
                        .unwrap(),
                    call => call.make(&mut plain),
                }
                for &(dot, at) in &seen {
                    picture.put(dot, plain.get(at - first) == Some(true), DrawMode::Copy);
                }
                return;
            }
            None => {}
        }
        for &(dot, at) in &seen {
            let (x, y) = far(at);
            let (one, mode) = match self.1 {
                Call::HugeShape(ref figure, mode) => (figure.has(at), mode),
                Call::Shape(_, mode) | Call::Styled(_, _, mode) => {
                    (plain.get(at - first) == Some(true), mode)
                }
                Call::Invert(area) => (holds(&area, (x, y)), DrawMode::Xor),
                Call::PopUp(area) => (!holds(&area, (x, y)), DrawMode::Xor),
                Call::Clear(on) => (true, BinaryColor::from(on).into()),
                Call::Copy(area, to) => {
                    let ((left, top), to) = (far(area.top_left), far(to));
                    let source = (x - to.0 + left, y - to.1 + top);
                    let new = old(source).filter(|_| holds(&area, source));
                    (new.is_some(), BinaryColor::from(new == Some(true)).into())
                }
                Call::Shift(area, by, fill) => {
                    let source = (x - far(by).0, y - far(by).1);
                    let new = old(source).filter(|_| holds(&area, source));
                    (
                        holds(&area, (x, y)),
                        BinaryColor::from(new.unwrap_or(fill)).into(),
                    )
                }
                _ => unreachable!(),
            };
            if one {
                picture.put(dot, true, mode);
            }
        }
    }
}
