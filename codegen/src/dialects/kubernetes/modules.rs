//! The modules: `v1`, or with several groups `example_com::v1` and a `v1` that re-exports.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::crd::Version;
use crate::graph::{Graph, Module, ModuleId, NodeId, Notes};
use crate::lower::Lowering;

/// Adds the modules, and gives that of each version.
pub(super) fn add(lowering: &mut Lowering, versions: &[Version]) -> Vec<ModuleId> {
    let has_groups = has_several_groups(versions);
    let mut known = HashMap::default();
    let mut modules = Vec::new();
    for version in versions {
        if version.is_picked {
            modules.push(ModuleId::TOP);
            continue;
        }
        let module = *known.entry((&version.group, &version.name)).or_insert_with(|| {
            let group = has_groups.then(|| version.group.clone());
            let words = group.into_iter().chain([version.name.clone()]).collect();
            let description = format!("The resources of {}.", version.api_version());
            push(&mut lowering.graph, description, Module { words, ..Module::default() })
        });
        modules.push(module);
    }
    // The first version that has a schema keeps it, and the others get copies.
    for (version, module) in versions.iter().zip(&modules).rev().filter(|(it, _)| !it.is_picked) {
        if let Some(schema) = version.schema {
            lowering.modules.assign(schema, *module);
        }
    }
    modules
}

/// Keeps `v1::Kind` working beside a second group, unless that has the same kind and version.
/// `kinds` has the definitions that name each of `versions`.
pub(super) fn export(graph: &mut Graph, versions: &[Version], kinds: &[Vec<NodeId>]) {
    if !has_several_groups(versions) {
        return;
    }
    let mut by_version: BTreeMap<&str, BTreeMap<&str, Vec<&[NodeId]>>> = BTreeMap::new();
    for (version, nodes) in versions.iter().zip(kinds).filter(|(it, _)| !it.is_picked) {
        by_version.entry(&version.name).or_default().entry(&version.kind).or_default().push(nodes);
    }
    for (name, by_kind) in by_version {
        let exports = by_kind.into_values().filter(|all| all.len() == 1).flat_map(|all| all[0]);
        let (words, exports) = (vec![name.to_owned()], Vec::from_iter(exports.copied()));
        if !exports.is_empty() {
            let description = format!("The kinds that only one group has in version {name}.");
            push(graph, description, Module { words, exports, ..Module::default() });
        }
    }
}

fn has_several_groups(versions: &[Version]) -> bool {
    let mut groups = versions.iter().filter(|it| !it.is_picked).map(|it| &it.group);
    groups.next().is_some_and(|first| groups.any(|it| it != first))
}

fn push(graph: &mut Graph, description: String, module: Module) -> ModuleId {
    let notes = Notes { description: Some(description), ..Notes::default() };
    graph.modules.push(Module { notes, ..module });
    ModuleId(graph.modules.len() as u32 - 1)
}
