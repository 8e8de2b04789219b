//! The KS0108 and ST7565 drivers keep the whole contract, on every bus.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal_bus::spi::{ExclusiveDevice, RcDevice};
use glcd::bus::{Absent, Grounded, Hc595, M6800Pins, Parallel, Spi, SpiPins};
use glcd::module::ExtraCommands;
use glcd::prelude::*;
use glcd::st7565::{St7565Profile, St7565Spec, Variant};
use glcd::{BacklightPwm, Backlit};
use glcd_sim::conformance::{Coverage, Suite, Violation};
use glcd_sim::{Interface, Level, Module, Wire};

use glcd_rig::{NARROW_COG, NARROW_PAIR, Wiring};

type Verdict = Result<Coverage, Violation>;

fn check(case: fn(usize) -> Verdict, upsets: usize) {
    let coverage = case(upsets).unwrap();
    assert!(coverage.upsets_tried >= upsets.min(coverage.upsets_possible).max(1));
}

/// Makes two tests of each function. Its argument is the most upsets to try in a call, and the
/// table has that for the slow one.
macro_rules! quick_and_soak {
    ($($case:ident: $soak:expr,)*) => {
        mod quick {$(
            #[test]
            fn $case() {
                super::check(super::$case, 8);
            }
        )*}

        mod soak {$(
            #[test]
            #[ignore = "slow: run it with --release"]
            fn $case() {
                super::check(super::$case, $soak);
            }
        )*}
    };
}

quick_and_soak! {
    ks0108_at_full_size: 128,
    ks0108_on_a_port: usize::MAX,
    ks0108_on_the_fewest_pins: 512,
    ks0108_polled: 512,
    ks0108_with_three_coded_chips: 32,
    ks0108_on_shift_registers: 512,
    ks0108_on_an_mcp23017: 512,
    st7565r_at_full_size: 128,
    st7565r_on_spi: usize::MAX,
    st7565r_with_no_reset_wire: 512,
    st7565r_on_a_shared_spi_bus: 512,
    st7565r_on_an_exclusive_spi_device: 512,
    st7565r_on_the_6800_bus: 512,
    st7565r_on_the_8080_bus: 512,
    st7565r_with_icons_and_a_backlight: 512,
    st7565_and_st7565p: 128,
    st7567_on_spi: 128,
    st7567s_and_st7567a_on_i2c: 128,
    uc1701_with_extra_commands: 128,
}

fn pair(upsets: usize) -> Suite {
    Suite::new(NARROW_PAIR)
        .with_upsets(upsets)
        .with_slice_bytes(16)
}

fn ks0108_at_full_size(upsets: usize) -> Verdict {
    let profile = &profiles::GDM12864A;
    let suite = Suite::new(profile).with_upsets(upsets).with_slice_bytes(16);
    suite.run(|sim| Ks0108::new(profile, sim.parallel()))
}

fn ks0108_on_a_port(upsets: usize) -> Verdict {
    let profile = &NARROW_PAIR
        .named("EXTRA")
        .with_extra_commands(&ExtraCommands(&[0xB9, 0x45]))
        .checked();
    Suite::new(profile)
        .with_upsets(upsets)
        .run(|sim| Ks0108::new(profile, sim.parallel()))
}

fn ks0108_on_the_fewest_pins(upsets: usize) -> Verdict {
    pair(upsets).run(|sim| {
        sim.tie(Wire::Rw, Level::Low);
        sim.tie(Wire::Rst, Level::High);
        let M6800Pins {
            data,
            rs,
            e,
            cs1,
            cs2,
            ..
        } = sim.m6800_pins(sim.data_pins());
        let (rw, cs3, cs4, reset) = (Grounded, Absent, Absent, Absent);
        let pins = M6800Pins {
            data,
            rs,
            rw,
            e,
            cs1,
            cs2,
            cs3,
            cs4,
            reset,
        };
        Ks0108::new(NARROW_PAIR, Parallel::write_only(pins, sim.delay()))
    })
}

fn ks0108_polled(upsets: usize) -> Verdict {
    pair(upsets).run(|sim| Ks0108::new(NARROW_PAIR, sim.readable_parallel()))
}

fn ks0108_with_three_coded_chips(upsets: usize) -> Verdict {
    let profile = &profiles::LM19264A;
    Suite::new(profile)
        .with_upsets(upsets / 2)
        .run(|sim| Ks0108::new(profile, sim.parallel()))
}

fn ks0108_on_shift_registers(upsets: usize) -> Verdict {
    pair(upsets).with_garbling_bus().run(|sim| {
        let bus = Hc595::new(
            sim.spi_74hc595(Wiring::SPI_CLOCK),
            Wiring::SPI_CLOCK,
            sim.delay(),
        );
        Ks0108::new(NARROW_PAIR, bus)
    })
}

