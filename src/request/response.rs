//! Reading the bodies that generated types do not read themselves.

use serde_core::de::DeserializeOwned;

use crate::Error;

/// Reads a body of text.
pub fn decode_text(body: &[u8]) -> Result<String, Error> {
    let refuse = |error| Error::single("mediaType", format!("the body is not UTF-8 text: {error}"));
    str::from_utf8(body).map(str::to_owned).map_err(refuse)
}

/// Reads a body into a type of the user's.
pub fn decode_unchecked<T: DeserializeOwned>(body: &[u8]) -> Result<T, Error> {
    crate::read::user_type_from_slice(body)
}

/// Reads a body as it is.
pub fn decode_bytes(body: &[u8]) -> Result<Vec<u8>, Error> {
    Ok(body.to_vec())
}

/// The error for a success that has none of the statuses which tell a request's types apart.
pub fn undeclared_status(status: u16) -> Error {
    Error::single("responses", format!("the status {status} is not declared"))
}
