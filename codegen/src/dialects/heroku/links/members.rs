//! The members of a link, and the types that they must have.

use crate::diagnostic::{Problem, quoted};
use crate::graph::http::is_token;
use crate::load::{Data, Json};
use crate::resolve::can_be_schema;

/// A member that is not null.
pub(super) fn member<'a>(object: Json<'a>, key: &str) -> Option<Json<'a>> {
    object.get(key).filter(|it| !matches!(it.data(), Data::Null))
}

/// A member that is a string, and not blank.
pub(super) fn text<'a>(link: Json<'a>, key: &str) -> Option<&'a str> {
    link.get(key)?.as_str().map(str::trim).filter(|text| !text.is_empty())
}

/// Finds what keeps a link from being read, before any of its schemas is lowered.
pub(super) fn check_members(link: Json) -> Result<(), Problem> {
    let refuse = |at: Json, message, help| Err(Problem::at(&at.origin(), message).help(help));
    if !link.is_object() {
        let message = format!("a link must be an object, not {}", link.kind());
        return refuse(link, message, "write `{\"href\": \"/path\", \"method\": \"GET\"}`");
    }
    if member(link, "href").is_none() {
        return refuse(link, "there is no `href`".to_owned(), "give it a path");
    }
    let input = member(link, "schema");
    let is_query = |method: &str| ["GET", "HEAD"].iter().any(|it| it.eq_ignore_ascii_case(method));
    let has_body = input.is_some() && !text(link, "method").is_none_or(is_query);
    let strings =
        ["href", "method", "rel", "title"].into_iter().chain(has_body.then_some("encType"));
    let strings =
        strings.map(|key| (key, member(link, key).filter(|it| it.as_str().is_none()), "a string"));
    let target = member(link, "targetSchema").or_else(|| member(input?, "targetSchema"));
    let schemas = [("schema", input), ("targetSchema", target)];
    let schemas =
        schemas.map(|(key, value)| (key, value.filter(|it| !can_be_schema(*it)), "a schema"));
    let headers = member(link, "http_header");
    let tables = [("http_header", headers.filter(|it| !it.is_object()), "an object")];
    for (key, wrong, wanted) in strings.chain(schemas).chain(tables) {
        if let Some(wrong) = wrong {
            let message = format!("`{key}` must be {wanted}, not {}", wrong.kind());
            return refuse(wrong, message, "correct it or remove it");
        }
    }
    match headers.into_iter().flat_map(Json::members).find(|(name, _)| !is_token(name)) {
        Some((name, example)) => {
            let message = format!("{} cannot be the name of a header", quoted(name));
            refuse(example, message, "use letters, digits and `-`")
        }
        None => Ok(()),
    }
}
