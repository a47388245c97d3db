//! Schemas as tables of rules, which generated code holds in a `static`.

use std::collections::BTreeSet;

use crate::{Const, Format, Kinds, NormalForm, NullAsAbsent, Num, Pattern, Tolerance};

/// The position of a schema in [`Rules::nodes`].
pub type Node = u32;

/// A set of schemas that refer to each other.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    /// The rules of each schema.
    pub nodes: &'a [&'a [Rule<'a>]],
    /// Whether unknown properties and unknown enum strings are let through.
    pub tolerant: bool,
}

/// One schema in a table.
#[derive(Clone, Copy)]
pub struct Schema<'a> {
    pub(crate) rules: &'a Rules<'a>,
    pub(crate) node: Node,
    pub(crate) tolerance: Tolerance,
    pub(crate) normal_form: NormalForm,
    pub(crate) null_as_absent: Option<&'a NullAsAbsent<'a>>,
}

impl<'a> Rules<'a> {
    /// The schema at this position.
    pub const fn at(&'a self, node: Node) -> Schema<'a> {
        let tolerance = if self.tolerant { Tolerance::Unknown } else { Tolerance::None };
        Schema {
            rules: self,
            node,
            tolerance,
            normal_form: NormalForm::Checked,
            null_as_absent: None,
        }
    }

    /// True, since only a [`RuleTable`](crate::RuleTable) says otherwise.
    pub const fn may_have_user_types(&self) -> bool {
        true
    }

    pub(crate) fn of(&self, node: Node) -> &'a [Rule<'a>] {
        self.nodes.get(node as usize).copied().unwrap_or(&[Rule::Type(Kinds::NONE)])
    }

    /// Whether this is the schema `false`.
    pub(crate) fn forbids(&self, node: Node) -> bool {
        matches!(self.of(node), [Rule::Type(Kinds::NONE)])
    }

    /// Whether `node` might accept one string and refuse another.
    pub(crate) fn tells_strings_apart(&self, node: Node) -> bool {
        let mut seen = BTreeSet::new();
        let mut waiting = vec![node];
        while let Some(node) = waiting.pop() {
            if !seen.insert(node) {
                continue;
            }
            for rule in self.of(node) {
                match *rule {
                    Rule::Enum(_)
                    | Rule::Const(_)
                    | Rule::MinLength(_)
                    | Rule::MaxLength(_)
                    | Rule::Pattern(_) => return true,
                    Rule::Format(format) if format != Format::File => return true,
                    Rule::AllOf(nodes) | Rule::AnyOf(nodes) | Rule::OneOf(nodes) => {
                        waiting.extend(nodes);
                    }
                    Rule::Not(node) => waiting.push(node),
                    Rule::If(test, then, otherwise) => {
                        waiting.extend([Some(test), then, otherwise].into_iter().flatten());
                    }
                    Rule::Type(_)
                    | Rule::InferredType(_)
                    | Rule::Format(_)
                    | Rule::Minimum(_)
                    | Rule::ExclusiveMinimum(_)
                    | Rule::Maximum(_)
                    | Rule::ExclusiveMaximum(_)
                    | Rule::MultipleOf(_)
                    | Rule::MinItems(_)
                    | Rule::MaxItems(_)
                    | Rule::UniqueItems
                    | Rule::UniqueKeys(_)
                    | Rule::Required(_)
                    | Rule::MinProperties(_)
                    | Rule::MaxProperties(_)
                    | Rule::Dependency { .. }
                    | self::child_applicator!() => {}
                }
            }
        }
        false
    }
}

impl<'a> Schema<'a> {
    /// The schema's position in its table.
    pub const fn position(self) -> Node {
        self.node
    }

    /// The schema at another position of the same table.
    #[must_use]
    pub const fn sibling(self, node: Node) -> Self {
        Self { node, ..self }
    }

    /// The schema's rules, without those of its subschemas.
    pub fn own_rules(self) -> &'a [Rule<'a>] {
        self.rules.of(self.node)
    }

    /// Calls `visit` with a new schema of these `rules`, which may refer to this one's table.
    pub fn with_added(self, rules: &[Rule<'_>], visit: &mut dyn FnMut(Schema<'_>)) {
        let nodes = [self.rules.nodes, &[rules]].concat();
        let table = Rules { nodes: &nodes, tolerant: self.rules.tolerant };
        visit(table.at(nodes.len() as Node - 1).with(self.tolerance));
    }
}

