//! A JSON document that keeps its order, and whose objects can be found again after edits.

use std::collections::HashMap;
use std::fmt::{self, Display};

use anyhow::Result;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

#[derive(Clone)]
pub(super) enum Tree {
    /// As it is written.
    Scalar(String),
    Array(Vec<Tree>),
    Object(Object),
}

#[derive(Clone, Default)]
pub(super) struct Object {
    /// Its pointer before any edit, unless an edit has made it.
    pub(super) first_pointer: Option<String>,
    pub(super) members: Vec<(String, Tree)>,
}

impl Tree {
    pub(super) fn parse(text: &str) -> Result<Self> {
        Ok(match text.trim_start().as_bytes().first() {
            Some(b'{') => {
                let Members(members) = serde_json::from_str(text)?;
                let members =
                    members.into_iter().map(|(key, raw)| Ok((key, Self::parse(raw.get())?)));
                Self::Object(Object {
                    first_pointer: None,
                    members: members.collect::<Result<_>>()?,
                })
            }
            Some(b'[') => {
                let items: Vec<&RawValue> = serde_json::from_str(text)?;
                Self::Array(items.iter().map(|raw| Self::parse(raw.get())).collect::<Result<_>>()?)
            }
            _ => Self::Scalar(text.trim().to_owned()),
        })
    }

    pub(super) fn of(value: &Value) -> Self {
        Self::parse(&value.to_string()).expect("a value displays as JSON")
    }

    pub(super) fn text(&self) -> Option<String> {
        let Self::Scalar(written) = self else { return None };
        serde_json::from_str(written).ok()
    }

    /// A copy that counts as new.
    pub(super) fn copied(&self) -> Self {
        let mut copy = self.clone();
        copy.for_each_object("#", &mut |_, object| object.first_pointer = None);
        copy
    }

    /// Makes each object remember where it is now.
    pub(super) fn remember_pointers(&mut self) {
        self.for_each_object("#", &mut |pointer, object| {
            object.first_pointer = Some(pointer.to_owned())
        });
    }

    /// For each pointer that an object remembers, the one that it has now.
    pub(super) fn moves(&mut self) -> HashMap<String, String> {
        let mut moves = HashMap::new();
        self.for_each_object("#", &mut |pointer, object| {
            moves.extend(object.first_pointer.clone().map(|first| (first, pointer.to_owned())));
        });
        moves
    }

    /// Shows `visit` each object after those inside it.
    pub(super) fn for_each_object(
        &mut self,
        pointer: &str,
        visit: &mut dyn FnMut(&str, &mut Object),
    ) {
        match self {
            Self::Scalar(_) => {}
            Self::Array(items) => {
                for (index, item) in items.iter_mut().enumerate() {
                    item.for_each_object(&format!("{pointer}/{index}"), visit);
                }
            }
            Self::Object(object) => {
                for (key, value) in &mut object.members {
                    let segment = key.replace('~', "~0").replace('/', "~1");
                    value.for_each_object(&format!("{pointer}/{segment}"), visit);
                }
                visit(pointer, object);
            }
        }
    }
}

impl Object {
    pub(super) fn get(&mut self, key: &str) -> Option<&mut Tree> {
        self.members.iter_mut().find(|(own, _)| own == key).map(|(_, value)| value)
    }

    pub(super) fn object(&mut self, key: &str) -> Option<&mut Self> {
        if let Tree::Object(object) = self.get(key)? { Some(object) } else { None }
    }

    pub(super) fn array(&mut self, key: &str) -> Option<&mut Vec<Tree>> {
        if let Tree::Array(items) = self.get(key)? { Some(items) } else { None }
    }

    pub(super) fn set_text(&mut self, key: &str, text: &str) {
        self.members.retain(|(own, _)| own != key);
        self.members.push((key.to_owned(), Tree::of(&text.into())));
    }
}

impl Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Scalar(written) => out.write_str(written),
            Self::Array(items) => {
                out.write_str("[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}{item}", separator(index))?;
                }
                out.write_str("]")
            }
            Self::Object(object) => {
                out.write_str("{")?;
                for (index, (key, value)) in object.members.iter().enumerate() {
                    write!(out, "{}{}:{value}", separator(index), Value::from(&**key))?;
                }
                out.write_str("}")
            }
        }
    }
}

/// The members of an object in order, which `Value` keeps only with a feature.
struct Members<'t>(Vec<(String, &'t RawValue)>);

impl<'t> Deserialize<'t> for Members<'t> {
    fn deserialize<D: Deserializer<'t>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'t> Visitor<'t> for Members<'t> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'t>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
