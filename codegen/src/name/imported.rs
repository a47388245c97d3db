//! The names of imported types, which the other side has chosen.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::select::check_name;
use super::{Names, called, type_name};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::ModuleId;
use crate::options::Options;
use crate::shape::{Model, Schemas, Shape, TypeId};

/// The private module that names each imported type once. The other modules reach them through it.
pub(crate) struct ImportModule {
    pub(crate) id: ModuleId,
    /// The name of each type on the other side. [`Names`] has its name in this module.
    pub(crate) names_there: BTreeMap<TypeId, String>,
}

/// Gives the imported types and their members the names that they have on the other side.
pub(super) fn copy_names(names: &mut Names, model: &Model) {
    for (id, imported) in &model.imported {
        names[*id].name.clone_from(&imported.declared.name);
        names[*id].members.clone_from(&imported.declared.members);
    }
}

/// Applies the renames that pick nothing but imported types, and gives the options without them.
pub(super) fn rename<'o>(
    names: &mut Names,
    schemas: &Schemas<'_>,
    model: &Model,
    options: &'o Options,
    problems: &mut Problems,
) -> Cow<'o, Options> {
    if model.imported.is_empty() {
        return Cow::Borrowed(options);
    }
    let mut others = options.clone();
    let mut changes = Vec::new();
    others.renames.retain(|(selector, name)| {
        let picked = picked(names, schemas, model, selector);
        changes.extend(picked.iter().map(|target| (*target, selector.clone(), name.clone())));
        picked.is_empty()
    });
    for ((id, member), selector, name) in changes {
        let is_struct = matches!(model[id].shape, Shape::Struct(_) | Shape::Tuple(_));
        let named = &mut names[id];
        let old = member.map_or(&mut named.name, |position| &mut named.members[position]);
        if let Err(problem) = check_name(&name, is_struct && member.is_some()) {
            problems.error(problem);
        } else if model.imported[&id].declared.is_assumed {
            *old = name;
        } else if *old != name {
            let message = format!("{} is imported, so it cannot be renamed", quoted(&selector));
            let help = "rename it in the project file of the module that generates it";
            problems.error(Problem::in_argument(&selector, message).help(help));
        }
    }
    Cow::Owned(others)
}

/// The imported types, or their members, that a selector picks if it picks nothing of ours.
fn picked(
    names: &Names,
    schemas: &Schemas<'_>,
    model: &Model,
    selector: &str,
) -> Vec<(TypeId, Option<usize>)> {
    let imported = model.imported.keys().copied();
    if let Some(pointer) = schemas.graph.files.pointer(selector) {
        let is_at = |node| pointer.picks(&schemas[node].origin);
        let own_types = model.named().map(|id| model[id].owner.unwrap_or(model[id].primary));
        let is_ours = own_types.chain(names.aliases.keys().copied()).any(is_at)
            || schemas.graph.links.iter().any(|link| pointer.picks(&link.origin));
        let found = imported.filter(|id| !is_ours && is_at(model[*id].primary));
        return found.take(1).map(|id| (id, None)).collect();
    }
    let (path, member) =
        selector.split_once('.').map_or((selector, None), |(ty, member)| (ty, Some(member)));
    // An alias has no members, and is often called what it stands for.
    let mut own = called(path, schemas, model, names).into_iter();
    if own.any(|target| member.is_none() || !matches!(target, super::Target::Alias(_))) {
        return Vec::new();
    }
    let segments = Vec::from_iter(path.split("::").map(str::to_owned));
    let found = imported.filter(|id| {
        let whole = [&model.imported[id].module_path[..], std::slice::from_ref(&names[*id].name)];
        whole.concat().ends_with(&segments)
    });
    let Some(member) = member else { return found.map(|id| (id, None)).collect() };
    let position = |id: TypeId| {
        let by_name = names[id].members.iter().position(|name| name == member);
        let Shape::Struct(object) = &model[id].shape else { return by_name };
        by_name.or_else(|| object.fields.iter().position(|field| field.key == member))
    };
    found.filter_map(|id| Some((id, Some(position(id)?)))).collect()
}

/// Adds the module for imported types, if there are any, and gives each a name of its own there.
pub(super) fn add_module(names: &mut Names, model: &Model) {
    if model.imported.is_empty() {
        return;
    }
    let module = names.modules.for_imports();
    let mut names_there = BTreeMap::new();
    for (id, imported) in &model.imported {
        let name = std::mem::take(&mut names[*id].name);
        let outer = imported.module_path.last().map(|outer| type_name(outer) + &name);
        names[*id].name = names.scope(module).claim([name.clone()].into_iter().chain(outer));
        names_there.insert(*id, name);
    }
    names.imports = Some(ImportModule { id: module, names_there });
}
