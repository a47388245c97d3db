//! Reads the value of a response's header by its schema.

use std::borrow::Cow;

use http::{HeaderMap, HeaderValue};
use serde_json::{Map, Value};

use super::{HeaderStyle, HttpError, ResponseHeader};
use crate::{Checked, Error, Textual};

impl<T: Checked> ResponseHeader<T> {
    /// Its value among `headers`, or `None` if it is absent.
    ///
    /// # Errors
    ///
    /// If the value is not what the schema promises.
    pub fn read(&self, headers: &HeaderMap) -> Result<Option<T>, HttpError> {
        let values = headers.get_all(self.name());
        let lines = Vec::from_iter(values.iter().map(text));
        if lines.is_empty() {
            return Ok(None);
        }
        self.parse(&lines).map(Some).map_err(|mut error| {
            // A violation quotes the value.
            if values.iter().any(HeaderValue::is_sensitive) {
                error = Error::single("header", "its value is sensitive, and not shown".to_owned());
            }
            HttpError::InvalidHeader(self.name(), error)
        })
    }

    fn parse(&self, lines: &[Cow<'_, str>]) -> Result<T, Error> {
        // Repeated lines are one list (RFC 9110, 5.3), but a cookie has commas of its own.
        let is_cookie = self.name().eq_ignore_ascii_case("set-cookie");
        let items = |separator| {
            let items = lines.iter().flat_map(move |line| split(line, separator));
            items.filter(|item| !item.is_empty())
        };
        let texts = match self.style() {
            HeaderStyle::Json => return crate::from_str(&lines.join(", ")),
            HeaderStyle::Scalar if is_cookie => Value::from(&*lines[0]),
            HeaderStyle::Scalar => Value::from(lines.join(", ")),
            HeaderStyle::List(_) if is_cookie => Value::from(lines),
            HeaderStyle::List(separator) => items(separator).collect(),
            HeaderStyle::ExplodedObject => object(items(',').map(|item| item.split_once('=')))?,
            HeaderStyle::Object => {
                let items = Vec::from_iter(lines.iter().flat_map(|line| split(line, ',')));
                let items = if items == [""] { &[] } else { &items[..] };
                object(items.chunks(2).map(|pair| Some((pair[0], *pair.get(1)?))))?
            }
        };
        let read = Textual::read(texts).map_err(|error| Error::single("syntax", error.to_string()));
        read?.map(Textual::into_inner)
    }
}

/// UTF-8 if it is that, and otherwise ISO-8859-1, which HTTP once prescribed.
fn text(value: &HeaderValue) -> Cow<'_, str> {
    let bytes = value.as_bytes().trim_ascii();
    str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Cow::from)
}

/// The trimmed pieces between the separators that are not in quotes.
fn split(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let pieces = line.split(move |character| {
        is_quoted ^= character == '"';
        character == separator && !is_quoted
    });
    pieces.map(str::trim)
}

fn object<'a>(pairs: impl Iterator<Item = Option<(&'a str, &'a str)>>) -> Result<Value, Error> {
    let members = pairs.map(|pair| pair.map(|(key, value)| (key.to_owned(), Value::from(value))));
    let members: Option<Map<_, _>> = members.collect();
    members
        .map(Value::Object)
        .ok_or_else(|| Error::single("syntax", "a key has no value".to_owned()))
}
