//! All the schemas that apply to one value whatever it holds.

use std::collections::BTreeSet;

use super::verdict::Checker;
use super::violation::Step;
use crate::rule::{child_applicator, in_place_applicator, limit, property_schema};
use crate::{Node, Rule, Rules};

/// Some schemas, and those that their `allOf`s and `$ref`s lead to.
#[derive(Default)]
pub(super) struct Conjunction<'r> {
    nodes: BTreeSet<Node>,
    /// The rules of all of them, each with its schema.
    pub(super) rules: Vec<(Node, &'r Rule<'r>)>,
}

impl<'r> Conjunction<'r> {
    pub(super) fn of(table: &Rules<'r>, nodes: &[Node]) -> Self {
        let mut conjunction = Self::default();
        for node in nodes {
            conjunction.add(table, *node);
        }
        conjunction
    }

    /// Adds a schema. Its rules come after those that are there already.
    pub(super) fn add(&mut self, table: &Rules<'r>, node: Node) {
        let mut next = self.rules.len();
        self.add_own_rules(table, node);
        while let Some(&(_, rule)) = self.rules.get(next) {
            next += 1;
            if let Rule::AllOf(parts) = rule {
                parts.iter().for_each(|part| self.add_own_rules(table, *part));
            }
        }
    }

    /// These schemas and the `others`.
    pub(super) fn joined(&self, others: &Self) -> Self {
        let added = others.rules.iter().filter(|(node, _)| !self.nodes.contains(node));
        Self {
            nodes: &self.nodes | &others.nodes,
            rules: self.rules.iter().chain(added).copied().collect(),
        }
    }

    fn add_own_rules(&mut self, table: &Rules<'r>, node: Node) {
        if self.nodes.insert(node) {
            self.rules.extend(table.of(node).iter().map(|rule| (node, rule)));
        }
    }

    /// The names under `required`, perhaps more than once.
    pub(super) fn required(&self) -> impl Iterator<Item = &'r str> {
        let lists = self.rules.iter().filter_map(|(_, rule)| {
            if let Rule::Required(names) = rule { Some(*names) } else { None }
        });
        lists.flatten().copied()
    }

    /// Whether `key` is named under `properties`.
    pub(super) fn declares(&self, key: &str) -> bool {
        self.rules.iter().any(|(_, rule)| {
            matches!(rule, Rule::Properties(declared, ..) if property_schema(declared, key).is_some())
        })
    }

    pub(super) fn requires(&self, key: &str) -> bool {
        self.required().any(|name| name == key)
    }

    /// The schemas of the item or property at `step`.
    pub(super) fn below(&self, checker: &mut Checker<'r, '_>, step: Step<'_>) -> Vec<Node> {
        let mut nodes = Vec::new();
        let mut unevaluated = Vec::new();
        for (_, rule) in &self.rules {
            match (step, **rule) {
                (Step::Index(index), Rule::Items(prefix, later, _)) => {
                    nodes.extend(prefix.get(index).copied().or(later));
                }
                (Step::Key(key), Rule::Properties(declared, patterns, additional)) => {
                    nodes.extend(checker.property_schemas(declared, patterns, additional, key));
                }
                (Step::Index(_), Rule::UnevaluatedItems(node))
                | (Step::Key(_), Rule::UnevaluatedProperties(node)) => unevaluated.push(node),
                (
                    _,
                    child_applicator!()
                    | in_place_applicator!()
                    | limit!()
                    | Rule::Required(_)
                    | Rule::Pattern(_)
                    | Rule::Type(_)
                    | Rule::InferredType(_)
                    | Rule::Enum(_)
                    | Rule::Const(_),
                ) => {}
            }
        }
        if nodes.is_empty() { unevaluated } else { nodes }
    }
}
