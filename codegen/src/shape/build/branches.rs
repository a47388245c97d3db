//! Weighs the branches of an `anyOf` or `oneOf`.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::{Builder, Job, tags};
use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::{Atom, Conjunction};
use crate::shape::{Shape, Step};

/// The most fields that may be repeated in the variants of one enum.
pub(super) const MAX_REPEATED_FIELDS: usize = 1500;
/// With more branches than this, no attempt is made to show that they exclude each other in pairs.
const MAX_COMPARED: usize = 48;
/// A variant that overlaps more branches than this is guarded by the whole `oneOf`.
const MAX_EXCLUDED: usize = 4;

/// A union that may become an enum.
pub(super) struct Alternatives<'a> {
    /// The demands that hold whichever branch does.
    pub(super) shared: Vec<Atom<'a>>,
    /// Those that some value can meet.
    pub(super) branches: Vec<Branch<'a>>,
    /// The `oneOf`, if it is one.
    pub(super) exclusive: Option<Atom<'a>>,
}

pub(super) struct Branch<'a> {
    pub(super) node: NodeId,
    /// Its demands and the shared ones.
    pub(super) all: Conjunction<'a>,
    /// The kinds that it is there for.
    pub(super) meant: Kinds,
}

pub(super) fn of(atom: Atom<'_>) -> Option<&[NodeId]> {
    match atom.keyword {
        Keyword::AnyOf(nodes) | Keyword::OneOf(nodes) => Some(nodes),
        _ => None,
    }
}

