//! The events of a request, and the constants for the headers of its responses.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::{Input, Role};
use crate::api::build::types::rust_type;
use crate::api::{Events, HeaderConstant, HeaderStyle, StreamSwitch, Type};
use crate::graph::{Graph, Keyword, Link, NodeId, closure, http};
use crate::lock::Kind;
use crate::name::{Methods, body_type};
use crate::shape::{Heritage, Model, Ty};

/// The name of the parameter or the property that asks for a stream.
const SWITCH: &str = "stream";

/// The constants of the library's traits. One of a request's own would hide its namesake.
const TRAIT_CONSTANTS: [&str; 13] = [
    "ACCEPT",
    "BASE_URL",
    "CURSOR",
    "EVENTS",
    "FAILURES",
    "KEPT_REDIRECTS",
    "MEDIA_TYPE",
    "METHOD",
    "OPERATION",
    "PATH",
    "READER",
    "REDIRECTS",
    "SERVERS",
];

pub(super) fn events(
    graph: &Graph,
    model: &Model,
    link: &Link,
    inputs: &[Input<'_>],
) -> Option<Events> {
    link.additions.iter().find_map(|addition| {
        let http::Role::Event(stream) = &addition.role else { return None };
        let ty = body_type(model, addition.body).unwrap_or(Ty::Null);
        Some(Events {
            ty: rust_type(&ty),
            is_unchecked: ty.holds_users_type(),
            stream: stream.clone(),
            switch: stream.is_optional.then(|| switch(graph, inputs)).flatten(),
        })
    })
}

/// With one in both the query and the body, either may be the one that counts.
fn switch(graph: &Graph, inputs: &[Input<'_>]) -> Option<StreamSwitch> {
    let mut switches = inputs.iter().enumerate().filter_map(|(field, input)| {
        let schemas = match input.role {
            Role::Query(parameter) if parameter.name == SWITCH => vec![input.schema],
            Role::Body(_) => switch_properties(graph, input.schema),
            Role::Query(_) | Role::Variable(_) | Role::Header(_) | Role::Cookie(_) => return None,
        };
        let parts = parts(graph, schemas);
        let keywords = parts.iter().flat_map(|part| &graph[*part].keywords);
        let types = keywords.filter_map(|keyword| match keyword {
            Keyword::Type(kinds) => Some(*kinds),
            _ => None,
        });
        let is_boolean = types.fold(Kinds::NONE, Kinds::or) - Kinds::NULL == Kinds::BOOLEAN;
        let mut defaults = parts.iter().filter_map(|part| graph[*part].notes.default.as_ref());
        let default = defaults.any(|default| default.value.as_bool() == Some(true));
        is_boolean.then_some(StreamSwitch { field, default })
    });
    let only = switches.next().filter(|_| switches.next().is_none())?;
    (!inputs[only.field].ty.holds_users_type()).then_some(only)
}

fn switch_properties(graph: &Graph, body: NodeId) -> Vec<NodeId> {
    let keywords = parts(graph, vec![body]).into_iter().flat_map(|part| &graph[part].keywords);
    let properties = keywords.flat_map(|keyword| match keyword {
        Keyword::Properties(properties) => &properties.named[..],
        _ => &[],
    });
    properties.filter(|(name, _)| name == SWITCH).map(|(_, schema)| *schema).collect()
}

/// These schemas, and all that apply to the same value.
fn parts(graph: &Graph, schemas: Vec<NodeId>) -> HashSet<NodeId> {
    closure(schemas, |schema| graph[schema].keywords.iter().flat_map(Keyword::in_place))
}

/// A name depends on no other header, unless two differ only in their signs.
pub(super) fn header_constants(
    model: &Model,
    link: &Link,
    heritage: Option<Heritage<'_>>,
) -> Vec<HeaderConstant> {
    let constants = link.additions.iter().filter_map(|addition| {
        let http::Role::Header { name, style } = &addition.role else { return None };
        // Text is parsed by a schema, which a type of the user's lacks.
        let ty = body_type(model, addition.body).filter(|ty| !ty.holds_users_type());
        Some(HeaderConstant {
            name: constant_name(name),
            header: name.clone(),
            place: addition.role.place(),
            style: if ty.is_some() { *style } else { HeaderStyle::Scalar },
            ty: ty.map_or(Type::STRING, |ty| rust_type(ty.non_null())),
        })
    });
    let mut constants = Vec::from_iter(constants);
    // `-` comes before `.` and `_`, so the usual spelling keeps the plain name.
    constants.sort_by_cached_key(|constant| constant.header.to_ascii_lowercase());
    let mut names = Methods::without(TRAIT_CONSTANTS, heritage);
    for HeaderConstant { name, place, .. } in &mut constants {
        let candidates = (0..).map(|count| format!("{name}{}", "_HEADER".repeat(count)));
        *name = names.at(Kind::Constant, place, candidates);
    }
    constants
}

/// Case means nothing in a header's name, so it sets no words apart.
fn constant_name(header: &str) -> String {
    let name = header.to_ascii_uppercase().replace(|sign: char| !sign.is_ascii_alphanumeric(), "_");
    if name.starts_with(char::is_alphabetic) { name } else { format!("HEADER_{name}") }
}
