//! Builders.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::arguments::{Conversion, inline_unless_generic};
use super::constructor::initializers;
use super::docs::{Doc, code};
use super::literal::{ident, string};
use super::object::Storage;
use crate::name::{Scope, suffixed};
use crate::shape::{Field, Presence, Rest, Struct, Ty, TypeId};

impl Emitter<'_, '_> {
    /// The method `builder`, if the struct has a builder.
    pub(super) fn builder_method(&mut self, id: TypeId) -> Option<TokenStream> {
        let module = self.names.modules[self.module].builders.unwrap_or(self.module);
        let builder = self.item_path(module, self.names[id].builder.as_ref()?);
        let default = self.path("Default");
        Some(quote! {
            /// Returns a builder, which sets properties by name.
            #[inline]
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
        let default = self.path("Default");
        let empty = quote!(#default::default());
        let (mut fields, mut initial_values, mut methods) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_presets = false;
        for (field, member) in object.fields.iter().zip(&names.members) {
            let (name, preset) = (ident(member), self.preset(object, field));
            if preset.is_some() && field.presence == Presence::Required {
                continue;
            }
            let preset = preset.or_else(|| self.initial_tag(object, field));
            has_presets |= preset.is_some();
            let initial = match preset {
                Some(only) => {
                    let some = self.path("Some");
                    quote!(#some(#only))
                }
                None => empty.clone(),
            };
            initial_values.push(quote!(#name: #initial));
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
            initial_values.push(quote!(#name: #empty));
            methods.push(self.inserter(map, &name, &method_name(&mut taken, member)));
        }
        let doc = Doc::of(format!("The builder of `{}`.", names.name));
        let build = self.build(id, object);
        let default_impl = has_presets.then(|| {
            quote! {
                impl #default for #builder {
                    #[inline]
                    fn default() -> Self {
                        Self { #(#initial_values,)* __faults: #empty }
                    }
                }
            }
        });
        let derive_default = default_impl.is_none().then(|| quote!(, Default));
        Some(quote! {
            #doc
            #[derive(Debug, Clone #derive_default)]
            #[must_use]
            pub struct #builder {
                #(#fields,)*
                __faults: rt::Faults,
            }

            #default_impl

            impl #builder {
                #(#methods)*
                #build
            }
        })
    }

    fn setter(&mut self, field: &Field, name: &Ident, method: &Ident) -> TokenStream {
        let (ty, key) = (field.ty.non_null(), string(&field.key));
        let is_nullable = matches!(field.ty, Ty::Nullable(_));
        let is_maybe = Storage::of(field).0 == Storage::Maybe;
        let boxed = matches!(ty, Ty::Boxed(_)).then(|| self.path("Box")).into_iter();
        let some = self.path("Some");
        let takes_option = field.presence != Presence::Required || is_nullable;
        let optional = takes_option.then(|| self.optional_argument(ty)).flatten();
        let takes_option = optional.is_some();

        // An `Option` of the value, which is `None` if it was wrong or not given.
        let (argument, option) = match optional {
            Some((argument, true)) if is_maybe && !matches!(ty, Ty::Boxed(_)) => {
                let value = quote!(self.__faults.convert_maybe(#key, value));
                return setter(field, name, method, &argument, &value);
            }
            Some((argument, true)) => {
                (argument, quote!(self.__faults.convert_optional(#key, value)))
            }
            Some((argument, false)) => (argument, quote!(value.into())),
            None => {
                let (argument, conversion) = self.argument(ty);
                match conversion.call(&key, &quote!(value)) {
                    Some(call) => (argument, quote!(self.__faults.#call)),
                    None => return self.plain_setter(field, name, method, &argument),
                }
            }
        };
        let option = quote!(#option #(.map(#boxed::new))*);
        let value = match (is_maybe.then(|| self.path("Maybe")), is_nullable) {
            (Some(maybe), _) => quote!(#option.map_or(#maybe::Absent, #maybe::Value)),
            // For a required property, `None` stands for `null`.
            (None, true) if takes_option && field.presence == Presence::Required => {
                quote!(#some(#option))
            }
            (None, true) => quote!(#option.map(#some)),
            (None, false) => option,
        };
        setter(field, name, method, &argument, &value)
    }

    /// A setter whose argument has the field's own type, and so is in no `Box`.
    fn plain_setter(
        &mut self,
        field: &Field,
        name: &Ident,
        method: &Ident,
        ty: &TokenStream,
    ) -> TokenStream {
        let some = self.path("Some");
        let value = match (Storage::of(field).0, &field.ty) {
            (Storage::Maybe, _) => {
                let maybe = self.path("Maybe");
                quote!(#maybe::Value(value))
            }
            (_, Ty::Nullable(_)) => quote!(#some(#some(value))),
            _ => quote!(#some(value)),
        };
        setter(field, name, method, ty, &value)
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
            #[inline]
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
        let (argument, conversion) = self.argument(&map.ty);
        let insert = match conversion {
            Conversion::None => quote!(self.#name.insert(key.into(), value)),
            Conversion::Checked => quote!(self.__faults.insert(&mut self.#name, key.into(), value)),
            Conversion::Flexible => quote!(self.__faults.add(&mut self.#name, key.into(), value)),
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
                Some(field) => self.preset(object, field).unwrap_or_else(|| {
                    let key = string(&field.key);
                    requirements.push(quote!(self.__faults.require(#key, #given.is_some());));
                    quote!(rt::settled(#given))
                }),
            });
        }
        let name = self.type_path(id);
        let doc = Doc::fallible(
            format!("Checks the properties, and creates the `{}`.", self.name(id)),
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

fn setter(
    field: &Field,
    name: &Ident,
    method: &Ident,
    argument: &TokenStream,
    value: &TokenStream,
) -> TokenStream {
    let doc = Doc::of(format!("Sets {}.", code(&field.key)));
    let inline = inline_unless_generic(argument);
    quote! {
        #doc
        #inline
        pub fn #method(mut self, value: #argument) -> Self {
            self.#name = #value;
            self
        }
    }
}
