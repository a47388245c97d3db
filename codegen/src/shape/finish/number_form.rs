//! Keeps how a number was written wherever a check depends on it.
//!
//! In draft-04, `1` is an integer and `1.0` is not. A Rust number that was read from either cannot
//! tell, so where a residual rule asks, the number is held as a `serde_json::Number`.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::number_form::{holds_whole_number, tells_forms_apart};
use crate::shape::{Model, Schemas, Shape, Test, Ty, TypeId};

struct Walk<'s, 'a> {
    schemas: &'s Schemas<'a>,
    /// Types, each with a schema that is checked on its values.
    pending: Vec<(TypeId, NodeId)>,
}

pub(super) fn run(model: &mut Model, schemas: &Schemas<'_>) {
    if !schemas.graph.nodes.iter().flat_map(|node| &node.keywords).any(tells_forms_apart) {
        return;
    }
    mark_all(model, schemas, false);
    mark_all(model, schemas, true);
}

/// Goes through the types that are added, or through the others.
fn mark_all(model: &mut Model, schemas: &Schemas<'_>, is_added: bool) {
    let mut walk = Walk { schemas, pending: Vec::new() };
    for id in model.ids() {
        if model[id].is_added != is_added {
            continue;
        }
        match &mut model[id].shape {
            Shape::Struct(it) | Shape::Tuple(it) => {
                walk.pending.extend(it.residual.map(|node| (id, node)))
            }
            Shape::Checked { residual, .. } => walk.pending.push((id, *residual)),
            Shape::Scalar { tests, .. } => walk
                .pending
                .extend(tests.iter_mut().filter_map(Test::schema_mut).map(|node| (id, *node))),
            Shape::Union(it) => {
                it.variants.iter_mut().for_each(|it| walk.mark(&mut it.ty, it.guard.as_slice()));
            }
            _ => {}
        }
    }
    let mut seen = HashSet::default();
    while let Some((id, node)) = walk.pending.pop() {
        if model[id].is_added != is_added || !seen.insert((id, node)) {
            continue;
        }
        let keywords = walk.keywords(&[node]);
        let schema = model[id].schema;
        match &mut model[id].shape {
            shape @ Shape::Scalar { ty: Ty::Float | Ty::Integer { strict: false, .. }, .. }
                if keywords.iter().any(|it| tells_forms_apart(it)) =>
            {
                *shape = Shape::Checked { ty: Ty::Number, residual: schema };
            }
            Shape::Struct(it) => {
                for field in &mut it.fields {
                    walk.mark(&mut field.ty, &members(&keywords, Some(&field.key)));
                }
                it.rest
                    .iter_mut()
                    .for_each(|rest| walk.mark(&mut rest.ty, &members(&keywords, None)));
            }
            shape @ Shape::Tuple(_) => {
                shape
                    .types_mut()
                    .into_iter()
                    .for_each(|ty| walk.mark(ty, &members(&keywords, None)));
            }
            Shape::Inline(_) | Shape::Scalar { .. } => {}
            Shape::Union(it)
                if keywords.iter().any(|it| tells_forms_apart(it))
                    && it.constants.iter().any(|it| it.kinds == Kinds::INTEGER)
                    || it.constants.iter().any(|it| holds_whole_number(&it.value))
                        && schemas.tells_forms_apart_below(keywords.iter().copied()) =>
            {
                model[id].shape = Shape::Checked { ty: Ty::Value, residual: schema };
            }
            shape => shape.types_mut().into_iter().for_each(|ty| walk.mark(ty, &[node])),
        }
    }
}

impl<'a> Walk<'_, 'a> {
    fn mark(&mut self, ty: &mut Ty, nodes: &[NodeId]) {
        match ty {
            _ if nodes.is_empty() => {}
            Ty::Float | Ty::Integer { strict: false, .. }
                if self.keywords(nodes).into_iter().any(tells_forms_apart) =>
            {
                *ty = Ty::Number
            }
            Ty::Nullable(inner) => self.mark(inner, nodes),
            Ty::List(inner) | Ty::Array(inner, _) | Ty::Map(inner) | Ty::KeyedMap(_, inner) => {
                self.mark(inner, &members(&self.keywords(nodes), None))
            }
            Ty::Generated(id) => self.pending.extend(nodes.iter().map(|node| (*id, *node))),
            _ => {}
        }
    }

    /// All keywords that may be tried on a value that `nodes` apply to.
    fn keywords(&self, nodes: &[NodeId]) -> Vec<&'a Keyword> {
        let (mut pending, mut seen, mut found) = (nodes.to_vec(), HashSet::default(), Vec::new());
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                found.extend(&self.schemas.node(node).keywords);
                pending.extend(self.schemas[node].keywords.iter().flat_map(Keyword::in_place));
            }
        }
        found
    }
}

/// The schemas that may apply to a property, or without a key to any property or item.
fn members(keywords: &[&Keyword], key: Option<&str>) -> Vec<NodeId> {
    let of = |keyword: &&Keyword| match (keyword, key) {
        (Keyword::Properties(it), Some(key)) => {
            let named = it.named.iter().find(|(name, _)| name == key).map(|(_, node)| *node);
            named.or(it.rest).into_iter().chain(it.patterns.iter().map(|(_, node)| *node)).collect()
        }
        _ => keyword.nested(),
    };
    keywords.iter().flat_map(of).collect()
}
