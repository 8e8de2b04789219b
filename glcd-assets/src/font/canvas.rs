//! What the readers fill in.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use glcd_text::Glyph;

/// A glyph's measures in dots, as font files give them.
#[derive(Clone, Copy)]
pub struct Shape {
    pub width: i32,
    pub height: i32,
    /// From the pen to the first column.
    pub left: i32,
    /// The rows above the baseline, which runs under the last row of `A`.
    pub top: i32,
    pub advance: i32,
}

/// What a font says of itself, in dots.
#[derive(Clone, Debug, Default)]
pub struct Metrics {
    /// A line's rows above and below the baseline.
    pub extent: Option<(i32, i32)>,
    pub line_gap: i32,
    /// The first row, as in a `Glyph`'s bounds, and the thickness.
    pub underline: Option<(i32, u32)>,
    pub strikethrough: Option<(i32, u32)>,
    pub copyright: Option<String>,
    /// The reader had a use for the size that it was given.
    pub used_size: bool,
}

/// A glyph that is being read.
pub struct Canvas {
    character: char,
    shape: Shape,
    dots: Vec<bool>,
}

impl Canvas {
    /// The shape's size must have been checked.
    pub fn new(character: char, shape: Shape) -> Self {
        let dots = vec![false; (shape.width * shape.height) as usize];
        Self {
            character,
            shape,
            dots,
        }
    }

    pub fn width(&self) -> u32 {
        self.shape.width as u32
    }

    pub fn height(&self) -> u32 {
        self.shape.height as u32
    }

    /// Counts from the top left.
    pub fn dot(&mut self, x: u32, y: u32) -> &mut bool {
        &mut self.dots[(y * self.shape.width as u32 + x) as usize]
    }

    /// `bytes` start with the leftmost dot in the top bit, and must cover the width.
    pub fn set_row(&mut self, y: usize, bytes: &[u8]) {
        let width = self.shape.width as usize;
        for (x, dot) in self.dots[y * width..][..width].iter_mut().enumerate() {
            *dot = bytes[x / 8] & (0x80 >> (x % 8)) != 0;
        }
    }

    pub fn finish(self) -> Glyph {
        let corner = Point::new(self.shape.left, 1 - self.shape.top);
        let bounds = Rectangle::new(corner, Size::new(self.width(), self.height()));
        Glyph::new(self.character, self.shape.advance, bounds, self.dots)
    }
}
