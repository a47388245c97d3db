//! The examples that stand beside a schema, in a media type, a parameter or a response.

use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::OpenApi;
use crate::graph::{Link, NodeId, Sample};
use crate::load::Json;
use crate::lower::Lowering;
use crate::resolve::Location;

/// Reads each example once, however many objects refer to it.
#[derive(Default)]
pub(super) struct ExampleCache {
    by_holder: HashMap<Location, Rc<[Arc<Value>]>>,
    values: HashMap<Location, Option<Arc<Value>>>,
}

impl ExampleCache {
    /// The examples of a media type, a parameter or a response.
    pub(super) fn beside(&mut self, lowering: &mut Lowering, holder: Location) -> Rc<[Arc<Value>]> {
        let examples = self.by_holder.entry(holder).or_insert_with(|| {
            let values = locate(lowering, holder).into_iter().filter_map(|at| {
                let read =
                    || lowering.resolver.tree(at.document).at(at.value).to_value().map(Arc::new);
                self.values.entry(at).or_insert_with(read).clone()
            });
            values.collect()
        });
        Rc::clone(examples)
    }
}

/// Adds them to the notes of the operations' schemas, for `check` to judge.
pub(super) fn attach(lowering: &mut Lowering) {
    let mut seen = HashSet::default();
    let mut schemas: Vec<_> = lowering.graph.links.iter().flat_map(Link::schemas).collect();
    schemas.extend(&lowering.graph.definitions);
    schemas.retain(|node| lowering.rules_of(*node).is::<OpenApi>() && seen.insert(*node));
    for node in schemas {
        let at = lowering.location(node);
        let tree = lowering.resolver.tree(at.document);
        let schema = tree.at(at.value);
        let Some(holder) = schema.parent().filter(|_| schema.key() == Some("schema")) else {
            continue;
        };
        for example in locate(lowering, at.with(holder.id())) {
            let tree = lowering.resolver.tree(example.document);
            add(lowering, node, tree.at(example.value));
        }
    }
}

/// Where the value of each example of `holder` is written.
fn locate(lowering: &mut Lowering, at: Location) -> Vec<Location> {
    let tree = lowering.resolver.tree(at.document);
    let holder = tree.at(at.value);
    let mut found = Vec::from_iter(holder.get("example").map(|value| at.with(value.id())));
    // Swagger 2 lists bare values by media type, in a response that has a `description`.
    let lists_values = holder.get("description").is_some() && holder.get("in").is_none();
    for (name, example) in holder.get("examples").into_iter().flat_map(Json::members) {
        let example = at.with(example.id());
        if lists_values {
            found.extend(name.contains("json").then_some(example));
        } else if let Some(target) = follow(lowering, example) {
            let tree = lowering.resolver.tree(target.document);
            let values = ["dataValue", "value"].map(|key| tree.at(target.value).get(key));
            found.extend(values.into_iter().flatten().map(|value| target.with(value.id())));
        }
    }
    found
}

/// The Example Object at a location, or the one that it refers to in the same file.
fn follow(lowering: &mut Lowering, at: Location) -> Option<Location> {
    let tree = lowering.resolver.tree(at.document);
    let Some(reference) = tree.at(at.value).get("$ref") else { return Some(at) };
    // No type depends on an example, so no other file is read for one.
    let fragment = reference.as_str()?.strip_prefix('#')?;
    lowering.resolver.locate_in(at.document.root(), fragment)
}

fn add(lowering: &mut Lowering, node: NodeId, value: Json) {
    let Some(json) = value.to_value() else { return };
    if lowering.charge(json.to_string().len()) {
        let origin = lowering.origin(value);
        lowering.graph[node].notes.examples.push(Sample { value: Arc::new(json), origin });
    }
}
