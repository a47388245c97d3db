//! The content of a body, of which some may still be in files.

use super::File;

/// What the encoder does with the files in a body.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Files {
    /// Copies them into the body.
    #[default]
    Copy,
    /// Leaves them out, for a request that is only checked.
    Omit,
    /// Leaves those that are on disk to be read as they are sent.
    Stream,
}

impl Files {
    pub(super) fn streams(self, file: &File) -> bool {
        self == Self::Stream && file.is_unread()
    }
}

/// Files that are yet to be read, in order, each with its position among the bytes of a body.
pub(crate) type Unread = Vec<(usize, File)>;

#[derive(Default)]
pub(super) struct Payload {
    pub(super) bytes: Vec<u8>,
    pub(super) unread: Unread,
}

impl Payload {
    pub(super) fn push_file(&mut self, file: &File, files: Files) -> Result<(), String> {
        if files.streams(file) {
            self.unread.push((self.bytes.len(), file.clone()));
        } else if files != Files::Omit {
            self.bytes.extend_from_slice(file.try_bytes().map_err(|error| error.to_string())?);
        }
        Ok(())
    }
}

impl From<Vec<u8>> for Payload {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes, unread: Vec::new() }
    }
}
