//! What a description must satisfy.

use glcd_core::{
    bus::Interface,
    module::{LcdVoltage, ProfileError, VoltageRange},
    require,
    units::Celsius,
};

use super::St7565Spec;
use crate::{
    Booster, Variant,
    command::{COLUMNS, ENTER_EXTENSION, LEAVE_EXTENSION, LINES, MAX_RATIO, MAX_VOLUME},
};

const ROOM: Celsius = Celsius(25);

pub const fn all(spec: &St7565Spec) -> Result<(), ProfileError> {
    require!(spec.module.check());
    require!(glass(spec));
    require!(power(spec));
    require!(pinout(spec));
    require!(i2c(spec));
    require!(extra_commands(spec));
    require!(
        spec.reset.low.0 > 0 && spec.reset.settle.0 > 0,
        "reset: both times must be at least 1 ms"
    );
    require!(
        !matches!(spec.variant, Variant::Uc1701) || spec.reset.settle.0 >= 5,
        "reset: the UC1701 needs at least 5 ms to settle"
    );
    Ok(())
}

const fn glass(spec: &St7565Spec) -> Result<(), ProfileError> {
    let (module, orientation) = (&spec.module, &spec.orientation);
    require!(
        module.width <= COLUMNS as u16,
        "width: the glass is wider than the chip's RAM"
    );
    require!(
        module.height <= LINES as u16 + 1,
        "height: the glass is taller than the chip's RAM"
    );
    require!(
        orientation.first_column as u16 + module.width <= COLUMNS as u16,
        "orientation: from that first column, the glass ends past the chip's RAM"
    );
    require!(
        orientation.start_line < LINES,
        "orientation: the start line must be 0 to 63"
    );
    require!(
        matches!(spec.duty(), 33 | 49 | 53 | 55 | 65),
        "duty: the chip makes 1/33, 1/49, 1/53, 1/55 or 1/65"
    );
    require!(
        module.height <= spec.duty() as u16,
        "duty: it scans fewer rows than the glass has"
    );
    require!(
        !spec.ends_on_icon_row() || module.height % 8 == 1,
        "duty: the last row would be the icon row, which can only follow whole pages \
         (33, 49 or 65 rows)"
    );
    // The scan begins at the start line, and the picture at line 0 of RAM.
    let rows_above = (LINES - orientation.start_line) % LINES;
    require!(
        spec.duty() > LINES || rows_above <= spec.spare_rows(),
        match module.duty {
            Some(_) => "orientation: from that start line, the duty does not scan all of the glass",
            None => {
                "orientation: from that start line, the duty that was assumed from the height \
                 (1/33 up to 32 rows, 1/49 up to 48) does not scan all of the glass. Such glass \
                 usually has 1/65: state it (with_duty)"
            }
        }
    );
    require!(
        module.bias.is_some(),
        "bias: it must be stated, since start-up sets it"
    );
    Ok(())
}

/// The complaint about a bias that the duty does not allow.
pub const fn wrong_bias(spec: &St7565Spec) -> ProfileError {
    macro_rules! assumed {
        ($duty:literal, $biases:literal) => {
            concat!(
                "bias: a duty of ",
                $duty,
                " was assumed from the height, and it has only ",
                $biases,
                ". If the module's duty is another, state it (with_duty)"
            )
        };
    }
    ProfileError::new(match (spec.module.duty, spec.duty()) {
        (None, 33) => assumed!("1/33", "1/6 and 1/5"),
        (None, 49) => assumed!("1/49", "1/8 and 1/6"),
        (None, _) => assumed!("1/65", "1/9 and 1/7"),
        (Some(_), _) => {
            "bias: the duty does not allow it (1/65 has 1/9 and 1/7, 1/33 has 1/6 and 1/5, \
             the others have 1/8 and 1/6)"
        }
    })
}

