//! Escapes text for Markdown, only where it could be misread.

use std::borrow::Cow;

use percent_encoding::percent_encode_byte;

/// What surrounds a piece of text.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// A delimiter that comes later could close a `*` or `_` in the text.
    pub among_emphasis: bool,
    pub in_link: bool,
    pub in_table: bool,
}

/// Characters that rustc refuses in a comment, or that editors show wrongly.
fn is_hidden(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each hidden character spelled as a Rust escape.
pub(super) fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_hidden(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.into()
}

/// `text` with `\n` between its lines, spaces for tabs, and nothing hidden.
pub(super) fn clean_lines(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\t', "    ");
    text.split(['\n', '\r', '\u{2028}', '\u{2029}']).map(visible).collect::<Vec<_>>().join("\n")
}

pub(super) fn longest_backtick_run(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

/// A code block that is no doctest.
pub(super) fn fenced(text: &str) -> Vec<String> {
    let fence = "`".repeat(longest_backtick_run(text).max(2) + 1);
    let mut lines = vec![format!("{fence}text")];
    lines.extend(text.trim_end().lines().map(|line| line.trim_end().to_owned()));
    lines.push(fence);
    lines
}

pub(super) fn is_web_address(text: &str) -> bool {
    let rest = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://"));
    rest.is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_alphanumeric() || "-@:%._+~#=".contains(c))
    })
}

/// The web address that `text` starts with, less the punctuation of the sentence around it.
fn leading_address(text: &str) -> Option<&str> {
    if !is_web_address(text) {
        return None;
    }
    let mut depth = 0_usize;
    let end = text.find(|c: char| match c {
        '(' | '[' | '{' => {
            depth += 1;
            false
        }
        ')' | ']' | '}' => depth.checked_sub(1).map(|outer| depth = outer).is_none(),
        _ => "<>\"`|\\".contains(c) || !(c.is_ascii_graphic() || c.is_alphanumeric()),
    });
    let address = text[..end.unwrap_or(text.len())].trim_end_matches(|c| ".,;:!?'*([{".contains(c));
    is_web_address(address).then_some(address)
}

/// Appends `text`, with its web addresses as links.
pub(super) fn push_text(line: &mut String, text: &str, place: Place) {
    let text = visible(text);
    let mut done = 0;
    for (start, _) in text.match_indices("http").filter(|_| !place.in_link) {
        if start >= done
            && let Some(address) = leading_address(&text[start..])
        {
            push_escaped(line, &text[done..start], place);
            line.extend(["<", address, ">"]);
            done = start + address.len();
        }
    }
    push_escaped(line, &text[done..], place);
}

fn push_escaped(line: &mut String, mut text: &str, place: Place) {
    let may_hold_mailbox = text.contains('@');
    while let Some(at) = text.find(['\\', '`', '*', '_', '~', '[', ']', '<', '&', '|']) {
        line.push_str(&text[..at]);
        text = &text[at..];
        let mark = char::from(text.as_bytes()[0]);
        let rest = match mark {
            '*' | '_' | '~' => text.trim_start_matches(mark),
            '[' => text.strip_prefix("[]").unwrap_or(&text[1..]),
            _ => &text[1..],
        };
        let marks = &text[..text.len() - rest.len()];
        // Anything may follow the text, so its end never counts as harmless.
        let next_is = |test: fn(char) -> bool| rest.starts_with(test);
        let harmless = match mark {
            '\\' => next_is(|c| !c.is_ascii_punctuation() && !c.is_whitespace()),
            '_' if line.ends_with(char::is_alphanumeric) && next_is(char::is_alphanumeric) => true,
            // After a space a delimiter can only open, and all that could close it are escaped.
            '*' | '_' | '~' => {
                line.ends_with(' ')
                    && (next_is(|c| c == ' ') || !(place.among_emphasis || rest.is_empty()))
            }
            '[' => marks == "[]" && next_is(|c| " .,;)".contains(c)),
            '<' => {
                next_is(|c| c == ' ')
                    || (!may_hold_mailbox && next_is(|c| c == '=' || c.is_ascii_digit()))
            }
            '&' => !starts_entity(rest),
            '|' => !place.in_table,
            _ => false,
        };
        if harmless {
            line.push_str(marks);
        } else {
            line.extend(marks.chars().flat_map(|c| ['\\', c]));
        }
        text = rest;
    }
    line.push_str(text);
}

fn starts_entity(after_ampersand: &str) -> bool {
    after_ampersand
        .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#')
        .starts_with(';')
}

/// Keeps a line of a paragraph from opening a heading, quote, list, rule or table.
pub(super) fn guard_line_start(line: &mut String) {
    let ends_marker = |rest: &str| rest.is_empty() || rest.starts_with(' ');
    let after_digits = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let opens_block = match line.as_bytes().first() {
        Some(b'>') => true,
        Some(b'#') => ends_marker(line.trim_start_matches('#')),
        Some(b'-' | b'+') if ends_marker(&line[1..]) => true,
        Some(b'-' | b'=' | b'|' | b':') => line.chars().all(|c| "-=|: ".contains(c)),
        Some(b'0'..=b'9') => after_digits.strip_prefix(['.', ')']).is_some_and(ends_marker),
        _ => false,
    };
    if opens_block {
        line.insert(line.len() - after_digits.len(), '\\');
    }
}

/// `address` as the target of an inline link.
pub(super) fn link_target(address: &str) -> String {
    let mut target = String::new();
    for c in address.chars() {
        if is_hidden(c) || c.is_whitespace() || "()<>\\`|".contains(c) {
            target.extend(c.to_string().bytes().map(percent_encode_byte));
        } else {
            target.push(c);
        }
    }
    target
}
