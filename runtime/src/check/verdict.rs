//! Decides whether a value is valid, stopping at the first broken rule.

use super::{MAX_DEPTH, Memo};
use crate::rule::named;
use crate::view::first_duplicate;
use crate::{Array, Const, Json, Node, Object, Pattern, Rule, Rules, View, max_length, min_length};

/// A verdict that took fewer steps than this is cheaper to reach again than to remember.
const WORTH_REMEMBERING: u64 = 48;

/// Why there is no verdict.
#[derive(Clone, Copy)]
pub(super) enum Obstacle<'r> {
    Depth,
    Pattern(&'r Pattern<'r>),
}

pub(super) struct Checker<'r, 'm> {
    pub(super) rules: &'r Rules<'r>,
    pub(super) tolerant: bool,
    pub(super) depth: u32,
    /// Once set, no verdict counts: under `not`, giving up must not pass for a refusal.
    pub(super) gave_up: Option<Obstacle<'r>>,
    memo: &'m mut Memo,
    steps: u64,
}

impl<'r, 'm> Checker<'r, 'm> {
    pub(super) fn new(rules: &'r Rules<'r>, tolerant: bool, memo: &'m mut Memo) -> Self {
        Self { rules, tolerant, depth: 0, gave_up: None, memo, steps: 0 }
    }

