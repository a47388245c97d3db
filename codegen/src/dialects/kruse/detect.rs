//! Recognises the documents of this dialect.

use foldhash::HashSet;

use super::{Kruse, is_foreign, schemas};
use crate::diagnostic::{Problem, quoted};
use crate::load::{Data, Json};
use crate::resolve::{Detection, Draft, Resolver, Rules};

/// The rules of a document, if it is of this dialect.
pub(super) fn rules(resolver: &mut Resolver, root: Json, referrer: Option<Rules>) -> Option<Rules> {
    let detection = match (root.get("$schema"), referrer, resolver.chosen) {
        (Some(declared), ..) => declared.get("$idref").map(|_| Detection::Declared)?,
        (_, Some(referrer), _) => referrer.is::<Kruse>().then_some(referrer.detection)?,
        (_, _, Some(chosen)) if chosen.is::<Kruse>() => Detection::Chosen,
        (_, _, None) => {
            let evidence = evidence(root)?;
            let message = format!(
                "the file has no `$schema` and uses {}; reading it as a Kruse schema",
                quoted(
                    evidence
                        .as_str()
                        .filter(|_| evidence.key() == Some("type"))
                        .or(evidence.key())?
                )
            );
            resolver.warn(Problem::at(&evidence.key_origin(), message).help("pass `--dialect`"));
            Detection::Guessed
        }
        _ => return None,
    };
    Some(Rules::new::<Kruse>(Draft::V4, detection))
}

/// The first value that shows a document to be plainly of this dialect.
pub(super) fn evidence(root: Json) -> Option<Json> {
    let (mut first, mut hints, mut is_plain) = (None, HashSet::default(), false);
    for schema in schemas(root).take_while(|_| root.is_object()) {
        for (name, value) in schema.members() {
            match (name, value.data()) {
                ("$idref" | "mask", Data::String(_))
                | ("optional" | "final" | "transient", Data::Bool(_))
                | ("basis", Data::Object) => is_plain = true,
                // One of these alone may be a mistake in a schema of the drafts.
                ("type", Data::String(it @ ("float" | "datetime"))) => {
                    hints.insert(it);
                }
                ("min" | "max", Data::Number(_)) => _ = hints.insert("min"),
                ("minlength" | "maxlength", Data::Number(_)) => _ = hints.insert("minlength"),
                ("options", Data::Array) | ("description", Data::Object) => {
                    hints.insert(name);
                }
                ("properties", _) if value.get("*").is_some() => _ = hints.insert(name),
                _ => continue,
            }
            first = first.or(Some(value));
        }
    }
    first.filter(|_| (is_plain || hints.len() > 1) && may_be_kruse(root))
}

/// Whether a document has nothing that only other dialects have.
pub(super) fn may_be_kruse(root: Json) -> bool {
    let is_foreign_type = |it: Json| matches!(it.as_str(), Some("number" | "null"));
    let is_other = |(name, value): (&str, Json)| {
        is_foreign(name) || name == "type" && value.items().chain([value]).any(is_foreign_type)
    };
    root.get("type").or(root.get("basis")).or(root.get("$idref")).is_some()
        && !schemas(root).any(|schema| schema.members().any(is_other))
}
