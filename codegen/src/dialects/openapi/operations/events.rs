//! The stream of events that a success may be, and what the schema of an event describes.

use schemacast_runtime::{Framing, Kinds, MediaType};

use super::media::{MAX_CHOICES, Media};
use super::names::Home;
use super::object::Object;
use super::responses::Declared;
use super::schemas::{Outline, Test};
use super::{Operation, Operations};
use crate::graph::http::{Addition, EventData, EventStream, Role, Status};
use crate::graph::{Link, Response};
use crate::load::Json;

/// The fields of a server-sent event.
const FIELDS: [&str; 4] = ["data", "event", "id", "retry"];

/// A success in the media type of a stream.
struct Offer<'d> {
    response: &'d Declared,
    name: String,
    is_server_sent: bool,
    /// The schema of each event.
    schema: Option<Object>,
    /// Whether that is an `itemSchema`, whose meaning OpenAPI defines.
    is_item_schema: bool,
}

/// What is read of each event.
pub(super) enum Content {
    /// Any text.
    AnyText,
    AnyJson,
    Typed(Object, EventData),
}

impl Operations<'_, '_> {
    /// Adds the events of the first stream among the successes that has a schema, or else of the first.
    pub(super) fn add_events(&mut self, link: &mut Link, operation: &Operation, all: &[Declared]) {
        let mut offers = Vec::new();
        let mut is_optional = false;
        for response in all {
            let is_success = link.successes.iter().any(|own| own.status == response.status);
            if !is_success || link.method == "HEAD" || response.status == Status::Exact(204) {
                continue;
            }
            let holder = &response.source.target;
            // Swagger has no way to describe a stream, so its response often has no schema.
            let list = (!self.version.has_media_objects()).then_some("produces");
            for media in self.choices(operation, holder, list).iter() {
                match Framing::of(media.media_type()) {
                    Some(framing) if offers.len() < MAX_CHOICES => {
                        offers.push(self.offer(response, media, framing));
                    }
                    Some(_) => {}
                    None => is_optional = true,
                }
            }
        }
        let Some(chosen) = offers.iter().min_by_key(|offer| offer.schema.is_none()) else { return };
        let mut names = vec![&*chosen.name];
        for offer in &offers {
            if !names.contains(&&*offer.name) && self.has_same_events(offer, chosen) {
                names.push(&offer.name);
            }
        }
        let mut home = self.home(&chosen.response.source, link, "", "event");
        if home.module.is_none() && !home.words.to_lowercase().ends_with("event") {
            home.words += " event";
        }
        let (body, data, declares_errors) = self.events(chosen, home);
        let stream = EventStream { accept: names.join(", "), data, declares_errors, is_optional };
        link.additions.push(Addition { role: Role::Event(stream), body });
    }