fn ks0108_on_an_mcp23017(upsets: usize) -> Verdict {
    pair(upsets).run(|sim| Ks0108::new(NARROW_PAIR, Wiring::mcp23017(sim)))
}

fn strapped(profile: &St7565Profile, interface: Interface, upsets: usize) -> Suite {
    let module = Module::from(profile)
        .with_interface(interface)
        .with_start_line_kept_on_reset();
    Suite::new(module).with_upsets(upsets).with_slice_bytes(16)
}

fn on_spi(profile: &St7565Profile, upsets: usize) -> Verdict {
    strapped(profile, Interface::Spi, upsets).run(|sim| St7565::new(profile, sim.spi()))
}

fn st7565r_at_full_size(upsets: usize) -> Verdict {
    on_spi(&profiles::EA_DOGM128, upsets)
}

fn st7565r_on_spi(upsets: usize) -> Verdict {
    on_spi(NARROW_COG, upsets)
}

fn st7565r_with_no_reset_wire(upsets: usize) -> Verdict {
    strapped(NARROW_COG, Interface::Spi, upsets).run(|sim| {
        sim.tie(Wire::Rst, Level::High);
        let pins = SpiPins {
            a0: sim.pin(Wire::A0),
            reset: Absent,
        };
        St7565::new(
            NARROW_COG,
            Spi::new(sim.spi_device(Wiring::SPI_CLOCK), pins, sim.delay()),
        )
    })
}

fn st7565r_on_a_shared_spi_bus(upsets: usize) -> Verdict {
    strapped(NARROW_COG, Interface::Spi, upsets).run_blocking(|sim| {
        let bus = Rc::new(RefCell::new(sim.spi_bus(Wiring::SPI_CLOCK)));
        let device = RcDevice::new(bus, sim.pin(Wire::Cs), sim.delay()).unwrap();
        St7565::new(NARROW_COG, Spi::new(device, sim.spi_pins(), sim.delay()))
    })
}

fn st7565r_on_an_exclusive_spi_device(upsets: usize) -> Verdict {
    strapped(NARROW_COG, Interface::Spi, upsets).run(|sim| {
        let device = ExclusiveDevice::new(
            sim.spi_bus(Wiring::SPI_CLOCK),
            sim.pin(Wire::Cs),
            sim.delay(),
        );
        St7565::new(
            NARROW_COG,
            Spi::new(device.unwrap(), sim.spi_pins(), sim.delay()),
        )
    })
}

fn st7565r_on_the_6800_bus(upsets: usize) -> Verdict {
    strapped(NARROW_COG, Interface::M6800, upsets)
        .run(|sim| St7565::new(NARROW_COG, sim.readable_parallel()))
}

fn st7565r_on_the_8080_bus(upsets: usize) -> Verdict {
    strapped(NARROW_COG, Interface::I8080, upsets).run(|sim| {
        let bus = Parallel::write_only(sim.i8080_pins(sim.port()), sim.delay());
        St7565::new(NARROW_COG, bus)
    })
}

fn st7565r_with_icons_and_a_backlight(upsets: usize) -> Verdict {
    strapped(NARROW_COG, Interface::Spi, upsets).run(|sim| {
        let mut lcd = St7565::new(NARROW_COG, sim.spi()).with_icons();
        lcd.set_icon(5, true).unwrap();
        Backlit::new(lcd, BacklightPwm::ActiveHigh(sim.backlight()))
    })
}

fn narrow(variant: Variant) -> St7565Profile {
    St7565Spec::new(NARROW_COG.module, variant)
        .with_orientation(NARROW_COG.orientation)
        .checked()
}

fn st7565_and_st7565p(upsets: usize) -> Verdict {
    on_spi(&narrow(Variant::St7565), upsets / 2)?;
    on_spi(&narrow(Variant::St7565P), upsets / 2)
}

fn st7567_on_spi(upsets: usize) -> Verdict {
    on_spi(&narrow(Variant::St7567), upsets)
}

fn st7567s_and_st7567a_on_i2c(upsets: usize) -> Verdict {
    let on_i2c = |variant| {
        let spec = narrow(variant).spec().with_interfaces(&[Interface::I2c]);
        let profile = &spec.with_i2c_address(0x3F).checked();
        strapped(profile, Interface::I2c, upsets / 2).run(|sim| St7565::new(profile, sim.i2c_bus()))
    };
    on_i2c(Variant::St7567S)?;
    on_i2c(Variant::St7567A)
}

fn uc1701_with_extra_commands(upsets: usize) -> Verdict {
    let spec = narrow(Variant::Uc1701)
        .spec()
        .with_extra_commands(&ExtraCommands(&[0xFA, 0x13]));
    on_spi(&spec.checked(), upsets)
}
