//! Gives lists and maps a more precise type, once the shapes of their parts are known.

use foldhash::HashMap;
use schemacast_runtime::Format;

use crate::graph::NodeId;
use crate::shape::{Model, Shape, Ty, TypeId};

/// The most values that a fixed array may hold in place, at all depths. It is built on the stack.
const MAX_VALUES: usize = 128;
/// The most types inside one another that are looked through. A type that holds itself has more.
const MAX_DEPTH: usize = 32;

/// A fixed array for a checked list, or a map with typed keys for a checked map.
pub(super) struct Refinement {
    pub(super) id: TypeId,
    pub(super) ty: Ty,
    /// What `ty` leaves to be checked.
    pub(super) residual: Option<NodeId>,
}

/// Applies each refinement that suits the parts. The other types stay as they are.
pub(super) fn apply(mut model: Model, all: Vec<Refinement>) -> Model {
    let offered = all.iter().map(|it| (it.id, &it.ty)).collect();
    let sizes = Sizes { model: &model, offered };
    let refined = |it: &Refinement| {
        let (ty, residual) = match (&it.ty, &model[it.id].shape) {
            (Ty::KeyedMap(key, value), Shape::Checked { residual, .. }) => {
                let (key, residual) = match key_type(&model, key)? {
                    // An `Email` is not always a mailbox, so the map goes on checking its keys.
                    Ty::Format(Format::Mailbox) => (Ty::Format(Format::Email), Some(*residual)),
                    key => (key, it.residual),
                };
                (Ty::KeyedMap(Box::new(key), value.clone()), residual)
            }
            (Ty::Array(..), _) if sizes.values(&it.ty, MAX_VALUES, MAX_DEPTH).is_some() => {
                (it.ty.clone(), it.residual)
            }
            _ => return None,
        };
        Some(match residual {
            Some(residual) => (it.id, Shape::Checked { ty, residual }),
            None => (it.id, Shape::Inline(ty)),
        })
    };
    for (id, shape) in all.iter().filter_map(refined).collect::<Vec<_>>() {
        model[id].shape = shape;
    }
    model
}

/// The type that `key` comes to, if it has exactly one value for each valid string.
fn key_type<'m>(model: &'m Model, mut key: &'m Ty) -> Option<Ty> {
    for _ in 0..MAX_DEPTH {
        match (key, model.shape_of(key)) {
            (_, Some(Shape::Inline(inner))) => key = inner,
            (Ty::Format(_), _)
            | (_, Some(Shape::Scalar { .. } | Shape::Strings { other: None, .. })) => {
                return Some(key.clone());
            }
            _ => break,
        }
    }
    None
}

struct Sizes<'m> {
    model: &'m Model,
    /// Each is taken to be applied, so that the order does not matter.
    offered: HashMap<TypeId, &'m Ty>,
}

impl Sizes<'_> {
    /// How many values a type holds in place, unless they are more than `most`. A list or map is one.
    fn values(&self, ty: &Ty, most: usize, depth: usize) -> Option<usize> {
        let depth = depth.checked_sub(1)?;
        let count = match ty {
            Ty::Array(item, length) => length * self.values(item, most / length, depth)?,
            Ty::Nullable(inner) => self.values(inner, most, depth)?,
            Ty::Generated(id) => match (self.offered.get(id), &self.model[*id].shape) {
                (Some(offered), _) => self.values(offered, most, depth)?,
                (None, Shape::Struct(it) | Shape::Tuple(it)) => {
                    self.sum(it.fields.iter().map(|it| &it.ty), most, depth)? + it.rest.len()
                }
                (None, shape) => self.sum(shape.types(), most, depth)?,
            },
            _ => 1,
        };
        Some(count.max(1)).filter(|count| *count <= most)
    }

    fn sum<'t>(
        &self,
        types: impl IntoIterator<Item = &'t Ty>,
        most: usize,
        depth: usize,
    ) -> Option<usize> {
        types.into_iter().try_fold(0, |sum, ty| Some(sum + self.values(ty, most - sum, depth)?))
    }
}
