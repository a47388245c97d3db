//! Names what only the [additions](crate::graph::http::Addition) of links need, after all else.

use super::Namer;
use crate::graph::ModuleId;
use crate::options::Options;

impl Namer<'_, '_> {
    /// Takes the names that the other types may yet be given: by a rename, or as roots
    /// that are re-exported. It gives those that were free.
    pub(super) fn withhold_later_names(&mut self, options: &Options) -> Vec<(ModuleId, String)> {
        let (model, graph) = (self.model, self.schemas.graph);
        let mut wanted = Vec::new();
        let added_types = model.named().filter(|id| model[*id].is_added);
        let added_aliases = model.aliases.iter().filter(|node| model.is_added_schema(**node));
        let added_links = graph.links.iter().filter(|link| link.is_added());
        let mut modules = Vec::from_iter(added_types.map(|id| model[id].module));
        modules.extend(added_aliases.map(|node| self.schemas[*node].module));
        modules.extend(added_links.map(|link| link.module));
        modules.sort_unstable();
        modules.dedup();
        for (_, name) in &options.renames {
            wanted.extend(modules.iter().map(|module| (*module, name.clone())));
        }
        for (id, module) in (0..).map(ModuleId).zip(&graph.modules) {
            let root = module.root.filter(|root| !model.is_added_schema(*root));
            let name = root.and_then(|root| self.names.of_node(model, root));
            wanted.extend(self.names.modules[id].parent.zip(name.map(str::to_owned)));
        }
        wanted.retain(|(module, name)| self.names.scope(*module).take(name));
        wanted
    }
}
