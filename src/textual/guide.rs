//! What a schema wants in each place.
//!
//! A place is described by the schemas that all apply to it, as positions in one table of rules.

use std::collections::HashMap;

use schemacast_runtime::{Json, Kinds, Node, Rule, Schema, View};

use super::source::Source;

/// How many schemas are followed inside one another. Past it, they say nothing about the text.
pub(super) const MAX_DEPTH: u32 = 256;

/// A pattern for the rules that only limit a number.
macro_rules! number_limit {
    () => {
        Rule::Minimum(_)
            | Rule::ExclusiveMinimum(_)
            | Rule::Maximum(_)
            | Rule::ExclusiveMaximum(_)
            | Rule::MultipleOf(_)
    };
}

/// A pattern for the rules that only limit a string.
macro_rules! string_limit {
    () => {
        Rule::MinLength(_) | Rule::MaxLength(_) | Rule::Pattern(_)
    };
}

/// A pattern for the rules about arrays that say nothing of each item.
macro_rules! array_limit {
    () => {
        Rule::MinItems(_)
            | Rule::MaxItems(_)
            | Rule::UniqueItems
            | Rule::UniqueKeys(_)
            | Rule::Contains { .. }
    };
}

/// A pattern for the rules about objects that say nothing of any one property.
macro_rules! object_limit {
    () => {
        Rule::MinProperties(_) | Rule::MaxProperties(_) | Rule::PropertyNames(_)
    };
}
pub(super) use {array_limit, number_limit, object_limit, string_limit};

/// The JSON types that a schema asks for.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    allowed: Kinds,
    /// Those that it has a rule about. `{"minimum": 1}` allows a string, but means a number.
    named: Kinds,
    /// Whether a string is more than one of a list of constants, or one of a format.
    pub(super) is_free_text: bool,
}

impl Wanted {
    const ANYTHING: Self = Self::naming(Kinds::NONE);
    const NOTHING: Self = Self::constant(Kinds::NONE);

    const fn naming(named: Kinds) -> Self {
        Self { allowed: Kinds::ANY, named, is_free_text: true }
    }

    const fn constant(kinds: Kinds) -> Self {
        Self { allowed: kinds, named: kinds, is_free_text: false }
    }

    /// The types to parse text as. Where a schema names none, text stays a string.
    pub(super) fn kinds(self) -> Kinds {
        self.allowed & if self.named.is_empty() { Kinds::STRING } else { self.named }
    }

    /// Whether `null` is a value here, and not the lack of one.
    pub(super) fn takes_null(self) -> bool {
        if self.named.is_empty() { self.allowed } else { self.kinds() }.meets(Kinds::NULL)
    }

    fn and(self, other: Self) -> Self {
        Self {
            allowed: self.allowed & other.allowed,
            named: self.named | other.named,
            is_free_text: self.is_free_text && other.is_free_text,
        }
    }

    fn or(self, branch: Self) -> Self {
        let has_free_text = branch.is_free_text && branch.kinds().meets(Kinds::STRING);
        Self {
            allowed: self.allowed | branch.allowed,
            named: self.named | branch.kinds(),
            is_free_text: self.is_free_text || has_free_text,
        }
    }
}

/// Parses one input by one schema.
pub(super) struct Guide<'r> {
    pub(super) root: Schema<'r>,
    pub(super) source: Source,
    pub(super) depth: u32,
    known: HashMap<Node, Wanted>,
}

impl<'r> Guide<'r> {
    pub(super) fn new(root: Schema<'r>, source: Source) -> Self {
        Self { root: root.strict(), source, depth: 0, known: HashMap::new() }
    }

    /// What the whole input may be. A type that takes any value takes a whole record.
    pub(super) fn root_kinds(&mut self) -> Kinds {
        let wanted = self.wanted(&[self.root.position()]);
        if wanted.named.is_empty() { wanted.allowed } else { wanted.kinds() }
    }

