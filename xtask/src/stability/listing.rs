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
        let mut shared = BTreeSet::new();
        while let Some(path) = pending.pop() {
            let inline = self.0.get(path).filter(|item| !item.is_definition());
            if let Some(item) = inline.filter(|_| shared.insert(path)) {
                pending.extend(item.mentions());
            }
        }
        shared
    }

    /// The names that `later` lacks or has given another meaning. `moves` has the later pointer for
    /// each earlier one.
    ///
    /// A shared type is held to its places by the fields and variants that have it.
    pub(super) fn breaks(&self, later: &Self, moves: &HashMap<String, String>) -> Vec<String> {
        let shared = self.shared();
        let mut breaks = Vec::new();
        for (path, before) in &self.0 {
            let Some(after) = later.0.get(path) else {
                breaks.push(format!("{path} is gone"));
                continue;
            };
            let place = moves.get(&before.pointer).filter(|_| !shared.contains(&**path));
            if place.is_some_and(|place| *place != after.pointer) {
                breaks
                    .push(format!("{path} was at {}, and is at {}", before.pointer, after.pointer));
            }
            if (&before.kind, &before.content) != (&after.kind, &after.content) {
                breaks.push(format!("{path} has become {} {:?}", after.kind, after.content));
                continue;
            }
            let members = before.fields.iter().map(|field| (field, &after.fields));
            let members =
                members.chain(before.variants.iter().map(|variant| (variant, &after.variants)));
            for (member, _) in members.filter(|(member, later)| !later.contains(member)) {
                breaks.push(format!("{path} no longer has {member}"));
            }
            if before.arguments != after.arguments {
                breaks.push(format!("{path}::new takes other arguments"));
            }
        }
        breaks
    }
}
