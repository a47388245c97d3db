//! A path whose values cannot change the route.

use std::ops::Range;

use percent_encoding::percent_decode_str;

use super::datum::Datum;
use super::expansion::{Expansion, Style};
use super::text;

#[derive(Debug, Default)]
pub(super) struct Path {
    /// Whether a variable may not vanish, as RFC 6570 lets `{.x}` and `{;x}` do.
    pub(super) requires_values: bool,
    text: String,
    expressions: Vec<Expression>,
}

/// What an expression of the template became.
#[derive(Debug)]
struct Expression {
    /// The field of its first variable.
    field: String,
    expansion: Expansion,
    range: Range<usize>,
    is_defined: bool,
}

impl Path {
    /// Adds text that is percent-encoded already.
    pub(super) fn push_literal(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Adds a variable, or says why its value has no form in a path.
    pub(super) fn push(
        &mut self,
        field: &str,
        expansion: Expansion,
        value: &Datum,
    ) -> Result<(), String> {
        let expanded = expansion.apply(value, text::NOT_IN_PATH)?;
        if let (Some(pattern), Some(text)) = (expansion.span, &expanded)
            && !fits(pattern, text)
        {
            return Err(format!("{text:?} is not a path of the form {pattern:?}"));
        }
        let end = self.text.len();
        let open = self.expressions.pop_if(|it| expansion.follows_comma && it.range.end == end);
        let mut expression = open.unwrap_or_else(|| Expression {
            field: field.to_owned(),
            expansion,
            range: end..end,
            is_defined: false,
        });
        if let Some(mut expanded) = expanded.as_deref() {
            if expansion.style != Style::Simple || expression.is_defined {
                self.text.push_str(expansion.style.separator());
            } else if self.text == "/" && expanded.len() > 1 {
                // `{+path}` may bring the slash that every path starts with.
                expanded = expanded.strip_prefix('/').unwrap_or(expanded);
            }
            self.text.push_str(expanded);
            (expression.range.end, expression.is_defined) = (self.text.len(), true);
        }
        self.expressions.push(expression);
        Ok(())
    }

    /// Each field whose value would lead to another route, with a message.
    pub(super) fn detours(&self) -> impl Iterator<Item = (&str, String)> {
        self.expressions.iter().filter_map(|expression| {
            let culprit = self.culprit(expression)?;
            let message =
                format!("{culprit:?} cannot be in a path, since it would change the route");
            Some((expression.field.as_str(), message))
        })
    }

    fn culprit(&self, expression: &Expression) -> Option<&str> {
        let Range { start, end } = expression.range;
        let own = &self.text[start..end];
        match expression.expansion.style {
            Style::Simple if matches!(own, "" | "." | "..") => return Some(own),
            Style::Segments if own.split('/').skip(1).any(str::is_empty) => return Some(""),
            _ if own.is_empty() => return self.requires_values.then_some(own),
            // What follows `//` would be taken for a host.
            _ if start <= 1 && self.text.starts_with("//") => return Some("//"),
            // A server that merges slashes would skip this value's first segment.
            _ if self.requires_values && doubles_slash(&self.text[..start], own) => {
                return Some("//");
            }
            Style::Simple
            | Style::Label
            | Style::Segments
            | Style::Matrix(_)
            | Style::Form(_)
            | Style::Deep(_) => {}
        }
        // A value and the text beside it may make a dot segment together.
        let first = self.text[..=start].rfind('/').unwrap_or(0);
        let last = self.text[end..].find('/').map_or(self.text.len(), |at| end + at);
        let mut segments = self.text[first..last].split('/');
        if expression.expansion.allows_reserved || expression.expansion.span.is_some() {
            segments.find(|segment| hides_dot_segment(segment))
        } else {
            segments.find(|segment| is_dot_segment(segment))
        }
    }

    pub(super) fn into_text(self) -> String {
        self.text
    }
}

/// Whether `text` starts with an empty segment where it follows `before`.
fn doubles_slash(before: &str, text: &str) -> bool {
    text.starts_with("//") || before.ends_with('/') && text.starts_with('/')
}

/// Whether an encoded path has the segments of `pattern`, where `*` is any one and `**` any number.
fn fits(pattern: &str, path: &str) -> bool {
    let wanted = Vec::from_iter(pattern.split('/'));
    let given = Vec::from_iter(path.split('/'));
    let is_match = |(wanted, given): (&&str, &&str)| match *wanted {
        "*" | "**" => !given.is_empty(),
        literal => percent_decode_str(literal).eq(percent_decode_str(given)),
    };
    let Some(gap) = wanted.iter().position(|segment| *segment == "**") else {
        return wanted.len() == given.len() && wanted.iter().zip(&given).all(is_match);
    };
    given.len() + 1 >= wanted.len()
        && wanted[..gap].iter().zip(&given).all(is_match)
        && wanted[gap + 1..].iter().rev().zip(given.iter().rev()).all(is_match)
}

/// A server that takes a value for a path may decode it first, and some read `\` as `/`.
fn hides_dot_segment(segment: &str) -> bool {
    percent_decode_str(segment).decode_utf8_lossy().split(['/', '\\']).any(is_dot_segment)
}

/// Encoding does not help: servers and clients take `%2E%2E` for `..`, and some `..;x` too.
fn is_dot_segment(segment: &str) -> bool {
    let name = segment.split(';').next().unwrap_or(segment);
    matches!(&*percent_decode_str(name).collect::<Vec<u8>>(), b"." | b"..")
}
