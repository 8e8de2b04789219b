//! The possibilities to begin with: a lead for each chip, and the ways to wire several chips.

use std::rc::Rc;

use glcd_core::{bus::Interface, module::Words};
use serde_json::{Value, json};

use super::{
    Clues, Weighted,
    axis::{is_offset, is_wiring},
    candidate::{Candidate, Catalogue, Edits},
};

/// How many modules of the catalogue a marking counts as.
const MARKED: f64 = 100.0;
/// How likely a wiring is that no listed module has.
pub const UNLISTED: f64 = 0.05;
/// No chip drives more dots in a line.
pub const LONGEST: u16 = 256;

impl Catalogue {
    fn on_bus(&self, bus: Interface, oled: bool) -> impl Iterator<Item = (usize, &Rc<Candidate>)> {
        let fits =
            move |one: &Candidate| one.entry().controller().offers(bus) && one.is_oled() == oled;
        self.built_in
            .iter()
            .enumerate()
            .filter(move |(_, one)| fits(one))
    }

    pub fn has_kind(&self, bus: Interface, oled: bool) -> bool {
        self.on_bus(bus, oled).next().is_some()
    }

    /// The I2C addresses that the chips can be strapped for, the commonest first.
    pub fn addresses(&self, oled: bool) -> Vec<u8> {
        let (mut addresses, mut chips) = (Vec::new(), Vec::new());
        for (_, one) in self.on_bus(Interface::I2c, oled) {
            let usual = one
                .entry()
                .controller()
                .protocol(Interface::I2c)
                .i2c_address;
            let Some(usual) = usual.filter(|_| !chips.contains(&one.chip())) else {
                continue;
            };
            chips.push(one.chip());
            let strapped = (usual & !3..=usual | 3)
                .filter(|&address| one.edited(&at(one, Some(address))).is_some());
            addresses.extend(strapped);
        }
        addresses.sort_unstable();
        addresses.dedup();
        addresses
    }

    /// A profile for each chip and way of powering it, the likeliest first. Where the glass may be
    /// wired in several ways, it covers all of the chip's RAM.
    pub fn leads(
        &mut self,
        bus: Interface,
        oled: bool,
        address: Option<u8>,
        clues: &Clues,
    ) -> Vec<Weighted> {
        let mut kinds: Vec<(Vec<Value>, Rc<Candidate>, f64)> = Vec::new();
        for (index, one) in self.on_bus(bus, oled) {
            let weight = if clues.point_to(&self.originals[index]) {
                MARKED
            } else {
                1.0
            };
            let kind = kind(one);
            match kinds.iter_mut().find(|(known, ..)| *known == kind) {
                Some((.., total)) => *total += weight,
                None => kinds.push((kind, one.clone(), weight)),
            }
        }
        let mut leads = Vec::new();
        for (_, first, weight) in kinds {
            let mut edits = [self.cautious(&first), at(&first, address)].concat();
            edits.push(("/buses".into(), json!([bus.word()])));
            let lead = self.edited(&first, &edits);
            leads.extend(lead.map(|lead| (self.grown(lead), weight)));
        }
        leads.sort_by(|a, b| b.1.total_cmp(&a.1));
        leads
    }

    /// The family's longest times, and no clock rate that only one module's sheet promises.
    fn cautious(&self, one: &Candidate) -> Edits {
        let edit = |pointer: String| {
            let value = match pointer.rsplit('_').next()? {
                "hz" => Value::Null,
                "ns" | "ms" => self
                    .values(one.family(), &pointer)
                    .iter()
                    .filter_map(Value::as_u64)
                    .max()?
                    .into(),
                _ => return None,
            };
            Some((pointer, value))
        };
        one.settings()
            .into_iter()
            .filter_map(|setting| edit(setting.pointer))
            .collect()
    }

    /// With no offsets, on the largest glass that passes the checks.
    fn grown(&mut self, lead: Rc<Candidate>) -> Rc<Candidate> {
        if !lead.has_axes() {
            return lead;
        }
        let offsets = lead
            .settings()
            .into_iter()
            .filter(|setting| is_offset(setting.key));
        let start: Edits = offsets.map(|setting| (setting.pointer, 0.into())).collect();
        let mut best = lead.clone();
        for scan in self.scans(&lead, false) {
            let Some(mut grown) = self.edited(&lead, &[start.clone(), scan.1].concat()) else {
                continue;
            };
            for (pointer, now) in [("/width", lead.size().0), ("/height", lead.size().1)] {
                let mut sized = |dots: u16| self.edited(&grown, &[(pointer.into(), dots.into())]);
                let larger: Vec<_> = (now..=LONGEST).collect();
                let valid = larger.partition_point(|&dots| sized(dots).is_some());
                grown = sized(larger[valid.saturating_sub(1)]).unwrap_or(grown);
            }
            if Rc::ptr_eq(&best, &lead) || grown.area() > best.area() {
                best = grown;
            }
        }
        best
    }

