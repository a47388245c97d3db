//! The paths that a project file names.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use super::keys::Settings;
use super::reader::Reader;
use super::{LOCK_NAME, ProjectFile};
use crate::diagnostic::{Problem, nearest, quoted};
use crate::load::{Sources, absolute, unreadable};
use crate::lower::split_argument;

/// `file` from the working directory, if it is inside that or in a folder above it.
pub(super) fn shortened(file: &Path) -> PathBuf {
    let relative = || {
        let here = std::env::current_dir().ok()?;
        if let Ok(inside) = file.strip_prefix(&here) {
            return Some(inside.to_owned());
        }
        let steps = here.strip_prefix(file.parent()?).ok().filter(|_| file.is_absolute())?;
        Some(PathBuf::from_iter(steps.components().map(|_| "..")).join(file.file_name()?))
    };
    relative().filter(|path| path.file_name().is_some()).unwrap_or_else(|| file.to_owned())
}

/// The path that `text` stands for in a project file in `folder`.
pub(super) fn join(folder: &Path, text: &str) -> PathBuf {
    // A lone `-` would mean standard input.
    let is_dash = text.split('#').next() == Some("-");
    if is_dash { Path::new(".").join(folder).join(text) } else { folder.join(text) }
}

pub(super) fn without_pointer(schema: &Path) -> &Path {
    split_argument(schema, &Sources::default()).0
}

/// The problem, if there is no file or folder at `path`.
pub(super) fn missing(path: &Path) -> Option<Problem> {
    let error = path.metadata().err()?;
    let similar = (error.kind() == io::ErrorKind::NotFound).then(|| similar_name(path)).flatten();
    let help = similar.map(|name| format!("did you mean {}?", quoted(&name)));
    Some(Problem { help, ..unreadable(path, &error) })
}

fn similar_name(path: &Path) -> Option<String> {
    let entries = Path::new(".").join(path.parent()?).read_dir().ok()?;
    let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let names = BTreeSet::from_iter(names);
    nearest(path.file_name()?.to_str()?, names.iter().map(String::as_str)).map(str::to_owned)
}

/// Reports each `output` that is a folder, an input of some module, or another module's output.
pub(super) fn check_outputs(file: &ProjectFile, modules: &[Settings], reader: &mut Reader<'_>) {
    let beside = [LOCK_NAME, "Cargo.toml", "build.rs"].map(|name| file.folder().join(name));
    let own = beside.iter().map(PathBuf::as_path).chain([file.path()]);
    let inputs = Vec::from_iter(own.chain(modules.iter().flat_map(inputs)).map(resolved));
    let mut outputs = BTreeSet::new();
    for (output, origin) in modules.iter().filter_map(|module| module.output.as_ref()) {
        let target = resolved(output);
        // A folder of schemas may hold Rust too, which is not read.
        let is_rust = target.extension().is_some_and(|extension| extension == "rs");
        let is_read = |input: &PathBuf| *input == target || !is_rust && target.starts_with(input);
        let fault = if target.is_dir() || output.to_string_lossy().ends_with('/') {
            "is a folder"
        } else if inputs.iter().any(is_read) {
            "would overwrite an input"
        } else if !outputs.insert(target) {
            "is that of another module too"
        } else {
            continue;
        };
        let message = format!("the output {} {fault}", quoted(&output.to_string_lossy()));
        let help = "give each module a Rust file of its own, such as `src/pet.rs`";
        reader.error(Problem::at(origin, message).help(help));
    }
}

fn inputs(module: &Settings) -> impl Iterator<Item = &Path> {
    let options = &module.options;
    let schemas = options.schemas.iter().map(|schema| without_pointer(schema));
    let maps = options.maps.iter().map(|(_, path)| path);
    let imports = options.imports.iter().map(|(path, _)| path);
    schemas.chain(options.overlays.iter().chain(maps).chain(imports).map(PathBuf::as_path))
}

/// One path for all the ways to spell that of a file, which need not exist.
fn resolved(path: &Path) -> PathBuf {
    let from_existing = |folder: &Path| {
        let real = Path::new(".").join(folder).canonicalize().ok()?;
        Some(absolute(&real.join(path.strip_prefix(folder).ok()?)))
    };
    path.ancestors().find_map(from_existing).unwrap_or_else(|| absolute(path))
}
