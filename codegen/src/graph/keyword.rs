//! What a schema can demand of a value, with one spelling for all dialects.

use schemacast_runtime::{Format, Kinds, Num};
use serde_json::Value;

use super::{NodeId, PatternId};

/// One demand. Each stands alone, except that the two `Unevaluated` ones look at the other
/// keywords of their node. A keyword about one JSON type accepts values of all other types.
///
/// The large ones are boxed, since most are a number or a short list.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) enum Keyword {
    /// `type`. The `false` schema is `Type(Kinds::NONE)`.
    Type(Kinds),
    Enum(Vec<Value>),
    Const(Value),

    Minimum(Num),
    ExclusiveMinimum(Num),
    Maximum(Num),
    ExclusiveMaximum(Num),
    MultipleOf(Num),

    MinLength(u64),
    MaxLength(u64),
    Pattern(PatternId),
    /// A format that is checked. Its name is in `Notes::format` whether checked or not.
    Format(Format),

    /// `prefixItems` and `items`, or `items` and `additionalItems`.
    Items(Box<Items>),
    MinItems(u64),
    MaxItems(u64),
    UniqueItems,
    /// No two objects of an array agree in all of these properties, each with its default.
    UniqueKeys(Vec<(String, Option<Value>)>),
    Contains(Box<Contains>),
    UnevaluatedItems(NodeId),

    /// `properties`, `patternProperties` and `additionalProperties`.
    Properties(Box<Properties>),
    Required(Vec<String>),
    PropertyNames(NodeId),
    MinProperties(u64),
    MaxProperties(u64),
    /// One entry of `dependencies`, `dependentRequired` or `dependentSchemas`.
    Dependency(Box<Dependency>),
    UnevaluatedProperties(NodeId),

    /// `$ref` and its dynamic kin, resolved.
    Ref(NodeId),
    AllOf(Vec<NodeId>),
    AnyOf(Vec<NodeId>),
    OneOf(Vec<NodeId>),
    Not(NodeId),
    If(Conditional),
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Items {
    pub(crate) prefix: Vec<NodeId>,
    /// For the items after `prefix`. A schema that allows anything is still `Some`, since it counts
    /// for `unevaluatedItems`.
    pub(crate) rest: Option<NodeId>,
    /// The dialect's word for `rest`, for messages.
    pub(crate) rest_keyword: &'static str,
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Contains {
    pub(crate) schema: NodeId,
    pub(crate) min: u64,
    pub(crate) max: Option<u64>,
    /// Whether matching items count for `unevaluatedItems`, as they do from 2020-12 on.
    pub(crate) evaluates: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(crate) struct Properties {
    /// In schema order, each name once.
    pub(crate) named: Vec<(String, NodeId)>,
    pub(crate) patterns: Vec<(PatternId, NodeId)>,
    /// For all other properties. A schema that allows anything is still `Some`, since it counts for
    /// `unevaluatedProperties`.
    pub(crate) rest: Option<NodeId>,
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Dependency {
    /// The dialect's word for it, for messages.
    pub(crate) keyword: &'static str,
    /// The property whose presence brings the demands below into force.
    pub(crate) trigger: String,
    pub(crate) required: Vec<String>,
    pub(crate) schema: Option<NodeId>,
}

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Conditional {
    pub(crate) test: NodeId,
    pub(crate) then: Option<NodeId>,
    pub(crate) otherwise: Option<NodeId>,
}

/// No number in a schema is NaN.
impl Eq for Keyword {}

/// A pattern for the keywords that hold no subschema.
macro_rules! without_subschemas {
    () => {
        Self::Type(_)
            | Self::Enum(_)
            | Self::Const(_)
            | Self::Minimum(_)
            | Self::ExclusiveMinimum(_)
            | Self::Maximum(_)
            | Self::ExclusiveMaximum(_)
            | Self::MultipleOf(_)
            | Self::MinLength(_)
            | Self::MaxLength(_)
            | Self::Pattern(_)
            | Self::Format(_)
            | Self::MinItems(_)
            | Self::MaxItems(_)
            | Self::UniqueItems
            | Self::UniqueKeys(_)
            | Self::Required(_)
            | Self::MinProperties(_)
            | Self::MaxProperties(_)
    };
}

impl Keyword {
    /// The subschemas that apply to the same value as this keyword.
    pub(crate) fn in_place(&self) -> Vec<NodeId> {
        match self {
            Self::Ref(node) | Self::Not(node) => vec![*node],
            Self::AllOf(nodes) | Self::AnyOf(nodes) | Self::OneOf(nodes) => nodes.clone(),
            Self::If(it) => [Some(it.test), it.then, it.otherwise].into_iter().flatten().collect(),
            Self::Dependency(it) => it.schema.into_iter().collect(),
            Self::Items(_)
            | Self::Contains(_)
            | Self::UnevaluatedItems(_)
            | Self::Properties(_)
            | Self::PropertyNames(_)
            | Self::UnevaluatedProperties(_)
            | without_subschemas!() => Vec::new(),
        }
    }

    /// The subschemas that apply to items, property values or property names.
    pub(crate) fn nested(&self) -> Vec<NodeId> {
        match self {
            Self::Items(it) => it.prefix.iter().copied().chain(it.rest).collect(),
            Self::Contains(it) => vec![it.schema],
            Self::Properties(it) => {
                let named = it.named.iter().map(|(_, node)| *node);
                named.chain(it.patterns.iter().map(|(_, node)| *node)).chain(it.rest).collect()
            }
            Self::UnevaluatedItems(node)
            | Self::UnevaluatedProperties(node)
            | Self::PropertyNames(node) => vec![*node],
            Self::Ref(_)
            | Self::Not(_)
            | Self::AllOf(_)
            | Self::AnyOf(_)
            | Self::OneOf(_)
            | Self::If(_)
            | Self::Dependency(_)
            | without_subschemas!() => Vec::new(),
        }
    }

    /// All subschemas, to change.
    pub(crate) fn targets(&mut self) -> Vec<&mut NodeId> {
        match self {
            Self::Ref(node)
            | Self::Not(node)
            | Self::PropertyNames(node)
            | Self::UnevaluatedItems(node)
            | Self::UnevaluatedProperties(node) => vec![node],
            Self::AllOf(nodes) | Self::AnyOf(nodes) | Self::OneOf(nodes) => {
                nodes.iter_mut().collect()
            }
            Self::If(it) => {
                [&mut it.test].into_iter().chain(&mut it.then).chain(&mut it.otherwise).collect()
            }
            Self::Dependency(it) => it.schema.iter_mut().collect(),
            Self::Items(it) => it.prefix.iter_mut().chain(&mut it.rest).collect(),
            Self::Contains(it) => vec![&mut it.schema],
            Self::Properties(it) => {
                let named = it.named.iter_mut().map(|(_, node)| node);
                named
                    .chain(it.patterns.iter_mut().map(|(_, node)| node))
                    .chain(&mut it.rest)
                    .collect()
            }
            without_subschemas!() => Vec::new(),
        }
    }
}

/// The greatest `i64` or `u64`, if `bound` is what a 64-bit float makes of it.
///
/// JavaScript prints them as 9223372036854776000 and 18446744073709552000. The least `i64` needs no
/// such care: -9223372036854776000 is read as a float, which is that integer exactly.
fn rounded_limit(bound: Num) -> Option<Num> {
    match bound {
        Num::UInt(9_223_372_036_854_776_000) => Some(Num::Int(i64::MAX)),
        Num::Float(float) if float == i64::MAX as f64 => Some(Num::Int(i64::MAX)),
        Num::Float(float) if float == u64::MAX as f64 => Some(Num::UInt(u64::MAX)),
        Num::Int(_) | Num::UInt(_) | Num::Float(_) => None,
    }
}

impl Keyword {
    /// If this is an upper bound that was rounded, the limit that it means.
    pub(crate) fn rounded_maximum(&self) -> Option<Num> {
        let (Self::Maximum(bound) | Self::ExclusiveMaximum(bound)) = *self else { return None };
        rounded_limit(bound)
    }
}
