//! `cargo xtask features`: every library with each of its features alone. The `no_std` ones are
//! compiled for Cortex-M0, which has no `std` to lean on.

use anyhow::{Result, ensure};

use crate::cross::{Target, Toolchain};
use crate::{shell, workspace};

pub fn run() -> Result<()> {
    // For `convert`. That nothing else allocates is shown by the images, which have no allocator.
    let toolchain = Toolchain::find(Target::CortexM0)?.with_alloc();
    let mut libraries = workspace::libraries()?;

    // One crate at a time: together, one's features would hide another's omissions.
    for library in &libraries {
        let single = library.features.iter().map(String::as_str);
        for feature in [""].into_iter().chain(single) {
            println!("Checking {} [{feature}]", library.name);
            // A test package's feature may be for the host.
            let is_firmware = library.is_no_std && (library.is_published || feature.is_empty());
            let mut clippy = match is_firmware {
                true => toolchain.cargo("clippy", ".")?,
                false => shell::cargo("clippy", "."),
            };
            clippy.args(["--package", &library.name, "--lib", "--no-default-features"]);
            shell::run(clippy.args(["--features", feature, "--", "-Dwarnings"]))?;
        }
    }

    libraries.retain(|library| library.is_no_std && library.is_published);
    ensure!(
        !libraries.is_empty(),
        "the workspace has no `no_std` library"
    );
    println!("Building the no_std crates for Cortex-M0 with every feature");
    let mut build = toolchain.cargo("build", ".")?;
    for library in &libraries {
        build.args(["--package", &library.name]);
    }
    shell::run(build.arg("--all-features"))
}
