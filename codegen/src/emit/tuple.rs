//! Structs that stand for arrays with positions.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Emitter;
use super::item::{DefaultImpl, user_attributes};
use super::literal::{ident, index};
use crate::shape::{Presence, Struct, Ty, TypeId};

impl Emitter<'_, '_> {
    pub(super) fn tuple(&mut self, id: TypeId, tuple: &Struct) -> TokenStream {
        let names = &self.names[id];
        let member = |at: usize| match names.has_field_names() {
            true => ident(&names.members[at]).into_token_stream(),
            false => index(at).into_token_stream(),
        };
        let (mut parts, mut positions) = (Vec::new(), Vec::new());
        for (at, field) in tuple.fields.iter().enumerate() {
            let (ty, mode) = match field.presence {
                Presence::Required => (self.ty(&field.ty), quote!(Required)),
                Presence::Optional | Presence::Conditional { .. } => {
                    (self.generic("Option", &field.ty), quote!(Optional))
                }
            };
            let fallback = format!("The item at index {at}.");
            parts.push((
                self.member_doc(&field.about, &field.ty, &names.members[at], &fallback),
                ty,
            ));
            let (member, at, codec) = (member(at), index(at), self.codec(&field.ty));
            positions.push(quote!(#at #member: #mode #codec));
        }
        let rest = tuple.rest.first().map(|rest| {
            let doc = self.member_doc(&rest.about, &Ty::Value, "rest", "The items after those.");
            parts.push((doc, self.generic("Vec", &rest.ty)));
            let at = tuple.fields.len();
            let (member, at, codec) = (member(at), index(at), self.codec(&rest.ty));
            quote!({ #at #member #codec })
        });
        let fields = parts.iter().enumerate().map(|(at, (doc, ty))| {
            let attributes = user_attributes(names, Some(at));
            let label = names.has_field_names().then(|| member(at)).into_iter();
            quote!(#doc #attributes pub #(#label:)* #ty)
        });
        let body = match names.has_field_names() {
            true => quote!({ #(#fields,)* }),
            false => quote!((#(#fields,)*);),
        };

        let default = DefaultImpl::new(false, self.model[id].traits.default);
        let (attributes, name) = (self.type_attributes(id, default), self.name(id));
        let constructor = self.constructor(id, tuple);
        let (schema, check) = (self.rule(self.model[id].schema), self.check(tuple.residual));
        quote! {
            #attributes
            pub struct #name #body

            impl #name {
                #constructor
            }

            rt::tuple!(#name = #schema #check { #(#positions,)* } #rest);
        }
    }
}
