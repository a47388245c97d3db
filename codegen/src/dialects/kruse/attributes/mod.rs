//! Reads a Kruse schema. Its attributes are looked up in itself, then along its `basis` or `$idref`.

mod notes;
mod types;

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::ids::{Ids, Layer};
use super::{ATTRIBUTES, is_attribute, is_foreign, text};
use crate::diagnostic::{nearest, quoted};
use crate::graph::{Keyword, NodeId, Place, Properties};
use crate::load::{Data, Json};
use crate::lower::{Lowering, Reader};
use crate::resolve::{Location, Role, Standard};

/// The attributes that say how a schema is used, and so may stand beside an `$idref`.
const BESIDE_IDREF: [&str; 7] =
    ["$id", "$idref", "description", "optional", "transient", "nullable", "default"];

/// One schema of this dialect while it is being read.
struct Attributes<'a, 'b> {
    reader: Reader<'a, 'b>,
    ids: &'a Ids,
}

pub(super) fn read_schema(lowering: &mut Lowering, ids: &Ids, node: NodeId, at: Location) {
    let Some(layers) = ids.layers(&mut lowering.resolver, at, true) else { return };
    let layers = opened(&layers);
    let [(_, schema), ref inherited @ ..] = layers[..] else { return };
    let mut reader = Reader::new(lowering, node, at, schema, &Standard);
    reader.inherited = inherited;
    if !schema.is_object() {
        return reader.not_a_schema(schema);
    }
    let role = reader.role;
    let mut attributes = Attributes { reader, ids };
    // A `basis` that is written in place has no node of its own to be checked by.
    let written = std::iter::successors(Some(schema), |it| it.get("basis"));
    written.for_each(|it| attributes.check_attributes(it));
    let mut remarks = Vec::new();
    attributes.reader.keywords = match ids.target(schema) {
        Some(target) => attributes.id_reference(target),
        None => attributes.typed(&mut remarks),
    };
    let notes = attributes.notes(remarks);
    attributes.reader.finish(notes);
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

impl<'a> Attributes<'a, '_> {
    /// The value of an attribute. `null` stands for none, and hides that of a `basis`.
    fn attribute(&self, name: &str) -> Option<Json<'a>> {
        self.reader.get(name).filter(|it| !is_null(it))
    }

    fn is_set(&self, name: &str) -> bool {
        self.reader.get(name).and_then(Json::as_bool) == Some(true)
    }

    /// Checks what is written in one object, whichever type it has.
    fn check_attributes(&mut self, schema: Json<'a>) {
        let is_reference = text(schema, "$idref").is_some();
        for (name, value) in schema.members().filter(|(_, it)| !is_null(it)) {
            match name {
                _ if is_reference && is_attribute(name) && !BESIDE_IDREF.contains(&name) => {
                    let message = format!("`{name}` is ignored beside `$idref`");
                    self.reader.warn(
                        value,
                        message,
                        "to change a schema, make it the `basis` of another",
                    );
                }
                "$id" | "$idref" => _ = self.reader.string(value),
                "optional" if value.is_array() => {
                    let message = "`optional` is a list; reading it as `true`";
                    self.reader.warn(
                        value,
                        message,
                        "an absent value has no type, so write `true`",
                    );
                }
                "optional" | "transient" | "nullable" | "final" => _ = self.reader.boolean(value),
                "basis" if !value.is_object() => {
                    self.reader.mismatch(value, "a schema", "{\"$idref\": \"name\"}");
                }
                _ if is_attribute(name) => {}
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
        if is_foreign(name) || meant.is_some() && self.reader.lowering.resolver.options.lints {
            let help = meant.map_or("remove it".to_owned(), |it| format!("did you mean `{it}`?"));
            let message =
                format!("{} is not an attribute of Kruse schemas, and is ignored", quoted(name));
            self.reader.warn(value, message, help);
        }
    }

    /// The keywords of an `$idref`, which may disagree with its target about `null`.
    fn id_reference(&mut self, target: Location) -> Vec<Keyword> {
        let reference = Keyword::Ref(self.reader.lowering.node(target));
        let theirs = self.reader.inherited.iter().find_map(|(_, it)| it.get("nullable"));
        match (self.is_set("nullable"), theirs.and_then(Json::as_bool) == Some(true)) {
            (true, false) => {
                vec![self.any_of(vec![vec![reference], vec![Keyword::Type(Kinds::NULL)]])]
            }
            (false, true) => vec![reference, Keyword::Type(Kinds::ANY - Kinds::NULL)],
            _ => vec![reference],
        }
    }

    fn any_of(&mut self, branches: Vec<Vec<Keyword>>) -> Keyword {
        let nodes = branches
            .into_iter()
            .map(|it| self.reader.lowering.implied_node(self.reader.node, Place::Branch, it));
        Keyword::AnyOf(nodes.collect())
    }

    /// The keywords of an object: its properties and those of its bases, by name.
    fn object(&mut self) -> Vec<Keyword> {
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
                self.reader.lowering.charge(2 * (size_of::<(String, NodeId)>() + name.len()));
            }
        }

        let (mut properties, mut required) = (Properties::default(), Vec::new());
        for (name, at, value) in entries {
            if !value.is_object() {
                self.reader.mismatch(value, "a schema", "{\"type\": \"string\"}");
            } else if name == "*" {
                properties.rest = Some(self.reader.lowering.node(at));
            } else {
                properties.named.push((name.to_owned(), self.reader.lowering.node(at)));
                let layers = self.ids.layers(&mut self.reader.lowering.resolver, at, true);
                let layers = layers.unwrap_or_default();
                self.reader.lowering.charge(layers.len());
                let optional = opened(&layers).into_iter().find_map(|(_, it)| it.get("optional"));
                required.extend((!optional.is_some_and(is_optional)).then(|| name.to_owned()));
            }
        }
        match self.reader.get("final").filter(|_| self.is_set("final")) {
            Some(value) if properties.rest.is_some() => {
                let message =
                    "`final` has no effect beside `*`, which describes every other property";
                self.reader.warn(value, message, "remove one of them");
            }
            Some(value) => self.close(&mut properties, value),
            None => {}
        }
        let required = (!required.is_empty()).then_some(Keyword::Required(required));
        [Keyword::Properties(Box::new(properties))].into_iter().chain(required).collect()
    }

    /// The `properties` of the schema and of its bases, nearest first. `null` ends them.
    fn property_tables(&mut self) -> Vec<Layer> {
        let layers = [(self.reader.at, self.reader.schema)]
            .into_iter()
            .chain(self.reader.inherited.iter().copied());
        let layers = layers.filter(|(_, it)| text(*it, "$idref").is_none());
        let tables = layers.filter_map(|(at, it)| Some((at, it.get("properties")?)));
        let mut found = Vec::new();
        for (at, table) in tables.take_while(|(_, it)| !is_null(it)) {
            if !table.is_object() {
                self.reader.mismatch(table, "an object", "{}");
            }
            found.extend(self.named_object(at.with(table.id())));
        }
        found
    }

    /// The object at `at`, or the one that its `$idref` names.
    fn named_object(&mut self, at: Location) -> Option<Layer> {
        self.ids.layers(&mut self.reader.lowering.resolver, at, false)?.pop()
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
        if let Some(pattern) = source.and_then(|it| self.reader.pattern(it, || at.origin())) {
            properties.patterns.push((
                pattern,
                self.reader.lowering.implied_node(self.reader.node, Place::Element, Vec::new()),
            ));
        }
        properties.rest = Some(self.reader.forbidden());
    }
}
