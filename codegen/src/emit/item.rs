//! What the declarations of all types share: docs, derives and attributes.

use foldhash::HashSet;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Path;

use super::Emitter;
use super::docs::Doc;
use super::literal::ident;
use crate::graph::NodeId;
use crate::name::Named;
use crate::shape::{Shape, Ty, TypeId};

/// How a type implements `Default`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DefaultImpl {
    None,
    Derived,
    /// By an `impl` that makes the schema's `default`.
    Written,
}

impl DefaultImpl {
    pub(super) fn new(is_written: bool, can_be_derived: bool) -> Self {
        match (is_written, can_be_derived) {
            (true, _) => Self::Written,
            (false, true) => Self::Derived,
            (false, false) => Self::None,
        }
    }
}

impl Emitter<'_, '_> {
    /// A type's declaration, with its methods and traits.
    pub(super) fn declare_type(&mut self, id: TypeId) -> TokenStream {
        let model = self.model;
        match &model[id].shape {
            Shape::Inline(_) => TokenStream::new(),
            Shape::Alias(target) => {
                let (doc, name) = (self.type_doc(id), self.name(id));
                let target = self.type_path(*target);
                quote!(#doc pub type #name = #target;)
            }
            Shape::Struct(it) => self.object(id, it),
            Shape::Tuple(it) => self.tuple(id, it),
            Shape::Strings { constants, other } => self.strings(id, constants, other.as_ref()),
            Shape::Union(it) => self.union(id, it),
            Shape::Scalar { ty, tests } => self.scalar(id, ty, tests),
            Shape::Checked { ty, residual } => self.checked(id, ty, *residual),
            Shape::Wrapper(ty) => self.wrapper(id, ty),
        }
    }

    pub(super) fn declare_alias(&mut self, node: NodeId) -> TokenStream {
        let name = &self.names.aliases[&node];
        let notes = self.notes_with_items(&[node], &self.model.types[&node]);
        let mut doc = Doc::new(&notes, name, &self.purpose(node));
        doc.add_notes(&notes);
        let (name, ty) = (ident(name), self.ty(&self.model.types[&node]));
        quote!(#doc pub type #name = #ty;)
    }

    /// The docs, derives and attributes that come before `pub struct` or `pub enum`.
    pub(super) fn type_attributes(&mut self, id: TypeId, default: DefaultImpl) -> TokenStream {
        let def = &self.model[id];
        let traits = def.traits;
        // The macros give these the `Debug` of their content.
        let is_transparent =
            matches!(def.shape, Shape::Scalar { .. } | Shape::Checked { .. } | Shape::Wrapper(_));
        let is_number = matches!(&def.shape, Shape::Scalar { ty, .. } if *ty != Ty::String);
        let standard = [
            ("Debug", !is_transparent),
            ("Clone", true),
            ("Copy", traits.copy),
            ("Default", default == DefaultImpl::Derived),
            ("PartialEq", true),
            ("Eq", traits.eq),
            ("Hash", traits.eq),
            ("PartialOrd", traits.ord || is_number),
            ("Ord", traits.ord),
        ];
        let doc = self.type_doc(id);
        let derives = derives(&standard, &self.names[id], default);
        quote!(#doc #derives)
    }
}

/// Derives the `standard` traits that are marked, and adds the user's derives and attributes.
pub(super) fn derives(
    standard: &[(&str, bool)],
    named: &Named,
    default: DefaultImpl,
) -> TokenStream {
    let standard = standard.iter().filter(|(_, is_derived)| *is_derived);
    let standard: Vec<_> = standard.map(|(name, _)| ident(name)).collect();
    let is_implemented = |path: &Path| {
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else {
            return false;
        };
        let name = &last.ident;
        (path.get_ident().is_some() || first.ident == "std" || first.ident == "core")
            && (standard.contains(name)
                || name == "Debug"
                || name == "Default" && default == DefaultImpl::Written)
    };
    let mut seen = HashSet::default();
    let added = named
        .derives
        .iter()
        .filter(|path| !is_implemented(path) && seen.insert(path.to_token_stream().to_string()));
    let attributes = user_attributes(named, None);
    quote!(#[derive(#(#standard),* #(, #added)*)] #attributes)
}

/// The user's attributes for a type, or for its field or variant at this position.
pub(super) fn user_attributes(named: &Named, member: Option<usize>) -> TokenStream {
    let attributes = named.attributes.iter().filter(|(at, _)| *at == member);
    attributes.map(|(_, attribute)| attribute.to_token_stream()).collect()
}
