//! Keeps the names of builders, and the locked names that a type can no longer have itself.

use super::{Heir, module_of};
use crate::graph::{ModuleId, NodeId};
use crate::lock::{Entry, Key, Kind, Line};
use crate::name::{Names, has_builder};
use crate::shape::{Model, Schemas, Subject, TypeId};

/// A locked name that a module has for what is declared under another, or elsewhere.
pub(crate) struct Reexport {
    pub(crate) module: ModuleId,
    pub(crate) name: String,
    pub(crate) target: Subject,
    /// Whether it is for the target's builder.
    pub(crate) is_builder: bool,
}

/// What the `type` of a re-export or a builder is today, unless the user has renamed that since.
fn target(names: &Names, model: &Model, line: &Line) -> Option<Subject> {
    let section = &model.lineage.section;
    let position = section.position(line.get(Key::Type)?)?;
    let Heir { subject, is_own } = *names.kept.heirs.get(&position)?;
    let locked_name = section.entries()[position].line.split_path().1;
    let follows_target = line.kind == Kind::Builder || line.split_path().1 == locked_name;
    let is_renamed = is_own && names.of_subject(subject) != Some(locked_name);
    (!(follows_target && is_renamed)).then_some(subject)
}

/// Whether the lock lets a module re-export a root or definition under this name.
pub(in crate::name) fn may_export(
    names: &Names,
    model: &Model,
    module: ModuleId,
    name: &str,
    node: NodeId,
) -> bool {
    if !names.modules[module].scope.is_reserved(name) {
        return true;
    }
    let section = &model.lineage.section;
    let locked = section.position(&names.modules.path(module, name)).and_then(|position| {
        let line = &section.entries()[position].line;
        let real = line.get(Key::Type).filter(|_| line.kind == Kind::Reexport);
        names.kept.heirs.get(&real.map_or(Some(position), |path| section.position(path))?)
    });
    locked.is_some_and(|heir| match heir.subject {
        Subject::Type(id) => model[id].owner == Some(node),
        Subject::Alias(alias) => alias == node,
        Subject::Request(_) | Subject::Responses(..) => false,
    })
}

/// Re-exports each type and request under those of its locked names that it does not have.
pub(in crate::name) fn add_reexports(names: &mut Names, schemas: &Schemas<'_>, model: &Model) {
    for (position, Entry { line, .. }) in model.lineage.section.entries().iter().enumerate() {
        let subject = match (line.kind, names.kept.heirs.get(&position)) {
            (Kind::Reexport, _) => target(names, model, line),
            (_, Some(Heir { subject, is_own: false })) => Some(*subject),
            (_, Some(Heir { is_own: true, .. }) | None) => None,
        };
        if let Some(subject) = subject.filter(|subject| names.of_subject(*subject).is_some()) {
            let module = names.modules.at_path(line.split_path().0, schemas.edition);
            reexport(names, module, line, subject);
        }
    }
}

/// Gives builders their locked names. A builder that has several is re-exported under the others.
pub(in crate::name) fn add_builders(names: &mut Names, schemas: &Schemas<'_>, model: &Model) {
    let entries = model.lineage.section.entries().iter();
    let lines = entries.map(|entry| &entry.line).filter(|line| line.kind == Kind::Builder);
    let lines = lines
        .map(|line| (line, target(names, model, line).and_then(|subject| built(model, subject))));
    let mut lines = Vec::from_iter(lines);
    // The name that says what it builds goes first.
    lines.sort_by_cached_key(|(line, built)| {
        built.is_none_or(|id| {
            !line.split_path().1.starts_with(&format!("{}Builder", names[id].name))
        })
    });
    for (line, built) in lines {
        let (path, name) = line.split_path();
        let Some(id) = built else { continue };
        let subject = Subject::Type(id);
        let own_module =
            names.modules.of_builders(module_of(subject, schemas, model), schemas.edition);
        let module = names.modules.at_path(path, schemas.edition);
        if module == own_module && names[id].builder.is_none() {
            names[id].builder = names.scope(module).take_for_user(name).then(|| name.to_owned());
        } else {
            reexport(names, module, line, subject);
        }
    }
}

/// The struct that a subject is, if that has a builder.
fn built(model: &Model, subject: Subject) -> Option<TypeId> {
    let id = match subject {
        Subject::Type(id) => id,
        Subject::Alias(node) => model.types[&node].generated()?,
        Subject::Request(_) | Subject::Responses(..) => return None,
    };
    Some(model.unaliased(id)).filter(|id| has_builder(model, *id))
}

/// Does nothing if the name is taken, as it is by a usual re-export or by a rename.
fn reexport(names: &mut Names, module: ModuleId, line: &Line, target: Subject) {
    let name = line.split_path().1;
    if names.scope(module).take_for_user(name) {
        let is_builder = line.kind == Kind::Builder;
        names.reexports.push(Reexport { module, name: name.to_owned(), target, is_builder });
    }
}
