//! What differs between a lock and today's names, and whether that can break a program.

use std::collections::BTreeMap;
use std::fmt;

use schemacast_codegen::lock::{Entry, Key, Kind, Line, Section, type_pieces};

use crate::report::escaped;

/// One line of the report.
pub(super) struct Change {
    verb: Verb,
    kind: &'static str,
    /// From the project's module on.
    path: String,
    detail: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verb {
    Added,
    Moved,
    Removed,
    Changed,
}

impl Change {
    pub(super) fn is_breaking(&self) -> bool {
        match self.verb {
            Verb::Added | Verb::Moved => false,
            Verb::Removed | Verb::Changed => true,
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = match self.verb {
            Verb::Added => "added",
            Verb::Moved => "moved",
            Verb::Removed => "breaking: removed",
            Verb::Changed => "breaking: changed",
        };
        write!(out, "{verb} {} {}", self.kind, self.path)?;
        self.detail.iter().try_for_each(|detail| write!(out, ": {detail}"))
    }
}

struct Comparison<'c> {
    module: &'c str,
    old: &'c Section,
    new: &'c Section,
    changes: Vec<Change>,
}

/// The changes to one of a project's modules. What comes and goes with its type is not listed.
pub(super) fn between(module: &str, old: &Section, new: &Section) -> Vec<Change> {
    let mut comparison = Comparison { module, old, new, changes: Vec::new() };
    for entry in old.entries().iter().filter(|entry| !entry.line.is_removed) {
        match new.get(&entry.line.name) {
            Some(now) => comparison.entries(entry, now),
            None if comparison.goes_with_its_struct(&entry.line) => {}
            None => comparison.note(Verb::Removed, &entry.line, &entry.line.name, None),
        }
    }
    for Entry { line, .. } in new.entries() {
        let before = old.get(&line.name).map(|entry| &entry.line);
        if before.is_none_or(|before| before.is_removed) && !comparison.goes_with_its_struct(line) {
            comparison.addition(before, line, &line.name);
        }
    }
    comparison.changes.sort_by(|left, right| left.path.cmp(&right.path));
    comparison.changes
}

impl Comparison<'_> {
    fn note(&mut self, verb: Verb, line: &Line, path: &str, detail: Option<String>) {
        let path = format!("{}::{path}", self.module);
        self.changes.push(Change { verb, kind: line.kind.word(), path, detail });
    }

    /// Whether it is the builder of a struct that is added or removed too.
    fn goes_with_its_struct(&self, line: &Line) -> bool {
        let is_in =
            |section: &Section, path| section.get(path).is_some_and(|entry| !entry.line.is_removed);
        let built = line.get(Key::Type).filter(|_| line.kind == Kind::Builder);
        built.is_some_and(|path| is_in(self.old, path) != is_in(self.new, path))
    }

    /// `removed` is the line that the name once had.
    fn addition(&mut self, removed: Option<&Line>, line: &Line, path: &str) {
        if let Some(detail) = removed.and_then(|removed| other_meaning(removed, line)) {
            return self.note(Verb::Changed, line, path, Some(detail));
        }
        let place = line.get(Key::At).filter(|place| *place != line.name && !place.is_empty());
        self.note(Verb::Added, line, path, place.map(|place| format!("for {}", escaped(place))));
    }

    fn entries(&mut self, old: &Entry, new: &Entry) {
        let path = &old.line.name;
        if let Some(detail) = other_meaning(&old.line, &new.line) {
            return self.note(Verb::Changed, &old.line, path, Some(detail));
        }
        if matches!(old.line.kind, Kind::Module | Kind::Builder) {
            return;
        }
        if is_second_name(&old.line) {
            let now = new.line.get(Key::Type).filter(|_| is_second_name(&new.line));
            return self.types(&old.line, path, now.or(Some(path)));
        }
        let real = real(new, self.new);
        if real.line.kind != old.line.kind {
            let now = real.line.get(Key::Type).filter(|_| is_second_name(&real.line));
            let detail = format!("now {} {}", real.line.kind.word(), now.unwrap_or_default());
            return self.note(Verb::Changed, &old.line, path, Some(detail.trim_end().to_owned()));
        }
        if real.line.name != *path {
            let detail = format!("now a second name for {}", real.line.name);
            self.note(Verb::Moved, &old.line, path, Some(detail));
        } else if let Some(place) =
            real.line.get(Key::At).filter(|place| old.line.get(Key::At) != Some(place))
        {
            self.note(Verb::Moved, &old.line, path, Some(format!("now at {}", escaped(place))));
        }
        self.types(&old.line, path, real.line.get(Key::Type));
        self.members(old, real);
    }

