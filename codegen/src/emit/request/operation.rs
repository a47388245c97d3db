//! An operation as the static data that the library's encoder reads.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::api::{
    Body, BodyFormat, Expansion, Modifier, ModuleId, Operation, PartEncoding, PartEncodings, Piece,
    Place, RequestField, Style,
};
use crate::emit::literal::{ident, index, string};
use crate::emit::scope::Scope;

/// The `impl` that gives the request `name` its data.
pub(super) fn describe(scope: &mut Scope<'_>, name: &Ident, operation: &Operation) -> TokenStream {
    let route = &operation.route;
    let template = |pieces: &[Piece]| {
        let pieces = pieces.iter().map(|own| piece(own, &operation.fields));
        quote!(&[#(#pieces),*])
    };
    let path = template(&route.path);
    let query = (!route.query.is_empty()).then(|| template(&route.query)).into_iter();
    let fragment = (!route.fragment.is_empty()).then(|| template(&route.fragment)).into_iter();
    let fields = operation.fields.iter().map(|field| {
        let label = string(&field.member.name);
        let place = place(scope, field);
        quote!((#label, #place))
    });
    let fields = (!operation.fields.is_empty()).then(|| quote!(fields: &[#(#fields),*],));
    let brackets = route.brackets_lists.then(|| quote!(brackets_lists: true,));
    let file_types = Vec::from_iter(operation.file_types().into_iter().map(string));
    let file_types = (!file_types.is_empty()).then(|| quote!(file_types: &[#(#file_types),*],));
    let base = if route.has_styles { quote!(STYLED) } else { quote!(PLAIN) };
    let encoded = scope.result(quote!(rt::Encoded));
    let values = operation.fields.iter().map(lent_value);
    quote! {
        impl rt::HasOperation for #name {
            const OPERATION: rt::Operation = rt::Operation {
                path: #path,
                #(query: #query,)*
                #(fragment: #fragment,)*
                #fields
                #brackets
                #file_types
                ..rt::Operation::#base
            };

            #[inline]
            fn run(&self, task: rt::Task) -> #encoded {
                Self::OPERATION.run(task, &[#(#values),*])
            }
        }
    }
}

/// The value of a field, as the encoder borrows it.
fn lent_value(field: &RequestField) -> TokenStream {
    let name = ident(&field.member.name);
    let mut value = quote!(&self.#name);
    if field.is_unchecked {
        value = quote!(&rt::Unchecked(#value));
    }
    if matches!(&field.place, Place::Body(body) if body.format.is_json()) {
        value = quote!(&rt::JsonBody(#value));
    }
    value
}

fn piece(piece: &Piece, fields: &[RequestField]) -> TokenStream {
    match piece {
        Piece::Literal(text) => {
            let text = string(text);
            quote!(rt::Piece::Text(#text))
        }
        Piece::Variable(field, how) if *how == Expansion::default() => {
            let field = index(*field);
            quote!(rt::Piece::Simple(#field))
        }
        Piece::Variable(field, how) => {
            let how = expansion(how, fields[*field].key.as_deref().unwrap_or_default());
            let field = index(*field);
            quote!(rt::Piece::Expanded(#field, #how))
        }
    }
}

fn place(scope: &Scope<'_>, field: &RequestField) -> TokenStream {
    let key = field.key.as_deref().unwrap_or_default();
    let name = string(key);
    let usual_in_query = Expansion { style: Style::Pairs, ..Expansion::default() };
    match &field.place {
        Place::Template => quote!(rt::Place::Template),
        Place::Query(how) if *how == usual_in_query => quote!(rt::Place::Pairs(#name)),
        Place::Query(how) => {
            let how = expansion(how, key);
            quote!(rt::Place::Query(#how))
        }
        Place::QueryMember => quote!(rt::Place::QueryMember(#name)),
        Place::QueryForm(list) => {
            let encodings = encodings_path(scope, *list);
            quote!(rt::Place::QueryForm(#encodings))
        }
        Place::Header(how) => {
            let how = expansion(how, key);
            quote!(rt::Place::Header(#name, #how))
        }
        Place::ScalarHeader => quote!(rt::Place::ScalarHeader(#name)),
        Place::Cookie(how) => {
            let how = expansion(how, key);
            quote!(rt::Place::Cookie(#how))
        }
        Place::Body(body) => body_place(scope, body),
    }
}

pub(super) fn body_place(scope: &Scope<'_>, body: &Body) -> TokenStream {
    let media_type = string(&body.media_type);
    let parts = encodings_path(scope, body.parts);
    match body.format {
        BodyFormat::Json => quote!(rt::Place::Json(#media_type)),
        BodyFormat::OptionalJson => quote!(rt::Place::OptionalJson(#media_type)),
        BodyFormat::Form => quote!(rt::Place::Form(#media_type)),
        BodyFormat::UrlEncoded => quote!(rt::Place::UrlEncoded(#media_type, #parts)),
        BodyFormat::Multipart => quote!(rt::Place::Multipart(#media_type, #parts)),
        BodyFormat::Raw => quote!(rt::Place::Raw(#media_type)),
    }
}

/// The list of encodings at this position, or an empty one.
fn encodings_path(scope: &Scope<'_>, list: Option<usize>) -> TokenStream {
    match list {
        Some(list) => scope.path_in(ModuleId::TOP, &encodings_name(list)),
        None => quote!(&[]),
    }
}

/// The name of the constant for a list. No type's name starts with `__`.
fn encodings_name(list: usize) -> String {
    format!("__ENCODINGS_{list}")
}

/// The constant for the list of encodings at this position. It goes in the top module.
pub(in crate::emit) fn declare_encodings(list: usize, encodings: &PartEncodings) -> TokenStream {
    let name = ident(&encodings_name(list));
    let encodings = encodings.iter().map(|(name, encoding)| part(name, encoding));
    quote!(const #name: &[rt::Encoding] = &[#(#encodings),*];)
}

fn part(name: &str, encoding: &PartEncoding) -> TokenStream {
    match encoding {
        PartEncoding::MediaType(media_type) => {
            let name = string(name);
            let media_type = string(media_type);
            quote!(rt::Encoding::MediaType(#name, #media_type))
        }
        PartEncoding::JsonString(media_type) => {
            let name = string(name);
            let media_type = string(media_type);
            quote!(rt::Encoding::JsonString(#name, #media_type))
        }
        PartEncoding::Style(how) => {
            let how = expansion(how, name);
            quote!(rt::Encoding::Style(#how))
        }
    }
}

/// The library's form of an expansion, for a parameter that is sent as `name`.
fn expansion(how: &Expansion, name: &str) -> TokenStream {
    let name = string(name);
    let style = match how.style {
        Style::Simple => quote!(simple()),
        Style::Label => quote!(label()),
        Style::Segments => quote!(segments()),
        Style::Matrix => quote!(matrix(#name)),
        Style::Form => quote!(form(#name)),
        Style::Pairs => quote!(pairs(#name)),
        Style::Deep => quote!(deep(#name)),
    };
    let reserved = how.allows_reserved.then(|| quote!(.reserved()));
    let comma = how.follows_comma.then(|| quote!(.after_comma()));
    let modifier = how.modifier.map(|modifier| match modifier {
        Modifier::Explode => quote!(.explode()),
        Modifier::Delimiter(delimiter) => quote!(.delimited(#delimiter)),
        Modifier::Json => quote!(.json()),
        Modifier::Prefix(length) => {
            let length = Literal::u16_unsuffixed(length);
            quote!(.prefix(#length))
        }
    });
    let delimiters = &how.inner_delimiters;
    let inner = (!delimiters.is_empty()).then(|| quote!(.inner_delimiters(&[#(#delimiters),*])));
    let span = how.span.as_deref().map(string).into_iter();
    quote!(rt::Expansion::#style #reserved #comma #modifier #inner #(.spanning(#span))*)
}
