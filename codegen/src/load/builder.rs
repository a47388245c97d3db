//! Builds a [`Tree`] from a parser's events, within the limits.

use schemacast_runtime::Num;

use super::tree::{Entry, JsonId, Member, Span, Stored, Tree, mark};
use super::value::push_segment;
use crate::diagnostic::{Origin, Problem, Problems, quoted};

/// How deep arrays and objects may nest.
pub(crate) const MAX_DEPTH: usize = 256;
/// How many values a file may hold.
const MAX_VALUES: usize = 5_000_000;
/// How long a JSON Pointer into a file may be, before escaping.
const MAX_POINTER_BYTES: usize = 16 << 10;
/// How much YAML aliases and merges may add to a file, counting a value as [`VALUE_BYTES`] plus its text.
const MAX_COPIED_BYTES: usize = 64 << 20;
pub(crate) const VALUE_BYTES: usize = 64;
/// How many warnings about a file's syntax are given.
const MAX_WARNINGS: usize = 100;

pub(super) type Parsed<T = ()> = Result<T, Problem>;

pub(super) struct Builder<'a> {
    tree: Tree,
    open: Vec<Open>,
    copied_bytes: usize,
    warnings: usize,
    /// How many of `problems`' warnings are about other files.
    earlier_warnings: usize,
    problems: &'a mut Problems,
}

/// An array or object whose end has not come yet.
struct Open {
    id: JsonId,
    is_object: bool,
    pointer_bytes: usize,
    items: Vec<JsonId>,
    /// Each with whether a merge key brought it in.
    members: Vec<(Member, bool)>,
    /// The key whose value is being read.
    key: Option<Key<Span>>,
}

pub(super) struct Key<T> {
    pub(super) text: T,
    pub(super) offset: usize,
    /// Whether this is YAML's `<<`.
    pub(super) merges: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Scalar<'t> {
    Null,
    Bool(bool),
    Number(Num),
    String(&'t str),
}

impl<'a> Builder<'a> {
    pub(super) fn new(tree: Tree, problems: &'a mut Problems) -> Self {
        let earlier_warnings = problems.warnings.len();
        Self { tree, open: Vec::new(), copied_bytes: 0, warnings: 0, earlier_warnings, problems }
    }

    pub(super) fn finish(self) -> Parsed<Tree> {
        if self.tree.entries.is_empty() {
            return Err(self.problem(0, "the file is empty").help("`{}` allows every value"));
        }
        Ok(self.tree)
    }

    /// Forgets all that has been read, and opens an array for the documents of the file.
    pub(super) fn start_over_with_several_documents(&mut self) -> Parsed {
        self.problems.warnings.truncate(self.earlier_warnings);
        (self.copied_bytes, self.warnings) = (0, 0);
        self.tree = Tree { has_several_documents: true, ..Tree::new(self.tree.file, 0) };
        self.open(0, false).map(drop)
    }

    /// Whether a further document has no place to go.
    pub(super) fn is_complete(&self) -> bool {
        self.has_root() && self.open.is_empty()
    }

    /// A problem with the value that is being read.
    pub(super) fn problem(&self, offset: usize, message: impl Into<String>) -> Problem {
        let mut pointer = String::new();
        for open in self.open.iter().filter(|open| !open.is_object || open.key.is_some()) {
            push_segment(&mut pointer, self.key_of(open), open.items.len());
        }
        Problem::at(&Origin { file: self.tree.file, offset, pointer: pointer.into() }, message)
    }

    pub(super) fn too_deep(&self, offset: usize) -> Problem {
        let message = format!("nesting is deeper than the limit of {MAX_DEPTH} levels");
        let help = "move inner schemas to `definitions` and refer to them with `$ref`";
        self.problem(offset, message).help(help)
    }

    pub(super) fn warn(&mut self, offset: usize, message: String, help: &str) {
        self.warnings += 1;
        if self.warnings <= MAX_WARNINGS {
            let problem = self.problem(offset, message).help(help);
            self.problems.warn(problem);
        }
    }

    pub(super) fn has_root(&self) -> bool {
        !self.tree.entries.is_empty()
    }

    pub(super) fn wants_key(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_object && open.key.is_none())
    }

