//! A family's own driver type, around a [`Driver`](super::Driver).

/// Makes a struct a display, by passing every call to a field that is a
/// [`Driver`](crate::driver::Driver).
///
/// A family needs such a struct only to add methods of its own. The first type parameter must be the
/// bus. The async trait is implemented if glcd-core has its `async` feature.
///
/// ```
/// # use glcd::prelude::*;
/// use glcd::driver::{Controller, Driver};
///
/// struct Mine<B> {
///     driver: Driver<&'static dyn Controller, B>,
/// }
///
/// glcd::forward_display!(Mine<B> => driver);
///
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// let lcd = Mine { driver: Driver::new(profiles::EA_DOGM128.controller(), sim.spi()) };
/// Screen::new(lcd, FullFrame::<128, 8>::new()).init()?;
/// sim.assert_clean();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[macro_export]
macro_rules! forward_display {
    ($name:ident<$bus:ident $(, $other:ident: $bound:path)*> => $field:tt) => {
        impl<$bus: $crate::bus::BusInfo $(, $other: $bound)*> $crate::Panel for $name<$bus $(, $other)*> {
            type HalError = $bus::Error;

            #[inline]
            fn geometry(&self) -> $crate::Geometry {
                $crate::Panel::geometry(&self.$field)
            }

            #[inline]
            fn capabilities(&self) -> $crate::Capabilities {
                $crate::Panel::capabilities(&self.$field)
            }

            fn lcd_voltage(&self, contrast: u8) -> Option<$crate::units::Millivolts> {
                $crate::Panel::lcd_voltage(&self.$field, contrast)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$bus: $crate::bus::Bus $(, $other: $bound)*> $crate::PageDisplay for $name<$bus $(, $other)*> {
            $crate::forward_display!(@calls PageDisplay, $field -> Result<(), $crate::Error<Self::HalError>>);

            fn self_test(&mut self) -> Result<(), $crate::Error<Self::HalError>> {
                $crate::PageDisplay::self_test(&mut self.$field)
            }
        }

        $crate::if_async! {
            impl<$bus: $crate::bus::AsyncBus $(, $other: $bound)*> $crate::AsyncPageDisplay for $name<$bus $(, $other)*> {
                $crate::forward_display!(@calls AsyncPageDisplay, $field -> impl ::core::future::Future<Output = Result<(), $crate::Error<Self::HalError>>>);
            }
        }
    };
    (@calls $trait:ident, $field:tt -> $outcome:ty) => {
        #[inline]
        fn start(&mut self, settings: &$crate::Settings) -> $outcome {
            $crate::$trait::start(&mut self.$field, settings)
        }

        fn resume(&mut self, settings: &$crate::Settings) -> $outcome {
            $crate::$trait::resume(&mut self.$field, settings)
        }

        #[inline]
        fn configure(
            &mut self,
            settings: &$crate::Settings,
            previous: Option<&$crate::Settings>,
        ) -> $outcome {
            $crate::$trait::configure(&mut self.$field, settings, previous)
        }

        #[inline]
        fn write<'frame>(
            &mut self,
            changes: &mut impl $crate::Changes<'frame>,
        ) -> $outcome {
            $crate::$trait::write(&mut self.$field, changes)
        }

        fn power_off(&mut self) -> $outcome {
            $crate::$trait::power_off(&mut self.$field)
        }

        fn set_lines_low(&mut self) -> $outcome {
            $crate::$trait::set_lines_low(&mut self.$field)
        }
    };
}

// A `cfg` inside `forward_display!` would test the calling crate's features, not ours.
#[cfg(feature = "async")]
#[doc(hidden)]
#[macro_export]
macro_rules! if_async {
    ($item:item) => {
        $item
    };
}

#[cfg(not(feature = "async"))]
#[doc(hidden)]
#[macro_export]
macro_rules! if_async {
    ($item:item) => {};
}
