//! Carries removed names over into the next lock, so that nothing else gets them.

use std::collections::BTreeSet;

use schemacast_codegen::lock::{Entry, Key, Kind, Line, Section};

/// Today's names, and as removed ones the others that `old` has.
///
/// A removed name keeps its place, and so comes back with it. One that has only given way to
/// another name keeps none.
pub(super) fn carried_over(old: &Section, new: &Section) -> Section {
    let today = Today::new(new.entries().iter().map(|entry| &entry.line));
    let mut entries = Vec::new();
    for entry in new.entries() {
        let mut entry = entry.clone();
        if let Some(before) = old.get(&entry.line.name) {
            let removed = removed_members(before, &entry);
            entry.members.extend(removed);
        }
        entries.push(entry);
    }
    for Entry { line, members } in old.entries() {
        if new.get(&line.name).is_some() || today.has_renamed(line) {
            continue;
        }
        let target = line.get(Key::Type).filter(|_| line.kind == Kind::Reexport);
        entries.push(
            if today.has_in_place_of(line) || target.is_some_and(|path| new.get(path).is_some()) {
                Entry { line: name_only(line), members: Vec::new() }
            } else {
                Entry { line: removed(line), members: members.iter().map(removed).collect() }
            },
        );
    }
    Section::new(entries)
}

fn removed_members(old: &Entry, new: &Entry) -> Vec<Line> {
    let today = Today::new(new.members.iter());
    let paths = BTreeSet::from_iter(new.members.iter().map(|member| member.path_in("")));
    let is_gone = |member: &&Line| {
        // Nothing else can get these names.
        let is_fixed = matches!(member.kind, Kind::Constructor | Kind::Response)
            || member.name.parse::<usize>().is_ok();
        !is_fixed && !paths.contains(&member.path_in("")) && !today.has_renamed(member)
    };
    let gone = old.members.iter().filter(is_gone);
    gone.map(
        |member| if today.has_in_place_of(member) { name_only(member) } else { removed(member) },
    )
    .collect()
}

/// What today's entries are, or today's members of one entry.
struct Today<'l> {
    /// The module and the name of each before any rename.
    generated_names: BTreeSet<(&'l str, &'l str)>,
    places: BTreeSet<Place<'l>>,
}

type Place<'l> = (Kind, &'l str, Option<&'l str>);

impl<'l> Today<'l> {
    fn new(lines: impl Iterator<Item = &'l Line> + Clone) -> Self {
        let generated = lines.clone().map(|line| (line.split_path().0, line.generated_name()));
        Self { generated_names: generated.collect(), places: lines.filter_map(place).collect() }
    }

    /// Whether the name lives on as the one that a rename picks.
    fn has_renamed(&self, old: &Line) -> bool {
        self.generated_names.contains(&old.split_path())
    }

    fn has_in_place_of(&self, old: &Line) -> bool {
        self.generated_names.contains(&(old.split_path().0, old.generated_name()))
            || place(old).is_some_and(|place| self.places.contains(&place))
    }
}

/// The place of a line, if no other can have it.
fn place(line: &Line) -> Option<Place<'_>> {
    let place = line.get(Key::At).filter(|_| line.kind != Kind::Variant)?;
    Some((line.kind, place, line.get(Key::Id)))
}

fn removed(line: &Line) -> Line {
    let mut line = line.clone();
    line.is_removed = true;
    line
}

fn name_only(line: &Line) -> Line {
    removed(&Line::new(&line.name, line.kind))
}
