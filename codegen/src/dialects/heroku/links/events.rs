//! The links whose `mediaType` is a stream. Their `targetSchema` describes the data of each event.

use foldhash::HashMap;
use schemacast_runtime::{Framing, MediaType};

use super::members::{member, text};
use crate::diagnostic::Origin;
use crate::graph::http::{Addition, EventData, EventStream, Role, is_header_value};
use crate::graph::{Place, Response};
use crate::load::Json;
use crate::lower::Lowering;
use crate::resolve::Location;

/// Gives the links of the schemas at `owners` their events.
pub(in crate::dialects::heroku) fn add_events(
    lowering: &mut Lowering,
    owners: impl Iterator<Item = Location>,
) {
    let mut streams: HashMap<Origin, Location> = HashMap::default();
    for owner in owners {
        let tree = lowering.resolver.tree(owner.document);
        let links = member(tree.at(owner.value), "links").into_iter().flat_map(Json::items);
        let links = links.filter(|link| stream(*link).is_some());
        streams.extend(links.map(|link| (lowering.origin(link), owner.with(link.id()))));
    }
    for position in 0..lowering.graph.links.len() {
        let link = &lowering.graph.links[position];
        if let Some(at) = streams.get(&link.origin).filter(|_| link.method != "HEAD") {
            let addition = events(lowering, position, *at);
            lowering.graph.links[position].additions.extend(addition);
        }
    }
}

fn stream(link: Json<'_>) -> Option<(&str, Framing)> {
    let name = text(link, "mediaType").filter(|name| is_header_value(name))?;
    Some((name, Framing::of(MediaType::new(name))?))
}

/// The events of the link at this `position` in the graph, which is written `at`.
fn events(lowering: &mut Lowering, position: usize, at: Location) -> Option<Addition> {
    let tree = lowering.resolver.tree(at.document);
    let link = tree.at(at.value);
    let (name, framing) = stream(link)?;
    let target = member(link, "targetSchema");
    let schema = target
        .map(|target| member(target, "items").filter(|items| items.is_object()).unwrap_or(target));
    let is_text = framing == Framing::ServerSent && schema.is_none_or(is_string);

    let module = lowering.graph.links[position].module;
    let place = Place::Inline(format!("{} event", lowering.graph.links[position].title));
    let body = match schema {
        None if is_text => Response::Text,
        None => Response::One(lowering.implied_node_at(at, module, place, Vec::new())),
        Some(schema) => {
            let node = lowering.detached_node(at.with(schema.id()), place);
            lowering.graph[node].module = module;
            Response::One(node)
        }
    };
    let stream = EventStream {
        accept: name.to_owned(),
        data: if is_text { EventData::Text } else { EventData::Json },
        declares_errors: schema.is_some_and(|schema| {
            ["oneOf", "anyOf"].iter().any(|key| member(schema, key).is_some())
        }),
        is_optional: false,
    };
    Some(Addition { role: Role::Event(stream), body })
}

fn is_string(schema: Json) -> bool {
    member(schema, "type").is_some_and(|names| {
        names.items().chain([names]).any(|name| name.as_str() == Some("string"))
    })
}
