//! `ObjectMeta`, the type of a resource's `metadata`.

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::kube;
use crate::graph::{Graph, Items, Keyword, ModuleId, NodeId, Place, Properties};
use crate::lower::Lowering;

/// The properties that get a field. An object or array holds strings. The others, such as
/// `creationTimestamp`, which tools often write as `null`, are kept as undeclared properties.
const FIELDS: [(&str, Kinds, &str); 9] = [
    ("name", Kinds::STRING, "The name, which is unique within the namespace."),
    (
        "generateName",
        Kinds::STRING,
        "A prefix from which the server makes a name, if there is none.",
    ),
    ("namespace", Kinds::STRING, "The namespace. A cluster-wide resource has none."),
    ("labels", Kinds::OBJECT, "Keys and values that selectors match."),
    ("annotations", Kinds::OBJECT, "Keys and values that tools keep on the resource."),
    ("finalizers", Kinds::ARRAY, "What must be done before the resource is deleted."),
    ("uid", Kinds::STRING, "The identifier that the server has given it."),
    ("resourceVersion", Kinds::STRING, "An opaque value that changes with every update."),
    ("generation", Kinds::INTEGER, "A number that grows when the desired state changes."),
];

/// The definition of `ObjectMeta` in each module that needs one.
#[derive(Default)]
pub(super) struct Metadata(HashMap<ModuleId, NodeId>);

impl Metadata {
    /// Makes the schema of a resource's `metadata` an `ObjectMeta` that keeps its own restrictions.
    pub(super) fn apply(&mut self, lowering: &mut Lowering, resource: NodeId, node: NodeId) {
        let module = lowering.graph[node].module;
        let definition = *self.0.entry(module).or_insert_with(|| define(lowering, node));
        let graph = &mut lowering.graph;
        let mut keywords = std::mem::take(&mut graph[node].keywords);
        keywords.retain_mut(|keyword| {
            let Keyword::Properties(own) = keyword else { return true };
            let is_field = |key: &str| FIELDS.iter().any(|(name, ..)| *name == key);
            own.named.retain(|(key, schema)| !(is_field(key) && only_states_types(graph, *schema)));
            **own != Properties::default()
        });
        keywords.insert(0, Keyword::Ref(definition));
        graph[node].keywords = keywords;
        if lowering.resolver.options.kube {
            kube::use_object_meta(lowering, resource, node);
        }
    }
}

fn only_states_types(graph: &Graph, node: NodeId) -> bool {
    graph[node].keywords.iter().all(|keyword| {
        matches!(keyword, Keyword::Type(_) | Keyword::Items(_) | Keyword::Properties(_))
            && keyword.nested().into_iter().all(|inner| only_states_types(graph, inner))
    })
}

fn define(lowering: &mut Lowering, first_user: NodeId) -> NodeId {
    let place = Place::Definition("ObjectMeta".to_owned());
    let object = lowering.implied_node(first_user, place, vec![Keyword::Type(Kinds::OBJECT)]);
    lowering.graph[object].parent = None;
    lowering.graph[object].notes.description =
        Some("The name of a resource, and what else is known about it.".to_owned());
    let mut named = Vec::new();
    for (key, kinds, description) in FIELDS {
        let place = Place::Property(key.to_owned());
        let field = lowering.implied_node(object, place, vec![Keyword::Type(kinds)]);
        let mut string = || {
            Some(lowering.implied_node(field, Place::Element, vec![Keyword::Type(Kinds::STRING)]))
        };
        let content = match kinds {
            Kinds::OBJECT => Some(Keyword::Properties(Box::new(Properties {
                rest: string(),
                ..Properties::default()
            }))),
            Kinds::ARRAY => {
                let items = Items { prefix: Vec::new(), rest: string(), rest_keyword: "items" };
                Some(Keyword::Items(Box::new(items)))
            }
            _ => None,
        };
        lowering.graph[field].keywords.extend(content);
        lowering.graph[field].notes.description = Some(description.to_owned());
        named.push((key.to_owned(), field));
    }
    let properties = Properties { named, ..Properties::default() };
    lowering.graph[object].keywords.push(Keyword::Properties(Box::new(properties)));
    object
}
