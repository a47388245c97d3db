//! Decides the methods by which a request chooses a media type, or keeps its redirect.

use std::rc::Rc;

use super::responses::{by_status, reader};
use super::route;
use crate::api::build::Context;
use crate::api::build::types::rust_type;
use crate::api::{Reading, Status, Type, Wrapper, WrapperKind, code_span};
use crate::graph::http::{Role, distinguishing_words, media_key};
use crate::graph::{Link, Outcome, Response};
use crate::lock::{Key, Kind};
use crate::name::{Methods, body_type, field_name};
use crate::shape::{Heritage, Model};

/// What `3XX` stands for.
const REDIRECTS: [u16; 6] = [300, 301, 302, 303, 307, 308];
const NOT_MODIFIED: u16 = 304;

pub(super) fn all(
    context: &mut Context<'_, '_>,
    link: &Link,
    has_cursor: bool,
    heritage: Option<Heritage<'_>>,
) -> Vec<Wrapper> {
    let mut wrappers = accepting(context.model, link, has_cursor, heritage);
    wrappers.extend(sending(context, link));
    wrappers.extend(unfollowed(context.model, link));
    // So far each has only words for its method. No other method of a request starts as those do.
    let mut methods = Methods::without([], heritage);
    for Wrapper { method, place, .. } in &mut wrappers {
        *method = methods.at(Kind::Accessor, place, [field_name(method)]);
    }
    wrappers
}

fn accepting(
    model: &Model,
    link: &Link,
    has_cursor: bool,
    heritage: Option<Heritage<'_>>,
) -> Vec<Wrapper> {
    let accepted = link.additions.iter().filter_map(|addition| {
        let Role::Accepted { media_type, statuses } = &addition.role else { return None };
        let ty = rust_type(&body_type(model, addition.body)?);
        let is_usual = link.successes.iter().any(|outcome| outcome.body == addition.body);
        Some((media_type, statuses, ty, reader(model, addition.body)?, is_usual))
    });
    let accepted = Vec::from_iter(accepted);
    let names = Vec::from_iter(accepted.iter().map(|(media_type, ..)| media_type.as_str()));
    let mut numbers = Numbers::new(heritage);
    let wrappers = distinguishing_words(&names).into_iter().zip(accepted);
    let wrappers = wrappers.map(|(words, (media_type, statuses, ty, reader, is_usual))| {
        let place = format!("accept {}", media_key(media_type));
        let exact = statuses.iter().map(|status| match status {
            Status::Exact(code) => Some(*code),
            Status::Range(_) | Status::Other => None,
        });
        Wrapper {
            method: format!("accept {words}"),
            docs: format!("Asks for the response as {}.", code_span(media_type)),
            kind: WrapperKind::Accepting {
                number: numbers.of(&place),
                media_type: media_type.clone(),
                ty,
                reader,
                lacks_cursor: has_cursor && !is_usual,
                statuses: exact.collect::<Option<_>>().unwrap_or_default(),
            },
            place,
        }
    });
    wrappers.collect()
}

/// Gives each media type the number that it has in the lock, or else the next free one.
struct Numbers<'l> {
    /// Those that are not given out yet, by their places.
    locked: Vec<(&'l str, usize)>,
    taken: Vec<usize>,
}

impl<'l> Numbers<'l> {
    fn new(heritage: Option<Heritage<'l>>) -> Self {
        let mut numbers = Self { locked: Vec::new(), taken: Vec::new() };
        let lines = heritage.into_iter().flat_map(|heritage| &heritage.entry.members);
        for line in lines.filter(|line| line.kind == Kind::Accessor) {
            let number = line.get(Key::Nth).and_then(|text| text.parse::<u16>().ok());
            if let Some((place, number)) = line.get(Key::At).zip(number.map(usize::from))
                && !numbers.taken.contains(&number)
            {
                numbers.locked.push((place, number));
                numbers.taken.push(number);
            }
        }
        numbers
    }

    fn of(&mut self, place: &str) -> usize {
        if let Some(position) = self.locked.iter().position(|(locked, _)| *locked == place) {
            return self.locked.swap_remove(position).1;
        }
        let free = self.taken.iter().max().map_or(0, |last| last + 1);
        self.taken.push(free);
        free
    }
}

fn sending(context: &mut Context<'_, '_>, link: &Link) -> Vec<Wrapper> {
    let Some(usual) = link.body else { return Vec::new() };
    let names = link.other_bodies.iter().map(|other| other.content_type.as_str());
    let names = Vec::from_iter(names.chain(link.content_type.as_deref()));
    let wrappers = link.other_bodies.iter().zip(distinguishing_words(&names));
    let wrappers = wrappers.map(|(other, words)| Wrapper {
        method: format!("body as {words}"),
        docs: format!("Sends the body as {}.", code_span(&other.content_type)),
        place: format!("send {}", media_key(&other.content_type)),
        kind: WrapperKind::Sending(route::other_body(
            link,
            usual,
            other,
            &mut context.part_encodings,
        )),
    });
    wrappers.collect()
}

/// Beside a 2xx, most redirects only say that something has moved. A 302 or a 303 is a result.
fn unfollowed(model: &Model, link: &Link) -> Option<Wrapper> {
    let redirects = link.failures.iter().filter(|outcome| !codes(outcome.status).is_empty());
    let redirects = Vec::from_iter(redirects.cloned());
    let has_success = link.successes.iter().any(|outcome| outcome.status.is_success());
    let is_result = |outcome: &Outcome| matches!(outcome.status, Status::Exact(302 | 303));
    if !redirects.iter().any(|outcome| !has_success || is_result(outcome)) {
        return None;
    }
    let mut statuses = Vec::from_iter(redirects.iter().flat_map(|outcome| codes(outcome.status)));
    statuses.sort_unstable();
    statuses.dedup();

    let ty = redirects.iter().find_map(|outcome| body_type(model, outcome.body));
    let readings = redirects.iter().map(|outcome| {
        let is_held = body_type(model, outcome.body) == ty;
        let body = if is_held { outcome.body } else { Response::Nothing };
        let alternatives = Rc::clone(&outcome.alternatives);
        Reading { reader: reader(model, body), alternatives, variant: None }
    });
    let table = by_status(&redirects, &Vec::from_iter(readings), Some(Reading::default()));
    Some(Wrapper {
        method: "keep redirect".to_owned(),
        docs: "Takes the declared redirect as the success, so that a client does not follow it."
            .to_owned(),
        place: "redirect".to_owned(),
        kind: WrapperKind::Unfollowed {
            statuses,
            ty: ty.as_ref().map_or(Type::Unit, rust_type),
            by_status: ty.is_some().then_some(table),
        },
    })
}

/// The redirects that a status stands for.
fn codes(status: Status) -> Vec<u16> {
    match status {
        Status::Exact(code @ 300..=399) if code != NOT_MODIFIED => vec![code],
        Status::Range(3) => REDIRECTS.to_vec(),
        Status::Exact(_) | Status::Range(_) | Status::Other => Vec::new(),
    }
}
