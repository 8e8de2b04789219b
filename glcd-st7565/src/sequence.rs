//! Start-up, settings and power-off, as data.

use glcd_core::{Settings, units::Milliseconds};

use crate::{
    Command, Variant,
    command::{COLUMNS, ICON_PAGE, LINES, MAX_RATIO, UC1701_SLOPE},
    plan::Transfer,
    profile::Config,
};

const NOP: u8 = Command::Nop.opcode();

/// Ends whatever noise or a failed transfer began. The first NOP may be taken as the argument of a
/// half-sent command; the second ends test mode.
pub const RESYNCHRONISE: [u8; 3] = [NOP, NOP, Command::End.opcode()];

const OFF: u8 = Command::DisplayOn(false).opcode();

/// Begins start-up, in case reset is not connected. It does not end power save, since the
/// regulator's settings may still be junk.
pub const BLANK: [u8; 3] = [NOP, NOP, OFF];

/// Begins power-off.
pub const SLEEP: [u8; 4] = [NOP, NOP, OFF, Command::AllPointsOn(true).opcode()];

/// The highest volume that is safe at every ratio, on every variant.
const SAFE_VOLUME: u8 = 37;
const _: () = assert!(
    Variant::St7565R.allows(MAX_RATIO, SAFE_VOLUME)
        && Variant::Uc1701.allows(MAX_RATIO, SAFE_VOLUME)
);

/// Off with all points on is power save. Neither order ever flashes the glass.
const fn show(on: bool, asleep: bool) -> [u8; 2] {
    if on && !asleep {
        [
            Command::AllPointsOn(false).opcode(),
            Command::DisplayOn(true).opcode(),
        ]
    } else {
        [
            Command::DisplayOn(false).opcode(),
            Command::AllPointsOn(asleep).opcode(),
        ]
    }
}

/// The commands that set every register, in the order that start-up needs.
pub struct Registers([u8; 18]);

impl Registers {
    const VOLUME_ARGUMENT: usize = 14;

    #[inline(never)]
    pub fn new(config: &Config, settings: &Settings) -> Self {
        let Config { glass, power, .. } = config;
        let view = config.orientation(settings.mirror_x, settings.mirror_y);
        let [extra, extra_argument] = match glass.variant {
            Variant::Uc1701 => UC1701_SLOPE,
            variant if variant.has_booster_command() => Command::Booster(power.booster).pair(),
            _ => [NOP; 2],
        };
        let [volume, level] = Command::Volume(settings.contrast.min(power.max_volume)).pair();
        let [_, safe_level] = Command::Volume(power.volume.min(SAFE_VOLUME)).pair();
        let [nop, second_nop, end] = RESYNCHRONISE;
        let [first_show, second_show] = show(settings.on, settings.asleep);
        Self([
            nop,
            second_nop,
            end,
            Command::Bias(glass.bias).opcode(),
            Command::Segments(view.segments).opcode(),
            Command::Commons(view.commons).opcode(),
            Command::Inverted(settings.inverted).opcode(),
            Command::StartLine(view.start_line.wrapping_add(settings.start_line) % LINES).opcode(),
            extra,
            extra_argument,
            // Noise may have raised the ratio or the volume, so V0 is made safe before either is set.
            volume,
            safe_level,
            Command::ResistorRatio(power.ratio).opcode(),
            volume,
            level,
            power_control(power.supply as u8),
            first_show,
            second_show,
        ])
    }

    pub fn all(&self) -> &[u8] {
        &self.0
    }

    pub fn before_power(&self) -> &[u8] {
        let [commands @ .., _, _, _] = &self.0;
        commands
    }

    pub fn show(&self) -> &[u8] {
        self.0.last_chunk::<2>().map_or(&[], |commands| commands)
    }

    /// From the first command that differs to the last.
    #[inline(always)]
    pub fn since(&self, old: &Self) -> &[u8] {
        let mut end = self.0.len();
        while end > 0 && self.0.get(end - 1) == old.0.get(end - 1) {
            end -= 1;
        }
        let mut first = 0;
        while first < end && self.0.get(first) == old.0.get(first) {
            first += 1;
        }
        first -= usize::from(first == Self::VOLUME_ARGUMENT);
        self.0.get(first..end).unwrap_or_default()
    }
}

const fn power_control(circuits: u8) -> u8 {
    let (booster, regulator, follower) = (circuits & 4 != 0, circuits & 2 != 0, circuits & 1 != 0);
    Command::Power {
        booster,
        regulator,
        follower,
    }
    .opcode()
}

/// Whether reset is held, and for how long.
#[inline(always)]
pub fn reset_pulse(config: &Config) -> [(bool, Milliseconds); 2] {
    [
        (true, config.power.reset.low),
        (false, config.power.reset.settle),
    ]
}

/// The power control commands, each to be followed by the profile's wait.
#[inline(always)]
pub fn power_stages(config: &Config) -> impl Iterator<Item = u8> + use<> {
    let (supply, staged) = (config.power.supply as u8, config.power.stage.0 > 0);
    let still_off = (0..=2u8).rev();
    still_off.filter_map(move |off| {
        let circuits = supply >> off << off;
        (off == 0 || (staged && circuits != 0)).then(|| power_control(circuits))
    })
}

/// Zeroes RAM, from `first_page` to the icon row.
#[inline(always)]
pub fn clearing(first_page: u8) -> impl Iterator<Item = Transfer<'static>> {
    // Constants sit in RAM on AVR, so a page is cleared in pieces.
    const PIECES: u8 = 4;
    const PIECE: u8 = COLUMNS / PIECES;
    (first_page * PIECES..(ICON_PAGE + 1) * PIECES).map(|piece| Transfer {
        page: piece / PIECES,
        column: piece % PIECES * PIECE,
        bytes: &[0; PIECE as usize],
    })
}
