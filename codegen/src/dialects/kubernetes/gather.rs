//! Takes the files of Kubernetes objects out of the inputs, and gives the versions of their CRDs.

use foldhash::HashMap;

use super::crd::{self, Version};
use super::manifests::{crds, has_objects};
use super::yaml::INTEGERS;
use crate::diagnostic::{Problem, quoted};
use crate::dialects::drafts::{component_tables, is_data};
use crate::load::Json;
use crate::lower::Arguments;
use crate::resolve::{DocumentId, Resolver, follow, uri};

pub(super) fn versions(resolver: &mut Resolver, arguments: &mut Arguments) -> Vec<Version> {
    if !resolver.options.edition().reads_resource_definitions() {
        arguments.documents.retain(|document, _| name_the_edition(resolver, *document));
        return Vec::new();
    }
    let (mut versions, mut without_crds) = (Vec::new(), Vec::new());
    arguments.documents.retain(|document, fragments| {
        if !has_objects(resolver[*document].tree.root()) {
            return true;
        }
        // Overlays may change other values then, which would move the places that are kept here.
        if !resolver.options.overlays.is_empty() {
            resolver.respell(*document, &INTEGERS);
        }
        let tree = resolver.tree(*document);
        // A pointer to a schema stays among the inputs.
        fragments.retain(|fragment| {
            let Some(value) = follow(tree.root(), &uri::decode(fragment)) else { return true };
            let found = crds(value);
            if found.is_empty() && has_objects(value) {
                without_crds.push((*document, value.origin()));
                return false;
            }
            for crd in &found {
                versions.extend(crd::versions(resolver, document.root().with(crd.id()), *crd));
            }
            if found.is_empty() {
                versions.extend(picked(resolver, *document, value));
            }
            found.is_empty()
        });
        !fragments.is_empty()
    });

    let is_named = |resolver: &Resolver, document: DocumentId| {
        !arguments.folders.iter().any(|folder| resolver[document].name.starts_with(folder))
    };
    if !versions.is_empty() {
        // A folder of CRDs often has a `kustomization.yaml`, or the like.
        let is_wanted = |it: DocumentId| {
            let root = resolver[it].tree.root();
            let has_components = root.get("components").is_some_and(|it| it.is_object());
            is_named(resolver, it)
                || !is_data(root)
                || has_components
                || component_tables(root).is_some()
        };
        arguments.documents.retain(|document, _| is_wanted(*document));
    }
    let has_nothing = versions.is_empty() && arguments.documents.is_empty();
    for (document, origin) in without_crds {
        let message = "this file has Kubernetes objects, but no CustomResourceDefinition";
        let problem = Problem::at(&origin, message);
        if has_nothing {
            let help =
                "name the CRD rather than a resource; `kubectl get crd NAME -o yaml` prints it";
            resolver.error(problem.help(help));
            break;
        } else if versions.is_empty() || is_named(resolver, document) {
            resolver.warn(problem.help("it is passed over"));
        }
    }
    if has_nothing && resolver.problems.errors.is_empty() {
        let problem = Problem::general("there is no whole CustomResourceDefinition");
        resolver.error(problem.help("name the CRD that the patches are for"));
    }
    without_repeats(resolver, versions)
}

/// Tells a user of edition 1 about a file with CRDs, and gives whether the file can be read at all.
fn name_the_edition(resolver: &mut Resolver, document: DocumentId) -> bool {
    let tree = resolver.tree(document);
    let help = "use edition 2, which makes a type for each version of a CustomResourceDefinition";
    if tree.has_several_documents {
        resolver.error(resolver.sources.several_documents(&tree).help(help));
    } else if !crds(tree.root()).is_empty() {
        let message = "edition 1 reads a CustomResourceDefinition as plain JSON Schema";
        resolver.warn(Problem::at(&tree.root().origin(), message).help(help));
    }
    !tree.has_several_documents
}

/// The version that has `schema` as its `openAPIV3Schema`, if one does.
fn picked(resolver: &mut Resolver, document: DocumentId, schema: Json) -> Option<Version> {
    let is_around = |crd: &Json| schema.ancestors().any(|it| it.id() == crd.id());
    let crd = crds(schema.ancestors().last()?).into_iter().find(is_around)?;
    let at = |value: Json| document.root().with(value.id());
    let mut versions = crd::versions(resolver, at(crd), crd).into_iter();
    Some(Version { is_picked: true, ..versions.find(|it| it.schema == Some(at(schema)))? })
}

/// Keeps the first of the versions that have one group, name and kind.
fn without_repeats(resolver: &mut Resolver, mut versions: Vec<Version>) -> Vec<Version> {
    let mut firsts = HashMap::default();
    versions.retain(|version| {
        let key = (version.api_version(), version.kind.clone());
        let Some(first) = firsts.get(&key).copied() else {
            return firsts.insert(key, version.schema).is_none();
        };
        let [first, again] = [first, version.schema]
            .map(|schema| schema.map(|at| resolver[at.document].tree.at(at.value).fingerprint()));
        if first != again {
            let (api_version, kind) = (quoted(&key.0), quoted(&key.1));
            let message = format!("{kind} of {api_version} is defined again, with another schema");
            let help = "the first definition is used; name only one of them";
            let origin = resolver[version.at.document].tree.at(version.at.value).origin();
            resolver.warn(Problem::at(&origin, message).help(help).always_shown());
        }
        false
    });
    versions
}
