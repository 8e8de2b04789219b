//! Working out a table's delimiter, columns and clock from its first lines.
//!
//! | Writer | Heading | Times |
//! |---|---|---|
//! | Logic 1 and 2 | `Time [s],Channel 0` | Seconds, sample numbers or dates; a row for each change |
//! | sigrok | Comments with the names and the rate, then `logic,logic`, the names or nothing | None, or whole units; a row for each sample |

use anyhow::{Context, Result, bail, ensure};
use csv::ByteRecord;

use super::{is_remark, level, rows, trim};
use crate::input::fold;
use crate::recording::units::{Picoseconds, decimal, timestamp};
use crate::recording::{HEAD_BYTES, Options, Rate, Signal, Timescale, foreign, quote};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const MAX_HEADING_LINES: usize = 200;
const MAX_COLUMNS: usize = 1024;
/// How many rows decide what a column holds.
const TRIAL_ROWS: usize = 500;

pub struct Layout {
    pub delimiter: u8,
    /// What lies above the first row of values.
    pub heading_bytes: u64,
    pub heading_lines: u64,
    /// Of every column.
    pub names: Vec<String>,
    pub signals: Vec<Signal>,
    pub times: Times,
    pub rate: Option<Rate>,
}

/// Where a row's time comes from.
#[derive(Clone, Copy)]
pub enum Times {
    /// Each row is the next sample.
    Rows(Rate),
    /// This column numbers the samples.
    Samples(usize, Rate),
    /// This column has a time in some unit, or a date.
    Column(usize, Timescale),
}

impl Times {
    /// The time of `row`, which has `index` rows above it.
    pub fn of(self, row: &ByteRecord, index: u64) -> Result<Picoseconds> {
        let cell = |column| trim(row.get(column).unwrap_or_default());
        let (column, time) = match self {
            Self::Rows(rate) => return Ok(rate.time(index)),
            Self::Samples(column, rate) => {
                let at_one_hertz = Timescale::SECONDS.time(cell(column));
                (
                    column,
                    at_one_hertz.map(|time| time / i128::from(rate.hertz)),
                )
            }
            Self::Column(column, unit) => (
                column,
                unit.time(cell(column)).or_else(|| timestamp(cell(column))),
            ),
        };
        time.with_context(|| {
            format!(
                "{} is not a time",
                quote(&String::from_utf8_lossy(cell(column)))
            )
        })
    }
}

/// What a time column's label says of its unit.
#[derive(Clone, Copy)]
enum Unit {
    Samples,
    Of(Timescale),
    Unsaid,
}

impl Unit {
    /// None if `label` is no time column's.
    fn from_label(label: &str) -> Option<Self> {
        let label = label
            .to_lowercase()
            .replace(|c: char| !c.is_alphanumeric(), "");
        let rest = ["timestamp", "time"]
            .iter()
            .find_map(|word| label.strip_prefix(word));
        match rest.unwrap_or(&label) {
            "sample" | "samples" | "samplenumber" => Some(Self::Samples),
            "" => rest.map(|_| Self::Unsaid),
            // A channel may well be called nS or PS.
            unit if rest.is_some() || unit.ends_with("seconds") => {
                Timescale::unit(unit).map(Self::Of)
            }
            _ => None,
        }
    }
}

/// What sigrok and its kin say in comments.
#[derive(Default)]
struct Comments {
    names: Vec<String>,
    rate: Option<Rate>,
}

impl Comments {
    /// A spreadsheet may have split the line into cells, or put it in quotes.
    fn read(&mut self, line: &str) {
        let Some((key, value)) = line.split_once(':') else {
            return;
        };
        let cells = value
            .split([',', ';', '\t', '"'])
            .map(str::trim)
            .filter(|cell| !cell.is_empty());
        let key = fold(key);
        if key.ends_with("SAMPLERATE") {
            // A decimal comma splits the rate too.
            let cells: Vec<_> = cells.take(2).collect();
            let rate = cells
                .join(".")
                .parse()
                .ok()
                .or_else(|| cells.first()?.parse().ok());
            self.rate = self.rate.or(rate);
        } else if key.starts_with("CHANNELS") {
            self.names = cells.map(Into::into).collect();
        }
    }
}

