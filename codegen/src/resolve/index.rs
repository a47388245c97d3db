//! Walks a document's schemas, and records their identifiers and scopes.

use foldhash::HashMap;

use super::relative_ids::SHARED_BASE;
use super::{
    Detection, DocumentId, Draft, Holds, Location, Nesting, Resolver, Resource, ResourceId, Role,
    Rules, Standard, uri, vocabulary,
};
use crate::diagnostic::Problem;
use crate::load::{Json, JsonId};

/// How long the URIs of all resources may be together.
const MAX_URI_BYTES: usize = 32 << 20;

impl Resolver<'_> {
    /// How many schemas are known so far.
    pub(crate) fn schema_count(&self) -> usize {
        self.documents.iter().flat_map(|document| document.nestings.values()).count()
    }

    /// Indexes a document unless that has been done, and gives its outermost resource.
    pub(crate) fn index(
        &mut self,
        document: DocumentId,
        referrer: Option<Rules>,
        picked: &[Json],
    ) -> ResourceId {
        if let Some(nesting) = self[document].nestings.get(JsonId::ROOT) {
            return nesting.resource;
        }
        let mut dialects = self.dialects.clone().into_iter().rev();
        let rules = self.as_on_its_own_side(document, referrer, |resolver, referrer| {
            dialects.find_map(|it| it.recognise(resolver, document, referrer, picked))
        });
        let rules = rules.unwrap_or(Rules::new::<Standard>(Draft::V4, Detection::Guessed));
        let tree = self.tree(document);
        let root = tree.root();
        // Authors mean the root's identifier even beside `$ref`, or in another draft's spelling.
        let mut ids = [rules.draft.id_keyword(), "$id", "id"].map(|it| root.get(it)?.as_str());
        ids[0] = self.syntax(rules).own_uri(root).or(ids[0]);
        let reached_by = self[document].uri.clone();
        let uri = uri::join(&reached_by, uri::split_fragment(ids[0].unwrap_or("")).0);
        let resource = self.add_resource(document.root(), uri, rules);
        let own_id = ids.into_iter().flatten().next().map_or("", |id| uri::split_fragment(id).0);
        self.add_relative_id(resource, SHARED_BASE, own_id);
        for alias in ids.into_iter().flatten().chain([""]) {
            self.claim(uri::join(&reached_by, uri::split_fragment(alias).0), resource);
        }
        self.walk(root, Nesting { resource, parent: None, role: Role::Root });
        let tables = self.syntax(rules).schema_tables(root).unwrap_or_default();
        for (_, schema) in tables.into_iter().flat_map(Json::members) {
            self.walk(schema, Nesting { resource, parent: None, role: Role::Definition });
        }
        resource
    }

    pub(crate) fn is_known_schema(&self, at: Location) -> bool {
        self[at.document].nestings.get(at.value).is_some()
    }

    /// What a schema is nested in. A value that no keyword leads to is indexed as a schema now.
    pub(crate) fn nesting(&mut self, at: Location) -> Nesting {
        if let Some(nesting) = self[at.document].nestings.get(at.value) {
            return *nesting;
        }
        self.index(at.document, None, &[]);
        let tree = self.tree(at.document);
        let value = tree.at(at.value);
        let is_new = |it: &Json| !self.is_known_schema(at.with(it.id()));
        let top =
            std::iter::successors(Some(value), |it| apparent_parent(*it)).take_while(is_new).last();
        for schema in top.into_iter().chain([value]) {
            self.index_as(at.with(schema.id()), Role::Definition);
        }
        self.nesting(at)
    }

    /// Indexes a member of a table of properties that no keyword leads to.
    pub(crate) fn index_as_property(&mut self, at: Location) {
        self.index_as(at, Role::Property);
        // A table that is a whole file was taken for a schema, and so its `items` for a keyword.
        let document = &mut self[at.document];
        let table = document.tree.at(at.value).parent().map(Json::id);
        if let Some(known) = document.nestings.get(at.value).copied()
            && known.parent == table
        {
            let nesting = Nesting { parent: None, role: Role::Property, ..known };
            document.nestings.insert(at.value, nesting);
        }
    }

    /// Indexes a value that no keyword leads to as a schema in this role, unless it is a known one.
    fn index_as(&mut self, at: Location, role: Role) {
        let resource = self.resource_around(at);
        let tree = self.tree(at.document);
        self.walk(tree.at(at.value), Nesting { resource, parent: None, role });
    }

    /// The resource of the nearest known schema around a value, which need not be a schema.
    pub(crate) fn resource_around(&mut self, at: Location) -> ResourceId {
        let outermost = self.index(at.document, None, &[]);
        let document = &self[at.document];
        let mut around = document.tree.at(at.value).ancestors();
        let known = around.find_map(|value| document.nestings.get(value.id()));
        known.map_or(outermost, |nesting| nesting.resource)
    }

    /// The rules by which the schema at `at` is read.
    pub(crate) fn rules_at(&mut self, at: Location) -> Rules {
        let resource = self.nesting(at).resource;
        self[resource].rules
    }

    /// The first document whose URI ends in `path`.
    pub(crate) fn resource_ending_in(&self, path: &str) -> Option<ResourceId> {
        let at = self.resources.iter().position(|it| it.uri.ends_with(path))?;
        Some(ResourceId(at as u32))
    }

    fn walk(&mut self, top: Json, nesting: Nesting) {
        let document = self[nesting.resource].root.document;
        let mut pending = vec![(top, nesting)];
        while let Some((schema, mut nesting)) = pending.pop() {
            if self[document].nestings.get(schema.id()).is_some() {
                continue;
            }
            nesting.resource = self.identify(schema, nesting.resource);
            self[document].nestings.insert(schema.id(), nesting);
            let (resource, parent) = (nesting.resource, Some(schema.id()));
            let rules = self[resource].rules;
            let inner = self.syntax(rules).subschemas(rules, schema).into_iter().rev();
            pending.extend(inner.map(|(inner, role)| (inner, Nesting { resource, parent, role })));
        }
    }

    /// Records a schema's identifiers, and gives the resource that it belongs to.
    fn identify(&mut self, schema: Json, outer: ResourceId) -> ResourceId {
        let at = self[outer].root.with(schema.id());
        let is_root = schema.parent().is_none();
        let mut rules = self[outer].rules;
        let has_id = || schema.get("$id").or(schema.get("id")).is_some();
        if let Some(declared) = schema.get("$schema").filter(|_| !is_root && has_id()) {
            rules = self.syntax(rules).embedded_rules(self, at.document, declared).unwrap_or(rules);
        }
        if !is_root && rules.draft.ref_stands_alone() && schema.get("$ref").is_some() {
            return outer;
        }
        let syntax = self.syntax(rules);
        let text =
            |name| schema.get(name).filter(|_| syntax.knows(rules, name)).and_then(Json::as_str);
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
                if let Some(base) = self[outer].relative_id.clone() {
                    self.add_relative_id(resource, &base, path);
                }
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
        self.resources.push(Resource {
            root,
            rules,
            uri: uri.clone(),
            relative_id: None,
            anchors,
            dynamic_anchors,
        });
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
