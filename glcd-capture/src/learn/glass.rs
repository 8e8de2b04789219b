//! The size of the glass and its first column, from what was drawn and from what real modules are like.

use std::cmp::Reverse;

use glcd_sim::model::Layout;
use serde_json::Value;

use super::chips::Chip;
use super::memory::{Area, Memory};
use super::notes::Notes;
use super::run::Run;
use super::search::Search;

/// Sets the size, and marks what is a guess. `column` is `Some` for code, with the column that it sets.
pub fn find(
    chip: &Chip,
    run: &Run,
    layout: Layout,
    size: Option<(u32, u32)>,
    column: Option<Option<u8>>,
    notes: &mut Notes,
) -> Area {
    let (pages, columns) = (layout.rows / 8, layout.columns);
    let traces = Memory::after(&run.writes, 0, pages, columns).traces();
    // The icon row is no part of the RAM that is searched.
    let has_icons = layout.rows % 8 == 1;
    let without_icons = |height: u32| height - u32::from(has_icons && height % 16 == 1);

    // Firmware for glass that is lower than the scan never writes the rows below it.
    let bordered = traces.drawn.filter(|_| traces.is_bordered);
    let written = bordered
        .or(traces.written.filter(|_| traces.is_solid))
        .filter(|area| area.top == 0);
    let lower = written.map(|area| area.height).filter(|&rows| {
        rows % 16 == 0
            && layout
                .scanned_rows
                .is_some_and(|scanned| rows < scanned && 2 * rows >= scanned)
    });
    let mut known = known(chip, layout, &notes.fields[chip.family]);
    let heights: Vec<_> = known.iter().map(|area| area.size()).collect();
    known
        .iter_mut()
        .for_each(|area| area.height = without_icons(area.height));
    known.sort_by_key(|&area| traces.lit != Some(area));
    let search = Search {
        ram: Area::new(0, columns, 8 * pages),
        known: &known,
        width: size.map(|size| size.0).or(layout.scanned_columns),
        height: size
            .map(|size| without_icons(size.1))
            .or(lower)
            .or(layout.scanned_rows),
        is_centred: layout.is_centred,
        saw_start_up: run.has_start_up,
    };
    let found = search.find(&traces);
    let (mut area, was_filled) = (found.area, found.was_filled && lower.is_none());

    if let Some((_, height)) = size {
        area.height = height;
    } else if has_icons && area.height % 16 == 0 {
        let icons = Memory::after(&run.writes, pages, 1, columns);
        let (lit, traces) = (
            (area.left..area.right())
                .filter(|&x| icons.dot(x, 0))
                .count(),
            icons.traces(),
        );
        let is_drawn =
            (traces.lit.is_some() || area.width == columns) && 2 * lit as u32 > area.width;
        // A blank last row shows only in that it is sent, which firmware for most glass does too.
        let is_sent = traces.drawn.is_some_and(|row| row.width == area.width);
        area.height +=
            u32::from(is_drawn || is_sent && heights.contains(&(area.width, area.height + 1)));
    }
    notes.set("width", area.width);
    notes.set("height", area.height);

    let unseen = |part| match column {
        Some(_) => "Start-up bytes do not state it".into(),
        None => format!("No frame shows the {part}"),
    };
    if size.is_none() && !was_filled {
        let unseen = unseen("edges of the glass");
        notes.infer(
            "size",
            format!("{unseen}, so it is the likeliest. If it is another, give --size."),
        );
    }
    let spare = columns.saturating_sub(area.width);
    if !was_filled && spare > 0 {
        let sent = column
            .flatten()
            .map(u32::from)
            .filter(|column| (1..=spare).contains(column));
        area.left = sent.unwrap_or(area.left);
        let cause = sent.map_or_else(
            || unseen("left edge"),
            |_| "It is a column that the code sets".into(),
        );
        let mut others = vec![0, spare / 2, spare];
        others.dedup();
        let others: Vec<_> = others
            .iter()
            .filter(|&&left| left != area.left)
            .map(u32::to_string)
            .collect();
        let others = others.join(" or ");
        notes.infer("first_column", format!("{cause}. If the picture is shifted sideways, or has noise at one edge, try {others}."));
    }
    area
}

/// Where real glass lies. First comes that of modules with the `settings` learnt so far, then the
/// usual glass, and then the rest, largest first.
fn known(chip: &Chip, layout: Layout, settings: &Value) -> Vec<Area> {
    let number = |value: &Value| value.as_u64().unwrap_or_default() as u32;
    let segments = &settings["upright"]["segments"];
    let mut places = Vec::new();
    for example in chip.examples.iter() {
        let (fields, own) = (&example.fields, &example.fields[chip.family]);
        // Chips that lie side by side each have their share.
        let (width, height) = (
            number(&fields["width"]) / chip.module.chips() as u32,
            number(&fields["height"]),
        );
        let way = if own["upright"]["segments"] == *segments {
            "upright"
        } else {
            "turned"
        };
        let left = match layout.is_centred && fields["controller"] != chip.name {
            true => layout.columns.saturating_sub(width) / 2,
            false => number(&own[way]["first_column"]),
        };
        if left + width <= layout.columns && height <= layout.rows {
            places.push((
                settings.is_object() && agrees(settings, own),
                Area::new(left, width, height),
            ));
        }
    }
    let (width, spare) = (layout.columns / 16 * 16, layout.columns % 16);
    // Most glass begins at the first segment or ends at the last.
    let lefts = match (layout.is_centred, segments == "reversed") {
        (true, _) => [spare / 2, 0],
        (_, true) => [spare, 0],
        _ => [0, spare],
    };
    places.sort_by_key(|(_, area)| (area.width != width, Reverse(area.width * area.height)));
    let (alike, rest): (Vec<_>, Vec<_>) = places.into_iter().partition(|place| place.0);
    let usual = lefts.map(|left| (false, Area::new(left, width, layout.rows / 8 * 8)));
    alike
        .into_iter()
        .chain(usual)
        .chain(rest)
        .map(|place| place.1)
        .collect()
}

fn agrees(ours: &Value, theirs: &Value) -> bool {
    match ours {
        Value::Object(members) => members.iter().all(|(key, ours)| agrees(ours, &theirs[key])),
        _ => ours == theirs,
    }
}
