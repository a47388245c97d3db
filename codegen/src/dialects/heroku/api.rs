//! The API that the inputs make up: a module for each resource, and a root type over them.

use std::collections::BTreeMap;

use schemacast_runtime::Kinds;

use super::{conventions, links, notes};
use crate::graph::{Keyword, Module, ModuleId, NodeId, Place, Properties};
use crate::lower::Lowering;
use crate::resolve::Location;

pub(super) struct Api {
    pub(super) top: TopRoot,
    /// In the order of the files, or of the combined root's definitions.
    pub(super) resources: Vec<Resource>,
    pub(super) by_name: BTreeMap<String, Location>,
    /// The file that has the API's title, description and links.
    pub(super) meta: Option<Location>,
}

pub(super) struct Resource {
    pub(super) name: String,
    pub(super) at: Location,
}

/// What the root type of the top module is.
#[derive(Clone, Copy)]
pub(super) enum TopRoot {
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
        if let TopRoot::Written(at) = self.top {
            lowering.modules.assign(at, ModuleId::TOP);
        }
        for Resource { name, at } in &self.resources {
            lowering.modules.assign(*at, ModuleId(lowering.graph.modules.len() as u32));
            let words = vec![name.clone()];
            let exports_root = !matches!(self.top, TopRoot::Resource);
            let notes = notes(lowering.resolver.tree(at.document).at(at.value));
            lowering.graph.modules.push(Module { words, exports_root, notes, ..Module::default() });
        }
    }

    /// Makes the nodes of the roots, and the links.
    pub(super) fn lower(&self, lowering: &mut Lowering) {
        let mut resources = Vec::new();
        for Resource { name, at } in &self.resources {
            let node = lowering.detached_node(*at, Place::Definition(name.clone()));
            let module = lowering.graph[node].module;
            lowering.graph.modules[module.0 as usize].root = Some(node);
            resources.push((name.clone(), node));
        }
        let top = self.top_schema();
        let top_notes = top.map(|at| notes(lowering.resolver.tree(at.document).at(at.value)));
        lowering.graph.modules[0].notes = top_notes.unwrap_or_default();
        if let (TopRoot::Combined | TopRoot::Resource, [(name, first), ..]) =
            (self.top, &resources[..])
        {
            let root = match self.top {
                TopRoot::Resource => lowering.implied_node(
                    *first,
                    Place::Root(name.clone()),
                    vec![Keyword::Ref(*first)],
                ),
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
                conventions::check(&mut lowering.resolver, at);
            }
        }
        for Resource { at, .. } in &self.resources {
            links::lower(lowering, *at);
            conventions::check(&mut lowering.resolver, *at);
        }
    }

    /// The schemas whose links are read.
    pub(super) fn link_owners(&self) -> impl Iterator<Item = Location> {
        self.top_schema().into_iter().chain(self.resources.iter().map(|resource| resource.at))
    }

    /// What has the notes and the links of the top module.
    fn top_schema(&self) -> Option<Location> {
        match self.top {
            TopRoot::Written(at) => Some(at),
            TopRoot::Combined | TopRoot::Resource => self.meta,
        }
    }

    /// The root that a combined file of these resources would have.
    fn combine(
        &self,
        lowering: &mut Lowering,
        first: NodeId,
        mut named: Vec<(String, NodeId)>,
    ) -> NodeId {
        let root = lowering.implied_node(first, Place::Root("schema".to_owned()), Vec::new());
        lowering.graph[root].module = ModuleId::TOP;
        lowering.graph[root].notes = lowering.graph.modules[0].notes.clone().into();
        if let Some(meta) = self.meta {
            lowering.graph[root].origin = lowering.resolver.tree(meta.document).root().origin();
        }
        for (name, node) in &mut named {
            *node = lowering.implied_node(
                root,
                Place::Property(name.clone()),
                vec![Keyword::Ref(*node)],
            );
        }
        let properties =
            Keyword::Properties(Box::new(Properties { named, ..Properties::default() }));
        lowering.graph[root].keywords = vec![Keyword::Type(Kinds::OBJECT), properties];
        root
    }
}
