//! A number for what a schema demands, whatever its order and its docs.
//!
//! Locks store it, so it must be the same on every machine and with any features of serde_json.

use foldhash::HashMap;
use schemacast_runtime::Num;
use serde_json::Value;

use super::Schemas;
use crate::graph::{Keyword, NodeId, Place};

/// A schema that is nested deeper than this, or inside itself, is known by where it is written.
const MAX_DEPTH: usize = 48;

/// Remembers the digests that it has worked out.
pub(crate) struct Digests<'s, 'a> {
    schemas: &'s Schemas<'a>,
    known: HashMap<NodeId, u128>,
}

impl<'s, 'a> Digests<'s, 'a> {
    pub(crate) fn new(schemas: &'s Schemas<'a>) -> Self {
        Self { schemas, known: HashMap::default() }
    }

    /// The digest of a schema. The roots and definitions that it refers to count by their places.
    pub(crate) fn of(&mut self, id: NodeId) -> u128 {
        self.within(id, MAX_DEPTH)
    }

    fn within(&mut self, id: NodeId, depth: usize) -> u128 {
        if let Some(known) = self.known.get(&id) {
            return *known;
        }
        let node = self.schemas.node(id);
        let module = self.schemas.graph.modules[node.module.0 as usize].place();
        let by_place = |name: &str| hash(&format!("{module} {name} {}", node.origin.pointer));
        match &node.place {
            Place::Root(name) | Place::Definition(name) => return by_place(name),
            _ if depth == 0 => return by_place(""),
            Place::Property(_) | Place::Element | Place::Branch | Place::Inline(_) => {}
        }
        self.known.insert(id, by_place(""));
        let digest =
            hash(&sorted(node.keywords.iter().map(|keyword| self.text(keyword, depth - 1))));
        self.known.insert(id, digest);
        digest
    }

    fn text(&mut self, keyword: &Keyword, depth: usize) -> String {
        let graph = self.schemas.graph;
        let mut of = |node: NodeId| self.within(node, depth);
        let quoted = |texts: &[String]| sorted(texts.iter().map(|text| string_text(text)));
        let mut unordered = |word: &str, nodes: &[NodeId]| {
            format!("{word} {}", sorted(nodes.iter().map(|node| of(*node).to_string())))
        };
        match keyword {
            Keyword::AllOf(nodes) => unordered("all", nodes),
            Keyword::AnyOf(nodes) => unordered("any", nodes),
            Keyword::OneOf(nodes) => unordered("one", nodes),
            Keyword::Enum(values) => format!("enum {}", sorted(values.iter().map(value_text))),
            Keyword::Const(value) => format!("enum {}", sorted([value_text(value)])),
            Keyword::Required(keys) => format!("required {}", quoted(keys)),
            Keyword::Pattern(pattern) => {
                format!("pattern {}", string_text(graph[*pattern].source()))
            }
            Keyword::UniqueKeys(keys) => {
                let keys = keys.iter().map(|(key, default)| {
                    string_text(key) + &default.as_ref().map(value_text).unwrap_or_default()
                });
                format!("unique {}", sorted(keys))
            }
            Keyword::Properties(properties) => {
                let named = properties.named.iter().map(|(key, node)| (string_text(key), *node));
                let patterns = properties.patterns.iter().map(|(pattern, node)| {
                    (format!("/{}", string_text(graph[*pattern].source())), *node)
                });
                let all =
                    named.chain(patterns).chain(properties.rest.map(|node| (String::new(), node)));
                format!(
                    "properties {}",
                    sorted(all.map(|(key, node)| format!("{key}:{}", of(node))))
                )
            }
            Keyword::Dependency(dependency) => {
                let trigger = string_text(&dependency.trigger);
                let schema = dependency.schema.map(of);
                format!("with {trigger} {} {schema:?}", quoted(&dependency.required))
            }
            Keyword::Items(items) => {
                let prefix = Vec::from_iter(items.prefix.iter().copied().map(&mut of));
                format!("items {prefix:?} {:?}", items.rest.map(of))
            }
            Keyword::Contains(contains) => {
                format!("contains {} {} {:?}", of(contains.schema), contains.min, contains.max)
            }
            Keyword::If(choice) => {
                format!(
                    "if {:?}",
                    [Some(choice.test), choice.then, choice.otherwise]
                        .map(|node| node.map(&mut of))
                )
            }
            Keyword::Ref(node) => format!("ref {}", of(*node)),
            Keyword::Not(node) => format!("not {}", of(*node)),
            Keyword::PropertyNames(node) => format!("names {}", of(*node)),
            Keyword::UnevaluatedItems(node) => format!("other items {}", of(*node)),
            Keyword::UnevaluatedProperties(node) => format!("other properties {}", of(*node)),
            Keyword::Type(_)
            | Keyword::Minimum(_)
            | Keyword::ExclusiveMinimum(_)
            | Keyword::Maximum(_)
            | Keyword::ExclusiveMaximum(_)
            | Keyword::MultipleOf(_)
            | Keyword::MinLength(_)
            | Keyword::MaxLength(_)
            | Keyword::Format(_)
            | Keyword::MinItems(_)
            | Keyword::MaxItems(_)
            | Keyword::UniqueItems
            | Keyword::MinProperties(_)
            | Keyword::MaxProperties(_) => format!("{keyword:?}"),
        }
    }
}

/// A value as JSON, with sorted keys and one spelling for each number.
pub(crate) fn value_text(value: &Value) -> String {
    match value {
        Value::Number(number) => {
            let number = Num::from(number);
            number.to_integer().map_or_else(|| number.to_string(), |whole| whole.to_string())
        }
        Value::Array(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(value_text)).join(","))
        }
        Value::Object(entries) => {
            let entries = entries.iter();
            let entries =
                entries.map(|(key, value)| format!("{}:{}", string_text(key), value_text(value)));
            format!("{{{}}}", sorted(entries))
        }
        Value::Null | Value::Bool(_) | Value::String(_) => value.to_string(),
    }
}

fn string_text(text: &str) -> String {
    Value::from(text).to_string()
}

fn sorted(texts: impl IntoIterator<Item = String>) -> String {
    let mut texts = Vec::from_iter(texts);
    texts.sort_unstable();
    texts.join(",")
}

/// FNV-1a. The hashers of the standard library and of foldhash may change between versions.
fn hash(text: &str) -> u128 {
    const START: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
    const PRIME: u128 = (1 << 88) + 0x13b;
    text.bytes().fold(START, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME))
}
