//! Email addresses, after RFC 5322 (section 3.4.1).
//!
//! Of what only a message's header needs, comments are accepted. Line folding, the obsolete forms
//! and white space that is not beside a comment are refused.

use super::mailbox::ATOM;

pub(super) fn is_addr_spec(text: &str) -> bool {
    let after_address = || {
        let domain = after_part(text.as_bytes(), b'"', after_quoted)?.strip_prefix(b"@")?;
        after_part(domain, b'[', after_literal)
    };
    text.is_ascii() && after_address().is_some_and(<[u8]>::is_empty)
}

/// Skips a `dot-atom`, or what starts with `opening`, and the comments around it.
fn after_part(text: &[u8], opening: u8, after_body: fn(&[u8]) -> Option<&[u8]>) -> Option<&[u8]> {
    let text = after_comments(text)?;
    after_comments(match text.strip_prefix(&[opening]) {
        Some(body) => after_body(body)?,
        None => after_dot_atom(text)?,
    })
}

fn after_dot_atom(mut text: &[u8]) -> Option<&[u8]> {
    loop {
        match ATOM.skip(text) {
            rest if rest.len() == text.len() => return None,
            [b'.', rest @ ..] => text = rest,
            rest => return Some(rest),
        }
    }
}

fn after_quoted(mut text: &[u8]) -> Option<&[u8]> {
    loop {
        match text {
            [b'"', rest @ ..] => return Some(rest),
            _ => text = after_character(text)?,
        }
    }
}

fn after_literal(text: &[u8]) -> Option<&[u8]> {
    let end = text.iter().position(|byte| !is_text(*byte) || b"[]\\".contains(byte))?;
    text[end..].strip_prefix(b"]")
}

/// Skips any comments, which may nest, and the white space around them.
fn after_comments(mut text: &[u8]) -> Option<&[u8]> {
    while let [b'(', rest @ ..] = after_space(text) {
        text = rest;
        let mut depth = 1_usize;
        while depth > 0 {
            match text.first()? {
                b'(' => depth += 1,
                b')' => depth -= 1,
                _ => {}
            }
            text = after_character(text)?;
        }
        text = after_space(text);
    }
    Some(text)
}

fn after_space(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()..]
}

/// Skips a character, or a backslash and the character that it quotes.
fn after_character(text: &[u8]) -> Option<&[u8]> {
    let (byte, rest) = text.strip_prefix(b"\\").unwrap_or(text).split_first()?;
    is_text(*byte).then_some(rest)
}

fn is_text(byte: u8) -> bool {
    matches!(byte, b'\t' | b' '..=b'~')
}
