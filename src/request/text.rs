//! Values as the text of a URL or a header.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Number, Value};

/// All but the unreserved characters of RFC 3986.
const NOT_UNRESERVED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

// What is encoded in each part of a URL even where reserved characters are allowed.
pub(super) const NOT_IN_SUFFIX: &AsciiSet = &without(NOT_UNRESERVED, b":/?[]@!$&'()*+,;=");
pub(super) const NOT_IN_QUERY_VALUE: &AsciiSet = &NOT_IN_SUFFIX.add(b'&');
pub(super) const NOT_IN_PATH: &AsciiSet = &NOT_IN_SUFFIX.add(b'?');

const fn without(set: &AsciiSet, bytes: &[u8]) -> AsciiSet {
    match bytes {
        [byte, rest @ ..] => without(set, rest).remove(*byte),
        // A copy of `set`, which is not `Copy`.
        [] => set.add(0),
    }
}

/// Percent-encodes all but the unreserved characters.
pub(super) fn encode(text: &str) -> Cow<'_, str> {
    utf8_percent_encode(text, NOT_UNRESERVED).into()
}

/// Percent-encodes the characters of `set`, but keeps escapes such as `%2F`.
pub(super) fn encode_reserved(text: &str, set: &'static AsciiSet) -> String {
    let mut encoded = String::new();
    for (index, part) in text.split('%').enumerate() {
        if index > 0 {
            let digits = part.bytes().take(2).filter(u8::is_ascii_hexdigit).count();
            encoded.push_str(if digits == 2 { "%" } else { "%25" });
        }
        encoded.extend(utf8_percent_encode(part, set));
    }
    encoded
}

/// The text of a string, number or boolean.
pub(super) fn of_scalar(value: &Value) -> Option<Cow<'_, str>> {
    match value {
        Value::String(text) => Some(text.into()),
        Value::Number(number) => Some(of_number(number).into()),
        Value::Bool(flag) => Some(flag.to_string().into()),
        Value::Null | Value::Array(_) | Value::Object(_) => None,
    }
}

/// A whole number is written as an integer, since a server may parse it as one.
fn of_number(number: &Number) -> String {
    match number.as_f64().filter(|float| number.is_f64() && float.fract() == 0.0) {
        Some(0.0) => "0".to_owned(),
        Some(whole) => whole.to_string(),
        None => number.to_string(),
    }
}
