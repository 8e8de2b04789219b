//! The command on a pseudo-terminal, which leads to the firmware's USB port in rp2040js.

use std::io::{BufRead, BufReader, Lines, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Output, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use glcd::bus::Interface::{self, *};
use glcd_sim::{Glass, Wire};
use serialport::{SerialPort, TTYPort};

use super::{Glcd, check_glass, check_refusal, display_line, parallel_gpio, test_picture, wire_up};
use crate::elf::Firmware;
use crate::outside::{pins::Pins, rp2040js};

/// The pins on the Pico's header.
const HEADER: u64 = 0x1c7f_ffff;
/// The emulator is far slower than the chip.
const TIMEOUT_SECONDS: u32 = 300;

fn gpio(bus: Interface, wire: Wire) -> Option<u32> {
    match (bus, wire) {
        (M6800 | I8080 | TwinEnable, _) => parallel_gpio(wire),
        (I2c, Wire::Sda) => Some(26),
        (I2c, Wire::Scl) => Some(27),
        _ => [Wire::Cs, Wire::Scl, Wire::Si, Wire::A0, Wire::Rst]
            .iter()
            .position(|&one| one == wire)
            .map(|index| 17 + index as u32),
    }
}

pub fn check(glcd: &Glcd, firmware: &Firmware) -> Result<()> {
    let start = |name, bus| Pico::start(firmware, wire_up(name, bus, |wire| gpio(bus, wire))?);
    for (name, bus, options) in [
        ("SSD1306-96X16", I2c, ""),
        ("ST7920-192X32", ThreeWire, ""),
        ("GDM12864A", M6800, "--levels-are-safe"),
        ("T6963C-128X64", I8080, ""),
    ] {
        let (mut pico, line) = (start(name, bus)?, display_line(name, bus, options));
        check_glass(&line, &pico.run(glcd, &line)?, &pico.pins)?;
        if bus == I2c {
            let line = format!("{line} --address 3D");
            check_refusal(
                &line,
                &pico.run(glcd, &line)?,
                "nothing answers at I2C address 0x3D",
            )?;
        }
    }

    let (mut pico, line) = (
        start("EA-DOGM128", Spi)?,
        display_line("EA-DOGM128", Spi, ""),
    );
    ensure!(
        pico.set_port("close")? == [0; 3],
        "the pins do not float at first"
    );
    check_glass(&line, &pico.run(glcd, &line)?, &pico.pins)?;
    let [_, up, _] = pico.set_port("close")?;
    ensure!(
        up == 1 << 17 | 1 << 21 || up == 1 << 17 | 1 << 20 | 1 << 21,
        "/CS and /RST are not held high: {up:#x}"
    );

    check_glass(&line, &pico.run(glcd, &line)?, &pico.pins)?;
    ensure!(
        pico.glasses
            .iter()
            .all(|glass| *glass == test_picture(&pico.pins)),
        "the second run blinked"
    );
    ensure!(
        pico.pins
            .edges(21)
            .iter()
            .filter(|edge| edge.display_bytes > 0)
            .count()
            == 0,
        "reset moved after start-up"
    );

    let line = format!("{line} --off");
    check_glass(&line, &pico.run(glcd, &line)?, &pico.pins)?;
    ensure!(
        pico.set_port("close")? == [0; 3],
        "the pins do not float at the end"
    );

    let (mut pico, line) = (
        start("SED1520-122X32", TwinEnable)?,
        "probe DB0 E1 E2 lcd 122x32",
    );
    check_glass(line, &pico.run(glcd, line)?, &pico.pins)
}

/// The emulator, as `emulators/bridge.js` describes.
struct Pico {
    child: Child,
    input: ChildStdin,
    lines: Lines<BufReader<ChildStdout>>,
    pins: Pins,
    /// After each request of the last run.
    glasses: Vec<Glass>,
}

impl Pico {
    fn start(firmware: &Firmware, pins: Pins) -> Result<Self> {
        let mut child = rp2040js::node("bridge.js", firmware)?
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let (input, output) = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .context("no pipes to rp2040js")?;
        Ok(Self {
            child,
            input,
            lines: BufReader::new(output).lines(),
            pins,
            glasses: Vec::new(),
        })
    }

    /// Plays the pins until the answer to a line comes.
    fn ask(&mut self, line: &str) -> Result<Vec<u64>> {
        self.input.write_all(format!("{line}\n").as_bytes())?;
        loop {
            let line = self.lines.next().context("rp2040js stopped early")??;
            if let Some(numbers) = line.strip_prefix("d ") {
                return numbers
                    .split(' ')
                    .skip(1)
                    .map(|word| Ok(u64::from_str_radix(word, 16)?))
                    .collect();
            }
            if let Some(answer) = self.pins.play(&line)? {
                self.input.write_all(format!("{answer:x}\n").as_bytes())?;
            }
        }
    }

    /// Opens or closes the port, and gives the pins that are then driven, pulled up and pulled down.
    fn set_port(&mut self, state: &str) -> Result<[u64; 3]> {
        let masks = self.ask(state)?;
        Ok([0, 1, 2].map(|index| masks[index] & HEADER))
    }

    fn run(&mut self, glcd: &Glcd, line: &str) -> Result<Output> {
        let (mut far, near) = TTYPort::pair()?;
        far.set_timeout(Duration::from_millis(50))?;
        let port = near.name().context("the pseudo-terminal has no name")?;
        self.glasses.clear();
        // A pseudo-terminal has no DTR, so this plays the system's part.
        self.set_port("open")?;
        let mut command = glcd.command(&format!(
            "{line} --to serial:{port} --timeout {TIMEOUT_SECONDS}"
        ))?;
        let running = std::thread::spawn(move || command.output());

        let (mut request, mut bytes) = (Vec::new(), [0; 4096]);
        while !running.is_finished() {
            let count = far.read(&mut bytes).unwrap_or(0);
            request.extend_from_slice(&bytes[..count]);
            if let [_, .., 0] = request[..] {
                let text: Vec<_> = request
                    .drain(..)
                    .map(|byte| format!("{byte:02x}"))
                    .collect();
                let reply: Vec<_> = self
                    .ask(&text.concat())?
                    .into_iter()
                    .map(|byte| byte as u8)
                    .collect();
                self.glasses.push(self.pins.panel.lcd().glass());
                far.write_all(&reply)?;
            }
        }
        let [driven, ..] = self.set_port("close")?;
        ensure!(
            driven == 0,
            "pins {driven:#x} are still driven after the host has gone"
        );
        println!("{} round trips", self.glasses.len());
        Ok(running.join().ok().context("a thread panicked")??)
    }
}

impl Drop for Pico {
    fn drop(&mut self) {
        // Both fail only if it has already gone.
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
