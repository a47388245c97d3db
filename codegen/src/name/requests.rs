//! Names the request type of a link, its fields, and the enums of its responses.

use super::Scope;
use super::members::spell;
use super::words::{link_type_name, snake, suffixed, type_name};
use crate::graph::http::Side;
use crate::graph::{Link, Response};
use crate::options::edition::Edition;
use crate::shape::{Model, Ty};

/// The link's path variables, query parameters, headers and cookies, and then its body.
pub(super) fn fields(link: &Link, fields: &mut Scope, edition: Edition) -> Vec<String> {
    let body = link.body.map(|_| fields.claim(["body", "request_body"].map(str::to_owned)));
    let mut members = Vec::new();
    for (location, parameters) in link.parameters_by_location() {
        let words: Vec<_> = parameters.iter().map(|parameter| parameter.name.as_str()).collect();
        let mut spellings = Scope::default();
        let names = spell(&mut spellings, &words, snake, edition);
        let among_all = |(position, text)| (members.len() + position, text);
        fields.clashes.extend(spellings.clashes.into_iter().map(|clash| clash.map(among_all)));
        for name in names {
            let placed = suffixed(&name, location);
            members.push(fields.claim([name, placed]));
        }
    }
    members.extend(body);
    members
}

pub(super) fn request_name(link: &Link, module: &mut Scope, edition: Edition) -> String {
    let name = link_type_name(&link.title, edition);
    let marked = format!("{}Request", name.trim_end_matches('_'));
    module.claim([name, marked])
}

/// The type of a body, if there is one.
pub(crate) fn body_type(model: &Model, body: Response) -> Option<Ty> {
    let ty = |node| model.unaliased_type(model.types[&node].unboxed());
    Some(match body {
        Response::Nothing => return None,
        Response::Text => Ty::String,
        Response::Bytes => Ty::List(Box::new(Ty::Integer { name: "u8", strict: false })),
        Response::One(node) => ty(node),
        Response::List(node) => Ty::List(Box::new(ty(node))),
    })
}

/// Whether one side of a link needs an enum, as it does if its bodies have several types.
pub(super) fn needs_enum(link: &Link, side: Side, model: &Model) -> bool {
    let mut types = side.of(link).iter().filter_map(|outcome| body_type(model, outcome.body));
    types.next().is_some_and(|first| types.any(|ty| ty != first))
}

pub(super) fn enum_name(link: &Link, side: Side, module: &mut Scope, edition: Edition) -> String {
    let words = match side {
        Side::Success => ["Response", "Success"],
        Side::Failure => ["Error", "Failure"],
    };
    module.claim(words.map(|word| link_type_name(&format!("{} {word}", link.title), edition)))
}

/// A variant for each response of one side.
pub(super) fn variants(link: &Link, side: Side) -> Vec<String> {
    side.of(link).iter().map(|outcome| type_name(&outcome.status.words())).collect()
}
