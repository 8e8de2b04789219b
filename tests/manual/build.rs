//! Lists the manual's pages, so that a new one cannot be left untested.

use std::{env, error::Error, fmt::Write, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..");
    println!("cargo::rerun-if-changed=../../docs");
    println!("cargo::rerun-if-changed=../../README.md");
    let mut pages = vec![root.join("README.md")];
    for entry in fs::read_dir(root.join("docs"))? {
        pages.push(entry?.path());
    }

    let mut source = String::new();
    for page in pages {
        let file = page.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = file.strip_suffix(".md") {
            let module = name.to_lowercase().replace('-', "_");
            let text = with_set_up(&fs::read_to_string(&page)?);
            writeln!(source, "#[doc = {text:?}] mod {module} {{}}")?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("pages.rs"), source)?;
    Ok(())
}

/// Moves each `<!-- test` comment into the block below it. The block's own lines go in place of
/// the comment's `...`, or at its end.
fn with_set_up(page: &str) -> String {
    let mut parts = page.split("<!-- test\n");
    let mut joined = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (set_up, block) = part.split_once("-->\n").expect("a comment must end");
        let (fence, block) = block.trim_start().split_once('\n').unwrap_or_default();
        assert!(fence.starts_with("```"), "no block follows:\n{set_up}");
        let (code, rest) = block.split_once("```").expect("a block must end");
        let (before, after) = set_up.split_once("...\n").unwrap_or((set_up, ""));
        joined += &format!("{fence}\n{before}{code}{after}```{rest}");
    }
    joined
}