/// One keyword of a schema. A rule about one JSON type accepts values of all other types.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "the variants are JSON Schema's keywords")]
pub enum Rule<'a> {
    Type(Kinds),
    /// A `type` that the schema does not state, and that the generator has inferred.
    InferredType(Kinds),
    Enum(&'a [Const<'a>]),
    Const(Const<'a>),
    Minimum(Num),
    ExclusiveMinimum(Num),
    Maximum(Num),
    ExclusiveMaximum(Num),
    MultipleOf(Num),
    MinLength(u64),
    MaxLength(u64),
    Pattern(&'a Pattern<'a>),
    Format(Format),
    /// The schemas of the first items, the schema of later ones, and the keyword that gave the
    /// latter (`items` or `additionalItems`).
    Items(&'a [Node], Option<Node>, &'a str),
    MinItems(u64),
    MaxItems(u64),
    UniqueItems,
    /// No two objects of an array agree in all of these properties. Each has the value, if any,
    /// that counts where an object lacks it.
    UniqueKeys(&'a [(&'a str, Option<Const<'a>>)]),
    Contains {
        schema: Node,
        min: u64,
        max: Option<u64>,
        evaluates: bool,
    },
    UnevaluatedItems(Node),
    /// `properties` sorted by name, `patternProperties` and `additionalProperties`.
    Properties(&'a [(&'a str, Node)], &'a [(&'a Pattern<'a>, Node)], Option<Node>),
    Required(&'a [&'a str]),
    PropertyNames(Node),
    MinProperties(u64),
    MaxProperties(u64),
    Dependency {
        keyword: &'a str,
        trigger: &'a str,
        required: &'a [&'a str],
        schema: Option<Node>,
    },
    UnevaluatedProperties(Node),
    AllOf(&'a [Node]),
    AnyOf(&'a [Node]),
    OneOf(&'a [Node]),
    Not(Node),
    /// `if`, `then` and `else`.
    If(Node, Option<Node>, Option<Node>),
}

/// A pattern for the rules that limit a value of one JSON type and need nothing else to decide:
/// no subschema or matcher. It lets a `match` list every [`Rule`] without repeating these.
macro_rules! limit {
    () => {
        Rule::Minimum(_)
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
            | Rule::MinProperties(_)
            | Rule::MaxProperties(_)
    };
}
pub(crate) use limit;

/// A pattern for the rules that apply subschemas to the same value.
macro_rules! in_place_applicator {
    () => {
        Rule::AllOf(_)
            | Rule::AnyOf(_)
            | Rule::OneOf(_)
            | Rule::Not(_)
            | Rule::If(..)
            | Rule::Dependency { .. }
    };
}
pub(crate) use in_place_applicator;

/// A pattern for the rules that apply subschemas to a value's items, properties or keys.
macro_rules! child_applicator {
    () => {
        Rule::Items(..)
            | Rule::Contains { .. }
            | Rule::UnevaluatedItems(_)
            | Rule::Properties(..)
            | Rule::PropertyNames(_)
            | Rule::UnevaluatedProperties(_)
    };
}
pub(crate) use child_applicator;

/// The schema of a property in [`Rule::Properties`].
pub(crate) fn property_schema(properties: &[(&str, Node)], key: &str) -> Option<Node> {
    if properties.len() <= 8 {
        return properties.iter().find(|(name, _)| *name == key).map(|(_, node)| *node);
    }
    properties.binary_search_by(|(name, _)| (*name).cmp(key)).ok().map(|at| properties[at].1)
}

/// Whether `text` has at least `min` code points.
#[inline]
pub fn min_length(text: &str, min: u64) -> bool {
    let bytes = text.len() as u64;
    bytes >= min && (bytes.div_ceil(4) >= min || text.chars().count() as u64 >= min)
}

/// Whether `text` has at most `max` code points.
#[inline]
pub fn max_length(text: &str, max: u64) -> bool {
    text.len() as u64 <= max || text.chars().count() as u64 <= max
}
