//! Every item of a release is still there, whatever the latest snapshot says.
//!
//! `.ci/api/COMMIT/` holds a release's listings, which must equal those in that commit. Its
//! `restated.txt` pairs released words with those that now say the same. Where the listings have
//! no `required` lines, `required.txt` supplies them.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::required::{REQUIRED, newly_required};
use crate::shell;

const RELEASES: [&str; 2] = ["65fd376", "4f5deab"];
const RESTATED: &str = "restated.txt";

/// Checks the present listings, by crate.
pub fn check_all(listings: &BTreeMap<String, String>) -> Result<()> {
    let mut breaks = Vec::new();
    for commit in RELEASES {
        let folder = shell::in_repository(".ci/api").join(commit);
        let restated = shell::read(&folder.join(RESTATED))?;
        let restated = restatements(&restated).context(RESTATED)?;
        let mut files = BTreeMap::new();
        for entry in fs::read_dir(&folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            files.insert(name, shell::read(&entry.path())?);
        }
        files.remove(RESTATED);
        let required = files.remove("required.txt").unwrap_or_default();
        check_copies(commit, &files)?;

        for (file, released) in &files {
            let now = listings.get(file.trim_end_matches(".txt"));
            let now = now.map_or("", String::as_str);
            let found = [
                ("gone", missing(released, now, &restated)),
                (
                    "added to an exhaustive type",
                    added_to_exhaustive(released, now),
                ),
                (
                    "has no default",
                    newly_required(&format!("{released}{required}"), now),
                ),
            ];
            for (what, lines) in found {
                breaks.extend(lines.iter().map(|line| format!("{commit}, {what}: {line}")));
            }
        }
    }
    ensure!(
        breaks.is_empty(),
        "programs written against a release would break:\n{}",
        breaks.join("\n")
    );
    println!(
        "Nothing breaks a program written against {}.",
        RELEASES.join(" or ")
    );
    Ok(())
}

fn check_copies(commit: &str, files: &BTreeMap<String, String>) -> Result<()> {
    let show = |path: &str| {
        let mut git = Command::new("git");
        git.current_dir(shell::in_repository("."));
        shell::capture(git.args(["show", &format!("{commit}:.ci/api{path}")]))
    };
    let Ok(tree) = show("") else {
        println!("This clone lacks {commit}, so the copies of its listings are taken on trust.");
        return Ok(());
    };
    for name in tree.lines().filter(|line| line.ends_with(".txt")) {
        ensure!(
            files.get(name).map(|copy| copy.trim()) == Some(show(&format!("/{name}"))?.trim()),
            ".ci/api/{commit}/{name} is not what that release had"
        );
    }
    Ok(())
}

/// Pairs of a `- released` and a `+ present` line. Other lines give the reason.
fn restatements(text: &str) -> Result<Vec<(&str, &str)>> {
    let mut pairs = Vec::new();
    let mut lines = text.lines();
    while let Some(line) = lines.next() {
        if let Some(released) = line.strip_prefix("- ") {
            let present = lines.next().and_then(|line| line.strip_prefix("+ "));
            pairs.push((
                released,
                present.with_context(|| format!("no + line after {line}"))?,
            ));
        }
    }
    Ok(pairs)
}

fn missing<'a>(released: &'a str, now: &str, restated: &[(&str, &str)]) -> Vec<&'a str> {
    let reworded = restated
        .iter()
        .fold(now.to_owned(), |text, (released, present)| {
            text.replace(present, released)
        });
    let now: HashSet<_> = now
        .lines()
        .chain(reworded.lines())
        .map(as_callers_see_it)
        .collect();
    let is_there = |line: &str| now.contains(&as_callers_see_it(line));
    released
        .lines()
        // An item may gain a default.
        .filter(|line| !line.starts_with(REQUIRED))
        .filter(|line| !is_there(line) && !is_there(&line.replacen("pub fn", "pub const fn", 1)))
        .collect()
}

