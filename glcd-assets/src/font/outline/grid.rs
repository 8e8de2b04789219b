//! Tells a pixel font, whose outlines are squares on a grid, from any other.

use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

use super::raster::Path;

/// How far from the grid a corner may be, in dots. Editors round, and some leave hairlines.
const TOLERANCE: f32 = 0.1;
/// The share of lines that must be on the grid.
const MOST: f32 = 0.95;
/// Fewer lines than this could be on a grid by chance.
const MIN_LINES: usize = 16;
const MAX_GLYPH_LINES: usize = 4096;

/// The least size at which the letters and digits are made of whole dots.
pub fn find(font: &FontRef) -> Option<u32> {
    let (outlines, charmap) = (font.outline_glyphs(), font.charmap());
    let em = f32::from(
        font.metrics(Size::unscaled(), LocationRef::default())
            .units_per_em,
    );
    // Each line's length in ems, if it is level or upright.
    let mut lengths = Vec::new();
    for id in ('0'..='z')
        .filter(char::is_ascii_alphanumeric)
        .filter_map(|character| charmap.map(character))
    {
        let mut path = Path::default();
        outlines.get(id)?.draw(Size::unscaled(), &mut path).ok()?;
        for line in path.lines().into_iter().take(MAX_GLYPH_LINES) {
            let [across, up] = line.map(|step| step.abs() / em);
            lengths.extend(
                (across + up > 0.0).then(|| (across.min(up) < 0.002).then_some(across.max(up))),
            );
        }
    }
    // How far each line that is near a whole number of dots is from it.
    let errors = |size: u32| {
        let dots = lengths
            .iter()
            .flatten()
            .map(move |length| length * size as f32);
        dots.map(|dots| (dots - dots.round().max(1.0)).abs())
            .filter(|&error| error <= TOLERANCE)
    };
    let is_on_grid = |&size: &u32| errors(size).count() as f32 >= MOST * lengths.len() as f32;
    let least = (3..=64)
        .find(is_on_grid)
        .filter(|_| lengths.len() >= MIN_LINES)?;
    // Most lines are one dot long, and are within the tolerance at a size that is a little too small.
    let error = |size| errors(size).sum::<f32>();
    (least..=least + least / 4)
        .filter(is_on_grid)
        .min_by(|&a, &b| error(a).total_cmp(&error(b)))
}
