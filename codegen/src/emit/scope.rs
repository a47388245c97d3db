//! How one module writes types and other paths.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::imports::Imports;
use super::literal::{ident, index};
use super::patterns;
use crate::api::{Api, ItemPath, ModuleId, PatternNumber, Type};

/// The module that is being written, and the names that it has had to import.
pub(super) struct Scope<'s> {
    pub(super) api: &'s Api<'s>,
    pub(super) module: ModuleId,
    imports: Imports,
}

impl<'s> Scope<'s> {
    pub(super) fn new(api: &'s Api<'s>, module: ModuleId) -> Self {
        Self { api, module, imports: Imports::default() }
    }

    /// The `use` items for the names that have been needed since the last call.
    pub(super) fn take_new_imports(&mut self) -> TokenStream {
        let top = self.top_module().unwrap_or_default();
        self.imports.take_new(&top)
    }

    /// A name from the prelude or from `rt`, as short as the module's own types allow.
    pub(super) fn library(&mut self, name: &str) -> TokenStream {
        let prelude = prelude_module(name);
        let last = ident(name);
        if self.api[self.module].taken_names.contains(name) {
            let module = prelude.map_or_else(|| quote!(rt), |module| module());
            return quote!(#module::#last);
        }
        if prelude.is_none() {
            self.imports.add_from_library(name);
        }
        last.into_token_stream()
    }

    pub(super) fn ty(&mut self, ty: &Type) -> TokenStream {
        match ty {
            Type::Unit => quote!(()),
            Type::Primitive(name) => ident(name).into_token_stream(),
            Type::Library(name) => self.library(name),
            Type::Format(format) => self.library(&format!("{format:?}")),
            Type::Generated(id) => self.path(&self.api[*id]),
            Type::Responses(path) => self.path(path),
            Type::User(id) => self.user_type(self.api[*id].to_token_stream()),
            Type::Option(inner) => self.generic("Option", inner),
            Type::Maybe(inner) => self.generic("Maybe", inner),
            Type::Box(inner) => self.generic("Box", inner),
            Type::Vec(item) => self.generic("Vec", item),
            Type::Array(item, length) => {
                let item = self.ty(item);
                let length = index(*length);
                quote!([#item; #length])
            }
            Type::Map(key, value) => {
                let map = self.library(self.api.map_name());
                let key = self.ty(key);
                let value = self.ty(value);
                quote!(#map<#key, #value>)
            }
            Type::Slice(item) => {
                let item = self.ty(item);
                quote!([#item])
            }
            Type::Reference(target) => {
                let target = self.ty(target);
                quote!(&#target)
            }
            Type::StaticStr => quote!(&'static str),
        }
    }

    /// A type or trait of the prelude or the library, with one parameter.
    pub(super) fn generic(&mut self, name: &str, parameter: &Type) -> TokenStream {
        let outer = self.library(name);
        let parameter = self.ty(parameter);
        quote!(#outer<#parameter>)
    }

    /// `Result<ok, Error>`.
    pub(super) fn result(&mut self, ok: impl ToTokens) -> TokenStream {
        let result = self.library("Result");
        let error = self.library("Error");
        quote!(#result<#ok, #error>)
    }

    pub(super) fn path(&self, item: &ItemPath) -> TokenStream {
        self.path_in(item.module, &item.name)
    }

    /// The path of the item `name` of some module.
    pub(super) fn path_in(&self, module: ModuleId, name: &str) -> TokenStream {
        let name = ident(name);
        if module == self.module {
            return name.into_token_stream();
        }
        let from = self.api.module_chain(self.module);
        let to = self.api.module_chain(module);
        let shared = from.iter().zip(&to).take_while(|(from, to)| from == to).count();
        let start = supers(from.len() - shared).unwrap_or_else(|| quote!(self));
        let down = to[shared..].iter().map(|id| ident(&self.api[*id].name));
        quote!(#start #(::#down)* ::#name)
    }

    /// The path of the top module, unless that is being written.
    pub(super) fn top_module(&self) -> Option<TokenStream> {
        supers(self.api.module_chain(self.module).len())
    }

    /// The name of a pattern's `static`.
    pub(super) fn pattern(&mut self, pattern: PatternNumber) -> Ident {
        let name = patterns::name(pattern);
        if self.module != ModuleId::TOP {
            self.imports.add_from_top(&name.to_string());
        }
        name
    }

    /// A type of the user's. A builder finds the generated types that it names one module up.
    fn user_type(&self, tokens: TokenStream) -> TokenStream {
        let parent = self.api[self.module].parent.map(|parent| &self.api[parent]);
        let Some(parent) = parent.filter(|parent| parent.builders == Some(self.module)) else {
            return tokens;
        };
        let mut written = TokenStream::new();
        let mut is_in_path = false;
        for token in tokens {
            written.extend(match &token {
                TokenTree::Ident(name)
                    if !is_in_path && parent.taken_names.contains(&name.to_string()) =>
                {
                    quote!(super::#name)
                }
                TokenTree::Group(group) => {
                    let content = self.user_type(group.stream());
                    Group::new(group.delimiter(), content).into_token_stream()
                }
                TokenTree::Ident(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => quote!(#token),
            });
            is_in_path = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
        }
        written
    }
}

/// For a name of the prelude that generated code uses: where it is, should a type hide it.
fn prelude_module(name: &str) -> Option<fn() -> TokenStream> {
    Some(match name {
        "Box" => || quote!(::std::boxed),
        "Default" => || quote!(::std::default),
        "Into" => || quote!(::std::convert),
        "IntoIterator" => || quote!(::std::iter),
        "None" | "Some" => || quote!(rt),
        "Option" => || quote!(::std::option),
        "Result" => || quote!(::std::result),
        "String" => || quote!(::std::string),
        "Vec" => || quote!(::std::vec),
        _ => return None,
    })
}

/// The path that leads `count` modules up, if that is any.
fn supers(count: usize) -> Option<TokenStream> {
    let steps = (0..count).map(|_| quote!(super));
    (count > 0).then(|| quote!(#(#steps)::*))
}