impl<'a> Builder<'_, 'a> {
    /// If some of the type's unions have a single branch left: the type with those branches for them.
    pub(super) fn only_branch(&mut self, job: &Job<'a>) -> Option<Shape> {
        let (mut others, mut chosen, mut is_check_only) = (Vec::new(), Vec::new(), false);
        for atom in &job.all.atoms {
            let nodes = of(*atom).unwrap_or_default().iter();
            let mut live =
                nodes.filter(|node| self.schemas.allowed_by(**node).possible.meets(job.all.kinds));
            if let (Some(only), None) = (live.next(), live.next()) {
                chosen.push(*only);
                is_check_only |= atom.check_only;
            } else {
                others.push(*atom);
            }
        }
        let last = *chosen.last()?;
        let mut all = self.schemas.join(&others, &chosen, job.all.kinds);
        all.atoms
            .iter_mut()
            .for_each(|atom| atom.check_only |= is_check_only && atom.offers_choice());
        Some(Shape::Inline(self.intern(all, &[last], Some((job.id, Step::Same)))))
    }

    pub(super) fn alternatives(
        &mut self,
        job: &Job<'a>,
        shared: Vec<Atom<'a>>,
        nodes: &[NodeId],
    ) -> Alternatives<'a> {
        let mut branches = Vec::new();
        for node in nodes {
            let mut all = self.schemas.join(&shared, &[*node], job.all.kinds);
            if !self.allows_tags(&all) {
                all = self.schemas.join(&all.atoms, &[], all.kinds - Kinds::OBJECT);
            }
            let meant = if self.infers_types {
                self.schemas.allowed_by(*node).likely()
            } else {
                Kinds::ANY
            };
            if !all.kinds.is_empty() {
                branches.push(Branch { node: *node, meant: all.kinds & meant, all });
            }
        }
        let covered = branches.iter().fold(Kinds::NONE, |kinds, branch| kinds | branch.meant);
        for branch in &mut branches {
            branch.meant = branch.meant | (branch.all.kinds - covered);
        }
        Alternatives { shared, branches, exclusive: None }
    }

    /// The definition that a branch stands for.
    pub(super) fn target(&self, branch: NodeId) -> Option<NodeId> {
        self.schemas.described_by(&[branch]).into_iter().find(|node| self.schemas.is_named(*node))
    }

    /// Whether branches of one JSON type make better variants than rules on one type.
    pub(super) fn are_worth_variants(
        &mut self,
        job: &Job<'a>,
        union: &Alternatives<'a>,
        branches: &[&Branch<'a>],
        kind: Kinds,
    ) -> bool {
        let shared = Conjunction { atoms: union.shared.clone(), ..job.all.clone() };
        if kind == Kinds::ARRAY {
            let has_items =
                |all: &Conjunction<'_>| all.keywords().any(|it| matches!(it, Keyword::Items(_)));
            return !has_items(&shared)
                && branches.iter().filter(|it| has_items(&it.all)).count() > 1;
        }
        if kind != Kinds::OBJECT {
            return self.schemas.notes(&[job.primary]).identity;
        }
        if branches.iter().any(|it| self.schemas[it.node].notes.selects_by_tag) {
            return true;
        }
        let known: HashSet<_> = shared.declared().collect();
        if known.len() * branches.len() > MAX_REPEATED_FIELDS {
            return false;
        }
        let new =
            |branch: &Branch<'_>| branch.all.declared().filter(|key| !known.contains(key)).count();
        let is_typed_map = |branch: &Branch<'_>| {
            let mut own = branch.all.atoms.iter().filter(|atom| !union.shared.contains(atom));
            known.is_empty()
                && own.any(|atom| !atom.keyword.nested().is_empty() || of(*atom).is_some())
        };
        let with_structure = branches.iter().filter(|it| new(it) > 0 || is_typed_map(it)).count();
        let refines =
            |branch: &&&Branch<'_>| branch.all.declared().count() > shared.declared().count() + 1;
        let all: Vec<_> = branches.iter().map(|branch| &branch.all).collect();
        if tags::tag(self.schemas, &all).is_some() {
            return with_structure > 0
                || known.len() <= 8
                || branches.iter().filter(refines).count() > 1;
        }
        // Where the first branch that takes a value gets it, one that takes nearly all must come last.
        let is_choosy = |branch: &&Branch<'_>| {
            branch.all.required().count() > shared.required().count()
                || branch.all.keywords().any(|keyword| match keyword {
                    Keyword::Properties(it) => it.rest.is_some() || !it.patterns.is_empty(),
                    Keyword::AnyOf(_) | Keyword::OneOf(_) | Keyword::UnevaluatedProperties(_) => {
                        true
                    }
                    _ => false,
                })
        };
        let are_named = branches.iter().all(|branch| self.target(branch.node).is_some());
        let is_ranked = are_named && self.schemas.edition.chooses_closest_branch();
        with_structure > 1
            && (union.exclusive.is_some()
                || is_ranked
                || branches[..branches.len() - 1].iter().all(is_choosy))
            && (are_named && known.len() <= 8
                || branches.iter().map(|it| new(it)).sum::<usize>() >= known.len())
    }

    /// What keeps a value of one branch from meeting another of a `oneOf`. `told_apart` are the
    /// branches whose objects are known to differ from this one's.
    pub(super) fn exclusions(
        &mut self,
        union: &Alternatives<'a>,
        node: NodeId,
        all: &Conjunction<'a>,
        told_apart: &HashSet<NodeId>,
    ) -> Vec<Keyword> {
        let Some(whole) = union.exclusive else { return Vec::new() };
        if all.kinds == Kinds::OBJECT && told_apart.len() == union.branches.len() {
            return Vec::new();
        }
        let others = union.branches.iter().map(|it| (it.node, it.all.kinds & all.kinds));
        let others = others.filter(|(other, kinds)| {
            *other != node
                && !kinds.is_empty()
                && !(*kinds == Kinds::OBJECT && told_apart.contains(other))
        });
        let mut others: Vec<_> = others.take(MAX_COMPARED + 1).collect();
        if others.len() <= MAX_COMPARED {
            others.retain(|(other, kinds)| {
                !self.schemas.join(&all.atoms, &[*other], *kinds).kinds.is_empty()
            });
        }
        if others.len() > MAX_EXCLUDED {
            return vec![self.repeated(whole)];
        }
        others.into_iter().map(|(other, _)| Keyword::Not(other)).collect()
    }
}
