//! Which line of a driver's frame each line of a simulated glass shows.

use std::ops::Range;

use glcd_core::{Changes, PageDisplay, Settings, bus::Interface, module::Entry};

use super::{bench::Bench, candidate::Candidate};

/// A line's number, plus one, is drawn along it in this many dots.
const CODE_DOTS: u32 = 9;

/// Simulates the lead's driver on a module, and reads which line went where.
pub fn trace(
    lead: &Candidate,
    module: Entry,
    vertical: bool,
    bus: Interface,
) -> Option<Vec<Option<u8>>> {
    let (bench, sim) = Bench::simulating(module, bus).ok()?;
    // Thousands are simulated, so each skips clearing RAM, and is sent only the strip with the codes.
    let mut lcd = bench.link.driver(lead.entry(), bus, false).ok()?;
    let mut settings = Settings::DEFAULT;
    settings.contrast = 1;
    lcd.resume(&settings).ok()?;
    let rows = codes(lead, vertical);
    let columns = if vertical {
        CODE_DOTS as usize
    } else {
        usize::MAX
    };
    lcd.write(&mut Strip {
        rows: &rows,
        columns,
        taken: vec![0; rows.len()],
    })
    .ok()?;

    let lcd = sim.lcd();
    let (width, height) = lcd.module().size();
    let dot = |line, bit| {
        if vertical {
            lcd.model().dot(0, bit, line)
        } else {
            lcd.model().dot(0, line, bit)
        }
    };
    let code = |line| {
        (0..CODE_DOTS)
            .map(|bit| u16::from(dot(line, bit)) << bit)
            .sum::<u16>()
    };
    Some(
        (0..if vertical { height } else { width })
            .map(|line| code(line).checked_sub(1).map(|line| line as u8))
            .collect(),
    )
}

/// Pages in which each column, or each row, starts with its number plus one.
fn codes(lead: &Candidate, vertical: bool) -> Vec<Vec<u8>> {
    let (width, height) = lead.size();
    let byte = |page: u16, x: u16| match vertical {
        true if u32::from(x) < CODE_DOTS => (0..8)
            .map(|bit| ((page * 8 + bit + 1) >> x & 1) << bit)
            .sum::<u16>() as u8,
        true => 0,
        false => ((x + 1) >> (8 * page)) as u8,
    };
    let pages = if vertical { height.div_ceil(8) } else { 2 };
    (0..pages)
        .map(|page| (0..width).map(|x| byte(page, x)).collect())
        .collect()
}

/// The first `columns` of some pages, as changes to send.
struct Strip<'a> {
    rows: &'a [Vec<u8>],
    columns: usize,
    taken: Vec<usize>,
}

impl<'a> Changes<'a> for Strip<'a> {
    fn pages(&self) -> Range<u8> {
        0..self.rows.len() as u8
    }

    fn row(&self, page: u8) -> &'a [u8] {
        self.rows.get(usize::from(page)).map_or(&[], Vec::as_slice)
    }

    fn take_run(&mut self, page: u8, columns: Range<usize>, _: usize) -> Option<Range<usize>> {
        let end = columns.end.min(self.columns).min(self.row(page).len());
        let taken = self.taken.get_mut(usize::from(page))?;
        Some(columns.start.max(*taken)..end)
            .filter(|run| !run.is_empty())
            .inspect(|_| *taken = end)
    }
}
