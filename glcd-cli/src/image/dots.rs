//! A picture of dots that are on or off, and the forms in which it is written.

use std::io::Cursor;

use anyhow::Result;
use glcd_sim::Glass;
use image::{GrayImage, ImageFormat, Luma};

/// Rows of dots from the top; never empty.
pub struct Dots {
    width: usize,
    on: Vec<bool>,
}

impl Dots {
    /// Takes `on` as rows of `width` dots.
    pub fn new(width: usize, on: Vec<bool>) -> Self {
        Self { width, on }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.on.len() / self.width
    }

    pub fn invert(&mut self) {
        self.on.iter_mut().for_each(|dot| *dot = !*dot);
    }

    /// The state of all dots, if they are alike.
    pub fn uniform(&self) -> Option<bool> {
        self.on
            .iter()
            .all(|&dot| dot == self.on[0])
            .then_some(self.on[0])
    }

    /// Dots below the last row are off.
    fn is_on(&self, x: usize, y: usize) -> bool {
        self.on.get(y * self.width + x) == Some(&true)
    }

    /// The layout of `glcd::Bitmap`: pages from the top, a byte a column, bit 0 uppermost.
    pub fn pages(&self) -> Vec<u8> {
        let byte = |x, top| {
            (0..8)
                .map(|bit| u8::from(self.is_on(x, top + bit)) << bit)
                .sum()
        };
        (0..self.height())
            .step_by(8)
            .flat_map(|top| (0..self.width).map(move |x| byte(x, top)))
            .collect()
    }

    /// The same dots, for the simulator's PBM and terminal text.
    pub fn glass(&self) -> Glass {
        Glass::from_fn(self.width as u32, self.height() as u32, |x, y| {
            self.is_on(x as usize, y as usize)
        })
    }

    /// A PNG with a black pixel for each dot that is on.
    pub fn png(&self) -> Result<Vec<u8>> {
        let picture = GrayImage::from_fn(self.width as u32, self.height() as u32, |x, y| {
            Luma([if self.is_on(x as usize, y as usize) {
                0
            } else {
                255
            }])
        });
        let mut bytes = Cursor::new(Vec::new());
        picture.write_to(&mut bytes, ImageFormat::Png)?;
        Ok(bytes.into_inner())
    }
}
