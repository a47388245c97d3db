//! The Rust that a user gives as options: types, paths and attributes.
//!
//! It is parsed where it arrives, so a mistake is reported there and not from generated code.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::{Attribute, Path, Type};

use crate::diagnostic::{Problem, Problems, quoted};
use crate::options::Options;
use crate::support::identifier::is_keyword;

/// With more [`nesting`], syn could overflow a thread's stack in a debug build.
const MAX_NESTING: usize = 32;

/// The options that hold Rust, each after its selector. No selector means all types.
///
/// [`Generator`](crate::Generator) holds them as text, since it is `Send` and tokens are not.
#[derive(Clone, Default)]
pub struct UserCode {
    /// From `replace`.
    pub replacements: Vec<(String, Type)>,
    /// From `derive` and `derive_for`.
    pub derives: Vec<(Option<String>, Path)>,
    /// From `attribute` and `attribute_for`.
    pub attributes: Vec<(Option<String>, Attribute)>,
    /// From `crate_path`.
    pub crate_path: Option<Path>,
}

/// Why some tokens are not what their option takes.
#[derive(Clone, Copy, Debug)]
pub struct SyntaxError {
    /// Words to follow "this is".
    pub problem: &'static str,
    /// A right way to write it.
    pub example: &'static str,
}

impl UserCode {
    /// Adds the options that were given as text.
    pub(crate) fn add_text(&mut self, options: &Options, problems: &mut Problems) {
        for (selector, text) in &options.replacements {
            let ty = from_text(text, Self::parse_type, problems);
            self.replacements.extend(ty.map(|it| (selector.clone(), it)));
        }
        for (selector, text) in &options.derives {
            let path = from_text(text, Self::parse_path, problems);
            self.derives.extend(path.map(|it| (selector.clone(), it)));
        }
        for (selector, text) in &options.attributes {
            let all = from_text(text, Self::parse_attributes, problems).into_iter().flatten();
            self.attributes.extend(all.map(|it| (selector.clone(), it)));
        }
        if let Some(text) = &options.crate_path {
            self.crate_path = from_text(text, Self::parse_path, problems);
        }
    }

    /// The path of the `schemacast` crate.
    pub fn crate_path(&self) -> TokenStream {
        self.crate_path.as_ref().map_or_else(|| quote::quote!(::schemacast), Path::to_token_stream)
    }

    /// Parses a type that a field can have.
    ///
    /// # Errors
    ///
    /// If it is no type, or one that borrows or is left to be inferred.
    pub fn parse_type(tokens: TokenStream) -> Result<Type, SyntaxError> {
        let ty = parse(&tokens, syn::parse2, "not a Rust type", "crate::Money")?;
        let mut tokens = flattened(&tokens).into_iter();
        while let Some(token) = tokens.next() {
            let is_owned = match &token {
                TokenTree::Punct(it) if it.as_char() == '\'' => {
                    matches!(tokens.next(), Some(TokenTree::Ident(name)) if name == "static")
                }
                TokenTree::Punct(it) => it.as_char() != '&',
                TokenTree::Ident(it) => it != "_" && it != "impl",
                TokenTree::Group(_) | TokenTree::Literal(_) => true,
            };
            if !is_owned {
                let problem = "not a Rust type that is written in full and owns its data";
                return Err(SyntaxError { problem, example: "crate::Money" });
            }
        }
        Ok(ty)
    }

    /// Parses the path of a derive macro or a crate.
    ///
    /// # Errors
    ///
    /// If it is no such path.
    pub fn parse_path(tokens: TokenStream) -> Result<Path, SyntaxError> {
        let path = |tokens| Path::parse_mod_style.parse2(tokens);
        parse(&tokens, path, "not a Rust path", "some_crate::Name")
    }

    /// Parses one or more attributes.
    ///
    /// # Errors
    ///
    /// If there is none, or anything else.
    pub fn parse_attributes(tokens: TokenStream) -> Result<Vec<Attribute>, SyntaxError> {
        let attributes = |tokens| Attribute::parse_outer.parse2(tokens);
        parse(&tokens, attributes, "not an attribute", "#[non_exhaustive]")
    }
}

fn parse<T>(
    tokens: &TokenStream,
    parser: fn(TokenStream) -> syn::Result<T>,
    problem: &'static str,
    example: &'static str,
) -> Result<T, SyntaxError> {
    if nesting(tokens) > MAX_NESTING {
        return Err(SyntaxError { problem: "nested too deeply", example });
    }
    let parsed = parser(tokens.clone()).ok().filter(|_| !tokens.is_empty());
    parsed.ok_or(SyntaxError { problem, example })
}

/// An upper bound on how deeply syn would recurse: one level for each group, operator or keyword
/// that can hold an expression. The list in `#[name(...)]` is not parsed, so only its groups count.
fn nesting(tokens: &TokenStream) -> usize {
    let all = flattened(tokens);
    let is_list = matches!(&all[..], [TokenTree::Punct(hash), _, _, TokenTree::Group(_), ..]
        if hash.as_char() == '#' && tokens.clone().into_iter().count() == 2);
    let nests = |token: &&TokenTree| match token {
        TokenTree::Group(_) => true,
        TokenTree::Punct(it) => !is_list && !",:>#'".contains(it.as_char()),
        TokenTree::Ident(it) => !is_list && is_keyword(&it.to_string()),
        TokenTree::Literal(_) => false,
    };
    all.iter().filter(nests).count()
}

/// All tokens in order, each group before its content.
pub(crate) fn flattened(tokens: &TokenStream) -> Vec<TokenTree> {
    let (mut all, mut open) = (Vec::new(), vec![tokens.clone().into_iter()]);
    while let Some(rest) = open.last_mut() {
        let Some(token) = rest.next() else {
            open.pop();
            continue;
        };
        if let TokenTree::Group(group) = &token {
            open.push(group.stream().into_iter());
        }
        all.push(token);
    }
    all
}

fn from_text<T>(
    text: &str,
    parse: fn(TokenStream) -> Result<T, SyntaxError>,
    problems: &mut Problems,
) -> Option<T> {
    // Text whose brackets or quotes do not match gives no tokens, which nothing accepts.
    let parsed = parse(text.parse().unwrap_or_default());
    let report = |SyntaxError { problem, example }| {
        let problem = Problem::in_argument(text, format!("{} is {problem}", quoted(text)));
        problems.error(problem.help(format!("write it like `{example}`")));
    };
    parsed.map_err(report).ok()
}
