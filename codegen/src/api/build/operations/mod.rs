//! The request type of each operation: its fields, constructor and setters.

mod paging;
mod received;
mod responses;
mod route;
mod wrappers;

use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;
use schemacast_runtime::MediaType;
use serde_json::Value;

pub(super) use self::responses::response_enum;
pub(super) use self::route::EncodingLists;
use super::attributes::{member, with_derives};
use super::constructor::in_locked_order;
use super::types::rust_type;
use super::{Context, arguments, docs};
use crate::api::{
    Attributes, Constructor, Declaration, Definition, Derive, Docs, Expression, Initial, Operation,
    Parameter, RequestField, RequestSetter, Server, Type, code_span,
};
use crate::graph::{self, Graph, Link, NodeId, Notes, Response};
use crate::lock::Key;
use crate::name::{Methods, Named, Names, body_type};
use crate::shape::{Heritage, Model, Subject, Ty};

/// A field of a request.
struct Input<'l> {
    name: &'l str,
    role: Role<'l>,
    schema: NodeId,
    /// Without the `Option` for absence.
    ty: &'l Ty,
    is_required: bool,
}

/// What a field of a request is.
#[derive(Clone, Copy)]
enum Role<'l> {
    Variable(&'l graph::Parameter),
    Query(&'l graph::Parameter),
    Header(&'l graph::Parameter),
    Cookie(&'l graph::Parameter),
    Body(graph::Body),
}

impl<'l> Role<'l> {
    fn parameter(self) -> Option<&'l graph::Parameter> {
        match self {
            Self::Variable(parameter)
            | Self::Query(parameter)
            | Self::Header(parameter)
            | Self::Cookie(parameter) => Some(parameter),
            Self::Body(_) => None,
        }
    }
}

/// The request type of the link at this position.
pub(super) fn request(context: &mut Context<'_, '_>, position: usize) -> Declaration {
    let link = &context.graph.links[position];
    let named = &context.names.links[position];
    let inputs = inputs(context.model, link, named);
    let template = route::template(link, &inputs);

    let mut docs = Docs::describing(&link.notes, &named.name, "");
    docs.add(&code_span(&format!("{} {template}", link.method)));
    docs.annotate(&link.notes);

    let heritage = context.model.lineage.heritage(Subject::Request(position));
    let paging = paging::paging(context, position);
    let wrappers = wrappers::all(context, link, paging.cursor.is_some(), heritage);
    let places = route::places(link, &inputs, &mut context.part_encodings);
    let fields = inputs.iter().zip(places).enumerate().map(|(position, (input, place))| {
        let ty = rust_type(input.ty);
        RequestField {
            member: member(named, position, input_docs(context, link, input)),
            key: input.role.parameter().map(|parameter| parameter.name.clone()),
            ty: if input.is_required { ty } else { ty.optional() },
            is_required: input.is_required,
            is_unchecked: input.ty.holds_users_type(),
            place,
        }
    });
    let (success, usual_success) = responses::successes(context, position);
    let operation = Operation {
        attributes: attributes(context.model, named, &inputs),
        fields: fields.collect(),
        constructor: in_locked_order(constructor(context, &inputs), heritage),
        setters: setters(context, &inputs, heritage),
        wrappers,
        route: route::route(context.graph, link, &template),
        accept: link.accept.clone(),
        success,
        usual_success,
        failure: responses::failures(context, position),
        only_media_type: link.added_for.clone(),
        events: received::events(context.graph, context.model, link, &inputs),
        header_constants: received::header_constants(context.model, link, heritage),
        paging,
        contract: link.contract.map(|contract| Rc::clone(&context.graph.contracts[contract])),
        added_types: added_types(context.model, link),
        call: None,
    };
    Declaration {
        name: named.name.clone(),
        origin: link.origin.clone(),
        docs,
        definition: Definition::Request(Box::new(operation)),
    }
}

fn added_types(model: &Model, link: &Link) -> Vec<(String, Type)> {
    let is_own = |body: Response| link.successes.iter().all(|outcome| outcome.body != body);
    let types =
        link.additions.iter().filter(|addition| is_own(addition.body)).filter_map(|addition| {
            let ty = body_type(model, addition.body)
                .filter(|ty| !ty.clone().generated_mut().is_empty())?;
            Some((addition.role.place(), rust_type(&ty)))
        });
    types.collect()
}

fn inputs<'l>(model: &'l Model, link: &'l Link, named: &'l Named) -> Vec<Input<'l>> {
    let roles = (link.variables.iter().map(Role::Variable))
        .chain(link.query.iter().map(Role::Query))
        .chain(link.headers.iter().map(Role::Header))
        .chain(link.cookies.iter().map(Role::Cookie))
        .chain(link.body.map(Role::Body));
    let inputs = roles.zip(&named.members).map(|(role, name)| {
        let (schema, is_required) = match role {
            Role::Variable(parameter)
            | Role::Query(parameter)
            | Role::Header(parameter)
            | Role::Cookie(parameter) => (parameter.schema, parameter.required),
            Role::Body(body) => (body.schema, body.required),
        };
        let ty = &model.types[&schema];
        // Only a required body has a way to say `null`.
        let can_be_null = matches!(role, Role::Body(_)) && is_required;
        let ty = if can_be_null { ty } else { ty.non_null() };
        Input { name, role, schema, ty: ty.unboxed(), is_required }
    });
    inputs.collect()
}

