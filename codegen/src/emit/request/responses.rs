//! How a response is read by its status, and the enums for responses of several types.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::emit::Emitter;
use crate::emit::docs::Doc;
use crate::emit::item::{DefaultImpl, derives, user_attributes};
use crate::emit::literal::ident;
use crate::graph::http::Status;
use crate::graph::{Notes, Outcome, Response};
use crate::name::{Side, body_type};
use crate::shape::Ty;

impl Emitter<'_, '_> {
    /// The enum for one side of the link at `at`.
    pub(in crate::emit) fn declare_responses(&mut self, at: usize, side: Side) -> TokenStream {
        let (model, named) = (self.model, &self.names.responses[&(at, side)]);
        let outcomes = side.of(&self.schemas.graph.links[at]);
        let variants = outcomes.iter().zip(&named.members).enumerate().map(|(at, (it, name))| {
            let mut doc = Doc::of(match it.status {
                Status::Exact(code) => format!("Status {code}."),
                Status::Range(digit) => format!("Any other status from {digit}00 to {digit}99."),
                Status::Other => "Any other status.".to_owned(),
            });
            let notes = Notes { description: it.description.clone(), ..Notes::default() };
            doc.append(Doc::new(&notes, name, ""));
            let (attributes, name) = (user_attributes(named, Some(at)), ident(name));
            let ty = body_type(model, it.body).map(|ty| self.ty(&ty)).into_iter();
            quote!(#doc #attributes #name #((#ty))*)
        });
        let variants = Vec::from_iter(variants);
        let request = &self.names.links[at].name;
        let doc = Doc::of(match side {
            Side::Success => format!("A successful response to [`{request}`], by its status."),
            Side::Failure => format!("A declared failure of [`{request}`], by its status."),
        });
        let mut types = outcomes.iter().filter_map(|it| body_type(model, it.body));
        let is_eq = types.all(|ty| model.traits(&ty).eq);
        let standard = [("Debug", true), ("Clone", true), ("PartialEq", true), ("Eq", is_eq)];
        let (derives, name) = (derives(&standard, named, DefaultImpl::None), ident(&named.name));
        quote! {
            #doc
            #derives
            pub enum #name {
                #(#variants,)*
            }
        }
    }

