//! Finds the other side's type for one of ours: it has the same place, members and rules.

use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::exports::{Location, written_nodes};
use super::{Declared, Exports, ImportedFile, Imports, members};
use crate::graph::{Keyword, NodeId, PatternId};
use crate::shape::{Model, Schemas, Shape, TypeId};

/// The other side's type for one of ours.
pub(super) struct Pair<'i> {
    pub(super) file: &'i ImportedFile,
    /// No alias.
    pub(super) id_there: TypeId,
    pub(super) declared: &'i Rc<Declared>,
    /// Ours, with its members in their order.
    pub(super) shape: Shape,
}

pub(super) struct Pairing<'i, 's> {
    pub(super) imports: &'i Imports,
    pub(super) schemas: &'s Schemas<'s>,
    pub(super) written: HashSet<NodeId>,
    /// For each side, whether a schema of ours and one of its own make the same demands.
    verdicts: HashMap<Rc<str>, HashMap<(NodeId, NodeId), bool>>,
}

impl<'i, 's> Pairing<'i, 's> {
    pub(super) fn new(imports: &'i Imports, schemas: &'s Schemas<'s>) -> Self {
        Self { imports, schemas, written: written_nodes(schemas), verdicts: HashMap::default() }
    }

    pub(super) fn find(&mut self, model: &Model, id: TypeId) -> Option<Pair<'i>> {
        let ours = &model[id];
        let file = self.imports.file_of(self.schemas, ours.primary)?;
        let exports = &*file.exports;
        self.candidates(file, model, id).into_iter().find_map(|candidate| {
            let id_there = exports.model.unaliased(candidate);
            let declared = exports.declaration(id_there)?;
            let rules = (ours.schema, exports.model[candidate].schema);
            let verdicts = self.verdicts.entry(Rc::clone(&declared.side)).or_default();
            let shape = members::in_their_order(&ours.shape, &exports.model[id_there].shape)?;
            let is_same = have_same_rules(self.schemas, exports, rules, verdicts);
            is_same.then_some(Pair { file, id_there, declared, shape })
        })
    }

    /// The other side's types for values of the same kinds at the same place.
    pub(super) fn candidates(&self, file: &ImportedFile, model: &Model, id: TypeId) -> Vec<TypeId> {
        let exports = &file.exports;
        let location = self.location_there(file, model[id].primary);
        let found = location.and_then(|location| exports.types_at.get(&location));
        let mut candidates = found.cloned().unwrap_or_default();
        candidates.retain(|candidate| exports.model[*candidate].kinds == model[id].kinds);
        candidates
    }

    pub(super) fn location_there(&self, file: &ImportedFile, node: NodeId) -> Option<Location> {
        Some((file.id_there?, Arc::clone(&self.schemas[node].origin.pointer)))
    }
}

/// Whether a schema of ours and one of theirs have the same keywords, at all depths.
fn have_same_rules(
    schemas: &Schemas<'_>,
    exports: &Exports,
    start: (NodeId, NodeId),
    verdicts: &mut HashMap<(NodeId, NodeId), bool>,
) -> bool {
    let mut assumed = HashSet::default();
    let mut pending = vec![start];
    while let Some(pair) = pending.pop() {
        let verdict = verdicts.get(&pair).copied();
        if verdict == Some(true) || !assumed.insert(pair) {
            continue;
        }
        let ours = Outline::new(&schemas[pair.0].keywords, |id| schemas.graph[id].source());
        let their_keywords = &exports.keywords[pair.1.0 as usize];
        let theirs = Outline::new(their_keywords, |id| &exports.patterns[id.0 as usize]);
        if verdict == Some(false)
            || ours.keywords != theirs.keywords
            || ours.patterns != theirs.patterns
        {
            verdicts.insert(start, false);
            return false;
        }
        pending.extend(ours.subschemas.into_iter().zip(theirs.subschemas));
    }
    verdicts.extend(assumed.into_iter().map(|pair| (pair, true)));
    true
}

/// A schema's keywords, with the ids that differ from run to run taken out.
struct Outline<'p> {
    keywords: Vec<Keyword>,
    patterns: Vec<&'p str>,
    subschemas: Vec<NodeId>,
}

impl<'p> Outline<'p> {
    fn new(keywords: &[Keyword], source: impl Fn(PatternId) -> &'p str) -> Self {
        let mut keywords = keywords.to_vec();
        let mut patterns = Vec::new();
        let mut subschemas = Vec::new();
        let mut take =
            |id: &mut PatternId| patterns.push(source(std::mem::replace(id, PatternId(0))));
        for keyword in &mut keywords {
            if let Keyword::Pattern(pattern) = keyword {
                take(pattern);
            } else if let Keyword::Properties(properties) = keyword {
                properties.patterns.iter_mut().for_each(|(pattern, _)| take(pattern));
            }
            let targets = keyword.targets().into_iter();
            subschemas.extend(targets.map(|target| std::mem::replace(target, NodeId(0))));
        }
        Self { keywords, patterns, subschemas }
    }
}
