//! All that the driver keeps of a profile, so that the other facts cost no flash.

use glcd_core::{
    Geometry,
    bus::Interface,
    module::{ExtraCommands, ResetTiming},
    units::Milliseconds,
};

use crate::{
    BiasSetting, Booster, NoIcons, St7565Spec, Variant,
    command::{COLUMNS, ENTER_EXTENSION, ICON_PAGE, LINES, MAX_VOLUME},
};

/// Some bits of a word. A screen and its driver have 48 bytes of RAM, of which this gets 16.
#[derive(Clone, Copy)]
pub struct Field {
    shift: u8,
    bits: u8,
}

impl Field {
    const FIRST: Self = Self { shift: 0, bits: 0 };

    const fn then(self, bits: u8) -> Self {
        Self {
            shift: self.shift + self.bits,
            bits,
        }
    }

    const fn mask(self) -> u8 {
        (1 << self.bits) - 1
    }

    const fn of(self, value: u8) -> u32 {
        ((value & self.mask()) as u32) << self.shift
    }
}

/// The [`Variant`], as its discriminant.
const VARIANT: Field = Field::FIRST.then(3);
/// A bit for each [`Interface`] that the module offers.
const INTERFACES: Field = VARIANT.then(4);
pub const RATIO: Field = INTERFACES.then(3);
/// The static indicator was turned on by a command of the user's own.
pub const INDICATOR_ON: Field = RATIO.then(1);
pub const BIAS_COARSE: Field = INDICATOR_ON.then(1);
pub const SEGMENTS_REVERSED: Field = BIAS_COARSE.then(1);
pub const COMMONS_REVERSED: Field = SEGMENTS_REVERSED.then(1);
pub const BOOSTER: Field = COMMONS_REVERSED.then(2);
/// How many of booster, regulator and follower stay off, in that order.
pub const CIRCUITS_OFF: Field = BOOSTER.then(2);
/// The levels of the two address pins.
pub const I2C_PINS: Field = CIRCUITS_OFF.then(2);
const START_LINE: Field = I2C_PINS.then(6);
const MIRRORED_START_LINE: Field = START_LINE.then(6);

/// In [`Config::height`]: the glass does not end on the chip's icon row.
const ALL_IN_PAGES: u8 = 0x80;
// In `Config::volume`, since the word of fields is full.
/// The module offers 9-bit SPI.
const NINE_BIT: u8 = 0x80;
/// The profile's extra commands enter the ST7567A's extension set.
const USES_EXTENSION: u8 = 0x40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config<I = NoIcons> {
    pub extra_commands: &'static ExtraCommands,
    fields: u32,
    pub width: u8,
    height: u8,
    first_column: u8,
    volume: u8,
    pub max_volume: u8,
    /// The wait after each stage of power, or zero if power is not staged.
    pub stage: Milliseconds,
    pub reset: ResetTiming,
    pub icons: I,
}

const fn enters_extension(mut commands: &[u8]) -> bool {
    while let [first, rest @ ..] = commands {
        if *first == ENTER_EXTENSION {
            return true;
        }
        commands = rest;
    }
    false
}

impl Config {
    pub const fn new(spec: &St7565Spec, bias: BiasSetting) -> Self {
        let mut max_volume = MAX_VOLUME;
        while max_volume > spec.volume && !spec.variant.allows(spec.ratio, max_volume) {
            max_volume -= 1;
        }
        const fn offered(spec: &St7565Spec, interface: Interface) -> u8 {
            (spec.offers(interface) as u8) << interface as u8
        }
        let interfaces = offered(spec, Interface::Spi)
            | offered(spec, Interface::M6800)
            | offered(spec, Interface::I8080)
            | offered(spec, Interface::I2c);
        let booster = match spec.booster {
            Some(booster) => booster,
            None => Booster::UpTo4,
        };
        let i2c_address = match spec.i2c_address {
            Some(address) => address,
            None => 0,
        };
        let view = spec.orientation;
        let uses_extension = matches!(spec.variant, Variant::St7567A)
            && enters_extension(spec.module.extra_commands.0);
        Self {
            extra_commands: spec.module.extra_commands,
            fields: INTERFACES.of(interfaces)
                | RATIO.of(spec.ratio)
                | VARIANT.of(spec.variant as u8)
                | BIAS_COARSE.of(bias as u8)
                | SEGMENTS_REVERSED.of(view.segments as u8)
                | COMMONS_REVERSED.of(view.commons as u8)
                | BOOSTER.of(booster as u8)
                | CIRCUITS_OFF.of(3 - (spec.supply as u8).count_ones() as u8)
                | I2C_PINS.of(i2c_address)
                | START_LINE.of(view.start_line)
                | MIRRORED_START_LINE.of(spec.turned().start_line),
            width: spec.module.width as u8,
            height: match spec.ends_on_icon_row() {
                true => spec.module.height as u8,
                false => spec.module.height as u8 | ALL_IN_PAGES,
            },
            first_column: view.first_column,
            volume: spec.volume
                | if spec.offers(Interface::NineBit) {
                    NINE_BIT
                } else {
                    0
                }
                | if uses_extension { USES_EXTENSION } else { 0 },
            max_volume,
            stage: match spec.staged_power {
                Some(wait) => wait,
                None => Milliseconds(0),
            },
            reset: spec.reset,
            icons: NoIcons,
        }
    }

