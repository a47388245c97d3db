//! The rules of a schema that its Rust type does not guarantee.

use super::Memo;
use crate::{Kinds, Schema, View};

/// A schema that each value of a type is checked against when it is read or written.
pub struct Residual {
    /// The rules.
    pub schema: Schema<'static>,
    /// The schema's [`sizes`](Schema::sizes) for an array.
    items: Option<(u64, u64)>,
    /// The schema's [`sizes`](Schema::sizes) for an object.
    properties: Option<(u64, u64)>,
}

impl Residual {
    /// Works out how values are checked against `schema`.
    pub const fn new(schema: Schema<'static>) -> Self {
        Self { schema, items: schema.sizes(Kinds::ARRAY), properties: schema.sizes(Kinds::OBJECT) }
    }

    /// Whether the rules only bound the size of a collection, and so never look inside one.
    #[inline]
    pub fn only_bounds_size(&self) -> bool {
        self.items.is_some() || self.properties.is_some()
    }

    /// Whether `value` is valid.
    #[inline]
    pub fn accepts(&self, value: View<'_>, memo: &mut Memo) -> bool {
        match (value, self.items, self.properties) {
            (View::Array(array), Some((least, most)), _) => {
                (least..=most).contains(&(array.count() as u64))
            }
            (View::Object(object), _, Some((least, most))) => {
                (least..=most).contains(&(object.count() as u64))
            }
            _ => self.schema.accepts_with(value, memo),
        }
    }
}
