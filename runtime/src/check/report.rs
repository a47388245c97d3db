//! Lists the rules that a value breaks, until the list is over the limit for an error.

use std::fmt::Write;

use super::causes::Cause;
use super::closest::Distances;
use super::conjunction::Conjunction;
use super::listing::Listing;
use super::places::{Place, Places};
use super::verdict::{Checker, Undecided};
use super::violation::Step;
use super::{MAX_DEPTH, Memo, NULL_HINT, Violation};
use crate::{Node, Object, Schema, View};

/// Collects violations while walking a document.
#[derive(Default)]
pub struct Report {
    pointer: String,
    listing: Listing,
    places: Places,
    distances: Distances,
    /// Whether the walk is inside the closest branch of a union that has been reported as failed.
    is_in_closest_branch: bool,
    /// Whether it leaves out what a lenient schema lets through when reading.
    is_for_reading: bool,
    /// Whether `--null-as-absent` is off, and so worth a hint.
    may_hint_at_nulls: bool,
    /// The schemas that have led to the current one without a step to another value.
    applied: Vec<Node>,
    /// Whether the next violation is of a `null` that the option would read as absent.
    is_at_optional_null: bool,
}

impl Report {
    /// A report of only what stops a value from being read or written.
    pub fn for_reading() -> Self {
        Self { is_for_reading: true, ..Self::default() }
    }

    /// Whether this is a report [for reading](Self::for_reading).
    pub fn is_for_reading(&self) -> bool {
        self.is_for_reading
    }

    /// Adds what `value` breaks of `schema`.
    pub fn check(&mut self, schema: Schema<'_>, value: View<'_>) {
        let schema =
            if schema.is_lenient() && !self.is_for_reading { schema.strict() } else { schema };
        self.may_hint_at_nulls = !schema.reads_null_as_absent();
        self.check_with(schema, value, None);
    }

    fn check_with(&mut self, schema: Schema<'_>, value: View<'_>, wide_integer: Option<u128>) {
        if self.listing.is_full() {
            return;
        }
        let mut memo = Memo::default();
        let mut checker = Checker::new(schema, &mut memo);
        checker.wide_integer = wide_integer;
        let before = self.listing.tally();
        // Like the memo, these are keyed by address and hold for one borrowed value.
        let outer_distances = std::mem::take(&mut self.distances);
        let outer_places = std::mem::take(&mut self.places);
        self.node(&mut checker, schema.node, value, Place::default());
        self.distances = outer_distances;
        self.places = outer_places;
        if let Some(reason) = checker.undecided {
            self.listing.roll_back(before);
            self.add(reason.into());
        }
    }

    /// Calls `visit` on each item or property value, with the pointer extended to it. It stops once
    /// the report is full.
    pub fn each_child<'v>(
        &mut self,
        value: View<'v>,
        visit: &mut dyn FnMut(&mut Self, Step<'v>, View<'v>),
    ) {
        Step::all_children(value, &mut |step, child| {
            self.at(step, |report| visit(report, step, child));
            !self.listing.is_full()
        });
    }

    /// The violations in the order found, each once. If there are more than an error lists, the last
    /// is the first that is [over the limit](super::Tally::is_over_limit).
    pub fn finish(self) -> Vec<Violation> {
        self.listing.into_vec()
    }

    /// Adds a violation of the current value.
    pub fn add(&mut self, mut violation: Violation) {
        if std::mem::take(&mut self.is_at_optional_null) {
            violation = violation.with_hint(NULL_HINT);
        }
        self.listing.add(&self.pointer, violation);
    }

    fn at(&mut self, step: Step<'_>, visit: impl FnOnce(&mut Self)) {
        let length = self.pointer.len();
        let _ = write!(self.pointer, "{step}");
        visit(self);
        self.pointer.truncate(length);
    }

    pub(super) fn node(
        &mut self,
        checker: &mut Checker<'_, '_>,
        node: Node,
        value: View<'_>,
        place: Place,
    ) {
        if checker.accepts(node, value) || !self.places.visit(node, place) {
            return;
        }
        if let View::Foreign(foreign) = value {
            let Some(copy) = foreign.serialized() else {
                return self
                    .add(Violation::new("type", "the value cannot be written as JSON".to_owned()));
            };
            return self.check_with(checker.schema(node), copy.top_level(), copy.wide_magnitude());
        }
        // Listing takes more stack for each level than deciding does.
        checker.depth += 1;
        if checker.depth > MAX_DEPTH / 2 {
            checker.undecided = Some(Undecided::Depth);
        }
        self.applied.push(node);
        for cause in checker.causes(node, value) {
            if self.listing.is_full() {
                break;
            }
            match cause {
                Cause::Violation(violation) => self.add(violation),
                Cause::Subschema(node) => self.node(checker, node, value, place),
                Cause::Child(step, node, child) => {
                    let place = self.places.child(place, step);
                    self.is_at_optional_null = self.may_hint_at_nulls
                        && self.is_optional_null(checker, value, step, child);
                    let applied = std::mem::take(&mut self.applied);
                    self.at(step, |report| report.node(checker, node, child, place));
                    self.applied = applied;
                    self.is_at_optional_null = false;
                }
                Cause::Union(keyword, branches) => {
                    self.union(checker, keyword, branches, value, place)
                }
            }
        }
        self.applied.pop();
        checker.depth -= 1;
    }

    /// Whether `child` is a `null` in a document, in a property that its object need not have.
    fn is_optional_null(
        &self,
        checker: &Checker<'_, '_>,
        parent: View<'_>,
        step: Step<'_>,
        child: View<'_>,
    ) -> bool {
        let (View::Object(Object::Buffered(..)), Step::Key(key), View::Null) =
            (parent, step, child)
        else {
            return false;
        };
        let schemas = Conjunction::of(checker.rules, &self.applied);
        schemas.declares(key) && !schemas.requires(key)
    }

    /// Reports a value that fits no branch, and what it breaks of the closest one.
    fn union(
        &mut self,
        checker: &mut Checker<'_, '_>,
        keyword: &'static str,
        branches: &[Node],
        value: View<'_>,
        place: Place,
    ) {
        if checker.undecided.is_some() {
            return;
        }
        let selected = checker.selected(branches, value);
        if let [only] = selected[..] {
            return self.node(checker, only, value, place);
        }
        let failure = self.distances.explain(checker, branches, &selected, value);
        let summary = Violation::new(keyword, failure.summary);
        // In nested unions, a bare "fits none" at each level would bury the cause.
        let is_summary_shown = failure.has_reasons || !self.is_in_closest_branch;
        if is_summary_shown {
            self.add(summary.clone());
        }
        let before = self.listing.tally();
        if let Some(closest) = failure.closest {
            let outer = std::mem::replace(&mut self.is_in_closest_branch, true);
            self.node(checker, closest, value, place);
            self.is_in_closest_branch = outer;
        }
        // The union is known to fail, even if a limit has cut the explanation short.
        if checker.undecided.take().is_some() {
            self.listing.roll_back(before);
            if !is_summary_shown {
                self.add(summary);
            }
        }
    }
}
