//! What the user knows already.

use glcd_core::bus::Interface::{self, I2c, I8080, M6800, NineBit, Spi, ThreeWire, TwinEnable};
use glcd_profile_files::{Described, Families};
use glcd_profiles::ALL;

const CLOCKS: &str = "SCL SCK SCLK CLK D0";
const REGISTER_SELECTS: &str = "A0 DC CD RS DI";
const SELECTS: [&str; 4] = ["CS1 CSA", "CS2 CSB", "CS3 CSC", "CS4 CSD"];
const DATA_LINES: &str = "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 D2 D3 D4 D5 D6 D7 DB0DB7 D0D7";
const OTHER_LABELS: &str = "GND VSS VCC VDD VIN 3V3 33V 5V V0 VO VEE VOUT NC RST RES RSE RESET RSTB A K LED LEDA LEDK BL BLA \
    BLK LIGHT SDA SI SID DIN DN MOSI D1 CS CE SCE E EN E1 E2 RW WR RD PSB FS FG SPI I2C IIC";
/// A shorter marking would fit too many names.
const SHORTEST_MARKING: usize = 4;

/// What is known before the probe starts. Each clue saves questions, and none is needed.
///
/// ```
/// let clues = glcd_link::probe::Clues::parse("GND VCC SCL SDA, 128x64 OLED, ZZ-9");
/// assert_eq!((clues.size, clues.oled), (Some((128, 64)), Some(true)));
/// assert_eq!(clues.buses, [glcd_core::bus::Interface::I2c]);
/// assert_eq!(clues.unknown, ["ZZ-9"]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clues {
    /// The buses that the pin labels allow. Empty if they do not say.
    pub buses: Vec<Interface>,
    /// How many chip selects the labels have, if it is several.
    pub selects: Option<u8>,
    /// Whether it is an OLED.
    pub oled: Option<bool>,
    /// Dots across and down.
    pub size: Option<(u16, u16)>,
    /// Markings of known chips and modules. Sellers get these wrong, so they only make one likelier.
    pub markings: Vec<String>,
    /// The words that meant nothing.
    pub unknown: Vec<String>,
    /// All of them, for the report.
    pub words: String,
}

impl Clues {
    /// Reads pin labels, a size such as `128x64`, `lcd` or `oled`, and markings, in any order.
    pub fn parse(text: &str) -> Self {
        let (mut clues, mut labels) = (
            Self {
                words: text.trim().into(),
                ..Self::default()
            },
            Vec::new(),
        );
        let families = Families::built_in();
        for word in text.split([' ', '\t', '\n', ',', ';']) {
            let folded = fold(&word.replace(['×', '*'], "x"));
            let size = folded
                .split_once('X')
                .and_then(|(w, h)| Some((w.parse().ok()?, h.parse().ok()?)));
            let lists = [CLOCKS, REGISTER_SELECTS, DATA_LINES, OTHER_LABELS]
                .into_iter()
                .chain(SELECTS);
            let mut profiles = ALL.iter().filter_map(|entry| families.describe(entry));
            match &*folded {
                "" => {}
                "OLED" | "LCD" => clues.oled = Some(folded == "OLED"),
                _ if size.is_some() => clues.size = size,
                _ if lists
                    .flat_map(str::split_whitespace)
                    .any(|label| label == folded) =>
                {
                    labels.push(folded)
                }
                _ if profiles.any(|profile| marks(&folded, &profile)) => {
                    clues.markings.push(folded)
                }
                _ => clues.unknown.push(word.into()),
            }
        }
        let has = |list: &str| {
            list.split(' ')
                .any(|wanted| labels.iter().any(|label| label == wanted))
        };
        clues.selects = (2..=4).rfind(|&count| has(SELECTS[usize::from(count) - 1]));
        clues.buses = match () {
            () if has("I2C IIC") => vec![I2c],
            () if has("PSB") => vec![M6800, ThreeWire],
            () if has("E2") => vec![TwinEnable],
            // Boards that bring every pin out can be strapped for SPI too.
            () if has(DATA_LINES) && has("WR RD") => vec![I8080, M6800, Spi],
            () if has(DATA_LINES) => vec![M6800],
            () if has("SPI") || (has(CLOCKS) && has(REGISTER_SELECTS)) => vec![Spi],
            () if has("SID") => vec![ThreeWire],
            () if has(CLOCKS) && has("CS CE") => vec![NineBit, ThreeWire],
            () if has(CLOCKS) && has("SDA") => vec![I2c],
            () => Vec::new(),
        };
        clues
    }

    /// Whether a marking names this profile, or its chip.
    pub(super) fn point_to(&self, profile: &Described) -> bool {
        self.markings.iter().any(|marking| marks(marking, profile))
    }
}

fn marks(marking: &str, profile: &Described) -> bool {
    let module = profile.entry().module();
    let mut names = module.sold_as.iter().copied().chain([module.name]);
    marking == fold(profile.description().chip())
        || (marking.len() >= SHORTEST_MARKING && names.any(|name| fold(name).contains(marking)))
}

fn fold(word: &str) -> String {
    word.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_uppercase)
        .collect()
}
