//! Matchers for `pattern` and `patternProperties`.
//!
//! The generator turns nearly every pattern into a table. One whose table would be too large, or
//! that has a back-reference, is compiled to an [`Engine`] on first use.

mod backtrack;
mod char_set;
mod program;
mod simulate;
mod syntax;
mod table;
mod unicode;

use std::fmt::{self, Debug};
use std::sync::OnceLock;

pub use char_set::CharSet;
pub use program::{Instruction, Lookaheads, Program};
pub(crate) use syntax::is_regex;
pub use syntax::{Extension, Node, Syntax, standard_form};
use table::Table;
pub use table::{ACCEPT, FIRST_SYMBOL, REJECT, START};
pub(crate) use unicode::idna_property;

/// A compiled ECMA-262 pattern.
pub struct Pattern<'a> {
    source: &'a str,
    matcher: Matcher<'a>,
    length: Option<(u64, u64)>,
}

enum Matcher<'a> {
    Narrow(Table<'a, u8>),
    Wide(Table<'a, u16>),
    /// Holds its compiler as a pointer, so that programs with only tables link no engine.
    Lazy(OnceLock<Option<Box<dyn Engine>>>, fn(&str) -> Option<Box<dyn Engine>>),
    Ready(&'a (dyn Engine + 'static)),
}

/// A matcher for a pattern that has no table.
pub trait Engine: Debug + Send + Sync + std::panic::RefUnwindSafe + std::panic::UnwindSafe {
    /// As [`Pattern::verdict`].
    fn verdict(&self, text: &str) -> Option<bool>;
}

/// Builds the engine for a pattern: a linear one, unless it has a back-reference.
pub fn engine(syntax: &Syntax) -> Result<Box<dyn Engine>, String> {
    let program = Program::new(syntax, Lookaheads::Reversed)?;
    Ok(if syntax.has_back_reference {
        Box::new(backtrack::compile(syntax, program.sets)?)
    } else {
        Box::new(program)
    })
}

impl<'a> Pattern<'a> {
    /// A deterministic automaton with a byte for each state.
    ///
    /// `ascii` gives the symbol of each ASCII character, and `ranges` the first code point and
    /// symbol of each run of other characters. `cells` has a column of `states` successors for
    /// the end of the text, then one for each symbol.
    pub const fn table(
        source: &'a str,
        ascii: &'a [u8; 128],
        ranges: &'a [(u32, u8)],
        states: usize,
        cells: &'a [u8],
    ) -> Self {
        Self::new(source, Matcher::Narrow(Table { ascii, ranges, states, cells }))
    }

    /// As [`table`](Self::table), for more states.
    pub const fn wide_table(
        source: &'a str,
        ascii: &'a [u8; 128],
        ranges: &'a [(u32, u8)],
        states: usize,
        cells: &'a [u16],
    ) -> Self {
        Self::new(source, Matcher::Wide(Table { ascii, ranges, states, cells }))
    }

    /// A pattern that is compiled on first use. It matches nothing if `source` is invalid.
    pub const fn lazy(source: &'a str) -> Self {
        let compile = |source: &str| engine(&Syntax::parse(source).ok()?).ok();
        Self::new(source, Matcher::Lazy(OnceLock::new(), compile))
    }

    /// A pattern whose engine is already built.
    pub const fn with_engine(source: &'a str, engine: &'a (dyn Engine + 'static)) -> Self {
        Self::new(source, Matcher::Ready(engine))
    }

    const fn new(source: &'a str, matcher: Matcher<'a>) -> Self {
        Self { source, matcher, length: None }
    }

    /// Also requires `min` to `max` code points, which saves a table from counting them.
    pub const fn with_length(mut self, min: u64, max: u64) -> Self {
        self.length = Some((min, max));
        self
    }

    /// The pattern as the schema wrote it.
    pub fn source(&self) -> &'a str {
        self.source
    }

    /// Whether the pattern is known to match. Only for where a failure refuses the text.
    #[inline]
    pub fn is_match(&self, text: &str) -> bool {
        self.verdict(text) == Some(true)
    }

    /// Whether the pattern matches anywhere in `text`, or `None` if a back-reference makes that
    /// too costly to find out.
    pub fn verdict(&self, text: &str) -> Option<bool> {
        let fits = |(min, max)| crate::min_length(text, min) && crate::max_length(text, max);
        match &self.matcher {
            _ if !self.length.is_none_or(fits) => Some(false),
            Matcher::Narrow(table) => Some(table.is_match(text)),
            Matcher::Wide(table) => Some(table.is_match(text)),
            Matcher::Lazy(engine, compile) => match engine.get_or_init(|| compile(self.source)) {
                Some(engine) => engine.verdict(text),
                None => Some(false),
            },
            Matcher::Ready(engine) => engine.verdict(text),
        }
    }
}

impl Debug for Pattern<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Pattern").field(&self.source).finish()
    }
}
