//! A parsed file: JSON values that know their offset and their parent.

use std::fmt::Write;

use schemacast_runtime::Num;
use serde_json::Value;

use crate::diagnostic::{FileId, Origin};
use crate::tables::Id;

/// A value's place in its [`Tree`]. Values are numbered in document order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct JsonId(pub(super) u32);

impl JsonId {
    pub(crate) const ROOT: Self = Self(0);
}

impl Id for JsonId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// The values of one file. It has at least a root.
#[derive(Debug)]
pub(crate) struct Tree {
    pub(super) file: FileId,
    pub(super) entries: Vec<Entry>,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) data: Data,
    pub(super) offset: u32,
    /// The array or object that holds this value, and the position there.
    pub(super) parent: Option<(JsonId, u32)>,
}

#[derive(Clone, Debug)]
pub(crate) enum Data {
    Null,
    Bool(bool),
    /// Perhaps an infinity or NaN, which YAML can write.
    Number(Num),
    String(Box<str>),
    Array(Box<[JsonId]>),
    Object(Object),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Object {
    /// In document order, each key once.
    pub(super) members: Box<[Member]>,
    /// Positions in `members`, sorted by key.
    pub(super) by_key: Box<[u32]>,
    /// The [`mark`] of each key. Most lookups are for a keyword that a schema does not have.
    pub(super) marks: u64,
}

/// One of 64 bits, picked by a key's length and its ends.
#[inline]
pub(super) fn mark(key: &str) -> u64 {
    let end = |byte: Option<&u8>| usize::from(*byte.unwrap_or(&0));
    1 << ((key.len() + 3 * end(key.as_bytes().first()) + 5 * end(key.as_bytes().last())) % 64)
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(super) key: Box<str>,
    pub(super) key_offset: u32,
    pub(super) value: JsonId,
}

impl Tree {
    pub(crate) fn root(&self) -> Json<'_> {
        self.at(JsonId::ROOT)
    }

    pub(crate) fn at(&self, id: JsonId) -> Json<'_> {
        Json { tree: self, id }
    }
}

/// A value in a [`Tree`].
#[derive(Clone, Copy)]
pub(crate) struct Json<'a> {
    tree: &'a Tree,
    id: JsonId,
}

impl<'a> Json<'a> {
    pub(crate) fn id(self) -> JsonId {
        self.id
    }

    pub(crate) fn file(self) -> FileId {
        self.tree.file
    }

