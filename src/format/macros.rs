//! What all format types have in common.

/// Defines a type for each named variant of `Format`.
macro_rules! format_types {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(compact_str::CompactString);

        impl $name {
            /// The text, exactly as it was given.
            #[inline]
            pub fn as_str(&self) -> &str {
                &self.0
            }

            /// For a default that the generator has checked.
            #[doc(hidden)]
            pub fn __valid(text: &str) -> Self {
                Self(text.into())
            }
        }

        impl crate::Convertible for $name {}

        #[cfg(feature = "schemars")]
        crate::schemars::library::inline_schema!($name, { "type": "string", "format": Format::$name.name() });

        impl TryFrom<&str> for $name {
            type Error = Error;

            #[inline]
            fn try_from(text: &str) -> Result<Self, Error> {
                if Format::$name.accepts(text) {
                    Ok(Self(text.into()))
                } else {
                    Err(invalid(Format::$name, text))
                }
            }
        }

        impl TryFrom<String> for $name {
            type Error = Error;

            #[inline]
            fn try_from(text: String) -> Result<Self, Error> {
                if Format::$name.accepts(&text) {
                    Ok(Self(text.into()))
                } else {
                    Err(invalid(Format::$name, &text))
                }
            }
        }

        impl TryFrom<&String> for $name {
            type Error = Error;

            #[inline]
            fn try_from(text: &String) -> Result<Self, Error> {
                Self::try_from(text.as_str())
            }
        }

        impl std::str::FromStr for $name {
            type Err = Error;

            #[inline]
            fn from_str(text: &str) -> Result<Self, Error> {
                Self::try_from(text)
            }
        }

        impl From<$name> for String {
            #[inline]
            fn from(value: $name) -> Self {
                value.0.into()
            }
        }

        impl From<&$name> for String {
            #[inline]
            fn from(value: &$name) -> Self {
                value.as_str().to_owned()
            }
        }

        impl From<&$name> for $name {
            #[inline]
            fn from(value: &$name) -> Self {
                value.clone()
            }
        }

        impl std::ops::Deref for $name {
            type Target = str;

            #[inline]
            fn deref(&self) -> &str {
                &self.0
            }
        }

        impl AsRef<str> for $name {
            #[inline]
            fn as_ref(&self) -> &str {
                &self.0
            }
        }

        impl std::borrow::Borrow<str> for $name {
            #[inline]
            fn borrow(&self) -> &str {
                &self.0
            }
        }

        impl std::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(self.as_str(), formatter)
            }
        }

        impl Display for $name {
            #[inline]
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self)
            }
        }

        compare_as_text!($name: str, &str, String);
        crate::__key!($name);

        impl serde_core::Serialize for $name {
            #[inline]
            fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self)
            }
        }

        impl<'de> serde_core::Deserialize<'de> for $name {
            #[inline]
            fn deserialize<D: serde_core::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                crate::reader::deserialize(deserializer)
            }
        }

        #[doc(hidden)]
        impl crate::codec::FieldType for $name {
            crate::codec::schema_of_kind!(STRING);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read<const STRICT: bool>(
                input: crate::reader::Input<'_>,
                place: &mut Option<Self>,
            ) -> crate::reader::Outcome {
                crate::reader::fill(place, Self::try_from(input.text()?)?);
                Ok(())
            }
        }

        #[doc(hidden)]
        impl schemacast_runtime::Json for $name {
            #[inline]
            fn output(&self) -> schemacast_runtime::Output<'_> {
                schemacast_runtime::Output::Plain(schemacast_runtime::View::String(self.as_str()))
            }
        }
    )*};
}

macro_rules! compare_as_text {
    ($name:ident: $($text:ty),*) => {$(
        impl PartialEq<$text> for $name {
            #[inline]
            fn eq(&self, other: &$text) -> bool {
                self[..] == other[..]
            }
        }

        impl PartialEq<$name> for $text {
            #[inline]
            fn eq(&self, other: &$name) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}

/// Implements `From`, or after `try` `TryFrom`, both for a value and for a reference to it.
macro_rules! convert {
    (try |$value:ident: &$from:ty| -> $to:ty $body:block) => {
        impl TryFrom<&$from> for $to {
            type Error = crate::Error;

            fn try_from($value: &$from) -> Result<Self, crate::Error> $body
        }

        impl TryFrom<$from> for $to {
            type Error = crate::Error;

            fn try_from(value: $from) -> Result<Self, crate::Error> {
                Self::try_from(&value)
            }
        }
    };
    (|$value:ident: &$from:ty| -> $to:ty $body:block) => {
        impl From<&$from> for $to {
            fn from($value: &$from) -> Self $body
        }

        impl From<$from> for $to {
            fn from(value: $from) -> Self {
                Self::from(&value)
            }
        }
    };
}