fn attributes(model: &Model, named: &Named, inputs: &[Input<'_>]) -> Attributes {
    let is_eq = inputs.iter().all(|input| model.traits(input.ty).eq);
    let candidates = [
        (Derive::Debug, true),
        (Derive::Clone, true),
        (Derive::Copy, inputs.iter().all(|input| model.traits(input.ty).copy)),
        (Derive::Default, inputs.iter().all(|input| !input.is_required)),
        (Derive::PartialEq, true),
        (Derive::Eq, is_eq),
        (Derive::Hash, is_eq),
    ];
    with_derives(&candidates, named, false)
}

fn input_docs(context: &Context<'_, '_>, link: &Link, input: &Input<'_>) -> Docs {
    let mut docs = Docs::of(match input.role {
        Role::Variable(variable) => {
            let name = if link.written_path.is_some() { &variable.name } else { input.name };
            format!("{} in the path.", code_span(&format!("{{{name}}}")))
        }
        Role::Query(parameter) => format!("The query parameter {}.", code_span(&parameter.name)),
        Role::Header(header) => format!("The header {}.", code_span(&header.name)),
        Role::Cookie(cookie) => format!("The cookie {}.", code_span(&cookie.name)),
        Role::Body(_) => "The body.".to_owned(),
    });
    let parameter = input.role.parameter();
    let mut notes = if input.ty.generated().is_none() {
        docs::notes_with_items(context, &[input.schema], input.ty)
    } else if link.has_styles && parameter.is_some() {
        // A type that parameters share says nothing of each.
        let Notes { default, description, .. } = docs::notes(context, &[input.schema]);
        Notes { default, description, ..Notes::default() }
    } else {
        // A named type has its schema's docs itself.
        Notes::default()
    };
    let own = parameter.map_or(&link.body_description, |parameter| &parameter.description);
    notes.description = own.clone().or(notes.description);
    notes.deprecated |= parameter.is_some_and(|parameter| parameter.deprecated);
    docs.add_description(&notes, input.name);
    let examples = match parameter {
        Some(parameter) => Some(&parameter.examples),
        None => body_examples(context.graph, link),
    };
    match examples.filter(|examples| !examples.is_empty()) {
        Some(examples) => docs.annotate_with_examples(&notes, Rc::clone(examples)),
        None => docs.annotate(&notes),
    }
    docs
}

/// The examples of the media type that a link sends.
fn body_examples<'g>(graph: &'g Graph, link: &Link) -> Option<&'g Rc<[Arc<Value>]>> {
    let sent = MediaType::new(link.content_type.as_deref()?).name();
    let declared = &graph.contracts[link.contract?].body;
    let content = declared.iter().find(|content| MediaType::new(&content.media_type).is(sent))?;
    Some(&content.examples)
}

/// It takes the required fields by their rank, and the body last.
fn constructor(context: &Context<'_, '_>, inputs: &[Input<'_>]) -> Constructor {
    let mut required = Vec::from_iter(inputs.iter().enumerate());
    required.retain(|(_, input)| input.is_required);
    required.sort_by_key(|(_, input)| {
        input.role.parameter().map_or(usize::MAX, |parameter| parameter.rank)
    });
    let mut values = Vec::from_iter(inputs.iter().map(|_| Initial::Fixed(Expression::None)));
    let mut parameters = Vec::with_capacity(required.len());
    for (field, input) in required {
        values[field] = Initial::Parameter { position: parameters.len(), is_boxed: false };
        parameters.push(Parameter {
            name: input.name.to_owned(),
            argument: arguments::required(context, input.ty),
            label: input.name.to_owned(),
        });
    }
    Constructor { can_fail: !parameters.is_empty(), parameters, values }
}

fn setters(
    context: &Context<'_, '_>,
    inputs: &[Input<'_>],
    heritage: Option<Heritage<'_>>,
) -> Vec<RequestSetter> {
    let mut methods = Methods::without([], heritage);
    let optional = inputs.iter().enumerate().filter(|(_, input)| !input.is_required);
    let setters = optional.map(|(field, input)| RequestSetter {
        name: methods.of_member(
            field,
            input.name,
            Key::Setter,
            [format!("with_{}", input.name.trim_matches('_'))],
        ),
        field,
        argument: arguments::optional(context, input.ty),
    });
    setters.collect()
}

/// The lists of servers, unless no operation that is generated has one.
pub(super) fn server_lists(graph: &Graph) -> Vec<Vec<Server>> {
    let is_needed = graph.links.iter().any(|link| link.servers.is_some());
    if is_needed { graph.servers.clone() } else { Vec::new() }
}

/// A sentence for each body and response that is written in a link, should it have no description.
pub(super) fn purposes(graph: &Graph, names: &Names) -> HashMap<NodeId, String> {
    let mut purposes = HashMap::default();
    for (link, Named { name, .. }) in graph.links.iter().zip(&names.links) {
        if let Some(body) = link.body
            && !(link.is_added() && purposes.contains_key(&body.schema))
        {
            purposes.insert(body.schema, format!("The body of `{name}`."));
        }
        if link.is_added() {
            continue;
        }
        for (outcomes, what) in [(&link.successes, "response to"), (&link.failures, "failure of")] {
            purposes.extend(outcomes.iter().filter_map(|outcome| match outcome.body {
                Response::Nothing | Response::Text | Response::Bytes => None,
                Response::One(node) => Some((node, format!("The {what} `{name}`."))),
                Response::List(node) => Some((node, format!("An item of the {what} `{name}`."))),
            }));
        }
    }
    for (link, Named { name, .. }) in graph.links.iter().zip(&names.links) {
        for addition in &link.additions {
            let start =
                if let Response::List(_) = addition.body { "An item of the" } else { "The" };
            let purpose = || format!("{start} {}, for `{name}`.", addition.role.noun());
            if let Some(node) = addition.body.schema() {
                purposes.entry(node).or_insert_with(purpose);
            }
        }
    }
    purposes.retain(|node, _| matches!(graph[*node].place, graph::Place::Inline(_)));
    purposes
}
