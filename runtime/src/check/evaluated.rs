//! Finds what `unevaluatedItems` and `unevaluatedProperties` apply to.

use std::collections::BTreeSet;

use super::verdict::Checker;
use super::violation::Step;
use crate::rule::{limit, property_schema};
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
        let is_object = value.as_object().is_some();
        let mut pending = vec![start];
        let mut seen = BTreeSet::new();
        while let Some(node) = pending.pop().filter(|_| !left.is_empty()) {
            if !seen.insert(node) {
                continue;
            }
            for rule in self.rules.of(node) {
                match *rule {
                    Rule::Properties(_, _, Some(_)) if is_object => left.clear(),
                    Rule::Items(_, Some(_), _) if !is_object => left.clear(),
                    Rule::UnevaluatedProperties(_) if is_object && node != start => left.clear(),
                    Rule::UnevaluatedItems(_) if !is_object && node != start => left.clear(),
                    Rule::Properties(declared, patterns, _) => left.retain(|(step, _)| {
                        let Step::Key(key) = *step else { return true };
                        property_schema(declared, key).is_none()
                            && !patterns.iter().any(|(pattern, _)| self.is_match(pattern, key))
                    }),
                    Rule::Items(prefix, ..) => {
                        left.retain(
                            |(step, _)| !matches!(step, Step::Index(at) if *at < prefix.len()),
                        );
                    }
                    Rule::Contains { schema, evaluates: true, .. } if !is_object => {
                        left.retain(|(_, item)| !self.accepts(schema, *item));
                    }
                    Rule::AllOf(nodes) => pending.extend(nodes),
                    Rule::AnyOf(nodes) | Rule::OneOf(nodes) => {
                        pending.extend(nodes.iter().filter(|node| self.accepts(**node, value)));
                    }
                    Rule::If(test, then, otherwise) => {
                        if self.accepts_strictly(test, value) {
                            pending.push(test);
                            pending.extend(then);
                        } else {
                            pending.extend(otherwise);
                        }
                    }
                    Rule::Dependency { trigger, schema, .. } => {
                        let trigger = value.as_object().and_then(|object| object.get(trigger));
                        pending.extend(schema.filter(|_| trigger.is_some()));
                    }
                    Rule::UnevaluatedItems(_)
                    | Rule::UnevaluatedProperties(_)
                    | Rule::Contains { .. }
                    | Rule::PropertyNames(_)
                    | Rule::Not(_)
                    | Rule::Type(_)
                    | Rule::InferredType(_)
                    | Rule::Enum(_)
                    | Rule::Const(_)
                    | Rule::Pattern(_)
                    | Rule::Required(_)
                    | limit!() => {}
                }
            }
        }
        left
    }
}
