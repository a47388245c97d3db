//! `readOnly` and `writeOnly`, by which one schema describes both a request and a response.
//!
//! The plain type is what a server sends, so a `writeOnly` property is optional in it. Where that type
//! cannot serve a request, the request gets a twin such as `PetInput`.

mod marks;
mod rewrite;
mod uses;

use foldhash::{HashMap, HashSet};

pub(super) use self::marks::parts;
use self::marks::{Marks, Side};
use self::rewrite::{Rewriter, declares_hidden, requires_hidden};
use self::uses::{Relation, Uses};
use super::OpenApi;
use crate::graph::{Graph, Link, NodeId, Place};
use crate::lower::Lowering;

const REMARK: &str = "This is the form for requests, which has no read-only properties.";

/// Makes the plain types what a server sends, and gives requests the twins that they need.
pub(super) fn run(lowering: &mut Lowering) {
    let mut schemas: Vec<_> = lowering.graph.ids().collect();
    schemas.retain(|node| lowering.rules_of(*node).is::<OpenApi>());
    let notes = || schemas.iter().map(|node| &lowering.graph[*node].notes);
    let (read_only, write_only) = (notes().any(|it| it.read_only), notes().any(|it| it.write_only));
    if read_only || write_only {
        send_twins(lowering);
    }
    if write_only {
        make_write_only_optional(lowering, &schemas);
    }
}

/// Whether an object has a `writeOnly` property, which its plain type will not require.
pub(super) fn has_write_only(lowering: &mut Lowering, node: NodeId) -> bool {
    let mut work = 0;
    let marks = Marks::of(&lowering.graph, node, &mut work);
    lowering.charge(work * size_of::<String>()) && marks.hides_any(Side::Response)
}

/// Puts twins in the place of what links send, and of a root that the user picked in a request.
fn send_twins(lowering: &mut Lowering) {
    let mut sent: Vec<_> = lowering.graph.modules.iter().filter_map(|it| it.root).collect();
    sent.retain(|root| is_in_request(lowering, *root));
    sent.extend(lowering.graph.links.iter_mut().flat_map(Link::sent_schemas_mut).map(|it| *it));
    sent.retain(|node| lowering.rules_of(*node).is::<OpenApi>());
    let Some((twins, copies)) = add_twins(lowering, &sent) else { return };

    let graph = &mut lowering.graph;
    let roots = graph.modules.iter_mut().filter_map(|it| it.root.as_mut());
    for node in roots.chain(graph.links.iter_mut().flat_map(Link::sent_schemas_mut)) {
        *node = twins.get(node).copied().unwrap_or(*node);
    }
    let roots: HashSet<_> = graph.modules.iter().filter_map(|it| it.root).collect();
    let taken = definition_keys(graph);
    for copy in copies.into_iter().filter(|it| !roots.contains(it)) {
        describe_twin(graph, copy, &taken);
    }
}

/// Whether a schema is written in a request body or a parameter of the API's own operations.
fn is_in_request(lowering: &Lowering, node: NodeId) -> bool {
    let mut keys = lowering.graph[node].origin.pointer.split('/').take_while(|it| *it != "schema");
    let place = keys.find(|key| {
        matches!(*key, "requestBody" | "requestBodies" | "parameters")
            || matches!(*key, "schemas" | "definitions" | "callbacks" | "webhooks" | "x-webhooks")
    });
    matches!(place, Some("requestBody" | "requestBodies" | "parameters"))
}

/// The twin of each of `sent` that needs one, and all new nodes.
fn add_twins(
    lowering: &mut Lowering,
    sent: &[NodeId],
) -> Option<(HashMap<NodeId, NodeId>, Vec<NodeId>)> {
    let uses = Uses::find(lowering, Side::Request, sent)?;
    let graph = &lowering.graph;
    let differs = uses.lead_to(&[Relation::Part, Relation::Alternative, Relation::Nested], |it| {
        [Side::Request, Side::Response].into_iter().any(|side| requires_hidden(graph, it, side))
    });
    // An optional `readOnly` property is no reason for a twin, but a twin has none.
    let has_read_only =
        uses.lead_to(&[Relation::Part], |it| declares_hidden(graph, it, Side::Request));

    let mut rewriter = Rewriter::new(graph, &uses, Side::Request);
    let mut twins = HashMap::default();
    for &node in sent {
        if let Some(position) = uses.of_root(node).filter(|it| differs[*it]) {
            twins.insert(node, rewriter.copy(lowering, position));
        }
    }
    let copies = rewriter.run(lowering, |child| {
        differs[child.position] || child.relation == Relation::Part && has_read_only[child.position]
    });
    Some((twins, copies))
}

fn make_write_only_optional(lowering: &mut Lowering, schemas: &[NodeId]) {
    let Some(uses) = Uses::find(lowering, Side::Response, schemas) else { return };
    let mut rewriter = Rewriter::new(&lowering.graph, &uses, Side::Response);
    let loosened = rewriter.loosened.clone();
    let own = uses.all.iter().enumerate().filter(|(at, it)| loosened[*at] && !it.inherits);
    own.for_each(|(position, _)| rewriter.change(position));
    rewriter.run(lowering, |child| loosened[child.position] && uses.all[child.position].inherits);
}

/// The letters of the keys of all definitions.
fn definition_keys(graph: &Graph) -> HashSet<String> {
    let keys = graph.definitions.iter().filter_map(|node| match &graph[*node].place {
        Place::Definition(key) => Some(letters(key)),
        Place::Root(_) | Place::Property(_) | Place::Element | Place::Branch | Place::Inline(_) => {
            None
        }
    });
    keys.collect()
}

fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Gives a twin words for its name that its original does not have, and says what it is.
fn describe_twin(graph: &mut Graph, twin: NodeId, taken: &HashSet<String>) {
    let renamed = |name: &str| {
        let plain = format!("{name} input");
        if taken.contains(&letters(&plain)) { format!("{name} request input") } else { plain }
    };
    let node = &mut graph[twin];
    if !node.notes.examples.is_empty() {
        node.notes.examples.clear();
    }
    match &node.place {
        Place::Root(name) | Place::Definition(name) => {
            node.place = Place::Definition(renamed(name));
            node.notes.remarks.push(REMARK.to_owned());
        }
        Place::Property(_) | Place::Element | Place::Branch => {
            if let Some(title) = node.notes.title.as_deref() {
                node.notes.title = Some(renamed(title));
            }
        }
        // It is written in the request, so the original has no type.
        Place::Inline(_) => {}
    }
}
