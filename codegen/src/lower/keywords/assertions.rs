//! The keywords about a value's type and about scalars.

use foldhash::HashSet;
use schemacast_runtime::{Kinds, Num};

use super::Reader;
use crate::diagnostic::{nearest, quoted};
use crate::graph::Keyword;
use crate::load::{Data, Json};
use crate::resolve::Draft;

const TYPES: [(&str, Kinds); 7] = [
    ("null", Kinds::NULL),
    ("boolean", Kinds::BOOLEAN),
    ("integer", Kinds::INTEGER),
    ("number", Kinds::NUMBER),
    ("string", Kinds::STRING),
    ("array", Kinds::ARRAY),
    ("object", Kinds::OBJECT),
];

/// The values that one of the standard's names for a `type` stands for.
pub(crate) fn kinds_named(name: &str) -> Option<Kinds> {
    TYPES.iter().find(|(known, _)| *known == name).map(|(_, kinds)| *kinds)
}

/// The keywords for one end of a range.
struct End {
    names: [&'static str; 2],
    inclusive: fn(Num) -> Keyword,
    exclusive: fn(Num) -> Keyword,
    /// The bound that excludes nothing.
    open: f64,
}

const ENDS: [End; 2] = [
    End {
        names: ["minimum", "exclusiveMinimum"],
        inclusive: Keyword::Minimum,
        exclusive: Keyword::ExclusiveMinimum,
        open: f64::NEG_INFINITY,
    },
    End {
        names: ["maximum", "exclusiveMaximum"],
        inclusive: Keyword::Maximum,
        exclusive: Keyword::ExclusiveMaximum,
        open: f64::INFINITY,
    },
];

impl<'a> Reader<'a, '_> {
    pub(crate) fn types(&mut self) {
        let kinds = self.get("type").map(|value| self.type_list(value));
        self.add(kinds.map(Keyword::Type));
    }

    /// Allows integers and strings, in place of the `type` that has been read.
    pub(crate) fn int_or_string(&mut self) {
        let both = Keyword::Type(Kinds::INTEGER | Kinds::STRING);
        match self.keywords.first_mut() {
            Some(own @ Keyword::Type(_)) => *own = both,
            _ => self.keywords.push(both),
        }
    }

    /// What the value of a `type` allows.
    pub(crate) fn type_list(&mut self, value: Json<'a>) -> Kinds {
        if value.is_array() && value.items().len() == 0 {
            self.error(value, "`type` is empty", "list a type, or remove the keyword");
        }
        let names = value.items().chain((!value.is_array()).then_some(value));
        names.filter_map(|name| self.kinds(name)).fold(Kinds::NONE, Kinds::or)
    }

    fn kinds(&mut self, value: Json<'a>) -> Option<Kinds> {
        if let Some(kinds) = self.overrides.type_named(value) {
            return Some(kinds);
        }
        let name = match value.data() {
            Data::String(name) => name,
            Data::Null => {
                self.warn_once(value, "reading `null` as the type `\"null\"`", "quote it");
                "null"
            }
            _ => {
                self.mismatch(value, "the name of a type", "\"string\"");
                return None;
            }
        };
        if name == "integer" && self.rules.draft == Draft::V4 {
            return Some(Kinds::PLAIN_INTEGER);
        }
        if name == "any" && self.rules.draft == Draft::V4 {
            self.warn_once(value, "reading draft-03's type `any` as every type", "remove `type`");
            return Some(Kinds::ANY);
        }
        let found = kinds_named(name);
        if found.is_none() {
            let meant = match name {
                "int" | "long" => Some("integer"),
                "float" | "double" | "decimal" => Some("number"),
                "bool" => Some("boolean"),
                "str" | "text" => Some("string"),
                "list" => Some("array"),
                "dict" | "map" => Some("object"),
                _ => nearest(name, TYPES.map(|(name, _)| name)),
            };
            let help = match meant {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("the types are {}", TYPES.map(|(name, _)| quoted(name)).join(", ")),
            };
            self.error(value, format!("unknown type {}", quoted(name)), help);
        }
        found
    }

