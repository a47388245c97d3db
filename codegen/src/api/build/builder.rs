//! Builders.

use super::constructor::{initial_tag, preset};
use super::types::{Storage, rust_type};
use super::{Context, arguments};
use crate::api::{Builder, BuilderField, Inserter, ItemPath, Setter, Slot, SlotKind, Type};
use crate::lock::Key;
use crate::name::{Methods, suffixed};
use crate::shape::{Field, Presence, Struct, Ty, TypeId};

/// The builder of a struct, if it has one.
pub(super) fn builder(context: &Context<'_, '_>, id: TypeId, object: &Struct) -> Option<Builder> {
    let named = &context.names[id];
    let name = named.builder.clone()?;
    let own_module = context.model[id].module;
    let module = context.names.modules[own_module].builders.unwrap_or(own_module);
    let (field_names, map_names) = named.members.split_at(object.fields.len());
    let mut methods =
        context.methods(id, named.members.iter().map(String::as_str).chain(["build"]));

    let fields =
        object.fields.iter().zip(field_names).enumerate().map(|(position, (field, name))| {
            match preset(context, object, field) {
                Some(only) if field.presence == Presence::Required => BuilderField::Fixed(only),
                only => {
                    let mut slot = empty_slot(context, field, position, name, &mut methods);
                    slot.initial =
                        only.or_else(|| initial_tag(context, object, field)).map(Box::new);
                    BuilderField::Slot(slot)
                }
            }
        });
    let fields = fields.collect();
    let inserters = object.rest.iter().zip(map_names).zip(field_names.len()..);
    let inserters = inserters.map(|((map, name), position)| Inserter {
        name: setter_name(position, name, &mut methods),
        argument: arguments::required(context, &map.ty),
    });
    Some(Builder {
        path: ItemPath { module, name },
        built: Type::Generated(id),
        fields,
        inserters: inserters.collect(),
    })
}

/// `methods` has the names that the builder's methods have taken.
fn empty_slot(
    context: &Context<'_, '_>,
    field: &Field,
    position: usize,
    name: &str,
    methods: &mut Methods<'_>,
) -> Slot {
    let is_nullable = matches!(field.ty, Ty::Nullable(_));
    let is_required = field.presence == Presence::Required;
    let (storage, stored) = Storage::of(field);
    let kind = match storage {
        Storage::Maybe => SlotKind::Maybe,
        Storage::Plain if is_nullable && context.edition.has_flexible_arguments() => {
            SlotKind::RequiredNullable
        }
        Storage::Plain | Storage::Option if is_nullable => SlotKind::Nullable,
        Storage::Plain | Storage::Option => SlotKind::Option,
    };
    let slot_storage = if storage == Storage::Maybe { Storage::Maybe } else { Storage::Option };
    let value = field.ty.non_null();
    let setter = Setter {
        name: setter_name(position, name, methods),
        argument: if is_required && !is_nullable {
            arguments::required(context, value)
        } else {
            arguments::optional(context, value)
        },
        is_boxed: matches!(value, Ty::Boxed(_)),
    };
    Slot {
        ty: slot_storage.around(rust_type(stored)),
        kind,
        initial: None,
        setter,
        null_setter: is_nullable
            .then(|| methods.of_member(position, name, Key::NullSetter, [suffixed(name, "null")])),
    }
}

/// A setter has the name of its field, unless that is `build`.
fn setter_name(position: usize, field: &str, methods: &mut Methods<'_>) -> String {
    if field == "build" {
        methods.of_member(position, field, Key::Setter, ["with_build".to_owned()])
    } else {
        field.to_owned()
    }
}
