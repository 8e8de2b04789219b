//! sigrok's session files (`.sr`): a zip archive of metadata and raw samples.
//!
//! Version 1 keeps the samples in one member, and version 2 in numbered chunks. A sample is `unitsize`
//! bytes, with probe 1 in the lowest bit of the first. Analogue channels have members of their own.

use std::cell::Cell;
use std::io::{self, Read, Seek, SeekFrom};
use std::rc::Rc;

use anyhow::{Context, Result, anyhow, bail, ensure};
use glcd_sim::Level;
use tempfile::SpooledTempFile;
use zip::ZipArchive;

use super::sampling::Clock;
use super::{Changes, Options, Probe, Rate, Reader, Recording, Signal, Timeline, foreign};

const MAX_FILE_GIB: u64 = 1;
const MAX_SAMPLES_GIB: u64 = 32;
/// With the next, bounds the memory that the archive's directory takes.
const MAX_MEMBERS: u64 = 250_000;
const MAX_DIRECTORY_MIB: u64 = 32;
const MAX_METADATA_BYTES: u64 = 1 << 20;
const MAX_UNIT_BYTES: usize = 128;
/// A larger archive waits in a temporary file.
const IN_MEMORY_BYTES: usize = 4 << 20;
const BUFFER_BYTES: usize = 64 << 10;

struct Session {
    archive: ZipArchive<Spool>,
    chunks: Vec<String>,
    unit_bytes: usize,
    rate: Rate,
}

/// Reads the metadata of the archive in `file`.
pub fn open(file: impl Read, options: &Options) -> Result<Recording<'static>> {
    let mut archive = unzip(file)?;
    let has = |name: &str| archive.index_for_name(name).is_some();
    ensure!(has("metadata") && has("version"), foreign::archive(has));
    let version = text(&mut archive, "version")?;
    ensure!(
        matches!(version.trim(), "1" | "2"),
        "this sigrok session has version {}, and only 1 and 2 are read: export it as VCD",
        super::quote(version.trim())
    );

    let metadata = text(&mut archive, "metadata")?;
    let settings: Vec<_> = metadata
        .lines()
        .skip_while(|line| !line.trim().starts_with("[device"))
        .skip(1)
        .take_while(|line| !line.trim().starts_with('['))
        .filter_map(|line| {
            line.split_once('=')
                .map(|(key, value)| (key.trim(), value.trim()))
        })
        .collect();
    let setting = |name| {
        settings
            .iter()
            .find(|(key, _)| *key == name)
            .map(|&(_, value)| value)
    };

    let base = setting("capturefile").context("this sigrok session has no logic channels")?;
    let unit_bytes = setting("unitsize")
        .and_then(|size| size.parse().ok())
        .filter(|size| (1..=MAX_UNIT_BYTES).contains(size))
        .with_context(|| {
            format!("the session's metadata give no unitsize from 1 to {MAX_UNIT_BYTES}")
        })?;
    let rate = options
        .sample_rate
        .or_else(|| setting("samplerate")?.parse().ok())
        .context("the session states no sample rate: give --sample-rate")?;
    let signals = settings.iter().filter_map(|(key, name)| {
        let place = key
            .strip_prefix("probe")?
            .parse::<usize>()
            .ok()?
            .checked_sub(1)?;
        (place < 8 * unit_bytes).then(|| Signal::channel(&name.replace("\\s", " "), place))
    });
    Ok(Recording {
        signals: signals.collect(),
        changes: Changes {
            clock: Clock::Stated(rate),
            reader: Box::new(Session {
                chunks: chunks(&archive, base)?,
                archive,
                unit_bytes,
                rate,
            }),
        },
    })
}

/// The members that hold the samples, in order.
fn chunks(archive: &ZipArchive<Spool>, base: &str) -> Result<Vec<String>> {
    if archive.index_for_name(base).is_some() {
        return Ok(vec![base.into()]);
    }
    let number = |name: &str| {
        name.strip_prefix(base)?
            .strip_prefix('-')?
            .parse::<u32>()
            .ok()
    };
    let mut chunks: Vec<_> = archive
        .file_names()
        .filter_map(|name| Some((number(name)?, name)))
        .collect();
    chunks.sort_unstable();
    if let Some((missing, _)) = (1..)
        .zip(&chunks)
        .find(|(expected, chunk)| chunk.0 != *expected)
    {
        bail!("the session is damaged: chunk {missing} of its samples is missing");
    }
    Ok(chunks.into_iter().map(|(_, name)| name.into()).collect())
}

fn text(archive: &mut ZipArchive<Spool>, name: &str) -> Result<String> {
    let mut bytes = Vec::new();
    archive
        .by_name(name)?
        .take(MAX_METADATA_BYTES + 1)
        .read_to_end(&mut bytes)
        .with_context(|| damaged(name))?;
    ensure!(
        bytes.len() as u64 <= MAX_METADATA_BYTES,
        "the session's {name} is larger than the limit of 1 MiB"
    );
    Ok(String::from_utf8_lossy(&bytes).into())
}

