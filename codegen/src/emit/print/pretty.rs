//! Prints items with prettyplease.

use std::io;

use proc_macro2::{TokenStream, TokenTree};
use syn::{File, Item, ItemMod, parse_quote};

use super::{INDENT, bug};

/// syn and prettyplease recurse for each group and each method call. Past this many levels they
/// could overflow a thread's stack in a debug build. A group takes the room of several calls.
const MAX_LEVELS: usize = 200;
const LEVELS_PER_GROUP: usize = 8;

/// The text of each item, inside `depth` modules. They must be [shallow](is_shallow).
pub(super) fn items(tokens: TokenStream, depth: usize) -> io::Result<Vec<String>> {
    let file: File = syn::parse2(tokens.clone()).map_err(|error| {
        bug(&format!("the generated code is not valid Rust: {error}"), &tokens.to_string())
    })?;
    let print = |item| match item {
        Item::Impl(_) => separate_methods(&unparse(item, depth), depth + 1),
        _ => unparse(item, depth),
    };
    Ok(file.items.into_iter().map(print).collect())
}

/// Whether syn can parse the tokens without overflowing the stack.
pub(super) fn is_shallow(tokens: &TokenStream) -> bool {
    fits_in(tokens.clone(), MAX_LEVELS)
}

fn fits_in(tokens: TokenStream, levels: usize) -> bool {
    let mut calls = 0;
    tokens.into_iter().all(|token| {
        match &token {
            TokenTree::Punct(punct) if punct.as_char() == '.' => calls += 1,
            TokenTree::Punct(punct) if matches!(punct.as_char(), ',' | ';') => calls = 0,
            _ => {}
        }
        match (token, levels.checked_sub(calls + LEVELS_PER_GROUP)) {
            (_, None) => false,
            (TokenTree::Group(group), Some(left)) => fits_in(group.stream(), left),
            (_, Some(_)) => true,
        }
    })
}

/// Prints an item inside modules that are then left out, so that it is indented and wrapped as it
/// would be in the whole file.
fn unparse(mut item: Item, depth: usize) -> String {
    for _ in 0..depth {
        let mut module: ItemMod = parse_quote!(
            mod enclosing;
        );
        (module.content, module.semi) = (Some((Default::default(), vec![item])), None);
        item = Item::Mod(module);
    }
    let file = File { shebang: None, frontmatter: None, attrs: Vec::new(), items: vec![item] };
    let text = prettyplease::unparse(&file);
    let lines: Vec<_> = text.split_inclusive('\n').collect();
    lines[depth..lines.len() - depth].concat()
}

/// Puts an empty line before each method of an `impl` but its first item.
fn separate_methods(text: &str, depth: usize) -> String {
    let indent = INDENT.repeat(depth);
    let mut separated = String::with_capacity(text.len());
    let mut follows_item = false;
    for line in text.split_inclusive('\n') {
        let own = line.strip_prefix(&indent).filter(|rest| !rest.starts_with(' '));
        if follows_item && own.is_some_and(|text| !text.starts_with("const ")) {
            separated.push('\n');
        }
        follows_item = own
            .is_some_and(|text| text == "}\n" || !text.starts_with('/') && text.ends_with(";\n"));
        separated.push_str(line);
    }
    separated
}

#[cfg(test)]
mod tests {
    use quote::quote;

    #[test]
    fn code_that_does_not_parse_is_an_error_that_shows_it() {
        let error =
            super::items(quote!(pub struct Pet { name String }), 1).unwrap_err().to_string();
        assert!(error.starts_with("the generated code is not valid Rust: expected `:`"), "{error}");
        assert!(
            error.contains("a bug in schemacast") && error.contains("pub struct Pet"),
            "{error}"
        );
    }
}
