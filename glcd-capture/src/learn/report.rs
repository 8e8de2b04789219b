//! What was learnt, for people and for programs.

use std::fmt;

use glcd_core::module::Words;
use glcd_profile_files::Described;
use glcd_sim::Glass;
use serde_json::{Value, json};

use super::check::Mismatch;
use super::nearest::{Difference, Neighbour};
use super::traffic::Hex;

/// A start-up that clears the screen can go on for long. The JSON has every byte.
const MAX_LISTED: usize = 120;

/// A command byte that was read from code.
#[derive(Clone, Debug)]
pub struct Listed {
    pub line: u32,
    pub byte: u8,
    /// What the chip makes of it.
    pub meaning: String,
    /// The name that its value rests on, if the text does not settle that.
    pub unknown: Option<String>,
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
    pub(super) summary: Vec<String>,
    pub(super) listing: Vec<Listed>,
    /// `None` if there was no start-up to compare with.
    pub(super) mismatches: Option<Vec<Mismatch>>,
    pub(super) nearest: Vec<Neighbour>,
}

impl Learnt {
    /// The report as `glcd learn --json` prints it.
    pub fn to_json(&self) -> String {
        let (entry, profile) = (self.profile.entry(), self.profile.to_value());
        let nearest = self.nearest.iter().map(|neighbour| {
            let differences = neighbour.differences.iter().map(|difference| {
                json!({ "field": difference.field, "built_in": difference.built_in, "learned": difference.learned })
            });
            json!({ "name": neighbour.name, "differences": differences.collect::<Value>() })
        });
        let listing = self.listing.iter().map(|listed| {
            let byte = listed.unknown.is_none().then_some(listed.byte);
            json!({ "line": listed.line, "byte": byte, "meaning": listed.meaning, "rests_on": listed.unknown })
        });
        let self_check = self.mismatches.as_ref().map(|mismatches| -> Value {
            let rows = mismatches.iter();
            rows.map(|row| json!({ "register": row.register, "firmware": row.firmware, "profile": row.profile })).collect()
        });
        let report = json!({
            "controller": self.profile.description().chip(),
            "other_controllers": self.other_controllers,
            "bus": entry.interfaces().first().map(Words::word),
            "width": entry.module().width,
            "height": entry.module().height,
            "v0_mv": self.v0_mv(),
            "bytes": self.bytes,
            "listing": listing.collect::<Value>(),
            "picture": self.picture.as_ref().map(rows),
            "inferred": profile["inferred"],
            "warnings": self.warnings,
            "self_check": self_check,
            "nearest": nearest.collect::<Value>(),
            "profile": profile,
            "rust": self.profile.to_rust(),
        });
        format!("{report:#}\n")
    }

    /// The profile's V0, if its chip makes one.
    fn v0_mv(&self) -> Option<u16> {
        let controller = self.profile.entry().controller();
        let contrast = controller.capabilities().contrast?;
        Some(controller.lcd_voltage(contrast.default)?.0)
    }

    fn head(&self) -> String {
        let [size, chips] = self.profile.outline();
        let mut outline = vec![chips, size];
        if let [bus] = self.profile.entry().interfaces() {
            outline.push(bus.to_string());
        }
        outline.extend(
            self.v0_mv()
                .map(|v0| format!("V0 {:.2} V", f64::from(v0) / 1000.0)),
        );
        let mut lines = self.summary.clone();
        lines.push(format!("learned: {}", outline.join(", ")));
        lines.join("\n")
    }

    fn bytes_read(&self) -> String {
        let rows = self.listing.iter().take(MAX_LISTED).map(|listed| {
            let text = match &listed.unknown {
                Some(name) => format!("??  unknown, since it rests on `{name}`"),
                None => format!("{:02X}  {}", listed.byte, listed.meaning),
            };
            (format!("line {}", listed.line), text)
        });
        let more = self.listing.len().saturating_sub(MAX_LISTED);
        let more =
            (more > 0).then(|| ("...".into(), format!("and {more} more, which --json lists")));
        section("Bytes", rows.chain(more))
    }

    fn self_check(&self) -> String {
        match self.mismatches.as_deref() {
            None => String::new(),
            Some([]) => {
                "Self-check: the profile's start-up leaves every register as the firmware does."
                    .into()
            }
            Some(mismatches) => {
                let rows = mismatches.iter().map(|row| {
                    (
                        row.register.clone(),
                        format!("firmware {}, profile {}", row.firmware, row.profile),
                    )
                });
                section(
                    "Self-check: the registers that the profile's start-up leaves otherwise",
                    rows,
                )
            }
        }
    }

    fn spell(&self, difference: &Difference) -> String {
        let own = difference
            .field
            .strip_prefix(&format!("{}.", self.profile.entry().family()));
        let (built_in, learned) = (plain(&difference.built_in), plain(&difference.learned));
        format!(
            "{} {built_in} ({learned})",
            own.unwrap_or(&difference.field)
        )
    }
}

/// The `const` comes last, so that it can be copied from its `use` lines to the end.
impl fmt::Display for Learnt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let warnings: Vec<_> = self
            .warnings
            .iter()
            .map(|text| format!("warning: {text}"))
            .collect();
        let inferred = self.profile.entry().module().inferred.iter();
        let nearest = self.nearest.iter().map(|neighbour| {
            let differences: Vec<_> = neighbour
                .differences
                .iter()
                .map(|difference| self.spell(difference))
                .collect();
            let text = if differences.is_empty() {
                "no difference".into()
            } else {
                differences.join("; ")
            };
            (neighbour.name.into(), text)
        });
        let mut sections = vec![
            self.head(),
            self.bytes_read(),
            warnings.join("\n"),
            section(
                "Inferred",
                inferred.map(|inference| (inference.field.into(), inference.reason.into())),
            ),
            self.self_check(),
            section(
                "Nearest built-in profiles, with the learned values in brackets",
                nearest,
            ),
            self.profile.to_rust(),
        ];
        sections.retain(|section| !section.is_empty());
        f.write_str(&sections.join("\n\n"))
    }
}

/// Nothing, if there are no rows.
fn section(title: &str, rows: impl Iterator<Item = (String, String)>) -> String {
    let rows: Vec<_> = rows.collect();
    let Some(width) = rows.iter().map(|(label, _)| label.len()).max() else {
        return String::new();
    };
    rows.iter().fold(title.into(), |text, (label, value)| {
        format!("{text}\n  {label:width$}  {value}")
    })
}

fn plain(value: &Value) -> String {
    match value {
        Value::Null => "not stated".into(),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "none".into(),
        Value::Array(items) => {
            let bytes: Option<Vec<u8>> = items
                .iter()
                .map(|item| item.as_u64()?.try_into().ok())
                .collect();
            bytes.map_or_else(
                || items.iter().map(plain).collect::<Vec<_>>().join(" "),
                |bytes| Hex(&bytes).to_string(),
            )
        }
        other => other.to_string(),
    }
}

/// A string for each row, with 1 for a dot that is on.
fn rows(picture: &Glass) -> Vec<String> {
    let row = |y| {
        (0..picture.width())
            .map(|x| if picture.dot(x, y) { '1' } else { '0' })
            .collect()
    };
    (0..picture.height()).map(row).collect()
}
