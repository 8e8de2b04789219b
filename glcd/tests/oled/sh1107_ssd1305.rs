//! What sets the SH1107 and the SSD1305 apart, against their data sheets.

use glcd::profiles::{SH1107_64X128, SH1107_128X128, SSD1305_128X32, SSD1305_128X64};
use glcd_rig::{Exact, Rig, Shape, Step, dots_on};
use glcd_sim::family::ssd1306::{Chip, Oled};
use glcd_sim::{Kind, Sim};

use crate::support::*;

/// Cleared and lit, as its reset values wire it.
fn lit(chip: Chip, width: u8, height: u8) -> Sim {
    let sim = four_pin(Oled::new(chip, width, height));
    for page in 0..height / 8 {
        (0..width).for_each(|column| sim.lcd().corrupt_ram(0, page, column, 0));
    }
    commands(&sim, &[0xAF]);
    embedded_hal::delay::DelayNs::delay_ms(&mut sim.delay(), 100);
    sim
}

#[test]
fn an_sh1107s_commons_act_across_and_its_segments_down() {
    let settings: [(&[u8], _); 6] = [
        (&[], Some((0x23, 9 * 8 + 1))),
        (&[0xA1], Some((0x23, 127 - (9 * 8 + 1)))),
        (&[0xC8], Some((127 - 0x23, 73))),
        (&[0xDC, 3], Some((0x20, 73))),
        (&[0xD3, 0x60], Some((0x43, 73))),
        (&[0xA8, 0x22], None),
    ];
    for (setting, dot) in settings {
        let sim = lit(Chip::Sh1107, 128, 128);
        commands(&sim, &[0xB9, 0x12, 0x03]);
        data(&sim, &[0b10]);
        commands(&sim, setting);
        assert_eq!(dots_on(&sim), Vec::from_iter(dot), "{setting:02X?}");
    }
}

#[test]
fn an_sh1107s_counters_wrap_and_never_carry() {
    let sim = lit(Chip::Sh1107, 128, 128);
    commands(&sim, &[0xB2, 0x17, 0x0F]);
    data(&sim, &[1, 1]);
    commands(&sim, &[0x21, 0xBF, 0x10, 0x05]);
    data(&sim, &[1, 1]);
    assert_eq!(dots_on(&sim), [(5, 0), (0, 16), (127, 16), (5, 120)]);
    assert_eq!(findings(&sim), []);
    commands(&sim, &[0xDA, 0x12, 0x40]);
    assert_eq!(sim.report().count(Kind::UnsupportedCommand), 2);
}

#[test]
fn an_ssd1305_has_132_columns_and_arguments_of_its_own() {
    let sim = lit(Chip::Ssd1305, 132, 64);
    // No argument may be taken for the command that turns the display off.
    for (opcode, arguments) in [(0x82, 1), (0xAB, 3), (0x92, 4), (0x93, 4)] {
        commands(&sim, &[vec![opcode], vec![0xAE; arguments]].concat());
    }
    commands(&sim, &[0x91, 0x3F, 0xAE, 0xAE, 0xAE, 0x26, 1, 0, 0, 7]);
    commands(&sim, &[0xAD, 0x8E, 0xD8, 0x05, 0x20, 0, 0x21, 131, 131]);
    data(&sim, &[1, 1]);
    assert_eq!(dots_on(&sim), [(131, 0), (131, 8)]);
    assert_eq!(findings(&sim), []);
    commands(&sim, &[0x8D]);
    assert_eq!(findings(&sim), [Kind::UnsupportedCommand]);
}

#[test]
fn the_turned_settings_are_u8g2s() {
    let turned = [
        SH1107_64X128,
        SH1107_128X128,
        SSD1305_128X32,
        SSD1305_128X64,
    ]
    .map(|profile| (profile.turned().first_column, profile.turned().row_offset));
    assert_eq!(turned, [(0, 96), (0, 0), (0, 0), (2, 0)]);
}

#[test]
fn a_frame_takes_no_more_bytes_than_u8g2s() {
    // U8g2 sends three commands before each page. On I2C that is two transfers, and it starts
    // another after every 24 bytes of data.
    for profile in [
        &SH1107_64X128,
        &SH1107_128X128,
        &SSD1305_128X32,
        &SSD1305_128X64,
    ] {
        let (width, pages) = (profile.module.width, profile.module.height / 8);
        for (wiring, u8g2) in [
            (glcd_rig::Wiring::Spi, pages * (width + 3)),
            (
                glcd_rig::Wiring::I2c,
                pages * (width + 5 + 2 * width.div_ceil(24)),
            ),
        ] {
            let mut rig = Rig::<Exact>::new(profile, wiring).started();
            let before = rig.sim.counters();
            rig.run([Step::Draw(Shape::Dots(1)), Step::Flush]);
            let bytes = (rig.sim.counters() - before).serial_bytes;
            assert!(bytes <= u8g2.into(), "{}: {bytes}", rig.label);
        }
    }
}
