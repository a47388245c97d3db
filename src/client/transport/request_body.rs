//! The body of a request, whose files are read as it is sent.

use std::collections::VecDeque;
use std::fmt;
use std::io::{self, Cursor, Read};
use std::sync::Arc;

use bytes::Bytes;

use super::BodyReader;
use crate::request::{DiskFile, Unread};

/// The body of a request, which can be read any number of times. Clones share the content.
#[derive(Clone, Default)]
pub struct RequestBody {
    bytes: Bytes,
    /// Each file, with the position in `bytes` before which it goes.
    files: Vec<(usize, Arc<DiskFile>)>,
}

impl RequestBody {
    pub(in crate::client) fn new(bytes: Vec<u8>, unread: &Unread) -> Self {
        let files = unread.iter().filter_map(|(position, file)| Some((*position, file.on_disk()?)));
        Self { bytes: bytes.into(), files: files.collect() }
    }

    /// The length in bytes, for `Content-Length`.
    pub fn len(&self) -> u64 {
        let lengths = self.files.iter().map(|(_, file)| file.len());
        lengths.fold(self.bytes.len() as u64, u64::saturating_add)
    }

    /// Whether it has no bytes.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Reads it from the start, and gives exactly [`len`](Self::len) bytes or an error. Reading a
    /// file in it blocks.
    pub fn reader(&self) -> BodyReader {
        let mut pieces = VecDeque::new();
        let mut start = 0;
        for (position, file) in &self.files {
            pieces.push_back(Piece::of(self.bytes.slice(start..*position)));
            pieces.push_back(Piece::Unopened(Arc::clone(file)));
            start = *position;
        }
        pieces.push_back(Piece::of(self.bytes.slice(start..)));
        Box::new(Pieces(pieces))
    }

    /// All of it, in memory.
    ///
    /// # Errors
    ///
    /// If a file in it cannot be read, or has changed its size.
    pub fn to_vec(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(self.len().try_into().unwrap_or(usize::MAX))?;
        self.reader().read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The content, unless some of it is in a file.
    pub(in crate::client) fn in_memory(&self) -> Option<&Bytes> {
        self.files.is_empty().then_some(&self.bytes)
    }

    /// Fails if a file is gone, or has changed its size.
    pub(in crate::client) fn check_files(&self) -> io::Result<()> {
        self.files.iter().try_for_each(|(_, file)| file.open().map(drop))
    }
}

impl From<Vec<u8>> for RequestBody {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes: bytes.into(), files: Vec::new() }
    }
}

/// Shows the length in place of the content.
impl fmt::Debug for RequestBody {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RequestBody").field("len", &self.len()).finish()
    }
}

/// What is left to read. Only one file is open at a time.
struct Pieces(VecDeque<Piece>);

enum Piece {
    Unopened(Arc<DiskFile>),
    Open(BodyReader),
}

impl Piece {
    fn of(bytes: Bytes) -> Self {
        Self::Open(Box::new(Cursor::new(bytes)))
    }
}

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(piece) = self.0.front_mut() {
            match piece {
                Piece::Unopened(file) => *piece = Piece::Open(Box::new(file.open()?)),
                Piece::Open(reader) => match reader.read(buffer)? {
                    0 if !buffer.is_empty() => drop(self.0.pop_front()),
                    count => return Ok(count),
                },
            }
        }
        Ok(0)
    }
}
