//! Structs, for objects and for arrays with positions.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use schemacast_runtime::Num;
use serde_json::Value;

use super::declaration::{Head, member_attributes, named_field};
use super::destination::Code;
use super::literal::{self, codec, ident, index, rule, string};
use super::scope::Scope;
use super::{builder, constructor, docs, expression};
use crate::api::{
    Borrow, ConstantProperty, DefaultAccessor, Expression, Fallback, Field, KubeResource, Member,
    Presence, RuleNumber, Struct, Tuple, code_span, value_span,
};

pub(super) fn object(
    scope: &mut Scope<'_>,
    head: &Head,
    object: &Struct,
    default_impl: TokenStream,
    code: &mut Code,
) {
    let Head { name, attributes } = head;
    let fields = object.members().map(|(member, ty)| named_field(member, scope.ty(ty)));
    let fields = Vec::from_iter(fields);

    let mut methods = Vec::from_iter(object.constants.iter().map(|own| constant(scope, own)));
    let names = object.members().map(|(member, _)| member.name.as_str());
    let value = constructor::named_value(scope, &object.constructor, names);
    let summary = format!("Creates a new `{name}` from its required properties.");
    methods.push(constructor::of_data(scope, &object.constructor, &summary, &value));
    methods.extend(object.builder.as_ref().map(|own| builder::method(scope, own)));
    for accessor in &object.default_accessors {
        methods.push(default_accessor(scope, &object.fields[accessor.field], accessor));
    }
    code.items(quote! {
        #attributes
        pub struct #name {
            #(#fields,)*
        }

        impl #name {
            #(#methods)*
        }

        #default_impl
    });
    code.macro_call(object_traits(scope, name, object));
}

