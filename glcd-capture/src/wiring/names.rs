//! What people call the wires of a module.

use glcd_sim::Wire;

use crate::input::fold;

/// How surely a signal's name stands for a wire. A surer match hides the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// Such as `CLK` or `D0`, which often mean something else.
    Possible,
    /// Such as `RST` or `RESET`.
    Usual,
    /// Such as `lcd_rst`, beside the `rst` of a whole design.
    Marked,
}

/// A signal's name, ready to be compared.
pub struct Name {
    key: String,
    marked: bool,
}

impl Name {
    pub fn new(name: &str) -> Self {
        let folded = fold(name);
        let rest = ["GLCD", "LCD", "OLED", "DISPLAY", "DISP"]
            .iter()
            .find_map(|mark| folded.strip_prefix(mark));
        let key = rest.unwrap_or(&folded);
        Self {
            key: ["SPI", "I2C"]
                .iter()
                .find_map(|bus| key.strip_prefix(bus))
                .unwrap_or(key)
                .into(),
            marked: rest.is_some(),
        }
    }

    /// Whether this names `wire`, which the module's sheet calls `label`.
    pub fn of_wire(&self, wire: Wire, label: Option<&str>) -> Option<Certainty> {
        if label.is_some_and(|label| fold(label) == self.key) {
            return self.among(&[&self.key], &[]);
        }
        if let Some(bit) = Wire::DATA.iter().position(|&data| data == wire) {
            return self.among(
                &[&format!("DB{bit}"), &format!("DATA{bit}")],
                &[&format!("D{bit}")],
            );
        }
        match wire.name() {
            "RS" | "A0" => self.among(&["RS", "A0", "DI", "DC", "CD", "DCX", "DNC"], &[]),
            "RW" => self.among(&["RW", "RNW", "RWN"], &["WR"]),
            "E" => self.among(&["E", "EN", "ENABLE"], &[]),
            "SCL" => self.among(&["SCL", "SCK", "SCLK"], &["CLK", "CLOCK"]),
            "SI" => self.among(
                &[
                    "SI", "MOSI", "COPI", "SDA", "SDI", "SDIN", "SID", "DIN", "DN",
                ],
                &["DATA", "SDO"],
            ),
            "SDA" => self.among(&["SDA"], &["SI", "DATA", "DIN", "SDIN"]),
            "RST" => self.among_active_low(&["RST", "RES", "RESET"]),
            "CS" => self
                .among_active_low(&["CS", "CS1", "SS", "SCE"])
                .or(self.among(&[], &["CE", "ENABLE"])),
            other => self.among_active_low(&[other]),
        }
    }

    /// Whether this names the eight data lines together.
    pub fn of_data_bus(&self) -> Option<Certainty> {
        self.among(&["DB", "DATA"], &["D"])
    }

    /// Whether this names the chip selects together.
    pub fn of_selects(&self) -> Option<Certainty> {
        self.among_active_low(&["CS"])
    }

    fn among(&self, usual: &[&str], possible: &[&str]) -> Option<Certainty> {
        let key = self.key.as_str();
        match (usual.contains(&key), possible.contains(&key)) {
            (false, false) => None,
            _ if self.marked => Some(Certainty::Marked),
            (true, _) => Some(Certainty::Usual),
            (false, true) => Some(Certainty::Possible),
        }
    }

    /// Also takes `nRST`, `rst_n` and `RSTB`. A recording is at wire level, so none is inverted.
    fn among_active_low(&self, usual: &[&str]) -> Option<Certainty> {
        let bare = [
            Some(&self.key[..]),
            self.key.strip_prefix('N'),
            self.key.strip_suffix(['N', 'B']),
        ];
        bare.into_iter().flatten().find_map(|key| {
            Self {
                key: key.into(),
                marked: self.marked,
            }
            .among(usual, &[])
        })
    }
}
