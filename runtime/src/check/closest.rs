//! Finds the branch of a failed `anyOf` or `oneOf` that a value comes closest to.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::causes::Cause;
use super::verdict::Checker;
use super::{MAX_DEPTH, Violation, message};
use crate::rule::limit;
use crate::view::Identity;
use crate::{Json, Node, Rule, View};

/// How many `$ref`s and `allOf`s to follow in search of a branch's type and tag.
const TAG_SEARCH_DEPTH: u8 = 4;

/// The most branches whose reasons one message lists.
const SHOWN: usize = 4;

/// A distance that took fewer measurements than this is measured again, so that the many small
/// values of a document take no memory.
const WORTH_REMEMBERING: u64 = 16;

/// Gives the value of a property.
type Lookup<'f, 'v> = &'f dyn Fn(&str) -> Option<View<'v>>;

impl Checker<'_, '_> {
    /// The branches that `value` selects, by having their JSON type and their constant properties.
    pub(super) fn selected(&mut self, branches: &[Node], value: View<'_>) -> Vec<Node> {
        self.select(branches, value, &|key| value.as_object()?.get(key))
    }

    /// As [`Self::selected`], where a property that is `null` counts as absent.
    pub(super) fn selected_without_nulls(
        &mut self,
        branches: &[Node],
        value: View<'_>,
    ) -> Vec<Node> {
        let property =
            |key: &str| value.as_object()?.get(key).filter(|tag| !matches!(tag, View::Null));
        self.select(branches, value, &property)
    }

    fn select<'v>(
        &mut self,
        branches: &[Node],
        value: View<'v>,
        property: Lookup<'_, 'v>,
    ) -> Vec<Node> {
        let mut selected = branches.to_vec();
        selected.retain(|branch| self.is_selected(*branch, value, property, TAG_SEARCH_DEPTH));
        selected
    }

    fn is_selected<'v>(
        &mut self,
        node: Node,
        value: View<'v>,
        property: Lookup<'_, 'v>,
        depth: u8,
    ) -> bool {
        let rules = self.rules;
        let only_selects = only_adds_a_tag(rules.of(node));
        rules.of(node).iter().all(|rule| match *rule {
            Rule::Type(_) | Rule::InferredType(_) | Rule::Const(_) | Rule::Enum([_]) => {
                self.holds(node, rule, value)
            }
            Rule::Enum(options) => options.iter().any(|it| it.view().kind() == value.kind()),
            Rule::AllOf(nodes) => {
                depth == 0
                    || nodes.iter().all(|node| self.is_selected(*node, value, property, depth - 1))
            }
            Rule::Properties(declared, ..) => declared.iter().all(|(key, node)| {
                let is_tag = |rule: &Rule<'_>| {
                    matches!(rule, Rule::Const(_) | Rule::Enum([_]))
                        || only_selects && matches!(rule, Rule::Enum(_))
                };
                !rules.of(*node).iter().any(is_tag)
                    || property(key).is_none_or(|tag| self.accepts_strictly(*node, tag))
            }),
            Rule::AnyOf(_)
            | Rule::OneOf(_)
            | Rule::Not(_)
            | Rule::If(..)
            | Rule::Dependency { .. }
            | Rule::Items(..)
            | Rule::Contains { .. }
            | Rule::UnevaluatedItems(_)
            | Rule::PropertyNames(_)
            | Rule::UnevaluatedProperties(_)
            | Rule::Required(_)
            | Rule::Pattern(_)
            | limit!() => true,
        })
    }
}

