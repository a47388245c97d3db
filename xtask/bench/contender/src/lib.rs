//! A reader and a writer, whatever types they use.

use std::hint::black_box;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

/// Appends a value to a buffer as JSON.
pub type Writer = Box<dyn Fn(&mut Vec<u8>)>;

/// One way to handle a schema's documents.
pub struct Contender {
    /// Reads a document and drops it. Says whether it was accepted.
    pub read: Box<dyn Fn(&str) -> bool>,
    /// Reads a document and keeps it for writing.
    pub keep: fn(&str) -> Option<Writer>,
}

impl Contender {
    /// Reads and writes a `T` with serde_json.
    pub fn of<T: DeserializeOwned + Serialize + 'static>() -> Self {
        Self {
            read: Box::new(|text| black_box(serde_json::from_str::<T>(text)).is_ok()),
            keep: |text| {
                let value: T = serde_json::from_str(text).ok()?;
                Some(Box::new(move |buffer| serde_json::to_writer(buffer, &value).unwrap()))
            },
        }
    }
}
