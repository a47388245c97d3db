//! What follows the path of a URL: its query and its fragment.

use percent_encoding::AsciiSet;

use super::datum::Datum;
use super::expansion::{Expansion, Style};
use super::{form, text};

/// A query or a fragment, without its `?` or `#`.
#[derive(Debug, Default)]
pub(super) struct Suffix {
    pub(super) text: String,
    /// Whether a variable of the current expression was defined.
    needs_comma: bool,
}

impl Suffix {
    /// Adds text that is percent-encoded already to a query.
    pub(super) fn push_query_literal(&mut self, text: &str) {
        match text.strip_prefix('&') {
            Some(pairs) => form::push_encoded(&mut self.text, pairs),
            None => self.text.push_str(text),
        }
    }

    /// Adds a variable to a query. In the value of a parameter, it cannot start another.
    pub(super) fn push_to_query(
        &mut self,
        expansion: Expansion,
        value: &Datum,
    ) -> Result<(), String> {
        let is_in_value = self.text.rsplit('&').next().is_some_and(|pair| pair.contains('='));
        let is_value = is_in_value || matches!(expansion.style, Style::Form(_) | Style::Deep(_));
        self.push(
            expansion,
            value,
            if is_value { text::NOT_IN_QUERY_VALUE } else { text::NOT_IN_SUFFIX },
        )
    }

    pub(super) fn push_to_fragment(
        &mut self,
        expansion: Expansion,
        value: &Datum,
    ) -> Result<(), String> {
        self.push(expansion, value, text::NOT_IN_SUFFIX)
    }

    fn push(
        &mut self,
        expansion: Expansion,
        value: &Datum,
        forbidden: &'static AsciiSet,
    ) -> Result<(), String> {
        self.needs_comma &= expansion.follows_comma;
        let Some(expanded) = expansion.apply(value, forbidden)? else { return Ok(()) };
        match expansion.style {
            Style::Form(_) | Style::Deep(_) => form::push_encoded(&mut self.text, &expanded),
            Style::Simple if !self.needs_comma => self.text.push_str(&expanded),
            style @ (Style::Simple | Style::Label | Style::Segments | Style::Matrix(_)) => {
                self.text.extend([style.separator(), &expanded]);
            }
        }
        self.needs_comma = true;
        Ok(())
    }
}
