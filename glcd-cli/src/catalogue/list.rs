//! `glcd list`: every profile.

use anyhow::Result;
use glcd_profiles::BUILT_IN;

use super::{json, outline, table::table};
use crate::output;

const AFTER_HELP: &str = "\
Examples:
  glcd list
  glcd list --json | jq -r '.[] | select(.width > 128) | .name'";

/// List the modules: name, size, controller and vendor
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Print an array of what `glcd show --json` prints
    #[arg(long)]
    json: bool,
}

/// Runs the command.
pub fn run(args: &Args) -> Result<()> {
    if args.json {
        return output::print_json(&BUILT_IN.iter().map(json::profile).collect());
    }
    let rows = BUILT_IN.iter().map(|profile| {
        let [size, controller] = outline(profile);
        [
            profile.name().into(),
            size,
            controller,
            profile.module().vendor.unwrap_or_default().into(),
        ]
    });
    output::print(table("", rows))
}
