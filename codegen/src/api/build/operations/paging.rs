//! The way from a response's type to the items of its list.

use crate::api::build::Context;
use crate::api::build::types::{Storage, rust_type};
use crate::api::{Items, ItemsStep, Paging};
use crate::graph::Response;
use crate::name::{Side, body_type};
use crate::shape::{Presence, Shape, Ty};

/// Newtypes can hold each other in a circle.
const MAX_STEPS: usize = 64;

/// How the link at this position pages.
pub(super) fn paging(context: &Context<'_, '_>, position: usize) -> Paging {
    let decided = &context.model.paging[position];
    Paging {
        cursor: decided.cursor.clone(),
        items_pointer: decided.items.clone(),
        items: decided.items.as_deref().and_then(|pointer| items(context, position, pointer)),
    }
}

/// `None` if an enum or a type of the user's is on the way to `pointer`.
fn items(context: &Context<'_, '_>, position: usize, pointer: &str) -> Option<Items> {
    let model = context.model;
    if context.names.responses.contains_key(&(position, Side::Success)) {
        return None;
    }
    let mut bodies = context.graph.links[position].successes.iter().map(|outcome| outcome.body);
    let body =
        bodies.find(|body| *body != Response::Nothing).filter(|body| *body != Response::Bytes);
    let response = body_type(model, body?)?;

    let mut keys = schemacast_runtime::pointer::keys(pointer);
    let mut steps = Vec::new();
    let mut ty = &response;
    let mut is_in_import = false;
    while steps.len() < MAX_STEPS {
        ty = match ty.unboxed() {
            Ty::Nullable(inner) => {
                steps.push(ItemsStep::Present);
                inner
            }
            Ty::List(item) | Ty::Array(item, _) => {
                steps.extend(matches!(ty, Ty::Array(..)).then_some(ItemsStep::ArrayToVec));
                let is_users = item.holds_users_type();
                // This side has no name for a user's type of the other side.
                let is_named = !(is_users && is_in_import);
                let items = Items { ty: rust_type(item), is_users, steps };
                return (is_named && keys.next().is_none()).then_some(items);
            }
            other => {
                let id = model.unaliased(other.generated()?);
                is_in_import = model.is_imported(id);
                match &model[id].shape {
                    Shape::Wrapper(content) => {
                        steps.push(ItemsStep::Content);
                        content
                    }
                    Shape::Checked { ty: content, .. } => {
                        steps.push(ItemsStep::IntoInner);
                        content
                    }
                    Shape::Struct(object) => {
                        let key = keys.next()?;
                        let index = object.fields.iter().position(|field| field.key == key)?;
                        let field = &object.fields[index];
                        // Items that do not fit such a field are put elsewhere, without an error.
                        if matches!(field.presence, Presence::Conditional { .. }) {
                            return None;
                        }
                        steps.push(ItemsStep::Field(context.names[id].members[index].clone()));
                        let (storage, stored) = Storage::of(field);
                        steps.extend(
                            (storage == Storage::Maybe).then_some(ItemsStep::MaybeToOption),
                        );
                        steps.extend((storage != Storage::Plain).then_some(ItemsStep::Present));
                        stored
                    }
                    Shape::Inline(_)
                    | Shape::Alias(_)
                    | Shape::Tuple(_)
                    | Shape::Strings { .. }
                    | Shape::Union(_)
                    | Shape::Scalar { .. } => return None,
                }
            }
        };
    }
    None
}
