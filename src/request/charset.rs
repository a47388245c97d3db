//! The bytes of a response as text.
//!
//! Unicode and ISO-8859-1 need no tables. The other charsets come with the feature `http`, so that
//! nobody compiles them for types alone.

use std::borrow::Cow;

use crate::Error;

pub(super) const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

/// The byte-order marks. That of UTF-32LE starts with that of UTF-16LE, so it comes first.
const MARKS: [(&[u8], &str); 5] = [
    (UTF_8_MARK, "UTF-8"),
    (b"\xff\xfe\0\0", "UTF-32LE"),
    (b"\0\0\xfe\xff", "UTF-32BE"),
    (b"\xff\xfe", "UTF-16LE"),
    (b"\xfe\xff", "UTF-16BE"),
];

/// Reads `body` by its byte-order mark, or else as `charset`, or else as UTF-8.
pub(super) fn decode<'a>(body: &'a [u8], charset: Option<&str>) -> Result<Cow<'a, str>, Error> {
    let marked = MARKS.iter().find_map(|(mark, name)| Some((body.strip_prefix(*mark)?, *name)));
    let (body, charset) = marked.unwrap_or((body, charset.unwrap_or("UTF-8")));
    decode_as(body, charset)
}

/// Reads `body` as `charset`, whatever it starts with.
pub(super) fn decode_as<'a>(body: &'a [u8], charset: &str) -> Result<Cow<'a, str>, Error> {
    if body.is_empty() {
        return Ok(Cow::Borrowed(""));
    }
    let invalid = |detail: &str| refusal(format!("the body is not {charset} text{detail}"));
    let text = match charset.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
        "utf8" | "usascii" | "ascii" => {
            let text = str::from_utf8(body).map_err(|error| invalid(&format!(": {error}")))?;
            return Ok(Cow::Borrowed(text));
        }
        "iso88591" | "latin1" => Some(body.iter().copied().map(char::from).collect()),
        "utf16" if is_little_endian(body, 2) => utf_16(body, u16::from_le_bytes),
        "utf16le" => utf_16(body, u16::from_le_bytes),
        "utf16" | "utf16be" => utf_16(body, u16::from_be_bytes),
        "utf32" if is_little_endian(body, 4) => utf_32(body, u32::from_le_bytes),
        "utf32le" => utf_32(body, u32::from_le_bytes),
        "utf32" | "utf32be" => utf_32(body, u32::from_be_bytes),
        _ => by_table(body, charset)?,
    };
    text.map(Cow::Owned).ok_or_else(|| invalid(""))
}

/// Text without a mark should be big-endian (RFC 2781), but .NET writes it the other way. The zero
/// bytes of its ASCII characters tell which it is.
fn is_little_endian(body: &[u8], width: usize) -> bool {
    let zeros_at = |at: usize| body.chunks_exact(width).filter(|unit| unit[at] == 0).count();
    zeros_at(width - 1) > zeros_at(0)
}

fn utf_16(body: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = body.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf_32(body: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = body.as_chunks() else { return None };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

/// Gives `None` if `body` is not valid in `charset`, and an error if that is unknown.
#[cfg(feature = "http")]
fn by_table(body: &[u8], charset: &str) -> Result<Option<String>, Error> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(charset.as_bytes())
        .ok_or_else(|| refusal(format!("the charset {charset:?} is unknown")))?;
    let text = encoding.decode_without_bom_handling_and_without_replacement(body);
    // As browsers do, encoding_rs reads ISO-8859-1, -9 and -11 as the code pages of Windows that
    // have other characters in place of their C1 controls.
    let code_page = encoding.name().strip_prefix("windows-");
    if code_page.is_none_or(|number| charset.ends_with(number)) {
        return Ok(text.map(Cow::into_owned));
    }
    let exact = |(decoded, byte): (char, &u8)| match byte {
        0x80..=0x9f => char::from(*byte),
        _ => decoded,
    };
    Ok(text.map(|text| text.chars().zip(body).map(exact).collect()))
}

#[cfg(not(feature = "http"))]
fn by_table(_: &[u8], charset: &str) -> Result<Option<String>, Error> {
    Err(refusal(format!(
        "the charset {charset:?} is unknown; schemacast's feature `http` has more"
    )))
}

fn refusal(message: String) -> Error {
    Error::single("mediaType", message)
}
