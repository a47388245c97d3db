//! Follows references that name a resource, such as `/schemata/app#/definitions/id`.

use std::collections::BTreeMap;

use crate::diagnostic::{Origin, nearest, quoted};
use crate::resolve::{Cause, Location, Resolver, ResourceId, Unresolved, uri};

/// The resource that an `id` such as `schemata/app` names.
pub(super) fn schemata_name(id: &str) -> Option<&str> {
    let (before, name) = id.trim_end_matches(['#', '/']).rsplit_once('/')?;
    (before == "schemata" || before.ends_with("/schemata")).then(|| without_extension(name))
}

fn without_extension(name: &str) -> &str {
    [".json", ".yaml", ".yml"].iter().find_map(|it| name.strip_suffix(it)).unwrap_or(name)
}

/// The schema that a reference names by its resource, or `None` if it is an ordinary reference.
pub(super) fn resolve(
    resolver: &mut Resolver,
    resources: &BTreeMap<String, Location>,
    from: ResourceId,
    text: &str,
    at: &Origin,
) -> Option<Result<Location, Unresolved>> {
    let (path, fragment) = uri::split_fragment(text);
    let outermost = resolver.index(resolver[from].root.document, None, &[]);
    let local = resolver.locate(from, fragment).or_else(|| resolver.locate(outermost, fragment));
    if let Some(local) = local.filter(|_| path.is_empty()) {
        return Some(Ok(local));
    }
    let unmarked = text.trim_start_matches(['#', '/']);
    let absolute = unmarked.strip_prefix("schemata/");
    // In the file of a resource, prmd takes this for a pointer into the combined file.
    let rest = absolute.or_else(|| text.strip_prefix("#/definitions/"))?;
    let (written, pointer) = rest.split_at(rest.find(['/', '#']).unwrap_or(rest.len()));
    let name = uri::decode(without_extension(written));
    let known = resources.get(&*name).copied();
    if absolute.is_none() && known.is_none_or(|it| it.document == resolver[from].root.document) {
        return None;
    }
    let root = match known {
        Some(root) => root,
        None if resolver.mapped(path).is_some() => return None,
        None => match resource_beside(resolver, from, &name, at)
            .or_else(|| imported_resource(resolver, &name).map(Some))
        {
            Some(Some(root)) => root,
            Some(None) => return Some(Err(Unresolved::Reported)),
            None => {
                return Some(Err(unknown_resource(resolver, resources, text, &name, pointer, at)));
            }
        },
    };
    let pointer = pointer.replacen('#', "", 1).replacen("//", "/", 1);
    Some(resolver.locate_in(root, &pointer).ok_or_else(|| {
        let help = resolver.explain_pointer(root, &format!("/schemata/{name}"), &pointer);
        Unresolved::nowhere(text, at, help)
    }))
}

/// A resource that is no input, if the referrer's folder has a file of its name.
fn resource_beside(
    resolver: &mut Resolver,
    from: ResourceId,
    name: &str,
    at: &Origin,
) -> Option<Option<Location>> {
    let path = resolver[resolver[from].root.document].name.with_file_name(name);
    let file = resolver.sources.find(&path)?;
    Some(resolver.open(&file, None, Some(at)).map(|document| {
        resolver.index(document, Some(resolver[from].rules), &[]);
        document.root()
    }))
}

/// A resource whose types are imported.
fn imported_resource(resolver: &mut Resolver, name: &str) -> Option<Location> {
    if resolver.imported_inputs.is_empty() {
        return None;
    }
    resolver.index_imported_inputs();
    let resource = resolver.resource_ending_in(&format!("/schemata/{name}"))?;
    Some(resolver[resource].root)
}

fn unknown_resource(
    resolver: &mut Resolver,
    resources: &BTreeMap<String, Location>,
    text: &str,
    name: &str,
    pointer: &str,
    at: &Origin,
) -> Unresolved {
    let may_compare = resolver.may_compare(resources.len());
    let names = resources.keys().take_while(|_| may_compare).map(String::as_str);
    let help = match nearest(name, names) {
        Some(meant) => {
            format!("did you mean {}?", quoted(&format!("/schemata/{meant}{pointer}")))
        }
        None => format!("no input has the `id` {}", quoted(&format!("schemata/{name}"))),
    };
    let unresolved = Unresolved::nowhere(text, at, help);
    if let Unresolved::Dangling { problem, .. } = &unresolved {
        resolver.note_cause(problem, Cause::Same(format!("schemata/{name}")));
    }
    unresolved
}
