//! Bytes to upload.

#[cfg(feature = "client")]
mod disk;

use std::any::Any;
use std::fmt;
use std::io::{self, BufRead};
use std::sync::Arc;

use schemacast_runtime::{Foreign, Json, Output, Recorded, Serialized, View};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer, ser};

#[cfg(feature = "client")]
pub(crate) use self::disk::DiskFile;
use crate::arguments::also_optional;
use crate::codec::FieldType;
use crate::reader::{Input, Outcome, deserialize};
use crate::{Argument, Convertible, Error};

/// Bytes to upload, as a whole body or as a part of a multipart body.
///
/// Constructors and setters that take a `File` also take plain bytes or text. Clones share the bytes.
/// With the feature `client`, `File::open` makes one that is read from disk as it is sent.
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
    /// Stands in for `bytes`.
    #[cfg(feature = "client")]
    disk: Option<Arc<DiskFile>>,
}

impl File {
    /// Creates a file from its content.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
        Self(Content { bytes: Arc::new(bytes.into()), ..Content::default() })
    }

    /// Creates a file that a `Client` reads from disk as it sends it, in constant memory.
    ///
    /// It has the file name of `path`. Where the API leaves the media type open, the extension
    /// gives it. The file is opened again for each attempt, and must keep its size until then.
    ///
    /// # Errors
    ///
    /// If `path` is not a regular file that can be read.
    #[cfg(feature = "client")]
    pub fn open(path: impl AsRef<std::path::Path>) -> io::Result<Self> {
        let disk = Some(Arc::new(DiskFile::new(path.as_ref())?));
        let name = path.as_ref().file_name().map(|name| name.to_string_lossy().into_owned());
        Ok(Self(Content { name, disk, ..Content::default() }))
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

    /// The content. For a file from `open`, use [`try_bytes`](Self::try_bytes): this gives no bytes
    /// where that fails.
    pub fn bytes(&self) -> &[u8] {
        self.try_bytes().unwrap_or_default()
    }

    /// The content. A file from `open` is read into memory, and stays there.
    ///
    /// # Errors
    ///
    /// If such a file cannot be read, or has changed its size.
    pub fn try_bytes(&self) -> io::Result<&[u8]> {
        self.0.bytes()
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

#[cfg(feature = "client")]
impl File {
    pub(crate) fn on_disk(&self) -> Option<Arc<DiskFile>> {
        self.0.disk.clone()
    }

    /// Whether it has content that is only on disk.
    pub(super) fn is_unread(&self) -> bool {
        self.0.disk.as_deref().is_some_and(DiskFile::is_unread)
    }

    /// The media type that the extension of a file on disk suggests.
    pub(super) fn guess_media_type(&self) -> Option<&'static str> {
        self.0.disk.as_ref()?.guess_media_type()
    }

    /// Reads the content without keeping it.
    pub(super) fn reader(&self) -> io::Result<Box<dyn BufRead + '_>> {
        Ok(match &self.0.disk {
            Some(disk) if disk.is_unread() => Box::new(io::BufReader::new(disk.open()?)),
            _ => Box::new(self.try_bytes()?),
        })
    }

    fn len(&self) -> u64 {
        self.0.disk.as_deref().map_or(self.0.bytes.len() as u64, DiskFile::len)
    }
}

/// The same, where every file is in memory.
#[cfg(not(feature = "client"))]
impl File {
    pub(super) fn is_unread(&self) -> bool {
        false
    }

    pub(super) fn guess_media_type(&self) -> Option<&'static str> {
        None
    }

    pub(super) fn reader(&self) -> io::Result<impl BufRead> {
        self.try_bytes()
    }

    fn len(&self) -> usize {
        self.0.bytes.len()
    }
}

/// Shows the size in place of the content.
impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut file = f.debug_struct("File");
        file.field("name", &self.name()).field("media_type", &self.media_type());
        file.field("len", &self.len()).finish()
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
    fn bytes(&self) -> io::Result<&[u8]> {
        #[cfg(feature = "client")]
        if let Some(disk) = &self.disk {
            return disk.load();
        }
        Ok(&self.bytes)
    }

    fn text(&self) -> Result<&str, String> {
        let bytes = self.bytes().map_err(|error| error.to_string())?;
        str::from_utf8(bytes).map_err(|_| "a file that is not UTF-8 text cannot be a string".into())
    }
}

/// To the checker a file is a string. The encoder asks for the file itself.
impl Foreign for Content {
    fn serialized(&self) -> Option<Serialized> {
        let bytes = self.bytes().ok()?;
        // Files that differ must not look alike, so each byte of one that is not text is a character.
        let by_byte = |_| bytes.iter().copied().map(char::from).collect();
        let text: String = str::from_utf8(bytes).map_or_else(by_byte, str::to_owned);
        Some(Serialized::Scalar(text.into()))
    }

    fn recorded(&self) -> Result<Recorded, String> {
        Ok(Recorded::Str(self.text()?.to_owned()))
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}
