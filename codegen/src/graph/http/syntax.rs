//! The syntax of HTTP's small parts: tokens, header values and URLs.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// All but the characters that RFC 3986 allows in a path.
const NOT_IN_PATH: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~')
    .remove(b'!')
    .remove(b'$')
    .remove(b'&')
    .remove(b'\'')
    .remove(b'(')
    .remove(b')')
    .remove(b'*')
    .remove(b'+')
    .remove(b',')
    .remove(b';')
    .remove(b'=')
    .remove(b':')
    .remove(b'@');

/// Whether a URL has a scheme and a host.
pub(crate) fn is_absolute(url: &str) -> bool {
    split_site(url.trim()).is_some()
}

/// Whether this can be the value of a header.
pub(crate) fn is_header_value(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_graphic() || c == ' ')
}

/// An absolute URL's scheme and host, and the rest.
pub(crate) fn split_site(url: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = url.split_once("://").filter(|(it, _)| !it.contains(['/', '?', '{']))?;
    let operator = ["{/", "{?"].into_iter().filter_map(|it| rest.find(it));
    let host = operator.chain(rest.find(['/', '?', '#'])).min().unwrap_or(rest.len());
    Some(url.split_at(scheme.len() + "://".len() + host))
}

/// Whether this is `http://` or `https://`, a host and perhaps a port.
pub(crate) fn is_site(site: &str) -> bool {
    let host = site.strip_prefix("https://").or_else(|| site.strip_prefix("http://"));
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-._:[]".contains(c);
    host.is_some_and(|host| !host.is_empty() && host.chars().all(is_allowed))
}

/// Percent-encodes what a path cannot hold. Escapes that are there already are kept.
pub(crate) fn encode_path(text: &str) -> String {
    let mut encoded = String::with_capacity(text.len());
    for (position, piece) in text.split('%').enumerate() {
        if position > 0 {
            let digits = piece.as_bytes().get(..2);
            let is_escape = digits.is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit));
            encoded.push_str(if is_escape { "%" } else { "%25" });
        }
        encoded.extend(utf8_percent_encode(piece, NOT_IN_PATH));
    }
    encoded
}
