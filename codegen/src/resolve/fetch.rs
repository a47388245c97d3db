//! Finds the document that a URI names. The network is never used.

use std::path::{Path, PathBuf};

use super::{Cause, DocumentId, Resolver, ResourceId, Unresolved, builtin, uri};
use crate::diagnostic::{Origin, Problem, nearest, quoted};
use crate::load::STDIN;

enum NotOpened {
    /// The file could not be read, and an error says so.
    Reported,
    /// None of these files exists.
    Missing(Vec<PathBuf>),
}

impl Resolver<'_> {
    /// The resource that `reference`, which has no fragment, names from inside `from`.
    pub(crate) fn fetch(
        &mut self,
        from: ResourceId,
        reference: &str,
        at: &Origin,
    ) -> Result<ResourceId, Unresolved> {
        let document = self[from].root.document;
        let uri = uri::join(&self[from].uri, reference);
        if uri == self[from].uri {
            return Ok(from);
        }
        let key = (document, uri.clone());
        let own = self.by_uri.get(&(Some(document), uri.clone()));
        if let Some(resource) = own.or_else(|| self.fetched.get(&key)) {
            return Ok(*resource);
        }

        let rules = Some(self[from].rules);
        let first_with_uri = self.by_uri.get(&(None, uri.clone())).copied();
        let outermost = self.index(document, None, &[]);
        let nearby = self.nearby(document, &self[outermost].uri, &uri, reference);
        let resource = match first_with_uri {
            // Where copies of a schema share an identifier, the one beside the referrer is meant.
            Some(first_with_uri) => {
                let file = nearby
                    .first()
                    .filter(|it| uri::is_relative_path(reference) && self.sources.look_for(it));
                let sibling = file.and_then(|file| self.open(file, None, Some(at)));
                let sibling = sibling.map(|sibling| self.index(sibling, rules, &[]));
                sibling.filter(|sibling| self[*sibling].uri == uri).unwrap_or(first_with_uri)
            }
            None => match self.find_document(&uri, reference, nearby, at) {
                Ok(found) => self.index(found, rules, &[]),
                Err(NotOpened::Reported) => return Err(Unresolved::Reported),
                Err(NotOpened::Missing(tried)) => match self
                    .find_relative_id(from, reference)
                    .or_else(|| self.find_imported(&uri, rules, at))
                {
                    Some(resource) => resource,
                    None => return Err(self.cannot_find(document, &uri, reference, tried, at)),
                },
            },
        };
        self.fetched.insert(key, resource);
        Ok(resource)
    }

    /// The document that a custom `$schema` names. It is not indexed, since its rules may be unknown.
    pub(crate) fn fetch_meta_schema(
        &mut self,
        document: DocumentId,
        name: &str,
        at: &Origin,
    ) -> Option<DocumentId> {
        let reference = uri::split_fragment(name).0;
        let uri = uri::join(&self[document].uri, reference);
        if let Some(known) = self.by_root_id.get(&uri) {
            return Some(*known);
        }
        let nearby = self.nearby(document, &self[document].root_id(), &uri, reference);
        self.find_document(&uri, reference, nearby, at).ok()
    }

    fn find_document(
        &mut self,
        uri: &str,
        reference: &str,
        nearby: Vec<PathBuf>,
        at: &Origin,
    ) -> Result<DocumentId, NotOpened> {
        let mapped = self.mapped(uri).or_else(|| self.mapped(reference));
        let mut file = mapped.as_deref().and_then(|path| self.sources.find(path));
        if let (None, Some((name, text))) = (&file, builtin::find(uri)) {
            return self.open_builtin(name, text, uri).ok_or(NotOpened::Reported);
        }
        let tried = mapped.map_or(nearby, |mapped| vec![mapped]);
        file = file.or_else(|| tried.iter().find_map(|path| self.sources.find(path)));
        let file = file.ok_or(NotOpened::Missing(tried))?;
        self.open(&file, Some(uri), Some(at)).ok_or(NotOpened::Reported)
    }

    /// The error for a `reference` in `referrer`, which names `uri`, when no file has that.
    fn cannot_find(
        &mut self,
        referrer: DocumentId,
        uri: &str,
        reference: &str,
        tried: Vec<PathBuf>,
        at: &Origin,
    ) -> Unresolved {
        let serve = "name its file as an input or pass `--map URI=PATH`; the network is never used";
        let unserved = || Cause::unserved(referrer, uri, reference);
        let same_file = || Cause::Same(uri.to_owned());
        let (help, cause) = if let Some(meant) = uri::with_slashes(reference) {
            (backslash_help(&meant), Cause::Same("\\".to_owned()))
        } else if let Some(path) = tried.first() {
            let missing = format!("there is no file {}", quoted(&path.to_string_lossy()));
            let is_mapped = self.mapped(uri).or_else(|| self.mapped(reference)).is_some();
            let has_folder = path.parent().is_some_and(|it| Path::new(".").join(it).is_dir());
            match (self.similar_file(path), uri.starts_with("file:")) {
                (Some(name), _) => {
                    (format!("{missing}; did you mean {}?", quoted(&name)), same_file())
                }
                (None, true) => {
                    (missing, if has_folder || is_mapped { same_file() } else { unserved() })
                }
                (None, false) => {
                    let help = format!("{missing}; to serve {}, {serve}", quoted(uri));
                    (help, if is_mapped { same_file() } else { unserved() })
                }
            }
        } else {
            (serve.to_owned(), unserved())
        };
        let problem = Problem::at(at, format!("cannot find {}", quoted(reference))).help(help);
        self.note_cause(&problem, cause);
        Unresolved::Dangling { problem: Box::new(problem), tried }
    }

    fn open_builtin(&mut self, name: &str, text: &str, uri: &str) -> Option<DocumentId> {
        let name = PathBuf::from(format!("<built-in>/{name}.json"));
        if let Some(known) = self.by_path.get(&name) {
            return *known;
        }
        let tree = self.sources.parse(&name, text.into(), self.problems)?;
        let document = self.add(tree, &name, uri.to_owned());
        self[document].is_builtin = true;
        self.by_path.insert(name, Some(document));
        Some(document)
    }

    /// Where the longest `--map` that covers `uri` puts it.
    pub(crate) fn mapped(&self, uri: &str) -> Option<PathBuf> {
        Self::mapped_by(&self.options.maps, uri)
    }

    pub(super) fn mapped_by(maps: &[(String, PathBuf)], uri: &str) -> Option<PathBuf> {
        let matches = maps.iter().filter_map(|(prefix, path)| {
            let prefix = uri::join("", uri::split_fragment(prefix).0);
            let rest = uri.strip_prefix(&prefix)?;
            let is_whole = rest.is_empty() || rest.starts_with('/') || prefix.ends_with(['/', ':']);
            is_whole.then_some((rest, path))
        });
        let (rest, path) = matches.rev().min_by_key(|(rest, _)| rest.len())?;
        let rest = uri::decode(rest);
        Some(if rest.is_empty() { path.clone() } else { path.join(rest.trim_start_matches('/')) })
    }

    /// The files that may hold `uri`, found by the same relative path: if `document` is `a.json`
    /// and has the URI `base`, `https://x/a.json`, then `https://x/b.json` is `b.json` beside it.
    pub(super) fn nearby(
        &self,
        document: DocumentId,
        base: &str,
        uri: &str,
        reference: &str,
    ) -> Vec<PathBuf> {
        let Some(folder) = self[document].name.parent().filter(|_| !self[document].is_builtin)
        else {
            return Vec::new();
        };
        let as_written =
            uri::is_relative_path(reference).then(|| uri::decode(reference).into_owned().into());
        let relative = uri::path_between(base, uri).into_iter().chain(as_written);
        let mut paths: Vec<_> =
            relative.map(|it| folder.join(it)).chain(uri::to_path(uri)).collect();
        paths.retain(|path| path.as_os_str() != STDIN);
        paths.dedup();
        paths
    }

    fn similar_file(&mut self, missing: &Path) -> Option<String> {
        if !self.may_compare(0) {
            return None;
        }
        let entries = Path::new(".").join(missing.parent()?).read_dir().ok()?;
        let mut names: Vec<String> =
            entries.filter_map(|it| it.ok()?.file_name().into_string().ok()).collect();
        names.sort();
        self.may_compare(names.len());
        nearest(missing.file_name()?.to_str()?, names.iter().map(String::as_str)).map(str::to_owned)
    }
}

/// The help for a reference with backslashes, in place of which `meant` has slashes.
pub(super) fn backslash_help(meant: &str) -> String {
    format!("a reference is a URI, so it has `/` rather than `\\`; did you mean {}?", quoted(meant))
}