    fn entry(self) -> &'a Entry {
        &self.tree.entries[self.id.0 as usize]
    }

    pub(crate) fn data(self) -> &'a Data {
        &self.entry().data
    }

    pub(crate) fn as_bool(self) -> Option<bool> {
        if let Data::Bool(it) = self.data() { Some(*it) } else { None }
    }

    pub(crate) fn as_number(self) -> Option<Num> {
        if let Data::Number(it) = self.data() { Some(*it) } else { None }
    }

    pub(crate) fn as_str(self) -> Option<&'a str> {
        if let Data::String(it) = self.data() { Some(it) } else { None }
    }

    pub(crate) fn is_array(self) -> bool {
        matches!(self.data(), Data::Array(_))
    }

    pub(crate) fn is_object(self) -> bool {
        matches!(self.data(), Data::Object(_))
    }

    /// An array's items; none for other values.
    pub(crate) fn items(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let items = if let Data::Array(items) = self.data() { &items[..] } else { &[] };
        items.iter().map(move |id| self.tree.at(*id))
    }

    /// An object's members in document order; none for other values.
    pub(crate) fn members(
        self,
    ) -> impl DoubleEndedIterator<Item = (&'a str, Self)> + ExactSizeIterator {
        let members = if let Data::Object(it) = self.data() { &it.members[..] } else { &[] };
        members.iter().map(move |member| (&*member.key, self.tree.at(member.value)))
    }

    /// False for most keys that are no member's.
    #[inline]
    pub(crate) fn may_have(self, key: &str) -> bool {
        matches!(self.data(), Data::Object(object) if object.marks & mark(key) != 0)
    }

    /// An object's member.
    #[inline]
    pub(crate) fn get(self, key: &str) -> Option<Self> {
        if self.may_have(key) { self.search(key) } else { None }
    }

    fn search(self, key: &str) -> Option<Self> {
        let Data::Object(Object { members, by_key, .. }) = self.data() else { return None };
        let member = if members.len() <= 16 {
            members.iter().find(|member| *member.key == *key)?
        } else {
            let found = by_key.binary_search_by(|at| (*members[*at as usize].key).cmp(key));
            &members[by_key[found.ok()?] as usize]
        };
        Some(self.tree.at(member.value))
    }

    /// The member or item that one unescaped segment of a JSON Pointer names.
    pub(crate) fn step(self, segment: &str) -> Option<Self> {
        let Data::Array(items) = self.data() else { return self.get(segment) };
        let index = segment.parse::<usize>().ok().filter(|it| it.to_string() == segment)?;
        Some(self.tree.at(*items.get(index)?))
    }

    pub(crate) fn parent(self) -> Option<Self> {
        self.entry().parent.map(|(id, _)| self.tree.at(id))
    }

    /// This value, its parent, and so on up to the root.
    pub(crate) fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |it| it.parent())
    }

    /// The position among the parent's items or members.
    pub(crate) fn position(self) -> usize {
        self.entry().parent.map_or(0, |(_, position)| position as usize)
    }

    fn member(self) -> Option<&'a Member> {
        let Data::Object(object) = self.parent()?.data() else { return None };
        object.members.get(self.position())
    }

    /// The key that this value is under, if it is in an object.
    pub(crate) fn key(self) -> Option<&'a str> {
        self.member().map(|member| &*member.key)
    }

    pub(crate) fn origin(self) -> Origin {
        let mut pointer = String::with_capacity(128);
        self.write_pointer(&mut pointer);
        Origin {
            file: self.tree.file,
            offset: self.entry().offset as usize,
            pointer: pointer.into(),
        }
    }

    /// As [`Self::origin`], but at the key if there is one.
    pub(crate) fn key_origin(self) -> Origin {
        let offset = self.member().map_or(self.entry().offset, |member| member.key_offset);
        Origin { offset: offset as usize, ..self.origin() }
    }

    fn write_pointer(self, pointer: &mut String) {
        if let Some(parent) = self.parent() {
            parent.write_pointer(pointer);
            push_segment(pointer, self.key(), self.position());
        }
    }

    /// The JSON type in words, such as "an array".
    pub(crate) fn kind(self) -> &'static str {
        match self.data() {
            Data::Null => "null",
            Data::Bool(_) => "a boolean",
            Data::Number(_) => "a number",
            Data::String(_) => "a string",
            Data::Array(_) => "an array",
            Data::Object(_) => "an object",
        }
    }

    /// Text that is the same for values that JSON Schema holds equal, such as `1` and `1.0`.
    pub(crate) fn fingerprint(self) -> String {
        match self.data() {
            Data::Number(Num::Float(it)) if it.fract() == 0.0 => format!("{:.0}", it + 0.0),
            Data::Number(it) => it.to_string(),
            Data::Array(_) => {
                self.items().fold("[".to_owned(), |all, it| all + &it.fingerprint() + ",") + "]"
            }
            Data::Object(_) => {
                let members =
                    self.members().map(|(key, it)| format!("{key:?}:{}", it.fingerprint()));
                let mut members: Vec<String> = members.collect();
                members.sort_unstable();
                format!("{{{}}}", members.join(","))
            }
            other => format!("{other:?}"),
        }
    }

    /// Roughly how many bytes a copy of the value takes.
    pub(crate) fn weight(self) -> usize {
        let members = self.members().map(|(key, it)| key.len() + it.weight());
        let inner: usize = self.items().map(Self::weight).chain(members).sum();
        size_of::<Value>() + self.as_str().map_or(0, str::len) + inner
    }

    /// The value, unless it holds an infinity or NaN. Keys are sorted, so the result is the same
    /// with and without serde_json's `preserve_order`.
    pub(crate) fn to_value(self) -> Option<Value> {
        Some(match self.data() {
            Data::Null => Value::Null,
            Data::Bool(it) => Value::Bool(*it),
            Data::Number(Num::Int(it)) => Value::from(*it),
            Data::Number(Num::UInt(it)) => Value::from(*it),
            Data::Number(Num::Float(it)) => Value::Number(serde_json::Number::from_f64(*it)?),
            Data::String(it) => Value::from(&**it),
            Data::Array(_) => {
                Value::Array(self.items().map(Self::to_value).collect::<Option<_>>()?)
            }
            Data::Object(Object { members, by_key, .. }) => {
                let mut map = serde_json::Map::new();
                for member in by_key.iter().map(|at| &members[*at as usize]) {
                    map.insert(member.key.to_string(), self.tree.at(member.value).to_value()?);
                }
                Value::Object(map)
            }
        })
    }
}

/// Adds a key to a JSON Pointer, or without a key the position.
pub(super) fn push_segment(pointer: &mut String, key: Option<&str>, position: usize) {
    pointer.push('/');
    match key {
        Some(key) if key.bytes().any(|byte| matches!(byte, b'~' | b'/')) => {
            pointer.push_str(&key.replace('~', "~0").replace('/', "~1"));
        }
        Some(key) => pointer.push_str(key),
        None => _ = write!(pointer, "{position}"),
    }
}
