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

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(super) use self::entries::Entries;
use self::entries::{Entry, Subject};
use self::inference::Inference;
use self::text::Text;
use super::Emitter;
use super::literal::string;
use crate::graph::{Keyword, ModuleId, NodeId, Place};
use crate::name::type_name;
use crate::shape::{Shape, Ty, TypeId};

/// Writes the trees of all entries.
struct Describer<'d, 'e, 'a> {
    emitter: &'d mut Emitter<'e, 'a>,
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
        let model = self.emitter.model;
        self.entries = Entries::default();
        for id in model.named().filter(|id| model.unaliased(*id) == *id) {
            self.entries.add(Subject::Type(id));
        }
        while let Some(subject) = self.entries.next_unwritten() {
            let (tree, is_named) = match subject {
                Subject::Type(id) => (self.declared(id), model[id].owner.is_some()),
                Subject::Rules(node, tolerance) => (self.node(node, tolerance), false),
            };
            self.entries.write(tree, is_named);
        }
    }
}

impl Emitter<'_, '_> {
    /// The schemas of all types, and of the rules that they share.
    pub(super) fn describe_types(&mut self) -> Entries {
        let model = self.model;
        let mut keywords = self.schemas.graph.nodes.iter().flat_map(|node| &node.keywords);
        let has_unevaluated = keywords.any(|it| {
            matches!(it, Keyword::UnevaluatedItems(_) | Keyword::UnevaluatedProperties(_))
        });
        let targets = model.ids().filter_map(|id| match model[id].shape {
            Shape::Alias(target) if model[target].shared_as.is_none() => Some(target),
            _ => None,
        });
        let mut describer = Describer {
            entries: Entries::default(),
            inference: Inference::new(self.schemas),
            emitter: self,
            has_unevaluated,
            borrowed: targets.collect(),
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

    /// The call that implements `JsonSchema` for a type, if that is wanted and it is no alias.
    pub(super) fn json_schema(&mut self, id: TypeId) -> Option<TokenStream> {
        let entry = self.json_schemas.as_mut()?.take(Subject::Type(id))?;
        let (name, body) = (self.name(id), self.json_schema_body(&entry));
        let inline = entry.is_inline.then(|| quote!(inline true));
        Some(quote!(rt::json_schema!(#name #inline = #body);))
    }

    /// Private types for the rules that are shared or recursive, since schemars refers only to
    /// types. They go in the top module.
    pub(super) fn shared_json_schemas(&mut self) -> TokenStream {
        let Some(entries) = &mut self.json_schemas else { return TokenStream::new() };
        let mut items = quote!(rt::needs_schemars!(););
        for (at, node, entry) in entries.take_shared_rules() {
            let (ty, name) = (rules_type(at), string(&self.rules_name(node)));
            let body = self.json_schema_body(&entry);
            items.extend(quote! {
                enum #ty {}
                rt::json_schema!(#ty as #name = #body);
            });
        }
        items
    }

    /// The JSON, then the pointers at which generated types go, then those for the user's types.
    fn json_schema_body(&mut self, entry: &Entry) -> TokenStream {
        let text = Text::new(&entry.tree);
        let links = text.links.iter().filter_map(|(pointer, at)| {
            let ty = match self.json_schemas.as_ref()?.subject(*at) {
                Subject::Type(id) => self.type_path(id),
                Subject::Rules(..) => self.item_path(ModuleId::TOP, &rules_type(*at).to_string()),
            };
            let pointer = string(pointer);
            Some(quote!(#pointer: #ty,))
        });
        let links: TokenStream = links.collect();
        let links = (!links.is_empty()).then(|| quote!({ #links }));
        let replaced = text.replaced.iter().map(|(pointer, id)| {
            let (pointer, ty) = (string(pointer), self.ty(&Ty::Foreign(*id)));
            quote!(#pointer: #ty,)
        });
        let replaced: TokenStream = replaced.collect();
        let replaced = (!replaced.is_empty()).then(|| quote!(replaced { #replaced }));
        let json = text.literal();
        quote!(#json #links #replaced)
    }

    /// A name for shared rules, from the nearest definition or property.
    fn rules_name(&self, node: NodeId) -> String {
        let mut around = std::iter::successors(Some(node), |it| self.schemas[*it].parent);
        let words = around.find_map(|it| match &self.schemas[it].place {
            Place::Root(words)
            | Place::Definition(words)
            | Place::Property(words)
            | Place::Inline(words) => Some(words.as_str()),
            Place::Element | Place::Branch => None,
        });
        type_name(&format!("{} rules", words.unwrap_or_default()))
    }
}

fn rules_type(entry: usize) -> Ident {
    format_ident!("__Rules{entry}")
}
