//! Whether a schema looks only a few levels into a value. This is worked out while compiling.

use crate::rule::limit;
use crate::{Node, Rule, Schema};

/// How many schemas inside one another are followed.
const MAX_DEPTH: u32 = 8;

/// How many schemas are looked at in all, which bounds the compiler's work.
const MAX_SCHEMAS: u32 = 256;

/// False only if `schema` is known not to recurse.
pub(super) const fn may_recurse(schema: Schema<'_>) -> bool {
    let mut walk = Walk { nodes: schema.rules.nodes, depth: 0, visited: 0 };
    !walk.ends(schema.node)
}

struct Walk<'a> {
    nodes: &'a [&'a [Rule<'a>]],
    depth: u32,
    visited: u32,
}

impl Walk<'_> {
    /// Whether all that `node` applies ends within the limits.
    const fn ends(&mut self, node: Node) -> bool {
        self.visited += 1;
        if self.depth == MAX_DEPTH || self.visited > MAX_SCHEMAS {
            return false;
        }
        self.depth += 1;
        let mut unseen = self.nodes[node as usize];
        while let [rule, rest @ ..] = unseen {
            if !self.rule_ends(rule) {
                return false;
            }
            unseen = rest;
        }
        self.depth -= 1;
        true
    }

    const fn rule_ends(&mut self, rule: &Rule<'_>) -> bool {
        match *rule {
            Rule::AllOf(nodes) | Rule::AnyOf(nodes) | Rule::OneOf(nodes) => self.all_end(nodes),
            Rule::Not(node)
            | Rule::Contains { schema: node, .. }
            | Rule::PropertyNames(node)
            | Rule::UnevaluatedItems(node)
            | Rule::UnevaluatedProperties(node) => self.ends(node),
            Rule::If(test, then, otherwise) => {
                self.ends(test) && self.optional_ends(then) && self.optional_ends(otherwise)
            }
            Rule::Dependency { schema, .. } => self.optional_ends(schema),
            Rule::Items(prefix, rest, _) => self.all_end(prefix) && self.optional_ends(rest),
            Rule::Properties(declared, patterns, rest) => {
                self.entries_end(declared) && self.entries_end(patterns) && self.optional_ends(rest)
            }
            Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Enum(_)
            | Rule::Const(_)
            | Rule::Pattern(_)
            | Rule::Required(_)
            | limit!() => true,
        }
    }

    const fn optional_ends(&mut self, node: Option<Node>) -> bool {
        if let Some(node) = node { self.ends(node) } else { true }
    }

    const fn all_end(&mut self, mut nodes: &[Node]) -> bool {
        while let [node, rest @ ..] = nodes {
            if !self.ends(*node) {
                return false;
            }
            nodes = rest;
        }
        true
    }

    const fn entries_end<K>(&mut self, mut entries: &[(K, Node)]) -> bool {
        while let [(_, node), rest @ ..] = entries {
            if !self.ends(*node) {
                return false;
            }
            entries = rest;
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rules;

    #[test]
    fn only_a_schema_that_leads_to_a_cycle_may_recurse() {
        let nodes: &[&[Rule<'_>]] = &[
            &[Rule::Required(&["a"])],
            &[Rule::If(0, Some(2), None)],
            &[Rule::Properties(&[("a", 0)], &[], Some(0))],
            &[Rule::Items(&[], Some(4), "items")],
            &[Rule::AnyOf(&[1, 3])],
            &[Rule::Not(3)],
        ];
        let rules = Rules { nodes, tolerant: false };
        let verdicts = [0, 1, 2, 3, 4, 5].map(|node| may_recurse(rules.at(node)));
        assert_eq!(verdicts, [false, false, false, true, true, true]);
    }
}
