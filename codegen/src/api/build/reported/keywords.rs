//! The schemas of the input in 2020-12, as the checker reads them with some tolerance.

use schemacast_runtime::pattern::standard_form;
use schemacast_runtime::{Format, Json, Kinds, Num, Tolerance};
use serde_json::Value;

use super::Describer;
use super::entries::Subject;
use super::tree::{Part, Tree};
use crate::graph::{Conditional, Contains, Keyword, NodeId, Notes, PatternId};
use crate::shape::Ty;

impl Describer<'_, '_, '_> {
    /// A link to a schema of the input, or to its type if that is sure to mean the same.
    pub(super) fn rules(&mut self, node: NodeId, tolerance: Tolerance) -> Tree {
        let model = self.context.model;
        // A type may evaluate other properties than its schema, or hold a type of the user's.
        let may_differ = self.has_unevaluated || !self.context.schemas.graph.rust_types.is_empty();
        let id = model.types.get(&node).and_then(Ty::generated).map(|id| model.unaliased(id));
        let subject = match id.filter(|id| !self.circular.contains(id)) {
            Some(id) if !may_differ && self.is_literal(node) => Subject::Type(id),
            _ => Subject::Rules(node, tolerance),
        };
        self.entries.link(subject)
    }

    pub(super) fn is_literal(&mut self, node: NodeId) -> bool {
        self.inference.is_literal(self.context.schemas, node)
    }

    /// The tree of a [`Subject::Rules`].
    pub(super) fn node(&mut self, id: NodeId, tolerance: Tolerance) -> Tree {
        let node = self.context.schemas.node(id);
        let mut tree = self.keywords(node.keywords.iter(), tolerance);
        tree.annotations = self.annotations(Notes::clone(&node.notes), &[id]);
        tree
    }

    /// A schema with these keywords.
    pub(super) fn keywords<'k>(
        &mut self,
        keywords: impl Iterator<Item = &'k Keyword>,
        tolerance: Tolerance,
    ) -> Tree {
        let mut tree = Tree::default();
        for keyword in
            keywords.filter(|keyword| tolerance != Tolerance::Lenient || !is_waived(keyword))
        {
            let part = self.keyword(keyword, tolerance);
            match keyword {
                // These must stand beside the others to see them.
                Keyword::UnevaluatedItems(_) | Keyword::UnevaluatedProperties(_) => {
                    tree.keywords.extend(part.keywords);
                }
                Keyword::Dependency(_) => add_dependency(&mut tree, part),
                _ => tree.all.push(part),
            }
        }
        tree
    }

    fn keyword(&mut self, keyword: &Keyword, tolerance: Tolerance) -> Tree {
        let new = Tree::default();
        match keyword {
            Keyword::Type(kinds) => Tree::of(*kinds),
            Keyword::Enum(values) => {
                or_any(listing(values), values.iter().map(|value| grown(value, tolerance)))
            }
            Keyword::Const(value) => new.data("const", value.clone()),
            Keyword::Minimum(bound) => new.data("minimum", number(*bound)),
            Keyword::ExclusiveMinimum(bound) => new.data("exclusiveMinimum", number(*bound)),
            Keyword::Maximum(bound) => new.data("maximum", number(*bound)),
            Keyword::ExclusiveMaximum(bound) => new.data("exclusiveMaximum", number(*bound)),
            Keyword::MultipleOf(unit) => new.data("multipleOf", number(*unit)),
            Keyword::MinLength(count) => new.data("minLength", *count),
            Keyword::MaxLength(count) => new.data("maxLength", *count),
            Keyword::Pattern(pattern) => new.data("pattern", self.pattern(*pattern)),
            Keyword::Format(format) => new.data("format", format.name()),
            Keyword::Items(items) => {
                let is_lenient = tolerance == Tolerance::Lenient;
                let mut item = |node: &NodeId| self.unless_false(*node, is_lenient, tolerance);
                let prefix = items.prefix.iter().map(&mut item).collect();
                new.with("prefixItems", Part::List(prefix))
                    .with("items", items.rest.as_ref().map(item))
            }
            Keyword::MinItems(count) => new.data("minItems", *count),
            Keyword::MaxItems(count) => new.data("maxItems", *count),
            Keyword::UniqueItems => new.data("uniqueItems", true),
            // 2020-12 has no way to say it.
            Keyword::UniqueKeys(_) => new,
            Keyword::Contains(contains) => self.contains(contains),
            Keyword::UnevaluatedItems(node) => {
                new.with("unevaluatedItems", self.rules(*node, tolerance))
            }
            Keyword::Properties(declared) => {
                let named = declared.named.iter();
                let named = named.map(|(key, node)| (key.clone(), self.rules(*node, tolerance)));
                let new = new.with("properties", Vec::from_iter(named));
                let patterns = declared.patterns.iter();
                let patterns = patterns
                    .map(|(pattern, node)| (self.pattern(*pattern), self.rules(*node, tolerance)));
                let new = new.with("patternProperties", by_pattern(patterns));
                new.with(
                    "additionalProperties",
                    declared.rest.map(|node| self.unknown(node, tolerance)),
                )
            }
            Keyword::Required(names) => required(new, names.iter().map(String::as_str)),
            Keyword::PropertyNames(node) => new.with("propertyNames", self.rules(*node, tolerance)),
            Keyword::MinProperties(count) => new.data("minProperties", *count),
            Keyword::MaxProperties(count) => new.data("maxProperties", *count),
            Keyword::Dependency(dependency) => {
                let names = (!dependency.required.is_empty())
                    .then(|| Part::Data(dependency.required[..].into()));
                let schema =
                    dependency.schema.map(|node| Part::Schema(self.rules(node, tolerance)));
                let table = |part| Part::Table(vec![(dependency.trigger.clone(), part)]);
                new.with("dependentRequired", names.map(table))
                    .with("dependentSchemas", schema.map(table))
            }
            Keyword::UnevaluatedProperties(node) => {
                new.with("unevaluatedProperties", self.unknown(*node, tolerance))
            }
            Keyword::Ref(target) => self.rules(*target, tolerance),
            Keyword::AllOf(all) => Tree::all_of(self.each(all, tolerance)),
            Keyword::AnyOf(all) => self.any_of(all, tolerance),
            Keyword::OneOf(all) => self.one_of(all, tolerance),
            Keyword::Not(node) => Tree::not(self.rules(*node, Tolerance::None)),
            Keyword::If(conditional) => self.conditional(conditional, tolerance),
        }
    }

    pub(super) fn pattern(&self, id: PatternId) -> String {
        standard_form(self.context.schemas.graph[id].source()).into_owned()
    }

    fn each(&mut self, nodes: &[NodeId], tolerance: Tolerance) -> Vec<Tree> {
        nodes.iter().map(|node| self.rules(*node, tolerance)).collect()
    }

    /// The schema for unknown properties.
    fn unknown(&mut self, node: NodeId, tolerance: Tolerance) -> Tree {
        self.unless_false(node, tolerance != Tolerance::None, tolerance)
    }

    /// A schema's rules, or none if it is `false` and that is waived.
    fn unless_false(&mut self, node: NodeId, is_waived: bool, tolerance: Tolerance) -> Tree {
        let canonical = self.context.schemas.canonical(node);
        if is_waived && self.context.schemas.is_false(canonical) {
            return Tree::default();
        }
        self.rules(node, tolerance)
    }

    fn contains(&mut self, contains: &Contains) -> Tree {
        let count = |count: u64| Part::Data(count.into());
        let tree = Tree::default()
            .with("contains", self.rules(contains.schema, Tolerance::None))
            .with("minContains", (contains.min != 1).then(|| count(contains.min)))
            .with("maxContains", contains.max.map(count));
        // Under `not`, the matching items do not count for `unevaluatedItems`.
        if self.has_unevaluated && !contains.evaluates { Tree::not(Tree::not(tree)) } else { tree }
    }

    fn any_of(&mut self, branches: &[NodeId], tolerance: Tolerance) -> Tree {
        let tree = Tree::union("anyOf", self.each(branches, tolerance));
        let schemas = &mut *self.context.schemas;
        let lenient = branches.iter().filter(|_| tolerance == Tolerance::Lenient);
        let keywords = lenient.flat_map(|branch| {
            let canonical = schemas.canonical(*branch);
            &schemas.node(canonical).keywords
        });
        let constants = keywords.filter_map(|keyword| match keyword {
            Keyword::Const(value) => Some(grown(value, tolerance)),
            _ => None,
        });
        or_any(tree, constants)
    }

    fn one_of(&mut self, branches: &[NodeId], tolerance: Tolerance) -> Tree {
        if matches!(tolerance, Tolerance::Limits | Tolerance::Lenient) {
            return self.any_of(branches, tolerance);
        }
        let one = Tree::union("oneOf", self.each(branches, Tolerance::None));
        if tolerance == Tolerance::None {
            return one;
        }
        // Tolerance counts only if no branch fits by the letter.
        let none = Tree::not(self.any_of(branches, Tolerance::None));
        Tree::union("anyOf", vec![one, Tree::all_of([none, self.any_of(branches, tolerance)])])
    }

    fn conditional(&mut self, conditional: &Conditional, tolerance: Tolerance) -> Tree {
        let Conditional { test, then, otherwise } = *conditional;
        if tolerance == Tolerance::Lenient {
            let either = then.zip(otherwise).map(|both| self.each(&[both.0, both.1], tolerance));
            return Tree::default().with("anyOf", either.map(Part::List));
        }
        Tree::default()
            .with("if", self.rules(test, Tolerance::None))
            .with("then", then.map(|node| self.rules(node, tolerance)))
            .with("else", otherwise.map(|node| self.rules(node, tolerance)))
    }
}

