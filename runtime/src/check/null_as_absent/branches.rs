//! Finds the branches of unions and conditions that a value is meant for, by correcting it for each in turn.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::Corrector;
use super::source::Source;
use crate::check::Step;
use crate::check::conjunction::Conjunction;
use crate::{Node, Rule, TokenBuffer, View};

/// A branch of a union, as seen from the top level of a value.
struct Candidate<'v> {
    branch: Node,
    /// The value's properties that it declares, but for those that are `null`.
    declared: BTreeSet<&'v str>,
    /// Whether it takes the value uncorrected.
    accepts: bool,
    /// Whether it requires a property that is missing, and that would be added.
    adds: bool,
    /// Whether it requires a property that no correction can provide.
    is_hopeless: bool,
}

impl<'r> Corrector<'r> {
    /// Corrects a value for the branches of these `rules`, which are among those of `outer`.
    pub(super) fn follow_branches(
        &mut self,
        rules: &[(Node, &'r Rule<'r>)],
        outer: &Conjunction<'r>,
        mut value: TokenBuffer,
    ) -> TokenBuffer {
        let mut consequences = Vec::new();
        for &(node, rule) in rules {
            if let Rule::AnyOf(branches) | Rule::OneOf(branches) = rule {
                value = self.choose((node, rule), branches, outer, &value).unwrap_or(value);
            } else if let Rule::If(test, then, otherwise) = *rule {
                let passes = self.ask(|checker| checker.accepts_strictly(test, value.view(0)));
                consequences.extend(if passes { then } else { otherwise });
            } else if let Rule::Dependency { trigger, schema, .. } = *rule
                && value.view(0).as_object().is_some_and(|object| object.get(trigger).is_some())
            {
                consequences.extend(schema);
            }
        }
        self.attempt(&consequences, outer, &value).unwrap_or(value)
    }

    /// Corrects a value for the first branch with which it meets the `union`, which is a rule of `node`.
    fn choose(
        &mut self,
        (node, union): (Node, &'r Rule<'r>),
        branches: &[Node],
        outer: &Conjunction<'r>,
        value: &TokenBuffer,
    ) -> Option<TokenBuffer> {
        let candidates = self.candidates(branches, outer, value.view(0));
        let known =
            BTreeSet::from_iter(candidates.iter().flat_map(|candidate| &candidate.declared));
        let is_valid = candidates.iter().any(|candidate| candidate.accepts);
        // A branch that requires only what may be `null` would otherwise take every value.
        let may_add =
            |candidate: &Candidate<'_>| !is_valid && candidate.declared.len() == known.len();
        let is_worth_trying = |candidate: &&Candidate<'_>| {
            !candidate.is_hopeless && (!candidate.adds || may_add(candidate))
        };
        for &tolerance in self.schema.passes() {
            for Candidate { branch, .. } in candidates.iter().filter(is_worth_trying) {
                let corrected = self.attempt(&[*branch], outer, value)?;
                let meets_union = self.ask(|checker| {
                    checker.tolerance = tolerance;
                    checker.accepts(*branch, corrected.view(0))
                        && checker.holds(node, union, corrected.view(0))
                });
                if meets_union {
                    return Some(corrected);
                }
            }
        }
        // The value is invalid. Its error should not list the nulls of the likeliest branch.
        let likeliest = candidates.first().filter(|candidate| !candidate.adds)?;
        self.attempt(&[likeliest.branch], outer, value)
    }

    /// The branches that the value's type and tag allow. First comes the one that declares most of its
    /// properties, and in a tie one that takes it uncorrected.
    fn candidates<'v>(
        &self,
        branches: &[Node],
        outer: &Conjunction<'r>,
        value: View<'v>,
    ) -> Vec<Candidate<'v>> {
        let selected = self.ask(|checker| checker.selected_without_nulls(branches, value));
        // With `--tolerant`, a branch may take a tag that it does not list.
        let branches = if selected.is_empty() { branches } else { &selected };
        let mut candidates =
            Vec::from_iter(branches.iter().map(|branch| self.candidate(*branch, outer, value)));
        candidates.sort_by_key(|candidate| Reverse((candidate.declared.len(), candidate.accepts)));
        candidates
    }

    fn candidate<'v>(
        &self,
        branch: Node,
        outer: &Conjunction<'r>,
        value: View<'v>,
    ) -> Candidate<'v> {
        let accepts = self.ask(|checker| checker.accepts_strictly(branch, value));
        let mut candidate = Candidate {
            branch,
            declared: BTreeSet::new(),
            accepts,
            adds: false,
            is_hopeless: false,
        };
        let View::Object(object) = value else { return candidate };
        let own = Conjunction::of(self.schema.rules, &[branch]);
        object.all(&mut |key, child| {
            if !matches!(child, View::Null) && own.declares(key) {
                candidate.declared.insert(key);
            }
            true
        });
        let all = outer.joined(&own);
        for name in own.required() {
            match object.get(name) {
                None if self.may_add(&all, name) => candidate.adds = true,
                None => candidate.is_hopeless = true,
                Some(View::Array(_) | View::Object(_)) => {}
                Some(scalar) => {
                    candidate.is_hopeless |= self.ask(|checker| {
                        let nodes = own.below(checker, Step::Key(name));
                        nodes.iter().any(|node| !checker.accepts(*node, scalar))
                    });
                }
            }
        }
        candidate
    }

    /// The value as `nodes` want it, unless there are none or the budget is spent.
    fn attempt(
        &mut self,
        nodes: &[Node],
        outer: &Conjunction<'r>,
        value: &TokenBuffer,
    ) -> Option<TokenBuffer> {
        if nodes.is_empty() {
            return None;
        }
        self.budget = self.budget.checked_sub(value.size())?;
        let mut corrected = TokenBuffer::default();
        self.correct(nodes, Some(outer), Source::whole(value), &mut corrected);
        Some(corrected)
    }
}
