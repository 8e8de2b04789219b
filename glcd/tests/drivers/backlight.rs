//! A backlight on a pin or a PWM channel.

use glcd::prelude::*;
use glcd::units::Percent;
use glcd::{Backlight, BacklightPin, BacklightPwm, Backlit, BacklitError, Error, Quantity};
use glcd_sim::Sim;
use glcd_sim::hal::{self, Strike};

use glcd_rig::{Step::*, *};

fn backlit<L>(profile: profiles::Entry, light: fn(hal::Backlight) -> L) -> Rig<Full>
where
    L: Backlight<Error = hal::Error> + 'static,
{
    let sim = Sim::new(simulated(profile));
    let lcd = Backlit::new(connect(profile, &sim), light(sim.backlight()));
    Rig::with_driver(erase(lcd), &sim)
}

#[test]
fn the_light_goes_out_for_sleep_and_power_off_and_comes_back_as_it_was() {
    for profile in BOTH {
        let mut rig = backlit(profile, BacklightPwm::ActiveHigh);
        rig.screen.set_backlight(Percent(25)).unwrap();
        assert_eq!(rig.sim.lcd().backlight().0, 0);
        for (step, brightness) in [
            (Init, 25),
            (Sleep, 0),
            (Refresh, 0),
            (Wake, 25),
            (On(false), 25),
            (PowerOff, 0),
            (Init, 25),
        ] {
            rig.run([step]);
            assert_eq!(rig.sim.lcd().backlight().0, brightness, "{step:?}");
        }
    }
}

#[test]
fn pins_switch_and_pwm_dims_at_either_polarity() {
    let cog = COG.into();
    for (rig, time_high) in [
        (backlit(cog, BacklightPin::ActiveHigh), [0, 100, 100]),
        (backlit(cog, BacklightPin::ActiveLow), [100, 0, 0]),
        (backlit(cog, BacklightPwm::ActiveHigh), [0, 25, 100]),
        (backlit(cog, BacklightPwm::ActiveLow), [100, 75, 0]),
    ] {
        let mut rig = rig.started();
        let measured = [0, 25, 100].map(|percent| {
            rig.screen.set_backlight(Percent(percent)).unwrap();
            rig.sim.lcd().backlight().0
        });
        assert_eq!(measured, time_high);
        assert_eq!(
            rig.screen.set_backlight(Percent(101)),
            over(Quantity::Brightness, 101, 100)
        );
    }
}

#[test]
fn a_failed_light_is_named_and_does_not_stop_power_off() {
    let sim = Sim::new(XRDG);
    let lcd = Backlit::new(
        St7565::new(XRDG, sim.spi()),
        BacklightPin::ActiveHigh(sim.backlight()),
    );
    let mut screen = Screen::new(lcd, Full::new());
    screen.init().unwrap();
    sim.fail_operation(0, Strike::Before);
    assert_eq!(
        screen.power_off(),
        Err(Error::Hal(BacklitError::Backlight(hal::Error::Injected(0))))
    );
    sim.lcd().power_cycle();
    sim.assert_clean();
}
