//! Syntax that Go, Python, Java or Ruby has and ECMA-262 lacks.
//!
//! The parser asks here first, but only for a pattern that is not valid under the `u` flag. Each
//! reader consumes nothing unless it finds its own syntax.

mod classes;
mod escapes;
mod groups;
#[cfg(test)]
mod tests;

use std::fmt;

use super::parser::{Grammar, Parser};

/// A use of another engine's syntax, and how it was read.
#[derive(Debug)]
pub struct Extension {
    written: String,
    meaning: &'static str,
}

impl fmt::Display for Extension {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} as {}", self.written, self.meaning)
    }
}

/// The engines that a pattern's syntax points to. They decide what `\Z`, `\h` and `\p{Alpha}` mean.
#[derive(Clone, Copy, Default)]
pub(super) struct Clues {
    python: bool,
    java: bool,
}

impl Parser<'_> {
    pub(super) fn reads_extensions(&self) -> bool {
        self.grammar == Grammar::Extended
    }

    /// Records that the text from `start` up to here was read as `meaning`, once for each meaning.
    fn note(&mut self, start: &str, meaning: &'static str) {
        if self.syntax.extensions.iter().all(|it| it.meaning != meaning) {
            let text = &start[..start.len() - self.rest.len()];
            let written = match text.char_indices().nth(24) {
                Some((end, _)) => format!("`{}…`", &text[..end]),
                None => format!("`{text}`"),
            };
            self.syntax.extensions.push(Extension { written, meaning });
        }
    }

    /// Reads `{,n}`, and gives `n`.
    pub(super) fn upper_bound(&mut self) -> Option<u64> {
        let start = self.rest;
        let max = self.attempt(|parser| {
            (parser.reads_extensions() && parser.eat("{,")).then_some(())?;
            parser.number(10, 1, usize::MAX).filter(|_| parser.eat("}"))
        })?;
        self.note(start, "a repeat from zero, as in Python and Ruby");
        Some(max)
    }
}
