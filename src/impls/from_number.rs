//! Makes enums and checked `Number`s from Rust's numbers.

use schemacast_runtime::{Num, View};
use serde_json::Number;

/// Implements `TryFrom` for these integer types.
#[doc(hidden)]
#[macro_export]
macro_rules! __try_from_integers {
    ($name:ident: $($integer:ty),*) => {$(
        impl ::core::convert::TryFrom<$integer> for $name {
            type Error = $crate::Error;

            #[inline]
            fn try_from(number: $integer) -> $crate::__private::Result<Self, $crate::Error> {
                $crate::Argument::<Self>::into_field(number)
            }
        }
    )*};
}

/// Implements `TryFrom` for integers and `f64`. Given a variant that holds any `Number`, it
/// implements `From` for integers.
#[doc(hidden)]
#[macro_export]
macro_rules! __numeric {
    ($name:ident) => {
        $crate::__try_from_integers!($name: i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
        $crate::__numeric!(@float $name);
    };
    ($name:ident::$variant:ident) => {
        $crate::__numeric!(@into $name::$variant: i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
        $crate::__numeric!(@float $name);
    };
    (@into $name:ident::$variant:ident: $($integer:ident)*) => {$(
        impl ::core::convert::From<$integer> for $name {
            #[inline]
            fn from(number: $integer) -> Self {
                Self::$variant(::core::convert::From::from(number))
            }
        }
    )*};
    (@float $name:ident) => {
        impl ::core::convert::TryFrom<f64> for $name {
            type Error = $crate::Error;

            #[inline]
            fn try_from(number: f64) -> $crate::__private::Result<Self, $crate::Error> {
                $crate::__private::from_float(number)
            }
        }
    };
}

/// Gives an enum of integers the integer that each variant stands for. A last variant may hold
/// other integers. With `from` it holds any, and the enum is `From` the integer.
#[doc(hidden)]
#[macro_export]
macro_rules! __integers {
    (from $name:ident($integer:ty) { $($variant:ident $value:literal,)* } else $other:ident($held:ty)) => {
        $crate::__integers!($name($integer) { $($variant $value,)* } else $other($held));

        impl ::core::convert::From<$integer> for $name {
            #[inline]
            fn from(number: $integer) -> Self {
                match number {
                    $($value => Self::$variant,)*
                    _ => Self::$other(number),
                }
            }
        }
    };
    ($name:ident($integer:ty) { $($variant:ident $value:literal,)* } $(else $other:ident($held:ty))?) => {
        impl $name {
            /// The number.
            #[inline]
            pub fn get(self) -> $integer {
                match self {
                    $(Self::$variant => $value,)*
                    $(Self::$other(number) => {
                        ::core::convert::From::from(<$held as ::core::convert::From<_>>::from(number))
                    })?
                }
            }
        }

        impl ::core::convert::From<$name> for $integer {
            #[inline]
            fn from(value: $name) -> Self {
                value.get()
            }
        }
    };
}

/// A schema's default as a `Number`. Being JSON, it is finite.
pub fn to_number(number: Num) -> Number {
    View::Number(number).to_value().as_number().cloned().unwrap_or_else(|| 0.into())
}
