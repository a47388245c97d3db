//! Resolves URI references as RFC 3986 says.
//!
//! URIs here have no fragment, and are kept in a form that makes equal ones equal strings: only
//! `%`, `/`, `?` and `#` stay percent-encoded.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{percent_decode_str, percent_encode_byte};

/// The characters that stay percent-encoded, since decoding them would change a URI's structure.
const DELIMITERS: &[u8] = b"%/?#";

struct Parts<'a> {
    /// With its `:`, or empty.
    scheme: &'a str,
    /// With its `//`, or empty.
    authority: &'a str,
    path: &'a str,
    /// With its `?`, or empty.
    query: &'a str,
}

impl<'a> Parts<'a> {
    fn of(uri: &'a str) -> Self {
        let (rest, query) = uri.split_at(uri.find('?').unwrap_or(uri.len()));
        let colon = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c));
        let colon = colon.filter(|at| *at > 0 && rest[*at..].starts_with(':'));
        let (scheme, rest) = rest.split_at(colon.map_or(0, |at| at + 1));
        let host = rest.strip_prefix("//").map(|it| it.find('/').unwrap_or(it.len()));
        let (authority, path) = rest.split_at(host.map_or(0, |length| length + 2));
        Self { scheme, authority, path, query }
    }

    fn folder(&self) -> &'a str {
        &self.path[..self.path.rfind('/').map_or(0, |at| at + 1)]
    }
}

/// A reference's two sides of `#`.
pub(crate) fn split_fragment(reference: &str) -> (&str, &str) {
    reference.split_once('#').unwrap_or((reference, ""))
}

/// The URI that `reference`, which has no fragment, names from `base`.
pub(crate) fn join(base: &str, reference: &str) -> String {
    let reference = normalise_escapes(reference);
    let (base, mut target) = (Parts::of(base), Parts::of(&reference));
    let mut folder = "";
    if target.scheme.is_empty() {
        target.scheme = base.scheme;
        if target.authority.is_empty() {
            target.authority = base.authority;
            if target.path.is_empty() {
                target.path = base.path;
                target.query = if target.query.is_empty() { base.query } else { target.query };
            } else if !target.path.starts_with('/') {
                let is_bare_host = !base.authority.is_empty() && base.path.is_empty();
                folder = if is_bare_host { "/" } else { base.folder() };
            }
        }
    }
    let site = [target.scheme, target.authority].concat().to_ascii_lowercase();
    [&site, &without_dots(&[folder, target.path].concat()), target.query].concat()
}

fn without_dots(path: &str) -> String {
    let mut kept = Vec::new();
    for segment in path.split('/') {
        match segment {
            ".." if kept != [""] => _ = kept.pop(),
            "." | ".." => {}
            _ => kept.push(segment),
        }
    }
    if path.ends_with("/.") || path.ends_with("/..") {
        kept.push("");
    }
    kept.join("/")
}

/// Whether a reference is a path from the referrer's folder.
pub(crate) fn is_relative_path(reference: &str) -> bool {
    Parts::of(reference).scheme.is_empty() && !reference.starts_with('/')
}

/// Whether a reference has neither a scheme nor a host.
pub(crate) fn is_path(reference: &str) -> bool {
    site(reference).is_empty()
}

/// The scheme and host that `uri` starts with.
pub(crate) fn site(uri: &str) -> &str {
    let parts = Parts::of(uri);
    &uri[..parts.scheme.len() + parts.authority.len()]
}

/// What was meant by a reference that is written like a Windows path, if this is one. JSON reads the
/// `\t` of `a\types.json` as a tab, and four more letters likewise.
pub(crate) fn with_slashes(reference: &str) -> Option<String> {
    let slashed =
        [('\\', "/"), ('\u{8}', "/b"), ('\u{c}', "/f"), ('\n', "/n"), ('\r', "/r"), ('\t', "/t")];
    let meant = slashed.iter().fold(reference.to_owned(), |text, (c, to)| text.replace(*c, to));
    (meant != reference).then_some(meant)
}

