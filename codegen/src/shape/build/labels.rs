//! Words to name variants by.

use schemacast_runtime::{Kinds, Num};
use serde_json::Value;

use super::branches::Branch;
use super::{Builder, tags};
use crate::graph::{Keyword, NodeId, Place};

/// How many of a branch's properties are searched for a constant.
const MAX_MARKS: usize = 8;

impl<'a> Builder<'_, 'a> {
    /// Best first: the title, the tag, the target, one of `keys` that only it has, the JSON type.
    pub(super) fn labels(
        &self,
        branch: &Branch<'a>,
        kinds: Kinds,
        tags: &[Value],
        keys: Vec<String>,
    ) -> Vec<String> {
        let is_whole = kinds == branch.meant - Kinds::NULL;
        let target = self.target(branch.node).filter(|_| is_whole);
        let title = self.schemas.own_title(branch.node).filter(|_| is_whole).map(str::to_owned);
        let tag = match tags {
            [Value::String(text), ..] if tags.len() == 1 || target.is_none() => Some(text.clone()),
            _ => None,
        };
        let key = target.map(|target| match &self.schemas[target].place {
            Place::Root(stem) => self.schemas[target]
                .notes
                .title
                .clone()
                .filter(|it| is_short(it))
                .unwrap_or(stem.clone()),
            Place::Definition(key) | Place::Inline(key) | Place::Property(key) => key.clone(),
            Place::Element | Place::Branch => String::new(),
        });
        let tagged = tags.first().filter(|_| tag.is_none()).map(|value| match value {
            Value::Number(number) => Num::from(number).to_string(),
            _ => value.to_string(),
        });
        let of_type = (kinds.by_json_type().count() == 1).then(|| type_label(kinds).to_owned());
        let items = branch
            .all
            .keywords()
            .find_map(|it| if let Keyword::Items(it) = it { Some(it) } else { None });
        let of_items = items
            .filter(|_| kinds == Kinds::ARRAY)
            .map(|items| self.items_label(items.prefix.len(), items.rest));
        let all = [title, tag, key, tagged.filter(|it| it == "true" || it == "false")]
            .into_iter()
            .flatten();
        all.chain(keys).chain(of_type).chain(of_items).chain(["value".to_owned()]).collect()
    }

    /// For an object that no tag tells from all other branches: the first string that it demands of
    /// some property, or a word for a branch that only excludes.
    pub(super) fn marks(&mut self, branch: &Branch<'a>) -> Option<String> {
        let own = self.schemas.join(&[], &[branch.node], Kinds::OBJECT);
        if !own.atoms.is_empty() && own.keywords().all(|it| matches!(it, Keyword::Not(_))) {
            return Some("other".to_owned());
        }
        own.declared()
            .take(MAX_MARKS)
            .find_map(|key| tags::only_value(self.schemas, &own, key)?.as_str().map(str::to_owned))
    }

    fn items_label(&self, positions: usize, rest: Option<NodeId>) -> String {
        let item = rest.and_then(|rest| {
            match self.target(rest).map(|target| &self.schemas[target].place) {
                Some(Place::Definition(key)) => Some(key.as_str()),
                _ => self.schemas[rest].keywords.iter().find_map(|it| {
                    if let Keyword::Type(kinds) = it { Some(type_label(*kinds)) } else { None }
                }),
            }
        });
        match positions {
            0 => format!("{} array", item.unwrap_or("mixed")),
            2 => "pair".to_owned(),
            3 => "triple".to_owned(),
            _ => "tuple".to_owned(),
        }
    }
}

/// Whether a title is a name rather than a sentence.
pub(crate) fn is_short(title: &str) -> bool {
    title.len() <= 40
        && title.split_whitespace().count() <= 4
        && title.starts_with(char::is_alphabetic)
        && !title.ends_with(['.', ':', '?'])
}

/// The word for a JSON type.
pub(crate) fn type_label(kinds: Kinds) -> &'static str {
    match kinds {
        Kinds::NULL => "null",
        Kinds::BOOLEAN => "boolean",
        Kinds::INTEGER | Kinds::PLAIN_INTEGER => "integer",
        Kinds::STRING => "string",
        Kinds::ARRAY => "array",
        Kinds::OBJECT => "object",
        _ if Kinds::NUMBER.contains(kinds) => "number",
        _ => "value",
    }
}
