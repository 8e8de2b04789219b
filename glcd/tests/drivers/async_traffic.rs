//! The async path puts the same traffic on the bus as the blocking one.

use glcd::prelude::*;
use glcd::profiles::{ADAFRUIT_250, Buses, Profile};
use glcd::st7565::Command;
use glcd::units::{Millivolts, Percent};
use glcd::{AsyncPageDisplay, BacklightPwm, Backlit};
use glcd_sim::hal::block_on;
use glcd_sim::{Glass, Module, Sim};

use crate::support::*;

trait Twin: PageDisplay + AsyncPageDisplay {}

impl<D: PageDisplay + AsyncPageDisplay> Twin for D {}

/// Runs one script through the blocking methods, or through their `_async` twins.
macro_rules! script {
    ($screen:ident, $finish:expr, $init:ident $flush:ident $render:ident $refresh:ident $on:ident
        $sleep:ident $wake:ident $contrast:ident $voltage:ident $backlight:ident $power_off:ident) => {{
        let mut outcomes = vec![$finish($screen.$init())];
        outcomes.push($finish(
            $screen.$render(|canvas| Shape::Application.draw(canvas)),
        ));
        $screen.scroll(5);
        $screen.set_inverted(true);
        outcomes.push($finish($screen.$flush()));
        $screen.set_rotation(Rotation::Deg180);
        Shape::TestPicture.draw(&mut $screen).unwrap();
        outcomes.extend([
            $finish($screen.$flush()),
            $finish($screen.$contrast(20)),
            $finish($screen.$voltage(Millivolts(9000))),
            $finish($screen.$backlight(Percent(40))),
            $finish($screen.$on(false)),
            $finish($screen.$sleep()),
            $finish($screen.$refresh()),
            $finish($screen.$wake()),
            $finish($screen.$power_off()),
        ]);
        format!("{outcomes:?}")
    }};
}

fn assert_same_traffic<D: Twin>(module: impl Into<Module> + Copy, connect: impl Fn(&Sim) -> D) {
    let [blocking, awaited] = [false, true].map(|awaited| {
        let sim = Sim::new(module);
        sim.lcd().start_log();
        let mut screen = Screen::new(connect(&sim), Exact::new());
        let outcomes = if awaited {
            script!(screen, block_on, init_async flush_async render_async refresh_async
                set_display_on_async sleep_async wake_async set_contrast_async set_lcd_voltage_async
                set_backlight_async power_off_async)
        } else {
            script!(screen, std::convert::identity, init flush render refresh set_display_on sleep wake
                set_contrast set_lcd_voltage set_backlight power_off)
        };
        sim.lcd().power_cycle();
        sim.assert_clean();
        let log = sim.lcd().take_log();
        let cycles: Vec<_> = log.iter().map(|access| (access.chip, access.cycle)).collect();
        (outcomes, sim.counters().serial_bytes, cycles)
    });
    assert!(blocking.2.len() > 3 * 1024);
    assert_eq!(blocking, awaited);
}

#[test]
fn async_and_blocking_put_the_same_bytes_on_each_bus() {
    assert_same_traffic(PAIR, |sim| Ks0108::new(PAIR, Wiring::hc595(sim)));
    assert_same_traffic(PAIR, |sim| Ks0108::new(PAIR, Wiring::mcp23017(sim)));
    assert_same_traffic(&ADAFRUIT_250, |sim| St7565::new(&ADAFRUIT_250, sim.spi()));
    assert_same_traffic(XRDG, |sim| {
        let mut lcd = St7565::new(XRDG, sim.spi()).with_icons();
        lcd.set_icon(5, true).unwrap();
        Backlit::new(lcd, BacklightPwm::ActiveHigh(sim.backlight()))
    });
    for profile in BOTH {
        assert_same_traffic(profile, |sim| {
            let mut buses = Buses::new()
                .with_ks0108(Wiring::mcp23017(sim))
                .with_st7565(sim.spi());
            Profile::connect(profile, &mut buses).unwrap()
        });
    }
}

#[test]
fn a_frame_goes_out_in_long_transfers() {
    fn bytes_per_transfer(sim: &Sim, lcd: impl AsyncPageDisplay) -> u64 {
        let mut screen = Screen::new(lcd, Paged::new());
        block_on(screen.init_async()).unwrap();
        let before = sim.counters();
        block_on(screen.render_async(|canvas| Shape::Dots(1).draw(canvas))).unwrap();
        sim.assert_shows(&Shape::Dots(1).upright(128, 64));
        let cost = sim.counters() - before;
        cost.serial_bytes / cost.transfers
    }
    let (pair, cog) = (Sim::new(PAIR), Sim::new(XRDG));
    // A page of 128 bytes after three of address.
    assert_eq!(bytes_per_transfer(&cog, St7565::new(XRDG, cog.spi())), 65);
    assert!(bytes_per_transfer(&pair, Ks0108::new(PAIR, Wiring::mcp23017(&pair))) > 100);
}

#[test]
fn commands_and_ram_can_be_sent_async() {
    let sim = Sim::new(XRDG);
    let mut screen = Screen::new(St7565::new(XRDG, sim.spi()), Full::new());
    block_on(screen.init_async()).unwrap();
    block_on(screen.display_mut().write_ram_async(0, 1, &[0b01, 0b10])).unwrap();
    block_on(screen.display_mut().send_async(Command::Inverted(true))).unwrap();
    assert_eq!(sim.glass().crop(0, 0, 4, 2), Glass::from_art("#.## ##.#"));
    sim.assert_clean();
}
