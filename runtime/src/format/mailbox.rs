//! Mailboxes, after RFC 5321 (section 4.1.2) and RFC 6531 (section 3.3).

use super::byte_set::ByteSet;
use super::host;

/// `atext`, with RFC 6531's extension to all that is not ASCII.
pub(super) static ATOM: ByteSet =
    ByteSet::ALPHANUMERIC.with(b"!#$%&'*+-/=?^_`{|}~").with_non_ascii();

pub(super) fn is_ascii_mailbox(text: &str) -> bool {
    text.is_ascii() && is_mailbox(text, host::is_hostname)
}

pub(super) fn is_mailbox(text: &str, is_domain: impl Fn(&str) -> bool) -> bool {
    let Some(at) = text.bytes().rposition(|byte| byte == b'@') else { return false };
    let domain = &text[at + 1..];
    is_local_part(&text.as_bytes()[..at])
        && match domain.strip_prefix('[') {
            Some(literal) => literal.strip_suffix(']').is_some_and(is_address_literal),
            None => is_domain(domain),
        }
}

fn is_local_part(text: &[u8]) -> bool {
    let [b'"', quoted @ .., b'"'] = text else {
        return text
            .split(|&byte| byte == b'.')
            .all(|atom| !atom.is_empty() && ATOM.skip(atom).is_empty());
    };
    let mut bytes = quoted.iter();
    while let Some(byte) = bytes.next() {
        let valid = match byte {
            b'\\' => matches!(bytes.next(), Some(b' '..=b'~')),
            _ => *byte != b'"' && !byte.is_ascii_control(),
        };
        if !valid {
            return false;
        }
    }
    true
}

/// `IPv6` is the only tag that is registered for a general address literal.
fn is_address_literal(text: &str) -> bool {
    match text.split_once(':') {
        Some((tag, address)) => tag.eq_ignore_ascii_case("IPv6") && host::is_ipv6(address),
        None => text.split('.').count() == 4 && text.split('.').all(is_snum),
    }
}

/// Unlike the `ipv4` format, `Snum` allows leading zeros.
fn is_snum(text: &str) -> bool {
    text.len() <= 3 && !text.starts_with('+') && text.parse::<u8>().is_ok()
}
