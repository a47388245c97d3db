//! Reads a Kruse schema. Its attributes are looked up in itself, then along its `basis` or `$idref`.

mod notes;
mod types;

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::Reader;
use crate::diagnostic::{nearest, quoted};
use crate::dialect::kruse::{self, ATTRIBUTES, Layer, text};
use crate::dialect::library::{Location, Spot};
use crate::dialect::lowering::Lowering;
use crate::dialect::vocabulary::Role;
use crate::graph::{Keyword, NodeId, Place, Properties};
use crate::load::{Data, Json};

/// The attributes that say how a schema is used, and so may stand beside an `$idref`.
const OF_USE: [&str; 7] =
    ["$id", "$idref", "description", "optional", "transient", "nullable", "default"];

pub(super) fn fill(lowering: &mut Lowering, node: NodeId, at: Location, spot: Spot) {
    let Some(layers) = lowering.ids.layers(&mut lowering.library, at, true) else { return };
    let layers = opened(&layers);
    let [(_, schema), inherited @ ..] = &layers[..] else { return };
    let (role, rules) = (spot.role, lowering.library[spot.resource].rules);
    let (schema, merged, keywords) = (*schema, None, Vec::new());
    let mut reader =
        Reader { lowering, node, at, role, rules, schema, inherited, merged, keywords };
    if !schema.is_object() {
        return reader.not_a_schema(schema);
    }
    // A `basis` that is written in place has no node of its own to be checked by.
    let written = std::iter::successors(Some(schema), |it| it.get("basis"));
    written.for_each(|it| reader.check_attributes(it));
    let mut remarks = Vec::new();
    let keywords = match reader.lowering.ids.target(schema) {
        Some(target) => reader.id_reference(target),
        None => reader.typed(&mut remarks),
    };
    let notes = reader.kruse_notes(remarks);
    lowering.graph[node].keywords = keywords;
    lowering.graph[node].notes = notes.into();
    if let Some(id) = text(schema, "$id").filter(|_| role == Role::Definition) {
        let name = id.rsplit(['/', '#', ':']).find(|it| !it.is_empty()).unwrap_or(id);
        let name = name.strip_suffix(".json").unwrap_or(name);
        if matches!(lowering.graph[node].place, Place::Definition(_)) {
            lowering.graph[node].place = Place::Definition(name.to_owned());
        }
    }
}

fn opened(layers: &[Layer]) -> Vec<(Location, Json<'_>)> {
    layers.iter().map(|(at, tree)| (*at, tree.at(at.value))).collect()
}

fn is_null(value: &Json) -> bool {
    matches!(value.data(), Data::Null)
}

/// Whether the value of `optional` makes a property optional.
fn is_optional(value: Json) -> bool {
    value.is_array() || value.as_bool() == Some(true)
}

