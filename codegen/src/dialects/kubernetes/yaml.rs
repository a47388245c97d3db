//! Integers as Kubernetes' tools read them from YAML, where `0644` is octal and `1_000` a number.

use crate::load::{Meaning, Respelling};

pub(super) const INTEGERS: Respelling = Respelling { may_apply, read, warning: None };

fn may_apply(file: &str) -> bool {
    file.split(|c: char| c.is_whitespace() || ",[]{}".contains(c)).any(|word| read(word).is_some())
}

/// The value of an integer that is not written in plain decimal digits.
fn read(text: &str) -> Option<Meaning<'_>> {
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '+' || c == '-') {
        return None;
    }
    let plain = text.replace('_', "").to_ascii_lowercase();
    let (radix, digits) = match plain.strip_prefix(['+', '-']).unwrap_or(&plain).as_bytes() {
        [b'0', b'x', digits @ ..] => (16, digits),
        [b'0', b'b', digits @ ..] => (2, digits),
        [b'0', b'o', digits @ ..] => (8, digits),
        [b'0', digits @ ..] if !digits.is_empty() => (8, digits),
        digits if text.contains('_') => (10, digits),
        _ => return None,
    };
    let digits = str::from_utf8(digits).ok().filter(|digits| !digits.starts_with(['+', '-']))?;
    let size = i64::from_str_radix(digits, radix).ok()?;
    Some(Meaning::Integer(if text.starts_with('-') { -size } else { size }))
}
