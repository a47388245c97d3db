//! The structs and enums that stand for the values of a schema.

use super::reported::{self, Entries};
use super::{Context, arguments, attributes, defaults, enums, newtypes, structs};
use crate::api::{Conversion, DataType, DefaultImpl, Form};
use crate::shape::{Shape, TypeId};

/// What depends on a type's shape.
pub(super) struct Shaped {
    pub(super) form: Form,
    pub(super) default: DefaultImpl,
    pub(super) conversions: Vec<Conversion>,
}

/// `None` for a type that is an alias, or is written out where it is used.
pub(super) fn data_type(
    context: &mut Context<'_, '_>,
    id: TypeId,
    reported: Option<&mut Entries>,
) -> Option<DataType> {
    let def = &context.model[id];
    let Shaped { form, default, mut conversions } = match &def.shape {
        Shape::Inline(_) | Shape::Alias(_) => return None,
        Shape::Struct(object) => Shaped {
            form: Form::Struct(Box::new(structs::object(context, id, object))),
            default: defaults::of_struct(context, id, object),
            conversions: Vec::new(),
        },
        Shape::Tuple(tuple) => Shaped {
            form: Form::Tuple(Box::new(structs::tuple(context, id, tuple))),
            default: defaults::derived_if(def.traits.default),
            conversions: Vec::new(),
        },
        Shape::Strings { constants, other } => {
            enums::strings(context, id, constants, other.as_ref())
        }
        Shape::Union(union) => enums::union(context, id, union),
        Shape::Scalar { ty, tests } => newtypes::scalar(context, id, ty, tests),
        Shape::Checked { ty, residual } => newtypes::checked(context, id, ty, *residual),
        Shape::Wrapper(ty) => newtypes::wrapper(context, id, ty),
    };
    conversions.extend(arguments::conversions(context, id));
    conversions.shrink_to_fit();
    let reported_schema = reported.and_then(|entries| reported::of_type(context, entries, id));
    Some(DataType {
        attributes: attributes::of_data(def, &context.names[id], &default),
        form,
        default,
        conversions,
        reported_schema: reported_schema.map(Box::new),
    })
}
