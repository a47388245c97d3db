//! The grammar of `#[schema(...)]`: `flag`, `name = value` and `name(value, key = value)`.
//!
//! A value is a string. Where it stands for Rust or a name, it may also be written bare.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use schemacast_codegen::SyntaxError;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, LitBool, LitInt, LitStr, Result, Token, Type, parenthesized, token};

/// One option, as it was written.
pub(crate) struct Entry {
    pub(crate) name: Ident,
    /// What follows the name.
    rest: TokenStream,
}

/// A string, or a bare name or selector, and where it is written.
#[derive(Clone)]
pub(crate) struct Text {
    pub(crate) value: String,
    pub(crate) tokens: TokenStream,
}

/// Rust code that is bare or in a string.
pub(crate) struct Code(TokenStream);

/// Parses one kind of value.
type Value<T> = fn(ParseStream<'_>) -> Result<T>;

/// Splits the options at their commas, so that a mistake in one does not hide those in others.
pub(crate) fn entries(input: ParseStream<'_>) -> Result<Vec<Result<Entry>>> {
    let mut entries = Vec::new();
    while !input.is_empty() {
        if input.parse::<Option<Token![,]>>()?.is_none() {
            let name = Ident::parse_any(input);
            let rest = until_comma(input)?;
            entries.push(match name {
                Ok(name) => Ok(Entry { name, rest }),
                Err(_) => {
                    Err(Error::new_spanned(rest, "expected an option, such as `path = \"...\"`"))
                }
            });
        }
    }
    Ok(entries)
}

fn until_comma(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

impl Entry {
    /// `name`, `name = true` or `name = false`.
    pub(crate) fn flag(&self) -> Result<bool> {
        if self.rest.is_empty() {
            return Ok(true);
        }
        let value = self.parse(|input| assigned(input, |it| it.parse::<LitBool>()));
        let form = "` alone, or with `= true` or `= false";
        value.map(|it| it.value).ok_or_else(|| self.expected(form))
    }

    /// `name = 2`.
    pub(crate) fn number(&self) -> Result<(u32, Text)> {
        let literal = self.parse(|input| assigned(input, |it| it.parse::<LitInt>()));
        let number = literal.as_ref().and_then(|it| it.base10_parse::<u32>().ok());
        let number = number.ok_or_else(|| self.expected(" = 2"))?;
        Ok((number, Text { value: number.to_string(), tokens: literal.to_token_stream() }))
    }

    /// `name = value`.
    pub(crate) fn one<T>(&self, value: Value<T>) -> Result<T> {
        self.parse(|input| assigned(input, value)).ok_or_else(|| self.expected(" = \"...\""))
    }

    /// `name(value, ...)`, or `name = value` for one.
    pub(crate) fn list<T>(&self, value: Value<T>) -> Result<Vec<T>> {
        let list = self.parse(|input| match input.peek(token::Paren) {
            true => in_parentheses(input, value),
            false => assigned(input, value).map(|only| vec![only]),
        });
        list.ok_or_else(|| self.expected(&format!(" = \"...\"` or `{}(\"...\", ...)", self.name)))
    }

    /// `name(key = value, ...)`.
    pub(crate) fn pairs<T>(&self, value: Value<T>) -> Result<Vec<(Text, T)>> {
        let pair = |input: ParseStream<'_>| Ok((Text::name(input)?, assigned(input, value)?));
        let pairs = self.parse(|input| in_parentheses(input, pair));
        pairs.ok_or_else(|| self.expected("(\"...\" = \"...\", ...)"))
    }

    fn parse<T>(&self, parser: impl FnOnce(ParseStream<'_>) -> Result<T>) -> Option<T> {
        parser.parse2(self.rest.clone()).ok()
    }

    fn expected(&self, form: &str) -> Error {
        Error::new(self.name.span(), format!("expected `{}{form}`", self.name))
    }
}

fn assigned<T>(input: ParseStream<'_>, value: Value<T>) -> Result<T> {
    input.parse::<Token![=]>()?;
    value(input)
}

fn in_parentheses<T>(
    input: ParseStream<'_>,
    value: impl Fn(ParseStream<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    let content;
    parenthesized!(content in input);
    let mut values = Vec::new();
    while !content.is_empty() {
        values.push(value(&content)?);
        if !content.is_empty() {
            content.parse::<Token![,]>()?;
        }
    }
    Ok(values)
}

impl Text {
    pub(crate) fn string(input: ParseStream<'_>) -> Result<Self> {
        let literal: LitStr = input.parse()?;
        Ok(Self { value: literal.value(), tokens: literal.to_token_stream() })
    }

    /// A string, or words joined by `::` and `.`, as in `pets::Pet.name`.
    pub(crate) fn name(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(LitStr) {
            return Self::string(input);
        }
        let mut text = Self { value: String::new(), tokens: TokenStream::new() };
        loop {
            let word = Ident::parse_any(input)?;
            text.value += &word.unraw().to_string();
            word.to_tokens(&mut text.tokens);
            if input.parse::<Option<Token![::]>>()?.is_some() {
                text.value += "::";
            } else if input.parse::<Option<Token![.]>>()?.is_some() {
                text.value += ".";
            } else {
                return Ok(text);
            }
        }
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(&self.tokens, message)
    }
}

impl Code {
    /// Everything up to the next comma, which leaves saying what is wrong to [`Self::check`].
    pub(crate) fn any(input: ParseStream<'_>) -> Result<Self> {
        let tokens = until_comma(input)?;
        if tokens.is_empty() { Err(input.error("expected a value")) } else { Ok(Self(tokens)) }
    }

    /// As [`Self::any`], but a type may have commas of its own.
    pub(crate) fn ty(input: ParseStream<'_>) -> Result<Self> {
        let ahead = input.fork();
        if ahead.parse::<Type>().is_ok() && (ahead.is_empty() || ahead.peek(Token![,])) {
            return input.parse::<Type>().map(|ty| Self(ty.into_token_stream()));
        }
        Self::any(input)
    }

    /// Parses the code. What was in a string gets that string's span.
    pub(crate) fn check<T>(
        self,
        parse: fn(TokenStream) -> std::result::Result<T, SyntaxError>,
    ) -> Result<T> {
        let tokens = match syn::parse2::<LitStr>(self.0.clone()) {
            Ok(string) => string.parse().unwrap_or_default(),
            Err(_) => self.0.clone(),
        };
        parse(tokens).map_err(|SyntaxError { problem, example }| {
            Error::new_spanned(self.0, format!("this is {problem}; write it like `{example}`"))
        })
    }
}
