//! Recognises the documents of this dialect.

use super::Heroku;
use crate::diagnostic::Problem;
use crate::dialects::drafts::{component_tables, draft_named};
use crate::load::Json;
use crate::resolve::{Detection, DocumentId, Draft, Resolver, Rules, standard_path};

pub(super) fn rules(detection: Detection) -> Rules {
    Rules::new::<Heroku>(Draft::V4, detection)
}

/// How a document is known to be of this dialect, if it is.
/// Real projects also mark theirs as plain draft-04.
pub(super) fn detection(
    resolver: &Resolver,
    document: DocumentId,
    referrer: Option<Rules>,
) -> Option<Detection> {
    let root = resolver[document].tree.root();
    let declared = root.get("$schema").and_then(Json::as_str);
    if declared.is_some_and(names_heroku) {
        return Some(Detection::Declared);
    }
    let is_later = declared.and_then(draft_named).is_some_and(|draft| draft > Draft::V4);
    if is_later || resolver[document].is_builtin || component_tables(root).is_some() {
        return None;
    }
    match resolver.chosen {
        Some(chosen) if chosen.is::<Heroku>() => return Some(Detection::Chosen),
        Some(_) if referrer.is_none() => return None,
        _ => {}
    }
    let definitions = || root.get("definitions").into_iter().flat_map(Json::members);
    let mut inner = definitions().filter_map(|(_, it)| it.get("$schema")?.as_str());
    let has_marks = has_marks(root) || definitions().any(|(_, it)| has_marks(it));
    match referrer {
        _ if inner.any(names_heroku) => Some(Detection::Declared),
        Some(rules) if rules.is::<Heroku>() && (declared.is_none() || has_marks) => {
            Some(rules.detection)
        }
        None if declared.is_none() && has_marks => Some(Detection::Guessed),
        _ => None,
    }
}

pub(super) fn warn_of_guess(resolver: &mut Resolver, root: Json) {
    let message = "the file has no `$schema` and looks like Heroku-style schemata; reading it so";
    let help =
        "add `\"$schema\": \"http://json-schema.org/draft-04/hyper-schema\"`, or pass `--dialect`";
    resolver.warn(Problem::at(&root.origin(), message).help(help));
}

/// Whether a `$schema` is draft-04's hyper-schema or interagent's, in any usual spelling.
fn names_heroku(uri: &str) -> bool {
    let hyper = standard_path(uri).filter(|path| path.ends_with("/hyper-schema"));
    hyper.is_some() && draft_named(uri) == Some(Draft::V4)
        || uri.to_ascii_lowercase().contains("interagent.github.io/interagent-hyper-schema")
}

/// Whether a schema has what only this dialect has.
fn has_marks(schema: Json) -> bool {
    let mut links = schema.get("links").into_iter().flat_map(Json::items);
    schema.get("id").and_then(Json::as_str).is_some_and(|id| id.starts_with("schemata/"))
        || schema.get("strictProperties").and_then(Json::as_bool).is_some()
        || links.any(|link| link.get("href").and(link.get("rel")).is_some())
}
