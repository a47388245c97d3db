//! A union of server-sent events, in which the `data` of each branch is what its string holds.
//!
//! As it is written, such a schema has only a string there, with a `contentSchema` that nothing checks.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::Operations;
use super::events::{Content, branches, properties};
use super::names::Home;
use super::object::Object;
use crate::graph::{Keyword, NodeId, Place, Properties};

impl Operations<'_, '_> {
    /// For each innermost branch among the `parts` of a schema, the parts that apply to its events.
    /// There are none unless some branch has a `data` of its own.
    pub(super) fn event_branches(&mut self, parts: &[Object]) -> Vec<Vec<Object>> {
        let all = Vec::from_iter(parts.iter().flat_map(branches));
        let in_branches = self.all_parts(all.clone());
        if properties(&in_branches, "data").is_empty() {
            return Vec::new();
        }
        let in_branches = HashSet::from_iter(in_branches.iter().map(|part| part.at));
        let mut innermost = Vec::new();
        for branch in all {
            let mut own = self.all_parts(vec![branch]);
            if own.iter().all(|part| branches(part).is_empty()) {
                own.extend(parts.iter().filter(|part| !in_branches.contains(&part.at)).cloned());
                if self.lowering.charge(size_of_val(parts)) {
                    innermost.push(own);
                }
            }
        }
        innermost
    }

    /// The union of these [`event_branches`](Self::event_branches) of `schema`.
    pub(super) fn typed_branches(
        &mut self,
        schema: &Object,
        branches: &[Vec<Object>],
        home: Home,
    ) -> NodeId {
        let union = self.implied(schema, home.clone(), Kinds::ANY);
        let nodes = branches.iter().map(|parts| self.typed_branch(union, parts, &home)).collect();
        self.lowering.graph[union].keywords.push(Keyword::AnyOf(nodes));
        union
    }

    fn typed_branch(&mut self, union: NodeId, parts: &[Object], home: &Home) -> NodeId {
        let names = properties(parts, "event");
        let data = properties(parts, "data");
        let branch = self.lowering.implied_node(union, Place::Branch, Vec::new());
        let mut named = Vec::new();
        if !names.is_empty() {
            named.push(self.field(branch, "event", &names, home));
        }
        named.push(match data.iter().find_map(|data| self.embedded_json(data)) {
            Some(Content::Typed(content, _)) => self.field(branch, "data", &[content], home),
            Some(Content::AnyJson | Content::AnyText) => self.field(branch, "data", &[], home),
            None => self.field(branch, "data", &data, home),
        });
        let required = named.iter().map(|(name, _)| name.clone()).collect();
        self.lowering.graph[branch].keywords = vec![
            Keyword::Type(Kinds::OBJECT),
            Keyword::Properties(Box::new(Properties { named, ..Properties::default() })),
            Keyword::Required(required),
        ];
        branch
    }

    /// The property `name` of `branch`, which must meet all `schemas`.
    fn field(
        &mut self,
        branch: NodeId,
        name: &str,
        schemas: &[Object],
        home: &Home,
    ) -> (String, NodeId) {
        let nodes = schemas.iter().map(|schema| {
            self.claim(schema, home.module);
            self.lowering.node(schema.at)
        });
        let keywords = match Vec::from_iter(nodes) {
            nodes if nodes.is_empty() => Vec::new(),
            nodes => vec![Keyword::AllOf(nodes)],
        };
        let place = Place::Property(name.to_owned());
        (name.to_owned(), self.lowering.implied_node(branch, place, keywords))
    }
}
