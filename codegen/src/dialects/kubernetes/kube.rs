//! `--kube`: gives resources kube's `ObjectMeta`, and records where each kind is served.

use schemacast_runtime::Kinds;

use super::crd::Version;
use crate::diagnostic::Problem;
use crate::graph::{Dependency, Graph, Keyword, NodeId, Place, Properties, Resource, RustTypeId};
use crate::lower::Lowering;
use crate::resolve::Resolver;

/// Reports that the option has nothing to apply to, unless another error may be the cause.
pub(super) fn check_input(resolver: &mut Resolver, versions: &[Version]) {
    if !resolver.options.kube || !versions.is_empty() || !resolver.problems.errors.is_empty() {
        return;
    }
    let (message, help) = if resolver.options.edition().reads_resource_definitions() {
        (
            "the option `kube` needs a CustomResourceDefinition, and the input has none",
            "name the whole CRD, which has the group, kind and plural, or leave the option out",
        )
    } else {
        (
            "the option `kube` needs edition 2",
            "add `--edition 2`, `.edition(2)` or `edition = 2`; edition 1 does not read a \
             CustomResourceDefinition",
        )
    };
    resolver.error(Problem::general(message).help(help));
}

/// Gives kube's type to `metadata`, which is the schema of that property of `resource`.
pub(super) fn use_object_meta(lowering: &mut Lowering, resource: NodeId, metadata: NodeId) {
    let ty = object_meta(&mut lowering.graph);
    lowering.graph[metadata].notes.rust_type = Some(ty);
    // The first keyword is the reference to our own `ObjectMeta`, which kube's guarantees.
    let mut own = lowering.graph[metadata].keywords.iter().skip(1);
    if own.any(|it| !matches!(it, Keyword::Type(kinds) if kinds.contains(Kinds::OBJECT))) {
        let named = vec![(Resource::METADATA.to_owned(), metadata)];
        let properties = Properties { named, ..Properties::default() };
        check_without_shaping(lowering, resource, vec![Keyword::Properties(Box::new(properties))]);
    }
}

/// Has the kind at `node` implement `kube::Resource`.
pub(super) fn add_resource(lowering: &mut Lowering, node: NodeId, version: &Version) {
    let Some(collection) = &version.collection else { return };
    // These could make the kind an enum, or give its `metadata` another type.
    let combines = |keyword: &mut Keyword| {
        matches!(
            keyword,
            Keyword::AllOf(_) | Keyword::AnyOf(_) | Keyword::OneOf(_) | Keyword::If(_)
        )
    };
    let combinators = Vec::from_iter(lowering.graph[node].keywords.extract_if(.., combines));
    if !combinators.is_empty() {
        check_without_shaping(lowering, node, combinators);
    }
    let resource = Resource {
        group: version.group.clone(),
        version: version.name.clone(),
        kind: version.kind.clone(),
        plural: collection.plural.clone(),
        is_namespaced: collection.is_namespaced,
        metadata_type: object_meta(&mut lowering.graph),
    };
    lowering.graph.resources.insert(node, resource);
}

fn object_meta(graph: &mut Graph) -> RustTypeId {
    graph.add_rust_type(&syn::parse_quote!(::kube::core::ObjectMeta))
}

/// Applies `keywords` to a resource that has `metadata`, as each kind has. A dependency is always
/// a residual rule, so they are checked on the finished value and choose none of its types.
fn check_without_shaping(lowering: &mut Lowering, resource: NodeId, keywords: Vec<Keyword>) {
    let dependency = Dependency {
        keyword: "dependencies",
        trigger: Resource::METADATA.to_owned(),
        required: Vec::new(),
        schema: Some(lowering.implied_node(resource, Place::Branch, keywords)),
    };
    lowering.graph[resource].keywords.push(Keyword::Dependency(Box::new(dependency)));
}
