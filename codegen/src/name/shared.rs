//! Names a type that stands for several identical inline types, by what they have in common.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::Names;
use super::name_path::is_generic;
use super::singular::singular;
use super::words::{Symbols, after, camel, capital, endings, respelled, type_name};
use crate::graph::{Keyword, NodeId};
use crate::shape::{Model, Schemas, Shape, Shared, Step, Test, Ty, TypeId, common_words};

/// A name that lists more parts or has more characters than this is no help.
const MAX_PARTS: usize = 3;
const MAX_LENGTH: usize = 40;

pub(super) struct SharedNames<'s, 'a> {
    pub(super) schemas: &'s Schemas<'a>,
    pub(super) model: &'s Model,
    pub(super) names: &'s Names,
    /// The place of each user of a shared type.
    pub(super) places: &'s HashMap<TypeId, Words>,
}

/// Words in camel case for where a type is used.
pub(super) struct Words {
    /// Such as the name of its property.
    pub(super) innermost: String,
    /// With those of the types around it.
    pub(super) all: String,
}

/// The declared type that holds an inline one, and the steps up to it.
fn holder(model: &Model, mut id: TypeId) -> (TypeId, Vec<&Step>) {
    let mut steps = Vec::new();
    while let Some((parent, step)) = &model[id].parent {
        id = *parent;
        steps.push(step);
        if !matches!(model[id].shape, Shape::Inline(_)) {
            break;
        }
    }
    (model.unaliased(id), steps)
}

impl SharedNames<'_, '_> {
    /// Names for a shared type, best first, or none if its place names it. `kind` is a word for the
    /// sort of type.
    pub(super) fn candidates(&self, id: TypeId, kind: &str) -> Vec<String> {
        let model = self.model;
        let users = match &model[id].shared_as {
            Some(Shared::Common(words)) => return vec![type_name(words)],
            Some(Shared::Among(users)) => users,
            None => return Vec::new(),
        };
        // The parts of a shared type have a user in each of its users, but are used once.
        // The type of a request's parameter has no holder.
        let is_one_use = |pair: &[TypeId]| {
            model[pair[0]].parent.is_some() && holder(model, pair[0]) == holder(model, pair[1])
        };
        if users.windows(2).all(is_one_use) {
            return Vec::from_iter(self.authors_name(id, users));
        }
        let counts = self.places_of(users);
        let shared = shared_ending(counts.keys().copied()).filter(|it| !is_generic(it));
        let shared = shared.or_else(|| shared_stem(&counts).filter(|it| !is_generic(it)));
        let listed = (counts.len() == 2).then(|| either(counts.keys().copied().collect()));
        let commonest = counts.iter().min_by_key(|(place, count)| (Reverse(**count), place.len()));
        let marked = shared.or(commonest.map(|(place, _)| *place)).map(|it| format!("{it}{kind}"));

        let all = [
            self.authors_name(id, users),
            shared.and_then(|it| self.with_context(it, users)),
            shared.map(str::to_owned),
            self.content(&model[id].shape),
            listed,
            marked,
        ];
        all.into_iter().flatten().filter(|name| name.len() <= MAX_LENGTH).map(capital).collect()
    }

    /// The one name that the schemas give to the type. Strings and numbers are often alike by
    /// chance, so all of those must give it.
    fn authors_name(&self, id: TypeId, users: &[TypeId]) -> Option<String> {
        let given =
            |user: &TypeId| self.schemas[self.model[*user].primary].notes.type_name.as_ref();
        let name = users.iter().find_map(given)?;
        let is_struct = matches!(self.model[id].shape, Shape::Struct(_));
        let is_agreed = users.iter().all(|user| given(user).map_or(is_struct, |it| it == name));
        let name = type_name(&respelled(name, self.schemas.edition));
        // A variant has the schema of its enum.
        let is_variant = |user: &TypeId| {
            let (def, model) = (&self.model[*user], self.model);
            def.parent.as_ref().is_some_and(|(parent, _)| {
                model[*parent].primary == def.primary
                    && !matches!(model[*parent].shape, Shape::Inline(_))
            })
        };
        (is_agreed && !is_generic(&name) && !users.iter().any(is_variant)).then_some(name)
    }

