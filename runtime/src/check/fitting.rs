//! Says why a value fits a schema, for the errors of `not` and of a `oneOf` that it fits twice.

use super::conjunction::Conjunction;
use super::message::{self, excerpt, shorten};
use super::verdict::Checker;
use super::violation::Step;
use crate::{Node, Rule, View};

/// The most properties that one message names.
const SHOWN: usize = 10;

impl<'r> Checker<'r, '_> {
    /// What a value must not do, given that it fits the `forbidden` schema.
    pub(super) fn prohibition(&mut self, forbidden: Node, value: View<'_>) -> String {
        if let Some(branches) = self.ambiguous_union(forbidden, value) {
            return self.ambiguity(branches, value);
        }
        let conjunction = self.fitting(forbidden, value);
        if let Some(properties) = self.deciding_properties(&conjunction, value) {
            return format!("may not have {properties}");
        }
        let rules =
            conjunction.rules.iter().map(|(_, rule)| *rule).filter(|rule| !is_structure(rule));
        let (types, others): (Vec<_>, Vec<_>) =
            rules.partition(|rule| matches!(rule, Rule::Type(_)));
        match (&types[..], &others[..]) {
            ([Rule::Type(kinds), ..], []) => format!("may not be {kinds}"),
            (_, [Rule::Enum(_) | Rule::Const(_)]) => {
                "is a value that the schema forbids".to_owned()
            }
            (_, [Rule::Pattern(pattern)]) if value.as_str().is_some() => {
                format!("may not match the pattern {}", shorten(pattern.source(), 200))
            }
            _ => "fits a schema that it must not fit".to_owned(),
        }
    }

    /// The complaint about a value that fits several `branches` of a `oneOf`.
    pub(super) fn ambiguity(&mut self, branches: &[Node], value: View<'_>) -> String {
        let complaint = "fits more than one alternative, and must fit exactly one";
        self.overlap(branches, value)
            .map_or(complaint.to_owned(), |reason| format!("{complaint}: {reason}"))
    }

    /// The branches of a `oneOf` that `node` negates, if `value` fails it by fitting several.
    fn ambiguous_union(&mut self, node: Node, value: View<'_>) -> Option<&'r [Node]> {
        let table = self.rules;
        table.of(node).iter().find_map(|rule| {
            let Rule::Not(negated) = rule else { return None };
            let [Rule::OneOf(branches)] = table.of(*negated) else { return None };
            (self.count_matches(branches, value) > 1).then_some(*branches)
        })
    }

    /// The properties by which a value fits two of `branches`, if properties alone decide.
    fn overlap(&mut self, branches: &[Node], value: View<'_>) -> Option<String> {
        let mut reasons = Vec::new();
        for branch in branches {
            if reasons.len() < 2 && self.accepts_strictly(*branch, value) {
                let conjunction = self.fitting(*branch, value);
                reasons.push(self.deciding_properties(&conjunction, value)?);
            }
        }
        let [first, second] = &reasons[..] else { return None };
        (first != second).then(|| format!("it has {first}, and also {second}"))
    }

    /// The schemas that `value` meets in meeting `node`: of each union, the first branch that takes it.
    fn fitting(&mut self, node: Node, value: View<'_>) -> Conjunction<'r> {
        let mut conjunction = Conjunction::of(self.rules, &[node]);
        let mut next = 0;
        while let Some(&(_, rule)) = conjunction.rules.get(next) {
            next += 1;
            if let Rule::AnyOf(branches) | Rule::OneOf(branches) = rule
                && let Some(branch) =
                    branches.iter().find(|branch| self.accepts_strictly(**branch, value))
            {
                conjunction.add(self.rules, *branch);
            }
        }
        conjunction
    }

    /// The required properties in words, if the schemas ask nothing else of an object. One whose value
    /// matters is shown with it.
    fn deciding_properties(
        &mut self,
        conjunction: &Conjunction<'r>,
        value: View<'_>,
    ) -> Option<String> {
        let object = value.as_object()?;
        let mut names = Vec::new();
        for name in conjunction.required() {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let is_about_those = |rule: &Rule<'_>| {
            is_structure(rule)
                || matches!(rule, Rule::Type(_) | Rule::Required(_))
                || matches!(rule, Rule::Properties(declared, [], None)
                    if declared.iter().all(|(name, _)| names.contains(name)))
        };
        if !(1..=SHOWN).contains(&names.len())
            || !conjunction.rules.iter().all(|(_, rule)| is_about_those(rule))
        {
            return None;
        }
        let mut described = Vec::new();
        for name in names {
            let schemas = conjunction.below(self, Step::Key(name));
            described.push(if schemas.iter().all(|node| self.rules.of(*node).is_empty()) {
                excerpt(name)
            } else {
                format!("{} set to {}", excerpt(name), message::value(object.get(name)?))
            });
        }
        Some(described.join(" together with "))
    }
}

/// Whether a rule only leads to the schemas that [`Checker::fitting`] adds.
fn is_structure(rule: &Rule<'_>) -> bool {
    matches!(rule, Rule::AllOf(_) | Rule::AnyOf(_) | Rule::OneOf(_))
}
