//! Heroku-style resource schemata: an API whose resources have attributes and links.
//!
//! This module finds the resources among the inputs and gives each its module. Their schemas are
//! draft-04, with the differences in `keywords::heroku` and `library::schemata`.

mod conventions;
mod gather;
mod links;

use schemacast_runtime::Kinds;

use super::library::Location;
use super::lowering::Lowering;
use crate::graph::{Keyword, Module, ModuleId, NodeId, Notes, Place, Properties};
use crate::load::Json;

pub(super) struct Api {
    top: Top,
    /// In the order of the files, or of the combined root's definitions.
    resources: Vec<Resource>,
    /// The file that has the API's title, description and links.
    meta: Option<Location>,
}

struct Resource {
    name: String,
    at: Location,
}

/// What the root type of the top module is.
#[derive(Clone, Copy)]
enum Top {
    /// The root of a combined file, or of a hyper-schema that is not split into resources.
    Written(Location),
    /// An object with a property for each resource, as in a combined file.
    Combined,
    /// The only resource.
    Resource,
}

impl Api {
    /// Makes the modules. This comes before any node is made.
    pub(super) fn add_modules(&self, lowering: &mut Lowering) {
        if let Top::Written(at) = self.top {
            lowering.modules.assign(at, ModuleId::TOP);
        }
        for Resource { name, at } in &self.resources {
            lowering.modules.assign(*at, ModuleId(lowering.graph.modules.len() as u32));
            let words = vec![name.clone()];
            let exports_root = !matches!(self.top, Top::Resource);
            let notes = notes(lowering.library.tree(at.document).at(at.value));
            lowering.graph.modules.push(Module { words, root: None, exports_root, notes });
        }
    }

    /// Makes the nodes of the roots, and the links.
    pub(super) fn lower(&self, lowering: &mut Lowering) {
        let mut resources = Vec::new();
        for Resource { name, at } in &self.resources {
            let node = lowering.standalone(*at, Place::Definition(name.clone()));
            let module = lowering.graph[node].module;
            lowering.graph.modules[module.0 as usize].root = Some(node);
            resources.push((name.clone(), node));
        }
        let top = match self.top {
            Top::Written(at) => Some(at),
            _ => self.meta,
        };
        let top_notes = top.map(|at| notes(lowering.library.tree(at.document).at(at.value)));
        lowering.graph.modules[0].notes = top_notes.unwrap_or_default();
        if let (Top::Combined | Top::Resource, [(name, first), ..]) = (self.top, &resources[..]) {
            let root = match self.top {
                Top::Resource => {
                    lowering.make(*first, Place::Root(name.clone()), vec![Keyword::Ref(*first)])
                }
                _ => self.combine(lowering, *first, resources),
            };
            lowering.graph[root].module = ModuleId::TOP;
            lowering.graph[root].parent = None;
            lowering.graph.modules[0].root = Some(root);
        }

        let root = lowering.graph.modules[0].root;
        if let Some((at, root)) = top.zip(root) {
            let is_resource = self.resources.is_empty();
            links::lower_top(lowering, at, root, is_resource);
            if is_resource {
                conventions::check(&mut lowering.library, at);
            }
        }
        for Resource { at, .. } in &self.resources {
            links::lower(lowering, *at);
            conventions::check(&mut lowering.library, *at);
        }
    }

    /// The root that a combined file of these resources would have.
    fn combine(
        &self,
        lowering: &mut Lowering,
        first: NodeId,
        mut named: Vec<(String, NodeId)>,
    ) -> NodeId {
        let root = lowering.make(first, Place::Root("schema".to_owned()), Vec::new());
        lowering.graph[root].module = ModuleId::TOP;
        lowering.graph[root].notes = lowering.graph.modules[0].notes.clone().into();
        if let Some(meta) = self.meta {
            lowering.graph[root].origin = lowering.library.tree(meta.document).root().origin();
        }
        for (name, node) in &mut named {
            *node = lowering.make(root, Place::Property(name.clone()), vec![Keyword::Ref(*node)]);
        }
        let properties =
            Keyword::Properties(Box::new(Properties { named, ..Properties::default() }));
        lowering.graph[root].keywords = vec![Keyword::Type(Kinds::OBJECT), properties];
        root
    }
}

/// What a resource, a link or a meta file says about itself.
fn notes(object: Json) -> Notes {
    let text = |name| object.get(name).and_then(Json::as_str).map(str::to_owned);
    Notes {
        title: text("title"),
        description: text("description"),
        deprecated: object.get("deprecated").and_then(Json::as_bool) == Some(true),
        remarks: remarks(object).collect(),
        ..Notes::default()
    }
}

/// Sentences about the keys that tell how far something can be relied on.
pub(super) fn remarks(object: Json) -> impl Iterator<Item = String> {
    let keys = [
        ("stability", "Stability:"),
        ("deprecated_at", "Deprecated since"),
        ("deactivate_on", "To be turned off on"),
    ];
    keys.into_iter()
        .filter_map(move |(key, lead)| Some(format!("{lead} {}.", object.get(key)?.as_str()?)))
}
