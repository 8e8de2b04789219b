//! The choice among the chips, and the refusal when none fits.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::anyhow;
use glcd_sim::Cycle;

use super::draft::{Draft, list};
use super::traffic::{Event, Traffic};
use crate::input::fold;

/// A chip that is no further behind the best fits as well: a relative, and any other.
const MARGINS: (i32, i32) = (5, 1);
/// With a lower score than four settings give, other chips' start-ups fit too.
const SURE_SCORE: i32 = 8;
/// What it counts that code names the chip: more than any preference, and less than a command.
const MENTION: i32 = 2;

/// Chips that glcd does not drive, and runs of bytes that their start-ups all have.
const FOREIGN: &[(&str, &[&[u8]])] = &[
    ("an HD44780 character display", &[&[0x38], &[0x0C], &[0x06]]),
    ("an HD44780 character display", &[&[0x28], &[0x0C], &[0x06]]),
    (
        "an SSD1322 grey OLED",
        &[&[0xFD], &[0xCA], &[0xB4], &[0xC7]],
    ),
    (
        "an SSD1325 or SSD1327 grey OLED",
        &[&[0xA8], &[0xB1], &[0xB3], &[0xBC], &[0xBE]],
    ),
    (
        "an SSD1331 colour OLED",
        &[&[0xAD, 0x8E], &[0x87], &[0x8A], &[0xBB]],
    ),
    (
        "an SSD1351 colour OLED",
        &[&[0xFD], &[0xCA], &[0xB5], &[0xC1]],
    ),
    (
        "a colour TFT such as the ST7735 or ILI9341",
        &[&[0x11], &[0x3A], &[0x36], &[0x29]],
    ),
    (
        "an SSD1680 or a like e-paper panel",
        &[&[0x01], &[0x11], &[0x44], &[0x45], &[0x4E], &[0x4F]],
    ),
    ("an ST75256", &[&[0x30], &[0x94], &[0x31], &[0xCA]]),
];
/// How the part numbers of display controllers begin.
const MAKERS: &[&str] = &[
    "SSD", "SH", "ST7", "UC1", "ILI", "HX", "NT7", "PCF8", "IST", "STE", "LC7", "RA8", "SED",
    "HD4", "CH11", "GC9",
];

/// The part numbers of controllers that a text names, commonest first.
pub fn mentions(text: &str) -> Vec<String> {
    let mut counts = BTreeMap::<_, usize>::new();
    for word in text
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| word.len() < 12)
    {
        let name = word.to_ascii_uppercase();
        let digits = name.chars().filter(char::is_ascii_digit).count();
        let number = name.trim_start_matches(char::is_alphabetic);
        let is_part =
            MAKERS.iter().any(|maker| name.starts_with(maker)) && name.len() - number.len() <= 3;
        if is_part && (4..=5).contains(&digits) {
            *counts.entry(name).or_default() += 1;
        }
    }
    let mut names: Vec<_> = counts.into_iter().collect();
    names.sort_by_key(|(_, count)| Reverse(*count));
    names.into_iter().take(8).map(|(name, _)| name).collect()
}

/// Sorts drafts so that the one to take is first.
pub fn rank(drafts: &mut [(usize, Draft)], mentioned: &[String]) {
    for (_, draft) in drafts.iter_mut() {
        draft.score += MENTION * i32::from(mentioned.contains(&fold(draft.chip.name)));
    }
    drafts.sort_by_key(|(_, draft)| (draft.refusal.is_some(), Reverse(draft.score)));
}

/// The other chips among `rivals` that fit as well as `best`.
pub fn equals<'a>(best: &Draft, rivals: impl Iterator<Item = &'a Draft<'a>>) -> Vec<&'static str> {
    let mut names = Vec::new();
    for rival in rivals {
        let margin = if rival.chip.family == best.chip.family {
            MARGINS.0
        } else {
            MARGINS.1
        };
        let fits = rival.refusal.is_none()
            && rival.faults <= best.faults
            && rival.score + margin >= best.score;
        if fits && rival.chip.name != best.chip.name && !names.contains(&rival.chip.name) {
            names.push(rival.chip.name);
        }
    }
    names
}

/// Marks the chip unless the evidence leaves no doubt. `named` is another chip that the code names.
pub fn mark(best: &mut Draft, equals: &[&str], named: Option<&str>) {
    let mut reasons = Vec::new();
    if !best.unknown.is_empty() {
        reasons.push(format!(
            "It is a guess: the start-up has {}, which this chip lacks.",
            list(&best.unknown)
        ));
    } else if best.score < SURE_SCORE {
        reasons.push("It is a guess on too little evidence: few commands were sent.".into());
    }
    reasons.extend(named.map(|name| format!("The code names the {name}.")));
    if !equals.is_empty() {
        reasons.push(format!(
            "It is the safest that fits. Others that do: {}.",
            equals.join(", ")
        ));
    }
    if !reasons.is_empty() {
        best.notes.infer(
            "controller",
            format!(
                "{} If you know the chip, give --controller.",
                reasons.join(" ")
            ),
        );
    }
}

/// The chip that glcd does not drive whose start-up the traffic is like.
pub fn likeness(traffic: &Traffic) -> Option<&'static str> {
    let commands = traffic.events.iter().filter_map(|(_, event)| match event {
        Event::Cycle(_, Cycle::Command(byte)) => Some(*byte),
        _ => None,
    });
    let start_up: Vec<_> = commands.take(100).collect();
    let has = |run: &&[u8]| start_up.windows(run.len()).any(|window| window == *run);
    Some(FOREIGN.iter().find(|(_, runs)| runs.iter().all(has))?.0)
}

/// Says why the best chip of each family does not fit, and which chip it is if that is known.
pub fn refusal<'a>(
    drafts: impl Iterator<Item = &'a Draft<'a>>,
    traffic: &Traffic,
    foreign: &[String],
) -> String {
    let mut text = String::from("no controller that glcd drives fits these commands");
    match (foreign, likeness(traffic)) {
        ([_, ..], _) => {
            text += &format!(
                ". The code is for the {}, which glcd does not drive",
                foreign.join(" or ")
            )
        }
        (_, Some(name)) => {
            text += &format!(". They are like those of {name}, which glcd does not drive")
        }
        _ => {}
    }
    let mut families = Vec::new();
    for draft in drafts {
        if !families.contains(&draft.chip.family) {
            families.push(draft.chip.family);
            let reason = draft
                .refusal
                .clone()
                .unwrap_or_else(|| format!("it has no command {}", list(&draft.unknown)));
            text += &format!("\n  {}: {}", draft.chip.name, reason);
        }
    }
    text + "\nIf you know the chip, give --controller: bytes that it lacks are then kept as extra start-up bytes."
}

/// Takes a chip that does not fit only because the user named it.
pub fn insist(draft: &mut Draft) {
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
pub fn explained(cause: &str, summary: &[String], warnings: &[String]) -> anyhow::Error {
    let warnings = warnings.iter().map(|warning| format!("warning: {warning}"));
    let lines: Vec<_> = summary.iter().cloned().chain(warnings).collect();
    anyhow!("{cause}\n{}", lines.join("\n"))
}
