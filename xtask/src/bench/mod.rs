//! `cargo xtask bench`. docs/benchmarks.md has the method.

mod applications;
mod bus_bytes;
mod figures;
mod fonts;
mod image;
mod profile;
mod rows;
mod run;
mod screens;
mod span;
mod table;
mod virtual_clock;
mod work;

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;

use crate::cross::{Target, Toolchain};
use crate::shell;
use figures::Figures;
use image::{IMAGES, Kind};

pub const PACKAGE: &str = "benches";
/// What is measured on the host, with no image.
const ON_THE_HOST: [(&str, Measure); 3] = [
    ("virtual", virtual_clock::measure),
    ("bytes", bus_bytes::measure),
    ("fonts", fonts::measure),
];
const REFERENCE: &str = "benches/reference.txt";
const MANUAL_PAGE: &str = "docs/benchmarks.md";
const TABLES_START: &str = "<!-- results: written by `cargo xtask bench --save` -->\n";
const TABLES_END: &str = "<!-- end of results -->";

type Measure = fn(&mut Figures) -> Result<()>;

#[derive(clap::Args)]
pub struct Options {
    /// Build and run only these images
    #[arg(value_name = "IMAGE", value_parser = image_names())]
    only: Vec<String>,
    /// Show what each function and instruction costs in these spans, by name or number
    #[arg(long, value_name = "SPAN", value_delimiter = ',')]
    profile: Vec<String>,
    /// Compile only these spans of the images `spans` and `flushes`, which is much quicker
    #[arg(long, value_name = "NUMBER", value_delimiter = ',', requires = "only")]
    spans: Vec<u8>,
    /// Print every figure, not only those in the tables
    #[arg(long)]
    all_figures: bool,
    /// Store the figures as the new reference, and the tables in docs/benchmarks.md
    #[arg(long, conflicts_with = "only")]
    save: bool,
}

fn image_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        IMAGES
            .iter()
            .map(|image| image.name)
            .chain(ON_THE_HOST.map(|(name, _)| name)),
    )
}

/// The programs of [`PACKAGE`] that build for `target`.
pub fn programs(target: Target) -> impl Iterator<Item = &'static str> {
    IMAGES
        .iter()
        .filter(move |image| image.target() == target)
        .map(|image| image.bin)
}

pub fn run(options: &Options) -> Result<()> {
    let wanted =
        |name: &str| options.only.is_empty() || options.only.iter().any(|only| only == name);
    // All are built before any runs, so that they are there for other emulators if ours is not.
    let images: Vec<_> = IMAGES.iter().filter(|image| wanted(image.name)).collect();
    let built = image::build(&images, &options.spans)?;

    let mut figures = rows::by_name_targets();
    let mut failures = Vec::new();
    let mut unprofiled = options.profile.clone();
    for (image, firmware) in images.iter().zip(&built) {
        eprintln!("Running {}", image.name);
        let mut note = |error: anyhow::Error| failures.push(format!("{}: {error:#}", image.name));
        if !matches!(image.kind, Kind::Numbered(_)) {
            firmware.refuse_profile_text().unwrap_or_else(&mut note);
        }
        if image.must_not_panic() {
            run::refuse_panics(firmware).unwrap_or_else(&mut note);
        }
        if let Kind::Named(buses) = image.kind {
            run::on_each_family(firmware, buses).unwrap_or_else(&mut note);
        }
        let works = image.works(&options.spans);
        let costs = run::measure(image, firmware, &works, &mut figures).map_err(note);
        for (work, costs) in works.iter().zip(costs.unwrap_or_default()) {
            if options.profile.iter().any(|name| work.is_called(name)) {
                profile::report(image, firmware, &work.name, &costs)?;
                unprofiled.retain(|name| !work.is_called(name));
            }
        }
    }
    failures.extend(unprofiled.iter().map(|name| format!("no span {name} ran")));
    for (_, measure) in ON_THE_HOST.into_iter().filter(|(name, _)| wanted(name)) {
        measure(&mut figures)?;
    }

    let compiler = Toolchain::find(Target::CortexM0)?.version()?;
    let tables = format!(
        "Emulated; compiled by {compiler}.\n\n{}",
        table::render(&figures)
    );
    println!("\n{tables}");
    if options.all_figures {
        println!("{}", figures::format(&figures, &compiler));
    }

    let ours = table::ours(&figures);
    let reference = shell::in_repository(REFERENCE);
    if !options.save {
        let stored = figures::parse(&shell::read(&reference)?).context(REFERENCE)?;
        failures.extend(figures::regressions(&ours, &stored));
    }
    ensure!(
        failures.is_empty(),
        "the benchmark failed:\n{}",
        failures.join("\n")
    );
    if options.save {
        shell::write(&reference, figures::format(&ours, &compiler))?;
        save_tables(&tables)?;
    }
    println!("Every picture was right and glcd broke no datasheet limit.");
    Ok(())
}

fn save_tables(tables: &str) -> Result<()> {
    let path = shell::in_repository(MANUAL_PAGE);
    let page = shell::read(&path)?;
    let missing = || format!("{MANUAL_PAGE} has lost the comments around its results");
    let (before, rest) = page.split_once(TABLES_START).with_context(missing)?;
    let (_, after) = rest.split_once(TABLES_END).with_context(missing)?;
    shell::write(
        &path,
        format!("{before}{TABLES_START}\n{tables}\n{TABLES_END}{after}"),
    )
}
