//! Puts a `Box` where a type would hold itself, or grow past what a stack and rustc can take.

use super::cycles;
use crate::lock::{Key, type_pieces};
use crate::shape::{Model, Shape, Subject, Ty, TypeId, Union};

/// Roughly the most bytes that a type may take and still be held directly.
const MAX_BYTES: usize = 8 << 10;
/// The most types that may be held directly inside one another.
const MAX_LEVELS: usize = 16;
/// A locked member that has no `Box` gets one only at this many times those limits.
const LOCKED_ALLOWANCE: usize = 2;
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
    if !model.lineage.section.entries().is_empty() {
        box_where(model, |model, id, position, _| {
            is_boxed_in_lock(model, id, position) == Some(true)
        });
        box_new_ways_round(model);
    }
    let mut states = vec![State::Waiting; model.defs.len()];
    let mut pending: Vec<_> = model.named().map(|id| (model.unaliased(id), false)).collect();
    pending.sort_by_key(|(id, _)| model[*id].is_added);
    pending.reverse();
    while let Some((id, is_leaving)) = pending.pop() {
        if is_leaving {
            states[id.0 as usize] = State::Done(settle(model, id, &states));
        } else if let State::Waiting = states[id.0 as usize] {
            states[id.0 as usize] = State::OnPath;
            pending.push((id, true));
            pending.extend(held_in_place(model, id).rev().map(|(_, held)| (held, false)));
        }
    }
}

/// `None` unless the lock has the member at this position of a shape's types.
fn is_boxed_in_lock(model: &Model, id: TypeId, position: usize) -> Option<bool> {
    let heritage = model.lineage.heritage(Subject::Type(id))?;
    let line = match &model[id].shape {
        Shape::Struct(_) | Shape::Tuple(_) => heritage.member(position)?,
        Shape::Union(Union { constants, .. }) | Shape::Strings { constants, .. } => {
            heritage.member(constants.len() + position)?
        }
        Shape::Scalar { .. } | Shape::Checked { .. } | Shape::Wrapper(_) => &heritage.entry.line,
        Shape::Inline(_) | Shape::Alias(_) => return None,
    };
    let pieces = Vec::from_iter(type_pieces(line.get(Key::Type)?));
    let opens_box =
        |pair: &[&str]| matches!(pair[0], "Box" | "std::boxed::Box") && pair[1].starts_with('<');
    Some(pieces.windows(2).any(opens_box))
}

/// Boxes each new member that leads back to a locked type, so that no locked member needs a `Box`.
fn box_new_ways_round(model: &mut Model) {
    let mut group_of = vec![0; model.defs.len()];
    let groups = cycles::groups(model, |id| held_in_place(model, id).map(|(_, held)| held));
    for (number, group) in groups.iter().enumerate() {
        group.iter().for_each(|id| group_of[id.0 as usize] = number);
    }
    box_where(model, |model, id, position, held| {
        group_of[id.0 as usize] == group_of[held.0 as usize]
            && is_boxed_in_lock(model, id, position).is_none()
            && model.lineage.heritage(Subject::Type(held)).is_some()
    });
}

/// `needs_box` gets a type, the position of one that it holds in place, and that one.
fn box_where(model: &mut Model, needs_box: impl Fn(&Model, TypeId, usize, TypeId) -> bool) {
    for id in model.ids() {
        let held = held_in_place(model, id);
        let boxed = held.filter(|(position, held)| needs_box(model, id, *position, *held));
        let boxed = Vec::from_iter(boxed);
        let mut types = model[id].shape.types_mut();
        boxed.into_iter().for_each(|(position, _)| types[position].put_in_box());
    }
}

/// The generated types that a type holds outside any `Box`, list or map, with their positions.
fn held_in_place(model: &Model, id: TypeId) -> impl DoubleEndedIterator<Item = (usize, TypeId)> {
    let shape = &model[id].shape;
    let held = shape.types().into_iter().take(shape.direct_count()).enumerate();
    held.filter_map(|(position, ty)| Some((position, model.unaliased(in_place(ty).0.generated()?))))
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
    let count = model[id].shape.direct_count();
    let is_locked =
        Vec::from_iter((0..count).map(|position| is_boxed_in_lock(model, id, position).is_some()));
    let mut shape = std::mem::replace(&mut model[id].shape, Shape::Wrapper(Ty::Never));
    let is_union = matches!(shape, Shape::Union(_));
    let mut total = POINTER;
    for (ty, is_locked) in shape.types_mut().into_iter().zip(is_locked) {
        let allowance = if is_locked { LOCKED_ALLOWANCE } else { 1 };
        let (held, count) = in_place(ty);
        let size = match held.generated().map(|held| states[model.unaliased(held).0 as usize]) {
            None if matches!(held, Ty::Boxed(_)) => POINTER,
            None => Size { bytes: 24 * count, levels: 0 },
            Some(State::Done(Size { bytes, levels }))
                if bytes * count <= MAX_BYTES * allowance && levels < MAX_LEVELS * allowance =>
            {
                Size { bytes: bytes * count, levels }
            }
            Some(_) => {
                ty.put_in_box();
                POINTER
            }
        };
        total.bytes = if is_union { total.bytes.max(size.bytes) } else { total.bytes + size.bytes };
        total.levels = total.levels.max(size.levels + 1);
    }
    model[id].shape = shape;
    total
}
