//! Reading strings.

use std::fmt;

use serde_core::de::{Deserializer, Error, Visitor};

use crate::codec::fill;

/// The storage of checked strings. Short ones need no allocation.
pub type Text = compact_str::CompactString;

/// The place for a string that is yet to be checked.
pub struct RawText<'de> {
    borrowed: &'de str,
    /// One that the input does not hold as it is.
    owned: Option<Text>,
}

impl<'de> RawText<'de> {
    /// One that has read nothing yet.
    #[inline]
    pub fn empty() -> Self {
        Self { borrowed: "", owned: None }
    }

    /// Reads a string, and nothing that a lenient format would turn into one. All checked strings
    /// share this one copy of the format's code.
    #[inline]
    pub fn read<D: Deserializer<'de>>(&mut self, input: D) -> Result<&str, D::Error> {
        input.deserialize_any(&mut *self)?;
        Ok(match &self.owned {
            None => self.borrowed,
            Some(text) => text,
        })
    }

    /// The text that was read, to keep.
    #[inline]
    pub fn into_text(self) -> Text {
        match self.owned {
            None => Text::new(self.borrowed),
            Some(text) => text,
        }
    }
}

impl<'de> Visitor<'de> for &mut RawText<'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    #[inline]
    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<(), E> {
        self.borrowed = text;
        Ok(())
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.owned = Some(text.into());
        Ok(())
    }

    fn visit_string<E>(self, text: String) -> Result<(), E> {
        self.owned = Some(text.into());
        Ok(())
    }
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
        fill(self.0, text);
        Ok(())
    }
}

/// Defines `visit_str` for a visitor that takes no strings. The default would echo all of one.
macro_rules! refuse_strings {
    () => {
        fn visit_str<E: serde_core::de::Error>(self, text: &str) -> Result<Self::Value, E> {
            Err($crate::codec::string::unexpected(text, &self))
        }
    };
}
pub(crate) use refuse_strings;

#[cold]
pub(crate) fn unexpected<E: Error>(text: &str, expected: &dyn serde_core::de::Expected) -> E {
    let found = format!("string {}", schemacast_runtime::excerpt(text));
    E::invalid_type(serde_core::de::Unexpected::Other(&found), expected)
}