    pub(super) fn current_key(&self) -> Option<&str> {
        self.key_of(self.open.last()?)
    }

    fn key_of(&self, open: &Open) -> Option<&str> {
        open.key.as_ref().map(|key| self.tree.text(key.text))
    }

    fn store(&mut self, text: &str) -> Span {
        let span = Span::new(self.tree.text.len(), text.len());
        self.tree.text.push_str(text);
        span
    }

    pub(super) fn key(&mut self, Key { text, offset, merges }: Key<&str>) -> Parsed {
        let text = self.store(text);
        self.stored_key(Key { text, offset, merges })
    }

    fn stored_key(&mut self, key: Key<Span>) -> Parsed {
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        if open.pointer_bytes + key.text.range().len() > MAX_POINTER_BYTES {
            let limit = MAX_POINTER_BYTES >> 10;
            let message =
                format!("the keys that lead here are longer than the limit of {limit} KiB");
            return Err(self.problem(key.offset, message));
        }
        open.key = Some(key);
        Ok(())
    }

    pub(super) fn scalar(&mut self, offset: usize, scalar: Scalar) -> Parsed {
        let stored = match scalar {
            Scalar::Null => Stored::Null,
            Scalar::Bool(it) => Stored::Bool(it),
            Scalar::Number(it) => Stored::Number(it),
            Scalar::String(it) => Stored::String(self.store(it)),
        };
        self.stored_scalar(offset, stored)
    }

    fn stored_scalar(&mut self, offset: usize, stored: Stored) -> Parsed {
        let id = self.push(offset, stored)?;
        self.attach(id)
    }

    pub(super) fn open(&mut self, offset: usize, is_object: bool) -> Parsed<JsonId> {
        if self.open.len() == MAX_DEPTH {
            return Err(self.too_deep(offset));
        }
        let id = self.push(offset, Stored::Null)?;
        let above = self.open.last().map_or(0, |open| open.pointer_bytes);
        let pointer_bytes = above + self.current_key().map_or(0, str::len);
        let (items, members) = (Vec::new(), Vec::new());
        self.open.push(Open { id, is_object, pointer_bytes, items, members, key: None });
        Ok(id)
    }

    pub(super) fn close(&mut self) -> Parsed {
        let Some(open) = self.open.pop() else { return Ok(()) };
        let stored = if open.is_object {
            self.object(open.id, open.members)
        } else {
            self.adopt(open.id, open.items.iter().copied());
            let items = Span::new(self.tree.items.len(), open.items.len());
            self.tree.items.extend(open.items);
            Stored::Array(items)
        };
        self.tree.entries[open.id.0 as usize].stored = stored;
        self.attach(open.id)
    }

    /// Adds a copy of an earlier array or object, for the alias at `offset`.
    pub(super) fn copy(&mut self, source: JsonId, offset: usize) -> Parsed {
        if self.open.iter().any(|open| open.id == source) {
            let problem = self.problem(offset, "this alias is inside the value that it names");
            return Err(problem.help("use `$ref` for a recursive schema"));
        }
        self.copy_closed(source, offset)
    }

    fn copy_closed(&mut self, source: JsonId, alias: usize) -> Parsed {
        let entry = &self.tree.entries[source.0 as usize];
        let (stored, offset) = (entry.stored, entry.offset as usize);
        self.charge(self.tree.at(source).as_str().map_or(0, str::len), alias)?;
        match stored {
            Stored::Array(items) => {
                self.open(offset, false)?;
                items.range().try_for_each(|at| self.copy_closed(self.tree.items[at], alias))?;
                self.close()
            }
            Stored::Object { members, .. } => {
                self.open(offset, true)?;
                for at in members.range() {
                    let Member { key, key_offset, value } = self.tree.members[at];
                    self.charge(key.range().len(), alias)?;
                    self.stored_key(Key { text: key, offset: key_offset as usize, merges: false })?;
                    self.copy_closed(value, alias)?;
                }
                self.close()
            }
            scalar => self.stored_scalar(offset, scalar),
        }
    }

