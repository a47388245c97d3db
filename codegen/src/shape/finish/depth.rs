//! Keeps chains of types within rustc's default `recursion_limit`.
//!
//! rustc follows a type into all that it holds, both to check its drop and to instantiate its
//! reading, and gives up 128 levels down. A chain is therefore ended in time by a checked `Value`.
//! Among types that all hold each other the depth depends on rustc's route, so they are left whole.

use foldhash::HashMap;

use crate::diagnostic::{Problem, Problems};
use crate::shape::{Model, Schemas, Shape, Slot, SlotId, Step, Ty};

/// The most types and collections inside one another. The rest is left for the user's own types.
const MAX_LEVELS: u32 = 100;

/// One of the types that a type holds.
#[derive(Clone, Copy)]
struct Held {
    /// See [`own_levels`].
    around: u32,
    slot: Option<SlotId>,
}

/// What each slot holds. The search jumps about, which is slow in the large [`Model`].
struct Holdings {
    all: Vec<Held>,
    /// Where each slot's part of `all` starts, and where the last ends.
    bounds: Vec<u32>,
}

impl Holdings {
    fn new(model: &Model) -> Self {
        let (mut all, mut bounds) = (Vec::new(), vec![0]);
        for slot in &model.slots {
            let held = |ty: &Ty| Held { around: own_levels(ty), slot: ty.leaf().slot() };
            all.extend(slot.shape.types().into_iter().map(held));
            bounds.push(all.len() as u32);
        }
        Self { all, bounds }
    }

    fn of(&self, id: SlotId) -> &[Held] {
        &self.all[self.bounds[index(id)] as usize..self.bounds[index(id) + 1] as usize]
    }
}

pub(super) fn run(model: &mut Model, schemas: &Schemas<'_>, problems: &mut Problems) {
    let holdings = Holdings::new(model);
    // For each type: the levels below it with each group as one, and along the search's route.
    let mut levels = vec![0; model.slots.len()];
    let mut on_route = levels.clone();
    let mut ends = HashMap::default();
    for group in groups(model, &holdings) {
        let mut most = 0;
        for &id in &group {
            let mut cuts = Vec::new();
            for (at, &Held { around, slot }) in holdings.of(id).iter().enumerate() {
                let below = |levels: &[u32]| slot.map_or(0, |it| levels[index(it)]);
                let (mut chain, mut route) = (below(&levels), below(&on_route));
                if let Some(held) = slot.filter(|_| around + chain > MAX_LEVELS) {
                    let end = ends.entry(held).or_insert_with(|| {
                        let message = "this schema is nested too deeply for rustc, so the types \
                                       around it hold it as a checked `Value`";
                        let problem = Problem::at(&schemas[model[held].home].origin, message);
                        problems.warn(problem.help("`schemacast::from_value` gives its own type"));
                        end_of_chain(model, held)
                    });
                    cuts.push((at, *end));
                    (chain, route) = (2, 2);
                }
                most = most.max(around + chain);
                on_route[index(id)] = on_route[index(id)].max(around + route);
            }
            if !cuts.is_empty() {
                let mut types = model[id].shape.types_mut();
                cuts.into_iter().for_each(|(at, end)| *types[at].leaf_mut() = Ty::Slot(end));
            }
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
fn own_levels(ty: &Ty) -> u32 {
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
fn groups(model: &Model, holdings: &Holdings) -> Vec<Vec<SlotId>> {
    const UNSEEN: u32 = 0;
    const GROUPED: u32 = u32::MAX;
    // The earliest visit that each type is known to lead back to.
    let mut earliest = vec![UNSEEN; model.slots.len()];
    let (mut groups, mut left, mut path, mut visits) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for start in model.named() {
        let mut next = Some(start).filter(|id| earliest[index(*id)] == UNSEEN);
        loop {
            if let Some(id) = next.take() {
                visits += 1;
                earliest[index(id)] = visits;
                let held = holdings.of(id).iter().filter_map(|held| held.slot);
                path.push((id, visits, left.len(), held.peekable()));
            }
            let Some((id, visit, first, held)) = path.last_mut() else { break };
            match held.peek().copied() {
                Some(held) if earliest[index(held)] == UNSEEN => next = Some(held),
                Some(other) => {
                    earliest[index(*id)] = earliest[index(*id)].min(earliest[index(other)]);
                    held.next();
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
