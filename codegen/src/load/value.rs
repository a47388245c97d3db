//! Reading a parsed file: JSON values that know their offset and their parent.

use std::fmt::Write;
use std::ops::Range;

use schemacast_runtime::Num;
use schemacast_runtime::pointer::escape;
use serde_json::Value;

use super::tree::{Entry, JsonId, Member, Stored, Tree, mark};
use crate::diagnostic::{FileId, Origin};

/// What a value is. [`Json`] gives the parts of an array or object.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Data<'a> {
    Null,
    Bool(bool),
    /// Perhaps an infinity or NaN, which YAML can write.
    Number(Num),
    String(&'a str),
    Array,
    Object,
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

    pub(crate) fn data(self) -> Data<'a> {
        match self.entry().stored {
            Stored::Null => Data::Null,
            Stored::Bool(it) => Data::Bool(it),
            Stored::Number(it) => Data::Number(it),
            Stored::String(it) => Data::String(self.tree.text(it)),
            Stored::Array(_) => Data::Array,
            Stored::Object { .. } => Data::Object,
        }
    }

    /// Where an array's items are among the tree's; nowhere for other values.
    fn item_range(self) -> Range<usize> {
        if let Stored::Array(items) = self.entry().stored { items.range() } else { 0..0 }
    }

    /// Where an object's members are among the tree's; nowhere for other values.
    pub(super) fn member_range(self) -> Range<usize> {
        if let Stored::Object { members, .. } = self.entry().stored {
            members.range()
        } else {
            0..0
        }
    }

    pub(crate) fn as_bool(self) -> Option<bool> {
        if let Data::Bool(it) = self.data() { Some(it) } else { None }
    }

    pub(crate) fn as_number(self) -> Option<Num> {
        if let Data::Number(it) = self.data() { Some(it) } else { None }
    }

    pub(crate) fn as_str(self) -> Option<&'a str> {
        if let Data::String(it) = self.data() { Some(it) } else { None }
    }

    /// A string, or a number such as a port or a version that YAML has read as one.
    pub(crate) fn to_text(self) -> Option<String> {
        self.as_str().map(str::to_owned).or_else(|| Some(self.as_number()?.to_string()))
    }

    pub(crate) fn is_array(self) -> bool {
        matches!(self.data(), Data::Array)
    }

    pub(crate) fn is_object(self) -> bool {
        matches!(self.data(), Data::Object)
    }

    /// An array's items; none for other values.
    pub(crate) fn items(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        self.tree.items[self.item_range()].iter().map(move |id| self.tree.at(*id))
    }

    /// An object's members in document order; none for other values.
    pub(crate) fn members(
        self,
    ) -> impl DoubleEndedIterator<Item = (&'a str, Self)> + ExactSizeIterator {
        let members = self.tree.members[self.member_range()].iter();
        members.map(move |member| (self.tree.text(member.key), self.tree.at(member.value)))
    }

    /// False for most keys that are no member's.
    #[inline]
    pub(crate) fn may_have(self, key: &str) -> bool {
        matches!(self.entry().stored, Stored::Object { marks, .. } if marks & mark(key) != 0)
    }

    /// An object's member.
    #[inline]
    pub(crate) fn get(self, key: &str) -> Option<Self> {
        if self.may_have(key) { self.search(key) } else { None }
    }

    fn search(self, key: &str) -> Option<Self> {
        let members = &self.tree.members[self.member_range()];
        let key_of = |member: &Member| &self.tree.text.as_bytes()[member.key.range()];
        let member = if members.len() <= 16 {
            members.iter().find(|member| key_of(member) == key.as_bytes())?
        } else {
            let by_key = &self.tree.by_key[self.member_range()];
            let found =
                by_key.binary_search_by_key(&key.as_bytes(), |at| key_of(&members[*at as usize]));
            &members[by_key[found.ok()?] as usize]
        };
        Some(self.tree.at(member.value))
    }

    /// The member or item that one unescaped segment of a JSON Pointer names.
    pub(crate) fn step(self, segment: &str) -> Option<Self> {
        let Data::Array = self.data() else { return self.get(segment) };
        let index = segment.parse::<usize>().ok().filter(|it| it.to_string() == segment)?;
        Some(self.tree.at(*self.tree.items[self.item_range()].get(index)?))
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
        self.tree.members[self.parent()?.member_range()].get(self.position())
    }

    /// The key that this value is under, if it is in an object.
    pub(crate) fn key(self) -> Option<&'a str> {
        self.member().map(|member| self.tree.text(member.key))
    }

    pub(crate) fn origin(self) -> Origin {
        let mut pointer = String::with_capacity(128);
        self.write_pointer(&mut pointer);
        Origin { file: self.tree.file, offset: self.offset(), pointer: pointer.into() }
    }

    /// As [`Self::origin`], but at the key if there is one.
    pub(crate) fn key_origin(self) -> Origin {
        Origin { offset: self.key_offset(), ..self.origin() }
    }

    pub(super) fn offset(self) -> usize {
        self.entry().offset as usize
    }

    pub(super) fn key_offset(self) -> usize {
        self.member().map_or(self.offset(), |member| member.key_offset as usize)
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
            Data::Array => "an array",
            Data::Object => "an object",
        }
    }

    /// Text that is the same for values that JSON Schema holds equal, such as `1` and `1.0`.
    pub(crate) fn fingerprint(self) -> String {
        match self.data() {
            Data::Number(Num::Float(it)) if it.fract() == 0.0 => format!("{:.0}", it + 0.0),
            Data::Number(it) => it.to_string(),
            Data::Array => {
                self.items().fold("[".to_owned(), |all, it| all + &it.fingerprint() + ",") + "]"
            }
            Data::Object => {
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
            Data::Bool(it) => Value::Bool(it),
            Data::Number(Num::Int(it)) => Value::from(it),
            Data::Number(Num::UInt(it)) => Value::from(it),
            Data::Number(Num::Float(it)) => Value::Number(serde_json::Number::from_f64(it)?),
            Data::String(it) => Value::from(it),
            Data::Array => Value::Array(self.items().map(Self::to_value).collect::<Option<_>>()?),
            Data::Object => {
                let (tree, range) = (self.tree, self.member_range());
                let mut map = serde_json::Map::new();
                for at in &tree.by_key[range.clone()] {
                    let Member { key, value, .. } = tree.members[range.start + *at as usize];
                    map.insert(tree.text(key).to_owned(), tree.at(value).to_value()?);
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
        Some(key) => pointer.push_str(&escape(key)),
        None => _ = write!(pointer, "{position}"),
    }
}
