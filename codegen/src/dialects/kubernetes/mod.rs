//! Kubernetes' CustomResourceDefinitions (CRDs).
//!
//! [`gather`] takes the [`manifests`] out of the inputs, and reads the versions of each [`crd`].
//! Those get [`modules`], and their schemas are draft-04 with the differences in [`keywords`],
//! [`formats`], [`defaults`], [`values`] and [`yaml`]. [`resources`] then adds what every resource
//! has, such as its [`metadata`]. [`names`] finds words for the nested types, and [`kube`] adds what
//! the option of that name needs.

mod crd;
mod defaults;
mod formats;
mod gather;
mod keywords;
mod kube;
mod manifests;
mod metadata;
mod modules;
mod names;
mod resources;
mod values;
mod yaml;

use std::cell::RefCell;

use self::crd::Version;
use crate::graph::{ModuleId, NodeId};
use crate::load::Json;
use crate::lower::{Arguments, Dialect, Inputs, Lowering};
use crate::resolve::{Detection, DocumentId, Draft, Location, Resolver, Rules, Syntax};

#[derive(Default)]
pub(super) struct Kubernetes {
    /// The versions of the inputs' CRDs.
    versions: RefCell<Vec<Version>>,
    /// The module of each of `versions`.
    modules: RefCell<Vec<ModuleId>>,
    marked: RefCell<keywords::Marked>,
}

impl Syntax for Kubernetes {
    fn recognise(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        referrer: Option<Rules>,
        _picked: &[Json],
    ) -> Option<Rules> {
        let tree = resolver.tree(document);
        let is_read = resolver.options.edition().reads_resource_definitions();
        let names_no_dialect = ["$schema", "openapi", "swagger"].map(|it| tree.root().get(it));
        let is_free = names_no_dialect.iter().all(Option::is_none);
        let rules = if is_read && manifests::has_objects(tree.root()) {
            Rules::new::<Self>(Draft::V4, Detection::Declared)
        } else {
            referrer.or(resolver.chosen).filter(|rules| rules.is::<Self>() && is_free)?
        };
        resolver.respell(document, &yaml::INTEGERS);
        Some(rules)
    }

    fn takes_several_documents(&self, root: Json) -> bool {
        manifests::has_objects(root)
    }
}

impl Dialect for Kubernetes {
    fn gather(&self, resolver: &mut Resolver, arguments: &mut Arguments) {
        self.versions.replace(gather::versions(resolver, arguments));
        kube::check_input(resolver, &self.versions.borrow());
    }

    fn add_modules(&self, lowering: &mut Lowering) {
        self.modules.replace(modules::add(lowering, &self.versions.borrow()));
    }

    fn add_operations(&self, lowering: &mut Lowering, _inputs: &Inputs) {
        for schema in self.versions.borrow().iter().filter_map(|it| it.schema) {
            lowering.node(schema);
        }
    }

    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        keywords::read_schema(lowering, node, at, &mut self.marked.borrow_mut());
    }

    fn finish(&self, lowering: &mut Lowering) {
        let (versions, modules) = (self.versions.take(), self.modules.take());
        let kinds = resources::add(lowering, &versions, &modules, &self.marked.take());
        modules::export(&mut lowering.graph, &versions, &kinds);
    }
}