    /// The type of the successes of the link at `at`, and the methods of `Request` that read them.
    pub(super) fn decode_successes(&mut self, at: usize) -> (TokenStream, TokenStream) {
        let outcomes = &self.schemas.graph.links[at].successes;
        let (decoded, own) = (self.result(quote!(Self::Response)), quote!(Self::Response));
        let Some(first) = outcomes.iter().position(|it| it.body != Response::Nothing) else {
            let decode = quote! {
                #[inline]
                fn decode(_: &[u8]) -> #decoded {
                    rt::Ok(())
                }
            };
            return (quote!(()), decode);
        };
        let variants = self.variants(at, Side::Success);
        let reader = self.reader(outcomes[first].body);
        let wrap = variants.iter().map(|it| &it[first]);
        let decode = quote! {
            #[inline]
            fn decode(body: &[u8]) -> #decoded {
                #reader(body) #(.map(#wrap))*
            }
        };
        let arms = outcomes.iter().enumerate().map(|(position, it)| {
            let (reader, variant) =
                (self.reader(it.body), variants.as_ref().map(|it| &it[position]));
            match (it.body == Response::Nothing, variant) {
                (true, None) => quote!(rt::Ok(rt::None)),
                (true, Some(variant)) => quote!(rt::Ok(rt::Some(#variant))),
                (false, None) => quote!(response.read(#reader)),
                (false, Some(variant)) => quote!(response.read(|it| #reader(it).map(#variant))),
            }
        });
        let otherwise = match variants {
            Some(_) => quote!(rt::Err(rt::undeclared_status(response.status()))),
            None => quote!(response.read(#reader)),
        };
        let is_uniform = outcomes.iter().all(|it| it.body == outcomes[first].body);
        let read = (!is_uniform).then(|| by_status(outcomes, arms.collect(), otherwise));
        let by_status = read.map(|read| self.method_by_status("decode_success", &own, &read));
        (self.side_type(at, Side::Success, first), quote!(#decode #by_status))
    }

    /// The `DeclaresFailure` of the link at `at`, if any of its failures has a body.
    pub(super) fn declare_failure(&mut self, at: usize, name: &Ident) -> Option<TokenStream> {
        let outcomes = &self.schemas.graph.links[at].failures;
        let first = outcomes.iter().position(|it| it.body != Response::Nothing)?;
        let variants = self.variants(at, Side::Failure);
        let arms = outcomes.iter().enumerate().map(|(position, it)| {
            let reader = self.reader(it.body);
            let body = quote!(#reader(response.body()));
            match (it.body == Response::Nothing, variants.as_ref().map(|it| &it[position])) {
                (true, None) => quote!(rt::Ok(rt::None)),
                (true, Some(variant)) => quote!(rt::Ok(rt::Some(#variant))),
                (false, None) => quote!(#body.map(rt::Some)),
                (false, Some(variant)) => quote!(rt::Ok(rt::Some(#variant(#body?)))),
            }
        });
        let read = by_status(outcomes, arms.collect(), quote!(rt::Ok(rt::None)));
        let method = self.method_by_status("decode_failure", &quote!(Self::Failure), &read);
        let ty = self.side_type(at, Side::Failure, first);
        Some(quote! {
            impl rt::DeclaresFailure for #name {
                type Failure = #ty;

                #method
            }
        })
    }

    fn method_by_status(
        &mut self,
        name: &str,
        ty: &TokenStream,
        read: &TokenStream,
    ) -> TokenStream {
        let (name, option) = (ident(name), self.path("Option"));
        let returned = self.result(quote!(#option<#ty>));
        quote! {
            #[inline]
            fn #name(response: rt::Received<'_>) -> #returned {
                #read
            }
        }
    }

    /// The enum of a side, or else the type of its response at `first`.
    fn side_type(&mut self, at: usize, side: Side, first: usize) -> TokenStream {
        if let Some(named) = self.names.responses.get(&(at, side)) {
            let name = ident(&named.name);
            return quote!(#name);
        }
        let body = side.of(&self.schemas.graph.links[at])[first].body;
        self.ty(&body_type(self.model, body).unwrap_or(Ty::Null))
    }

    /// The path of the variant for each response, if the side has an enum.
    fn variants(&self, at: usize, side: Side) -> Option<Vec<TokenStream>> {
        let named = self.names.responses.get(&(at, side))?;
        let (name, members) = (ident(&named.name), named.members.iter().map(|it| ident(it)));
        Some(members.map(|member| quote!(#name::#member)).collect())
    }

    /// The function that reads a body.
    fn reader(&self, body: Response) -> TokenStream {
        let is_foreign = |node| matches!(self.model.types[&node].leaf(), Ty::Foreign(_));
        match body {
            Response::Text => quote!(rt::decode_text),
            Response::Bytes | Response::Nothing => quote!(rt::decode_bytes),
            Response::One(node) | Response::List(node) if is_foreign(node) => {
                quote!(rt::decode_unchecked)
            }
            Response::One(_) | Response::List(_) => quote!(rt::from_slice),
        }
    }
}

/// The expression that picks one of `arms` by the response's status. `otherwise` is for a status
/// that is not declared.
fn by_status(outcomes: &[Outcome], arms: Vec<TokenStream>, otherwise: TokenStream) -> TokenStream {
    let mut merged: Vec<(Vec<TokenStream>, TokenStream)> = Vec::new();
    let mut otherwise = otherwise;
    for (outcome, arm) in outcomes.iter().zip(arms) {
        let pattern = match outcome.status {
            Status::Exact(code) => {
                let code = Literal::u16_unsuffixed(code);
                quote!(#code)
            }
            Status::Range(digit) if digit != 2 => {
                let [low, high] = [0, 99].map(|it| Literal::u16_unsuffixed(digit * 100 + it));
                quote!(#low..=#high)
            }
            // No other status is asked about as a success.
            Status::Range(_) | Status::Other => {
                otherwise = arm;
                continue;
            }
        };
        match merged.last_mut().filter(|(_, last)| last.to_string() == arm.to_string()) {
            Some((patterns, _)) => patterns.push(pattern),
            None => merged.push((vec![pattern], arm)),
        }
    }
    let has_range =
        outcomes.iter().any(|it| matches!(it.status, Status::Range(digit) if digit != 2));
    if !has_range {
        merged.retain(|(_, arm)| arm.to_string() != otherwise.to_string());
    }
    if merged.is_empty() {
        return otherwise;
    }
    let arms = merged.iter().map(|(patterns, arm)| quote!(#(#patterns)|* => #arm));
    let allow = has_range.then(|| quote!(#[allow(clippy::match_overlapping_arm)]));
    quote! {
        #allow
        match response.status() {
            #(#arms,)*
            _ => #otherwise,
        }
    }
}
