//! Objects, however they are stored.

use std::collections::BTreeMap;

use super::{Const, Json, Parts, View};
use crate::TokenBuffer;

/// A map from names to values of one type.
pub trait Entries {
    /// How many there are.
    fn count(&self) -> usize;

    /// The value under `key`.
    fn entry(&self, key: &str) -> Option<View<'_>>;

    /// As [`Object::all`].
    fn all<'a>(&'a self, visit: &mut dyn FnMut(&'a str, View<'a>) -> bool) -> bool;
}

/// The key of a map: a type with one value for each string that it allows.
pub trait Key: Ord + AsRef<str> + Sized {
    /// The value under the key with this text.
    fn find<'a, T>(map: &'a BTreeMap<Self, T>, text: &str) -> Option<&'a T>;
}

impl Key for String {
    fn find<'a, T>(map: &'a BTreeMap<Self, T>, text: &str) -> Option<&'a T> {
        map.get(text)
    }
}

/// A JSON object.
#[derive(Clone, Copy)]
pub enum Object<'a> {
    /// A map.
    Map(&'a dyn Entries),
    /// A generated struct.
    Struct(&'a dyn Parts),
    /// Part of a schema.
    Constant(&'a [(&'a str, Const<'a>)]),
    /// Buffered input, at this position.
    Buffered(&'a TokenBuffer, usize),
}

impl<'a> Object<'a> {
    /// How many properties there are.
    pub fn count(self) -> usize {
        match self {
            Self::Map(entries) => entries.count(),
            Self::Constant(entries) => entries.len(),
            Self::Buffered(buffer, at) => buffer.count(at) / 2,
            Self::Struct(parts) => {
                let present = (0..parts.layout().fields.len()).filter_map(|i| parts.part(i));
                present.count() + maps(parts).map(Self::count).sum::<usize>()
            }
        }
    }

    /// The value of the property `key`.
    pub fn get(self, key: &str) -> Option<View<'a>> {
        match self {
            Self::Map(entries) => entries.entry(key),
            Self::Constant(entries) => {
                entries.iter().find(|(name, _)| *name == key).map(|(_, value)| value.view())
            }
            Self::Buffered(buffer, at) => buffer
                .entries(at)
                .find(|(name, _)| *name == key)
                .map(|(_, value)| buffer.view(value)),
            Self::Struct(parts) => (parts.layout().field_index)(key)
                .and_then(|index| parts.part(index))
                .or_else(|| maps(parts).find_map(|map| map.get(key))),
        }
    }

    /// Visits the properties until `visit` returns false, and says whether it never did.
    pub fn all(self, visit: &mut dyn FnMut(&'a str, View<'a>) -> bool) -> bool {
        match self {
            Self::Map(entries) => entries.all(visit),
            Self::Constant(entries) => entries.iter().all(|(key, value)| visit(key, value.view())),
            Self::Buffered(buffer, at) => {
                buffer.entries(at).all(|(key, at)| visit(key, buffer.view(at)))
            }
            Self::Struct(parts) => {
                let mut fields = parts.layout().fields.iter().enumerate();
                fields.all(|(index, key)| parts.part(index).is_none_or(|value| visit(key, value)))
                    && maps(parts).all(|map| map.all(visit))
            }
        }
    }

    /// A key in one of a struct's maps that belongs to a field or to another map.
    pub fn misplaced(self) -> Option<&'a str> {
        let Self::Struct(parts) = self else { return None };
        let layout = parts.layout();
        let mut found = None;
        for (index, map) in maps(parts).enumerate() {
            map.all(&mut |key, _| {
                let fits = layout.belongs(key, index)
                    && (layout.field_index)(key).is_none_or(|field| parts.part(field).is_none());
                if !fits {
                    found = Some(key);
                }
                fits
            });
        }
        found
    }
}

fn maps(parts: &dyn Parts) -> impl Iterator<Item = Object<'_>> {
    let layout = parts.layout();
    (0..layout.maps.len()).filter_map(|index| match parts.part(layout.fields.len() + index) {
        Some(View::Object(map)) => Some(map),
        _ => None,
    })
}