/// New variants and fields of released types that had some, and were not `#[non_exhaustive]`.
fn added_to_exhaustive<'a>(released: &str, now: &'a str) -> Vec<&'a str> {
    fn member(line: &str) -> Option<(&str, &str)> {
        let path = line
            .trim_start_matches("#[non_exhaustive] ")
            .strip_prefix("pub ")?;
        let path = path.split([' ', '(']).next()?.trim_end_matches(':');
        path.rsplit_once("::").filter(|_| path.starts_with("glcd"))
    }
    let members: HashSet<_> = released.lines().filter_map(member).collect();
    let is_exhaustive = |owner: &str| {
        let names = |line: &str| line.split([' ', '<', '(']).nth(2) == Some(owner);
        members.iter().any(|member| member.0 == owner)
            && released.lines().any(|line| {
                (line.starts_with("pub enum") || line.starts_with("pub struct")) && names(line)
            })
    };
    let is_break = |new: (&str, &str)| !members.contains(&new) && is_exhaustive(new.0);
    now.lines()
        .filter(|line| member(line).is_some_and(is_break))
        .collect()
}

/// Drops the private modules from the paths in a line, since items may move between them.
/// An `async fn` becomes the function that returns its future.
fn as_callers_see_it(line: &str) -> String {
    let signature = line.strip_prefix("pub async fn ");
    if let Some((call, output)) = signature.and_then(|rest| rest.rsplit_once(") -> ")) {
        let future = format!("impl core::future::future::Future<Output = {output}>");
        return as_callers_see_it(&format!("pub fn {call}) -> {future}"));
    }
    let mut plain = String::new();
    let mut rest = line;
    // The first path is the item's own, which callers name in full.
    while let Some(start) = rest.find("glcd_") {
        let (before, path) = rest.split_at(start);
        let is_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
        let (path, after) = path.split_at(path.find(|c| !is_path(c)).unwrap_or(path.len()));
        let is_own = line.starts_with("pub") && !plain.contains("glcd_");
        plain += before;
        match (path.split_once("::"), path.find(char::is_uppercase)) {
            (Some((library, _)), Some(item)) if !is_own => {
                plain += &format!("{library}::{}", &path[item..])
            }
            _ => plain += path,
        }
        rest = after;
    }
    plain + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    const RELEASED: &str = "pub fn glcd_a::b::C::d(glcd_core::draw::Bitmap) -> u8";

    fn lost(now: &str, restated: &str) -> usize {
        missing(RELEASED, now, &restatements(restated).unwrap()).len()
    }

    #[test]
    fn a_changed_moved_or_removed_item_is_a_break() {
        assert_eq!(lost(RELEASED, ""), 0);
        assert_eq!(lost(&RELEASED.replace("u8", "u16"), ""), 1);
        assert_eq!(lost(&RELEASED.replace("::b::", "::e::"), ""), 1);
        assert_eq!(lost("", ""), 1);
    }

    #[test]
    fn becoming_const_or_moving_in_private_is_none() {
        assert_eq!(lost(&RELEASED.replace("pub fn", "pub const fn"), ""), 0);
        assert_eq!(lost(&RELEASED.replace("draw::", "draw::bitmap::"), ""), 0);
    }

    #[test]
    fn an_async_fn_may_spell_out_its_future() {
        let released = "pub async fn glcd_a::b() -> u8";
        let now = "pub fn glcd_a::b() -> impl core::future::future::Future<Output = u8>";
        assert!(missing(released, now, &[]).is_empty());
        assert_eq!(missing(released, "pub fn glcd_a::b() -> u8", &[]).len(), 1);
    }

    #[test]
    fn only_an_open_type_may_grow() {
        for (kind, old, new) in [("enum", "B(u8)", "C"), ("struct", "b: u8", "c: u8")] {
            let released = format!("pub {kind} glcd_a::A\npub glcd_a::A::{old}");
            let now = format!("{released}\npub glcd_a::A::{new}\npub fn glcd_a::A::d()");
            assert_eq!(added_to_exhaustive(&released, &now).len(), 1);
            assert!(added_to_exhaustive(&format!("#[non_exhaustive] {released}"), &now).is_empty());
        }
    }

    #[test]
    fn a_restated_item_must_be_there_in_its_new_words() {
        let restated = format!("The reason.\n- {RELEASED}\n+ pub fn other()");
        assert_eq!(lost("pub fn other()", &restated), 0);
        assert_eq!(lost("", &restated), 1);
        assert!(restatements("- alone").is_err());
    }
}
