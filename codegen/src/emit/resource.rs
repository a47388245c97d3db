//! `--kube`: implements `kube::Resource` for a kind.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::literal::{ident, string};
use crate::shape::TypeId;

impl Emitter<'_, '_> {
    /// The call of `rt::kube_resource!`, if the type is a kind and that is wanted.
    pub(super) fn kube_resource(&self, id: TypeId) -> Option<TokenStream> {
        let (it, metadata) = self.model.resource(self.schemas.graph, id)?;
        let (name, metadata) = (self.name(id), ident(&self.names[id].members[metadata]));
        let [group, version, kind, plural] =
            [&it.group, &it.version, &it.kind, &it.plural].map(|text| string(text));
        let scope = match it.is_namespaced {
            true => quote!(NamespaceResourceScope),
            false => quote!(ClusterResourceScope),
        };
        Some(quote! {
            rt::kube_resource!(#name {
                group: #group,
                version: #version,
                kind: #kind,
                plural: #plural,
                scope: #scope,
                meta: #metadata,
            });
        })
    }
}
