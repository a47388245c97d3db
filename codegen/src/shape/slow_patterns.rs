//! Reports the patterns that gave up on a string of the schema's own.

use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::{Graph, Keyword};

pub(super) fn check(graph: &Graph, problems: &mut Problems) {
    if !graph.patterns.iter().any(|pattern| pattern.gave_up()) {
        return;
    }
    for node in &graph.nodes {
        let patterns = node.keywords.iter().flat_map(|keyword| match keyword {
            Keyword::Pattern(pattern) => vec![*pattern],
            Keyword::Properties(it) => it.patterns.iter().map(|(pattern, _)| *pattern).collect(),
            _ => Vec::new(),
        });
        for pattern in patterns.map(|id| &graph[id]).filter(|pattern| pattern.gave_up()) {
            let message = format!(
                "a value or property name in the schema takes too many steps to match against {}",
                quoted(pattern.source())
            );
            let help = "leave out the back-reference, or the repeat inside a repeat before it";
            let problem = Problem::at(&node.origin, message).help(help);
            if node.is_added { problems.warn(problem) } else { problems.error(problem) }
        }
    }
}
