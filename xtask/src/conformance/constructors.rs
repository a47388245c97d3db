//! Writing code that takes each generated struct apart, and puts it together again through `new`
//! and through its builder. The driver's `rebuild` module runs that code and judges the results.

use anyhow::{Context, Result};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{FnArg, Ident, ImplItem, Item, Lit, Member, Pat, ReturnType, Signature, Type};

/// A struct with the trait implementations of an object or a tuple.
struct Struct<'a> {
    path: TokenStream,
    fields: Vec<Field<'a>>,
    /// The required properties that have one possible value and no field.
    constants: Vec<String>,
    /// Whether `new` and the builder set optional properties that have one possible value.
    sets_constants: bool,
}

struct Field<'a> {
    member: Member,
    ty: &'a Type,
    /// The property's name or the item's index. A map or list of further values has none.
    key: Option<String>,
    is_required: bool,
    /// Whether its docs say that enums choose the struct by it.
    is_tag: bool,
}

/// The elements of a slice of `Rebuilder`s, for the structs in `code`. They expect that code in a
/// module named `subject`.
pub(super) fn rebuilders(code: &str, sets_constants: bool) -> Result<String> {
    let mut all = Vec::new();
    add_module(&syn::parse_file(code)?.items, &quote!(subject), sets_constants, &mut all)?;
    Ok(quote!(#(#all),*).to_string())
}

fn add_module(
    items: &[Item],
    module: &TokenStream,
    sets_constants: bool,
    all: &mut Vec<TokenStream>,
) -> Result<()> {
    for item in items {
        if let Item::Mod(syn::ItemMod { vis, ident, content: Some((_, items)), .. }) = item {
            // The items of a private module are re-exported.
            let name = matches!(vis, syn::Visibility::Public(_)).then(|| quote!(::#ident));
            add_module(items, &quote!(#module #name), sets_constants, all)?;
        } else if let Item::Struct(it) = item
            && let Some(call) = macro_call(items, &it.ident)
        {
            let (name, (entries, constants)) = (&it.ident, lists(&call));
            let field = |(member, field): (Member, _)| Field::new(member, field, &entries);
            let fields = it.fields.members().zip(&it.fields).map(field).collect();
            let rebuilder =
                Struct { path: quote!(#module::#name), fields, constants, sets_constants }
                    .rebuilder(items, name);
            all.push(rebuilder.with_context(|| format!("cannot rebuild `{name}`"))?);
        }
    }
    Ok(())
}

/// What is between the braces after a struct's name in its `rt::object!` or `rt::tuple!` call.
fn macro_call(items: &[Item], name: &Ident) -> Option<Vec<TokenTree>> {
    items.iter().find_map(|item| {
        let Item::Macro(syn::ItemMacro { mac, .. }) = item else { return None };
        let kind = &mac.path.segments.last()?.ident;
        let mut tokens = mac.tokens.clone().into_iter();
        if kind != "object" && kind != "tuple" || *name != tokens.next()?.to_string() {
            return None;
        }
        let TokenTree::Group(entries) = tokens.next()? else { return None };
        Some(entries.stream().into_iter().collect())
    })
}

/// A call's list of fields, whose entries are like `0: "key" => field as Required` and
/// `0: field as Required`, and the keys in its `constants: { 0: "key" = value => 1, }`.
fn lists(call: &[TokenTree]) -> (Vec<TokenTree>, Vec<String>) {
    let list = |label: &str| {
        call.windows(3).find_map(|tokens| match tokens {
            [TokenTree::Ident(name), _, TokenTree::Group(list)] if name == label => {
                Some(Vec::from_iter(list.stream()))
            }
            _ => None,
        })
    };
    let constants = list("constants").unwrap_or_default();
    let keys = constants.windows(2).filter_map(|pair| match pair {
        [TokenTree::Literal(key), next] if next.to_string() == "=" => Some(key_text(key)),
        _ => None,
    });
    (list("fields").or_else(|| list("positions")).unwrap_or_default(), keys.collect())
}

/// A property's name or an item's index.
fn key_text(key: &Literal) -> String {
    match Lit::new(key.clone()) {
        Lit::Str(key) => key.value(),
        _ => key.to_string(),
    }
}

impl<'a> Field<'a> {
    fn new(member: Member, field: &'a syn::Field, entries: &[TokenTree]) -> Self {
        let name = quote!(#member).to_string();
        let entry = entries.split(|token| token.to_string() == ",").find_map(|entry| {
            let word_as = entry.iter().rposition(|token| token.to_string() == "as")?;
            let (before, after) = entry.split_at(word_as);
            let (field, labels) = before.split_last()?;
            let key = labels.iter().rev().find_map(|token| match token {
                TokenTree::Literal(key) => Some(key_text(key)),
                _ => None,
            })?;
            (field.to_string() == name).then_some((key, after.get(1)?.to_string() == "Required"))
        });
        let is_required = entry.as_ref().is_some_and(|(_, is_required)| *is_required);
        let attributes = &field.attrs;
        let is_tag = quote!(#(#attributes)*).to_string().contains("know it by");
        Self { member, ty: &field.ty, key: entry.map(|(key, _)| key), is_required, is_tag }
    }

    /// The name of its argument or setter.
    fn name(&self) -> Ident {
        match &self.member {
            Member::Named(name) => name.clone(),
            Member::Unnamed(index) => format_ident!("item_{}", index.index),
        }
    }

    /// Statements that give this field of `value` to `builder`, unless `include` says no.
    fn set(&self, setters: &[&Signature]) -> Result<Option<TokenStream>> {
        let (member, name) = (&self.member, self.name().to_string());
        let position = setters.iter().position(|it| match name.as_str() {
            "build" => it.inputs.len() > 1 && it.ident.to_string().starts_with("with_build"),
            _ => it.ident == name,
        });
        let Some(position) = position else {
            // The builder itself sets a property with one possible value. If it drops any other
            // property, the value that it builds shows that.
            return Ok(None);
        };
        let setter = &setters[position].ident;
        let Some(key) = &self.key else {
            return Ok(Some(quote! {
                for (key, it) in value.#member {
                    if include(&key) { builder = builder.#setter(key, it); }
                }
            }));
        };
        let set = |ty| {
            let it = unboxed(ty, quote!(it));
            quote!(if include(#key) => builder.#setter(#it))
        };
        let set_null = || {
            let next = setters.get(position + 1).filter(|it| it.inputs.len() == 1);
            let setter = &next.context(format!("`{name}` cannot be set to null"))?.ident;
            anyhow::Ok(quote!(if include(#key) => builder.#setter()))
        };
        let nullable = |ty| argument_of(ty, "Option");
        let arms = if let Some(inner) = nullable(self.ty).and_then(nullable) {
            let (set, set_null) = (set(inner), set_null()?);
            quote!(Some(Some(it)) #set, Some(None) #set_null)
        } else if let Some(inner) = argument_of(self.ty, "Maybe") {
            let (set, set_null) = (set(inner), set_null()?);
            quote!(schemacast::Maybe::Value(it) #set, schemacast::Maybe::Null #set_null)
        } else if let Some(inner) = nullable(self.ty) {
            let (set, set_null) = (set(inner), self.is_required.then(set_null).transpose()?);
            let null = set_null.map(|set_null| quote!(, None #set_null));
            quote!(Some(it) #set #null)
        } else {
            let set = set(self.ty);
            quote!(it #set)
        };
        Ok(Some(quote!(builder = match value.#member { #arms, _ => builder };)))
    }
}

impl Struct<'_> {
    fn rebuilder(&self, items: &[Item], name: &Ident) -> Result<TokenStream> {
        let own = methods(items, name);
        let method = |name: &str| own.iter().find(|it| it.ident == name);
        let new = self.through_new(method("new").context("it has no `new`")?)?;
        let build = match method("builder") {
            Some(entry) => self.through_builder(items, entry).map(|it| quote!(Some(#it)))?,
            None => quote!(None),
        };
        let required =
            self.fields.iter().filter(|it| it.is_required).filter_map(|it| it.key.as_ref());
        let required = required.chain(&self.constants);
        let optional = self.fields.iter().filter(|it| self.sets_constants && !it.is_required);
        let optional = optional.filter_map(|it| it.key.as_ref());
        let tags = self.fields.iter().filter(|it| it.is_tag).filter_map(|it| it.key.as_ref());
        let (path, name) = (&self.path, name.to_string());
        Ok(quote! {
            conformance_driver::Rebuilder {
                name: #name,
                required: &[#(#required),*],
                may_be_preset: &[#(#optional),*],
                tags: &[#(#tags),*],
                read: |text| match serde_json::from_str::<#path>(text) {
                    Ok(it) => conformance_driver::written(#path::validate(&it).map(|()| it)),
                    Err(error) => Err(error.to_string()),
                },
                new: #new,
                build: #build,
            }
        })
    }

    fn through_new(&self, new: &Signature) -> Result<TokenStream> {
        let argument = |argument: &FnArg| {
            let FnArg::Typed(argument) = argument else { return None };
            let Pat::Ident(name) = &*argument.pat else { return None };
            let Field { member, ty, .. } = self.fields.iter().find(|it| it.name() == name.ident)?;
            Some(unboxed(ty, quote!(value.#member)))
        };
        let arguments: Option<Vec<_>> = new.inputs.iter().map(argument).collect();
        let arguments = arguments.context("an argument of `new` is named for no field")?;
        let path = &self.path;
        let mut call = quote!(#path::new(#(#arguments),*));
        if returned(new).is_some_and(|name| name == "Self") {
            call = quote!(Ok::<_, schemacast::Error>(#call));
        }
        Ok(quote!(|text| {
            let value: #path = serde_json::from_str(text).unwrap();
            conformance_driver::written(#call)
        }))
    }

    fn through_builder(&self, items: &[Item], entry: &Signature) -> Result<TokenStream> {
        let builder = returned(entry).context("`builder` returns nothing")?;
        let setters = methods(items, builder);
        let steps = self.fields.iter().map(|it| it.set(&setters)).collect::<Result<Vec<_>>>()?;
        let path = &self.path;
        Ok(quote!(|text, include| {
            let value: #path = serde_json::from_str(text).unwrap();
            let mut builder = #path::builder();
            #(#steps)*
            conformance_driver::written(builder.build())
        }))
    }
}

/// The inherent methods of the type `name`, in order, here and in the `builder` module.
fn methods<'a>(items: &'a [Item], name: &Ident) -> Vec<&'a Signature> {
    let nested = items.iter().filter_map(|item| match item {
        Item::Mod(it) if it.ident == "builder" => Some(&it.content.as_ref()?.1),
        _ => None,
    });
    let is_own = |it: &syn::ItemImpl| last_segment(&it.self_ty).is_some_and(|it| it.ident == *name);
    let blocks = items.iter().chain(nested.flatten()).filter_map(|item| match item {
        Item::Impl(it) if it.trait_.is_none() && is_own(it) => Some(&it.items),
        _ => None,
    });
    let signature = |item: &'a _| if let ImplItem::Fn(it) = item { Some(&it.sig) } else { None };
    blocks.flatten().filter_map(signature).collect()
}

fn last_segment(ty: &Type) -> Option<&syn::PathSegment> {
    if let Type::Path(it) = ty { it.path.segments.last() } else { None }
}

/// The name of the type that a function returns.
fn returned(function: &Signature) -> Option<&Ident> {
    let ReturnType::Type(_, ty) = &function.output else { return None };
    Some(&last_segment(ty)?.ident)
}

/// `T`, if `ty` is `wrapper<T>`.
fn argument_of<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let segment = last_segment(ty).filter(|it| it.ident == wrapper)?;
    let syn::PathArguments::AngleBracketed(list) = &segment.arguments else { return None };
    if let syn::GenericArgument::Type(inner) = list.args.first()? { Some(inner) } else { None }
}

fn unboxed(ty: &Type, value: TokenStream) -> TokenStream {
    if argument_of(ty, "Box").is_some() { quote!(*#value) } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_are_required_properties_without_fields() {
        let code = r#"
            pub struct Ping { pub id: i64, pub note: Option<String> }
            impl Ping { pub fn new(id: i64) -> Self {} }
            rt::object!(Ping {
                schema: 0,
                constants: { 0: "type" = rt::Const::String("ping") => 1, },
                fields: { 1: "id" => id as Required, 2: "note" => note as Optional, },
            });
        "#;
        let rebuilder = |sets_constants| rebuilders(code, sets_constants).unwrap().replace(' ', "");
        assert!(rebuilder(true).contains(r#"required:&["id","type"],may_be_preset:&["note"],"#));
        assert!(rebuilder(false).contains("may_be_preset:&[],"));
    }
}