    fn members(&mut self, old: &Entry, new: &Entry) {
        let owner = &old.line.name;
        let [old_members, new_members] = [old, new].map(|entry| {
            BTreeMap::from_iter(entry.members.iter().map(|member| (member.path_in(owner), member)))
        });
        for (path, before) in old_members.iter().filter(|(_, member)| !member.is_removed) {
            match new_members.get(path) {
                Some(now) => self.member(before, now, path),
                None => self.note(Verb::Removed, before, path, None),
            }
        }
        self.arguments(old, new);
        for (path, now) in &new_members {
            let before = old_members.get(path).copied();
            if before.is_none_or(|before| before.is_removed) {
                self.addition(before, now, path);
            }
        }
    }

    /// Notes a change to what `new` takes. A caller does not see the names of its parameters.
    fn arguments(&mut self, old: &Entry, new: &Entry) {
        let constructors = [old, new]
            .map(|entry| entry.members.iter().find(|member| member.kind == Kind::Constructor));
        let [Some(line), Some(later)] = constructors else { return };
        let [before, now] = [line, later].map(|line| line.get(Key::Arguments).unwrap_or_default());
        if generated_names(old, before) != generated_names(new, now) && before != now {
            let detail = format!("took ({}), now takes ({now})", escaped(before));
            self.note(Verb::Changed, line, &line.path_in(&old.line.name), Some(detail));
        }
    }

    fn member(&mut self, old: &Line, new: &Line, path: &str) {
        let is_variable = old.get(Key::Nth).is_some() && new.get(Key::Nth).is_some();
        let may_move =
            is_variable || matches!(old.kind, Kind::Variant | Kind::Map | Kind::Response);
        let place = new.get(Key::At);
        let is_elsewhere = old.kind != new.kind || old.get(Key::At) != place && !may_move;
        let elsewhere =
            is_elsewhere.then(|| format!("now for {}", escaped(place.unwrap_or_default())));
        if let Some(detail) = other_meaning(old, new).or(elsewhere) {
            return self.note(Verb::Changed, old, path, Some(detail));
        }
        self.types(old, path, new.get(Key::Type));
        for key in Key::METHODS.into_iter().filter(|key| old.get(*key) != new.get(*key)) {
            let methods = [(Verb::Removed, old.get(key)), (Verb::Added, new.get(key))];
            for (verb, method) in methods.into_iter().filter_map(|(verb, name)| Some((verb, name?)))
            {
                let detail = Some(format!("for {}::{path}", self.module));
                self.changes.push(Change { verb, kind: "method", path: method.to_owned(), detail });
            }
        }
    }

    /// Notes a change unless `now` is the type that `old` has, under any name.
    fn types(&mut self, old: &Line, path: &str, now: Option<&str>) {
        let [before, now] = [old.get(Key::Type), now].map(|text| text.unwrap_or("()"));
        if self.without_second_names(before) != self.without_second_names(now) {
            let detail = format!("was {}, now {}", escaped(before), escaped(now));
            self.note(Verb::Changed, old, path, Some(detail));
        }
    }

    fn without_second_names(&self, ty: &str) -> String {
        let pieces = type_pieces(ty).map(|piece| {
            let line = self.new.get(piece).map(|entry| &entry.line);
            let target =
                line.filter(|line| is_second_name(line)).and_then(|line| line.get(Key::Type));
            target.map_or_else(|| piece.to_owned(), |target| self.without_second_names(target))
        });
        pieces.collect()
    }
}

/// The entry that one is a second name for, or else itself.
fn real<'s>(entry: &'s Entry, section: &'s Section) -> &'s Entry {
    let target = entry.line.get(Key::Type).filter(|_| is_second_name(&entry.line));
    target.and_then(|path| section.get(path)).map_or(entry, |target| real(target, section))
}

/// What the fields among a list of arguments were called before any rename.
fn generated_names<'e>(entry: &'e Entry, arguments: &'e str) -> Vec<&'e str> {
    let renamed =
        entry.members.iter().filter_map(|member| Some((&*member.name, member.get(Key::Was)?)));
    let renamed = BTreeMap::from_iter(renamed);
    arguments.split(", ").map(|name| renamed.get(name).copied().unwrap_or(name)).collect()
}

fn is_second_name(line: &Line) -> bool {
    matches!(line.kind, Kind::Alias | Kind::Reexport)
}

/// Says so if a rename has given the name to something else.
fn other_meaning(old: &Line, new: &Line) -> Option<String> {
    let generated = new.get(Key::Was).filter(|generated| *generated != old.generated_name())?;
    Some(format!("a rename now gives this name to {generated}"))
}