/// Whether a branch adds just one required property to another schema, and so is chosen by its values.
fn only_adds_a_tag(rules: &[Rule<'_>]) -> bool {
    rules.iter().any(|it| matches!(it, Rule::AllOf(_)))
        && rules.iter().any(|rule| {
            let Rule::Properties([(tag, _)], [], None) = rule else { return false };
            rules.iter().any(|it| matches!(it, Rule::Required([key]) if key == tag))
        })
}

/// How far a value is from meeting a schema.
#[derive(Clone)]
struct Distance {
    /// How many levels into the value everything is right. A missing or forbidden property counts
    /// against its object.
    valid_levels: u32,
    violations: u64,
    /// The violation to quote if there is room for only one. A long pointer may be cut short.
    reason: Violation,
}

impl Distance {
    fn of(reason: Violation) -> Self {
        Self { valid_levels: 0, violations: 1, reason }
    }

    /// Sorts the closest first: the one that is right to the greatest depth, then by violations.
    fn rank(&self) -> (Reverse<u32>, u64) {
        (Reverse(self.valid_levels), self.violations)
    }

    /// The distance when both causes hold.
    fn and(self, other: Self) -> Self {
        // A wrong tag explains the most, and a missing property often only follows from it.
        let order = |it: &Violation| {
            (it.keyword() == "required", !matches!(it.keyword(), "const" | "enum"))
        };
        Self {
            valid_levels: self.valid_levels.min(other.valid_levels),
            violations: self.violations.saturating_add(other.violations),
            reason: std::cmp::min_by_key(self.reason, other.reason, order),
        }
    }
}

/// What to report about a value that fits no branch.
pub(super) struct UnionFailure {
    pub(super) summary: String,
    /// Whether the summary gives a reason for each of several branches.
    pub(super) has_reasons: bool,
    /// The branch whose own violations are to follow the summary.
    pub(super) closest: Option<Node>,
}

/// The distances that were costly to measure. Without them, nested unions would take exponential time.
#[derive(Default)]
pub(super) struct Distances {
    known: Option<HashMap<(Node, Identity), Distance>>,
    /// The measurements so far. A distance that is remembered counts as one, with all that it took.
    measurements: u64,
}

impl Distances {
    /// Explains why `value` fits none of `branches`, of which it [selects](Checker::selected) some.
    pub(super) fn explain(
        &mut self,
        checker: &mut Checker<'_, '_>,
        branches: &[Node],
        selected: &[Node],
        value: View<'_>,
    ) -> UnionFailure {
        let candidates = if selected.is_empty() { branches } else { selected };
        let mut ranked: Vec<_> =
            candidates.iter().map(|node| (*node, self.measure(checker, *node, value))).collect();
        let best = ranked.iter().map(|(_, distance)| distance.rank()).min();
        // Where only the value's top level is wrong, counting violations says little of which
        // branch was meant, so each gives its reason.
        let is_inside = !selected.is_empty() && best.is_some_and(|(levels, _)| levels.0 > 0);
        if is_inside {
            ranked.retain(|(_, distance)| Some(distance.rank()) == best);
        }
        let mut closest = ranked.iter().filter(|(_, it)| Some(it.rank()) == best).map(|it| it.0);
        let closest = closest
            .next()
            .filter(|_| is_inside || !selected.is_empty() && closest.next().is_none());
        if ranked.len() > SHOWN {
            ranked.sort_by_key(|(_, distance)| distance.rank());
        }

        let subject = message::value(value);
        let mut reasons = Vec::new();
        for (_, distance) in ranked {
            let reason = distance.reason.to_string();
            let reason =
                reason.strip_prefix(&subject).map(|it| format!("it{it}")).unwrap_or(reason);
            if reasons.len() <= SHOWN && !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
        if let Some(last) = reasons.get_mut(SHOWN) {
            *last = "and so on".to_owned();
        }
        let has_reasons = reasons.len() > usize::from(closest.is_some());
        let mut summary = format!("{subject} fits none of the alternatives");
        if has_reasons {
            summary = format!("{summary}: {}", reasons.join("; "));
        }
        UnionFailure { summary, has_reasons, closest }
    }

    /// The distance of `value` from `node`, which refuses it.
    fn measure(&mut self, checker: &mut Checker<'_, '_>, node: Node, value: View<'_>) -> Distance {
        let key = (node, value.identity());
        self.measurements += 1;
        let before = self.measurements;
        if let Some(known) = self.known.get_or_insert_default().get(&key) {
            return known.clone();
        }
        let mut total = None::<Distance>;
        if checker.depth < MAX_DEPTH / 2 && !matches!(value, View::Foreign(_)) {
            checker.depth += 1;
            for cause in checker.causes(node, value) {
                let distance = self.measure_cause(checker, cause, value);
                total = total.into_iter().chain(distance).reduce(Distance::and);
            }
            checker.depth -= 1;
        }
        self.conclude(key, total, value, before)
    }

    /// Completes a measurement that began when the count of measurements was `before`.
    fn conclude(
        &mut self,
        key: (Node, Identity),
        distance: Option<Distance>,
        value: View<'_>,
        before: u64,
    ) -> Distance {
        let vague = || Violation::new("schema", format!("{} is not valid", message::value(value)));
        let distance = distance.unwrap_or_else(|| Distance::of(vague()));
        if self.measurements - before >= WORTH_REMEMBERING {
            self.known.get_or_insert_default().insert(key, distance.clone());
            self.measurements = before;
        }
        distance
    }

    fn measure_cause(
        &mut self,
        checker: &mut Checker<'_, '_>,
        cause: Cause<'_, '_>,
        value: View<'_>,
    ) -> Option<Distance> {
        match cause {
            Cause::Violation(violation) => Some(Distance::of(violation)),
            Cause::Subschema(node) => Some(self.measure(checker, node, value)),
            Cause::Child(step, node, child) => {
                let mut distance = self.measure(checker, node, child);
                distance.valid_levels += 1;
                distance.reason = distance.reason.abridged_under(step);
                Some(distance)
            }
            Cause::Union(_, branches) => {
                let selected = checker.selected(branches, value);
                let candidates = if selected.is_empty() { branches } else { &selected };
                let distances: Vec<_> =
                    candidates.iter().map(|it| self.measure(checker, *it, value)).collect();
                distances.into_iter().min_by_key(Distance::rank)
            }
        }
    }
}
