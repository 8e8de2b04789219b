//! Prints a crate's public API from rustdoc's JSON, an item to a line.

use anyhow::{Context, Result};

/// Parts of the lines that are left out.
const UNLISTED: &[&str] = &[
    // Traits that come and go with the compiler, or that no caller here would name.
    "::Freeze for ",
    "::RefUnwindSafe for ",
    "::StructuralPartialEq for ",
    "::Unpin for ",
    "::UnsafeUnpin for ",
    "::UnwindSafe for ",
    // Methods that the line of their trait's `impl` implies.
    "::clone(&self) -> ",
    "::eq(&self, &",
    "::fmt(&self, &mut core::fmt::Formatter",
    "::format(&self, defmt::",
];

fn main() -> Result<()> {
    let json = std::env::args_os()
        .nth(1)
        .context("usage: api-listing CRATE.json")?;
    let api = public_api::Builder::from_rustdoc_json(json)
        .omit_blanket_impls(true)
        .build()
        .context(
            "the public-api crate cannot read this rustdoc's JSON; their versions must match",
        )?;
    for item in api.items().map(ToString::to_string) {
        if !UNLISTED.iter().any(|part| item.contains(part)) {
            println!("{item}");
        }
    }
    Ok(())
}
