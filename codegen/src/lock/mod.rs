//! The lock of a project: each public name, by its place in the schemas.
//!
//! This is the stored form, and the matching of its places with those of today's schemas. The
//! stages ask that matching what to keep.

mod likeness;
mod matching;
mod read;
mod sketch;
mod walk;
mod words;
mod write;

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;

pub(crate) use self::matching::{Ancestor, Matching};
pub(crate) use self::read::read;
pub(crate) use self::sketch::{Anchor, Held, LIST_SEPARATOR, Marks, Node, Part, Sketch};
pub use self::words::{Key, Kind};

/// The version of the format that is written, and the newest that is read.
const VERSION: u32 = 1;
/// The table that ends the file. Without it, a file that was cut short could pass for a whole one.
const END: &str = "end";

/// The contents of `schemacast.lock`. It displays as that file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lock {
    /// By the name of the project's module.
    pub sections: BTreeMap<String, Section>,
}

/// The names of one of a project's modules.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Section {
    /// Sorted by name.
    entries: Vec<Entry>,
}

/// What a run knows of its project's lock.
#[derive(Debug)]
pub(crate) struct Locked {
    pub(crate) section: Rc<Section>,
    /// How the lock spells each file, by its id.
    pub(crate) files: Vec<String>,
}

/// A module, a type or a request, with its members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Its name is a path from the top module.
    pub line: Line,
    /// In a [`Section`], sorted by kind and place.
    pub members: Vec<Line>,
}

/// One name, and what it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The name in Rust.
    pub name: String,
    /// What sort of thing has the name.
    pub kind: Kind,
    /// Whether it is no longer generated. The line stays so that nothing else gets the name.
    pub is_removed: bool,
    /// Sorted by key.
    details: Vec<(Key, String)>,
}

impl Line {
    /// A line that says nothing more.
    pub fn new(name: impl Into<String>, kind: Kind) -> Self {
        Self { name: name.into(), kind, is_removed: false, details: Vec::new() }
    }

    /// What it says under `key`.
    pub fn get(&self, key: Key) -> Option<&str> {
        self.details.iter().find(|(own, _)| *own == key).map(|(_, text)| text.as_str())
    }

    /// The line with `text` under `key`, or with nothing there.
    #[must_use]
    pub fn with(mut self, key: Key, text: Option<impl Into<String>>) -> Self {
        self.set(key, text.map(Into::into));
        self
    }

    /// As [`Self::with`].
    pub fn set(&mut self, key: Key, text: Option<String>) {
        self.details.retain(|(own, _)| *own != key);
        if let Some(text) = text {
            let position = self.details.partition_point(|(own, _)| *own < key);
            self.details.insert(position, (key, text));
        }
    }

    /// The path of its module, which is empty for the top one, and its own name.
    pub fn split_path(&self) -> (&str, &str) {
        self.name.rsplit_once("::").unwrap_or(("", &self.name))
    }

    /// Its own name before any rename.
    pub fn generated_name(&self) -> &str {
        self.get(Key::Was).unwrap_or(self.split_path().1)
    }

    /// Its path, if it is a member of `owner`.
    pub fn path_in(&self, owner: &str) -> String {
        format!("{owner}{}{}", self.kind.separator(), self.name)
    }

    fn place(&self) -> (Kind, Option<&str>) {
        (self.kind, self.get(Key::At))
    }
}

impl Entry {
    /// Whether a program written for this type could compile with the `other`, and mean something else.
    pub(crate) fn contradicts(&self, other: &Self) -> bool {
        let others = other.members.iter().filter(|member| !member.is_removed);
        let others = HashMap::from_iter(others.map(|member| ((member.kind, &member.name), member)));
        self.members.iter().filter(|member| !member.is_removed).any(|member| {
            others.get(&(member.kind, &member.name)).is_some_and(|other| {
                [Key::At, Key::Arguments].iter().any(|key| member.get(*key) != other.get(*key))
            })
        })
    }

    /// The member of a kind at a place.
    pub(crate) fn member_at(&self, kind: Kind, place: Option<&str>) -> Option<&Line> {
        let position = self.members.partition_point(|member| member.place() < (kind, place));
        self.members.get(position).filter(|member| member.place() == (kind, place))
    }
}

impl Section {
    /// Sorts the entries, whose names must differ.
    pub fn new(mut entries: Vec<Entry>) -> Self {
        entries.sort_by(|left, right| left.line.name.cmp(&right.line.name));
        for entry in &mut entries {
            entry.members.sort_by(|left, right| {
                (left.place(), &left.name).cmp(&(right.place(), &right.name))
            });
        }
        Self { entries }
    }

    /// All entries, by name.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// As [`Self::entries`].
    pub fn into_entries(self) -> Vec<Entry> {
        self.entries
    }

    /// The entry with this path.
    pub fn get(&self, path: &str) -> Option<&Entry> {
        self.position(path).map(|position| &self.entries[position])
    }

    /// The entries whose paths start with `prefix`.
    pub(crate) fn starting_with(&self, prefix: &str) -> impl Iterator<Item = &Entry> + use<'_> {
        let rest =
            &self.entries[self.entries.partition_point(|entry| *entry.line.name < *prefix)..];
        rest[..rest.partition_point(|entry| entry.line.name.starts_with(prefix))].iter()
    }

    pub(crate) fn position(&self, path: &str) -> Option<usize> {
        self.entries.binary_search_by(|entry| entry.line.name.as_str().cmp(path)).ok()
    }

    /// The place of the module that an entry is in.
    pub(crate) fn module_place(&self, entry: &Entry) -> Option<&str> {
        match entry.line.split_path().0 {
            "" => Some(""),
            module => self.get(module)?.line.get(Key::At),
        }
    }

    /// Makes a name that no rename is about any more the generated one, so that it stays.
    pub(crate) fn forget_renames_but(&mut self, renames: &[(String, String)]) {
        for Entry { line, members } in &mut self.entries {
            for line in members.iter_mut().chain([line]) {
                let Some(old_name) = line.get(Key::Was) else { continue };
                let is_in_force = renames.iter().any(|(selector, name)| {
                    name == line.split_path().1
                        || selector.rsplit(['.', ':']).next() == Some(old_name)
                });
                if !is_in_force {
                    line.set(Key::Was, None);
                }
            }
        }
    }
}

/// The paths in the text of a type, such as `Vec` and `pets::Tag`, and all that lies between them.
pub fn type_pieces(mut text: &str) -> impl Iterator<Item = &str> {
    let is_in_path = |character: char| character.is_alphanumeric() || "_:".contains(character);
    std::iter::from_fn(move || {
        let starts_path = is_in_path(text.chars().next()?);
        let end = text.find(|character| is_in_path(character) != starts_path);
        let (piece, rest) = text.split_at(end.unwrap_or(text.len()));
        text = rest;
        Some(piece)
    })
}
