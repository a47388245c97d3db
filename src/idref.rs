//! Replaces the `$idref` objects of a document with the objects that they name.

use std::collections::HashMap;

use schemacast_runtime::Violation;
use serde_json::{Map, Value};

use crate::Error;

/// How deep arrays and objects may nest, as when reading. A reference counts as a level.
const MAX_NESTING: usize = 128;
/// The expanded document may take this many bytes, plus [`MAX_GROWTH`] times the original's.
const ALLOWANCE: usize = 64 << 20;
const MAX_GROWTH: usize = 10;
/// Roughly what the smallest map allocates.
const OBJECT_BYTES: usize = 640;

/// A copy of `document` in which each object with a string `$idref` is replaced by the object whose
/// `$id` that is, as Kruse's proposal for JSON schemas has it.
///
/// A copy keeps its `$id`. The value of a `$schema` names a schema rather than a part of the
/// document, and is left as it is.
///
/// ```
/// use serde_json::json;
///
/// let port = json!({"$id": "oslo", "berths": 12});
/// let trip = schemacast::expand_idrefs(&json!({"from": port, "to": {"$idref": "oslo"}}))?;
/// assert_eq!(trip, json!({"from": port, "to": port}));
/// # Ok::<(), schemacast::Error>(())
/// ```
///
/// # Errors
///
/// With a violation of the keyword `$idref` at the first reference that leads to no object, to two
/// that differ, or into a cycle. Also if the result would nest deeper than 128 levels, or take
/// more memory than 64 MiB plus ten times that of `document`. Nothing is copied before that is known.
pub fn expand_idrefs(document: &Value) -> Result<Value, Error> {
    let mut expansion = Expansion::default();
    let bytes = expansion.index(document, 0).map_err(Error::of)?;
    expansion.limit = ALLOWANCE.saturating_add(bytes.saturating_mul(MAX_GROWTH));
    expansion.measure(document, 0).map_err(Error::of)?;
    Ok(expansion.copy(document))
}

#[derive(Default)]
struct Expansion<'a> {
    /// `None` for an id that different objects have.
    objects: HashMap<&'a str, Option<&'a Value>>,
    /// The size of each object that is referred to. `None` while it is being measured.
    sizes: HashMap<&'a str, Option<Size>>,
    limit: usize,
}

/// The size of a value once it is expanded.
#[derive(Clone, Copy)]
struct Size {
    bytes: usize,
    levels: usize,
}

impl<'a> Expansion<'a> {
    /// Records the ids within a value, and gives its size in bytes.
    fn index(&mut self, value: &'a Value, depth: usize) -> Result<usize, Violation> {
        if depth > MAX_NESTING {
            return Err(too_deep());
        }
        let mut bytes = own_bytes(value);
        for (_, child) in children(value) {
            bytes += self.index(child, depth + 1)?;
        }
        if let Some(id) = text(value, "$id") {
            let known = self.objects.entry(id).or_insert(Some(value));
            *known = known.filter(|known| std::ptr::eq(*known, value) || *known == value);
        }
        Ok(bytes)
    }

    fn measure(&mut self, value: &'a Value, depth: usize) -> Result<Size, Violation> {
        if depth > MAX_NESTING {
            return Err(too_deep());
        }
        if let Some(id) = text(value, "$idref") {
            return self.measure_target(id, depth);
        }
        let mut size = Size { bytes: own_bytes(value), levels: 0 };
        for (position, (key, child)) in children(value).enumerate() {
            let inner = match key {
                Some("$schema") => Ok(unexpanded(child)),
                _ => self.measure(child, depth + 1),
            };
            let inner = inner.map_err(|violation| match key {
                Some(key) => violation.within(key),
                None => violation.within(&position.to_string()),
            })?;
            size.bytes = size.bytes.saturating_add(inner.bytes);
            size.levels = size.levels.max(inner.levels + 1);
            if size.bytes > self.limit {
                let limit = self.limit >> 20;
                return Err(violation(format!(
                    "references expand to more than the limit of {limit} MiB"
                )));
            }
        }
        Ok(size)
    }

    fn measure_target(&mut self, id: &'a str, depth: usize) -> Result<Size, Violation> {
        let name = || format!("{:?}", id.chars().take(100).collect::<String>());
        let size = match (self.objects.get(id).copied(), self.sizes.get(id).copied()) {
            (None, _) => return Err(violation(format!("no object has the `$id` {}", name()))),
            (Some(None), _) => {
                return Err(violation(format!("different objects have the `$id` {}", name())));
            }
            (_, Some(None)) => {
                return Err(violation(format!("the object {} would contain itself", name())));
            }
            (_, Some(Some(size))) => size,
            (Some(Some(target)), None) => {
                self.sizes.insert(id, None);
                let size = self.measure(target, depth + 1);
                // The error is reported at the outermost reference, where the expansion starts.
                let size = size.map_err(|inner| violation(inner.message().to_owned()))?;
                self.sizes.insert(id, Some(size));
                size
            }
        };
        let levels = size.levels + 1;
        if depth + levels > MAX_NESTING { Err(too_deep()) } else { Ok(Size { levels, ..size }) }
    }

