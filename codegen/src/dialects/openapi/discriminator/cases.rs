//! Finds the schemas that each discriminator can pick, and rewrites its union.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::Discriminator;
use super::hierarchy::{Hierarchy, reach, union_in};
use super::lists::Lists;
use super::values::{self, Case, Tags};
use crate::diagnostic::{Origin, Problem, quoted};
use crate::dialects::openapi::{Found, slips};
use crate::graph::{Keyword, NodeId};
use crate::lower::Lowering;

/// A union that is nested deeper than this in others does not pass its values on to them.
const MAX_NESTING: usize = 32;

pub(super) struct Rewriter<'r, 'a> {
    pub(super) lowering: &'r mut Lowering<'a>,
    found: &'r Found,
    pub(super) hierarchy: &'r Hierarchy,
    /// The unions that are still to be rewritten.
    pending: BTreeMap<NodeId, Discriminator>,
    /// The values that the mappings of parents give a schema, by the tag's name.
    inherited: HashMap<(NodeId, String), Vec<String>>,
    /// The value that picks a schema wherever it is a case, unless there are several.
    pub(super) tags: BTreeMap<(NodeId, String), Option<Value>>,
    lists: Lists,
}

/// Gives every discriminator its effect. Returns the parents that list their children, each of
/// which refers to its own keywords in its first.
pub(crate) fn apply(lowering: &mut Lowering, found: &mut Found) -> Vec<NodeId> {
    // Without a named schema or a discriminator, this dialect has nothing in the graph to look for.
    if found.names.is_empty() && found.discriminators.is_empty() {
        return Vec::new();
    }
    let hierarchy = &Hierarchy::new(lowering, found);
    let mut rewriter = Rewriter {
        lowering,
        found,
        hierarchy,
        pending: found.discriminators.clone(),
        inherited: HashMap::default(),
        tags: BTreeMap::new(),
        lists: Lists::default(),
    };
    if !found.discriminators.is_empty() {
        rewriter.inherit();
    }
    while let Some(node) = rewriter.pending.keys().next().copied() {
        rewriter.rewrite(node, MAX_NESTING);
    }
    for ((node, key), value) in rewriter.tags {
        if let Some(value) = value {
            lowering.graph[node].notes.tags.push((key, value));
        }
    }
    let listing = hierarchy.parted.iter().filter(|(_, parted)| parted.lists_children);
    listing.map(|(parent, _)| *parent).collect()
}

impl Rewriter<'_, '_> {
    pub(super) fn real(&self, node: NodeId) -> NodeId {
        self.hierarchy.real(&self.lowering.graph, self.found, node)
    }

    /// The discriminator of a parent.
    fn parents_tag(&self, node: NodeId) -> Option<&Discriminator> {
        self.found.discriminators.get(&node).filter(|_| self.hierarchy.parted.contains_key(&node))
    }

    /// Passes on what parents say: their mappings to all unions of their descendants, and their
    /// tag to those of them that have no discriminator.
    fn inherit(&mut self) {
        let (found, hierarchy) = (self.found, self.hierarchy);
        let mut covered = HashSet::default();
        for (node, tag) in &found.discriminators {
            covered.extend(union_in(&self.lowering.graph, *node).map(|(holder, _)| holder));
            for mapping in tag.mapping.iter().filter(|_| hierarchy.parted.contains_key(node)) {
                let target = self.real(mapping.target);
                let values = self.inherited.entry((target, tag.key.clone())).or_default();
                values.push(mapping.value.clone());
            }
        }
        for node in self.lowering.graph.ids().filter(|it| !covered.contains(it)) {
            let union = union_in(&self.lowering.graph, node).filter(|(holder, _)| *holder == node);
            let Some((_, at)) = union else { continue };
            let mut branches = self.lowering.graph[node].keywords[at].in_place();
            branches.retain(|it| self.lowering.graph[*it].keywords != [Keyword::Type(Kinds::NULL)]);
            let mut common: Option<Vec<NodeId>> = None;
            for branch in &branches {
                let real = self.real(*branch);
                let mut parents = hierarchy.lineage(self.lowering, real);
                parents.retain(|it| {
                    self.parents_tag(*it).is_some() && found.names.contains_key(&real)
                });
                parents.retain(|it| common.as_ref().is_none_or(|common| common.contains(it)));
                common = Some(parents);
            }
            let parent = common.and_then(|it| it.first().copied()).filter(|_| branches.len() > 1);
            if let Some(tag) = parent.and_then(|it| self.parents_tag(it)) {
                let (key, origin) = (tag.key.clone(), self.lowering.graph[node].origin.clone());
                let own = Discriminator { key, origin, mapping: Vec::new(), default: None };
                self.pending.insert(node, own);
            }
        }
    }

