//! `glcd list`: the built-in profiles, or some of them.

use anyhow::{Result, ensure};
use glcd_core::bus::Interface;
use glcd_core::module::{Look, Words};
use glcd_profile_files::{Described, table};

use super::{built_in, chips};
use crate::{input::fold, output};

const AFTER_HELP: &str = "\
Examples:
  glcd list
  glcd list newhaven
  glcd list oled
  glcd list nt7108
  glcd list --controller st7567 --bus spi --size 128x64
  glcd list --json | jq -r '.[] | select(.width > 128) | .name'";

/// List the modules: name, size, controller and vendor
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// Only modules with each of these in their name, size, controller, vendor, marking or U8g2 name. `oled` and `lcd` choose a kind, and an equivalent chip goes by its own name
    text: Vec<String>,
    /// Only modules of this family, or with a controller whose name starts so
    #[arg(long, value_name = "NAME")]
    controller: Option<String>,
    /// Only modules with this bus: spi, 9-bit, i2c, three-wire, parallel, 6800, 8080 or e1-e2. One whose buses are unknown counts as spi
    #[arg(long, value_parser = buses)]
    bus: Option<Buses>,
    /// Only modules of this many dots, such as 128x64
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<(u16, u16)>,
    /// Print an array of what `glcd show --json` prints
    #[arg(long)]
    json: bool,
}

/// Any one of these.
#[derive(Clone)]
struct Buses(Vec<Interface>);

fn buses(typed: &str) -> Result<Buses, String> {
    let word = Interface::WORDS
        .iter()
        .find(|word| fold(word.text) == fold(typed));
    match word.and_then(|word| Interface::from_word(word.text)) {
        Some(interface) => Ok(Buses(vec![interface])),
        None if fold(typed) == "PARALLEL" => Ok(Buses(vec![
            Interface::M6800,
            Interface::I8080,
            Interface::TwinEnable,
        ])),
        None => {
            let words: Vec<_> = Interface::WORDS.iter().map(|word| word.text).collect();
            Err(format!("the buses are {} and parallel", words.join(", ")))
        }
    }
}

/// Reads a size such as `128x64`.
pub fn size(typed: &str) -> Result<(u16, u16), String> {
    let dots = |text: &str| text.trim().parse().ok();
    typed
        .split_once(['x', 'X', '×', '*'])
        .and_then(|(width, height)| dots(width).zip(dots(height)))
        .ok_or_else(|| "give the width and the height, such as 128x64".into())
}

/// Runs the command.
pub fn run(args: &Args) -> Result<()> {
    let mut profiles = built_in();
    if let Some(typed) = &args.controller {
        let chips = chips::all();
        let equivalent = chips::equivalent(typed);
        let wanted = fold(equivalent.unwrap_or(typed));
        ensure!(
            chips.iter().any(|chip| fold(chip).starts_with(&wanted)),
            "no controller is called {typed:?}. There are {}",
            chips.join(", ")
        );
        profiles.retain(|profile| {
            (equivalent.is_none() && fold(profile.entry().family()) == wanted)
                || chips::other_names(profile)
                    .chain([profile.description().chip()])
                    .any(|chip| fold(chip).starts_with(&wanted))
        });
    }
    for typed in &args.text {
        let equivalent = chips::equivalent(typed);
        profiles.retain(|profile| match equivalent {
            Some(chip) => profile.description().chip().starts_with(chip),
            None => has_text(profile, &fold(typed)),
        });
    }
    profiles.retain(|profile| args.suits(profile));
    if args.json {
        return output::print_json(&profiles.iter().map(Described::to_value).collect());
    }
    if profiles.is_empty() {
        output::remark("no module matches");
    }
    output::print(table("", profiles.iter().map(row)))
}

/// The name, size, controller and vendor.
pub fn row(profile: &Described) -> [String; 4] {
    let (module, [size, controller]) = (profile.entry().module(), profile.outline());
    let vendor = module.vendor.unwrap_or_default();
    [module.name.into(), size, controller, vendor.into()]
}

fn has_text(profile: &Described, folded: &str) -> bool {
    let module = profile.entry().module();
    let is_oled = module.look.is_some_and(Look::is_oled);
    let cells = row(profile);
    let mut texts = cells
        .iter()
        .map(String::as_str)
        .chain(module.sold_as.iter().copied())
        .chain(module.u8g2_names.iter().copied());
    match folded {
        "OLED" | "OLEDS" => is_oled,
        "LCD" | "LCDS" => !is_oled,
        _ => texts.any(|text| fold(text).contains(folded)),
    }
}

impl Args {
    fn suits(&self, profile: &Described) -> bool {
        let entry = profile.entry();
        let module = entry.module();
        let has_bus =
            |bus: &Interface| *bus == entry.usual_interface() || entry.interfaces().contains(bus);
        self.bus
            .as_ref()
            .is_none_or(|buses| buses.0.iter().any(has_bus))
            && self
                .size
                .is_none_or(|size| size == (module.width, module.height))
    }
}
