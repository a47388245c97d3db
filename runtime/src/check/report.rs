//! Lists every rule that a value breaks.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt::{self, Write};

use super::message::{self, missing_property, unknown_property};
use super::verdict::{Checker, Obstacle};
use super::{MAX_DEPTH, Memo, alternatives};
use crate::rule::named;
use crate::{Json, Node, Rule, Schema, View};

/// One broken rule, and where.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Violation {
    pointer: String,
    keyword: Cow<'static, str>,
    message: String,
}

impl Violation {
    #[doc(hidden)]
    pub fn new(keyword: impl Into<Cow<'static, str>>, message: String) -> Self {
        Self { pointer: String::new(), keyword: keyword.into(), message }
    }

    /// The same violation, seen from the object or array that holds its value under `key`.
    #[doc(hidden)]
    #[must_use]
    pub fn within(mut self, key: &str) -> Self {
        self.pointer.insert_str(0, &Step::Key(key).to_string());
        self
    }

    /// The JSON Pointer of the value at fault, such as `/databases/0/name`. It is empty for the
    /// whole document. A missing property is the fault of its object.
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    /// The schema keyword that was broken, such as `minLength`, or `syntax` if the input was not
    /// JSON.
    pub fn keyword(&self) -> &str {
        &self.keyword
    }

    /// What is wrong, in words.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.pointer.is_empty() {
            write!(f, "{}: ", message::shorten(&self.pointer, 200))?;
        }
        f.write_str(&self.message)
    }
}

/// One segment of a JSON Pointer.
#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

impl<'a> Step<'a> {
    /// The items or property values of `value`.
    pub(super) fn children(value: View<'a>) -> Vec<(Self, View<'a>)> {
        let mut children = Vec::new();
        let mut add = |step, child| {
            children.push((step, child));
            true
        };
        match value {
            View::Array(array) => array.all(&mut |index, item| add(Self::Index(index), item)),
            View::Object(object) => object.all(&mut |key, value| add(Self::Key(key), value)),
            _ => true,
        };
        children
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => write!(f, "/{}", key.replace('~', "~0").replace('/', "~1")),
            Self::Index(index) => write!(f, "/{index}"),
        }
    }
}

/// Collects violations while walking a document.
#[derive(Default)]
pub struct Report {
    pointer: String,
    violations: Vec<Violation>,
    /// The schemas already listed at each place, since several paths can lead to one.
    listed: BTreeSet<(Node, String)>,
}

