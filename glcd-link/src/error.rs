//! What can go wrong, in words for the person at the bench.

use std::{fmt, io};

use glcd_bridge::Fault;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a link, or something on it, failed. It prints as a sentence, with the cure where there is one.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// What was asked for cannot be done on this link or module.
    Refused,
    /// The device does not exist.
    Missing,
    /// The user may not open it.
    Permission,
    /// Another program or driver has the device or the pin.
    Busy,
    /// What is on the port is no bridge, or one of another version.
    NotABridge,
    /// A frame was damaged on its way.
    Corrupt,
    /// The device went away, failed or stopped answering.
    Lost,
    /// The module did not acknowledge, or stayed busy.
    NoAnswer,
    /// The user ended the probe.
    Cancelled,
    /// No profile fits the user's answers.
    NotFound,
}

impl ErrorKind {
    pub(crate) fn because(self, message: impl fmt::Display) -> Error {
        Error {
            kind: self,
            message: message.to_string(),
        }
    }
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A failure to open `device`. `group` usually owns such devices, and `if_missing` is advice.
    pub(crate) fn opening(device: &str, cause: &io::Error, group: &str, if_missing: &str) -> Self {
        let (kind, why) = match cause.kind() {
            io::ErrorKind::NotFound => (
                ErrorKind::Missing,
                format!("there is no such device. {if_missing}"),
            ),
            io::ErrorKind::PermissionDenied => (
                ErrorKind::Permission,
                format!(
                    "no permission. Join the group that owns it, often `{group}`, and log in again"
                ),
            ),
            io::ErrorKind::ResourceBusy => (
                ErrorKind::Busy,
                "another program or driver is using it".into(),
            ),
            _ => (ErrorKind::Refused, cause.to_string()),
        };
        kind.because(format_args!("cannot open {device}: {why}"))
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let kind = match fault {
            Fault::Corrupt => ErrorKind::Corrupt,
            Fault::NoAcknowledge(_) | Fault::Busy(_) => ErrorKind::NoAnswer,
            Fault::BusHeld => ErrorKind::Busy,
            _ => ErrorKind::NotABridge,
        };
        kind.because(fault)
    }
}

impl From<glcd_core::Error<Error>> for Error {
    fn from(error: glcd_core::Error<Error>) -> Self {
        match error {
            glcd_core::Error::Hal(cause) => cause,
            other => ErrorKind::Refused.because(other),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

// A screen's error shows its bus's error through `Debug`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
