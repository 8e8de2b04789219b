//! Look-up by name.

use std::{collections::HashSet, fs};

use glcd::profiles::{ALL, LookupError};

fn found(name: &str) -> Result<&str, LookupError> {
    ALL.by_name(name).map(|entry| entry.name())
}

#[test]
fn a_name_may_come_straight_from_a_file_or_an_eeprom() {
    for name in [
        "GDM12864A\n",
        "GDM12864A\r\n",
        "\tgdm12864a\t",
        "GDM12864A\0\0\0\0",
        "\u{feff}GDM12864A\r\n",
    ] {
        assert_eq!(found(name), Ok("GDM12864A"), "{name:?}");
    }
    for name in ["", "\0\0\0", "\n", "GDM12864", "GDM12864A\nEA-DOGM128"] {
        assert_eq!(found(name), Err(LookupError::UnknownName));
    }
}

/// Firmware stores these, so none may change or go.
pub const RELEASED: &str = "ADAFRUIT-250 EA-DOGL128 EA-DOGM128 EA-DOGM132 EA-DOGS102 ERC12864-1 \
    ERM19264-1 GDM12864A GMG12864-06D HJ19264A JHD19264A JLX12864G-1509 JLX12864G-330 \
    KS0108-128X128 KS0108-128X64-HIGH KS0108-128X64-LOW KS0108-240X64 LM19264A MBG06428B \
    MINI12864 NHD-12864AZ-FL-YBW NHD-C12832A1Z NHD-C12864A1Z PGM12864A-NSW-BBW-01 \
    PIMORONI-GFX-HAT WG12864B XRDG-G12864B2FDTGWSNN-10";

#[test]
fn the_released_names_are_found() {
    for name in RELEASED.split(' ') {
        assert_eq!(found(name), Ok(name));
    }
}

#[test]
fn no_profile_hides_another() {
    let mut u8g2_names = HashSet::new();
    let mut names = HashSet::new();
    for entry in ALL.iter() {
        assert!(
            names.insert(ALL.by_name(entry.name()).unwrap().name()),
            "{entry:?}"
        );
        for name in entry.module().u8g2_names {
            assert!(u8g2_names.insert(name), "two profiles claim {name}");
        }
    }
}

#[test]
fn every_constant_in_a_vendors_file_is_in_its_list() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../glcd-profiles/src/vendors");
    let mut constants = 0;
    for file in fs::read_dir(folder).unwrap() {
        for line in fs::read_to_string(file.unwrap().path()).unwrap().lines() {
            let declared = line
                .strip_prefix("pub const ")
                .and_then(|rest| rest.split_once(": "));
            if let Some((name, _)) = declared.filter(|(_, rest)| rest.contains("Profile =")) {
                assert!(ALL.by_name(name).is_ok(), "add {name} to its file's LISTED");
                constants += 1;
            }
        }
    }
    assert_eq!(constants, ALL.iter().count());
}
