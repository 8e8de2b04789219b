//! How a C array's bits lie in its picture, and which way is the most likely.

use std::fmt;
use std::str::FromStr;

/// How a C array holds a picture. It parses from, and prints as, the word in each variant's first line.
///
/// ```
/// use glcd_assets::picture::{Layout, Options, Size, convert};
///
/// let mut options = Options::default();
/// options.layout = Some(Layout::RowsMsb);
/// options.frame = Size::new(2, 2);
/// assert_eq!(convert(b"char a[] = {0xC0, 0x40};", &options)?.dots.pages(), [0b01, 0b11]);
/// # Ok::<(), glcd_assets::picture::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// `pages`: a byte is eight dots of a column, bit 0 uppermost, as in a display's RAM.
    Pages,
    /// `rows-msb`: a byte is eight dots of a row, bit 7 leftmost, as Adafruit GFX draws them.
    RowsMsb,
    /// `rows-lsb`: a byte is eight dots of a row, bit 0 leftmost, as in an XBM.
    RowsLsb,
}

impl Layout {
    pub(super) const ALL: [Self; 3] = [Self::Pages, Self::RowsMsb, Self::RowsLsb];
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pages => "pages",
            Self::RowsMsb => "rows-msb",
            Self::RowsLsb => "rows-lsb",
        })
    }
}

impl FromStr for Layout {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let found = Self::ALL
            .into_iter()
            .find(|layout| layout.to_string() == word);
        found.ok_or_else(|| "expected pages, rows-msb or rows-lsb".into())
    }
}

/// One way to read an array's values.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub values: &'a [i32],
    /// In each value: 8 or, in rows only, 16.
    pub bits: u32,
    pub layout: Layout,
    pub width: u32,
    pub height: u32,
}

impl Reading<'_> {
    /// The size with the dots that fill out the last value of each row, or the last page.
    fn padded(&self) -> (u32, u32) {
        match self.layout {
            Layout::Pages => (self.width, self.height.next_multiple_of(8)),
            _ => (self.width.next_multiple_of(self.bits), self.height),
        }
    }

    /// How many values a picture of this size takes.
    pub fn length(&self) -> usize {
        let (width, height) = self.padded();
        width as usize * height as usize / self.bits as usize
    }

    pub fn dot(&self, x: u32, y: u32) -> bool {
        let in_row = y * self.width.div_ceil(self.bits) + x / self.bits;
        let (index, bit) = match self.layout {
            Layout::Pages => (y / 8 * self.width + x, y % 8),
            Layout::RowsMsb => (in_row, self.bits - 1 - x % self.bits),
            Layout::RowsLsb => (in_row, x % self.bits),
        };
        self.values[index as usize] >> bit & 1 == 1
    }

    /// Converters fill the bits that are outside the picture with one value.
    fn has_even_padding(&self) -> bool {
        let (width, height) = self.padded();
        let right = (0..height).flat_map(|y| (self.width..width).map(move |x| (x, y)));
        let below = (self.height..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let mut padding = right.chain(below).map(|(x, y)| self.dot(x, y));
        padding
            .next()
            .is_none_or(|first| padding.all(|dot| dot == first))
    }

    /// The bits that it takes to code each dot, knowing those to its left and above. A picture that is
    /// read wrongly has seams, so it takes more. Unlike a count of edges, this holds for dithering too.
    fn disorder(&self) -> f64 {
        const MAX_SIDE: u32 = 512;
        // Until it has seen more, the coder expects a dot to be like its two nearest neighbours.
        let mut seen: [[f64; 2]; 16] = std::array::from_fn(|context| {
            let on = f64::from((context as u32 & 0b11).count_ones());
            [2.5 - on, 0.5 + on]
        });
        let mut total = 0.0;
        let middle = |side: u32| side.saturating_sub(MAX_SIDE) / 2..side.min((side + MAX_SIDE) / 2);
        for y in middle(self.height) {
            for x in middle(self.width) {
                let (left, right, up) = (x.wrapping_sub(1), x + 1, y.wrapping_sub(1));
                let near = [(right, up), (left, up), (x, up), (left, y)];
                let is_on = |(x, y)| x < self.width && y < self.height && self.dot(x, y);
                let counts = &mut seen[near
                    .into_iter()
                    .fold(0, |context, at| context << 1 | usize::from(is_on(at)))];
                let dot = usize::from(self.dot(x, y));
                total -= (counts[dot] / (counts[0] + counts[1])).log2();
                counts[dot] += 1.0;
            }
        }
        total
    }
}

/// The layouts of those readings that no other is clearly more like a picture than, the best first.
pub fn likeliest(readings: &[Reading]) -> Vec<Layout> {
    const MARGIN_BITS: f64 = 6.0;
    let has_even = readings.iter().any(Reading::has_even_padding);
    let possible = readings
        .iter()
        .filter(|reading| !has_even || reading.has_even_padding());
    let mut scores = Vec::from_iter(possible.map(|reading| (reading.disorder(), reading.layout)));
    scores.sort_by(|a, b| a.0.total_cmp(&b.0));
    let near_best = scores
        .iter()
        .filter(|(score, _)| *score <= scores[0].0 + MARGIN_BITS);
    near_best.map(|&(_, layout)| layout).collect()
}
