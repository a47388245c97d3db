//! Finds what `unevaluatedItems` and `unevaluatedProperties` apply to.

use std::collections::BTreeSet;

use super::report::Step;
use super::verdict::Checker;
use crate::rule::named;
use crate::{Node, Rule, View};

impl Checker<'_, '_> {
    /// The items or properties of `value` that neither the other rules of `start` nor the
    /// subschemas that apply to `value` have a schema for.
    pub(super) fn unevaluated<'v>(
        &mut self,
        start: Node,
        value: View<'v>,
    ) -> Vec<(Step<'v>, View<'v>)> {
        let mut left = Step::children(value);
        let mut pending = vec![start];
        let mut seen = BTreeSet::new();
        while let Some(node) = pending.pop().filter(|_| !left.is_empty()) {
            if !seen.insert(node) {
                continue;
            }
            for rule in self.rules.of(node) {
                match (*rule, value) {
                    (Rule::Properties(_, _, Some(_)), View::Object(_))
                    | (Rule::Items(_, Some(_), _), View::Array(_)) => left.clear(),
                    (Rule::UnevaluatedProperties(_), View::Object(_))
                    | (Rule::UnevaluatedItems(_), View::Array(_))
                        if node != start =>
                    {
                        left.clear();
                    }
                    (Rule::Properties(declared, patterns, None), _) => left.retain(|(step, _)| {
                        let Step::Key(key) = *step else { return true };
                        named(declared, key).is_none()
                            && !patterns.iter().any(|(pattern, _)| self.is_match(pattern, key))
                    }),
                    (Rule::Items(prefix, None, _), _) => {
                        left.retain(
                            |(step, _)| !matches!(step, Step::Index(at) if *at < prefix.len()),
                        );
                    }
                    (Rule::Contains { schema, evaluates: true, .. }, View::Array(_)) => {
                        left.retain(|(_, item)| !self.accepts(schema, *item));
                    }
                    (Rule::AllOf(nodes), _) => pending.extend(nodes),
                    (Rule::AnyOf(nodes) | Rule::OneOf(nodes), _) => {
                        pending.extend(nodes.iter().filter(|node| self.accepts(**node, value)));
                    }
                    (Rule::If(test, then, otherwise), _) => {
                        if self.accepts_strictly(test, value) {
                            pending.push(test);
                            pending.extend(then);
                        } else {
                            pending.extend(otherwise);
                        }
                    }
                    (Rule::Dependency { trigger, schema, .. }, View::Object(object)) => {
                        pending.extend(schema.filter(|_| object.get(trigger).is_some()));
                    }
                    _ => {}
                }
            }
        }
        left
    }
}
