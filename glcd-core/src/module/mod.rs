//! The facts that every module has, and the [`Description`] that each controller family adds.
//!
//! All of it is `const` data, and only what firmware reads is linked. A figure that no source
//! states is `None` or an empty list; one that was reasoned out is named in [`Module::inferred`].

mod check;
mod description;
mod electrical;
mod entry;
mod fact;
mod family;
mod pinout;

pub use check::ProfileError;
pub use description::{Description, Family, Sheet};
pub use electrical::{Bias, Duty, InputHigh, LcdVoltage, Led, TemperatureRange, VoltageRange};
pub use entry::Entry;
pub use fact::{Fact, FactKind, FactType, FactValue, Form, Word, Words};
pub use pinout::{Pin, Signal};

use crate::units::{Milliseconds, MillivoltsPerCelsius};

/// How a module looks when lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Look {
    /// Dark dots on yellow-green.
    YellowGreen,
    /// Dark dots on grey or white.
    Grey,
    /// White dots on blue.
    BlueNegative,
    /// White dots on dark grey.
    GreyNegative,
    /// An OLED: white dots on black.
    OledWhite,
    /// An OLED: blue dots on black.
    OledBlue,
    /// An OLED: yellow dots on black.
    OledYellow,
    /// An OLED whose top 16 rows are yellow, and the rest blue.
    OledYellowBlue,
}

impl Look {
    /// Whether the dots give their own light.
    ///
    /// ```
    /// use glcd_core::module::Look;
    ///
    /// assert!(Look::OledBlue.is_oled() && !Look::BlueNegative.is_oled());
    /// ```
    pub const fn is_oled(self) -> bool {
        matches!(
            self,
            Self::OledWhite | Self::OledBlue | Self::OledYellow | Self::OledYellowBlue
        )
    }
}

/// A value in a profile that was reasoned out, not read in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inference {
    /// The name of the profile's field.
    pub field: &'static str,
    /// What was assumed, and why.
    pub reason: &'static str,
}

impl Inference {
    /// Says why `field` has its value.
    ///
    /// See the example on [`Module::new`].
    pub const fn new(field: &'static str, reason: &'static str) -> Self {
        Self { field, reason }
    }
}

/// The reset pulse at start-up.
///
/// ```
/// use glcd::{module::ResetTiming, profiles::GDM12864A, units::Milliseconds};
///
/// let slow = ResetTiming::new(Milliseconds(10), Milliseconds(50));
/// assert_eq!(GDM12864A.named("MY-LCD").with_reset(slow).checked().reset.settle, Milliseconds(50));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ResetTiming {
    /// How long reset is held low.
    pub low: Milliseconds,
    /// The wait between releasing reset and the first command.
    pub settle: Milliseconds,
}

impl ResetTiming {
    /// Reset low for `low`, then nothing for `settle`.
    pub const fn new(low: Milliseconds, settle: Milliseconds) -> Self {
        Self { low, settle }
    }
}

/// Command bytes that a module needs beyond its family's usual settings.
///
/// They are sent after those settings, at start-up and on every refresh, to each chip. A driver
/// keeps a reference to this, which takes half the RAM of a slice.
///
/// ```
/// use glcd::{module::ExtraCommands, profiles::EA_DOGS102, st7565::St7565Profile};
///
/// // The UC1701's temperature slope.
/// const MINE: St7565Profile = EA_DOGS102
///     .named("MY-DOGS")
///     .with_extra_commands(&ExtraCommands(&[0xFA, 0x90]))
///     .checked();
///
/// assert_eq!(MINE.module.extra_commands.0, [0xFA, 0x90]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExtraCommands(pub &'static [u8]);

/// What a module's data sheet says, apart from how its controller is wired.
///
/// ```
/// use glcd_core::module::{Duty, LcdVoltage, Module, VoltageRange};
/// use glcd_core::units::{Celsius, Millivolts};
///
/// const MODULE: Module = Module::new("MY-LCD", 128, 64)
///     .with_duty(Duty(64))
///     .with_lcd_voltage(&[
///         LcdVoltage::new(Celsius(0), VoltageRange::typical(Millivolts(9000))),
///         LcdVoltage::new(Celsius(50), VoltageRange::typical(Millivolts(8000))),
///     ]);
///
/// assert_eq!(MODULE.lcd_voltage_at(Celsius(10)), Some(Millivolts(8800)));
/// assert_eq!(MODULE.lcd_voltage_at(Celsius(60)), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// The part number, by which the profile is looked up.
    pub name: &'static str,
    /// Who makes it.
    pub vendor: Option<&'static str>,
    /// Where these facts come from.
    pub source: Option<&'static str>,
    /// Dots across.
    pub width: u16,
    /// Dots down.
    pub height: u16,
    /// The multiplex ratio.
    pub duty: Option<Duty>,
    /// The bias ratio.
    pub bias: Option<Bias>,
    /// The logic supply.
    pub supply: VoltageRange,
    /// The lowest voltage that its bus inputs take as high.
    pub input_high: Option<InputHigh>,
    /// The voltage across the liquid crystal at each stated temperature, coldest first.
    pub lcd_voltage: &'static [LcdVoltage],
    /// How the voltage across the liquid crystal should follow the temperature, from 25 °C.
    pub temperature_coefficient: Option<MillivoltsPerCelsius>,
    /// Where it works.
    pub operating_temperature: Option<TemperatureRange>,
    /// Where it survives.
    pub storage_temperature: Option<TemperatureRange>,
    /// The backlight.
    pub backlight: Option<Led>,
    /// The colours of the glass.
    pub look: Option<Look>,
    /// The connector. Empty if unknown.
    pub pinout: &'static [Pin],
    /// What U8g2 calls it: a constructor's name without its prefix, buffer and bus, such as
    /// `ST7565_EA_DOGM128`.
    pub u8g2_names: &'static [&'static str],
    /// Other markings that such modules are sold under, such as `12864B`. Unlike a name, one may
    /// fit several profiles, so only the `glcd` command searches them.
    pub sold_as: &'static [&'static str],
    /// Further start-up commands.
    pub extra_commands: &'static ExtraCommands,
    /// The values that no document states.
    pub inferred: &'static [Inference],
    /// Data sheet errors, gaps and traps, a sentence each.
    pub caveats: &'static [&'static str],
}

