//! Changes a document at the selected places.

use std::collections::BTreeMap;
use std::path::Path;

use schemacast_runtime::Num;
use schemacast_runtime::pointer::escape;
use serde_json::Value;

use super::Version;
use super::budget::{Budget, Exceeded};
use super::selection::{Selection, Step};
use crate::diagnostic::{Problem, quoted};
use crate::load::{Data, Edited, Json, JsonId, MAX_DEPTH, VALUE_BYTES};

/// A document in two forms, which every change keeps alike.
pub(super) struct Document<'d, 't> {
    name: &'d Path,
    /// The form that is kept: it has the order of the keys, and each value's place.
    edited: &'d mut Edited<'t>,
    /// The form that queries run on.
    plain: Value,
}

/// One value of a [`Document`], in both forms.
struct Part<'d, 't> {
    edited: &'d mut Edited<'t>,
    plain: &'d mut Value,
}

impl<'d, 't> Document<'d, 't> {
    pub(super) fn new(edited: &'d mut Edited<'t>, name: &'d Path) -> Self {
        Self { name, plain: to_plain(edited), edited }
    }

    /// The file's name, for a message.
    pub(super) fn name(&self) -> String {
        quoted(&self.name.to_string_lossy())
    }

    pub(super) fn plain(&self) -> &Value {
        &self.plain
    }

    fn root(&mut self) -> Part<'_, 't> {
        Part { edited: self.edited, plain: &mut self.plain }
    }

    /// A copy of the selected value, if there is exactly one.
    pub(super) fn copy_of_only(&mut self, mut selected: &Selection) -> Option<Edited<'t>> {
        if selected.count() != 1 {
            return None;
        }
        let mut part = self.root();
        while let Some((step, inner)) = selected.inner.first_key_value() {
            part = part.step(step)?;
            selected = inner;
        }
        Some(part.edited.clone())
    }

    /// Removes the values that `target` has selected.
    pub(super) fn remove(
        &mut self,
        selected: &Selection,
        target: Json,
        budget: &mut Budget,
    ) -> Result<(), Problem> {
        if selected.own.is_some() {
            let problem = Problem::at(&target.origin(), "the whole document cannot be removed");
            return Err(problem.help("`$.*` matches all that is in it"));
        }
        self.root().remove(selected, budget).map_err(|limit| limit.at(target))
    }

    /// Merges `new` into each selected value. Gives an error for each part of it that does not fit.
    pub(super) fn merge(
        &mut self,
        selected: &Selection,
        new: &Edited<'t>,
        version: Version,
        budget: &mut Budget,
    ) -> Result<Vec<Problem>, Exceeded> {
        let (bytes, levels) = size(new);
        budget.take_bytes(bytes.saturating_mul(selected.count() as u64))?;
        if selected.depth() + levels > MAX_DEPTH {
            return Err(Exceeded::Depth);
        }
        let name = self.name;
        let mut merger = Merger { name, version, pointer: String::new(), errors: BTreeMap::new() };
        merger.merge_selected(self.root(), selected, new);
        Ok(merger.errors.into_values().collect())
    }
}

impl<'d, 't> Part<'d, 't> {
    fn reborrow(&mut self) -> Part<'_, 't> {
        Part { edited: self.edited, plain: self.plain }
    }

    fn step(self, step: &Step) -> Option<Self> {
        match step {
            Step::Key(key) => self.member(key),
            Step::Index(index) => Some(Self {
                edited: self.edited.items_mut()?.get_mut(*index)?,
                plain: self.plain.get_mut(index)?,
            }),
        }
    }

    fn member(self, key: &str) -> Option<Self> {
        let edited = self.edited.members_mut()?.get_mut(key)?;
        Some(Self { edited, plain: self.plain.get_mut(key)? })
    }

    fn push(&mut self, item: &Edited<'t>) {
        if let (Some(edited), Some(plain)) = (self.edited.items_mut(), self.plain.as_array_mut()) {
            edited.push(item.clone());
            plain.push(to_plain(item));
        }
    }

    fn insert(&mut self, key: &'t str, member: &Edited<'t>) {
        if let Some((edited, plain)) = self.edited.members_mut().zip(self.plain.as_object_mut()) {
            edited.insert(key, member.clone());
            plain.insert(key.to_owned(), to_plain(member));
        }
    }

    fn remove(mut self, selected: &Selection, budget: &mut Budget) -> Result<(), Exceeded> {
        let mut indices = Vec::new();
        for (step, inner) in &selected.inner {
            match (inner.own, step) {
                (Some(_), Step::Index(index)) => indices.push(*index),
                (Some(_), Step::Key(key)) => {
                    self.edited.members_mut().into_iter().for_each(|members| members.remove(key));
                    self.plain.as_object_mut().and_then(|members| members.remove(key));
                }
                (None, _) => {
                    let part = self.reborrow().step(step);
                    part.map_or(Ok(()), |part| part.remove(inner, budget))?;
                }
            }
        }
        if !indices.is_empty()
            && let Some((edited, plain)) = self.edited.items_mut().zip(self.plain.as_array_mut())
        {
            budget.take_steps(plain.len() as u64)?;
            remove_items(edited, &indices);
            remove_items(plain, &indices);
        }
        Ok(())
    }
}

