//! Where a span's instructions or cycles go.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::process::Command;

use anyhow::Result;

use super::image::Image;
use super::run::Costs;
use crate::elf::Firmware;
use crate::emulator::Ticks;
use crate::shell;

/// Prints the cost of each function, and writes that of each instruction to a file.
pub fn report(image: &Image, firmware: &Firmware, span: &str, costs: &Costs) -> Result<()> {
    let mut by_function = HashMap::<&str, Ticks>::new();
    for &(address, cost) in costs {
        let name = firmware
            .function_at(address)
            .map_or("(no symbol)", |function| &function.name);
        *by_function.entry(name).or_default() += cost;
    }
    let total: Ticks = by_function.values().sum();
    let mut rows: Vec<_> = by_function.into_iter().collect();
    rows.sort_by_key(|&(name, cost)| (Reverse(cost), name));
    println!("{}, {span}: {total}", image.name);
    for (name, cost) in rows {
        println!(
            "{cost:>9} {:>5.1}%  {}",
            100.0 * cost as f64 / total as f64,
            without_generics(name)
        );
    }

    let mut objdump = Command::new(image.target().objdump());
    let listing = shell::capture(
        objdump
            .args(["-d", "-C", "--no-show-raw-insn"])
            .arg(&firmware.path),
    )?;
    let path = firmware.path.with_extension(format!("{span}.txt"));
    shell::write(&path, annotate(&listing, costs))?;
    println!("Instruction by instruction: {}\n", path.display());
    Ok(())
}

/// Generic arguments make some names longer than any terminal.
fn without_generics(name: &str) -> String {
    let mut depth = 0;
    let mut short = String::new();
    // A `<` at the very start opens the type that the function belongs to.
    for (index, character) in name.replace("->", "").replace("::<", "<").char_indices() {
        match character {
            '<' if index > 0 => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ if depth == 0 => short.push(character),
            _ => {}
        }
    }
    short
}

/// Puts costs in the margin of objdump's listing, leaving out functions that never ran.
fn annotate(listing: &str, costs: &Costs) -> String {
    let costs: HashMap<_, _> = costs.iter().copied().collect();
    let cost_of = |line: &str| {
        let (address, _) = line.trim_start().split_once(':')?;
        costs.get(&u32::from_str_radix(address, 16).ok()?)
    };
    listing
        .split("\n\n")
        .filter(|function| function.lines().any(|line| cost_of(line).is_some()))
        .flat_map(|function| function.lines().chain([""]))
        .map(|line| {
            format!(
                "{:>8} {line}\n",
                cost_of(line).map(Ticks::to_string).unwrap_or_default()
            )
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_name_keeps_its_type_and_method() {
        assert_eq!(
            without_generics("<Canvas<&mut Frame<128, 8>> as Surface>::draw::<fn() -> u8>"),
            "<Canvas as Surface>::draw"
        );
    }

    #[test]
    fn only_functions_that_ran_are_listed() {
        let listing = "00 <cold>:\n  0: nop\n\n1a <hot>:\n 1a: nop\n 1c: udf";
        let annotated = annotate(listing, &vec![(0x1a, 12)]);
        let lines: Vec<_> = annotated.lines().map(str::trim).collect();
        assert_eq!(lines, ["1a <hot>:", "12  1a: nop", "1c: udf", ""]);
    }
}
