//! Goes through the operations a second time, for their [additions](crate::graph::http::Addition).
//!
//! All other schemas are finished by then, so whatever is read here can open files, make nodes
//! with [`Operations::inline`] and report problems without changing them. It must add no module.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::body::Chosen;
use super::object::{Followed, Object};
use super::{Cache, Contracts, Operation, Operations, Version, responses};
use crate::graph::{Link, ModuleId};
use crate::lower::Lowering;

/// An operation that has been read.
pub(in crate::dialects::openapi) struct Visited {
    version: Version,
    root: Object,
    home: ModuleId,
    method: String,
    object: Object,
    item: Followed,
    bodies: Vec<Chosen>,
    responses: Vec<responses::Declared>,
}

impl Operations<'_, '_> {
    /// Notes an operation, at the position of its contract.
    pub(super) fn note_visit(
        &mut self,
        operation: &Operation,
        bodies: Vec<Chosen>,
        responses: Vec<responses::Declared>,
    ) {
        self.contracts.visited.push(Visited {
            version: self.version,
            root: self.root.clone(),
            home: self.home,
            method: operation.method.clone(),
            object: operation.object.clone(),
            item: operation.item.clone(),
            bodies,
            responses,
        });
    }

    /// Pushes to `link.additions` whatever an operation can receive beyond its outcomes.
    fn read_additions(
        &mut self,
        link: &mut Link,
        operation: &Operation,
        responses: &[responses::Declared],
    ) {
        self.add_accepted(link, operation, responses);
        self.add_events(link, operation, responses);
        self.add_response_headers(link, responses);
    }
}

/// Gives the links of the `visited` operations their additions.
pub(in crate::dialects::openapi) fn add_additions(lowering: &mut Lowering, visited: &[Visited]) {
    let mut caches: BTreeMap<Version, Cache> = BTreeMap::new();
    let mut placed = HashSet::default();
    let mut links = std::mem::take(&mut lowering.graph.links);
    // An operation that can upload files has two links.
    for forms in links.chunk_by_mut(|one, other| one.contract == other.contract) {
        let [link, others @ ..] = forms else { continue };
        let Some(visit) = link.contract.and_then(|contract| visited.get(contract)) else {
            continue;
        };
        let mut operations = Operations {
            lowering,
            cache: caches.entry(visit.version).or_default(),
            contracts: &mut Contracts::default(),
            version: visit.version,
            root: visit.root.clone(),
            home: visit.home,
            tags: HashMap::default(),
            modules: HashMap::default(),
            placed,
            payloads: HashSet::default(),
            routes: None,
        };
        let operation = Operation {
            method: visit.method.clone(),
            object: visit.object.clone(),
            item: &visit.item,
        };
        operations.read_additions(link, &operation, &visit.responses);
        others.iter_mut().for_each(|other| other.additions.clone_from(&link.additions));
        operations.add_other_bodies(forms, &operation, &visit.bodies);
        placed = operations.placed;
    }
    links.append(&mut lowering.graph.links);
    lowering.graph.links = links;
}
