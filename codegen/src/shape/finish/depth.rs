//! Keeps chains of types within rustc's default `recursion_limit`.
//!
//! rustc follows a type into all that it holds, both to check its drop and to instantiate its
//! reading, and gives up 128 levels down. A chain is therefore ended in time by a checked `Value`.
//! Among types that all hold each other the depth depends on rustc's route, so they are left whole.

use foldhash::HashMap;

use super::cycles;
use crate::diagnostic::{Problem, Problems};
use crate::shape::{Model, Schemas, Shape, Step, Ty, TypeDef, TypeId};

/// The most types and collections inside one another. The rest is left for the user's own types.
const MAX_LEVELS: u32 = 100;

/// An edge from a type to one that it holds.
#[derive(Clone, Copy)]
struct Edge {
    /// See [`own_levels`].
    around: u32,
    def: Option<TypeId>,
}

/// What each type holds. The search jumps about, which is slow in the large [`Model`].
struct Edges {
    all: Vec<Edge>,
    /// Where each type's part of `all` starts, and where the last ends.
    bounds: Vec<u32>,
}

impl Edges {
    fn new(model: &Model) -> Self {
        let (mut all, mut bounds) = (Vec::new(), vec![0]);
        for def in &model.defs {
            let held = |ty: &Ty| Edge { around: own_levels(ty), def: ty.leaf().generated() };
            all.extend(def.shape.types().into_iter().map(held));
            bounds.push(all.len() as u32);
        }
        Self { all, bounds }
    }

    fn of(&self, id: TypeId) -> &[Edge] {
        &self.all[self.bounds[index(id)] as usize..self.bounds[index(id) + 1] as usize]
    }
}

pub(super) fn run(model: &mut Model, schemas: &Schemas<'_>, problems: &mut Problems) {
    let edges = Edges::new(model);
    // For each type: the levels below it with each group as one, and along the search's route.
    let mut levels = vec![0; model.defs.len()];
    let mut on_route = levels.clone();
    let mut ends = HashMap::default();
    for group in cycles::groups(model, |id| edges.of(id).iter().filter_map(|held| held.def)) {
        let mut most = 0;
        for &id in &group {
            let mut cuts = Vec::new();
            for (at, &Edge { around, def }) in edges.of(id).iter().enumerate() {
                let below = |levels: &[u32]| def.map_or(0, |it| levels[index(it)]);
                let (mut chain, mut route) = (below(&levels), below(&on_route));
                if let Some(held) = def.filter(|_| around + chain > MAX_LEVELS) {
                    let end = ends.entry((held, model[id].is_added)).or_insert_with(|| {
                        let message = "this schema is nested too deeply for rustc, so the types \
                                       around it hold it as a checked `Value`";
                        let problem = Problem::at(&schemas[model[held].primary].origin, message);
                        problems.warn(problem.help("`schemacast::from_value` gives its own type"));
                        end_of_chain(model, held, model[id].is_added)
                    });
                    cuts.push((at, *end));
                    (chain, route) = (2, 2);
                }
                most = most.max(around + chain);
                on_route[index(id)] = on_route[index(id)].max(around + route);
            }
            if !cuts.is_empty() {
                let mut types = model[id].shape.types_mut();
                cuts.into_iter().for_each(|(at, end)| *types[at].leaf_mut() = Ty::Generated(end));
            }
        }
        group.iter().for_each(|id| levels[index(*id)] = most);
    }
    let deepest = model.ids().zip(on_route).max_by_key(|(_, levels)| *levels);
    if let Some((id, levels)) = deepest.filter(|(_, levels)| *levels > MAX_LEVELS) {
        let message = format!("recursive types nest {levels} deep here, which rustc may refuse");
        let limit = (2 * levels).next_power_of_two();
        let help = format!("if it does, put `#![recursion_limit = \"{limit}\"]` in the crate");
        problems.warn(Problem::at(&schemas[model[id].primary].origin, message).help(help));
    }
}

/// The levels of a type's collections and of the type inside them. A map has several inside itself.
fn own_levels(ty: &Ty) -> u32 {
    let levels = std::iter::successors(Some(ty), |ty| ty.inner());
    levels.map(|ty| if let Ty::Map(_) | Ty::KeyedMap(..) = ty { 3 } else { 1 }).sum()
}

fn index(id: TypeId) -> usize {
    id.0 as usize
}

/// A type for the same values as `held` that holds no other.
fn end_of_chain(model: &mut Model, held: TypeId, is_added: bool) -> TypeId {
    model.defs.push(TypeDef {
        shape: Shape::Checked { ty: Ty::Value, residual: model[held].schema },
        parent: Some((held, Step::Part("json".to_owned()))),
        is_merged: true,
        owner: None,
        shared_as: None,
        is_added,
        ..model[held]
    });
    TypeId(model.defs.len() as u32 - 1)
}
