//! The commands that set the chip's registers.

use glcd_core::Settings;

use crate::{
    BiasSetting, Booster, Command, Direction, Variant,
    command::{LEAVE_EXTENSION, MAX_RATIO},
    config::{
        BIAS_COARSE, BOOSTER, CIRCUITS_OFF, COMMONS_REVERSED, Config, RATIO, SEGMENTS_REVERSED,
    },
};

const NOP: u8 = Command::Nop.opcode();

/// Ends whatever noise or a failed transfer began. The first NOP may be taken as the argument of a
/// half-sent command. The next byte ends test mode, or the extension set that the ST7567A has instead.
#[inline]
pub fn resynchronise<I>(config: &Config<I>) -> [u8; 3] {
    [
        NOP,
        leave_mode(config.is(Variant::St7567A)),
        Command::End.opcode(),
    ]
}

/// The ST7567A's look-alikes lack `FE`. So start-up and power-off send it only if the profile uses the
/// extension set, and otherwise only recovery does.
#[inline]
fn leave_mode(may_be_in_extension: bool) -> u8 {
    if may_be_in_extension {
        LEAVE_EXTENSION
    } else {
        NOP
    }
}

const SEGMENTS_NORMAL: u8 = Command::Segments(Direction::Normal).opcode();
const COMMONS_NORMAL: u8 = Command::Commons(Direction::Normal).opcode();
const OFF: u8 = Command::DisplayOn(false).opcode();

/// Begins start-up, in case reset is not connected. It does not end power save, since the
/// regulator's settings may still be junk.
pub const BLANK: [u8; 3] = [NOP, NOP, OFF];

/// Begins power-off.
#[inline]
pub fn shut_down<I>(config: &Config<I>) -> [u8; 4] {
    [
        NOP,
        leave_mode(config.uses_extension()),
        OFF,
        Command::AllPointsOn(true).opcode(),
    ]
}

/// The highest volume that is safe at every ratio, on every variant.
const SAFE_VOLUME: u8 = 37;
const _: () = assert!(
    Variant::St7565R.allows(MAX_RATIO, SAFE_VOLUME)
        && Variant::Uc1701.allows(MAX_RATIO, SAFE_VOLUME)
);

/// Off with all points on is power save. Neither order ever flashes the glass.
const fn show(on: bool, asleep: bool) -> (u8, u8) {
    let all_points = Command::AllPointsOn(false).opcode() | asleep as u8;
    if on & !asleep {
        (all_points, Command::DisplayOn(true).opcode())
    } else {
        (OFF, all_points)
    }
}

/// The commands that set every register, in the order that start-up needs.
pub struct Registers([u8; 18]);

impl Registers {
    const VOLUME_ARGUMENT: usize = 14;

    #[inline(never)]
    pub fn new<I>(config: &Config<I>, settings: &Settings) -> Self {
        let reversed = |field, mirrored| config.get(field) ^ u8::from(mirrored);
        let bias = match config.get(BIAS_COARSE) {
            0 => BiasSetting::Fine,
            _ => BiasSetting::Coarse,
        };
        let [booster, _] = Command::Booster(Booster::UpTo4).pair();
        let [extra, extra_argument] = if config.is(Variant::St7565) || config.is(Variant::St7565P) {
            [NOP; 2]
        } else {
            // The UC1701 ignores it, and panels that are sold as one often have an ST7567.
            [booster, config.get(BOOSTER)]
        };
        let [volume, level] = Command::Volume(settings.contrast.min(config.max_volume)).pair();
        let [_, safe_level] = Command::Volume(config.volume().min(SAFE_VOLUME)).pair();
        let [nop, leave_mode, end] = resynchronise(config);
        let (first_show, second_show) = show(settings.on, settings.asleep);
        Self([
            nop,
            leave_mode,
            end,
            Command::Bias(bias).opcode(),
            SEGMENTS_NORMAL | reversed(SEGMENTS_REVERSED, settings.mirror_x),
            COMMONS_NORMAL | reversed(COMMONS_REVERSED, settings.mirror_y) << 3,
            Command::Inverted(settings.inverted).opcode(),
            Command::StartLine(config.start_line(settings.mirror_y, settings.start_line)).opcode(),
            extra,
            extra_argument,
            // Noise may have raised the ratio or the volume, so V0 is made safe before either is set.
            volume,
            safe_level,
            Command::ResistorRatio(config.get(RATIO)).opcode(),
            volume,
            level,
            power_control(0b111 >> config.get(CIRCUITS_OFF)),
            first_show,
            second_show,
        ])
    }

    pub fn all(&self) -> &[u8] {
        &self.0
    }

    /// Those that start-up sends before it turns the power circuits on.
    pub fn before_power<I>(&mut self, config: &Config<I>) -> &[u8] {
        self.0[1] = leave_mode(config.uses_extension());
        let [commands @ .., _, _, _] = &self.0;
        commands
    }

    /// From the first command that differs to the last.
    #[inline]
    pub fn since(&self, old: &Self) -> Option<&[u8]> {
        let (mut first, mut end) = (0, 0);
        for (index, (new, old)) in self.0.iter().zip(&old.0).enumerate() {
            if end == 0 {
                first = index;
            }
            if new != old {
                end = index + 1;
            }
        }
        first -= usize::from(first == Self::VOLUME_ARGUMENT);
        self.0.get(first..end)
    }
}

/// `circuits` has a bit each for the booster, the regulator and the follower.
pub const fn power_control(circuits: u8) -> u8 {
    let (booster, regulator, follower) = (circuits & 4 != 0, circuits & 2 != 0, circuits & 1 != 0);
    Command::Power {
        booster,
        regulator,
        follower,
    }
    .opcode()
}
