//! Enums of strings.

use schemacast_runtime::{Schema, View};

use crate::Error;
use crate::checked::refusal;

/// Implements the traits of an enum of strings. A last variant may hold all other valid strings.
#[doc(hidden)]
#[macro_export]
macro_rules! __strings {
    ($name:ident = $schema:literal { $($variant:ident $text:literal,)* } $(else $other:ident)?) => {
        const _: () = {
            use $crate::__private as rt;

            #[inline]
            fn find(text: &str) -> rt::Result<$name, $crate::Error> {
                rt::Ok(match text {
                    $($text => $name::$variant,)*
                    _ => $crate::__either!(
                        $($name::$other($crate::IntoChecked::into_checked(text).map_err(
                            |_| rt::unknown(RULES.at($schema), text)
                        )?))?;
                        return rt::Err(rt::unknown(RULES.at($schema), text))
                    ),
                })
            }

            $crate::__strings!(@as_str $name { $($variant $text)* } $($other)?);

            impl ::core::convert::TryFrom<&str> for $name {
                type Error = $crate::Error;

                #[inline]
                fn try_from(text: &str) -> rt::Result<Self, $crate::Error> {
                    if const { RULES.at($schema).is_lenient() } {
                        return rt::validated(find(text)?);
                    }
                    find(text)
                }
            }

            $crate::__textual!($name);
            rt::common!($name {
                schema: $schema,
                output: |self| rt::Output::Plain(rt::View::String(self.as_str())),
                read: #[cfg_attr(not(debug_assertions), inline(always))] |input, place| match find($crate::__try!(input.text())) {
                    rt::Ok(known) => {
                        *place = rt::Some(known);
                        rt::Ok(())
                    }
                    rt::Err(error) => rt::Err(::core::convert::From::from(error)),
                },
            });
        };
    };
    (@as_str $name:ident { $($variant:ident $text:literal)* }) => {
        $crate::__key!($name { $($variant $text)* });

        impl $name {
            /// The text that stands for the variant.
            #[inline]
            pub const fn as_str(&self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
    (@as_str $name:ident { $($variant:ident $text:literal)* } $other:ident) => {
        impl $name {
            /// The text that stands for the variant, or that it holds.
            #[inline]
            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $text,)*
                    Self::$other(text) => text.as_str(),
                }
            }
        }
    };
}

/// The error for a string that is no variant.
#[cold]
pub fn unknown(schema: Schema<'_>, text: &str) -> Error {
    refusal(schema, View::String(text))
}
