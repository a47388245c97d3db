//! Writes out the types that need no type of their own where they are used.

use crate::shape::{Model, Shape, Step, Ty, TypeDef, TypeId};

/// A type with more collections inside one another than this gets a name.
const MAX_NESTING: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    OnPath,
    Done,
}

pub(super) fn run(model: &mut Model) {
    let mut states = vec![State::Waiting; model.defs.len()];
    for start in model.ids() {
        // Such a type refers to at most one other, so they form paths.
        let mut path = Vec::new();
        let mut next = Some(start);
        while let Some(id) = next {
            let Shape::Inline(ty) = &model[id].shape else { break };
            next = ty.leaf().generated();
            match states[id.0 as usize] {
                State::Waiting => path.push(id),
                State::OnPath => {
                    wrap(model, id);
                    break;
                }
                State::Done => break,
            }
            states[id.0 as usize] = State::OnPath;
        }
        for id in path.into_iter().rev() {
            states[id.0 as usize] = State::Done;
            if let Shape::Inline(ty) = &model[id].shape {
                let ty = expand(model, ty);
                let is_deep =
                    std::iter::successors(Some(&ty), |ty| ty.inner()).count() > MAX_NESTING;
                let is_nullable = matches!(ty, Ty::Nullable(_));
                model[id].shape = Shape::Inline(ty);
                if is_deep && !is_nullable {
                    wrap(model, id);
                }
            }
        }
    }
    for id in model.named().collect::<Vec<_>>() {
        let mut shape = std::mem::replace(&mut model[id].shape, Shape::Wrapper(Ty::Never));
        for ty in shape.types_mut() {
            *ty = expand(model, ty);
        }
        match &mut shape {
            Shape::Union(union) => union.variants.retain(|variant| variant.ty != Ty::Never),
            Shape::Struct(it) | Shape::Tuple(it) => {
                // The runtime looks into these maps and lists, which it cannot do with such a type.
                for rest in it.rest.iter_mut().filter(|rest| rest.ty.holds_users_type()) {
                    let primary = rest.about.first().copied().unwrap_or(model[id].primary);
                    let shape = Shape::Wrapper(rest.ty.clone());
                    let parent = Some((id, Step::Entry));
                    model.defs.push(TypeDef {
                        shape,
                        primary,
                        schema: primary,
                        parent,
                        owner: None,
                        shared_as: None,
                        is_merged: true,
                        ..model[id]
                    });
                    rest.ty = Ty::Generated(TypeId(model.defs.len() as u32 - 1));
                }
            }
            _ => {}
        }
        model[id].shape = shape;
    }
    model.types = model.types.iter().map(|(node, ty)| (*node, expand(model, ty))).collect();
}

fn wrap(model: &mut Model, id: TypeId) {
    let def = &mut model[id];
    if let Shape::Inline(ty) = &def.shape {
        def.shape = Shape::Wrapper(ty.clone());
    }
}

fn expand(model: &Model, ty: &Ty) -> Ty {
    let mut ty = ty.clone();
    let leaf = ty.leaf_mut();
    if let Some(Shape::Inline(inner)) = leaf.generated().map(|id| &model[id].shape) {
        *leaf = inner.clone();
    }
    if ty == Ty::Nullable(Box::new(Ty::Never)) { Ty::Null } else { ty }
}
