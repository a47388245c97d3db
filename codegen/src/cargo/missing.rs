//! Makes Cargo notice when a file that is missing appears.
//!
//! Cargo takes a watched path that does not exist as changed in every build. Watching its folder
//! does the same if `target` lies in there. But within a watched folder Cargo follows symbolic links
//! and skips the broken ones, so a folder of links to the missing files changes just when it should.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// What to watch in place of the `missing` files, for the module called `name`.
pub(super) fn stand_ins(missing: &[PathBuf], out_dir: &Path, name: &str) -> Vec<PathBuf> {
    if missing.is_empty() {
        return Vec::new();
    }
    let folder = out_dir.join(format!("{name}.missing"));
    match link_all(missing, &folder) {
        Ok(()) => vec![folder],
        Err(_) => missing.iter().filter_map(|file| quiet_parent(file, out_dir)).collect(),
    }
}

/// Makes `folder` hold a link to each of `files`, and nothing else.
fn link_all(files: &[PathBuf], folder: &Path) -> io::Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir(folder)?;
    for (number, file) in files.iter().enumerate() {
        link(&std::path::absolute(file)?, &folder.join(number.to_string()))?;
    }
    // Otherwise the folder is newer than the start of this run, which causes another.
    File::open(folder)?.set_modified(SystemTime::UNIX_EPOCH)
}

#[cfg(unix)]
fn link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

#[cfg(not(unix))]
fn link(_target: &Path, _link: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// The folder of `file`, if it exists and holds neither a package nor the build's own output.
fn quiet_parent(file: &Path, out_dir: &Path) -> Option<PathBuf> {
    let folder = std::path::absolute(file).ok()?.parent()?.to_owned();
    let has_output = out_dir.canonicalize().ok()?.starts_with(folder.canonicalize().ok()?);
    (!has_output && !folder.join("Cargo.toml").exists()).then_some(folder)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn the_watched_folder_is_old_and_shows_a_file_once_it_appears() {
        let package = tempfile::tempdir().unwrap();
        let path = |name: &str| package.path().join(name);
        fs::create_dir(path("out")).unwrap();
        stand_ins(&[path("earlier.json"), path("other.json")], &path("out"), "api");
        let watched = stand_ins(&[path("meta.json")], &path("out"), "api");
        let [folder] = &watched[..] else { panic!("{watched:?}") };
        assert_eq!(folder.metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
        let shown = || folder.read_dir().unwrap().filter(|it| it.as_ref().unwrap().path().exists());
        fs::write(path("other.json"), "{}").unwrap();
        assert_eq!(shown().count(), 0);
        fs::write(path("meta.json"), "{}").unwrap();
        assert_eq!(shown().count(), 1);
    }

    #[test]
    fn without_links_a_folder_is_watched_unless_builds_change_it() {
        let package = tempfile::tempdir().unwrap();
        let path = |name: &str| package.path().join(name);
        for folder in ["out", "api"] {
            fs::create_dir(path(folder)).unwrap();
        }
        // A file in place of the folder keeps the links from being made.
        fs::write(path("out/api.missing"), "").unwrap();
        let missing = ["meta.json", "api/meta.json", "gone/meta.json"].map(path);
        assert_eq!(stand_ins(&missing, &path("out"), "api"), [path("api")]);
    }
}
