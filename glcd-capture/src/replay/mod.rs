//! A recording, played into a simulated module.

mod advice;
mod summary;

use std::fmt;
use std::io::{self, Read};
use std::ops::ControlFlow;

use anyhow::{Context, Result, ensure};
use glcd_core::module::{Entry, Signal};
use glcd_sim::{Interface, Lcd, Level, Module, Oscillator, Time, Wire};

use crate::play::{self, Listener, Played};
use crate::wiring::{Source, Terminal, Wiring};
use crate::{Analyser, Error, Options};

/// A module after a recording. It prints as `glcd replay`'s report.
pub struct Replay {
    name: &'static str,
    lcd: Lcd,
    /// The signals decided among several buses.
    bus_was_chosen: bool,
    played: Played,
}

impl Replay {
    /// The module, with its glass, its report and its counters.
    pub fn lcd(&self) -> &Lcd {
        &self.lcd
    }

    /// Paragraphs on how the recording or its wiring may have misled, likely causes first.
    pub fn notes(&self) -> Vec<String> {
        advice::notes(self)
    }

    /// The report as `glcd replay --json` prints it.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", summary::json(self))
    }
}

impl fmt::Display for Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&summary::text(self))
    }
}

impl fmt::Debug for Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lcd.fmt(f)
    }
}

/// The wires that change at one time in a recording.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Instant<'a> {
    /// When they change.
    pub at: Time,
    /// Their new levels.
    pub levels: &'a [(Wire, Level)],
}

impl Analyser {
    /// Plays a recording into the module that `profile` describes, in constant memory.
    ///
    /// # Errors
    ///
    /// If the file is no recording, or lacks a signal. A broken limit is no error: it is in the report.
    pub fn replay(
        &self,
        file: impl Read,
        profile: impl Into<Entry>,
        options: &Options,
    ) -> Result<Replay, Error> {
        self.replay_with(file, profile, options, |lcd, instant| {
            lcd.apply(instant.at, instant.levels.iter().copied());
            Ok(())
        })
    }

    /// As [`replay`](Self::replay), but `apply` gives each instant to the module, and so can watch
    /// its glass or its log meanwhile.
    ///
    /// # Errors
    ///
    /// As `replay`'s, and any from `apply`.
    pub fn replay_with(
        &self,
        file: impl Read,
        profile: impl Into<Entry>,
        options: &Options,
        apply: impl FnMut(&mut Lcd, Instant) -> io::Result<()>,
    ) -> Result<Replay, Error> {
        let profile = profile.into();
        let replay = || {
            let modules = self.straps(profile, options)?;
            let mut target = Target {
                buses: modules
                    .iter()
                    .map(|module| terminals(profile, module))
                    .collect(),
                modules,
                assume_started: options.assume_started,
                lcd: None,
                apply,
            };
            let played = play::play(file, &mut target, options)?;
            Ok(Replay {
                name: profile.name(),
                lcd: target.lcd.context("the recording has no values")?,
                bus_was_chosen: target.modules.len() > 1,
                played,
            })
        };
        replay().map_err(Error::of)
    }

    /// The module, strapped for each bus that the recording may be of.
    fn straps(&self, profile: Entry, options: &Options) -> Result<Vec<Module>> {
        let (name, mut module) = (profile.name(), self.module(profile)?);
        if let Some(rate) = options.oscillator {
            ensure!(
                module.has_oscillator(),
                "--oscillator sets how long a chip is busy, and {name} has no such clock"
            );
            module = module.with_oscillator(Oscillator::At(rate));
        }
        let (mut buses, offered) = (module.interfaces(), profile.interfaces());
        buses.retain(|bus| offered.is_empty() || offered.contains(bus));
        // Where the signals fit several, the usual bus wins.
        buses.sort_by_key(|&bus| bus != module.interface());
        if let Some(bus) = options.bus {
            ensure!(buses.contains(&bus), "{name} has no {bus} bus");
            buses = vec![bus];
        }
        let strapped = buses
            .into_iter()
            .map(|bus| module.clone().with_interface(bus));
        Ok(strapped.collect())
    }
}

/// The module's wires, with what its sheet calls them.
fn terminals(profile: Entry, module: &Module) -> Vec<Terminal> {
    let select_label = |wire| {
        let (_, line) = Wire::SELECTS
            .into_iter()
            .zip(1..)
            .find(|&(select, _)| select == wire)?;
        let mut pins = profile.module().pinout.iter();
        Some(pins.find(|pin| pin.signal == Signal::Select(line))?.label)
    };
    let terminal = |wire| match module.interface() {
        Interface::ThreeWire => Terminal::on_parallel_pin(wire),
        _ => Terminal {
            wire,
            label: select_label(wire),
        },
    };
    module.wires().into_iter().map(terminal).collect()
}

struct Target<F> {
    modules: Vec<Module>,
    buses: Vec<Vec<Terminal>>,
    assume_started: bool,
    lcd: Option<Lcd>,
    apply: F,
}

impl<F: FnMut(&mut Lcd, Instant) -> io::Result<()>> Listener for Target<F> {
    fn buses(&self) -> &[Vec<Terminal>] {
        &self.buses
    }

    fn begin(&mut self, wiring: &Wiring, _: &[(Wire, Level)], sample_period: Time) {
        let module = self.modules[wiring.bus].clone();
        let lcd = self.lcd.insert(Lcd::recorded(module, sample_period));
        if self.assume_started {
            lcd.assume_started();
        }
        for connection in &wiring.connections {
            if let Source::Tied(level) = connection.source {
                lcd.tie(connection.wire, level);
            }
        }
    }

    fn take(&mut self, at: Time, levels: &[(Wire, Level)]) -> Result<ControlFlow<()>> {
        if let Some(lcd) = &mut self.lcd {
            (self.apply)(lcd, Instant { at, levels })?;
        }
        Ok(ControlFlow::Continue(()))
    }
}
