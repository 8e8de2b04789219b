//! The exact bytes, as the data sheets' command tables give them.

use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Wait};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use glcd::bus::I2cBus;
use glcd::module::ExtraCommands;
use glcd::prelude::*;
use glcd::profiles::{
    SH1106_72X40, SH1106_128X64, SH1107_64X128, SSD1305_128X32, SSD1306_72X40, SSD1306_128X64,
    SSD1309_128X64, SSD1315_128X64,
};
use glcd::ssd1306::{Pump, Ssd1306Profile};

use crate::support::*;

const NOPS: &str = "E3 E3 E3 E3 E3 E3 E3";

fn commands(hex: &str) -> Vec<u8> {
    let bytes = hex
        .split_whitespace()
        .map(|byte| u8::from_str_radix(byte, 16).unwrap());
    [0x00].into_iter().chain(bytes).collect()
}

fn zeros(count: usize) -> Vec<u8> {
    [vec![0x40], vec![0; count]].concat()
}

/// `settings` follows the NOPs and ends with the first address.
fn start_up(is_paged: bool, settings: &str, last: &str) -> Vec<Vec<u8>> {
    let mut transfers = vec![commands(&format!("{NOPS} {settings}"))];
    if is_paged {
        transfers.push(zeros(132));
        transfers.extend((1..8).flat_map(|page| [commands(&format!("B{page} 10 00")), zeros(132)]));
    } else {
        transfers.extend([254, 254, 254, 254, 8].map(zeros));
    }
    transfers.push(commands(last));
    transfers
}

/// Starts the module, and runs `test`.
fn expect(
    profile: &Ssd1306Profile,
    transfers: &[Vec<u8>],
    milliseconds: &[u32],
    test: impl FnOnce(&mut OledScreen<I2cBus<Mock, CheckedDelay>>),
) {
    let write = |bytes: &Vec<u8>| Transaction::write(profile.i2c_address, bytes.clone());
    let mut i2c = Mock::new(&transfers.iter().map(write).collect::<Vec<_>>());
    let waits: Vec<_> = milliseconds
        .iter()
        .map(|ms| Wait::delay_ns(ms * 1_000_000))
        .collect();
    let mut delay = CheckedDelay::new(&waits);
    test(&mut started(
        profile,
        I2cBus::new(i2c.clone(), delay.clone()),
    ));
    i2c.done();
    delay.done();
}

#[test]
fn an_ssd1306_from_start_up_to_power_off() {
    let mut transfers = start_up(
        false,
        "AE D5 80 A8 3F DA 12 D9 F1 DB 30 A4 2E A3 00 40 20 00 23 00 D6 00 8D 14 \
         A1 C8 D3 00 40 A6 81 CF 22 00 07 21 00 7F",
        "AF",
    );
    transfers.extend([commands("22 02 07 21 46 7F"), vec![0x40, 0b1000]]);
    transfers.extend([commands("22 03 07"), vec![0x40, 0b0001]]);
    transfers.extend(["81 05", "A7", "AE", "AF", &format!("{NOPS} AE 8D 10")].map(commands));
    expect(&SSD1306_128X64, &transfers, &[1, 1, 100], |screen| {
        let dots = [(70, 19), (71, 24)].map(|at| Pixel(at.into(), BinaryColor::On));
        screen.draw_iter([dots[0]]).unwrap();
        screen.flush().unwrap();
        screen.draw_iter([dots[1]]).unwrap();
        screen.flush().unwrap();
        screen.set_contrast(5).unwrap();
        screen.set_inverted(true);
        screen.flush().unwrap();
        screen.sleep().unwrap();
        screen.wake().unwrap();
        screen.power_off().unwrap();
    });
}

#[test]
fn glass_with_no_reference_resistor_and_extra_commands() {
    const MINE: Ssd1306Profile = SSD1306_72X40
        .named("MINE")
        .with_i2c_address(0x3D)
        .with_extra_commands(&ExtraCommands(&[0xD5, 0xF0]))
        .checked();
    let settings = "AE D5 80 A8 27 DA 12 D9 22 DB 20 A4 2E A3 00 28 20 00 23 00 D6 00 AD 30 8D 14 \
                    A1 C8 D3 00 40 A6 81 AF 22 00 07 21 00 7F";
    let mut transfers = start_up(false, settings, "D5 F0");
    transfers.push(commands("AF"));
    expect(&MINE, &transfers, &[1, 1], |_| {});
}

