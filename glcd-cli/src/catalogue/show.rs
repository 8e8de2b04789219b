//! `glcd show`: one profile in full.

use anyhow::Result;

use super::{find, json, sheet};
use crate::output;

const AFTER_HELP: &str = "\
Examples:
  glcd show NHD-12864AZ-FL-YBW
  glcd show \"ea dogm128\" --json";

/// Show a module's wiring, voltages, timing and caveats, and the Rust lines to start from
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The module; case, spaces, hyphens and underscores do not matter
    name: String,
    /// Print it as JSON, with null for what is unknown
    #[arg(long)]
    json: bool,
}

/// Runs the command.
pub fn run(args: &Args) -> Result<()> {
    let profile = find(&args.name)?;
    if args.json {
        output::print_json(&json::profile(profile))
    } else {
        output::print(sheet::text(profile))
    }
}
