//! Each Rust block in the README and in `docs/` runs as a test of this crate.

#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/adding-a-controller.md")]
    mod adding_a_controller {}
    #[doc = include_str!("../../docs/adding-a-module.md")]
    mod adding_a_module {}
    #[doc = include_str!("../../docs/architecture.md")]
    mod architecture {}
    #[doc = include_str!("../../docs/benchmarks.md")]
    mod benchmarks {}
    #[doc = include_str!("../../docs/buffers.md")]
    mod buffers {}
    #[doc = include_str!("../../docs/buses.md")]
    mod buses {}
    #[doc = include_str!("../../docs/command.md")]
    mod command {}
    #[doc = include_str!("../../docs/contributing.md")]
    mod contributing {}
    #[doc = include_str!("../../docs/getting-started.md")]
    mod getting_started {}
    #[doc = include_str!("../../docs/migrating.md")]
    mod migrating {}
    #[doc = include_str!("../../docs/modules.md")]
    mod modules {}
    #[doc = include_str!("../../docs/screen.md")]
    mod screen {}
    #[doc = include_str!("../../docs/testing.md")]
    mod testing {}
    #[doc = include_str!("../../docs/text.md")]
    mod text {}
    #[doc = include_str!("../../docs/troubleshooting.md")]
    mod troubleshooting {}
    #[doc = include_str!("../../docs/wiring.md")]
    mod wiring {}
}
