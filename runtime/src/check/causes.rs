//! Takes a failed check apart, one level at a time.

use super::listing::MAX_VIOLATIONS;
use super::message::{self, missing_property, unknown_property};
use super::places::Place;
use super::verdict::Checker;
use super::violation::Step;
use super::{Report, Violation};
use crate::rule::{limit, property_schema};
use crate::{Node, Rule, View};

/// One reason why a schema refuses a value.
pub(super) enum Cause<'r, 'v> {
    /// The value breaks a rule of the schema itself.
    Violation(Violation),
    /// A subschema refuses the same value.
    Subschema(Node),
    /// A subschema refuses an item or a property's value.
    Child(Step<'v>, Node, View<'v>),
    /// No branch of an `anyOf` or `oneOf` accepts the value.
    Union(&'static str, &'r [Node]),
}

impl<'r> Checker<'r, '_> {
    /// The reasons why `node` refuses `value`, in the order of its rules. Of the items or properties
    /// that break one rule, it takes only enough to fill a report.
    pub(super) fn causes<'v>(&mut self, node: Node, value: View<'v>) -> Vec<Cause<'r, 'v>> {
        let mut finder = Finder { checker: self, value, causes: Vec::new(), wrong_children: 0 };
        for rule in finder.checker.rules.of(node) {
            if finder.checker.undecided.is_none() && !finder.checker.holds(node, rule, value) {
                finder.wrong_children = 0;
                finder.broken_rule(node, rule);
            }
        }
        finder.causes
    }
}

struct Finder<'c, 'r, 'm, 'v> {
    checker: &'c mut Checker<'r, 'm>,
    value: View<'v>,
    causes: Vec<Cause<'r, 'v>>,
    /// How many items or properties have been found to break the current rule.
    wrong_children: usize,
}

impl<'r, 'v> Finder<'_, 'r, '_, 'v> {
    fn broken_rule(&mut self, node: Node, rule: &Rule<'r>) {
        let value = self.value;
        match *rule {
            Rule::AllOf(nodes) => self.subschemas(nodes.iter().copied()),
            Rule::AnyOf(nodes) => self.causes.push(Cause::Union("anyOf", nodes)),
            Rule::OneOf(nodes) if self.checker.count_matches(nodes, value) == 0 => {
                self.causes.push(Cause::Union("oneOf", nodes));
            }
            Rule::If(test, then, otherwise) => {
                let passes = self.checker.accepts_strictly(test, value);
                self.subschemas(if passes { then } else { otherwise });
            }
            Rule::Required(names) => self.missing(names, &missing_property),
            Rule::Dependency { keyword, trigger, required, schema } => {
                self.missing(required, &|name| message::dependent(keyword, trigger, name));
                self.subschemas(schema);
            }
            Rule::UnevaluatedItems(rest) => self.unevaluated("unevaluatedItems", node, rest),
            Rule::UnevaluatedProperties(rest) => {
                self.unevaluated("unevaluatedProperties", node, rest)
            }
            Rule::Items(prefix, rest, keyword) => self.each_child(&|finder, step, item| {
                if let Step::Index(index) = step
                    && let Some(node) = prefix.get(index).or(rest.as_ref())
                    && !finder.checker.tolerates_item(*node)
                {
                    finder.child(keyword, *node, step, item);
                }
            }),
            Rule::Properties(declared, patterns, rest) => {
                let rest = rest.filter(|rest| !self.checker.tolerates_unknown(*rest));
                self.each_child(&|finder, step, child| {
                    let Step::Key(key) = step else { return };
                    let own = property_schema(declared, key).map(|node| ("properties", node));
                    let matching = patterns
                        .iter()
                        .filter(|(pattern, _)| finder.checker.is_match(pattern, key));
                    let matching = matching.map(|(_, node)| ("patternProperties", *node));
                    let mut applying: Vec<_> = own.into_iter().chain(matching).collect();
                    if applying.is_empty() {
                        applying.extend(rest.map(|node| ("additionalProperties", node)));
                    }
                    for (keyword, node) in applying {
                        finder.child(keyword, node, step, child);
                    }
                });
            }
            Rule::PropertyNames(names) => self.each_child(&|finder, step, _| {
                if let Step::Key(key) = step {
                    finder.property_name(names, key);
                }
            }),
            Rule::OneOf(_)
            | Rule::Not(_)
            | Rule::Contains { .. }
            | Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Enum(_)
            | Rule::Const(_)
            | Rule::Pattern(_)
            | limit!() => {
                self.causes.push(Cause::Violation(message::broken(self.checker, rule, value)));
            }
        }
    }

    fn subschemas(&mut self, nodes: impl IntoIterator<Item = Node>) {
        let refusing = nodes.into_iter().filter(|node| !self.checker.accepts(*node, self.value));
        self.causes.extend(refusing.map(Cause::Subschema));
    }

    fn missing(&mut self, names: &[&str], violation: &dyn Fn(&str) -> Violation) {
        let View::Object(object) = self.value else { return };
        let missing = names.iter().filter(|name| object.get(name).is_none());
        self.causes.extend(missing.map(|name| Cause::Violation(violation(name))));
    }

    fn unevaluated(&mut self, keyword: &str, node: Node, rest: Node) {
        for (step, child) in self.checker.unevaluated(node, self.value) {
            if !self.examine_child(&|finder| finder.child(keyword, rest, step, child)) {
                break;
            }
        }
    }

    fn property_name(&mut self, names: Node, key: &str) {
        let mut report = Report::default();
        report.node(self.checker, names, View::String(key), Place::default());
        for reason in report.finish() {
            let message = format!("the property's name is not allowed: {}", reason.message());
            self.causes
                .push(Cause::Violation(Violation::new("propertyNames", message).within(key)));
        }
    }

    /// Calls `find` on each item or property, until enough of them are wrong to fill a report.
    fn each_child(&mut self, find: &dyn Fn(&mut Self, Step<'v>, View<'v>)) {
        Step::all_children(self.value, &mut |step, child| {
            self.examine_child(&|finder| find(finder, step, child))
        });
    }

    /// Lets `find` add the causes in one item or property, and says whether to go on to the next.
    fn examine_child(&mut self, find: &dyn Fn(&mut Self)) -> bool {
        let before = self.causes.len();
        find(self);
        self.wrong_children += usize::from(self.causes.len() > before);
        self.wrong_children <= MAX_VIOLATIONS
    }

    /// Checks one item or property. If its schema is `false`, the violation goes under `keyword`.
    fn child(&mut self, keyword: &str, node: Node, step: Step<'v>, child: View<'v>) {
        if self.checker.rules.forbids(node) {
            let message = match step {
                Step::Key(key) => unknown_property(key).message().to_owned(),
                Step::Index(_) => "no item is allowed here".to_owned(),
            };
            let violation = Violation::new(keyword.to_owned(), message);
            self.causes.push(Cause::Violation(violation.under(step)));
        } else if !self.checker.accepts(node, child) {
            self.causes.push(Cause::Child(step, node, child));
        }
    }
}