    /// The rules of all these schemas.
    pub(super) fn rules<'p>(
        &self,
        place: &'p [Node],
    ) -> impl Iterator<Item = &'r Rule<'r>> + use<'r, 'p> {
        let root = self.root;
        place.iter().flat_map(move |node| root.sibling(*node).own_rules())
    }

    pub(super) fn accepts(&self, place: &[Node], value: View<'_>) -> bool {
        place.iter().all(|node| self.root.sibling(*node).accepts(value))
    }

    pub(super) fn wanted(&mut self, place: &[Node]) -> Wanted {
        place.iter().fold(Wanted::ANYTHING, |all, node| all.and(self.wanted_by(*node)))
    }

    fn wanted_by(&mut self, node: Node) -> Wanted {
        if let Some(wanted) = self.known.get(&node) {
            return *wanted;
        }
        let mut wanted = Wanted::ANYTHING;
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            for rule in self.rules(&[node]) {
                wanted = wanted.and(self.wanted_by_rule(rule));
            }
            self.depth -= 1;
        }
        self.known.insert(node, wanted);
        wanted
    }

    fn wanted_by_rule(&mut self, rule: &Rule<'_>) -> Wanted {
        match *rule {
            Rule::Type(kinds) | Rule::InferredType(kinds) => {
                Wanted { allowed: kinds, ..Wanted::naming(kinds) }
            }
            Rule::Const(only) => Wanted::constant(json_type(only.view())),
            Rule::Enum(all) => {
                Wanted::constant(all.iter().fold(Kinds::NONE, |all, it| all | json_type(it.view())))
            }
            Rule::Format(_) => Wanted { is_free_text: false, ..Wanted::naming(Kinds::STRING) },
            number_limit!() => Wanted::naming(Kinds::NUMBER),
            string_limit!() => Wanted::naming(Kinds::STRING),
            array_limit!() | Rule::Items(..) | Rule::UnevaluatedItems(_) => {
                Wanted::naming(Kinds::ARRAY)
            }
            object_limit!()
            | Rule::Properties(..)
            | Rule::Required(_)
            | Rule::Dependency { .. }
            | Rule::UnevaluatedProperties(_) => Wanted::naming(Kinds::OBJECT),
            Rule::AllOf(all) => self.wanted(all),
            Rule::AnyOf(branches) | Rule::OneOf(branches) => {
                branches.iter().fold(Wanted::NOTHING, |any, node| any.or(self.wanted_by(*node)))
            }
            Rule::If(test, then, otherwise) => {
                let if_met = self.wanted_by(test).and(self.wanted(then.as_slice()));
                Wanted::NOTHING.or(if_met).or(self.wanted(otherwise.as_slice()))
            }
            Rule::Not(_) => Wanted::ANYTHING,
        }
    }

    /// The place of a property, given all the schemas that apply to its object.
    pub(super) fn property(&self, object: &[Node], key: &str) -> Vec<Node> {
        let (mut place, mut unevaluated) = (Vec::new(), Vec::new());
        for rule in self.rules(object) {
            place.extend(property_schemas(rule, key));
            if let Rule::UnevaluatedProperties(node) = *rule {
                unevaluated.push(node);
            }
        }
        if place.is_empty() { unevaluated } else { place }
    }

    /// The place of an item, given all the schemas that apply to its array.
    pub(super) fn item(&self, array: &[Node], index: usize) -> Vec<Node> {
        let (mut place, mut otherwise) = (Vec::new(), Vec::new());
        for rule in self.rules(array) {
            if let Rule::Items(first, later, _) = *rule {
                place.extend(first.get(index).copied().or(later));
            } else if let Rule::UnevaluatedItems(node) = *rule {
                otherwise.push(node);
            }
        }
        if place.is_empty() { otherwise } else { place }
    }
}

/// The schemas that one rule gives to the property `key`.
pub(super) fn property_schemas(rule: &Rule<'_>, key: &str) -> Vec<Node> {
    let Rule::Properties(declared, patterns, additional) = *rule else { return Vec::new() };
    let matching = patterns.iter().filter(|(pattern, _)| pattern.verdict(key) == Some(true));
    let mut nodes: Vec<_> = matching.map(|(_, node)| *node).collect();
    nodes.extend(declared_schema(declared, key));
    if nodes.is_empty() { Vec::from_iter(additional) } else { nodes }
}

/// The schema of `key` among `properties`, which are sorted.
pub(super) fn declared_schema(properties: &[(&str, Node)], key: &str) -> Option<Node> {
    properties.binary_search_by(|(name, _)| (*name).cmp(key)).ok().map(|at| properties[at].1)
}

/// A constant's JSON type. The constant `1` also allows `1.0`.
fn json_type(value: View<'_>) -> Kinds {
    if value.as_number().is_some() { Kinds::NUMBER } else { value.kind() }
}
