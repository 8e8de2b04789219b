//! The types that every family has, written once.

/// Declares a family's profile and driver types, and the methods that every family's spec has.
///
/// The spec must be `Copy`, and have:
///
/// - the fields `module: Module`, `interfaces: &'static [Interface]` and `reset: ResetTiming`;
/// - `const fn controller(&self) -> Result<CONTROLLER, ProfileError>`, which makes the family's own
///   checks. Those of [`Module::check`](crate::module::Module::check) come before it.
///
/// `chips` is the most that a module has. A family with a serial bus names a `const fn` of the spec
/// as `max_spi_clock`. Each of `setters` is a method of the spec that sets the field named.
///
/// The profile must then be given a [`Description`](crate::module::Description) and a [`Family`](crate::module::Family).
/// The glcd-sed1520 crate is a short example.
#[macro_export]
macro_rules! family {
    (
        $(#[$driver_doc:meta])* driver: $driver:ident,
        $(#[$profile_doc:meta])* profile: $profile:ident,
        spec: $spec:ident,
        controller: $controller:ty,
        chips: $chips:expr,
        $(max_spi_clock: $clock:expr,)?
        setters: { $($setter:ident($field:ident: $type:ty)),* $(,)? } $(,)?
    ) => {
        $(#[$profile_doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $profile {
            spec: $spec,
            controller: $controller,
        }

        $crate::family!(@setters $spec:
            with_module(module: $crate::module::Module),
            with_interfaces(interfaces: &'static [$crate::bus::Interface]),
            with_reset(reset: $crate::module::ResetTiming)
            $(, $setter($field: $type))*
        );

        impl $spec {
            /// Sets the module's further start-up commands.
            #[must_use]
            pub const fn with_extra_commands(self, commands: &'static $crate::module::ExtraCommands) -> Self {
                self.with_module(self.module.with_extra_commands(commands))
            }

            /// A profile file that names no bus gets the family's usual one.
            fn with_any_interfaces(self, interfaces: &'static [$crate::bus::Interface]) -> Self {
                if interfaces.is_empty() { self } else { self.with_interfaces(interfaces) }
            }

            /// Makes a profile, for use in a `const`: a mistake then fails the build with a sentence
            /// that names the field.
            ///
            /// # Panics
            ///
            /// If it is called at run time on a mistaken spec. Use [`try_checked`](Self::try_checked) there.
            #[track_caller]
            #[allow(clippy::panic, reason = "the only way for a const to fail the build")]
            pub const fn checked(self) -> $profile {
                match self.try_checked() {
                    Ok(profile) => profile,
                    Err(mistake) => panic!("{}", mistake.message()),
                }
            }

            /// Makes a profile.
            ///
            /// # Errors
            ///
            /// The first mistake found.
            pub const fn try_checked(self) -> Result<$profile, $crate::module::ProfileError> {
                $crate::require!(self.module.check());
                match self.controller() {
                    Ok(controller) => Ok($profile { spec: self, controller }),
                    Err(mistake) => Err(mistake),
                }
            }
        }

        impl $profile {
            /// The description. Outside a `const`, its fields can be reached through `Deref` too.
            pub const fn spec(&self) -> &$spec {
                &self.spec
            }

            /// The controller to pass to `Driver::new`.
            pub const fn controller(&self) -> &dyn $crate::driver::Controller {
                &self.controller
            }

            /// A copy of the description under another name, to be changed and checked again.
            pub const fn named(&self, name: &'static str) -> $spec {
                self.spec.with_module(self.spec.module.with_name(name))
            }

            /// For `parts!`: a controller that links nothing else of the profile, and the fastest serial clock.
            #[doc(hidden)]
            pub const fn essentials(
                &self,
            ) -> (impl $crate::driver::Controller + Copy + use<>, Option<$crate::units::Hertz>) {
                (self.controller, $crate::family!(@clock self.spec $(, $clock)?))
            }

            /// The profile as a catalogue of any families holds it.
            pub const fn entry(&'static self) -> $crate::module::Entry {
                $crate::module::Entry::new(self, &self.spec.module, self.spec.interfaces, &self.controller)
            }
        }

        impl ::core::ops::Deref for $profile {
            type Target = $spec;

            fn deref(&self) -> &$spec {
                &self.spec
            }
        }

        $(#[$driver_doc])*
        #[derive(Debug)]
        pub struct $driver<B> {
            driver: $crate::driver::Driver<$controller, B, { $chips }>,
        }

        impl<B> $driver<B> {
            /// Makes the driver, without touching the bus. Pass it to a `Screen`.
            #[inline]
            pub const fn new(profile: &$profile, bus: B) -> Self {
                Self { driver: $crate::driver::Driver::sized(profile.controller, bus) }
            }

            /// Hands back the bus.
            pub fn release(self) -> B {
                self.driver.release()
            }
        }

        impl<B: $crate::bus::Bus> $driver<B> {
            /// Sends command bytes to every chip, unchecked. A refresh undoes what they do to the
            /// registers that the driver sets.
            ///
            /// # Errors
            ///
            /// Those of `Driver::send_commands`.
            pub fn send_commands(&mut self, bytes: &[u8]) -> Result<(), $crate::Error<B::Error>> {
                self.driver.send_commands(bytes)
            }
        }

        $crate::if_async! {
            impl<B: $crate::bus::AsyncBus> $driver<B> {
                /// The async form of [`send_commands`](Self::send_commands).
                ///
                /// # Errors
                ///
                /// As that method's.
                pub async fn send_commands_async(&mut self, bytes: &[u8]) -> Result<(), $crate::Error<B::Error>> {
                    self.driver.send_commands_async(bytes).await
                }
            }
        }

        $crate::forward_display!($driver<B> => driver);
    };
    (@clock $spec:expr) => { None };
    (@clock $spec:expr, $clock:expr) => { $clock(&$spec) };
    (@setters $spec:ident: $($setter:ident($field:ident: $type:ty)),*) => {
        impl $spec {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
            #[must_use]
            pub const fn $setter(mut self, $field: $type) -> Self {
                self.$field = $field;
                self
            }
        )*}
    };
}

/// Passes some fields of a spec to a [`Form`](crate::module::Form), each under its own name and with
/// the setter `with_NAME`. A printed `const` leaves out those that are the same in `usual`.
///
/// ```
/// use glcd_core::module::Form;
///
/// struct Spec { contrast: u8, mirrored: bool }
///
/// fn facts(spec: &mut Spec, form: &mut dyn Form) {
///     let usual = Spec { contrast: 32, mirrored: false };
///     glcd_core::settings!(form, spec, usual: contrast, mirrored);
/// }
/// ```
#[macro_export]
macro_rules! settings {
    ($form:ident, $spec:ident, $usual:ident: $($field:ident),+ $(,)?) => {$(
        let fact = $crate::module::Fact::setting(stringify!($field), concat!("with_", stringify!($field), "({})"));
        $form.fact(fact.omit_if($spec.$field == $usual.$field), &mut $spec.$field);
    )+};
}
