//! The benchmark images: how each is built and what it is wired to.

use anyhow::Result;
use glcd::ks0108::Ks0108Profile;
use glcd::profiles::{ERM19264_1, LM19264A};
use glcd_sim::{Interface, Level, Module, Order, Oscillator, Variant, Wire};

use super::applications;
use super::span::Span;
use super::work::Work;
use crate::cross::{Target, Toolchain};
use crate::elf::Firmware;
use crate::emulator::Machine;
use crate::machine::atmega::{Atmega, Port, in_order};
use crate::machine::bench_m0::BenchM0;
use crate::panel::Panel;
use crate::shell;
use lists::*;

#[derive(Clone, Copy)]
enum Board {
    M0,
    AvrKs0108,
    AvrThreeChips(&'static Ks0108Profile),
    AvrSt7565,
}

/// One ELF file in `target/bench`.
pub struct Image {
    pub name: &'static str,
    /// The program in `benches/src/bin`.
    pub bin: &'static str,
    /// The cargo profile: `release` is `opt-level = "s"` and `speed` is 3.
    profile: &'static str,
    board: Board,
    pub kind: Kind,
}

/// What an image does, and so what is measured.
#[derive(Clone, Copy)]
pub enum Kind {
    /// These spans, in this order.
    Spans(&'static [Span]),
    /// Spans that are known by number, and that `--spans` can choose among.
    Numbered(fn() -> Vec<Work>),
    /// Start-up and one tick, for its size.
    Tick,
    /// A whole application: its frames, its flash, and its RAM with the stack.
    Application(fn() -> Vec<Work>),
    /// The printer application, which also runs on each family that has one of these buses.
    Named(&'static [Interface]),
}

#[rustfmt::skip]
mod lists {
    use super::Interface::{I2c, M6800, Spi, ThreeWire};
    use super::Kind::{self, Application, Spans};
    use super::{Span::*, applications::printer_app};

    pub const OURS_M0: Kind = Spans(&[Frame, Tick, TickMarks, TickPaged, TickPlain, Fill, Text, Lines, Circle, Bitmap]);
    pub const OURS_AVR: Kind = Spans(&[Frame, Tick, TickMarks, TickPaged]);
    pub const OURS_SCREENS: Kind = Spans(&[
        Proportional, BigDigits, Chinese, Menu, Chart, Disc, RoundedBox, Triangle, OwnLines, OwnCircle, TickTurned, TickScrolled,
    ]);
    pub const PEER_M0: Kind = Spans(&[Frame, TickPlain, Fill, Text, Lines, Circle, Bitmap]);
    pub const PEER_AVR: Kind = Spans(&[Frame, TickPlain]);
    pub const PEER_SCREENS: Kind = Spans(&[
        Proportional, BigDigits, Chinese, Menu, Chart, Disc, RoundedBox, Triangle, OwnLines, OwnCircle,
    ]);
    pub const WIDE: Kind = Spans(&[WideFrame]);
    pub const NAMED: Kind = Kind::Named(&[Spi, M6800, I2c, ThreeWire]);
    pub const PRINTER: Kind = Application(printer_app);
}

#[rustfmt::skip]
pub const IMAGES: &[Image] = &[
    Image::m0("app", PRINTER),
    Image::m0("app-full", PRINTER),
    Image::m0("app-page", PRINTER),
    Image::m0("app-summed", PRINTER),
    Image::m0("app-summed-page", PRINTER),
    Image::m0("app-gauge", Kind::Application(applications::gauge_app)),
    Image::m0("app-async", PRINTER),
    Image::m0("app-named", NAMED),
    Image::m0("app-named-async", NAMED),
    Image::m0("app-named-8080", Kind::Named(&[Interface::I8080])),
    Image::m0("app-oven", Kind::Application(applications::oven_app)),
    Image::m0("spans", Kind::Numbered(applications::spans)),
    Image::m0("flushes", Kind::Numbered(applications::flushes)),
    Image::m0("m0", OURS_M0),
    Image::m0("m0-screens", OURS_SCREENS),
    Image::m0("m0-size-exact", Kind::Tick),
    Image::m0("m0-size", Kind::Tick),
    Image::m0("m0-size-paged", Kind::Tick),
    Image::m0("m0-peer", PEER_M0),
    Image::m0("m0-screens-peer", PEER_SCREENS),
    Image::m0("m0-size-peer", Kind::Tick),
    Image::m0("m0", OURS_M0).for_speed("m0-speed"),
    Image::m0("m0-peer", PEER_M0).for_speed("m0-peer-speed"),
    Image::m0("m0-screens-peer", PEER_SCREENS).for_speed("m0-screens-peer-speed"),
    Image { profile: "release", ..Image::avr("avr-page", Board::AvrSt7565, Kind::Application(applications::menu_app)) },
    Image::avr("avr-ks0108", Board::AvrKs0108, OURS_AVR),
    Image::avr("avr-ks0108-three", Board::AvrThreeChips(&ERM19264_1), WIDE),
    Image::avr("avr-ks0108-slow", Board::AvrThreeChips(&LM19264A), WIDE),
    Image::avr("avr-st7565", Board::AvrSt7565, OURS_AVR),
    Image::avr("avr-peer", Board::AvrSt7565, PEER_AVR),
];

/// Builds `images`, with one cargo for each target and profile. `spans`, unless it is empty, has
/// the only numbered spans to compile.
pub fn build(images: &[&Image], spans: &[u8]) -> Result<Vec<Firmware>> {
    let flag = |span| if spans.contains(&span) { '1' } else { '0' };
    let flags = (!spans.is_empty()).then(|| (0..=u8::MAX).map(flag).collect::<String>());
    let mut built = Vec::new();
    let build_of = |image: &Image| (image.target(), image.profile, image.features());
    for group in images.chunk_by(|a, b| build_of(a) == build_of(b)) {
        let (target, profile, features) = build_of(group[0]);
        let names: Vec<_> = group.iter().map(|image| image.name).collect();
        eprintln!("Building {}", names.join(", "));
        shell::run(
            Toolchain::find(target)?
                .cargo("build", super::PACKAGE)?
                .args(["--profile", profile, "--features", features])
                .args(group.iter().flat_map(|image| ["--bin", image.bin]))
                .envs(flags.iter().map(|flags| ("GLCD_SPANS", flags))),
        )?;
        for image in group {
            let artifact = target.artifact(profile, image.bin)?;
            built.push(Firmware::keep(&artifact, "bench", image.name)?);
        }
    }
    Ok(built)
}

impl Image {
    const fn m0(name: &'static str, kind: Kind) -> Self {
        Self {
            name,
            bin: name,
            profile: "release",
            board: Board::M0,
            kind,
        }
    }

    const fn avr(name: &'static str, board: Board, kind: Kind) -> Self {
        Self {
            board,
            ..Self::m0(name, kind).for_speed(name)
        }
    }

    const fn for_speed(self, name: &'static str) -> Self {
        Self {
            name,
            profile: "speed",
            ..self
        }
    }

    /// The spans that it runs, in order, when it is built for `spans`.
    pub fn works(&self, spans: &[u8]) -> Vec<Work> {
        match self.kind {
            Kind::Spans(list) => list.iter().map(|span| span.work()).collect(),
            Kind::Numbered(works) => {
                let is_built =
                    |work: &Work| spans.is_empty() || spans.contains(&(work.marker as u8));
                works().into_iter().filter(is_built).collect()
            }
            Kind::Tick => Vec::new(),
            Kind::Application(frames) => frames(),
            Kind::Named(_) => applications::printer_app(),
        }
    }

    /// Whether it must hold no panic. An `async fn` always has one, for a poll after its end.
    pub fn must_not_panic(&self) -> bool {
        let is_sized = matches!(
            self.kind,
            Kind::Tick | Kind::Application(_) | Kind::Named(_)
        );
        is_sized && !self.is_peer() && !self.name.ends_with("-async")
    }

    fn features(&self) -> &'static str {
        match (self.board, self.kind) {
            (Board::M0, Kind::Application(_) | Kind::Named(_) | Kind::Numbered(_)) => "apps",
            _ => "",
        }
    }

    /// Whether this measures other crates than glcd.
    pub fn is_peer(&self) -> bool {
        self.bin.ends_with("-peer")
    }

    pub fn target(&self) -> Target {
        match self.board {
            Board::M0 => Target::CortexM0,
            Board::AvrKs0108 | Board::AvrThreeChips(_) | Board::AvrSt7565 => Target::Avr,
        }
    }

    pub fn machine(&self) -> Box<dyn Machine> {
        match self.board {
            Board::M0 => Box::new(BenchM0::new(xrdg(), "")),
            Board::AvrSt7565 => {
                let wiring = vec![
                    (Wire::Cs, Port::B, 0),
                    (Wire::A0, Port::B, 4),
                    (Wire::Rst, Port::B, 5),
                ];
                Box::new(Atmega::new("atmega2560", wiring, Panel::new(xrdg())))
            }
            Board::AvrKs0108 => avr_parallel(2, gdm12864a()),
            Board::AvrThreeChips(profile) => {
                let module = Module::from(profile).with_oscillator(Oscillator::Typical);
                avr_parallel(profile.select_lines(), Panel::new(module))
            }
        }
    }
}

fn avr_parallel(select_lines: u8, panel: Panel) -> Box<dyn Machine> {
    let [cs1, cs2, cs3, _] = Wire::SELECTS;
    let control = [Wire::Rs, Wire::Rw, Wire::E, cs1, cs2, Wire::Rst];
    let third_select = (select_lines > 2).then_some(cs3);
    let control = in_order(Port::C, control.into_iter().chain(third_select));
    let wiring = in_order(Port::A, Wire::DATA).chain(control).collect();
    Box::new(Atmega::new("atmega2560", wiring, panel))
}

fn xrdg() -> Module {
    Module::st7565(Variant::St7565R, 128, 64).with_commons(63, Order::Descending)
}

/// Busy for 13.3 µs, as when the baselines were taken.
fn gdm12864a() -> Panel {
    let module = Module::ks0108(128, 64)
        .with_chip(&[(Wire::Cs1, Level::High)], (0, 0), 64)
        .with_chip(&[(Wire::Cs2, Level::High)], (64, 0), 64);
    Panel::new(module.with_oscillator(Oscillator::Typical))
}
