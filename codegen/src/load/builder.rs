//! Builds a [`Tree`] from a parser's events, within the limits.

use super::tree::{Data, Entry, JsonId, Member, Object, Tree, mark, push_segment};
use crate::diagnostic::{FileId, Origin, Problem, Problems, quoted};

/// How deep arrays and objects may nest.
pub(super) const MAX_DEPTH: usize = 256;
/// How many values a file may hold.
const MAX_VALUES: usize = 5_000_000;
/// How long a JSON Pointer into a file may be, before escaping.
const MAX_POINTER_BYTES: usize = 16 << 10;
/// How much YAML aliases may add to a file, counting a value as [`VALUE_BYTES`] plus its text.
const MAX_COPIED_BYTES: usize = 64 << 20;
const VALUE_BYTES: usize = 64;
/// How many warnings about a file's syntax are given.
const MAX_WARNINGS: usize = 100;

pub(super) type Parsed<T = ()> = Result<T, Problem>;

pub(super) struct Builder<'a> {
    tree: Tree,
    open: Vec<Open>,
    copied_bytes: usize,
    warnings: usize,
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
    key: Option<Key>,
}

pub(super) struct Key {
    pub(super) text: Box<str>,
    pub(super) offset: usize,
    /// Whether this is YAML's `<<`.
    pub(super) merges: bool,
}

impl<'a> Builder<'a> {
    pub(super) fn new(file: FileId, problems: &'a mut Problems) -> Self {
        let tree = Tree { file, entries: Vec::new() };
        Self { tree, open: Vec::new(), copied_bytes: 0, warnings: 0, problems }
    }

    pub(super) fn finish(self) -> Parsed<Tree> {
        if self.tree.entries.is_empty() {
            return Err(self.problem(0, "the file is empty").help("`{}` allows every value"));
        }
        Ok(self.tree)
    }

