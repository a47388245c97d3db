//! `discriminator`: the value of one property, the tag, picks the schema that an object must meet.
//!
//! [`read`] notes each one, and [`children`] makes sure that the schemas which extend its own have
//! nodes. Once all are read, [`hierarchy`] parts each parent into a plain schema and a union, and
//! [`cases`] makes each union an `anyOf` whose [`branches`] demand the [`values`] of their tag.
//! [`lists`] holds the values that schemas list, and [`untagged`] is about objects with no tag.

mod branches;
mod cases;
mod children;
mod hierarchy;
mod lists;
mod untagged;
mod values;

pub(super) use self::cases::apply;
pub(super) use self::children::Children;
use super::OpenApi;
use crate::diagnostic::{Origin, Problem, quoted};
use crate::graph::NodeId;
use crate::load::Json;
use crate::lower::Reader;
use crate::resolve::Unresolved;

/// Swagger 2 has no `mapping`, so Swagger Codegen and AutoRest let a child name its own value.
const CLAIMS: [&str; 2] = ["x-discriminator-value", "x-ms-discriminator-value"];

#[derive(Clone)]
pub(super) struct Discriminator {
    /// The tag's name.
    key: String,
    origin: Origin,
    mapping: Vec<Mapping>,
    /// The schema for objects with no tag or an unknown one, from 3.2's `defaultMapping`.
    default: Option<NodeId>,
}

#[derive(Clone)]
struct Mapping {
    value: String,
    target: NodeId,
    origin: Origin,
}

/// Notes the schema's discriminator, if it has one. It takes effect in [`apply`].
pub(super) fn read(api: &OpenApi, reader: &mut Reader) {
    let claimed = CLAIMS.iter().find_map(|it| reader.schema.get(it)?.as_str());
    api.found.borrow_mut().claimed_tags.extend(claimed.map(|it| (reader.node, it.to_owned())));
    let Some(written) = reader.schema.get("discriminator") else { return };
    // Swagger 2 has only the name.
    let Some(key) = written.get("propertyName").unwrap_or(written).as_str() else {
        let message = "this `discriminator` names no property, and is ignored";
        return reader.warn(written, message, "give it a `propertyName`");
    };
    let mut mapping = Vec::new();
    for (value, name) in written.get("mapping").into_iter().flat_map(Json::members) {
        if let Some(target) = target(api, reader, name) {
            let origin = reader.lowering.origin(name);
            mapping.push(Mapping { value: value.to_owned(), target, origin });
        }
    }
    let default = written.get("defaultMapping").and_then(|it| target(api, reader, it));

    // In a part of `allOf` that has no union of its own, it is about the whole.
    let mut owner = reader.schema;
    while owner.get("oneOf").or(owner.get("anyOf")).is_none()
        && let Some(list) = owner.parent().filter(|it| it.is_array() && it.key() == Some("allOf"))
        && let Some(whole) = list.parent()
    {
        owner = whole;
    }
    let owner = reader.at.with(owner.id());
    children::add_descendants(api, reader.lowering, owner);
    let (node, origin) = (reader.lowering.node(owner), reader.lowering.origin(written));
    let discriminator = Discriminator { key: key.to_owned(), origin, mapping, default };
    api.found.borrow_mut().discriminators.entry(node).or_insert(discriminator);
}

/// The schema that a value of `mapping` names or refers to. If there is none, that is reported.
fn target(api: &OpenApi, reader: &mut Reader, name: Json) -> Option<NodeId> {
    let Some(text) = name.as_str() else {
        let message = format!("this mapping is {}, and is ignored", name.kind());
        let help = "quote the reference; in YAML a bare `#` starts a comment";
        reader.warn(name, message, help);
        return None;
    };
    let resolver = &mut reader.lowering.resolver;
    let description = api.description_of(resolver, reader.at.document);
    let beside = reader.schema.parent().filter(|_| super::files::is_in_table(reader.schema));
    let beside = beside.and_then(|table| table.get(text)).map(|it| reader.at.with(it.id()));
    let named = api.schema_named(resolver, description, text).or(beside);
    let named = named.filter(|at| resolver[at.document].tree.at(at.value).is_object());
    let from = resolver.nesting(reader.at).resource;
    match named.map_or_else(|| resolver.resolve(from, name), Ok) {
        Ok(at) => return Some(reader.lowering.node(at)),
        Err(Unresolved::Reported) => {}
        Err(Unresolved::Dangling { problem, tried }) => {
            tried.iter().for_each(|path| resolver.sources.touch(path));
            let message = format!("the mapping to {} leads nowhere, and is ignored", quoted(text));
            let help = match problem.help {
                Some(help) if text.contains(['#', '/']) => help,
                _ => "no schema and no file has this name".to_owned(),
            };
            resolver.warn(Problem::at(&name.origin(), message).help(help));
        }
    }
    None
}
