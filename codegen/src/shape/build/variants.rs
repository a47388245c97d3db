//! Makes the variants that an enum's plan calls for.

use foldhash::HashSet;
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::branches::{Alternatives, Branch};
use super::labels::type_label;
use super::object_branches::{ObjectBranch, ObjectBranches};
use super::union::Plan;
use super::{Builder, Job};
use crate::graph::NodeId;
use crate::shape::schemas::Atom;
use crate::shape::{Shape, Step, Ty, Union, Variant};

/// How many of its required properties a variant without a tag records.
const MAX_REQUIRED: usize = 8;

/// What the variants for the branches of one union have in common.
struct Siblings<'s, 'a> {
    alternatives: &'s Alternatives<'a>,
    objects: &'s ObjectBranches,
    /// The demands that hold whichever branch does.
    shared: Vec<Atom<'a>>,
    /// Whether the enum has one variant and no constants.
    is_single: bool,
    /// Whether a reader may choose a variant by its tag or by a key, before it has the whole object.
    chooses_early: bool,
}

impl<'a> Builder<'_, 'a> {
    /// The enum that `plan` describes. The `free` kinds share a last variant, which holds a `Value`.
    pub(super) fn union(
        &mut self,
        job: &Job<'a>,
        alternatives: Option<&Alternatives<'a>>,
        plan: &Plan,
        free: Kinds,
    ) -> Shape {
        let constants = self.schemas.constants(&job.all, plan.listed);
        let is_single =
            plan.branches.len() == 1 && constants.is_empty() && (plan.whole | free).is_empty();
        let mut union = Union { constants, ..Union::default() };
        if let Some(alternatives) = alternatives {
            let objects = self.object_branches(alternatives, plan);
            let siblings = Siblings {
                alternatives,
                objects: &objects,
                shared: shared_demands(job, alternatives, plan, objects.each.len()),
                is_single,
                chooses_early: !job.all.atoms.is_empty() && !plan.listed.meets(Kinds::OBJECT),
            };
            union.variants = self.branch_variants(job, &siblings, plan);
            union.tag = objects.tag;
        }
        if is_single && let [Variant { guard: None, ty, .. }] = &union.variants[..] {
            return Shape::Inline(ty.clone());
        }
        for kind in plan.whole.by_json_type() {
            union.variants.push(self.json_type_variant(job, kind));
        }
        if !free.is_empty() {
            union.variants.push(self.free_variant(job, free));
        }
        let is_empty = union.constants.is_empty() && union.variants.is_empty();
        if is_empty { Shape::Inline(Ty::Never) } else { Shape::Union(union) }
    }

    /// The variant for all values of one JSON type.
    fn json_type_variant(&mut self, job: &Job<'a>, kind: Kinds) -> Variant {
        let label = type_label(kind).to_owned();
        let demands = self.schemas.join(&job.all.atoms, &[], kind);
        let schema = self.schema_of(&demands, job.primary, Vec::new());
        let ty = self.part_of(job, kind, Step::Part(label.clone()));
        variant(vec![label], ty, kind, schema)
    }

    /// The variant for the kinds of value that the schema has no keywords about.
    fn free_variant(&mut self, job: &Job<'a>, free: Kinds) -> Variant {
        let demands = self.schemas.join(&job.all.atoms, &[], free);
        let schema = self.schema_of(&demands, job.primary, Vec::new());
        let unguarded = variant(vec!["other".to_owned()], Ty::Value, free, schema);
        Variant { guard: Some(schema), ..unguarded }
    }

    fn branch_variants(
        &mut self,
        job: &Job<'a>,
        siblings: &Siblings<'_, 'a>,
        plan: &Plan,
    ) -> Vec<Variant> {
        let mut objects = siblings.objects.each.iter();
        let mut variants = Vec::new();
        for &(position, kinds) in &plan.branches {
            let branch = &siblings.alternatives.branches[position];
            let object = if kinds.meets(Kinds::OBJECT) { objects.next() } else { None };
            variants.push(self.branch_variant(job, siblings, branch, kinds, object));
        }
        variants
    }

    /// The variant for the values of these `kinds` that meet `branch`. It has an `object` if some
    /// of them are objects.
    fn branch_variant(
        &mut self,
        job: &Job<'a>,
        siblings: &Siblings<'_, 'a>,
        branch: &Branch<'a>,
        kinds: Kinds,
        object: Option<&ObjectBranch>,
    ) -> Variant {
        let objects = siblings.objects;
        let labels = self.variant_labels(branch, kinds, objects, object);
        let demands = self.schemas.join(&siblings.shared, &[branch.node], kinds);

        let no_branches = HashSet::default();
        let told_apart = if objects.requires_tag(branch) { &objects.nodes } else { &no_branches };
        let mut guard = self.exclusions(siblings.alternatives, branch.node, &demands, told_apart);
        let schema = self.schema_of(&demands, branch.node, guard.clone());

        let is_untagged = object.is_some_and(|object| object.tag_values.is_empty());
        let required = if kinds == Kinds::OBJECT && objects.each.len() > 1 && is_untagged {
            demands.required().take(MAX_REQUIRED).map(str::to_owned).collect()
        } else {
            Vec::new()
        };

        let payload = self.payload(branch.node, demands);
        guard.extend(payload.guard);
        let replaces_enum = siblings.is_single && guard.is_empty();
        let step = if replaces_enum { Step::Same } else { Step::Part(labels[0].clone()) };
        let ty = self.intern(payload.demands, &[branch.node], Some((job.id, step)));

        let mut variant = variant(labels, ty, kinds, schema);
        variant.guard = (!guard.is_empty()).then(|| self.schemas.derive(branch.node, guard));
        variant.about = Some(branch.node);
        variant.required = required;
        if let Some(object) = object {
            variant.declared.clone_from(&object.ranking_keys);
            if siblings.chooses_early {
                let strings = object.tag_values.iter().filter_map(Value::as_str);
                variant.tags = strings.map(str::to_owned).collect();
                variant.keys.clone_from(&object.exclusive_keys);
            }
        }
        variant
    }

    /// Words to name a branch's variant by, best first.
    fn variant_labels(
        &mut self,
        branch: &Branch<'a>,
        kinds: Kinds,
        objects: &ObjectBranches,
        object: Option<&ObjectBranch>,
    ) -> Vec<String> {
        let Some(object) = object else { return self.labels(branch, kinds, &[], Vec::new()) };
        let mut distinctions = Vec::new();
        if objects.each.len() > 1 {
            if objects.tag.is_none() {
                distinctions.extend(self.marks(branch));
            }
            distinctions.extend_from_slice(&object.naming_keys);
        }
        if object.is_fallback {
            vec!["other".to_owned()]
        } else {
            self.labels(branch, kinds, &object.tag_values, distinctions)
        }
    }
}

/// The demands that all branches share. Where a JSON type has several variants already, a further
/// union among them would multiply those, so it is only checked.
fn shared_demands<'a>(
    job: &Job<'a>,
    alternatives: &Alternatives<'a>,
    plan: &Plan,
    object_count: usize,
) -> Vec<Atom<'a>> {
    let repeats_a_type =
        plan.branches.len() > job.all.kinds.by_json_type().count() || object_count > 1;
    let mut shared = alternatives.shared.clone();
    for atom in &mut shared {
        atom.check_only |= repeats_a_type && !atom.keyword.in_place().is_empty();
    }
    shared
}

/// A variant with no guard, and nothing to choose it by but its kinds.
pub(super) fn variant(labels: Vec<String>, ty: Ty, kinds: Kinds, schema: NodeId) -> Variant {
    Variant {
        labels,
        ty,
        kinds,
        schema,
        guard: None,
        about: None,
        required: Vec::new(),
        tags: Vec::new(),
        keys: Vec::new(),
        declared: Vec::new(),
    }
}
