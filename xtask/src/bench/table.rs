//! The results as Markdown, beside the fixed baselines and the targets.

use super::figures::Figures;
use super::rows::{Cell, LIMIT, Row, TABLES, Table};

/// Every table, without the rows that were not measured.
pub fn render(figures: &Figures) -> String {
    let tables = TABLES.iter().filter_map(|table| table.render(figures));
    let tables: Vec<_> = tables.chain(losses(figures)).collect();
    tables.join("\n")
}

/// Every row in which a peer does better. It is worked out, so that none can be left out.
fn losses(figures: &Figures) -> Option<String> {
    let mut lines = vec![
        ["Workload", "glcd", "Best peer", "Which"]
            .map(str::to_owned)
            .into(),
    ];
    for table in TABLES {
        for row in table.rows {
            let peers = table.others.iter().zip(row.others);
            let best = peers
                .filter(|&(&name, _)| name != LIMIT)
                .filter_map(|(&name, cell)| Some((cell.value(figures)?, name)))
                .min();
            match (figures.get(row.figure), best) {
                (Some(&ours), Some((theirs, peer))) if theirs < ours => {
                    let label = format!("{} ({})", row.label, table.unit);
                    lines.push(vec![label, grouped(ours), grouped(theirs), peer.to_owned()]);
                }
                _ => {}
            }
        }
    }
    (lines.len() > 1).then(|| format!("### Where glcd falls short\n\n{}", grid(&lines)))
}

/// The figures that are guarded against regression: glcd's in the tables, and every span's time.
pub fn ours(figures: &Figures) -> Figures {
    let is_guarded = |name: &str| {
        let mut rows = TABLES.iter().flat_map(|table| table.rows);
        let span = name.strip_prefix("spans.");
        rows.any(|row| row.figure == name) || span.is_some_and(|span| span.parse::<u8>().is_ok())
    };
    let mut ours = figures.clone();
    ours.retain(|name, _| is_guarded(name));
    ours
}

impl Table {
    fn render(&self, figures: &Figures) -> Option<String> {
        let header = [&["Workload", "glcd"], self.others, &["Target", "Verdict"]].concat();
        let mut lines = vec![header.into_iter().map(str::to_owned).collect()];
        lines.extend(
            self.rows
                .iter()
                .filter_map(|row| row.cells(figures, self.slack)),
        );
        (lines.len() > 1).then(|| format!("### {}\n\n{}", self.title, grid(&lines)))
    }
}

impl Row {
    fn cells(&self, figures: &Figures, slack: u64) -> Option<Vec<String>> {
        let ours = *figures.get(self.figure)?;
        let others = self.others.iter().map(|cell| cell.value(figures));
        let target = self.target.value(figures);
        let numbers = [Some(ours)].into_iter().chain(others).chain([target]);
        let verdict = match target {
            None => String::new(),
            Some(target) if ours <= target => "met".to_owned(),
            Some(target) if ours * 100 <= target * (100 + slack) => format!("within {slack}%"),
            Some(target) => format!("missed by {}", grouped(ours - target)),
        };
        let mut cells = vec![self.label.to_owned()];
        cells.extend(numbers.map(|number| number.map(grouped).unwrap_or_default()));
        cells.push(verdict);
        Some(cells)
    }
}

impl Cell {
    fn value(&self, figures: &Figures) -> Option<u64> {
        let measured = self.measured.iter().filter_map(|&name| figures.get(name));
        measured
            .map(|value| value * self.percent / 100)
            .chain(self.fixed)
            .min()
    }
}

/// Lines the cells up, so that the Markdown reads in a terminal too.
fn grid(lines: &[Vec<String>]) -> String {
    let columns = lines[0].len();
    let width = |column: usize| {
        lines
            .iter()
            .map(|line| line[column].len())
            .max()
            .unwrap_or(0)
    };
    let is_number = |column| column != 0 && column != columns - 1;
    let join = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let pad = |(column, cell): (usize, &String)| match is_number(column) {
        true => format!("{cell:>0$}", width(column)),
        false => format!("{cell:<0$}", width(column)),
    };
    let rule = |column| "-".repeat(width(column) - 1) + if is_number(column) { ":" } else { "-" };
    let mut text: Vec<_> = lines
        .iter()
        .map(|line| join(line.iter().enumerate().map(pad).collect()))
        .collect();
    text.insert(1, join((0..columns).map(rule).collect()));
    text.concat()
}

fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_miss_is_printed_beside_the_peer_at_its_best() {
        let figures = [
            ("m0.fill", 3_301),
            ("m0.text", 26_400),
            ("m0-peer.fill", 9),
            ("m0-peer-speed.fill", 8),
        ];
        let figures = figures.map(|(name, value)| (name.to_owned(), value)).into();
        assert_eq!(
            render(&figures),
            "### Cortex-M0 instructions, ST7565R on SPI

| Workload |   glcd |    U8g2 | st7565 0.6 | Target | Verdict       |
| -------- | -----: | ------: | ---------: | -----: | ------------- |
| fill     |  3,301 |  19,663 |          8 |  3,000 | missed by 301 |
| text     | 26,400 | 285,527 |    439,341 | 24,000 | within 10%    |

### Where glcd falls short

| Workload               |  glcd | Best peer | Which      |
| ---------------------- | ----: | --------: | ---------- |
| fill (M0 instructions) | 3,301 |         8 | st7565 0.6 |
"
        );
    }
}
