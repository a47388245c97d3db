//! A document while it is being changed. Each value remembers the file and place that it came from.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::builder::{Builder, Key, Parsed, Scalar};
use super::{Data, Json, Sources, Tree};
use crate::diagnostic::{FileId, Origin, Problems};

/// A value of a [`Tree`], with the changes that were made inside it.
#[derive(Clone)]
pub(crate) struct Edited<'t> {
    source: Json<'t>,
    /// Where diagnostics point, if not at `source`.
    credited: Option<Json<'t>>,
    /// `None` for as long as they are those of `source`.
    parts: Option<Parts<'t>>,
}

#[derive(Clone)]
enum Parts<'t> {
    Items(Vec<Edited<'t>>),
    Members(Members<'t>),
}

/// An object's members. They keep the order in which they were inserted.
#[derive(Clone, Default)]
pub(crate) struct Members<'t> {
    by_key: BTreeMap<&'t str, (usize, Edited<'t>)>,
    inserted: usize,
}

impl<'t> Members<'t> {
    pub(crate) fn get_mut(&mut self, key: &str) -> Option<&mut Edited<'t>> {
        self.by_key.get_mut(key).map(|(_, value)| value)
    }

    pub(crate) fn insert(&mut self, key: &'t str, value: Edited<'t>) {
        self.by_key.insert(key, (self.inserted, value));
        self.inserted += 1;
    }

    pub(crate) fn remove(&mut self, key: &str) {
        self.by_key.remove(key);
    }
}

impl<'t> Edited<'t> {
    pub(crate) fn new(source: Json<'t>) -> Self {
        Self { source, credited: None, parts: None }
    }

    /// The value that this one started as. It is of the same type, but its parts may be out of date.
    pub(crate) fn source(&self) -> Json<'t> {
        self.source
    }

    /// The value that diagnostics about this one point at.
    pub(crate) fn place(&self) -> Json<'t> {
        self.credited.unwrap_or(self.source)
    }

    /// Makes diagnostics about this value, and about all that is in it, point at `place`.
    pub(crate) fn credit(&mut self, place: Json<'t>) {
        self.credited = Some(place);
        match &mut self.parts {
            Some(Parts::Items(items)) => items.iter_mut().for_each(|item| item.credit(place)),
            Some(Parts::Members(members)) => {
                members.by_key.values_mut().for_each(|(_, value)| value.credit(place));
            }
            None => {}
        }
    }

    fn unchanged_part(&self, source: Json<'t>) -> Self {
        Self { source, credited: self.credited, parts: None }
    }

    /// An array's items; none for other values.
    pub(crate) fn items(&self) -> Vec<Cow<'_, Self>> {
        match &self.parts {
            Some(Parts::Items(items)) => items.iter().map(Cow::Borrowed).collect(),
            Some(Parts::Members(_)) | None => {
                self.source.items().map(|item| Cow::Owned(self.unchanged_part(item))).collect()
            }
        }
    }

    /// An object's members in order; none for other values.
    pub(crate) fn members(&self) -> Vec<(&'t str, Cow<'_, Self>)> {
        let Some(Parts::Members(members)) = &self.parts else {
            let unchanged = |(key, value)| (key, Cow::Owned(self.unchanged_part(value)));
            return self.source.members().map(unchanged).collect();
        };
        let mut ranked = Vec::from_iter(&members.by_key);
        ranked.sort_by_key(|(_, (rank, _))| *rank);
        ranked.into_iter().map(|(key, (_, value))| (*key, Cow::Borrowed(value))).collect()
    }

    /// The items, if this is an array.
    pub(crate) fn items_mut(&mut self) -> Option<&mut Vec<Self>> {
        if self.parts.is_none() && self.source.is_array() {
            let items = self.source.items().map(|item| self.unchanged_part(item));
            self.parts = Some(Parts::Items(items.collect()));
        }
        if let Some(Parts::Items(items)) = &mut self.parts { Some(items) } else { None }
    }

    /// The members, if this is an object.
    pub(crate) fn members_mut(&mut self) -> Option<&mut Members<'t>> {
        if self.parts.is_none() && self.source.is_object() {
            let mut members = Members::default();
            for (key, value) in self.source.members() {
                members.insert(key, self.unchanged_part(value));
            }
            self.parts = Some(Parts::Members(members));
        }
        if let Some(Parts::Members(members)) = &mut self.parts { Some(members) } else { None }
    }
}

impl Sources {
    /// The tree of `root`, which is what has become of `original`.
    pub(crate) fn rebuild(
        &mut self,
        original: &Tree,
        root: &Edited,
        problems: &mut Problems,
    ) -> Option<Tree> {
        let file = original.file;
        let end = self.files[file.0 as usize].text().len();
        let has_several_documents = original.has_several_documents;
        let tree = Tree { has_several_documents, ..Tree::new(file, end) };
        let elsewhere = self.written_elsewhere.entry(file).or_default();
        let mut writer = Writer { builder: Builder::new(tree, problems), file, end, elsewhere };
        let rebuilt = writer.value(root).and_then(|()| writer.builder.finish());
        rebuilt.map_err(|problem| problems.error(problem)).ok()
    }

    /// The place of a byte in a string, or that of the string if it is not written as it reads.
    pub(crate) fn origin_within(&self, string: Json, byte: usize) -> Origin {
        let origin = string.origin();
        let written = self.files[origin.file.0 as usize].text().get(origin.offset..).unwrap_or("");
        let quote = usize::from(written.starts_with(['"', '\'']));
        let before = string.as_str().and_then(|text| text.get(..byte));
        match before.filter(|before| written[quote..].starts_with(before)) {
            Some(_) => Origin { offset: origin.offset + quote + byte, ..origin },
            None => origin,
        }
    }
}

struct Writer<'a> {
    builder: Builder<'a>,
    file: FileId,
    /// The length of the file's text.
    end: usize,
    /// The file's entry in [`Sources::written_elsewhere`].
    elsewhere: &'a mut Vec<(FileId, usize)>,
}

impl Writer<'_> {
    fn value(&mut self, value: &Edited) -> Parsed {
        let offset = self.offset(value.place().file(), value.place().offset());
        match value.source.data() {
            Data::Null => self.builder.scalar(offset, Scalar::Null),
            Data::Bool(flag) => self.builder.scalar(offset, Scalar::Bool(flag)),
            Data::Number(number) => self.builder.scalar(offset, Scalar::Number(number)),
            Data::String(text) => self.builder.scalar(offset, Scalar::String(text)),
            Data::Array => {
                self.builder.open(offset, false)?;
                value.items().iter().try_for_each(|item| self.value(item))?;
                self.builder.close()
            }
            Data::Object => {
                self.builder.open(offset, true)?;
                for (text, member) in value.members() {
                    let offset = self.offset(member.place().file(), member.place().key_offset());
                    self.builder.key(Key { text, offset, merges: false })?;
                    self.value(&member)?;
                }
                self.builder.close()
            }
        }
    }

    /// The offset in the new tree that stands for `offset` in `file`.
    fn offset(&mut self, file: FileId, offset: usize) -> usize {
        if file == self.file {
            return offset;
        }
        self.elsewhere.push((file, offset));
        self.end + self.elsewhere.len()
    }
}
