//! The static table of rules, and the patterns that it and the types use.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use schemacast_runtime::{Kinds, Node, Pattern, Rule};

use super::literal::{self, constant, integer, kinds, num, string};
use super::patterns;
use crate::graph::{Graph, NodeId, PatternId};
use crate::shape::Schemas;
use crate::support::tables::ById;

/// Numbers the schemas and patterns in the order in which they are first needed.
#[derive(Default)]
pub(super) struct Table {
    /// Each schema, and whether its `type` was inferred.
    nodes: Vec<(NodeId, bool)>,
    positions: ById<NodeId, u32>,
    /// Kept apart, since a schema that states the same type is written alike.
    inferred_positions: ById<NodeId, u32>,
    patterns: Vec<PatternId>,
    pattern_positions: ById<PatternId, u32>,
}

impl Table {
    /// The position of a schema in `RULES`. Schemas that are written alike share one.
    pub(super) fn position(&mut self, schemas: &mut Schemas<'_>, node: NodeId) -> Literal {
        let is_inferred = schemas.has_inferred_type(node);
        let node = schemas.canonical(node);
        let positions =
            if is_inferred { &mut self.inferred_positions } else { &mut self.positions };
        Literal::u32_unsuffixed(*positions.get_or_insert_with(node, || {
            self.nodes.push((node, is_inferred));
            self.nodes.len() as u32 - 1
        }))
    }

    /// The name of a pattern's `static`.
    pub(super) fn pattern_name(&mut self, pattern: PatternId) -> Ident {
        let position = *self.pattern_positions.get_or_insert_with(pattern, || {
            self.patterns.push(pattern);
            self.patterns.len() as u32 - 1
        });
        format_ident!("PATTERN_{position}")
    }

