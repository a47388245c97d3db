//! The keywords of all drafts, and which of them hold subschemas.

use std::ops::RangeInclusive;

use super::Draft::{V4, V6, V7, V2019, V2020};
use super::{Draft, standard_path};
use crate::load::Json;

/// A group of keywords that a meta-schema's `$vocabulary` can turn on or off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Vocabulary {
    /// With the annotations, which do not decide validity and so are always read.
    Core,
    Applicator,
    Unevaluated,
    Validation,
    FormatAssertion,
}

impl Vocabulary {
    pub(crate) fn bit(self) -> u8 {
        1 << self as u8
    }

    /// What an entry of `$vocabulary` turns on, if it is a standard one.
    pub(crate) fn named(uri: &str, required: bool) -> Option<&'static [Self]> {
        let path = standard_path(uri)?;
        Some(match path.strip_prefix("draft/")?.split_once("/vocab/")? {
            ("2019-09", "applicator") => &[Self::Applicator, Self::Unevaluated],
            (_, "applicator") => &[Self::Applicator],
            (_, "unevaluated") => &[Self::Unevaluated],
            (_, "validation") => &[Self::Validation],
            (_, "format-assertion") => &[Self::FormatAssertion],
            (_, "format") if required => &[Self::FormatAssertion],
            (_, "core" | "meta-data" | "content" | "format" | "format-annotation") => &[],
            (_, "hyper-schema") => &[],
            _ => return None,
        })
    }
}

/// What a subschema is to the schema that it is written inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Root,
    Definition,
    Property,
    Element,
    Branch,
}

/// What a keyword's value holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holds {
    Data,
    /// A schema or an array of them.
    Schemas(Role),
    /// An object whose members are schemas.
    Table(Role),
}

pub(crate) struct Description {
    pub(crate) drafts: RangeInclusive<Draft>,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) holds: Holds,
}

/// Both spellings of `definitions`, `dependencies` and the annotations are read in every draft.
pub(crate) fn describe(name: &str) -> Option<Description> {
    use Holds::{Data, Schemas, Table};
    use Role::{Branch, Definition, Element, Property};
    use Vocabulary::{Applicator, Core, Unevaluated, Validation};

    let (drafts, vocabulary, holds) = match name {
        "$schema" | "$ref" | "$comment" | "title" | "description" | "default" | "examples"
        | "example" | "deprecated" | "readOnly" | "writeOnly" | "format" => {
            (V4..=V2020, Core, Data)
        }
        "id" => (V4..=V4, Core, Data),
        "$id" => (V6..=V2020, Core, Data),
        "$anchor" => (V2019..=V2020, Core, Data),
        "$recursiveRef" | "$recursiveAnchor" => (V2019..=V2019, Core, Data),
        "$dynamicRef" | "$dynamicAnchor" => (V2020..=V2020, Core, Data),
        "definitions" | "$defs" => (V4..=V2020, Core, Table(Definition)),
        "contentSchema" => (V2019..=V2020, Core, Schemas(Element)),

        "allOf" | "anyOf" | "oneOf" | "not" => (V4..=V2020, Applicator, Schemas(Branch)),
        "if" | "then" | "else" => (V7..=V2020, Applicator, Schemas(Branch)),
        "dependencies" => (V4..=V2020, Applicator, Table(Branch)),
        "dependentSchemas" => (V2019..=V2020, Applicator, Table(Branch)),
        "properties" => (V4..=V2020, Applicator, Table(Property)),
        "patternProperties" => (V4..=V2020, Applicator, Table(Element)),
        "items" | "additionalItems" | "additionalProperties" => {
            (V4..=V2020, Applicator, Schemas(Element))
        }
        "contains" | "propertyNames" => (V6..=V2020, Applicator, Schemas(Element)),
        "prefixItems" => (V2020..=V2020, Applicator, Schemas(Element)),
        "unevaluatedItems" | "unevaluatedProperties" => {
            (V2019..=V2020, Unevaluated, Schemas(Element))
        }

        "type" | "enum" | "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum"
        | "multipleOf" | "minLength" | "maxLength" | "pattern" | "minItems" | "maxItems"
        | "uniqueItems" | "required" | "minProperties" | "maxProperties" => {
            (V4..=V2020, Validation, Data)
        }
        "const" => (V6..=V2020, Validation, Data),
        "minContains" | "maxContains" | "dependentRequired" => (V2019..=V2020, Validation, Data),
        _ => return None,
    };
    Some(Description { drafts, vocabulary, holds })
}

/// What the keyword that `value` is under holds, if it is under one.
pub(crate) fn held_by(value: Json) -> Option<Holds> {
    Some(describe(value.key()?)?.holds)
}

pub(crate) fn can_be_schema(value: Json) -> bool {
    value.is_object() || value.as_bool().is_some()
}

/// The schemas directly inside `schema`, in document order, under the keywords that `knows` accepts.
pub(crate) fn subschemas<'a>(
    schema: Json<'a>,
    knows: impl Fn(&str) -> bool,
) -> Vec<(Json<'a>, Role)> {
    let mut found = Vec::new();
    for (name, value) in schema.members() {
        match describe(name).map(|it| it.holds) {
            Some(Holds::Schemas(role)) if knows(name) => {
                found.extend([value].into_iter().chain(value.items()).map(|it| (it, role)));
            }
            Some(Holds::Table(role)) if knows(name) => {
                found.extend(value.members().map(|(_, it)| (it, role)));
            }
            _ => {}
        }
    }
    found.retain(|(value, _)| can_be_schema(*value));
    found
}

/// Whether an object that no keyword leads to is a table of schemas rather than a schema.
pub(crate) fn looks_like_table(value: Json) -> bool {
    let members = || value.members().filter(|(key, _)| !key.starts_with("x-"));
    let keywords = members().filter(|(key, _)| describe(key).is_some()).count();
    members().all(|(_, member)| can_be_schema(member)) && keywords * 2 < members().count()
}

/// Whether a standard keyword bears on which values are valid. References are not counted.
pub(crate) fn affects_validity(name: &str) -> bool {
    name == "format" || describe(name).is_some_and(|it| it.vocabulary != Vocabulary::Core)
}
