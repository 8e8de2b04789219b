//! Start-up, settings and power-off, as data.

use glcd_core::{Settings, units::Milliseconds};

use crate::{
    Command, Variant,
    command::{Batch, COLUMNS, ICON_PAGE, LINES, UC1701_SLOPE},
    plan::Transfer,
    profile::Config,
};

/// Constants sit in RAM on AVR, so a page is cleared in pieces.
const PIECES: u8 = 4;
const PIECE: u8 = COLUMNS / PIECES;
static ZEROS: [u8; PIECE as usize] = [0; PIECE as usize];

/// One step, for a blocking or an async sender. The commands in the batch go before it.
pub enum Step {
    /// Sets the reset line if that is given, then waits.
    Pause {
        reset_held: Option<bool>,
        wait: Milliseconds,
    },
    Write(Transfer<'static>),
}

#[derive(Clone, Copy)]
pub enum Sequence<'a> {
    /// The data sheet's order: reset; bias, ADC, COM; regulator; power; clear; only then on.
    Start(&'a Settings),
    /// Every register, with no reset and so no flicker.
    Restore {
        settings: &'a Settings,
        clear_icons: bool,
    },
    Change {
        new: &'a Settings,
        old: &'a Settings,
    },
    /// `in_reset` chips take no commands, and need none.
    PowerOff { in_reset: bool },
}

const REGISTERS: u8 = 2;
const POWER: u8 = 5;
const CLEAR: u8 = POWER + 1;
const CLEAR_ICONS: u8 = CLEAR + ICON_PAGE * PIECES;
const SHOW: u8 = CLEAR_ICONS + PIECES;

const fn wait(wait: Milliseconds) -> Step {
    Step::Pause {
        reset_held: None,
        wait,
    }
}

const fn reset(held: bool, wait: Milliseconds) -> Step {
    Step::Pause {
        reset_held: Some(held),
        wait,
    }
}

const NEXT: Step = wait(Milliseconds(0));

impl Sequence<'_> {
    /// Step `number`, counted from 0, with its commands added to `batch`.
    #[inline(always)]
    pub fn step(self, number: u8, config: &Config, batch: &mut Batch) -> Option<Step> {
        let (settings, old, cold, first_cleared) = match self {
            Self::Start(settings) => (settings, None, true, CLEAR),
            Self::Restore {
                settings,
                clear_icons: true,
            } => (settings, None, false, CLEAR_ICONS),
            Self::Restore { settings, .. } => (settings, None, false, SHOW),
            Self::Change { new, old } => (new, Some(old), false, SHOW),
            Self::PowerOff { in_reset } => {
                return (number == 0).then(|| power_off(config, in_reset, batch));
            }
        };
        Some(match number {
            0 if cold => reset(true, config.reset.low),
            1 if cold => reset(false, config.reset.settle),
            REGISTERS => {
                registers(config, settings, old, cold, batch);
                NEXT
            }
            3..=POWER if old.is_none() => {
                let stage = if cold { config.stage } else { Milliseconds(0) };
                let circuits = config.supply as u8 & 0b111 << (POWER - number);
                if number == POWER || (stage.0 > 0 && circuits != 0) {
                    batch.push(Command::Power {
                        booster: circuits & 0b100 != 0,
                        regulator: circuits & 0b010 != 0,
                        follower: circuits & 0b001 != 0,
                    });
                    wait(stage)
                } else {
                    NEXT
                }
            }
            SHOW => {
                if old.is_none_or(|old| (old.on, old.asleep) != (settings.on, settings.asleep)) {
                    show(settings.on, settings.asleep, batch);
                }
                NEXT
            }
            _ if number > SHOW => return None,
            _ if number >= first_cleared => Step::Write(Transfer {
                page: (number - CLEAR) / PIECES,
                column: (number - CLEAR) % PIECES * PIECE,
                bytes: &ZEROS,
            }),
            _ => NEXT,
        })
    }
}

/// Ends whatever noise or a failed transfer began: the NOP is the argument of a half-sent command
/// or else ends test mode.
#[inline(always)]
pub fn resynchronise(batch: &mut Batch) {
    batch.push(Command::Nop);
    batch.push(Command::End);
}

#[inline(always)]
fn registers(
    config: &Config,
    new: &Settings,
    old: Option<&Settings>,
    cold: bool,
    batch: &mut Batch,
) {
    macro_rules! changed {
        ($($field:ident),*) => { old.is_none_or(|old| $(old.$field != new.$field)||*) };
    }
    if old.is_none() {
        resynchronise(batch);
        if cold {
            // Reset may not be connected.
            show(false, false, batch);
        }
        batch.push(Command::Bias(config.bias));
    }
    let view = config
        .orientation
        .mirrored(config.width, new.mirror_x, new.mirror_y);
    if changed!(mirror_x, mirror_y) {
        batch.push(Command::Segments(view.segments));
        batch.push(Command::Commons(view.commons));
    }
    if changed!(inverted) {
        batch.push(Command::Inverted(new.inverted));
    }
    if changed!(mirror_y, start_line) {
        batch.push(Command::StartLine(
            view.start_line.wrapping_add(new.start_line) % LINES,
        ));
    }
    if old.is_none() {
        if config.variant.has_booster_command() {
            batch.push(Command::Booster(config.booster));
        } else if config.variant == Variant::Uc1701 {
            UC1701_SLOPE
                .into_iter()
                .for_each(|byte| batch.push_byte(byte));
        }
        batch.push(Command::ResistorRatio(config.ratio));
    }
    if changed!(contrast) {
        batch.push(Command::Volume(new.contrast.min(config.max_volume)));
    }
}

/// Off with all points on is power save. Neither order ever flashes the glass.
fn show(on: bool, asleep: bool, batch: &mut Batch) {
    if on && !asleep {
        batch.push(Command::AllPointsOn(false));
        batch.push(Command::DisplayOn(true));
    } else {
        batch.push(Command::DisplayOn(false));
        batch.push(Command::AllPointsOn(asleep));
    }
}

fn power_off(config: &Config, in_reset: bool, batch: &mut Batch) -> Step {
    if !in_reset {
        batch.push(Command::Nop);
        show(false, true, batch);
    }
    reset(true, config.variant.drain_time())
}
