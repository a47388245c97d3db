//! What the `rt::NAME!` calls in generated code give a type.
//!
//! Most of a call's arguments are rules, which change no signature. Only the types are read.

use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::{Ident, Token, Type, braced, parenthesized, token};

use super::paths::Speller;

/// The type that a call of the macro `name` is for, and a line for each thing that it gets.
pub(super) fn effects(
    name: &str,
    input: ParseStream<'_>,
    speller: Speller<'_>,
) -> syn::Result<(String, Vec<String>)> {
    let target = speller.path(&input.parse::<Ident>()?.into());
    let effects = match name {
        "variants_from" => conversions(input, speller)?,
        "from_text" => {
            let owned = input.parse::<Option<Ident>>()?.map(|it| format!("rt::from_text!({it})"));
            owned.into_iter().chain(["rt::from_text!".to_owned()]).collect()
        }
        _ => vec![format!("rt::{name}!{}", wrapped_types(input, speller)?)],
    };
    input.parse::<TokenStream>()?;
    Ok((target, effects))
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
