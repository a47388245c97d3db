//! Types that wrap one value.

use proc_macro2::TokenStream;
use quote::quote;
use schemacast_runtime::Num;

use super::Emitter;
use super::item::DefaultImpl;
use super::literal::{self, float, integer, num};
use crate::graph::{ModuleId, NodeId};
use crate::shape::{Shape, Test, Ty, TypeId};

impl Emitter<'_, '_> {
    /// A checked string or number.
    pub(super) fn scalar(&mut self, id: TypeId, ty: &Ty, tests: &[Test]) -> TokenStream {
        let distinct = tests.iter().enumerate().filter(|(at, it)| !tests[..*at].contains(it));
        let mut conditions: Vec<_> =
            distinct.filter_map(|(_, it)| self.test(*it, ty, tests)).collect();
        let (name, schema) = (self.name(id), self.rule(self.model[id].schema));
        if *ty == Ty::String {
            let declaration = self.declare_newtype(id, &quote!(rt::Text));
            return quote! {
                #declaration
                rt::text!(#name = #schema, |text| #(#conditions)&&*);
            };
        }
        conditions.extend((*ty == Ty::Float).then(|| quote!(n.is_finite())));
        let (inner, codec) = (self.ty(ty), self.codec(ty));
        let declaration = self.declare_newtype(id, &inner);
        quote! {
            #declaration
            rt::number!(#name(#inner) #codec = #schema, |n| #(#conditions)&&*);
        }
    }

    /// A condition on the string `text` or the number `n`, unless another of `all` includes it.
    fn test(&mut self, test: Test, ty: &Ty, all: &[Test]) -> Option<TokenStream> {
        let compare = |operator: TokenStream, bound: Num| {
            let bound = match bound.to_integer().filter(|_| *ty != Ty::Float) {
                Some(whole) => integer(whole),
                None => float(bound.to_f64()),
            };
            quote!(n #operator #bound)
        };
        Some(match test {
            Test::MinLength(1) => quote!(!text.is_empty()),
            Test::MinLength(min) => {
                let min = integer(min);
                quote!(rt::min_length(text, #min))
            }
            Test::MaxLength(max) => {
                let max = integer(max);
                quote!(rt::max_length(text, #max))
            }
            Test::Format(format) => {
                let format = literal::format(format);
                quote!(#format.accepts(text))
            }
            Test::Pattern(pattern) => {
                let pattern = self.pattern(pattern);
                quote!(#pattern.is_match(text))
            }
            Test::Minimum(it) if all.contains(&Test::Maximum(it)) => compare(quote!(==), it),
            Test::Maximum(it) if all.contains(&Test::Minimum(it)) => return None,
            Test::Minimum(it) => compare(quote!(>=), it),
            Test::ExclusiveMinimum(it) => compare(quote!(>), it),
            Test::Maximum(it) => compare(quote!(<=), it),
            Test::ExclusiveMaximum(it) => compare(quote!(<), it),
            Test::MultipleOf(unit) => {
                let unit = num(unit);
                quote!(rt::is_multiple(&n, #unit))
            }
            Test::Schema(node) => {
                let schema = self.rule(node);
                let strict = self.schemas.is_lenient().then(|| quote!(.strict()));
                match ty {
                    Ty::String => {
                        quote!(RULES.at(#schema) #strict .accepts(rt::View::String(text)))
                    }
                    _ => quote!(RULES.at(#schema) #strict .accepts(rt::Json::view(&n))),
                }
            }
        })
    }

    /// A collection, or any value, that must meet residual rules.
    pub(super) fn checked(&mut self, id: TypeId, ty: &Ty, residual: NodeId) -> TokenStream {
        let (name, schema) = (self.name(id), self.rule(self.model[id].schema));
        let (inner, codec, check) = (self.ty(ty), self.codec(ty), self.check(Some(residual)));
        if self.schemas.graph.edition.has_editable_collections() && ty.is_collection() {
            let (declaration, collection) =
                (self.declare_newtype(id, &inner), self.collection(id, ty));
            return quote! {
                #declaration
                rt::editable!(#name(#inner) #codec = #schema #check);
                #collection
            };
        }
        let target = match ty {
            Ty::List(item) => {
                let item = self.ty(item);
                quote!([#item])
            }
            _ => inner.clone(),
        };
        let declaration = self.declare_newtype(id, &inner);
        let collection = self.collection(id, ty);
        let is_number = *ty == Ty::Number && self.schemas.graph.edition.keeps_integers();
        let numbers = is_number.then(|| quote!(rt::numeric!(#name);));
        quote! {
            #declaration
            rt::checked!(#name(#inner) #codec -> #target = #schema #check);
            #collection
            #numbers
        }
    }

    /// A newtype that only gives its content a name.
    pub(super) fn wrapper(&mut self, id: TypeId, ty: &Ty) -> TokenStream {
        let (name, schema) = (self.name(id), self.rule(self.model[id].schema));
        let (inner, codec) = (self.ty(ty), self.codec(ty));
        let declaration = self.declare_newtype(id, &inner);
        let collection = self.collection(id, ty);
        quote! {
            #declaration
            rt::wrapper!(#name(#inner) #codec = #schema);
            #collection
        }
    }

    /// The conversions and iterators of a newtype, if it holds a list, an array or a map.
    fn collection(&mut self, id: TypeId, ty: &Ty) -> Option<TokenStream> {
        let is_editable = self.schemas.graph.edition.has_editable_collections();
        let ability = match ty {
            _ if !self.is_collection(ty) => return None,
            _ if is_editable && ty.is_growable() => quote!(growable),
            Ty::Array(..) => quote!(mutable),
            _ => quote!(),
        };
        let (name, inner) = (self.name(id), self.ty(ty));
        Some(quote!(rt::collection!(#name(#inner) #ability);))
    }

    fn is_collection(&self, ty: &Ty) -> bool {
        match self.model.shape_of(ty) {
            Some(Shape::Checked { ty, .. } | Shape::Wrapper(ty)) => self.is_collection(ty),
            _ => ty.is_collection(),
        }
    }

    /// The struct and its `Default`.
    fn declare_newtype(&mut self, id: TypeId, inner: &TokenStream) -> TokenStream {
        let def = &self.model[id];
        let default = self.own_default(id).map(|it| self.default_impl(id, &it));
        let attributes =
            self.type_attributes(id, DefaultImpl::new(default.is_some(), def.traits.default));
        let is_one_deep = self.names.modules[self.module].parent == Some(ModuleId::TOP);
        // A default in another module may hold one.
        let visibility = match self.top_module() {
            _ if matches!(def.shape, Shape::Wrapper(_)) => quote!(pub),
            None => quote!(),
            Some(top) if is_one_deep => quote!(pub(#top)),
            Some(top) => quote!(pub(in #top)),
        };
        let name = self.name(id);
        quote! {
            #attributes
            pub struct #name(#visibility #inner);

            #default
        }
    }
}
