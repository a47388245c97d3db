//! Reading the body of a response, by its `Content-Type`.
//!
//! The `decode_` functions have only the bytes. The `read_` functions have the whole response, and
//! give `None` if it has no value of the type.

use std::borrow::Cow;

use schemacast_runtime::MediaType;
use serde_core::de::DeserializeOwned;
use serde_json::Value;

use super::{Received, charset};
use crate::{Checked, Error};

/// What a body is, if it comes in one of the media types that are declared for its response.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// What the request asks for.
    Usual,
    /// A string, which has quotes if the media type is JSON, and is plain text otherwise.
    String,
    /// Something that the response's type may not be able to hold.
    Untyped,
}

/// Media types and ranges of them, with the most specific first.
type Contents<'a> = &'a [(&'a str, Content)];

type Decode<T> = fn(&[u8]) -> Result<T, Error>;

/// Reads a response whose type is usually sent as JSON.
pub fn read_json<T>(
    response: Received<'_>,
    contents: Contents<'_>,
    decode: Decode<T>,
) -> Result<Option<T>, Error> {
    let content = if is_json(response) { Content::Usual } else { content(response, contents) };
    let as_json = || match decode(response.body()) {
        // JSON is UTF-8 whatever its `charset` says (RFC 8259), but not all servers keep to that.
        Err(error) if !may_be_utf_8_json(response.body()) => match response.text() {
            Ok(text) => decode(text.as_bytes()),
            Err(refusal) if response.charset().is_some() => Err(refusal),
            Err(_) => Err(error),
        },
        decoded => decoded,
    };
    let decoded = match content {
        Content::String => {
            let as_text = quoted_text(response).and_then(|json| decode(json.as_bytes()));
            as_text.or_else(|error| as_json().map_err(|_| error))
        }
        Content::Usual | Content::Untyped => as_json(),
    };
    settle(response, content, decoded)
}

/// Reads a response whose type is `String`.
pub fn read_text(response: Received<'_>, contents: Contents<'_>) -> Result<Option<String>, Error> {
    let content = content(response, contents);
    if let Some(text) = unquoted(response, content) {
        return Ok(Some(text));
    }
    let text = match content {
        Content::Usual | Content::String => response.text(),
        // What looks like a byte-order mark may be the start of a sound.
        Content::Untyped => charset::decode_as(response.body(), "UTF-8"),
    };
    settle(response, content, text.map(Cow::into_owned))
}

/// Reads a response whose type is `Vec<u8>`.
pub fn read_bytes(
    response: Received<'_>,
    contents: Contents<'_>,
) -> Result<Option<Vec<u8>>, Error> {
    let text = unquoted(response, content(response, contents));
    let bytes = text.map_or_else(|| response.body().to_vec(), String::into_bytes);
    settle(response, Content::Usual, Ok(bytes))
}

/// The string that a body of JSON holds. Some servers call a bare string JSON, so there may be none.
fn unquoted(response: Received<'_>, content: Content) -> Option<String> {
    let is_quoted = content == Content::String && is_json(response);
    is_quoted.then(|| read_json(response, &[], decode_json::<String>).ok()?)?
}

/// Takes away the value or the error of a response that has no body of its type.
fn settle<T>(
    response: Received<'_>,
    content: Content,
    decoded: Result<T, Error>,
) -> Result<Option<T>, Error> {
    match decoded {
        _ if response.is_failure_without_body() => Ok(None),
        Err(_) if content == Content::Untyped || response.is_rightly_empty() => Ok(None),
        decoded => decoded.map(Some),
    }
}

fn content(response: Received<'_>, contents: Contents<'_>) -> Content {
    let Some(name) = response.media_type().filter(|_| !response.is_rightly_empty()) else {
        return Content::Usual;
    };
    let actual = MediaType::new(name);
    let declared = contents.iter().find(|(range, _)| MediaType::new(range).includes(actual));
    declared.map_or(Content::Usual, |(_, content)| *content)
}

fn is_json(response: Received<'_>) -> bool {
    response.media_type().is_some_and(|name| MediaType::new(name).is_json())
}

/// UTF-16 and ISO-2022 can pass for UTF-8, but have NUL or ESC, which JSON never has.
fn may_be_utf_8_json(body: &[u8]) -> bool {
    str::from_utf8(body).is_ok_and(|text| !text.contains(['\0', '\x1b']))
}

/// The text of the body, as a JSON string.
fn quoted_text(response: Received<'_>) -> Result<String, Error> {
    Ok(Value::from(response.text()?).to_string())
}

/// Reads a body of JSON.
pub fn decode_json<T: Checked>(body: &[u8]) -> Result<T, Error> {
    crate::from_slice(without_mark(body))
}

/// Reads a body of JSON into a type of the user's.
pub fn decode_unchecked<T: DeserializeOwned>(body: &[u8]) -> Result<T, Error> {
    crate::read::user_type_from_slice(without_mark(body))
}

/// Reads a body of text.
pub fn decode_text(body: &[u8]) -> Result<String, Error> {
    charset::decode(body, None).map(Cow::into_owned)
}

/// Reads a body as it is.
pub fn decode_bytes(body: &[u8]) -> Result<Vec<u8>, Error> {
    Ok(body.to_vec())
}

fn without_mark(body: &[u8]) -> &[u8] {
    body.strip_prefix(charset::UTF_8_MARK).unwrap_or(body)
}

/// The error for a success that has none of the statuses which tell a request's types apart.
pub fn undeclared_status(status: u16) -> Error {
    Error::single("responses", format!("the status {status} is not declared"))
}