    /// A single `word` with the one before it, if all users have the same there: `RouteStatus` for
    /// the `status` of `HttpRoute` and `TcpRoute`.
    fn with_context(&self, word: &str, users: &[TypeId]) -> Option<String> {
        let paths = users.iter().filter_map(|user| Some(&*self.places.get(user)?.all));
        let two_words = endings(shared_ending(paths)?).nth_back(1)?;
        (endings(two_words).last() == Some(word)).then(|| two_words.to_owned())
    }

    /// The places of these users, and how often each occurs.
    fn places_of(&self, users: &[TypeId]) -> BTreeMap<&str, usize> {
        let mut counts = BTreeMap::new();
        for place in users.iter().filter_map(|user| self.places.get(user)) {
            *counts.entry(place.innermost.as_str()).or_default() += 1;
        }
        counts
    }

    /// Words in camel case for what a type holds.
    fn content(&self, shape: &Shape) -> Option<String> {
        if let Some(words) = common_words(shape, self.schemas) {
            return Some(type_name(&words));
        }
        match shape {
            Shape::Struct(it) if it.fields.len() > 1 => {
                Some(self.parts(it.fields.iter().map(|field| Some(field.key.clone())))?.join("And"))
            }
            Shape::Strings { constants, other: None } => self
                .parts(constants.iter().map(|it| it.value.as_str().map(str::to_owned)))
                .map(|all| either(all.iter().map(String::as_str).collect())),
            Shape::Union(it) => {
                let constants = it.constants.iter().map(|it| it.value.as_str().map(str::to_owned));
                let variants = it.variants.iter().map(|variant| {
                    self.ty(&variant.ty).or_else(|| variant.labels.first().cloned())
                });
                self.parts(constants.chain(variants))
                    .map(|all| either(all.iter().map(String::as_str).collect()))
            }
            Shape::Scalar { ty, tests } => Some(self.ty(ty)? + &range(ty, tests)?),
            Shape::Checked { ty, residual } if ty.inner().is_some() => {
                let (adjective, content) = (self.adjective(*residual), self.ty(ty)?);
                // Said once, it will do for the list and for its items.
                let is_said = content.starts_with("NonEmpty");
                let adjective =
                    adjective.strip_prefix("NonEmpty").filter(|_| is_said).unwrap_or(adjective);
                Some(format!("{adjective}{content}"))
            }
            _ => None,
        }
    }

    /// The parts in camel case, if they are few and each has words of its own.
    fn parts(&self, parts: impl Iterator<Item = Option<String>>) -> Option<Vec<String>> {
        let name = |text: String| camel(&respelled(&text, self.schemas.edition), Symbols::Telling);
        let parts: Vec<_> =
            parts.take(MAX_PARTS + 1).map(|it| it.map(name)).collect::<Option<_>>()?;
        let is_distinct = BTreeSet::from_iter(&parts).len() == parts.len();
        let is_compound = |part: &String| endings(part).any(|it| after(it, "Or").is_some());
        (is_distinct && !parts.iter().any(is_compound) && (1..=MAX_PARTS).contains(&parts.len()))
            .then_some(parts)
    }

    /// `None` for an inline type that has no name yet, and no evident one.
    fn ty(&self, ty: &Ty) -> Option<String> {
        Some(match ty {
            Ty::Bool => "Bool".to_owned(),
            Ty::Integer { .. } => "Integer".to_owned(),
            Ty::Float | Ty::Number => "Number".to_owned(),
            Ty::String => "String".to_owned(),
            Ty::Value => "Value".to_owned(),
            Ty::Format(format) => format!("{format:?}"),
            Ty::List(item) => self.ty(item)? + "List",
            Ty::Map(value) => self.ty(value)? + "Map",
            Ty::Nullable(inner) | Ty::Boxed(inner) => self.ty(inner)?,
            Ty::Generated(id) => self.generated(self.model.unaliased(*id))?,
            _ => return None,
        })
    }