/// Whether [`Tolerance::Lenient`] sets a keyword aside for every value.
fn is_waived(keyword: &Keyword) -> bool {
    match keyword {
        Keyword::Format(format) => !Format::is_a_type(*format),
        _ => !matches!(
            keyword,
            Keyword::Type(_)
                | Keyword::Enum(_)
                | Keyword::Const(_)
                | Keyword::Required(_)
                | Keyword::Items(_)
                | Keyword::Properties(_)
                | Keyword::Ref(_)
                | Keyword::AllOf(_)
                | Keyword::AnyOf(_)
                | Keyword::OneOf(_)
                | Keyword::If(_)
        ),
    }
}

/// The kinds whose every value is tolerated in a list that has `value`.
fn grown(value: &Value, tolerance: Tolerance) -> Kinds {
    match (value.view().kind(), tolerance) {
        (Kinds::STRING, Tolerance::Unknown | Tolerance::Lenient) => Kinds::STRING,
        (kind, Tolerance::Lenient) if kind.meets(Kinds::NUMBER) => Kinds::NUMBER,
        _ => Kinds::NONE,
    }
}

/// `tree`, or else any value of these kinds.
fn or_any(tree: Tree, kinds: impl Iterator<Item = Kinds>) -> Tree {
    match kinds.fold(Kinds::NONE, Kinds::or) {
        Kinds::NONE => tree,
        kinds => Tree::union("anyOf", vec![tree, Tree::of(kinds)]),
    }
}

