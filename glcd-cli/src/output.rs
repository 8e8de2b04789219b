//! Writing results: text stays text, a file is whole or untouched, and a closed pipe is no error.

use std::borrow::Cow;
use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use glcd_sim::Glass;
use serde_json::Value;

/// What can be printed: text, whose control codes are shown, or a file's bytes, which go as they are.
pub trait Printable {
    fn printed(&self) -> Cow<'_, [u8]>;
}

impl Printable for String {
    fn printed(&self) -> Cow<'_, [u8]> {
        shown(self).into_bytes().into()
    }
}

impl Printable for &str {
    fn printed(&self) -> Cow<'_, [u8]> {
        shown(self).into_bytes().into()
    }
}

impl Printable for Vec<u8> {
    fn printed(&self) -> Cow<'_, [u8]> {
        self.into()
    }
}

/// Spells out whatever a terminal would obey, but for line ends and tabs. The spelling is JSON's, so
/// that JSON stays valid.
fn shown(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        // These reorder or break the rest of the line.
        let is_layout = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match is_layout || c.is_control() && !matches!(c, '\n' | '\t') {
            true => shown += &format!("\\u{:04x}", u32::from(c)),
            false => shown.push(c),
        }
    }
    shown
}

/// Writes to standard output. A reader that has seen enough (`| head`) is not a failure.
pub fn print(content: impl Printable) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(&content.printed())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Writes indented JSON to standard output.
pub fn print_json(value: &Value) -> Result<()> {
    print(format!("{value:#}\n"))
}

/// A picture as terminal text in a frame, which shows its extent even when it is blank.
pub fn framed(picture: &Glass) -> String {
    let rule = "─".repeat(picture.width() as usize);
    let rows: Vec<_> = picture
        .to_string()
        .lines()
        .map(|row| format!("│{row}│\n"))
        .collect();
    format!("┌{rule}┐\n{}└{rule}┘", rows.concat())
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic when that is closed.
pub fn remark(line: impl Display) {
    let _ = writeln!(io::stderr(), "{}", shown(&line.to_string()));
}

/// The extension of `path`, in lower case.
pub fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_ascii_lowercase())
}

/// Refuses, before any long work, an output that cannot be written or would replace `input`.
pub fn check_destination(path: &Path, input: &Path) -> Result<()> {
    let name = path.display();
    ensure!(!path.is_dir(), "cannot write {name}: it is a folder");
    ensure!(
        folder_of(path).is_dir(),
        "cannot write {name}: its folder does not exist"
    );
    if let (Ok(output), Ok(input)) = (path.canonicalize(), input.canonicalize()) {
        ensure!(output != input, "cannot write {name}: it is the input file");
    }
    Ok(())
}

/// Replaces the file at `path` in one step.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // Renaming over a device or a named pipe would destroy it.
        return fs::write(path, bytes);
    }
    // Write through a symbolic link, not over it.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    // `File::create_new` gives the usual permissions; tempfile's own are private.
    let mut file =
        tempfile::Builder::new().make_in(folder_of(&path), |name| fs::File::create_new(name))?;
    file.write_all(bytes)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.persist(&path)?;
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
