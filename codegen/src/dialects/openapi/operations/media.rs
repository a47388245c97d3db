//! The media types of a body, and the format that each is written or read in.

use std::rc::Rc;

use foldhash::HashSet;
use schemacast_runtime::MediaType;

use super::object::Object;
use super::schemas::{Outline, Test};
use super::{Operation, Operations};
use crate::diagnostic::{Problem, quoted};
use crate::graph::Response;
use crate::graph::http::{is_header_value, media_key};

pub(super) const JSON: &str = "application/json";
pub(super) const BYTES: &str = "application/octet-stream";
pub(super) const FORM: &str = "application/x-www-form-urlencoded";

/// Each operation that shares a body or a response repeats its choices, so there are only this many.
pub(super) const MAX_CHOICES: usize = 32;
/// No media type has a longer name (RFC 6838, section 4.2).
pub(super) const MAX_NAME: usize = 255;

/// One of the forms that a body can have.
#[derive(Clone)]
pub(super) struct Media {
    /// A media type or a range of them. It is a valid header value.
    pub(super) name: String,
    pub(super) schema: Option<Object>,
    /// What declares it.
    pub(super) object: Object,
}

/// How a body is written or read. The lesser one is preferred.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Format {
    Json,
    Form,
    Multipart,
    Text,
    Bytes,
}

impl Media {
    pub(super) fn media_type(&self) -> MediaType<'_> {
        MediaType::new(&self.name)
    }

    fn is_any(&self) -> bool {
        self.media_type().is("*/*") || self.media_type().is("application/*")
    }

    /// The format that its name suggests, of JSON, text and bytes.
    fn named_format(&self) -> Format {
        match Response::of_media_type(&self.name) {
            None if self.name.contains('/') => Format::Json,
            Some(Response::Text) => Format::Text,
            None
            | Some(Response::Bytes | Response::Nothing | Response::One(_) | Response::List(_)) => {
                Format::Bytes
            }
        }
    }

    /// The media type, or for a range the usual one of `format`.
    pub(super) fn concrete(&self, format: Format) -> &str {
        match format {
            _ if !self.media_type().is_range() && self.name.contains('/') => &self.name,
            Format::Json => JSON,
            Format::Form => FORM,
            Format::Multipart => "multipart/form-data",
            Format::Text => "text/plain",
            Format::Bytes => BYTES,
        }
    }

    /// The `Content-Type` of a request. A range becomes [concrete](Self::concrete), and keeps its
    /// parameters but for a weight.
    pub(super) fn content_type(&self, format: Format) -> String {
        let concrete = self.concrete(format);
        if concrete == self.name {
            return self.name.clone();
        }
        [vec![concrete], self.media_type().parameters_except("q")].concat().join("; ")
    }

    /// Orders media types of one format: one with a schema first, and plain JSON before a vendor's.
    pub(super) fn rank(&self) -> impl Ord + use<> {
        (self.schema.is_none(), !self.media_type().is(JSON), self.media_type().is_range())
    }
}

impl Operations<'_, '_> {
    /// The `content` of a body, a response or a parameter of OpenAPI 3.
    pub(super) fn content(&mut self, holder: &Object) -> Result<Vec<Media>, Problem> {
        if let Some(content) = holder.get("content").filter(|it| !it.json().is_object()) {
            return Err(content
                .problem(format!("`content` must be an object, not {}", content.json().kind())));
        }
        let all = holder.table("content").map(|(name, object)| {
            let object = self.follow(object, "a media type")?.target;
            media(name, object.get("schema"), object)
        });
        all.collect()
    }

    /// The media types that Swagger lists under `key`, each with the schema of `holder`.
    pub(super) fn listed(
        &self,
        operation: &Operation,
        key: &str,
        holder: &Object,
    ) -> Result<Vec<Media>, Problem> {
        let lister = self.lister(operation, key);
        let mut names = Vec::from_iter(lister.into_iter().flat_map(|lister| lister.texts(key)));
        names.extend(names.is_empty().then_some(JSON));
        names.into_iter().map(|name| media(name, holder.get("schema"), holder.clone())).collect()
    }

