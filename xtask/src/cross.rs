//! Building for a microcontroller with whatever this machine has. Nothing is downloaded.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail};

use crate::shell::{self, capture};

/// A Rust target that firmware here is built for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    CortexM0,
    CortexM3,
    Avr,
}

impl Target {
    pub fn triple(self) -> &'static str {
        match self {
            Self::CortexM0 => "thumbv6m-none-eabi",
            Self::CortexM3 => "thumbv7m-none-eabi",
            Self::Avr => "avr-none",
        }
    }

    /// Where a build with the cargo profile `profile` leaves the binary `name`.
    pub fn artifact(self, profile: &str, name: &str) -> Result<PathBuf> {
        let extension = if self == Self::Avr { "elf" } else { "" };
        let dir = shell::output_dir("cross")?.join(self.triple());
        Ok(dir.join(profile).join(name).with_extension(extension))
    }

    pub fn objdump(self) -> &'static str {
        match self {
            Self::CortexM0 | Self::CortexM3 => "arm-none-eabi-objdump",
            Self::Avr => "avr-objdump",
        }
    }
}

/// Where `core` for a target comes from.
enum Core {
    /// `rustup target add`.
    Installed,
    /// The running toolchain's `rust-src` component.
    OwnSource,
    /// Debian's compiler, with its matching source package. It has no rust-lld.
    DebianSource { bin: PathBuf },
}

/// A compiler that can build for one target.
pub struct Toolchain {
    target: Target,
    core: Core,
    /// The standard crates to build, where they are not installed.
    standard_crates: &'static str,
}

impl Toolchain {
    /// Finds one, or says what to install.
    pub fn find(target: Target) -> Result<Self> {
        let triple = target.triple();
        if target == Target::Avr {
            shell::require("avr-gcc", "gcc-avr avr-libc")?;
        }
        let core = if sysroot_has("rustc".as_ref(), triple) {
            Core::Installed
        } else if sysroot_has("rustc".as_ref(), CORE_SOURCE) {
            Core::OwnSource
        } else if let Some(bin) = debian_bin() {
            if target != Target::Avr {
                shell::require(GNU_LINKER, "binutils-arm-none-eabi")?;
            }
            Core::DebianSource { bin }
        } else {
            let rustup = match target {
                Target::Avr => "rustup component add rust-src".to_owned(),
                _ => format!("rustup target add {triple}"),
            };
            bail!(
                "nothing here can build for {triple}. Run `{rustup}`, or on Debian 12: \
                 apt-get install rustc-web cargo-web rust-web-src binutils-arm-none-eabi"
            );
        };
        Ok(Self {
            target,
            core,
            standard_crates: "core",
        })
    }

    /// The same, with `alloc` as well as `core`.
    pub fn with_alloc(self) -> Self {
        Self {
            standard_crates: "core,alloc",
            ..self
        }
    }

    /// The compiler's version, such as `rustc 1.96.0`.
    pub fn version(&self) -> Result<String> {
        let line = capture(Command::new(self.tool("rustc")).arg("--version"))?;
        Ok(line.split(" (").next().unwrap_or_default().to_owned())
    }

    /// `cargo SUBCOMMAND` for the target, run in `package`, a folder of the repository.
    pub fn cargo(&self, subcommand: &str, package: &str) -> Result<Command> {
        let triple = self.target.triple();
        let mut cargo = Command::new(self.tool("cargo"));
        cargo
            .current_dir(shell::in_repository(package))
            .args([subcommand, "--quiet", "--target", triple])
            // One folder for every package, so that `core` is built once.
            .env("CARGO_TARGET_DIR", shell::output_dir("cross")?)
            // These would replace the package's own flags, and change the figures.
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_ENCODED_RUSTFLAGS")
            .env("CARGO_INCREMENTAL", "0");
        if !matches!(self.core, Core::Installed) {
            cargo
                .arg(format!("-Zbuild-std={}", self.standard_crates))
                .env("RUSTC_BOOTSTRAP", "1");
        }
        if let Core::DebianSource { bin } = &self.core {
            // Cargo looks for cargo-clippy in its home first, where rustup's would be found.
            let mut path = bin.clone().into_os_string();
            path.push(":");
            path.push(std::env::var_os("PATH").unwrap_or_default());
            cargo.env("RUSTC", self.tool("rustc")).env("PATH", path);
            if self.target != Target::Avr {
                let triple = triple.to_uppercase().replace('-', "_");
                cargo.env(format!("CARGO_TARGET_{triple}_LINKER"), GNU_LINKER);
            }
        }
        Ok(cargo)
    }

    fn tool(&self, name: &str) -> PathBuf {
        match &self.core {
            Core::DebianSource { bin } => bin.join(name),
            Core::Installed | Core::OwnSource => name.into(),
        }
    }
}

const CORE_SOURCE: &str = "src/rust/library/core";
const GNU_LINKER: &str = "arm-none-eabi-ld";

fn sysroot_has(rustc: &Path, entry: &str) -> bool {
    capture(Command::new(rustc).args(["--print", "sysroot"]))
        .is_ok_and(|sysroot| Path::new(&sysroot).join("lib/rustlib").join(entry).exists())
}

fn debian_bin() -> Option<PathBuf> {
    let bin = Path::new("/usr/bin");
    (bin.join("cargo").exists() && sysroot_has(&bin.join("rustc"), CORE_SOURCE))
        .then(|| bin.to_owned())
}
