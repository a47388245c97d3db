//! Finding credentials in the text of a server or a transport.

use std::cmp::Reverse;

/// A secret of fewer bytes may well be a part of an ordinary word, so it counts only by itself.
const DISTINCTIVE: usize = 8;

/// A user of this many bytes may be a key, whatever the password.
const KEY_LENGTH: usize = 16;

/// Each secret in each spelling that is sent, the longest first.
#[derive(Clone, Default)]
pub(super) struct Secrets(Vec<String>);

impl Secrets {
    pub(super) fn add(&mut self, secret: &str) {
        if !secret.is_empty() && !self.0.iter().any(|known| known == secret) {
            self.0.push(secret.to_owned());
            self.0.sort_by_key(|secret| Reverse(secret.len()));
        }
    }

    pub(super) fn add_all(&mut self, others: &Self) {
        others.0.iter().for_each(|secret| self.add(secret));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Many APIs take their key as the user, with no password or with a filler such as `x`.
    pub(super) fn add_basic(&mut self, user: &str, password: &str) {
        if user.len() > password.len() || user.len() >= KEY_LENGTH {
            self.add(user);
        }
        if password.len() > 1 {
            self.add(password);
        }
    }

    pub(super) fn shows_in(&self, text: &str) -> bool {
        self.0.iter().any(|secret| places(secret, text).next().is_some())
    }

    /// `text` with `***` for each secret.
    pub(super) fn redact(&self, text: &str) -> String {
        self.0.iter().fold(text.to_owned(), |text, secret| {
            let mut redacted = String::new();
            let mut copied = 0;
            for start in places(secret, &text) {
                redacted.extend([&text[copied..start], "***"]);
                copied = start + secret.len();
            }
            redacted + &text[copied..]
        })
    }
}

/// Where `secret` starts in `text`.
fn places(secret: &str, text: &str) -> impl Iterator<Item = usize> {
    let starts = text.match_indices(secret).map(|(start, _)| start);
    starts.filter(|&start| {
        let is_in_word = ends_in_word(&text[..start])
            || text[start + secret.len()..].starts_with(|next: char| next.is_ascii_alphanumeric());
        secret.len() >= DISTINCTIVE || !is_in_word
    })
}

/// An escape such as `%20` or `\n` is no part of the word that follows it.
fn ends_in_word(text: &str) -> bool {
    match text.as_bytes() {
        [] | [.., b'%', _, _] | [.., b'\\', _] | [.., b'\\', b'u', _, _, _, _] => false,
        [.., last] => last.is_ascii_alphanumeric(),
    }
}
