//! Writes an [`Api`] as tokens. It decides nothing but how things are spelled.
//!
//! Declarations, constructors and docs are written out. The traits come from one macro call a type,
//! which the `schemacast` crate expands.

mod arguments;
mod builder;
mod client;
mod constructor;
mod conversions;
mod declaration;
mod destination;
mod docs;
mod enums;
mod expression;
mod imported;
mod imports;
mod literal;
mod modules;
mod newtype;
mod patterns;
mod print;
mod reported;
mod request;
mod rules;
mod scope;
mod structs;

use std::io;

use proc_macro2::TokenStream;
use quote::quote;

use self::destination::{Destination, Tokens};
use self::print::Printer;
use self::scope::Scope;
use crate::api::{Api, ModuleId};
use crate::support::Sink;

/// The least version of the library's `rt` module that the code needs.
const INTERFACE: u8 = 3;

/// The code as tokens.
pub(crate) fn tokens(api: &Api<'_>) -> TokenStream {
    let mut tokens = Tokens::default();
    let Ok(()) = write(api, &mut tokens);
    tokens.finish()
}

/// Gives the code to `sink` as text, piece by piece, so that a large file is never held whole.
pub(crate) fn text(api: &Api<'_>, sink: Sink<'_>) -> io::Result<()> {
    let mut printer = Printer::new(sink);
    write(api, &mut printer)?;
    printer.finish()
}

/// The docs of the top module, as inner attributes for a module that a macro puts around the code.
pub(crate) fn inner_docs(api: &Api<'_>) -> TokenStream {
    docs::inside_module(&api[ModuleId::TOP])
}

fn write<D: Destination>(api: &Api<'_>, destination: &mut D) -> Result<(), D::Error> {
    destination.items(quote! {
        #[allow(unused_imports)]
        pub use self::generated::*;
    })?;
    let docs = docs::of_module(&api[ModuleId::TOP]);
    // A schema's own names, numbers or size can set off these lints.
    destination.open_module(quote! {
        #docs
        #[rustfmt::skip]
        #[allow(
            dead_code, deprecated, unreachable_code, unreachable_patterns, unused_imports,
            unused_variables, clippy::absurd_extreme_comparisons, clippy::approx_constant,
            clippy::derivable_impls, clippy::disallowed_names, clippy::double_comparisons,
            clippy::enum_variant_names, clippy::excessive_precision, clippy::impossible_comparisons,
            clippy::just_underscores_and_digits, clippy::large_enum_variant,
            clippy::manual_range_contains, clippy::module_inception, clippy::redundant_comparisons,
            clippy::self_named_constructors, clippy::should_implement_trait,
            clippy::too_many_arguments, clippy::type_complexity, clippy::upper_case_acronyms,
            clippy::wrong_self_convention, clippy::nursery, clippy::pedantic, clippy::restriction
        )]
        mod generated
    })?;
    let crate_path = &api.crate_path;
    destination.items(quote!(use #crate_path::__private as rt;))?;
    imported::write(api, destination)?;
    modules::write_content(api, ModuleId::TOP, destination)?;
    for (list, servers) in api.servers.iter().enumerate() {
        destination.items(request::declare_servers(list, servers))?;
    }
    for (list, encodings) in api.part_encodings.iter().enumerate() {
        destination.items(request::declare_encodings(list, encodings))?;
    }
    if let Some(shared) = &api.client {
        client::write_shared(shared, destination)?;
    }
    if let Some(shared) = &api.shared_schemas {
        reported::shared(&mut Scope::new(api, ModuleId::TOP), shared).write_to(destination)?;
    }
    let interface = literal::integer(INTERFACE);
    destination.macro_call(quote!(rt::interface!(#interface);))?;
    if api.keeps_order {
        destination.macro_call(quote!(rt::keep_order!();))?;
    }
    rules::write(&api.rules, !api.user_types.is_empty(), destination)?;
    destination.close_module()
}
