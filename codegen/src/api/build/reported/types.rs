//! The schemas of Rust types.

use schemacast_runtime::{Kinds, Tolerance};

use super::Describer;
use super::entries::Subject;
use super::tree::{Part, Tree};
use crate::graph::{Keyword, NodeId};
use crate::shape::{Presence, Shape, Struct, Ty, TypeId};

/// The integer types that hold fewer than 64 bits.
const NARROW_INTEGERS: [(&str, i64, i64); 6] = [
    ("u8", 0, u8::MAX as i64),
    ("i8", i8::MIN as i64, i8::MAX as i64),
    ("u16", 0, u16::MAX as i64),
    ("i16", i16::MIN as i64, i16::MAX as i64),
    ("u32", 0, u32::MAX as i64),
    ("i32", i32::MIN as i64, i32::MAX as i64),
];

impl<'a> Describer<'_, '_, 'a> {
    /// What generated types let through when they read and write.
    pub(super) fn tolerance(&self) -> Tolerance {
        self.context.schemas.tolerance()
    }

    /// The tree of a [`Subject::Type`].
    pub(super) fn declared(&mut self, id: TypeId) -> Tree {
        let def = &self.context.model[id];
        let about = [def.primary, def.schema];
        let mut tree = match &def.shape {
            Shape::Alias(target) => self.ty(&Ty::Generated(*target), &[]),
            Shape::Inline(ty) | Shape::Wrapper(ty) => self.ty(ty, &about),
            Shape::Checked { ty, residual } => {
                Tree::all_of([self.ty(ty, &about), self.rules(*residual, self.tolerance())])
            }
            Shape::Scalar { .. } | Shape::Strings { .. } => self.scalar(id),
            Shape::Struct(object) => {
                Tree::all_of([self.object(object), self.residual(object.residual)])
            }
            Shape::Tuple(tuple) => Tree::all_of([self.tuple(tuple), self.residual(tuple.residual)]),
            Shape::Union(union) => self.union(id, union),
        };
        tree.annotations = self.type_annotations(id);
        tree
    }

    pub(super) fn residual(&mut self, residual: Option<NodeId>) -> Tree {
        residual.map(|node| self.rules(node, self.tolerance())).unwrap_or_default()
    }

    /// The schema of a property, an item or the like, with what `about` says of it.
    pub(super) fn member(&mut self, ty: &Ty, about: &[NodeId]) -> Tree {
        let mut tree = self.ty(ty, about);
        self.annotate(&mut tree, ty, about);
        tree
    }

    /// The schema of a type that was chosen for a value that all of `about` apply to.
    pub(super) fn ty(&mut self, ty: &Ty, about: &[NodeId]) -> Tree {
        match ty {
            Ty::Never => Tree::of(Kinds::NONE),
            Ty::Null => Tree::of(Kinds::NULL),
            Ty::Bool => Tree::of(Kinds::BOOLEAN),
            Ty::Integer { name, .. } => self.integer(name, about),
            Ty::Float | Ty::Number => Tree::of(Kinds::NUMBER),
            Ty::String => Tree::of(Kinds::STRING),
            Ty::Format(format) => Tree::of(Kinds::STRING).data("format", format.name()),
            Ty::Value => Tree::default(),
            Ty::Foreign(id) => {
                // The schema stands in for a type of the user's that reports none.
                let mut nodes = about.to_vec();
                nodes.dedup();
                let rules = nodes.into_iter().map(|node| self.rules(node, self.tolerance()));
                Tree { replaced_by: Some(*id), ..Tree::all_of(rules) }
            }
            Ty::List(item) => Tree::of(Kinds::ARRAY).with("items", self.element(item, about, ty)),
            Ty::Array(item, length) => Tree::of(Kinds::ARRAY)
                .with("items", self.element(item, about, ty))
                .data("minItems", *length)
                .data("maxItems", *length),
            Ty::Map(value) => {
                Tree::of(Kinds::OBJECT).with("additionalProperties", self.element(value, about, ty))
            }
            Ty::KeyedMap(key, value) => Tree::of(Kinds::OBJECT)
                .with("additionalProperties", self.element(value, about, ty))
                .with("propertyNames", self.ty(key, &[])),
            Ty::Nullable(inner) => match (&**inner, self.ty(inner, about)) {
                (Ty::Boxed(_) | Ty::Generated(_) | Ty::Foreign(_) | Ty::Nullable(_), tree) => {
                    Tree::union("anyOf", vec![tree, Tree::of(Kinds::NULL)])
                }
                (_, tree) => Tree { kinds: tree.kinds | Kinds::NULL, ..tree },
            },
            Ty::Boxed(inner) => self.ty(inner, about),
            Ty::Generated(id) => {
                self.entries.link(Subject::Type(self.context.model.unaliased(*id)))
            }
        }
    }

