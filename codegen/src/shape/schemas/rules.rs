//! Turns keywords into the rules that the runtime's checker takes.
//!
//! The generator checks defaults and examples with these rules, and `api` numbers the same ones
//! for generated code.

use bumpalo::Bump;
use schemacast_runtime::{Const, Node, Pattern, Rule};
use serde_json::Value;

use super::Arena;
use crate::graph::{Keyword, NodeId, PatternId};

impl<'a> Arena<'a> {
    pub(super) fn lower(&'a self, keywords: &'a [Keyword]) -> &'a [Rule<'a>] {
        self.list(keywords, |keyword| self.rule(keyword))
    }

    fn list<T, U>(&self, items: &'a [T], lower: impl FnMut(&'a T) -> U) -> &mut [U] {
        self.lists.alloc_slice_fill_iter(items.iter().map(lower))
    }

    fn rule(&'a self, keyword: &'a Keyword) -> Rule<'a> {
        let id = |node: &NodeId| -> Node { node.0 };
        let maybe = |node: &Option<NodeId>| node.as_ref().map(id);
        match keyword {
            Keyword::Type(kinds) => Rule::Type(*kinds),
            Keyword::Enum(values) => {
                Rule::Enum(self.list(values, |value| lower_constant(&self.lists, value)))
            }
            Keyword::Const(value) => Rule::Const(lower_constant(&self.lists, value)),
            Keyword::Minimum(bound) => Rule::Minimum(*bound),
            Keyword::ExclusiveMinimum(bound) => Rule::ExclusiveMinimum(*bound),
            Keyword::Maximum(bound) => Rule::Maximum(*bound),
            Keyword::ExclusiveMaximum(bound) => Rule::ExclusiveMaximum(*bound),
            Keyword::MultipleOf(unit) => Rule::MultipleOf(*unit),
            Keyword::MinLength(count) => Rule::MinLength(*count),
            Keyword::MaxLength(count) => Rule::MaxLength(*count),
            Keyword::Pattern(pattern) => Rule::Pattern(&self.patterns[pattern.0 as usize]),
            Keyword::Format(format) => Rule::Format(*format),
            Keyword::Items(it) => {
                Rule::Items(self.list(&it.prefix, id), maybe(&it.rest), it.rest_keyword)
            }
            Keyword::MinItems(count) => Rule::MinItems(*count),
            Keyword::MaxItems(count) => Rule::MaxItems(*count),
            Keyword::UniqueItems => Rule::UniqueItems,
            Keyword::UniqueKeys(keys) => Rule::UniqueKeys(self.list(keys, |(key, default)| {
                (key.as_str(), default.as_ref().map(|it| lower_constant(&self.lists, it)))
            })),
            Keyword::Contains(it) => Rule::Contains {
                schema: it.schema.0,
                min: it.min,
                max: it.max,
                evaluates: it.evaluates,
            },
            Keyword::UnevaluatedItems(node) => Rule::UnevaluatedItems(node.0),
            Keyword::Properties(it) => {
                let named = self.list(&it.named, |(name, node)| (name.as_str(), node.0));
                named.sort_unstable();
                let patterns = self.list(&it.patterns, |(pattern, node)| {
                    (&self.patterns[pattern.0 as usize], node.0)
                });
                Rule::Properties(named, patterns, maybe(&it.rest))
            }
            Keyword::Required(names) => Rule::Required(self.list(names, String::as_str)),
            Keyword::PropertyNames(node) => Rule::PropertyNames(node.0),
            Keyword::MinProperties(count) => Rule::MinProperties(*count),
            Keyword::MaxProperties(count) => Rule::MaxProperties(*count),
            Keyword::Dependency(it) => Rule::Dependency {
                keyword: it.keyword,
                trigger: &it.trigger,
                required: self.list(&it.required, String::as_str),
                schema: maybe(&it.schema),
            },
            Keyword::UnevaluatedProperties(node) => Rule::UnevaluatedProperties(node.0),
            Keyword::Ref(node) => Rule::AllOf(self.list(std::slice::from_ref(node), id)),
            Keyword::AllOf(nodes) => Rule::AllOf(self.list(nodes, id)),
            Keyword::AnyOf(nodes) => Rule::AnyOf(self.list(nodes, id)),
            Keyword::OneOf(nodes) => Rule::OneOf(self.list(nodes, id)),
            Keyword::Not(node) => Rule::Not(node.0),
            Keyword::If(it) => Rule::If(it.test.0, maybe(&it.then), maybe(&it.otherwise)),
        }
    }

    /// Which of the graph's patterns a rule refers to.
    pub(super) fn pattern_id(&self, pattern: &Pattern<'_>) -> PatternId {
        let address = |pattern: &Pattern<'_>| std::ptr::from_ref(pattern).addr();
        PatternId(self.patterns.partition_point(|it| address(it) < address(pattern)) as u32)
    }
}

/// A value as the runtime holds it. Properties are sorted, so that their order does not depend on
/// whether another crate turns on serde_json's `preserve_order`.
pub(crate) fn lower_constant<'a>(memory: &'a Bump, value: &'a Value) -> Const<'a> {
    match value {
        Value::Null => Const::Null,
        Value::Bool(value) => Const::Bool(*value),
        Value::Number(number) => Const::Number(number.into()),
        Value::String(text) => Const::String(text),
        Value::Array(items) => Const::Array(
            memory.alloc_slice_fill_iter(items.iter().map(|item| lower_constant(memory, item))),
        ),
        Value::Object(entries) => {
            let entries =
                entries.iter().map(|(key, it)| (key.as_str(), lower_constant(memory, it)));
            let entries = memory.alloc_slice_fill_iter(entries);
            entries.sort_unstable_by_key(|(key, _)| *key);
            Const::Object(entries)
        }
    }
}
