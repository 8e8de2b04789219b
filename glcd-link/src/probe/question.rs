//! What the user is asked, and what they can answer.

use std::fmt;

use glcd_core::{bus::Interface, units::Millivolts};
use glcd_sim::Glass;

/// A question has one choice for each digit key, at most.
pub(super) const MOST_CHOICES: usize = 9;

/// One question.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question {
    /// What is asked. It may have several lines.
    pub text: String,
    /// One to nine answers, the likeliest first.
    pub choices: Vec<Choice>,
    /// What the pictures show of the glass, if the choices are pictures.
    pub view: Option<View>,
    /// The contrast, if it can be changed now.
    pub contrast: Option<Contrast>,
}

/// One of a question's answers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Choice {
    /// The module has this bus's pins.
    Bus(Interface),
    /// It is an OLED, or else an LCD.
    Oled(bool),
    /// It is wired as the question says.
    Ready,
    /// The glass shows this.
    Picture(Glass),
}

/// The part of the glass that a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Any part of it.
    Anywhere,
    /// Any part of it, if the stripes run unbroken from top to bottom everywhere.
    Everywhere,
    /// A few columns or rows, inwards from the outermost lit one on this side.
    Edge(Side),
    /// All of it.
    Whole,
}

/// A side of the glass, as it lies on the desk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The left.
    Left,
    /// The right.
    Right,
    /// The top.
    Top,
    /// The bottom.
    Bottom,
}

/// Where the contrast stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contrast {
    /// The step, from 0.
    pub step: usize,
    /// The highest step that is safe for every chip that the module may still have.
    pub last_step: usize,
    /// The drive voltage, if the chip is the one being tried.
    pub voltage: Option<Millivolts>,
}

/// What the user does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// Picks a choice, counted from 0.
    Pick(usize),
    /// The glass shows none of the pictures.
    NoneOfThese,
    /// Takes the last answer back.
    Back,
    /// Raises the contrast a step. The question is asked again.
    Raise,
    /// Lowers it a step.
    Lower,
    /// Ends the probe.
    Quit,
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(bus) => {
                let labels = match bus {
                    Interface::Spi => "SCL, SI (DIN, SDA), CS and A0 (D/C, RS)",
                    Interface::I2c => "only SCL and SDA",
                    Interface::M6800 => "DB0 to DB7, RS, R/W and E",
                    Interface::I8080 => "DB0 to DB7, A0 (C/D), WR and RD",
                    Interface::ThreeWire => "SCLK, SID and CS, or PSB tied low",
                    Interface::TwinEnable => "DB0 to DB7, A0, R/W, E1 and E2",
                    _ => "SCL, SI and CS, with no A0",
                };
                write!(f, "{bus}: {labels}")
            }
            Self::Oled(true) => f.write_str("OLED: black when off, with dots that glow"),
            Self::Oled(false) => f.write_str("LCD: grey, green or blue, perhaps with a backlight"),
            Self::Ready => f.write_str("It is wired so, and has power"),
            Self::Picture(glass) => write!(f, "{}x{} dots", glass.width(), glass.height()),
        }
    }
}
