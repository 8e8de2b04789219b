//! The learnt profile's own start-up, set beside the firmware's in the learnt module's model.

use glcd_core::driver::Steps;
use glcd_core::module::Entry;
use glcd_core::units::Nanoseconds;
use glcd_core::{Settings, bus};
use glcd_sim::{Cycle, Glass, Lcd, Module, Register, Time};

use super::traffic::{Event, Traffic};

/// A register that the profile's start-up leaves otherwise than the firmware does.
#[derive(Clone, Debug)]
pub struct Mismatch {
    pub register: String,
    pub firmware: u32,
    pub profile: u32,
}

impl Steps for Traffic {
    fn write(&mut self, register: bus::Register, bytes: &[u8]) {
        let cycle = if register == bus::Register::Command {
            Cycle::Command
        } else {
            Cycle::Write
        };
        self.events.extend(
            bytes
                .iter()
                .map(|&byte| (Time::ZERO, Event::Cycle(0, cycle(byte)))),
        );
    }

    fn wait(&mut self, _: Nanoseconds) {}

    fn set_reset(&mut self, held: bool) {
        self.events.push((
            Time::ZERO,
            if held { Event::Reset } else { Event::Released },
        ));
    }

    fn has_reset(&self) -> bool {
        true
    }
}

/// What the driver sends to start the module and turn it on.
pub fn start_up(profile: Entry) -> Traffic {
    let (controller, mut traffic) = (profile.controller(), Traffic::default());
    let mut on = Settings::DEFAULT;
    on.contrast = controller
        .capabilities()
        .contrast
        .map_or(0, |contrast| contrast.default);
    let mut blank = on;
    blank.on = false;
    controller.start(&blank, &mut traffic);
    traffic.write(bus::Register::Command, controller.extra_commands());
    controller.configure(&on, Some(&blank), &mut traffic);
    traffic
}

/// The module, cleared, after `events`.
pub fn play(module: &Module, events: &[(Time, Event)], has_start_up: bool) -> Lcd {
    let mut lcd = Lcd::recorded(module.clone(), Time::ZERO);
    lcd.assume_started();
    if has_start_up {
        lcd.model_mut().reset();
    }
    for &(_, event) in events {
        match event {
            Event::Reset => lcd.model_mut().reset(),
            Event::Cycle(chip, cycle) if usize::from(chip) < module.chips() => {
                drop(lcd.feed(chip.into(), cycle))
            }
            _ => {}
        }
    }
    lcd
}

/// Every register but the address that differs, and the drive voltage if that does.
pub fn compare(firmware: &Lcd, module: &Module, profile: Entry) -> Vec<Mismatch> {
    let own = play(module, &start_up(profile).events, true);
    let mut registers = own.registers();
    registers.retain(|register| !matches!(register, Register::Page | Register::Column));
    let values = registers.into_iter().map(|register| {
        let [firmware, profile] =
            [firmware, &own].map(|lcd| lcd.model().register(0, register).into());
        Mismatch {
            register: name(register),
            firmware,
            profile,
        }
    });
    let voltage = firmware
        .v0()
        .zip(own.v0())
        .map(|(firmware, profile)| Mismatch {
            register: "V0 in mV".into(),
            firmware: firmware.0.into(),
            profile: profile.0.into(),
        });
    values
        .chain(voltage)
        .filter(|value| value.firmware != value.profile)
        .collect()
}

/// Such as `start line`.
fn name(register: Register) -> String {
    if let Register::Own(name) = register {
        return name.into();
    }
    let spaced = format!("{register:?}")
        .chars()
        .flat_map(|c| c.is_uppercase().then_some(' ').into_iter().chain([c]))
        .collect::<String>();
    spaced.trim().to_lowercase()
}

/// What the glass shows, or would if the display were on.
pub fn picture(lcd: &mut Lcd) -> Glass {
    let registers = lcd.registers();
    for chip in 0..lcd.module().chips() {
        for (register, value) in [
            (Register::DisplayOn, 1),
            (Register::SleepMode, 0),
            (Register::TestMode, 0),
        ] {
            if registers.contains(&register) {
                lcd.model_mut().set_register(chip, register, value);
            }
        }
    }
    let (glass, (width, height)) = (lcd.glass(), lcd.module().size());
    Glass::from_fn(width, height, |x, y| glass.dot(x, y))
}
