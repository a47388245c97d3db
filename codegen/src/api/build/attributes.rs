//! The derives and attributes of types and their members.

use foldhash::HashSet;
use quote::ToTokens;

use crate::api::{Attributes, DefaultImpl, Derive, Docs, Member};
use crate::name::Named;
use crate::shape::{Shape, Ty, TypeDef};

/// Those of a type for the values of a schema.
pub(super) fn of_data(def: &TypeDef, named: &Named, default: &DefaultImpl) -> Attributes {
    let traits = def.traits;
    // The library's macros give these the `Debug` of their content.
    let is_transparent =
        matches!(def.shape, Shape::Scalar { .. } | Shape::Checked { .. } | Shape::Wrapper(_));
    let is_number = matches!(&def.shape, Shape::Scalar { ty, .. } if *ty != Ty::String);
    let candidates = [
        (Derive::Debug, !is_transparent),
        (Derive::Clone, true),
        (Derive::Copy, traits.copy),
        (Derive::Default, matches!(default, DefaultImpl::Derived)),
        (Derive::PartialEq, true),
        (Derive::Eq, traits.eq),
        (Derive::Hash, traits.eq),
        (Derive::PartialOrd, traits.ord || is_number),
        (Derive::Ord, traits.ord),
    ];
    with_derives(&candidates, named, default.is_written())
}

/// Derives the `candidates` that are marked, and adds the user's derives and attributes.
pub(super) fn with_derives(
    candidates: &[(Derive, bool)],
    named: &Named,
    has_written_default: bool,
) -> Attributes {
    let marked = candidates.iter().filter(|(_, is_derived)| *is_derived);
    let derives = Vec::from_iter(marked.map(|(derive, _)| *derive));
    let is_implemented = |path: &syn::Path| {
        standard_trait(path).is_some_and(|name| {
            derives.iter().any(|derive| name == derive.name())
                || name == "Debug"
                || name == "Default" && has_written_default
        })
    };
    let mut seen = HashSet::default();
    let mut user_derives = named.derives.clone();
    user_derives
        .retain(|path| !is_implemented(path) && seen.insert(path.to_token_stream().to_string()));
    Attributes { derives, user_derives, user_attributes: user_attributes(named, None) }
}

/// The last segment of a path that may lead into the standard library.
fn standard_trait(path: &syn::Path) -> Option<&syn::Ident> {
    let first = &path.segments.first()?.ident;
    let is_standard = path.get_ident().is_some() || first == "std" || first == "core";
    path.segments.last().filter(|_| is_standard).map(|last| &last.ident)
}

/// The field or variant at this position.
pub(super) fn member(named: &Named, position: usize, docs: Docs) -> Member {
    Member {
        name: named.members[position].clone(),
        docs,
        attributes: user_attributes(named, Some(position)).into(),
    }
}

/// The user's attributes for a type, or for its member at some position.
fn user_attributes(named: &Named, member: Option<usize>) -> Vec<syn::Attribute> {
    let own = named.attributes.iter().filter(|(target, _)| *target == member);
    own.map(|(_, attribute)| attribute.clone()).collect()
}
