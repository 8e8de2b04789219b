//! The order of the chips on the glass, which no wire shows.

use super::selects::PATTERNS;
use super::{Chip, SIDE};

/// Fewer crossings than this can come about by chance, where firmware writes to its chips in turn.
const LEAST_CROSSINGS: u32 = 2;
/// So many more strokes must run on across the borders for the picture to overrule the firmware's order.
const LEAST_STROKES: u32 = 4;

pub struct Layout {
    /// Places among the chips given, in reading order.
    pub order: Vec<usize>,
    /// Four chips lie two by two.
    pub is_stacked: bool,
    /// The traffic or the picture bears the order out.
    pub was_seen: bool,
}

/// `chips` come with their patterns, in the order to take if nothing speaks against it.
pub fn arrange(chips: &[(u8, &Chip)], crossings: &[[u32; PATTERNS]; PATTERNS]) -> Layout {
    let crosses = |left: usize, right: usize| {
        crossings[usize::from(chips[left].0)][usize::from(chips[right].0)] >= LEAST_CROSSINGS
    };
    let joins = |left: usize, right: usize| strokes(chips[left].1, chips[right].1);
    let total = |order: &[usize], of: &dyn Fn(usize, usize) -> u32| -> u32 {
        order.windows(2).map(|pair| of(pair[0], pair[1])).sum()
    };
    let crossed = |order: &[usize]| total(order, &|left, right| crosses(left, right).into());

    // Of equals, `max_by_key` takes the last.
    let mut orders = permutations(chips.len());
    orders.reverse();
    let best = |key: &dyn Fn(&[usize]) -> u32| {
        orders
            .iter()
            .max_by_key(|order| key(order))
            .cloned()
            .unwrap_or_default()
    };
    let (by_traffic, by_picture) = (best(&crossed), best(&|order| total(order, &joins)));
    let is_overruled = total(&by_picture, &joins) >= total(&by_traffic, &joins) + LEAST_STROKES;
    let order = if is_overruled { by_picture } else { by_traffic };

    let placed: Vec<_> = order.iter().map(|&index| chips[index].1).collect();
    let is_stacked = match order[..] {
        [a, b, c, d] => {
            crosses(a, b) && crosses(c, d) && !crosses(b, c)
                || is_line(placed[1], SIDE - 1) && is_line(placed[2], 0)
        }
        _ => false,
    };
    let is_plain = |other: &Vec<usize>| {
        *other == order || total(other, &joins) + LEAST_STROKES <= total(&order, &joins)
    };
    let was_seen = crossed(&order) as usize + usize::from(is_stacked) + 1 >= order.len()
        || orders.iter().all(is_plain)
        || order.len() == 2 && has_border(&placed);
    Layout {
        order,
        is_stacked,
        was_seen,
    }
}

/// Whether a line runs down the left edge, along the top, and down where that ends.
pub fn has_border(chips: &[&Chip]) -> bool {
    let (Some(first), Some((last, others))) = (chips.first(), chips.split_last()) else {
        return false;
    };
    let top_line = |chip: &Chip| (0..SIDE).take_while(|&x| chip.dot(x, 0)).count() as u32;
    is_line(first, 0)
        && others.iter().all(|chip| top_line(chip) == SIDE)
        && top_line(last)
            .checked_sub(1)
            .is_some_and(|x| is_line(last, x))
}

fn is_line(chip: &Chip, x: u32) -> bool {
    (0..SIDE).all(|y| chip.dot(x, y))
}

/// The rows in which a stroke runs from one chip into the next. Two frames back to back are none.
fn strokes(left: &Chip, right: &Chip) -> u32 {
    let is_stroke =
        |&y: &u32| (0..2).all(|step| left.dot(SIDE - 1 - step, y) && right.dot(step, y));
    (0..SIDE).filter(is_stroke).count() as u32
}

/// Every order of `count` things, beginning with the plain one.
fn permutations(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |starts, _| {
        let longer = starts.iter().flat_map(|start: &Vec<usize>| {
            (0..count)
                .filter(|next| !start.contains(next))
                .map(|next| [&start[..], &[next]].concat())
        });
        longer.collect()
    })
}
