//! Walks a document's schemas, and records their identifiers and scopes.

use foldhash::HashMap;

use super::{DocumentId, Library, Location, Resource, ResourceId, Spot, api_schemas};
use crate::diagnostic::Problem;
use crate::dialect::rules::{Draft, Rules};
use crate::dialect::uri;
use crate::dialect::vocabulary::{self, Holds, Role};
use crate::load::{Json, JsonId};

/// How long the URIs of all resources may be together.
const MAX_URI_BYTES: usize = 32 << 20;

impl Library<'_> {
    /// How many schemas are known so far.
    pub(in crate::dialect) fn schema_count(&self) -> usize {
        self.documents.iter().flat_map(|document| document.spots.values()).count()
    }

    /// Indexes a document unless that has been done, and gives its outermost resource.
    pub(in crate::dialect) fn index(
        &mut self,
        document: DocumentId,
        referrer: Option<Rules>,
        picked: &[Json],
    ) -> ResourceId {
        if let Some(spot) = self[document].spots.get(JsonId::ROOT) {
            return spot.resource;
        }
        let tree = self.tree(document);
        let root = tree.root();
        let rules = self.choose_rules(document, referrer, picked);
        // Authors mean the root's identifier even beside `$ref`, or in another draft's spelling.
        let ids = [rules.draft.id_keyword(), "$id", "id"].map(|it| root.get(it)?.as_str());
        let reached_by = self[document].uri.clone();
        let uri = uri::join(&reached_by, uri::split_fragment(ids[0].unwrap_or("")).0);
        let resource = self.add_resource(document.root(), uri, rules);
        for alias in ids.into_iter().flatten().chain([""]) {
            self.claim(uri::join(&reached_by, uri::split_fragment(alias).0), resource);
        }
        self.walk(root, Spot { resource, parent: None, role: Role::Root });
        for (_, schema) in api_schemas(root).flatten().into_iter().flat_map(Json::members) {
            self.walk(schema, Spot { resource, parent: None, role: Role::Definition });
        }
        resource
    }

    pub(in crate::dialect) fn is_known_schema(&self, at: Location) -> bool {
        self[at.document].spots.get(at.value).is_some()
    }

    /// Where a schema stands. A value that no keyword leads to is taken for a schema from now on.
    pub(in crate::dialect) fn spot(&mut self, at: Location) -> Spot {
        if let Some(spot) = self[at.document].spots.get(at.value) {
            return *spot;
        }
        let outermost = self.index(at.document, None, &[]);
        let tree = self.tree(at.document);
        let value = tree.at(at.value);
        let is_new = |it: &Json| !self.is_known_schema(at.with(it.id()));
        let top =
            std::iter::successors(Some(value), |it| apparent_parent(*it)).take_while(is_new).last();
        for schema in top.into_iter().chain([value]) {
            let known = schema.ancestors().find_map(|it| self[at.document].spots.get(it.id()));
            let resource = known.map_or(outermost, |spot| spot.resource);
            self.walk(schema, Spot { resource, parent: None, role: Role::Definition });
        }
        self.spot(at)
    }

    /// The rules by which the schema at `at` is read.
    pub(in crate::dialect) fn rules_at(&mut self, at: Location) -> Rules {
        let resource = self.spot(at).resource;
        self[resource].rules
    }

    /// The first document whose URI ends in `path`.
    pub(in crate::dialect) fn claimant_ending_in(&self, path: &str) -> Option<ResourceId> {
        let at = self.resources.iter().position(|it| it.uri.ends_with(path))?;
        Some(ResourceId(at as u32))
    }

    fn walk(&mut self, top: Json, spot: Spot) {
        let document = self[spot.resource].root.document;
        let mut pending = vec![(top, spot)];
        while let Some((schema, mut spot)) = pending.pop() {
            if self[document].spots.get(schema.id()).is_some() {
                continue;
            }
            spot.resource = self.identify(schema, spot.resource);
            self[document].spots.insert(schema.id(), spot);
            let (resource, parent) = (spot.resource, Some(schema.id()));
            let rules = self[resource].rules;
            let inner = rules.subschemas(schema).into_iter().rev();
            pending.extend(inner.map(|(inner, role)| (inner, Spot { resource, parent, role })));
        }
    }

    /// Records a schema's identifiers, and gives the resource that it belongs to.
    fn identify(&mut self, schema: Json, outer: ResourceId) -> ResourceId {
        let at = self[outer].root.with(schema.id());
        let is_root = schema.parent().is_none();
        let mut rules = self[outer].rules;
        let has_id = || schema.get("$id").or(schema.get("id")).is_some();
        let may_declare = !is_root && !rules.is_kruse && !rules.is_reschema;
        if let Some(declared) = schema.get("$schema").filter(|_| may_declare && has_id()) {
            let own = self.declared_rules(at.document, declared, 0);
            rules = own.filter(|own| !rules.is_heroku || own.draft > Draft::V4).unwrap_or(rules);
        }
        if !is_root && rules.draft.ref_stands_alone() && schema.get("$ref").is_some() {
            return outer;
        }
        let text = |name| schema.get(name).filter(|_| rules.knows(name)).and_then(Json::as_str);
        let (path, fragment) = uri::split_fragment(text(rules.draft.id_keyword()).unwrap_or(""));
        let mut resource = outer;
        if !is_root && !path.is_empty() && self.uri_bytes <= MAX_URI_BYTES {
            let uri = uri::join(&self[outer].uri, path);
            self.uri_bytes += uri.len();
            if self.uri_bytes > MAX_URI_BYTES {
                let limit = MAX_URI_BYTES >> 20;
                let message =
                    format!("the schemas' URIs add up to more than the limit of {limit} MiB");
                self.error(Problem::at(&schema.origin(), message));
            } else if uri != self[outer].uri {
                resource = self.add_resource(at, uri, rules);
            }
        }

        let Resource { root, anchors, dynamic_anchors, .. } =
            &mut self.resources[resource.0 as usize];
        let fragment = uri::decode(fragment);
        let names = [Some(&*fragment), text("$anchor"), text("$dynamicAnchor")];
        for name in names.into_iter().flatten().filter(|name| !name.is_empty()) {
            anchors.entry(name.to_owned()).or_insert(at.value);
        }
        let is_recursive = rules.draft == Draft::V2019
            && *root == at
            && schema.get("$recursiveAnchor").and_then(Json::as_bool) == Some(true);
        if let Some(name) = text("$dynamicAnchor").or(is_recursive.then_some("")) {
            dynamic_anchors.entry(name.to_owned()).or_insert(at.value);
        }
        resource
    }

    fn add_resource(&mut self, root: Location, uri: String, rules: Rules) -> ResourceId {
        let id = ResourceId(self.resources.len() as u32);
        let (anchors, dynamic_anchors) = (HashMap::default(), HashMap::default());
        self.resources.push(Resource { root, rules, uri: uri.clone(), anchors, dynamic_anchors });
        self.claim(uri, id);
        id
    }

    fn claim(&mut self, uri: String, resource: ResourceId) {
        let document = self[resource].root.document;
        self.by_uri.entry((Some(document), uri.clone())).or_insert(resource);
        self.by_uri.entry((None, uri)).or_insert(resource);
    }
}

/// The schema that `value` seems to be written inside, going by the keys above it.
fn apparent_parent(value: Json) -> Option<Json> {
    let holder = value.parent()?;
    let parent = match (vocabulary::held_by(holder), vocabulary::held_by(value)) {
        (Some(Holds::Table(_)), _) => holder.parent()?,
        (Some(Holds::Schemas(_)), _) if holder.is_array() => holder.parent()?,
        (_, Some(Holds::Schemas(_))) => holder,
        _ => return None,
    };
    (!vocabulary::looks_like_table(parent)).then_some(parent)
}
