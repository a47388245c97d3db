//! Reads JSON and YAML files into trees that remember where each value was written.

mod builder;
mod decode;
mod dependencies;
#[cfg(feature = "overlay")]
mod edited;
mod fingerprint;
mod folder;
mod json;
mod memory;
mod slips;
#[cfg(test)]
mod tests;
mod tree;
mod value;
mod yaml;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use self::builder::Builder;
pub(crate) use self::dependencies::Dependencies;
pub(crate) use self::fingerprint::{Fingerprints, fingerprint};
pub(crate) use self::memory::{Text, absolute};
pub(crate) use self::tree::{JsonId, Tree};
pub(crate) use self::value::{Data, Json};
pub(crate) use self::yaml::{Meaning, Respelling};
#[cfg(feature = "overlay")]
pub(crate) use self::{
    builder::{MAX_DEPTH, VALUE_BYTES},
    edited::Edited,
};
use crate::diagnostic::{
    Diagnostic, FileId, Origin, Problem, Problems, Severity, SourceFile, quoted,
};

/// The largest file that is read.
pub(crate) const MAX_FILE_BYTES: u64 = 64 << 20;

/// The path that stands for standard input.
pub(crate) const STDIN: &str = "-";

/// All the files that were read.
#[derive(Debug, Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
    touched: BTreeSet<PathBuf>,
    /// Files that were looked for in vain.
    missed: BTreeSet<PathBuf>,
    /// What each of those paths held when it was first met.
    fingerprints: BTreeMap<PathBuf, Option<u64>>,
    has_read_stdin: bool,
    /// Texts that stand in for files, by absolute path.
    in_memory: BTreeMap<PathBuf, Arc<str>>,
    /// The file and offset of each key and value that another file has added to this one. In the
    /// changed file they have the offsets after its end, in this order.
    written_elsewhere: BTreeMap<FileId, Vec<(FileId, usize)>>,
}

impl Sources {
    /// The name of each file and source, by its id.
    pub(crate) fn names(&self) -> Vec<PathBuf> {
        self.files.iter().map(|file| file.name().to_owned()).collect()
    }

    /// Every file and input folder on disk that was read or tried, sorted.
    pub(crate) fn files_read(&self) -> Vec<PathBuf> {
        self.touched.iter().cloned().collect()
    }

    /// The files that do not exist, but would change the outcome if they did, sorted.
    pub(crate) fn files_missed(&self) -> Vec<PathBuf> {
        self.missed.union(&self.touched).filter(|path| !path.exists()).cloned().collect()
    }

    /// What all the paths held, unless some input cannot be read a second time.
    pub(crate) fn fingerprints(&self) -> Option<Fingerprints> {
        let all = self.fingerprints.iter().map(|(path, hash)| Some((path.clone(), (*hash)?)));
        all.collect::<Option<_>>().filter(|_| !self.has_read_stdin)
    }

    fn take_fingerprint(&mut self, path: &Path) {
        self.fingerprints.entry(path.to_owned()).or_insert_with(|| fingerprint(path));
    }

    /// Looks up a problem's place.
    pub(crate) fn diagnose(&self, problem: &Problem, severity: Severity) -> Diagnostic {
        let origin = problem.origin.as_ref().map(|origin| self.as_written(origin));
        let file = origin.as_ref().and_then(|origin| self.files.get(origin.file.0 as usize));
        Diagnostic::new(&Problem { origin, ..problem.clone() }, severity, file)
    }

    /// `origin` with the file and offset of its text, which an overlay may have added.
    fn as_written(&self, origin: &Origin) -> Origin {
        let elsewhere = self.written_elsewhere.get(&origin.file).and_then(|places| {
            let end = self.files[origin.file.0 as usize].text().len();
            places.get(origin.offset.checked_sub(end + 1)?)
        });
        let (file, offset) = elsewhere.copied().unwrap_or((origin.file, origin.offset));
        Origin { file, offset, ..origin.clone() }
    }

    /// Notes that the outcome depends on this file, or on its absence.
    pub(crate) fn touch(&mut self, path: &Path) {
        if self.text(path).is_none() {
            self.touched.insert(path.to_owned());
            self.take_fingerprint(path);
        }
    }

    /// Whether there is a file at `path`, on disk or in memory.
    pub(crate) fn is_file(&self, path: &Path) -> bool {
        self.text(path).is_some() || path.is_file()
    }

    /// As [`Self::is_file`], and notes that the outcome depends on a missing file.
    pub(crate) fn look_for(&mut self, path: &Path) -> bool {
        let is_found = self.is_file(path);
        if !is_found {
            self.missed.insert(path.to_owned());
        }
        if self.text(path).is_none() {
            self.take_fingerprint(path);
        }
        is_found
    }

    /// Looks for `path`, and then for `path` with the extensions that URIs often leave out.
    pub(crate) fn find(&mut self, path: &Path) -> Option<PathBuf> {
        with_extensions(path).find(|path| self.look_for(path))
    }

    /// The one absolute path for all the ways to spell that of a file or folder.
    pub(crate) fn canonical(&self, path: &Path) -> PathBuf {
        let on_disk = self.text(path).is_none().then(|| path.canonicalize().ok()).flatten();
        on_disk.unwrap_or_else(|| absolute(path))
    }

