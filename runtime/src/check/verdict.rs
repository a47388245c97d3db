//! Decides whether a value is valid, stopping at the first broken rule.

use super::{MAX_DEPTH, Memo, Tolerance};
use crate::rule::{child_applicator, in_place_applicator, limit, property_schema};
use crate::view::{first_duplicate, first_duplicate_by};
use crate::{
    Array, Const, Foreign, Json, Kinds, Node, NormalForm, Object, Pattern, Rule, Rules, Schema,
    View, max_length, min_length,
};

/// A verdict that took fewer steps than this is cheaper to reach again than to remember.
const WORTH_REMEMBERING: u64 = 48;

/// From this many schemas inside one another, the verdict on each large array and object is
/// remembered. Rules that recurse would otherwise visit it again from each level above it.
const DEEP: u32 = 3;

/// Why the checker gave up before it could accept or refuse a value.
#[derive(Clone, Copy)]
pub(super) enum Undecided<'r> {
    Depth,
    Pattern(&'r Pattern<'r>),
}

pub(super) struct Checker<'r, 'm> {
    pub(super) rules: &'r Rules<'r>,
    pub(super) tolerance: Tolerance,
    normal_form: NormalForm,
    pub(super) depth: u32,
    /// Once set, the whole check fails. Otherwise `not` would turn giving up into acceptance.
    pub(super) undecided: Option<Undecided<'r>>,
    /// The magnitude of the value being checked, if it is a user's integer beyond 64 bits. The
    /// value itself is then the nearest float.
    pub(super) wide_integer: Option<u128>,
    memo: &'m mut Memo,
    steps: u64,
}

impl<'r, 'm> Checker<'r, 'm> {
    pub(super) fn new(schema: Schema<'r>, memo: &'m mut Memo) -> Self {
        let Schema { rules, tolerance, normal_form, node: _, null_as_absent: _ } = schema;
        Self {
            rules,
            tolerance,
            normal_form,
            depth: 0,
            undecided: None,
            wide_integer: None,
            memo,
            steps: 0,
        }
    }

