//! Makes the variants that an enum's plan calls for.

use foldhash::HashSet;
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::branches::{Alternatives, Branch};
use super::labels::type_label;
use super::union::Plan;
use super::{Builder, Job, tags};
use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::{Atom, Conjunction};
use crate::shape::{Shape, Step, Ty, Union, Variant};

impl<'a> Builder<'_, 'a> {
    pub(super) fn union(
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
            let schema = self.schema_of(&all, job.primary, Vec::new());
            let ty = self.part_of(job, kind, Step::Part(type_label(kind).to_owned()));
            union.variants.push(variant(vec![type_label(kind).to_owned()], ty, kind, schema));
        }
        if !free.is_empty() {
            let all = self.schemas.join(&job.all.atoms, &[], free);
            let schema = self.schema_of(&all, job.primary, Vec::new());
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
            (self.schemas.is_derived(last.node) || self.schemas[last.node].notes.selects_by_tag)
                && matches!(self.schemas[last.node].keywords[0], Keyword::Not(_))
        });
        let tag = tags::tag(self.schemas, &all[..all.len() - usize::from(has_fallback)]);
        let keys = tags::own_keys(self.schemas, &all);
        let required = tags::unique(&all, |it| it.required().collect());
        let declared = tags::unique(&all, |it| it.declared().collect());
        union.tag = tag.as_ref().map(|tag| tag.key.to_owned());
        let requires_tag = |branch: &Branch<'_>| {
            tag.as_ref().is_some_and(|tag| branch.all.required().any(|key| key == tag.key))
        };
        let tagged: HashSet<_> = objects.iter().map(|branch| branch.node).collect();
        let none = HashSet::default();
        let may_overlap = (from.exclusive.is_none() || self.schemas.tolerant)
            && !objects.iter().all(|branch| requires_tag(branch));
        let ranked_by = match may_overlap && self.schemas.graph.edition.chooses_closest_branch() {
            true => tags::distinguishing_keys(
                self.schemas,
                &Vec::from_iter(objects.iter().map(|it| it.node)),
            ),
            false => Vec::new(),
        };

        // A further union would multiply the variants, so it is only checked.
        let repeats_a_type =
            plan.branches.len() > job.all.kinds.by_json_type().count() || objects.len() > 1;
        let only_check = |atom: &Atom<'a>| Atom {
            check_only: atom.check_only || repeats_a_type && !atom.keyword.in_place().is_empty(),
            ..*atom
        };
        let shared: Vec<_> = from.shared.iter().map(only_check).collect();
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
            new.ty = self.intern(held, &[branch.node], Some((job.id, step)));
            new.guard = (!guard.is_empty()).then(|| self.schemas.derive(branch.node, guard));
            new.declared = object.and_then(|at| ranked_by.get(at)).cloned().unwrap_or_default();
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
        let selects = self.schemas[branch].notes.selects_by_tag;
        let schemas = if selects { self.schemas.parts(branch) } else { vec![branch] };
        let own = self.schemas.join(&[], &schemas, all.kinds);
        let known: HashSet<_> = own.declared().collect();
        let mut added: Vec<_> =
            all.atoms.iter().copied().filter(|atom| !own.atoms.contains(atom)).collect();
        if known.is_empty()
            || !all.declared().all(|key| known.contains(key))
            || added.iter().any(|atom| atom.needs_siblings())
        {
            return all;
        }
        added.retain(|atom| match atom.keyword {
            Keyword::Required(names) => {
                !names.iter().all(|name| own.required().any(|key| key == name))
            }
            Keyword::Properties(tag) if selects && atom.node == branch => {
                !tag.named.iter().all(|(key, demanded)| {
                    !self.schemas.tolerant && tags::implies(self.schemas, &own, key, *demanded)
                })
            }
            _ => true,
        });
        guard.extend(self.keywords(&added, all.kinds));
        own
    }
}

pub(super) fn variant(labels: Vec<String>, ty: Ty, kinds: Kinds, schema: NodeId) -> Variant {
    let (required, tags, keys, declared) = Default::default();
    Variant { labels, ty, kinds, schema, guard: None, about: None, required, tags, keys, declared }
}
