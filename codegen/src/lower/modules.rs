//! Gives documents their modules.

use std::path::{Component, Path};

use foldhash::HashMap;

use super::Inputs;
use crate::graph::{Graph, Module, ModuleId};
use crate::resolve::{DocumentId, Location, Resolver};

pub(crate) struct Modules {
    /// `None` if everything is in the top module.
    by_document: Option<HashMap<DocumentId, ModuleId>>,
    /// Schemas that a dialect has put in a module, with all inside them.
    by_schema: HashMap<Location, ModuleId>,
    /// The folder that holds all inputs. Names above it depend on the machine.
    common_folder: Vec<String>,
    /// Whether no module may be added any more.
    is_closed: bool,
}

impl Modules {
    pub(crate) fn new(inputs: &Inputs, resolver: &Resolver, graph: &mut Graph) -> Self {
        graph.modules.push(Module::default());
        let folders = inputs.documents.iter().map(|input| folders(resolver, input.document));
        // A folder that the user names is the top module, even if its files all lie deeper.
        let is_nested = resolver.options.edition().has_nested_modules();
        let named = resolver.options.schemas.iter().filter(|path| is_nested && path.is_dir());
        let named = named.map(|path| names(&resolver.sources.canonical(path)).collect());
        let common_folder = folders.chain(named).reduce(|mut common_folder, other| {
            common_folder.truncate(common_prefix_len(&common_folder, &other));
            common_folder
        });
        let by_document = inputs.has_modules.then(HashMap::default);
        Self {
            by_document,
            by_schema: HashMap::default(),
            common_folder: common_folder.unwrap_or_default(),
            is_closed: false,
        }
    }

    /// From now on, a document that has no module is in the top one. A new module could take the
    /// name of another.
    pub(super) fn close(&mut self) {
        self.is_closed = true;
    }

    /// Puts a schema that has no node yet, and all inside it, in a module.
    pub(crate) fn assign(&mut self, at: Location, module: ModuleId) {
        self.by_schema.insert(at, module);
    }

    /// The module of a schema. That of a document is added when it is first needed.
    pub(crate) fn of(&mut self, at: Location, resolver: &Resolver, graph: &mut Graph) -> ModuleId {
        let id = at.document;
        let around = resolver[id].tree.at(at.value).ancestors();
        let mut around = around.take_while(|_| !self.by_schema.is_empty());
        if let Some(module) = around.find_map(|it| self.by_schema.get(&at.with(it.id()))) {
            return *module;
        }
        let Some(by_document) = &mut self.by_document else { return ModuleId::TOP };
        *by_document.entry(id).or_insert_with(|| {
            if self.is_closed {
                return ModuleId::TOP;
            }
            let mut words = folders(resolver, id);
            let shared = common_prefix_len(&self.common_folder, &words);
            words.drain(..shared);
            let mut stem = resolver[id].stem();
            if resolver.options.edition().has_nested_modules() {
                // The way to a file outside the inputs' folder depends on the machine.
                if shared < self.common_folder.len() {
                    words.drain(..words.len().saturating_sub(1));
                }
                stem.truncate(stem.strip_suffix(".schema").unwrap_or(&stem).len());
            }
            words.push(stem);
            graph.modules.push(Module { words, ..Module::default() });
            ModuleId(graph.modules.len() as u32 - 1)
        })
    }
}

/// The names of the folders that lead to a document.
fn folders(resolver: &Resolver, document: DocumentId) -> Vec<String> {
    let document = &resolver[document];
    let folder = Path::new(".").join(document.name.parent().unwrap_or(Path::new("")));
    let folder = if document.is_builtin { folder } else { resolver.sources.canonical(&folder) };
    names(&folder).skip(document.is_builtin.into()).collect()
}

fn names(path: &Path) -> impl Iterator<Item = String> {
    path.components().filter_map(|component| match component {
        Component::Normal(name) => Some(name.to_string_lossy().into_owned()),
        _ => None,
    })
}

fn common_prefix_len(left: &[String], right: &[String]) -> usize {
    left.iter().zip(right).take_while(|(left, right)| left == right).count()
}
