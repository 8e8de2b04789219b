//! A profile from a recording of working firmware, or from start-up code.
//!
//! [`listen`] or [`crate::code`] turns the input into [`traffic`]. That is played into the model of
//! every chip ([`run`]), which states a [`draft`]. The best is chosen, finished and checked.

mod check;
mod chips;
mod choose;
mod doubts;
mod draft;
mod finish;
mod glass;
mod lines;
mod listen;
mod memory;
mod nearest;
mod report;
mod run;
mod search;
mod tap;
mod traffic;

use std::io::Read;

use anyhow::{Context, Result, anyhow, bail, ensure};
use glcd_profile_files::Described;
use glcd_sim::{Glass, Interface};

use crate::input::fold;
use crate::play::Played;
use crate::{Analyser, Error, Options};
use chips::Chip;
use draft::Draft;
use traffic::Traffic;

/// A chip is chosen by so many events. Only its own draft goes through the rest.
const EVENTS_JUDGED: usize = 20_000;
const MAX_NAMED: usize = 8;

/// What the user knows of a module. Each field is the `glcd learn` option of that name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// The profile's name, if not `MY-LCD`.
    pub name: Option<String>,
    /// The width and the height of the glass.
    pub size: Option<(u32, u32)>,
    /// The chip, such as `ST7567`. It is taken even if the commands do not fit.
    pub controller: Option<String>,
    /// For code: the bus. A recording's is in its [`Options`].
    pub bus: Option<Interface>,
    /// For code: names and their values, as C spells them. They override the text's own.
    pub define: Vec<(String, String)>,
    /// For code: the function or table that is the start-up, such as `init` or `Oled.init`.
    pub function: Option<String>,
}

/// A profile that was learnt. It prints as `glcd learn`'s report, less the picture.
///
/// What is not known for sure is in the profile's own list of inferred settings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learnt {
    /// The profile. Like any that is read at run time, it is never freed.
    pub profile: Described,
    /// What a recording leaves on the glass.
    pub picture: Option<Glass>,
    /// The command bytes that were read from code.
    pub bytes: Option<Vec<u8>>,
    /// The chips that fit as well as the one that was taken.
    pub other_controllers: Vec<&'static str>,
    /// Sentences on what may have been misread, and on what the profile does not carry over.
    pub warnings: Vec<String>,
    /// Lines that say what was read.
    summary: Vec<String>,
    listing: Vec<report::Listed>,
    /// `None` if there was no start-up to compare with.
    mismatches: Option<Vec<check::Mismatch>>,
    nearest: Vec<nearest::Neighbour>,
}

impl Analyser {
    /// Learns from a recording that runs from power-up until a whole screen has been drawn.
    /// The firmware is taken to draw upright.
    ///
    /// # Errors
    ///
    /// If the file is no recording or lacks a signal, or if no controller fits.
    pub fn learn_recording(
        &self,
        file: impl Read,
        options: &Options,
        hints: &Hints,
    ) -> Result<Learnt, Error> {
        from_recording(self, file, options, hints).map_err(Error::of)
    }

    /// Learns from start-up bytes: bare hex, assembler, or a driver in C, C++, Python or Rust.
    ///
    /// A setting that rests on something that the text does not settle is marked as inferred, and
    /// takes the value that drives the glass least.
    ///
    /// # Errors
    ///
    /// If it is unclear what the text sends, or if no controller fits.
    pub fn learn_code(&self, text: &str, hints: &Hints) -> Result<Learnt, Error> {
        doubts::from_code(self, text, hints).map_err(Error::of)
    }
}

/// The places of the chips that the hints allow.
fn wanted(chips: &[Chip], hints: &Hints, bus: Option<Interface>) -> Result<Vec<usize>> {
    ensure!(
        hints
            .size
            .is_none_or(|(width, height)| width > 0 && height > 0),
        "--size: the glass must have dots"
    );
    ensure!(
        hints
            .size
            .is_none_or(|(width, height)| width.max(height) <= u16::MAX.into()),
        "--size: no glass is that large"
    );
    let Some(typed) = &hints.controller else {
        return Ok((0..chips.len()).collect());
    };
    let place = chips
        .iter()
        .position(|chip| fold(chip.name) == fold(typed))
        .with_context(|| {
            let names: Vec<_> = chips.iter().map(|chip| chip.name).collect();
            format!(
                "there is no controller {typed:?}: it is one of {}",
                names.join(", ")
            )
        })?;
    if let Some(bus) = bus.filter(|bus| !matches!(bus, Interface::M6800 | Interface::I8080)) {
        let chip = &chips[place];
        ensure!(
            chip.module.interfaces().contains(&bus),
            "the {} has no {bus} bus",
            chip.name
        );
    }
    Ok(vec![place])
}

