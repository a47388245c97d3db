//! The static table of rules, and the patterns that it and the types use.

use super::code::Code;
use super::literal::{constant, joined, kinds, num, string};
use crate::file::Sink;
use crate::graph::{Keyword, NodeId, PatternId};
use crate::shape::Schemas;
use crate::tables::ById;

/// Numbers the schemas and patterns in the order in which they are first needed.
#[derive(Default)]
pub(super) struct Table {
    nodes: Vec<NodeId>,
    positions: ById<NodeId, u32>,
    patterns: Vec<PatternId>,
    pattern_positions: ById<PatternId, u32>,
}

impl Table {
    /// The position of a schema in `RULES`.
    pub(super) fn rule(&mut self, schemas: &mut Schemas<'_>, node: NodeId) -> u32 {
        self.position(schemas.canonical(node))
    }

    fn position(&mut self, node: NodeId) -> u32 {
        *self.positions.get_or_insert_with(node, || {
            self.nodes.push(node);
            self.nodes.len() as u32 - 1
        })
    }

    /// The name of a pattern's `static`.
    pub(super) fn pattern(&mut self, pattern: PatternId) -> String {
        let position = *self.pattern_positions.get_or_insert_with(pattern, || {
            self.patterns.push(pattern);
            self.patterns.len() as u32 - 1
        });
        format!("PATTERN_{position}")
    }

    pub(super) fn write<E>(
        mut self,
        schemas: &mut Schemas<'_>,
        code: &mut Code,
        sink: Sink<'_, E>,
    ) -> Result<(), E> {
        code.gap();
        code.open("static RULES: rt::Rules<'static> = {");
        code.line("use rt::{None, Rule::*, Some};");
        code.open(format_args!("rt::Rules {{ tolerant: {}, nodes: &[", schemas.tolerant));
        let mut next = 0;
        while let Some(node) = self.nodes.get(next).copied() {
            let mut keywords = schemas.canonical_keywords(node);
            // The cheapest tests come first.
            keywords.sort_by_key(|it| {
                (!matches!(it, Keyword::Type(_)), !matches!(it, Keyword::Required(_)))
            });
            code.line(format_args!(
                "/* {next} */ &[{}],",
                joined(&keywords, |it| self.keyword(it))
            ));
            code.flush_if_full(sink)?;
            next += 1;
        }
        code.close("] }");
        code.close("};");
        for (position, pattern) in self.patterns.iter().enumerate() {
            let pattern = &schemas.graph[*pattern];
            let value = pattern.to_rust(&string(pattern.source()));
            code.gap();
            code.line(format_args!("static PATTERN_{position}: rt::Pattern<'static> = {value};"));
            code.flush_if_full(sink)?;
        }
        Ok(())
    }

    fn list(&mut self, nodes: &[NodeId]) -> String {
        format!("&[{}]", joined(nodes, |node| self.position(*node).to_string()))
    }

    fn maybe(&mut self, node: Option<NodeId>) -> String {
        node.map_or("None".to_owned(), |node| format!("Some({})", self.position(node)))
    }

    fn keyword(&mut self, keyword: &Keyword) -> String {
        let strings = |names: &[String]| format!("&[{}]", joined(names, |name| string(name)));
        match keyword {
            Keyword::Type(it) => {
                let names = kinds(*it);
                let more: String =
                    names[1..].iter().flat_map(|name| [".or(rt::Kinds::", name, ")"]).collect();
                format!("Type(rt::Kinds::{}{more})", names[0])
            }
            Keyword::Enum(values) => format!("Enum(&[{}])", joined(values, constant)),
            Keyword::Const(value) => format!("Const({})", constant(value)),
            Keyword::Minimum(it) => format!("Minimum({})", num(*it)),
            Keyword::ExclusiveMinimum(it) => format!("ExclusiveMinimum({})", num(*it)),
            Keyword::Maximum(it) => format!("Maximum({})", num(*it)),
            Keyword::ExclusiveMaximum(it) => format!("ExclusiveMaximum({})", num(*it)),
            Keyword::MultipleOf(it) => format!("MultipleOf({})", num(*it)),
            Keyword::MinLength(it) => format!("MinLength({it})"),
            Keyword::MaxLength(it) => format!("MaxLength({it})"),
            Keyword::Pattern(it) => format!("Pattern(&{})", self.pattern(*it)),
            Keyword::Format(it) => format!("Format(rt::Format::{it:?})"),
            Keyword::Items(it) => {
                format!(
                    "Items({}, {}, {})",
                    self.list(&it.prefix),
                    self.maybe(it.rest),
                    string(it.rest_keyword)
                )
            }
            Keyword::MinItems(it) => format!("MinItems({it})"),
            Keyword::MaxItems(it) => format!("MaxItems({it})"),
            Keyword::UniqueItems => "UniqueItems".to_owned(),
            Keyword::Contains(it) => format!(
                "Contains {{ schema: {}, min: {}, max: {:?}, evaluates: {} }}",
                self.position(it.schema),
                it.min,
                it.max,
                it.evaluates
            ),
            Keyword::UnevaluatedItems(it) => format!("UnevaluatedItems({})", self.position(*it)),
            Keyword::Properties(it) => {
                let mut named: Vec<_> = it.named.iter().collect();
                named.sort_unstable();
                let named = joined(named, |(name, node)| {
                    format!("({}, {})", string(name), self.position(*node))
                });
                let patterns = joined(&it.patterns, |(pattern, node)| {
                    format!("(&{}, {})", self.pattern(*pattern), self.position(*node))
                });
                format!("Properties(&[{named}], &[{patterns}], {})", self.maybe(it.rest))
            }
            Keyword::Required(names) => format!("Required({})", strings(names)),
            Keyword::PropertyNames(it) => format!("PropertyNames({})", self.position(*it)),
            Keyword::MinProperties(it) => format!("MinProperties({it})"),
            Keyword::MaxProperties(it) => format!("MaxProperties({it})"),
            Keyword::Dependency(it) => format!(
                "Dependency {{ keyword: {}, trigger: {}, required: {}, schema: {} }}",
                string(it.keyword),
                string(&it.trigger),
                strings(&it.required),
                self.maybe(it.schema)
            ),
            Keyword::UnevaluatedProperties(it) => {
                format!("UnevaluatedProperties({})", self.position(*it))
            }
            Keyword::Ref(it) => format!("AllOf({})", self.list(&[*it])),
            Keyword::AllOf(all) => format!("AllOf({})", self.list(all)),
            Keyword::AnyOf(all) => format!("AnyOf({})", self.list(all)),
            Keyword::OneOf(all) => format!("OneOf({})", self.list(all)),
            Keyword::Not(it) => format!("Not({})", self.position(*it)),
            Keyword::If(it) => format!(
                "If({}, {}, {})",
                self.position(it.test),
                self.maybe(it.then),
                self.maybe(it.otherwise)
            ),
        }
    }
}
