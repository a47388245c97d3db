//! Checked numbers.

use std::str::FromStr;

use schemacast_runtime::{Json, Num, View, excerpt};

use crate::Error;

/// Implements the traits of a checked number, given its test.
#[doc(hidden)]
#[macro_export]
macro_rules! __number {
    ($name:ident($inner:ty) $(<$codec:ident>)? = $schema:literal, |$number:ident| $test:expr) => {
        const _: () = {
            use $crate::__private as rt;

            #[inline]
            fn is_valid($number: $inner) -> bool {
                $test
            }

            impl $name {
                /// For a default in code that imports this type. The generator has checked it.
                #[doc(hidden)]
                #[inline]
                pub fn __valid(content: $inner) -> Self {
                    Self(content)
                }

                /// The number.
                #[inline]
                pub const fn get(self) -> $inner {
                    self.0
                }
            }

            impl ::core::convert::TryFrom<$inner> for $name {
                type Error = $crate::Error;

                #[inline]
                fn try_from(number: $inner) -> rt::Result<Self, $crate::Error> {
                    if is_valid(number) {
                        rt::Ok(Self(number))
                    } else {
                        rt::Err(rt::refusal(RULES.at($schema), rt::Json::view(&number)))
                    }
                }
            }

            impl ::core::str::FromStr for $name {
                type Err = $crate::Error;

                #[inline]
                fn from_str(text: &str) -> rt::Result<Self, $crate::Error> {
                    ::core::convert::TryFrom::try_from(rt::parse::<$inner>(text)?)
                }
            }

            impl rt::fmt::Display for $name {
                #[inline]
                fn fmt(&self, f: &mut rt::fmt::Formatter<'_>) -> rt::fmt::Result {
                    rt::fmt::Display::fmt(&self.0, f)
                }
            }

            impl ::core::convert::From<$name> for $inner {
                #[inline]
                fn from(number: $name) -> Self {
                    number.0
                }
            }

            impl ::core::cmp::PartialEq<$inner> for $name {
                #[inline]
                fn eq(&self, other: &$inner) -> bool {
                    self.0 == *other
                }
            }

            impl ::core::cmp::PartialOrd<$inner> for $name {
                #[inline]
                fn partial_cmp(&self, other: &$inner) -> rt::Option<::core::cmp::Ordering> {
                    ::core::cmp::PartialOrd::partial_cmp(&self.0, other)
                }
            }

            $crate::__transparent!($name($inner) $(<$codec>)? -> $inner {
                schema: $schema,
                test: |value| is_valid(value.0) || $crate::__tolerates!($schema, rt::Json::view(value)),
            });
        };
    };
}

/// Whether a number is a multiple of `unit`.
pub fn is_multiple(number: &dyn Json, unit: Num) -> bool {
    matches!(number.view(), View::Number(number) if number.is_multiple_of(unit))
}

/// Reads a number from its digits.
pub fn parse<T: FromStr>(text: &str) -> Result<T, Error> {
    text.parse().map_err(|_| {
        let name = std::any::type_name::<T>();
        Error::single("type", format!("{} is not a number of the type {name}", excerpt(text)))
    })
}
