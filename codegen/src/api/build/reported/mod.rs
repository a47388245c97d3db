//! `--schemars`: the schema that each type reports, in 2020-12.
//!
//! A type's schema is that of its shape ([`types`]) and of its residual rules ([`keywords`]), so it
//! gives the type's verdicts whatever was inferred or is tolerated. Each is a [`tree`] with links to
//! other [`entries`], and is written as JSON text in which schemars' generator fills in the links.

mod annotations;
mod entries;
mod inference;
mod keywords;
mod objects;
mod text;
mod tree;
mod types;
mod unions;

pub(super) use self::entries::Entries;
use self::entries::{Entry, Subject};
use self::inference::Inference;
use self::text::Text;
use super::{Context, types as rust_types};
use crate::api::{ItemPath, ReportedSchema, SharedSchema, Type};
use crate::graph::{Keyword, ModuleId, NodeId, Place};
use crate::name::type_name;
use crate::shape::{Schemas, Shape, TypeId};

/// Writes the trees of all entries.
struct Describer<'d, 'c, 'a> {
    context: &'d mut Context<'c, 'a>,
    entries: Entries,
    inference: Inference,
    /// Whether some schema has `unevaluatedItems` or `unevaluatedProperties`.
    has_unevaluated: bool,
    /// The types that others of another meaning are aliases of.
    borrowed: foldhash::HashSet<TypeId>,
    /// The types that may not stand for their rules, since that would make a validator go round in
    /// a circle. The rules of a variant, for one, can include those of its whole enum.
    circular: foldhash::HashSet<TypeId>,
}

impl Describer<'_, '_, '_> {
    /// Writes the entry of each type, and of all that those link to.
    fn write_entries(&mut self) {
        let model = self.context.model;
        self.entries = Entries::default();
        for id in model.named().filter(|id| model.unaliased(*id) == *id) {
            self.entries.add(Subject::Type(id));
        }
        while let Some(subject) = self.entries.next_unwritten() {
            let (tree, is_named) = match subject {
                // It reports its own schema.
                Subject::Type(id) if model.is_imported(id) => (tree::Tree::default(), true),
                Subject::Type(id) => (self.declared(id), model[id].owner.is_some()),
                Subject::Rules(node, tolerance) => (self.node(node, tolerance), false),
            };
            self.entries.write(tree, is_named);
        }
    }
}

/// The schemas of all types, and of the rules that they share.
pub(super) fn describe_types(context: &mut Context<'_, '_>) -> Entries {
    let model = context.model;
    let mut keywords = context.graph.nodes.iter().flat_map(|node| &node.keywords);
    let has_unevaluated = keywords.any(|keyword| {
        matches!(keyword, Keyword::UnevaluatedItems(_) | Keyword::UnevaluatedProperties(_))
    });
    let borrowed = model.ids().filter_map(|id| match model[id].shape {
        Shape::Alias(target) if model[target].shared_as.is_none() => Some(target),
        _ => None,
    });
    let mut describer = Describer {
        entries: Entries::default(),
        inference: Inference::new(context.schemas),
        context,
        has_unevaluated,
        borrowed: borrowed.collect(),
        circular: foldhash::HashSet::default(),
    };
    describer.write_entries();
    describer.circular = describer.entries.circular_types();
    if !describer.circular.is_empty() {
        describer.write_entries();
    }
    describer.entries.inline();
    describer.entries
}

/// Takes the schema of a type out of `entries`. An alias has none.
pub(super) fn of_type(
    context: &Context<'_, '_>,
    entries: &mut Entries,
    id: TypeId,
) -> Option<ReportedSchema> {
    let entry = entries.take(Subject::Type(id))?;
    Some(reported(context, entries, &entry))
}

/// The rules that are shared or recursive.
pub(super) fn shared_schemas(context: &Context<'_, '_>, mut entries: Entries) -> Vec<SharedSchema> {
    let shared =
        entries.take_shared_rules().into_iter().map(|(position, node, entry)| SharedSchema {
            type_name: shared_type_name(position),
            schema_name: shared_schema_name(context.schemas, node),
            schema: reported(context, &entries, &entry),
        });
    shared.collect()
}

fn reported(context: &Context<'_, '_>, entries: &Entries, entry: &Entry) -> ReportedSchema {
    let text = Text::new(&entry.tree);
    let links = text.links.into_iter().map(|(pointer, position)| {
        let target = match entries.subject(position) {
            Subject::Type(id) => rust_types::path(context.model, context.names, id),
            Subject::Rules(..) => {
                ItemPath { module: ModuleId::TOP, name: shared_type_name(position) }
            }
        };
        (pointer, target)
    });
    let replaced = text.replaced.into_iter().map(|(pointer, id)| (pointer, Type::User(id)));
    ReportedSchema {
        json: text.json,
        is_inline: entry.is_inline,
        links: links.collect(),
        replaced: replaced.collect(),
    }
}

fn shared_type_name(position: usize) -> String {
    format!("__Rules{position}")
}

/// A name for shared rules, from the nearest definition or property.
fn shared_schema_name(schemas: &Schemas<'_>, node: NodeId) -> String {
    let mut around = std::iter::successors(Some(node), |inner| schemas[*inner].parent);
    let words = around.find_map(|node| match &schemas[node].place {
        Place::Root(words)
        | Place::Definition(words)
        | Place::Property(words)
        | Place::Inline(words) => Some(words.as_str()),
        Place::Element | Place::Branch => None,
    });
    type_name(&format!("{} rules", words.unwrap_or_default()))
}
