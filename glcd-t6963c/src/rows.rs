//! From the frame's pages to the chip's rows.

use glcd_core::{
    Changes,
    driver::{Block, Pointer},
};

/// A gap of this many bytes is cheaper to send than a second run's address and auto mode.
const BRIDGE: usize = 4;

/// The next part of a row that has changed, for bytes of `dots` dots.
///
/// Each run of changed columns is sent for the eight lines of its page in turn.
pub fn next_block(
    dots: u8,
    progress: &mut [u8; 8],
    changes: &mut dyn Changes<'_>,
) -> Option<Block> {
    // The run in hand covers bytes `first..end` of each line, and is sent up to `at` of `line`.
    let [page, line, first, at, end, ..] = progress;
    let dots = usize::from(dots.max(1));
    if *at == *end {
        (*line, *at) = ((*line + 1) % 8, *first);
        if *line == 0 || *end == 0 {
            let pages = changes.pages();
            *page = pages.start.max(*page);
            let run = loop {
                if *page >= pages.end {
                    return None;
                }
                let unsearched = usize::from(*end) * dots..changes.row(*page).len();
                let may_have_run = !unsearched.is_empty();
                match may_have_run.then(|| changes.take_run(*page, unsearched, BRIDGE * dots)) {
                    Some(Some(run)) => break run,
                    _ => (*page, *end) = (*page + 1, 0),
                }
            };
            (*first, *end) = ((run.start / dots) as u8, run.end.div_ceil(dots) as u8);
            (*line, *at) = (0, *first);
        }
    }

    let (row, left, mask) = (changes.row(*page), usize::from(*at), 1 << *line);
    let count = usize::from(end.saturating_sub(*at)).min(Block::CAPACITY);
    let place = Pointer::new(page.wrapping_mul(8) + *line, *at);
    *at += count as u8;
    // The leftmost dot is in the highest bit that the chip shows.
    Some(Block::from_fn(place, count, |index| {
        let start = (left + index) * dots;
        let is_on = |x| row.get(x).is_some_and(|column| column & mask != 0);
        (start..start + dots).fold(0, |byte, x| byte << 1 | u8::from(is_on(x)))
    }))
}
