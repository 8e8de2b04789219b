//! A chip's registers, listed once.

/// Declares a struct of byte-sized registers. Each row is a field, its [`Register`](crate::Register),
/// the bits that it has, and its value after reset.
macro_rules! registers {
    ($name:ident { $($field:ident: $register:expr, $bits:expr, $reset:expr;)* }) => {
        #[derive(Clone, Copy)]
        struct $name {
            $($field: u8,)*
        }

        impl $name {
            const RESET: Self = Self { $($field: $reset,)* };
            const ALL: &[crate::Register] = &[$($register),*];

            fn junk(rng: &mut crate::model::Rng) -> Self {
                Self { $($field: rng.byte() & $bits,)* }
            }

            fn get(&self, register: crate::Register) -> u8 {
                let mut values = Self::ALL.iter().zip([$(self.$field),*]);
                values.find(|(name, _)| **name == register).map_or(0, |(_, value)| value)
            }

            fn set(&mut self, register: crate::Register, value: u8) {
                $(if register == $register {
                    self.$field = value & $bits;
                })*
            }
        }
    };
}

pub(super) use registers;

/// What a model says of data in a recording that began after the address was set.
pub(super) const UNADDRESSED: &str = "lost: the address was set before the recording";
