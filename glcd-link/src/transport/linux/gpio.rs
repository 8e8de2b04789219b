//! Single lines of a GPIO chip, through the second version of its character device.

use std::{
    collections::HashMap,
    fs::File,
    io,
    path::{Path, PathBuf},
};

use gpiocdev_uapi::v2::{self, LineConfig, LineFlags, LineRequest, LineValues, Offsets};

use crate::{
    error::{Error, ErrorKind, Result},
    wiring::NAMES,
};

/// A line is claimed when it is first used, so that it goes straight to its level.
pub struct Gpio {
    path: PathBuf,
    chip: Option<File>,
    offsets: [Option<u32>; 32],
    /// By offset: the claim, and the level unless it is an input.
    claimed: HashMap<u32, (File, Option<bool>)>,
}

impl Gpio {
    pub fn open(path: &Path, pins: &[(String, u32)]) -> Result<Self> {
        let refuse = |why: String| Err(ErrorKind::Refused.because(why));
        let mut offsets = [None; 32];
        for (name, offset) in pins {
            let lines = NAMES
                .iter()
                .filter(|(_, names)| names.contains(&name.to_lowercase().as_str()));
            let lines: Vec<_> = lines.map(|(line, _)| usize::from(*line)).collect();
            if lines.is_empty() {
                return refuse(format!(
                    "no pin is called {name:?}: there are a0, reset, db0 to db7, rs, rw, e, e1, e2, wr, rd and cs1 to cs4"
                ));
            }
            if offsets.contains(&Some(*offset)) || offsets[lines[0]].is_some() {
                return refuse(format!(
                    "{name}={offset}: that pin or that line is given twice"
                ));
            }
            lines
                .into_iter()
                .for_each(|line| offsets[line] = Some(*offset));
        }
        let opened = (!pins.is_empty()).then(|| File::options().read(true).write(true).open(path));
        let chip = opened.transpose().map_err(|cause| {
            Error::opening(
                &path.display().to_string(),
                &cause,
                "gpio",
                "`gpiodetect` lists the chips",
            )
        })?;
        Ok(Self {
            path: path.into(),
            chip,
            offsets,
            claimed: HashMap::new(),
        })
    }

    pub fn offset(&self, line: u8) -> Option<u32> {
        self.offsets[usize::from(line)]
    }

    /// Drives a line, or with `None` makes it an input. A line with no pin is tied off at the module.
    pub fn set(&mut self, line: u8, level: Option<bool>) -> Result<()> {
        let (Some(offset), Some(chip)) = (self.offset(line), &self.chip) else {
            return Ok(());
        };
        let values = LineValues::from_slice(&[level == Some(true)]);
        let mut config = LineConfig {
            flags: LineFlags::INPUT,
            ..Default::default()
        };
        if level.is_some() {
            config.flags = LineFlags::OUTPUT;
            config.add_values(&values);
        }
        let outcome = match self.claimed.get_mut(&offset) {
            Some((file, old)) => match (std::mem::replace(old, level), level) {
                (old, new) if old == new => Ok(()),
                (Some(_), Some(_)) => v2::set_line_values(file, &values),
                _ => v2::set_line_config(file, config),
            },
            None => {
                let (offsets, consumer) = (Offsets::from_slice(&[offset]), "glcd".into());
                let request = LineRequest {
                    offsets,
                    consumer,
                    config,
                    num_lines: 1,
                    ..Default::default()
                };
                v2::get_line(chip, request)
                    .map(|file| _ = self.claimed.insert(offset, (file, level)))
            }
        };
        outcome.map_err(|cause| self.failure(offset, cause))
    }

    pub fn is_high(&mut self, line: u8) -> Result<bool> {
        let mut values = LineValues::from_slice(&[false]);
        if let Some((&offset, (file, _))) = self
            .offset(line)
            .and_then(|offset| self.claimed.get_key_value(&offset))
        {
            v2::get_line_values(file, &mut values).map_err(|cause| self.failure(offset, cause))?;
        }
        Ok(values.get(0) == Some(true))
    }

    fn failure(&mut self, offset: u32, cause: gpiocdev_uapi::Error) -> Error {
        // Its level is in doubt, so the next use claims it afresh.
        self.claimed.remove(&offset);
        let cause = match cause {
            gpiocdev_uapi::Error::Os(errno) => io::Error::from_raw_os_error(errno.0),
            other => io::Error::other(other),
        };
        let (kind, why) = match cause.kind() {
            io::ErrorKind::ResourceBusy => (
                ErrorKind::Busy,
                "another program or driver is using it; `gpioinfo` says which".into(),
            ),
            io::ErrorKind::InvalidInput => (ErrorKind::Missing, "the chip has no such line".into()),
            _ => (ErrorKind::Lost, cause.to_string()),
        };
        kind.because(format_args!(
            "cannot use line {offset} of {}: {why}",
            self.path.display()
        ))
    }
}