    fn rewrite(&mut self, node: NodeId, depth: usize) {
        let Some(tag) = self.pending.remove(&node) else { return };
        let (found, is_parent) = (self.found, self.hierarchy.parted.contains_key(&node));
        let union = union_in(&self.lowering.graph, node);
        if union.is_none() && !is_parent {
            return;
        }
        // The union is taken out meanwhile, so that what is left shows what holds for all branches.
        let none = Keyword::AllOf(Vec::new());
        let written = union
            .map(|(it, at)| std::mem::replace(&mut self.lowering.graph[it].keywords[at], none));
        let branches = written.as_ref().map(Keyword::in_place).unwrap_or_default();

        let mut kinds = Tags::new(&tag.key, found);
        let (objects, others): (Vec<_>, Vec<_>) =
            branches.iter().partition(|it| kinds.kinds(self.lowering, **it).meets(Kinds::OBJECT));
        let mut cases = self.cases(node, &tag, &objects);
        if let Some(depth) = depth.checked_sub(1) {
            let schemas = cases.iter().map(|it| it.schema).collect();
            for inner in reach(self.lowering, schemas, Keyword::in_place) {
                self.rewrite(inner, depth);
            }
        }
        let mut tags = Tags::new(&tag.key, found);
        self.give_values(node, &tag, &mut cases, &mut tags);

        let keyword = match written {
            Some(written) if cases.iter().all(|it| it.values.is_empty()) => {
                let message = "no value of this discriminator's property picks a branch";
                self.warn(&tag.origin, message.to_owned(), "it is ignored; add a `mapping`");
                written
            }
            _ => {
                self.find_optional_tags(node, &tag, &mut cases, union.map(|_| objects.len()));
                let is_exclusive = matches!(written, Some(Keyword::OneOf(_)));
                let mut all = self.branches(node, &tag, cases, &objects, is_exclusive, &mut tags);
                all.extend(others);
                Keyword::AnyOf(all)
            }
        };
        match union {
            Some((holder, at)) => self.lowering.graph[holder].keywords[at] = keyword,
            None if keyword.in_place().is_empty() => {
                self.lowering.graph[node].keywords.push(Keyword::Ref(self.hierarchy.plain(node)));
            }
            None => self.lowering.graph[node].keywords.push(keyword),
        }
    }

