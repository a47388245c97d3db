//! JSON Schema itself, from draft-04 to 2020-12. It takes every document that no other dialect does.
//!
//! The standard's keywords are read by [`lower`](crate::lower). This folder chooses the draft and
//! gives advice, and other dialects may use both.

mod advice;
mod components;
mod detect;

pub(super) use self::advice::{is_data, warn_of_other_drafts, warn_of_typos};
pub(super) use self::components::{component_tables, stated_version};
pub(super) use self::detect::{declared_rules, draft_named};
use crate::graph::NodeId;
use crate::load::Json;
use crate::lower::{Dialect, Inputs, Lowering, Reader};
use crate::resolve::{Detection, DocumentId, Location, Resolver, Rules, Standard, Syntax};

#[derive(Default)]
pub(super) struct Drafts;

impl Syntax for Drafts {
    fn recognise(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        referrer: Option<Rules>,
        picked: &[Json],
    ) -> Option<Rules> {
        Some(detect::choose_rules(resolver, document, referrer, picked))
    }

    fn embedded_rules(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        declared: Json,
    ) -> Option<Rules> {
        declared_rules(resolver, document, declared, 0)
    }

    fn schema_tables<'a>(&self, root: Json<'a>) -> Option<Vec<Json<'a>>> {
        component_tables(root)
    }
}

impl Dialect for Drafts {
    fn choose_definitions(&self, resolver: &mut Resolver, inputs: &mut Inputs) {
        for root in inputs.documents.iter().filter_map(|input| input.root) {
            if root == root.document.root() && resolver.rules_at(root).is::<Self>() {
                let tree = resolver.tree(root.document);
                advice::warn_of_data(resolver, tree.root());
            }
        }
    }

    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        let tree = lowering.resolver.tree(at.document);
        let mut reader = Reader::new(lowering, node, at, tree.at(at.value), &Standard);
        read_keywords(&mut reader);
        if reader.is_only_reference() {
            advice::warn_of_hidden(&mut reader);
        }
        components::read_nullable(&mut reader);
        let notes = reader.notes();
        reader.finish(notes);
    }
}

/// Reads the standard's keywords, with advice on those that are misspelt or of another draft.
pub(super) fn read_keywords(reader: &mut Reader) {
    warn_of_typos(reader, &[]);
    if !reader.is_only_reference() && reader.rules.detection != Detection::Chosen {
        warn_of_other_drafts(reader);
    }
    reader.read_keywords();
}
