//! Builders.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::constructor::{initializers, unwrap};
use super::docs::{Doc, code};
use super::literal::{ident, string};
use super::object::Storage;
use crate::name::{Scope, suffixed};
use crate::shape::{Field, Presence, Rest, Struct, Ty, TypeId};

impl Emitter<'_, '_> {
    /// The method `builder`, if the struct has a builder.
    pub(super) fn builder_method(&mut self, id: TypeId) -> Option<TokenStream> {
        let builder = ident(self.names[id].builder.as_ref()?);
        let default = self.path("Default");
        Some(quote! {
            /// Returns a builder, which sets properties by name.
            pub fn builder() -> #builder {
                #default::default()
            }
        })
    }

    pub(super) fn builder(&mut self, id: TypeId, object: &Struct) -> Option<TokenStream> {
        let names = &self.names[id];
        let builder = ident(names.builder.as_ref()?);
        let mut taken = Scope::without(names.members.iter().map(String::as_str).chain(["build"]));
        let method_name = |taken: &mut Scope, name: &str| match name {
            "build" => ident(&taken.claim(["with_build".to_owned()])),
            _ => ident(name),
        };
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        for (field, member) in object.fields.iter().zip(&names.members) {
            if self.only_value(field).is_some() {
                continue;
            }
            let name = ident(member);
            let ty = match Storage::of(field) {
                (Storage::Plain | Storage::Option, ty) => self.generic("Option", ty),
                (Storage::Maybe, ty) => self.generic("Maybe", ty),
            };
            fields.push(quote!(#name: #ty));
            methods.push(self.setter(field, &name, &method_name(&mut taken, member)));
            if matches!(field.ty, Ty::Nullable(_)) {
                let method = ident(&taken.claim([suffixed(member, "null")]));
                methods.push(self.null_setter(field, &name, &method));
            }
        }
        for (map, member) in object.rest.iter().zip(&names.members[object.fields.len()..]) {
            let (name, ty) = (ident(member), self.map_of(&map.ty));
            fields.push(quote!(#name: #ty));
            methods.push(self.inserter(map, &name, &method_name(&mut taken, member)));
        }
        let doc = Doc::of(format!("The builder of `{}`.", names.name));
        let build = self.build(id, object);
        Some(quote! {
            #doc
            #[derive(Debug, Clone, Default)]
            #[must_use]
            pub struct #builder {
                #(#fields,)*
                __faults: rt::Faults,
            }

            impl #builder {
                #(#methods)*
                #build
            }
        })
    }

    fn setter(&mut self, field: &Field, name: &Ident, method: &Ident) -> TokenStream {
        let ty = field.ty.non_null();
        let (argument, is_converted) = self.argument(ty);
        let maybe = (Storage::of(field).0 == Storage::Maybe).then(|| self.path("Maybe"));
        let mut wrappers = Vec::new();
        if let Ty::Boxed(_) = ty {
            let boxed = self.path("Box");
            wrappers.push(quote!(#boxed::new));
        }
        if matches!(field.ty, Ty::Nullable(_)) && maybe.is_none() {
            wrappers.push(self.path("Some"));
        }
        let value = if is_converted {
            let key = string(&field.key);
            let to_maybe = maybe.map(|maybe| quote!(.map_or(#maybe::Absent, #maybe::Value)));
            quote!(self.__faults.check(#key, value) #(.map(#wrappers))* #to_maybe)
        } else {
            wrappers.push(maybe.map_or_else(|| self.path("Some"), |maybe| quote!(#maybe::Value)));
            wrappers.iter().fold(quote!(value), |value, wrapper| quote!(#wrapper(#value)))
        };
        let doc = Doc::of(format!("Sets {}.", code(&field.key)));
        quote! {
            #doc
            pub fn #method(mut self, value: #argument) -> Self {
                self.#name = #value;
                self
            }
        }
    }

    fn null_setter(&mut self, field: &Field, name: &Ident, method: &Ident) -> TokenStream {
        let null = match Storage::of(field).0 {
            Storage::Maybe => {
                let maybe = self.path("Maybe");
                quote!(#maybe::Null)
            }
            Storage::Plain | Storage::Option => {
                let (some, none) = (self.path("Some"), self.path("None"));
                quote!(#some(#none))
            }
        };
        let doc = Doc::of(format!("Sets {} to `null`.", code(&field.key)));
        let key = string(&field.key);
        quote! {
            #doc
            pub fn #method(mut self) -> Self {
                self.__faults.forget(#key);
                self.#name = #null;
                self
            }
        }
    }

    /// The method that adds an entry to one of the struct's maps.
    fn inserter(&mut self, map: &Rest, name: &Ident, method: &Ident) -> TokenStream {
        let (into, text) = (self.path("Into"), self.path("String"));
        let (argument, is_converted) = self.argument(&map.ty);
        let insert = if is_converted {
            quote!(self.__faults.insert(&mut self.#name, key.into(), value))
        } else {
            quote!(self.#name.insert(key.into(), value))
        };
        let doc = Doc::of(format!("Adds a property to `{name}`."));
        quote! {
            #doc
            pub fn #method(mut self, key: impl #into<#text>, value: #argument) -> Self {
                #insert;
                self
            }
        }
    }

    fn build(&mut self, id: TypeId, object: &Struct) -> TokenStream {
        let members = &self.names[id].members;
        let (mut requirements, mut values) = (Vec::new(), Vec::new());
        for (index, member) in members.iter().map(|it| ident(it)).enumerate() {
            let given = quote!(self.#member);
            let required = object.fields.get(index).filter(|it| it.presence == Presence::Required);
            values.push(match required {
                None => given,
                Some(field) => self.only_value(field).unwrap_or_else(|| {
                    let key = string(&field.key);
                    requirements.push(quote!(self.__faults.require(#key, #given.is_some());));
                    unwrap(object, &given)
                }),
            });
        }
        let name = self.name(id);
        let doc = Doc::fallible(
            format!("Checks the properties, and creates the `{name}`."),
            "Returns every violation of the schema.",
        );
        let mutable = (!requirements.is_empty()).then(|| quote!(mut));
        let (returned, fields) = (self.result(&name), initializers(members, values));
        quote! {
            #doc
            #[inline]
            pub fn build(#mutable self) -> #returned {
                #(#requirements)*
                self.__faults.finish()?;
                rt::validated(#name { #fields })
            }
        }
    }
}
