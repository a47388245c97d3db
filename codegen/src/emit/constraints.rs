//! Puts the rules that a type checks into plain words.

use super::docs::{code, joined, value};
use crate::graph::{Keyword, NodeId};
use crate::shape::{Schemas, Shape};

const MAX_SENTENCES: usize = 12;
const MAX_LISTED: usize = 12;

/// Sentences for the rules that a shape's own form does not show.
pub(super) fn of(schemas: &mut Schemas<'_>, shape: &Shape) -> String {
    let tests = match shape {
        Shape::Scalar { tests, .. } => tests.iter().map(|test| test.keyword()).collect(),
        Shape::Checked { residual, .. } => vec![Keyword::Ref(*residual)],
        Shape::Struct(it) | Shape::Tuple(it) => it.residual.map(Keyword::Ref).into_iter().collect(),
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
        for sentence in keywords.into_iter().map(|keyword| sentence(schemas, keyword) + ".") {
            if sentences.len() < MAX_SENTENCES && !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
    }
    sentences.join(" ")
}

fn sentence(schemas: &Schemas<'_>, keyword: &Keyword) -> String {
    let count = |count: &u64, one: &str, many: &str| {
        format!("{count} {}", if *count == 1 { one } else { many })
    };
    match keyword {
        Keyword::Type(kinds) => format!("Must be {kinds}"),
        Keyword::Enum(values) => format!("One of {}", listed(values, value)),
        Keyword::Const(only) => format!("Always {}", value(only)),
        Keyword::Minimum(it) => format!("At least {it}"),
        Keyword::ExclusiveMinimum(it) => format!("More than {it}"),
        Keyword::Maximum(it) => format!("At most {it}"),
        Keyword::ExclusiveMaximum(it) => format!("Less than {it}"),
        Keyword::MultipleOf(it) => format!("A multiple of {it}"),
        Keyword::MinLength(1) | Keyword::MinItems(1) | Keyword::MinProperties(1) => {
            "Not empty".to_owned()
        }
        Keyword::MinLength(it) => format!("At least {}", count(it, "character", "characters")),
        Keyword::MaxLength(it) => format!("At most {}", count(it, "character", "characters")),
        Keyword::Pattern(it) => format!("Matches {}", code(schemas.graph[*it].source())),
        Keyword::Format(it) => format!("In the format `{}`", it.name()),
        Keyword::MinItems(it) => format!("At least {}", count(it, "item", "items")),
        Keyword::MaxItems(it) => format!("At most {}", count(it, "item", "items")),
        Keyword::UniqueItems => "No two items are equal".to_owned(),
        Keyword::UniqueKeys(all) => {
            let names: Vec<_> = all.iter().map(|(name, _)| name.clone()).collect();
            format!("No two items have the same {}", keys(&names))
        }
        Keyword::MinProperties(it) => format!("At least {}", count(it, "property", "properties")),
        Keyword::MaxProperties(it) => format!("At most {}", count(it, "property", "properties")),
        Keyword::Required(names) => format!("Needs {}", keys(names)),
        Keyword::Dependency(it) if it.schema.is_none() => {
            format!("With {}, it needs {}", code(&it.trigger), keys(&it.required))
        }
        Keyword::Dependency(it) => format!("More rules apply with {}", code(&it.trigger)),
        Keyword::Properties(it)
            if it.named.is_empty()
                && !it.patterns.is_empty()
                && it.rest.is_some_and(|it| schemas.is_false(it)) =>
        {
            format!(
                "Each key matches one of {}",
                listed(&it.patterns, |(id, _)| code(schemas.graph[*id].source()))
            )
        }
        Keyword::AnyOf(all) | Keyword::OneOf(all) => {
            let how_many =
                if matches!(keyword, Keyword::OneOf(_)) { "exactly" } else { "at least" };
            match all
                .iter()
                .map(|node| only_required(schemas, *node).map(keys))
                .collect::<Option<Vec<_>>>()
            {
                Some(groups) => {
                    format!("Needs {how_many} one of {}", listed(&groups, String::clone))
                }
                None => format!("Meets {how_many} one of the schema's {} alternatives", all.len()),
            }
        }
        Keyword::Not(node) => match (only_required(schemas, *node), &schemas[*node].keywords[..]) {
            (Some(names), _) => format!("Cannot have {}", keys(names)),
            (_, [Keyword::Enum(values)]) => format!("Not {}", listed(values, value)),
            (_, [Keyword::Const(only)]) => format!("Not {}", value(only)),
            (_, [Keyword::Pattern(it)]) => {
                format!("Does not match {}", code(schemas.graph[*it].source()))
            }
            _ => "Does not meet the schema under `not`".to_owned(),
        },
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

fn only_required<'a>(schemas: &Schemas<'a>, node: NodeId) -> Option<&'a [String]> {
    if let [Keyword::Required(names)] = &schemas.node(node).keywords[..] {
        Some(names)
    } else {
        None
    }
}

fn keys(names: &[String]) -> String {
    names.iter().take(MAX_LISTED).map(|name| code(name)).collect::<Vec<_>>().join(" and ")
}

fn listed<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    joined(items.iter().take(MAX_LISTED), write)
        + if items.len() > MAX_LISTED { " and more" } else { "" }
}
