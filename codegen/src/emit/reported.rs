//! `--schemars`: the calls that implement `schemars::JsonSchema`.

use std::fmt::Write;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::destination::Code;
use super::literal::{ident, string};
use super::scope::Scope;
use crate::api::{ReportedSchema, SharedSchema};

pub(super) fn implement(
    scope: &mut Scope<'_>,
    name: &Ident,
    schema: &ReportedSchema,
) -> TokenStream {
    let inline = schema.is_inline.then(|| quote!(inline true));
    let body = body(scope, schema);
    quote!(rt::json_schema!(#name #inline = #body);)
}

/// The private types for shared rules, after a check that the library has the feature.
pub(super) fn shared(scope: &mut Scope<'_>, schemas: &[SharedSchema]) -> Code {
    let mut code = Code::default();
    code.macro_call(quote!(rt::needs_schemars!();));
    for shared in schemas {
        let ty = ident(&shared.type_name);
        let name = string(&shared.schema_name);
        let body = body(scope, &shared.schema);
        code.items(quote!(enum #ty {}));
        code.macro_call(quote!(rt::json_schema!(#ty as #name = #body);));
    }
    code
}

/// The JSON, then the pointers at which generated types go, then those for the user's types.
fn body(scope: &mut Scope<'_>, schema: &ReportedSchema) -> TokenStream {
    let json = raw_json(&schema.json);
    let links = (!schema.links.is_empty()).then(|| {
        let pointers = schema.links.iter().map(|(pointer, _)| string(pointer));
        let targets = schema.links.iter().map(|(_, target)| scope.path(target));
        quote!({ #(#pointers: #targets,)* })
    });
    let replaced = (!schema.replaced.is_empty()).then(|| {
        let pointers = schema.replaced.iter().map(|(pointer, _)| string(pointer));
        let types = schema.replaced.iter().map(|(_, ty)| scope.ty(ty));
        quote!(replaced { #(#pointers: #types,)* })
    });
    quote!(#json #links #replaced)
}

/// A raw string in ASCII, so that no character can end it or reorder the code around it.
fn raw_json(json: &str) -> Literal {
    let mut ascii = String::new();
    for unit in json.encode_utf16() {
        match u8::try_from(unit).map(char::from) {
            Ok(c @ ' '..='~') if !(c == '#' && ascii.ends_with('"')) => ascii.push(c),
            _ => _ = write!(ascii, "\\u{unit:04x}"),
        }
    }
    format!("r#\"{ascii}\"#").parse().unwrap_or_else(|_| Literal::string(&ascii))
}
