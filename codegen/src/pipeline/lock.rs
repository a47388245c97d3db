//! Reads the part of the project's lock that a run is to keep.

use std::path::{Component, Path};
use std::rc::Rc;

use crate::diagnostic::Problems;
use crate::load::{Sources, absolute};
use crate::lock::{self, Locked};
use crate::options::Options;

/// `None` if there is nothing to keep and nothing to record. All schemas must have been read.
pub(super) fn read(
    options: &Options,
    sources: &mut Sources,
    problems: &mut Problems,
) -> Option<Locked> {
    let wanted = options.lock.as_ref()?;
    let lock = lock::read(&wanted.file, sources, problems);
    let section = lock.and_then(|mut lock| lock.sections.remove(&wanted.module));
    let mut section = section.or_else(|| options.records_lock.then(Default::default))?;
    section.forget_renames_but(&options.renames);

    let lock_file = absolute(&wanted.file);
    let folder = lock_file.parent().unwrap_or(&lock_file);
    let files = sources.names().into_iter().map(|name| match sources.is_file(&name) {
        true => relative(&absolute(&name), folder),
        // A built-in schema has a name that is no path.
        false => name.to_string_lossy().into_owned(),
    });
    Some(Locked { section: Rc::new(section), files: files.collect() })
}

/// The way from a folder to a file, with `/` on every system.
fn relative(file: &Path, folder: &Path) -> String {
    let names = |path| {
        let normal = Path::components(path).filter(|part| matches!(part, Component::Normal(_)));
        Vec::from_iter(normal.map(|part| part.as_os_str().to_string_lossy()))
    };
    let file = names(file);
    let folder = names(folder);
    let shared = file.iter().zip(&folder).take_while(|(left, right)| left == right).count();
    let upwards = std::iter::repeat_n("..", folder.len() - shared);
    Vec::from_iter(upwards.chain(file[shared..].iter().map(|name| &**name))).join("/")
}