fn constant(scope: &mut Scope<'_>, constant: &ConstantProperty) -> TokenStream {
    let docs = docs::outer(&constant.docs);
    let name = ident(&constant.name);
    let ty = scope.ty(&constant.ty);
    let value = match &constant.value {
        Value::String(text) => string(text).into_token_stream(),
        Value::Bool(value) => quote!(#value),
        Value::Number(number) => match Num::from(number) {
            Num::Int(whole) => literal::integer(whole),
            Num::UInt(whole) => literal::integer(whole),
            Num::Float(value) => literal::float(value),
        },
        Value::Null | Value::Array(_) | Value::Object(_) => quote!(()),
    };
    quote!(#docs pub const #name: #ty = #value;)
}

fn default_accessor(
    scope: &mut Scope<'_>,
    field: &Field,
    accessor: &DefaultAccessor,
) -> TokenStream {
    let docs = docs::text(&format!(
        "Returns {}, or {} if it is absent.",
        code_span(&field.key),
        value_span(&accessor.default)
    ));
    let method = ident(&accessor.name);
    let returned = scope.ty(&accessor.returned);
    let name = ident(&field.member.name);
    let lazy_static = lazy_static(scope, &accessor.fallback);
    let fallback = match &accessor.fallback {
        Fallback::Null => None,
        Fallback::Copy(value) => Some(expression::write(scope, value)),
        Fallback::Text(text) => Some(string(text).into_token_stream()),
        Fallback::EmptySlice => Some(quote!(&[])),
        Fallback::Lazy(..) => Some(quote!(&__DEFAULT)),
    };
    let body = if field.presence == Presence::Tristate {
        let maybe = scope.library("Maybe");
        let some = scope.library("Some");
        let none = scope.library("None");
        let absent = fallback.map_or_else(|| none.clone(), |fallback| quote!(#some(#fallback)));
        let reference = (accessor.borrow != Borrow::Copy).then(|| quote!(&));
        quote! {
            match #reference self.#name {
                #maybe::Absent => #absent,
                #maybe::Null => #none,
                #maybe::Value(value) => #some(value),
            }
        }
    } else {
        match accessor.borrow {
            Borrow::Copy => quote!(self.#name.unwrap_or(#fallback)),
            Borrow::AsRef => quote!(self.#name.as_ref().unwrap_or(#fallback)),
            Borrow::AsDeref => quote!(self.#name.as_deref().unwrap_or(#fallback)),
        }
    };
    quote! {
        #docs
        #[inline]
        pub fn #method(&self) -> #returned {
            #lazy_static
            #body
        }
    }
}

/// The `static` that a fallback borrows, if it borrows one.
fn lazy_static(scope: &mut Scope<'_>, fallback: &Fallback) -> Option<TokenStream> {
    let Fallback::Lazy(ty, value) = fallback else { return None };
    let lazy = scope.library("LazyLock");
    let ty = scope.ty(ty);
    let make = if matches!(value, Expression::Map(entries) if entries.is_empty()) {
        let map = scope.library(scope.api.map_name());
        quote!(#map::new)
    } else {
        let value = expression::write(scope, value);
        quote!(|| #value)
    };
    Some(quote!(static __DEFAULT: #lazy<#ty> = #lazy::new(#make);))
}

/// The call of `rt::object!`. It numbers the constants, then the fields and then the maps.
fn object_traits(scope: &mut Scope<'_>, name: &Ident, object: &Struct) -> TokenStream {
    let schema = rule(object.schema);
    let residual = residual(object.residual);
    let first_field = object.constants.len();
    let first_map = first_field + object.fields.len();

    let constants = object.constants.iter().zip((0..).map(index)).map(|(constant, position)| {
        let key = string(&constant.key);
        let value = literal::value(&constant.value);
        let schema = rule(constant.schema);
        quote!(#position: #key = #value => #schema)
    });
    let constants = (!object.constants.is_empty()).then(|| quote!(constants: { #(#constants,)* },));
    let fields = object.fields.iter().zip((first_field..).map(index)).map(|(field, position)| {
        let key = string(&field.key);
        let name = ident(&field.member.name);
        let mode = mode(field);
        quote!(#position: #key => #name as #mode)
    });
    let maps = object.maps.iter().zip((first_map..).map(index)).map(|(map, position)| {
        let name = ident(&map.member.name);
        let codec = codec(map.codec);
        let patterns = map.patterns.iter().map(|pattern| scope.pattern(*pattern));
        quote!(#position: [#(#patterns),*] => #name #codec)
    });
    let maps = (!object.maps.is_empty()).then(|| quote!(maps: { #(#maps,)* },));
    let transient = object.transient.iter().map(|position| index(first_field + position));
    let transient = (!object.transient.is_empty()).then(|| quote!(transient: [#(#transient),*],));
    let keeps_order = object.keeps_order && !object.maps.is_empty();
    let keeps_order = keeps_order.then(|| quote!(keeps_order: true,));
    quote! {
        rt::object!(#name {
            schema: #schema,
            #residual
            #constants
            fields: { #(#fields,)* },
            #maps
            #transient
            #keeps_order
        });
    }
}

/// The entry for the rules that a struct or tuple is checked against.
fn residual(rules: Option<RuleNumber>) -> Option<TokenStream> {
    rules.map(rule).map(|rules| quote!(residual: #rules,))
}

/// How the library's macros are to read a field.
fn mode(field: &Field) -> TokenStream {
    let own_codec = codec(field.codec);
    match field.presence {
        Presence::Required => quote!(Required #own_codec),
        Presence::Optional => quote!(Optional #own_codec),
        Presence::Tristate => quote!(Tristate #own_codec),
        Presence::Conditional { fits } => {
            let fits = rule(fits);
            quote!(Loose #own_codec if #fits)
        }
    }
}

pub(super) fn kube_resource(name: &Ident, kube: &KubeResource) -> TokenStream {
    let resource = &kube.resource;
    let group = string(&resource.group);
    let version = string(&resource.version);
    let kind = string(&resource.kind);
    let plural = string(&resource.plural);
    let scope = if resource.is_namespaced {
        quote!(NamespaceResourceScope)
    } else {
        quote!(ClusterResourceScope)
    };
    let metadata = ident(&kube.metadata);
    quote! {
        rt::kube_resource!(#name {
            group: #group,
            version: #version,
            kind: #kind,
            plural: #plural,
            scope: #scope,
            meta: #metadata,
        });
    }
}

pub(super) fn tuple(scope: &mut Scope<'_>, head: &Head, tuple: &Tuple, code: &mut Code) {
    let Head { name, attributes } = head;
    let (body, value) = if tuple.has_field_names {
        let fields = tuple.members().map(|(member, ty)| named_field(member, scope.ty(ty)));
        let body = quote!({ #(#fields,)* });
        let names = tuple.members().map(|(member, _)| member.name.as_str());
        (body, constructor::named_value(scope, &tuple.constructor, names))
    } else {
        let fields = tuple.members().map(|(member, ty)| {
            let attributes = member_attributes(member);
            let ty = scope.ty(ty);
            quote!(#attributes pub #ty)
        });
        let body = quote!((#(#fields,)*););
        (body, constructor::positional_value(scope, &tuple.constructor))
    };
    let summary = format!("Creates a new `{name}` from its required items.");
    let constructor = constructor::of_data(scope, &tuple.constructor, &summary, &value);
    code.items(quote! {
        #attributes
        pub struct #name #body

        impl #name {
            #constructor
        }
    });
    code.macro_call(tuple_traits(name, tuple));
}

/// The call of `rt::tuple!`.
fn tuple_traits(name: &Ident, tuple: &Tuple) -> TokenStream {
    let position_and_name = |position: usize, member: &Member| {
        let position = index(position);
        if tuple.has_field_names {
            let name = ident(&member.name);
            quote!(#position: #name)
        } else {
            quote!(#position: #position)
        }
    };
    let schema = rule(tuple.schema);
    let residual = residual(tuple.residual);
    let fields = tuple.fields.iter().enumerate().map(|(position, field)| {
        let start = position_and_name(position, &field.member);
        let mode = mode(field);
        quote!(#start as #mode)
    });
    let rest = tuple.rest.as_ref().map(|rest| {
        let start = position_and_name(tuple.fields.len(), &rest.member);
        let codec = codec(rest.codec);
        quote!(rest: { #start #codec },)
    });
    quote! {
        rt::tuple!(#name {
            schema: #schema,
            #residual
            positions: { #(#fields,)* },
            #rest
        });
    }
}