/// Takes a chip that does not fit only because the user named it.
fn insist(draft: &mut Draft) {
    draft
        .notes
        .inferred
        .retain(|(setting, _)| setting != "controller");
    if let Some(reason) = &draft.refusal {
        let warning = format!(
            "but for --controller, the {} would not fit: {reason}.",
            draft.chip.name
        );
        draft.notes.warnings.push(warning);
    }
}

/// A refusal, with what was read, since a misreading is the commonest cause.
fn explained(cause: &str, summary: &[String], warnings: &[String]) -> anyhow::Error {
    let warnings = warnings.iter().map(|warning| format!("warning: {warning}"));
    let lines: Vec<_> = summary.iter().cloned().chain(warnings).collect();
    anyhow!("{cause}\n{}", lines.join("\n"))
}

fn from_recording(
    analyser: &Analyser,
    file: impl Read,
    options: &Options,
    hints: &Hints,
) -> Result<Learnt> {
    let chips = Chip::all(analyser);
    let (heard, played) =
        listen::listen(file, &chips, &wanted(&chips, hints, options.bus)?, options)?;
    let mut drafts = Vec::new();
    for (place, heard) in heard
        .iter()
        .enumerate()
        .filter(|(_, heard)| heard.commands > 0)
    {
        let draft = |&chip: &usize| {
            (
                place,
                Draft::new(&chips[chip], &heard.traffic, EVENTS_JUDGED, hints.size),
            )
        };
        drafts.extend(heard.chips.iter().map(draft));
    }
    choose::rank(&mut drafts, &[]);

    // The decoding to speak of is the winner's, or else the one that heard most.
    let fitting = drafts.first().filter(|(place, best)| {
        let is_foreign =
            !best.unknown.is_empty() && choose::likeness(&heard[*place].traffic).is_some();
        best.refusal.is_none() && !is_foreign || hints.controller.is_some()
    });
    let busiest = heard
        .iter()
        .rev()
        .max_by_key(|heard| heard.commands + heard.data_writes);
    let Some(chosen) = fitting.map(|(place, _)| &heard[*place]).or(busiest) else {
        bail!("no controller that glcd drives has these wires");
    };
    let (summary, mut warnings) = (summary(chosen, &played), played.ending.warnings.clone());
    warnings.extend(chosen.warnings.iter().cloned());
    if !played.unwired.is_empty() {
        warnings.push(format!(
            "signals that change but are on no wire: {}. If one goes to the module, name it with --map WIRE=SIGNAL.",
            played.unwired[..played.unwired.len().min(MAX_NAMED)].join(", ")
        ));
    }
    let traffic = &chosen.traffic;
    if fitting.is_none() {
        let cause = match (drafts.is_empty(), chosen.data_writes) {
            (true, 0) => "no byte reached a module. If the bus or its wires are others, give --bus or --map".into(),
            (true, _) => "no command was sent. Record from power-up, and see that the register select is on its wire".into(),
            _ => choose::refusal(drafts.iter().map(|(_, draft)| draft), traffic, &[]),
        };
        return Err(explained(&cause, &summary, &warnings));
    }

    let (_, mut best) = drafts.remove(0);
    let equals = choose::equals(&best, drafts.iter().map(|(_, draft)| draft));
    if traffic.events.len() > EVENTS_JUDGED {
        best = Draft::new(best.chip, traffic, usize::MAX, hints.size);
    }
    match hints.controller {
        Some(_) => insist(&mut best),
        None => choose::mark(&mut best, &equals, &[]),
    }
    best.notes.warnings.splice(..0, warnings.iter().cloned());
    let learnt = finish::finish(analyser, best, equals, traffic, hints);
    let learnt = learnt.map_err(|error| explained(&error.to_string(), &summary, &warnings))?;
    Ok(Learnt { summary, ..learnt })
}

fn summary(heard: &listen::Heard, played: &Played) -> Vec<String> {
    let Traffic {
        bus, i2c_address, ..
    } = heard.traffic;
    let bus = bus.map_or(String::new(), |bus| format!(" on {bus}"));
    let address = i2c_address.map_or(String::new(), |address| {
        format!(" at address {address:#04X}")
    });
    let mut lines = vec![format!(
        "read: {} commands and {} data writes{bus}{address}",
        heard.commands, heard.data_writes
    )];
    let renamed = played.connections.iter().filter_map(|connection| {
        let source = connection.source.to_string();
        (source.rsplit('.').next() != Some(connection.wire.name()))
            .then(|| format!("{} = {source}", connection.wire))
    });
    let renamed = renamed.collect::<Vec<_>>().join(", ");
    lines.extend((!renamed.is_empty()).then(|| format!("wiring: {renamed}")));
    lines
}