impl Layout {
    /// The layout of a file that begins with `head`.
    pub fn find(head: &[u8], options: &Options) -> Result<Self> {
        let text = String::from_utf8_lossy(head);
        if let Some(advice) = foreign::text(&text) {
            bail!(advice);
        }
        let (mut comments, mut heading, mut heading_bytes) = (Comments::default(), Vec::new(), 0);
        let mut lines = lines(head).take(MAX_HEADING_LINES);
        let delimiter = loop {
            let Some(line) = lines.next() else {
                bail!(no_table(head, &text, &heading))
            };
            // sigrok's channels may be called 0, 1, 2 and so on.
            let starts_table = |&delimiter: &u8| {
                let cells = cells(line, delimiter);
                holds_values(&cells) && cells != comments.names
            };
            if let Some(delimiter) = DELIMITERS.into_iter().find(starts_table) {
                break delimiter;
            }
            comments.read(&String::from_utf8_lossy(line));
            heading.push(line);
            heading_bytes += line.len();
        };

        let trial: Vec<_> = rows(&head[heading_bytes..], delimiter)
            .into_byte_records()
            .map_while(Result::ok)
            .filter(|row| !is_remark(row))
            .take(TRIAL_ROWS)
            .collect();
        let width = trial.first().map_or(0, ByteRecord::len);
        ensure!(
            width <= MAX_COLUMNS,
            "the table has more than the limit of {MAX_COLUMNS} columns"
        );
        let is_logic = |column: usize| {
            2 * trial
                .iter()
                .filter(|row| row.get(column).and_then(|cell| level(trim(cell))).is_some())
                .count()
                >= trial.len()
        };

        let labels = labels(&heading, delimiter, width);
        let time_column = match labels
            .iter()
            .enumerate()
            .find_map(|(column, label)| Some((column, Unit::from_label(label)?)))
        {
            None if !is_logic(0) && comments.names.len() < width => Some((0, Unit::Unsaid)),
            labelled => labelled,
        };
        let rate = options.sample_rate.or(comments.rate);
        let times = times(time_column, &trial, rate, &comments, options)?;

        // Where sigrok labels its columns, it is with their units unless asked for the names.
        let is_named = !labels.is_empty() && labels.iter().all(|label| label != "logic");
        let (mut names, mut signals) = (vec![String::new(); width], Vec::new());
        let channels =
            (0..width).filter(|&column| time_column.is_none_or(|(time, _)| column != time));
        for (index, column) in channels.enumerate() {
            let label = labels.get(column);
            let name = if is_named {
                label
            } else {
                comments.names.get(index)
            };
            let name = name
                .filter(|name| !name.is_empty())
                .map_or_else(|| format!("D{index}"), String::clone);
            let mut signal = Signal::channel(&name, column);
            signal.is_logic =
                is_logic(column) && (is_named || label.is_none_or(|unit| unit == "logic"));
            names[column] = signal.path();
            signals.push(signal);
        }
        Ok(Self {
            delimiter,
            heading_bytes: heading_bytes as u64,
            heading_lines: heading.len() as u64,
            names,
            signals,
            times,
            rate,
        })
    }
}

