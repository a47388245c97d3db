//! A file that gets its name only once it is whole.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A temporary file beside its target. Dropping it removes it.
pub(super) struct PartialFile {
    /// Comes first, so that it is closed before it is removed.
    file: File,
    temporary: Temporary,
    target: PathBuf,
    written: u64,
}

struct Temporary(PathBuf);

impl PartialFile {
    pub(super) fn create(path: &Path) -> io::Result<Self> {
        Self::beside(path).map_err(|error| cannot_write(path, &error))
    }

    fn beside(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        // Renaming would put a file in the place of a device or a pipe, or of a symbolic link.
        let target = match &existing {
            Some(existing) if existing.is_file() => fs::canonicalize(path)?,
            Some(_) => return Err(io::Error::other("it is not a regular file")),
            None if path.is_symlink() => return Err(io::Error::other("it is a link to nothing")),
            None => path.to_owned(),
        };
        let name = format!(".{:016x}.part", RandomState::new().hash_one(&target));
        let temporary = target.with_file_name(name);
        let mut options = File::options();
        // Nobody may open it who could not open the file that it replaces.
        #[cfg(unix)]
        if let Some(existing) = &existing {
            use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
            options.mode(existing.mode());
        }
        let file = options.write(true).create_new(true).open(&temporary)?;
        let this = Self { file, temporary: Temporary(temporary), target, written: 0 };
        if let Some(existing) = existing {
            this.file.set_permissions(existing.permissions())?;
        }
        Ok(this)
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.written += bytes.len() as u64;
        self.file.write_all(bytes).map_err(|error| cannot_write(&self.target, &error))
    }

    /// Gives the file its name, and returns its length.
    pub(super) fn finish(self) -> io::Result<u64> {
        let Self { file, temporary, target, written } = self;
        let synced = file.sync_all();
        drop(file);
        let renamed = synced.and_then(|()| fs::rename(&temporary.0, &target));
        renamed.map(|()| written).map_err(|error| cannot_write(&target, &error))
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        // It is gone if it was renamed.
        let _ = fs::remove_file(&self.0);
    }
}

fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}
