//! A question as lines of text, with its pictures side by side.

use glcd_link::probe::{Choice, Question, View};
use glcd_sim::{Glass, Kind, Sim};

const GAP: usize = 3;
const BRAILLE_BITS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

pub struct Page<'a> {
    pub question: &'a Question,
    /// A simulated module, whose glass the user needs to see.
    pub sim: Option<&'a Sim>,
    /// `None` without arrow keys.
    pub selected: Option<usize>,
    /// Its glass takes the place of the pictures.
    pub shows_glass: bool,
    /// Columns and lines.
    pub room: (usize, usize),
}

impl Page<'_> {
    pub fn lines(&self) -> Vec<String> {
        let (question, columns) = (self.question, self.room.0.min(100));
        let mut lines: Vec<_> = question
            .text
            .lines()
            .flat_map(|line| wrap(line, columns))
            .collect();
        let mut footer = wrap(&keys(question, self.selected.is_some()), columns);
        let Some(view) = question.view else {
            lines.extend(
                (1..)
                    .zip(&question.choices)
                    .map(|(number, choice)| format!("  {number}. {choice}")),
            );
            return [lines, footer].concat();
        };
        if let Some(contrast) = question.contrast {
            let voltage = contrast
                .voltage
                .map(|voltage| format!(", {}", voltage.in_volts()));
            let limit = if contrast.step == contrast.last_step {
                ", the limit"
            } else {
                ""
            };
            footer.insert(
                0,
                format!(
                    "Contrast {} of {}{}{limit}",
                    contrast.step,
                    contrast.last_step,
                    voltage.unwrap_or_default()
                ),
            );
        }

        let reserved = lines.len() + footer.len() + usize::from(self.sim.is_some());
        let room = (self.room.0, self.room.1.saturating_sub(reserved));
        let pictures = self.pictures(view, room);
        match self.sim.map(|sim| simulated(sim, room)) {
            None => lines.extend(pictures),
            Some(glass) if glass.len() + pictures.len() <= room.1 => {
                lines.extend([pictures, glass].concat())
            }
            Some(glass) => {
                lines.extend(if self.shows_glass { glass } else { pictures });
                lines.push("g switches between the choices and the simulated glass.".into());
            }
        }
        [lines, footer].concat()
    }

    /// As many as fit, the selected one among them.
    fn pictures(&self, view: View, room: (usize, usize)) -> Vec<String> {
        let count = self.question.choices.len();
        let tile = |(index, choice): (usize, &Choice)| {
            let Choice::Picture(picture) = choice else {
                return Vec::new();
            };
            let label = if self.selected == Some(index) {
                format!("[{}]", index + 1)
            } else {
                format!(" {}", index + 1)
            };
            match view {
                View::Edge(_) => [vec![label], enlarged(picture)].concat(),
                View::Whole => [
                    vec![format!("{label} of {count}: {choice}")],
                    fitted(picture, room),
                ]
                .concat(),
                _ => [vec![label], fitted(picture, room)].concat(),
            }
        };
        let tiles: Vec<_> = self.question.choices.iter().enumerate().map(tile).collect();
        let width = tiles
            .iter()
            .flatten()
            .map(|line| line.chars().count())
            .max()
            .unwrap_or(0)
            + GAP;
        let height = tiles.iter().map(Vec::len).max().unwrap_or(0).max(1);
        let across = ((room.0 + GAP) / width).max(1);
        let per_page = across.saturating_mul((room.1 / height).max(1));
        let page = tiles
            .chunks(per_page)
            .nth(self.selected.unwrap_or(0) / per_page)
            .unwrap_or_default();
        let line = |row: &[Vec<String>], y: usize| {
            let cells = row
                .iter()
                .map(|tile| format!("{:width$}", tile.get(y).map_or("", String::as_str)));
            cells.collect::<Vec<_>>().concat().trim_end().to_owned()
        };
        page.chunks(across)
            .flat_map(|row| (0..height).map(move |y| line(row, y)))
            .collect()
    }
}

pub fn keys(question: &Question, has_arrows: bool) -> String {
    let mut keys = vec![match question.choices.len() {
        1 => "1 yes".to_owned(),
        count => format!("1-{count} choose"),
    }];
    for (applies, key) in [
        (
            question.view.is_some() && has_arrows && question.choices.len() > 1,
            "←→ browse",
        ),
        (question.view.is_some(), "n none of these"),
        (
            question.contrast.is_some(),
            if has_arrows {
                "↑↓ contrast"
            } else {
                "+ - contrast"
            },
        ),
        (true, "b go back"),
        (true, "q quit"),
    ] {
        keys.extend(applies.then(|| key.to_owned()));
    }
    keys.join(", ")
}

/// The glass as the eye would see it.
fn simulated(sim: &Sim, room: (usize, usize)) -> Vec<String> {
    let (mut glass, report) = (sim.glass(), sim.report());
    if report.count(Kind::V0Low) > 0 {
        glass = Glass::blank(glass.width(), glass.height());
    }
    let remark = if report.count(Kind::V0High) > 0 {
        ", with its background too dark"
    } else {
        ""
    };
    [
        vec![format!("The simulated glass{remark}:")],
        fitted(&glass, room),
    ]
    .concat()
}

/// With each dot apart, to be counted.
fn enlarged(picture: &Glass) -> Vec<String> {
    let row = |y| {
        (0..picture.width())
            .map(|x| if picture.dot(x, y) { "■ " } else { "· " })
            .collect()
    };
    (0..picture.height()).map(row).collect()
}

/// In a frame, with the largest dots that leave a line for a label.
fn fitted(picture: &Glass, (columns, lines): (usize, usize)) -> Vec<String> {
    let (width, height) = (picture.width(), picture.height());
    let fits = |across: u32, down: u32| {
        width.div_ceil(across) as usize + 2 <= columns
            && height.div_ceil(down) as usize + 3 <= lines
    };
    let rows: Vec<String> = if fits(1, 2) {
        picture.to_string().lines().map(Into::into).collect()
    } else {
        let scale = (1..4).find(|scale| fits(2 * scale, 4 * scale)).unwrap_or(4);
        let is_on = |x: u32, y: u32| {
            (0..scale * scale).any(|at| picture.dot(x * scale + at % scale, y * scale + at / scale))
        };
        let character = |column: u32, line: u32| {
            let bit = |at: u32| {
                BRAILLE_BITS[at as usize / 2][at as usize % 2]
                    * u32::from(is_on(2 * column + at % 2, 4 * line + at / 2))
            };
            char::from_u32(0x2800 + (0..8).map(bit).sum::<u32>()).unwrap_or(' ')
        };
        let row = |line| {
            (0..width.div_ceil(2 * scale))
                .map(|column| character(column, line))
                .collect()
        };
        (0..height.div_ceil(4 * scale)).map(row).collect()
    };
    let rule = "─".repeat(rows.first().map_or(0, |row| row.chars().count()));
    let sides = rows.iter().map(|row| format!("│{row}│")).collect();
    [vec![format!("┌{rule}┐")], sides, vec![format!("└{rule}┘")]].concat()
}

fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split_inclusive(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < columns => *line += word,
            _ => lines.push(word.into()),
        }
    }
    lines
}