    fn generated(&self, id: TypeId) -> Option<String> {
        match (self.names[id].name.trim_end_matches('_'), &self.model[id].shared_as) {
            (_, Some(Shared::Common(words))) => Some(type_name(words)),
            ("", Some(Shared::Among(users))) => {
                let ending = shared_ending(self.places_of(users).into_keys());
                let ending = ending.filter(|it| !is_generic(it)).map(str::to_owned);
                self.authors_name(id, users).or(ending)
            }
            ("", None) => None,
            (name, Some(Shared::Among(_)) | None) => Some(name.to_owned()),
        }
    }

    /// A word for the rules of a list or map.
    fn adjective(&self, residual: NodeId) -> &'static str {
        let has = |keyword: Keyword| self.schemas[residual].keywords.contains(&keyword);
        let is_filled = has(Keyword::MinItems(1)) || has(Keyword::MinProperties(1));
        let mut keywords = self.schemas[residual].keywords.iter();
        let has_limit =
            keywords.any(|it| matches!(it, Keyword::MinItems(_) | Keyword::MaxItems(_)));
        match (is_filled, has(Keyword::UniqueItems)) {
            (true, true) => "NonEmptyUnique",
            (true, false) => "NonEmpty",
            (false, true) => "Unique",
            (false, false) if has_limit => "Bounded",
            (false, false) => "",
        }
    }
}

/// The most words that all of these names end in.
fn shared_ending<'n>(names: impl IntoIterator<Item = &'n str>) -> Option<&'n str> {
    let names = Vec::from_iter(names);
    endings(names.first()?).find(|ending| names.iter().all(|name| name.ends_with(ending)))
}

/// The place that all others are a plural or a value of: `Hook` beside `Hooks` and `HookValue`.
fn shared_stem<'p>(places: &BTreeMap<&'p str, usize>) -> Option<&'p str> {
    let stem = places.keys().copied().min_by_key(|place| place.len())?;
    let is_form = |place: &&str| {
        matches!(place.strip_prefix(stem), Some("" | "Value"))
            || singular(place).as_deref() == Some(stem)
    };
    places.keys().all(is_form).then_some(stem)
}

/// `TextContent` and `BlobContent` give `TextOrBlobContent`.
fn either(names: Vec<&str>) -> String {
    let ending = shared_ending(names.iter().copied()).filter(|it| !names.contains(it));
    let ending = ending.unwrap_or_default();
    let starts: Vec<_> = names.iter().map(|name| &name[..name.len() - ending.len()]).collect();
    starts.join("Or") + ending
}

/// Words for tests that only bound a number or a length: `1To65535`, `UpTo64`, `From2`.
fn range(ty: &Ty, tests: &[Test]) -> Option<String> {
    // An integer's type may be all that states a bound.
    let (mut min, mut max) = match ty {
        Ty::Integer { name: "u8", .. } => (Some(0), Some(u8::MAX.into())),
        Ty::Integer { name: "u16", .. } => (Some(0), Some(u16::MAX.into())),
        Ty::Integer { name: "u32" | "u64", .. } => (Some(0), None),
        _ => (None, None),
    };
    for test in tests {
        match *test {
            Test::Minimum(it) => min = Some(it.to_integer()?),
            Test::Maximum(it) => max = Some(it.to_integer()?),
            Test::MinLength(it) => min = Some(it.into()),
            Test::MaxLength(it) => max = Some(it.into()),
            Test::Pattern(_)
            | Test::Format(_)
            | Test::ExclusiveMinimum(_)
            | Test::ExclusiveMaximum(_)
            | Test::MultipleOf(_)
            | Test::Schema(_) => return None,
        }
    }
    let word = |bound: i128| bound.to_string().replace('-', "Minus");
    let bounds = match (min, max) {
        (Some(min), Some(max)) if min == max => word(min),
        (Some(min), Some(max)) => format!("{}To{}", word(min), word(max)),
        (Some(min), None) => format!("From{}", word(min)),
        (None, Some(max)) => format!("UpTo{}", word(max)),
        (None, None) => return None,
    };
    Some(if *ty == Ty::String { bounds + "Chars" } else { bounds })
}