pub(super) fn listing(values: &[Value]) -> Tree {
    if values.is_empty() { Tree::of(Kinds::NONE) } else { Tree::default().data("enum", values) }
}

/// Adds `required`, unless there are no names.
pub(super) fn required<'n>(tree: Tree, names: impl Iterator<Item = &'n str>) -> Tree {
    let mut seen = foldhash::HashSet::default();
    let names = Vec::from_iter(names.filter(|name| seen.insert(*name)));
    if names.is_empty() { tree } else { tree.data("required", names) }
}

/// The table of `patternProperties`. Two patterns may have one standard form.
pub(super) fn by_pattern(all: impl Iterator<Item = (String, Tree)>) -> Vec<(String, Tree)> {
    let mut seen = foldhash::HashSet::default();
    let distinct = |(mut pattern, tree): (String, Tree)| {
        while !seen.insert(pattern.clone()) {
            pattern.push_str("(?:)");
        }
        (pattern, tree)
    };
    all.map(distinct).collect()
}

/// Adds the entries of one dependency to the tables that a schema has so far.
fn add_dependency(tree: &mut Tree, dependency: Tree) {
    for (keyword, part) in dependency.keywords {
        match (tree.keywords.iter_mut().find(|(own, _)| *own == keyword), part) {
            (None, part) => tree.keywords.push((keyword, part)),
            (Some((_, Part::Table(known))), Part::Table(new))
                if known.iter().all(|(trigger, _)| *trigger != new[0].0) =>
            {
                known.extend(new);
            }
            (Some(_), part) => tree.all.push(Tree::default().with(keyword, part)),
        }
    }
}

fn number(number: Num) -> Value {
    match number {
        Num::Int(whole) => whole.into(),
        Num::UInt(whole) => whole.into(),
        Num::Float(float) => float.into(),
    }
}
