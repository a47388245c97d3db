//! Names fields and variants.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Num;
use serde_json::Value;

use super::words::{
    Symbols, after, beginnings, camel, capital, case_of, endings, field_name, respelled, snake,
    type_name,
};
use super::{Named, Scope};
use crate::graph::{NodeId, Place};
use crate::options::edition::Edition;
use crate::shape::{Constant, Model, Rest, Schemas, Shape, TypeDef, TypeId, Variant, is_short};

/// A struct's fields and then its maps, or an enum's constants and then its other variants.
pub(super) fn run(schemas: &Schemas<'_>, def: &TypeDef, scope: &mut Scope) -> Vec<String> {
    let edition = schemas.edition;
    match &def.shape {
        Shape::Struct(it) => {
            let keys: Vec<_> = it.fields.iter().map(|field| field.key.as_str()).collect();
            let mut names = spell(scope, &keys, snake, edition);
            names.extend(it.rest.iter().map(|map| scope.claim(map_names(schemas, map))));
            names
        }
        Shape::Tuple(it)
            if !it.fields.is_empty() && it.fields.iter().all(|field| is_short(&field.key)) =>
        {
            let titles = it
                .fields
                .iter()
                .map(|field| field.key.as_str())
                .chain(it.rest.iter().map(|_| "rest"));
            titles.map(|title| scope.claim([field_name(title)])).collect()
        }
        Shape::Tuple(it) => {
            (0..it.fields.len() + it.rest.len()).map(|index| index.to_string()).collect()
        }
        Shape::Strings { constants: all, other } => {
            let mut names = constants(schemas, def.primary, all, scope);
            names.extend(
                other
                    .iter()
                    .map(|_| scope.claim(["Other", "Custom", "Unlisted"].map(str::to_owned))),
            );
            names
        }
        Shape::Union(it) => [
            constants(schemas, def.primary, &it.constants, scope),
            variants(&it.variants, scope, edition),
        ]
        .concat(),
        _ => Vec::new(),
    }
}

/// Names for texts that may differ only in case or punctuation. The plainest keeps the plain name.
pub(super) fn spell(
    scope: &mut Scope,
    texts: &[&str],
    make: fn(&str, Symbols) -> String,
    edition: Edition,
) -> Vec<String> {
    let plain = |text: &&str| make(&respelled(text, edition), Symbols::Telling);
    let mut names: Vec<_> = texts.iter().map(plain).collect();
    let mut order: Vec<_> = (0..texts.len()).collect();
    order.sort_by_cached_key(|at| {
        let text = texts[*at];
        (
            names[*at] != text,
            !text.bytes().all(|byte| byte.is_ascii_alphanumeric()),
            case_of(text) == "upper",
        )
    });
    order.retain(|at| !scope.take(&names[*at]));
    let mut winners = HashMap::default();
    if !order.is_empty() {
        let losers = HashSet::from_iter(&order);
        winners.extend(names.iter().cloned().zip(0..).filter(|(_, at)| !losers.contains(at)));
    }
    for at in order {
        let (text, plain) = (texts[at], std::mem::take(&mut names[at]));
        if let Some(&winner) = winners.get(&plain) {
            scope.clashes.push([winner, at].map(|at| (at, texts[at].to_owned())));
        }
        let cased = make(&format!("{plain} {}", case_of(text)), Symbols::None);
        // `user_id` that has lost its name to a lock has no symbol that is worth a word.
        let is_plain = text == plain && scope.is_reserved(&plain);
        let spelled_out = (!is_plain).then(|| make(text, Symbols::All));
        names[at] = scope.claim([plain].into_iter().chain(spelled_out).chain([cased]));
    }
    names
}

fn map_names(schemas: &Schemas<'_>, map: &Rest) -> Vec<String> {
    let Some(pattern) = map.patterns.first().map(|id| &schemas.graph[*id]) else {
        return ["extra", "extra_properties", "undeclared"].map(str::to_owned).into();
    };
    let prefix = match pattern.literal_prefix() {
        "x-" | "X-" | "x_" => Some("extensions"),
        "/" => Some("paths"),
        prefix => {
            Some(prefix).filter(|it| it.contains(char::is_alphabetic) && map.patterns.len() == 1)
        }
    };
    let target =
        schemas.described_by(&map.about).into_iter().find_map(|node| match &schemas[node].place {
            Place::Definition(key) => Some(format!("{key} entries")),
            _ => None,
        });
    let is_numeric =
        ["^[0-9]", "^\\d", "^[1-"].iter().any(|start| pattern.source().starts_with(start));
    let words = [prefix.map(str::to_owned), target, is_numeric.then(|| "numbered".to_owned())];
    let last = ["entries".to_owned(), format!("{} entries", pattern.source())];
    words.into_iter().flatten().chain(last).map(|words| field_name(&words)).collect()
}