    /// Counts a key or value with this much text, which the alias or merge at `offset` adds.
    pub(super) fn charge(&mut self, text_bytes: usize, offset: usize) -> Parsed {
        self.copied_bytes += VALUE_BYTES + text_bytes;
        if self.copied_bytes > MAX_COPIED_BYTES {
            let limit = MAX_COPIED_BYTES >> 20;
            let message =
                format!("aliases and merges expand to more than the limit of {limit} MiB");
            return Err(self.problem(offset, message).help("use `$ref`, which makes no copy"));
        }
        Ok(())
    }

    fn push(&mut self, offset: usize, stored: Stored) -> Parsed<JsonId> {
        if self.tree.entries.len() == MAX_VALUES {
            let message = format!("the file has more than the limit of {MAX_VALUES} values");
            return Err(self.problem(offset, message));
        }
        self.tree.entries.push(Entry { stored, offset: offset as u32, parent: None });
        Ok(JsonId(self.tree.entries.len() as u32 - 1))
    }

    fn adopt(&mut self, parent: JsonId, children: impl Iterator<Item = JsonId>) {
        for (child, position) in children.zip(0..) {
            self.tree.entries[child.0 as usize].parent = Some((parent, position));
        }
    }

    /// Puts a finished value into the innermost open array or object.
    fn attach(&mut self, value: JsonId) -> Parsed {
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        match open.key.take() {
            None => open.items.push(value),
            Some(Key { text, offset, merges: false }) => {
                open.members.push((Member { key: text, key_offset: offset as u32, value }, false));
            }
            Some(Key { offset, merges: true, .. }) => {
                let (value, before) = (self.tree.at(value), open.members.len());
                for source in value.items().chain((!value.is_array()).then_some(value)) {
                    if !source.is_object() {
                        let message = "`<<` merges a mapping or a list of mappings";
                        return Err(self.problem(offset, message).help("quote a key that is `<<`"));
                    }
                    let members = &self.tree.members[source.member_range()];
                    open.members.extend(members.iter().map(|it| (*it, true)));
                }
                let keys = open.members[before..].iter().map(|(it, _)| it.key.range().len());
                let bytes = keys.map(|length| VALUE_BYTES + length).sum();
                self.charge(bytes, offset)?;
            }
        }
        Ok(())
    }

    /// Settles repeated keys. A key keeps its first position. It takes the last value written for
    /// it, or failing that the first one merged in.
    fn object(&mut self, id: JsonId, mut members: Vec<(Member, bool)>) -> Stored {
        let mut by_key: Vec<u32> = (0..members.len() as u32).collect();
        let key = |at: &u32| self.tree.text(members[*at as usize].0.key);
        by_key.sort_by_key(key);
        let repeats = by_key.chunk_by(|a, b| key(a) == key(b)).filter(|run| run.len() > 1);
        let repeats: Vec<&[u32]> = repeats.collect();
        if repeats.is_empty() {
            let marks = by_key.iter().fold(0, |all, at| all | mark(key(at)));
            self.adopt(id, members.iter().map(|(member, _)| member.value));
            let span = Span::new(self.tree.members.len(), members.len());
            self.tree.members.extend(members.into_iter().map(|(member, _)| member));
            self.tree.by_key.extend(by_key);
            return Stored::Object { members: span, marks };
        }
        let mut keep = vec![true; members.len()];
        for run in repeats {
            let first = run[0] as usize;
            for later in run[1..].iter().map(|at| *at as usize) {
                keep[later] = false;
                if let ((_, first_merged), (member, false)) = (&members[first], &members[later]) {
                    if !first_merged {
                        let message =
                            format!("duplicate key {}", quoted(self.tree.text(member.key)));
                        let help = "the last value is used; remove the others";
                        self.warn(member.key_offset as usize, message, help);
                    }
                    members.swap(first, later);
                }
            }
        }
        self.object(id, members.into_iter().zip(keep).filter(|it| it.1).map(|it| it.0).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::FileId;

    #[test]
    fn the_number_of_values_has_a_limit() {
        let mut problems = Problems::default();
        let mut builder = Builder::new(Tree::new(FileId(0), 0), &mut problems);
        assert!((0..MAX_VALUES).all(|_| builder.push(0, Stored::Null).is_ok()));
        let problem = builder.scalar(0, Scalar::Null).unwrap_err();
        assert_eq!(problem.message, "the file has more than the limit of 5000000 values");
    }
}
