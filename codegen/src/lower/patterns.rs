//! Compiles each distinct pattern of a run once.

use foldhash::HashMap;

use crate::diagnostic::{Origin, Problem, quoted};
use crate::graph::{Graph, PatternId};
use crate::pattern;
use crate::resolve::Resolver;

/// How many states the patterns that have no table may have together. A few bytes of a pattern with
/// counted repeats can stand for megabytes of them.
const MAX_STATES: usize = 2_000_000;

#[derive(Default)]
pub(crate) struct Patterns {
    /// By source. `Err` says what is wrong with it.
    known: HashMap<String, Result<PatternId, String>>,
    states: usize,
}

impl Patterns {
    /// The pattern that is written at `at`. Without one, an error has been reported.
    pub(crate) fn intern(
        &mut self,
        source: &str,
        warns: bool,
        at: impl Fn() -> Origin,
        graph: &mut Graph,
        resolver: &mut Resolver,
    ) -> Option<PatternId> {
        if self.states > MAX_STATES {
            return None;
        }
        let result = self.known.entry(source.to_owned()).or_insert_with(|| {
            let compiled = pattern::compile(source)?;
            if let Some(warning) = compiled.warning().filter(|_| warns) {
                resolver.warn(Problem::at(&at(), format!("in this pattern, {warning}")));
            }
            self.states += compiled.simulated_states();
            graph.patterns.push(compiled);
            Ok(PatternId(graph.patterns.len() as u32 - 1))
        });
        let (message, help) = match result {
            Ok(id) if self.states <= MAX_STATES => return Some(*id),
            Ok(_) => (
                format!("the large patterns add up to more than the limit of {MAX_STATES} parts"),
                "bound a length with `maxLength` rather than with a counted repeat",
            ),
            Err(why) => (
                format!("invalid pattern {}: {why}", quoted(source)),
                "patterns are ECMA-262 regular expressions",
            ),
        };
        resolver.error(Problem::at(&at(), message).help(help));
        None
    }
}
