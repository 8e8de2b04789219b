//! Tables with a column for each channel, as Saleae's Logic, sigrok and spreadsheets write them.

mod layout;

use std::io::{self, Read};

use anyhow::{Context, Error, Result, anyhow};
use csv::ByteRecord;
use glcd_sim::Level;

use super::sampling::Clock;
use super::units::{Picoseconds, decimal};
use super::{Changes, CutShort, MAX_LINE_MIB, Options, Probe, Reader, Recording, Timeline, quote};
use layout::{Layout, Times};

struct Table<R> {
    rows: csv::Reader<Lines<R>>,
    /// The lines above the first row.
    heading_lines: u64,
    times: Times,
    names: Vec<String>,
}

/// Reads the heading of `file`, which begins with `head`.
pub fn open<'a>(head: &[u8], mut file: impl Read + 'a, options: &Options) -> Result<Recording<'a>> {
    let layout = Layout::find(head, options)?;
    io::copy(
        &mut file.by_ref().take(layout.heading_bytes),
        &mut io::sink(),
    )?;
    let lines = Lines {
        file,
        since_row: 0,
        after_return: false,
    };
    Ok(Recording {
        signals: layout.signals,
        changes: Changes {
            clock: layout.rate.map_or(Clock::Unstated, Clock::Stated),
            reader: Box::new(Table {
                rows: rows(lines, layout.delimiter),
                heading_lines: layout.heading_lines,
                times: layout.times,
                names: layout.names,
            }),
        },
    })
}

fn rows<R: Read>(text: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text)
}

/// A cell without spaces. The reader leaves the quotes on one that begins with a space.
fn trim(cell: &[u8]) -> &[u8] {
    match cell.trim_ascii() {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        [0xC2, 0xA0, rest @ ..] | [rest @ .., 0xC2, 0xA0] => rest.trim_ascii(),
        cell => cell,
    }
}

/// The level in a cell. A spreadsheet may have made `1` into `1,00` or `TRUE`.
fn level(cell: &[u8]) -> Option<Level> {
    match cell {
        b"0" | b"FALSE" | b"False" | b"false" => Some(Level::Low),
        b"1" | b"TRUE" | b"True" | b"true" => Some(Level::High),
        b"x" | b"X" => Some(Level::Unknown),
        b"z" | b"Z" => Some(Level::Floating),
        _ => match decimal(cell)? {
            (0, _) => Some(Level::Low),
            (digits, power @ ..=0) if Some(digits) == 10_i128.checked_pow(power.unsigned_abs()) => {
                Some(Level::High)
            }
            _ => None,
        },
    }
}

/// Whether a row is empty, a comment, or one of the notes that sigrok-cli prints in between.
fn is_remark(row: &ByteRecord) -> bool {
    let first = row.iter().map(trim).find(|cell| !cell.is_empty());
    match first {
        // A spreadsheet's errors, such as #N/A, are no comments.
        Some([b'#', b'#' | b'A'..=b'Z', ..]) => false,
        None | Some([b';' | b'#', ..]) => true,
        Some(cell) => cell.starts_with(b"META ") || cell.starts_with(b"FRAME-"),
    }
}

impl<R: Read> Table<R> {
    /// Moves to the next row of values; false at the end.
    fn advance(&mut self, row: &mut ByteRecord) -> Result<bool> {
        loop {
            self.rows.get_mut().since_row = 0;
            let line = self.heading_lines + self.rows.position().line();
            let found = self
                .rows
                .read_byte_record(row)
                .map_err(|error| match error.into_kind() {
                    csv::ErrorKind::Io(error) => Error::from(error),
                    other => anyhow!("{other:?}"),
                });
            let found = found.with_context(|| format!("cannot read line {line}"))?;
            if !found || !is_remark(row) {
                return Ok(found);
            }
        }
    }

    /// The error for a bad `row`. In the last row it only means that the file was cut.
    fn error(&mut self, row: &ByteRecord, cause: &Error) -> Error {
        let line = self.heading_lines + row.position().map_or(0, csv::Position::line);
        match self.advance(&mut ByteRecord::new()) {
            Ok(false) => CutShort(format!(
                "line {line}: {cause}; the file ends here, so it is probably cut short"
            ))
            .into(),
            _ => anyhow!("line {line}: {cause}"),
        }
    }

    /// Puts in `levels` those of `row` that differ from `state`.
    fn changes(
        &self,
        row: &ByteRecord,
        probes: &[Probe],
        state: &mut [Option<Level>],
        levels: &mut Vec<(usize, Level)>,
    ) -> Result<()> {
        levels.clear();
        for (slot, (probe, before)) in probes.iter().zip(state).enumerate() {
            let cell = trim(row.get(probe.bit.place).unwrap_or_default());
            match level(cell) {
                Some(level) if before.replace(level) != Some(level) => levels.push((slot, level)),
                None if probe.needed => {
                    let name = &self.names[probe.bit.place];
                    return Err(match cell {
                        [] => anyhow!("{name} has no value"),
                        _ => anyhow!(
                            "{name} is {}, not 0 or 1",
                            quote(&String::from_utf8_lossy(cell))
                        ),
                    });
                }
                _ => {}
            }
        }
        Ok(())
    }
}

impl<R: Read> Reader for Table<R> {
    fn read(&mut self, probes: &[Probe], timeline: &mut Timeline) -> Result<()> {
        let (mut row, mut state, mut levels) =
            (ByteRecord::new(), vec![None; probes.len()], Vec::new());
        let (mut index, mut now, mut has_warned) = (0, Picoseconds::MIN, false);
        while self.advance(&mut row)? {
            let time = self
                .times
                .of(&row, index)
                .and_then(|time| {
                    anyhow::ensure!(
                        time >= now,
                        "time goes back: the rows must be in order of time"
                    );
                    self.changes(&row, probes, &mut state, &mut levels)?;
                    Ok(time)
                })
                .map_err(|cause| self.error(&row, &cause))?;
            if !levels.is_empty() {
                if time == now && !std::mem::replace(&mut has_warned, true) {
                    timeline.warn("Some rows share a time, as when a spreadsheet has rounded them. They were played in order, but their timing is lost: replay the analyser's own export.".into());
                }
                timeline.push(time, &levels)?;
            }
            (index, now) = (index + 1, time);
        }
        timeline.push(now, &[])
    }
}

/// Text whose lines end in a line feed, by which the reader counts them, and whose rows are bounded.
struct Lines<R> {
    file: R,
    since_row: usize,
    after_return: bool,
}

impl<R: Read> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_row > MAX_LINE_MIB << 20 {
            return Err(io::Error::other(format!(
                "it is longer than the limit of {MAX_LINE_MIB} MiB, or has a quote that is not closed"
            )));
        }
        loop {
            let (count, mut kept) = (self.file.read(buffer)?, 0);
            for index in 0..count {
                let byte = buffer[index];
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(self.after_return && byte == b'\n'));
                self.after_return = byte == b'\r';
            }
            self.since_row += kept;
            if kept > 0 || count == 0 {
                return Ok(kept);
            }
        }
    }
}
