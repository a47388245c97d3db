//! The tokens of a JSON Pointer (RFC 6901), which are the texts between its slashes.

use std::borrow::Cow;

/// The token that names `key`: `a/b` becomes `a~1b`.
pub fn escape(key: &str) -> Cow<'_, str> {
    if key.bytes().any(|byte| matches!(byte, b'~' | b'/')) {
        key.replace('~', "~0").replace('/', "~1").into()
    } else {
        key.into()
    }
}

/// The key that `token` names: `a~1b` becomes `a/b`. A `~` that starts no escape is kept.
pub fn unescape(token: &str) -> Cow<'_, str> {
    if token.contains('~') {
        token.replace("~1", "/").replace("~0", "~").into()
    } else {
        token.into()
    }
}

/// The keys that `pointer` names, outermost first.
pub fn keys(pointer: &str) -> impl Iterator<Item = String> {
    pointer.split('/').skip(1).map(|token| unescape(token).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_and_its_token_give_each_other() {
        for (key, token) in [
            ("", ""),
            ("a/b", "a~1b"),
            ("m~n", "m~0n"),
            ("~1", "~01"),
            ("/~/", "~1~0~1"),
            ("É %25#", "É %25#"),
        ] {
            assert_eq!(escape(key), token);
            assert_eq!(unescape(token), key);
        }
    }

    #[test]
    fn a_tilde_that_starts_no_escape_is_kept() {
        assert_eq!(unescape("~2~~1~"), "~2~/~");
    }

    #[test]
    fn plain_text_is_not_copied() {
        assert!(matches!(escape("name"), Cow::Borrowed("name")));
        assert!(matches!(unescape("name"), Cow::Borrowed("name")));
    }
}
