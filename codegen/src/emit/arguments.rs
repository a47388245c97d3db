//! What constructors and setters take for a field, and how they convert it.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use schemacast_runtime::Kinds;

use super::Emitter;
use crate::shape::{Shape, Ty, TypeId};

/// How many generated types may lie between one that is made from items and its list.
const MAX_LIST_NESTING: usize = 4;

/// How an argument becomes the value of a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Conversion {
    /// It has the field's type.
    None,
    /// Through `IntoChecked`.
    Checked,
    /// Through `Argument`.
    Flexible,
}

impl Conversion {
    /// The call on `rt::Faults` that notes an error under `key`, and gives the value in an `Option`.
    pub(super) fn call(self, key: &Literal, value: &TokenStream) -> Option<TokenStream> {
        match self {
            Self::None => None,
            Self::Checked => Some(quote!(check(#key, #value))),
            Self::Flexible => Some(quote!(convert(#key, #value))),
        }
    }
}

impl<'e> Emitter<'e, '_> {
    /// The type of an argument that gives a `ty`, less any `Box`.
    pub(super) fn argument(&mut self, ty: &Ty) -> (TokenStream, Conversion) {
        let ty = ty.unboxed();
        let (written, conversion) = (self.ty(ty), self.conversion(ty));
        let bound = match conversion {
            Conversion::None => return (written, conversion),
            Conversion::Checked => self.path("IntoChecked"),
            Conversion::Flexible => self.path("Argument"),
        };
        (quote!(impl #bound<#written>), conversion)
    }

    fn conversion(&self, ty: &Ty) -> Conversion {
        if !self.schemas.graph.edition.has_flexible_arguments() {
            let is_checked =
                matches!(ty, Ty::String | Ty::Format(_) | Ty::Value | Ty::Generated(_));
            return if is_checked { Conversion::Checked } else { Conversion::None };
        }
        // With a bound in place of `Option<T>`, a plain `None` would have no type.
        match (ty, ty.leaf()) {
            (Ty::Nullable(_), _) | (_, Ty::Foreign(_)) => Conversion::None,
            _ => Conversion::Flexible,
        }
    }

    /// For an optional `ty`, if arguments are flexible: the type of an argument that may be an
    /// `Option`, and whether converting it can fail.
    pub(super) fn optional_argument(&mut self, ty: &Ty) -> Option<(TokenStream, bool)> {
        if !self.schemas.graph.edition.has_flexible_arguments() {
            return None;
        }
        let written = self.ty(ty.unboxed());
        Some(if self.conversion(ty.unboxed()) == Conversion::Flexible {
            let bound = self.path("OptionalArgument");
            (quote!(impl #bound<#written>), true)
        } else {
            let (into, option) = (self.path("Into"), self.path("Option"));
            (quote!(impl #into<#option<#written>>), false)
        })
    }

    /// If no argument for a `ty` can be wrong: its type, and what to call on it for the `ty`.
    pub(super) fn infallible_argument(&mut self, ty: &Ty) -> Option<(TokenStream, TokenStream)> {
        let ty = ty.unboxed();
        if !self.is_always_valid(ty) {
            return None;
        }
        let into = self.path("Into");
        Some(match ty {
            Ty::String | Ty::Value | Ty::Generated(_) => {
                let ty = self.ty(ty);
                (quote!(impl #into<#ty>), quote!(.into()))
            }
            Ty::List(item) => {
                let (list, item) = (self.path("IntoIterator"), self.ty(item));
                (
                    quote!(impl #list<Item = impl #into<#item>>),
                    quote!(.into_iter().map(#into::into).collect()),
                )
            }
            _ => (self.ty(ty), quote!()),
        })
    }

    /// Whether all that is taken for a `ty` is valid. A number may be out of range or NaN, and text
    /// may be no checked string.
    pub(super) fn is_always_valid(&self, ty: &Ty) -> bool {
        match (ty, self.model.shape_of(ty)) {
            (Ty::Null | Ty::Bool | Ty::String | Ty::Value | Ty::Foreign(_), _) => true,
            (Ty::List(inner) | Ty::Nullable(inner) | Ty::Boxed(inner), _) => {
                self.is_always_valid(inner)
            }
            (Ty::Map(..) | Ty::KeyedMap(..), _) => *ty.leaf() != Ty::Float,
            (_, Some(Shape::Struct(_) | Shape::Tuple(_))) => true,
            (_, Some(Shape::Union(it))) => {
                let of_variants = it.variants.iter().map(|it| (it.kinds, it.guard));
                let mut all = it.constants.iter().map(|it| (it.kinds, None)).chain(of_variants);
                all.all(|(kinds, guard)| {
                    guard.is_none() && !kinds.meets(Kinds::STRING | Kinds::NUMBER | Kinds::ARRAY)
                })
            }
            _ => false,
        }
    }

    /// The traits that let numbers and lists be arguments for a generated type.
    pub(super) fn argument_traits(&mut self, id: TypeId) -> Option<TokenStream> {
        if !self.schemas.graph.edition.has_flexible_arguments() {
            return None;
        }
        let (def, name) = (&self.model[id], self.name(id));
        let kinds = match &def.shape {
            Shape::Inline(_) | Shape::Alias(_) => return None,
            // A root's wrapper has not noted its kinds.
            Shape::Wrapper(_) => self.schemas.allowed_by(def.schema).likely(),
            _ => def.kinds,
        };
        let integer = kinds.meets(Kinds::NUMBER).then(|| quote!(FromInteger));
        let float = kinds.meets(Kinds::FRACTION).then(|| quote!(FromFloat));
        let markers = Vec::from_iter(integer.into_iter().chain(float));
        let numbers =
            (!markers.is_empty()).then(|| quote!(rt::from_numbers!(#name: #(#markers),*);));
        let list = self.list_source(id, MAX_LIST_NESTING).map(|list| self.ty(list)).into_iter();
        Some(quote! {
            #numbers
            #(rt::from_items!(#name(#list));)*
        })
    }

    /// The type that a generated type converts from and that is made from items, if it has just one.
    fn list_source(&self, id: TypeId, depth: usize) -> Option<&'e Ty> {
        let id = self.model.unaliased(id);
        let is_list = |ty: &&Ty| match ty {
            Ty::List(_) | Ty::Array(..) => true,
            Ty::Generated(inner) => depth > 0 && self.list_source(*inner, depth - 1).is_some(),
            _ => false,
        };
        match &self.model[id].shape {
            Shape::Checked { ty, .. } | Shape::Wrapper(ty) => Some(ty).filter(is_list),
            Shape::Union(it) => {
                let arrays = it.variants.iter().filter(|it| it.kinds.meets(Kinds::ARRAY));
                let mut lists = arrays.filter(|it| is_list(&it.ty.unboxed()));
                let only = lists.next().filter(|_| lists.next().is_none())?;
                let converts = self.unambiguous_variants(id, it).iter().any(|it| it.0 == only);
                converts.then(|| only.ty.unboxed())
            }
            _ => None,
        }
    }
}

/// `#[inline]` for a method whose one argument has this type, unless that makes it generic. In a
/// library, any other method is compiled whether it is used or not.
pub(super) fn inline_unless_generic(argument: &TokenStream) -> Option<TokenStream> {
    let first = argument.clone().into_iter().next();
    let is_generic = matches!(first, Some(TokenTree::Ident(word)) if word == "impl");
    (!is_generic).then(|| quote!(#[inline]))
}
