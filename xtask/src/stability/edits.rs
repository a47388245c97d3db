//! Random edits that leave each place of a schema its type, and try to take its name.

use std::collections::HashMap;

use fastrand::Rng;
use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use serde_json::json;

use super::listing::{Item, Listing};
use super::tree::{Object, Tree};

/// About how many places get something added.
const ADDITIONS: usize = 40;
/// The keywords whose arrays mean the same in any order.
const SETS: [&str; 8] =
    ["allOf", "anyOf", "enum", "links", "oneOf", "parameters", "required", "type"];

struct Adder<'a> {
    random: &'a mut Rng,
    /// The document before the edits, in which no new key may occur.
    text: String,
    type_names: Vec<&'a str>,
    /// The inline schemas that have a type, to be repeated.
    inline_schemas: Vec<Tree>,
}

/// Adds properties, values, branches, definitions and operations, and repeats inline schemas.
///
/// A place that shares its type with others is left alone, since it would need a type of its own.
pub(super) fn add(tree: &mut Tree, listing: &Listing, random: &mut Rng) {
    let mut items: HashMap<&str, Vec<&Item>> = HashMap::new();
    for item in listing.0.values() {
        items.entry(&item.pointer).or_default().push(item);
    }
    let type_names = listing.0.keys().filter_map(|path| path.rsplit("::").next()).collect();
    let mut adder =
        Adder { random, text: tree.to_string(), type_names, inline_schemas: Vec::new() };
    tree.for_each_object("#", &mut |pointer, object| {
        if items.contains_key(pointer) && pointer.rsplit('/').nth(1) == Some("properties") {
            let schema = Tree::Object(object.clone());
            let text = schema.to_string();
            // Ids must be unique, and a copy that only combines definitions has the very same type.
            if !["id\":\"", "nchor\":", "\"allOf\":"].iter().any(|keyword| text.contains(keyword)) {
                adder.inline_schemas.push(schema.copied());
            }
        }
    });

    let shared = listing.shared();
    let item_count = items.len();
    tree.for_each_object("#", &mut |pointer, object| {
        if pointer.ends_with("/definitions")
            || ["#/$defs", "#/components/schemas"].contains(&pointer)
        {
            if pointer.matches('/').count() <= 2 {
                adder.add_definitions(object);
            }
            return;
        }
        adder.add_operations(pointer, object, &items);
        let Some([item]) = items.get(pointer).map(Vec::as_slice) else { return };
        if shared.contains(&*item.path) || adder.random.usize(..item_count) >= ADDITIONS {
            return;
        }
        match &*item.kind {
            "struct" => adder.add_property(pointer, object),
            "enum" => adder.add_variant(item, object),
            "request" => adder.add_parameter(object),
            _ => None,
        };
    });
}

