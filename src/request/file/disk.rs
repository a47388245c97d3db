//! A file on disk that is read when it is needed.

use std::cmp::Ordering;
use std::fs;
use std::hash::{Hash, Hasher};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// Two are equal if they have one path and one size, whether or not they have been loaded.
pub(crate) struct DiskFile {
    /// Absolute, since the current folder may change.
    path: PathBuf,
    /// The size that it had at first, and that a request announces.
    len: u64,
    loaded: OnceLock<Vec<u8>>,
}

impl DiskFile {
    pub(super) fn new(path: &Path) -> io::Result<Self> {
        let (_, len) = open_regular(path)?;
        let path = std::path::absolute(path).map_err(|error| cannot_read(path, &error))?;
        Ok(Self { path, len, loaded: OnceLock::new() })
    }

    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    /// Whether it has content that is only on disk.
    pub(super) fn is_unread(&self) -> bool {
        self.len > 0 && self.loaded.get().is_none()
    }

    pub(super) fn guess_media_type(&self) -> Option<&'static str> {
        mime_guess::from_path(&self.path).first_raw()
    }

    /// The content, which is kept from then on.
    pub(super) fn load(&self) -> io::Result<&[u8]> {
        if let Some(bytes) = self.loaded.get() {
            return Ok(bytes);
        }
        let mut reader = self.open()?;
        let mut bytes = Vec::new();
        let reserved = bytes.try_reserve_exact(self.len.try_into().unwrap_or(usize::MAX));
        reserved.map_err(|error| cannot_read(&self.path, &error.into()))?;
        reader.read_to_end(&mut bytes)?;
        Ok(self.loaded.get_or_init(|| bytes))
    }

    /// Opens it again. Fails if it is gone, or has another size.
    pub(crate) fn open(&self) -> io::Result<DiskReader> {
        let (file, len) = open_regular(&self.path)?;
        if len != self.len {
            return Err(cannot_read(&self.path, &resized(self.len)));
        }
        Ok(DiskReader { file, path: self.path.clone(), len, left: len })
    }

    fn key(&self) -> (&Path, u64) {
        (&self.path, self.len)
    }
}

/// Gives exactly the size that was announced, or fails.
pub(crate) struct DiskReader {
    file: fs::File,
    path: PathBuf,
    len: u64,
    left: u64,
}

impl DiskReader {
    fn read_announced(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = (&self.file).take(self.left).read(buffer)?;
        self.left -= count as u64;
        // The last bytes of a file that has grown are held back, so no server takes it for whole.
        let has_grown = self.left == 0 && self.file.read(&mut [0])? > 0;
        let has_shrunk = self.left > 0 && count == 0 && !buffer.is_empty();
        if has_grown || has_shrunk { Err(resized(self.len)) } else { Ok(count) }
    }
}

impl Read for DiskReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.read_announced(buffer).map_err(|error| cannot_read(&self.path, &error))
    }
}

/// The file and its size. Opening a pipe could wait for ever, so the kind is checked first.
fn open_regular(path: &Path) -> io::Result<(fs::File, u64)> {
    let opened = fs::metadata(path).and_then(|metadata| {
        if !metadata.is_file() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
        }
        Ok((fs::File::open(path)?, metadata.len()))
    });
    opened.map_err(|error| cannot_read(path, &error))
}

fn resized(len: u64) -> io::Error {
    io::Error::other(format!("its size has changed from the {len} bytes that `File::open` found"))
}

fn cannot_read(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot read {}: {error}", path.display()))
}

impl PartialEq for DiskFile {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for DiskFile {}

impl PartialOrd for DiskFile {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for DiskFile {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl Hash for DiskFile {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}
