//! Reading strings.

use std::fmt;

use serde_core::de::{Deserializer, Error, Visitor};

/// The storage of checked strings. Short ones need no allocation.
pub type Text = compact_str::CompactString;

/// A string that has been read, and is yet to be checked.
pub enum RawText<'de> {
    /// Part of the input.
    Borrowed(&'de str),
    /// One that the input does not hold as it is.
    Owned(Text),
}

impl<'de> RawText<'de> {
    /// Reads a string, and nothing that a lenient format would turn into one. All checked strings
    /// share this one copy of the format's code.
    #[inline]
    pub fn read<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(RawTextVisitor)
    }

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        match self {
            Self::Borrowed(text) => text,
            Self::Owned(text) => text,
        }
    }

    /// The text, to keep.
    #[inline]
    pub fn into_text(self) -> Text {
        match self {
            Self::Borrowed(text) => Text::new(text),
            Self::Owned(text) => text,
        }
    }
}

/// Defines a visitor that takes only strings.
macro_rules! visitor {
    ($name:ident -> $value:ty: $(fn $visit:ident($text:ident: $given:ty) $body:block)*) => {
        pub(crate) struct $name;

        impl<'de> Visitor<'de> for $name {
            type Value = $value;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string")
            }

            $(#[inline]
            fn $visit<E: Error>(self, $text: $given) -> Result<Self::Value, E> {
                Ok($body)
            })*
        }
    };
}

visitor! {
    RawTextVisitor -> RawText<'de>:
    fn visit_borrowed_str(text: &'de str) { RawText::Borrowed(text) }
    fn visit_str(text: &str) { RawText::Owned(text.into()) }
    fn visit_string(text: String) { RawText::Owned(text.into()) }
}

visitor! {
    StringVisitor -> String:
    fn visit_str(text: &str) { text.to_owned() }
    fn visit_string(text: String) { text }
}

/// Reads a string into an empty place, which spares copying it at each of serde's layers.
pub(crate) struct StringPlace<'a>(pub(crate) &'a mut Option<String>);

impl Visitor<'_> for StringPlace<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.visit_string(text.to_owned())
    }

    #[inline]
    fn visit_string<E>(self, text: String) -> Result<(), E> {
        *self.0 = Some(text);
        Ok(())
    }
}

/// Defines `visit_str` for a visitor that takes no strings. The default would echo all of one.
macro_rules! refuse_strings {
    () => {
        fn visit_str<E: serde_core::de::Error>(self, text: &str) -> Result<Self::Value, E> {
            Err($crate::text::unexpected(text, &self))
        }
    };
}
pub(crate) use refuse_strings;

#[cold]
pub(crate) fn unexpected<E: Error>(text: &str, expected: &dyn serde_core::de::Expected) -> E {
    let found = format!("string {}", schemacast_runtime::excerpt(text));
    E::invalid_type(serde_core::de::Unexpected::Other(&found), expected)
}
