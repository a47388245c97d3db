//! A `$ref` in place of the whole `properties`, which the tools that bundle a description resolve.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::references::MAX_HOPS;
use crate::diagnostic::{FileId, Problem, quoted};
use crate::graph::NodeId;
use crate::load::{Json, JsonId, Tree};
use crate::lower::Lowering;
use crate::resolve::{Location, Unresolved, can_be_schema};

/// What one more use of a property counts for against the limits of a run, in bytes.
const COST: usize = 64;

/// The properties of a schema that has them by reference, in whichever files they are.
#[derive(Default)]
pub(super) struct ReferencedProperties {
    members: Vec<(Rc<Tree>, JsonId)>,
    nodes: HashMap<(FileId, JsonId), NodeId>,
}

impl ReferencedProperties {
    /// Those of the schema at `at`, if its `properties` is a reference. Reports the slip or its fault.
    pub(super) fn read(lowering: &mut Lowering, at: Location) -> Option<Self> {
        let mut properties = Self::default();
        let found = match referenced_properties(lowering, at)? {
            Ok(found) => found,
            Err(unresolved) => {
                lowering.report(unresolved);
                return Some(properties);
            }
        };
        let tree = lowering.resolver.tree(at.document);
        let reference = tree.at(at.value).get("properties")?.get("$ref")?;
        let message =
            "`properties` cannot be a reference; reading the properties that it refers to";
        let help = "put them in a schema, and refer to that in an `allOf`";
        lowering.resolver.warn(Problem::at(&reference.key_origin(), message).help(help));
        for member in found {
            let tree = lowering.resolver.tree(member.document);
            properties.nodes.insert((tree.root().file(), member.value), lowering.node(member));
            properties.members.push((tree, member.value));
        }
        Some(properties)
    }

    pub(super) fn members(&self) -> Vec<(&str, Json<'_>)> {
        let schemas = self.members.iter().map(|(tree, id)| tree.at(*id));
        schemas.filter_map(|schema| Some((schema.key()?, schema))).collect()
    }

    /// The node of `schema`, if that is one of the members.
    pub(super) fn node(&self, schema: Json) -> Option<NodeId> {
        self.nodes.get(&(schema.file(), schema.id())).copied()
    }
}

/// The properties of the schema at `at`, if its `properties` is a reference. One that is written
/// beside a `$ref` comes first, and hides any of its name behind it.
pub(super) fn referenced_properties(
    lowering: &mut Lowering,
    at: Location,
) -> Option<Result<Vec<Location>, Unresolved>> {
    let table = lowering.resolver[at.document].tree.at(at.value).get("properties")?;
    let table = reference_in(table).map(|_| at.with(table.id()))?;
    // An `$id` around the reference counts only once it is indexed.
    lowering.resolver.nesting(at);
    Some(follow(lowering, table))
}

/// A property that is called `$ref` has a schema, where a reference has a string.
fn reference_in(table: Json<'_>) -> Option<Json<'_>> {
    table.get("$ref").filter(|value| value.as_str().is_some())
}

fn follow(lowering: &mut Lowering, start: Location) -> Result<Vec<Location>, Unresolved> {
    let start_tree = lowering.resolver.tree(start.document);
    // A fault is reported here, so that it costs only what uses this schema.
    let fault = |message: String, help: &str| {
        let problem = Problem::at(&start_tree.at(start.value).origin(), message).help(help);
        Unresolved::Dangling { problem: Box::new(problem), tried: Vec::new() }
    };
    let mut found = Vec::new();
    let mut names = HashSet::default();
    let mut at = start;
    for _ in 0..=MAX_HOPS {
        let tree = lowering.resolver.tree(at.document);
        let table = tree.at(at.value);
        if !table.is_object() {
            let message = format!("`properties` refers to {}", table.kind());
            return Err(fault(message, "it must be an object with a schema for each property"));
        }
        let reference = reference_in(table);
        for (name, schema) in table.members() {
            if !lowering.charge(COST + name.len()) {
                return Ok(Vec::new());
            } else if name == "$ref" && reference.is_some() || !names.insert(name.to_owned()) {
                continue;
            } else if !can_be_schema(schema) {
                let message =
                    format!("the property {} is {}, not a schema", quoted(name), schema.kind());
                return Err(fault(message, "to have the properties of a schema, use `allOf`"));
            }
            found.push(at.with(schema.id()));
        }
        let Some(reference) = reference else {
            for member in &found {
                lowering.resolver.index_as_property(*member);
            }
            return Ok(found);
        };
        let from = lowering.resolver.resource_around(at);
        at = lowering.resolver.resolve(from, reference)?;
    }
    Err(fault("the references lead in a circle".to_owned(), "write the properties in one of them"))
}
