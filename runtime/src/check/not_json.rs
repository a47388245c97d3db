//! Finds what a Rust value or buffered input can hold but a JSON value cannot: NaN, a
//! duplicate or misplaced key, or a gap in a tuple.

use std::collections::BTreeSet;

use super::verdict::Undecided;
use super::{MAX_DEPTH, Report, Step, Violation, duplicate_property, misplaced_property};
use crate::{Foreign, Json, Num, Object, Recorded, Shape, VariantName, View};

/// Why `value` cannot be written as JSON. Its items and property values are not looked at, unless
/// it is of a user's type.
pub fn why_not_json(value: View<'_>) -> Option<Violation> {
    match value {
        View::Number(number) if number.kind().is_empty() => Some(not_finite(number.to_f64())),
        View::Array(array) => array.gap().map(|index| {
            Violation::new("items", format!("item {index} is absent, but a later one is not"))
        }),
        View::Object(Object::Buffered(buffer, at)) => {
            let mut seen = BTreeSet::new();
            let mut keys = buffer.entries(at).map(|(key, _)| key);
            keys.find(|key| !seen.insert(*key)).map(|key| duplicate_property(key).within(key))
        }
        View::Object(object) => object.misplaced().map(misplaced_property),
        // A file is sent as bytes, and need not be text.
        View::Foreign(foreign) if foreign.as_any().is_none() => record(foreign).err(),
        View::Null | View::Bool(_) | View::Number(_) | View::String(_) | View::Foreign(_) => None,
    }
}

/// The violation of a NaN or an infinity.
#[cold]
pub fn not_finite(float: f64) -> Violation {
    Violation::new("type", format!("{} is not a JSON number", Num::Float(float)))
}

/// What a user's type serializes, or why that is not JSON.
pub fn record(foreign: &dyn Foreign) -> Result<Recorded, Violation> {
    let recorded = foreign.recorded().map_err(|message| Violation::new("type", message))?;
    first_not_finite(&recorded).map_or(Ok(recorded), Err)
}

/// The first NaN or infinity, which serde_json would write as `null`. The pointer is that of its JSON.
fn first_not_finite(recorded: &Recorded) -> Option<Violation> {
    let in_fields = |fields: &[(&str, Recorded)]| {
        fields.iter().find_map(|(name, value)| Some(first_not_finite(value)?.within(name)))
    };
    match recorded {
        Recorded::F32(float) => why_not_json(f64::from(*float).view()),
        Recorded::F64(float) => why_not_json(float.view()),
        Recorded::Some(value) | Recorded::NewtypeStruct(_, value) => first_not_finite(value),
        Recorded::NewtypeVariant(VariantName(.., variant), value) => {
            Some(first_not_finite(value)?.within(variant))
        }
        Recorded::Items(shape, items) => {
            let mut items = items.iter().enumerate();
            let found = items.find_map(|(index, item)| {
                Some(first_not_finite(item)?.under(Step::Index(index)))
            })?;
            Some(match shape {
                Shape::TupleVariant(VariantName(.., variant)) => found.within(variant),
                Shape::Seq | Shape::Tuple | Shape::TupleStruct(_) => found,
            })
        }
        Recorded::Map(entries) => entries.iter().find_map(|(key, value)| {
            let found = first_not_finite(value)?;
            if let Recorded::Str(key) = key {
                return Some(found.within(key));
            }
            // Each format spells other keys in its own way, so the pointer ends at the map.
            Some(Violation::new("type", found.message().to_owned()))
        }),
        Recorded::Struct(_, fields) => in_fields(fields),
        Recorded::StructVariant(VariantName(.., variant), fields) => {
            Some(in_fields(fields)?.within(variant))
        }
        Recorded::Bool(_)
        | Recorded::I8(_)
        | Recorded::I16(_)
        | Recorded::I32(_)
        | Recorded::I64(_)
        | Recorded::I128(_)
        | Recorded::U8(_)
        | Recorded::U16(_)
        | Recorded::U32(_)
        | Recorded::U64(_)
        | Recorded::U128(_)
        | Recorded::Char(_)
        | Recorded::Str(_)
        | Recorded::Bytes(_)
        | Recorded::None
        | Recorded::Unit
        | Recorded::UnitStruct(_)
        | Recorded::UnitVariant(_) => None,
    }
}

fn is_json(value: View<'_>, depth: u32) -> bool {
    depth < MAX_DEPTH / 2
        && why_not_json(value).is_none()
        && match value {
            View::Array(array) => array.all(&mut |_, item| is_json(item, depth + 1)),
            View::Object(object) => object.all(&mut |_, value| is_json(value, depth + 1)),
            View::Null | View::Bool(_) | View::Number(_) | View::String(_) | View::Foreign(_) => {
                true
            }
        }
}

impl Report {
    /// Adds the reasons why `value` cannot be written as JSON, and says whether there was none.
    pub fn check_is_json(&mut self, value: View<'_>) -> bool {
        let is_json = is_json(value, 0);
        if !is_json {
            self.add_not_json(value, 0);
        }
        is_json
    }

    fn add_not_json(&mut self, value: View<'_>, depth: u32) {
        if depth >= MAX_DEPTH / 2 {
            return self.add(Undecided::Depth.into());
        }
        if let Some(violation) = why_not_json(value) {
            self.add(violation);
        }
        // The values of a repeated key share their pointers. Looking into each could find the same
        // violation without end, and never fill the report.
        let mut seen = BTreeSet::new();
        self.each_child(value, &mut |report, step, child| {
            let is_repeated = matches!(step, Step::Key(key) if !seen.insert(key));
            if !is_repeated {
                report.add_not_json(child, depth + 1);
            }
        });
    }
}
