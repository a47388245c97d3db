//! The conversions between enums and Rust's numbers.

use proc_macro2::TokenStream;
use quote::quote;
use schemacast_runtime::{Kinds, Num};

use super::Emitter;
use super::expression::fits;
use super::literal::{ident, integer};
use crate::shape::{Constant, Shape, Ty, TypeId, Union};

impl Emitter<'_, '_> {
    /// All conversions of an enum of listed integers, which may have a variant for other integers.
    pub(super) fn integer_enum(&mut self, id: TypeId, union: &Union) -> Option<TokenStream> {
        if !self.schemas.graph.edition.has_named_constants() || union.constants.is_empty() {
            return None;
        }
        let whole = |it: &Constant| Num::from(it.value.as_number()?).to_integer();
        let values: Vec<_> = union.constants.iter().map(whole).collect::<Option<_>>()?;
        let held = match &union.variants[..] {
            [] => None,
            [other] => Some(self.integer_in(&other.ty)?),
            _ => return None,
        };
        let candidates = match held {
            None => ["i64", "u64", "i128"],
            Some(held @ ("u64" | "i128")) => [held, "i128", "i128"],
            Some(held) => [held, "i64", "i128"],
        };
        let number = candidates.into_iter().find(|name| values.iter().all(|it| fits(name, *it)))?;

        let (name, ty) = (self.name(id), ident(number));
        let (variants, other) = self.names[id].members.split_at(values.len());
        let (variants, values) =
            (variants.iter().map(|it| ident(it)), values.into_iter().map(integer));
        let other = other.first().zip(held).map(|(other, held)| {
            let (other, held) = (ident(other), ident(held));
            quote!(else #other(#held))
        });
        let takes_all = matches!(&union.variants[..], [other]
            if other.guard.is_none() && matches!(other.ty, Ty::Integer { name, .. } if name == number));
        let from = takes_all.then(|| quote!(from));
        let try_from = (!takes_all).then(|| quote!(rt::try_from_integers!(#name: #ty);));
        Some(quote! {
            rt::integers!(#from #name(#ty) { #(#variants #values,)* } #other);
            #try_from
            rt::display!(#name);
        })
    }

    /// The integer type that `ty` is or wraps.
    fn integer_in(&self, ty: &Ty) -> Option<&'static str> {
        match (ty, self.model.shape_of(ty)) {
            (Ty::Integer { name, .. }, _)
            | (_, Some(Shape::Scalar { ty: Ty::Integer { name, .. }, .. })) => Some(name),
            _ => None,
        }
    }

    /// The conversions from Rust's numbers, if all of an enum's numbers are in one `Number`.
    pub(super) fn number_variant(&self, id: TypeId, union: &Union) -> Option<TokenStream> {
        let names = &self.names[id].members[union.constants.len()..];
        let mut numbers =
            union.variants.iter().zip(names).filter(|it| it.0.kinds.meets(Kinds::NUMBER));
        let (Some((variant, member)), None) = (numbers.next(), numbers.next()) else { return None };
        let (name, member) = (self.name(id), ident(member));
        match (&variant.ty, self.model.shape_of(&variant.ty)) {
            _ if !self.schemas.graph.edition.keeps_integers() => None,
            (Ty::Number, _) if variant.guard.is_none() && variant.kinds == Kinds::NUMBER => {
                Some(quote!(rt::numeric!(#name::#member);))
            }
            (Ty::Number, _) | (_, Some(Shape::Checked { ty: Ty::Number, .. })) => {
                Some(quote!(rt::numeric!(#name);))
            }
            _ => None,
        }
    }
}
