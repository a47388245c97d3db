//! Bytes to upload.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use schemacast_runtime::{Foreign, Json, Output, Recorded, Serialized, View};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::arguments::also_optional;
use crate::codec::FieldType;
use crate::reader::{Input, Outcome, deserialize};
use crate::{Argument, Convertible, Error};

/// Bytes to upload, as a whole body or as a part of a multipart body.
///
/// Constructors and setters that take a `File` also take plain bytes or text. Clones share the bytes.
///
/// ```
/// use schemacast::request::File;
///
/// let photo = File::new([0xff, 0xd8]).with_name("rex.jpg").with_media_type("image/jpeg");
/// assert_eq!(photo.name(), Some("rex.jpg"));
/// ```
///
/// In JSON it is a string, so there its bytes must be UTF-8, and it has no name or media type.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct File(Content);

/// Has no `Serialize`, so that it can have a `Foreign` of its own.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Content {
    bytes: Arc<Vec<u8>>,
    name: Option<String>,
    media_type: Option<String>,
}

impl File {
    /// Creates a file from its content.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
        Self(Content { bytes: Arc::new(bytes.into()), name: None, media_type: None })
    }

    /// Sets the file name that a part is sent with. Without one, it has the name of the part.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self(Content { name: Some(name.into()), ..self.0 })
    }

    /// Sets its `Content-Type`. Without one, it has the media type that the API declares.
    #[must_use]
    pub fn with_media_type(self, media_type: impl Into<String>) -> Self {
        Self(Content { media_type: Some(media_type.into()), ..self.0 })
    }

    /// The content.
    pub fn bytes(&self) -> &[u8] {
        &self.0.bytes
    }

    /// The file name, if one was set.
    pub fn name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    /// The media type, if one was set.
    pub fn media_type(&self) -> Option<&str> {
        self.0.media_type.as_deref()
    }

    /// For a default that the generator has checked.
    #[doc(hidden)]
    pub fn __valid(text: &str) -> Self {
        Self::new(text)
    }

    /// The file that `value` is a view of, if it is one.
    pub(super) fn viewed(value: &dyn Foreign) -> Option<Self> {
        value.as_any()?.downcast_ref().cloned().map(Self)
    }

    /// Its own media type, or else `declared`.
    pub(super) fn content_type<'a>(&'a self, declared: &'a str) -> Result<&'a str, String> {
        let is_allowed = |c: char| c.is_ascii_graphic() || c == ' ';
        match self.media_type() {
            Some(own) if own.contains('/') && own.chars().all(is_allowed) => Ok(own),
            Some(own) => Err(format!("{own:?} is not a media type")),
            None => Ok(declared),
        }
    }
}

/// Shows the size in place of the content.
impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut file = f.debug_struct("File");
        file.field("name", &self.name()).field("media_type", &self.media_type());
        file.field("len", &self.bytes().len()).finish()
    }
}

impl AsRef<[u8]> for File {
    fn as_ref(&self) -> &[u8] {
        self.bytes()
    }
}

impl From<&Self> for File {
    fn from(file: &Self) -> Self {
        file.clone()
    }
}

impl Convertible for File {}

macro_rules! from_bytes {
    ($([$($generics:tt)*] $source:ty),*) => {$(
        impl<$($generics)*> From<$source> for File {
            fn from(bytes: $source) -> Self {
                Self::new(bytes)
            }
        }
    )*};
}

/// Other lists are converted an item at a time, which bytes need not be.
macro_rules! bytes_as_argument {
    ($([$($generics:tt)*] $source:ty),*) => {$(
        from_bytes!([$($generics)*] $source);

        impl<$($generics)*> Argument<File> for $source {
            fn into_field(self) -> Result<File, Error> {
                Ok(self.into())
            }
        }
    )*};
}

from_bytes!([] &str, [] String);
bytes_as_argument!([] Vec<u8>, [] &[u8], [const N: usize] [u8; N], [const N: usize] &[u8; N]);
also_optional!([const N: usize] &[u8; N]);

impl Serialize for File {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(self.0.text().map_err(ser::Error::custom)?)
    }
}

impl<'de> Deserialize<'de> for File {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        deserialize(input)
    }
}

#[doc(hidden)]
impl FieldType for File {
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        *place = Some(Self::new(input.text()?.to_owned()));
        Ok(())
    }
}

#[doc(hidden)]
impl Json for File {
    fn output(&self) -> Output<'_> {
        Output::Plain(View::Foreign(&self.0))
    }
}

impl Content {
    fn text(&self) -> Result<&str, &'static str> {
        str::from_utf8(&self.bytes).map_err(|_| "a file that is not UTF-8 text cannot be a string")
    }
}

/// To the checker a file is a string. The encoder asks for the file itself.
impl Foreign for Content {
    fn serialized(&self) -> Option<Serialized> {
        // Files that differ must not look alike, so each byte of one that is not text is a character.
        let by_byte = |_| self.bytes.iter().copied().map(char::from).collect();
        let text: String = str::from_utf8(&self.bytes).map_or_else(by_byte, str::to_owned);
        Some(Serialized::Scalar(text.into()))
    }

    fn recorded(&self) -> Result<Recorded, String> {
        Ok(Recorded::Str(self.text()?.to_owned()))
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}
