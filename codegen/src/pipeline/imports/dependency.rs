//! Finds the folder of a crate that a package depends on by its path.

use std::fs;
use std::path::{Path, PathBuf};

use toml::de::DeValue;

use crate::load::Sources;
use crate::support::manifest::{dependencies, entries, parse};

/// The folder of the crate that code calls `name`, in the nearest package at or above `start`.
pub(super) fn folder(start: &Path, name: &str, sources: &mut Sources) -> Option<PathBuf> {
    let mut manifests = start.ancestors().filter_map(|folder| {
        let file = folder.join("Cargo.toml");
        let text = fs::read_to_string(&file).ok()?;
        sources.touch(&file);
        Some((folder, text))
    });
    let (package, text) = manifests.next()?;
    let manifest = parse(&text)?;
    let is_meant = |(key, _): &(&str, &DeValue<'_>)| key.replace('-', "_") == name;
    let (_, dependency) = dependencies(&manifest).into_iter().find(is_meant)?;
    if dependency.get("workspace").is_none() {
        return path_from(package, dependency);
    }
    [(package, text.clone())].into_iter().chain(manifests).find_map(|(folder, text)| {
        let manifest = parse(&text)?;
        let mut shared = entries(manifest.get("workspace")?.get_ref(), "dependencies");
        path_from(folder, shared.find(is_meant)?.1)
    })
}

fn path_from(folder: &Path, dependency: &DeValue<'_>) -> Option<PathBuf> {
    Some(folder.join(dependency.get("path")?.get_ref().as_str()?))
}