impl Adder<'_> {
    /// A word that the document lacks, and that is likely to ask for the same name as `word`.
    fn rival_of(&mut self, word: &str) -> String {
        let mut rivals = [
            word.to_snake_case(),
            word.to_lower_camel_case(),
            word.to_upper_camel_case(),
            word.to_kebab_case(),
            word.to_shouty_snake_case(),
            format!("{}_null", word.to_snake_case()),
        ];
        self.random.shuffle(&mut rivals);
        let is_new =
            |rival: &String| !self.text.contains(&json!(rival).to_string()) && !rival.is_empty();
        let rival = rivals.into_iter().find(is_new);
        let rival = rival.unwrap_or_else(|| format!("fresh{}", self.random.u32(..)));
        self.text += &json!(rival).to_string();
        rival
    }

    fn insert<T>(&mut self, list: &mut Vec<T>, newcomer: T) {
        let position = if self.random.bool() { 0 } else { self.random.usize(..=list.len()) };
        list.insert(position, newcomer);
    }

    fn new_schema(&mut self) -> Tree {
        if self.random.bool()
            && let Some(repeated) = self.random.choice(&self.inline_schemas)
        {
            return repeated.clone();
        }
        let key = self.rival_of("new key");
        Tree::of(&match self.random.u8(..3) {
            0 => json!({ "type": "string", "minLength": 1 }),
            1 => json!({ "type": "string", "enum": [key, "other"] }),
            _ => json!({ "type": "object", "properties": { key: { "type": "boolean" } } }),
        })
    }

    fn add_property(&mut self, pointer: &str, object: &mut Object) -> Option<()> {
        // There a new property is required.
        if object.get("strictProperties").is_some() {
            return None;
        }
        let properties = &mut object.object("properties")?.members;
        let key = self.random.choice(properties.iter())?.0.clone();
        let key = self.rival_of(&key);
        let is_plain = pointer.chars().all(|c| c.is_ascii_alphanumeric() || "#/$_-".contains(c));
        let is_recursive = is_plain
            && !pointer.contains("Of/")
            && !pointer.contains("/links/")
            && self.random.u8(..5) == 0;
        let schema =
            if is_recursive { Tree::of(&json!({ "$ref": pointer })) } else { self.new_schema() };
        self.insert(properties, (key, schema));
        Some(())
    }

    fn add_variant(&mut self, item: &Item, object: &mut Object) -> Option<()> {
        // One value alone is a constant, and a list of names must stay in step with its values.
        if item.variants.len() < 2 || has_parallel_lists(object) {
            return None;
        }
        if let Some(values) = object.array("enum") {
            let value = self.random.choice(values.iter())?.text()?;
            let value = self.rival_of(&value);
            self.insert(values, Tree::of(&value.into()));
            return Some(());
        }
        let keyword =
            ["oneOf", "anyOf"].into_iter().find(|keyword| object.get(keyword).is_some())?;
        let holds_objects = object.array(keyword)?.iter_mut().all(|branch| match branch {
            Tree::Object(branch) => branch.get("properties").is_some(),
            Tree::Scalar(_) | Tree::Array(_) => false,
        });
        if !holds_objects || is_referred_to_by_position(&self.text, keyword) {
            return None;
        }
        let key = self.rival_of(self.random.clone().choice(&item.variants)?["name"].as_str()?);
        let branch = json!({ "type": "object", "required": [key], "properties": { &key: { "type": "string" } } });
        object.array(keyword)?.insert(0, Tree::of(&branch));
        Some(())
    }

    fn add_parameter(&mut self, operation: &mut Object) -> Option<()> {
        let parameters = operation.array("parameters")?;
        let names = parameters.iter_mut().filter_map(|parameter| match parameter {
            Tree::Object(parameter) => parameter.get("name")?.text(),
            Tree::Scalar(_) | Tree::Array(_) => None,
        });
        let name = self.rival_of(&names.last().unwrap_or_else(|| "per page".to_owned()));
        let parameter = json!({ "name": name, "in": "query", "schema": { "type": "string" } });
        self.insert(parameters, Tree::of(&parameter));
        Some(())
    }

    /// Each asks for the name of a type that is there.
    fn add_definitions(&mut self, table: &mut Object) {
        for _ in 0..3 {
            let Some(name) = self.random.choice(&self.type_names) else { return };
            let key = self.rival_of(name);
            let schema = self.new_schema();
            self.insert(&mut table.members, (key, schema));
        }
    }

    /// Copies a link or a path, with titles and ids that ask for the names of the originals.
    fn add_operations(
        &mut self,
        pointer: &str,
        object: &mut Object,
        items: &HashMap<&str, Vec<&Item>>,
    ) -> Option<()> {
        if pointer == "#/paths" {
            let is_generated = |path: &str| {
                items.contains_key(&*format!("#/paths/{}/get", path.replace('/', "~1")))
            };
            let generated =
                Vec::from_iter(object.members.iter().filter(|(path, _)| is_generated(path)));
            let (path, operations) = self.random.choice(generated)?;
            let mut copy = operations.copied();
            copy.for_each_object("#", &mut |_, operation| {
                if let Some(id) = operation.get("operationId").and_then(|id| id.text()) {
                    operation.set_text("operationId", &id.replace('-', "_").replace('/', "//"));
                }
            });
            object.members.insert(0, (format!("{path}/copy"), copy));
        } else if items.contains_key(&*format!("{pointer}/links/0")) && self.random.u8(..4) == 0 {
            let links = object.array("links")?;
            let Tree::Object(mut copy) = self.random.choice(links.iter())?.copied() else {
                return None;
            };
            let href = copy.get("href")?.text()?;
            copy.set_text("href", &format!("/copy{}{href}", self.random.u32(..)));
            if !is_referred_to_by_position(&self.text, "links") {
                links.insert(0, Tree::Object(copy));
            }
        }
        Some(())
    }
}

/// Shuffles the members of every object, and every array whose order means nothing.
pub(super) fn reorder(tree: &mut Tree, random: &mut Rng) {
    let text = tree.to_string();
    let sets = Vec::from_iter(
        SETS.into_iter().filter(|keyword| !is_referred_to_by_position(&text, keyword)),
    );
    tree.for_each_object("#", &mut |pointer, object| {
        random.shuffle(&mut object.members);
        let is_value =
            ["/const", "/default", "/enum/"].iter().any(|keyword| pointer.contains(keyword));
        for keyword in sets.iter().filter(|_| !is_value) {
            if *keyword != "enum" || !has_parallel_lists(object) {
                let Some(items) = object.array(keyword) else { continue };
                // The last branch of an `anyOf` may take all that is left, which it cannot do in front.
                let count = items.len().saturating_sub(usize::from(*keyword == "anyOf"));
                random.shuffle(&mut items[..count]);
            }
        }
    });
}

/// Whether something like `x-enum-varnames` stands beside `enum`.
fn has_parallel_lists(schema: &Object) -> bool {
    schema.members.iter().any(|(key, _)| key != "enum" && key.to_lowercase().contains("enum"))
}

fn is_referred_to_by_position(document: &str, keyword: &str) -> bool {
    let step = format!("/{keyword}/");
    document.split(&step).skip(1).any(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
}
