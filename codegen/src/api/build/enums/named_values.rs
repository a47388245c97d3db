//! Associated constants for listed values that a schema names, such as `Mode::LINES` for `N1`.

use foldhash::HashMap;

use crate::api::NamedValue;
use crate::api::build::{Context, docs};
use crate::lock::Kind;
use crate::name::{constant_name, type_name};
use crate::shape::{Constant, Subject, TypeId, is_short, value_text};

/// A constant of one of these names would hide one that the enum has from a trait of the library.
const RESERVED: [&str; 2] = ["MAY_HAVE_USER_TYPES", "READS_ITSELF"];

/// A name that several values have, or that a variant has, gives no constant.
pub(super) fn of_enum(
    context: &Context<'_, '_>,
    id: TypeId,
    constants: &[Constant],
) -> Vec<NamedValue> {
    let variants = &context.names[id].members;
    // With one variant, the schema's title and description are the enum's.
    if !context.edition.has_named_constants() || variants.len() < 2 {
        return Vec::new();
    }
    let candidates = constants.iter().zip(variants).map(|(constant, variant)| {
        let words = name_in_schema(context, id, constant)?;
        let is_redundant = constant.value.is_string() && type_name(&words) == *variant;
        (!is_redundant).then(|| constant_name(&words))
    });
    let candidates = Vec::from_iter(candidates);
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for candidate in candidates.iter().flatten() {
        *counts.entry(candidate).or_default() += 1;
    }
    if counts.is_empty() && context.model.lineage.heritage(Subject::Type(id)).is_none() {
        return Vec::new();
    }
    let mut taken = context.methods(id, variants.iter().map(String::as_str).chain(RESERVED));
    let named = constants.iter().zip(&candidates).enumerate();
    let named = named.filter_map(|(unit, (constant, candidate))| {
        let candidate = candidate.clone().filter(|name| counts[name.as_str()] == 1);
        let name = taken.if_free(Kind::Constant, &value_text(&constant.value), candidate)?;
        Some(NamedValue { name, unit })
    });
    named.collect()
}

/// The value's title if that is short, or else its description if that is one word. `None` also if
/// its `enum` lists names, which the variants have.
fn name_in_schema(context: &Context<'_, '_>, id: TypeId, constant: &Constant) -> Option<String> {
    let about = constant.about.filter(|about| *about != context.model[id].primary);
    if constant.name().is_some() {
        return None;
    }
    let notes = docs::constant_notes(context, constant, about);
    let is_one_word = |text: &String| {
        let text = text.trim();
        is_short(text) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    notes.title.filter(|title| is_short(title)).or(notes.description.filter(is_one_word))
}