    pub(crate) fn constants(&mut self) {
        if let Some(list) = self.get("enum") {
            if !list.is_array() {
                self.mismatch(list, "an array", "[\"a\", \"b\"]");
            }
            let mut seen = HashSet::default();
            let mut values = Vec::new();
            for item in list.items() {
                match self.json(item) {
                    Some(value) if seen.insert(item.fingerprint()) => values.push(value),
                    Some(_) => self.warn(item, "`enum` has this value twice", "remove one"),
                    None => {}
                }
            }
            self.keywords.push(Keyword::Enum(values));
        }
        let constant = self.get("const").and_then(|value| self.json(value));
        self.add(constant.map(Keyword::Const));
    }

    pub(crate) fn numbers(&mut self) {
        ENDS.iter().for_each(|end| self.bounds(end));
        let Some(value) = self.get("multipleOf") else { return };
        match self.number(value) {
            Some(unit) if unit <= Num::Int(0) => self.mismatch(value, "greater than 0", "0.01"),
            unit => self.add(unit.map(Keyword::MultipleOf)),
        }
    }

    /// Adds the limit that a rounded upper bound stands for, unless the schema is for fractions too.
    /// The written bound stays, since the Rust type is chosen from it.
    pub(super) fn correct_rounded_maximum(&mut self) {
        if !matches!(self.keywords.first(), Some(Keyword::Type(it)) if it.contains(Kinds::NUMBER)) {
            let limit = self.keywords.iter().find_map(Keyword::rounded_maximum);
            self.add(limit.map(Keyword::Maximum));
        }
    }

    /// An exclusive bound is a flag in draft-04 and a number later. Both forms are read in all.
    fn bounds(&mut self, end: &End) {
        let [plain, strict] = end.names;
        let [bound, exclusive] = end.names.map(|name| {
            self.get(name).filter(|value| value.as_number().map(Num::to_f64) != Some(end.open))
        });
        let flag = exclusive.and_then(Json::as_bool);
        let keyword = if flag == Some(true) { end.exclusive } else { end.inclusive };
        let limit = bound.and_then(|value| self.number(value));
        self.add(limit.map(keyword));

        let Some(exclusive) = exclusive else { return };
        let draft = self.rules.draft;
        match flag {
            Some(true) if bound.is_none() => {
                let message = format!("`{strict}: true` has no effect without `{plain}`");
                self.warn(exclusive, message, format!("add `{plain}`"));
            }
            Some(_) if draft > Draft::V4 => {
                let message =
                    format!("`{strict}` is a number in {draft}; reading this as draft-04's flag");
                self.warn_once(
                    exclusive,
                    message,
                    format!("give it the bound in place of `{plain}`"),
                );
            }
            Some(_) => {}
            None => {
                let limit = self.number(exclusive);
                if limit.is_some() && draft == Draft::V4 {
                    let message =
                        format!("`{strict}` is a boolean in draft-04; reading this as the bound");
                    self.warn_once(
                        exclusive,
                        message,
                        format!("move the bound to `{plain}`, and write `true`"),
                    );
                }
                self.add(limit.map(end.exclusive));
            }
        }
    }

    pub(crate) fn strings(&mut self) {
        self.limit("minLength", Keyword::MinLength);
        self.limit("maxLength", Keyword::MaxLength);
        let Some(value) = self.get("pattern") else { return };
        let pattern = self.string(value).and_then(|source| self.pattern(source, || value.origin()));
        self.add(pattern.map(Keyword::Pattern));
        if let Some(source) = value.as_str().filter(|_| pattern.is_some()) {
            self.warn_of_loose_anchors(source, value);
        }
    }

    pub(crate) fn limit(&mut self, name: &str, keyword: fn(u64) -> Keyword) {
        let count = self.count(name);
        self.add(count.map(keyword));
    }
}