fn damaged(member: &str) -> String {
    format!("the session is damaged in {}", super::quote(member))
}

impl Reader for Session {
    fn read(&mut self, probes: &[Probe], timeline: &mut Timeline) -> Result<()> {
        let mut total = 0_u64;
        for name in &self.chunks {
            total = total.saturating_add(
                self.archive
                    .by_name(name)
                    .with_context(|| damaged(name))?
                    .size(),
            );
        }
        ensure!(
            total <= MAX_SAMPLES_GIB << 30,
            "the samples exceed the limit of {MAX_SAMPLES_GIB} GiB: save a shorter range"
        );

        let unit = self.unit_bytes;
        // The buffer starts with the last sample seen, so that each can be compared with the one before.
        let (mut buffer, mut filled) = (vec![0; BUFFER_BYTES], unit);
        let (mut samples, mut levels) = (0, Vec::new());
        for name in &self.chunks {
            let chunk = self.archive.by_name(name)?;
            let size = chunk.size();
            let mut chunk = chunk.take(size + 1);
            while let count @ 1.. = chunk
                .read(&mut buffer[filled..])
                .with_context(|| damaged(name))?
            {
                ensure!(chunk.limit() > 0, damaged(name));
                filled += count;
                let whole = filled / unit * unit;
                let mut at = unit;
                while at < whole {
                    if samples > 0 {
                        let repeats =
                            common_start(&buffer[at - unit..whole], &buffer[at..whole]) / unit;
                        samples += repeats as u64;
                        at += repeats * unit;
                    }
                    if at == whole {
                        break;
                    }
                    let bit = |start: usize, place: usize| {
                        buffer[start + place / 8] >> (place % 8) & 1 == 1
                    };
                    levels.clear();
                    for (slot, probe) in probes.iter().enumerate() {
                        let high = bit(at, probe.bit.place);
                        if samples == 0 || high != bit(at - unit, probe.bit.place) {
                            levels.push((slot, Level::from(high)));
                        }
                    }
                    if !levels.is_empty() {
                        timeline.push(self.rate.time(samples), &levels)?;
                    }
                    samples += 1;
                    at += unit;
                }
                buffer.copy_within(whole - unit..filled, 0);
                filled -= whole - unit;
            }
        }
        timeline.push(self.rate.time(samples), &[])
    }
}

/// How many bytes at the start of `a` and `b` are equal. Most samples repeat, so it goes by blocks.
fn common_start(a: &[u8], b: &[u8]) -> usize {
    const BLOCK: usize = 64;
    let blocks = a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK));
    let start = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    start
        + a[start..]
            .iter()
            .zip(&b[start..])
            .take_while(|(a, b)| a == b)
            .count()
}

/// A zip archive is read from its end, which a pipe or a gzip stream does not allow, so it is copied.
fn unzip(file: impl Read) -> Result<ZipArchive<Spool>> {
    let mut copy = SpooledTempFile::new(IN_MEMORY_BYTES);
    let size = io::copy(&mut file.take((MAX_FILE_GIB << 30) + 1), &mut copy)
        .context("cannot copy the archive to a temporary file")?;
    ensure!(
        size <= MAX_FILE_GIB << 30,
        "the archive is larger than the limit of {MAX_FILE_GIB} GiB"
    );

    // Only a zip64 record can count more than 65,535 members. The reader sets aside memory for all.
    let mut tail = Vec::new();
    copy.seek(SeekFrom::Start(size.saturating_sub(128 << 10)))?;
    copy.read_to_end(&mut tail)?;
    let records = tail
        .windows(40)
        .filter(|record| record.starts_with(b"PK\x06\x06"));
    let members = records
        .filter_map(|record| record.last_chunk().copied().map(u64::from_le_bytes))
        .max();
    ensure!(
        members.unwrap_or(0) <= MAX_MEMBERS,
        "the archive has more than the limit of {MAX_MEMBERS} members"
    );

    let allowance = Rc::new(Cell::new(MAX_DIRECTORY_MIB << 20));
    let archive = ZipArchive::new(Spool {
        copy,
        allowance: allowance.clone(),
    });
    let spent = allowance.replace(u64::MAX) == 0;
    archive.map_err(|error| match spent {
        true => anyhow!("the zip archive is cut short, or its directory exceeds the limit of {MAX_DIRECTORY_MIB} MiB"),
        false => anyhow!("the zip archive is damaged or cut short: {error}"),
    })
}

/// The copy of an archive. It fails once more than its allowance has been read.
struct Spool {
    copy: SpooledTempFile,
    allowance: Rc<Cell<u64>>,
}

impl Read for Spool {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.copy.read(buffer)?;
        self.allowance
            .set(self.allowance.get().saturating_sub(count as u64));
        match self.allowance.get() {
            0 => Err(io::ErrorKind::FileTooLarge.into()),
            _ => Ok(count),
        }
    }
}

impl Seek for Spool {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.copy.seek(to)
    }
}
