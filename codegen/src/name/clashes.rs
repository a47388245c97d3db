//! Warns of names that were spelled alike, so that each depends on the other's being there.

use super::Names;
use crate::diagnostic::{Origin, Problem, Problems, quoted};
use crate::shape::{Model, Subject};

/// Two things that asked for one name. The first got it.
pub(super) struct Clash {
    pub(super) origin: Origin,
    pub(super) rivals: [Rival; 2],
}

pub(super) struct Rival {
    pub(super) subject: Subject,
    /// Its position, if it is a member of the subject.
    pub(super) member: Option<usize>,
    /// As the schema spells it.
    pub(super) text: String,
    /// The name that it got, before any rename.
    pub(super) name: String,
}

/// Leaves out the clashes that a lock or a rename has settled.
pub(super) fn warn(names: &Names, model: &Model, problems: &mut Problems) {
    let is_settled = |rival: &Rival| match rival.member {
        Some(position) => {
            let heritage = model.lineage.heritage(rival.subject);
            heritage.is_some_and(|heritage| heritage.member(position).is_some())
                || names.members_of(rival.subject)[position] != rival.name
        }
        None => {
            names.kept.names.contains_key(&rival.subject)
                || names.of_subject(rival.subject) != Some(&rival.name)
        }
    };
    for Clash { origin, rivals: [first, second] } in &names.clashes {
        if !is_settled(first) && !is_settled(second) {
            let message = format!(
                "the names {} and {} depend on each other: {} and {} ask for the same one, so \
                 adding, removing or moving either can change what a name means",
                quoted(&first.name),
                quoted(&second.name),
                quoted(&first.text),
                quoted(&second.text),
            );
            let help = "keep them with `schemacast lock` in a project, or rename one";
            problems.warn(Problem::at(origin, message).help(help));
        }
    }
}
