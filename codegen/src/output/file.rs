//! Replaces a file in one atomic step, unless its bytes would stay the same.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process;

use crate::Error;
use crate::support::Sink;

/// Makes `path` hold the pieces that `write` gives. It must not be one of `schemas`.
pub(crate) fn replace(
    path: &Path,
    schemas: &[PathBuf],
    write: impl FnOnce(Sink<'_>) -> io::Result<()>,
) -> Result<(), Error> {
    let fail =
        |reason: &dyn std::fmt::Display| Error::output(format!("cannot write {path:?}: {reason}"));
    // Resolving links makes the new file replace a link's target rather than the link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if schemas.iter().any(|file| fs::canonicalize(file).is_ok_and(|file| file == target)) {
        return Err(fail(&"it is one of the schemas"));
    }
    let written = Writer::new(&target).and_then(|mut writer| {
        write(&mut |piece| writer.write(&target, piece.as_bytes()))?;
        writer.finish(&target)
    });
    written.map_err(|error| fail(&error))
}

enum Writer {
    /// The old file starts with all that has come so far, and is read up to there.
    Comparing(File),
    Drafting(File, Draft),
    /// A device or a pipe must be written to, not replaced.
    Direct(File),
}

impl Writer {
    fn new(path: &Path) -> io::Result<Self> {
        if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
            return File::create(path).map(Self::Direct);
        }
        File::open(path).map(Self::Comparing).or_else(|_| Self::draft(path, io::empty()))
    }

    fn draft(path: &Path, mut start: impl Read) -> io::Result<Self> {
        let (mut file, draft) = Draft::beside(path)?;
        io::copy(&mut start, &mut file)?;
        Ok(Self::Drafting(file, draft))
    }

    /// Goes on in a draft that has the first `length` bytes of `old`.
    fn diverge(path: &Path, mut old: &File, length: u64) -> io::Result<Self> {
        old.rewind()?;
        Self::draft(path, old.take(length))
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::Drafting(file, _) | Self::Direct(file) => io::Write::write_all(file, bytes),
            Self::Comparing(old) => {
                let (length, mut found) = (old.stream_position()?, vec![0; bytes.len()]);
                if old.read_exact(&mut found).is_ok() && found == bytes {
                    return Ok(());
                }
                *self = Self::diverge(path, old, length)?;
                self.write(path, bytes)
            }
        }
    }

    fn finish(self, path: &Path) -> io::Result<()> {
        match self {
            Self::Direct(_) => Ok(()),
            Self::Comparing(mut old) => {
                let length = old.stream_position()?;
                if length == old.metadata()?.len() {
                    return Ok(());
                }
                let shorter = Self::diverge(path, &old, length)?;
                drop(old);
                shorter.finish(path)
            }
            Self::Drafting(file, draft) => {
                if let Ok(old) = fs::metadata(path) {
                    file.set_permissions(old.permissions())?;
                }
                drop(file);
                draft.rename(path)
            }
        }
    }
}

/// The path of a file that is removed unless it gets its final name.
struct Draft(Option<PathBuf>);

impl Draft {
    /// Creates one in the folder of `path`, since only a rename within a file system is atomic.
    fn beside(path: &Path) -> io::Result<(File, Self)> {
        let mut attempt = 0;
        loop {
            let draft = path.with_file_name(format!(".schemacast-{}-{attempt}.tmp", process::id()));
            match File::create_new(&draft) {
                Err(e) if e.kind() == io::ErrorKind::AlreadyExists && attempt < 1000 => {
                    attempt += 1
                }
                created => return created.map(|file| (file, Self(Some(draft)))),
            }
        }
    }

    fn rename(mut self, path: &Path) -> io::Result<()> {
        self.0.iter().try_for_each(|draft| fs::rename(draft, path))?;
        self.0 = None;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // The error that led here is the one to report.
        let _ = self.0.take().map(fs::remove_file);
    }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    const PIECES: [&str; 3] = ["one ", "two ", "three"];

    /// What a folder's only file holds after `write` has replaced `old`, and whether it is new.
    fn after(
        old: &str,
        write: impl FnOnce(Sink<'_>) -> io::Result<()>,
    ) -> (Result<(), Error>, String, bool) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("types.rs");
        fs::write(&path, old).unwrap();
        let file = File::options().write(true).open(&path);
        file.and_then(|file| file.set_modified(SystemTime::UNIX_EPOCH)).unwrap();
        let result = replace(&path, &[], write);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "a draft is left");
        let is_new = path.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH;
        (result, fs::read_to_string(&path).unwrap(), is_new)
    }

    #[test]
    fn the_file_is_replaced_wherever_it_differs_and_only_then() {
        let new = PIECES.concat();
        let olds = ["", "One two three", "one t", "one two ", "one two tree!", "one two three!"];
        for old in olds.into_iter().chain([&*new]) {
            let (result, text, is_new) = after(old, |sink| PIECES.into_iter().try_for_each(sink));
            result.unwrap();
            assert_eq!((&text, is_new), (&new, old != new), "over {old:?}");
        }
    }

    #[test]
    fn a_failure_halfway_leaves_the_old_file() {
        let (result, text, is_new) = after("one more", |sink| {
            PIECES.into_iter().try_for_each(sink)?;
            Err(io::Error::other("the disk is full"))
        });
        assert!(result.unwrap_err().to_string().contains("the disk is full"));
        assert_eq!((&*text, is_new), ("one more", false));
    }
}
