//! Seeded modules that are in no catalogue.

use glcd_core::{bus::Interface, module::Entry};
use glcd_profile_files::Families;
use glcd_profiles::ALL;
use serde_json::Value;

pub struct Rng(pub u64);

impl Rng {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % count
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

/// The chip, the size and the family's settings of a profile file, without the contrast.
fn wiring(file: &Value, family: &str) -> Vec<Value> {
    let own = ["upright", "pads", "chips"].map(|key| &file[family][key]);
    own.into_iter()
        .chain([&file["width"], &file["height"]])
        .cloned()
        .collect()
}

/// Built-in modules with another width, direction, offsets, pads, selects, address and voltage.
pub fn unlisted(count: usize) -> Vec<(Entry, Interface)> {
    let families = Families::built_in();
    let files: Vec<_> = ALL
        .iter()
        .map(|entry| (entry.family(), families.describe(entry).unwrap().to_value()))
        .collect();
    let mut known: Vec<_> = files
        .iter()
        .map(|(family, file)| wiring(file, family))
        .collect();
    let (mut rng, mut modules) = (Rng(23), Vec::new());
    while modules.len() < count {
        let (family, mut file) = rng.pick(&files);
        let widths: Vec<_> = files
            .iter()
            .filter(|(other, _)| *other == family)
            .map(|(_, file)| &file["width"])
            .collect();
        file["width"] = rng.pick(&widths).clone();
        (file["name"], file["lcd_voltage"]) = ("UNLISTED".into(), Value::Null);
        let spare = 132usize.saturating_sub(file["width"].as_u64().unwrap() as usize);
        let mut set = |key: &str, value: Value| {
            if let Some(place) = file[family]
                .pointer_mut(key)
                .filter(|place| !place.is_null())
            {
                *place = value;
            }
        };
        for key in ["/upright/segments", "/upright/commons"] {
            set(key, rng.pick(&["normal", "reversed"]).into());
        }
        set("/upright/first_column", rng.below(spare + 1).into());
        for key in ["/upright/start_line", "/upright/row_offset"] {
            let any = rng.below(64);
            set(key, rng.pick(&[0, 32, any, any]).into());
        }
        set(
            "/pads",
            rng.pick(&[
                "sequential",
                "alternating",
                "sequential-swapped",
                "alternating-swapped",
            ])
            .into(),
        );
        set("/i2c_address", (0x3c + rng.below(4)).into());
        set("/ratio", (3 + rng.below(4)).into());
        shuffle_selects(&mut file[family], &mut rng);

        let Ok(read) = families.read_value(&file) else {
            continue;
        };
        let (entry, wiring) = (read.profile.entry(), wiring(&file, family));
        if !known.contains(&wiring) {
            known.push(wiring);
            let buses = if entry.interfaces().is_empty() {
                &[Interface::Spi]
            } else {
                entry.interfaces()
            };
            modules.push((entry, rng.pick(buses)));
        }
    }
    modules
}

fn shuffle_selects(settings: &mut Value, rng: &mut Rng) {
    let Some(chips) = settings.get_mut("chips").and_then(Value::as_array_mut) else {
        return;
    };
    for last in 1..chips.len() {
        let other = rng.below(last + 1);
        let select = chips[last]["select"].clone();
        chips[last]["select"] = std::mem::replace(&mut chips[other]["select"], select);
    }
    if rng.below(2) == 0 {
        let text = settings
            .to_string()
            .replace("\"high\"", "\"was\"")
            .replace("\"low\"", "\"high\"");
        *settings = text.replace("\"was\"", "\"low\"").parse().unwrap();
    }
}
