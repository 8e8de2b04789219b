//! Drawing through a pattern, for grey and for dotted lines.

use core::{convert::Infallible, iter};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};

use crate::geometry::{overlap, placed};

/// 8x8 dots that repeat across a surface from its (0, 0): a byte for each column, bit 0 on top.
///
/// ```
/// use glcd::{prelude::*, shapes::{Pattern, SurfaceExt}};
/// # let mut screen = glcd_sim::Glass::blank(128, 64);
///
/// const DASHES: Pattern = Pattern([0xff, 0xff, 0xff, 0, 0xff, 0xff, 0xff, 0]);
/// screen.patterned(DASHES).fill_area(&Rectangle::new(Point::zero(), Size::new(128, 1)), DrawMode::Set);
/// assert!(screen.dot(2, 0) && !screen.dot(3, 0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pattern(pub [u8; 8]);

impl Pattern {
    /// One dot in four.
    pub const LIGHT_GREY: Self = Self([0x11, 0x44, 0x11, 0x44, 0x11, 0x44, 0x11, 0x44]);
    /// Every other dot, as on a chessboard. Level and upright lines come out dotted.
    pub const GREY: Self = Self([0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa]);
    /// Three dots in four.
    pub const DARK_GREY: Self = Self([0x77, 0xdd, 0x77, 0xdd, 0x77, 0xdd, 0x77, 0xdd]);

    /// The eight dots from a point down.
    fn below(&self, x: i32, y: i32) -> u8 {
        let column = self.0.get(x as usize % 8).copied().unwrap_or(0);
        column.rotate_right(y as u32 % 8)
    }
}

/// A surface seen through a [`Pattern`], from [`patterned`](crate::SurfaceExt::patterned). Drawing
/// changes only the dots where the pattern has a one.
///
/// ```
/// # use glcd::{prelude::*, shapes::{Pattern, SurfaceExt}};
/// # let mut screen = glcd_sim::Glass::blank(128, 64);
/// screen.patterned(Pattern::GREY).clear(BinaryColor::On)?;
/// assert!(screen.dot(0, 0) && !screen.dot(1, 0));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Debug)]
pub struct Patterned<'a, S> {
    pub(crate) surface: &'a mut S,
    pub(crate) pattern: Pattern,
}

impl<S: Surface> Patterned<'_, S> {
    /// Draws what is visible of up to eight rows, given the ones of each column from the left.
    fn draw_band(&mut self, band: &Rectangle, mode: DrawMode, ones: &dyn Fn(usize) -> u8) {
        let seen = overlap(band, &self.surface.clip_area());
        let mut buffer = [0; 32];
        let (mut x, y) = (seen.top_left.x, band.top_left.y);
        let mut left = if seen.is_zero_sized() {
            0
        } else {
            seen.size.width
        };
        while left > 0 {
            let (at, count) = (Point::new(x, y), left.min(buffer.len() as u32));
            for byte in buffer.iter_mut().take(count as usize) {
                *byte = ones(x.wrapping_sub(band.top_left.x) as usize) & self.pattern.below(x, y);
                x += 1;
            }
            let rows = band.size.height as u8;
            self.surface
                .draw_tiles(iter::once(&buffer[..]), count as u16, at, rows, mode);
            left -= count;
        }
    }
}

impl<S: Surface> OriginDimensions for Patterned<'_, S> {
    fn size(&self) -> Size {
        self.surface.size()
    }
}

impl<S: Surface> DrawTarget for Patterned<'_, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let pattern = self.pattern;
        let shown = |Pixel(at, _): &Pixel<BinaryColor>| pattern.below(at.x, at.y) & 1 == 1;
        self.surface.draw_iter(pixels.into_iter().filter(shown))
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: BinaryColor) -> Result<(), Infallible> {
        self.fill_area(area, colour.into());
        Ok(())
    }
}

impl<S: Surface> Surface for Patterned<'_, S> {
    fn draw_tiles<'a>(
        &mut self,
        tiles: impl Iterator<Item = &'a [u8]>,
        tile_width: u16,
        top_left: Point,
        rows: u8,
        mut mode: DrawMode,
    ) {
        let opaque = mode == DrawMode::Copy;
        if opaque {
            mode = DrawMode::Set;
        }
        for (tile, at) in placed(tiles, tile_width, top_left, self.size()) {
            let band = Rectangle::new(at, Size::new(tile.len() as u32, rows.min(8).into()));
            if opaque {
                self.draw_band(&band, DrawMode::Clear, &|_| 0xff);
            }
            self.draw_band(&band, mode, &|column| {
                tile.get(column).copied().unwrap_or(0)
            });
        }
    }

    fn fill_area(&mut self, area: &Rectangle, mode: DrawMode) {
        let mode = if mode == DrawMode::Copy {
            DrawMode::Set
        } else {
            mode
        };
        let mut rest = overlap(area, &self.clip_area());
        while !rest.is_zero_sized() {
            let rows = rest.size.height.min(8);
            self.draw_band(
                &Rectangle::new(rest.top_left, Size::new(rest.size.width, rows)),
                mode,
                &|_| 0xff,
            );
            rest.top_left.y += rows as i32;
            rest.size.height -= rows;
        }
    }

    fn read_dot(&self, point: Point) -> Option<BinaryColor> {
        self.surface.read_dot(point)
    }

    fn visible_area(&self) -> Rectangle {
        self.surface.visible_area()
    }

    fn clip_area(&self) -> Rectangle {
        self.surface.clip_area()
    }

    fn is_paged(&self) -> bool {
        self.surface.is_paged()
    }
}
