//! What docs say where a schema has no description of its own.

use super::Context;
use crate::api::code_span;
use crate::graph::NodeId;
use crate::shape::{Shape, Shared, Step, Ty, TypeId};

/// The most uses of a shared type that its docs name.
const MAX_USES: usize = 4;

/// A sentence that says what a type is, or what holds it.
pub(super) fn of_type(context: &Context<'_, '_>, id: TypeId) -> String {
    let def = &context.model[id];
    if !context.edition.has_idiomatic_names() {
        return match def.shared_as {
            Some(_) => "A type that several parts of the schema share.".to_owned(),
            None => of_schema(context, def.primary),
        };
    }
    let uses = match &def.shared_as {
        Some(Shared::Common(_)) => Vec::new(),
        Some(Shared::Among(users)) => first_uses(context, users),
        None => match place_of_use(context, id).filter(|_| def.owner.is_none()) {
            Some(place) => vec![place],
            None => return of_schema(context, def.owner.unwrap_or(def.primary)),
        },
    };
    match &uses[..] {
        [] => {
            let mut kinds = def.kinds.to_string();
            kinds[..1].make_ascii_uppercase();
            kinds + "."
        }
        [only] => format!("The type of {only}."),
        [others @ .., last] if uses.len() <= MAX_USES => {
            format!("The type of {} and {last}.", others.join(", "))
        }
        [first @ .., _] => format!("The type of {} and more.", first.join(", ")),
    }
}

/// A sentence that says what a schema is for, or else where it is written.
pub(super) fn of_schema(context: &Context<'_, '_>, node: NodeId) -> String {
    if let Some(purpose) = context.purposes.get(&node) {
        return purpose.clone();
    }
    let schema = &context.schemas[node];
    if schema.notes.identity {
        "What identifies the resource in a request's path.".to_owned()
    } else if schema.origin.pointer.is_empty() {
        "The root of the schema.".to_owned()
    } else {
        format!("The schema at {}.", code_span(&format!("#{}", schema.origin.pointer)))
    }
}

/// The distinct places of `users`, up to one more than are named.
fn first_uses(context: &Context<'_, '_>, users: &[TypeId]) -> Vec<String> {
    let mut uses = Vec::new();
    for place in users.iter().filter_map(|user| place_of_use(context, *user)) {
        if !uses.contains(&place) {
            uses.push(place);
        }
        if uses.len() > MAX_USES {
            break;
        }
    }
    uses
}

/// Words for where an inline type is used, such as "each item of `Order::lines`".
fn place_of_use(context: &Context<'_, '_>, id: TypeId) -> Option<String> {
    let Context { model, names, .. } = *context;
    let holds_type = |ty: &Ty| {
        ty.leaf().generated().is_some_and(|held| model.unaliased(held) == model.unaliased(id))
    };
    let mut words = String::new();
    let mut inner = id;
    loop {
        let Some((parent, step)) = &model[inner].parent else {
            let alias = names.aliases.get(&model[inner].primary)?;
            return (!words.is_empty()).then(|| format!("{words}`{alias}`"));
        };
        match step {
            Step::Item => words += "each item of ",
            Step::Entry => words += "each value of ",
            Step::Same | Step::Part(_) => {}
        }
        let holder = model.unaliased(*parent);
        let member = match (&model[holder].shape, step) {
            (Shape::Inline(_), _) => {
                inner = *parent;
                continue;
            }
            (Shape::Struct(object), Step::Part(key)) => {
                object.fields.iter().position(|field| field.key == *key)
            }
            (Shape::Union(union), _) => {
                if words.is_empty() {
                    words += "the content of ";
                }
                let position = union.variants.iter().position(|variant| holds_type(&variant.ty));
                position.map(|position| union.constants.len() + position)
            }
            (_, Step::Part(_)) => {
                words += "a part of ";
                None
            }
            (_, Step::Same) => {
                words += "the content of ";
                None
            }
            (_, Step::Item | Step::Entry) => None,
        };
        let named = &names[holder];
        return Some(match member.and_then(|position| named.members.get(position)) {
            Some(member) => format!("{words}`{}::{member}`", named.name),
            None => format!("{words}`{}`", named.name),
        });
    }
}