    /// The schema at `node`, to be checked in the same way.
    pub(super) fn schema(&self, node: Node) -> Schema<'r> {
        self.rules.at(node).with(self.tolerance).with_normal_form(self.normal_form)
    }

    pub(super) fn accepts(&mut self, node: Node, value: View<'_>) -> bool {
        if self.depth >= MAX_DEPTH {
            self.undecided = Some(Undecided::Depth);
        }
        if self.undecided.is_some() {
            return false;
        }
        if let View::Foreign(foreign) = value {
            return self.accepts_foreign(node, foreign);
        }
        if self.depth >= DEEP
            && matches!(value, View::Array(_) | View::Object(_))
            && let Some(row) = self.rules.nodes.get(node as usize)
        {
            let address = std::ptr::from_ref(row).addr();
            return self.memoized(address, value, |checker| checker.meets_all(node, value));
        }
        self.meets_all(node, value)
    }

    #[inline]
    fn meets_all(&mut self, node: Node, value: View<'_>) -> bool {
        self.steps += 1;
        self.depth += 1;
        let mut valid = true;
        for rule in self.rules.of(node) {
            if !self.holds(node, rule, value) {
                valid = false;
                break;
            }
        }
        self.depth -= 1;
        valid
    }

    /// Checks a serialized copy of a user's type. The memo is keyed by address and the copy is
    /// short-lived, so it gets a memo of its own.
    #[cold]
    fn accepts_foreign(&mut self, node: Node, foreign: &dyn Foreign) -> bool {
        // A file is a string, which may be too large to copy.
        if foreign.as_any().is_some() && !self.rules.tells_strings_apart(node) {
            return self.accepts(node, View::String(""));
        }
        let mut memo = Memo::default();
        let mut inner = Checker::new(self.schema(node), &mut memo);
        inner.depth = self.depth;
        let copy = foreign.serialized().unwrap_or_default();
        inner.wide_integer = copy.wide_magnitude();
        let valid = inner.accepts(node, copy.top_level());
        self.undecided = inner.undecided;
        valid
    }

    /// Checks without `--tolerant`, which must not change the outcome of an `if`, a `not` or the
    /// count of a `oneOf`.
    pub(super) fn accepts_strictly(&mut self, node: Node, value: View<'_>) -> bool {
        let tolerance = std::mem::replace(&mut self.tolerance, Tolerance::None);
        let valid = self.accepts(node, value);
        self.tolerance = tolerance;
        valid
    }

    /// Whether `value` meets `rule`, which is one of `node`'s.
    pub(super) fn holds(&mut self, node: Node, rule: &'r Rule<'r>, value: View<'_>) -> bool {
        if self.tolerance.waives_limits() && self.tolerance.excuses(self.rules, rule, value) {
            return true;
        }
        match rule {
            Rule::Properties(declared, [], rest) => {
                value.as_object().is_none_or(|it| self.properties(declared, &[], *rest, it))
            }
            Rule::Items(prefix, rest, _) => {
                let View::Array(array) = value else { return true };
                array.all(&mut |index, item| {
                    let node = prefix.get(index).or(rest.as_ref());
                    node.is_none_or(|it| self.accepts(*it, item) || self.tolerates_item(*it))
                })
            }
            Rule::Pattern(pattern) => value.as_str().is_none_or(|it| self.is_match(pattern, it)),
            Rule::PropertyNames(names) => {
                let View::Object(object) = value else { return true };
                object.all(&mut |key, _| self.accepts(*names, View::String(key)))
            }
            in_place_applicator!()
            | Rule::Contains { .. }
            | Rule::Properties(..)
            | Rule::UnevaluatedItems(_)
            | Rule::UnevaluatedProperties(_) => self.holds_memoized(node, rule, value),
            Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Enum(_)
            | Rule::Const(_)
            | Rule::Required(_)
            | limit!() => self.assertion_holds(node, rule, value),
        }
    }

    pub(super) fn is_match(&mut self, pattern: &'r Pattern<'r>, text: &str) -> bool {
        self.undecided.is_none()
            && pattern.verdict(text).unwrap_or_else(|| {
                self.undecided = Some(Undecided::Pattern(pattern));
                false
            })
    }

    /// Decides a rule that can apply several schemas to one value, and so could repeat work.
    fn holds_memoized(&mut self, node: Node, rule: &'r Rule<'r>, value: View<'_>) -> bool {
        let address = std::ptr::from_ref(rule).addr();
        self.memoized(address, value, |checker| checker.applicator_holds(node, rule, value))
    }

    /// The verdict of the rule or schema at `address`, from the memo or else from `decide`.
    #[inline]
    fn memoized(
        &mut self,
        address: usize,
        value: View<'_>,
        decide: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        let key = |tolerance| (address, tolerance, value.identity());
        if let Some(verdicts) = &self.memo.0
            && let Some(valid) = verdicts.get(&key(self.tolerance))
        {
            return *valid;
        }
        let before = self.steps;
        let valid = decide(self);
        if self.steps - before >= WORTH_REMEMBERING && self.undecided.is_none() {
            self.memo.0.get_or_insert_default().insert(key(self.tolerance), valid);
        }
        valid
    }

    fn applicator_holds(&mut self, node: Node, rule: &'r Rule<'r>, value: View<'_>) -> bool {
        match *rule {
            Rule::AllOf(nodes) => {
                for node in nodes {
                    if !self.accepts(*node, value) {
                        return false;
                    }
                }
                true
            }
            Rule::AnyOf(nodes) => self.any(nodes, value),
            Rule::OneOf(nodes) if self.tolerance.waives_limits() => self.any(nodes, value),
            Rule::OneOf(nodes) => match self.count_matches(nodes, value) {
                0 => self.tolerance.allows_unknown() && self.any(nodes, value),
                count => count == 1,
            },
            Rule::Not(node) => !self.accepts_strictly(node, value),
            // The test may be as stale as any other rule, so either outcome will do.
            Rule::If(_, then, otherwise) if self.tolerance.waives_limits() => {
                then.zip(otherwise).is_none_or(|both| self.any(&<[Node; 2]>::from(both), value))
            }
            Rule::If(test, then, otherwise) => {
                let chosen = if self.accepts_strictly(test, value) { then } else { otherwise };
                chosen.is_none_or(|node| self.accepts(node, value))
            }
            Rule::Properties(declared, patterns, rest) => {
                value.as_object().is_none_or(|it| self.properties(declared, patterns, rest, it))
            }
            Rule::Contains { schema, min, max, .. } => {
                let View::Array(array) = value else { return true };
                let count = self.count_contained(schema, array);
                count >= min && max.is_none_or(|max| count <= max)
            }
            Rule::Dependency { trigger, required, schema, .. } => {
                let View::Object(object) = value else { return true };
                object.get(trigger).is_none()
                    || required.iter().all(|name| object.get(name).is_some())
                        && schema.is_none_or(|node| self.accepts(node, value))
            }
            Rule::UnevaluatedItems(rest) => {
                value.as_array().is_none() || self.accepts_unevaluated(node, rest, value)
            }
            Rule::UnevaluatedProperties(rest) => {
                value.as_object().is_none()
                    || self.tolerates_unknown(rest)
                    || self.accepts_unevaluated(node, rest, value)
            }
            // `holds` decides these without the memo.
            Rule::Items(..)
            | Rule::PropertyNames(_)
            | Rule::Pattern(_)
            | Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Enum(_)
            | Rule::Const(_)
            | Rule::Required(_)
            | limit!() => self.holds(node, rule, value),
        }
    }

    fn accepts_unevaluated(&mut self, node: Node, rest: Node, value: View<'_>) -> bool {
        self.unevaluated(node, value).into_iter().all(|(_, child)| self.accepts(rest, child))
    }

    fn any(&mut self, nodes: &[Node], value: View<'_>) -> bool {
        for node in nodes {
            if self.accepts(*node, value) {
                return true;
            }
        }
        false
    }

    /// How many of `nodes` accept `value` without tolerance, counting no further than two.
    pub(super) fn count_matches(&mut self, nodes: &[Node], value: View<'_>) -> usize {
        let mut count = 0;
        for node in nodes {
            count += usize::from(count < 2 && self.accepts_strictly(*node, value));
        }
        count
    }

    pub(super) fn count_contained(&mut self, node: Node, array: Array<'_>) -> u64 {
        let mut count = 0;
        array.all(&mut |_, item| {
            count += u64::from(self.accepts_strictly(node, item));
            true
        });
        count
    }

    /// Whether `rest`, the schema for unknown properties, is a `false` that `--tolerant` ignores.
    pub(super) fn tolerates_unknown(&self, rest: Node) -> bool {
        self.tolerance.allows_unknown() && self.rules.forbids(rest)
    }

    /// Whether `item`, the schema for a position in an array, is a `false` that `--tolerant` ignores.
    pub(super) fn tolerates_item(&self, item: Node) -> bool {
        self.tolerance == Tolerance::Lenient && self.rules.forbids(item)
    }

    /// The schemas that the parts of one [`Rule::Properties`] apply to the property `key`.
    pub(super) fn property_schemas(
        &mut self,
        declared: &[(&str, Node)],
        patterns: &[(&'r Pattern<'r>, Node)],
        additional: Option<Node>,
        key: &str,
    ) -> Vec<Node> {
        let matching = patterns.iter().filter(|(pattern, _)| self.is_match(pattern, key));
        let mut nodes = Vec::from_iter(matching.map(|(_, node)| *node));
        nodes.extend(property_schema(declared, key));
        nodes.extend(additional.filter(|_| nodes.is_empty()));
        nodes
    }

    fn properties(
        &mut self,
        declared: &[(&str, Node)],
        patterns: &[(&'r Pattern<'r>, Node)],
        rest: Option<Node>,
        object: Object<'_>,
    ) -> bool {
        let rest =
            rest.filter(|rest| !self.tolerates_unknown(*rest) && !self.rules.of(*rest).is_empty());
        if patterns.is_empty() && rest.is_none() && declared.len() <= 4 {
            return declared.iter().all(|(name, node)| {
                object.get(name).is_none_or(|value| self.accepts(*node, value))
            });
        }
        object.all(&mut |key, value| {
            let own = property_schema(declared, key);
            if own.is_some_and(|node| !self.accepts(node, value)) {
                return false;
            }
            let mut known = own.is_some();
            for (pattern, node) in patterns {
                if self.is_match(pattern, key) {
                    known = true;
                    if !self.accepts(*node, value) {
                        return false;
                    }
                }
            }
            known || rest.is_none_or(|node| self.accepts(node, value))
        })
    }

    /// Decides the rules that have no subschema. They are kept out of `holds`, whose stack frame is
    /// paid at each level of nesting.
    fn assertion_holds(&mut self, node: Node, rule: &'r Rule<'r>, value: View<'_>) -> bool {
        match *rule {
            Rule::Type(kinds) | Rule::InferredType(kinds) => match self.wide_integer {
                None => kinds.meets(value.kind()),
                Some(_) => kinds.meets(Kinds::PLAIN_INTEGER),
            },
            Rule::Enum(options) => match value.as_str() {
                Some(text) => options.iter().any(
                    |option| matches!(option, Const::String(known) if self.tolerance.allows_unknown() || *known == text),
                ),
                None => options.iter().any(|option| option.view() == value),
            },
            Rule::Const(only) => only.view() == value,
            Rule::Minimum(min) => value.as_number().is_none_or(|it| it >= min),
            Rule::ExclusiveMinimum(min) => value.as_number().is_none_or(|it| it > min),
            Rule::Maximum(max) => value.as_number().is_none_or(|it| it <= max),
            Rule::ExclusiveMaximum(max) => value.as_number().is_none_or(|it| it < max),
            Rule::MultipleOf(unit) => match self.wide_integer.and_then(|it| Some((it, unit.to_integer()?))) {
                Some((magnitude, unit)) => magnitude.checked_rem(unit.unsigned_abs()) == Some(0),
                None => value.as_number().is_none_or(|it| it.is_multiple_of(unit)),
            },
            Rule::MinLength(min) => value.as_str().is_none_or(|it| min_length(it, min)),
            Rule::MaxLength(max) => value.as_str().is_none_or(|it| max_length(it, max)),
            Rule::Format(format) => value.as_str().is_none_or(|it| format.accepts_in(it, self.normal_form)),
            Rule::MinItems(min) => value.as_array().is_none_or(|it| it.count() as u64 >= min),
            Rule::MaxItems(max) => value.as_array().is_none_or(|it| it.count() as u64 <= max),
            Rule::UniqueItems => value.as_array().and_then(first_duplicate).is_none(),
            Rule::UniqueKeys(keys) => value.as_array().and_then(|it| first_duplicate_by(it, keys)).is_none(),
            Rule::Required(names) => {
                value.as_object().is_none_or(|it| names.iter().all(|name| it.get(name).is_some()))
            }
            Rule::MinProperties(min) => value.as_object().is_none_or(|it| it.count() as u64 >= min),
            Rule::MaxProperties(max) => value.as_object().is_none_or(|it| it.count() as u64 <= max),
            Rule::Pattern(_) | in_place_applicator!() | child_applicator!() => self.holds(node, rule, value),
        }
    }
}
