//! The static table of rules.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use schemacast_runtime::{Kinds, Node, Pattern, Rule, Tolerance};

use super::destination::Destination;
use super::literal::{self, constant, integer, kinds, num, string};
use super::patterns;
use crate::api::{PatternNumber, RuleTable};

/// Writes the `static RULES`, with a row for each schema, and a `static` for each pattern.
pub(super) fn write<D: Destination>(
    table: &RuleTable<'_>,
    has_user_types: bool,
    destination: &mut D,
) -> Result<(), D::Error> {
    let rows = table.schemas.iter().map(|rules| slice(rules.iter().map(|own| rule(table, own))));
    destination.table(|rows| frame(table, has_user_types, &rows), rows)?;
    for (number, pattern) in (0..).map(PatternNumber).zip(&table.patterns) {
        destination.items(patterns::declare(number, pattern))?;
    }
    Ok(())
}

fn frame(table: &RuleTable<'_>, has_user_types: bool, rows: &TokenStream) -> TokenStream {
    let tolerance = match table.tolerance {
        Tolerance::None => quote!(),
        Tolerance::Unknown => quote!(.with_tolerance(rt::Tolerance::Unknown)),
        Tolerance::Limits => quote!(.with_tolerance(rt::Tolerance::Limits)),
        Tolerance::Lenient => quote!(.with_tolerance(rt::Tolerance::Lenient)),
    };
    let user_types = has_user_types.then(|| quote!(.with_user_types()));
    let inferred_not_null = table.inferred_not_null.as_deref().map(nodes).into_iter();
    quote! {
        static RULES: rt::RuleTable<'static> = {
            use rt::{None, Rule::*, Some};
            rt::RuleTable::new(&[#rows]) #tolerance #user_types #(.with_null_as_absent(#inferred_not_null))*
        };
    }
}

fn rule(table: &RuleTable<'_>, rule: &Rule<'_>) -> TokenStream {
    let pattern = |pattern: &Pattern<'_>| {
        let name = patterns::name(table.number_of(pattern));
        quote!(&#name)
    };
    match *rule {
        Rule::Type(set) => variant("Type", [kind_set(set)]),
        Rule::InferredType(set) => variant("InferredType", [kind_set(set)]),
        Rule::Enum(values) => variant("Enum", [slice(values.iter().map(constant))]),
        Rule::Const(value) => variant("Const", [constant(&value)]),
        Rule::Minimum(bound) => variant("Minimum", [num(bound)]),
        Rule::ExclusiveMinimum(bound) => variant("ExclusiveMinimum", [num(bound)]),
        Rule::Maximum(bound) => variant("Maximum", [num(bound)]),
        Rule::ExclusiveMaximum(bound) => variant("ExclusiveMaximum", [num(bound)]),
        Rule::MultipleOf(unit) => variant("MultipleOf", [num(unit)]),
        Rule::MinLength(count) => variant("MinLength", [integer(count)]),
        Rule::MaxLength(count) => variant("MaxLength", [integer(count)]),
        Rule::Pattern(own) => variant("Pattern", [pattern(own)]),
        Rule::Format(format) => variant("Format", [literal::format(format)]),
        Rule::Items(prefix, rest, keyword) => {
            let keyword = string(keyword).into_token_stream();
            variant("Items", [nodes(prefix), optional_node(rest), keyword])
        }
        Rule::MinItems(count) => variant("MinItems", [integer(count)]),
        Rule::MaxItems(count) => variant("MaxItems", [integer(count)]),
        Rule::UniqueItems => quote!(UniqueItems),
        Rule::UniqueKeys(keys) => {
            let keys = keys
                .iter()
                .map(|(key, default)| pair(string(key), option(default.as_ref().map(constant))));
            variant("UniqueKeys", [slice(keys)])
        }
        Rule::Contains { schema, min, max, evaluates } => {
            let schema = integer(schema);
            let min = integer(min);
            let max = option(max.map(integer));
            quote!(Contains { schema: #schema, min: #min, max: #max, evaluates: #evaluates })
        }
        Rule::UnevaluatedItems(schema) => variant("UnevaluatedItems", [integer(schema)]),
        Rule::Properties(named, patterned, rest) => {
            let named = named.iter().map(|(key, schema)| pair(string(key), integer(*schema)));
            let patterned =
                patterned.iter().map(|(own, schema)| pair(pattern(own), integer(*schema)));
            variant("Properties", [slice(named), slice(patterned), optional_node(rest)])
        }
        Rule::Required(keys) => variant("Required", [strings(keys)]),
        Rule::PropertyNames(schema) => variant("PropertyNames", [integer(schema)]),
        Rule::MinProperties(count) => variant("MinProperties", [integer(count)]),
        Rule::MaxProperties(count) => variant("MaxProperties", [integer(count)]),
        Rule::Dependency { keyword, trigger, required, schema } => {
            let keyword = string(keyword);
            let trigger = string(trigger);
            let required = strings(required);
            let schema = optional_node(schema);
            quote!(Dependency {
                keyword: #keyword,
                trigger: #trigger,
                required: #required,
                schema: #schema
            })
        }
        Rule::UnevaluatedProperties(schema) => variant("UnevaluatedProperties", [integer(schema)]),
        Rule::AllOf(parts) => variant("AllOf", [nodes(parts)]),
        Rule::AnyOf(branches) => variant("AnyOf", [nodes(branches)]),
        Rule::OneOf(branches) => variant("OneOf", [nodes(branches)]),
        Rule::Not(schema) => variant("Not", [integer(schema)]),
        Rule::If(test, then, otherwise) => {
            variant("If", [integer(test), optional_node(then), optional_node(otherwise)])
        }
    }
}

/// A variant of `Rule` with these fields.
fn variant<const N: usize>(name: &str, fields: [TokenStream; N]) -> TokenStream {
    let name = literal::ident(name);
    quote!(#name(#(#fields),*))
}

fn kind_set(set: Kinds) -> TokenStream {
    let mut names = kinds(set).into_iter();
    let first = names.next();
    quote!(rt::Kinds::#first #(.or(rt::Kinds::#names))*)
}

fn nodes(nodes: &[Node]) -> TokenStream {
    slice(nodes.iter().copied().map(integer))
}

fn optional_node(node: Option<Node>) -> TokenStream {
    option(node.map(integer))
}

fn strings(texts: &[&str]) -> TokenStream {
    slice(texts.iter().map(|text| string(text)))
}

fn slice(items: impl Iterator<Item: ToTokens>) -> TokenStream {
    quote!(&[#(#items),*])
}

fn pair(first: impl ToTokens, second: impl ToTokens) -> TokenStream {
    quote!((#first, #second))
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
