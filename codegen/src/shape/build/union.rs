//! Decides whether a type is an enum, and which variant takes the values of each kind.

use std::collections::BTreeMap;

use schemacast_runtime::Kinds;

use super::branches::{self, Alternatives};
use super::{Builder, Job};
use crate::graph::Keyword;
use crate::shape::{Shape, Ty};

/// How many of a type's unions are tried for its enum.
const MAX_TRIED: usize = 4;

/// Which variant takes the values of each kind.
#[derive(Default)]
pub(super) struct Plan {
    /// These become unit variants.
    pub(super) listed: Kinds,
    /// Each of these JSON types is one variant, whatever its branches.
    pub(super) whole: Kinds,
    /// The position of a branch, and the kinds for which it is a variant.
    pub(super) branches: Vec<(usize, Kinds)>,
}

impl<'a> Builder<'_, 'a> {
    /// An enum, if the type is better for one. The `free` kinds share a variant.
    pub(super) fn choice(&mut self, job: &Job<'a>, free: Kinds) -> Option<Shape> {
        let kinds = job.all.kinds - free;
        if kinds.is_empty() {
            return None;
        }
        let listed = self.listed_kinds(job) & kinds;
        if job.all.kinds == Kinds::STRING && !self.schemas.notes(&[job.primary]).identity {
            return self.strings(job, listed == kinds);
        }
        if let Some(shape) = self.open_integers(job, listed) {
            return Some(shape);
        }
        let unions = job.all.atoms.iter().copied().filter(|atom| !atom.check_only);
        for atom in unions.filter(|atom| branches::of(*atom).is_some()).take(MAX_TRIED) {
            let nodes = self.schemas.possible_branches(atom, &job.all);
            let mut union = self.alternatives(job, job.all.without(atom), &nodes);
            union.exclusive = Some(atom).filter(|_| matches!(atom.keyword, Keyword::OneOf(_)));
            if union.branches.is_empty() {
                self.warn_of_nothing(
                    atom.node,
                    "none of its branches can be met along with its other rules",
                );
                return Some(Shape::Inline(Ty::Never));
            }
            let plan = self.plan(job, &union, kinds, listed);
            if !plan.branches.is_empty() {
                return Some(self.union(job, Some(&union), &plan, free));
            }
        }
        if let Some(union) =
            (job.all.kinds == Kinds::OBJECT && listed.is_empty()).then(|| self.chain(job)).flatten()
            && union.branches.len() > 1
        {
            let branches = (0..union.branches.len()).map(|at| (at, kinds)).collect();
            return Some(self.union(
                job,
                Some(&union),
                &Plan { branches, ..Plan::default() },
                free,
            ));
        }
        let is_one_type = job.all.kinds.by_json_type().count() == 1;
        let plan = Plan { listed, whole: kinds - listed, branches: Vec::new() };
        (!is_one_type || !listed.is_empty()).then(|| self.union(job, None, &plan, free))
    }

    /// The JSON types whose valid values become unit variants.
    fn listed_kinds(&mut self, job: &Job<'a>) -> Kinds {
        let mut listed =
            self.schemas.listed(&job.all) - Kinds::BOOLEAN - self.schemas.opened(&job.all);
        if self.schemas.constants(&job.all, job.all.kinds & Kinds::BOOLEAN).len() == 1 {
            listed = listed | Kinds::BOOLEAN;
        }
        let types = job
            .all
            .kinds
            .by_json_type()
            .filter(|kind| listed.contains(*kind) || *kind == Kinds::NULL);
        types.fold(Kinds::NONE, Kinds::or)
    }

    fn plan(
        &mut self,
        job: &Job<'a>,
        union: &Alternatives<'a>,
        kinds: Kinds,
        listed: Kinds,
    ) -> Plan {
        let mut plan = Plan::default();
        // A branch that stands for a definition is one variant for all its kinds.
        let mut named_branches = BTreeMap::new();
        let is_one_type = job.all.kinds.by_json_type().count() == 1;
        for kind in kinds.by_json_type() {
            let (positions, live): (Vec<_>, Vec<_>) = union
                .branches
                .iter()
                .enumerate()
                .filter(|(_, branch)| branch.meant.meets(kind))
                .unzip();
            let is_alone = live.len() == 1 && (!is_one_type || union.branches.len() == 1);
            let is_named = is_alone && self.target(live[0].node).is_some();
            if listed.contains(kind) && (!is_named || kind == Kinds::NULL) {
                plan.listed = plan.listed | kind;
            } else if is_alone || live.len() > 1 && self.are_worth_variants(job, union, &live, kind)
            {
                for (position, branch) in positions.into_iter().zip(live) {
                    let meant = branch.meant & kind;
                    if self.target(branch.node).is_some() {
                        let kinds = named_branches.entry(position).or_insert(Kinds::NONE);
                        *kinds = *kinds | meant;
                    } else {
                        plan.branches.push((position, meant));
                    }
                }
            } else if !live.is_empty() {
                plan.whole = plan.whole | kind;
            }
        }
        plan.branches.extend(named_branches);
        plan.branches.sort_by_key(|(at, _)| *at);
        plan
    }
}