/// They must leave the chip ready for the driver's next command.
const fn extra_commands(spec: &St7565Spec) -> Result<(), ProfileError> {
    let (mut commands, mut in_extension) = (spec.module.extra_commands.0, false);
    while let [command, rest @ ..] = commands {
        commands = rest;
        match (*command, spec.variant) {
            (ENTER_EXTENSION, Variant::St7567A) => in_extension = true,
            (LEAVE_EXTENSION, Variant::St7567A) => in_extension = false,
            // The volume, the booster ratio, n-line inversion and the temperature slope.
            (0x81 | 0xF8, _) | (0x85, Variant::St7567A) | (0xFA, Variant::Uc1701) => {
                let [_, later @ ..] = rest else {
                    return Err(ProfileError::new(
                        "extra_commands: the last one lacks its argument, and would take the \
                         driver's next byte",
                    ));
                };
                commands = later;
            }
            _ => {}
        }
    }
    require!(
        !in_extension,
        "extra_commands: they enter the extension set (FF) and do not leave it (FE)"
    );
    Ok(())
}

const fn i2c(spec: &St7565Spec) -> Result<(), ProfileError> {
    let Some(address) = spec.i2c_address else {
        require!(
            spec.interfaces.is_empty() || !spec.offers(Interface::I2c),
            "i2c_address: a module on I2C must state it"
        );
        return Ok(());
    };
    require!(
        spec.variant.has_interface(Interface::I2c),
        "i2c_address: only the ST7567S and ST7567A have I2C"
    );
    require!(
        !matches!(address, 0x78..=0x7F),
        "i2c_address: that is the doubled form: 0x78, 0x7A, 0x7C and 0x7E are 0x3C, 0x3D, 0x3E and 0x3F"
    );
    require!(
        matches!(address, 0x3C..=0x3F),
        "i2c_address: the chip answers at 0x3C to 0x3F"
    );
    Ok(())
}

/// The stated range nearest room temperature.
const fn room_range(mut points: &[LcdVoltage]) -> VoltageRange {
    let (mut nearest, mut distance) = (VoltageRange::UNKNOWN, u16::MAX);
    while let [point, warmer @ ..] = points {
        if point.temperature.0.abs_diff(ROOM.0) < distance {
            (nearest, distance) = (point.range, point.temperature.0.abs_diff(ROOM.0));
        }
        points = warmer;
    }
    nearest
}

const fn power(spec: &St7565Spec) -> Result<(), ProfileError> {
    require!(spec.ratio <= MAX_RATIO, "ratio: it must be 0 to 7");
    require!(spec.volume <= MAX_VOLUME, "volume: it must be 0 to 63");
    require!(
        spec.variant.allows(spec.ratio, spec.volume),
        "volume: with this ratio, V0 is over the chip's limit"
    );
    require!(
        !matches!(spec.v0(), Some(v0) if !room_range(spec.module.lcd_voltage).allows(v0)),
        "volume: with this ratio, V0 is outside the module's lcd_voltage"
    );
    require!(
        spec.booster.is_none() || spec.variant.has_booster_command(),
        "booster: this variant has no booster command"
    );
    require!(
        !(matches!(spec.booster, Some(Booster::Times6)) && spec.variant.is_st7567()),
        "booster: the ST7567 multiplies by four or five"
    );
    Ok(())
}

const fn pinout(spec: &St7565Spec) -> Result<(), ProfileError> {
    let mut interfaces = spec.interfaces;
    if interfaces.is_empty() && spec.module.check_pinout(Interface::M6800, 1).is_err() {
        let serial = match spec.i2c_address {
            Some(_) => Interface::I2c,
            None => Interface::Spi,
        };
        return spec.module.check_pinout(serial, 1);
    }
    while let [interface, others @ ..] = interfaces {
        require!(
            spec.variant.has_interface(*interface),
            "interfaces: the chip lacks one of them (only the ST7567S and ST7567A have I2C and 9-bit SPI)"
        );
        require!(spec.module.check_pinout(*interface, 1));
        interfaces = others;
    }
    Ok(())
}
