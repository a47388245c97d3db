//! Enums: of listed values, of JSON types, and of the branches of a union.

use foldhash::HashSet;
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::branches::{self, Alternatives, Branch};
use super::labels::type_label;
use super::{Builder, Job, hints};
use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::{Atom, Conjunction};
use crate::shape::{Constant, Shape, Step, Ty, Union, Variant};

/// How many of a slot's unions are tried for its enum.
const MAX_TRIED: usize = 4;

/// Which variant takes the values of each kind.
#[derive(Default)]
struct Plan {
    /// These become unit variants.
    listed: Kinds,
    /// Each of these JSON types is one variant, whatever its branches.
    whole: Kinds,
    /// The position of a branch, and the kinds for which it is a variant.
    branches: Vec<(usize, Kinds)>,
}

impl<'a> Builder<'_, 'a> {
    /// An enum, if the slot is better for one. The `free` kinds share a variant.
    pub(super) fn choice(&mut self, job: &Job<'a>, free: Kinds) -> Option<Shape> {
        let kinds = job.all.kinds - free;
        if kinds.is_empty() {
            return None;
        }
        let listed = self.listed_kinds(job) & kinds;
        if job.all.kinds == Kinds::STRING && !self.schemas.notes(&[job.home]).identity {
            return self.strings(job, listed == kinds);
        }
        let unions = job.all.atoms.iter().filter(|atom| !atom.frozen);
        for (atom, nodes) in
            unions.filter_map(|atom| Some((*atom, branches::of(*atom)?))).take(MAX_TRIED)
        {
            let mut union = self.alternatives(job, job.all.without(atom), nodes);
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
        let mut listed = self.schemas.listed(&job.all) - Kinds::BOOLEAN;
        if self.schemas.tolerant && self.schemas.has_open_enum(&job.all) {
            listed = listed - Kinds::STRING;
        }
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

    /// The listed strings, and unless they are all, a variant for the others.
    fn strings(&mut self, job: &Job<'a>, is_closed: bool) -> Option<Shape> {
        let constants = self.schemas.constants(&job.all, Kinds::STRING);
        if constants.is_empty() {
            return is_closed.then_some(Shape::Inline(Ty::Never));
        }
        let other = (!is_closed).then(|| {
            let (mut all, source) =
                self.open_branch(job, &constants).unwrap_or((job.all.clone(), job.home));
            all.atoms.iter_mut().for_each(|atom| atom.frozen |= atom.offers_choice());
            self.request(all, &[source], Some((job.id, Step::Part("other".to_owned()))))
        });
        Some(Shape::Strings { constants, other })
    }

    /// The one branch that takes all valid strings that are not listed, and no invalid ones.
    fn open_branch(
        &mut self,
        job: &Job<'a>,
        valid: &[Constant],
    ) -> Option<(Conjunction<'a>, NodeId)> {
        let (atom, nodes) =
            job.all.atoms.iter().find_map(|atom| Some((*atom, branches::of(*atom)?)))?;
        let (mut open, closed): (Vec<_>, Vec<_>) = nodes.iter().copied().partition(|node| {
            let reach = self.schemas.reach(*node);
            (reach.possible - reach.listed).meets(Kinds::STRING)
        });
        let only = open.pop().filter(|_| open.is_empty() && !self.schemas.tolerant)?;
        let are_all_valid = closed.iter().all(|node| {
            let all = self.schemas.join(&[], &[*node], Kinds::STRING);
            let listed = self.schemas.constants(&all, Kinds::STRING);
            listed.iter().all(|it| valid.iter().any(|other| other.value == it.value))
        });
        (matches!(atom.keyword, Keyword::AnyOf(_)) || are_all_valid)
            .then(|| (self.schemas.join(&job.all.without(atom), &[only], Kinds::STRING), only))
    }

    fn plan(
        &mut self,
        job: &Job<'a>,
        union: &Alternatives<'a>,
        kinds: Kinds,
        listed: Kinds,
    ) -> Plan {
        let mut plan = Plan::default();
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
                for (at, branch) in positions.into_iter().zip(live) {
                    let named = self.target(branch.node).is_some();
                    match plan.branches.iter_mut().find(|(other, _)| named && *other == at) {
                        Some((_, kinds)) => *kinds = *kinds | (branch.meant & kind),
                        None => plan.branches.push((at, branch.meant & kind)),
                    }
                }
            } else if !live.is_empty() {
                plan.whole = plan.whole | kind;
            }
        }
        plan.branches.sort_by_key(|(at, _)| *at);
        plan
    }

    fn union(
        &mut self,
        job: &Job<'a>,
        from: Option<&Alternatives<'a>>,
        plan: &Plan,
        free: Kinds,
    ) -> Shape {
        let mut union =
            Union { constants: self.schemas.constants(&job.all, plan.listed), ..Union::default() };
        if let Some(from) = from {
            let is_alone = plan.branches.len() == 1
                && union.constants.is_empty()
                && (plan.whole | free).is_empty();
            self.add_branches(job, from, plan, is_alone, &mut union);
            if let [Variant { guard: None, ty, .. }] = &union.variants[..]
                && is_alone
            {
                return Shape::Inline(ty.clone());
            }
        }
        for kind in plan.whole.by_json_type() {
            let all = self.schemas.join(&job.all.atoms, &[], kind);
            let schema = self.schema_of(&all, job.home, Vec::new());
            let ty = self.part_of(job, kind, Step::Part(type_label(kind).to_owned()));
            union.variants.push(variant(vec![type_label(kind).to_owned()], ty, kind, schema));
        }
        if !free.is_empty() {
            let all = self.schemas.join(&job.all.atoms, &[], free);
            let schema = self.schema_of(&all, job.home, Vec::new());
            union.variants.push(Variant {
                guard: Some(schema),
                ..variant(vec!["other".to_owned()], Ty::Value, free, schema)
            });
        }
        let is_empty = union.constants.is_empty() && union.variants.is_empty();
        if is_empty { Shape::Inline(Ty::Never) } else { Shape::Union(union) }
    }

    fn add_branches(
        &mut self,
        job: &Job<'a>,
        from: &Alternatives<'a>,
        plan: &Plan,
        is_alone: bool,
        union: &mut Union,
    ) {
        let objects = plan.branches.iter().filter(|(_, kinds)| kinds.meets(Kinds::OBJECT));
        let objects: Vec<&Branch<'a>> = objects.map(|(at, _)| &from.branches[*at]).collect();
        let all: Vec<_> = objects.iter().map(|branch| &branch.all).collect();
        // The last branch of a chain of `if`s is for the values that the others do not have.
        let has_fallback = objects.last().is_some_and(|last| {
            self.schemas.is_derived(last.node)
                && matches!(self.schemas[last.node].keywords[0], Keyword::Not(_))
        });
        let tag = hints::tag(self.schemas, &all[..all.len() - usize::from(has_fallback)]);
        let keys = hints::own_keys(self.schemas, &all);
        let required = hints::unique(&all, |it| it.required().collect());
        let declared = hints::unique(&all, |it| it.declared().collect());
        union.tag = tag.as_ref().map(|tag| tag.key.to_owned());
        let requires_tag = |branch: &Branch<'_>| {
            tag.as_ref().is_some_and(|tag| branch.all.required().any(|key| key == tag.key))
        };
        let tagged: HashSet<_> = objects.iter().map(|branch| branch.node).collect();
        let none = HashSet::default();

        // A further union would multiply the variants, so it is only checked.
        let repeats_a_type =
            plan.branches.len() > job.all.kinds.by_json_type().count() || objects.len() > 1;
        let freeze = |atom: &Atom<'a>| Atom {
            frozen: atom.frozen || repeats_a_type && !atom.keyword.in_place().is_empty(),
            ..*atom
        };
        let shared: Vec<_> = from.shared.iter().map(freeze).collect();
        let mut position = 0;
        for &(at, kinds) in &plan.branches {
            let branch = &from.branches[at];
            let object = kinds.meets(Kinds::OBJECT).then_some(position);
            position += usize::from(object.is_some());
            let values = tag
                .as_ref()
                .zip(object)
                .and_then(|(tag, at)| tag.values.get(at))
                .map_or(&[][..], |it| it);
            let distinct = object
                .iter()
                .flat_map(|at| required[*at].iter().take(1).chain(declared[*at].iter().take(1)));
            let mark = object
                .filter(|_| tag.is_none() && objects.len() > 1)
                .and_then(|_| self.marks(branch));
            let labels = match object {
                Some(at) if has_fallback && at + 1 == objects.len() => vec!["other".to_owned()],
                _ => self.labels(
                    branch,
                    kinds,
                    values,
                    mark.into_iter()
                        .chain(distinct.filter(|_| objects.len() > 1).cloned())
                        .collect(),
                ),
            };

            let all = self.schemas.join(&shared, &[branch.node], kinds);
            let mut guard = self.exclusions(
                from,
                branch.node,
                &all,
                if requires_tag(branch) { &tagged } else { &none },
            );
            let schema = self.schema_of(&all, branch.node, guard.clone());
            let mut new = variant(labels, Ty::Never, kinds, schema);
            if kinds == Kinds::OBJECT && objects.len() > 1 && values.is_empty() {
                new.required = all.required().take(8).map(str::to_owned).collect();
            }
            let held = self.held(branch.node, all, &mut guard);
            let step = if is_alone && guard.is_empty() {
                Step::Same
            } else {
                Step::Part(new.labels[0].clone())
            };
            new.ty = self.request(held, &[branch.node], Some((job.id, step)));
            new.guard = (!guard.is_empty()).then(|| self.schemas.derive(branch.node, guard));
            new.about = Some(branch.node);
            if !job.all.atoms.is_empty() && !plan.listed.meets(Kinds::OBJECT) {
                new.tags = values.iter().filter_map(Value::as_str).map(str::to_owned).collect();
                new.keys = object.map(|at| keys[at].clone()).unwrap_or_default();
            }
            union.variants.push(new);
        }
    }

    /// The demands on a variant's type. Where the branch is a definition to which the union adds no
    /// field, that is the definition's own type, and the union's rules go to the guard.
    fn held(
        &mut self,
        branch: NodeId,
        all: Conjunction<'a>,
        guard: &mut Vec<Keyword>,
    ) -> Conjunction<'a> {
        if all.kinds != Kinds::OBJECT || self.target(branch).is_none() {
            return all;
        }
        let own = self.schemas.join(&[], &[branch], all.kinds);
        let known: HashSet<_> = own.declared().collect();
        let mut added: Vec<_> =
            all.atoms.iter().copied().filter(|atom| !own.atoms.contains(atom)).collect();
        if known.is_empty()
            || !all.declared().all(|key| known.contains(key))
            || added.iter().any(|atom| atom.needs_siblings())
        {
            return all;
        }
        added.retain(|atom| {
            !matches!(atom.keyword, Keyword::Required(names)
            if names.iter().all(|name| own.required().any(|key| key == name)))
        });
        guard.extend(self.keywords(&added, all.kinds));
        own
    }
}

fn variant(labels: Vec<String>, ty: Ty, kinds: Kinds, schema: NodeId) -> Variant {
    let (required, tags, keys) = Default::default();
    Variant { labels, ty, kinds, schema, guard: None, about: None, required, tags, keys }
}
