//! Advice on keywords that are ignored: misspelt, hidden by `$ref`, or of another draft.

use crate::diagnostic::{Problem, nearest, quoted};
use crate::load::{Data, Json};
use crate::lower::Reader;
use crate::resolve::{Draft, Resolver, affects_validity, vocabulary};

/// The keywords that an unknown one is compared with.
const KEYWORDS: &str = "$anchor $comment $defs $dynamicAnchor $dynamicRef $id $recursiveAnchor \
    $recursiveRef $ref $schema additionalItems additionalProperties allOf anyOf const contains \
    default definitions dependencies dependentRequired dependentSchemas deprecated description else \
    enum example examples exclusiveMaximum exclusiveMinimum format items maxContains maxItems \
    maxLength maxProperties maximum minContains minItems minLength minProperties minimum multipleOf \
    not oneOf pattern patternProperties prefixItems properties propertyNames readOnly required \
    strictProperties then title type unevaluatedItems unevaluatedProperties uniqueItems writeOnly";

/// Warns of unknown keys that are close to a keyword, or to one of the dialect's `more` words.
pub(crate) fn warn_of_typos(reader: &mut Reader, more: &[&'static str]) {
    if !reader.lowering.resolver.options.lints {
        return;
    }
    for (name, value) in reader.schema.members() {
        let is_known = vocabulary::describe(name).is_some() || name == "strictProperties";
        if is_known || name.starts_with("x-") || reader.lowering.resolver.has_too_many_warnings() {
            continue;
        }
        if let Some(meant) = meant_keyword(reader, name, more) {
            let message = format!("unknown keyword {} is ignored", quoted(name));
            reader.warn(value, message, format!("did you mean `{meant}`?"));
        }
    }
}

fn meant_keyword(reader: &Reader, name: &str, more: &[&'static str]) -> Option<&'static str> {
    let synonym = match name {
        "min" => Some("minimum"),
        "max" => Some("maximum"),
        "desc" => Some("description"),
        "regex" => Some("pattern"),
        "unique" => Some("uniqueItems"),
        _ => None,
    };
    let keywords = KEYWORDS.split(' ').filter(|it| reader.knows(it));
    let meant = synonym.or_else(|| {
        nearest(&name.replace(['_', '-', ' '], ""), keywords.chain(more.iter().copied()))
    });
    // Beside the keyword itself, a similar word is something else, as `enumNames` is.
    meant.filter(|meant| reader.schema.get(meant).is_none())
}

/// Warns of keywords that the schema's draft does not have.
pub(crate) fn warn_of_other_drafts(reader: &mut Reader) {
    let draft = reader.rules.draft;
    for (name, value) in reader.schema.members() {
        let help = match (name, vocabulary::describe(name)) {
            ("extends", _) if draft == Draft::V4 => "use `allOf`".to_owned(),
            ("disallow", _) if draft == Draft::V4 => "use `not`".to_owned(),
            ("divisibleBy", _) if draft == Draft::V4 => "use `multipleOf`".to_owned(),
            ("strictProperties", _) if !reader.knows(name) => {
                "it is one of draft-04 with `--dialect heroku`".to_owned()
            }
            ("id" | "$id" | "contentSchema", _) => continue,
            (_, Some(keyword)) if !keyword.drafts.contains(&draft) => {
                format!("to use it, set `$schema` to `{}`", keyword.drafts.start().uri())
            }
            _ => continue,
        };
        reader.warn_once(
            value,
            format!("`{name}` is not a keyword of {draft}, and is ignored"),
            help,
        );
    }
}

/// Warns of a keyword that the `$ref` beside it hides. A `type` there mostly repeats the target's.
pub(super) fn warn_of_hidden(reader: &mut Reader) {
    if !reader.lowering.resolver.options.lints {
        return;
    }
    let hidden = reader.schema.members().find(|(name, value)| match *name {
        _ if matches!(value.data(), Data::Null) || !reader.knows(name) => false,
        "type" => false,
        "required" => value.is_array(),
        _ => affects_validity(name),
    });
    if let Some((name, value)) = hidden {
        let draft = reader.rules.draft;
        let message = format!("`{name}` is ignored, as is all beside `$ref` in {draft}");
        reader.warn(value, message, "move the `$ref` into an `allOf`");
    }
}

/// Whether a file seems to be a document rather than its schema.
pub(crate) fn is_data(root: Json) -> bool {
    let mut keys = root.members().map(|(key, _)| key);
    keys.len() > 0 && !keys.any(|key| vocabulary::describe(key).is_some() || key.starts_with("x-"))
}

/// Warns of a file that is a document, unless another dialect has said what it is.
pub(super) fn warn_of_data(resolver: &mut Resolver, root: Json) {
    let place = Some(root.origin());
    if is_data(root) && !resolver.problems.warnings.iter().any(|it| it.origin == place) {
        let message = "this file has no keyword of JSON Schema, so it allows every value";
        let help = "name the schema rather than a document, or pick one with a pointer after the file's name";
        resolver.warn(Problem::at(&root.origin(), message).help(help));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_compared_with_are_keywords() {
        let mut unknown = KEYWORDS.split(' ').filter(|it| vocabulary::describe(it).is_none());
        assert_eq!((unknown.next(), unknown.next()), (Some("strictProperties"), None));
    }
}
