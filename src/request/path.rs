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
        self.text[first..last].split('/').find(|segment| is_dot_segment(segment))
    }

    pub(super) fn into_text(self) -> String {
        self.text
    }
}

/// Encoding does not help: servers and clients take `%2E%2E` for `..`, and some `..;x` too.
fn is_dot_segment(segment: &str) -> bool {
    let name = segment.split(';').next().unwrap_or(segment);
    matches!(&*percent_decode_str(name).collect::<Vec<u8>>(), b"." | b"..")
}
