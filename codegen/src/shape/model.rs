//! The Rust types for a graph, before they have names.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use foldhash::HashSet;
use schemacast_runtime::{Format, Kinds};

use super::{Constant, Imported, Lineage, Paging, Test};
use crate::graph::{ModuleId, NodeId, PatternId, RustTypeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TypeId(pub(crate) u32);

#[derive(Debug, Default)]
pub(crate) struct Model {
    pub(crate) defs: Vec<TypeDef>,
    /// The type of each root, each definition and each schema of a link.
    pub(crate) types: BTreeMap<NodeId, Ty>,
    /// The roots and definitions whose type has another name, or none. Each becomes an alias.
    pub(crate) aliases: Vec<NodeId>,
    /// The keys of `types` that only the additions of links need.
    pub(super) added_schemas: HashSet<NodeId>,
    pub(crate) lineage: Lineage,
    /// The types that another module or crate declares.
    pub(crate) imported: BTreeMap<TypeId, Imported>,
    /// Whether some files are imported, whose modules are then left empty.
    pub(crate) has_imported_files: bool,
    /// How each link pages.
    pub(crate) paging: Vec<Paging>,
}

/// The generated types that schemas name or hold, at any depth.
pub(super) struct InUse {
    usual: HashSet<TypeId>,
    by_additions: HashSet<TypeId>,
}

/// A type as it is written where it is used.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ty {
    Never,
    Null,
    Bool,
    /// `strict` if it may not be written as `1.0`.
    Integer {
        name: &'static str,
        strict: bool,
    },
    Float,
    /// A number that keeps all its digits, and whether it was written with a fraction.
    Number,
    String,
    Format(Format),
    Value,
    /// A type of the user's.
    Foreign(RustTypeId),
    List(Box<Ty>),
    /// A list of exactly this many items.
    Array(Box<Ty>, usize),
    Map(Box<Ty>),
    /// A map with keys of the first type, which is an enum, a checked string or a format.
    KeyedMap(Box<Ty>, Box<Ty>),
    Nullable(Box<Ty>),
    Boxed(Box<Ty>),
    Generated(TypeId),
}

/// The Rust type for one set of keywords. Unless its shape is `Inline`, it is declared and named.
#[derive(Debug)]
pub(crate) struct TypeDef {
    pub(crate) shape: Shape,
    /// The schema that gives it its name and docs.
    pub(crate) primary: NodeId,
    /// Whether it merges several schemas for the sake of `parent`, so that `primary` has only some
    /// of its keywords.
    pub(crate) is_merged: bool,
    /// The type that first needed it, and what for.
    pub(crate) parent: Option<(TypeId, Step)>,
    /// The root or definition whose name it has.
    pub(crate) owner: Option<NodeId>,
    /// Set if it stands for identical inline types, which are its aliases.
    pub(crate) shared_as: Option<Shared>,
    pub(crate) module: ModuleId,
    pub(crate) kinds: Kinds,
    /// A schema that accepts exactly its values.
    pub(crate) schema: NodeId,
    pub(crate) traits: Traits,
    /// Whether only the [additions](crate::graph::http::Addition) of links need it. Then no other
    /// type holds it, or is changed for its sake.
    pub(crate) is_added: bool,
}

/// What names and documents a type that stands for identical inline types.
#[derive(Debug)]
pub(crate) enum Shared {
    /// Words for a sort of type that unrelated schemas often have, such as "non empty string".
    Common(String),
    /// Whatever all of these types have in common.
    Among(Vec<TypeId>),
}

/// How a type is related to its parent. Names are made from this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// The same value, less `null` or with a branch chosen.
    Same,
    /// A property, a position or a variant.
    Part(String),
    Item,
    /// The values of a map.
    Entry,
}

