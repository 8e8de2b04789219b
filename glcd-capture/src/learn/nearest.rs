//! The built-in profiles that are most like a learned one.

use glcd_profile_files::Described;
use serde_json::Value;

use super::chips::Example;
use super::draft::Draft;

/// Or more, if more do not differ at all.
const SHOWN: usize = 3;

/// A built-in profile, and how it differs.
#[derive(Clone, Debug)]
pub struct Neighbour {
    pub name: &'static str,
    pub differences: Vec<Difference>,
}

#[derive(Clone, Debug)]
pub struct Difference {
    /// Its path in a profile file.
    pub field: String,
    pub built_in: Value,
    pub learned: Value,
}

impl Difference {
    /// Another size weighs most. Of two numbers, the closer weighs less.
    fn weight(&self) -> u64 {
        let gap = match (self.built_in.as_u64(), self.learned.as_u64()) {
            (Some(theirs), Some(ours)) => theirs.abs_diff(ours).min(99),
            _ => 0,
        };
        gap + match self.field.as_str() {
            "width" | "height" => 1000,
            _ if self.built_in.is_null() || self.learned.is_null() => 50,
            _ => 100,
        }
    }
}

/// The nearest of the same family, nearest first. Only the fields that were learned are compared.
pub fn nearest(draft: &Draft, equals: &[&str], profile: &Described) -> Vec<Neighbour> {
    let learned = profile.to_value();
    let neighbour = |example: &Example| {
        let other = example.profile;
        let (mut theirs, mut differences) = (example.fields.clone(), Vec::new());
        // A module that offers the bus, or may, does not differ in that.
        let (buses, offered) = (profile.entry().interfaces(), other.entry().interfaces());
        if buses.iter().all(|&bus| {
            offered.contains(&bus) || offered.is_empty() && other.entry().controller().offers(bus)
        }) {
            theirs["buses"] = learned["buses"].clone();
        }
        if equals.contains(&other.description().chip()) {
            theirs["controller"] = learned["controller"].clone();
        }
        compare(
            String::new(),
            &draft.notes.fields,
            &theirs,
            &learned,
            &mut differences,
        );
        differences.retain(|difference| !matches!(difference.field.as_str(), "name" | "source"));
        let (own, their_own) = (&learned[draft.chip.family], &theirs[draft.chip.family]);
        if !own["upright"].is_null() && own["upright"] == their_own["turned"] {
            let field = format!("{}.upright", draft.chip.family);
            differences.retain(|difference| !difference.field.starts_with(&field));
            differences.push(Difference {
                field,
                built_in: "turned by 180°".into(),
                learned: "upright".into(),
            });
        }
        // The chip that was taken goes before the others that fit.
        let weight = differences.iter().map(Difference::weight).sum::<u64>();
        (
            (weight, other.description().chip() != draft.chip.name),
            Neighbour {
                name: other.entry().name(),
                differences,
            },
        )
    };
    let mut neighbours: Vec<_> = draft.chip.examples.iter().map(neighbour).collect();
    neighbours.sort_by_key(|(rank, _)| *rank);
    let twins = neighbours
        .iter()
        .filter(|(_, neighbour)| neighbour.differences.is_empty())
        .count();
    neighbours
        .into_iter()
        .take(SHOWN.max(twins))
        .map(|(_, neighbour)| neighbour)
        .collect()
}

fn compare(
    path: String,
    wanted: &Value,
    theirs: &Value,
    ours: &Value,
    found: &mut Vec<Difference>,
) {
    match wanted {
        Value::Object(members) => {
            for (key, wanted) in members {
                let path = if path.is_empty() {
                    key.clone()
                } else {
                    format!("{path}.{key}")
                };
                compare(path, wanted, &theirs[key], &ours[key], found);
            }
        }
        Value::Array(items) if items.first().is_some_and(Value::is_object) => {
            let count = |list: &Value| list.as_array().map_or(0, Vec::len);
            if count(theirs) != count(ours) {
                return found.push(Difference {
                    field: path,
                    built_in: count(theirs).into(),
                    learned: count(ours).into(),
                });
            }
            for (index, wanted) in items.iter().enumerate() {
                compare(
                    format!("{path}[{index}]"),
                    wanted,
                    &theirs[index],
                    &ours[index],
                    found,
                );
            }
        }
        _ if theirs != ours => found.push(Difference {
            field: path,
            built_in: theirs.clone(),
            learned: ours.clone(),
        }),
        _ => {}
    }
}
