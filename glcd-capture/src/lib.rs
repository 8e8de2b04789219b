#![doc = include_str!("../README.md")]

mod code;
mod hints;
mod input;
mod learn;
mod play;
mod recording;
mod replay;
mod wiring;

use std::fmt;

use glcd_core::module::{Entry, Family};
use glcd_profile_files::Families;
use glcd_sim::{Hertz, Interface, Models, Module, Time};

pub use hints::Hints;
pub use input::unpack;
pub use learn::Learnt;
pub use recording::{Rate, Timescale};
pub use replay::{Instant, Replay};
pub use wiring::Rule;

/// Replays and learns the modules of some controller families.
#[derive(Clone, Debug)]
pub struct Analyser {
    models: Models,
    families: Families,
    /// What real modules are like.
    profiles: Vec<Entry>,
}

impl Analyser {
    /// Knows every family of `glcd_profiles::ALL`.
    pub fn built_in() -> Self {
        Self {
            models: Models::built_in(),
            families: Families::built_in(),
            profiles: glcd_profiles::ALL.iter().collect(),
        }
    }

    /// Adds a module, and its family if that is new. A chip can be learnt once one of its modules
    /// is here: see [`Model::learn`](glcd_sim::model::Model::learn).
    #[must_use]
    pub fn with<P: Family>(mut self, profile: &'static P) -> Self
    where
        Module: for<'a> From<&'a P>,
    {
        self.models = self.models.with::<P>();
        self.families = self.families.with::<P>();
        self.profiles.push(profile.into());
        self
    }

    fn module(&self, profile: Entry) -> anyhow::Result<Module> {
        let module = self.models.module(profile.as_any());
        let name = profile.name();
        module.ok_or_else(|| anyhow::anyhow!("the simulator has no model of {name}'s controller"))
    }
}

/// How to read a recording. Each field is the `glcd replay` option of that name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The signals that their names do not tell, such as `"E=D3".parse()?`.
    pub map: Vec<Rule>,
    /// The only scope to look for signals in, such as `tb.lcd`.
    pub scope: Option<String>,
    /// The bus, if the signals are not to tell it.
    pub bus: Option<Interface>,
    /// The analyser's sample rate, if the file is not to tell it.
    pub sample_rate: Option<Rate>,
    /// The unit of the file's times, likewise.
    pub timescale: Option<Timescale>,
    /// When to stop.
    pub until: Option<Time>,
    /// For a replay: the clock of a module with a busy time, if not the slowest.
    pub oscillator: Option<Hertz>,
    /// For a replay: the profile's start-up and a clear came before the recording.
    pub assume_started: bool,
}

/// Why an input was refused, and what to do about it.
///
/// The message names options as the command spells them, such as `--map`. It may quote the input,
/// control codes included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    fn of(cause: anyhow::Error) -> Self {
        Self(format!("{cause:#}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
