//! Reading strings.

use std::fmt;

use serde_core::de::{Deserializer, Error, Visitor};

use super::{fill, refuse, visit_tagged_text};

/// The storage of checked strings. Short ones need no allocation.
pub type Text = compact_str::CompactString;

/// A string that has been read but not yet checked.
pub struct RawText<'de> {
    borrowed: &'de str,
    /// The string, if it cannot be borrowed from the input, as when it has escapes.
    owned: Option<Text>,
}

impl<'de> RawText<'de> {
    /// Creates one to `read` into.
    #[inline]
    pub fn empty() -> Self {
        Self { borrowed: "", owned: None }
    }

    /// Reads a string, and refuses a number that YAML would turn into one if asked. All checked
    /// string types share this function, so the format's code is compiled once for them.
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

    visit_tagged_text!();
    refuse!(null bool number array object);
}

/// Reads a string into an empty place, which spares copying it at each of serde's layers.
pub(crate) struct StringPlace<'a>(pub(crate) &'a mut Option<String>);

impl<'de> Visitor<'de> for StringPlace<'_> {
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

    visit_tagged_text!();
    refuse!(null bool number array object);
}