    /// Reads a file or [`STDIN`]. `wanted_at` is the reference that asks for it, if one does.
    pub(crate) fn read(
        &mut self,
        path: &Path,
        wanted_at: Option<&Origin>,
        problems: &mut Problems,
    ) -> Option<Tree> {
        let (name, bytes) = if let Some(text) = self.text(path) {
            (path, read_to_limit(text.as_bytes(), text.len() as u64))
        } else if path.as_os_str() == STDIN {
            self.has_read_stdin = true;
            (Path::new("<stdin>"), read_to_limit(io::stdin(), 0))
        } else {
            self.touch(path);
            let size = path.metadata().map_or(0, |it| it.len());
            (path, File::open(path).and_then(|file| read_to_limit(file, size)))
        };
        match bytes {
            Ok(bytes) => self.parse(name, bytes, problems),
            Err(error) => {
                problems.error(Problem { origin: wanted_at.cloned(), ..unreadable(name, &error) });
                None
            }
        }
    }

    /// Reads a file that is no schema, so that problems can have their places in it.
    pub(crate) fn read_text(
        &mut self,
        path: &Path,
        problems: &mut Problems,
    ) -> Option<(FileId, &str)> {
        self.touch(path);
        let (source, undecodable) =
            read_text(path).map_err(|problem| problems.error(problem)).ok()?;
        let file = FileId(self.files.len() as u32);
        self.files.push(source);
        if let Some(mut problem) = undecodable {
            problem.origin.iter_mut().for_each(|origin| origin.file = file);
            problems.error(problem);
            return None;
        }
        Some((file, self.files[file.0 as usize].text()))
    }

    /// Parses the contents of a file.
    pub(crate) fn parse(
        &mut self,
        name: &Path,
        bytes: Vec<u8>,
        problems: &mut Problems,
    ) -> Option<Tree> {
        let (text, undecodable) = decode::decode(bytes);
        let file = SourceFile::new(name.to_owned(), text);
        let tree = Tree::new(FileId(self.files.len() as u32), file.text().len());
        let mut builder = Builder::new(tree, problems);
        let parsed = match undecodable {
            Some(it) => Err(builder.problem(it.offset, it.message).help("save the file as UTF-8")),
            None => match Syntax::of_file(&file) {
                Syntax::Json => json::parse(file.text(), &mut builder),
                Syntax::Yaml => yaml::parse(file.text(), None, &mut builder),
            },
        };
        self.files.push(file);
        parsed.and_then(|()| builder.finish()).map_err(|problem| problems.error(problem)).ok()
    }

    /// The error for a file of several documents where one is wanted.
    pub(crate) fn several_documents(&self, tree: &Tree) -> Problem {
        let syntax = match Syntax::of_file(&self.files[tree.file.0 as usize]) {
            Syntax::Json => "JSON",
            Syntax::Yaml => "YAML",
        };
        let second = tree.root().items().nth(1).unwrap_or(tree.root());
        Problem::at(&second.origin(), format!("the file has several {syntax} documents"))
            .help("put each schema in a file of its own")
    }

    /// Parses a file again with `respelling`, if it is YAML that may need it.
    pub(crate) fn respell(
        &self,
        id: FileId,
        respelling: &Respelling,
        problems: &mut Problems,
    ) -> Option<Tree> {
        let file = &self.files[id.0 as usize];
        if !matches!(Syntax::of_file(file), Syntax::Yaml) || !(respelling.may_apply)(file.text()) {
            return None;
        }
        let mut builder = Builder::new(Tree::new(id, file.text().len()), problems);
        let parsed = yaml::parse(file.text(), Some(respelling), &mut builder);
        parsed.and_then(|()| builder.finish()).map_err(|problem| problems.error(problem)).ok()
    }
}

/// `path` itself, then `path` with each extension of a schema file.
pub(crate) fn with_extensions(path: &Path) -> impl Iterator<Item = PathBuf> {
    ["", ".json", ".yaml", ".yml"].into_iter().map(|extension| {
        let mut name = path.as_os_str().to_owned();
        name.push(extension);
        PathBuf::from(name)
    })
}

/// Reads a file that is not JSON or YAML. If it is not all text, a problem says where.
pub(crate) fn read_text(path: &Path) -> Result<(SourceFile, Option<Problem>), Problem> {
    let bytes = File::open(path).and_then(|file| read_to_limit(file, 0));
    let (text, undecodable) = decode::decode(bytes.map_err(|error| unreadable(path, &error))?);
    let problem = undecodable.map(|decode::Undecodable { offset, message }| {
        let origin = Origin { file: FileId(0), offset, pointer: "".into() };
        Problem::at(&origin, message).help("save the file as UTF-8")
    });
    Ok((SourceFile::new(path.to_owned(), text), problem))
}

fn read_to_limit(reader: impl Read, likely_size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(likely_size.min(MAX_FILE_BYTES) as usize);
    if reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(io::Error::other(format!("it is larger than the limit of {limit} MiB")));
    }
    Ok(bytes)
}

pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Problem {
    let path = quoted(&path.to_string_lossy());
    match error.kind() {
        io::ErrorKind::NotFound => Problem::general(format!("cannot read {path}: no such file")),
        _ => Problem::general(format!("cannot read {path}: {error}")),
    }
}

#[derive(Clone, Copy)]
enum Syntax {
    Json,
    Yaml,
}

impl Syntax {
    fn of_file(file: &SourceFile) -> Self {
        Self::of(file.name()).unwrap_or_else(|| Self::sniff(file.text()))
    }

    fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" | "jsonc" => Some(Self::Json),
            "yaml" | "yml" => Some(Self::Yaml),
            _ => None,
        }
    }

    /// Text that starts like JSON is held to JSON's rules, since YAML would take a misspelt `true`
    /// for a string.
    fn sniff(text: &str) -> Self {
        let text = text.trim_start();
        let inside = text.strip_prefix('{').map(str::trim_start);
        if text.starts_with('/') || inside.is_some_and(|it| it.starts_with(['"', '/', '}'])) {
            Self::Json
        } else {
            Self::Yaml
        }
    }
}
