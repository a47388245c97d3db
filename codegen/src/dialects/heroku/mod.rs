//! Heroku-style resource schemata: an API whose resources have attributes and links.
//!
//! [`gather`] finds the resources among the inputs, and [`api`] gives each its module and its
//! [`links`]. Their schemas are draft-04, with the differences in [`keywords`] and [`references`].

mod api;
mod conventions;
mod detect;
mod gather;
mod keywords;
mod links;
mod references;
mod symbols;

use std::cell::OnceCell;
use std::collections::BTreeMap;

use foldhash::HashSet;

use self::api::Api;
use super::drafts::declared_rules;
use crate::diagnostic::Origin;
use crate::graph::{NodeId, Notes};
use crate::load::Json;
use crate::lower::{Arguments, Dialect, Inputs, Lowering};
use crate::resolve::{
    Detection, DocumentId, Draft, Location, Resolver, ResourceId, Rules, Syntax, Unresolved,
};

#[derive(Default)]
pub(super) struct Heroku {
    /// What the inputs of this dialect make up, if there are any.
    api: OnceCell<Api>,
}

impl Syntax for Heroku {
    fn recognise(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        referrer: Option<Rules>,
        _picked: &[Json],
    ) -> Option<Rules> {
        let detection = detect::detection(resolver, document, referrer)?;
        if detection == Detection::Guessed && referrer.is_none() {
            let tree = resolver.tree(document);
            detect::warn_of_guess(resolver, tree.root());
        }
        resolver.respell(document, &symbols::SYMBOLS);
        Some(detect::rules(detection))
    }

    /// The resources of a combined file often say draft-04, and are of this dialect all the same.
    fn embedded_rules(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        declared: Json,
    ) -> Option<Rules> {
        declared_rules(resolver, document, declared, 0).filter(|own| own.draft > Draft::V4)
    }

    fn knows(&self, rules: Rules, name: &str) -> bool {
        rules.has_standard_keyword(name) || name == "strictProperties"
    }

    fn resolve_reference(
        &self,
        resolver: &mut Resolver,
        from: ResourceId,
        reference: &str,
        at: &Origin,
    ) -> Option<Result<Location, Unresolved>> {
        let none = BTreeMap::new();
        let resources = self.api.get().map_or(&none, |api| &api.by_name);
        references::resolve(resolver, resources, from, reference, at)
    }
}

impl Dialect for Heroku {
    fn gather(&self, resolver: &mut Resolver, arguments: &mut Arguments) {
        if let Some(api) = Api::gather(resolver, &mut arguments.documents, &arguments.folders) {
            self.api.get_or_init(|| api);
        }
    }

    /// A resource is the root of its own module, and no definition of the module around it.
    fn choose_definitions(&self, _resolver: &mut Resolver, inputs: &mut Inputs) {
        let Some(api) = self.api.get() else { return };
        let resources: HashSet<Location> = api.resources.iter().map(|it| it.at).collect();
        for input in &mut inputs.documents {
            input.definitions.retain(|at| !resources.contains(at));
        }
        inputs.has_modules |= !resources.is_empty();
    }

    fn add_modules(&self, lowering: &mut Lowering) {
        if let Some(api) = self.api.get() {
            api.add_modules(lowering);
        }
    }

    fn add_operations(&self, lowering: &mut Lowering, _inputs: &Inputs) {
        if let Some(api) = self.api.get() {
            api.lower(lowering);
        }
    }

    fn add_additions(&self, lowering: &mut Lowering) {
        if let Some(api) = self.api.get() {
            links::add_events(lowering, api.link_owners());
        }
    }

    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        keywords::read_schema(lowering, node, at);
    }
}

/// What a resource, a link or a meta file says about itself.
fn notes(object: Json) -> Notes {
    let text = |name| object.get(name).and_then(Json::as_str).map(str::to_owned);
    Notes {
        title: text("title"),
        description: text("description"),
        deprecated: object.get("deprecated").and_then(Json::as_bool) == Some(true),
        remarks: remarks(object).collect(),
        ..Notes::default()
    }
}

/// Sentences about the keys that tell how far something can be relied on.
pub(super) fn remarks(object: Json) -> impl Iterator<Item = String> {
    let keys = [
        ("stability", "Stability:"),
        ("deprecated_at", "Deprecated since"),
        ("deactivate_on", "To be turned off on"),
    ];
    keys.into_iter()
        .filter_map(move |(key, lead)| Some(format!("{lead} {}.", object.get(key)?.as_str()?)))
}
