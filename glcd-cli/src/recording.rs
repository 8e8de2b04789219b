//! The options of the commands that read a recording.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use glcd_capture::{Options, Rate, Rule, Timescale};
use glcd_core::module::Words;
use glcd_sim::{Interface, Time};

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Say which signal is on a wire, or that the wire is tied: E=D3,CS=low
    #[arg(long, value_name = "WIRE=SIGNAL", value_delimiter = ',')]
    map: Vec<Rule>,
    /// Look for signals in this scope only, such as tb.lcd
    #[arg(long)]
    scope: Option<String>,
    /// The bus [default: as the signals show]
    #[arg(long, value_parser = bus())]
    bus: Option<Interface>,
    /// The analyser's sample rate, such as 24MHz [default: as the file states, or its times show]
    #[arg(long, value_name = "RATE")]
    sample_rate: Option<Rate>,
    /// The unit of the file's times, such as 1ns [default: as the file states]
    #[arg(long, value_name = "TIME")]
    timescale: Option<Timescale>,
    /// Stop at this time in the recording, such as 12.5ms
    #[arg(long, value_name = "TIME", value_parser = time)]
    until: Option<Time>,
}

impl Args {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        (options.map, options.scope) = (self.map.clone(), self.scope.clone());
        (options.sample_rate, options.timescale) = (self.sample_rate, self.timescale);
        (options.bus, options.until) = (self.bus, self.until);
        options
    }
}

/// Takes a bus as profile files spell it.
fn bus() -> impl TypedValueParser<Value = Interface> {
    let words = Interface::WORDS.iter().map(|word| {
        PossibleValue::new(word.text).aliases((word.text == "three-wire").then_some("3-wire"))
    });
    PossibleValuesParser::new(words)
        .map(|word| Interface::from_word(&word).unwrap_or(Interface::ThreeWire))
}

fn time(text: &str) -> Result<Time, &'static str> {
    let span = text.parse().map(Timescale::step);
    span.map_err(|_| "expected a time above zero with its unit, such as 20us or 1.5ms")
}
