//! Reading JSON, with every violation listed.

use std::convert::Infallible;

use schemacast_runtime::Report;
use serde_core::Deserializer;
use serde_json::Value;

use crate::buffer::{Fill, PooledBuffer};
use crate::checked::list_violations;
use crate::codec::InnerSchema;
use crate::read_error::ReadError;
use crate::reader::user_type::user_type_from_json;
use crate::reader::{deserialize, read, read_into};
use crate::{Checked, Error};
use serde_core::de::DeserializeOwned;

/// Reads JSON text. A valid document costs no more than with `serde_json::from_str`.
///
/// # Errors
///
/// With every violation of the schema, or with one whose keyword is `syntax` if `text` is not JSON.
/// Past 1,000 violations or 1 MiB of pointers and messages, the rest are not listed, and
/// [`Error::has_more_violations`] says so.
pub fn from_str<T: Checked>(text: &str) -> Result<T, Error> {
    if null_as_absent_schema::<T>().is_some() {
        return read_buffered(&buffer_text(text)?);
    }
    let mut input = serde_json::Deserializer::from_str(text);
    match deserialize::<T, _>(&mut input) {
        Ok(value) if input.end().is_ok() => Ok(value),
        outcome => Err(explain::<T>(text, outcome.err())),
    }
}

/// Reads `text` a second time, into a buffer, to list all that is wrong with it.
#[cold]
fn explain<T: Checked>(text: &str, error: Option<serde_json::Error>) -> Error {
    let first = error.as_ref().map(ReadError::from_json);
    match buffer_text(text) {
        Ok(pooled) => {
            let first = first.unwrap_or_else(|| ReadError::new("the value does not fit its type"));
            all_violations::<T>(&pooled, first)
        }
        Err(error) => error,
    }
}

/// Reads JSON text from UTF-8 bytes.
///
/// # Errors
///
/// As for [`from_str`].
pub fn from_slice<T: Checked>(bytes: &[u8]) -> Result<T, Error> {
    from_str(str::from_utf8(bytes).map_err(syntax)?)
}

/// Reads a JSON value.
///
/// # Errors
///
/// With every violation of the schema, up to the limits of an [`Error`].
pub fn from_value<T: Checked>(value: Value) -> Result<T, Error> {
    match buffer(&value) {
        Ok(pooled) => read_buffered(&pooled),
        Err(error) => {
            drop_iteratively(value);
            Err(syntax(error))
        }
    }
}

/// Reads a buffered value, or lists all that is wrong with it.
pub(crate) fn read_buffered<T: Checked>(pooled: &PooledBuffer) -> Result<T, Error> {
    let read_whole = |document: &PooledBuffer| read(document.value_at(0).input());
    match null_as_absent_schema::<T>().map(|inner| with_corrected_nulls(inner, pooled)) {
        None => read_whole(pooled).map_err(|error| all_violations::<T>(pooled, error)),
        // A null that one branch drops may be what another rule needs.
        Some(corrected) => read_whole(&corrected).or_else(|error| {
            read_whole(pooled).map_err(|_| all_violations::<T>(&corrected, error))
        }),
    }
}

/// The schema in a `T`, if it has `--null-as-absent`. A `T` must then be read with [`read_buffered`].
#[inline]
pub(crate) fn null_as_absent_schema<T: Checked>() -> Option<InnerSchema> {
    T::inner_schema().filter(|inner| inner.schema.reads_null_as_absent())
}

/// The document as `--null-as-absent` reads it.
fn with_corrected_nulls(inner: InnerSchema, document: &PooledBuffer) -> PooledBuffer {
    let Ok((corrected, ())) = PooledBuffer::fill(|output| {
        inner.schema.correct_nulls(document.tokens(), inner.levels, output);
        Ok::<_, Infallible>(())
    });
    corrected
}

/// Drops a value of any depth. Its own `drop` takes stack for each level.
#[cold]
fn drop_iteratively(value: Value) {
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::Object(entries) => pending.extend(entries.into_values()),
            _ => {}
        }
    }
}

/// All violations of the schema. If there are none, the error of reading is the only reason: the
/// schema may allow what the type cannot hold, such as an integer beyond 64 bits.
fn all_violations<T: Checked>(pooled: &PooledBuffer, error: ReadError) -> Error {
    list_violations(Report::for_reading(), pooled.value_at(0).view(), T::report)
        .err()
        .unwrap_or_else(|| error.into())
}

/// Reads JSON text into a type of the user's, which has no schema.
pub(crate) fn user_type_from_slice<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Error> {
    let text = str::from_utf8(bytes).map_err(syntax)?;
    user_type_from_json(text).map_err(|error| buffer_text(text).err().unwrap_or(error.into()))
}

#[cold]
fn buffer_text(text: &str) -> Result<PooledBuffer, Error> {
    let mut input = serde_json::Deserializer::from_str(text);
    let pooled = buffer(&mut input).map_err(syntax)?;
    input.end().map_err(syntax)?;
    Ok(pooled)
}

/// Reads the next value of a format into a buffer.
pub(crate) fn buffer<'de, D: Deserializer<'de>>(format: D) -> Result<PooledBuffer, D::Error> {
    let (pooled, ()) =
        PooledBuffer::fill(|tokens| read_into::<false, D>(format, &mut Fill(tokens), false))?;
    Ok(pooled)
}

fn syntax(error: impl ToString) -> Error {
    Error::single("syntax", error.to_string())
}
