//! Writes structs and maps.

use schemacast_runtime::{Entries, Object, Output, Parts, Step, View, misplaced_property};
use serde_core::ser::{self, SerializeMap, Serializer};

use super::Writer;
use crate::Error;

impl<'w, const USER_TYPES: bool> Writer<'w, USER_TYPES> {
    pub(super) fn map<S: Serializer>(
        self,
        entries: &'w dyn Entries,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        let mut format = format.serialize_map(Some(entries.count()))?;
        self.entries(entries, &mut format, None)?;
        format.end()
    }

    /// Writes an object that is part of a schema.
    pub(super) fn plain_entries<S: Serializer>(
        self,
        object: Object<'w>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        self.listed(&plain_properties(object), format)
    }

    pub(super) fn fields<S: Serializer>(
        self,
        parts: &'w dyn Parts,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        let layout = parts.layout();
        if layout.residual.is_some() {
            self.check_struct::<S::Error>(parts)?;
        }
        if layout.keeps_order {
            if let Some(key) = Object::Struct(parts).misplaced() {
                return Err(self.refuse_misplaced(key));
            }
            return self.listed(&in_order_read(parts), format);
        }
        let maps = layout.fields.len()..layout.fields.len() + layout.maps.len();
        let mut undeclared = 0;
        for index in maps.clone() {
            undeclared += map_of(parts.part(index)).map_or(0, Entries::count);
        }

        let mut unopened = Some(format);
        let mut opened = None;
        parts.with_presence(&mut |present| {
            if let Some(format) = unopened.take() {
                opened = Some(self.open_with_fields(parts, present, undeclared, format));
            }
        });
        let mut format =
            opened.unwrap_or_else(|| Err(ser::Error::custom(String::from("no fields"))))?;
        if undeclared > 0 {
            for index in maps {
                let map = parts.part(index);
                if let Some(entries) = map_of(map) {
                    self.within(map).entries(entries, &mut format, Some((parts, index)))?;
                }
            }
        }
        format.end()
    }

    #[inline]
    fn open_with_fields<S: Serializer>(
        self,
        parts: &'w dyn Parts,
        present: &[bool],
        undeclared: usize,
        format: S,
    ) -> Result<S::SerializeMap, S::Error> {
        let declared: usize = present.iter().map(|is_present| usize::from(*is_present)).sum();
        let mut format = format.serialize_map(Some(declared + undeclared))?;
        for (index, (key, is_present)) in parts.layout().fields.iter().zip(present).enumerate() {
            if *is_present {
                self.property(&mut format, key, parts.part(index))?;
            }
        }
        Ok(format)
    }

    /// Writes a map's entries. If it is a struct's part, `owner` is the struct and the map's index.
    fn entries<M: SerializeMap>(
        self,
        entries: &'w dyn Entries,
        format: &mut M,
        owner: Option<(&dyn Parts, usize)>,
    ) -> Result<(), M::Error> {
        let mut failure = None;
        entries.all(&mut |key, value| {
            let outcome = match owner {
                Some((parts, index)) if !belongs(parts, index, key) => {
                    Err(self.refuse_misplaced(key))
                }
                Some(_) | None => self.property(format, key, value),
            };
            let Err(error) = outcome else { return true };
            failure = Some(error);
            false
        });
        failure.map_or(Ok(()), Err)
    }

    fn listed<S: Serializer>(
        self,
        properties: &[Property<'w>],
        format: S,
    ) -> Result<S::Ok, S::Error> {
        let mut format = format.serialize_map(Some(properties.len()))?;
        for property in properties {
            self.within(property.map).property(&mut format, property.key, property.value)?;
        }
        format.end()
    }

    #[inline]
    fn property<M: SerializeMap>(
        self,
        format: &mut M,
        key: &str,
        value: Output<'w>,
    ) -> Result<(), M::Error> {
        format.serialize_entry(key, &self.of(value)).inspect_err(|_| self.failed_at(Step::Key(key)))
    }

    #[cold]
    pub(super) fn refuse_misplaced<E: ser::Error>(self, key: &str) -> E {
        self.refuse(Error::of(misplaced_property(key)))
    }
}

struct Property<'a> {
    key: &'a str,
    value: Output<'a>,
    /// The struct's map that holds it, or `Absent`.
    map: Output<'a>,
}

fn plain_properties(object: Object<'_>) -> Vec<Property<'_>> {
    let mut properties = Vec::new();
    object.all(&mut |key, value| {
        properties.push(Property { key, value: Output::Plain(value), map: Output::Absent });
        true
    });
    properties
}

/// A struct's properties: first those that were read, in that order, and then the new ones. Where a
/// map's entry was read comes its next one, so a map that has been reordered is written as it is now.
fn in_order_read(parts: &dyn Parts) -> Vec<Property<'_>> {
    let layout = parts.layout();
    let first_map = layout.fields.len();
    let maps = first_map..first_map + layout.maps.len();
    let mut unwritten =
        Vec::from_iter((0..maps.end).map(|index| properties_of(parts, index).into_iter()));

    let mut properties = Vec::new();
    for name in map_of(parts.part(first_map)).map_or(&[][..], Entries::struct_order) {
        let field = layout.field_index(name).filter(|index| unwritten[*index].len() > 0);
        let holds_name =
            |index: &usize| map_of(parts.part(*index)).is_some_and(|map| map.entry(name).is_some());
        if let Some(index) = field.or_else(|| maps.clone().find(holds_name)) {
            properties.extend(unwritten[index].next());
        }
    }
    properties.extend(unwritten.into_iter().flatten());
    properties
}

/// The properties that a struct's field or map stands for.
fn properties_of(parts: &dyn Parts, index: usize) -> Vec<Property<'_>> {
    let part = parts.part(index);
    let mut properties = Vec::new();
    if let Some(key) = parts.layout().fields.get(index) {
        if !matches!(part, Output::Absent) {
            properties.push(Property { key, value: part, map: Output::Absent });
        }
    } else if let Some(entries) = map_of(part) {
        entries.all(&mut |key, value| {
            properties.push(Property { key, value, map: part });
            true
        });
    }
    properties
}

#[inline]
fn map_of(part: Output<'_>) -> Option<&dyn Entries> {
    if let View::Object(Object::Map(entries)) = part.view() { Some(entries) } else { None }
}

/// Whether `key` may be in the map at `index`. The map is public, so it can hold any.
#[inline]
pub(super) fn belongs(parts: &dyn Parts, index: usize, key: &str) -> bool {
    let layout = parts.layout();
    let is_in_field = |field| !matches!(parts.part(field), Output::Absent);
    layout.belongs(key, index - layout.fields.len())
        && (layout.loose.is_empty() || !layout.field_index(key).is_some_and(is_in_field))
}
