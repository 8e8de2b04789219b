//! The flush plans cost no more bus bytes than the best that a search can find.

use std::collections::{BTreeSet, HashSet, VecDeque};

use glcd::{prelude::*, profiles::Entry};
use glcd_sim::{Register, Sim};
use proptest::{collection::vec, prelude::*};

use glcd_rig::{Exact, Full, PAIR, XRDG, blank, check, flush_cost, start};

/// A page and a column of one chip.
type Place = (u8, u8);

/// A chip's addressing, from its data sheet.
struct Chip {
    /// Columns that reach the glass.
    columns: u8,
    column_command_bytes: u8,
    column_wraps: bool,
}

const KS0108: Chip = Chip {
    columns: 64,
    column_command_bytes: 1,
    column_wraps: true,
};
const ST7565: Chip = Chip {
    columns: 128,
    column_command_bytes: 2,
    column_wraps: false,
};

impl Chip {
    /// Searches every series of bus bytes, shortest first, for one that writes `changed` in order.
    /// Any other byte of the glass may be written on the way.
    fn optimum(&self, from: Place, changed: &[Place]) -> u64 {
        // The last item is how many bytes of a column command are still to be sent.
        let mut queue = VecDeque::from([(0, (0, from, 0))]);
        let mut seen = HashSet::new();
        let mut expanded = HashSet::new();
        while let Some((cost, (done, (page, column), owed))) = queue.pop_front() {
            if done == changed.len() {
                return cost;
            }
            let mut reach = |state| {
                if seen.insert(state) {
                    queue.push_back((cost + 1, state));
                }
            };
            if owed > 0 {
                reach((done, (page, column), owed - 1));
                continue;
            }
            if column < self.columns {
                let next = if self.column_wraps {
                    (column + 1) % self.columns
                } else {
                    column + 1
                };
                reach((
                    done + usize::from(changed[done] == (page, column)),
                    (page, next),
                    0,
                ));
            }
            (0..8).for_each(|page| reach((done, (page, column), 0)));
            // From a given page, every column command leads to the same states.
            if expanded.insert((done, page)) {
                (0..self.columns).for_each(|column| {
                    reach((done, (page, column), self.column_command_bytes - 1))
                });
            }
        }
        unreachable!("every byte can be addressed")
    }
}

fn address(sim: &Sim, chip: usize) -> Place {
    let lcd = sim.lcd();
    (
        lcd.register(chip, Register::Page).unwrap(),
        lcd.register(chip, Register::Column).unwrap(),
    )
}

/// Clusters of changed bytes with small gaps, often at the chips' edges.
fn changes() -> impl Strategy<Value = BTreeSet<Place>> {
    let column = prop_oneof![0..128u8, 0..4u8, 58..66u8, 121..128u8];
    vec((0..8u8, column, any::<u8>()), 0..4).prop_map(|clusters| {
        let bytes = |(page, first, pattern): (u8, u8, u8)| {
            (0..8)
                .filter(move |bit| pattern >> bit & 1 == 1)
                .map(move |bit| (page, (first + bit).min(127)))
        };
        clusters.into_iter().flat_map(bytes).collect()
    })
}

fn is_optimal<B: WholeFrame + Default>(profile: Entry, chip: &Chip) {
    check(12, vec(changes(), 4), |flushes| {
        let (sim, mut screen) = start::<B>(profile);
        let mut picture = blank(screen.size());
        for changed in flushes {
            for &(page, column) in &changed {
                let (x, y) = (u32::from(column), u32::from(page) * 8);
                let dot = Pixel(Point::new(x as i32, y as i32), (!picture.dot(x, y)).into());
                dot.draw(&mut screen).unwrap();
                dot.draw(&mut picture).unwrap();
            }
            let share = |number: u8| {
                let own = changed
                    .iter()
                    .filter(|(_, column)| column / chip.columns == number);
                let own: Vec<Place> = own
                    .map(|&(page, column)| (page, column % chip.columns))
                    .collect();
                chip.optimum(address(&sim, number.into()), &own)
            };
            let optimum: u64 = (0..128 / chip.columns).map(share).sum();
            assert_eq!(flush_cost(&sim, &mut screen), optimum);
            sim.assert_shows(&picture);
        }
    });
}

#[test]
fn ks0108_with_marks() {
    is_optimal::<Full>(PAIR.entry(), &KS0108);
}

#[test]
fn ks0108_exact() {
    is_optimal::<Exact>(PAIR.entry(), &KS0108);
}

#[test]
fn st7565_with_marks() {
    is_optimal::<Full>(XRDG.entry(), &ST7565);
}

#[test]
fn st7565_exact() {
    is_optimal::<Exact>(XRDG.entry(), &ST7565);
}

#[test]
fn a_whole_frame_needs_only_its_addresses() {
    // A KS0108's column wraps to where the next page begins; an ST7565's must be set each time.
    for (profile, addressing) in [(PAIR.entry(), 2 * 8), (XRDG.entry(), 8 * 3)] {
        let (sim, mut screen) = start::<Exact>(profile);
        screen.clear(BinaryColor::On).unwrap();
        assert_eq!(flush_cost(&sim, &mut screen), 1024 + addressing);
    }
}
