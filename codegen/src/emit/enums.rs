//! Enums.

use proc_macro2::TokenStream;
use quote::quote;
use schemacast_runtime::Kinds;

use super::Emitter;
use super::docs::{self, Doc};
use super::expression::position_of;
use super::item::{DefaultImpl, user_attributes};
use super::literal::{self, ident, index, kinds, string};
use crate::graph::Notes;
use crate::options::edition::Edition;
use crate::shape::{Constant, Ty, TypeId, Union, Variant};

impl Emitter<'_, '_> {
    /// An enum of strings.
    pub(super) fn strings(
        &mut self,
        id: TypeId,
        constants: &[Constant],
        other: Option<&Ty>,
    ) -> TokenStream {
        let names = &self.names[id];
        let other = other.zip(names.members.last());
        let holders = other.map(|(ty, variant)| {
            (self.member_doc(&[], ty, variant, "Any other string that is allowed."), ty)
        });
        let declaration = self.declare_enum(id, constants, Vec::from_iter(holders));

        let (name, schema) = (self.name(id), self.rule(self.model[id].schema));
        let variants = names.members.iter().map(|it| ident(it));
        let texts = constants.iter().map(|it| string(it.value.as_str().unwrap_or_default()));
        let other = other.map(|(_, variant)| ident(variant)).into_iter();
        quote! {
            #declaration
            rt::strings!(#name = #schema { #(#variants #texts,)* } #(else #other)*);
        }
    }

    /// An enum of any constants, and of variants that hold a value.
    pub(super) fn union(&mut self, id: TypeId, union: &Union) -> TokenStream {
        let (unit_names, holder_names) = self.names[id].members.split_at(union.constants.len());
        let holders = union.variants.iter().zip(holder_names).map(|(variant, name)| {
            let fallback = summary(union, variant, self.schemas.graph.edition);
            (self.member_doc(variant.about.as_slice(), &variant.ty, name, &fallback), &variant.ty)
        });
        let holders = holders.collect();
        let declaration = self.declare_enum(id, &union.constants, holders);

        let (name, schema) = (self.name(id), self.rule(self.model[id].schema));
        let units = union.constants.iter().zip(unit_names).enumerate().map(|(at, (it, name))| {
            let (at, name, kinds) = (index(at), ident(name), kinds(it.kinds));
            let value = literal::value(&it.value);
            quote!(#at #name: #(#kinds)|* = #value)
        });
        let holders = union.variants.iter().zip(holder_names).enumerate();
        let holders: Vec<_> =
            holders.map(|(at, (it, name))| self.union_entry(at, name, it)).collect();
        let tag = union.tag.as_deref().map(string).zip(lookup_table(union, |it| &it.tags));
        let tag = tag.map(|(key, values)| quote!(tag #key #values));
        let keys = lookup_table(union, |it| &it.keys).map(|keys| quote!(keys #keys));
        let conversions = self.conversions(id, union);
        let accessors = self.accessors(id);
        quote! {
            #declaration
            #accessors
            rt::union!(#name = #schema { #(#units,)* } { #(#holders,)* } #tag #keys);
            #conversions
        }
    }

    /// What `rt::union!` needs to know of a variant that holds a value.
    fn union_entry(&mut self, at: usize, name: &str, variant: &Variant) -> TokenStream {
        let (at, name) = (index(at), ident(name));
        let (codec, kinds) = (self.codec(&variant.ty), kinds(variant.kinds));
        let (schema, guard) = (self.rule(variant.schema), self.check(variant.guard));
        let keys = variant.required.iter().map(|key| string(key));
        let required = (!variant.required.is_empty()).then(|| quote!(with [#(#keys),*]));
        let keys = variant.declared.iter().map(|key| string(key));
        let declared = (!variant.declared.is_empty()).then(|| quote!(declares [#(#keys),*]));
        quote!(#at #name #codec: #(#kinds)|* = #schema #guard #required #declared)
    }

    /// The enum and its `Default`. `holders` are the variants after the constants.
    fn declare_enum(
        &mut self,
        id: TypeId,
        constants: &[Constant],
        holders: Vec<(Doc, &Ty)>,
    ) -> TokenStream {
        let names = &self.names[id];
        let default = self.own_default(id);
        let value = self.type_notes(id).default.filter(|_| default.is_some());
        let default_unit =
            value
                .and_then(|it| position_of(constants, &it.value))
                .or(self.model[id].traits.default.then_some(0));
        let default = default.filter(|_| default_unit.is_none());

        let mut variants = Vec::new();
        for (at, (constant, name)) in constants.iter().zip(&names.members).enumerate() {
            let about = constant.about.filter(|_| names.members.len() > 1);
            let mut notes =
                about.map(|node| Notes::clone(&self.schemas[node].notes)).unwrap_or_default();
            notes.description = constant.description().or(notes.description);
            let mut doc = Doc::new(&notes, name, "");
            doc.add(docs::value(&constant.value));
            doc.add(if notes.deprecated { "**Deprecated.**" } else { "" });
            let marker = (default_unit == Some(at)).then(|| quote!(#[default]));
            let (attributes, name) = (user_attributes(names, Some(at)), ident(name));
            variants.push(quote!(#doc #marker #attributes #name));
        }
        for (at, (doc, ty)) in (constants.len()..).zip(holders) {
            let attributes = user_attributes(names, Some(at));
            let (name, ty) = (ident(&names.members[at]), self.ty(ty));
            variants.push(quote!(#doc #attributes #name(#ty)));
        }
        let attributes =
            self.type_attributes(id, DefaultImpl::new(default.is_some(), default_unit.is_some()));
        let (name, default) = (self.name(id), default.map(|it| self.default_impl(id, &it)));
        quote! {
            #attributes
            pub enum #name {
                #(#variants,)*
            }

            #default
        }
    }
}

/// A sentence for a variant whose schema has no description.
fn summary(union: &Union, variant: &Variant, edition: Edition) -> String {
    match (&union.tag, &variant.tags[..]) {
        (Some(key), [value]) => format!(
            "An object whose {} is {}.",
            docs::code(key),
            docs::value(&value.as_str().into())
        ),
        (Some(key), values @ [_, _, ..]) if values.len() <= 8 && edition.has_idiomatic_names() => {
            let values = docs::joined(values, |it| docs::value(&it.as_str().into()));
            format!("An object whose {} is one of {values}.", docs::code(key))
        }
        (Some(key), []) if variant.about.is_none() && variant.kinds == Kinds::OBJECT => {
            format!("An object with any other {}.", docs::code(key))
        }
        _ => format!("Holds {}.", variant.kinds),
    }
}

/// The strings that `of` gives for each variant, sorted, each with the position of its variant.
fn lookup_table(union: &Union, of: fn(&Variant) -> &Vec<String>) -> Option<TokenStream> {
    let variants = union.variants.iter().enumerate();
    let mut all: Vec<_> =
        variants.flat_map(|(at, it)| of(it).iter().map(move |text| (text, at))).collect();
    all.sort_unstable();
    let texts = all.iter().map(|(text, _)| string(text));
    let positions = all.iter().map(|(_, at)| index(*at));
    (!all.is_empty()).then(|| quote!([#(#texts #positions),*]))
}
