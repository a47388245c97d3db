//! Puts a `Box` where a type would hold itself, or grow past what a stack and rustc can take.

use crate::shape::{Model, Shape, Ty, TypeId};

/// Roughly the most bytes that a type may take and still be held directly.
const MAX_BYTES: usize = 8 << 10;
/// The most types that may be held directly inside one another.
const MAX_LEVELS: usize = 16;
const POINTER: Size = Size { bytes: 8, levels: 0 };

#[derive(Clone, Copy)]
struct Size {
    bytes: usize,
    levels: usize,
}

#[derive(Clone, Copy)]
enum State {
    Waiting,
    OnPath,
    Done(Size),
}

/// A depth-first search, in which every cycle shows as one step back onto the path.
pub(super) fn run(model: &mut Model) {
    let mut states = vec![State::Waiting; model.defs.len()];
    let mut pending: Vec<_> = model.named().map(|id| (model.unaliased(id), false)).collect();
    pending.reverse();
    while let Some((id, is_leaving)) = pending.pop() {
        if is_leaving {
            states[id.0 as usize] = State::Done(settle(model, id, &states));
        } else if let State::Waiting = states[id.0 as usize] {
            states[id.0 as usize] = State::OnPath;
            pending.push((id, true));
            let held = model[id].shape.types().into_iter().take(direct(&model[id].shape));
            pending.extend(
                held.filter_map(|ty| in_place(ty).0.generated())
                    .rev()
                    .map(|id| (model.unaliased(id), false)),
            );
        }
    }
}

/// How many of a shape's types it holds outside a collection.
fn direct(shape: &Shape) -> usize {
    match shape {
        Shape::Struct(it) | Shape::Tuple(it) => it.fields.len(),
        _ => usize::MAX,
    }
}

/// The type inside any `Option`s and fixed arrays, and how many of it they hold.
fn in_place(ty: &Ty) -> (&Ty, usize) {
    match ty.non_null() {
        Ty::Array(item, length) => {
            let (held, count) = in_place(item);
            (held, count * length)
        }
        held => (held, 1),
    }
}

fn settle(model: &mut Model, id: TypeId, states: &[State]) -> Size {
    let mut shape = std::mem::replace(&mut model[id].shape, Shape::Wrapper(Ty::Never));
    let (count, is_union) = (direct(&shape), matches!(shape, Shape::Union(_)));
    let mut total = POINTER;
    for ty in shape.types_mut().into_iter().take(count) {
        let ty = if let Ty::Nullable(inner) = ty { &mut **inner } else { ty };
        let (held, count) = in_place(ty);
        let size = match held.generated().map(|held| states[model.unaliased(held).0 as usize]) {
            None => Size { bytes: 24 * count, levels: 0 },
            Some(State::Done(Size { bytes, levels }))
                if bytes * count <= MAX_BYTES && levels < MAX_LEVELS =>
            {
                Size { bytes: bytes * count, levels }
            }
            Some(_) => {
                *ty = Ty::Boxed(Box::new(ty.clone()));
                POINTER
            }
        };
        total.bytes = if is_union { total.bytes.max(size.bytes) } else { total.bytes + size.bytes };
        total.levels = total.levels.max(size.levels + 1);
    }
    model[id].shape = shape;
    total
}
