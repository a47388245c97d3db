//! `new`, for structs and tuples, and the values that fields have from the start.

use foldhash::{HashMap, HashSet};

use super::types::Storage;
use super::{Context, arguments, expression};
use crate::api::{Constructor, Expression, Initial, Parameter, Type};
use crate::lock::{Key, Kind};
use crate::shape::{Field, Heritage, Presence, Shape, Struct, Subject, Ty, TypeId};

/// It takes the required fields in order.
pub(super) fn constructor(context: &Context<'_, '_>, id: TypeId, parts: &Struct) -> Constructor {
    let named = &context.names[id];
    let is_tuple = matches!(context.model[id].shape, Shape::Tuple(_));
    let is_positional = is_tuple && !named.has_field_names();
    let can_fail = !is_infallible(context, parts);
    let mut parameters = Vec::new();
    let mut values = Vec::with_capacity(named.members.len());
    for (index, field) in parts.fields.iter().enumerate() {
        if let Some(value) = fixed_value(context, parts, field, is_tuple) {
            values.push(Initial::Fixed(value));
            continue;
        }
        let is_boxed = matches!(field.ty, Ty::Boxed(_));
        values.push(Initial::Parameter { position: parameters.len(), is_boxed });
        parameters.push(Parameter {
            name: if is_positional {
                format!("item_{index}")
            } else {
                named.members[index].clone()
            },
            label: if is_tuple { index.to_string() } else { field.key.clone() },
            argument: if can_fail {
                arguments::required(context, &field.ty)
            } else {
                arguments::infallible(&field.ty)
            },
        });
    }
    for _ in &parts.rest {
        let empty = if is_tuple { Expression::NewVec } else { Expression::Map(Vec::new()) };
        values.push(Initial::Fixed(empty));
    }
    parameters.shrink_to_fit();
    let heritage = context.model.lineage.heritage(Subject::Type(id));
    in_locked_order(Constructor { parameters, values, can_fail }, heritage.filter(|_| !is_tuple))
}

/// Puts the parameters in the order that the lock has for them. New ones take the positions
/// of those that are gone, and else go last.
pub(super) fn in_locked_order(
    mut constructor: Constructor,
    heritage: Option<Heritage<'_>>,
) -> Constructor {
    let Some(heritage) = heritage else { return constructor };
    let locked = heritage.entry.member_at(Kind::Constructor, None);
    let arguments = locked.and_then(|line| line.get(Key::Arguments)).unwrap_or_default();
    let ranks: HashMap<&str, usize> =
        arguments.split(", ").filter(|name| !name.is_empty()).zip(0..).collect();

    // The field of each parameter, with its rank and its position so far.
    let mut order = Vec::new();
    for (field, value) in constructor.values.iter().enumerate() {
        if let Initial::Parameter { position, .. } = value {
            let rank = heritage.member(field).and_then(|line| ranks.get(&*line.name));
            order.push((rank.copied(), *position, field));
        }
    }
    order.sort_unstable();
    let taken = HashSet::from_iter(order.iter().filter_map(|(rank, ..)| *rank));
    let mut free = (0..).filter(|rank| !taken.contains(rank));
    order.iter_mut().for_each(|(rank, ..)| *rank = rank.or_else(|| free.next()));
    order.sort_unstable();
    let mut parameters = Vec::from_iter(constructor.parameters.drain(..).map(Some));
    for (_, old_position, field) in order {
        if let Initial::Parameter { position, .. } = &mut constructor.values[field] {
            *position = constructor.parameters.len();
        }
        constructor.parameters.extend(parameters[old_position].take());
    }
    constructor
}

/// What `new` puts in a field for which it takes no argument.
fn fixed_value(
    context: &Context<'_, '_>,
    parts: &Struct,
    field: &Field,
    is_tuple: bool,
) -> Option<Expression> {
    let mut known = preset(context, parts, field);
    if known.is_none() && field.presence == Presence::Optional {
        known = initial_tag(context, parts, field);
    }
    match (Storage::of(field).0, known) {
        (Storage::Plain, known) => known,
        (Storage::Option | Storage::Maybe, _) if is_tuple => Some(Expression::None),
        (Storage::Option | Storage::Maybe, Some(known)) => Some(known.some()),
        (Storage::Option, None) => Some(Expression::None),
        (Storage::Maybe, None) => Some(Expression::Absent),
    }
}

/// The value that a field has from the start: the only one that it can have.
pub(super) fn preset(
    context: &Context<'_, '_>,
    parts: &Struct,
    field: &Field,
) -> Option<Expression> {
    context.model.only_value(&field.ty)?;
    let is_preset = match field.presence {
        Presence::Required => true,
        Presence::Optional => {
            let matters = |residual| context.schemas.depends_on(residual, &field.key);
            context.edition.folds_constant_properties() && !parts.residual.is_some_and(matters)
        }
        Presence::Conditional { .. } => false,
    };
    let id = context.model.unaliased(field.ty.generated()?);
    is_preset.then(|| Expression::Variant {
        ty: Type::Generated(id),
        name: context.names[id].members[0].clone(),
        content: None,
    })
}

/// The value that a tag has unless it is given another: the one by which enums choose the struct.
pub(super) fn initial_tag(
    context: &Context<'_, '_>,
    parts: &Struct,
    field: &Field,
) -> Option<Expression> {
    let tag = field.tag.as_deref()?;
    if Storage::of(field).0 == Storage::Maybe || preset(context, parts, field).is_some() {
        return None;
    }
    expression::of_value(context, &field.ty, tag)
}

/// Whether no argument of `new` and no rule of the struct can fail. A value that was read
/// tolerantly may break any rule.
fn is_infallible(context: &Context<'_, '_>, parts: &Struct) -> bool {
    let cannot_be_wrong = |field: &Field| {
        preset(context, parts, field).is_some()
            || !context.schemas.tolerant && arguments::is_always_valid(context.model, &field.ty)
    };
    let mut required = parts.fields.iter().filter(|field| field.presence == Presence::Required);
    context.edition.has_infallible_constructors()
        && !parts.residual.is_some_and(|residual| context.schemas.binds_constructors(residual))
        && required.all(cannot_be_wrong)
}
