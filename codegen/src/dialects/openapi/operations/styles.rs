//! `style`, `explode`, `allowReserved` and Swagger's `collectionFormat`.

use super::object::Object;
use super::parameters::In;
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Expansion, Modifier, Style};

/// A single value in its place, with nothing that a style adds.
pub(super) fn plain(place: In) -> Expansion {
    let style = match place {
        In::Path | In::Header | In::QueryString | In::Body => Style::Simple,
        In::Query | In::Cookie | In::FormData => Style::Form,
    };
    Expansion { style, ..Expansion::default() }
}

/// How a parameter of OpenAPI 3, or a member of a form, is written.
pub(super) fn of_style(object: &Object, place: In) -> Result<Expansion, Problem> {
    let usual = if plain(place).style == Style::Form { "form" } else { "simple" };
    let name = object.text("style").unwrap_or(usual);
    let explodes = object.flag("explode").unwrap_or(matches!(name, "form" | "cookie"));
    let exploded = explodes.then_some(Modifier::Explode);
    let (style, modifier) = match (name, place) {
        ("simple", In::Path | In::Header) | ("form", In::Header) => (Style::Simple, exploded),
        ("label", In::Path) => (Style::Label, exploded),
        ("matrix", In::Path) => (Style::Matrix, exploded),
        ("form" | "spaceDelimited" | "pipeDelimited", In::Query) if explodes => {
            (Style::Pairs, None)
        }
        ("form" | "simple", In::Query) => (Style::Form, None),
        ("spaceDelimited", In::Query) => (Style::Form, Some(Modifier::Delimiter(' '))),
        ("pipeDelimited", In::Query) => (Style::Form, Some(Modifier::Delimiter('|'))),
        ("deepObject", In::Query) => (Style::Deep, None),
        ("form" | "cookie", In::Cookie) => (Style::Form, exploded),
        // The specification allows neither, but each can mean only one thing.
        ("form", In::Path) => (Style::Simple, None),
        ("simple", In::Cookie) => (Style::Form, None),
        _ => {
            let at = object.get("style").unwrap_or_else(|| object.clone());
            return Err(at.problem(format!("{} is not a style for this place", quoted(name))));
        }
    };
    // In a path, a reserved character could change the route.
    let allows_reserved =
        name == "cookie" || place == In::Query && object.flag("allowReserved") == Some(true);
    Ok(Expansion { style, modifier, allows_reserved, follows_comma: false })
}

/// How a parameter of Swagger 2.0 is written.
pub(super) fn of_collection_format(object: &Object, place: In) -> Result<Expansion, Problem> {
    let plain = plain(place);
    let pairs = Expansion { style: Style::Pairs, ..plain };
    let has_name = plain.style == Style::Form;
    let delimiter = match object.text("collectionFormat").unwrap_or("csv") {
        _ if object.text("type") != Some("array") => {
            return Ok(if has_name { pairs } else { plain });
        }
        "multi" if has_name => return Ok(pairs),
        "csv" | "multi" => return Ok(plain),
        "ssv" => ' ',
        "tsv" => '\t',
        "pipes" => '|',
        other => {
            return Err(object.problem(format!("{} is not a `collectionFormat`", quoted(other))));
        }
    };
    Ok(Expansion { modifier: Some(Modifier::Delimiter(delimiter)), ..plain })
}
