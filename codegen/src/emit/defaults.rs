//! `Default` implementations, and the accessors that fall back to a property's default.

use proc_macro2::TokenStream;
use quote::quote;
use serde_json::Value;

use super::Emitter;
use super::constructor::initializers;
use super::docs::{Doc, code, value};
use super::literal::{ident, string};
use super::object::Storage;
use crate::name::suffixed;
use crate::shape::{Field, Presence, Struct, Ty, TypeId};

/// How a method gives access to a value of some type: by copy, or by the usual reference.
pub(super) struct Access {
    pub(super) returned: TokenStream,
    /// The call that turns an `Option` of the type into an `Option` of `returned`. A type that is
    /// copied needs none.
    pub(super) borrow: Option<TokenStream>,
}

impl Emitter<'_, '_> {
    /// The schema's default as an expression. Not for structs, whose default has nothing set.
    pub(super) fn own_default(&mut self, id: TypeId) -> Option<TokenStream> {
        let default = self.type_notes(id).default?;
        self.expression(&Ty::Generated(id), &default.value)
    }

    pub(super) fn default_impl(&mut self, id: TypeId, default: &TokenStream) -> TokenStream {
        let (default_trait, name) = (self.path("Default"), self.name(id));
        quote! {
            impl #default_trait for #name {
                fn default() -> Self {
                    #default
                }
            }
        }
    }

    /// The `Default` of a struct that has one, if a required tag keeps it from being derived.
    pub(super) fn default_with_tag(&mut self, id: TypeId, object: &Struct) -> Option<TokenStream> {
        let is_tag = |it: &Field| it.tag.is_some() && it.presence == Presence::Required;
        if !self.model[id].traits.default || !object.fields.iter().any(is_tag) {
            return None;
        }
        let default = self.path("Default");
        let mut values = vec![quote!(#default::default()); self.names[id].members.len()];
        for (value, field) in values.iter_mut().zip(&object.fields).filter(|(_, it)| is_tag(it)) {
            *value = self.initial_tag(object, field)?;
        }
        let fields = initializers(&self.names[id].members, values);
        Some(self.default_impl(id, &quote!(Self { #fields })))
    }

    /// A method `FIELD_or_default` for each optional field that has a default.
    pub(super) fn default_accessors(&mut self, id: TypeId, object: &Struct) -> TokenStream {
        let fields = object.fields.iter().zip(&self.names[id].members);
        fields.filter_map(|(field, name)| self.default_accessor(field, name)).collect()
    }

    fn default_accessor(&mut self, field: &Field, name: &str) -> Option<TokenStream> {
        let (storage, ty) = Storage::of(field);
        if storage == Storage::Plain || *ty == Ty::Null {
            return None;
        }
        let default = self.notes(&field.about).default?.value;
        let is_null = storage == Storage::Maybe && default.is_null();
        let (item, fallback) =
            if is_null { (None, quote!()) } else { self.fallback(ty, &default)? };
        let Access { mut returned, borrow } = self.access(ty);

        let (method, name) = (ident(&suffixed(name, "or_default")), ident(name));
        let body = if storage == Storage::Maybe {
            let [option, maybe, some, none] =
                ["Option", "Maybe", "Some", "None"].map(|name| self.path(name));
            returned = quote!(#option<#returned>);
            let absent = if is_null { none.clone() } else { quote!(#some(#fallback)) };
            let reference = borrow.map(|_| quote!(&));
            quote! {
                match #reference self.#name {
                    #maybe::Absent => #absent,
                    #maybe::Null => #none,
                    #maybe::Value(value) => #some(value),
                }
            }
        } else {
            quote!(self.#name #borrow.unwrap_or(#fallback))
        };
        let (key, default) = (code(&field.key), value(&default));
        let doc = Doc::of(format!("Returns {key}, or {default} if it is absent."));
        Some(quote! {
            #doc
            #[inline]
            pub fn #method(&self) -> #returned {
                #item
                #body
            }
        })
    }

    pub(super) fn access(&mut self, ty: &Ty) -> Access {
        let (target, borrow) = match ty {
            _ if self.model.traits(ty).copy => {
                return Access { returned: self.ty(ty), borrow: None };
            }
            Ty::String => (quote!(str), quote!(.as_deref())),
            Ty::List(item) => {
                let item = self.ty(item);
                (quote!([#item]), quote!(.as_deref()))
            }
            Ty::Boxed(inner) => (self.ty(inner), quote!(.as_deref())),
            _ => (self.ty(ty), quote!(.as_ref())),
        };
        Access { returned: quote!(&#target), borrow: Some(borrow) }
    }

    /// The default as the type that [`Self::access`] returns, after any `static` that it borrows.
    fn fallback(&mut self, ty: &Ty, default: &Value) -> Option<(Option<TokenStream>, TokenStream)> {
        let expression = self.expression(ty.unboxed(), default)?;
        let make = match (ty, default) {
            _ if self.model.traits(ty).copy => return Some((None, expression)),
            (Ty::String, Value::String(text)) => {
                let text = string(text);
                return Some((None, quote!(#text)));
            }
            (Ty::List(_), Value::Array(all)) if all.is_empty() => return Some((None, quote!(&[]))),
            (Ty::Map(_) | Ty::KeyedMap(..), Value::Object(all)) if all.is_empty() => {
                let map = self.map_path();
                quote!(#map::new)
            }
            _ => quote!(|| #expression),
        };
        let (lazy, ty) = (self.path("LazyLock"), self.ty(ty.unboxed()));
        let item = quote!(static __DEFAULT: #lazy<#ty> = #lazy::new(#make););
        Some((Some(item), quote!(&__DEFAULT)))
    }
}
