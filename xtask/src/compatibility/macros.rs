//! What the `rt::NAME!` calls in generated code give a type.
//!
//! Most of a call's arguments are rules, which change no signature. Only the types are read.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Token, Type, braced, parenthesized, token};

use super::paths::Speller;

/// The implementations that a call of the macro `name` stands for, each as `impl WHAT for TYPE`.
pub(super) fn implementations(
    name: &str,
    input: ParseStream<'_>,
    speller: Speller<'_>,
) -> syn::Result<Vec<String>> {
    // The first three only test the library's version and features. `json_schema!(TYPE as NAME`
    // is for a private type, which stands for a rule.
    if matches!(name, "interface" | "keep_order" | "needs_schemars")
        || name == "json_schema" && input.peek2(Token![as])
    {
        input.parse::<TokenStream>()?;
        return Ok(Vec::new());
    }
    // As in `integers!(from Level(i64) { .. })`.
    let form = if name == "integers" && input.peek2(Ident) { input.parse()? } else { None };
    let target = speller.path(&input.parse::<Ident>()?.into());
    let effects = match name {
        "variants_from" => conversions(input, speller)?,
        "from_text" => with_form("rt::from_text!".to_owned(), input.parse()?),
        "integers" => with_form(format!("rt::integers!{}", wrapped_types(input, speller)?), form),
        "collection" => collection(input, speller)?,
        "from_numbers" | "try_from_integers" => {
            input.parse::<Token![:]>()?;
            let listed = input.parse_terminated(Type::parse, Token![,])?;
            listed.iter().map(|ty| format!("rt::{name}!({})", speller.ty(ty))).collect()
        }
        "numeric" => {
            input.parse::<Option<Token![::]>>()?;
            with_form("rt::numeric!".to_owned(), input.parse()?)
        }
        "kube_resource" => resource_settings(input)?,
        _ => vec![format!("rt::{name}!{}", wrapped_types(input, speller)?)],
    };
    input.parse::<TokenStream>()?;
    Ok(effects.iter().map(|effect| format!("impl {effect} for {target}")).collect())
}

/// What a plain call gives, and what a word such as `owned` adds to that.
fn with_form(plain: String, form: Option<Ident>) -> Vec<String> {
    let added = form.map(|form| format!("{plain}({form})"));
    added.into_iter().chain([plain]).collect()
}

/// A `growable` collection is `mutable` too.
fn collection(input: ParseStream<'_>, speller: Speller<'_>) -> syn::Result<Vec<String>> {
    let plain = format!("rt::collection!{}", wrapped_types(input, speller)?);
    let form: Option<Ident> = input.parse()?;
    let is_growable = form.as_ref().is_some_and(|form| form == "growable");
    let implied = is_growable.then(|| format!("{plain}(mutable)"));
    Ok(with_form(plain, form).into_iter().chain(implied).collect())
}

/// Each `key: value` of `kube_resource!`, such as the plural and the scope.
fn resource_settings(input: ParseStream<'_>) -> syn::Result<Vec<String>> {
    let settings;
    braced!(settings in input);
    let setting = |input: ParseStream<'_>| {
        let key: Ident = input.parse()?;
        input.parse::<Token![:]>()?;
        Ok(format!("rt::kube_resource!({key}: {})", input.parse::<TokenTree>()?))
    };
    Ok(settings.parse_terminated(setting, Token![,])?.into_iter().collect())
}

/// The `(Inner) -> Target` of a newtype, as far as it is there.
fn wrapped_types(input: ParseStream<'_>, speller: Speller<'_>) -> syn::Result<String> {
    if !input.peek(token::Paren) {
        return Ok(String::new());
    }
    let mut text = format!("({})", speller.ty(&in_parentheses(input)?));
    // A codec, such as `<Strict>`, says only how the value is read.
    if input.parse::<Option<Token![<]>>()?.is_some() {
        input.parse::<Ident>()?;
        input.parse::<Token![>]>()?;
    }
    if input.parse::<Option<Token![->]>>()?.is_some() {
        text += &format!(" -> {}", speller.ty(&input.parse()?));
    }
    Ok(text)
}

/// The traits of the three forms of `variants_from!`.
fn conversions(input: ParseStream<'_>, speller: Speller<'_>) -> syn::Result<Vec<String>> {
    if input.peek(token::Brace) {
        let variants;
        braced!(variants in input);
        let variant = |input: ParseStream<'_>| input.parse::<Ident>().and(in_parentheses(input));
        let types = variants.parse_terminated(variant, Token![,])?;
        return Ok(types.iter().map(|it| format!("From<{}>", speller.ty(it))).collect());
    }
    let form: Ident = input.parse()?;
    if form == "borrows" {
        let types = input.parse_terminated(|input| input.parse::<Type>(), Token![,])?;
        Ok(types.iter().map(|it| format!("From<&{}>", speller.ty(it))).collect())
    } else if form == "checks" {
        input.parse::<Type>()?;
        input.parse::<Token![:]>()?;
        Ok(vec![format!("TryFrom<{}>", speller.ty(&input.parse()?))])
    } else {
        Err(syn::Error::new(form.span(), format!("`variants_from!` has no form `{form}`")))
    }
}

fn in_parentheses(input: ParseStream<'_>) -> syn::Result<Type> {
    let inner;
    parenthesized!(inner in input);
    let ty = inner.parse()?;
    inner.parse::<Option<Token![,]>>()?;
    Ok(ty)
}
