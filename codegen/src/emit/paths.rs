//! How a module writes types and other paths.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use schemacast_runtime::Format;

use super::Emitter;
use super::literal::{ident, index};
use crate::graph::{ModuleId, NodeId, PatternId};
use crate::shape::{Ty, TypeId};

/// For a name of the prelude that generated code uses: where it is, should a type hide it.
fn prelude_module(name: &str) -> Option<TokenStream> {
    Some(match name {
        "Box" => quote!(::std::boxed),
        "Default" => quote!(::std::default),
        "Into" => quote!(::std::convert),
        "IntoIterator" => quote!(::std::iter),
        "None" | "Some" => quote!(rt),
        "Option" => quote!(::std::option),
        "Result" => quote!(::std::result),
        "String" => quote!(::std::string),
        "Vec" => quote!(::std::vec),
        _ => return None,
    })
}

impl Emitter<'_, '_> {
    /// A name from the prelude or from `rt`, as short as the module's own types allow.
    pub(super) fn path(&mut self, name: &str) -> TokenStream {
        let (prelude, last) = (prelude_module(name), ident(name));
        if self.names.has(self.module, name) {
            let module = prelude.unwrap_or_else(|| quote!(rt));
            return quote!(#module::#last);
        }
        if prelude.is_none() {
            self.imports.add(name);
        }
        last.into_token_stream()
    }

    pub(super) fn ty(&mut self, ty: &Ty) -> TokenStream {
        match ty {
            Ty::Never => self.path("Never"),
            Ty::Null => quote!(()),
            Ty::Bool => quote!(bool),
            Ty::Integer { name, .. } => ident(name).into_token_stream(),
            Ty::Float => quote!(f64),
            Ty::Number => self.path("Number"),
            Ty::String => self.path("String"),
            Ty::Format(Format::Mailbox) => self.path("Email"),
            Ty::Format(format) => self.path(&format!("{format:?}")),
            Ty::Value => self.path("Value"),
            Ty::Foreign(id) => self.user_type(self.schemas.graph[*id].to_token_stream()),
            Ty::List(item) => self.generic("Vec", item),
            Ty::Array(item, length) => {
                let (item, length) = (self.ty(item), index(*length));
                quote!([#item; #length])
            }
            Ty::Map(value) => self.map_of(value),
            Ty::KeyedMap(key, value) => self.map_from(key, value),
            Ty::Nullable(inner) => self.generic("Option", inner),
            Ty::Boxed(inner) => self.generic("Box", inner),
            Ty::Generated(id) => self.type_path(*id),
        }
    }

    /// A type of the user's. A builder finds the generated types that it names one module up.
    fn user_type(&self, tokens: TokenStream) -> TokenStream {
        let modules = &self.names.modules;
        let parent = modules[self.module].parent;
        let Some(parent) = parent.filter(|it| modules[*it].builders == Some(self.module)) else {
            return tokens;
        };
        let mut written = TokenStream::new();
        let mut is_in_path = false;
        for token in tokens {
            written.extend(match &token {
                TokenTree::Ident(name)
                    if !is_in_path && self.names.has(parent, &name.to_string()) =>
                {
                    quote!(super::#name)
                }
                TokenTree::Group(it) => {
                    Group::new(it.delimiter(), self.user_type(it.stream())).into_token_stream()
                }
                TokenTree::Ident(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => quote!(#token),
            });
            is_in_path = matches!(&token, TokenTree::Punct(it) if it.as_char() == ':');
        }
        written
    }

    pub(super) fn generic(&mut self, name: &str, inner: &Ty) -> TokenStream {
        let (outer, inner) = (self.path(name), self.ty(inner));
        quote!(#outer<#inner>)
    }

    /// The type of all maps, without its parameters.
    pub(super) fn map_path(&mut self) -> TokenStream {
        self.path(if self.schemas.graph.keep_order { "OrderedMap" } else { "BTreeMap" })
    }

    pub(super) fn map_of(&mut self, value: &Ty) -> TokenStream {
        self.map_from(&Ty::String, value)
    }

    fn map_from(&mut self, key: &Ty, value: &Ty) -> TokenStream {
        let (map, key, value) = (self.map_path(), self.ty(key), self.ty(value));
        quote!(#map<#key, #value>)
    }

    /// `Result<ok, Error>`.
    pub(super) fn result(&mut self, ok: impl ToTokens) -> TokenStream {
        let (result, error) = (self.path("Result"), self.path("Error"));
        quote!(#result<#ok, #error>)
    }

    /// A type's name in its own module.
    pub(super) fn name(&self, id: TypeId) -> Ident {
        ident(&self.names[id].name)
    }

    pub(super) fn type_path(&self, id: TypeId) -> TokenStream {
        self.item_path(self.model[id].module, &self.names[id].name)
    }

    /// The path of an item of some module.
    pub(super) fn item_path(&self, module: ModuleId, name: &str) -> TokenStream {
        let name = ident(name);
        if module == self.module {
            return quote!(#name);
        }
        let modules = &self.names.modules;
        let (from, to) = (modules.chain(self.module), modules.chain(module));
        let shared = from.iter().zip(&to).take_while(|(from, to)| from == to).count();
        let start = supers(from.len() - shared).unwrap_or_else(|| quote!(self));
        let down = to[shared..].iter().map(|id| ident(&modules[*id].name));
        quote!(#start #(::#down)* ::#name)
    }

    /// The path of the top module, unless that is being written.
    pub(super) fn top_module(&self) -> Option<TokenStream> {
        supers(self.names.modules.chain(self.module).len())
    }

    /// The position of a schema in `RULES`.
    pub(super) fn rule(&mut self, node: NodeId) -> Literal {
        self.table.position(self.schemas, node)
    }

    /// `check N` in a macro call, if there are residual rules.
    pub(super) fn check(&mut self, residual: Option<NodeId>) -> Option<TokenStream> {
        let position = self.rule(residual?);
        Some(quote!(check #position))
    }

    /// The name of a pattern's `static`.
    pub(super) fn pattern(&mut self, pattern: PatternId) -> Ident {
        let name = self.table.pattern_name(pattern);
        self.imports.add_pattern(&name.to_string());
        name
    }

    /// How a macro call says that a type is read and written, unless in the usual way.
    pub(super) fn codec(&self, ty: &Ty) -> Option<TokenStream> {
        match ty.leaf() {
            Ty::Integer { strict: true, .. } => Some(quote!(<Strict>)),
            Ty::Float if self.schemas.graph.edition.keeps_integers() => Some(quote!(<Whole>)),
            Ty::Format(Format::Mailbox) => Some(quote!(<Mailboxes>)),
            Ty::Foreign(_) => Some(quote!(<Foreign>)),
            _ => None,
        }
    }
}

/// The path that leads `count` modules up, if that is any.
fn supers(count: usize) -> Option<TokenStream> {
    let all = std::iter::repeat_n(quote!(super), count);
    (count > 0).then(|| quote!(#(#all)::*))
}