/// `indices` are sorted.
fn remove_items<T>(items: &mut Vec<T>, indices: &[usize]) {
    let mut is_kept = (0..).map(|index| indices.binary_search(&index).is_err());
    items.retain(|_| is_kept.next() == Some(true));
}

/// Merges the value of one action into its targets.
struct Merger<'d> {
    name: &'d Path,
    version: Version,
    /// Of the value that is being merged into.
    pointer: String,
    /// The first for each value of the overlay.
    errors: BTreeMap<JsonId, Problem>,
}

impl Merger<'_> {
    fn merge_selected<'t>(
        &mut self,
        mut old: Part<'_, 't>,
        selected: &Selection,
        new: &Edited<'t>,
    ) {
        for (step, inner) in &selected.inner {
            let Some(part) = old.reborrow().step(step) else { continue };
            let segment = match step {
                Step::Key(key) => key.clone(),
                Step::Index(index) => index.to_string(),
            };
            self.inside(&segment, |merger| merger.merge_selected(part, inner, new));
        }
        if selected.own.is_none() {
            return;
        }
        match old.plain.as_array() {
            Some(items) if self.is_one_item(new, items) => old.push(new),
            Some(_) | None => self.merge(old, new),
        }
    }

    /// Whether `new` is to become an item of a selected array, and not to be joined to it.
    ///
    /// By the letter of 1.0 it always is. But overlays of that version often list several items,
    /// so an array is one item only among others of its kind.
    fn is_one_item(&self, new: &Edited, items: &[Value]) -> bool {
        let is_among_arrays = match self.version {
            Version::V1_0 => items.first().is_some_and(Value::is_array),
            Version::V1_1 => false,
        };
        !new.source().is_array() || is_among_arrays
    }

    fn merge<'t>(&mut self, mut old: Part<'_, 't>, new: &Edited<'t>) {
        match (old.edited.source().data(), new.source().data()) {
            (Data::Object, Data::Object) => {
                for (key, member) in new.members() {
                    match old.reborrow().member(key) {
                        Some(part) => self.inside(key, |merger| merger.merge(part, &member)),
                        None => old.insert(key, &member),
                    }
                }
            }
            (Data::Array, Data::Array) => new.items().iter().for_each(|item| old.push(item)),
            (Data::Object | Data::Array, _) | (_, Data::Object | Data::Array) => {
                self.refuse(old.edited.source(), new);
            }
            _ => {
                *old.edited = new.clone();
                *old.plain = to_plain(new);
            }
        }
    }

    fn inside(&mut self, segment: &str, work: impl FnOnce(&mut Self)) {
        let length = self.pointer.len();
        self.pointer.push('/');
        self.pointer.push_str(&escape(segment));
        work(self);
        self.pointer.truncate(length);
    }

    fn refuse(&mut self, old: Json, new: &Edited) {
        self.errors.entry(new.place().id()).or_insert_with(|| {
            let place = quoted(&format!("{}#{}", self.name.display(), self.pointer));
            let message =
                format!("cannot merge {} into {}, at {place}", new.source().kind(), old.kind());
            Problem::at(&new.place().origin(), message)
                .help("to replace a value by one of another kind, remove it in an earlier action")
        });
    }
}

/// The value for queries. They see an infinity or NaN, which YAML can write, as null.
fn to_plain(value: &Edited) -> Value {
    match value.source().data() {
        Data::Null => Value::Null,
        Data::Bool(flag) => flag.into(),
        Data::Number(Num::Int(number)) => number.into(),
        Data::Number(Num::UInt(number)) => number.into(),
        Data::Number(Num::Float(number)) => number.into(),
        Data::String(text) => text.into(),
        Data::Array => value.items().iter().map(|item| to_plain(item)).collect(),
        Data::Object => {
            value.members().iter().map(|(key, member)| (*key, to_plain(member))).collect()
        }
    }
}

/// How many bytes a copy of `value` counts as, and how many levels of arrays and objects it has.
fn size(value: &Edited) -> (u64, usize) {
    let source = value.source();
    let mut bytes = (VALUE_BYTES + source.as_str().map_or(0, str::len)) as u64;
    let mut levels = usize::from(source.is_array() || source.is_object());
    for (key, part) in value.items().into_iter().map(|item| ("", item)).chain(value.members()) {
        let (part_bytes, part_levels) = size(&part);
        bytes += key.len() as u64 + part_bytes;
        levels = levels.max(part_levels + 1);
    }
    (bytes, levels)
}
