//! Where things are, and running other programs.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// A path inside the repository.
pub fn in_repository(path: &str) -> PathBuf {
    // `cargo run` sets it too, so one build of this program serves any checkout.
    let xtask = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let xtask = Path::new(&xtask);
    xtask.parent().unwrap_or(xtask).join(path)
}

/// A folder under `target/`, made if need be.
pub fn output_dir(name: &str) -> Result<PathBuf> {
    let dir = in_repository("target").join(name);
    fs::create_dir_all(&dir).with_context(|| format!("cannot create {}", dir.display()))?;
    Ok(dir)
}

/// Where [`cargo`] builds.
pub fn target_dir() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or(in_repository("target"), PathBuf::from)
}

/// `cargo SUBCOMMAND` for this machine, run in `package`, a folder of the repository.
pub fn cargo(subcommand: &str, package: &str) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo
        .current_dir(in_repository(package))
        .args([subcommand, "--quiet"])
        // Detached packages would each make their own.
        .env("CARGO_TARGET_DIR", target_dir());
    cargo
}

/// Runs a command with its output on the terminal.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| cannot_start(command))?;
    ensure!(status.success(), "`{}` failed ({status})", line(command));
    Ok(())
}

/// Runs a command and returns what it printed, trimmed.
pub fn capture(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| cannot_start(command))?;
    ensure!(
        output.status.success(),
        "`{}` failed ({}):\n{}",
        line(command),
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Fails, naming the Debian packages, unless `program` can be run.
pub fn require(program: &str, packages: &str) -> Result<()> {
    capture(Command::new(program).arg("--version"))
        .ok()
        .map(drop)
        .with_context(|| format!("{program} is missing. On Debian: apt-get install {packages}"))
}

/// `fs::read_to_string`, with the path in the error.
pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// `fs::write`, with the path in the error.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}

/// A value's name on the command line.
pub fn name_of(value: &impl clap::ValueEnum) -> String {
    let value = value.to_possible_value();
    value
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}

/// The command as it would be typed.
fn line(command: &Command) -> String {
    let words = [command.get_program()]
        .into_iter()
        .chain(command.get_args());
    words
        .map(|word| word.to_string_lossy())
        .collect::<Vec<_>>()
        .join(" ")
}

fn cannot_start(command: &Command) -> String {
    format!("cannot start {}", command.get_program().to_string_lossy())
}
