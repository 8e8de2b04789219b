//! The calls that every surface gains.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Rotation, Surface};

use crate::shape::{Fill, Stroke, Widen};
use crate::{
    ClosedShape, Pattern, Patterned, RegionError, SavedArea, Scaled, Shape, Turned, Viewport,
    WideShape, drawable, region,
};

/// Shapes, regions and viewports, on every [`Surface`].
///
/// Each call takes any coordinates, and clips them. A shape is all ones, so [`DrawMode::Copy`] is
/// the same as [`DrawMode::Set`], and [`DrawMode::Xor`] flips each of its dots once.
pub trait SurfaceExt: Surface + Sized {
    /// Draws a line, a polyline or the outline of a shape: the dots that embedded-graphics gives
    /// for a stroke one dot wide.
    ///
    /// ```
    /// use embedded_graphics::primitives::{Circle, Line};
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// screen.draw_shape(&Circle::with_center(Point::new(64, 32), 41), DrawMode::Set);
    /// screen.draw_shape(&Line::new(Point::new(64, 32), Point::new(76, 20)), DrawMode::Xor);
    /// assert_eq!(screen.read_dot(Point::new(70, 26)), Some(BinaryColor::On));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn draw_shape(&mut self, shape: &impl Shape, mode: DrawMode) {
        Stroke::stroke(shape, self, mode);
    }

    /// [`draw_shape`](Self::draw_shape) with a stroke of any width, centred on the outline as in
    /// embedded-graphics.
    ///
    /// ```
    /// use embedded_graphics::primitives::Line;
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let mut screen = glcd_sim::Glass::blank(128, 64);
    /// screen.stroke_shape(&Line::new(Point::new(10, 20), Point::new(50, 20)), 3, DrawMode::Set);
    /// assert!(screen.dot(30, 19) && screen.dot(30, 21) && !screen.dot(30, 22));
    /// ```
    fn stroke_shape(&mut self, shape: &impl WideShape, width: u8, mode: DrawMode) {
        if width > 0 {
            Widen::widen(shape, self, width, mode);
        }
    }

    /// Fills a shape: the dots that embedded-graphics gives for a fill with no stroke.
    ///
    /// ```
    /// use embedded_graphics::primitives::RoundedRectangle;
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// let button = Rectangle::new(Point::new(10, 10), Size::new(50, 14));
    /// screen.fill_shape(&RoundedRectangle::with_equal_corners(button, Size::new_equal(4)), DrawMode::Xor);
    /// assert_eq!(screen.read_dot(button.center()), Some(BinaryColor::On));
    /// assert_eq!(screen.read_dot(button.top_left), Some(BinaryColor::Off));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn fill_shape(&mut self, shape: &impl ClosedShape, mode: DrawMode) {
        Fill::fill(shape, self, mode);
    }

    /// Draws anything of embedded-graphics' as if it were a bitmap: a wide polyline, an image,
    /// text. The dots that it leaves on are the ones, and those that it leaves off the zeros.
    ///
    /// Its own code draws it, so it has that code's limits on coordinates. In any mode but
    /// [`DrawMode::Copy`], that runs once to measure it and once for each tile that it covers, and must
    /// give the same dots each time.
    ///
    /// ```
    /// use embedded_graphics::primitives::{Line, Primitive, PrimitiveStyle};
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 3);
    /// let needle = Line::new(Point::new(64, 60), Point::new(40, 10)).into_styled(pen);
    /// screen.draw_in_mode(&needle, DrawMode::Xor);
    /// assert!(screen.screenshot().any(|byte| byte != 0));
    /// screen.draw_in_mode(&needle, DrawMode::Xor);
    /// assert!(screen.screenshot().all(|byte| byte == 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn draw_in_mode(&mut self, picture: &impl Drawable<Color = BinaryColor>, mode: DrawMode) {
        drawable::draw(self, picture, mode);
    }

    /// Flips every dot of an area.
    ///
    /// ```
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// screen.invert_area(&Rectangle::new(Point::new(0, 12), Size::new(128, 12)));
    /// assert_eq!(screen.read_dot(Point::new(5, 12)), Some(BinaryColor::On));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn invert_area(&mut self, area: &Rectangle) {
        self.fill_area(area, DrawMode::Xor);
    }

    /// Copies an area so that its top left corner lands on `to`. The two may overlap. A dot whose
    /// source is off the surface stays as it is.
    ///
    /// ```
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// let icon = Rectangle::new(Point::zero(), Size::new(8, 8));
    /// screen.invert_area(&icon);
    /// screen.copy_area(&icon, Point::new(100, 3))?;
    /// assert_eq!(screen.read_dot(Point::new(107, 10)), Some(BinaryColor::On));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`RegionError::Paged`] or [`RegionError::Unreadable`].
    fn copy_area(&mut self, area: &Rectangle, to: Point) -> Result<(), RegionError> {
        region::copy(self, area, to)
    }

    /// Moves the dots of an area within it. Those that leave it are lost, and the gap becomes `fill`.
    ///
    /// ```
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// let chart = Rectangle::new(Point::new(10, 10), Size::new(100, 40));
    /// screen.fill_area(&Rectangle::new(Point::new(109, 30), Size::new(1, 20)), DrawMode::Set);
    /// screen.shift_area(&chart, Point::new(-1, 0), BinaryColor::Off)?;
    /// assert_eq!(screen.read_dot(Point::new(108, 30)), Some(BinaryColor::On));
    /// assert_eq!(screen.read_dot(Point::new(109, 30)), Some(BinaryColor::Off));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`RegionError::Paged`] or [`RegionError::Unreadable`].
    fn shift_area(
        &mut self,
        area: &Rectangle,
        by: Point,
        fill: BinaryColor,
    ) -> Result<(), RegionError> {
        region::shift(self, area, by, fill)
    }

    /// Keeps an area's dots in `buffer`, which is an array or a `&mut` to one, of at least
    /// [`bytes_to_save`](crate::bytes_to_save).
    ///
    /// ```
    /// use glcd::shapes::bytes_to_save;
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// const POP_UP: Rectangle = Rectangle::new(Point::new(24, 20), Size::new(80, 24));
    ///
    /// let under = screen.save_area(&POP_UP, [0; bytes_to_save(POP_UP.size)])?;
    /// screen.fill_area(&POP_UP, DrawMode::Set);
    /// screen.restore_area(&under);
    /// assert_eq!(screen.read_dot(POP_UP.center()), Some(BinaryColor::Off));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`RegionError::BufferTooSmall`], [`RegionError::Paged`] or [`RegionError::Unreadable`].
    fn save_area<B: AsMut<[u8]>>(
        &mut self,
        area: &Rectangle,
        buffer: B,
    ) -> Result<SavedArea<B>, RegionError> {
        region::save(self, area, buffer)
    }

    /// Puts saved dots back at the coordinates that they came from. See
    /// [`save_area`](Self::save_area) for an example.
    fn restore_area(&mut self, saved: &SavedArea<impl AsRef<[u8]>>) {
        region::restore(self, saved);
    }

    /// An area as a surface of its own, which clips what is drawn on it. It may hang over the edge.
    ///
    /// ```
    /// # use glcd::{prelude::*, shapes::SurfaceExt};
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// let mut pane = screen.viewport(&Rectangle::new(Point::new(64, 0), Size::new(64, 32)));
    /// pane.clear(BinaryColor::On)?;
    /// assert_eq!(screen.read_dot(Point::new(64, 0)), Some(BinaryColor::On));
    /// assert_eq!(screen.read_dot(Point::new(63, 0)), Some(BinaryColor::Off));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    fn viewport(&mut self, area: &Rectangle) -> Viewport<'_, Self> {
        Viewport::new(self, area)
    }

    /// A [`viewport`](Self::viewport) whose picture is turned clockwise, such as the label of an axis.
    ///
    /// ```
    /// # use glcd::{prelude::*, shapes::SurfaceExt, text::fonts::ascii::FONT_6X10};
    /// # let mut screen = glcd_sim::Glass::blank(128, 64);
    /// let margin = Rectangle::new(Point::zero(), Size::new(10, 64));
    /// FONT_6X10.draw(&mut screen.turned(&margin, Rotation::Deg270), "Load", Point::new(0, 7), DrawMode::Set);
    /// assert!(screen.dot(7, 63));
    /// ```
    fn turned(&mut self, area: &Rectangle, rotation: Rotation) -> Turned<'_, Self> {
        Turned::new(self, area, rotation)
    }

    /// A [`viewport`](Self::viewport) on which text, bitmaps and shapes are `factor` times their
    /// size. With a factor of 0 it is empty.
    ///
    /// ```
    /// # use glcd::{prelude::*, shapes::SurfaceExt, text::fonts::ascii::FONT_6X10};
    /// # let mut screen = glcd_sim::Glass::blank(128, 64);
    /// let reading = Rectangle::new(Point::new(10, 10), Size::new(108, 30));
    /// FONT_6X10.draw(&mut screen.scaled(&reading, 3), "Low", Point::new(0, 7), DrawMode::Set);
    /// assert!(screen.dot(10, 31) && screen.dot(12, 33));
    /// ```
    fn scaled(&mut self, area: &Rectangle, factor: u8) -> Scaled<'_, Self> {
        Scaled::new(self, area, factor)
    }

    /// This surface through a pattern: drawing changes only the dots where the pattern has a one.
    ///
    /// ```
    /// use embedded_graphics::primitives::Circle;
    /// # use glcd::{prelude::*, shapes::{Pattern, SurfaceExt}};
    /// # let mut screen = glcd_sim::Glass::blank(128, 64);
    /// screen.patterned(Pattern::GREY).fill_shape(&Circle::new(Point::zero(), 21), DrawMode::Set);
    /// assert!(screen.dot(10, 10) && !screen.dot(11, 10));
    /// ```
    fn patterned(&mut self, pattern: Pattern) -> Patterned<'_, Self> {
        Patterned {
            surface: self,
            pattern,
        }
    }
}

impl<S: Surface> SurfaceExt for S {}
