//! Enums of the definitions that extend another by `allOf`, each fixing one of its properties.
//!
//! If `Click` and `Scroll` extend `Event`, with `kind` fixed to `"click"` and `"scroll"`, then
//! `AnyEvent` has `Click`, `Scroll`, and `Other` for an `Event` of any other kind.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::variants::variant;
use super::{Builder, branches, tags};
use crate::graph::{Keyword, NodeId, Notes, Place};
use crate::shape::schemas::Conjunction;
use crate::shape::{Shape, Traits, Ty, TypeDef, TypeId, Union, Variant};

/// A schema with more keywords than this, its ancestors' included, is nobody's descendant.
const MAX_KEYWORDS: usize = 64;

/// A definition that extends others, and the value that it fixes a property to.
#[derive(Clone)]
struct Member {
    node: NodeId,
    value: Value,
}

/// The descendants of one definition, by the property that they fix.
type Candidates<'a> = BTreeMap<&'a str, Vec<Member>>;

impl<'a> Builder<'_, 'a> {
    pub(super) fn add_descendant_enums(&mut self) {
        let mut families = Vec::from_iter(self.candidates());
        // An enum holds the enums of its members, so those come first.
        families.sort_by_cached_key(|(base, _)| Reverse(self.ancestors(*base).len()));
        let mut enums = HashMap::default();
        for (base, candidates) in families {
            let best = candidates.into_iter().map(|(key, all)| (key, self.topmost(&all)));
            if let Some((key, members)) = best.rev().max_by_key(|(_, members)| members.len())
                && members.len() > 1
            {
                let id = self.descendant_enum(base, key, &members, &enums);
                enums.insert(base, id);
            }
        }
    }

    /// For each definition that others extend, the open properties of it that they fix.
    fn candidates(&mut self) -> BTreeMap<NodeId, Candidates<'a>> {
        let mut open_keys: HashMap<NodeId, Vec<&'a str>> = HashMap::default();
        let mut families: BTreeMap<_, Candidates<'a>> = BTreeMap::new();
        for &node in &self.schemas.graph.definitions {
            let ancestors = self.ancestors(node);
            if ancestors.is_empty() {
                continue;
            }
            let object = self.as_object(node);
            for base in ancestors.into_iter().filter(|_| !object.kinds.is_empty()) {
                for key in open_keys.entry(base).or_insert_with(|| self.open_keys(base)) {
                    if let Some(value) = self.fixed_value(&object, key) {
                        let members = families.entry(base).or_default().entry(key).or_default();
                        members.push(Member { node, value });
                    }
                }
            }
        }
        families
    }

    /// The roots and definitions that a schema includes through `$ref` and `allOf`.
    fn ancestors(&mut self, node: NodeId) -> Vec<NodeId> {
        let flat = self.schemas.flat(node);
        let parts = flat.nodes.iter().copied().filter(|_| flat.atoms.len() <= MAX_KEYWORDS);
        let is_base = |it: &NodeId| {
            matches!(self.schemas[*it].place, Place::Definition(_) | Place::Root(_))
                && self.schemas.stands_for(*it).is_none()
        };
        parts.filter(|it| *it != node).filter(is_base).collect()
    }

    fn as_object(&mut self, node: NodeId) -> Conjunction<'a> {
        self.schemas.join(&[], &[node], Kinds::OBJECT)
    }

    /// The properties that a definition declares and leaves open. One that is a union has none,
    /// since it says itself what it can be.
    fn open_keys(&mut self, base: NodeId) -> Vec<&'a str> {
        let object = self.as_object(base);
        let is_union = object.atoms.iter().any(|atom| branches::of(*atom).is_some());
        if is_union || self.schemas[base].notes.has_descendant_enum {
            return Vec::new();
        }
        let mut keys: Vec<_> = object.declared().chain(object.required()).collect();
        keys.sort_unstable();
        keys.dedup();
        keys.retain(|key| self.fixed_value(&object, key).is_none());
        keys
    }

    fn fixed_value(&mut self, object: &Conjunction<'a>, key: &str) -> Option<Value> {
        tags::only_value(self.schemas, object, key)
            .filter(|value| !value.is_array() && !value.is_object())
    }

    /// For each value, the one member that has it from no other member. If several do, the value
    /// does not tell them apart, and none is kept.
    fn topmost(&mut self, members: &[Member]) -> Vec<Member> {
        let nodes: HashSet<_> = members.iter().map(|it| it.node).collect();
        let mut kept = members.to_vec();
        kept.retain(|member| {
            let parts = self.schemas.flat(member.node).nodes.iter();
            !parts.filter(|it| **it != member.node).any(|it| nodes.contains(it))
        });
        let mut counts = HashMap::default();
        kept.iter().for_each(|it| *counts.entry(it.value.clone()).or_insert(0) += 1);
        kept.retain(|it| counts[&it.value] == 1);
        kept
    }

    fn descendant_enum(
        &mut self,
        base: NodeId,
        key: &str,
        members: &[Member],
        enums: &HashMap<NodeId, TypeId>,
    ) -> TypeId {
        let mut variants: Vec<_> = members.iter().map(|it| self.member(key, it, enums)).collect();
        let values = members.iter().map(|it| it.value.clone()).collect();
        let is_member = self.tagged(base, key, Keyword::Enum(values));
        let is_other = Keyword::Not(self.schemas.derive(base, is_member));
        let mut other = self.variant_of(base, vec!["other".to_owned()], Some(is_other), None);
        other.about = None;
        variants.push(other);

        let name = self.definition_key(base);
        let description =
            format!("Any of the schemas that extend `{name}`, told apart by `{key}`.");
        let notes = Notes { description: Some(description), ..Notes::default() };
        let keywords = vec![Keyword::AnyOf(variants.iter().map(|it| it.schema).collect())];
        let node = self.schemas.define_beside(base, format!("any {name}"), keywords, notes);
        let id = TypeId(self.model.defs.len() as u32);
        self.model.defs.push(TypeDef {
            shape: Shape::Union(Union {
                constants: Vec::new(),
                variants,
                tag: Some(key.to_owned()),
            }),
            primary: node,
            is_merged: false,
            parent: None,
            owner: None,
            shared_as: None,
            module: self.schemas[base].module,
            kinds: Kinds::OBJECT,
            schema: node,
            traits: Traits::default(),
            is_added: false,
        });
        self.model.types.insert(node, Ty::Generated(id));
        id
    }

    fn member(&mut self, key: &str, member: &Member, enums: &HashMap<NodeId, TypeId>) -> Variant {
        let tag = member.value.as_str().map(str::to_owned);
        let labels =
            tag.iter().cloned().chain([self.definition_key(member.node), "value".to_owned()]);
        // Without the property, a value would be read back as `Other`.
        let is_required = self.as_object(member.node).required().any(|it| it == key);
        let guard = (!is_required).then(|| Keyword::Required(vec![key.to_owned()]));
        let own_enum = enums.get(&member.node).copied();
        let variant = self.variant_of(member.node, labels.collect(), guard, own_enum);
        Variant { tags: Vec::from_iter(tag), ..variant }
    }

    /// A variant that holds the objects of `node`, or the enum of its descendants.
    fn variant_of(
        &mut self,
        node: NodeId,
        labels: Vec<String>,
        guard: Option<Keyword>,
        own_enum: Option<TypeId>,
    ) -> Variant {
        let (ty, accepts) = match own_enum {
            Some(id) => (Ty::Generated(id), self.model[id].schema),
            None => {
                let object = self.as_object(node);
                (self.intern(object, &[node], None), node)
            }
        };
        let mut keywords = vec![Keyword::Type(Kinds::OBJECT), Keyword::Ref(accepts)];
        keywords.extend(guard.clone());
        let schema = self.schemas.derive(node, keywords);
        let guard = guard.map(|it| self.schemas.derive(node, vec![it]));
        Variant { guard, about: Some(node), ..variant(labels, ty, Kinds::OBJECT, schema) }
    }

    fn definition_key(&self, node: NodeId) -> String {
        match &self.schemas[node].place {
            Place::Root(stem) => self.schemas.own_title(node).unwrap_or(stem).to_owned(),
            Place::Definition(key) | Place::Inline(key) | Place::Property(key) => key.clone(),
            Place::Element | Place::Branch => String::new(),
        }
    }
}