impl Report {
    /// Adds what `value` breaks of `schema`.
    pub fn check(&mut self, schema: Schema<'_>, value: View<'_>) {
        let mut memo = Memo::default();
        let mut checker = Checker::new(schema.rules, schema.rules.tolerant, &mut memo);
        let before = self.violations.len();
        self.node(&mut checker, schema.node, value);
        if let Some(obstacle) = checker.gave_up {
            self.violations.truncate(before);
            self.add(obstacle.into());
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

    fn node(&mut self, checker: &mut Checker<'_, '_>, node: Node, value: View<'_>) {
        if checker.accepts(node, value) || !self.listed.insert((node, self.pointer.clone())) {
            return;
        }
        if let View::Foreign(_) = value {
            self.listed.remove(&(node, self.pointer.clone()));
            return self.check(checker.rules.at(node), value.to_value().view());
        }
        // Listing takes more stack for each level than deciding does.
        checker.depth += 1;
        if checker.depth > MAX_DEPTH / 2 {
            checker.gave_up = Some(Obstacle::Depth);
        }
        for rule in checker.rules.of(node) {
            if checker.gave_up.is_none() && !checker.holds(node, rule, value) {
                self.rule(checker, node, rule, value);
            }
        }
        checker.depth -= 1;
    }

    /// Says how `value` breaks `rule`.
    fn rule<'r>(
        &mut self,
        checker: &mut Checker<'r, '_>,
        node: Node,
        rule: &Rule<'r>,
        value: View<'_>,
    ) {
        match *rule {
            Rule::AllOf(nodes) => nodes.iter().for_each(|node| self.node(checker, *node, value)),
            Rule::AnyOf(nodes) | Rule::OneOf(nodes) => self.union(checker, rule, nodes, value),
            Rule::If(test, then, otherwise) => {
                let chosen = if checker.accepts_strictly(test, value) { then } else { otherwise };
                chosen.into_iter().for_each(|node| self.node(checker, node, value));
            }
            Rule::Required(names) => {
                self.each_missing(names, value, &missing_property);
            }
            Rule::Dependency { keyword, trigger, required, schema } => {
                self.each_missing(required, value, &|name| {
                    message::dependent(keyword, trigger, name)
                });
                schema.into_iter().for_each(|node| self.node(checker, node, value));
            }
            Rule::UnevaluatedItems(rest) | Rule::UnevaluatedProperties(rest) => {
                let keyword = match rule {
                    Rule::UnevaluatedItems(_) => "unevaluatedItems",
                    _ => "unevaluatedProperties",
                };
                for (step, child) in checker.unevaluated(node, value) {
                    self.child(checker, keyword, rest, step, child);
                }
            }
            Rule::Items(..) | Rule::Properties(..) | Rule::PropertyNames(_) => {
                for (step, child) in Step::children(value) {
                    self.member(checker, rule, step, child);
                }
            }
            _ => self.add(message::broken(checker, rule, value)),
        }
    }

    fn member<'r>(
        &mut self,
        checker: &mut Checker<'r, '_>,
        rule: &Rule<'r>,
        step: Step<'_>,
        value: View<'_>,
    ) {
        match (*rule, step) {
            (Rule::Items(prefix, rest, keyword), Step::Index(index)) => {
                if let Some(node) = prefix.get(index).or(rest.as_ref()) {
                    self.child(checker, keyword, *node, step, value);
                }
            }
            (Rule::Properties(declared, patterns, rest), Step::Key(key)) => {
                let matching =
                    patterns.iter().filter(|(pattern, _)| checker.is_match(pattern, key));
                let mut applying: Vec<_> = (named(declared, key).map(|node| ("properties", node)))
                    .into_iter()
                    .chain(matching.map(|(_, node)| ("patternProperties", *node)))
                    .collect();
                if applying.is_empty() {
                    let rest = rest.filter(|rest| !checker.lets_in(*rest));
                    applying.extend(rest.map(|node| ("additionalProperties", node)));
                }
                for (keyword, node) in applying {
                    self.child(checker, keyword, node, step, value);
                }
            }
            (Rule::PropertyNames(names), Step::Key(key)) => {
                let mut reasons = Self::default();
                reasons.node(checker, names, View::String(key));
                for reason in reasons.violations {
                    let message = format!("the property's name is not allowed: {}", reason.message);
                    self.add(Violation::new("propertyNames", message).within(key));
                }
            }
            _ => {}
        }
    }

    /// Checks one item or property. If it may not be there at all, that is `keyword`'s doing.
    fn child(
        &mut self,
        checker: &mut Checker<'_, '_>,
        keyword: &str,
        node: Node,
        step: Step<'_>,
        value: View<'_>,
    ) {
        self.at(step, |report| {
            if !checker.rules.forbids(node) {
                return report.node(checker, node, value);
            }
            let message = match step {
                Step::Key(key) => unknown_property(key).message,
                Step::Index(_) => "no item is allowed here".to_owned(),
            };
            report.add(Violation::new(keyword.to_owned(), message));
        });
    }

    fn each_missing(
        &mut self,
        names: &[&str],
        value: View<'_>,
        violation: &dyn Fn(&str) -> Violation,
    ) {
        let View::Object(object) = value else { return };
        for name in names.iter().filter(|name| object.get(name).is_none()) {
            self.add(violation(name));
        }
    }

    /// Where type and tag leave one branch that the value was meant for, says what it breaks there.
    fn union(
        &mut self,
        checker: &mut Checker<'_, '_>,
        rule: &Rule<'_>,
        nodes: &[Node],
        value: View<'_>,
    ) {
        let keyword = if let Rule::AnyOf(_) = rule { "anyOf" } else { "oneOf" };
        if checker.matches(nodes, value) > 1 {
            let message = "fits more than one alternative, and must fit exactly one";
            return self
                .add(Violation::new(keyword, format!("{} {message}", message::value(value))));
        }
        let meant = alternatives::meant(checker, nodes, value);
        match meant[..] {
            [only] => self.node(checker, only, value),
            _ => {
                let branches = if meant.is_empty() { nodes } else { &meant[..] };
                self.add(Violation::new(keyword, alternatives::misfit(checker, branches, value)));
            }
        }
    }
}
