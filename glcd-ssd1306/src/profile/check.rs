//! What a description must satisfy.

use glcd_core::{bus::Interface, module::ProfileError, require};

use crate::{
    Pads, Reference, Ssd1306Spec, Variant,
    command::{self, sh, ssd},
};

/// The least multiplex ratio of Solomon's chips.
const FEWEST_ROWS: u8 = 16;

pub const fn all(spec: &Ssd1306Spec) -> Result<(), ProfileError> {
    require!(spec.module.check());
    require!(glass(spec));
    require!(drive(spec));
    require!(buses(spec));
    require!(extra_commands(spec));
    require!(
        spec.reset.low.0 > 0 && spec.reset.settle.0 > 0,
        "reset: both times must be at least 1 ms"
    );
    Ok(())
}

const fn glass(spec: &Ssd1306Spec) -> Result<(), ProfileError> {
    let (module, columns) = (&spec.module, spec.variant.columns() as u16);
    let lines = spec.variant.lines();
    require!(
        module.width <= columns,
        "width: the glass is wider than the chip's RAM"
    );
    require!(
        module.height <= lines as u16,
        "height: the glass is taller than the chip's RAM"
    );
    require!(
        spec.orientation.first_column as u16 + module.width <= columns,
        match spec.variant {
            Variant::Sh1106 | Variant::Sh1107 | Variant::Ssd1305 =>
                "orientation: from that first column, the glass ends past the chip's RAM",
            _ => {
                "orientation: from that first column, the glass ends past the chip's 128 columns \
                 (only the SH1106 and SSD1305 have 132)"
            }
        }
    );
    require!(
        spec.orientation.row_offset < lines,
        "orientation: the row offset must be 0 to 63, or to 127 on an SH1107"
    );
    let rows = spec.multiplex();
    if spec.variant.is_transposed() {
        require!(
            rows as u16 >= spec.orientation.first_column as u16 + module.width && rows <= lines,
            "scanned_rows: an SH1107 scans columns, so it must be from the first column plus the width to 128"
        );
        require!(
            matches!(spec.pads, Pads::Alternating),
            "pads: the SH1107 has no such setting"
        );
    } else {
        require!(
            rows as u16 >= module.height && rows <= lines,
            "scanned_rows: it must be from the height of the glass to 64"
        );
    }
    require!(
        rows >= FEWEST_ROWS || spec.variant.is_sino_wealth(),
        "scanned_rows: the chip scans at least 16 rows, so state that for lower glass"
    );
    require!(
        !matches!(module.duty, Some(duty) if duty.0 != rows),
        "duty: it differs from scanned_rows, which is the height (on an SH1107, the width) unless it is stated"
    );
    require!(
        !spec.variant.is_sino_wealth() || matches!(spec.pads, Pads::Sequential | Pads::Alternating),
        "pads: the SH1106 cannot swap its sides"
    );
    Ok(())
}

const fn drive(spec: &Ssd1306Spec) -> Result<(), ProfileError> {
    let variant = spec.variant;
    require!(
        spec.brightness >= variant.least_brightness(),
        "brightness: the SSD1315's starts at 1"
    );
    require!(
        spec.precharge & 0xf0 != 0
            && (spec.precharge & 0x0f != 0 || matches!(variant, Variant::Sh1107)),
        "precharge: neither of its two digits may be 0, except the low one on an SH1107"
    );
    // Wider than the sheets' lists, since many makers' own start-up code has 0x40.
    require!(
        match variant {
            Variant::Ssd1306 | Variant::Ssd1315 => spec.vcomh & !0x70 == 0,
            Variant::Ssd1305 | Variant::Ssd1309 => spec.vcomh & !0x7c == 0,
            Variant::Sh1106 | Variant::Sh1107 => true,
        },
        "vcomh: it must be under 0x80, in steps of 0x10, or of 4 on an SSD1305 or SSD1309"
    );
    require!(
        spec.pump.suits(variant),
        match variant {
            Variant::Ssd1306 => "pump: the SSD1306 makes only 7.5 V",
            Variant::Ssd1309 => "pump: the SSD1309 has none",
            Variant::Ssd1315 => "pump: the SSD1315 makes 7.5, 8.5 or 9 V",
            Variant::Sh1106 => "pump: the SH1106 makes 6.4, 7.4, 8 or 9 V",
            Variant::Sh1107 => "pump: the SH1107's converter has no voltage setting",
            Variant::Ssd1305 => "pump: the SSD1305 has none",
        }
    );
    require!(
        matches!(spec.reference, Reference::External)
            || matches!(variant, Variant::Ssd1306 | Variant::Ssd1315),
        "reference: only the SSD1306 and SSD1315 make their own"
    );
    Ok(())
}

const fn buses(spec: &Ssd1306Spec) -> Result<(), ProfileError> {
    require!(
        !matches!(spec.i2c_address, 0x78 | 0x7A),
        "i2c_address: that is the doubled form: 0x78 is 0x3C, and 0x7A is 0x3D"
    );
    require!(
        matches!(spec.i2c_address, 0x3C | 0x3D),
        "i2c_address: the chip answers at 0x3C or 0x3D"
    );
    require!(
        !matches!(spec.max_spi_clock, Some(clock) if clock.0 == 0),
        "max_spi_clock: it is zero"
    );
    let mut interfaces = spec.interfaces;
    while let [interface, others @ ..] = interfaces {
        require!(
            spec.variant.has_interface(*interface),
            "interfaces: the driver has only I2C, 4-wire SPI and, except on an SSD1305, 9-bit SPI"
        );
        // Many SPI boards tie the select low, and have no pin for it.
        require!(spec.module.check_pinout(*interface, 0));
        interfaces = others;
    }
    // Either bus needs these lines.
    spec.module.check_pinout(Interface::I2c, 0)
}

const fn extra_commands(spec: &Ssd1306Spec) -> Result<(), ProfileError> {
    let mut bytes = spec.module.extra_commands.0;
    while let [opcode, rest @ ..] = bytes {
        require!(
            !matches!(
                (*opcode, spec.variant),
                (sh::VERTICAL_MODE, Variant::Sh1107)
            ),
            "extra_commands: the driver could not write RAM after 21 (vertical mode)"
        );
        require!(
            spec.variant.is_sino_wealth()
                || !matches!(*opcode, ssd::MODE | ssd::START_SCROLL | ssd::LOCK),
            "extra_commands: the driver could not write RAM after 20 (mode), 2F (scroll) or FD (lock)"
        );
        let Some((_, later)) = rest.split_at_checked(command::arguments(spec.variant, *opcode))
        else {
            return Err(ProfileError::new(
                "extra_commands: the last one lacks an argument, and would take the driver's next byte",
            ));
        };
        bytes = later;
    }
    Ok(())
}
