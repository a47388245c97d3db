//! Doc comments.

use proc_macro2::TokenStream;
use quote::quote;

use crate::api::{Docs, Module};

/// Lines of plain paragraphs are wrapped at about this many bytes.
const WIDTH: usize = 88;

/// The docs before an item.
pub(super) fn outer(docs: &Docs) -> TokenStream {
    text(&docs.markdown())
}

/// The docs before a module.
pub(super) fn of_module(module: &Module) -> TokenStream {
    text(&module.docs.markdown_with(&module.api_paragraphs()))
}

/// The same at the start of the module, as further paragraphs to those before it.
pub(super) fn inside_module(module: &Module) -> TokenStream {
    let lines = comment_lines(&module.docs.markdown_with(&module.api_paragraphs()));
    let separator = (!lines.is_empty()).then(|| quote!(#![doc = ""]));
    quote!(#separator #(#![doc = #lines])*)
}

/// Docs from Markdown that is safe already.
pub(super) fn text(markdown: &str) -> TokenStream {
    let lines = comment_lines(markdown);
    quote!(#(#[doc = #lines])*)
}

/// The docs of a function that returns a `Result`.
pub(super) fn fallible(summary: &str, errors: &str) -> TokenStream {
    text(&format!("{summary}\n\n# Errors\n\n{errors}"))
}

/// What follows each `///`.
fn comment_lines(markdown: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut may_be_code = false;
    for mut line in markdown.split_terminator('\n') {
        may_be_code |= line.contains("```") || line.contains("~~~");
        while !may_be_code && let Some((first, rest)) = wrap(line) {
            lines.push(format!(" {first}"));
            line = rest;
        }
        lines.push(if line.is_empty() { String::new() } else { format!(" {line}") });
    }
    lines
}

/// Splits a long line of a plain paragraph at a space, where Markdown reads both parts as before.
fn wrap(line: &str) -> Option<(&str, &str)> {
    let is_plain = |text: &str| text.starts_with(|c: char| c.is_alphabetic() || c == '`');
    if line.len() <= WIDTH || !is_plain(line) {
        return None;
    }
    let spaces = line.match_indices(' ').map(|(at, _)| (&line[..at], &line[at + 1..]));
    let mut splits =
        spaces.filter(|(first, rest)| !first.ends_with([' ', '\\']) && is_plain(rest)).peekable();
    let mut best = splits.next()?;
    while let Some(next) = splits.next_if(|(first, _)| first.len() <= WIDTH) {
        best = next;
    }
    Some(best)
}
