//! Gives back the names that a lock has, and keeps them from newcomers.

mod members;
mod methods;
mod reexports;

use foldhash::HashMap;

pub(super) use self::members::members;
pub(crate) use self::methods::Methods;
pub(crate) use self::reexports::Reexport;
pub(super) use self::reexports::{add_builders, add_reexports, may_export};
use super::outline::own_name;
use super::{Names, is_declared};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::{ModuleId, NodeId, Place};
use crate::lock::{Entry, Line};
use crate::shape::{Model, Schemas, Subject};

/// What the entries of a lock stand for today.
#[derive(Default)]
pub(super) struct Kept {
    /// By the entry's position.
    heirs: HashMap<usize, Heir>,
    /// The locked names of subjects, before any rename.
    pub(super) names: HashMap<Subject, String>,
}

#[derive(Clone, Copy)]
struct Heir {
    subject: Subject,
    /// Whether the name is the subject's own. Otherwise it has another, or is in another module.
    is_own: bool,
}

/// Names the types that the lock has. `given_root` is the root that the user has named, and its name.
pub(super) fn types(
    names: &mut Names,
    schemas: &Schemas<'_>,
    model: &Model,
    given_root: Option<(NodeId, &str)>,
    problems: &mut Problems,
) {
    let section = &model.lineage.section;
    if section.entries().is_empty() {
        return;
    }
    names.modules.keep(section);
    let modules = names.modules.by_path();

    for (position, subject) in heirs(schemas, model) {
        let line = &section.entries()[position].line;
        let name = line.generated_name();
        let module = module_of(subject, schemas, model);
        if contradicts(&section.entries()[position], subject, model) {
            if !model.lineage.is_at_own_place(position) {
                continue;
            }
            problems.warn(other_members(line));
        }
        let owner = owner_of(subject, schemas, model);
        if given_root.is_some_and(|(root, _)| owner == Some(root))
            && model.lineage.is_at_own_place(position)
        {
            names.kept.heirs.insert(position, Heir { subject, is_own: true });
            continue;
        }
        // A definition that is new at a locked place has the name that its author gave it.
        let suits = model.lineage.is_at_own_place(position)
            || owner.is_none_or(|node| own_name(&schemas[node], schemas.edition) == name);
        let is_given =
            module == ModuleId::TOP && given_root.is_some_and(|(_, given)| given == name);
        let is_own = suits
            && !is_given
            && modules.get(line.split_path().0) == Some(&module)
            && !names.kept.names.contains_key(&subject)
            && names.scope(module).take_for_user(name);
        names.kept.heirs.insert(position, Heir { subject, is_own });
        if is_own {
            names.kept.names.insert(subject, name.to_owned());
            match subject {
                Subject::Type(id) => name.clone_into(&mut names[id].name),
                Subject::Alias(node) => _ = names.aliases.insert(node, name.to_owned()),
                Subject::Request(_) | Subject::Responses(..) => {}
            }
        }
    }
}

/// Whether a subject is a type with locked members of its own, which are not as the entry has them.
fn contradicts(entry: &Entry, subject: Subject, model: &Model) -> bool {
    let real = match subject {
        Subject::Alias(node) => model.types[&node].non_null().generated().map(Subject::Type),
        Subject::Type(_) | Subject::Request(_) | Subject::Responses(..) => Some(subject),
    };
    let heritage = real.and_then(|real| model.lineage.heritage(real));
    heritage
        .is_some_and(|own| own.entry.line.name != entry.line.name && entry.contradicts(own.entry))
}

fn other_members(line: &Line) -> Problem {
    let message = format!(
        "{} is now an alias of a type whose members or arguments mean something else",
        quoted(&line.name)
    );
    Problem::general(message).help("`schemacast lock` shows what changes").always_shown()
}

/// The position of each entry that has an heir, with that heir. The best claims come first.
fn heirs(schemas: &Schemas<'_>, model: &Model) -> Vec<(usize, Subject)> {
    let real = |subject| match subject {
        Subject::Type(id) => Subject::Type(model.unaliased(id)),
        Subject::Alias(_) | Subject::Request(_) | Subject::Responses(..) => subject,
    };
    let declared = |subject| match subject {
        Subject::Type(id) if !is_declared(schemas, model, id) => real(subject),
        _ => subject,
    };
    let mut heirs = Vec::new();
    for (position, Entry { line, .. }) in model.lineage.section.entries().iter().enumerate() {
        if let Some((subject, is_behind_alias)) = model.lineage.heir(position, declared) {
            let rank = (!model.lineage.is_at_own_place(position), is_behind_alias, line.is_removed);
            heirs.push((rank, position, if is_behind_alias { real(subject) } else { subject }));
        }
    }
    heirs.sort_unstable();
    heirs.into_iter().map(|(_, position, subject)| (position, subject)).collect()
}

pub(crate) fn module_of(subject: Subject, schemas: &Schemas<'_>, model: &Model) -> ModuleId {
    match subject {
        Subject::Type(id) => model[id].module,
        Subject::Alias(node) => schemas[node].module,
        Subject::Request(link) | Subject::Responses(link, _) => schemas.graph.links[link].module,
    }
}

/// The root or definition that a subject is named after.
fn owner_of(subject: Subject, schemas: &Schemas<'_>, model: &Model) -> Option<NodeId> {
    let owner = match subject {
        Subject::Type(id) => model[id].owner,
        Subject::Alias(node) => Some(node),
        Subject::Request(_) | Subject::Responses(..) => None,
    };
    owner.filter(|node| !matches!(schemas[*node].place, Place::Inline(_)))
}
