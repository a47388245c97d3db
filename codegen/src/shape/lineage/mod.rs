//! Which locked type each type of the model descends from.

mod forms;
mod groups;
pub(crate) mod places;
mod sketch;

use std::cmp::Reverse;
use std::rc::Rc;

use foldhash::HashMap;

pub(super) use self::groups::regroup;
use super::{Model, Schemas, TypeId};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::http::Side;
use crate::graph::{ModuleId, NodeId, Place};
use crate::lock::{Ancestor, Entry, Key, Line, Locked, Matching, Node, Section};

/// Something that a module declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Subject {
    Type(TypeId),
    /// The alias for a root or definition whose type has another name.
    Alias(NodeId),
    /// The request type of the link at this position.
    Request(usize),
    /// The enum for its successes or its failures.
    Responses(usize, Side),
}

/// A lock, matched with a model. Without a lock it is empty.
#[derive(Debug, Default)]
pub(crate) struct Lineage {
    pub(crate) section: Rc<Section>,
    matching: Matching,
    /// By their positions in the matching.
    subjects: Vec<Subject>,
    positions: HashMap<Subject, usize>,
}

/// The entry whose members a subject keeps.
#[derive(Clone, Copy)]
pub(crate) struct Heritage<'l> {
    pub(crate) entry: &'l Entry,
    members: &'l [Option<usize>],
}

impl<'l> Heritage<'l> {
    /// The line of the field or variant at this position, unless that is new.
    pub(crate) fn member(self, position: usize) -> Option<&'l Line> {
        Some(&self.entry.members[(*self.members.get(position)?)?])
    }
}

impl Lineage {
    pub(crate) fn heritage(&self, subject: Subject) -> Option<Heritage<'_>> {
        let ancestor = self.matching.ancestor(*self.positions.get(&subject)?)?;
        Some(Heritage {
            entry: &self.section.entries()[ancestor.entry],
            members: &ancestor.members,
        })
    }

    /// The places of a subject and of its members.
    pub(crate) fn places(&self, subject: Subject) -> Option<&Node> {
        Some(&self.matching.new.nodes[*self.positions.get(&subject)?])
    }

    /// What is at the place of the entry at this position, and whether only an alias led there.
    /// `declared` gives the subject that the code has for one.
    pub(crate) fn heir(
        &self,
        entry: usize,
        declared: impl Fn(Subject) -> Subject,
    ) -> Option<(Subject, bool)> {
        let class_of = |node: usize| declared(self.subjects[node]);
        let (node, is_behind_alias) = self.matching.heir(entry, class_of)?;
        Some((class_of(node), is_behind_alias))
    }

    /// Whether the entry at this position is a root, a definition or a request that is still there.
    pub(crate) fn is_at_own_place(&self, entry: usize) -> bool {
        self.matching.is_at_own_place[entry]
    }

    /// Lets a new type that is a copy of `original` descend from the same.
    pub(super) fn add_copy(&mut self, copy: TypeId, original: TypeId) {
        if let Some(position) = self.positions.get(&Subject::Type(original)) {
            self.positions.insert(Subject::Type(copy), *position);
        }
    }

    fn ancestor(&self, id: TypeId) -> Option<&Ancestor> {
        self.matching.ancestor(*self.positions.get(&Subject::Type(id))?)
    }

    /// Whether the lock has a type at its place, and not only an alias of one.
    pub(super) fn has_own_entry(&self, id: TypeId) -> bool {
        self.ancestor(id).is_some_and(|ancestor| ancestor.standing.is_direct)
    }

    /// Whether a type may become an alias of `other`: the lock does not tell the two apart.
    pub(super) fn may_join(&self, id: TypeId, other: TypeId) -> bool {
        let entry = |id| self.ancestor(id).map(|ancestor| ancestor.entry);
        entry(id).is_none() || entry(id) == entry(other)
    }

    /// Of identical types, the one that the others are to be aliases or copies of.
    pub(super) fn eldest(&self, identical: &[TypeId]) -> TypeId {
        let standing =
            |id: &&TypeId| Reverse(self.ancestor(**id).map(|ancestor| ancestor.standing));
        identical.iter().min_by_key(standing).map_or(TypeId(0), |id| *id)
    }
}

/// Matches the lock with the types, before identical ones are merged.
pub(super) fn trace(
    model: &mut Model,
    schemas: &Schemas<'_>,
    locked: &Locked,
    problems: &mut Problems,
) {
    let (subjects, sketch) = sketch::of(model, schemas, &locked.files);
    let section = Rc::clone(&locked.section);
    let matching = Matching::new(&section, sketch);
    let positions = subjects.iter().copied().zip(0..).collect();
    model.lineage = Lineage { section, matching, subjects, positions };
    keep_modules(model, schemas);
    warn_of_moves(&model.lineage, problems);
}

/// An inline type goes to the module of whatever first needs it, which a reordering can change.
fn keep_modules(model: &mut Model, schemas: &Schemas<'_>) {
    let mut by_place = HashMap::default();
    for (id, module) in (0..).map(ModuleId).zip(&schemas.graph.modules) {
        by_place.entry(module.place()).or_insert(id);
    }
    for id in model.ids() {
        let is_inline =
            model[id].owner.is_none_or(|node| matches!(schemas[node].place, Place::Inline(_)));
        let Some(heritage) = model.lineage.heritage(Subject::Type(id)).filter(|_| is_inline) else {
            continue;
        };
        let place = model.lineage.section.module_place(heritage.entry);
        if place != Some(&schemas.graph.modules[model[id].module.0 as usize].place())
            && let Some(module) = place.and_then(|place| by_place.get(place))
        {
            model[id].module = *module;
        }
    }
}

/// Says when a name is taken to have moved, since that is a guess.
fn warn_of_moves(lineage: &Lineage, problems: &mut Problems) {
    let Some((old, _)) = lineage.matching.moved.first() else { return };
    let line = &lineage.section.entries()[*old].line;
    let others = match lineage.matching.moved.len() - 1 {
        0 => String::new(),
        count => format!(", as have {count} more"),
    };
    let message = format!(
        "the lock has {} at {}, but it seems to have moved{others}",
        quoted(&line.name),
        quoted(line.get(Key::At).unwrap_or_default()),
    );
    problems.warn(Problem::general(message).help("`schemacast lock` shows where, and records it"));
}