    /// How the family's modules scan their glass, each with its size, the commonest first.
    pub fn scans(&self, lead: &Candidate, only_its_chip: bool) -> Vec<((u16, u16), Edits)> {
        let pointers = [
            "/duty".into(),
            "/bias".into(),
            format!("/{}/scanned_rows", lead.family()),
        ];
        let mut scans: Vec<(_, Edits, usize)> = Vec::new();
        for other in self
            .family(lead.family())
            .filter(|other| !only_its_chip || other.chip() == lead.chip())
        {
            let value =
                |pointer: &String| Some((pointer.clone(), other.file.pointer(pointer)?.clone()));
            let scan: Edits = pointers.iter().filter_map(value).collect();
            match scans
                .iter_mut()
                .find(|(size, known, _)| (*size, known) == (other.size(), &scan))
            {
                Some((.., count)) => *count += 1,
                None => scans.push((other.size(), scan, 1)),
            }
        }
        scans.sort_by_key(|&(.., count)| std::cmp::Reverse(count));
        scans
            .into_iter()
            .map(|(size, scan, _)| (size, scan))
            .collect()
    }

    /// The leads, and each with other settings, and its selects in every order and of either polarity.
    pub fn rewirings(
        &mut self,
        leads: &[Weighted],
        bus: Interface,
        clues: &Clues,
    ) -> Vec<Weighted> {
        let mut all: Vec<Weighted> = Vec::new();
        let mut add = |candidate: Option<Rc<Candidate>>, weight| {
            let fits = |one: &Rc<Candidate>| {
                clues.size.is_none_or(|size| size == one.size())
                    && clues
                        .selects
                        .is_none_or(|lines| lines == one.select_lines(bus))
                    && all.iter().all(|(known, _)| known.id != one.id)
            };
            let candidate = candidate.filter(fits);
            all.extend(candidate.map(|candidate| (candidate, weight)));
        };
        for (lead, weight) in leads {
            add(Some(lead.clone()), *weight);
        }
        for (lead, _) in leads {
            let Some(sized) = self.sized(lead, clues.size.unwrap_or(lead.size())) else {
                continue;
            };
            for variant in self.variants(&sized) {
                for edits in select_orders(&variant) {
                    add(self.edited(&variant, &edits), UNLISTED);
                }
            }
        }
        all
    }

    /// A lead on other glass, unless it then fails its checks.
    pub fn sized(
        &mut self,
        lead: &Candidate,
        (width, height): (u16, u16),
    ) -> Option<Rc<Candidate>> {
        self.edited(
            lead,
            &[
                ("/width".into(), width.into()),
                ("/height".into(), height.into()),
            ],
        )
    }

    /// A lead with each combination of its family's words and flags.
    pub fn variants(&mut self, lead: &Rc<Candidate>) -> Vec<Rc<Candidate>> {
        let mut variants = vec![lead.clone()];
        for setting in lead.settings() {
            for variant in variants.clone() {
                for choice in setting.choices() {
                    let other = self.edited(&variant, &[(setting.pointer.clone(), choice)]);
                    variants.extend(other.filter(|other| other.id != variant.id));
                }
            }
        }
        variants
    }
}

/// What sets one lead apart from another.
fn kind(one: &Candidate) -> Vec<Value> {
    let choices = one.settings().into_iter().filter(|setting| {
        !(setting.choices().is_empty() || one.has_axes() && is_wiring(setting.key))
    });
    let mut pointers: Vec<_> = choices
        .map(|setting| setting.pointer)
        .chain(["/controller".into()])
        .collect();
    if !one.has_axes() {
        pointers.extend([
            "/width".into(),
            "/height".into(),
            format!("/{}/chips", one.family()),
        ]);
    }
    pointers
        .iter()
        .filter_map(|pointer| one.file.pointer(pointer).cloned())
        .collect()
}

fn at(one: &Candidate, address: Option<u8>) -> Edits {
    let pointer = format!("/{}/i2c_address", one.family());
    address
        .map(|address| (pointer, address.into()))
        .into_iter()
        .collect()
}

fn select_orders(one: &Candidate) -> Vec<Edits> {
    let place = |chip: usize| format!("/{}/chips/{chip}/select", one.family());
    let selects: Vec<_> = (0..)
        .map_while(|chip| one.file.pointer(&place(chip)))
        .collect();
    let mut orders = vec![Vec::new()];
    for &select in &selects {
        let inserted = |order: Vec<_>| {
            (0..=order.len()).map(move |at| [&order[..at], &[select], &order[at..]].concat())
        };
        orders = orders.into_iter().flat_map(inserted).collect();
    }
    let idle = format!("/{}/idle", one.family());
    let mut all = Vec::new();
    for order in orders {
        let mut edits: Edits = order
            .into_iter()
            .enumerate()
            .map(|(chip, select)| (place(chip), select.clone()))
            .collect();
        edits.extend(
            one.file
                .pointer(&idle)
                .map(|levels| (idle.clone(), levels.clone())),
        );
        all.push(
            edits
                .iter()
                .map(|(pointer, levels)| (pointer.clone(), inverted(levels)))
                .collect(),
        );
        all.push(edits);
    }
    all
}

fn inverted(levels: &Value) -> Value {
    let opposite = |level: &Value| if level == "high" { "low" } else { "high" };
    levels
        .as_array()
        .map_or(Value::Null, |levels| levels.iter().map(opposite).collect())
}
