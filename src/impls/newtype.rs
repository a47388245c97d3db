//! Types that wrap one value: checked collections and plain wrappers, and what all newtypes share.

use schemacast_runtime::{Schema, View};
use serde_core::de;

use crate::checked::refusal;

/// Implements the traits of a private collection or value that must meet residual rules.
#[doc(hidden)]
#[macro_export]
macro_rules! __checked {
    ($name:ident($inner:ty) $(<$codec:ident>)? -> $target:ty = $schema:literal check $residual:literal) => {
        const _: () = {
            use $crate::__private as rt;

            $crate::__checked!(@convert $name($inner));
            $crate::__transparent!($name($inner) -> $target, $($codec)? = $schema, |value| {
                rt::for_reading($crate::__checked!(@check &value, $inner, $($codec)?, $residual))
            });
        };
    };
    (@convert $name:ident($inner:ty)) => {
        impl $name {
            /// The content, without its rules.
            #[inline]
            pub fn into_inner(self) -> $inner {
                self.0
            }
        }

        impl ::core::convert::TryFrom<$inner> for $name {
            type Error = $crate::Error;

            #[inline]
            fn try_from(value: $inner) -> rt::Result<Self, $crate::Error> {
                rt::validated(Self(value))
            }
        }
    };
    (@check $value:expr, $inner:ty, $($codec:ident)?, $residual:literal) => {
        $crate::__residual!(
            $residual,
            $value,
            <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::COLLECTION,
            <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::size(&$value.0)
        )
    };
}

/// Implements the traits of a public wrapper, which only gives a type a name.
#[doc(hidden)]
#[macro_export]
macro_rules! __wrapper {
    ($name:ident($inner:ty) $(<$codec:ident>)? = $schema:literal) => {
        const _: () = {
            use $crate::__private as rt;

            impl ::core::convert::From<$inner> for $name {
                #[inline]
                fn from(value: $inner) -> Self {
                    Self(value)
                }
            }

            $crate::__wrapper!(@edit $name($inner));
            $crate::__transparent!($name($inner) -> $inner, $($codec)? = $schema, |value| rt::Ok(()));
        };
    };
    (@edit $name:ident($inner:ty)) => {
        impl ::core::ops::DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut $inner {
                &mut self.0
            }
        }

        rt::validate!($name);
    };
}

/// The conversions of a type that wraps a collection. The items of a `mutable` one can be changed,
/// and a `growable` one also takes more.
#[doc(hidden)]
#[macro_export]
macro_rules! __collection {
    ($name:ident($inner:ty) growable) => {
        $crate::__collection!($name($inner) mutable);

        impl<__T> ::core::iter::Extend<__T> for $name
        where
            $inner: ::core::iter::Extend<__T>,
        {
            #[inline]
            fn extend<__I: ::core::iter::IntoIterator<Item = __T>>(&mut self, items: __I) {
                ::core::iter::Extend::extend(&mut self.0, items);
            }
        }

        impl ::core::iter::FromIterator<<$inner as ::core::iter::IntoIterator>::Item> for $name {
            #[inline]
            fn from_iter<__I>(items: __I) -> Self
            where
                __I: ::core::iter::IntoIterator<Item = <$inner as ::core::iter::IntoIterator>::Item>,
            {
                Self(::core::iter::FromIterator::from_iter(items))
            }
        }
    };
    ($name:ident($inner:ty) mutable) => {
        $crate::__collection!($name($inner));

        impl<'a> ::core::iter::IntoIterator for &'a mut $name {
            type Item = <&'a mut $inner as ::core::iter::IntoIterator>::Item;
            type IntoIter = <&'a mut $inner as ::core::iter::IntoIterator>::IntoIter;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                ::core::iter::IntoIterator::into_iter(&mut self.0)
            }
        }
    };
    ($name:ident($inner:ty)) => {
        impl ::core::convert::From<$name> for $inner {
            #[inline]
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl ::core::iter::IntoIterator for $name {
            type Item = <$inner as ::core::iter::IntoIterator>::Item;
            type IntoIter = <$inner as ::core::iter::IntoIterator>::IntoIter;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                ::core::iter::IntoIterator::into_iter(self.0)
            }
        }

        impl<'a> ::core::iter::IntoIterator for &'a $name {
            type Item = <&'a $inner as ::core::iter::IntoIterator>::Item;
            type IntoIter = <&'a $inner as ::core::iter::IntoIterator>::IntoIter;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                ::core::iter::IntoIterator::into_iter(&self.0)
            }
        }
    };
}

/// The traits of a newtype that is read and written as its content, given the check that follows
/// reading, and any that comes before writing.
#[doc(hidden)]
#[macro_export]
macro_rules! __transparent {
    ($name:ident($inner:ty) -> $target:ty, $($codec:ident)? = $schema:literal, |$value:ident| $check:expr $(, |$written:ident| $write_check:expr)?) => {
        impl ::core::ops::Deref for $name {
            type Target = $target;

            #[inline]
            fn deref(&self) -> &$target {
                &self.0
            }
        }

        impl rt::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut rt::fmt::Formatter<'_>) -> rt::fmt::Result {
                rt::fmt::Debug::fmt(&self.0, f)
            }
        }

        rt::common!(
            $name = $schema,
            |self| <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::view(&self.0),
            |input| {
                let $value = match <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::read(input) {
                    rt::Ok(inner) => Self(inner),
                    rt::Err(error) => return rt::Err(rt::check_inference(error, RULES.at($schema))),
                };
                match $check {
                    rt::Ok(()) => rt::Ok($value),
                    rt::Err(error) => rt::Err(error),
                }
            },
            |output| {
                $(let $written = self;
                $write_check?;)?
                <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::write(&self.0, output)
            }
        );
    };
}

/// The reading error for a value that `schema` does not accept.
#[cold]
pub fn refuse<E: de::Error>(schema: Schema<'_>, value: View<'_>) -> E {
    refusal(schema, value).raise()
}
