//! Keeps chains of types within rustc's default `recursion_limit`.
//!
//! rustc follows a type into all that it holds, both to check its drop and to instantiate its
//! reading, and gives up 128 levels down. A chain is therefore ended in time by a checked `Value`.
//! Among types that all hold each other the depth depends on rustc's route, so they are left whole.

use foldhash::HashMap;

use crate::diagnostic::{Problem, Problems};
use crate::shape::{Model, Schemas, Shape, Slot, SlotId, Step, Ty};

/// The most types and collections inside one another. The rest is left for the user's own types.
const MAX_LEVELS: usize = 100;

pub(super) fn run(model: &mut Model, schemas: &Schemas<'_>, problems: &mut Problems) {
    // For each type: the levels below it with each group as one, and along the search's route.
    let mut levels = vec![0; model.slots.len()];
    let mut on_route = levels.clone();
    let mut ends = HashMap::default();
    for group in groups(model) {
        let mut most = 0;
        for &id in &group {
            let mut shape = std::mem::replace(&mut model[id].shape, Shape::Wrapper(Ty::Never));
            for ty in shape.types_mut() {
                let around = own_levels(ty);
                let below = |levels: &[usize]| ty.leaf().slot().map_or(0, |it| levels[index(it)]);
                let (mut chain, mut route) = (below(&levels), below(&on_route));
                if let Some(held) = ty.leaf().slot().filter(|_| around + chain > MAX_LEVELS) {
                    let end = ends.entry(held).or_insert_with(|| {
                        let message = "this schema is nested too deeply for rustc, so the types \
                                       around it hold it as a checked `Value`";
                        let problem = Problem::at(&schemas[model[held].home].origin, message);
                        problems.warn(problem.help("`schemacast::from_value` gives its own type"));
                        end_of_chain(model, held)
                    });
                    (*ty.leaf_mut(), chain, route) = (Ty::Slot(*end), 2, 2);
                }
                most = most.max(around + chain);
                on_route[index(id)] = on_route[index(id)].max(around + route);
            }
            model[id].shape = shape;
        }
        group.iter().for_each(|id| levels[index(*id)] = most);
    }
    let deepest = model.ids().zip(on_route).max_by_key(|(_, levels)| *levels);
    if let Some((id, levels)) = deepest.filter(|(_, levels)| *levels > MAX_LEVELS) {
        let message = format!("recursive types nest {levels} deep here, which rustc may refuse");
        let limit = (2 * levels).next_power_of_two();
        let help = format!("if it does, put `#![recursion_limit = \"{limit}\"]` in the crate");
        problems.warn(Problem::at(&schemas[model[id].home].origin, message).help(help));
    }
}

/// The levels of a type's collections and of the type inside them. A map has several inside itself.
fn own_levels(ty: &Ty) -> usize {
    let levels = std::iter::successors(Some(ty), |ty| ty.inner());
    levels.map(|ty| if let Ty::Map(_) = ty { 3 } else { 1 }).sum()
}

fn index(id: SlotId) -> usize {
    id.0 as usize
}

/// A type for the same values as `held` that holds no other.
fn end_of_chain(model: &mut Model, held: SlotId) -> SlotId {
    model.slots.push(Slot {
        shape: Shape::Checked { ty: Ty::Value, residual: model[held].schema },
        parent: Some((held, Step::Part("json".to_owned()))),
        is_at_home: false,
        owner: None,
        shared_as: None,
        ..model[held]
    });
    SlotId(model.slots.len() as u32 - 1)
}

/// The sets of types that all hold each other, each after those that it holds, by Tarjan's method.
/// Within a set, the types are in the order in which the search left them.
fn groups(model: &Model) -> Vec<Vec<SlotId>> {
    const UNSEEN: usize = 0;
    const GROUPED: usize = usize::MAX;
    // The earliest visit that each type is known to lead back to.
    let mut earliest = vec![UNSEEN; model.slots.len()];
    let (mut groups, mut left, mut path, mut visits) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for start in model.named() {
        let mut next = Some(start).filter(|id| earliest[index(*id)] == UNSEEN);
        loop {
            if let Some(id) = next.take() {
                visits += 1;
                earliest[index(id)] = visits;
                let held = model[id].shape.types().into_iter().filter_map(|ty| ty.leaf().slot());
                path.push((id, visits, left.len(), held.rev().collect::<Vec<_>>()));
            }
            let Some((id, visit, first, held)) = path.last_mut() else { break };
            match held.last().copied() {
                Some(held) if earliest[index(held)] == UNSEEN => next = Some(held),
                Some(other) => {
                    earliest[index(*id)] = earliest[index(*id)].min(earliest[index(other)]);
                    held.pop();
                }
                None => {
                    left.push(*id);
                    if earliest[index(*id)] == *visit {
                        left[*first..].iter().for_each(|id| earliest[index(*id)] = GROUPED);
                        groups.push(left.split_off(*first));
                    }
                    path.pop();
                }
            }
        }
    }
    groups
}