    /// The `static RULES`, with every schema that has a position and all that those refer to.
    pub(super) fn rules(&mut self, schemas: &mut Schemas<'_>) -> TokenStream {
        let mut entries = Vec::new();
        while let Some(&(node, is_inferred)) = self.nodes.get(entries.len()) {
            let mut rules = schemas.rules(node).to_vec();
            // The cheapest tests come first.
            rules
                .sort_by_key(|it| (!matches!(it, Rule::Type(_)), !matches!(it, Rule::Required(_))));
            if is_inferred && let Some(Rule::Type(kinds)) = rules.first() {
                rules[0] = Rule::InferredType(*kinds);
            }
            let mut writer = RuleWriter { table: self, schemas };
            let rules = rules.into_iter().map(|rule| writer.rule(rule));
            entries.push(quote!(&[#(#rules),*]));
        }
        let tolerant = schemas.tolerant;
        let rules = quote!(rt::Rules { tolerant: #tolerant, nodes: &[#(#entries),*] });
        let (ty, rules) = if schemas.is_lenient() {
            (quote!(LenientRules), quote!(rt::LenientRules(#rules)))
        } else {
            (quote!(Rules), rules)
        };
        quote! {
            static RULES: rt::#ty<'static> = {
                use rt::{None, Rule::*, Some};
                #rules
            };
        }
    }

    /// A `static` for each pattern that has a name.
    pub(super) fn patterns(&mut self, graph: &Graph) -> impl Iterator<Item = TokenStream> {
        self.patterns.clone().into_iter().map(move |id| {
            let (name, pattern) = (self.pattern_name(id), patterns::expression(&graph[id]));
            quote!(static #name: rt::Pattern<'static> = #pattern;)
        })
    }
}

/// Writes the rules that the generator itself checks with, renumbered for the table.
struct RuleWriter<'w, 'a> {
    table: &'w mut Table,
    schemas: &'w mut Schemas<'a>,
}

/// A variant of `Rule` with these arguments, each an expression that gives tokens.
macro_rules! call {
    ($variant:ident($($argument:expr),*)) => {{
        let arguments = [$(ToTokens::into_token_stream($argument)),*];
        quote!($variant(#(#arguments),*))
    }};
}

impl RuleWriter<'_, '_> {
    fn rule(&mut self, rule: Rule<'_>) -> TokenStream {
        match rule {
            Rule::Type(it) => call!(Type(kind_set(it))),
            Rule::InferredType(it) => call!(InferredType(kind_set(it))),
            Rule::Enum(values) => call!(Enum(slice(values.iter().map(constant)))),
            Rule::Const(value) => call!(Const(constant(&value))),
            Rule::Minimum(it) => call!(Minimum(num(it))),
            Rule::ExclusiveMinimum(it) => call!(ExclusiveMinimum(num(it))),
            Rule::Maximum(it) => call!(Maximum(num(it))),
            Rule::ExclusiveMaximum(it) => call!(ExclusiveMaximum(num(it))),
            Rule::MultipleOf(it) => call!(MultipleOf(num(it))),
            Rule::MinLength(it) => call!(MinLength(integer(it))),
            Rule::MaxLength(it) => call!(MaxLength(integer(it))),
            Rule::Pattern(it) => call!(Pattern(self.pattern(it))),
            Rule::Format(it) => call!(Format(literal::format(it))),
            Rule::Items(prefix, rest, keyword) => {
                call!(Items(self.nodes(prefix), self.optional(rest), string(keyword)))
            }
            Rule::MinItems(it) => call!(MinItems(integer(it))),
            Rule::MaxItems(it) => call!(MaxItems(integer(it))),
            Rule::UniqueItems => quote!(UniqueItems),
            Rule::UniqueKeys(keys) => {
                call!(UniqueKeys(slice(keys.iter().map(|(key, default)| {
                    let (key, default) = (string(key), option(default.as_ref().map(constant)));
                    quote!((#key, #default))
                }))))
            }
            Rule::Contains { schema, min, max, evaluates } => {
                let (schema, min, max) =
                    (self.node(schema), integer(min), option(max.map(integer)));
                quote!(Contains { schema: #schema, min: #min, max: #max, evaluates: #evaluates })
            }
            Rule::UnevaluatedItems(it) => call!(UnevaluatedItems(self.node(it))),
            Rule::Properties(named, patterns, rest) => {
                let named = slice(named.iter().map(|(key, node)| self.pair(string(key), *node)));
                let patterns = slice(patterns.iter().map(|(pattern, node)| {
                    let pattern = self.pattern(pattern);
                    self.pair(pattern, *node)
                }));
                call!(Properties(named, patterns, self.optional(rest)))
            }
            Rule::Required(keys) => call!(Required(slice(keys.iter().map(|key| string(key))))),
            Rule::PropertyNames(it) => call!(PropertyNames(self.node(it))),
            Rule::MinProperties(it) => call!(MinProperties(integer(it))),
            Rule::MaxProperties(it) => call!(MaxProperties(integer(it))),
            Rule::Dependency { keyword, trigger, required, schema } => {
                let (keyword, trigger) = (string(keyword), string(trigger));
                let required = slice(required.iter().map(|key| string(key)));
                let schema = self.optional(schema);
                quote!(Dependency {
                    keyword: #keyword,
                    trigger: #trigger,
                    required: #required,
                    schema: #schema
                })
            }
            Rule::UnevaluatedProperties(it) => call!(UnevaluatedProperties(self.node(it))),
            Rule::AllOf(all) => call!(AllOf(self.nodes(all))),
            Rule::AnyOf(all) => call!(AnyOf(self.nodes(all))),
            Rule::OneOf(all) => call!(OneOf(self.nodes(all))),
            Rule::Not(it) => call!(Not(self.node(it))),
            Rule::If(test, then, otherwise) => {
                call!(If(self.node(test), self.optional(then), self.optional(otherwise)))
            }
        }
    }

    fn node(&mut self, node: Node) -> Literal {
        self.table.position(self.schemas, NodeId(node))
    }

    fn nodes(&mut self, nodes: &[Node]) -> TokenStream {
        slice(nodes.iter().map(|node| self.node(*node)))
    }

    fn optional(&mut self, node: Option<Node>) -> TokenStream {
        option(node.map(|node| self.node(node)))
    }

    fn pair(&mut self, key: impl ToTokens, node: Node) -> TokenStream {
        let node = self.node(node);
        quote!((#key, #node))
    }

    fn pattern(&mut self, pattern: &Pattern<'_>) -> TokenStream {
        let name = self.table.pattern_name(self.schemas.pattern_id(pattern));
        quote!(&#name)
    }
}

fn kind_set(set: Kinds) -> TokenStream {
    let mut names = kinds(set).into_iter();
    let first = names.next();
    quote!(rt::Kinds::#first #(.or(rt::Kinds::#names))*)
}

fn slice(items: impl Iterator<Item: ToTokens>) -> TokenStream {
    quote!(&[#(#items),*])
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