/// How a type is declared.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    /// Not declared, but written out where it is used. A finished model has no references to it.
    Inline(Ty),
    /// An alias of an identical type.
    Alias(TypeId),
    Struct(Struct),
    Tuple(Struct),
    /// `other` holds the valid strings that are not listed.
    Strings {
        constants: Vec<Constant>,
        other: Option<Ty>,
    },
    Union(Union),
    /// A string or number that must pass `tests`.
    Scalar {
        ty: Ty,
        tests: Vec<Test>,
    },
    /// A collection or any value that must meet `residual`.
    Checked {
        ty: Ty,
        residual: NodeId,
    },
    /// A name for a type that needs one, such as the root or a list of itself.
    Wrapper(Ty),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Struct {
    /// The required properties that have one possible value, and so no field.
    pub(crate) constants: Vec<ConstantProperty>,
    pub(crate) fields: Vec<Field>,
    /// The maps of undeclared properties, or the list of further items.
    pub(crate) rest: Vec<Rest>,
    /// What the types of the parts do not guarantee.
    pub(crate) residual: Option<NodeId>,
    /// The parts that are left out when it is written for storage. The maps follow the fields.
    pub(crate) transient: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ConstantProperty {
    pub(crate) key: String,
    /// No array or object.
    pub(crate) value: serde_json::Value,
    /// A canonical schema that allows only that value.
    pub(crate) schema: NodeId,
    pub(crate) description: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Field {
    /// The property's name. A position has its title, if any.
    pub(crate) key: String,
    /// Without the `Option` for absence.
    pub(crate) ty: Ty,
    pub(crate) presence: Presence,
    /// The schemas that apply to it.
    pub(crate) about: Vec<NodeId>,
    /// The value by which enums choose the struct, if this property is their tag.
    pub(crate) tag: Option<Box<serde_json::Value>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Presence {
    Required,
    Optional,
    /// Declared only under a condition. A value that does not meet `fits` goes to the map `spill`.
    Conditional {
        fits: NodeId,
        spill: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rest {
    /// The patterns of its keys. Empty if it takes all that are left.
    pub(crate) patterns: Vec<PatternId>,
    /// The type of one value.
    pub(crate) ty: Ty,
    pub(crate) about: Vec<NodeId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Union {
    pub(crate) constants: Vec<Constant>,
    pub(crate) variants: Vec<Variant>,
    /// The property whose value tells the objects apart.
    pub(crate) tag: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variant {
    /// Words to name it by, best first.
    pub(crate) labels: Vec<String>,
    pub(crate) ty: Ty,
    pub(crate) kinds: Kinds,
    /// All that it demands.
    pub(crate) schema: NodeId,
    /// The part of that which `ty` does not check.
    pub(crate) guard: Option<NodeId>,
    /// The branch that it comes from.
    pub(crate) about: Option<NodeId>,
    pub(crate) required: Vec<String>,
    /// The values of the tag, and the properties, that no other variant allows.
    pub(crate) tags: Vec<String>,
    pub(crate) keys: Vec<String>,
    /// Sorted: the properties that it declares and some other variant does not. Empty unless an
    /// object goes to the variant that declares most of its properties.
    pub(crate) declared: Vec<String>,
}

/// What can be derived beyond `Debug`, `Clone` and `PartialEq`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Traits {
    pub(crate) copy: bool,
    /// `Eq` and `Hash`.
    pub(crate) eq: bool,
    pub(crate) ord: bool,
    pub(crate) default: bool,
}

impl Ty {
    pub(crate) fn inner(&self) -> Option<&Self> {
        match self {
            Self::List(inner)
            | Self::Array(inner, _)
            | Self::Map(inner)
            | Self::KeyedMap(_, inner)
            | Self::Nullable(inner)
            | Self::Boxed(inner) => Some(inner),
            _ => None,
        }
    }

    /// The type inside all collections.
    pub(crate) fn leaf(&self) -> &Self {
        self.inner().map_or(self, Self::leaf)
    }

    /// Whether the type inside all collections is one of the user's.
    pub(crate) fn holds_users_type(&self) -> bool {
        matches!(self.leaf(), Self::Foreign(_))
    }

    pub(crate) fn leaf_mut(&mut self) -> &mut Self {
        match self {
            Self::List(inner)
            | Self::Array(inner, _)
            | Self::Map(inner)
            | Self::KeyedMap(_, inner)
            | Self::Nullable(inner)
            | Self::Boxed(inner) => inner.leaf_mut(),
            _ => self,
        }
    }

    /// The generated types that it names: those of keys, and the one inside all collections.
    pub(crate) fn generated_mut(&mut self) -> Vec<&mut TypeId> {
        let (mut found, mut ty) = (Vec::new(), self);
        loop {
            match ty {
                Self::KeyedMap(key, value) => {
                    found.extend(key.generated_mut());
                    ty = value;
                }
                Self::List(inner)
                | Self::Array(inner, _)
                | Self::Map(inner)
                | Self::Nullable(inner)
                | Self::Boxed(inner) => ty = inner,
                Self::Generated(id) => {
                    found.push(id);
                    return found;
                }
                _ => return found,
            }
        }
    }

    /// Whether it is a list or a map, and so can grow.
    pub(crate) fn is_growable(&self) -> bool {
        matches!(self, Self::List(_) | Self::Map(_) | Self::KeyedMap(..))
    }

    /// Whether it is a list, an array or a map.
    pub(crate) fn is_collection(&self) -> bool {
        self.is_growable() || matches!(self, Self::Array(..))
    }

    /// The type less an `Option` around it.
    pub(crate) fn non_null(&self) -> &Self {
        if let Self::Nullable(inner) = self { inner } else { self }
    }

    /// Puts a `Box` around it, inside its `Option` if it has one.
    pub(super) fn put_in_box(&mut self) {
        let held = if let Self::Nullable(inner) = self { &mut **inner } else { self };
        *held = Self::Boxed(Box::new(held.clone()));
    }

    /// The type less a `Box` around it.
    pub(crate) fn unboxed(&self) -> &Self {
        if let Self::Boxed(inner) = self { inner } else { self }
    }

    /// The same Rust type, without what only says how it is read.
    pub(crate) fn without_codec(mut self) -> Self {
        match self.leaf_mut() {
            Self::Integer { strict, .. } => *strict = false,
            Self::Format(format @ Format::Mailbox) => *format = Format::Email,
            _ => {}
        }
        self
    }

    pub(crate) fn generated(&self) -> Option<TypeId> {
        if let Self::Generated(id) = self { Some(*id) } else { None }
    }
}

/// The types that a shape holds, for `&` or `&mut`.
macro_rules! held_types {
    ($shape:expr, $iter:ident, $($borrow:tt)+) => {
        match $shape {
            Shape::Inline(ty) | Shape::Wrapper(ty) | Shape::Scalar { ty, .. } | Shape::Checked { ty, .. } => vec![ty],
            Shape::Alias(_) => Vec::new(),
            Shape::Struct(it) | Shape::Tuple(it) => {
                let fields = it.fields.$iter().map(|field| $($borrow)+ field.ty);
                fields.chain(it.rest.$iter().map(|rest| $($borrow)+ rest.ty)).collect()
            }
            Shape::Strings { other, .. } => other.$iter().collect(),
            Shape::Union(it) => it.variants.$iter().map(|variant| $($borrow)+ variant.ty).collect(),
        }
    };
}

impl Shape {
    /// The types that it holds. A struct's fields come before its maps.
    pub(crate) fn types(&self) -> Vec<&Ty> {
        held_types!(self, iter, &)
    }

    pub(crate) fn types_mut(&mut self) -> Vec<&mut Ty> {
        held_types!(self, iter_mut, &mut)
    }

    /// How many of its [`types`](Self::types) are not those of a struct's maps or further items.
    pub(super) fn direct_count(&self) -> usize {
        if let Self::Struct(parts) | Self::Tuple(parts) = self {
            parts.fields.len()
        } else {
            self.types().len()
        }
    }

    /// Gives back the spare room of its lists, which is often more than they hold.
    pub(crate) fn shrink_to_fit(&mut self) {
        match self {
            Self::Struct(it) | Self::Tuple(it) => {
                it.fields.shrink_to_fit();
                it.rest.shrink_to_fit();
            }
            Self::Strings { constants, .. } => constants.shrink_to_fit(),
            Self::Union(it) => it.variants.shrink_to_fit(),
            Self::Scalar { tests, .. } => tests.shrink_to_fit(),
            Self::Inline(_) | Self::Alias(_) | Self::Checked { .. } | Self::Wrapper(_) => {}
        }
    }
}

impl Model {
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = TypeId> + use<> {
        (0..self.defs.len() as u32).map(TypeId)
    }

    /// The types that have a name, other than the imported ones.
    pub(crate) fn named(&self) -> impl Iterator<Item = TypeId> {
        self.ids()
            .filter(|id| !matches!(self[*id].shape, Shape::Inline(_)) && !self.is_imported(*id))
    }

    /// The type itself, or the one that it is an alias of.
    pub(crate) fn unaliased(&self, id: TypeId) -> TypeId {
        if let Shape::Alias(real) = self[id].shape { real } else { id }
    }

    /// The type with aliases looked through.
    pub(crate) fn unaliased_type(&self, ty: &Ty) -> Ty {
        let mut ty = ty.clone();
        for id in ty.generated_mut() {
            *id = self.unaliased(*id);
        }
        ty
    }

    /// The only value of an enum that has just one.
    pub(crate) fn only_value(&self, ty: &Ty) -> Option<&Constant> {
        match self.shape_of(ty)? {
            Shape::Strings { constants, other: None } if constants.len() == 1 => constants.first(),
            Shape::Union(it) if it.constants.len() == 1 && it.variants.is_empty() => {
                it.constants.first()
            }
            _ => None,
        }
    }

    /// Makes a change, and then drops the types that it has left unused.
    pub(super) fn change_and_prune(&mut self, change: impl FnOnce(&mut Self)) {
        let before = self.reachable_by_sort(|_| true);
        change(self);
        for id in self.unused_since(before, |_| true) {
            self[id].shape = Shape::Inline(Ty::Never);
        }
    }

    pub(crate) fn is_added_schema(&self, node: NodeId) -> bool {
        self.added_schemas.contains(&node)
    }

    /// The types that are in use for the schemas that are `wanted`.
    pub(super) fn reachable_by_sort(&self, wanted: impl Fn(NodeId) -> bool) -> InUse {
        let reached = |is_added: bool| {
            let types = self.types.iter();
            let types = types.filter(|(node, _)| self.is_added_schema(**node) == is_added);
            self.reachable(types.filter(|(node, _)| wanted(**node)).map(|(_, ty)| ty))
        };
        InUse { usual: reached(false), by_additions: reached(true) }
    }

    /// The types that were in use `before`, and that the `wanted` schemas do not need. Those that only
    /// additions still need become added types.
    pub(super) fn unused_since(
        &mut self,
        before: InUse,
        wanted: impl Fn(NodeId) -> bool,
    ) -> Vec<TypeId> {
        let now = self.reachable_by_sort(wanted);
        let added = before.by_additions.into_iter().filter(|id| self[*id].is_added);
        let dropped = added.chain(before.usual).filter(|id| !now.usual.contains(id));
        let (kept, unused): (Vec<_>, _) = dropped.partition(|id| now.by_additions.contains(id));
        for id in kept {
            self[id].is_added = true;
            self.added_schemas.extend(self[id].owner);
        }
        unused
    }

    /// The generated types that these name or hold, at any depth.
    pub(super) fn reachable<'m>(&'m self, starts: impl Iterator<Item = &'m Ty>) -> HashSet<TypeId> {
        let mut pending: Vec<_> = starts.collect();
        let mut found = HashSet::default();
        while let Some(ty) = pending.pop() {
            for id in ty.clone().generated_mut().into_iter().filter(|id| found.insert(**id)) {
                pending.extend(self[*id].shape.types());
            }
        }
        found
    }

    /// The shape of a named type.
    pub(crate) fn shape_of(&self, ty: &Ty) -> Option<&Shape> {
        ty.generated().map(|id| &self[self.unaliased(id)].shape)
    }

    pub(crate) fn traits(&self, ty: &Ty) -> Traits {
        let all = Traits { copy: true, eq: true, ord: true, default: true };
        match ty {
            Ty::Null | Ty::Bool | Ty::Integer { .. } => all,
            Ty::Never => Traits { default: false, ..all },
            Ty::Float => Traits { eq: false, ord: false, ..all },
            Ty::String => Traits { copy: false, ..all },
            Ty::Format(_) => Traits { copy: false, default: false, ..all },
            Ty::Number => Traits { eq: true, ..Traits::default() },
            Ty::Value => Traits { copy: false, ord: false, ..all },
            Ty::Foreign(_) => Traits::default(),
            Ty::Array(inner, _) => self.traits(inner),
            Ty::List(inner) | Ty::Map(inner) | Ty::KeyedMap(_, inner) => {
                Traits { copy: false, default: true, ..self.traits(inner) }
            }
            Ty::Nullable(inner) => Traits { default: true, ..self.traits(inner) },
            Ty::Boxed(inner) => Traits { copy: false, ..self.traits(inner) },
            Ty::Generated(id) => self[self.unaliased(*id)].traits,
        }
    }
}

impl Index<TypeId> for Model {
    type Output = TypeDef;
    fn index(&self, id: TypeId) -> &TypeDef {
        &self.defs[id.0 as usize]
    }
}

impl IndexMut<TypeId> for Model {
    fn index_mut(&mut self, id: TypeId) -> &mut TypeDef {
        &mut self.defs[id.0 as usize]
    }
}
