//! Enums.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::declaration::{Head, member_attributes};
use super::destination::Code;
use super::docs;
use super::literal::{self, codec, ident, index, kinds, rule, string};
use super::scope::Scope;
use crate::api::{
    Accessor, AccessorArm, AccessorSource, Branch, Enum, FieldRead, Lookup, Union, ValueVariant,
    VariantAccessors, code_span, value_span,
};

pub(super) fn declare(
    scope: &mut Scope<'_>,
    head: &Head,
    declared: &Enum,
    default_impl: TokenStream,
    code: &mut Code,
) {
    let Head { name, attributes } = head;
    let units = declared.units.iter().enumerate().map(|(position, unit)| {
        let docs = docs::outer(&unit.member.docs);
        let marker = (declared.default_unit == Some(position)).then(|| quote!(#[default]));
        let attributes = unit.member.attributes.iter();
        let name = ident(&unit.member.name);
        quote!(#docs #marker #(#attributes)* #name)
    });
    let variants = declared.variants.iter().map(|variant| {
        let attributes = member_attributes(&variant.member);
        let name = ident(&variant.member.name);
        let ty = scope.ty(&variant.ty);
        quote!(#attributes #name(#ty))
    });
    code.items(quote! {
        #attributes
        pub enum #name {
            #(#units,)*
            #(#variants,)*
        }

        #default_impl
    });
    if !declared.named_values.is_empty() {
        code.items(named_values(name, declared));
    }
    let Some(union) = &declared.union else {
        return code.macro_call(strings_traits(name, declared));
    };
    if !union.accessors.is_empty() {
        let methods = union.accessors.iter().map(|own| accessor(scope, &declared.variants, own));
        code.items(quote!(impl #name { #(#methods)* }));
    }
    code.macro_call(union_traits(name, declared, union));
    if !union.variant_accessors.is_empty() {
        let entries = union.variant_accessors.iter();
        let entries = entries.map(|own| variant_accessors(scope, &declared.variants, own));
        code.macro_call(quote!(rt::as_variants!(#name { #(#entries,)* });));
    }
}

/// The `impl` with the enum's associated constants.
fn named_values(name: &Ident, declared: &Enum) -> TokenStream {
    let constants = declared.named_values.iter().map(|named| {
        let unit = &declared.units[named.unit];
        let docs = docs::text(&format!("The variant for {}.", value_span(&unit.value)));
        let constant = ident(&named.name);
        let variant = ident(&unit.member.name);
        quote!(#docs pub const #constant: Self = Self::#variant;)
    });
    quote!(impl #name { #(#constants)* })
}

/// What `rt::as_variants!` needs to know of a variant.
fn variant_accessors(
    scope: &mut Scope<'_>,
    variants: &[ValueVariant],
    accessors: &VariantAccessors,
) -> TokenStream {
    let variant = ident(&variants[accessors.variant].member.name);
    let content = scope.ty(&accessors.content);
    let name = ident(&accessors.name);
    let lent = accessors.lent.as_ref().map(|lent| scope.ty(lent)).into_iter();
    let mut_name = ident(&accessors.mut_name);
    quote!(#variant(#content) => #name #((#lent))* #mut_name)
}

/// The call of `rt::strings!`.
fn strings_traits(name: &Ident, declared: &Enum) -> TokenStream {
    let schema = rule(declared.schema);
    let names = declared.units.iter().map(|unit| ident(&unit.member.name));
    let texts = declared.units.iter().map(|unit| string(unit.value.as_str().unwrap_or_default()));
    let other = declared.variants.iter().map(|variant| ident(&variant.member.name));
    quote!(rt::strings!(#name = #schema { #(#names #texts,)* } #(else #other)*);)
}

/// The call of `rt::union!`.
fn union_traits(name: &Ident, declared: &Enum, union: &Union) -> TokenStream {
    let schema = rule(declared.schema);
    let units = declared.units.iter().enumerate().map(|(position, unit)| {
        let position = index(position);
        let name = ident(&unit.member.name);
        let kinds = kinds(unit.kinds);
        let value = literal::value(&unit.value);
        quote!(#position: #name as #(#kinds)|* = #value)
    });
    let constants = (!declared.units.is_empty()).then(|| quote!(constants: { #(#units,)* },));
    let branches = declared.variants.iter().zip(&union.branches).enumerate();
    let branches = branches.map(|(position, (variant, branch))| entry(position, variant, branch));
    let tag = union.tag.as_ref().map(|(key, values)| {
        let key = string(key);
        let values = lookup(values);
        quote!(tag: #key #values,)
    });
    let keys = (!union.keys.is_empty()).then(|| lookup(&union.keys)).into_iter();
    quote! {
        rt::union!(#name {
            schema: #schema,
            #constants
            variants: { #(#branches,)* },
            #tag
            #(keys: #keys,)*
        });
    }
}

/// What `rt::union!` needs to know of a variant that holds a value.
fn entry(position: usize, variant: &ValueVariant, branch: &Branch) -> TokenStream {
    let key_list = |word: TokenStream, keys: &[String]| {
        let literals = keys.iter().map(|key| string(key));
        (!keys.is_empty()).then(|| quote!(, #word: [#(#literals),*]))
    };
    let position = index(position);
    let name = ident(&variant.member.name);
    let codec = codec(branch.codec);
    let kinds = kinds(branch.kinds);
    let schema = rule(branch.schema);
    let guard = branch.guard.map(rule).map(|guard| quote!(, guard: #guard));
    let required = key_list(quote!(required), &branch.required);
    let declared = key_list(quote!(declared), &branch.declared);
    quote!(#position: #name #codec as #(#kinds)|* { schema: #schema #guard #required #declared })
}

fn lookup(table: &Lookup) -> TokenStream {
    let texts = table.iter().map(|(text, _)| string(text));
    let positions = table.iter().map(|(_, position)| index(*position));
    quote!([#(#texts => #positions),*])
}

fn accessor(scope: &mut Scope<'_>, variants: &[ValueVariant], accessor: &Accessor) -> TokenStream {
    let key = code_span(&accessor.key);
    let docs = docs::text(&format!("Returns {key}, which every variant has."));
    let method = ident(&accessor.name);
    let returned = scope.ty(&accessor.returned);
    let arms = variants.iter().zip(&accessor.arms);
    let arms = arms.map(|(variant, arm)| accessor_arm(scope, variant, arm));
    quote! {
        #docs
        #[inline]
        pub fn #method(&self) -> #returned {
            match self {
                #(#arms,)*
            }
        }
    }
}

fn accessor_arm(scope: &mut Scope<'_>, variant: &ValueVariant, arm: &AccessorArm) -> TokenStream {
    let member = ident(&arm.member);
    let (binding, mut result) = match &arm.source {
        AccessorSource::Constant(owner) => {
            let owner = scope.ty(owner);
            (quote!(_), quote!(#owner::#member))
        }
        AccessorSource::Method => (quote!(value), quote!(value.#member())),
        AccessorSource::Field(read) => (quote!(value), read_field(&member, *read)),
    };
    if arm.needs_some {
        let some = scope.library("Some");
        result = quote!(#some(#result));
    }
    let name = ident(&variant.member.name);
    quote!(Self::#name(#binding) => #result)
}

/// A field of the struct `value`, as an accessor returns it.
fn read_field(field: &Ident, read: FieldRead) -> TokenStream {
    match read {
        FieldRead::Copy => quote!(value.#field),
        FieldRead::CopyFromBox => quote!(*value.#field),
        FieldRead::CopyFromOptionalBox => quote!(value.#field.as_ref().map(|it| **it)),
        FieldRead::Borrow => quote!(&value.#field),
        FieldRead::AsRef => quote!(value.#field.as_ref()),
        FieldRead::AsDeref => quote!(value.#field.as_deref()),
        FieldRead::DerefInMaybe => quote!(value.#field.as_ref().map(|it| &**it)),
    }
}
