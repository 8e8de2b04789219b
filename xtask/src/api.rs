//! `cargo xtask api`: each published library's public API against its snapshot in `.ci/api`.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use similar::TextDiff;

use crate::{shell, workspace};

#[derive(clap::Args)]
pub struct Options {
    /// Accept the API as it is now
    #[arg(long)]
    save: bool,
}

pub fn run(options: &Options) -> Result<()> {
    let mut libraries = workspace::libraries()?;
    libraries.retain(|library| library.is_published);
    let target_dir = shell::output_dir("api")?;
    let mut doc = shell::cargo("doc", ".");
    doc.args(["--lib", "--no-deps", "--all-features"])
        .env("CARGO_TARGET_DIR", &target_dir)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTDOCFLAGS", "-Zunstable-options --output-format=json");
    for library in &libraries {
        doc.args(["--package", &library.name]);
    }
    shell::run(&mut doc)?;

    let snapshots = shell::in_repository(".ci/api");
    let mut changed = Vec::new();
    for library in libraries {
        let json = target_dir.join(format!("doc/{}.json", library.name.replace('-', "_")));
        let now = listing(&json)?;
        let path = snapshots.join(&library.name).with_extension("txt");
        if options.save {
            fs::create_dir_all(&snapshots)?;
            shell::write(&path, &now)?;
        }
        let promised = if path.exists() {
            shell::read(&path)?
        } else {
            String::new()
        };
        println!("{}: {} public items", library.name, now.lines().count());
        if now != promised {
            let diff = TextDiff::from_lines(&promised, &now);
            print!(
                "{}",
                diff.unified_diff()
                    .context_radius(0)
                    .header("promised", "now")
            );
            changed.push(library.name);
        }
    }
    ensure!(
        changed.is_empty(),
        "the public API of {} changed. A line that went breaks users; \
         if the change is meant, run `cargo xtask api --save`",
        changed.join(", ")
    );
    Ok(())
}

fn listing(json: &Path) -> Result<String> {
    let mut run = shell::cargo("run", "xtask/api-listing");
    Ok(shell::capture(run.arg("--").arg(json))? + "\n")
}