macro_rules! setters {
    ($($setter:ident($field:ident: $type:ty) = $value:expr;)*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
        ///
        /// See the example on [`new`](Self::new).
        #[must_use]
        pub const fn $setter(mut self, $field: $type) -> Self {
            self.$field = $value;
            self
        }
    )*};
}

impl Module {
    /// A module of `width` by `height` dots, of which nothing else is known yet.
    ///
    /// ```
    /// use glcd_core::module::*;
    /// use glcd_core::units::{Celsius, Milliamps, Millivolts, MillivoltsPerCelsius};
    ///
    /// const MODULE: Module = Module::new("MY-LCD", 128, 64)
    ///     .with_vendor("Acme")
    ///     .with_source("The module's data sheet")
    ///     .with_duty(Duty(64))
    ///     .with_bias(Bias::NINTH)
    ///     .with_supply(VoltageRange::typical(Millivolts(5000)))
    ///     .with_input_high(glcd_core::module::InputHigh::Fixed(Millivolts(2000)))
    ///     .with_lcd_voltage(&[LcdVoltage::new(Celsius(25), VoltageRange::typical(Millivolts(9000)))])
    ///     .with_temperature_coefficient(MillivoltsPerCelsius(-10))
    ///     .with_operating_temperature(TemperatureRange::new(Celsius(-20), Celsius(70)))
    ///     .with_storage_temperature(TemperatureRange::new(Celsius(-30), Celsius(80)))
    ///     .with_backlight(Led::UNKNOWN.with_max_current(Milliamps(60)))
    ///     .with_look(Look::YellowGreen)
    ///     .with_pinout(&[Pin::new(1, "VSS", Signal::Ground).on("J1")])
    ///     .with_u8g2_names(&["KS0108_128X64"])
    ///     .with_sold_as(&["12864B"])
    ///     .with_extra_commands(&ExtraCommands(&[0x40]))
    ///     .with_inferred(&[Inference::new("bias", "It is the usual one at this duty.")])
    ///     .with_caveats(&["The sheet's drawing swaps pins 1 and 2."]);
    ///
    /// let wider = MODULE.with_name("MY-WIDE-LCD").with_size(192, 64);
    /// assert_eq!((wider.width, wider.vendor), (192, Some("Acme")));
    /// assert!(wider.sold_as.is_empty());
    /// ```
    pub const fn new(name: &'static str, width: u16, height: u16) -> Self {
        Self {
            name,
            vendor: None,
            source: None,
            width,
            height,
            duty: None,
            bias: None,
            supply: VoltageRange::UNKNOWN,
            input_high: None,
            lcd_voltage: &[],
            temperature_coefficient: None,
            operating_temperature: None,
            storage_temperature: None,
            backlight: None,
            look: None,
            pinout: &[],
            u8g2_names: &[],
            sold_as: &[],
            extra_commands: &ExtraCommands(&[]),
            inferred: &[],
            caveats: &[],
        }
    }

    setters! {
        with_vendor(vendor: &'static str) = Some(vendor);
        with_source(source: &'static str) = Some(source);
        with_duty(duty: Duty) = Some(duty);
        with_bias(bias: Bias) = Some(bias);
        with_supply(supply: VoltageRange) = supply;
        with_input_high(input_high: InputHigh) = Some(input_high);
        with_lcd_voltage(lcd_voltage: &'static [LcdVoltage]) = lcd_voltage;
        with_temperature_coefficient(temperature_coefficient: MillivoltsPerCelsius) = Some(temperature_coefficient);
        with_operating_temperature(operating_temperature: TemperatureRange) = Some(operating_temperature);
        with_storage_temperature(storage_temperature: TemperatureRange) = Some(storage_temperature);
        with_backlight(backlight: Led) = Some(backlight);
        with_look(look: Look) = Some(look);
        with_pinout(pinout: &'static [Pin]) = pinout;
        with_u8g2_names(u8g2_names: &'static [&'static str]) = u8g2_names;
        with_sold_as(sold_as: &'static [&'static str]) = sold_as;
        with_extra_commands(extra_commands: &'static ExtraCommands) = extra_commands;
        with_inferred(inferred: &'static [Inference]) = inferred;
        with_caveats(caveats: &'static [&'static str]) = caveats;
    }

    /// Sets [`name`](Self::name), and forgets the old one's [`u8g2_names`](Self::u8g2_names) and
    /// [`sold_as`](Self::sold_as).
    ///
    /// See the example on [`new`](Self::new).
    #[must_use]
    pub const fn with_name(mut self, name: &'static str) -> Self {
        self.name = name;
        self.with_u8g2_names(&[]).with_sold_as(&[])
    }

    /// Sets [`width`](Self::width) and [`height`](Self::height).
    ///
    /// See the example on [`new`](Self::new).
    #[must_use]
    pub const fn with_size(mut self, width: u16, height: u16) -> Self {
        self.width = width;
        self.height = height;
        self
    }
}
