//! Compiles ECMA-262 patterns to the matchers of the runtime crate.
//!
//! The runtime crate parses a pattern and builds its nondeterministic automaton. Here that becomes
//! a table: `alphabet` groups the characters, `subsets` finds the states, `minimize` merges them.

mod alphabet;
mod length;
mod minimize;
mod subsets;
mod table;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, Ordering};

use schemacast_runtime::Pattern;
use schemacast_runtime::pattern::{Engine, Lookaheads, Program, Syntax, engine};

pub use table::{Cells, Table};

/// The longest pattern, in bytes.
const MAX_SOURCE: usize = 100_000;

/// A valid pattern, ready to match here or to be written into generated code.
#[derive(Debug)]
pub struct CompiledPattern {
    source: String,
    form: Form,
    warning: Option<String>,
    states: usize,
}

#[derive(Debug)]
enum Form {
    /// A table, and the least and most code points where the table does not count them.
    Table(Box<Table>, Option<(u64, u64)>),
    Engine(Watched),
}

/// An engine that remembers whether it has ever given up.
#[derive(Debug)]
struct Watched {
    engine: Box<dyn Engine>,
    gave_up: AtomicBool,
}

impl Engine for Watched {
    fn verdict(&self, text: &str) -> Option<bool> {
        if self.gave_up.load(Ordering::Relaxed) {
            return None;
        }
        let verdict = self.engine.verdict(text);
        self.gave_up.store(verdict.is_none(), Ordering::Relaxed);
        verdict
    }
}

/// Compiles a pattern, or says what is wrong with it.
pub fn compile(source: &str) -> Result<CompiledPattern, String> {
    if source.len() > MAX_SOURCE {
        return Err(format!("it is longer than {MAX_SOURCE} bytes"));
    }
    let mut syntax = Syntax::parse(source)?;
    let (mut table, mut states) = (None, 0);
    if !syntax.has_back_reference {
        let length = length::extract(&mut syntax.root);
        let program = Program::new(&syntax, Lookaheads::Forward)?;
        table = Table::new(&program).map(|table| Form::Table(Box::new(table), length));
        states = if table.is_some() { 0 } else { program.instructions.len() };
    }
    let form = match table {
        Some(table) => table,
        None => {
            let engine = engine(&Syntax::parse(source)?)?;
            Form::Engine(Watched { engine, gave_up: AtomicBool::new(false) })
        }
    };
    Ok(CompiledPattern { source: source.to_owned(), form, warning: warning(&syntax), states })
}

fn warning(syntax: &Syntax) -> Option<String> {
    let readings: Vec<_> = syntax.extensions.iter().map(ToString::to_string).collect();
    let extended = (!readings.is_empty())
        .then(|| format!("syntax that ECMA-262 lacks is read: {}", readings.join("; ")));
    let idle = syntax.idle_escape.map(|letter| {
        format!("`\\{letter}` has no special meaning here in ECMA-262, and matches `{letter}`")
    });
    let slow = syntax.has_back_reference.then(|| {
        "matching needs backtracking, and a string that takes too many steps is refused".to_owned()
    });
    let all: Vec<_> = [extended, idle, slow].into_iter().flatten().collect();
    (!all.is_empty()).then(|| all.join("; and "))
}

impl CompiledPattern {
    /// The pattern as the schema wrote it.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// What the pattern's author may not expect of it.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// How many states are kept in place of a table.
    pub fn simulated_states(&self) -> usize {
        self.states
    }

    /// Whether the pattern matches anywhere in `text`.
    pub fn is_match(&self, text: &str) -> bool {
        self.matcher().is_match(text)
    }

    /// Whether some text took too many steps. All that was learnt from the pattern is then in doubt.
    pub fn gave_up(&self) -> bool {
        matches!(&self.form, Form::Engine(engine) if engine.gave_up.load(Ordering::Relaxed))
    }

    /// The matcher that generated code will hold.
    pub fn matcher(&self) -> Pattern<'_> {
        match &self.form {
            Form::Table(table, None) => table.matcher(&self.source),
            Form::Table(table, Some((min, max))) => {
                table.matcher(&self.source).with_length(*min, *max)
            }
            Form::Engine(engine) => Pattern::with_engine(&self.source, engine),
        }
    }

    /// The automaton and any bounds on the length, unless the pattern is compiled at run time.
    pub fn table(&self) -> Option<(&Table, Option<(u64, u64)>)> {
        match &self.form {
            Form::Table(table, length) => Some((table, *length)),
            Form::Engine(_) => None,
        }
    }

    /// Plain text that every match starts with, as far as the source shows it at a glance.
    pub fn literal_prefix(&self) -> &str {
        let Some(rest) = self.source.strip_prefix('^').filter(|rest| !rest.contains('|')) else {
            return "";
        };
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-/:@#".contains(c);
        let end = rest.find(|c| !is_plain(c)).unwrap_or(rest.len());
        &rest[..end.saturating_sub(usize::from(rest[end..].starts_with(['?', '*', '{'])))]
    }

    /// True only if every string matches.
    pub fn matches_everything(&self) -> bool {
        matches!(&self.form, Form::Table(table, None) if table.accepts_everything())
    }
}
