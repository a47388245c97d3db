//! Tells media types apart, and finds words for them.

use schemacast_runtime::{Framing, MediaType};

/// Whether a body of this media type is a series of items.
pub(crate) fn is_stream(media_type: &str) -> bool {
    Framing::of(MediaType::new(media_type)).is_some()
}

/// A text that is the same for media types that differ only in spelling, `charset` or weight.
pub(crate) fn media_key(media_type: &str) -> String {
    let mut pieces = parameters(media_type);
    pieces.sort_unstable();
    pieces.insert(0, MediaType::new(media_type).name().to_ascii_lowercase());
    pieces.join(";")
}

/// Those that say what the content is, as `name=value` in lower case.
fn parameters(media_type: &str) -> Vec<String> {
    let all = MediaType::new(media_type).parameters_except("charset").into_iter();
    let all = all.map(|parameter| parameter.to_ascii_lowercase().replace([' ', '"'], ""));
    all.filter(|parameter| !parameter.is_empty() && !parameter.starts_with("q=")).collect()
}

/// Words for each of these media types, such as "pdf" or "merge patch". Where the short ones of
/// two are the same, both get their full names.
pub(crate) fn distinguishing_words(media_types: &[&str]) -> Vec<String> {
    let short = Vec::from_iter(media_types.iter().map(|name| short_words(name)));
    let chosen = media_types.iter().zip(&short).map(|(name, own)| {
        let is_shared = short.iter().filter(|other| *other == own).count() > 1;
        if is_shared || own.is_empty() { words(&media_key(name)) } else { own.clone() }
    });
    chosen.collect()
}

fn short_words(media_type: &str) -> String {
    let name = MediaType::new(media_type).name().to_ascii_lowercase();
    let subtype = name.split_once('/').map_or(&*name, |(_, subtype)| subtype);
    let stem = match &*name {
        "text/plain" => "text",
        "application/octet-stream" => "bytes",
        "application/x-www-form-urlencoded" => "form",
        "multipart/form-data" => "multipart",
        _ if name.starts_with("multipart/") => &name,
        _ => subtype.trim_start_matches("vnd.").trim_start_matches("x-").trim_end_matches("+json"),
    };
    words(&format!("{stem} {}", parameters(media_type).join(" ")))
}

fn words(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    Vec::from_iter(words).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_short_unless_two_are_the_same() {
        let names = [
            "application/merge-patch+json",
            "application/vnd.lamps+json; version=2; charset=utf-8",
            "text/xml",
            "application/xml",
            "image/svg+xml",
        ];
        let expected = ["merge patch", "lamps version 2", "text xml", "application xml", "svg xml"];
        assert_eq!(distinguishing_words(&names), expected);
    }

    #[test]
    fn a_charset_makes_no_other_media_type() {
        assert_eq!(media_key("Text/CSV; charset=utf-8; b=\"1\"; a=2"), "text/csv;a=2;b=1");
    }
}