fn constants(
    schemas: &Schemas<'_>,
    primary: NodeId,
    all: &[Constant],
    scope: &mut Scope,
) -> Vec<String> {
    let title = |constant: &Constant| {
        let about = constant.about.filter(|about| *about != primary && all.len() > 1)?;
        schemas[about].notes.title.as_deref().filter(|title| is_short(title))
    };
    let titles: HashSet<_> = all.iter().filter(|it| it.value.is_string()).map(title).collect();
    let has_titles = !titles.contains(&None)
        && titles.len() == all.iter().filter(|it| it.value.is_string()).count();
    let texts: Vec<_> = all
        .iter()
        .map(|constant| match (constant.name(), title(constant)) {
            (Some(name), _) => name.to_owned(),
            (_, Some(title)) if has_titles || !constant.value.is_string() => title.to_owned(),
            _ => describe(&constant.value),
        })
        .collect();
    let texts: Vec<_> = texts.iter().map(String::as_str).collect();
    let mut names =
        spell(scope, &texts, |text, symbols| capital(camel(text, symbols)), schemas.edition);
    // Of `true` and `"true"`, the second says that it is a string.
    for (name, constant) in names.iter_mut().zip(all) {
        if let Value::String(text) = &constant.value
            && *name != type_name(text)
            && all.iter().any(|other| !other.value.is_string() && describe(&other.value) == *text)
        {
            *name = scope.claim([type_name(&format!("{text} string"))]);
        }
    }
    names
}

/// Words for a value.
fn describe(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        // How serde_json spells an exponent depends on its version.
        Value::Number(number) => match Num::from(number).to_string() {
            negative if negative.starts_with('-') => negative,
            digits => format!("n{digits}"),
        },
        Value::Array(items) if items.is_empty() => "empty array".to_owned(),
        Value::Array(items) => {
            items.iter().take(3).map(|item| describe(item) + " ").collect::<String>() + "array"
        }
        Value::Object(entries) => match entries.iter().min_by_key(|(key, _)| *key) {
            Some((key, value)) => format!("{key} {}", describe(value)),
            None => "empty object".to_owned(),
        },
        Value::Null | Value::Bool(_) => value.to_string(),
    }
}

/// Each takes its best label that no other has a better claim to.
fn variants(all: &[Variant], scope: &mut Scope, edition: Edition) -> Vec<String> {
    let labels: Vec<Vec<_>> = all
        .iter()
        .map(|variant| {
            let mut seen = HashSet::default();
            let names = variant
                .labels
                .iter()
                .map(|label| capital(camel(&respelled(label, edition), Symbols::Telling)));
            names.filter(|name| seen.insert(name.clone())).collect()
        })
        .collect();
    // The best rank at which each label occurs, and how often it does there.
    let mut claims: HashMap<&str, (usize, usize)> = HashMap::default();
    for (rank, label) in labels.iter().flat_map(|labels| labels.iter().enumerate()) {
        let (best, count) = claims.entry(label).or_insert((rank, 0));
        if rank < *best {
            (*best, *count) = (rank, 0);
        }
        *count += usize::from(rank == *best);
    }
    let name = |labels: &Vec<String>| {
        // The last label, which all have, says nothing.
        let telling = &labels[..labels.len().saturating_sub(1).max(1).min(labels.len())];
        let own =
            telling.iter().enumerate().filter(|(rank, label)| claims[label.as_str()] == (*rank, 1));
        let more = telling.first().map(|first| type_name(&format!("other {first}")));
        scope.claim(own.map(|(_, label)| label).chain(telling).cloned().chain(more))
    };
    labels.iter().map(name).collect()
}

/// Drops the words that variants only repeat from their enum's name: `ServerResult::CallTool`.
pub(super) fn shorten_variants(model: &Model, id: TypeId, named: &mut Named) {
    let Named { name, members, .. } = named;
    match &model[id].shape {
        // As in `STATUS_OPEN`. They all lose it, or none does.
        Shape::Strings { constants, .. } => {
            let all: Vec<_> = (0..constants.len()).collect();
            shorten(members, &all, all.len().max(2), endings(name), after);
        }
        Shape::Union(it) if !endings(name).any(|ending| after(ending, "Or").is_some()) => {
            let is_definition = |(_, variant): &(usize, &Variant)| {
                variant.ty.unboxed().generated().is_some_and(|id| model[id].owner.is_some())
            };
            let variants = (it.constants.len()..).zip(&it.variants);
            let all: Vec<_> = variants.filter(is_definition).map(|(at, _)| at).collect();
            shorten(members, &all, 2, endings(name), |name, words| name.strip_suffix(words));
            shorten(members, &all, 2, beginnings(name), after);
        }
        _ => {}
    }
}

/// Strips the first of `affixes` that at least `quorum` of the names at `positions` can do without.
fn shorten<'a>(
    names: &mut [String],
    positions: &[usize],
    quorum: usize,
    affixes: impl Iterator<Item = &'a str>,
    strip: for<'n> fn(&'n str, &str) -> Option<&'n str>,
) {
    for affix in affixes {
        let mut shorter: Vec<_> =
            positions.iter().filter_map(|at| Some((*at, strip(&names[*at], affix)?))).collect();
        if shorter.len() < quorum {
            continue;
        }
        let taken: HashSet<_> = names.iter().map(String::as_str).collect();
        shorter.retain(|(_, name)| !matches!(*name, "" | "Self") && !taken.contains(name));
        if shorter.len() >= quorum {
            let shorter: Vec<_> = shorter.into_iter().map(|(at, it)| (at, it.to_owned())).collect();
            return shorter.into_iter().for_each(|(at, name)| names[at] = name);
        }
    }
}