    pub(super) fn accepts(&mut self, node: Node, value: View<'_>) -> bool {
        if self.depth >= MAX_DEPTH {
            self.gave_up = Some(Obstacle::Depth);
        }
        if self.gave_up.is_some() {
            return false;
        }
        if let View::Foreign(_) = value {
            return self.accepts_foreign(node, value);
        }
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

    /// The copy is short-lived, so verdicts on it stay out of the memo.
    #[cold]
    fn accepts_foreign(&mut self, node: Node, value: View<'_>) -> bool {
        let mut memo = Memo::default();
        let mut inner = Checker::new(self.rules, self.tolerant, &mut memo);
        inner.depth = self.depth;
        let valid = inner.accepts(node, value.to_value().view());
        self.gave_up = inner.gave_up;
        valid
    }

    /// The verdict by the letter of the schema. Tolerance never changes which way a test goes.
    pub(super) fn accepts_strictly(&mut self, node: Node, value: View<'_>) -> bool {
        let tolerant = std::mem::replace(&mut self.tolerant, false);
        let valid = self.accepts(node, value);
        self.tolerant = tolerant;
        valid
    }

    /// Whether `value` meets `rule`, which is one of `node`'s.
    pub(super) fn holds(&mut self, node: Node, rule: &'r Rule<'r>, value: View<'_>) -> bool {
        match (rule, value) {
            (Rule::Properties(_, [], _), View::Object(object)) => self.properties(rule, object),
            (Rule::Items(prefix, rest, _), View::Array(array)) => array.all(&mut |index, item| {
                prefix.get(index).or(rest.as_ref()).is_none_or(|node| self.accepts(*node, item))
            }),
            (Rule::Pattern(pattern), View::String(text)) => self.is_match(pattern, text),
            (Rule::PropertyNames(names), View::Object(object)) => {
                object.all(&mut |key, _| self.accepts(*names, View::String(key)))
            }
            (
                Rule::AllOf(_)
                | Rule::AnyOf(_)
                | Rule::OneOf(_)
                | Rule::Not(_)
                | Rule::If(..)
                | Rule::Contains { .. }
                | Rule::Dependency { .. }
                | Rule::Properties(..)
                | Rule::UnevaluatedItems(_)
                | Rule::UnevaluatedProperties(_),
                _,
            ) => self.remembered(node, rule, value),
            _ => holds_alone(rule, value, self.tolerant),
        }
    }

    pub(super) fn is_match(&mut self, pattern: &'r Pattern<'r>, text: &str) -> bool {
        self.gave_up.is_none()
            && pattern.verdict(text).unwrap_or_else(|| {
                self.gave_up = Some(Obstacle::Pattern(pattern));
                false
            })
    }

    /// For the rules that can bring a second schema to bear on a value.
    fn remembered(&mut self, node: Node, rule: &'r Rule<'r>, value: View<'_>) -> bool {
        let key = |tolerant| (std::ptr::from_ref(rule).addr(), tolerant, value.identity());
        if let Some(verdicts) = &self.memo.0
            && let Some(valid) = verdicts.get(&key(self.tolerant))
        {
            return *valid;
        }
        let before = self.steps;
        let valid = self.combination(node, rule, value);
        if self.steps - before >= WORTH_REMEMBERING && self.gave_up.is_none() {
            self.memo.0.get_or_insert_default().insert(key(self.tolerant), valid);
        }
        valid
    }

    fn combination(&mut self, node: Node, rule: &'r Rule<'r>, value: View<'_>) -> bool {
        match (rule, value) {
            (Rule::AllOf(nodes), _) => {
                for node in *nodes {
                    if !self.accepts(*node, value) {
                        return false;
                    }
                }
                true
            }
            (Rule::AnyOf(nodes), _) => self.any(nodes, value),
            (Rule::OneOf(nodes), _) => match self.matches(nodes, value) {
                0 => self.tolerant && self.any(nodes, value),
                count => count == 1,
            },
            (Rule::Not(node), _) => !self.accepts_strictly(*node, value),
            (Rule::If(test, then, otherwise), _) => {
                let chosen = if self.accepts_strictly(*test, value) { then } else { otherwise };
                chosen.is_none_or(|node| self.accepts(node, value))
            }
            (Rule::Properties(..), View::Object(object)) => self.properties(rule, object),
            (Rule::Contains { schema, min, max, .. }, View::Array(array)) => {
                let count = self.contained(*schema, array);
                count >= *min && max.is_none_or(|max| count <= max)
            }
            (Rule::Dependency { trigger, required, schema, .. }, View::Object(object)) => {
                object.get(trigger).is_none()
                    || required.iter().all(|name| object.get(name).is_some())
                        && schema.is_none_or(|node| self.accepts(node, value))
            }
            (Rule::UnevaluatedProperties(rest), View::Object(_)) if self.lets_in(*rest) => true,
            (Rule::UnevaluatedItems(rest), View::Array(_))
            | (Rule::UnevaluatedProperties(rest), View::Object(_)) => {
                self.unevaluated(node, value).into_iter().all(|(_, left)| self.accepts(*rest, left))
            }
            _ => true,
        }
    }

    fn any(&mut self, nodes: &[Node], value: View<'_>) -> bool {
        for node in nodes {
            if self.accepts(*node, value) {
                return true;
            }
        }
        false
    }

    /// How many of `nodes` accept `value` by the letter, counting no further than two.
    pub(super) fn matches(&mut self, nodes: &[Node], value: View<'_>) -> usize {
        let mut count = 0;
        for node in nodes {
            count += usize::from(count < 2 && self.accepts_strictly(*node, value));
        }
        count
    }

    pub(super) fn contained(&mut self, node: Node, array: Array<'_>) -> u64 {
        let mut count = 0;
        array.all(&mut |_, item| {
            count += u64::from(self.accepts_strictly(node, item));
            true
        });
        count
    }

    /// Whether tolerance sets aside this schema for unknown properties.
    pub(super) fn lets_in(&self, rest: Node) -> bool {
        self.tolerant && self.rules.forbids(rest)
    }

    fn properties(&mut self, rule: &'r Rule<'r>, object: Object<'_>) -> bool {
        let Rule::Properties(declared, patterns, rest) = *rule else { return true };
        let rest = rest.filter(|rest| !self.lets_in(*rest) && !self.rules.of(*rest).is_empty());
        if patterns.is_empty() && rest.is_none() && declared.len() <= 4 {
            return declared.iter().all(|(name, node)| {
                object.get(name).is_none_or(|value| self.accepts(*node, value))
            });
        }
        object.all(&mut |key, value| {
            let own = named(declared, key);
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
}

/// For the rules that have no subschema.
fn holds_alone(rule: &Rule<'_>, value: View<'_>, tolerant: bool) -> bool {
    match (*rule, value) {
        (Rule::Type(kinds), _) => kinds.meets(value.kind()),
        (Rule::Enum(options), View::String(text)) => options
            .iter()
            .any(|option| matches!(option, Const::String(known) if tolerant || *known == text)),
        (Rule::Enum(options), _) => options.iter().any(|option| option.view() == value),
        (Rule::Const(only), _) => only.view() == value,
        (Rule::Minimum(min), View::Number(number)) => number >= min,
        (Rule::ExclusiveMinimum(min), View::Number(number)) => number > min,
        (Rule::Maximum(max), View::Number(number)) => number <= max,
        (Rule::ExclusiveMaximum(max), View::Number(number)) => number < max,
        (Rule::MultipleOf(unit), View::Number(number)) => number.is_multiple_of(unit),
        (Rule::MinLength(min), View::String(text)) => min_length(text, min),
        (Rule::MaxLength(max), View::String(text)) => max_length(text, max),
        (Rule::Format(format), View::String(text)) => format.accepts(text),
        (Rule::MinItems(min), View::Array(array)) => array.count() as u64 >= min,
        (Rule::MaxItems(max), View::Array(array)) => array.count() as u64 <= max,
        (Rule::UniqueItems, View::Array(array)) => first_duplicate(array).is_none(),
        (Rule::Required(names), View::Object(object)) => {
            names.iter().all(|name| object.get(name).is_some())
        }
        (Rule::MinProperties(min), View::Object(object)) => object.count() as u64 >= min,
        (Rule::MaxProperties(max), View::Object(object)) => object.count() as u64 <= max,
        _ => true,
    }
}
