//! Start-up on a board that is still in its own reset.

use glcd::bus::{Interface, SoftI2c};
use glcd::prelude::*;
use glcd::profiles::{self, Board, SSD1306_128X64, ST7567S_128X64};
use glcd::ssd1306::Ssd1306Profile;
use glcd::units::Nanoseconds;
use glcd_rig::{connect_async, simulated, start_async};
use glcd_sim::{Fault, Module, Sim, Time, Wire};

use crate::support::*;

fn cold(module: Module, milliseconds: u64) -> Sim {
    let sim = Sim::new(module);
    let time = Time::from_ms(milliseconds);
    sim.lcd().inject(Fault::SlowPowerUp(time));
    sim
}

/// From power to the first byte that the module took.
fn first_byte_at(sim: &Sim, start: impl FnOnce()) -> Time {
    sim.lcd().start_log();
    start();
    sim.lcd().take_log()[0].at
}

#[test]
fn every_oled_and_every_module_on_i2c_may_be_deaf_for_300_ms() {
    for entry in profiles::ALL.iter() {
        for &interface in entry.interfaces() {
            let is_oled_on_spi = entry.family() == "ssd1306" && interface == Interface::Spi;
            if interface != Interface::I2c && !is_oled_on_spi {
                continue;
            }
            for form in FORMS {
                let module = simulated(entry).with_interface(interface);
                let sim = cold(module.without_reset_wire(), 300);
                form.assert_drives(connect_async(entry, &sim), &sim);
            }
        }
    }
}

#[test]
fn i2c_waits_only_until_the_module_answers() {
    let part = profiles::named("SSD1306-128X64").unwrap();
    for (form, deaf) in FORMS.into_iter().flat_map(|form| [(form, 0), (form, 120)]) {
        let starts: [&dyn Fn(&Sim); 4] = [
            &|sim| form.assert_drives(Ssd1306::new(&SSD1306_128X64, sim.i2c_bus()), sim),
            &|sim| form.assert_drives(Ssd1306::new(&SSD1306_128X64, &mut sim.i2c_bus()), sim),
            &|sim| {
                let bus = sim.i2c_bus().with_reset(sim.pin(Wire::Rst));
                form.assert_drives(Ssd1306::new(&SSD1306_128X64, bus), sim);
            },
            &|sim| {
                let mut board = Board::new().with_i2c(sim.i2c_bus());
                form.assert_drives(board.connect(part).unwrap(), sim);
            },
        ];
        for (way, start) in starts.into_iter().enumerate() {
            let sim = cold(Module::from(&SSD1306_128X64), deaf);
            let at = first_byte_at(&sim, || start(&sim));
            assert!(at < Time::from_ms(deaf + 6), "{form:?}, way {way}: {at}");
        }
    }
}

#[test]
fn where_nothing_acknowledges_the_profile_sets_the_wait() {
    const QUICK: Ssd1306Profile = SSD1306_128X64
        .named("QUICK")
        .with_power_up(Nanoseconds::from_ms(20))
        .checked();
    for form in FORMS {
        for (profile, wait) in [(&SSD1306_128X64, 300), (&QUICK, 20)] {
            let range = Time::from_ms(wait)..Time::from_ms(wait + 3);

            let sim = cold(Module::from(profile).with_interface(Interface::Spi), wait);
            let oled = Ssd1306::new(profile, sim.spi());
            assert!(range.contains(&first_byte_at(&sim, || form.assert_drives(oled, &sim))));

            let sim = cold(Module::from(profile), wait);
            let [scl, sda] = [Wire::Scl, Wire::Sda].map(|wire| sim.open_drain_pin(wire));
            let oled = Ssd1306::new(profile, SoftI2c::new(scl, sda, sim.delay()));
            assert!(range.contains(&first_byte_at(&sim, || form.assert_drives(oled, &sim))));
        }
    }
}

#[test]
fn only_init_waits_for_a_missing_module_and_it_does_so_every_time() {
    for form in FORMS {
        for entry in [SSD1306_128X64.entry(), ST7567S_128X64.entry()] {
            let (sim, mut screen) = start_async::<FullFrame<128, 8>>(entry);
            sim.lcd().inject(Fault::DeadChip(0));
            let Ok(()) = screen.clear(BinaryColor::On);
            for (is_init, least, most) in [(false, 0, 1), (true, 300, 310), (false, 0, 1)] {
                let before = sim.counters();
                let outcome = match is_init {
                    true => form.init(&mut screen),
                    false => form.flush(&mut screen),
                };
                let (error, taken) = (outcome.unwrap_err(), (sim.counters() - before).elapsed);
                assert!((Time::from_ms(least)..Time::from_ms(most)).contains(&taken));
                let message = error.to_string();
                assert!(!is_init || message.contains("no acknowledge at I2C address 0x3"));
            }

            // Plugged in again.
            sim.lcd().repair();
            sim.lcd().power_cycle();
            sim.lcd().inject(Fault::SlowPowerUp(Time::from_ms(300)));
            form.init(&mut screen).unwrap();
            assert!(sim.glass().dot(127, 63));
        }
    }
}
