//! Tells whether a value is refused only because the generator inferred a type for it.
//!
//! The rules keep the schema as it was written. So if a Rust type refuses a value for its JSON type
//! while the rules allow the value in that place, the type was inferred.

use std::collections::HashMap;

use super::verdict::Checker;
use super::{MAX_DEPTH, Memo, Step};
use crate::rule::limit;
use crate::{Node, Rule, Schema, View};

/// What the message of such a refusal ends with.
pub const INFERENCE_HINT: &str = "(the schema states no `type` here, so one was inferred from \
    `properties` or `items`; generate with `--no-infer-types` to allow other values)";

/// What a schema as written says of a value somewhere in a document. The worst answer is the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Answer {
    Refused,
    /// It depends on the rest of the document.
    Unknown,
    Allowed,
}

impl Schema<'_> {
    /// Whether the schema as written allows `value` at `path`, or `None` if that depends on the rest
    /// of the document.
    pub fn allows_at(self, path: &[Step<'_>], value: View<'_>) -> Option<bool> {
        let mut memo = Memo::default();
        let checker = Checker::new(self.strict(), &mut memo);
        match (Walk { checker, value, known: HashMap::new() }).node(self.node, path) {
            Answer::Refused => Some(false),
            Answer::Unknown => None,
            Answer::Allowed => Some(true),
        }
    }
}

struct Walk<'r, 'm, 'v> {
    checker: Checker<'r, 'm>,
    value: View<'v>,
    /// The answer for each schema and each number of steps left.
    known: HashMap<(Node, usize), Answer>,
}

impl<'r> Walk<'r, '_, '_> {
    fn node(&mut self, node: Node, path: &[Step<'_>]) -> Answer {
        if let Some(answer) = self.known.get(&(node, path.len())) {
            return *answer;
        }
        if self.checker.depth >= MAX_DEPTH / 4 {
            return Answer::Unknown;
        }
        self.checker.depth += 1;
        let mut answer = Answer::Allowed;
        for rule in self.checker.rules.of(node) {
            answer = answer.min(match path {
                [] if matches!(rule, Rule::InferredType(_)) => Answer::Allowed,
                [] if self.checker.holds(node, rule, self.value) => Answer::Allowed,
                [] => Answer::Refused,
                [step, rest @ ..] => self.rule(rule, path, *step, rest),
            });
        }
        self.checker.depth -= 1;
        self.known.insert((node, path.len()), answer);
        answer
    }

    fn all(&mut self, nodes: impl IntoIterator<Item = Node>, path: &[Step<'_>]) -> Answer {
        nodes.into_iter().map(|node| self.node(node, path)).min().unwrap_or(Answer::Allowed)
    }

    /// For schemas that may or may not apply.
    fn perhaps(&mut self, nodes: impl IntoIterator<Item = Node>, path: &[Step<'_>]) -> Answer {
        self.all(nodes, path).max(Answer::Unknown)
    }

    /// Follows `path`, which is `step` and then `rest`, through a rule of an enclosing value.
    fn rule(
        &mut self,
        rule: &Rule<'r>,
        path: &[Step<'_>],
        step: Step<'_>,
        rest: &[Step<'_>],
    ) -> Answer {
        match *rule {
            Rule::AllOf(nodes) => self.all(nodes.iter().copied(), path),
            Rule::AnyOf(nodes) | Rule::OneOf(nodes) => self.perhaps(nodes.iter().copied(), path),
            Rule::If(_, then, otherwise) => self.perhaps(then.into_iter().chain(otherwise), path),
            Rule::Dependency { schema, .. } => self.perhaps(schema, path),
            Rule::UnevaluatedItems(node) | Rule::UnevaluatedProperties(node) => {
                // A value that has a Rust type is not one that `false` applies to.
                self.perhaps((!self.checker.rules.forbids(node)).then_some(node), rest)
            }
            Rule::Items(prefix, later, _) => {
                let Step::Index(index) = step else { return Answer::Allowed };
                self.all(prefix.get(index).copied().or(later), rest)
            }
            Rule::Properties(declared, patterns, additional) => {
                let Step::Key(key) = step else { return Answer::Allowed };
                let nodes = self.checker.property_schemas(declared, patterns, additional, key);
                self.all(nodes, rest)
            }
            Rule::Not(_)
            | Rule::Contains { .. }
            | Rule::PropertyNames(_)
            | Rule::Required(_)
            | Rule::Pattern(_)
            | Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Enum(_)
            | Rule::Const(_)
            | limit!() => Answer::Allowed,
        }
    }
}