    /// The schemas that the tag of `node` can pick: the `listed` branches, the descendants of a
    /// parent, and whatever else the mapping names.
    fn cases(&mut self, node: NodeId, tag: &Discriminator, listed: &[NodeId]) -> Vec<Case> {
        let (found, hierarchy) = (self.found, self.hierarchy);
        let mut schemas = listed.to_vec();
        let mut seen: HashSet<NodeId> = listed.iter().map(|it| self.real(*it)).collect();
        let parted = hierarchy.parted.get(&node);
        if let Some(parted) = parted {
            // A descendant with another tag chooses among its own descendants.
            let is_closed = |it| hierarchy.parted.contains_key(&it) && !has_key(found, it, tag);
            let mut family = hierarchy.descendants(self.lowering, node, is_closed);
            let is_union =
                |it: &NodeId| hierarchy.parted.get(it).is_some_and(|it| it.lists_children);
            family.retain(|it| {
                let is_mapped = self.inherited.contains_key(&(*it, tag.key.clone()));
                is_mapped || is_closed(*it) || !is_union(it)
            });
            family.sort_by_key(|it| {
                (self.lowering.graph[*it].origin.file, self.lowering.graph[*it].origin.offset)
            });
            family.extend(
                (!parted.lists_children && found.names.contains_key(&node)).then_some(node),
            );
            schemas.extend(family.into_iter().filter(|it| seen.insert(*it)));
        }
        // Tools copy a parent's whole mapping into its children.
        if parted.is_none() || !hierarchy.inherits_tag(self.lowering, found, node, &tag.key) {
            let mapped = tag.mapping.iter().map(|it| (it.target, Some(&it.origin)));
            for (target, origin) in mapped.chain(tag.default.map(|it| (it, None))) {
                if !seen.insert(self.real(target)) {
                    continue;
                }
                schemas.push(target);
                if let Some(origin) = origin.filter(|_| parted.is_none()) {
                    let message =
                        "this mapping leads to none of the branches; reading it as one more";
                    self.warn(origin, message.to_owned(), "list the schema among them");
                }
            }
        }
        let case = |schema: NodeId| {
            let aliases = hierarchy.aliases(&self.lowering.graph, found, schema);
            let name = aliases.iter().find_map(|it| found.names.get(it)).cloned();
            let real = aliases.last().copied().unwrap_or(schema);
            // Once the tag has picked a parent, it has no more to choose.
            let is_picked = hierarchy.parted.get(&real).is_some_and(|it| {
                has_key(found, real, tag)
                    && (real == node || parted.is_some() || !it.lists_children)
            });
            let schema = if is_picked || real == node { hierarchy.plain(real) } else { schema };
            Case {
                schema,
                real,
                name,
                constants: None,
                values: Vec::new(),
                has_optional_tag: false,
            }
        };
        schemas.into_iter().map(case).collect()
    }

    fn give_values(
        &mut self,
        node: NodeId,
        tag: &Discriminator,
        cases: &mut [Case],
        tags: &mut Tags,
    ) {
        let mut mapped: HashMap<NodeId, Vec<String>> = HashMap::default();
        for mapping in &tag.mapping {
            mapped.entry(self.real(mapping.target)).or_default().push(mapping.value.clone());
        }
        let mut taken: HashSet<String> = tag.mapping.iter().map(|it| it.value.clone()).collect();
        for case in cases.iter_mut() {
            case.constants = tags.constants(self.lowering, &mut self.lists, case.schema);
            let texts = mapped.remove(&case.real).unwrap_or_else(|| {
                let inherited = self.inherited.get(&(case.real, tag.key.clone())).into_iter();
                let claimed = self.found.claimed_tags.get(&case.real);
                inherited
                    .flatten()
                    .chain(claimed)
                    .filter(|it| taken.insert((*it).clone()))
                    .cloned()
                    .collect()
            });
            let kinds = tags.tag_kinds(self.lowering, case.schema);
            for mut value in texts.into_iter().map(Value::String) {
                // The keys of a mapping are text, even for a tag that is a number.
                slips::convert(&mut value, kinds);
                let Some(listed) = case.constants.as_ref().filter(|it| !it.contains(&value)) else {
                    case.values.push(value);
                    continue;
                };
                let found = value.as_str().and_then(|text| listed.written_as(text));
                if found.is_none() {
                    let message =
                        format!("the schema that `{value}` is mapped to refuses that value");
                    self.warn(&tag.origin, message, "make the mapping and the schema agree");
                }
                case.values.push(found.unwrap_or(value));
            }
            if kinds.is_empty() {
                let origin = self.lowering.graph[case.real].origin.clone();
                let message =
                    format!("this schema allows no value for its tag {}", quoted(&tag.key));
                self.warn(&origin, message, "no object can choose it; declare the property");
            }
        }
        let outer = tags.constants(self.lowering, &mut self.lists, node);
        let is_parent = self.hierarchy.parted.contains_key(&node);
        // Where a child only inherits its constants, they are its parent's.
        let turn = usize::from(cases.last().is_some_and(|it| it.real == node));
        cases.rotate_right(turn);
        values::assign(cases, outer.as_deref(), is_parent);
        cases.rotate_left(turn);
    }

    pub(super) fn warn(&mut self, origin: &Origin, message: String, help: &str) {
        self.lowering.resolver.warn(Problem::at(origin, message).help(help));
    }
}

/// Whether `node` has a discriminator on the same property as `tag`.
fn has_key(found: &Found, node: NodeId, tag: &Discriminator) -> bool {
    found.discriminators.get(&node).is_some_and(|it| it.key == tag.key)
}