fn times(
    column: Option<(usize, Unit)>,
    trial: &[ByteRecord],
    rate: Option<Rate>,
    comments: &Comments,
    options: &Options,
) -> Result<Times> {
    let rate_for = |what| {
        rate.with_context(|| {
            format!("the table {what} and states no sample rate: give --sample-rate")
        })
    };
    let Some((column, unit)) = column else {
        return Ok(Times::Rows(rate_for("has no time column")?));
    };
    let is_whole = trial
        .iter()
        .filter_map(|row| row.get(column))
        .all(|cell| trim(cell).iter().all(u8::is_ascii_digit));
    let unit = match (options.timescale, unit, comments.rate) {
        (Some(unit), ..) => return Ok(Times::Column(column, unit)),
        (_, Unit::Of(unit), _) => unit,
        (_, Unit::Samples, _) if comments.names.is_empty() => {
            return Ok(Times::Samples(column, rate_for("numbers its samples")?));
        }
        // sigrok writes that label, and only zeros under it, when it had no rate to go by.
        (_, Unit::Samples, _) => return Ok(Times::Rows(rate_for("numbers its samples")?)),
        (_, Unit::Unsaid, _) if !is_whole => Timescale::SECONDS,
        // sigrok takes the largest unit that is no longer than a sample.
        (_, Unit::Unsaid, Some(rate)) => ["s", "ms", "us", "ns", "ps"]
            .into_iter()
            .filter_map(Timescale::unit)
            .find(|unit| unit.step() <= rate.period())
            .unwrap_or(Timescale::SECONDS),
        (_, Unit::Unsaid, None) => {
            bail!("the time column states no unit: give one, such as --timescale 1ns")
        }
    };
    let by_column = Times::Column(column, unit);
    // sigrok rounds a sample's time down to whole units, so counting the rows is more exact.
    let every_sample = |rate: &Rate| {
        let times: Vec<_> = trial
            .iter()
            .filter_map(|row| by_column.of(row, 0).ok())
            .collect();
        let longest = i128::from((rate.period() + unit.step()).as_ps());
        is_whole
            && times
                .windows(2)
                .all(|pair| pair[1].saturating_sub(pair[0]) < longest)
    };
    Ok(comments
        .rate
        .and(rate)
        .filter(every_sample)
        .map_or(by_column, Times::Rows))
}

/// The line of `heading` that labels a table of `width` columns; empty if none does.
fn labels(heading: &[&[u8]], delimiter: u8, width: usize) -> Vec<String> {
    let is_comment = |cells: &Vec<String>| {
        let first = cells.iter().find(|cell| !cell.is_empty());
        first.is_none_or(|cell| {
            cell.starts_with([';', '#'])
                || cell.contains(": ")
                || cell.contains("generated by")
                || cell.starts_with("from ")
        })
    };
    let candidates = || heading.iter().rev().map(|line| cells(line, delimiter));
    candidates()
        .find(|cells| cells.len() > 1 && cells.iter().any(|cell| Unit::from_label(cell).is_some()))
        .or_else(|| candidates().find(|cells| cells.len() == width && !is_comment(cells)))
        .unwrap_or_default()
}

/// Each line with its end.
fn lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let end = text.iter().position(|byte| b"\r\n".contains(byte));
        let length = end.map_or(text.len(), |end| {
            end + 1 + usize::from(text[end..].starts_with(b"\r\n"))
        });
        let line;
        (line, text) = text.split_at(length);
        (length > 0).then_some(line)
    })
}

fn cells(line: &[u8], delimiter: u8) -> Vec<String> {
    let row = rows(line, delimiter)
        .into_byte_records()
        .next()
        .and_then(Result::ok)
        .unwrap_or_default();
    row.iter()
        .map(|cell| String::from_utf8_lossy(trim(cell)).into())
        .collect()
}

/// Whether a row is mostly numbers, with a level among them. Channels may be called 0 and 1, so a
/// time column's label or a comment rules it out.
fn holds_values(cells: &[String]) -> bool {
    let filled: Vec<_> = cells
        .iter()
        .map(String::as_bytes)
        .filter(|cell| !cell.is_empty())
        .collect();
    let is_value =
        |cell: &[u8]| level(cell).is_some() || decimal(cell).is_some() || timestamp(cell).is_some();
    filled.len() > 1
        && !cells
            .iter()
            .any(|cell| Unit::from_label(cell).is_some() || cell.contains(": "))
        && filled.iter().any(|cell| level(cell).is_some())
        && 2 * filled.iter().filter(|cell| is_value(cell)).count() > filled.len()
}

fn no_table(head: &[u8], text: &str, heading: &[&[u8]]) -> String {
    if heading.len() == 1 && head.len() as u64 == HEAD_BYTES {
        return format!(
            "this is not a VCD or CSV file: its first line is longer than {} KiB",
            HEAD_BYTES >> 10
        );
    }
    format!(
        "this is not a VCD file, nor a CSV file with a column of 0 and 1 for each channel: it starts with {}",
        quote(text.trim_start())
    )
}
