//! The command on fake spidev, i2c-dev and GPIO devices. Their numbers are those of no real ones.

use anyhow::{Result, ensure};
use glcd::bus::Interface::*;
use glcd_sim::Wire;

use super::{Glcd, check_glass, check_refusal, display_line, parallel_gpio, wire_up};
use crate::outside::linux::{self, CE0};

const SPI: &str = "--to spi:99.0 --gpio-chip /dev/gpiochip99 --pins a0=6,reset=5";
const I2C: &str = "--to i2c:99";
const GPIO: &str = "--to gpio:99 --pins db0=0,db1=1,db2=2,db3=3,db4=4,db5=5,db6=6,db7=7,rs=8,rw=9,e=10,cs1=11,cs2=12,reset=15";

fn gpio(link: &str, wire: Wire) -> Option<u32> {
    match (link, wire) {
        (SPI, Wire::Cs) => Some(CE0),
        (SPI, Wire::A0) => Some(6),
        (SPI, Wire::Rst) => Some(5),
        (SPI | I2C, _) => None,
        _ => parallel_gpio(wire),
    }
}

pub fn check(glcd: &Glcd) -> Result<()> {
    for (name, bus, link, options) in [
        ("EA-DOGM128", Spi, SPI, ""),
        ("REPRAPDISCOUNT-FULL-GRAPHIC", ThreeWire, SPI, ""),
        ("UC1609-192X64", NineBit, SPI, ""),
        ("SH1106-128X64", I2c, I2C, ""),
        ("UC1609-192X64", I2c, I2C, ""),
        ("GDM12864A", M6800, GPIO, "--levels-are-safe"),
        ("SED1520-122X32", TwinEnable, GPIO, ""),
        ("T6963C-128X64", I8080, GPIO, ""),
    ] {
        let mut pins = wire_up(name, bus, |wire| gpio(link, wire))?;
        let line = display_line(name, bus, &format!("{link} {options}"));
        let mut bytes = Vec::new();
        for line in [&line, &line, &format!("{line} --off")] {
            // Each run's clock starts again.
            pins.time_offset = pins.panel.lcd().now().as_ps() + 1_000_000_000;
            check_glass(
                line,
                &linux::run(&mut glcd.command(line)?, &mut pins)?,
                &pins,
            )?;
            bytes.push(pins.panel.lcd().counters().data_writes);
        }
        ensure!(
            bytes[1] < 2 * bytes[0],
            "{name}: the second run started the module again"
        );
    }

    let mut pins = wire_up("GDM12864A", M6800, parallel_gpio)?;
    let line = format!("probe {GPIO} DB0 CS2 lcd 128x64 GDM12864A");
    check_glass(
        &line,
        &linux::run(&mut glcd.command(&line)?, &mut pins)?,
        &pins,
    )?;

    for (line, words) in [
        (
            "SH1106-128X64 --to i2c:99 --address 3D",
            "nothing answers at I2C address 0x3D",
        ),
        ("SH1106-128X64 --to i2c:/dev/i2c-forbidden", "no permission"),
        (
            "EA-DOGM128 --to spi:99.0 --gpio-chip /dev/gpiochip99 --pins a0=53",
            "line 53 of /dev/gpiochip99: another program",
        ),
        (
            "EA-DOGM128 --to spi:99.0 --gpio-chip /dev/gpiochip99 --pins a0=200",
            "no such line",
        ),
    ] {
        let (line, mut pins) = (
            format!("display -p {line}"),
            wire_up("SH1106-128X64", I2c, |_| None)?,
        );
        check_refusal(
            &line,
            &linux::run(&mut glcd.command(&line)?, &mut pins)?,
            words,
        )?;
    }
    Ok(())
}
