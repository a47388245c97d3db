//! The files behind a run, which a run that builds on it depends on too.

use std::path::PathBuf;

use super::{Fingerprints, Sources};

pub(crate) struct Dependencies {
    /// As [`Sources::files_read`].
    pub(crate) read: Vec<PathBuf>,
    /// As [`Sources::files_missed`].
    pub(crate) missed: Vec<PathBuf>,
    /// As [`Sources::fingerprints`].
    pub(crate) fingerprints: Option<Fingerprints>,
}

impl Sources {
    pub(crate) fn dependencies(&self) -> Dependencies {
        Dependencies {
            read: self.files_read(),
            missed: self.files_missed(),
            fingerprints: self.fingerprints(),
        }
    }

    /// Notes that the outcome depends on all that another run did.
    pub(crate) fn depend_on(&mut self, other: &Dependencies) {
        self.touched.extend(other.read.iter().cloned());
        self.missed.extend(other.missed.iter().cloned());
        match &other.fingerprints {
            Some(fingerprints) => {
                for (path, hash) in fingerprints {
                    self.fingerprints.entry(path.clone()).or_insert(Some(*hash));
                }
            }
            // An input with no fingerprint keeps the outcome out of the cache.
            None => _ = self.fingerprints.insert(PathBuf::new(), None),
        }
    }
}
