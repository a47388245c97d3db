//! Reports the derives and attributes of serde and schemars, which do not suit generated types.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Meta, Path, Token};

use crate::diagnostic::{Problem, Problems};
use crate::name::{Named, Names};
use crate::options::Options;
use crate::shape::Model;

/// A derive or an attribute that the user has added to a type.
struct Addition {
    path: Path,
    is_derive: bool,
    /// Whether it is under `cfg_attr`, and so may never be compiled.
    is_conditional: bool,
}

/// What may compile is only a warning in edition 1, so that no working build breaks.
pub(crate) fn check(model: &Model, names: &Names, options: &Options, problems: &mut Problems) {
    let is_strict = options.edition().refuses_misleading_derives();
    let mut reported = foldhash::HashSet::default();
    for id in model.named() {
        let all = additions(&names[id]);
        let has_derive = all.iter().any(|it| it.is_derive);
        for addition in &all {
            let segments =
                Vec::from_iter(addition.path.segments.iter().map(|it| it.ident.to_string()));
            let (text, is_certain) = (segments.join("::"), !addition.is_conditional);
            let segments = Vec::from_iter(segments.iter().map(String::as_str));
            let (is_error, message, help) = match (&segments[..], addition.is_derive) {
                ([.., "JsonSchema"], true) => (
                    is_strict || options.schemars,
                    format!("deriving `{text}` would describe the Rust fields, not the JSON"),
                    "use the option `schemars` (`--schemars`) in its place, with schemacast's \
                     feature `schemars`; it reports the real schema",
                ),
                ([path @ .., "Serialize" | "Deserialize"], true)
                    if matches!(path, [] | [.., "serde" | "serde_derive"]) =>
                {
                    (
                        is_strict || is_certain && !path.is_empty(),
                        format!("generated types implement `{text}` already"),
                        "leave this derive out",
                    )
                }
                // Another derive may read such an attribute.
                (["serde"], false) => (
                    !has_derive && (is_strict || is_certain),
                    "`#[serde(..)]` does not change how a generated type is read or written".into(),
                    "change the schema; or use the option `rename` for a Rust name, or `replace` \
                     for a type of your own",
                ),
                (["schemars"], false) => (
                    !has_derive && (is_strict || is_certain),
                    "`#[schemars(..)]` needs schemars' derive, which generated types do not use"
                        .into(),
                    "use the option `schemars` (`--schemars`), and put descriptions and \
                     constraints in the schema",
                ),
                _ => continue,
            };
            if reported.insert((text.clone(), is_error)) {
                let problem = Problem::in_argument(&text, message).help(help);
                if is_error { problems.error(problem) } else { problems.warn(problem) }
            }
        }
    }
}

fn additions(named: &Named) -> Vec<Addition> {
    let derived =
        |path: &Path| Addition { path: path.clone(), is_derive: true, is_conditional: false };
    let mut all: Vec<_> = named.derives.iter().map(derived).collect();
    let metas = named.attributes.iter().map(|(_, it)| (it.meta.to_token_stream(), false));
    let mut pending: Vec<_> = metas.collect();
    while let Some((tokens, is_conditional)) = pending.pop() {
        // Only lists are of interest, and parsing one looks no deeper than its path.
        let is_list = matches!(tokens.clone().into_iter().nth(1), Some(TokenTree::Group(_)));
        let Some(Ok(Meta::List(list))) = is_list.then(|| syn::parse2(tokens)) else { continue };
        if list.path.is_ident("cfg_attr") {
            pending.extend(split(list.tokens).into_iter().skip(1).map(|it| (it, true)));
        } else if list.path.is_ident("derive") {
            let paths = |input: syn::parse::ParseStream<'_>| {
                Punctuated::<Path, Token![,]>::parse_terminated_with(input, Path::parse_mod_style)
            };
            let paths = paths.parse2(list.tokens).unwrap_or_default();
            all.extend(paths.iter().map(|path| Addition { is_conditional, ..derived(path) }));
        } else {
            all.push(Addition { path: list.path, is_derive: false, is_conditional });
        }
    }
    all
}

/// The parts between commas.
fn split(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let parts = tokens.split(|it| matches!(it, TokenTree::Punct(it) if it.as_char() == ','));
    parts.map(|part| part.iter().cloned().collect()).collect()
}
