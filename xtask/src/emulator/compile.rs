//! Compiles the emulators' C front ends when they are first needed, so that building and
//! testing the workspace asks for neither library.

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Context, Result};

use crate::shell::{self, capture};

const NEEDS_SIMAVR: &str =
    "libsimavr is needed. On Debian: apt-get install libsimavr-dev libelf-dev";

/// The AVR core.
pub fn avr() -> Result<PathBuf> {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    once(&PROGRAM, || {
        compile("avr", &["-lsimavr".to_owned()]).context(NEEDS_SIMAVR)
    })
}

/// The Cortex-M core.
pub fn cortex_m() -> Result<PathBuf> {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    once(&PROGRAM, || {
        compile("cortex_m", &["-lunicorn".to_owned()])
            .or_else(|error| compile("cortex_m", &unicorn_wheel().ok_or(error)?))
            .context(
                "Unicorn 2 is needed. On Debian: apt-get install libunicorn-dev; \
                 elsewhere: pip install unicorn",
            )
    })
}

/// simavr's model of the SSD1306.
pub fn ssd1306() -> Result<PathBuf> {
    let flags = ["-I/usr/include/simavr", "-lsimavrparts", "-lsimavr"];
    compile("ssd1306", &flags.map(str::to_owned)).context(NEEDS_SIMAVR)
}

/// The library that stands in for Linux's devices.
pub fn fake_devices() -> Result<PathBuf> {
    static LIBRARY: OnceLock<PathBuf> = OnceLock::new();
    let flags = ["-shared", "-fPIC", "-ldl"].map(str::to_owned);
    once(&LIBRARY, || compile("fake_devices", &flags))
}

/// Compiler flags for the headers and library inside Unicorn's Python package.
fn unicorn_wheel() -> Option<Vec<String>> {
    let script = "import unicorn; print(unicorn.__path__[0])";
    let dir = capture(Command::new("python3").args(["-c", script])).ok()?;
    Some(vec![
        format!("-I{dir}/include"),
        format!("{dir}/lib/libunicorn.a"),
        "-lpthread".to_owned(),
        "-lm".to_owned(),
    ])
}

fn once(cell: &OnceLock<PathBuf>, make: impl FnOnce() -> Result<PathBuf>) -> Result<PathBuf> {
    if let Some(program) = cell.get() {
        return Ok(program.clone());
    }
    let program = make()?;
    Ok(cell.get_or_init(|| program).clone())
}

fn compile(name: &str, libraries: &[String]) -> Result<PathBuf> {
    let program = shell::output_dir("emulators")?.join(name);
    capture(
        Command::new("cc")
            .args(["-O2", "-Wall", "-Wextra", "-o"])
            .arg(&program)
            .arg(shell::in_repository(&format!("xtask/emulators/{name}.c")))
            .args(libraries),
    )?;
    Ok(program)
}
