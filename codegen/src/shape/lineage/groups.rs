//! Decides which inline types are one type, where a lock has a say.
//!
//! Types that the lock tells apart stay apart, even once they are identical. Those that it has as
//! one stay one while they differ only in order or in docs.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::forms::Forms;
use crate::shape::{Model, Schemas, TypeId};

/// The groups of several of the `inline` types that are to be one, each sorted. `class` has for each type
/// one that stands for all that are identical to it.
pub(in crate::shape) fn regroup(
    model: &Model,
    schemas: &Schemas<'_>,
    inline: &[TypeId],
    class: &[TypeId],
) -> Vec<Vec<TypeId>> {
    let class_of = |id: TypeId| class[id.0 as usize];
    let mut locked: BTreeMap<usize, Vec<TypeId>> = BTreeMap::new();
    let mut newcomers = Vec::new();
    for &id in inline {
        match model.lineage.ancestor(id) {
            Some(ancestor) => locked.entry(ancestor.entry).or_default().push(id),
            None => newcomers.push(id),
        }
    }

    // Each group is known by its first type.
    let mut groups: HashMap<TypeId, Vec<TypeId>> = HashMap::default();
    let mut group_for_newcomers = HashMap::default();
    let mut forms = Forms::new(model, schemas);
    for descendants in locked.into_values() {
        let is_split = HashSet::from_iter(descendants.iter().map(|id| class_of(*id))).len() > 1;
        let mut by_class = HashMap::default();
        let mut by_form = HashMap::default();
        for id in descendants {
            let form = is_split.then(|| forms.first(id));
            let known = by_class.get(&class_of(id)).or(by_form.get(&form));
            let group = known.copied().unwrap_or(id);
            by_class.entry(class_of(id)).or_insert(group);
            by_form.entry(form).or_insert(group);
            group_for_newcomers.entry(class_of(id)).or_insert(group);
            groups.entry(group).or_default().push(id);
        }
    }
    for id in newcomers {
        let group = *group_for_newcomers.entry(class_of(id)).or_insert(id);
        groups.entry(group).or_default().push(id);
    }

    let mut groups = Vec::from_iter(groups.into_values().filter(|group| group.len() > 1));
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort_unstable_by_key(|group| group.last().copied());
    groups
}
