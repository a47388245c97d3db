//! Turns the types and their rules into tokens.
//!
//! Declarations, constructors and docs are written out. The traits come from one macro call a type,
//! which the `schemacast` crate expands.

mod accessors;
mod arguments;
mod builder;
mod constants;
mod constraints;
mod constructor;
mod conversions;
mod defaults;
mod docs;
mod enums;
mod expression;
mod imports;
mod item;
mod json_schema;
mod literal;
mod modules;
mod newtype;
mod numbers;
mod object;
mod paths;
mod patterns;
mod print;
mod purpose;
mod request;
mod resource;
mod rules;
mod tuple;

use std::convert::Infallible;

use foldhash::HashMap;
use proc_macro2::TokenStream;
use quote::quote;

use self::imports::Imports;
pub(crate) use self::print::Printer;
use crate::graph::{ModuleId, NodeId};
use crate::name::{Names, Side, is_declared};
use crate::options::user_code::UserCode;
use crate::shape::{Model, Schemas, TypeId};

/// A part of the generated code. It comes in parts so that a large file is never held whole.
pub(crate) enum Piece {
    /// Whole items, which belong to the innermost open module.
    Items(TokenStream),
    /// All of a module that comes before its `{`.
    OpenModule(TokenStream),
    CloseModule,
}

/// Takes the next piece of code.
type Sink<'s, E> = &'s mut dyn FnMut(Piece) -> Result<(), E>;

struct Emitter<'e, 'a> {
    schemas: &'e mut Schemas<'a>,
    model: &'e Model,
    names: &'e Names,
    table: rules::Table,
    /// What each body and response that is written in a link is for.
    purposes: HashMap<NodeId, String>,
    /// The module that is being written.
    module: ModuleId,
    imports: Imports,
    accessors: accessors::Known,
    /// The schemas that the types report, with `--schemars`.
    json_schemas: Option<json_schema::Entries>,
}

/// Something that a module declares.
#[derive(Clone, Copy)]
pub(crate) enum Declaration {
    Type(TypeId),
    /// The alias for a root or definition whose type has another name.
    Alias(NodeId),
    /// The request type of the link at this position.
    Request(usize),
    /// The enum for its successes or its failures.
    Responses(usize, Side),
}

/// The declarations of each module: its root type, its other types in schema order, its aliases
/// and its requests.
pub(crate) fn declarations(
    schemas: &Schemas<'_>,
    model: &Model,
    names: &Names,
) -> Vec<Vec<Declaration>> {
    let graph = schemas.graph;
    let mut types: Vec<_> = model.named().filter(|id| is_declared(schemas, model, *id)).collect();
    types.sort_by_cached_key(|id| {
        let def = &model[*id];
        let root = graph.modules[def.module.0 as usize].root;
        let origin = &schemas[def.owner.unwrap_or(def.primary)].origin;
        (root.is_none() || def.owner != root, origin.file, origin.offset)
    });
    let types = types.into_iter().map(|id| (model[id].module, Declaration::Type(id)));
    let aliases = names.aliases.keys().map(|it| (schemas[*it].module, Declaration::Alias(*it)));
    let links = graph.links.iter().enumerate();
    let requests = links.flat_map(|(at, link)| {
        let enums = names.responses.range((at, Side::Success)..=(at, Side::Failure));
        let enums = enums.map(|((at, side), _)| Declaration::Responses(*at, *side));
        [Declaration::Request(at)].into_iter().chain(enums).map(|it| (link.module, it))
    });

    let mut modules = vec![Vec::new(); graph.modules.len()];
    for (module, declaration) in types.chain(aliases).chain(requests) {
        modules[module.0 as usize].push(declaration);
    }
    modules
}

/// Gives the code to `sink` piece by piece, and stops at its first error.
pub(crate) fn run<E>(
    schemas: &mut Schemas<'_>,
    model: &Model,
    names: &Names,
    code: &UserCode,
    sink: Sink<'_, E>,
) -> Result<(), E> {
    let modules = declarations(schemas, model, names);
    let purposes = request::purposes(schemas.graph, names);
    let (table, imports, accessors) = Default::default();
    let mut emitter = Emitter {
        schemas,
        model,
        names,
        table,
        purposes,
        module: ModuleId::TOP,
        imports,
        accessors,
        json_schemas: None,
    };
    emitter.json_schemas = emitter.schemas.graph.reports_schemas.then(|| emitter.describe_types());

    sink(Piece::Items(quote! {
        #[allow(unused_imports)]
        pub use self::generated::*;
    }))?;
    // A schema's own names, numbers or size can set off these lints.
    sink(Piece::OpenModule(quote! {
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
    }))?;
    let crate_path = code.crate_path();
    sink(Piece::Items(quote!(use #crate_path::__private as rt;)))?;
    emitter.module(ModuleId::TOP, &modules, sink)?;
    sink(Piece::Items(request::servers(emitter.schemas.graph)))?;
    emitter.module = ModuleId::TOP;
    sink(Piece::Items(emitter.shared_json_schemas()))?;
    sink(Piece::Items(quote!(rt::interface!(2);)))?;
    if emitter.schemas.graph.keep_order {
        sink(Piece::Items(quote!(rt::keep_order!();)))?;
    }
    sink(Piece::Items(emitter.table.rules(emitter.schemas)))?;
    for pattern in emitter.table.patterns(emitter.schemas.graph) {
        sink(Piece::Items(pattern))?;
    }
    sink(Piece::CloseModule)
}

/// Joins the pieces that `write` gives into one stream.
pub(crate) fn collect(
    write: impl FnOnce(Sink<'_, Infallible>) -> Result<(), Infallible>,
) -> TokenStream {
    let (mut items, mut enclosing) = (Vec::new(), Vec::new());
    let Ok(()) = write(&mut |piece| {
        match piece {
            Piece::Items(more) => items.push(more),
            Piece::OpenModule(head) => enclosing.push((std::mem::take(&mut items), head)),
            Piece::CloseModule => {
                let (outer, head) = enclosing.pop().unwrap_or_default();
                let content = TokenStream::from_iter(std::mem::replace(&mut items, outer));
                items.push(quote!(#head { #content }));
            }
        }
        Ok(())
    });
    TokenStream::from_iter(items)
}

impl Emitter<'_, '_> {
    fn declare(&mut self, declaration: Declaration) -> TokenStream {
        match declaration {
            Declaration::Type(id) => {
                let (declaration, as_argument) = (self.declare_type(id), self.argument_traits(id));
                let (json_schema, resource) = (self.json_schema(id), self.kube_resource(id));
                quote!(#declaration #as_argument #json_schema #resource)
            }
            Declaration::Alias(node) => self.declare_alias(node),
            Declaration::Request(at) => self.request(at),
            Declaration::Responses(at, side) => self.declare_responses(at, side),
        }
    }
}
