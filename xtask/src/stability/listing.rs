//! What `schemacast list` says of an API, and whether a later listing keeps its meaning.
//!
//! This knows nothing of the lock, so it does not share the lock's idea of a place.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use anyhow::Result;
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize, PartialEq)]
pub(super) struct Item {
    pub(super) path: String,
    pub(super) kind: String,
    pub(super) pointer: String,
    #[serde(rename = "type")]
    content: Option<String>,
    pub(super) fields: Vec<Value>,
    pub(super) variants: Vec<Value>,
    arguments: Vec<Value>,
}

/// The items by their paths.
#[derive(PartialEq)]
pub(super) struct Listing(pub(super) BTreeMap<String, Item>);

impl Item {
    /// The paths that its types mention, once for each mention.
    fn mentions(&self) -> impl Iterator<Item = &str> {
        let members = self.fields.iter().chain(&self.variants);
        let types =
            members.filter_map(|member| member["type"].as_str()).chain(self.content.as_deref());
        types.flat_map(|ty| ty.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)))
    }

    fn is_definition(&self) -> bool {
        let table = self.pointer.rsplit('/').nth(1);
        self.pointer == "#" || matches!(table, Some("definitions" | "$defs" | "schemas"))
    }
}

impl Listing {
    pub(super) fn parse(json: &str) -> Result<Self> {
        let items: Vec<Item> = serde_json::from_str(json)?;
        Ok(Self(items.into_iter().map(|item| (item.path.clone(), item)).collect()))
    }

    /// How many types, requests, fields and variants there are.
    pub(super) fn count(&self) -> usize {
        self.0.values().map(|item| 1 + item.fields.len() + item.variants.len()).sum()
    }

    /// The inline types that may stand for several places, of which `pointer` is only one.
    pub(super) fn shared(&self) -> BTreeSet<&str> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for path in self.0.values().flat_map(Item::mentions) {
            *counts.entry(path).or_default() += 1;
        }
        let mut pending = Vec::from_iter(
            counts.into_iter().filter(|(_, count)| *count > 1).map(|(path, _)| path),
        );
        let mut items_at: HashMap<&str, usize> = HashMap::new();
        for item in self.0.values() {
            *items_at.entry(&item.pointer).or_default() += 1;
        }
        // The variants of a definition can have its pointer.
        let may_be_inline = |item: &&Item| !item.is_definition() || items_at[&*item.pointer] > 1;
        let mut shared = BTreeSet::new();
        while let Some(path) = pending.pop() {
            let inline = self.0.get(path).filter(may_be_inline);
            if let Some(item) = inline.filter(|_| shared.insert(path)) {
                pending.extend(item.mentions());
            }
        }
        shared
    }

    /// The names that `later` lacks or has given another meaning, and those that have another type.
    /// `moves` has the later pointer for each earlier one.
    ///
    /// A shared type is held to its places by the fields and variants that have it.
    pub(super) fn differences(&self, later: &Self, moves: &HashMap<String, String>) -> Differences {
        let shared = self.shared();
        let mut differences = Differences::default();
        for (path, before) in &self.0 {
            let Some(after) = later.0.get(path) else {
                differences.broken.push(format!("{path} is gone"));
                continue;
            };
            // Edition 1 has an alias for each further use of a type, even where nothing holds it.
            let is_alias = before.kind == "alias" && !before.is_definition();
            let place =
                moves.get(&before.pointer).filter(|_| !is_alias && !shared.contains(&**path));
            if place.is_some_and(|place| *place != after.pointer) {
                differences
                    .broken
                    .push(format!("{path} was at {}, and is at {}", before.pointer, after.pointer));
            }
            if (&before.kind, &before.content) != (&after.kind, &after.content) {
                differences.retyped.push(path.clone());
            }
            differences.add_members(path, ".", &before.fields, &after.fields);
            differences.add_members(path, "::", &before.variants, &after.variants);
            let [old, new] = [before, after].map(|item| {
                Vec::from_iter(item.arguments.iter().map(|argument| &argument["name"]))
            });
            if old != new {
                differences.broken.push(format!("{path}::new takes other arguments"));
            }
        }
        differences
    }
}

#[derive(Default)]
pub(super) struct Differences {
    /// In words.
    pub(super) broken: Vec<String>,
    /// The paths of what has its place and another type.
    pub(super) retyped: Vec<String>,
}

impl Differences {
    fn add_members(&mut self, owner: &str, separator: &str, before: &[Value], after: &[Value]) {
        for old in before {
            let path = format!("{owner}{separator}{}", old["name"].as_str().unwrap_or_default());
            let is_same = |new: &&Value| {
                ["name", "key", "value", "status"].iter().all(|key| old[key] == new[key])
            };
            match after.iter().find(is_same) {
                None => self.broken.push(format!("{path} is gone, or no longer {old}")),
                Some(new) if new["type"] != old["type"] => self.retyped.push(path),
                Some(_) => {}
            }
        }
    }
}