/// The file path that leads from the folder of `base` to `target`, if both are on one site.
pub(crate) fn path_between(base: &str, target: &str) -> Option<PathBuf> {
    let (base, target) = (Parts::of(base), Parts::of(target));
    if (base.scheme, base.authority) != (target.scheme, target.authority) {
        return None;
    }
    let segments = |path| str::split(path, '/').filter(|segment| !segment.is_empty());
    let (from, to) = (segments(base.folder()), segments(target.path));
    let shared = from.clone().zip(to.clone()).take_while(|(a, b)| a == b).count();
    Some(
        from.skip(shared)
            .map(|_| "..")
            .chain(to.skip(shared))
            .map(|it| decode(it).into_owned())
            .collect(),
    )
}

/// The `file:` URI of an absolute path.
pub(crate) fn from_path(path: &Path) -> String {
    let mut uri = "file://".to_owned();
    for component in path.components().filter(|it| *it != Component::RootDir) {
        let name = component.as_os_str().to_string_lossy();
        uri.push('/');
        uri.extend(name.bytes().map(percent_encode_byte));
    }
    join("", &uri)
}

/// The path that a `file:` URI names.
pub(crate) fn to_path(uri: &str) -> Option<PathBuf> {
    let Parts { scheme: "file:", authority: "" | "//" | "//localhost", path, .. } = Parts::of(uri)
    else {
        return None;
    };
    let path = if cfg!(windows) { path.trim_start_matches('/') } else { path };
    Some(decode(path).into_owned().into())
}

/// Undoes percent-encoding. Text that would not decode to UTF-8 is left as it is.
pub(crate) fn decode(text: &str) -> Cow<'_, str> {
    percent_decode_str(text).decode_utf8().unwrap_or(text.into())
}

/// Decodes every escape but those of [`DELIMITERS`], which get upper-case digits.
fn normalise_escapes(text: &str) -> Cow<'_, str> {
    let Some(first) = text.find('%') else { return text.into() };
    let mut bytes = text.as_bytes()[..first].to_vec();
    let starts: Vec<usize> = text.match_indices('%').map(|it| it.0).chain([text.len()]).collect();
    // Each piece runs from one `%` to the next, so it has at most one escape, at its start.
    for piece in starts.windows(2).map(|ends| &text[ends[0]..ends[1]]) {
        match &*Cow::from(percent_decode_str(piece)) {
            [byte, rest @ ..] if rest.len() + 1 < piece.len() && DELIMITERS.contains(byte) => {
                bytes.extend(percent_encode_byte(*byte).as_bytes().iter().chain(rest));
            }
            decoded => bytes.extend(decoded),
        }
    }
    String::from_utf8(bytes).map_or(text.into(), Cow::Owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_are_resolved_and_normalised() {
        let base = "https://example.com/v1/pets/dog.json?raw";
        for (reference, expected) in [
            ("", base),
            ("cat.json", "https://example.com/v1/pets/cat.json"),
            ("./a/../b/", "https://example.com/v1/pets/b/"),
            ("..", "https://example.com/v1/"),
            ("../../../../x", "https://example.com/x"),
            ("/x?y", "https://example.com/x?y"),
            ("//Example.ORG/X", "https://example.org/X"),
            ("caf%C3%A9%20a%2fb", "https://example.com/v1/pets/café a%2Fb"),
            ("100%", "https://example.com/v1/pets/100%"),
            ("urn:example:pet", "urn:example:pet"),
        ] {
            assert_eq!(join(base, reference), expected);
        }
        assert_eq!(join("https://example.com", "a"), "https://example.com/a");
    }

    #[test]
    fn paths_lead_between_uris_of_one_site() {
        let between = |target| path_between("https://example.com/v1/pets/dog", target);
        assert_eq!(between("https://example.com/v1/a%23b"), Some("../a#b".into()));
        assert_eq!(between("https://example.org/v1/pets/cat"), None);
    }
}
