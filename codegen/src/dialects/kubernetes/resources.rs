//! Gives kinds and embedded resources their `apiVersion`, `kind` and `metadata`.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::crd::Version;
use super::keywords::Marked;
use super::metadata::Metadata;
use super::{kube, values};
use crate::graph::{Keyword, ModuleId, Node, NodeId, Place, Properties};
use crate::lower::Lowering;

const ENVELOPE: [&str; 3] = ["apiVersion", "kind", "metadata"];

/// Completes the resources, and gives the definitions that name each of `versions`.
pub(super) fn add(
    lowering: &mut Lowering,
    versions: &[Version],
    modules: &[ModuleId],
    marked: &Marked,
) -> Vec<Vec<NodeId>> {
    let mut metadata = Metadata::default();
    let written: Vec<_> = versions.iter().map(|it| it.schema.map(|at| lowering.node(at))).collect();
    let mut unused: HashSet<_> = written.iter().flatten().copied().collect();
    for node in marked.embedded.iter().filter(|it| !unused.contains(it)) {
        let [api_version, kind, own_metadata] = envelope(lowering, *node, &ENVELOPE[..2]);
        for name in [api_version, kind] {
            let keywords = &mut lowering.graph[name].keywords;
            let wanted = [Keyword::Type(Kinds::STRING), Keyword::MinLength(1)];
            keywords.extend(Vec::from_iter(wanted.into_iter().filter(|it| !keywords.contains(it))));
        }
        metadata.apply(lowering, *node, own_metadata);
    }
    // A kind is an object, whatever its schema says.
    for node in marked.untyped.iter().filter(|node| !unused.contains(node)) {
        values::allow_any_type(lowering, *node);
    }
    let nullable = marked.nullable.iter().copied().filter(|node| !unused.contains(node));
    values::allow_nulls(lowering, &Vec::from_iter(nullable));

    // All copies are made before any schema is changed.
    let mut nodes = Vec::new();
    for ((version, module), schema) in versions.iter().zip(modules).zip(written) {
        nodes.push(match schema {
            Some(node) if unused.remove(&node) => node,
            Some(node) => copy(lowering, node, *module),
            None => lowering.implied_node_at(version.at, *module, Place::Branch, Vec::new()),
        });
    }
    let kinds = versions.iter().zip(nodes);
    kinds.map(|(version, node)| define_kind(lowering, version, node, &mut metadata)).collect()
}

/// Gives the definition of the kind, and then that of an alias with the kind's own spelling.
fn define_kind(
    lowering: &mut Lowering,
    version: &Version,
    node: NodeId,
    metadata: &mut Metadata,
) -> Vec<NodeId> {
    let [api_version, kind, own_metadata] = envelope(lowering, node, &ENVELOPE);
    metadata.apply(lowering, node, own_metadata);
    kube::add_resource(lowering, node, version);
    for (property, value, description) in [
        (api_version, version.api_version(), "The group and version of the resource."),
        (kind, version.kind.clone(), "The kind of the resource."),
    ] {
        let property = &mut lowering.graph[property];
        property.keywords = vec![Keyword::Const(value.into())];
        property.notes = Default::default();
        property.notes.description = Some(description.to_owned());
    }

    let it = &mut lowering.graph[node];
    it.keywords.retain(|keyword| !matches!(keyword, Keyword::Type(_)));
    it.keywords.insert(0, Keyword::Type(Kinds::OBJECT));
    it.notes.deprecated |= version.is_deprecated;
    it.notes.remarks.extend_from_slice(&version.remarks);
    let place = Place::Definition(version.kind.clone());
    it.place = place.clone();
    if version.is_picked {
        return vec![node];
    }
    let alias = lowering.implied_node(node, place, vec![Keyword::Ref(node)]);
    lowering.graph[alias].notes.keeps_spelling = true;
    lowering.graph.definitions.extend([node, alias]);
    vec![node, alias]
}

/// Makes the [`ENVELOPE`] the first properties of an object, and gives their schemas.
fn envelope(lowering: &mut Lowering, node: NodeId, required: &[&str]) -> [NodeId; 3] {
    let (mut properties, mut names) = (Box::<Properties>::default(), Vec::new());
    let mut keywords = Vec::new();
    for keyword in std::mem::take(&mut lowering.graph[node].keywords) {
        match keyword {
            Keyword::Properties(own) => properties = own,
            Keyword::Required(own) => names = own,
            other => keywords.push(other),
        }
    }
    let schemas = ENVELOPE.map(|key| match properties.named.iter().position(|it| it.0 == key) {
        Some(at) => properties.named.remove(at).1,
        None => {
            let added = lowering.implied_node(node, Place::Property(key.to_owned()), Vec::new());
            let pointer = &mut lowering.graph[added].origin.pointer;
            *pointer = format!("{pointer}/properties/{key}").into();
            added
        }
    });
    properties.named.splice(..0, ENVELOPE.map(str::to_owned).into_iter().zip(schemas));
    names.retain(|name| !required.contains(&name.as_str()));
    names.splice(..0, required.iter().map(|name| (*name).to_owned()));
    if !matches!(keywords.first(), Some(Keyword::Type(_))) {
        keywords.insert(0, Keyword::Type(Kinds::OBJECT));
    }
    keywords.splice(1..1, [Keyword::Properties(properties), Keyword::Required(names)]);
    lowering.graph[node].keywords = keywords;
    schemas
}

/// Copies a schema and all that is written inside it to another module.
fn copy(lowering: &mut Lowering, source: NodeId, module: ModuleId) -> NodeId {
    let mut node = Node { module, parent: None, ..lowering.graph[source].clone() };
    let id = lowering.implied_node(source, Place::Branch, Vec::new());
    let description = node.notes.description.as_ref().map_or(0, String::len);
    if !lowering.charge(size_of::<Node>() + description) {
        return id;
    }
    let keywords = node.keywords.iter_mut().filter(|it| !matches!(it, Keyword::Ref(_)));
    for target in keywords.flat_map(Keyword::targets) {
        *target = copy(lowering, *target, module);
        lowering.graph[*target].parent = Some(id);
    }
    lowering.graph[id] = node;
    id
}
