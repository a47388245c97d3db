//! Names, text, numbers and JSON values as tokens.

use bumpalo::Bump;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use schemacast_runtime::{Const, Format, Kinds, Num};
use serde_json::Value;

use crate::api::{Codec, RuleNumber, lower_constant};

/// A name of the API, or one of the library's.
pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A string literal in ASCII, so that no character can reorder or hide the code around it.
pub(super) fn string(text: &str) -> Literal {
    if text.is_ascii() {
        return Literal::string(text);
    }
    let escaped = format!("\"{}\"", text.escape_default());
    escaped.parse().unwrap_or_else(|_| Literal::string(text))
}

/// A number without a suffix, such as a position or a length.
pub(super) fn index(index: usize) -> Literal {
    Literal::usize_unsuffixed(index)
}

pub(super) fn integer(integer: impl Into<i128>) -> TokenStream {
    Literal::i128_unsuffixed(integer.into()).into_token_stream()
}

/// A finite `f64` in its shortest form, such as `1e300`.
pub(super) fn float(float: f64) -> TokenStream {
    let sign = float.is_sign_negative().then(|| quote!(-));
    let digits = format!("{:?}", float.abs()).parse();
    let digits = digits.unwrap_or_else(|_| Literal::f64_unsuffixed(float.abs()));
    quote!(#sign #digits)
}

pub(super) fn num(number: Num) -> TokenStream {
    let (variant, value) = match number {
        Num::Int(int) => ("Int", integer(int)),
        Num::UInt(int) if i64::try_from(int).is_ok() => ("Int", integer(int)),
        Num::UInt(int) => ("UInt", integer(int)),
        Num::Float(value) => ("Float", float(value)),
    };
    let variant = ident(variant);
    quote!(rt::Num::#variant(#value))
}

pub(super) fn format(format: Format) -> TokenStream {
    let variant = ident(&format!("{format:?}"));
    quote!(rt::Format::#variant)
}

/// An `rt::Const` for a value.
pub(super) fn value(value: &Value) -> TokenStream {
    constant(&lower_constant(&Bump::new(), value))
}

pub(super) fn constant(value: &Const<'_>) -> TokenStream {
    match *value {
        Const::Null => quote!(rt::Const::Null),
        Const::Bool(value) => quote!(rt::Const::Bool(#value)),
        Const::Number(number) => {
            let number = num(number);
            quote!(rt::Const::Number(#number))
        }
        Const::String(text) => {
            let text = string(text);
            quote!(rt::Const::String(#text))
        }
        Const::Array(items) => {
            let items = items.iter().map(constant);
            quote!(rt::Const::Array(&[#(#items),*]))
        }
        Const::Object(entries) => {
            let keys = entries.iter().map(|(key, _)| string(key));
            let values = entries.iter().map(|(_, value)| constant(value));
            quote!(rt::Const::Object(&[#((#keys, #values)),*]))
        }
    }
}

/// The position of a schema in `RULES`.
pub(super) fn rule(schema: RuleNumber) -> Literal {
    Literal::u32_unsuffixed(schema.0)
}

/// `check N` in a macro call, if there are residual rules.
pub(super) fn check(residual: RuleNumber) -> TokenStream {
    let position = rule(residual);
    quote!(check #position)
}

/// How a macro call says that a type is not read and written in the usual way.
pub(super) fn codec(codec: Option<Codec>) -> Option<TokenStream> {
    Some(match codec? {
        Codec::Strict => quote!(<Strict>),
        Codec::Whole => quote!(<Whole>),
        Codec::Mailboxes => quote!(<Mailboxes>),
        Codec::Foreign => quote!(<Foreign>),
    })
}

/// The constants of `Kinds` that make up a set.
pub(super) fn kinds(mut kinds: Kinds) -> Vec<Ident> {
    const NAMES: [(Kinds, &str); 11] = [
        (Kinds::ANY, "ANY"),
        (Kinds::NULL, "NULL"),
        (Kinds::BOOLEAN, "BOOLEAN"),
        (Kinds::NUMBER, "NUMBER"),
        (Kinds::INTEGER, "INTEGER"),
        (Kinds::PLAIN_INTEGER, "PLAIN_INTEGER"),
        (Kinds::WHOLE_FLOAT, "WHOLE_FLOAT"),
        (Kinds::FRACTION, "FRACTION"),
        (Kinds::STRING, "STRING"),
        (Kinds::ARRAY, "ARRAY"),
        (Kinds::OBJECT, "OBJECT"),
    ];
    let mut names = Vec::new();
    for (kind, name) in NAMES {
        if kinds.contains(kind) {
            kinds = kinds - kind;
            names.push(ident(name));
        }
    }
    if names.is_empty() { vec![ident("NONE")] } else { names }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_string_is_escaped_to_ascii() {
        assert_eq!(super::string("\\\"é\u{202e}\n").to_string(), r#""\\\"\u{e9}\u{202e}\n""#);
    }
}
