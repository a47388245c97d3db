//! Builders.

use proc_macro2::TokenStream;
use quote::quote;

use super::destination::Code;
use super::literal::{ident, string};
use super::scope::Scope;
use super::{arguments, docs, expression};
use crate::api::{
    Builder, BuilderField, Declaration, Field, Inserter, Presence, PropertyMap, Slot, SlotKind,
    Struct, Takes, code_span,
};

/// A struct's method `builder`.
pub(super) fn method(scope: &mut Scope<'_>, builder: &Builder) -> TokenStream {
    let path = scope.path(&builder.path);
    let default = scope.library("Default");
    quote! {
        /// Returns a builder, which sets properties by name.
        #[inline]
        pub fn builder() -> #path {
            #default::default()
        }
    }
}

/// The builder of what is declared, if it has one in the module that is being written.
pub(super) fn declare_if_here(scope: &mut Scope<'_>, declaration: &Declaration, code: &mut Code) {
    let Some(object) = declaration.as_struct() else { return };
    let Some(builder) = &object.builder else { return };
    if builder.path.module != scope.module {
        return;
    }
    let name = ident(&builder.path.name);
    let mut fields = Vec::new();
    let mut methods = Vec::new();
    for (field, slot) in slots(object, builder) {
        let field_name = ident(&field.member.name);
        let ty = scope.ty(&slot.ty);
        fields.push(quote!(#field_name: #ty));
        methods.push(setter(scope, field, slot));
        methods.extend(null_setter(scope, field, slot));
    }
    for (map, inserter) in object.maps.iter().zip(&builder.inserters) {
        let field_name = ident(&map.member.name);
        let ty = scope.ty(&map.ty);
        fields.push(quote!(#field_name: #ty));
        methods.push(insert_method(scope, map, inserter));
    }
    methods.push(build_method(scope, &declaration.name, object, builder));

    let docs = docs::text(&format!("The builder of `{}`.", declaration.name));
    let default_impl = default_impl(scope, object, builder);
    let derive_default = default_impl.is_none().then(|| quote!(, Default));
    code.items(quote! {
        #docs
        #[derive(Debug, Clone #derive_default)]
        #[must_use]
        pub struct #name {
            #(#fields,)*
            __faults: rt::Faults,
        }

        #default_impl

        impl #name {
            #(#methods)*
        }
    });
}

/// The fields that the builder has a place for.
fn slots<'b>(
    object: &'b Struct,
    builder: &'b Builder,
) -> impl Iterator<Item = (&'b Field, &'b Slot)> {
    object.fields.iter().zip(&builder.fields).filter_map(|(field, kept)| match kept {
        BuilderField::Fixed(_) => None,
        BuilderField::Slot(slot) => Some((field, slot)),
    })
}

/// The builder's `Default`, if some slot does not start empty.
fn default_impl(scope: &mut Scope<'_>, object: &Struct, builder: &Builder) -> Option<TokenStream> {
    slots(object, builder).find(|(_, slot)| slot.initial.is_some())?;
    let name = ident(&builder.path.name);
    let default = scope.library("Default");
    let some = scope.library("Some");
    let fields = slots(object, builder).map(|(field, slot)| {
        let name = ident(&field.member.name);
        match slot.initial.as_ref().map(|initial| expression::write(scope, initial)) {
            Some(initial) => quote!(#name: #some(#initial)),
            None => quote!(#name: #default::default()),
        }
    });
    let maps = object.maps.iter().map(|map| ident(&map.member.name));
    Some(quote! {
        impl #default for #name {
            #[inline]
            fn default() -> Self {
                Self { #(#fields,)* #(#maps: #default::default(),)* __faults: #default::default() }
            }
        }
    })
}

fn setter(scope: &mut Scope<'_>, field: &Field, slot: &Slot) -> TokenStream {
    let docs = docs::text(&scope.api.setter_docs(&field.key, &field.member.docs));
    let generics = arguments::generics([&slot.setter.argument]);
    let inline = arguments::inline_unless_generic(&slot.setter.argument);
    let method = ident(&slot.setter.name);
    let argument = arguments::ty(scope, &slot.setter.argument);
    let name = ident(&field.member.name);
    let value = slot_value(scope, &field.key, slot);
    quote! {
        #docs
        #inline
        pub fn #method #generics(mut self, value: #argument) -> Self {
            self.#name = #value;
            self
        }
    }
}

/// What a setter puts in its slot, from its argument `value`.
fn slot_value(scope: &mut Scope<'_>, key: &str, slot: &Slot) -> TokenStream {
    let takes = slot.setter.argument.takes;
    let key = string(key);
    if takes == Takes::Exact {
        return exact_slot_value(scope, slot.kind);
    }
    if takes == Takes::OptionalArgument && slot.kind == SlotKind::Maybe && !slot.setter.is_boxed {
        return quote!(self.__faults.convert_maybe(#key, value));
    }
    // It is `None` if the value was wrong or not given.
    let mut option = match arguments::checking_method(takes) {
        Some(method) => quote!(self.__faults.#method(#key, value)),
        None => quote!(value.into()),
    };
    if slot.setter.is_boxed {
        let boxed = scope.library("Box");
        option.extend(quote!(.map(#boxed::new)));
    }
    match slot.kind {
        SlotKind::Option => option,
        SlotKind::Maybe => {
            let maybe = scope.library("Maybe");
            quote!(#option.map_or(#maybe::Absent, #maybe::Value))
        }
        SlotKind::Nullable => {
            let some = scope.library("Some");
            quote!(#option.map(#some))
        }
        SlotKind::RequiredNullable => {
            let some = scope.library("Some");
            quote!(#some(#option))
        }
    }
}

/// As [`slot_value`], for an argument that has the field's own type and so is in no `Box`.
fn exact_slot_value(scope: &mut Scope<'_>, kind: SlotKind) -> TokenStream {
    let some = scope.library("Some");
    match kind {
        SlotKind::Option => quote!(#some(value)),
        SlotKind::Nullable | SlotKind::RequiredNullable => quote!(#some(#some(value))),
        SlotKind::Maybe => {
            let maybe = scope.library("Maybe");
            quote!(#maybe::Value(value))
        }
    }
}

fn null_setter(scope: &mut Scope<'_>, field: &Field, slot: &Slot) -> Option<TokenStream> {
    let method = ident(slot.null_setter.as_ref()?);
    let docs = docs::text(&format!("Sets {} to `null`.", code_span(&field.key)));
    let key = string(&field.key);
    let name = ident(&field.member.name);
    let null = if slot.kind == SlotKind::Maybe {
        let maybe = scope.library("Maybe");
        quote!(#maybe::Null)
    } else {
        let some = scope.library("Some");
        let none = scope.library("None");
        quote!(#some(#none))
    };
    Some(quote! {
        #docs
        #[inline]
        pub fn #method(mut self) -> Self {
            self.__faults.forget(#key);
            self.#name = #null;
            self
        }
    })
}

fn insert_method(scope: &mut Scope<'_>, map: &PropertyMap, inserter: &Inserter) -> TokenStream {
    let name = ident(&map.member.name);
    let docs = docs::text(&format!("Adds a property to `{name}`."));
    let method = ident(&inserter.name);
    let into = scope.library("Into");
    let text = scope.library("String");
    let generics = arguments::generics([&inserter.argument]);
    let argument = arguments::ty(scope, &inserter.argument);
    let insert = match inserter.argument.takes {
        Takes::Exact => quote!(self.#name.insert(key.into(), value)),
        Takes::Into | Takes::Items | Takes::IntoOption => {
            quote!(self.#name.insert(key.into(), value.into()))
        }
        Takes::IntoChecked => quote!(self.__faults.insert(&mut self.#name, key.into(), value)),
        Takes::Argument | Takes::OptionalArgument => {
            quote!(self.__faults.add(&mut self.#name, key.into(), value))
        }
    };
    quote! {
        #docs
        pub fn #method #generics(mut self, key: impl #into<#text>, value: #argument) -> Self {
            #insert;
            self
        }
    }
}

/// `built` is the name of the struct.
fn build_method(
    scope: &mut Scope<'_>,
    built: &str,
    object: &Struct,
    builder: &Builder,
) -> TokenStream {
    let mut requirements = Vec::new();
    let mut required = Vec::new();
    let mut fields = Vec::new();
    for (field, kept) in object.fields.iter().zip(&builder.fields) {
        let name = ident(&field.member.name);
        fields.push(match kept {
            BuilderField::Fixed(value) => {
                let value = expression::write(scope, value);
                quote!(#name: #value)
            }
            BuilderField::Slot(_) if field.presence == Presence::Required => {
                let key = string(&field.key);
                let some = scope.library("Some");
                requirements.push(quote!(self.__faults.require(#key, self.#name.is_some());));
                required.push(quote!(#name: #some(#name)));
                quote!(#name)
            }
            BuilderField::Slot(_) => quote!(#name: self.#name),
        });
    }
    for map in &object.maps {
        let name = ident(&map.member.name);
        fields.push(quote!(#name: self.#name));
    }
    let docs = docs::fallible(
        &format!("Checks the properties, and creates the `{built}`."),
        "Returns every violation of the schema.",
    );
    let mutable = (!requirements.is_empty()).then(|| quote!(mut));
    let path = scope.ty(&builder.built);
    let returned = scope.result(&path);
    let unwrap = (!required.is_empty()).then(
        || quote!(let Self { #(#required,)* .. } = self else { return self.__faults.refuse(); };),
    );
    quote! {
        #docs
        #[inline]
        pub fn build(#mutable self) -> #returned {
            #(#requirements)*
            #unwrap
            let unchecked = #path { #(#fields),* };
            self.__faults.build(unchecked)
        }
    }
}
