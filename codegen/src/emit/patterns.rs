//! Patterns, as the automata that the generator has built.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::literal::{index, integer, string};
use crate::api::{Cells, CompiledPattern, PatternNumber, Table};

/// How many bytes of a table stand on one line.
const BYTES_PER_LINE: usize = 64;

/// The name of a pattern's `static`, which is in the top module.
pub(super) fn name(pattern: PatternNumber) -> Ident {
    format_ident!("PATTERN_{}", pattern.0)
}

pub(super) fn declare(number: PatternNumber, pattern: &CompiledPattern) -> TokenStream {
    let name = name(number);
    let value = expression(pattern);
    quote!(static #name: rt::Pattern<'static> = #value;)
}

/// A constant expression of type `rt::Pattern<'static>`.
fn expression(pattern: &CompiledPattern) -> TokenStream {
    let source = string(pattern.source());
    let Some((Table { ascii, ranges, states, cells }, length)) = pattern.table() else {
        return quote!(rt::Pattern::lazy(#source));
    };
    let (constructor, cells) = match cells {
        Cells::Narrow(cells) => {
            let cells = bytes(cells);
            (quote!(table), quote!(#cells))
        }
        Cells::Wide(cells) => {
            let cells = cells.iter().map(|cell| integer(*cell));
            (quote!(wide_table), quote!(&[#(#cells),*]))
        }
    };
    let starts = ranges.iter().map(|(start, _)| integer(*start));
    let symbols = ranges.iter().map(|(_, symbol)| integer(*symbol));
    let ascii = bytes(ascii);
    let states = index(*states);
    let length = length.map(|(min, max)| {
        let min = integer(min);
        let max = integer(max);
        quote!(.with_length(#min, #max))
    });
    quote!(rt::Pattern::#constructor(#source, #ascii, &[#((#starts, #symbols)),*], #states, #cells) #length)
}

/// A byte string, continued over several lines if it is long.
fn bytes(bytes: &[u8]) -> Literal {
    // A continuation would swallow a space after it.
    let line = |bytes: &[u8]| bytes.escape_ascii().to_string().replace(' ', r"\x20");
    let lines: Vec<_> = bytes.chunks(BYTES_PER_LINE).map(line).collect();
    let literal = format!("b\"{}\"", lines.join("\\\n          "));
    literal.parse().unwrap_or_else(|_| Literal::byte_string(bytes))
}
