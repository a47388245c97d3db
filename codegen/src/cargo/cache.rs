//! Keeps what a run gave, so that the generator need not run again on the same input.
//!
//! A cache is only ever a short cut: one that is missing, damaged or cannot be written is passed
//! over, and the generator runs.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use crate::load::{Fingerprints, fingerprint};
use crate::output::file;
use crate::output::plan::Plan;

/// The second line of the file: the key, and the fingerprints of the inputs. The first line is a
/// [`checksum`] of this one and of the text that follows.
type Header = (u64, Fingerprints);

/// A file that holds some text for as long as the inputs behind it are unchanged.
#[derive(Debug)]
pub struct Cache {
    file: PathBuf,
    key: u64,
}

impl Cache {
    /// `programs` are the files that hold the generator's own code, and `options` is all else that
    /// decides the text, apart from the files that the generator reads.
    pub fn new(file: PathBuf, programs: &[PathBuf], options: &str) -> Option<Self> {
        let mut hasher = DefaultHasher::new();
        // Relative paths start at the working directory.
        (options, std::env::current_dir().ok()?).hash(&mut hasher);
        // Several builds of the generator may lie side by side.
        (env!("CARGO_PKG_VERSION"), file!(), cfg!(feature = "idn")).hash(&mut hasher);
        for program in programs {
            let found = program.metadata().ok()?;
            (program, found.len(), found.modified().ok()?).hash(&mut hasher);
        }
        (!programs.is_empty()).then(|| Self { file, key: hasher.finish() })
    }

    /// The text that was stored and the paths that it depends on, if nothing has changed since.
    pub fn load(&self) -> Option<(String, Vec<PathBuf>)> {
        let stored = fs::read_to_string(&self.file).ok()?;
        let (sum, rest) = stored.split_once('\n')?;
        let (header, text) = rest.split_once('\n')?;
        let (key, inputs): Header = serde_json::from_str(header).ok()?;
        let is_current = key == self.key
            && sum == checksum(header, text)
            && inputs.iter().all(|(path, hash)| fingerprint(path) == Some(*hash));
        is_current.then(|| (text.to_owned(), inputs.into_keys().collect()))
    }

    /// Stores `text`, which was made from `plan`.
    pub fn store(&self, plan: &Plan<'_>, text: &str) {
        self.store_with(plan.fingerprints.clone(), None, text);
    }

    /// Stores `text` for as long as `inputs` hold, and `output` stays as it is now.
    pub(crate) fn store_with(
        &self,
        inputs: Option<Fingerprints>,
        output: Option<&Path>,
        text: &str,
    ) -> Option<()> {
        let mut inputs = inputs?;
        if let Some(output) = output {
            inputs.insert(output.to_owned(), fingerprint(output)?);
        }
        let header: Header = (self.key, inputs);
        let header = serde_json::to_string(&header).ok()?;
        let pieces = [&checksum(&header, text), "\n", &header, "\n", text];
        file::replace(&self.file, &[], |sink| pieces.into_iter().try_for_each(sink)).ok()
    }
}

/// Damaged code may still compile, so every byte is checked.
fn checksum(header: &str, text: &str) -> String {
    let mut hasher = DefaultHasher::new();
    (header, text).hash(&mut hasher);
    hasher.finish().to_string()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Generator;

    /// Fills a cache from a folder of schemas, makes a change, and tells whether the text is kept.
    fn survives(change: impl FnOnce(&dyn Fn(&str) -> PathBuf), options: &str) -> bool {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        fs::create_dir(path("schemas")).unwrap();
        fs::write(path("schemas/pet.json"), r#"{ "items": { "$ref": "../tag" } }"#).unwrap();
        fs::write(path("tag.yaml"), "maxLength: 3").unwrap();
        fs::write(path("program"), "one").unwrap();
        let cache = |options| Cache::new(path("cache"), &[path("program")], options).unwrap();
        let generator = Generator::new().schema(path("schemas"));
        generator.plan(|plan| cache("first").store(&plan, "some\ntext")).unwrap();
        change(&path);
        cache(options).load().inspect(|(text, _)| assert_eq!(text, "some\ntext")).is_some()
    }

    #[test]
    fn the_text_is_kept_while_nothing_that_matters_changes() {
        assert!(survives(|_| {}, "first"));
        assert!(survives(|path| fs::write(path("tag.yaml"), "maxLength: 3").unwrap(), "first"));
        assert!(survives(|path| fs::write(path("notes.json"), "{}").unwrap(), "first"));
    }

    #[test]
    fn any_change_to_the_input_or_the_generator_drops_the_text() {
        assert!(!survives(|_| {}, "second"));
        assert!(!survives(|path| fs::remove_file(path("tag.yaml")).unwrap(), "first"));
        for (file, text) in [
            ("tag.yaml", "maxLength: 4"),
            // The reference would now find this file first.
            ("tag", "{}"),
            ("schemas/cat.json", "{}"),
            ("program", "another"),
            ("cache", "[1, 2"),
        ] {
            assert!(!survives(|path| fs::write(path(file), text).unwrap(), "first"), "{file}");
        }
    }

    #[test]
    fn a_file_with_any_byte_flipped_is_not_used() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("cache");
        let schema = folder.path().join("tag.yaml");
        fs::write(&schema, "maxLength: 3").unwrap();
        let cache = Cache::new(file.clone(), std::slice::from_ref(&schema), "").unwrap();
        Generator::new().schema(schema).plan(|plan| cache.store(&plan, "len() <= 3")).unwrap();
        assert!(cache.load().is_some());
        let stored = fs::read(&file).unwrap();
        for position in 0..stored.len() {
            let mut damaged = stored.clone();
            damaged[position] ^= 1;
            fs::write(&file, damaged).unwrap();
            assert_eq!(cache.load(), None, "byte {position}");
        }
    }

    #[test]
    fn a_file_that_was_cut_short_is_not_used() {
        let cut = |path: &dyn Fn(&str) -> PathBuf| {
            let stored = fs::read(path("cache")).unwrap();
            fs::write(path("cache"), &stored[..stored.len() - 1]).unwrap();
        };
        assert!(!survives(cut, "first"));
    }
}