    /// Expands a value that has been measured.
    fn copy(&self, value: &Value) -> Value {
        if let Some(Some(target)) = text(value, "$idref").and_then(|id| self.objects.get(id)) {
            return self.copy(target);
        }
        match value {
            Value::Array(items) => items.iter().map(|item| self.copy(item)).collect(),
            Value::Object(members) => {
                let copy = |key: &str, it: &Value| {
                    if key == "$schema" { it.clone() } else { self.copy(it) }
                };
                members.iter().map(|(key, it)| (key.clone(), copy(key, it))).collect()
            }
            scalar => scalar.clone(),
        }
    }
}

fn text<'a>(value: &'a Value, key: &str) -> Option<&'a str> {
    value.get(key)?.as_str()
}

/// An array's items, or an object's members with their keys.
fn children(value: &Value) -> impl Iterator<Item = (Option<&str>, &Value)> {
    let items = value.as_array().into_iter().flatten().map(|item| (None, item));
    let members = value.as_object().into_iter().flatten();
    items.chain(members.map(|(key, member)| (Some(key.as_str()), member)))
}

/// Roughly the memory that a value takes, without its children.
fn own_bytes(value: &Value) -> usize {
    let keys = |it: &Map<_, _>| it.keys().map(|key| size_of::<String>() + key.len()).sum::<usize>();
    size_of::<Value>()
        + value.as_str().map_or(0, str::len)
        + value.as_object().map_or(0, |members| OBJECT_BYTES + keys(members))
}

fn unexpanded(value: &Value) -> Size {
    let inner = children(value).map(|(_, child)| unexpanded(child));
    inner.fold(Size { bytes: own_bytes(value), levels: 0 }, |all, it| Size {
        bytes: all.bytes + it.bytes,
        levels: all.levels.max(it.levels + 1),
    })
}

fn violation(message: String) -> Violation {
    Violation::new("$idref", message)
}

fn too_deep() -> Violation {
    violation(format!("the document would nest deeper than the limit of {MAX_NESTING} levels"))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn refusal(document: &Value) -> String {
        let error = expand_idrefs(document).unwrap_err();
        assert_eq!(error.violations()[0].keyword(), "$idref");
        error.to_string()
    }

    /// Objects that each hold `width` references to the one before.
    fn chain(length: usize, width: usize) -> Vec<Value> {
        let link = |at: usize| {
            let earlier = at.checked_sub(1).map(|it| json!({"$idref": it.to_string()}));
            json!({"$id": at.to_string(), "parts": vec![earlier; width]})
        };
        (0..length).map(link).collect()
    }

    #[test]
    fn references_lead_forward_backward_and_through_others() {
        let mast = json!({"$id": "mast", "height": 9});
        let boat = json!({"$id": "boat", "mast": mast});
        let document = json!([
            {"$idref": "boat", "dropped": true},
            {"$id": "boat", "mast": {"$idref": "spar"}},
            {"$id": "spar", "$idref": "mast"},
            mast,
        ]);
        let expanded = expand_idrefs(&document).unwrap();
        assert_eq!(expanded, json!([boat, boat, mast, mast]));
        assert_eq!(expand_idrefs(&expanded).unwrap(), expanded);
    }

    #[test]
    fn a_schema_and_what_is_no_reference_stay() {
        let document = json!({"$schema": {"$idref": "crew"}, "table": {"$idref": {"$id": 1}}});
        assert_eq!(expand_idrefs(&document).unwrap(), document);
    }

    #[test]
    fn dangling_ambiguous_and_cyclic_references_are_errors() {
        let dangling = json!({"a/b": [0, {"$idref": "x"}]});
        assert_eq!(refusal(&dangling), "/a~1b/1: no object has the `$id` \"x\"");
        let twins = json!([{"$id": "x", "n": 1}, {"$id": "x", "n": 2}]);
        assert_eq!(expand_idrefs(&twins).unwrap(), twins);
        assert!(refusal(&json!([twins, {"$idref": "x"}])).starts_with("/1: different objects"));
        let cycle = json!({"$id": "x", "next": {"$idref": "x"}});
        assert_eq!(refusal(&cycle), "/next: the object \"x\" would contain itself");
        assert!(refusal(&json!({"$id": "x", "$idref": "x"})).contains("would contain itself"));
    }

    #[test]
    fn growth_and_depth_are_bounded() {
        assert!(expand_idrefs(&chain(4, 10).into()).is_ok());
        assert!(refusal(&chain(30, 10).into()).contains("expand to more than the limit"));
        assert!(expand_idrefs(&chain(30, 1).into()).is_ok());
        let mut long = chain(10_000, 1);
        assert!(refusal(&long.clone().into()).contains("nest deeper"));
        long.reverse();
        assert!(refusal(&long.into()).contains("nest deeper"));
    }
}
