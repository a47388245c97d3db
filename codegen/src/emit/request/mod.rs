//! The request type of a link: its declaration, constructor and setters.

mod encode;
mod responses;
mod route;
mod servers;

use foldhash::HashMap;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) use self::servers::servers;
use super::Emitter;
use super::arguments::inline_unless_generic;
use super::constructor::{Parameters, initializers};
use super::docs::{Doc, code};
use super::item::{DefaultImpl, derives, user_attributes};
use super::literal::{ident, string};
use crate::graph::{Graph, Link, NodeId, Notes, Parameter, Place, Response};
use crate::name::{Named, Names, Scope};
use crate::shape::Ty;

const ERRORS: &str = "If a value breaks its schema, or does not fit its place in the request.";

/// A field of a request.
struct Input<'l> {
    name: &'l str,
    role: Role<'l>,
    schema: NodeId,
    /// Without the `Option` for absence.
    ty: &'l Ty,
    required: bool,
    /// `None` for the body.
    parameter: Option<&'l Parameter>,
}

/// Where a field goes, and under what name.
#[derive(Clone, Copy, PartialEq)]
enum Role<'l> {
    Variable,
    Query(&'l str),
    Header(&'l str),
    Cookie(&'l str),
    Body,
}

/// A sentence for each body and response that is written in a link, should it have no description.
pub(super) fn purposes(graph: &Graph, names: &Names) -> HashMap<NodeId, String> {
    let mut purposes = HashMap::default();
    for (link, Named { name, .. }) in graph.links.iter().zip(&names.links) {
        purposes.extend(link.body.map(|it| (it.schema, format!("The body of `{name}`."))));
        for (outcomes, what) in [(&link.successes, "response to"), (&link.failures, "failure of")] {
            purposes.extend(outcomes.iter().filter_map(|outcome| match outcome.body {
                Response::Nothing | Response::Text | Response::Bytes => None,
                Response::One(node) => Some((node, format!("The {what} `{name}`."))),
                Response::List(node) => Some((node, format!("An item of the {what} `{name}`."))),
            }));
        }
    }
    purposes.retain(|node, _| matches!(graph[*node].place, Place::Inline(_)));
    purposes
}

impl<'e> Emitter<'e, '_> {
    pub(super) fn request(&mut self, at: usize) -> TokenStream {
        let (link, named) = (&self.schemas.graph.links[at], &self.names.links[at]);
        let inputs = self.inputs(link, named);
        let declaration = self.declare_request(link, named, &inputs);
        let constructor = self.request_constructor(&inputs);
        let mut methods = Scope::default();
        let setters = inputs.iter().filter(|it| !it.required).map(|input| {
            let method = format!("with_{}", input.name.trim_matches('_'));
            self.request_setter(input, &methods.claim([method]))
        });
        let setters: TokenStream = setters.collect();
        let name = ident(&named.name);
        let implementation = self.implement_request(at, &name, &inputs);
        quote! {
            #declaration

            impl #name {
                #constructor
                #setters
            }

            #implementation
        }
    }

    fn inputs<'l>(&self, link: &'l Link, named: &'l Named) -> Vec<Input<'l>>
    where
        'e: 'l,
    {
        let variables = link.variables.iter().map(|it| (Role::Variable, it));
        let query = link.query.iter().map(|it| (Role::Query(&it.name), it));
        let headers = link.headers.iter().map(|it| (Role::Header(&it.name), it));
        let cookies = link.cookies.iter().map(|it| (Role::Cookie(&it.name), it));
        let all = variables.chain(query).chain(headers).chain(cookies);
        let all = all.map(|(role, it)| (role, it.schema, it.required, Some(it)));
        let all = all.chain(link.body.map(|it| (Role::Body, it.schema, it.required, None)));
        let input = |((role, schema, required, parameter), name): (_, &'l String)| {
            let ty = &self.model.types[&schema];
            // Only a required body has a way to say `null`.
            let ty = if role == Role::Body && required { ty } else { ty.non_null() };
            Input { name, role, schema, ty: ty.unboxed(), required, parameter }
        };
        all.zip(&named.members).map(input).collect()
    }

    fn declare_request(&mut self, link: &Link, named: &Named, inputs: &[Input<'_>]) -> TokenStream {
        let route = code(&format!("{} {}", link.method, route::template(link, inputs)));
        let mut doc = Doc::new(&link.notes, &named.name, "");
        doc.add(route);
        doc.add_notes(&link.notes);

        let is_eq = inputs.iter().all(|it| self.model.traits(it.ty).eq);
        let standard = [
            ("Debug", true),
            ("Clone", true),
            ("Copy", inputs.iter().all(|it| self.model.traits(it.ty).copy)),
            ("Default", inputs.iter().all(|it| !it.required)),
            ("PartialEq", true),
            ("Eq", is_eq),
            ("Hash", is_eq),
        ];
        let (derives, name) = (derives(&standard, named, DefaultImpl::None), ident(&named.name));
        if inputs.is_empty() {
            return quote!(#doc #derives pub struct #name;);
        }
        let fields = inputs.iter().enumerate().map(|(at, input)| {
            let (doc, attributes) = (self.input_doc(link, input), user_attributes(named, Some(at)));
            let name = ident(input.name);
            let ty =
                if input.required { self.ty(input.ty) } else { self.generic("Option", input.ty) };
            quote!(#doc #attributes pub #name: #ty)
        });
        quote! {
            #doc
            #derives
            pub struct #name {
                #(#fields,)*
            }
        }
    }

    fn input_doc(&mut self, link: &Link, input: &Input<'_>) -> Doc {
        let written = input.parameter.filter(|_| link.written_path.is_some());
        let mut doc = Doc::of(match input.role {
            Role::Variable => {
                let name = written.map_or(input.name, |it| &it.name);
                format!("{} in the path.", code(&format!("{{{name}}}")))
            }
            Role::Query(name) => format!("The query parameter {}.", code(name)),
            Role::Header(name) => format!("The header {}.", code(name)),
            Role::Cookie(name) => format!("The cookie {}.", code(name)),
            Role::Body => "The body.".to_owned(),
        });
        // A named type has its schema's docs itself.
        let mut notes = Notes::default();
        if input.ty.generated().is_none() {
            notes = self.notes_with_items(&[input.schema], input.ty);
        } else if link.has_styles && input.role != Role::Body {
            // One that parameters share says nothing of each.
            let own = self.notes(&[input.schema]);
            (notes.default, notes.description) = (own.default, own.description);
        }
        let own = input.parameter.map_or(&link.body_description, |it| &it.description);
        notes.description = own.clone().or(notes.description);
        notes.deprecated |= input.parameter.is_some_and(|it| it.deprecated);
        doc.append(Doc::new(&notes, input.name, ""));
        doc.add_notes(&notes);
        doc
    }

    fn request_constructor(&mut self, inputs: &[Input<'_>]) -> TokenStream {
        let mut parameters = Parameters::default();
        let mut values = vec![TokenStream::new(); inputs.len()];
        let mut in_order = Vec::from_iter(inputs.iter().zip(&mut values));
        in_order.sort_by_key(|(input, _)| input.parameter.map_or(usize::MAX, |it| it.rank));
        for (input, value) in in_order {
            let name = ident(input.name);
            *value = if !input.required {
                self.path("None")
            } else if self.add_parameter(&mut parameters, &name, &string(input.name), input.ty) {
                quote!(rt::settled(#name))
            } else {
                quote!(#name)
            };
        }
        let names: Vec<_> = inputs.iter().map(|it| it.name.to_owned()).collect();
        let fields = initializers(&names, values);
        if !parameters.is_empty() {
            let doc = Doc::fallible("Creates the request from what it requires.", ERRORS);
            return self.fallible_new(&doc, &parameters, &quote!(rt::sendable(Self { #fields })));
        }
        let fields = (!inputs.is_empty()).then(|| quote!({ #fields }));
        quote! {
            /// Creates the request.
            #[inline]
            pub const fn new() -> Self {
                Self #fields
            }
        }
    }

    fn request_setter(&mut self, input: &Input<'_>, method: &str) -> TokenStream {
        let doc = Doc::fallible(format!("Sets `{}`.", input.name), ERRORS);
        let (method, name, key) = (ident(method), ident(input.name), string(input.name));
        let (returned, some) = (self.result(quote!(Self)), self.path("Some"));
        let (argument, value) = match self.optional_argument(input.ty) {
            Some((argument, true)) => (argument, quote!(rt::optional_argument(#key, value)?)),
            Some((argument, false)) => (argument, quote!(value.into())),
            None => (self.argument(input.ty).0, quote!(#some(rt::argument(#key, value)?))),
        };
        let inline = inline_unless_generic(&argument);
        quote! {
            #doc
            #inline
            pub fn #method(mut self, value: #argument) -> #returned {
                self.#name = #value;
                rt::sendable(self)
            }
        }
    }
}
