//! Takes away the fields of required properties that have one possible value.

use schemacast_runtime::Kinds;
use serde_json::Value;

use crate::graph::Keyword;
use crate::shape::{ConstantProperty, Field, Model, Presence, Schemas, Shape, Ty, TypeId};

pub(super) fn run(model: &mut Model, schemas: &mut Schemas<'_>) {
    if schemas.edition.folds_constant_properties() {
        model.change_and_prune(|model| model.ids().for_each(|id| fold(model, schemas, id)));
    }
}

fn fold(model: &mut Model, schemas: &mut Schemas<'_>, id: TypeId) {
    let Shape::Struct(object) = &model[id].shape else { return };
    let fields = object.fields.iter().enumerate();
    // A transient property must have a field to be left out by.
    let constants: Vec<_> = fields
        .map(|(at, field)| {
            constant(model, schemas, field).filter(|_| !object.transient.contains(&at))
        })
        .collect();
    let Shape::Struct(object) = &mut model[id].shape else { return };
    for position in &mut object.transient {
        *position -= constants.iter().take(*position).flatten().count();
    }
    let mut is_constant = constants.iter().map(Option::is_some);
    object.fields.retain(|_| is_constant.next() == Some(false));
    object.constants = constants.into_iter().flatten().collect();
}

fn constant(model: &Model, schemas: &mut Schemas<'_>, field: &Field) -> Option<ConstantProperty> {
    let (value, schema) = match field.ty {
        _ if field.presence != Presence::Required => return None,
        Ty::Null => {
            (Value::Null, schemas.derive(*field.about.first()?, vec![Keyword::Type(Kinds::NULL)]))
        }
        Ty::Generated(id) => (model.only_value(&field.ty)?.value.clone(), model[id].schema),
        _ => return None,
    };
    // A `const` item cannot hold a `Value`.
    (!value.is_array() && !value.is_object()).then(|| ConstantProperty {
        key: field.key.clone(),
        value,
        schema: schemas.canonical(schema),
        description: schemas.notes(&field.about).description,
    })
}
