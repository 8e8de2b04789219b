//! The commands that set the chip's registers.

use glcd_core::{Settings, driver::Steps};

use crate::{
    Direction, Variant,
    command::{self, LINES, ssd},
    config::Config,
};

/// Where each group of `picture_commands` ends. A group is sent whole.
const PICTURE_COMMAND_ENDS: [usize; 5] = [1, 4, 5, 6, 8];

impl Config {
    /// Ends whatever noise, a failed transfer or a restart left half sent. The NOPs may be taken as
    /// its arguments, so any register may change.
    pub fn regain_attention(&self, steps: &mut dyn Steps) {
        steps.commands(&[command::NOP; command::MOST_ARGUMENTS]);
        if self.variant == Variant::Ssd1309 {
            steps.commands(&[ssd::LOCK, ssd::UNLOCKED]);
        }
    }

    /// Sets every register that no [`Settings`] change.
    pub fn set_fixed_registers(&self, steps: &mut dyn Steps) {
        #[rustfmt::skip]
        let shared = [
            command::CLOCK, self.clock,
            command::MULTIPLEX, self.scanned_rows.wrapping_sub(1),
            self.pads[0], self.pads[1],
            command::PRECHARGE, self.precharge,
            command::VCOMH, self.vcomh,
            command::SHOW_RAM,
        ];
        let no_scroll: &[u8] = match self.variant.is_sino_wealth() {
            true => &[],
            false => &[ssd::STOP_SCROLL, ssd::SCROLL_AREA, 0, self.scanned_rows],
        };
        for commands in [&shared, no_scroll, self.modes.0, self.power.up] {
            steps.commands(commands);
        }
    }

    /// Sends what differs from `previous`, apart from on and off.
    pub fn set_picture(
        &self,
        settings: &Settings,
        previous: Option<&Settings>,
        steps: &mut dyn Steps,
    ) {
        let new = self.picture_commands(settings);
        let old = previous.map(|old| self.picture_commands(old));
        let mut start = 0;
        for end in PICTURE_COMMAND_ENDS {
            let place = start..end;
            let changed = place
                .clone()
                .any(|at| new.get(at) != old.as_ref().and_then(|old| old.get(at)));
            if changed {
                steps.commands(new.get(place).unwrap_or_default());
            }
            start = end;
        }
    }

    fn picture_commands(&self, settings: &Settings) -> [u8; 8] {
        let (x, y) = (settings.mirror_x, settings.mirror_y);
        // The SH1107's start line would move the picture sideways, so it stays at 0.
        let (segments_flipped, commons_flipped, start_line) = match self.variant.is_transposed() {
            true => (y, x, command::NOP),
            false => (x, y, command::START_LINE | (settings.start_line % LINES)),
        };
        let segments = self.orientation(segments_flipped).segments;
        let scan = self.orientation(commons_flipped);
        let commons = match scan.commons {
            Direction::Normal => command::COMMONS_NORMAL,
            Direction::Reversed => command::COMMONS_REVERSED,
        };
        let brightness = settings.contrast.max(self.variant.least_brightness());
        [
            command::SEGMENTS | u8::from(segments == Direction::Reversed),
            commons,
            command::ROW_OFFSET,
            scan.row_offset,
            start_line,
            command::INVERTED | u8::from(settings.inverted),
            command::BRIGHTNESS,
            brightness,
        ]
    }
}
