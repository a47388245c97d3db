//! Puts the rules that a type checks into plain words.

use crate::api::docs::first_of;
use crate::api::{code_span, value_span};
use crate::graph::{Keyword, NodeId, PatternId, Properties};
use crate::shape::{Schemas, Shape};

const MAX_SENTENCES: usize = 12;
const MAX_LISTED: usize = 12;

/// Sentences for the rules that a shape's own form does not show.
pub(super) fn sentences(schemas: &mut Schemas<'_>, shape: &Shape) -> String {
    let tests = match shape {
        Shape::Scalar { tests, .. } => tests.iter().map(|test| test.keyword()).collect(),
        Shape::Checked { residual, .. } => vec![Keyword::Ref(*residual)],
        Shape::Struct(parts) | Shape::Tuple(parts) => {
            Vec::from_iter(parts.residual.map(Keyword::Ref))
        }
        Shape::Inline(_)
        | Shape::Alias(_)
        | Shape::Strings { .. }
        | Shape::Union(_)
        | Shape::Wrapper(_) => Vec::new(),
    };
    let mut sentences = Vec::new();
    for test in &tests {
        let keywords = match test {
            Keyword::Ref(node) => {
                schemas.flat(*node).atoms.iter().map(|atom| atom.keyword).collect()
            }
            test => vec![test],
        };
        for keyword in keywords {
            let sentence = sentence(schemas, keyword) + ".";
            if sentences.len() < MAX_SENTENCES && !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
    }
    sentences.join(" ")
}

fn sentence(schemas: &Schemas<'_>, keyword: &Keyword) -> String {
    let characters = |count| counted(count, "character", "characters");
    let items = |count| counted(count, "item", "items");
    let properties = |count| counted(count, "property", "properties");
    match keyword {
        Keyword::Type(kinds) => format!("Must be {kinds}"),
        Keyword::Enum(values) => format!("One of {}", listed(values, value_span)),
        Keyword::Const(only) => format!("Always {}", value_span(only)),
        Keyword::Minimum(bound) => format!("At least {bound}"),
        Keyword::ExclusiveMinimum(bound) => format!("More than {bound}"),
        Keyword::Maximum(bound) => format!("At most {bound}"),
        Keyword::ExclusiveMaximum(bound) => format!("Less than {bound}"),
        Keyword::MultipleOf(unit) => format!("A multiple of {unit}"),
        Keyword::MinLength(1) | Keyword::MinItems(1) | Keyword::MinProperties(1) => {
            "Not empty".to_owned()
        }
        Keyword::MinLength(count) => format!("At least {}", characters(*count)),
        Keyword::MaxLength(count) => format!("At most {}", characters(*count)),
        Keyword::Pattern(pattern) => format!("Matches {}", pattern_span(schemas, *pattern)),
        Keyword::Format(format) => format!("In the format `{}`", format.name()),
        Keyword::MinItems(count) => format!("At least {}", items(*count)),
        Keyword::MaxItems(count) => format!("At most {}", items(*count)),
        Keyword::UniqueItems => "No two items are equal".to_owned(),
        Keyword::UniqueKeys(unique) => {
            let names = Vec::from_iter(unique.iter().map(|(name, _)| name.clone()));
            format!("No two items have the same {}", keys(&names))
        }
        Keyword::MinProperties(count) => format!("At least {}", properties(*count)),
        Keyword::MaxProperties(count) => format!("At most {}", properties(*count)),
        Keyword::Required(names) => format!("Needs {}", keys(names)),
        Keyword::Dependency(dependency) => {
            let trigger = code_span(&dependency.trigger);
            match dependency.schema {
                None => format!("With {trigger}, it needs {}", keys(&dependency.required)),
                Some(_) => format!("More rules apply with {trigger}"),
            }
        }
        Keyword::Properties(declared) if allows_only_patterns(schemas, declared) => {
            let span = |(pattern, _): &(PatternId, NodeId)| pattern_span(schemas, *pattern);
            format!("Each key matches one of {}", listed(&declared.patterns, span))
        }
        Keyword::AnyOf(branches) => alternatives(schemas, branches, "at least"),
        Keyword::OneOf(branches) => alternatives(schemas, branches, "exactly"),
        Keyword::Not(node) => negation(schemas, *node),
        Keyword::If(_) => "Meets the schema's `if` conditions".to_owned(),
        Keyword::Contains(_) => "Has the items that `contains` asks for".to_owned(),
        Keyword::PropertyNames(_) => "Each key meets the schema under `propertyNames`".to_owned(),
        Keyword::Items(_) | Keyword::UnevaluatedItems(_) => {
            "Its items meet further rules".to_owned()
        }
        Keyword::Properties(_) | Keyword::UnevaluatedProperties(_) => {
            "Its properties meet further rules".to_owned()
        }
        Keyword::Ref(_) | Keyword::AllOf(_) => "Meets further rules".to_owned(),
    }
}

fn allows_only_patterns(schemas: &Schemas<'_>, declared: &Properties) -> bool {
    declared.named.is_empty()
        && !declared.patterns.is_empty()
        && declared.rest.is_some_and(|rest| schemas.is_false(rest))
}

fn alternatives(schemas: &Schemas<'_>, branches: &[NodeId], how_many: &str) -> String {
    let required_keys = |branch: &NodeId| match &schemas[*branch].keywords[..] {
        [Keyword::Required(names)] => Some(keys(names)),
        _ => None,
    };
    match branches.iter().map(required_keys).collect::<Option<Vec<_>>>() {
        Some(groups) => format!("Needs {how_many} one of {}", listed(&groups, String::clone)),
        None => format!("Meets {how_many} one of the schema's {} alternatives", branches.len()),
    }
}

fn negation(schemas: &Schemas<'_>, negated: NodeId) -> String {
    match &schemas[negated].keywords[..] {
        [Keyword::Required(names)] => format!("Cannot have {}", keys(names)),
        [Keyword::Enum(values)] => format!("Not {}", listed(values, value_span)),
        [Keyword::Const(only)] => format!("Not {}", value_span(only)),
        [Keyword::Pattern(pattern)] => {
            format!("Does not match {}", pattern_span(schemas, *pattern))
        }
        _ => "Does not meet the schema under `not`".to_owned(),
    }
}

fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

fn pattern_span(schemas: &Schemas<'_>, pattern: PatternId) -> String {
    code_span(schemas.graph[pattern].source())
}

fn keys(names: &[String]) -> String {
    Vec::from_iter(names.iter().take(MAX_LISTED).map(|name| code_span(name))).join(" and ")
}

fn listed<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    first_of(items.iter().map(write), MAX_LISTED)
}
