//! `cargo xtask api`: each published library's public API against every release's, and against its
//! snapshot in `.ci/api`.

mod release;
mod required;

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use anyhow::{Result, ensure};
use similar::TextDiff;

use crate::{shell, workspace};

#[derive(clap::Args)]
pub struct Options {
    /// Accept what was added to the API. It cannot accept a break
    #[arg(long)]
    save: bool,
}

pub fn run(options: &Options) -> Result<()> {
    let mut libraries = workspace::libraries()?;
    libraries.retain(|library| library.is_published);
    // Only rustdoc is told that it may be unstable, so the dependencies are those of `cargo doc`.
    let rustdoc = shell::output_dir("api")?.join("rustdoc");
    shell::write(
        &rustdoc,
        "#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc \"$@\"\n",
    )?;
    fs::set_permissions(&rustdoc, fs::Permissions::from_mode(0o755))?;
    shell::run(
        shell::cargo("doc", ".")
            .args(["--workspace", "--lib", "--no-deps", "--all-features"])
            .env("RUSTDOC", rustdoc)
            .env("RUSTDOCFLAGS", "-Zunstable-options --output-format=json"),
    )?;

    let mut listings = BTreeMap::new();
    for library in libraries {
        let name = library.name.replace('-', "_");
        let json = shell::target_dir().join(format!("doc/{name}.json"));
        listings.insert(library.name, listing(&name, &json)?);
    }
    release::check_all(&listings)?;

    let snapshots = shell::in_repository(".ci/api");
    let mut changed = Vec::new();
    for (name, listing) in listings {
        // Left out, so that a new profile is one file's edit. The release check guards the old ones.
        let is_profile =
            |line: &str| line.starts_with("pub const glcd_profiles::") && line.ends_with("Profile");
        let lines = listing.lines().filter(|line| !is_profile(line));
        let now: String = lines.flat_map(|line| [line, "\n"]).collect();
        let path = snapshots.join(&name).with_extension("txt");
        if options.save {
            fs::create_dir_all(&snapshots)?;
            shell::write(&path, &now)?;
        }
        let saved = if path.exists() {
            shell::read(&path)?
        } else {
            String::new()
        };
        println!("{name}: {} public items", now.lines().count());
        if now != saved {
            let diff = TextDiff::from_lines(&saved, &now);
            print!(
                "{}",
                diff.unified_diff().context_radius(0).header("saved", "now")
            );
            changed.push(name);
        }
    }
    ensure!(
        changed.is_empty(),
        "the public API of {} changed. If that is meant, run `cargo xtask api --save`",
        changed.join(", ")
    );
    Ok(())
}

fn listing(library: &str, json: &Path) -> Result<String> {
    let mut run = shell::cargo("run", "xtask/api-listing");
    let items = shell::capture(run.arg("--").arg(json))?;
    let required = required::lines(library, &serde_json::from_str(&shell::read(json)?)?);
    Ok([items]
        .into_iter()
        .chain(required)
        .map(|text| text + "\n")
        .collect())
}
