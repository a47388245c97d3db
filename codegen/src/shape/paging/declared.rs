//! Holds what an extension says to the operation's parameters and schemas.

use schemacast_runtime::{Kinds, pointer};

use super::sides::{Input, Sides, is_plain_pair};
use super::{Paging, conventions};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::http::paging::{
    Advance, Counter, Cursor, CursorPlace, DeclaredPaging, InputName, Unit, keys_pointer,
};
use crate::graph::{Encoding, Response};

/// An error says why the extension cannot be honoured. What is only doubtful gets a warning.
pub(super) fn paging(
    sides: &mut Sides<'_, '_>,
    declared: &DeclaredPaging,
    problems: &mut Problems,
) -> Result<Paging, String> {
    let items = match &declared.items {
        Some(pointer) => Some(array(sides, pointer)?),
        None => sides.list().map(|list| list.pointer),
    };
    let cursor = declared.cursor.as_ref().map(|cursor| resolve(sides, cursor)).transpose()?;
    if let Some(Cursor { advance: Advance::Count(counter), has_more, .. }) = &cursor
        && items.is_none()
        && (counter.unit == Unit::Item || counter.total.is_none() && has_more.is_none())
    {
        return Err("it does not say where the items are, which must be counted".to_owned());
    }
    // An open object may have a property that it does not declare, so the cursor is kept.
    for pointer in cursor.iter().flat_map(outputs) {
        if let Response::One(node) = sides.response
            && sides.outlines.at(node, pointer::keys(pointer)).is_none()
        {
            let message =
                format!("paging reads {}, which the response does not declare", quoted(pointer));
            let help =
                "correct the name, or declare the property: without it, a list may end early";
            problems.warn(Problem::at(&declared.origin, message).help(help));
        }
    }
    Ok(Paging { items, cursor })
}

fn array(sides: &mut Sides<'_, '_>, pointer: &str) -> Result<String, String> {
    let is_array = match sides.response {
        Response::One(node) => (sides.outlines.at(node, pointer::keys(pointer)))
            .is_some_and(|schemas| sides.outlines.summary(&schemas).may_be(Kinds::ARRAY)),
        Response::List(_) => pointer.is_empty(),
        Response::Nothing | Response::Text | Response::Bytes => false,
    };
    match pointer {
        _ if is_array => Ok(pointer.to_owned()),
        "" => Err("the response is no array".to_owned()),
        _ => Err(format!("the response has no array at {}", quoted(pointer))),
    }
}

/// The pointers that a cursor reads in a response.
fn outputs(cursor: &Cursor) -> impl Iterator<Item = &String> {
    let own = match &cursor.advance {
        Advance::Token { next, .. } => next.first(),
        Advance::Url(_, pointer) => Some(pointer),
        Advance::Count(counter) => counter.total.as_ref(),
        Advance::ByHeaders(_) | Advance::Unusable(_) => None,
    };
    own.into_iter().chain(&cursor.has_more)
}

fn resolve(sides: &mut Sides<'_, '_>, cursor: &Cursor<InputName>) -> Result<Cursor, String> {
    if !matches!(sides.response, Response::One(_) | Response::List(_)) {
        return Err("the response is not JSON".to_owned());
    }
    let advance = match &cursor.advance {
        Advance::Token { place, next } => {
            Advance::Token { place: input(sides, place)?.place, next: next.clone() }
        }
        Advance::Url(kind, pointer) => Advance::Url(*kind, pointer.clone()),
        Advance::Count(Counter { place, unit, first, total }) => {
            let Input { place, summary } = input(sides, place)?;
            if matches!(place, CursorPlace::Json(_)) && !summary.may_be(Kinds::NUMBER) {
                return Err(format!("{} in the body is no number", quoted(place.name())));
            }
            let first = first.or(summary.start);
            Advance::Count(Counter { place, unit: *unit, first, total: total.clone() })
        }
        Advance::ByHeaders(totals) => Advance::ByHeaders(totals.clone()),
        Advance::Unusable(sign) => Advance::Unusable(sign.clone()),
    };
    let backwards = match &cursor.backwards {
        Some(name) => Some(input(sides, name)?.place),
        None => conventions::backwards(sides, &advance),
    };
    Ok(Cursor { advance, has_more: cursor.has_more.clone(), backwards })
}

fn input(sides: &mut Sides<'_, '_>, name: &InputName) -> Result<Input, String> {
    match name {
        InputName::Parameter(name) => parameter(sides, name)
            .ok_or_else(|| format!("there is no query parameter or header {}", quoted(name))),
        InputName::Member(keys) => member(sides, keys)
            .ok_or_else(|| format!("the body has no member {}", quoted(&keys_pointer(keys)))),
        InputName::Either(name) => parameter(sides, name)
            .or_else(|| member(sides, &Vec::from_iter(name.split('.').map(str::to_owned))))
            .ok_or_else(|| format!("the query, the headers and the body have no {}", quoted(name))),
    }
}

fn parameter(sides: &mut Sides<'_, '_>, name: &str) -> Option<Input> {
    let link = sides.link;
    let mut query = link.query.iter().filter(|parameter| is_plain_pair(parameter));
    if let Some(parameter) = query.clone().find(|parameter| parameter.name == name) {
        let summary = sides.outlines.summary(&[parameter.schema]);
        return Some(Input { place: CursorPlace::Query(name.to_owned()), summary });
    }
    // `page[after]` is a member of the parameter `page`.
    if let Some((outer, key)) = name.strip_suffix(']').and_then(|rest| rest.split_once('['))
        && let Some(parameter) = query.find(|parameter| parameter.name == outer)
    {
        let schemas = sides.outlines.at(parameter.schema, [key])?;
        let summary = sides.outlines.summary(&schemas);
        return Some(Input { place: CursorPlace::Query(name.to_owned()), summary });
    }
    let header = link.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name))?;
    let summary = sides.outlines.summary(&[header.schema]);
    Some(Input { place: CursorPlace::Header(header.name.clone()), summary })
}

fn member(sides: &mut Sides<'_, '_>, keys: &[String]) -> Option<Input> {
    let body = sides.link.body?;
    let place = match (body.encoding, keys) {
        (Encoding::Json, _) => CursorPlace::Json(keys_pointer(keys)),
        (Encoding::Form, [key]) => CursorPlace::Form(key.clone()),
        (Encoding::Form | Encoding::Multipart | Encoding::Raw, _) => return None,
    };
    let schemas = sides.outlines.at(body.schema, keys)?;
    let summary = sides.outlines.summary(&schemas);
    Some(Input { place, summary })
}
