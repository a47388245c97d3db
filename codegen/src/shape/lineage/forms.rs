//! Tells which inline types are the same but for their order and their docs.

use foldhash::HashMap;

use crate::graph::NodeId;
use crate::shape::schemas::Digests;
use crate::shape::{
    Constant, Field, Model, Presence, Schemas, Shape, Struct, Ty, TypeId, Variant, value_text,
};

/// A type that is nested deeper than this, or inside itself, has a form of its own.
const MAX_DEPTH: usize = 48;

/// Remembers the forms that it has seen.
pub(super) struct Forms<'s, 'a> {
    model: &'s Model,
    schemas: &'s Schemas<'a>,
    digests: Digests<'s, 'a>,
    /// For each type that has been looked at, the first that has its form.
    firsts: HashMap<TypeId, TypeId>,
    by_text: HashMap<String, TypeId>,
}

impl<'s, 'a> Forms<'s, 'a> {
    pub(super) fn new(model: &'s Model, schemas: &'s Schemas<'a>) -> Self {
        let digests = Digests::new(schemas);
        Self { model, schemas, digests, firsts: HashMap::default(), by_text: HashMap::default() }
    }

    /// One type to stand for all of this one's form.
    pub(super) fn first(&mut self, id: TypeId) -> TypeId {
        self.first_within(id, MAX_DEPTH)
    }

    fn first_within(&mut self, id: TypeId, depth: usize) -> TypeId {
        if depth == 0 || self.model[id].owner.is_some() || self.model.is_imported(id) {
            return id;
        }
        if let Some(first) = self.firsts.get(&id) {
            return *first;
        }
        self.firsts.insert(id, id);
        let text = self.text(id, depth - 1);
        let first = *self.by_text.entry(text).or_insert(id);
        self.firsts.insert(id, first);
        first
    }

    /// All that decides what a type holds and checks.
    fn text(&mut self, id: TypeId, depth: usize) -> String {
        let def = &self.model[id];
        let constant =
            |constant: &Constant| format!("{} {:?}", value_text(&constant.value), constant.kinds);
        let mut parts = Vec::new();
        match &def.shape {
            Shape::Struct(object) => parts = self.members(object, false, depth),
            Shape::Tuple(tuple) => parts = self.members(tuple, true, depth),
            Shape::Strings { constants, other } => {
                parts.extend(constants.iter().map(constant));
                parts.extend(other.iter().map(|ty| self.ty(ty, depth)));
            }
            Shape::Union(union) => {
                parts.extend(union.constants.iter().map(constant));
                parts.extend(union.variants.iter().map(|variant| self.variant(variant, depth)));
            }
            Shape::Scalar { ty, tests } => {
                parts.push(self.ty(ty, depth));
                for mut test in tests.iter().cloned() {
                    let rules = test.schema_mut().map(|node| self.digests.of(*node));
                    parts
                        .push(rules.map_or_else(|| format!("{test:?}"), |rules| rules.to_string()));
                }
            }
            Shape::Checked { ty, residual } => {
                parts.push(format!("{} {}", self.ty(ty, depth), self.digests.of(*residual)));
            }
            Shape::Wrapper(ty) | Shape::Inline(ty) => parts.push(self.ty(ty, depth)),
            Shape::Alias(real) => parts.push(format!("{real:?}")),
        }
        parts.sort_unstable();
        // With `tolerant`, `validate` checks more than the shape says.
        let all_rules = self.schemas.is_lenient().then(|| self.digests.of(def.schema));
        format!("{:?} {:?} {all_rules:?} {parts:?}", def.module, std::mem::discriminant(&def.shape))
    }

    fn members(&mut self, object: &Struct, is_tuple: bool, depth: usize) -> Vec<String> {
        let mut parts = vec![format!("rules {:?}", self.rules(object.residual))];
        for (position, field) in object.fields.iter().enumerate() {
            let key = if is_tuple { position.to_string() } else { format!("{:?}", field.key) };
            let is_transient = object.transient.contains(&position);
            parts.push(format!("field {key} {is_transient} {}", self.field(field, depth)));
        }
        for (position, map) in (object.fields.len()..).zip(&object.rest) {
            let mut patterns = map.patterns.clone();
            patterns.sort_unstable();
            let is_transient = object.transient.contains(&position);
            parts.push(format!("rest {patterns:?} {is_transient} {}", self.ty(&map.ty, depth)));
        }
        let constants = object.constants.iter();
        parts.extend(
            constants
                .map(|constant| format!("{:?} is {}", constant.key, value_text(&constant.value))),
        );
        parts
    }

    fn field(&mut self, field: &Field, depth: usize) -> String {
        let presence = match field.presence {
            Presence::Required | Presence::Optional => format!("{:?}", field.presence),
            Presence::Conditional { fits, .. } => self.digests.of(fits).to_string(),
        };
        let default =
            self.schemas.notes(&field.about).default.map(|default| value_text(&default.value));
        let tag = field.tag.as_deref().map(value_text);
        format!("{presence} {default:?} {tag:?} {}", self.ty(&field.ty, depth))
    }

    fn variant(&mut self, variant: &Variant, depth: usize) -> String {
        let rules = [Some(variant.schema), variant.guard].map(|node| self.rules(node));
        format!("{:?} {rules:?} {}", variant.kinds, self.ty(&variant.ty, depth))
    }

    fn rules(&mut self, node: Option<NodeId>) -> Option<u128> {
        node.map(|node| self.digests.of(node))
    }

    fn ty(&mut self, ty: &Ty, depth: usize) -> String {
        let mut ty = ty.clone();
        ty.generated_mut().into_iter().for_each(|id| *id = self.first_within(*id, depth));
        format!("{ty:?}")
    }
}
