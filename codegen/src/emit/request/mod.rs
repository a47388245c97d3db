//! The request type of a link: its declaration, constructor and setters.

mod route;

use foldhash::HashMap;

use super::Emitter;
use super::construct::initializers;
use super::docs::{Doc, code};
use super::literal::string;
use crate::graph::{Graph, Link, NodeId, Place, Response};
use crate::name::{Named, Names, Scope};
use crate::shape::Ty;

const ERRORS: [&str; 4] =
    ["", "# Errors", "", "If a value breaks its schema, or does not fit its place in the request."];

/// A field of a request.
struct Input<'l> {
    name: &'l str,
    role: Role<'l>,
    schema: NodeId,
    /// Without the `Option` for absence.
    ty: &'l Ty,
    required: bool,
}

/// Where a field goes, and under what name.
#[derive(Clone, Copy, PartialEq)]
enum Role<'l> {
    Variable,
    Query(&'l str),
    Header(&'l str),
    Body,
}

/// A sentence for each body and response that is written in a link, should it have no description.
pub(super) fn purposes(graph: &Graph, names: &Names) -> HashMap<NodeId, String> {
    let mut purposes = HashMap::default();
    for (link, Named { name, .. }) in graph.links.iter().zip(&names.links) {
        purposes.extend(link.body.map(|it| (it.schema, format!("The body of `{name}`."))));
        purposes.extend(match link.response {
            Response::Nothing => None,
            Response::One(node) => Some((node, format!("The response to `{name}`."))),
            Response::List(node) => Some((node, format!("An item of the response to `{name}`."))),
        });
    }
    purposes.retain(|node, _| matches!(graph[*node].place, Place::Inline(_)));
    purposes
}

impl<'e> Emitter<'e, '_> {
    pub(super) fn request(&mut self, link: &Link, named: &Named) {
        let inputs = self.inputs(link, named);
        self.declare_request(link, named, &inputs);
        self.code.gap();
        self.code.open(format_args!("impl {} {{", named.name));
        self.request_constructor(&inputs);
        let mut methods = Scope::default();
        for input in inputs.iter().filter(|it| !it.required) {
            let method = format!("with_{}", input.name.trim_matches('_'));
            self.request_setter(input, &methods.claim([method]));
        }
        self.code.close("}");
        self.implement_request(link, &named.name, &inputs);
    }

    fn inputs<'l>(&self, link: &'l Link, named: &'l Named) -> Vec<Input<'l>>
    where
        'e: 'l,
    {
        let variables = link.variables.iter().map(|it| (Role::Variable, it));
        let query = link.query.iter().map(|it| (Role::Query(&it.name), it));
        let headers = link.headers.iter().map(|it| (Role::Header(&it.name), it));
        let all =
            variables.chain(query).chain(headers).map(|(role, it)| (role, it.schema, it.required));
        let all = all.chain(link.body.map(|it| (Role::Body, it.schema, true)));
        let input = |((role, schema, required), name): (_, &'l String)| {
            let ty = &self.model.types[&schema];
            // Only a body has a way to say `null`.
            let ty = if role == Role::Body { ty } else { ty.non_null() };
            Input { name, role, schema, ty: ty.unboxed(), required }
        };
        all.zip(&named.members).map(input).collect()
    }

    fn declare_request(&mut self, link: &Link, named: &Named, inputs: &[Input<'_>]) {
        let route = code(&format!("{} {}", link.method, route::template(link, inputs)));
        let mut doc = Doc::new(&link.notes, &named.name, "");
        doc.add(route);
        doc.add_notes(&link.notes);
        self.code.gap();
        self.code.doc(doc.lines());

        let is_eq = inputs.iter().all(|it| self.model.traits(it.ty).eq);
        let mut derives = vec!["Debug", "Clone"];
        derives.extend(inputs.iter().all(|it| self.model.traits(it.ty).copy).then_some("Copy"));
        derives.extend(inputs.iter().all(|it| !it.required).then_some("Default"));
        derives.extend(if is_eq { &["PartialEq", "Eq", "Hash"][..] } else { &["PartialEq"] });
        self.derives(derives, named, false);
        if inputs.is_empty() {
            return self.code.line(format_args!("pub struct {};", named.name));
        }
        self.code.open(format_args!("pub struct {} {{", named.name));
        for (index, input) in inputs.iter().enumerate() {
            let doc = self.input_doc(input);
            let ty =
                if input.required { self.ty(input.ty) } else { self.generic("Option", input.ty) };
            self.code.doc(doc.lines());
            self.attributes(named, Some(index));
            self.code.line(format_args!("pub {}: {ty},", input.name));
        }
        self.code.close("}");
    }

    fn input_doc(&mut self, input: &Input<'_>) -> Doc {
        let mut doc = Doc::default();
        doc.add(match input.role {
            Role::Variable => format!("`{{{}}}` in the path.", input.name),
            Role::Query(name) => format!("The query parameter {}.", code(name)),
            Role::Header(name) => format!("The header {}.", code(name)),
            Role::Body => "The body.".to_owned(),
        });
        // A named type has these docs itself.
        if input.ty.slot().is_none() {
            doc.append(self.member_doc(&[input.schema], input.ty, input.name, ""));
        }
        doc
    }

    fn request_constructor(&mut self, inputs: &[Input<'_>]) {
        let (mut arguments, mut checks, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for Input { name, ty, required, .. } in inputs {
            if !required {
                values.push(self.path("None"));
                continue;
            }
            let (argument, is_checked) = self.argument(ty);
            arguments.push(format!("{name}: {argument}"));
            checks.extend(
                is_checked
                    .then(|| format!("let {name} = __faults.check({}, {name});", string(name))),
            );
            values.push(if is_checked {
                format!("rt::given({name})?")
            } else {
                (*name).to_owned()
            });
        }
        let names: Vec<_> = inputs.iter().map(|it| it.name.to_owned()).collect();
        let values = initializers(&names, values);
        if arguments.is_empty() {
            self.code.doc(["Makes the request."]);
            self.code.open("pub const fn new() -> Self {");
            if values.is_empty() {
                self.code.line("Self")
            } else {
                self.code.list("Self {", &values, "}")
            }
        } else {
            self.code.doc(["Makes the request from what it requires."].into_iter().chain(ERRORS));
            self.open_constructor(&arguments, &checks);
            self.code.list("rt::sendable(Self {", &values, "})");
        }
        self.code.close("}");
    }

    fn request_setter(&mut self, input: &Input<'_>, method: &str) {
        let (name, (argument, _)) = (input.name, self.argument(input.ty));
        let head =
            format!("pub fn {method}(mut self, value: {argument}) -> {} {{", self.result("Self"));
        let set =
            format!("self.{name} = {}(rt::argument({}, value)?);", self.path("Some"), string(name));
        self.code.gap();
        self.code.doc([format!("Sets `{name}`.").as_str()].into_iter().chain(ERRORS));
        self.code.block(head, [&set, "rt::sendable(self)"], "}");
    }
}
