//! Lists every rule that a value breaks.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::causes::Cause;
use super::closest::Distances;
use super::verdict::{Checker, Undecided};
use super::violation::Step;
use super::{MAX_DEPTH, Memo, Violation};
use crate::{Node, Schema, View};

/// Collects violations while walking a document.
#[derive(Default)]
pub struct Report {
    pointer: String,
    violations: Vec<Violation>,
    /// The schemas already listed at each place, since several paths can lead to one.
    listed: BTreeSet<(Node, String)>,
    distances: Distances,
    /// Whether the walk is inside the closest branch of a union that has been reported as failed.
    is_in_closest_branch: bool,
    /// Whether it leaves out what a lenient schema lets through when reading.
    is_for_reading: bool,
}

impl Report {
    /// A report of only what stops a value from being read or written.
    pub fn for_reading() -> Self {
        Self { is_for_reading: true, ..Self::default() }
    }

    /// Adds what `value` breaks of `schema`.
    pub fn check(&mut self, schema: Schema<'_>, value: View<'_>) {
        let schema =
            if schema.is_lenient() && !self.is_for_reading { schema.strict() } else { schema };
        self.check_with(schema, value, None);
    }

    fn check_with(&mut self, schema: Schema<'_>, value: View<'_>, wide_integer: Option<u128>) {
        let mut memo = Memo::default();
        let mut checker = Checker::new(schema, &mut memo);
        checker.wide_integer = wide_integer;
        let before = self.violations.len();
        // Like the memo, distances are keyed by address and hold for one borrowed value.
        let outer = std::mem::take(&mut self.distances);
        self.node(&mut checker, schema.node, value);
        self.distances = outer;
        if let Some(reason) = checker.undecided {
            self.violations.truncate(before);
            self.add(reason.into());
        }
    }

    /// Calls `visit` on each item or property value, with the pointer extended to it.
    pub fn each_child(&mut self, value: View<'_>, visit: &mut dyn FnMut(&mut Self, View<'_>)) {
        for (step, child) in Step::children(value) {
            self.at(step, |report| visit(report, child));
        }
    }

    /// The violations in the order found, each once.
    pub fn finish(self) -> Vec<Violation> {
        let mut seen = BTreeSet::new();
        self.violations.iter().filter(|violation| seen.insert(*violation)).cloned().collect()
    }

    pub(super) fn add(&mut self, mut violation: Violation) {
        violation.pointer.insert_str(0, &self.pointer);
        self.violations.push(violation);
    }

    fn at(&mut self, step: Step<'_>, visit: impl FnOnce(&mut Self)) {
        let length = self.pointer.len();
        let _ = write!(self.pointer, "{step}");
        visit(self);
        self.pointer.truncate(length);
    }

    pub(super) fn node(&mut self, checker: &mut Checker<'_, '_>, node: Node, value: View<'_>) {
        if checker.accepts(node, value) || !self.listed.insert((node, self.pointer.clone())) {
            return;
        }
        if let View::Foreign(foreign) = value {
            self.listed.remove(&(node, self.pointer.clone()));
            let copy = foreign.serialized().unwrap_or_default();
            return self.check_with(checker.schema(node), copy.top_level(), copy.wide_magnitude());
        }
        // Listing takes more stack for each level than deciding does.
        checker.depth += 1;
        if checker.depth > MAX_DEPTH / 2 {
            checker.undecided = Some(Undecided::Depth);
        }
        for cause in checker.causes(node, value) {
            match cause {
                Cause::Violation(violation) => self.add(violation),
                Cause::Subschema(node) => self.node(checker, node, value),
                Cause::Child(step, node, child) => {
                    self.at(step, |it| it.node(checker, node, child))
                }
                Cause::Union(keyword, branches) => self.union(checker, keyword, branches, value),
            }
        }
        checker.depth -= 1;
    }

    /// Reports a value that fits no branch, and what it breaks of the closest one.
    fn union(
        &mut self,
        checker: &mut Checker<'_, '_>,
        keyword: &'static str,
        branches: &[Node],
        value: View<'_>,
    ) {
        if checker.undecided.is_some() {
            return;
        }
        let selected = checker.selected(branches, value);
        if let [only] = selected[..] {
            return self.node(checker, only, value);
        }
        let failure = self.distances.explain(checker, branches, &selected, value);
        let summary = Violation::new(keyword, failure.summary);
        // In nested unions, a bare "fits none" at each level would bury the cause.
        let is_summary_shown = failure.has_reasons || !self.is_in_closest_branch;
        if is_summary_shown {
            self.add(summary.clone());
        }
        let before = self.violations.len();
        if let Some(closest) = failure.closest {
            let outer = std::mem::replace(&mut self.is_in_closest_branch, true);
            self.node(checker, closest, value);
            self.is_in_closest_branch = outer;
        }
        // The union is known to fail, even if a limit has cut the explanation short.
        if checker.undecided.take().is_some() {
            self.violations.truncate(before);
            if !is_summary_shown {
                self.add(summary);
            }
        }
    }
}
