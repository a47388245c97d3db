//! A 2020-12 schema that keeps its keywords in order and may link to other schemas.

use std::mem::take;

use schemacast_runtime::Kinds;
use serde_json::Value;

use crate::graph::RustTypeId;

/// Annotations, each after its keyword.
pub(super) type Annotations = Vec<(&'static str, Value)>;

#[derive(Clone)]
pub(super) struct Tree {
    pub(super) annotations: Annotations,
    /// `type`.
    pub(super) kinds: Kinds,
    pub(super) keywords: Vec<(&'static str, Part)>,
    /// `allOf`.
    pub(super) all: Vec<Self>,
    /// The position of the entry that it stands for. It then has only annotations of its own.
    pub(super) link: Option<usize>,
    /// The user's type whose schema goes in its place, if that type has one.
    pub(super) replaced_by: Option<RustTypeId>,
}

/// The value of a keyword.
#[derive(Clone)]
pub(super) enum Part {
    Data(Value),
    Schema(Tree),
    List(Vec<Tree>),
    Table(Vec<(String, Part)>),
}

/// Keywords that depend on each other. Those of two schemas cannot stand side by side.
const FAMILIES: [&[&str]; 4] = [
    &["properties", "patternProperties", "additionalProperties"],
    &["prefixItems", "items"],
    &["contains", "minContains", "maxContains"],
    &["if", "then", "else"],
];

/// The keywords, beside `allOf`, whose schemas apply to the value itself and not to a part of it.
const IN_PLACE: [&str; 7] = ["anyOf", "oneOf", "not", "if", "then", "else", "dependentSchemas"];

impl Default for Tree {
    fn default() -> Self {
        Self::of(Kinds::ANY)
    }
}

impl Tree {
    pub(super) fn of(kinds: Kinds) -> Self {
        Self {
            annotations: Vec::new(),
            kinds,
            keywords: Vec::new(),
            all: Vec::new(),
            link: None,
            replaced_by: None,
        }
    }

    pub(super) fn all_of(all: impl IntoIterator<Item = Self>) -> Self {
        Self { all: all.into_iter().collect(), ..Self::default() }
    }

    /// `anyOf` or `oneOf`, which may not be empty.
    pub(super) fn union(keyword: &'static str, mut branches: Vec<Self>) -> Self {
        match branches.len() {
            0 => Self::of(Kinds::NONE),
            1 => branches.remove(0),
            _ => Self::default().with(keyword, Part::List(branches)),
        }
    }

    pub(super) fn not(inner: Self) -> Self {
        Self::default().with("not", inner)
    }

    /// Adds a keyword, unless its value is absent or an empty list or table of schemas.
    pub(super) fn with(mut self, keyword: &'static str, part: impl IntoPart) -> Self {
        let part = part.into_part().filter(|part| match part {
            Part::List(all) => !all.is_empty(),
            Part::Table(all) => !all.is_empty(),
            Part::Data(_) | Part::Schema(_) => true,
        });
        self.keywords.extend(part.map(|part| (keyword, part)));
        self
    }

    pub(super) fn data(self, keyword: &'static str, value: impl Into<Value>) -> Self {
        self.with(keyword, Part::Data(value.into()))
    }

    /// Whether it demands nothing but a `type`.
    pub(super) fn is_bare(&self) -> bool {
        self.keywords.is_empty() && self.all.is_empty() && !self.is_placeholder()
    }

    /// Whether it allows everything and says nothing.
    pub(super) fn is_empty(&self) -> bool {
        self.is_bare() && self.kinds == Kinds::ANY && self.annotations.is_empty()
    }

    pub(super) fn is_placeholder(&self) -> bool {
        self.link.is_some() || self.replaced_by.is_some()
    }

    /// Adds the annotations that it lacks.
    pub(super) fn annotate(&mut self, mut more: Annotations) {
        more.retain(|(keyword, _)| self.annotations.iter().all(|(own, _)| own != keyword));
        self.annotations.extend(more);
    }

    /// Becomes `other`, and keeps its own annotations before those of that.
    pub(super) fn replace(&mut self, mut other: Self) {
        self.annotate(take(&mut other.annotations));
        let replaced_by = self.replaced_by.or(other.replaced_by);
        *self = Self { annotations: take(&mut self.annotations), replaced_by, ..other };
    }

    /// Calls `visit` on each schema inside it, and then on itself.
    pub(super) fn visit(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        self.keywords.iter_mut().for_each(|(_, part)| part.visit(visit));
        self.all.iter_mut().for_each(|tree| tree.visit(visit));
        visit(self);
    }

    /// Calls `found` with each link that applies to the same value as this schema.
    pub(super) fn links_in_place(&self, found: &mut dyn FnMut(usize)) {
        self.link.into_iter().for_each(&mut *found);
        self.all.iter().for_each(|tree| tree.links_in_place(found));
        let in_place = self.keywords.iter().filter(|(keyword, _)| IN_PLACE.contains(keyword));
        in_place.for_each(|(_, part)| part.links_in_place(found));
    }

    /// Moves the keywords of its `allOf` up beside its own, where that means the same.
    pub(super) fn flatten(&mut self) {
        for mut part in take(&mut self.all) {
            if !self.can_take(&part) {
                self.all.push(part);
                continue;
            }
            self.kinds = self.kinds & part.kinds;
            self.annotate(take(&mut part.annotations));
            self.all.extend(part.all);
            self.keywords.extend(part.keywords);
        }
        if self.all.len() == 1 && self.keywords.is_empty() && self.kinds == Kinds::ANY {
            let only = self.all.remove(0);
            self.replace(only);
        }
    }

    fn can_take(&self, part: &Self) -> bool {
        let clashes = |keyword: &str| {
            let family =
                FAMILIES.into_iter().find(|family| family.contains(&keyword)).unwrap_or_default();
            // These would see what the other keywords evaluate.
            keyword.starts_with("unevaluated")
                || self.keywords.iter().any(|(own, _)| *own == keyword || family.contains(own))
        };
        !part.is_placeholder() && !part.keywords.iter().any(|(keyword, _)| clashes(keyword))
    }
}

impl Part {
    fn links_in_place(&self, found: &mut dyn FnMut(usize)) {
        match self {
            Self::Data(_) => {}
            Self::Schema(tree) => tree.links_in_place(found),
            Self::List(trees) => trees.iter().for_each(|tree| tree.links_in_place(found)),
            Self::Table(parts) => parts.iter().for_each(|(_, part)| part.links_in_place(found)),
        }
    }

    fn visit(&mut self, visit: &mut dyn FnMut(&mut Tree)) {
        match self {
            Self::Data(_) => {}
            Self::Schema(tree) => tree.visit(visit),
            Self::List(trees) => trees.iter_mut().for_each(|tree| tree.visit(visit)),
            Self::Table(parts) => parts.iter_mut().for_each(|(_, part)| part.visit(visit)),
        }
    }
}

/// What [`Tree::with`] takes.
pub(super) trait IntoPart {
    fn into_part(self) -> Option<Part>;
}

impl IntoPart for Part {
    fn into_part(self) -> Option<Part> {
        Some(self)
    }
}

impl IntoPart for Tree {
    fn into_part(self) -> Option<Part> {
        Some(Part::Schema(self))
    }
}

impl IntoPart for Vec<(String, Tree)> {
    fn into_part(self) -> Option<Part> {
        Some(Part::Table(self.into_iter().map(|(key, tree)| (key, Part::Schema(tree))).collect()))
    }
}

impl<T: IntoPart> IntoPart for Option<T> {
    fn into_part(self) -> Option<Part> {
        self?.into_part()
    }
}
