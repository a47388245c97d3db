//! Names the request type of a link, its fields, and the enums of its responses.

use super::members::spell;
use super::words::{link_type_name, snake, suffixed, type_name};
use super::{Named, Scope};
use crate::graph::{Link, Outcome, Response};
use crate::options::edition::Edition;
use crate::shape::{Model, Ty};

/// The members are the link's path variables, query parameters, headers and cookies, and then its body.
pub(super) fn request(link: &Link, module: &mut Scope, edition: Edition) -> Named {
    let body = link.body.map(|_| "body");
    let mut fields = Scope::without(body);
    let mut members = Vec::new();
    for (parameters, place) in [
        (&link.variables, "path"),
        (&link.query, "query"),
        (&link.headers, "header"),
        (&link.cookies, "cookie"),
    ] {
        let words: Vec<_> = parameters.iter().map(|it| it.name.as_str()).collect();
        for name in spell(&mut Scope::default(), &words, snake, edition) {
            let placed = suffixed(&name, place);
            members.push(fields.claim([name, placed]));
        }
    }
    members.extend(body.map(str::to_owned));

    Named { name: request_name(link, module, edition), members, ..Named::default() }
}

pub(super) fn request_name(link: &Link, module: &mut Scope, edition: Edition) -> String {
    let name = link_type_name(&link.title, edition);
    let marked = format!("{}Request", name.trim_end_matches('_'));
    module.claim([name, marked])
}

/// The responses of a link that one type stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Success,
    Failure,
}

impl Side {
    pub(crate) fn of(self, link: &Link) -> &[Outcome] {
        match self {
            Self::Success => &link.successes,
            Self::Failure => &link.failures,
        }
    }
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

/// The enum for one side of a link, if its bodies have several types. It has a member
/// for each response.
pub(super) fn responses(
    link: &Link,
    side: Side,
    edition: Edition,
    model: &Model,
    module: &mut Scope,
) -> Option<Named> {
    let mut types = side.of(link).iter().filter_map(|it| body_type(model, it.body));
    let first = types.next()?;
    types.find(|ty| *ty != first)?;
    let words = match side {
        Side::Success => ["Response", "Success"],
        Side::Failure => ["Error", "Failure"],
    };
    let name =
        module.claim(words.map(|word| link_type_name(&format!("{} {word}", link.title), edition)));
    let members = side.of(link).iter().map(|it| type_name(&it.status.words())).collect();
    Some(Named { name, members, ..Named::default() })
}
