//! Tells whether the files behind a run are still as they were.

use std::collections::BTreeMap;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use super::{folder, read_to_limit};

/// The [`fingerprint`] of each path that a run depends on, taken before the path was read.
pub(crate) type Fingerprints = BTreeMap<PathBuf, u64>;

/// A hash of what is at `path`: a file's bytes, a folder's entries, or nothing.
///
/// A device or a pipe has none, since reading it would use it up.
pub(crate) fn fingerprint(path: &Path) -> Option<u64> {
    let mut hasher = DefaultHasher::new();
    // Where a link leads decides which paths are one file.
    path.canonicalize().ok().hash(&mut hasher);
    match path.metadata() {
        Err(_) => {}
        Ok(found) if found.is_dir() => {
            let entries = folder::entries(path).ok()?;
            entries.iter().for_each(|entry| (entry, entry.is_dir()).hash(&mut hasher));
        }
        Ok(found) if found.is_file() => {
            hasher.write(&read_to_limit(File::open(path).ok()?, found.len()).ok()?);
        }
        Ok(_) => return None,
    }
    Some(hasher.finish())
}
