//! Keeps every digit of a number that shares an enum with other types.
//!
//! Such a number is often an id, and an `f64` rounds integers past 2^53.

use schemacast_runtime::Kinds;

use crate::shape::scalar_test::are_within_floats;
use crate::shape::{Model, Schemas, Shape, Ty};

pub(super) fn run(model: &mut Model, schemas: &Schemas<'_>) {
    if !schemas.edition.keeps_integers() {
        return;
    }
    let mut held = Vec::new();
    for def in &mut model.defs {
        if let Shape::Union(union) = &mut def.shape
            && !(Kinds::NUMBER | Kinds::NULL).contains(def.kinds)
        {
            for variant in &mut union.variants {
                held.extend(variant.ty.generated().map(|id| (id, def.is_added)));
                if variant.ty == Ty::Float {
                    variant.ty = Ty::Number;
                }
            }
        }
    }
    for (id, is_for_addition) in held {
        let def = &mut model[id];
        // A definition's type does not depend on where it is used.
        if def.owner.is_none()
            && def.is_added == is_for_addition
            && matches!(&def.shape, Shape::Scalar { ty: Ty::Float, tests } if !are_within_floats(tests))
        {
            def.shape = Shape::Checked { ty: Ty::Number, residual: def.schema };
        }
    }
}
