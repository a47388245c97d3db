//! Numbers the schemas and patterns in the order in which they are first needed.

use bumpalo::Bump;
use schemacast_runtime::{Kinds, Node, Pattern, Rule};

use crate::api::{PatternNumber, RuleNumber, RuleTable};
use crate::graph::{NodeId, PatternId};
use crate::shape::Schemas;
use crate::support::tables::ById;

#[derive(Default)]
pub(super) struct Numbering {
    /// Each schema, and whether its `type` was inferred.
    schemas: Vec<(NodeId, bool)>,
    stated: ById<NodeId, RuleNumber>,
    /// Kept apart, since a schema that states the same type is written alike.
    inferred: ById<NodeId, RuleNumber>,
    patterns: Vec<PatternId>,
    pattern_numbers: ById<PatternId, PatternNumber>,
}

impl Numbering {
    /// Schemas that are written alike share a number.
    pub(super) fn schema(&mut self, schemas: &mut Schemas<'_>, node: NodeId) -> RuleNumber {
        let is_inferred = schemas.has_inferred_type(node);
        let node = schemas.canonical(node);
        let numbers = if is_inferred { &mut self.inferred } else { &mut self.stated };
        *numbers.get_or_insert_with(node, || {
            self.schemas.push((node, is_inferred));
            RuleNumber(self.schemas.len() as Node - 1)
        })
    }

    pub(super) fn pattern(&mut self, pattern: PatternId) -> PatternNumber {
        *self.pattern_numbers.get_or_insert_with(pattern, || {
            self.patterns.push(pattern);
            PatternNumber(self.patterns.len() as u32 - 1)
        })
    }

    /// The table of every schema that has a number, and of all that those refer to.
    pub(super) fn into_table<'a>(
        mut self,
        schemas: &mut Schemas<'a>,
        null_as_absent: bool,
    ) -> RuleTable<'a> {
        let memory = schemas.memory();
        let mut rows: Vec<&[Rule<'_>]> = Vec::new();
        while let Some(&(node, is_inferred)) = self.schemas.get(rows.len()) {
            let rules = memory.alloc_slice_copy(schemas.rules(node));
            rules.sort_by_key(cost);
            if is_inferred && let Some(Rule::Type(kinds)) = rules.first() {
                rules[0] = Rule::InferredType(*kinds);
            }
            let mut renumbering = Renumbering { numbering: &mut self, schemas, memory };
            for rule in rules.iter_mut() {
                *rule = renumbering.rule(*rule);
            }
            rows.push(rules);
        }
        let patterns = Vec::from_iter(self.patterns.iter().map(|id| &schemas.graph[*id]));
        let sources = patterns.iter().map(|pattern| pattern.source());
        RuleTable {
            schemas: rows,
            pattern_numbers: sources.zip((0..).map(PatternNumber)).collect(),
            patterns,
            tolerance: schemas.tolerance(),
            inferred_not_null: null_as_absent.then(|| self.inferred_not_null(schemas)),
        }
    }

    fn inferred_not_null(&self, schemas: &mut Schemas<'_>) -> Vec<Node> {
        let mut numbers = Vec::new();
        for (number, (node, _)) in (0..).zip(&self.schemas) {
            let allowed = schemas.allowed_by(*node);
            if schemas.infers_types && (allowed.possible - allowed.likely()).meets(Kinds::NULL) {
                numbers.push(number);
            }
        }
        numbers
    }
}

/// Orders the rules of a schema so that the cheapest tests come first.
fn cost(rule: &Rule<'_>) -> u8 {
    match rule {
        Rule::Type(_) => 0,
        Rule::Required(_) => 1,
        _ => 2,
    }
}

/// Makes the rules that the generator itself checks with refer to the table's numbers.
struct Renumbering<'r, 'a> {
    numbering: &'r mut Numbering,
    schemas: &'r mut Schemas<'a>,
    memory: &'a Bump,
}

impl<'a> Renumbering<'_, 'a> {
    fn rule(&mut self, rule: Rule<'a>) -> Rule<'a> {
        match rule {
            Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Enum(_)
            | Rule::Const(_)
            | Rule::Minimum(_)
            | Rule::ExclusiveMinimum(_)
            | Rule::Maximum(_)
            | Rule::ExclusiveMaximum(_)
            | Rule::MultipleOf(_)
            | Rule::MinLength(_)
            | Rule::MaxLength(_)
            | Rule::Format(_)
            | Rule::MinItems(_)
            | Rule::MaxItems(_)
            | Rule::UniqueItems
            | Rule::UniqueKeys(_)
            | Rule::Required(_)
            | Rule::MinProperties(_)
            | Rule::MaxProperties(_) => rule,
            Rule::Pattern(pattern) => Rule::Pattern(self.pattern(pattern)),
            Rule::Items(prefix, rest, keyword) => {
                Rule::Items(self.nodes(prefix), self.optional(rest), keyword)
            }
            Rule::Contains { schema, min, max, evaluates } => {
                Rule::Contains { schema: self.node(schema), min, max, evaluates }
            }
            Rule::UnevaluatedItems(schema) => Rule::UnevaluatedItems(self.node(schema)),
            Rule::Properties(named, patterns, rest) => {
                let named = self.memory.alloc_slice_copy(named);
                for (_, schema) in named.iter_mut() {
                    *schema = self.node(*schema);
                }
                let patterns = self.memory.alloc_slice_copy(patterns);
                for (pattern, schema) in patterns.iter_mut() {
                    self.pattern(pattern);
                    *schema = self.node(*schema);
                }
                Rule::Properties(named, patterns, self.optional(rest))
            }
            Rule::PropertyNames(schema) => Rule::PropertyNames(self.node(schema)),
            Rule::Dependency { keyword, trigger, required, schema } => {
                Rule::Dependency { keyword, trigger, required, schema: self.optional(schema) }
            }
            Rule::UnevaluatedProperties(schema) => Rule::UnevaluatedProperties(self.node(schema)),
            Rule::AllOf(parts) => Rule::AllOf(self.nodes(parts)),
            Rule::AnyOf(branches) => Rule::AnyOf(self.nodes(branches)),
            Rule::OneOf(branches) => Rule::OneOf(self.nodes(branches)),
            Rule::Not(schema) => Rule::Not(self.node(schema)),
            Rule::If(test, then, otherwise) => {
                Rule::If(self.node(test), self.optional(then), self.optional(otherwise))
            }
        }
    }

    fn node(&mut self, node: Node) -> Node {
        self.numbering.schema(self.schemas, NodeId(node)).0
    }

    fn nodes(&mut self, nodes: &[Node]) -> &'a [Node] {
        self.memory.alloc_slice_fill_iter(nodes.iter().map(|node| self.node(*node)))
    }

    fn optional(&mut self, node: Option<Node>) -> Option<Node> {
        node.map(|node| self.node(node))
    }

    /// Gives a pattern a number, if it has none yet.
    fn pattern(&mut self, pattern: &'a Pattern<'a>) -> &'a Pattern<'a> {
        self.numbering.pattern(self.schemas.pattern_id(pattern));
        pattern
    }
}
