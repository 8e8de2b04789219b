//! Start-up, settings and power-off, as steps for a blocking or an async bus.

use super::Controller;
use crate::{Settings, bus::Register, module::ResetTiming, units::Nanoseconds};

/// Where a [`Controller`] puts the steps of a sequence. Each goes to every chip.
///
/// No step can fail: after a bus error the sender skips the rest, and reports it. Bytes are copied
/// to RAM before the bus sees them, so they may be constants. Writes are skipped while reset is held.
///
/// ```
/// use glcd_core::{driver::Steps, units::Milliseconds};
///
/// fn wake_and_clear(steps: &mut dyn Steps) {
///     steps.commands(&[0x2f]);
///     steps.wait(Milliseconds(50).into());
///     steps.zeros(132);
/// }
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let mut lcd = glcd::driver::Driver::new(profiles::EA_DOGM128.controller(), sim.spi());
/// # lcd.send_steps(wake_and_clear).unwrap();
/// # assert!(sim.counters().serial_bytes > 132);
/// ```
pub trait Steps {
    /// Must write commands, or bytes of RAM.
    fn write(&mut self, register: Register, bytes: &[u8]);

    /// Writes `count` zeros to RAM.
    fn zeros(&mut self, count: usize) {
        for sent in (0..count).step_by(PIECE) {
            let zeros = [0; PIECE];
            self.write(Register::Data, zeros.get(..count - sent).unwrap_or(&zeros));
        }
    }

    /// Writes commands to a chip whose status may not be readable yet. Each waits out the
    /// [busy time](super::Protocol::busy), even on a bus that could poll.
    fn write_unpolled(&mut self, commands: &[u8]) {
        self.write(Register::Command, commands);
    }

    /// Replaces [`Protocol::ready_flags`](super::Protocol::ready_flags) for the rest of this sequence.
    fn set_ready_flags(&mut self, _flags: u8) {}

    /// Must wait at least `time`.
    fn wait(&mut self, time: Nanoseconds);

    /// Must hold the chips in reset or let them go, if reset is connected.
    fn set_reset(&mut self, held: bool);

    /// Whether reset is connected.
    fn has_reset(&self) -> bool;
}

impl dyn Steps + '_ {
    /// Writes commands, with their arguments.
    #[inline]
    pub fn commands(&mut self, bytes: &[u8]) {
        self.write(Register::Command, bytes);
    }

    /// Writes to RAM.
    #[inline]
    pub fn data(&mut self, bytes: &[u8]) {
        self.write(Register::Data, bytes);
    }

    /// Pulses reset, and waits for the chips to come out of it.
    #[inline]
    pub fn reset(&mut self, timing: ResetTiming) {
        self.set_reset(true);
        self.wait(timing.low.into());
        self.set_reset(false);
        self.wait(timing.settle.into());
    }
}

/// How many bytes of a write go to the bus at once.
pub const PIECE: usize = 32;

/// Copies the next bytes over the start of `piece`. Not by `memcpy`, which is large on small cores.
#[inline]
pub fn fill_piece(piece: &mut [u8; PIECE], bytes: &mut core::slice::Iter<'_, u8>) {
    for (slot, byte) in piece.iter_mut().zip(bytes) {
        *slot = *byte;
    }
}

/// The settings that hold until RAM is clear.
#[inline]
pub fn blank(settings: &Settings) -> Settings {
    Settings {
        on: false,
        asleep: false,
        ..*settings
    }
}

#[inline]
pub fn start(
    controller: &impl Controller,
    blank: &Settings,
    power_up: Nanoseconds,
    steps: &mut dyn Steps,
) {
    if power_up.0 > 0 {
        steps.wait(power_up);
    }
    controller.start(blank, steps);
    if let extra @ [_, ..] = controller.extra_commands() {
        steps.commands(extra);
    }
}

#[inline]
pub fn configure(
    controller: &impl Controller,
    settings: &Settings,
    previous: Option<&Settings>,
    steps: &mut dyn Steps,
) {
    controller.configure(settings, previous, steps);
    if previous.is_none() {
        let extra = controller.extra_commands();
        steps.commands(extra);
        if settings.asleep && !extra.is_empty() {
            controller.sleep_again(steps);
        }
    }
}

pub fn resume(controller: &impl Controller, settings: &Settings, steps: &mut dyn Steps) {
    steps.set_reset(false);
    configure(controller, settings, None, steps);
}

/// How long power-off holds reset, or `None` if it does not.
pub fn power_off_reset(controller: &impl Controller) -> Option<Nanoseconds> {
    struct Stopwatch(Option<Nanoseconds>);

    impl Steps for Stopwatch {
        fn write(&mut self, _: Register, _: &[u8]) {}

        fn wait(&mut self, time: Nanoseconds) {
            self.0 = self
                .0
                .map(|held| Nanoseconds(held.0.saturating_add(time.0)));
        }

        fn set_reset(&mut self, held: bool) {
            self.0 = held.then_some(Nanoseconds(0));
        }

        fn has_reset(&self) -> bool {
            true
        }
    }

    let mut stopwatch = Stopwatch(None);
    controller.power_off(&mut stopwatch);
    stopwatch.0
}
