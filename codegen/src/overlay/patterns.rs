//! JSONPath's functions `match` and `search`, on the matcher that schemas' patterns use.
//!
//! Those of serde_json_path compile the pattern again for each value, and their work cannot be
//! counted. It calls plain functions, so the state of these is in a thread-local.

use std::cell::RefCell;

use schemacast_runtime::pattern::{Engine, Lookaheads, Program, Syntax};
use serde_json::Value;
use serde_json_path::functions::{LogicalType, ValueType};

use crate::diagnostic::quoted;

/// How many compiled patterns are kept. They may come from the document, and so be many.
const MAX_KEPT: usize = 64;
/// The cost of compiling a pattern, for each of its bytes and states.
const STEPS_TO_COMPILE: u64 = 100;

thread_local! {
    static MATCHER: RefCell<Matcher> = RefCell::default();
}

#[derive(Default)]
struct Matcher {
    compiled: Vec<Compiled>,
    /// Past this many steps, nothing matches.
    limit: Option<u64>,
    usage: Usage,
}

struct Compiled {
    pattern: String,
    is_for_whole_text: bool,
    /// `None` if the pattern is invalid.
    program: Option<Program>,
}

/// What the patterns of one query did.
#[derive(Default)]
pub(super) struct Usage {
    pub(super) steps: u64,
    /// What is wrong with the first that is invalid.
    pub(super) invalid: Option<String>,
}

/// Runs a query. Its result has no meaning if the steps that were used are more than `limit`.
pub(super) fn within<T>(limit: u64, query: impl FnOnce() -> T) -> (T, Usage) {
    MATCHER.set(Matcher { limit: Some(limit), ..Matcher::default() });
    let result = query();
    (result, MATCHER.take().usage)
}

#[serde_json_path::function(name = "match")]
fn match_whole(text: ValueType, pattern: ValueType) -> LogicalType {
    test(&text, &pattern, true)
}

#[serde_json_path::function]
fn search(text: ValueType, pattern: ValueType) -> LogicalType {
    test(&text, &pattern, false)
}

fn test(text: &ValueType, pattern: &ValueType, is_for_whole_text: bool) -> LogicalType {
    let (Some(Value::String(text)), Some(Value::String(pattern))) =
        (text.as_value(), pattern.as_value())
    else {
        return LogicalType::False;
    };
    MATCHER.with_borrow_mut(|matcher| matcher.is_match(text, pattern, is_for_whole_text)).into()
}

impl Matcher {
    fn is_match(&mut self, text: &str, pattern: &str, is_for_whole_text: bool) -> bool {
        let limit = self.limit.unwrap_or(u64::MAX);
        if self.usage.steps > limit {
            return false;
        }
        let known = self.compiled.iter().position(|compiled| {
            compiled.pattern == pattern && compiled.is_for_whole_text == is_for_whole_text
        });
        let position = known.unwrap_or_else(|| self.add(pattern, is_for_whole_text));
        let Some(program) = &self.compiled[position].program else { return false };
        let steps = (text.len() as u64 + 1) * program.instructions.len() as u64;
        self.usage.steps = self.usage.steps.saturating_add(steps);
        self.usage.steps <= limit && program.verdict(text) == Some(true)
    }

    /// Compiles a pattern, and gives its position.
    fn add(&mut self, pattern: &str, is_for_whole_text: bool) -> usize {
        let program = compile(pattern, is_for_whole_text);
        if let (Err(reason), None) = (&program, &self.usage.invalid) {
            let message = format!("the pattern {} matches no text: {reason}", quoted(pattern));
            self.usage.invalid = Some(message);
        }
        let program = program.ok();
        let size = pattern.len() + program.as_ref().map_or(0, |valid| valid.instructions.len());
        self.usage.steps = self.usage.steps.saturating_add(STEPS_TO_COMPILE * size as u64);
        if self.compiled.len() == MAX_KEPT {
            self.compiled.clear();
        }
        self.compiled.push(Compiled { pattern: pattern.to_owned(), is_for_whole_text, program });
        self.compiled.len() - 1
    }
}

fn compile(pattern: &str, is_for_whole_text: bool) -> Result<Program, String> {
    let mut syntax = Syntax::parse(pattern)?;
    if syntax.has_back_reference {
        return Err("JSONPath has no back-references".to_owned());
    }
    if is_for_whole_text {
        syntax = Syntax::parse(&format!("^(?:{pattern})$"))?;
    }
    Program::new(&syntax, Lookaheads::Reversed)
}
