//! Values as the text of a URL or a header.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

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
