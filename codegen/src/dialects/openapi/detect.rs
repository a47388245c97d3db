//! Recognises descriptions, and the files that they refer to.

use super::{OpenApi, Version};
use crate::diagnostic::Problem;
use crate::dialects::drafts::draft_named;
use crate::load::Json;
use crate::resolve::{Detection, DocumentId, Resolver, Rules};

/// The rules of a document, if it is of this dialect.
pub(super) fn rules(
    resolver: &mut Resolver,
    document: DocumentId,
    referrer: Option<Rules>,
) -> Option<Rules> {
    let tree = resolver.tree(document);
    let root = tree.root();
    let stated = Version::stated(root);
    let is_chosen = resolver.chosen.is_some_and(Rules::is::<OpenApi>);
    if !resolver.options.edition().reads_api_descriptions() {
        if referrer.is_none() && (stated.is_some() || is_chosen) {
            let message = "edition 1 reads OpenAPI's schemas as plain JSON Schema; use edition 2";
            let help =
                "edition 2 follows `nullable`, `discriminator` and the formats, and has operations";
            resolver.warn(Problem::at(&root.origin(), message).help(help));
        }
        return None;
    }
    if let Some(version) = stated {
        let named = root.get("jsonSchemaDialect").and_then(Json::as_str).and_then(draft_named);
        return Some(version.rules(named.unwrap_or(version.draft()), Detection::Declared));
    }
    if resolver[document].is_builtin {
        return None;
    }
    let chosen = is_chosen.then(|| Version::V3_0.rules(Version::V3_0.draft(), Detection::Chosen));
    referrer.filter(|it| it.is::<OpenApi>()).or(chosen)
}

/// The version of a document, if it is a description that this dialect reads.
pub(super) fn description_version(
    resolver: &mut Resolver,
    document: DocumentId,
) -> Option<Version> {
    let is_own = resolver.rules_at(document.root()).is::<OpenApi>();
    Version::stated(resolver[document].tree.root()).filter(|_| is_own)
}
