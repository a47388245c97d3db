//! Conversions to and from enums.

use std::fmt;

use schemacast_runtime::View;

/// Implements `From` for the types that these variants hold, perhaps in a `Box`. The other forms
/// build on that, for references to such types and for the plain number in a checked one.
#[doc(hidden)]
#[macro_export]
macro_rules! __variants_from {
    ($name:ident { $($variant:ident($inner:ty)),* $(,)? }) => {$(
        impl ::core::convert::From<$inner> for $name {
            #[inline]
            fn from(value: $inner) -> Self {
                Self::$variant(::core::convert::From::from(value))
            }
        }
    )*};
    ($name:ident borrows $($inner:ty),*) => {$(
        impl ::core::convert::From<&$inner> for $name {
            #[inline]
            fn from(value: &$inner) -> Self {
                <Self as ::core::convert::From<$inner>>::from(::core::clone::Clone::clone(value))
            }
        }
    )*};
    ($name:ident checks $inner:ty: $number:ty) => {
        impl ::core::convert::TryFrom<$number> for $name {
            type Error = $crate::Error;

            #[inline]
            fn try_from(number: $number) -> $crate::__private::Result<Self, $crate::Error> {
                <$inner as ::core::convert::TryFrom<$number>>::try_from(number)
                    .map(::core::convert::From::from)
            }
        }
    };
}

/// Gives an enum two methods for each of these variants, which return its content if the value is
/// that variant. The first lends the content as the type in its parentheses, or else copies it.
#[doc(hidden)]
#[macro_export]
macro_rules! __as_variants {
    ($name:ident {
        $($variant:ident($content:ty) => $get:ident $(($lent:ty))? $get_mut:ident,)*
    }) => {
        impl $name {$(
            $crate::__as_variants!(@get $variant($content) $get $(($lent))?);

            /// The content to change, if the value is the variant of this name.
            #[inline]
            pub fn $get_mut(&mut self) -> $crate::__private::Option<&mut $content> {
                match self {
                    Self::$variant(content) => $crate::__private::Some(content),
                    _ => $crate::__private::None,
                }
            }
        )*}
    };
    (@get $variant:ident($content:ty) $get:ident($lent:ty)) => {
        /// The content, if the value is the variant of this name.
        #[inline]
        pub fn $get(&self) -> $crate::__private::Option<$lent> {
            match self {
                Self::$variant(content) => $crate::__private::Some(content),
                _ => $crate::__private::None,
            }
        }
    };
    (@get $variant:ident($content:ty) $get:ident) => {
        /// The content, if the value is the variant of this name.
        #[inline]
        pub fn $get(&self) -> $crate::__private::Option<$content> {
            match *self {
                Self::$variant(content) => $crate::__private::Some(content),
                _ => $crate::__private::None,
            }
        }
    };
}

/// Lets an enum that allows some strings be made from text, by reading it as a JSON string.
/// With `owned`, also from a `String`, for an enum that is not `From<String>`. With `any`, for an
/// enum that takes every string, the conversions cannot fail.
#[doc(hidden)]
#[macro_export]
macro_rules! __from_text {
    ($name:ident any) => {
        $crate::__from_text!($name copies &str, &::std::string::String);
        $crate::__variants_from!($name borrows $name);

        impl ::core::str::FromStr for $name {
            type Err = $crate::Error;

            #[inline]
            fn from_str(text: &str) -> $crate::__private::Result<Self, $crate::Error> {
                $crate::__private::Ok(::core::convert::From::from(text))
            }
        }
    };
    ($name:ident copies $($text:ty),*) => {$(
        impl ::core::convert::From<$text> for $name {
            #[inline]
            fn from(text: $text) -> Self {
                ::core::convert::From::from(::std::borrow::ToOwned::to_owned(text))
            }
        }
    )*};
    ($name:ident owned) => {
        $crate::__from_text!($name);
        $crate::__textual!($name from ::std::string::String);
    };
    ($name:ident) => {
        impl ::core::convert::TryFrom<&str> for $name {
            type Error = $crate::Error;

            #[inline]
            fn try_from(text: &str) -> $crate::__private::Result<Self, $crate::Error> {
                $crate::__private::validated($crate::from_value(::core::convert::From::from(text))?)
            }
        }

        $crate::__textual!($name from &::std::string::String);
        $crate::__variants_from!($name borrows $name);
        $crate::__textual!($name parses);
    };
}

/// Implements `Display` for an enum of strings, numbers and booleans.
#[doc(hidden)]
#[macro_export]
macro_rules! __display {
    ($name:ident) => {
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::display_scalar($crate::__private::Json::view(self), f)
            }
        }
    };
}

/// Writes a string without quotes, or a number or boolean.
pub fn display_scalar(value: View<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match value {
        View::String(text) => f.pad(text),
        View::Number(number) => fmt::Display::fmt(&number, f),
        View::Bool(value) => fmt::Display::fmt(&value, f),
        View::Foreign(foreign) => {
            let copy = foreign.serialized().unwrap_or_default();
            match copy.top_level().as_str() {
                Some(text) => f.pad(text),
                None => f.pad(&serde_json::to_string(&copy).unwrap_or_default()),
            }
        }
        View::Null | View::Array(_) | View::Object(_) => Ok(()),
    }
}
