//! Structs that stand for objects.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{Doc, code, joined, value};
use super::item::{DefaultImpl, user_attributes};
use super::literal::{ident, index, string};
use super::{Emitter, constants};
use crate::graph::Notes;
use crate::shape::{Field, Presence, Rest, Struct, Ty, TypeId};

/// What a struct keeps a property's value in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    Plain,
    /// Absent or a value.
    Option,
    /// Absent, `null` or a value.
    Maybe,
}

impl Storage {
    /// A field's storage, and the type inside it.
    pub(super) fn of(field: &Field) -> (Self, &Ty) {
        match (field.presence, &field.ty) {
            (Presence::Required, ty) => (Self::Plain, ty),
            (Presence::Optional, Ty::Nullable(ty)) => (Self::Maybe, ty),
            (Presence::Optional | Presence::Conditional { .. }, ty) => (Self::Option, ty),
        }
    }
}

impl Emitter<'_, '_> {
    pub(super) fn object(&mut self, id: TypeId, object: &Struct) -> TokenStream {
        let names = &self.names[id];
        let (field_names, map_names) = names.members.split_at(object.fields.len());
        let mut parts = Vec::new();
        for (field, name) in object.fields.iter().zip(field_names) {
            parts.push((self.field_doc(field, name, map_names), self.field_type(field)));
        }
        for (at, map) in (object.fields.len()..).zip(&object.rest) {
            parts.push((self.map_doc(map, object.transient.contains(&at)), self.map_of(&map.ty)));
        }
        let fields = parts.iter().zip(&names.members).enumerate().map(|(at, ((doc, ty), name))| {
            let (attributes, name) = (user_attributes(names, Some(at)), ident(name));
            quote!(#doc #attributes pub #name: #ty)
        });

        let default_impl = self.default_with_tag(id, object);
        let default = DefaultImpl::new(default_impl.is_some(), self.model[id].traits.default);
        let (attributes, name) = (self.type_attributes(id, default), self.name(id));
        let constants = constants::declarations(object);
        let constructor = self.constructor(id, object);
        let builder_method = self.builder_method(id);
        let accessors = self.default_accessors(id, object);
        let traits = self.object_traits(id, object);
        let has_builder_module = self.names.modules[self.module].builders.is_some();
        let builder = if has_builder_module { None } else { self.builder(id, object) };
        quote! {
            #attributes
            pub struct #name {
                #(#fields,)*
            }

            impl #name {
                #constants
                #constructor
                #builder_method
                #accessors
            }

            #default_impl
            #traits
            #builder
        }
    }

    pub(super) fn field_type(&mut self, field: &Field) -> TokenStream {
        match Storage::of(field) {
            (Storage::Plain, ty) => self.ty(ty),
            (Storage::Option, ty) => self.generic("Option", ty),
            (Storage::Maybe, ty) => self.generic("Maybe", ty),
        }
    }

    fn field_doc(&mut self, field: &Field, name: &str, map_names: &[String]) -> Doc {
        let fallback = format!("The property {}.", code(&field.key));
        let mut doc = self.member_doc(&field.about, &field.ty, name, &fallback);
        if field.key != name.trim_end_matches('_') && doc.lines()[0] != fallback {
            doc.add(format!("In JSON: {}.", code(&field.key)));
        }
        if let Some(tag) = &field.tag {
            doc.add(format!("The enums that hold this type know it by {}.", value(tag)));
        }
        if let Presence::Conditional { spill, .. } = field.presence {
            doc.add(format!(
                "Only a condition declares it, so a value of another type goes to `{}`.",
                map_names[spill]
            ));
        }
        doc
    }

    fn map_doc(&self, map: &Rest, transient: bool) -> Doc {
        let mut doc = Doc::of(match &map.patterns[..] {
            [] => "The properties that no other field holds.".to_owned(),
            all => format!(
                "The properties whose names match {}.",
                joined(all, |it| code(self.schemas.graph[*it].source()))
            ),
        });
        doc.add_notes(&Notes { transient, ..Notes::default() });
        doc
    }

    /// The call of `rt::object!`.
    fn object_traits(&mut self, id: TypeId, object: &Struct) -> TokenStream {
        let (field_names, map_names) = self.names[id].members.split_at(object.fields.len());
        let (schema, check) = (self.rule(self.model[id].schema), self.check(object.residual));
        let constants = self.constant_entries(object);
        // The constants have the first positions.
        let index = |at: usize| index(object.constants.len() + at);
        let mut fields = Vec::new();
        for (at, (field, name)) in object.fields.iter().zip(field_names).enumerate() {
            let own_codec = self.codec(&field.ty);
            let mode = match (field.presence, Storage::of(field).0) {
                (Presence::Conditional { fits, spill }, _) => {
                    let (fits, map) = (self.rule(fits), ident(&map_names[spill]));
                    let map_codec = self.codec(&object.rest[spill].ty);
                    quote!(Loose #own_codec (if #fits else #map #map_codec))
                }
                (_, Storage::Plain) => quote!(Required #own_codec),
                (_, Storage::Option) => quote!(Optional #own_codec),
                (_, Storage::Maybe) => quote!(Tristate #own_codec),
            };
            let (at, key, name) = (index(at), string(&field.key), ident(name));
            fields.push(quote!(#at #key #name: #mode));
        }
        let mut maps = Vec::new();
        for (at, (map, name)) in (object.fields.len()..).zip(object.rest.iter().zip(map_names)) {
            let (at, name, codec) = (index(at), ident(name), self.codec(&map.ty));
            let patterns = map.patterns.iter().map(|pattern| self.pattern(*pattern));
            maps.push(quote!(#at #name #codec [#(#patterns),*]));
        }
        let maps = (!maps.is_empty()).then(|| quote!({ #(#maps,)* }));
        let positions = object.transient.iter().map(|at| index(*at));
        let transient = (!object.transient.is_empty()).then(|| quote!(transient [#(#positions),*]));
        let name = self.name(id);
        let keeper = map_names.first().filter(|_| self.schemas.graph.keep_order);
        let order = keeper.map(|map| ident(map)).map(|map| quote!(order in #map));
        quote! {
            rt::object!(#name = #schema #check #constants { #(#fields,)* } #maps #transient #order);
        }
    }
}
