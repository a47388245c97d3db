//! Swagger 2.0 and OpenAPI 3 descriptions, read as their authors mean them.
//!
//! [`detect`] recognises a description, and [`files`] and [`references`] join its parts. Its schemas
//! are those of a draft, with the differences in [`keywords`] and [`slips`]. [`nullable`],
//! [`discriminator`] and [`closed`] parts become plain keywords once all schemas are read. [`operations`]
//! reads the paths, and [`input_types`] parts what requests send from what responses hold.

mod closed;
mod detect;
mod discriminator;
mod examples;
mod files;
mod input_types;
mod keywords;
mod nullable;
mod operations;
mod properties;
mod references;
mod slips;
mod version;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use self::discriminator::{Children, Discriminator};
use self::version::Version;
use crate::diagnostic::Origin;
use crate::graph::NodeId;
use crate::load::Json;
use crate::lower::{Arguments, Dialect, Inputs, Lowering};
use crate::resolve::{DocumentId, Location, Resolver, ResourceId, Rules, Syntax, Unresolved};

#[derive(Default)]
pub(super) struct OpenApi {
    /// For each file that has been referred to, the description through which it was first reached.
    files: RefCell<BTreeMap<DocumentId, DocumentId>>,
    children: RefCell<Children>,
    found: RefCell<Found>,
    contracts: RefCell<operations::Contracts>,
    visited: RefCell<Vec<operations::Visited>>,
}

/// What is noted while reading, for the steps that take a view of several schemas.
#[derive(Clone, Default)]
struct Found {
    inputs: HashSet<DocumentId>,
    /// The descriptions among them that are wanted with all their schemas.
    whole: HashSet<DocumentId>,
    /// The name of each schema that has one.
    names: HashMap<NodeId, String>,
    /// Those of them that are in a table and have a `$ref`.
    entries: Vec<NodeId>,
    /// For those of them in the parts of a description, the name of their file or folder.
    homes: BTreeMap<NodeId, String>,
    /// The value of the tag that a schema claims for itself, in a vendor's extension.
    claimed_tags: HashMap<NodeId, String>,
    nullable: BTreeSet<NodeId>,
    discriminators: BTreeMap<NodeId, Discriminator>,
}

impl Syntax for OpenApi {
    fn recognise(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        referrer: Option<Rules>,
        _picked: &[Json],
    ) -> Option<Rules> {
        detect::rules(resolver, document, referrer)
    }

    fn embedded_rules(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        declared: Json,
    ) -> Option<Rules> {
        let around = resolver.rules_at(document.root());
        detect::embedded_rules(resolver, document, declared, around)
    }

    fn own_uri<'a>(&self, root: Json<'a>) -> Option<&'a str> {
        references::own_uri(root)
    }

    fn schema_tables<'a>(&self, root: Json<'a>) -> Option<Vec<Json<'a>>> {
        detect::tables(root)
    }

    fn may_lack_schemas(&self, root: Json) -> bool {
        Version::stated(root).is_some()
    }

    fn knows(&self, rules: Rules, name: &str) -> bool {
        keywords::knows(rules, name)
    }

    fn resolve_reference(
        &self,
        resolver: &mut Resolver,
        from: ResourceId,
        reference: &str,
        at: &Origin,
    ) -> Option<Result<Location, Unresolved>> {
        self.resolve(resolver, from, reference, at)
    }
}

impl Dialect for OpenApi {
    fn gather(&self, resolver: &mut Resolver, arguments: &mut Arguments) {
        files::gather(self, resolver, arguments);
    }

    fn choose_definitions(&self, resolver: &mut Resolver, inputs: &mut Inputs) {
        self.found.borrow_mut().inputs.extend(inputs.documents.iter().map(|it| it.document));
        files::choose_definitions(self, resolver, inputs);
    }

    fn add_modules(&self, lowering: &mut Lowering) {
        files::add_modules(self, lowering);
    }

    fn add_operations(&self, lowering: &mut Lowering, inputs: &Inputs) {
        let mut caches = BTreeMap::new();
        for input in &inputs.documents {
            if let Some(version) =
                detect::description_version(&mut lowering.resolver, input.document)
            {
                operations::add_operations(
                    lowering,
                    input,
                    version,
                    caches.entry(version).or_default(),
                    &mut self.contracts.borrow_mut(),
                );
            }
        }
    }

    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        keywords::read_schema(self, lowering, node, at);
    }

    fn finish(&self, lowering: &mut Lowering) {
        let unfinished = self.found.take();
        let mut found = unfinished.clone();
        files::name_by_entries(&mut lowering.graph, &mut found);
        files::qualify_clashes(&mut lowering.graph, &found);
        let listing_parents = discriminator::apply(lowering, &mut found);
        closed::merge(lowering, &mut found, &listing_parents);
        found.nullable.iter().for_each(|node| lowering.allow_null(*node));
        input_types::run(lowering);
        if lowering.resolver.options.lints {
            examples::attach(lowering);
        }
        let mut contracts = self.contracts.take();
        self.visited.borrow_mut().append(&mut contracts.visited);
        contracts.finish(lowering);
        self.found.replace(unfinished);
    }

    fn add_additions(&self, lowering: &mut Lowering) {
        operations::add_additions(lowering, &self.visited.take());
    }
}
