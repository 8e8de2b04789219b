//! Builds that are the same wherever the repository lies.
//!
//! Cargo hashes a crate's path into its symbols' names. Their order steers the optimiser, so two clones
//! of one commit can differ by 5%. This program wraps the compiler, and takes the path out.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

use crate::shell;

/// Holds the repository's path when this program runs as the wrapper.
const ROOT: &str = "GLCD_WRAPPED_ROOT";

/// Makes `cargo` call the compiler through this program.
pub fn wrap(cargo: &mut Command) -> Result<&mut Command> {
    let root = shell::in_repository(".").canonicalize()?;
    Ok(cargo
        .env("RUSTC_WRAPPER", env::current_exe()?)
        .env(ROOT, root))
}

/// Runs the compiler, if that is what this program was started for.
pub fn run_as_wrapper() -> Option<Result<ExitCode>> {
    env::var_os(ROOT).map(|root| compile(root.as_ref()))
}

fn compile(root: &Path) -> Result<ExitCode> {
    let mut arguments = env::args_os().skip(1);
    let mut rustc = Command::new(arguments.next().context("no compiler to wrap")?);
    let mut arguments: Vec<OsString> = arguments.collect();
    let is_ours = env::var_os("CARGO_MANIFEST_DIR")
        .and_then(|dir| Path::new(&dir).canonicalize().ok())
        .is_some_and(|dir| dir.starts_with(root));
    if is_ours && arguments.iter().any(|argument| argument == "--target") {
        for argument in &mut arguments {
            if argument.as_encoded_bytes().starts_with(b"metadata=") {
                *argument = "metadata=glcd".into();
            }
        }
        arguments.push(format!("--remap-path-prefix={}=", root.display()).into());
    }
    Ok(match rustc.args(arguments).status()?.success() {
        true => ExitCode::SUCCESS,
        false => ExitCode::FAILURE,
    })
}
