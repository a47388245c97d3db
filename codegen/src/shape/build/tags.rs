//! Finds what tells the objects of a union apart, for naming variants and for choosing one early.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::optional_tags::expected_keys;
use crate::graph::{Keyword, NodeId};
use crate::shape::Schemas;
use crate::shape::schemas::Conjunction;

/// A property that has other values in each branch.
pub(super) struct Tag<'a> {
    pub(super) key: &'a str,
    /// For each branch.
    pub(super) values: Vec<Vec<Value>>,
}

/// The valid values of a property, if they are all listed.
pub(super) fn values<'a>(
    schemas: &mut Schemas<'a>,
    object: &Conjunction<'a>,
    key: &str,
) -> Option<Vec<Value>> {
    first_values(schemas, object, key, usize::MAX)
}

/// The value of a property that can have just one.
pub(super) fn only_value<'a>(
    schemas: &mut Schemas<'a>,
    object: &Conjunction<'a>,
    key: &str,
) -> Option<Value> {
    let [value] = <[Value; 1]>::try_from(first_values(schemas, object, key, 2)?).ok()?;
    Some(value)
}

/// Whether the valid values of a property are all listed, and `demanded` accepts each.
pub(super) fn implies<'a>(
    schemas: &mut Schemas<'a>,
    object: &Conjunction<'a>,
    key: &str,
    demanded: NodeId,
) -> bool {
    // Most tags demand one value, so the first two settle it without the rest of a long list.
    [2, usize::MAX].into_iter().all(|count| {
        first_values(schemas, object, key, count)
            .is_some_and(|values| values.iter().all(|value| schemas.accepts(demanded, value)))
    })
}

/// The first `count` of a property's [`values`].
fn first_values<'a>(
    schemas: &mut Schemas<'a>,
    object: &Conjunction<'a>,
    key: &str,
    count: usize,
) -> Option<Vec<Value>> {
    let nodes = schemas.applying(&object.atoms, key);
    let allowed = schemas.allowed_by_all(&nodes);
    if !allowed.listed.contains(allowed.possible) {
        return None;
    }
    let all = schemas.join(&[], &nodes, Kinds::ANY);
    if (all.kinds - schemas.listed(&all)).meets(Kinds::ARRAY | Kinds::OBJECT) {
        return None;
    }
    let constants = schemas.first_constants(&all, all.kinds, count);
    Some(constants.into_iter().map(|constant| constant.value).collect())
}

pub(super) fn tag<'a>(schemas: &mut Schemas<'a>, branches: &[&Conjunction<'a>]) -> Option<Tag<'a>> {
    let first = branches.first().filter(|_| branches.len() > 1)?;
    expected_keys(schemas, first).into_iter().chain(first.declared()).find_map(|key| {
        let mut seen = HashSet::default();
        let values = branches.iter().map(|branch| {
            let values = values(schemas, branch, key)?;
            let is_plain = |value: &Value| !value.is_array() && !value.is_object();
            let is_new =
                values.iter().all(|value| is_plain(value) && seen.insert(value.to_string()));
            (is_new && !values.is_empty()).then_some(values)
        });
        Some(Tag { key, values: values.collect::<Option<_>>()? })
    })
}

/// For each branch, the properties that all others refuse.
pub(super) fn own_keys<'a>(
    schemas: &Schemas<'a>,
    branches: &[&Conjunction<'a>],
) -> Vec<Vec<String>> {
    let is_closed = |branch: &&&Conjunction<'_>| {
        branch.keywords().any(|keyword| matches!(keyword, Keyword::Properties(it)
            if it.patterns.is_empty() && schemas.in_force(it.rest).is_some_and(|rest| schemas.is_false(rest))))
    };
    let open = branches.len() - branches.iter().filter(is_closed).count();
    let mut keys = unique(branches, |branch| branch.declared().collect());
    for (branch, keys) in branches.iter().zip(&mut keys) {
        if branches.len() < 2 || open > usize::from(!is_closed(&branch)) {
            keys.clear();
        }
    }
    keys
}

/// For each branch, those of its `keys` that no other has.
pub(super) fn unique<'a>(
    branches: &[&Conjunction<'a>],
    keys: impl Fn(&Conjunction<'a>) -> Vec<&'a str>,
) -> Vec<Vec<String>> {
    let mut lists: Vec<_> = branches.iter().map(|branch| keys(branch)).collect();
    let mut counts = HashMap::default();
    for list in &mut lists {
        let mut seen = HashSet::default();
        list.retain(|key| seen.insert(*key));
        list.iter().for_each(|key| *counts.entry(*key).or_insert(0) += 1);
    }
    let own = |list: Vec<&str>| {
        list.into_iter().filter(|key| counts[key] == 1).map(str::to_owned).collect()
    };
    lists.into_iter().map(own).collect()
}

/// For each branch, sorted: the properties that it declares, even under a condition or in a union
/// of its own, and some other branch does not.
pub(super) fn distinguishing_keys(
    schemas: &mut Schemas<'_>,
    branches: &[NodeId],
) -> Vec<Vec<String>> {
    let mut counts = HashMap::default();
    let mut declared = Vec::new();
    for branch in branches {
        let mut keys = BTreeSet::new();
        for (atom, _) in schemas.in_place_keywords(&[*branch], &mut |_, _, _| true) {
            match atom.keyword {
                Keyword::Properties(it) => keys.extend(it.named.iter().map(|(key, _)| key)),
                Keyword::Required(names) => keys.extend(names),
                _ => {}
            }
        }
        keys.iter().for_each(|key| *counts.entry(*key).or_insert(0) += 1);
        declared.push(keys);
    }
    let is_distinguishing = |key: &&String| counts[key] < branches.len();
    declared
        .into_iter()
        .map(|keys| keys.into_iter().filter(is_distinguishing).cloned().collect())
        .collect()
}
