//! The schemas of enums.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::Describer;
use super::keywords::listing;
use super::tree::{Part, Tree};
use crate::api::build::docs::constant_notes;
use crate::graph::{Keyword, NodeId};
use crate::shape::{Constant, Field, Presence, Shape, TypeId, Union, Variant};

impl<'a> Describer<'_, '_, 'a> {
    pub(super) fn union(&mut self, id: TypeId, union: &Union) -> Tree {
        let def = &self.context.model[id];
        let one_of = self.one_of_behind(id, union);
        let implied = one_of.filter(|_| self.is_literal(def.schema));
        let branches = HashSet::from_iter(implied.into_iter().flat_map(Keyword::in_place));
        // The reported `oneOf` keeps the branches apart, so the guards need not.
        let is_implied = |keyword: &Keyword| match keyword {
            Keyword::Not(other) => branches.contains(other),
            _ => Some(keyword) == implied,
        };
        let mut all: Vec<_> =
            union.variants.iter().map(|variant| self.variant(variant, &is_implied)).collect();
        all.extend(self.constants(&union.constants));

        if all.iter().all(|tree| tree.is_bare() && tree.annotations.is_empty()) && one_of.is_none()
        {
            return Tree::of(all.iter().fold(Kinds::NONE, |kinds, tree| kinds | tree.kinds));
        }
        let keyword = if one_of.is_some() { "oneOf" } else { "anyOf" };
        let mut tree = Tree::all_of([Tree::union(keyword, all)]);
        // OpenAPI 3.0 has no lists of types, and the branches say the same.
        if def.kinds.by_json_type().count() == 1 {
            tree.kinds = def.kinds;
        }
        if def.kinds == Kinds::OBJECT {
            let fields = self.common_fields(union).into_iter();
            let fields = fields.map(|field| {
                (field.key.clone(), Part::Schema(self.member(&field.ty, &field.about)))
            });
            tree.keywords.push(("properties", Part::Table(fields.collect())));
        }
        tree
    }

    /// The `oneOf` whose branches the variants are, if no value may fit two.
    fn one_of_behind(&mut self, id: TypeId, union: &Union) -> Option<&'a Keyword> {
        let branches: HashSet<NodeId> =
            union.variants.iter().filter_map(|variant| variant.about).collect();
        let schemas = &mut *self.context.schemas;
        let atoms = schemas.flat(self.context.model[id].schema).atoms;
        let has_all = |keyword: &&Keyword| match keyword {
            Keyword::OneOf(all) => {
                all.iter().filter(|branch| branches.contains(branch)).count() == branches.len()
            }
            _ => false,
        };
        let found = atoms.iter().map(|atom| atom.keyword).find(has_all);
        found.filter(|_| branches.len() > 1 && !schemas.tolerant)
    }

    fn variant(&mut self, variant: &Variant, is_implied: &dyn Fn(&Keyword) -> bool) -> Tree {
        let about = variant.about.as_slice();
        let mut tree = self.ty(&variant.ty, about);
        if let Some(guard) = variant.guard {
            let schemas = &*self.context.schemas;
            let is_needed = |keyword: &&Keyword| match keyword {
                Keyword::Ref(shared) => !schemas[*shared].keywords.iter().all(is_implied),
                _ => !is_implied(keyword),
            };
            let keywords = Vec::from_iter(schemas.node(guard).keywords.iter().filter(is_needed));
            tree = Tree::all_of([tree, self.keywords(keywords.into_iter(), self.tolerance())]);
        }
        self.annotate(&mut tree, &variant.ty, about);
        tree
    }

    /// One `enum`, but for `null` and the values that are described.
    fn constants(&mut self, constants: &[Constant]) -> Vec<Tree> {
        let mut plain = Vec::new();
        let mut trees = Vec::new();
        for constant in constants {
            let about = constant.about.filter(|_| constants.len() > 1);
            let notes = constant_notes(self.context, constant, about);
            let annotations = self.annotations(notes, about.as_slice());
            if constant.value.is_null() {
                trees.push(Tree { annotations, ..Tree::of(Kinds::NULL) });
            } else if annotations.is_empty() {
                plain.push(constant.value.clone());
            } else {
                trees.push(
                    Tree { annotations, ..Tree::default() }.data("const", constant.value.clone()),
                );
            }
        }
        trees.splice(..0, (!plain.is_empty()).then(|| listing(&plain)));
        trees
    }

    /// The fields that every variant has, with one type.
    fn common_fields(&self, union: &Union) -> Vec<Field> {
        let model = self.context.model;
        let mut lists =
            union.variants.iter().map(|variant| match model.shape_of(variant.ty.unboxed()) {
                Some(Shape::Struct(object)) if union.constants.is_empty() => &object.fields[..],
                _ => &[],
            });
        let identity = |field: &Field| {
            let is_declared = matches!(field.presence, Presence::Required | Presence::Optional);
            // Two fields with one type of the user's may have different schemas.
            let is_known = !field.ty.holds_users_type();
            (is_declared && is_known).then(|| (field.key.clone(), model.unaliased_type(&field.ty)))
        };
        let mut common = lists.next().unwrap_or_default().to_vec();
        common.retain(|field| identity(field).is_some());
        for fields in lists {
            let own: HashSet<_> = fields.iter().map(identity).collect();
            common.retain(|field| own.contains(&identity(field)));
        }
        common
    }
}
