//! The required properties that have one possible value, and so no field.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use schemacast_runtime::Num;
use serde_json::Value;

use super::Emitter;
use super::docs::{self, Doc};
use super::literal::{self, float, ident, index, integer, string};
use crate::graph::Notes;
use crate::name::{Scope, field_name};
use crate::shape::{ConstantProperty, Struct};

/// The name of each constant property's associated `const`.
pub(super) fn names(object: &Struct) -> Vec<Ident> {
    let mut taken = Scope::default();
    let name = |it: &ConstantProperty| field_name(&it.key).trim_end_matches('_').to_uppercase();
    object.constants.iter().map(|it| ident(&taken.claim([name(it)]))).collect()
}

/// The type of an associated `const` for a value that is no array or object, and the value in Rust.
pub(super) fn typed(value: &Value) -> (TokenStream, TokenStream) {
    match value {
        Value::String(text) => {
            let text = string(text);
            (quote!(&str), quote!(#text))
        }
        Value::Bool(value) => (quote!(bool), quote!(#value)),
        Value::Number(number) => match Num::from(number) {
            Num::Int(whole) => (quote!(i64), integer(whole)),
            Num::UInt(whole) if i64::try_from(whole).is_ok() => (quote!(i64), integer(whole)),
            Num::UInt(whole) => (quote!(u64), integer(whole)),
            Num::Float(value) => (quote!(f64), float(value)),
        },
        Value::Null | Value::Array(_) | Value::Object(_) => (quote!(()), quote!(())),
    }
}

/// An associated `const` for each constant property.
pub(super) fn declarations(object: &Struct) -> TokenStream {
    let declare = |(constant, name): (&ConstantProperty, Ident)| {
        let notes = Notes { description: constant.description.clone(), ..Notes::default() };
        let mut doc = Doc::new(&notes, "", "");
        let key = docs::code(&constant.key);
        doc.add(format!("The only value of {key}, which is checked when read and always written."));
        let (ty, value) = typed(&constant.value);
        quote!(#doc pub const #name: #ty = #value;)
    };
    object.constants.iter().zip(names(object)).map(declare).collect()
}

impl Emitter<'_, '_> {
    /// The part `constants` of a call of `rt::object!`.
    pub(super) fn constant_entries(&mut self, object: &Struct) -> Option<TokenStream> {
        let entries = object.constants.iter().enumerate().map(|(at, constant)| {
            let (at, key, value) =
                (index(at), string(&constant.key), literal::value(&constant.value));
            let schema = self.rule(constant.schema);
            quote!(#at #key = #value => #schema)
        });
        (!object.constants.is_empty()).then(|| quote!(constants { #(#entries,)* }))
    }
}
