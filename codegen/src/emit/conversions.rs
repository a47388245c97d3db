//! The conversions into an enum from what its variants hold.

use foldhash::HashMap;
use proc_macro2::TokenStream;
use quote::quote;
use schemacast_runtime::Kinds;

use super::Emitter;
use super::literal::ident;
use crate::shape::{Shape, Ty, TypeId, Union, Variant};

impl<'e> Emitter<'e, '_> {
    pub(super) fn conversions(&mut self, id: TypeId, union: &Union) -> TokenStream {
        if let Some(conversions) = self.integer_enum(id, union) {
            return conversions;
        }
        let name = self.name(id);
        let (mut owned, mut borrowed, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        let mut holds_string = false;
        for (variant, member) in self.unambiguous_variants(id, union) {
            let (member, written) = (ident(member), self.ty(variant.ty.unboxed()));
            owned.push(quote!(#member(#written)));
            let held = self.model.unaliased_type(variant.ty.unboxed());
            match (&held, self.model.shape_of(&held)) {
                (Ty::String, _) => holds_string = true,
                (_, Some(Shape::Scalar { ty: number @ (Ty::Integer { .. } | Ty::Float), .. })) => {
                    numbers.push((self.ty(&held), self.ty(number)));
                }
                (Ty::Format(_), _) | (_, Some(Shape::Scalar { .. } | Shape::Strings { .. })) => {
                    borrowed.push(self.ty(&held));
                }
                _ => {}
            }
        }
        let mut calls = Vec::from_iter(self.number_variant(id, union));
        if !owned.is_empty() {
            calls.push(quote!(rt::variants_from!(#name { #(#owned),* });));
        }
        if !borrowed.is_empty() {
            calls.push(quote!(rt::variants_from!(#name borrows #(#borrowed),*);));
        }
        let of_constants = union.constants.iter().map(|it| it.kinds);
        let kinds = of_constants.chain(union.variants.iter().map(|it| it.kinds));
        if let [(held, number)] = &numbers[..]
            && kinds.clone().filter(|it| it.meets(Kinds::NUMBER)).count() == 1
        {
            calls.push(quote!(rt::variants_from!(#name checks #held: #number);));
        }
        let kinds = kinds.fold(Kinds::NONE, Kinds::or);
        if self.takes_any_string(union) && holds_string {
            calls.push(quote!(rt::from_text!(#name any);));
        } else if kinds.meets(Kinds::STRING) {
            let owned = (!holds_string).then(|| quote!(owned));
            calls.push(quote!(rt::from_text!(#name #owned);));
        }
        if !kinds.is_empty() && !kinds.meets(Kinds::NULL | Kinds::ARRAY | Kinds::OBJECT) {
            calls.push(quote!(rt::display!(#name);));
        }
        TokenStream::from_iter(calls)
    }

    /// Whether all strings go to one variant unchecked, so that making one from text cannot fail.
    fn takes_any_string(&self, union: &Union) -> bool {
        let mut variants = union.variants.iter().filter(|it| it.kinds.meets(Kinds::STRING));
        self.schemas.graph.edition.has_flexible_arguments()
            && !union.constants.iter().any(|it| it.kinds.meets(Kinds::STRING))
            && variants.next().is_some_and(|it| it.ty == Ty::String && it.guard.is_none())
            && variants.next().is_none()
    }

    /// The variants, with their names, whose type alone says that they are meant.
    pub(super) fn unambiguous_variants<'u>(
        &self,
        id: TypeId,
        union: &'u Union,
    ) -> Vec<(&'u Variant, &'e String)> {
        let types = union.variants.iter().map(|it| self.model.unaliased_type(it.ty.unboxed()));
        let types: Vec<_> = types.map(Ty::without_codec).collect();
        let mut counts = HashMap::default();
        types.iter().for_each(|ty| *counts.entry(ty).or_insert(0) += 1);
        let names = &self.names[id].members[union.constants.len()..];
        let all = union.variants.iter().zip(names).zip(&types);
        // A type of the user's may be an alias of any other.
        let unambiguous = all.filter(|((variant, _), ty)| {
            counts[ty] == 1
                && !matches!(variant.ty.leaf(), Ty::Foreign(_))
                && (variant.ty != Ty::Value || variant.guard.is_none())
        });
        unambiguous.map(|(named, _)| named).collect()
    }
}
