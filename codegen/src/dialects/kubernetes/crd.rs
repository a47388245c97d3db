//! Reads the names and versions of a CRD.

use crate::diagnostic::{Problem, quoted};
use crate::load::{Data, Json};
use crate::resolve::{Location, Resolver};

/// One version of one kind.
pub(super) struct Version {
    pub(super) group: String,
    pub(super) name: String,
    pub(super) kind: String,
    /// Only with `--kube`, since nothing else needs the CRD to state it.
    pub(super) collection: Option<Collection>,
    /// Its `openAPIV3Schema`, which several versions of a `v1beta1` CRD may share.
    pub(super) schema: Option<Location>,
    /// Where the version is listed.
    pub(super) at: Location,
    pub(super) is_deprecated: bool,
    /// Sentences for the docs of its type.
    pub(super) remarks: Vec<String>,
    /// Whether the user points at its schema, which is then the root and needs no module.
    pub(super) is_picked: bool,
}

/// What the URL of a kind's resources has besides the group and version.
#[derive(Clone)]
pub(super) struct Collection {
    pub(super) plural: String,
    pub(super) is_namespaced: bool,
}

impl Version {
    pub(super) fn api_version(&self) -> String {
        format!("{}/{}", self.group, self.name)
    }
}

/// The versions of the CRD at `at`. There are none if it has an error.
pub(super) fn versions(resolver: &mut Resolver, at: Location, crd: Json) -> Vec<Version> {
    if find(crd, "spec.group").or(find(crd, "spec.names")).is_none() {
        let message = "this CustomResourceDefinition has no `spec.group` or `spec.names`";
        let help = "it is taken for a patch, and passed over";
        resolver.warn(Problem::at(&crd.origin(), message).help(help));
        return Vec::new();
    }
    read(at, crd, resolver.options.kube)
        .map_err(|problem| resolver.error(problem))
        .unwrap_or_default()
}

fn read(at: Location, crd: Json, needs_urls: bool) -> Result<Vec<Version>, Problem> {
    let name = if needs_urls { url_segment } else { text };
    let (group, kind) = (name(crd, "spec.group")?, text(crd, "spec.names.kind")?);
    let collection = needs_urls.then(|| collection(crd)).transpose()?;
    let version = |name: &str, entry: Json| {
        let own = find(entry, "schema.openAPIV3Schema");
        let schema = own.or(find(crd, "spec.validation.openAPIV3Schema"));
        Version {
            group: group.to_owned(),
            name: name.to_owned(),
            kind: kind.to_owned(),
            collection: collection.clone(),
            schema: schema.map(|it| at.with(it.id())),
            at: at.with(entry.id()),
            is_deprecated: find(entry, "deprecated").and_then(Json::as_bool) == Some(true),
            remarks: remarks(crd, entry, group),
            is_picked: false,
        }
    };
    let listed = find(crd, "spec.versions").into_iter().flat_map(Json::items);
    let listed = listed.map(|entry| Ok(version(name(entry, "name")?, entry)));
    let listed = listed.collect::<Result<Vec<_>, _>>()?;
    match find(crd, "spec.version") {
        _ if !listed.is_empty() => Ok(listed),
        Some(only) => Ok(vec![version(name(crd, "spec.version")?, only)]),
        None => Err(Problem::at(&crd.origin(), format!("{} has no version", quoted(kind)))
            .help("list one under `spec.versions`, with a `name` and a `schema`")),
    }
}

fn collection(crd: Json) -> Result<Collection, Problem> {
    if find(crd, "spec.names.plural").is_none() {
        let names = find(crd, "spec.names").unwrap_or(crd);
        return Err(Problem::at(&names.origin(), "`spec.names.plural` is missing")
            .help("the option `kube` needs it for the URLs of this kind"));
    }
    let is_namespaced = match find(crd, "spec.scope").map(|it| (it, it.as_str())) {
        // That is the default of `v1beta1`.
        None | Some((_, Some("Namespaced"))) => true,
        Some((_, Some("Cluster"))) => false,
        Some((other, _)) => {
            return Err(Problem::at(&other.origin(), "this scope is unknown")
                .help("write `Namespaced` or `Cluster`"));
        }
    };
    Ok(Collection { plural: url_segment(crd, "spec.names.plural")?.to_owned(), is_namespaced })
}

/// A name that kube writes into URLs without escaping it.
fn url_segment<'a>(from: Json<'a>, path: &str) -> Result<&'a str, Problem> {
    let name = text(from, path)?;
    let is_label = |label: &str| {
        !label.is_empty() && label.bytes().all(|it| matches!(it, b'a'..=b'z' | b'0'..=b'9' | b'-'))
    };
    if name.split('.').all(is_label) {
        return Ok(name);
    }
    let message = format!("{} cannot be part of a resource's URL", quoted(name));
    Err(Problem::at(&find(from, path).unwrap_or(from).origin(), message)
        .help("write a DNS name: lower-case letters, digits and `-`, with `.` between the labels"))
}

fn remarks(crd: Json, entry: Json, group: &str) -> Vec<String> {
    let scope = match text(crd, "spec.scope") {
        Ok("Cluster") => "cluster-wide",
        _ => "namespaced",
    };
    let plural = text(crd, "spec.names.plural").ok();
    let is_unserved = find(entry, "served").and_then(Json::as_bool) == Some(false);
    let remarks = [
        text(entry, "deprecationWarning").ok().map(str::to_owned),
        plural.map(|plural| format!("The {scope} resource {plural}.{group}.")),
        is_unserved.then(|| "This version is not served.".to_owned()),
    ];
    remarks.into_iter().flatten().collect()
}

/// The value at a path such as `spec.names`, unless it is `null`.
fn find<'a>(from: Json<'a>, path: &str) -> Option<Json<'a>> {
    path.split('.').try_fold(from, Json::get).filter(|it| !matches!(it.data(), Data::Null))
}

fn text<'a>(from: Json<'a>, path: &str) -> Result<&'a str, Problem> {
    let found = find(from, path);
    found.and_then(Json::as_str).filter(|it| !it.is_empty()).ok_or_else(|| {
        let message = match found {
            Some(_) => format!("`{path}` must be a string that is not empty"),
            None => format!("`{path}` is missing"),
        };
        Problem::at(&found.unwrap_or(from).origin(), message)
            .help("a CustomResourceDefinition names its group, its kind and each version")
    })
}
