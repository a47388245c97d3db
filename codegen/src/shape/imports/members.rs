//! Lines up the members of one of our types with those of the other side's.
//!
//! Their order can differ at one place, since a lock keeps inline types as one after only one of
//! them was reordered.

use std::collections::VecDeque;

use foldhash::HashMap;

use crate::shape::{Constant, Shape, Struct, Union, Variant, value_text};

/// Our shape with its members in their order, if both have the same members, whatever those hold.
pub(super) fn in_their_order(ours: &Shape, theirs: &Shape) -> Option<Shape> {
    let value = |constant: &Constant| value_text(&constant.value);
    let shape = match (ours, theirs) {
        (Shape::Struct(ours), Shape::Struct(theirs)) => Shape::Struct(object(ours, theirs)?),
        (Shape::Tuple(ours), Shape::Tuple(theirs)) => Shape::Tuple(object(ours, theirs)?),
        (Shape::Strings { constants, other }, Shape::Strings { constants: theirs, .. }) => {
            Shape::Strings { constants: lined_up(constants, theirs, value)?, other: other.clone() }
        }
        (Shape::Union(ours), Shape::Union(theirs)) => {
            let signature = |variant: &Variant| format!("{:?} {:?}", variant.kinds, variant.labels);
            Shape::Union(Union {
                constants: lined_up(&ours.constants, &theirs.constants, value)?,
                variants: lined_up(&ours.variants, &theirs.variants, signature)?,
                tag: ours.tag.clone(),
            })
        }
        (Shape::Scalar { ty, .. }, Shape::Scalar { ty: theirs, .. }) if ty == theirs => {
            ours.clone()
        }
        (Shape::Checked { .. }, Shape::Checked { .. }) | (Shape::Wrapper(_), Shape::Wrapper(_)) => {
            ours.clone()
        }
        _ => return None,
    };
    (shape.types().len() == theirs.types().len()).then_some(shape)
}

fn object(ours: &Struct, theirs: &Struct) -> Option<Struct> {
    Some(Struct {
        constants: lined_up(&ours.constants, &theirs.constants, |constant| constant.key.clone())?,
        fields: lined_up(&ours.fields, &theirs.fields, |field| field.key.clone())?,
        transient: theirs.transient.clone(),
        ..ours.clone()
    })
}

/// `None` unless both lists have the same keys. Members with one key keep their order.
fn lined_up<T: Clone>(ours: &[T], theirs: &[T], key: impl Fn(&T) -> String) -> Option<Vec<T>> {
    let mut by_key: HashMap<String, VecDeque<&T>> = HashMap::default();
    for member in ours {
        by_key.entry(key(member)).or_default().push_back(member);
    }
    let lined_up = theirs.iter().map(|member| by_key.get_mut(&key(member))?.pop_front().cloned());
    lined_up.collect::<Option<_>>().filter(|_| ours.len() == theirs.len())
}