impl<'a> Reader<'a, '_> {
    /// The value of an attribute. `null` stands for none, and hides that of a `basis`.
    fn attribute(&self, name: &str) -> Option<Json<'a>> {
        self.get(name).filter(|it| !is_null(it))
    }

    fn is_set(&self, name: &str) -> bool {
        self.get(name).and_then(Json::as_bool) == Some(true)
    }

    /// Checks what is written in one object, whichever type it has.
    fn check_attributes(&mut self, schema: Json<'a>) {
        let is_reference = text(schema, "$idref").is_some();
        for (name, value) in schema.members().filter(|(_, it)| !is_null(it)) {
            match name {
                _ if is_reference && kruse::is_attribute(name) && !OF_USE.contains(&name) => {
                    let message = format!("`{name}` is ignored beside `$idref`");
                    self.warn(value, message, "to change a schema, make it the `basis` of another");
                }
                "$id" | "$idref" => _ = self.string(value),
                "optional" if value.is_array() => {
                    let message = "`optional` is a list; reading it as `true`";
                    self.warn(value, message, "an absent value has no type, so write `true`");
                }
                "optional" | "transient" | "nullable" | "final" => _ = self.boolean(value),
                "basis" if !value.is_object() => {
                    self.mismatch(value, "a schema", "{\"$idref\": \"name\"}");
                }
                _ if kruse::is_attribute(name) => {}
                _ => self.warn_of_unknown(name, value),
            }
        }
    }

    fn warn_of_unknown(&mut self, name: &str, value: Json) {
        let meant = match name {
            "enum" => Some("options"),
            "minimum" => Some("min"),
            "maximum" => Some("max"),
            "minItems" => Some("minlength"),
            "maxItems" => Some("maxlength"),
            "required" => Some("optional"),
            "additionalProperties" => Some("final"),
            "$ref" => Some("$idref"),
            _ => nearest(name, ATTRIBUTES.map(|(known, _)| known)),
        };
        if kruse::is_foreign(name) || meant.is_some() && self.lowering.library.options.lints {
            let help = meant.map_or("remove it".to_owned(), |it| format!("did you mean `{it}`?"));
            let message =
                format!("{} is not an attribute of Kruse schemas, and is ignored", quoted(name));
            self.warn(value, message, help);
        }
    }

    /// The keywords of an `$idref`, which may disagree with its target about `null`.
    fn id_reference(&mut self, target: Location) -> Vec<Keyword> {
        let reference = Keyword::Ref(self.lowering.node(target));
        let theirs = self.inherited.iter().find_map(|(_, it)| it.get("nullable"));
        match (self.is_set("nullable"), theirs.and_then(Json::as_bool) == Some(true)) {
            (true, false) => {
                vec![self.any_of(vec![vec![reference], vec![Keyword::Type(Kinds::NULL)]])]
            }
            (false, true) => vec![reference, Keyword::Type(Kinds::ANY - Kinds::NULL)],
            _ => vec![reference],
        }
    }

    fn any_of(&mut self, branches: Vec<Vec<Keyword>>) -> Keyword {
        let nodes = branches.into_iter().map(|it| self.lowering.make(self.node, Place::Branch, it));
        Keyword::AnyOf(nodes.collect())
    }

    /// The keywords of an object: its properties and those of its bases, by name.
    fn kruse_object(&mut self) -> Vec<Keyword> {
        let tables = self.property_tables();
        let tables = opened(&tables);
        let mut positions = HashMap::default();
        let mut entries: Vec<(&str, Location, Json)> = Vec::new();
        for (at, table) in tables.iter().rev() {
            let is_id = |name, value: Json| name == "$id" && value.as_str().is_some();
            for (name, value) in table.members().filter(|(name, it)| !is_id(*name, *it)) {
                let entry = (name, at.with(value.id()), value);
                match *positions.entry(name).or_insert(entries.len()) {
                    new if new == entries.len() => entries.push(entry),
                    known => entries[known] = entry,
                }
                self.lowering.charge(2 * (size_of::<(String, NodeId)>() + name.len()));
            }
        }

        let (mut properties, mut required) = (Properties::default(), Vec::new());
        for (name, at, value) in entries {
            if !value.is_object() {
                self.mismatch(value, "a schema", "{\"type\": \"string\"}");
            } else if name == "*" {
                properties.rest = Some(self.lowering.node(at));
            } else {
                properties.named.push((name.to_owned(), self.lowering.node(at)));
                let layers = self.lowering.ids.layers(&mut self.lowering.library, at, true);
                let layers = layers.unwrap_or_default();
                self.lowering.charge(layers.len());
                let optional = opened(&layers).into_iter().find_map(|(_, it)| it.get("optional"));
                required.extend((!optional.is_some_and(is_optional)).then(|| name.to_owned()));
            }
        }
        match self.get("final").filter(|_| self.is_set("final")) {
            Some(value) if properties.rest.is_some() => {
                let message =
                    "`final` has no effect beside `*`, which describes every other property";
                self.warn(value, message, "remove one of them");
            }
            Some(value) => self.close(&mut properties, value),
            None => {}
        }
        let required = (!required.is_empty()).then_some(Keyword::Required(required));
        [Keyword::Properties(Box::new(properties))].into_iter().chain(required).collect()
    }

    /// The `properties` of the schema and of its bases, nearest first. `null` ends them.
    fn property_tables(&mut self) -> Vec<Layer> {
        let layers = [(self.at, self.schema)].into_iter().chain(self.inherited.iter().copied());
        let layers = layers.filter(|(_, it)| text(*it, "$idref").is_none());
        let tables = layers.filter_map(|(at, it)| Some((at, it.get("properties")?)));
        let mut found = Vec::new();
        for (at, table) in tables.take_while(|(_, it)| !is_null(it)) {
            if !table.is_object() {
                self.mismatch(table, "an object", "{}");
            }
            found.extend(self.named_object(at.with(table.id())));
        }
        found
    }

    /// The object at `at`, or the one that its `$idref` names.
    fn named_object(&mut self, at: Location) -> Option<Layer> {
        self.lowering.ids.layers(&mut self.lowering.library, at, false)?.pop()
    }

    /// Forbids undeclared properties, but for the two that any object of a document may have.
    fn close(&mut self, properties: &mut Properties, at: Json) {
        let is_declared = |key: &str| properties.named.iter().any(|(name, _)| name == key);
        let source = match (is_declared("$id"), is_declared("$schema")) {
            (false, false) => Some(r"^\$(?:id|schema)$"),
            (true, false) => Some(r"^\$schema$"),
            (false, true) => Some(r"^\$id$"),
            (true, true) => None,
        };
        if let Some(pattern) = source.and_then(|it| self.pattern(it, || at.origin())) {
            properties
                .patterns
                .push((pattern, self.lowering.make(self.node, Place::Element, Vec::new())));
        }
        properties.rest = Some(self.forbidden());
    }
}
