//! The types of a Kruse schema, each with the attributes that suit it.

use foldhash::HashSet;
use schemacast_runtime::{Json as _, Kinds};
use serde_json::Value;

use super::{Attributes, is_null};
use crate::diagnostic::{nearest, quoted};
use crate::dialects::kruse::ATTRIBUTES;
use crate::dialects::kruse::mask::{DEFAULT_MASK, has_fields, mask_pattern};
use crate::graph::{Items, Keyword, Place};
use crate::load::Json;

type Type = (&'static str, Kinds);

const ANY: Type = ("any", SCALARS.or(Kinds::ARRAY).or(Kinds::OBJECT));
const SCALARS: Kinds = Kinds::BOOLEAN.or(Kinds::NUMBER).or(Kinds::STRING);
const TYPES: [Type; 8] = [
    ("array", Kinds::ARRAY),
    ("object", Kinds::OBJECT),
    ("integer", Kinds::PLAIN_INTEGER),
    ("float", Kinds::NUMBER),
    ("string", Kinds::STRING),
    ("boolean", Kinds::BOOLEAN),
    ("datetime", Kinds::STRING),
    ANY,
];

impl<'a> Attributes<'a, '_> {
    /// The keywords of a schema that is no `$idref`.
    pub(super) fn typed(&mut self, remarks: &mut Vec<String>) -> Vec<Keyword> {
        let Some(mut types) = self.types() else { return Vec::new() };
        self.warn_of_unsuited(&types);
        let has = |types: &[Type], name| types.iter().any(|it| it.0 == name);
        if has(&types, "float") {
            types.retain(|it| it.0 != "integer");
        }
        if has(&types, "datetime") {
            let mask = self.attribute("mask").and_then(Json::as_str).unwrap_or(DEFAULT_MASK);
            remarks.push(format!("A date or time in the form {mask}."));
        }
        let null = if self.is_set("nullable") { Kinds::NULL } else { Kinds::NONE };
        // In these two cases, the keywords of one type would also bind the values of another.
        let is_mixed = types.iter().any(|it| SCALARS.contains(it.1))
            && types.iter().any(|it| !SCALARS.contains(it.1));
        if has(&types, "string") && has(&types, "datetime")
            || is_mixed && self.attribute("options").is_some()
        {
            let mut branches: Vec<_> =
                types.iter().map(|it| self.constraints(&[*it], Kinds::NONE)).collect();
            branches.extend((!null.is_empty()).then(|| vec![Keyword::Type(null)]));
            return vec![self.any_of(branches)];
        }
        self.constraints(&types, null)
    }

    /// Each listed type once. `any` stands alone.
    fn types(&mut self) -> Option<Vec<Type>> {
        let Some(value) =
            self.reader.get("type").filter(|it| !it.is_array() || it.items().len() > 0)
        else {
            let at = self.reader.get("type").unwrap_or(self.reader.schema);
            self.reader.error(
                at,
                "a Kruse schema must have a `type`",
                "`any` allows all but `null`",
            );
            return None;
        };
        let names = value.items().chain((!value.is_array()).then_some(value));
        let types: Vec<_> = names.map(|name| self.type_named(name)).collect();
        let mut types: Vec<Type> = types.into_iter().collect::<Option<_>>()?;
        let mut seen = HashSet::default();
        types.retain(|it| seen.insert(it.0));
        Some(if types.contains(&ANY) { vec![ANY] } else { types })
    }

    fn type_named(&mut self, value: Json<'a>) -> Option<Type> {
        let name = if is_null(&value) { "null" } else { self.reader.string(value)? };
        let found = TYPES.into_iter().find(|it| it.0 == name);
        if found.is_none() {
            let names = TYPES.map(|it| it.0);
            let help = match (name, nearest(name, names)) {
                ("null", _) => "write `\"nullable\": true` beside another type".to_owned(),
                ("number", _) => "did you mean `float`?".to_owned(),
                (_, Some(meant)) => format!("did you mean `{meant}`?"),
                _ => format!("the types are {}", names.map(quoted).join(", ")),
            };
            self.reader.error(value, format!("unknown type {}", quoted(name)), help);
        }
        found
    }

    fn warn_of_unsuited(&mut self, types: &[Type]) {
        for (name, suits) in ATTRIBUTES.into_iter().filter(|(_, suits)| !suits.is_empty()) {
            let own = self.reader.schema.get(name).filter(|it| !is_null(it));
            let Some(value) = own.filter(|_| !types.iter().any(|it| suits.contains(&it.0))) else {
                continue;
            };
            let listed = types.iter().map(|it| quoted(it.0)).collect::<Vec<_>>().join(" or ");
            let outcome =
                if name == "basis" { "it is followed all the same" } else { "it is ignored" };
            let suits = suits.iter().map(|it| quoted(it)).collect::<Vec<_>>().join(", ");
            let message = format!("`{name}` does not apply to the type {listed}");
            self.reader.warn(value, message, format!("{outcome}; it is for {suits}"));
        }
    }

    /// The keywords of types whose attributes do not get in each other's way.
    fn constraints(&mut self, types: &[Type], null: Kinds) -> Vec<Keyword> {
        let kinds = types.iter().fold(Kinds::NONE, |all, it| all | it.1);
        self.reader.keywords.push(Keyword::Type(kinds | null));
        if SCALARS.contains(kinds) {
            self.options(kinds, null);
        }
        for (name, _) in types {
            match *name {
                "integer" | "float" => self.range(),
                "string" => self.string(),
                "datetime" => self.mask(),
                "array" => self.array(),
                "object" => {
                    let keywords = self.object();
                    self.reader.keywords.extend(keywords);
                }
                _ => {}
            }
        }
        std::mem::take(&mut self.reader.keywords)
    }

    fn options(&mut self, kinds: Kinds, null: Kinds) {
        let Some(list) = self.attribute("options") else { return };
        if !list.is_array() {
            self.reader.mismatch(list, "an array", "[\"a\", \"b\"]");
        }
        self.reader.lowering.charge(list.weight());
        let mut seen = HashSet::default();
        let fits = |value: &Value| kinds.meets(value.view().kind());
        let values = list.items().filter_map(|item| {
            self.reader.json(item).filter(fits).filter(|_| seen.insert(item.fingerprint()))
        });
        let values = values.chain((!null.is_empty()).then_some(Value::Null)).collect();
        self.reader.keywords.push(Keyword::Enum(values));
    }

    fn range(&mut self) {
        let min = self.attribute("min").and_then(|value| self.reader.number(value));
        let max = self.attribute("max").and_then(|value| self.reader.number(value));
        self.reader
            .keywords
            .extend(min.map(Keyword::Minimum).into_iter().chain(max.map(Keyword::Maximum)));
    }

    fn lengths(&mut self, keywords: [fn(u64) -> Keyword; 2]) {
        for (name, keyword) in ["minlength", "maxlength"].into_iter().zip(keywords) {
            if self.attribute(name).is_some() {
                self.reader.limit(name, keyword);
            }
        }
    }

    fn string(&mut self) {
        self.lengths([Keyword::MinLength, Keyword::MaxLength]);
        if self.attribute("pattern").is_some() {
            self.reader.strings();
        }
    }

    fn mask(&mut self) {
        let value = self.attribute("mask");
        let Some(mask) = value.map_or(Some(DEFAULT_MASK), |it| self.reader.string(it)) else {
            return;
        };
        let at = value.unwrap_or(self.reader.schema);
        if !has_fields(mask) {
            let message = format!("the mask {} allows only its own text", quoted(mask));
            self.reader.warn(at, message, "its fields are `YYYY`, `MM`, `DD`, `hh`, `mm` and `ss`");
        }
        if self.reader.lowering.charge(64 * mask.len()) {
            let pattern = self.reader.pattern(&mask_pattern(mask), || at.origin());
            self.reader.add(pattern.map(Keyword::Pattern));
        }
    }

    fn array(&mut self) {
        let rest = match self.attribute("items") {
            Some(items) if items.is_object() => {
                self.reader.lowering.node(self.reader.location(items))
            }
            Some(other) => {
                return self.reader.mismatch(other, "a schema", "{\"type\": \"string\"}");
            }
            None => self.reader.lowering.implied_node(
                self.reader.node,
                Place::Element,
                vec![Keyword::Type(ANY.1)],
            ),
        };
        let items = Items { prefix: Vec::new(), rest: Some(rest), rest_keyword: "items" };
        self.reader.keywords.push(Keyword::Items(Box::new(items)));
        self.lengths([Keyword::MinItems, Keyword::MaxItems]);
    }
}