    /// The keywords that apply to a value that all of `about` apply to, `null` aside.
    fn applying(&mut self, about: &[NodeId]) -> Vec<&'a Keyword> {
        let schemas = &mut *self.context.schemas;
        let atoms =
            schemas.described_by(about).into_iter().flat_map(|node| schemas.flat(node).atoms);
        atoms.map(|atom| atom.keyword).collect()
    }

    /// The schema of the items or values of a collection, unless it says nothing.
    fn element(&mut self, ty: &Ty, about: &[NodeId], collection: &Ty) -> Option<Tree> {
        let is_list = matches!(collection, Ty::List(_) | Ty::Array(..));
        let mut nodes = Vec::new();
        for keyword in self.applying(about) {
            let node = match keyword {
                Keyword::Items(items) if is_list => items.rest,
                Keyword::Properties(declared) if !is_list => {
                    declared.patterns.first().map(|(_, node)| *node).or(declared.rest)
                }
                _ => None,
            };
            let is_new =
                |node: &NodeId| !nodes.contains(node) && !self.context.schemas.is_false(*node);
            nodes.extend(node.filter(is_new));
        }
        Some(self.member(ty, &nodes)).filter(|tree| !tree.is_empty())
    }

    /// The limits of 64 bits are stated only where they stand for a bound of the schema.
    fn integer(&mut self, name: &str, about: &[NodeId]) -> Tree {
        let tree = Tree::of(Kinds::INTEGER);
        if let Some((_, min, max)) =
            NARROW_INTEGERS.into_iter().find(|(narrow, ..)| *narrow == name)
        {
            return tree.data("minimum", min).data("maximum", max);
        }
        let is_lenient = self.tolerance() == Tolerance::Lenient;
        let keywords = if is_lenient { Vec::new() } else { self.applying(about) };
        let mut has_min = false;
        let mut has_max = false;
        for keyword in keywords {
            has_min |= matches!(keyword, Keyword::Minimum(_) | Keyword::ExclusiveMinimum(_));
            has_max |= matches!(keyword, Keyword::Maximum(_) | Keyword::ExclusiveMaximum(_));
        }
        let (min, max) = match name {
            "u64" => (Some(0), u64::MAX),
            _ => (has_min.then_some(i64::MIN), i64::MAX.unsigned_abs()),
        };
        tree.with("minimum", min.map(|min| Part::Data(min.into())))
            .with("maximum", has_max.then(|| Part::Data(max.into())))
    }

    /// Nothing is inferred inside a string or a number, so its keywords are reported as written.
    fn scalar(&mut self, id: TypeId) -> Tree {
        let def = &self.context.model[id];
        let schemas = &mut *self.context.schemas;
        let mut atoms = schemas.flat(def.schema).atoms.to_vec();
        atoms.retain(|atom| schemas.restricts(*atom, def.kinds));
        let keywords = atoms.iter().map(|atom| atom.keyword);
        Tree { kinds: def.kinds, ..self.keywords(keywords, self.tolerance()) }
    }

    fn tuple(&mut self, tuple: &Struct) -> Tree {
        let positions =
            tuple.fields.iter().map(|field| self.member(&field.ty, &field.about)).collect();
        let rest = self.rest(tuple.rest.first());
        let least =
            tuple.fields.iter().filter(|field| field.presence == Presence::Required).count();
        Tree::of(Kinds::ARRAY)
            .with("prefixItems", Part::List(positions))
            .with("items", rest)
            .with("minItems", (least > 0).then(|| Part::Data(least.into())))
    }
}
