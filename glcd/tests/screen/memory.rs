//! A driver that is only memory.

use std::convert::Infallible;

use glcd::{Capabilities, Changes, Error, Geometry, Panel, Settings, prelude::*};
use glcd_sim::Glass;

/// How a [`Memory`] driver goes through its changes.
#[derive(Clone, Copy, Debug)]
pub enum Habit {
    /// Asks for the whole row again and again, until there are no more runs.
    Repeats,
    /// Goes from the bottom up, and the right half of each row first.
    Backwards,
    /// Never asks, and sends each row whole.
    WholeRows,
    /// Tries `take_all` first.
    TakesAll,
}

pub const HABITS: [Habit; 4] = [
    Habit::Repeats,
    Habit::Backwards,
    Habit::WholeRows,
    Habit::TakesAll,
];

/// A driver with only the methods that the first release required.
pub struct Memory {
    glass: Geometry,
    habit: Habit,
    ram: Vec<Vec<u8>>,
    pub bytes_written: usize,
    /// Every run must be of whole blocks of this width.
    pub block_columns: u8,
}

impl Memory {
    pub fn new(glass: Geometry, habit: Habit) -> Self {
        let ram = vec![vec![0xa5; glass.columns.into()]; glass.pages.into()];
        Self {
            glass,
            habit,
            ram,
            bytes_written: 0,
            block_columns: 1,
        }
    }

    pub fn glass(&self) -> Glass {
        Glass::from_fn(
            self.glass.columns.into(),
            self.glass.rows().into(),
            |x, y| self.ram[y as usize / 8][x as usize] >> (y % 8) & 1 == 1,
        )
    }

    fn store(&mut self, page: u8, column: usize, bytes: &[u8]) {
        self.ram[usize::from(page)][column..][..bytes.len()].copy_from_slice(bytes);
        self.bytes_written += bytes.len();
    }

    fn drain<'frame>(&mut self, changes: &mut impl Changes<'frame>, page: u8, from: usize) {
        for _ in 0..=self.glass.columns {
            let Some(run) = changes.take_run(page, from..usize::MAX, 0) else {
                return;
            };
            assert!(from <= run.start && run.start < run.end);
            let block = usize::from(self.block_columns);
            assert!(run.start % block == 0 && run.end % block == 0, "{run:?}");
            self.store(page, run.start, &changes.row(page)[run]);
        }
        panic!("the runs of page {page} never end");
    }
}

impl Panel for Memory {
    type HalError = Infallible;

    fn geometry(&self) -> Geometry {
        self.glass
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.block_columns = self.block_columns;
        capabilities
    }
}

type Outcome = Result<(), Error<Infallible>>;

impl PageDisplay for Memory {
    fn start(&mut self, _: &Settings) -> Outcome {
        self.ram.iter_mut().for_each(|page| page.fill(0));
        Ok(())
    }

    fn configure(&mut self, _: &Settings, _: Option<&Settings>) -> Outcome {
        Ok(())
    }

    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome {
        let width = usize::from(self.glass.columns);
        match self.habit {
            Habit::WholeRows => {
                changes
                    .pages()
                    .for_each(|page| self.store(page, 0, changes.row(page)));
                return Ok(());
            }
            Habit::Backwards => changes.pages().rev().for_each(|page| {
                self.drain(changes, page, width / 2);
                self.drain(changes, page, 0);
            }),
            Habit::TakesAll => {
                let rows = changes.take_all().unwrap_or_default().chunks(width);
                changes
                    .pages()
                    .zip(rows)
                    .for_each(|(page, row)| self.store(page, 0, row));
            }
            Habit::Repeats => {}
        }
        changes
            .pages()
            .for_each(|page| self.drain(changes, page, 0));
        Ok(())
    }

    fn power_off(&mut self) -> Outcome {
        Ok(())
    }
}

/// A started screen on a [`Memory`].
pub fn in_memory<B: Buffer + Default>(glass: Geometry, habit: Habit) -> Screen<Memory, B> {
    let mut screen = Screen::new(Memory::new(glass, habit), B::default());
    screen.init().unwrap();
    screen.display_mut().bytes_written = 0;
    screen
}
