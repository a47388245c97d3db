//! Tells the place of each name, for a lock to record.

use foldhash::HashMap;

use super::kept::module_of;
use super::{Names, is_declared, type_name};
use crate::lock::{Entry, Key, Kind, Line, Node};
use crate::shape::{Model, Schemas, Subject, common_words};

/// By path: what a lock says of each module and declaration, apart from what the API shows. The
/// members are the fields or variants, in order, and the kind of a declaration is not yet known.
pub(crate) type Places = HashMap<String, Entry>;

/// The names of each subject and its members.
pub(super) type Spellings = HashMap<Subject, (String, Vec<String>)>;

pub(super) fn spellings(names: &Names, schemas: &Schemas<'_>, model: &Model) -> Spellings {
    let types = model.named().filter(|id| is_declared(schemas, model, *id)).map(Subject::Type);
    let subjects = types
        .chain(names.aliases.keys().copied().map(Subject::Alias))
        .chain((0..names.links.len()).map(Subject::Request))
        .chain(names.responses.keys().map(|(link, side)| Subject::Responses(*link, *side)));
    let spellings = subjects.filter_map(|subject| {
        Some((subject, (names.of_subject(subject)?.to_owned(), names.members_of(subject).to_vec())))
    });
    spellings.collect()
}

/// `generated` has the names from before the renames.
pub(super) fn all(
    names: &Names,
    schemas: &Schemas<'_>,
    model: &Model,
    generated: Spellings,
) -> Places {
    let mut places = Places::default();
    for id in names.modules.ids() {
        let module = &names.modules[id];
        if let Some(parent) = module.parent {
            let path = names.modules.path(parent, &module.name);
            let line = Line::new(&path, Kind::Module).with(Key::At, module.place.as_ref());
            places.insert(path, Entry { line, members: Vec::new() });
        }
    }
    for (subject, (old_name, old_members)) in generated {
        let (Some(name), Some(node)) = (names.of_subject(subject), model.lineage.places(subject))
        else {
            continue;
        };
        let path = names.modules.path(module_of(subject, schemas, model), name);
        let words = node
            .words
            .as_ref()
            .filter(|words| is_named_for(words, subject, &old_name, schemas, model));
        let line = own_line(&path, node)
            .with(Key::Any, words)
            .with(Key::Was, (old_name != name).then_some(&old_name));
        let is_shared = matches!(subject, Subject::Type(id) if model[id].shared_as.is_some());
        let line = line.with(Key::First, node.near.as_ref().filter(|_| is_shared));
        let members = names.members_of(subject).iter().zip(old_members).zip(&node.parts);
        let members = members.map(|((name, old_name), part)| {
            let mut line = Line::new(name, part.kind).with(Key::At, part.place.as_ref());
            part.marks.iter().for_each(|(key, text)| line.set(*key, Some(text.clone())));
            line.with(Key::Was, Some(old_name).filter(|old_name| old_name != name))
        });
        places.insert(path, Entry { line, members: members.collect() });
    }
    places
}

/// Whether the name of a common type says what it is, perhaps in the order that its branches once had.
fn is_named_for(
    words: &str,
    subject: Subject,
    name: &str,
    schemas: &Schemas<'_>,
    model: &Model,
) -> bool {
    let Subject::Type(id) = subject else { return false };
    let locked = model.lineage.heritage(subject).map(|heritage| &heritage.entry.line);
    locked.is_some_and(|line| line.generated_name() == name && line.get(Key::Any) == Some(words))
        || common_words(&model[id].shape, schemas).is_some_and(|words| type_name(&words) == name)
}

fn own_line(path: &str, node: &Node) -> Line {
    Line::new(path, Kind::Alias)
        .with(Key::At, node.anchor.as_ref().map(|anchor| &anchor.place))
        .with(Key::Id, node.id())
        .with(Key::Near, node.near.as_ref())
        .with(Key::Nth, node.nth.as_ref())
}
