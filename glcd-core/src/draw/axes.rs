//! How a turned picture lies on the frame.

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

/// How the axes of a frame lie against those of the picture, from
/// [`Surface::with_turned_pages`](super::Surface::with_turned_pages).
///
/// A dot's coordinates are swapped, and then flipped. A flip makes `x` into `!x`, which is `-1 - x`,
/// so it cannot overflow and does not depend on the size of the screen.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let mut screen = Screen::new(Ks0108::new(&profiles::GDM12864A, sim.parallel()), FullFrame::<128, 8>::new());
/// # screen.init()?;
/// screen.set_rotation(Rotation::Deg90);
/// let dot = Point::new(3, 20);
/// let lent = screen.with_turned_pages(&Rectangle::new(dot, Size::new(1, 1)), |window, axes| {
///     let Point { x, y } = axes.point(dot) - window.origin;
///     window.bytes[y as usize / 8 * window.stride + x as usize] ^= 1 << (y % 8);
/// });
/// assert!(lent);
/// assert_eq!(screen.read_dot(dot), Some(BinaryColor::On));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axes {
    /// Whether the picture's rows are the frame's columns.
    pub swapped: bool,
    /// Whether the frame's columns count backwards.
    pub flip_x: bool,
    /// Whether the frame's rows count backwards.
    pub flip_y: bool,
}

impl Axes {
    /// Where a dot of the picture lies along these axes.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// let mut axes = glcd::Axes::default();
    /// (axes.swapped, axes.flip_x) = (true, true);
    /// assert_eq!(axes.point(Point::new(3, 20)), Point::new(-21, 3));
    /// ```
    #[inline]
    pub fn point(self, Point { x, y }: Point) -> Point {
        let (x, y) = if self.swapped { (y, x) } else { (x, y) };
        Point::new(x ^ -i32::from(self.flip_x), y ^ -i32::from(self.flip_y))
    }

    /// Where an area of the picture lies along these axes. Its corner wraps round if it must.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// let mut axes = glcd::Axes::default();
    /// (axes.swapped, axes.flip_x) = (true, true);
    /// let area = axes.area(&Rectangle::new(Point::zero(), Size::new(4, 10)));
    /// assert_eq!(area, Rectangle::new(Point::new(-10, 0), Size::new(10, 4)));
    /// ```
    pub fn area(self, area: &Rectangle) -> Rectangle {
        let Size { width, height } = area.size;
        let (width, height) = if self.swapped {
            (height, width)
        } else {
            (width, height)
        };
        let mut corner = self.point(area.top_left);
        if self.flip_x {
            corner.x = corner.x.wrapping_sub_unsigned(width).wrapping_add(1);
        }
        if self.flip_y {
            corner.y = corner.y.wrapping_sub_unsigned(height).wrapping_add(1);
        }
        Rectangle::new(corner, Size::new(width, height))
    }

    /// The axes that lead back to the picture's.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn inverse(mut self) -> Self {
        if self.swapped {
            (self.flip_x, self.flip_y) = (self.flip_y, self.flip_x);
        }
        self
    }
}
