//! A Linux program on fake spidev, i2c-dev and GPIO devices: see `emulators/fake_devices.c`.

use std::os::unix::net::{UnixListener, UnixStream};
use std::process::{Command, Output};
use std::thread;

use anyhow::{Result, anyhow};

use super::pins::Pins;
use crate::emulator::compile;

/// The GPIO of spidev's select.
pub const CE0: u32 = 8;

/// Runs `program` to its end, with its devices wired to `pins`.
pub fn run(program: &mut Command, pins: &mut Pins) -> Result<Output> {
    let folder = tempfile::tempdir()?;
    let socket = folder.path().join("devices");
    let listener = UnixListener::bind(&socket)?;
    program
        .env("LD_PRELOAD", compile::fake_devices()?)
        .env("GLCD_FAKE_DEVICES", &socket);
    thread::scope(|scope| {
        let running = scope.spawn(|| {
            let output = program.output();
            // Ends the wait below, if the program opened no device.
            UnixStream::connect(&socket).and(output)
        });
        let (stream, _) = listener.accept()?;
        pins.serve(&stream, &stream)?;
        drop(stream);
        Ok(running.join().map_err(|_| anyhow!("a thread panicked"))??)
    })
}