    /// The distinct media types of a body or a response that has been read. A range such as
    /// `image/*` counts only if it has none of the others. `list` is the key under which Swagger has them.
    pub(super) fn choices(
        &mut self,
        operation: &Operation,
        holder: &Object,
        list: Option<&str>,
    ) -> Rc<[Media]> {
        if let Some(known) = self.cache.choices.get(&holder.at).filter(|_| list.is_none()) {
            return Rc::clone(known);
        }
        let all = match list {
            Some(key) => self.listed(operation, key, holder),
            None => self.content(holder),
        };
        let mut all = all.unwrap_or_default();
        let mut seen = HashSet::default();
        all.retain(|media| {
            media.name.contains('/')
                && media.name.len() <= MAX_NAME
                && seen.insert(media_key(&media.name))
        });
        let named = Vec::from_iter(all.iter().filter(|media| !media.media_type().is_range()));
        let top_level = |media: &Media| media.name.split('/').next().map(str::to_ascii_lowercase);
        let mut covered = HashSet::from_iter(named.into_iter().filter_map(top_level));
        covered.extend(["*", "application"].map(str::to_owned));
        all.retain(|media| {
            !media.media_type().is_range()
                || top_level(media).is_some_and(|name| !covered.contains(&name))
        });
        if let Some(first_unused) =
            all.get(MAX_CHOICES).filter(|_| self.lowering.resolver.options.lints)
        {
            let message = format!("only the first {MAX_CHOICES} media types can be chosen");
            self.warn(first_unused.object.problem(message));
        }
        all.truncate(MAX_CHOICES);
        let all = Rc::from(all);
        self.cache.choices.extend(list.is_none().then(|| (holder.at, Rc::clone(&all))));
        all
    }

    /// The operation if it has the list `key`, or else the description if that has.
    pub(super) fn lister<'o>(&'o self, operation: &'o Operation, key: &str) -> Option<&'o Object> {
        [&operation.object, &self.root].into_iter().find(|holder| holder.get(key).is_some())
    }

    /// What an operation `produces` that is meant for a `response` without a schema, and not for its
    /// failures: binary media types, and text other than XML that the operation lists itself.
    pub(super) fn downloads(&self, operation: &Operation, response: &Object) -> Vec<String> {
        let is_own = operation.object.get("produces").is_some();
        let is_xml =
            |media: &Media| media.media_type().subtype().is_some_and(|name| name.ends_with("xml"));
        // Nothing here has a type, so a list that cannot be sent is no reason to refuse the operation.
        let listed = self.listed(operation, "produces", response).unwrap_or_default();
        let downloads = listed.into_iter().filter(|media| match media.named_format() {
            Format::Bytes => media.name.contains('/'),
            Format::Text => is_own && !is_xml(media),
            Format::Json | Format::Form | Format::Multipart => media.is_any(),
        });
        downloads.map(|media| media.name).collect()
    }

    pub(super) fn sent_format(&mut self, media: &Media) -> Format {
        let is_form = media.media_type().is(FORM);
        let is_multipart = media.media_type().has_type("multipart");
        match self.outline(media.schema.as_ref()) {
            Outline::Binary => Format::Bytes,
            Outline::Object | Outline::Unknown if is_form => Format::Form,
            Outline::Object | Outline::Unknown if is_multipart => Format::Multipart,
            _ if is_form => Format::Text,
            _ if is_multipart => Format::Bytes,
            Outline::Unknown | Outline::String if media.is_any() => Format::Bytes,
            _ if media.is_any() => Format::Json,
            Outline::Unknown
            | Outline::String
            | Outline::NumberOrBoolean
            | Outline::List
            | Outline::Object => media.named_format(),
        }
    }

    pub(super) fn received_format(&mut self, media: &Media) -> Format {
        match self.outline(media.schema.as_ref()) {
            Outline::Binary => Format::Bytes,
            Outline::Unknown if media.is_any() => Format::Bytes,
            Outline::String if media.is_any() => Format::Text,
            _ if media.is_any() => Format::Json,
            Outline::Unknown
            | Outline::String
            | Outline::NumberOrBoolean
            | Outline::List
            | Outline::Object => media.named_format(),
        }
    }

    /// Whether it is JSON, and its schema a string that only a `contentMediaType` makes binary.
    pub(super) fn is_json_string(&mut self, media: &Media) -> bool {
        let schema = media.schema.as_ref().filter(|_| media.media_type().is_json());
        schema.is_some_and(|schema| {
            self.any_part(schema, Test::Binary) && !self.any_part(schema, Test::RawBytes)
        })
    }

    /// Whether its schema describes a value that plain text can hold.
    pub(super) fn is_scalar(&mut self, media: &Media) -> bool {
        matches!(self.outline(media.schema.as_ref()), Outline::String | Outline::NumberOrBoolean)
    }
}

fn media(name: &str, schema: Option<Object>, object: Object) -> Result<Media, Problem> {
    match name.trim() {
        name if is_header_value(name) => Ok(Media { name: name.to_owned(), schema, object }),
        _ => Err(object.problem(format!("{} is not a media type", quoted(name)))),
    }
}
