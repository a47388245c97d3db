//! `schemacast lock`.

mod changes;
mod removed;

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::time::SystemTime;

use schemacast_codegen::Project;
use schemacast_codegen::lock::{Entry, Key, Lock, Section};

use self::changes::Change;
use crate::report::{self, Reported};

/// Prints what has changed, and then writes the lock or, with `check`, fails if it would have to.
pub(crate) fn run(project: &Project, check: bool) -> Result<(), Reported> {
    let old = project.read_lock().map_err(report::failure)?;
    let mut new = project.names().map_err(report::failure)?;
    let changes = compare(old.as_ref().unwrap_or(&Lock::default()), &mut new);
    if !check {
        project.write_lock(&new).map_err(report::error)?;
        if old.is_none() {
            wake_the_derive(project);
        }
    }
    report::print_with(|out| {
        let mut out = BufWriter::new(out);
        changes.iter().try_for_each(|change| writeln!(out, "{change}"))?;
        out.flush()
    })?;

    let file = project.lock_file();
    let reason = match old {
        _ if !check => return Ok(()),
        None => "does not exist",
        Some(_) if changes.iter().any(Change::is_breaking) => {
            "is out of date, and the API would break"
        }
        Some(_) if !changes.is_empty() => "is out of date",
        Some(old) if without_tie_breakers(&old) == without_tie_breakers(&new) => return Ok(()),
        Some(_) => "has the right names, but is out of date in how it finds them",
    };
    Err(report::error(format_args!(
        "{file:?} {reason}\n  = help: run `schemacast lock`, and commit the file"
    )))
}

/// The compiler cannot watch a file that is missing, but it watches the project file. If that cannot
/// be touched, the derive finds the lock with the next change to a schema, before which it is moot.
fn wake_the_derive(project: &Project) {
    let file = File::options().append(true).open(project.file());
    _ = file.and_then(|file| file.set_modified(SystemTime::now()));
}

/// The changes to all modules. The names that were removed are added to `new`.
fn compare(old: &Lock, new: &mut Lock) -> Vec<Change> {
    let empty = Section::default();
    let modules = BTreeSet::from_iter(old.sections.keys().chain(new.sections.keys()).cloned());
    let mut all = Vec::new();
    for module in modules {
        let before = old.sections.get(&module).unwrap_or(&empty);
        all.extend(changes::between(&module, before, new.sections.get(&module).unwrap_or(&empty)));
        if let Some(section) = new.sections.get_mut(&module) {
            *section = removed::carried_over(before, section);
        }
    }
    all
}

/// These change with any rule or order, and a stale one only helps less.
fn without_tie_breakers(lock: &Lock) -> Lock {
    let sections = lock.sections.iter().map(|(module, section)| {
        let mut entries = section.entries().to_vec();
        for Entry { line, members } in &mut entries {
            line.set(Key::Nth, None);
            members.iter_mut().for_each(|member| member.set(Key::Rules, None));
        }
        (module.clone(), Section::new(entries))
    });
    Lock { sections: sections.collect() }
}
