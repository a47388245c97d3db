//! How a parsed file is stored.

use std::ops::Range;

use schemacast_runtime::Num;

use crate::diagnostic::FileId;
use crate::support::tables::Id;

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
///
/// Flat lists take less memory than a box for each value, and keep neighbours together.
#[derive(Debug)]
pub(crate) struct Tree {
    pub(super) file: FileId,
    /// Whether the file has several documents. The root is then an array of them.
    pub(crate) has_several_documents: bool,
    pub(super) entries: Vec<Entry>,
    /// All strings and keys.
    pub(super) text: String,
    pub(super) items: Vec<JsonId>,
    /// Each object's members in document order, each key once.
    pub(super) members: Vec<Member>,
    /// Beside each object's members: their positions, sorted by key.
    pub(super) by_key: Vec<u32>,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) stored: Stored,
    pub(super) offset: u32,
    /// The array or object that holds this value, and the position there.
    pub(super) parent: Option<(JsonId, u32)>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Stored {
    Null,
    Bool(bool),
    Number(Num),
    String(Span),
    Array(Span),
    /// `marks` has the [`mark`] of each key. Most lookups are for a keyword that a schema lacks.
    Object {
        members: Span,
        marks: u64,
    },
}

/// A part of one of a [`Tree`]'s lists. The limits on a file keep those below 2³² long.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span(u32, u32);

impl Span {
    pub(super) fn new(start: usize, length: usize) -> Self {
        Self(start as u32, (start + length) as u32)
    }

    pub(super) fn range(self) -> Range<usize> {
        self.0 as usize..self.1 as usize
    }
}

/// One of 64 bits, picked by a key's length and its ends.
#[inline]
pub(super) fn mark(key: &str) -> u64 {
    let end = |byte: Option<&u8>| usize::from(*byte.unwrap_or(&0));
    1 << ((key.len() + 3 * end(key.as_bytes().first()) + 5 * end(key.as_bytes().last())) % 64)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub(super) key: Span,
    pub(super) key_offset: u32,
    pub(super) value: JsonId,
}

impl Tree {
    /// With room for what a file of this many bytes usually holds, since growing copies it all.
    pub(super) fn new(file: FileId, bytes: usize) -> Self {
        let values = bytes / 12;
        Self {
            file,
            has_several_documents: false,
            entries: Vec::with_capacity(values),
            text: String::with_capacity(bytes),
            items: Vec::new(),
            members: Vec::with_capacity(values),
            by_key: Vec::with_capacity(values),
        }
    }

    pub(super) fn text(&self, span: Span) -> &str {
        &self.text[span.range()]
    }
}
