//! The methods `as_NAME` and `as_NAME_mut`, which give what one variant holds.

use super::accessors::RESERVED;
use super::conversions::integer_enum;
use crate::api::build::Context;
use crate::api::build::types::{lent, rust_type};
use crate::api::{Accessor, Borrow, VariantAccessors};
use crate::lock::Key;
use crate::name::{Named, field_name};
use crate::shape::{Ty, TypeId, Union};

/// `accessors` are the enum's methods for properties, which keep their names.
pub(super) fn of_union(
    context: &Context<'_, '_>,
    id: TypeId,
    union: &Union,
    accessors: &[Accessor],
) -> Vec<VariantAccessors> {
    let named = &context.names[id];
    // An enum of integers has `get`.
    if !context.edition.has_enum_accessors()
        || integer_enum(context, id, union).is_some()
        || derives_accessors(named)
    {
        return Vec::new();
    }
    let taken = accessors.iter().map(|accessor| accessor.name.as_str());
    let mut methods = context.methods(id, RESERVED.into_iter().chain(taken));
    let names = &named.members[union.constants.len()..];
    let variants = union.variants.iter().zip(names).enumerate();
    let with_content = variants.filter(|(_, (variant, _))| variant.ty != Ty::Null);
    let all = with_content.map(|(position, (variant, variant_name))| {
        let plain = format!("as_{}", field_name(variant_name).trim_matches('_'));
        let longer = format!("{plain}_variant");
        let longer_mut = format!("{longer}_mut");
        let member = union.constants.len() + position;
        let name = methods.of_member(member, variant_name, Key::As, [plain, longer]);
        let mut_name = methods.of_member(
            member,
            variant_name,
            Key::AsMut,
            [format!("{name}_mut"), longer_mut],
        );
        let (returned, borrow) = lent(context.model, &variant.ty);
        VariantAccessors {
            name,
            mut_name,
            variant: position,
            content: rust_type(variant.ty.unboxed()),
            lent: (borrow != Borrow::Copy).then_some(returned),
        }
    });
    all.collect()
}

/// Whether the user derives methods of the same names, with the crate `enum-as-inner`.
fn derives_accessors(named: &Named) -> bool {
    let mut names = named.derives.iter().filter_map(|path| path.segments.last());
    names.any(|name| name.ident == "EnumAsInner")
}
