//! How a response is read by its status, and the enums for responses of several types.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use foldhash::HashMap;
use proc_macro2::TokenTree;
use quote::ToTokens;

use crate::api::build::Context;
use crate::api::build::attributes::{member, with_derives};
use crate::api::build::types::rust_type;
use crate::api::{
    BodyReader, Declaration, Decoding, Definition, Derive, Docs, ItemPath, Reading, ResponseEnum,
    ResponseVariant, Status, StatusArm, StatusMatch, Type,
};
use crate::graph::{Notes, Outcome, Response};
use crate::name::{Named, Side, body_type};
use crate::shape::Model;

/// The enum for one side of the link at this position.
pub(in crate::api::build) fn response_enum(
    context: &Context<'_, '_>,
    position: usize,
    side: Side,
) -> Declaration {
    let model = context.model;
    let link = &context.graph.links[position];
    let named = &context.names.responses[&(position, side)];
    let outcomes = side.of(link);
    let variants = outcomes.iter().enumerate().map(|(index, outcome)| ResponseVariant {
        member: member(named, index, variant_docs(outcome, &named.members[index])),
        status: outcome.status,
        body: body_type(model, outcome.body).as_ref().map(rust_type),
        reader: reader(model, outcome.body),
    });
    let mut bodies = outcomes.iter().filter_map(|outcome| body_type(model, outcome.body));
    let candidates = [
        (Derive::Debug, true),
        (Derive::Clone, true),
        (Derive::PartialEq, true),
        (Derive::Eq, bodies.all(|ty| model.traits(&ty).eq)),
    ];
    let request = &context.names.links[position].name;
    let summary = match side {
        Side::Success => format!("A successful response to [`{request}`], by its status."),
        Side::Failure => format!("A declared failure of [`{request}`], by its status."),
    };
    Declaration {
        name: named.name.clone(),
        origin: link.responses_origin.as_ref().unwrap_or(&link.origin).clone(),
        docs: Docs::of(summary),
        definition: Definition::Responses(Box::new(ResponseEnum {
            attributes: with_derives(&candidates, named, false),
            variants: variants.collect(),
            is_error: side == Side::Failure && !derives_error_traits(named),
        })),
    }
}

/// Whether the user derives `Display` or `Error`, as with thiserror, derive_more or snafu. Ours
/// would conflict with that, or with the other of the two that the user then writes.
fn derives_error_traits(named: &Named) -> bool {
    let derives = named.derives.iter().map(ToTokens::to_token_stream);
    // An attribute may hold a derive too, even within `cfg_attr`.
    let attributes = named.attributes.iter().map(|(_, attribute)| attribute.to_token_stream());
    let mut pending = Vec::from_iter(derives.chain(attributes).flatten());
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) => pending.extend(group.stream()),
            TokenTree::Ident(name) if name == "Display" || name == "Error" || name == "Snafu" => {
                return true;
            }
            TokenTree::Ident(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
    false
}

fn variant_docs(outcome: &Outcome, name: &str) -> Docs {
    let mut docs = Docs::of(match outcome.status {
        Status::Exact(code) => format!("Status {code}."),
        Status::Range(digit) => format!("Any other status from {digit}00 to {digit}99."),
        Status::Other => "Any other status.".to_owned(),
    });
    let notes = Notes { description: outcome.description.clone(), ..Notes::default() };
    docs.add_description(&notes, name);
    docs
}

/// How the link at this position reads its successes by their status, and how it reads one without.
pub(super) fn successes(context: &Context<'_, '_>, position: usize) -> (Decoding, Reading) {
    let outcomes = &context.graph.links[position].successes;
    let Some(first) = first_with_body(outcomes) else {
        return (
            Decoding { ty: Type::Unit, first_with_body: None, by_status: None },
            Reading::default(),
        );
    };
    let readings = readings(context, position, Side::Success);
    let usual = readings[first].clone();
    let is_uniform = readings.iter().all(|reading| *reading == usual);
    let is_plain = usual.reader != Some(BodyReader::Text) && usual.alternatives.is_empty();
    // Only the status tells the variants of an enum apart.
    let otherwise = usual.variant.is_none().then(|| usual.clone());
    let decoding = Decoding {
        ty: side_type(context, position, Side::Success, outcomes[first].body),
        first_with_body: Some(outcomes[first].status),
        by_status: (!is_uniform || !is_plain).then(|| by_status(outcomes, &readings, otherwise)),
    };
    (decoding, usual)
}

