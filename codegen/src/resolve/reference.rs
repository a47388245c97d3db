//! Follows a reference to the value that it names.

use std::path::PathBuf;

use schemacast_runtime::pointer::{escape, unescape};

use super::fetch::backslash_help;
use super::{Location, Resolver, ResourceId, can_be_schema, uri};
use crate::diagnostic::{Origin, Problem, nearest, quoted};
use crate::load::Json;

/// How many names are compared, over a whole run, in search of near matches.
const MAX_COMPARED: usize = 200_000;

/// Why a reference leads nowhere.
pub(crate) enum Unresolved {
    /// Its file could not be read, and an error says so already.
    Reported,
    /// A document that is read later may yet have the target. `tried` are the files that were missing.
    Dangling { problem: Box<Problem>, tried: Vec<PathBuf> },
}

impl Unresolved {
    pub(crate) fn nowhere(reference: &str, at: &Origin, help: String) -> Self {
        let problem = Problem::at(at, format!("the reference {} leads nowhere", quoted(reference)));
        Self::Dangling { problem: Box::new(problem.help(help)), tried: Vec::new() }
    }
}

impl Resolver<'_> {
    /// The schema that the string `reference` names from inside `from`.
    pub(crate) fn resolve(
        &mut self,
        from: ResourceId,
        reference: Json,
    ) -> Result<Location, Unresolved> {
        self.resolve_text(from, reference.as_str().unwrap_or(""), &reference.origin())
    }

    /// The schema that `text`, which is written at `at`, names from inside `from`.
    pub(crate) fn resolve_text(
        &mut self,
        from: ResourceId,
        text: &str,
        at: &Origin,
    ) -> Result<Location, Unresolved> {
        let by_dialect = self.syntax(self[from].rules).resolve_reference(self, from, text, at);
        let target = by_dialect.unwrap_or_else(|| self.resolve_uri(from, text, at))?;
        let value = self[target.document].tree.at(target.value);
        if !can_be_schema(value) {
            let message = format!("the reference {} leads to {}", quoted(text), value.kind());
            let problem = Problem::at(at, message).help("a reference must lead to a schema");
            return Err(Unresolved::Dangling { problem: Box::new(problem), tried: Vec::new() });
        }
        Ok(target)
    }

    fn resolve_uri(
        &mut self,
        from: ResourceId,
        text: &str,
        at: &Origin,
    ) -> Result<Location, Unresolved> {
        let (path, fragment) = uri::split_fragment(text);
        let resource = if path.is_empty() { from } else { self.fetch(from, path, at)? };
        let found = self.locate(resource, fragment).or_else(|| {
            path.is_empty().then(|| self.locate_from_file_root(from, fragment, at)).flatten()
        });
        found.ok_or_else(|| {
            Unresolved::nowhere(text, at, self.explain_miss(resource, path, fragment))
        })
    }

    /// The value that a pointer or an anchor's name leads to.
    pub(crate) fn locate(&self, resource: ResourceId, fragment: &str) -> Option<Location> {
        let root = self[resource].root;
        let anchored = || self[resource].anchors.get(&*uri::decode(fragment));
        self.locate_in(root, fragment).or_else(|| Some(root.with(*anchored()?)))
    }

    /// The value that a pointer, which may be percent-encoded, leads to from `root`.
    pub(crate) fn locate_in(&self, root: Location, pointer: &str) -> Option<Location> {
        let start = self[root.document].tree.at(root.value);
        let found = follow(start, &uri::decode(pointer)).or_else(|| follow(start, pointer));
        // `#/` is a common spelling of the root.
        found.map(|value| root.with(value.id())).or((pointer == "/").then_some(root))
    }

    /// Authors give subschemas an `id` as a label, unaware that it changes what `#` means.
    fn locate_from_file_root(
        &mut self,
        from: ResourceId,
        fragment: &str,
        at: &Origin,
    ) -> Option<Location> {
        let outermost = self.index(self[from].root.document, None, &[]);
        let target = self.locate(outermost, fragment)?;
        let id = self[from].rules.draft.id_keyword();
        let message = format!(
            "the reference leads nowhere within the `{id}` around it; reading it from the file's root"
        );
        self.warn(
            Problem::at(at, message)
                .help(format!("remove that `{id}`, or put the file's URI before `#`")),
        );
        Some(target)
    }

    /// Says where a fragment goes astray, and what may have been meant.
    pub(crate) fn explain_miss(
        &mut self,
        resource: ResourceId,
        path: &str,
        fragment: &str,
    ) -> String {
        let root = self[resource].root;
        let slashed = uri::with_slashes(fragment);
        if let Some(meant) = slashed.filter(|it| self.locate_in(root, it).is_some()) {
            return backslash_help(&format!("{path}#{meant}"));
        }
        let name = uri::decode(fragment);
        if name.starts_with('/') {
            return self.explain_pointer(root, path, fragment);
        }
        let tree = self.tree(root.document);
        let mut pointers =
            ["/", "/definitions/", "/$defs/"].map(|it| format!("{it}{name}")).into_iter();
        let pointer = pointers.find(|pointer| follow(tree.at(root.value), pointer).is_some());
        let may_compare = self.may_compare(self[resource].anchors.len());
        let anchors = self[resource].anchors.keys().take_while(|_| may_compare);
        let mut anchors: Vec<&str> = anchors.map(String::as_str).collect();
        anchors.sort_unstable();
        match pointer.as_deref().or_else(|| nearest(&name, anchors)) {
            Some(meant) => suggest(path, meant),
            None => format!("no schema has the anchor {}", quoted(&name)),
        }
    }

    /// As [`Self::explain_miss`], for a pointer from `root`, whose name is `path`.
    pub(crate) fn explain_pointer(&mut self, root: Location, path: &str, pointer: &str) -> String {
        let tree = self.tree(root.document);
        let start = tree.at(root.value);
        let pointer = uri::decode(pointer);
        let pointer = pointer.strip_prefix('/').unwrap_or(&pointer);
        let (mut value, mut meant, mut first_miss) = (start, String::new(), None);
        for segment in pointer.split('/').map(unescape) {
            let next = value.step(&segment).or_else(|| {
                first_miss.get_or_insert_with(|| {
                    format!("{} has no {}", quoted(&format!("{path}#{meant}")), quoted(&segment))
                });
                self.similar_member(value, &segment)
            });
            let Some(next) = next else { return first_miss.unwrap_or_default() };
            let key = next.key().unwrap_or(&segment);
            meant.extend(["/", &escape(key)]);
            value = next;
        }
        suggest(path, &meant)
    }

    fn similar_member<'a>(&mut self, object: Json<'a>, missing: &str) -> Option<Json<'a>> {
        let synonym = match missing {
            "definitions" => object.get("$defs"),
            "$defs" | "defs" => object.get("definitions"),
            _ => None,
        };
        if synonym.is_some() || !self.may_compare(object.members().len()) {
            return synonym;
        }
        object.get(nearest(missing, object.members().map(|(key, _)| key))?)
    }

    /// Whether the budget for near matches lasts, from which this takes `count` names.
    pub(crate) fn may_compare(&mut self, count: usize) -> bool {
        self.compared += count;
        self.compared - count < MAX_COMPARED
    }
}

fn suggest(path: &str, fragment: &str) -> String {
    format!("did you mean {}?", quoted(&format!("{path}#{fragment}")))
}

/// The value that a JSON Pointer leads to from `start`.
pub(crate) fn follow<'a>(start: Json<'a>, pointer: &str) -> Option<Json<'a>> {
    let mut segments = pointer.split('/');
    segments.next().filter(|before| before.is_empty())?;
    segments.try_fold(start, |value, segment| value.step(&unescape(segment)))
}
