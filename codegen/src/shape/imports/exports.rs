//! What one run of the generator has declared, as the runs that import from it need to know.

use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::diagnostic::{FileId, Origin};
use crate::graph::{Keyword, NodeId};
use crate::shape::{Model, Schemas, TypeId};

/// A file, and a JSON Pointer in it.
pub(super) type Location = (FileId, Arc<str>);

/// A type or alias as its own side declares it.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Declared {
    /// Tells the side from all others.
    pub(crate) side: Rc<str>,
    /// The modules that lead to it from the side's top module.
    pub(crate) modules: Vec<String>,
    pub(crate) name: String,
    /// A struct's fields and then its maps, or an enum's constants and then its other variants.
    pub(crate) members: Vec<String>,
    /// Whether another crate can write out a value of it, which `#[non_exhaustive]` can forbid.
    pub(crate) has_literals: bool,
    /// Whether its names are only what our own options would give, since its side has no project.
    pub(crate) is_assumed: bool,
}

#[derive(Debug)]
pub(crate) struct Exports {
    /// Words for the side in messages.
    pub(super) title: String,
    pub(super) model: Model,
    /// Each type of its own that is no alias.
    declared: HashMap<TypeId, Rc<Declared>>,
    /// Its own types, aliases included, by where their schemas are.
    pub(super) types_at: HashMap<Location, Vec<TypeId>>,
    /// Those that stand for one schema as it is written.
    pub(super) plain_types: HashSet<TypeId>,
    /// The roots and definitions that have a type.
    pub(super) generated: HashSet<Location>,
    /// Those that its option `only` has not selected.
    pub(super) unselected: HashSet<Location>,
    /// The keywords of each schema.
    pub(super) keywords: Vec<Vec<Keyword>>,
    /// The source of each pattern.
    pub(super) patterns: Vec<String>,
}

impl Exports {
    pub(crate) fn new(
        title: String,
        schemas: &Schemas<'_>,
        model: Model,
        declared: HashMap<TypeId, Rc<Declared>>,
    ) -> Self {
        let location_of = |node: &NodeId| location(&schemas[*node].origin);
        let written = written_nodes(schemas);
        let mut types_at: HashMap<_, Vec<_>> = HashMap::default();
        for id in model.named().filter(|id| model[*id].shared_as.is_none()) {
            types_at.entry(location_of(&model[id].primary)).or_default().push(id);
        }
        let unselected = schemas.graph.unselected.iter().flat_map(|left_out| &left_out.schemas);
        Self {
            title,
            declared,
            types_at,
            plain_types: model.named().filter(|id| is_plain(&model, &written, *id)).collect(),
            generated: model.types.keys().map(location_of).collect(),
            unselected: unselected.map(location_of).collect(),
            keywords: schemas.ids().map(|node| schemas[node].keywords.clone()).collect(),
            patterns: schemas.graph.patterns.iter().map(|one| one.source().to_owned()).collect(),
            model,
        }
    }

    /// Where one of its types is declared, which may be on a third side.
    pub(super) fn declaration(&self, id: TypeId) -> Option<&Rc<Declared>> {
        let id = self.model.unaliased(id);
        self.declared.get(&id).or_else(|| Some(&self.model.imported.get(&id)?.declared))
    }
}

fn location(origin: &Origin) -> Location {
    (origin.file, Arc::clone(&origin.pointer))
}

/// The schemas that are written in a file. Those that a dialect implies come later, with the same origin.
pub(super) fn written_nodes(schemas: &Schemas<'_>) -> HashSet<NodeId> {
    let mut seen = HashSet::default();
    schemas.graph.ids().filter(|node| seen.insert(location(&schemas[*node].origin))).collect()
}

/// Whether a type stands for one of the `written` schemas, with nothing added.
pub(super) fn is_plain(model: &Model, written: &HashSet<NodeId>, id: TypeId) -> bool {
    !model[id].is_merged && written.contains(&model[id].primary)
}