    /// A copy, made field by field. One `memcpy` from a profile would keep all of that, and all that
    /// it points to, in the image.
    #[inline(always)]
    pub const fn with<I>(&self, icons: I) -> Config<I> {
        Config {
            extra_commands: self.extra_commands,
            fields: self.fields,
            width: self.width,
            height: self.height,
            first_column: self.first_column,
            volume: self.volume,
            max_volume: self.max_volume,
            stage: self.stage,
            reset: self.reset,
            icons,
        }
    }
}

impl<I> Config<I> {
    #[inline]
    pub const fn get(&self, field: Field) -> u8 {
        (self.fields >> field.shift) as u8 & field.mask()
    }

    /// Whether the chip is that one. It takes less flash than [`variant`](Self::variant).
    #[inline]
    pub fn is(&self, variant: Variant) -> bool {
        self.get(VARIANT) == variant as u8
    }

    #[inline]
    pub fn variant(&self) -> Variant {
        match self.get(VARIANT) {
            0 => Variant::St7565,
            1 => Variant::St7565P,
            2 => Variant::St7565R,
            3 => Variant::St7567,
            4 => Variant::St7567S,
            5 => Variant::Uc1701,
            _ => Variant::St7567A,
        }
    }

    #[inline]
    pub fn glass(&self) -> Geometry {
        Geometry::with_rows(self.width.into(), (self.height & !ALL_IN_PAGES).into())
    }

    /// Whether the icon row is the last row of the picture. It neither scrolls nor flips.
    #[inline]
    pub fn ends_on_icon_row(&self) -> bool {
        self.height & ALL_IN_PAGES == 0
    }

    /// The page of RAM that holds a page of the frame.
    #[inline]
    pub fn ram_page(&self, page: u8) -> u8 {
        // One comparison: with its flag set, the height matches no page.
        match self.height / 8 == page {
            true => ICON_PAGE,
            false => page,
        }
    }

    pub fn note_indicator(&mut self, on: bool) {
        self.fields = self.fields & !INDICATOR_ON.of(1) | INDICATOR_ON.of(on.into());
    }

    #[inline]
    pub fn volume(&self) -> u8 {
        self.volume & MAX_VOLUME
    }

    #[inline]
    pub fn uses_extension(&self) -> bool {
        self.volume & USES_EXTENSION != 0
    }

    #[inline]
    pub fn has_interface(&self, interface: Interface) -> bool {
        if interface == Interface::NineBit {
            return self.volume & NINE_BIT != 0;
        }
        self.get(INTERFACES)
            .checked_shr(interface as u32)
            .unwrap_or(0)
            & 1
            == 1
    }

    /// Whether V0 comes from the chip's regulator, and so follows the volume.
    #[inline]
    pub fn uses_regulator(&self) -> bool {
        self.get(CIRCUITS_OFF) < 2
    }

    /// The column of RAM at the left edge of the picture.
    #[inline]
    pub fn left_column(&self, mirrored: bool) -> u8 {
        match mirrored {
            true => COLUMNS
                .wrapping_sub(self.width)
                .wrapping_sub(self.first_column),
            false => self.first_column,
        }
    }

    /// The start line that shows `row` of the frame first.
    #[inline]
    pub fn start_line(&self, mirrored: bool, row: u8) -> u8 {
        let top = match mirrored {
            true => self.get(MIRRORED_START_LINE),
            false => self.get(START_LINE),
        };
        top.wrapping_add(row) % LINES
    }
}