    fn offer<'d>(&mut self, response: &'d Declared, media: &Media, framing: Framing) -> Offer<'d> {
        let is_server_sent = framing == Framing::ServerSent;
        let item_schema = media.object.get("itemSchema");
        let is_item_schema = item_schema.is_some();
        let schema = item_schema.or_else(|| {
            let schema = media.schema.clone()?;
            match self.outline(Some(&schema)) {
                Outline::List => self
                    .all_parts(vec![schema])
                    .iter()
                    .find_map(|part| part.get("items").filter(|items| items.json().is_object())),
                // These describe the body as a whole.
                Outline::Binary if self.embedded_json(&schema).is_none() => None,
                Outline::String if !is_server_sent => None,
                Outline::Binary
                | Outline::String
                | Outline::Unknown
                | Outline::NumberOrBoolean
                | Outline::Object => Some(schema),
            }
        });
        Offer { response, name: media.name.clone(), is_server_sent, schema, is_item_schema }
    }

    /// Whether the events of both are read in the same way.
    fn has_same_events(&mut self, one: &Offer, other: &Offer) -> bool {
        let [own, others] =
            [one, other].map(|offer| offer.schema.as_ref().map(|schema| self.first_equal(schema)));
        one.is_server_sent == other.is_server_sent && own == others
    }

    /// The type of an event, what it describes, and whether that includes errors.
    fn events(&mut self, offer: &Offer, home: Home) -> (Response, EventData, bool) {
        let content = match &offer.schema {
            None if offer.is_server_sent => Content::AnyText,
            None => Content::AnyJson,
            Some(schema) if !offer.is_server_sent => {
                Content::Typed(schema.clone(), EventData::Json)
            }
            Some(schema) => {
                let parts = self.all_parts(vec![schema.clone()]);
                let data = properties(&parts, "data");
                let has_json = data.iter().any(|data| self.embedded_json(data).is_some());
                let mut names = parts.iter().flat_map(|part| part.table("properties"));
                let has_only_fields = names.all(|(name, _)| FIELDS.contains(&name));
                let has_name = !properties(&parts, "event").is_empty();
                if data.is_empty() {
                    self.data_content(schema)
                } else if has_only_fields && (offer.is_item_schema || has_json) {
                    let branches = self.event_branches(&parts);
                    if branches.is_empty() {
                        self.content_of_all(&data)
                    } else if has_json {
                        let union = self.typed_branches(schema, &branches, home);
                        return (Response::One(union), EventData::Fields, true);
                    } else {
                        Content::Typed(schema.clone(), EventData::Fields)
                    }
                } else if has_only_fields || has_name {
                    Content::Typed(schema.clone(), EventData::JsonOrFields)
                } else {
                    Content::Typed(schema.clone(), EventData::Json)
                }
            }
        };
        match content {
            Content::AnyText => (Response::Text, EventData::Text, false),
            Content::AnyJson => {
                let any = self.implied(&offer.response.source.target, home, Kinds::ANY);
                (Response::One(any), EventData::Json, false)
            }
            Content::Typed(schema, data) => {
                let declares_errors = self.any_part(&schema, Test::DeclaresErrors);
                (Response::One(self.inline(&schema, home)), data, declares_errors)
            }
        }
    }

    /// What the data of a server-sent event holds, if `schemas` all describe it.
    fn content_of_all(&mut self, schemas: &[Object]) -> Content {
        let embedded = schemas.iter().find_map(|schema| self.embedded_json(schema));
        let nearest = || schemas.first().map_or(Content::AnyText, |data| self.data_content(data));
        embedded.unwrap_or_else(nearest)
    }

    /// What the data of a server-sent event holds, by its schema.
    fn data_content(&mut self, schema: &Object) -> Content {
        self.embedded_json(schema).unwrap_or_else(|| match self.outline(Some(schema)) {
            Outline::Binary => Content::AnyText,
            Outline::Unknown if !self.any_part(schema, Test::SuggestsJson) => {
                Content::Typed(schema.clone(), EventData::Text)
            }
            Outline::String if !self.any_part(schema, Test::NotText) => {
                Content::Typed(schema.clone(), EventData::Text)
            }
            Outline::String
            | Outline::Unknown
            | Outline::NumberOrBoolean
            | Outline::List
            | Outline::Object => Content::Typed(schema.clone(), EventData::Json),
        })
    }

    /// The JSON that a schema says its string holds.
    pub(super) fn embedded_json(&mut self, schema: &Object) -> Option<Content> {
        if self.outline(Some(schema)) == Outline::Object {
            return None;
        }
        let parts = self.all_parts(vec![schema.clone()]);
        let media_type = parts.iter().find_map(|part| part.text("contentMediaType"));
        let is_json = media_type.map(|name| MediaType::new(name).is_json());
        let is_encoded = parts.iter().any(|part| part.get("contentEncoding").is_some());
        match (parts.iter().find_map(|part| part.get("contentSchema")), is_json) {
            _ if is_encoded => None,
            (Some(content), None | Some(true)) => Some(Content::Typed(content, EventData::Json)),
            (None, Some(true)) => Some(Content::AnyJson),
            (_, Some(false)) | (None, None) => None,
        }
    }
}

/// The schemas that `parts` have for the property `name`, nearest first.
pub(super) fn properties(parts: &[Object], name: &str) -> Vec<Object> {
    parts.iter().filter_map(|part| part.get("properties")?.get(name)).collect()
}

/// The branches of a schema's own `oneOf` and `anyOf`.
pub(super) fn branches(schema: &Object) -> Vec<Object> {
    [schema.items("oneOf"), schema.items("anyOf")].concat()
}

/// The values that a schema's own `const` or `enum` allows.
fn constants(schema: Json<'_>) -> impl Iterator<Item = Json<'_>> {
    let listed = schema.get("enum").into_iter().flat_map(Json::items);
    schema.get("const").into_iter().chain(listed)
}

/// Whether a schema without a `type` has a keyword or a constant that is not about a string.
pub(super) fn suggests_json(schema: &Object) -> bool {
    const KEYWORDS: [&str; 6] =
        ["maximum", "minimum", "patternProperties", "prefixItems", "propertyNames", "required"];
    KEYWORDS.iter().any(|keyword| schema.get(keyword).is_some())
        || constants(schema.json()).any(|value| value.as_str().is_none())
}

/// Whether a schema's own keywords leave a place for an error: a branch, a property or a tag.
pub(super) fn declares_errors(schema: &Object) -> bool {
    branches(schema).len() > 1
        || schema.table("properties").any(|(name, property)| {
            name == "error"
                || constants(property.json()).any(|value| value.as_str() == Some("error"))
        })
}
