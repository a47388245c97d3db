//! Follows references as the tools that bundle a description into one file do.

use schemacast_runtime::pointer::unescape;

use super::{OpenApi, Version, detect};
use crate::diagnostic::{Origin, Problem, quoted};
use crate::load::Json;
use crate::resolve::{DocumentId, Location, Resolver, ResourceId, Unresolved, uri};

/// How many references in a row may stand for one value.
pub(super) const MAX_HOPS: usize = 32;

/// The `$self` of a description, which versions before 3.2 do not have.
pub(super) fn own_uri(root: Json<'_>) -> Option<&str> {
    root.get("$self")?.as_str().filter(|_| Version::stated(root) >= Some(Version::V3_2))
}

impl OpenApi {
    /// The description that a file is, or through which it was first reached.
    pub(super) fn description_of(&self, resolver: &Resolver, file: DocumentId) -> DocumentId {
        let is_part = detect::tables(resolver[file].tree.root()).is_none();
        self.files.borrow().get(&file).copied().filter(|_| is_part).unwrap_or(file)
    }

    /// As the standard's, but a pointer may pass through a `$ref`, and two slips are forgiven.
    pub(super) fn resolve(
        &self,
        resolver: &mut Resolver,
        from: ResourceId,
        reference: &str,
        at: &Origin,
    ) -> Option<Result<Location, Unresolved>> {
        let (path, fragment) = uri::split_fragment(reference);
        let description = self.description_of(resolver, resolver[from].root.document);
        let (found, help) = match self.fetch(resolver, from, path, at) {
            Ok(resource) => {
                let (root, found) = (resolver[resource].root, resolver.locate(resource, fragment));
                if let Some(found) = found.or_else(|| self.walk(resolver, root, fragment)) {
                    return Some(Ok(found));
                }
                let is_elsewhere = path.is_empty() && root.document != description;
                let root = is_elsewhere.then(|| description.root())?;
                (self.walk(resolver, root, fragment)?, "put the description's path before `#`")
            }
            Err(why) => match self.schema_named(resolver, description, reference) {
                Some(found) => (found, "write a pointer, as in `#/components/schemas/Name`"),
                None => return Some(Err(why)),
            },
        };
        let message = format!(
            "{} is no path to a schema; reading it as the description's",
            quoted(reference)
        );
        resolver.warn(Problem::at(at, message).help(help));
        Some(Ok(found))
    }

    /// The resource at `path`, which from now on belongs to the description that `from` does.
    fn fetch(
        &self,
        resolver: &mut Resolver,
        from: ResourceId,
        path: &str,
        at: &Origin,
    ) -> Result<ResourceId, Unresolved> {
        if path.is_empty() {
            return Ok(from);
        }
        let resource = resolver.fetch(from, path, at)?;
        let description = self.description_of(resolver, resolver[from].root.document);
        self.files.borrow_mut().entry(resolver[resource].root.document).or_insert(description);
        Ok(resource)
    }

    /// Where a pointer leads, if each `$ref` on its way stands for its target.
    fn walk(&self, resolver: &mut Resolver, root: Location, pointer: &str) -> Option<Location> {
        let pointer = uri::decode(pointer);
        pointer.strip_prefix('/')?.split('/').try_fold(root, |at, segment| {
            let (holders, _) = self.with_targets(resolver, at);
            member(resolver, &holders, &unescape(segment))
        })
    }

    /// A value, the target of its `$ref`, that one's target and so on, and why the last has none.
    fn with_targets(
        &self,
        resolver: &mut Resolver,
        start: Location,
    ) -> (Vec<Location>, Option<Unresolved>) {
        let (mut chain, mut at) = (vec![start], start);
        while chain.len() <= MAX_HOPS {
            let tree = resolver.tree(at.document);
            let Some(value) = tree.at(at.value).get("$ref") else { break };
            let Some(text) = value.as_str() else { break };
            let ((path, fragment), origin) = (uri::split_fragment(text), value.origin());
            let from = resolver.index(at.document, None, &[]);
            let target = self.fetch(resolver, from, path, &origin).and_then(|resource| {
                resolver.locate(resource, fragment).ok_or_else(|| {
                    let help = resolver.explain_miss(resource, path, fragment);
                    Unresolved::nowhere(text, &origin, help)
                })
            });
            match target {
                Ok(target) if chain.contains(&target) => break,
                Ok(target) => at = target,
                Err(why) => return (chain, Some(why)),
            }
            chain.push(at);
        }
        (chain, None)
    }

    /// The tables of a description's schemas, in whichever files, and the references on the way to
    /// them that lead nowhere.
    pub(super) fn tables(
        &self,
        resolver: &mut Resolver,
        description: DocumentId,
    ) -> (Vec<Location>, Vec<Unresolved>) {
        let tree = resolver.tree(description);
        let has_components = tree.root().get("components").is_some();
        let keys = if has_components { &["components", "schemas"][..] } else { &["definitions"] };
        let (mut holders, mut dangling) = (vec![description.root()], Vec::new());
        for key in keys {
            let Some(next) = member(resolver, &holders, key) else { return (Vec::new(), dangling) };
            let (chain, why) = self.with_targets(resolver, next);
            holders = chain;
            dangling.extend(why);
        }
        (holders, dangling)
    }

    /// The schema that a description has under this name.
    pub(super) fn schema_named(
        &self,
        resolver: &mut Resolver,
        description: DocumentId,
        name: &str,
    ) -> Option<Location> {
        let (tables, _) = self.tables(resolver, description);
        member(resolver, &tables, name)
    }
}

/// The member or item `key` of the first of `holders` that has it.
fn member(resolver: &Resolver, holders: &[Location], key: &str) -> Option<Location> {
    holders.iter().find_map(|at| {
        let found = resolver[at.document].tree.at(at.value).step(key);
        found.map(Json::id).map(|id| at.with(id))
    })
}
