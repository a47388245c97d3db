//! Objects, however they are stored.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::{Const, Json, Output, Parts, View};
use crate::TokenBuffer;

/// A map from names to values of one type.
pub trait Entries {
    /// How many there are.
    fn count(&self) -> usize;

    /// The value under `key`.
    fn entry(&self, key: &str) -> Option<View<'_>>;

    /// As [`Object::all`].
    fn all<'a>(&'a self, visit: &mut dyn FnMut(&'a str, Output<'a>) -> bool) -> bool;

    /// The names of all properties as they were read, if the map keeps them for its struct.
    fn struct_order(&self) -> &[Cow<'static, str>] {
        &[]
    }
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
    #[inline]
    pub fn count(self) -> usize {
        match self {
            Self::Map(entries) => entries.count(),
            Self::Constant(entries) => entries.len(),
            Self::Buffered(buffer, at) => buffer.count(at) / 2,
            Self::Struct(parts) => {
                let mut fields = 0;
                parts.with_presence(&mut |present| {
                    fields = present.iter().filter(|is_present| **is_present).count();
                });
                fields + maps(parts).map(Self::count).sum::<usize>()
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
            Self::Struct(parts) => parts
                .layout()
                .field_index(key)
                .and_then(|index| parts.part(index).present())
                .or_else(|| maps(parts).find_map(|map| map.get(key))),
        }
    }

    /// Visits the properties until `visit` returns false, and says whether it never did.
    pub fn all(self, visit: &mut dyn FnMut(&'a str, View<'a>) -> bool) -> bool {
        match self {
            Self::Map(entries) => entries.all(&mut |key, value| visit(key, value.view())),
            Self::Constant(entries) => entries.iter().all(|(key, value)| visit(key, value.view())),
            Self::Buffered(buffer, at) => {
                buffer.entries(at).all(|(key, at)| visit(key, buffer.view(at)))
            }
            Self::Struct(parts) => {
                let mut fields = parts.layout().fields.iter().enumerate();
                fields.all(|(index, key)| {
                    parts.part(index).present().is_none_or(|value| visit(key, value))
                }) && maps(parts).all(|map| map.all(visit))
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
                    && layout
                        .field_index(key)
                        .is_none_or(|field| matches!(parts.part(field), Output::Absent));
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
    let first_map = layout.fields.len();
    (first_map..first_map + layout.maps.len())
        .filter_map(|index| parts.part(index).view().as_object())
}