#[test]
fn an_ssd1309_is_unlocked_and_gets_no_pump_command() {
    let settings = "FD 12 AE D5 A0 A8 3F DA 12 D9 D3 DB 20 A4 2E A3 00 40 20 00 \
                    A1 C8 D3 00 40 A6 81 6F 22 00 07 21 00 7F";
    let mut transfers = start_up(false, settings, "AF");
    transfers.push(commands(&format!("{NOPS} FD 12 AE")));
    expect(&SSD1309_128X64, &transfers, &[1, 1, 100], |screen| {
        screen.power_off().unwrap()
    });
}

#[test]
fn an_ssd1315_waits_for_its_supply_and_never_gets_brightness_0() {
    const MINE: Ssd1306Profile = SSD1315_128X64
        .named("MINE")
        .with_pump(Pump::Volts9)
        .checked();
    let settings = "AE D5 90 A8 3F DA 12 D9 22 DB 30 A4 2E A3 00 40 20 00 23 00 D6 00 AD 10 8D 95 \
                    A1 C8 D3 00 40 A6 81 7F 22 00 07 21 00 7F";
    let mut transfers = start_up(false, settings, "AF");
    transfers.push(commands("81 01"));
    expect(&MINE, &transfers, &[20, 1, 1], |screen| {
        screen.set_contrast(0).unwrap()
    });
}

#[test]
fn an_sh1106_is_addressed_by_page_and_gets_time_to_light() {
    let settings =
        "AE D5 80 A8 3F DA 12 D9 F1 DB 40 A4 EE AD 8B 32 A1 C8 D3 00 40 A6 81 CF B0 10 00";
    let mut transfers = start_up(true, settings, "AF");
    transfers.extend([
        commands("B2 14 08"),
        vec![0x40, 0b1000],
        commands(&format!("{NOPS} AE AD 8A")),
    ]);
    expect(&SH1106_128X64, &transfers, &[1, 1, 100, 100], |screen| {
        Pixel(Point::new(70, 19), BinaryColor::On)
            .draw(screen)
            .unwrap();
        screen.flush().unwrap();
        screen.power_off().unwrap();
    });
}

#[test]
fn the_turned_row_offset_is_the_one_that_u8g2_uses() {
    assert_eq!(SH1106_72X40.turned().row_offset, 52);
}

#[test]
fn an_sh1107_has_16_pages_and_a_start_column() {
    let settings =
        "AE D5 51 A8 7F DC 00 D9 22 DB 35 A4 EE 20 AD 8A A0 C0 D3 60 E3 A6 81 2F B0 10 00";
    let mut transfers = vec![commands(&format!("{NOPS} {settings}")), zeros(128)];
    transfers.extend((1..16).flat_map(|page| [commands(&format!("B{page:X} 10 00")), zeros(128)]));
    transfers.extend([commands("AF"), commands("BF 13 0F"), vec![0x40, 0x80]]);
    expect(&SH1107_64X128, &transfers, &[1, 1, 100], |screen| {
        let Ok(()) = Pixel(Point::new(63, 127), BinaryColor::On).draw(screen);
        screen.flush().unwrap();
    });
}

#[test]
fn an_ssd1305_gets_its_own_registers_and_no_pump_command() {
    let settings = "AE D5 80 A8 3F DA 12 D9 F1 DB 3C A4 2E A3 00 40 20 02 EE D8 00 91 31 3F 3F 3F AD 8E \
                    A1 C8 D3 20 40 A6 81 CF B0 10 00";
    let mut transfers = start_up(true, settings, "AF");
    transfers.push(commands(&format!("{NOPS} AE")));
    expect(&SSD1305_128X32, &transfers, &[1, 1, 100], |screen| {
        screen.power_off().unwrap()
    });
}