    /// A problem with the value that is being read.
    pub(super) fn problem(&self, offset: usize, message: impl Into<String>) -> Problem {
        let mut pointer = String::new();
        for open in self.open.iter().filter(|open| !open.is_object || open.key.is_some()) {
            push_segment(&mut pointer, open.key.as_ref().map(|key| &*key.text), open.items.len());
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
        self.open.last()?.key.as_ref().map(|key| &*key.text)
    }

    pub(super) fn key(&mut self, key: Key) -> Parsed {
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        if open.pointer_bytes + key.text.len() > MAX_POINTER_BYTES {
            let limit = MAX_POINTER_BYTES >> 10;
            let message =
                format!("the keys that lead here are longer than the limit of {limit} KiB");
            return Err(self.problem(key.offset, message));
        }
        open.key = Some(key);
        Ok(())
    }

    pub(super) fn scalar(&mut self, offset: usize, data: Data) -> Parsed {
        let id = self.push(offset, data)?;
        self.attach(id)
    }

    pub(super) fn open(&mut self, offset: usize, is_object: bool) -> Parsed<JsonId> {
        if self.open.len() == MAX_DEPTH {
            return Err(self.too_deep(offset));
        }
        let id = self.push(offset, Data::Null)?;
        let above = self.open.last().map_or(0, |open| open.pointer_bytes);
        let pointer_bytes = above + self.current_key().map_or(0, str::len);
        let (items, members) = (Vec::new(), Vec::new());
        self.open.push(Open { id, is_object, pointer_bytes, items, members, key: None });
        Ok(id)
    }

    pub(super) fn close(&mut self) -> Parsed {
        let Some(open) = self.open.pop() else { return Ok(()) };
        let data = if open.is_object {
            let object = self.object(open.members);
            self.adopt(open.id, object.members.iter().map(|member| member.value));
            Data::Object(object)
        } else {
            self.adopt(open.id, open.items.iter().copied());
            Data::Array(open.items.into())
        };
        self.tree.entries[open.id.0 as usize].data = data;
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
        let (data, offset) = (entry.data.clone(), entry.offset as usize);
        self.charge(if let Data::String(text) = &data { text.len() } else { 0 }, alias)?;
        match data {
            Data::Array(items) => {
                self.open(offset, false)?;
                items.iter().try_for_each(|item| self.copy_closed(*item, alias))?;
                self.close()
            }
            Data::Object(object) => {
                self.open(offset, true)?;
                for Member { key, key_offset, value } in object.members {
                    self.charge(key.len(), alias)?;
                    self.key(Key { text: key, offset: key_offset as usize, merges: false })?;
                    self.copy_closed(value, alias)?;
                }
                self.close()
            }
            scalar => self.scalar(offset, scalar),
        }
    }

    /// Counts a key or value with this much text, which the alias at `offset` adds.
    pub(super) fn charge(&mut self, text_bytes: usize, offset: usize) -> Parsed {
        self.copied_bytes += VALUE_BYTES + text_bytes;
        if self.copied_bytes > MAX_COPIED_BYTES {
            let limit = MAX_COPIED_BYTES >> 20;
            let message = format!("aliases expand to more than the limit of {limit} MiB");
            return Err(self.problem(offset, message).help("use `$ref`, which makes no copy"));
        }
        Ok(())
    }

    fn push(&mut self, offset: usize, data: Data) -> Parsed<JsonId> {
        if self.tree.entries.len() == MAX_VALUES {
            let message = format!("the file has more than the limit of {MAX_VALUES} values");
            return Err(self.problem(offset, message));
        }
        self.tree.entries.push(Entry { data, offset: offset as u32, parent: None });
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
                let value = self.tree.at(value);
                for source in value.items().chain((!value.is_array()).then_some(value)) {
                    let Data::Object(object) = source.data() else {
                        let message = "`<<` merges a mapping or a list of mappings";
                        return Err(self.problem(offset, message).help("quote a key that is `<<`"));
                    };
                    open.members.extend(object.members.iter().map(|it| (it.clone(), true)));
                }
            }
        }
        Ok(())
    }

    /// Settles repeated keys. A key keeps its first position. It takes the last value written for
    /// it, or failing that the first one merged in.
    fn object(&mut self, mut members: Vec<(Member, bool)>) -> Object {
        let mut by_key: Vec<u32> = (0..members.len() as u32).collect();
        let key = |at: &u32| &members[*at as usize].0.key;
        by_key.sort_by_key(key);
        let repeats = by_key.chunk_by(|a, b| key(a) == key(b)).filter(|run| run.len() > 1);
        let repeats: Vec<&[u32]> = repeats.collect();
        if repeats.is_empty() {
            let marks = members.iter().fold(0, |all, (member, _)| all | mark(&member.key));
            let members = members.into_iter().map(|(member, _)| member).collect();
            return Object { members, by_key: by_key.into(), marks };
        }
        let mut keep = vec![true; members.len()];
        for run in repeats {
            let first = run[0] as usize;
            for later in run[1..].iter().map(|at| *at as usize) {
                keep[later] = false;
                if let ((_, first_merged), (member, false)) = (&members[first], &members[later]) {
                    if !first_merged {
                        let message = format!("duplicate key {}", quoted(&member.key));
                        let help = "the last value is used; remove the others";
                        self.warn(member.key_offset as usize, message, help);
                    }
                    members.swap(first, later);
                }
            }
        }
        self.object(members.into_iter().zip(keep).filter(|it| it.1).map(|it| it.0).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_of_values_has_a_limit() {
        let mut problems = Problems::default();
        let mut builder = Builder::new(FileId(0), &mut problems);
        assert!((0..MAX_VALUES).all(|_| builder.push(0, Data::Null).is_ok()));
        let problem = builder.scalar(0, Data::Null).unwrap_err();
        assert_eq!(problem.message, "the file has more than the limit of 5000000 values");
    }
}
