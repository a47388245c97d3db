//! How a generated struct or tuple holds its JSON.

use std::sync::OnceLock;

use super::FieldIndex;
use crate::{Pattern, Residual, Schema};

/// The parts of a generated struct or tuple.
pub struct Layout {
    /// The property name of each field. A tuple has one entry for each position.
    pub fields: &'static [&'static str],
    /// Whether each field of a struct must be there.
    pub required: &'static [bool],
    /// The fields whose property goes to a map unless its value meets the schema.
    pub loose: &'static [(usize, Schema<'static>)],
    /// For each map of other properties, the patterns of its keys. None means any key. A key
    /// belongs to the first map that takes it.
    pub maps: &'static [&'static [&'static Pattern<'static>]],
    /// The parts that are left out when the value is written for storage.
    pub transient: &'static [usize],
    /// Whether the first map remembers the order of all properties.
    pub keeps_order: bool,
    /// The type's schema.
    pub schema: Schema<'static>,
    /// The rules that the types of the parts do not guarantee.
    pub residual: Option<&'static Residual>,
    /// The type's size in bytes.
    pub size: usize,
    /// Empty until a name is looked up.
    pub index: OnceLock<FieldIndex>,
}

impl Layout {
    /// The table of the names in `fields`.
    #[inline]
    pub fn index(&self) -> &FieldIndex {
        self.index.get_or_init(|| FieldIndex::new(self.fields, self.required))
    }

    /// The field for a property.
    #[inline]
    pub fn field_index(&self, key: &str) -> Option<usize> {
        self.index().find(key)
    }

    /// The schema that a value must meet to be held by `field`, if that is [`loose`](Self::loose).
    #[inline]
    pub fn condition(&self, field: usize) -> Option<Schema<'static>> {
        self.loose.iter().find(|(index, _)| *index == field).map(|(_, schema)| *schema)
    }

    /// The map that an undeclared property belongs to. There is none if a pattern cannot tell.
    #[inline]
    pub fn map_index(&self, key: &str) -> Option<usize> {
        for (index, patterns) in self.maps.iter().enumerate() {
            if patterns.is_empty() {
                return Some(index);
            }
            for pattern in *patterns {
                if pattern.verdict(key)? {
                    return Some(index);
                }
            }
        }
        None
    }

    /// Whether the map at `index` is the one for `key`, should no field hold it.
    #[inline]
    pub fn belongs(&self, key: &str, index: usize) -> bool {
        self.field_index(key).is_none_or(|field| self.condition(field).is_some())
            && self.map_index(key) == Some(index)
    }
}
