//! The simulated module that a recording is played into.

use anyhow::{Result, ensure};
use clap::ValueEnum;
use glcd_core::module::Signal;
use glcd_profiles::Profile;
use glcd_sim::{Hertz, Interface, Module, Oscillator, Wire};

use super::wiring::Terminal;
use crate::catalogue;

/// The bus that a module is strapped for.
#[derive(Clone, Copy, ValueEnum)]
pub enum Bus {
    /// CS, SCL, SI and A0
    Spi,
    /// The data bus with CS, A0, WR and RD
    #[value(name = "8080")]
    I8080,
    /// The data bus with CS, A0, RW and E
    #[value(name = "6800")]
    M6800,
}

/// A module and its inputs.
pub struct Target {
    pub module: Module,
    pub terminals: Vec<Terminal>,
}

impl Target {
    /// The module of `profile`, with what the command line says about it.
    pub fn new(profile: Profile, bus: Option<Bus>, oscillator: Option<Hertz>) -> Result<Self> {
        let (name, mut module) = (profile.name(), Module::from(profile));
        if let Some(bus) = bus {
            let interface = match bus {
                Bus::Spi => Interface::Spi,
                Bus::I8080 => Interface::I8080,
                Bus::M6800 => Interface::M6800,
            };
            let offered = catalogue::interfaces(profile);
            ensure!(
                offered.is_empty() || offered.contains(&interface),
                "{name} has no {interface} bus"
            );
            module = module.with_interface(interface);
        }
        if let Some(rate) = oscillator {
            ensure!(
                matches!(profile, Profile::Ks0108(_)),
                "--oscillator is for a KS0108, and {name} has none"
            );
            module = module.with_oscillator(Oscillator::At(rate));
        }
        let terminal = |wire| Terminal {
            wire,
            label: select_label(profile, wire),
        };
        let terminals = module.wires().into_iter().map(terminal).collect();
        Ok(Self { module, terminals })
    }
}

/// What the module's sheet calls a select line, such as CSA.
fn select_label(profile: Profile, wire: Wire) -> Option<&'static str> {
    let (_, line) = Wire::SELECTS
        .into_iter()
        .zip(1..)
        .find(|&(select, _)| select == wire)?;
    let pin = profile
        .module()
        .pinout
        .iter()
        .find(|pin| pin.signal == Signal::Select(line))?;
    Some(pin.label)
}
