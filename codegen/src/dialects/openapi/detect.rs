//! Recognises descriptions, and the files that they refer to.

use super::{OpenApi, Version};
use crate::diagnostic::{Problem, quoted};
use crate::dialects::drafts::{component_tables, declared_rules, draft_named};
use crate::load::Json;
use crate::resolve::{Detection, DocumentId, Draft, Resolver, Rules};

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
            let help = "it follows `nullable`, `discriminator` and the formats, and has operations";
            resolver.warn(Problem::at(&root.origin(), message).help(help));
        }
        return None;
    }
    if let Some(version) = stated {
        warn_of_unquoted_version(resolver, root);
        let named = root.get("jsonSchemaDialect").and_then(|it| draft(resolver, document, it));
        return Some(version.rules(named.unwrap_or(version.draft()), Detection::Declared));
    }
    if resolver[document].is_builtin {
        return None;
    }
    let declared = root.get("$schema");
    let assumed = |detection| Version::V3_0.rules(Version::V3_0.draft(), detection);
    let rules = match (referrer, declared) {
        (Some(rules), _) if rules.is::<OpenApi>() => rules,
        (_, Some(uri)) if uri.as_str().is_some_and(names_own_dialect) => {
            Version::V3_1.rules(Draft::V2020, Detection::Declared)
        }
        (_, None) if is_chosen => assumed(Detection::Chosen),
        (None, None) if resolver.chosen.is_none() && bare_table(root).is_some() => {
            assumed(Detection::Guessed)
        }
        _ => return None,
    };
    Some(declared.and_then(|it| embedded_rules(resolver, document, it, rules)).unwrap_or(rules))
}

/// The rules `around`, in the draft that the value of a `$schema` names.
pub(super) fn embedded_rules(
    resolver: &mut Resolver,
    document: DocumentId,
    declared: Json,
    around: Rules,
) -> Option<Rules> {
    Some(Version::of(around).rules(draft(resolver, document, declared)?, Detection::Declared))
}

/// The draft that `$schema` or `jsonSchemaDialect` names. An unknown one gets a warning.
fn draft(resolver: &mut Resolver, document: DocumentId, declared: Json) -> Option<Draft> {
    let known = declared.as_str().and_then(known_draft);
    let found = known.or_else(|| Some(declared_rules(resolver, document, declared, 0)?.draft));
    if let (None, Some(uri)) = (found, declared.as_str()) {
        let message = format!("the dialect {} is unknown, and is ignored", quoted(uri));
        let help = "name a draft, or serve a custom meta-schema with `--map URI=PATH`";
        resolver.warn(Problem::at(&declared.origin(), message).help(help));
    }
    found
}

/// The draft of a standard meta-schema, or of OpenAPI's own.
pub(super) fn known_draft(uri: &str) -> Option<Draft> {
    draft_named(uri).or(names_own_dialect(uri).then_some(Draft::V2020))
}

fn names_own_dialect(uri: &str) -> bool {
    uri.split_once("://spec.openapis.org/oas/").is_some_and(|(_, rest)| rest.contains("/dialect/"))
}

fn warn_of_unquoted_version(resolver: &mut Resolver, root: Json) {
    let version = root.get("openapi").or_else(|| root.get("swagger"));
    if let Some(version) = version.filter(|it| it.as_number().is_some()) {
        let message = "the version is a number; reading it as text";
        resolver.warn(Problem::at(&version.origin(), message).help("quote it"));
    }
}

/// The tables of schemas in a description, or in a file that has only its `components`.
pub(super) fn tables(root: Json<'_>) -> Option<Vec<Json<'_>>> {
    component_tables(root).or_else(|| Some(vec![bare_table(root)?]))
}

fn bare_table(root: Json<'_>) -> Option<Json<'_>> {
    let is_schema = ["type", "properties", "$ref"].iter().any(|it| root.get(it).is_some());
    root.get("components")?.get("schemas").filter(|it| it.is_object() && !is_schema)
}

/// The version of a document, if it is a description that this dialect reads.
pub(super) fn description_version(
    resolver: &mut Resolver,
    document: DocumentId,
) -> Option<Version> {
    let version = Version::stated(resolver[document].tree.root())?;
    resolver.rules_at(document.root()).is::<OpenApi>().then_some(version)
}
