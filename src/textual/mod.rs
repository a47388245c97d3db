//! Reading formats in which everything is text.
//!
//! The format's content is gathered as an `Input`, each text in it is parsed as the type that the
//! schema wants in its place, and the result is read and checked as any JSON value is.

mod branches;
mod gather;
mod guide;
mod input;
mod keys;
mod parse;
mod scalar;
mod source;

use std::ops::{Deref, DerefMut};

use schemacast_runtime::Kinds;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use self::guide::Guide;
use self::source::Source;
use crate::read::read_buffered;
use crate::read_error::ReadError;
use crate::{Checked, Error};

/// Reads a `T` from a format in which everything is text: a query string, a form, environment
/// variables or CSV.
///
/// Each text is parsed as the type that the schema wants, and the value is then checked as usual.
/// A repeated key is a list, and an empty value is absent unless a string is wanted.
///
/// ```
/// use std::collections::BTreeMap;
///
/// use schemacast::Textual;
///
/// let limits: Textual<BTreeMap<String, u32>> = serde_json::from_str(r#"{"a": "10", "b": ""}"#)?;
/// assert_eq!(limits.into_inner(), BTreeMap::from([("a".to_owned(), 10)]));
/// # Ok::<(), serde_json::Error>(())
/// ```
///
/// A failure is the format's error, with the violations in its message. To get them as an
/// [`Error`], read a [`Validated`](crate::Validated). A `Textual<T>` is written as its `T` is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Textual<T>(pub T);

impl<T> Textual<T> {
    /// The value that was read.
    pub fn into_inner(self) -> T {
        self.0
    }
}

impl<T: Checked> Textual<T> {
    /// The outer error is the format's, and the inner one the schema's.
    pub(crate) fn read<'de, D: Deserializer<'de>>(
        format: D,
    ) -> Result<Result<Self, Error>, D::Error> {
        let source = Source::of::<D::Error>();
        let mut kinds = Kinds::NONE;
        T::with_schema(&mut |schema| kinds = Guide::new(schema, source).root_kinds());
        let mut input = gather::whole(format, source, kinds)?;
        T::with_schema(&mut |schema| Guide::new(schema, source).parse_whole(&mut input));
        Ok(read_buffered(&input.buffer()).map(Self))
    }
}

impl<'de, T: Checked> Deserialize<'de> for Textual<T> {
    fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
        Self::read(format)?.map_err(|error| ReadError::from(error).raise())
    }
}

impl<T: Serialize> Serialize for Textual<T> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(output)
    }
}

impl<T> Deref for Textual<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Textual<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T> From<T> for Textual<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}
