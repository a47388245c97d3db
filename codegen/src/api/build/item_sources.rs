//! Which generated types are made from a list of items, or from pairs.

use schemacast_runtime::Kinds;

use super::enums::unambiguous_variants;
use crate::shape::{Model, Shape, Ty, TypeId};

/// How many generated types may lie between one that is made from items and its list or map.
const MAX_NESTING: usize = 4;

/// For each generated type, the type that it converts from and that is made from items.
pub(super) struct ItemSources<'m>(Vec<Option<(Collection, &'m Ty)>>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Collection {
    List,
    /// Its items are pairs.
    Map,
}

impl<'m> ItemSources<'m> {
    /// Each round looks through one more generated type. An enum with a list and a map takes the list.
    pub(super) fn new(model: &'m Model) -> Self {
        let mut sources = (0..=MAX_NESTING).fold(Self(Vec::new()), |inner, _| {
            let sources = model.ids().map(|id| {
                let find = |wanted| Some((wanted, inner.only_source(model, id, wanted)?));
                find(Collection::List).or_else(|| find(Collection::Map))
            });
            Self(sources.collect())
        });
        sources.drop_unfounded();
        sources
    }

    /// The last round may find a second list in an enum that another type is made through.
    fn drop_unfounded(&mut self) {
        let is_unfounded = |all: &Self, position: usize| {
            all.0[position].is_some_and(|(_, source)| all.collection_of(source).is_none())
        };
        while let Some(position) = (0..self.0.len()).find(|position| is_unfounded(self, *position))
        {
            self.0[position] = None;
        }
    }

    pub(super) fn get(&self, id: TypeId) -> Option<&'m Ty> {
        self.entry(id).map(|(_, source)| source)
    }

    /// Whether a `ty` is a map of `Value`s, or is made from items that lead to one.
    pub(super) fn lead_to_map_of_values(&self, ty: &Ty) -> bool {
        let steps = std::iter::successors(Some(ty), |ty| match ty {
            Ty::Generated(id) => self.get(*id),
            _ => ty.inner(),
        });
        let is_map_of_values =
            |ty: &Ty| matches!(ty, Ty::Map(value) | Ty::KeyedMap(_, value) if **value == Ty::Value);
        // A list may hold itself.
        steps.take(4 * MAX_NESTING).any(is_map_of_values)
    }

    fn entry(&self, id: TypeId) -> Option<(Collection, &'m Ty)> {
        *self.0.get(id.0 as usize)?
    }

    fn collection_of(&self, ty: &Ty) -> Option<Collection> {
        match ty {
            Ty::List(_) | Ty::Array(..) => Some(Collection::List),
            Ty::Map(_) | Ty::KeyedMap(..) => Some(Collection::Map),
            Ty::Generated(id) => self.entry(*id).map(|(collection, _)| collection),
            _ => None,
        }
    }

    /// The `wanted` collection that a generated type converts from, if it has just one.
    fn only_source(&self, model: &'m Model, id: TypeId, wanted: Collection) -> Option<&'m Ty> {
        let is_wanted = |ty: &Ty| self.collection_of(ty) == Some(wanted);
        let kinds = match wanted {
            Collection::List => Kinds::ARRAY,
            Collection::Map => Kinds::OBJECT,
        };
        match &model[model.unaliased(id)].shape {
            Shape::Checked { ty, .. } | Shape::Wrapper(ty) => is_wanted(ty).then_some(ty),
            Shape::Union(union) => {
                let mut found = union.variants.iter().enumerate().filter(|(_, variant)| {
                    variant.kinds.meets(kinds) && is_wanted(variant.ty.unboxed())
                });
                let (Some((position, only)), None) = (found.next(), found.next()) else {
                    return None;
                };
                let converted = unambiguous_variants(model, union);
                // What is made from pairs is read from a `Value` too, which must have one meaning.
                let is_value = |position: &usize| union.variants[*position].ty == Ty::Value;
                let is_ambiguous = wanted == Collection::Map && converted.iter().any(is_value);
                (converted.contains(&position) && !is_ambiguous).then(|| only.ty.unboxed())
            }
            Shape::Inline(_)
            | Shape::Alias(_)
            | Shape::Struct(_)
            | Shape::Tuple(_)
            | Shape::Strings { .. }
            | Shape::Scalar { .. } => None,
        }
    }
}
