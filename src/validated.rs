//! Getting every violation out of a reader that only reports its own errors.

use serde_core::{Deserialize, Deserializer};

use crate::read::{buffer, read_buffered};
use crate::{Checked, Error, Textual};

/// A `T`, or every violation of its schema.
///
/// A serde format turns violations into a message, and stops at the first. Reading a `Validated<T>`
/// fails only if the format cannot parse its input, so a handler that takes `Json<Validated<Pet>>`
/// or `Query<Validated<Textual<Params>>>` gets the [`Error`] itself.
///
/// ```
/// use schemacast::Validated;
///
/// let Validated(sizes) = serde_json::from_str::<Validated<Vec<u8>>>("[1, 300]")?;
/// assert_eq!(sizes.unwrap_err().violations()[0].pointer(), "/1");
/// # Ok::<(), serde_json::Error>(())
/// ```
///
/// It buffers the whole value. Where you have JSON text, [`from_slice`](crate::from_slice) gives the
/// same error and streams valid documents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Validated<T>(pub Result<T, Error>);

impl<'de, T: Checked> Deserialize<'de> for Validated<T> {
    fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
        Ok(Self(read_buffered(&buffer(format)?)))
    }
}

impl<'de, T: Checked> Deserialize<'de> for Validated<Textual<T>> {
    fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
        Textual::read(format).map(Self)
    }
}
