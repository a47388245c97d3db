//! The examples that stand beside a schema, in a media type, a parameter or a response.

use foldhash::HashSet;

use super::OpenApi;
use crate::graph::{Link, NodeId, Sample};
use crate::load::Json;
use crate::lower::Lowering;
use crate::resolve::Location;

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
        holder.get("example").into_iter().for_each(|value| add(lowering, node, value));
        for (name, example) in holder.get("examples").into_iter().flat_map(Json::members) {
            // Swagger 2 lists bare values by media type, in a response that has a `description`.
            if holder.get("description").is_some() && holder.get("in").is_none() {
                if name.contains("json") {
                    add(lowering, node, example);
                }
            } else if let Some(at) = follow(lowering, at.with(example.id())) {
                let tree = lowering.resolver.tree(at.document);
                let values = ["dataValue", "value"].map(|key| tree.at(at.value).get(key));
                values.into_iter().flatten().for_each(|value| add(lowering, node, value));
            }
        }
    }
}

/// The Example Object at a location, or the one that it refers to.
fn follow(lowering: &mut Lowering, at: Location) -> Option<Location> {
    let tree = lowering.resolver.tree(at.document);
    let Some(reference) = tree.at(at.value).get("$ref") else { return Some(at) };
    // No code depends on an example, so no other file is read for one.
    reference.as_str().filter(|it| it.starts_with('#'))?;
    let resource = lowering.resolver.index(at.document, None, &[]);
    lowering.resolver.resolve(resource, reference).ok()
}

fn add(lowering: &mut Lowering, node: NodeId, value: Json) {
    let Some(json) = value.to_value() else { return };
    if lowering.charge(json.to_string().len()) {
        let origin = lowering.origin(value);
        lowering.graph[node].notes.examples.push(Sample { value: json, origin });
    }
}
