//! Start-up, settings, addressing and power-off.

use glcd_core::{
    Capabilities, ContrastRange, Geometry, Settings,
    bus::Interface,
    driver::{Commands, Controller, Pointer, Protocol, Steps},
    module::{ExtraCommands, ResetTiming},
    units::Millivolts,
};

use crate::{command::*, spec::vlcd};

/// What the driver keeps of a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub glass: Geometry,
    pub contrast: ContrastRange,
    pub temperature_code: u8,
    pub bias_code: u8,
    pub reset: ResetTiming,
    pub extra_commands: &'static ExtraCommands,
}

fn function_set(settings: &Settings) -> u8 {
    FUNCTION_SET | if settings.asleep { POWER_DOWN } else { 0 }
}

fn display_control(settings: &Settings) -> u8 {
    match (settings.showing(), settings.inverted) {
        (false, _) => BLANK,
        (true, false) => NORMAL,
        (true, true) => INVERTED,
    }
}

/// From any state to powered up and blank. Vop may be anything, so the pump is stopped first.
const STOP_PUMP: [u8; 4] = [
    FUNCTION_SET | POWER_DOWN | EXTENDED,
    VOP,
    FUNCTION_SET,
    BLANK,
];

/// Clears all of RAM, which takes the pointer round to where it began. The chip must be powered up.
fn clear(steps: &mut dyn Steps) {
    steps.commands(&[PAGE, COLUMN]);
    steps.zeros(usize::from(COLUMNS) * usize::from(PAGES));
}

impl Controller for Config {
    #[inline]
    fn geometry(&self) -> Geometry {
        self.glass
    }

    #[inline]
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.contrast = Some(self.contrast);
        capabilities.hardware_inversion = true;
        capabilities.address_bytes = 2;
        capabilities
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        Some(vlcd(contrast))
    }

    #[inline]
    fn offers(&self, interface: Interface) -> bool {
        interface == Interface::Spi
    }

    #[inline]
    fn protocol(&self, _: Interface) -> Protocol {
        let mut protocol = Protocol::SINGLE_CHIP;
        protocol.bridge = 1;
        protocol.column_survives_page = true;
        protocol
    }

    fn start(&self, settings: &Settings, steps: &mut dyn Steps) {
        steps.reset(self.reset);
        if !steps.has_reset() {
            steps.commands(&STOP_PUMP);
        }
        self.configure(settings, None, steps);
        clear(steps);
    }

    fn configure(&self, settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps) {
        let basic = function_set(settings);
        let vop = VOP | settings.contrast.min(self.contrast.max);
        match previous {
            None => steps.commands(&[
                basic | EXTENDED,
                vop,
                TEMPERATURE | self.temperature_code,
                BIAS | self.bias_code,
                basic,
            ]),
            Some(old) if old.contrast != settings.contrast => {
                steps.commands(&[basic | EXTENDED, vop, basic]);
            }
            Some(old) if old.asleep != settings.asleep => steps.commands(&[basic]),
            Some(_) => {}
        }
        if previous.map(display_control) != Some(display_control(settings)) {
            steps.commands(&[display_control(settings)]);
        }
    }

    /// The rated power-down current needs RAM to be cleared beforehand, in case the supply stays on.
    fn power_off(&self, steps: &mut dyn Steps) {
        steps.commands(&STOP_PUMP);
        clear(steps);
        steps.commands(&[FUNCTION_SET | POWER_DOWN]);
        steps.set_reset(true);
        steps.wait(self.reset.low.into());
    }

    #[inline]
    fn extra_commands(&self) -> &[u8] {
        self.extra_commands.0
    }

    #[inline]
    fn address(&self, from: Pointer, to: Pointer) -> Commands {
        let first = u8::from(from.page == to.page);
        let end = if from.column == to.column { 1 } else { 2 };
        Commands::new([PAGE | to.page, COLUMN | to.column]).only(first..end)
    }

    /// After the last column comes the next page, and after the last page the first.
    #[inline]
    fn advance(&self, at: Pointer, count: usize) -> Pointer {
        let (mut page, mut column) = (at.page, usize::from(at.column).saturating_add(count));
        while let Some(beyond) = column.checked_sub(COLUMNS.into()) {
            column = beyond;
            page = if page < PAGES - 1 { page + 1 } else { 0 };
        }
        Pointer::new(page, column as u8)
    }

    #[inline]
    fn pointer_after_start(&self) -> Pointer {
        Pointer::new(0, 0)
    }
}