/// How the link at this position reads its failures, if any has a body.
pub(super) fn failures(context: &Context<'_, '_>, position: usize) -> Option<Decoding> {
    let outcomes = &context.graph.links[position].failures;
    let first = first_with_body(outcomes)?;
    let readings = readings(context, position, Side::Failure);
    Some(Decoding {
        ty: side_type(context, position, Side::Failure, outcomes[first].body),
        first_with_body: Some(outcomes[first].status),
        by_status: Some(by_status(outcomes, &readings, Some(Reading::default()))),
    })
}

fn first_with_body(outcomes: &[Outcome]) -> Option<usize> {
    outcomes.iter().position(|outcome| outcome.body != Response::Nothing)
}

/// The enum of a side, or else the type of `body`.
fn side_type(context: &Context<'_, '_>, position: usize, side: Side, body: Response) -> Type {
    match context.names.responses.get(&(position, side)) {
        Some(named) => {
            let module = context.graph.links[position].module;
            Type::Responses(Box::new(ItemPath { module, name: named.name.clone() }))
        }
        None => body_type(context.model, body).as_ref().map_or(Type::Unit, rust_type),
    }
}

/// One for each response of a side.
fn readings(context: &Context<'_, '_>, position: usize, side: Side) -> Vec<Reading> {
    let named = context.names.responses.get(&(position, side));
    let outcomes = side.of(&context.graph.links[position]).iter().enumerate();
    let readings = outcomes.map(|(index, outcome)| Reading {
        reader: reader(context.model, outcome.body),
        alternatives: Rc::clone(&outcome.alternatives),
        variant: named.map(|named| named.members[index].clone()),
    });
    readings.collect()
}

pub(super) fn reader(model: &Model, body: Response) -> Option<BodyReader> {
    match body {
        Response::Nothing => None,
        Response::Text => Some(BodyReader::Text),
        Response::Bytes => Some(BodyReader::Bytes),
        Response::One(node) | Response::List(node) => {
            let is_users = model.types[&node].holds_users_type();
            Some(if is_users { BodyReader::UncheckedJson } else { BodyReader::Json })
        }
    }
}

/// `undeclared` is for a status that none of `outcomes` has.
pub(super) fn by_status(
    outcomes: &[Outcome],
    readings: &[Reading],
    undeclared: Option<Reading>,
) -> StatusMatch {
    let mut otherwise = undeclared;
    // An exact status comes before its range, and wins.
    let mut by_code = BTreeMap::new();
    for (outcome, reading) in outcomes.iter().zip(readings) {
        match codes(outcome.status) {
            Some(codes) => codes.for_each(|code| _ = by_code.entry(code).or_insert(reading)),
            None => otherwise = Some(reading.clone()),
        }
    }
    by_code.retain(|_, reading| Some(*reading) != otherwise.as_ref());

    let mut arms: Vec<StatusArm> = Vec::new();
    let mut positions = HashMap::default();
    for (code, reading) in by_code {
        let position = *positions.entry(reading).or_insert_with(|| {
            arms.push(StatusArm { statuses: Vec::new(), reading: reading.clone() });
            arms.len() - 1
        });
        let statuses = &mut arms[position].statuses;
        match statuses.last_mut() {
            Some(last) if last.end() + 1 == code => *last = *last.start()..=code,
            Some(_) | None => statuses.push(code..=code),
        }
    }
    StatusMatch { arms, otherwise }
}

/// The codes of a status, unless it stands for all that are left.
fn codes(status: Status) -> Option<RangeInclusive<u16>> {
    match status {
        Status::Exact(code) => Some(code..=code),
        // No other status is asked about as a success.
        Status::Range(2) | Status::Other => None,
        Status::Range(digit) => Some(digit * 100..=digit * 100 + 99),
    }
}
