//! Gives the Cortex-M0 images their memory map. On AVR, avr-gcc brings its own.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=m0.ld");
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "arm") {
        println!(
            "cargo::rustc-link-arg=-T{}/m0.ld",
            env!("CARGO_MANIFEST_DIR")
        );
    }
}
