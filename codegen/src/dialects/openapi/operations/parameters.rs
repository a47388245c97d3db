//! The parameters of an operation and of its path.

use std::rc::Rc;

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::media::{Format, Media};
use super::names::Home;
use super::object::{Followed, Object};
use super::path::Template;
use super::{Operation, Operations, Version, styles};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Expansion, Modifier, PartEncodings, is_token};
use crate::graph::{Link, NodeId, Parameter};

/// Headers that say where a message goes and ends. They are the HTTP client's to set.
const FRAMING: [&str; 3] = ["content-length", "host", "transfer-encoding"];
/// Headers that OpenAPI 3 says to ignore as parameters.
const IGNORED: [&str; 3] = ["accept", "authorization", "content-type"];

/// Where a parameter goes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum In {
    Path,
    Query,
    /// It is the whole query.
    QueryString,
    Header,
    Cookie,
    FormData,
    Body,
}

/// A parameter as it is declared.
pub(super) struct Declared {
    pub(super) name: String,
    pub(super) place: In,
    pub(super) source: Followed,
    pub(super) schema: Option<Object>,
    /// What its value may be if it has no schema.
    kinds: Kinds,
    pub(super) expansion: Expansion,
    /// Its encodings, if it is the whole query as a form.
    form: Option<PartEncodings>,
}

impl Declared {
    pub(super) fn is_required(&self) -> bool {
        self.place == In::Path || self.source.target.flag("required") == Some(true)
    }
}

impl Operations<'_, '_> {
    /// Those of the path and then those of the operation, which replace any of the same name and place.
    pub(super) fn read_parameters(
        &mut self,
        operation: &Operation,
    ) -> Result<Vec<Declared>, Problem> {
        let shared = operation.item.layers().find(|it| it.get("parameters").is_some());
        let (mut all, mut positions) = (Vec::new(), HashMap::default());
        for holder in shared.into_iter().chain([&operation.object]) {
            if let Some(list) = holder.get("parameters").filter(|it| !it.json().is_array()) {
                return Err(list.problem(format!(
                    "`parameters` must be an array, not {}",
                    list.json().kind()
                )));
            }
            for item in holder.items("parameters") {
                let declared = self.read_parameter(item)?;
                let name = match declared.place {
                    In::Header => declared.name.to_ascii_lowercase(),
                    In::Body => String::new(),
                    In::Path | In::Query | In::QueryString | In::Cookie | In::FormData => {
                        declared.name.clone()
                    }
                };
                let position = *positions.entry((declared.place, name)).or_insert(all.len());
                match all.get_mut(position) {
                    Some(earlier) => *earlier = declared,
                    None => all.push(declared),
                }
            }
        }
        Ok(all)
    }

    fn read_parameter(&mut self, item: Object) -> Result<Declared, Problem> {
        let source = self.follow(item, "a parameter")?;
        let object = &source.target;
        let place = match object.text("in") {
            Some("path") => In::Path,
            Some("query") => In::Query,
            Some("querystring") => In::QueryString,
            Some("header") => In::Header,
            Some("cookie") => In::Cookie,
            Some("formData") => In::FormData,
            Some("body") => In::Body,
            Some(other) => {
                return Err(object.problem(format!("a parameter cannot be in {}", quoted(other))));
            }
            None => return Err(object.problem("a parameter has no `in`")),
        };
        let name = object
            .text("name")
            .filter(|it| !it.is_empty())
            .or((place == In::Body).then_some("body"));
        let name = name.ok_or_else(|| object.problem("a parameter has no `name`"))?.to_owned();
        if place == In::Header && !is_token(&name) {
            return Err(object.problem(format!("{} cannot be the name of a header", quoted(&name))));
        }
        let object = object.clone();
        let expansion = styles::plain(place);
        let mut declared = Declared {
            name,
            place,
            source,
            schema: None,
            kinds: Kinds::STRING,
            expansion,
            form: None,
        };
        if let Some(media) = self.content(&object)?.into_iter().next() {
            self.read_content(&mut declared, media)?;
        } else if self.version == Version::Swagger2
            || object.get("schema").is_none() && object.get("type").is_some()
        {
            declared.expansion = self.collection_format(&object, place)?;
            declared.schema = object.get("schema").or(object.get("type").map(|_| object.clone()));
        } else {
            declared.expansion = styles::of_style(&object, place)?;
            declared.schema = object.get("schema");
        }
        declared.expansion.allows_reserved |= matches!(place, In::Path | In::Query)
            && object.flag("x-ms-skip-url-encoding") == Some(true);
        Ok(declared)
    }

    /// Has a parameter written in the media type of its `content`.
    fn read_content(&mut self, declared: &mut Declared, media: Media) -> Result<(), Problem> {
        let is_whole_query = declared.place == In::QueryString;
        let is_typed = match self.sent_format(&media) {
            Format::Json => {
                declared.expansion.modifier = Some(Modifier::Json);
                declared.kinds = Kinds::ANY;
                true
            }
            Format::Form if is_whole_query => {
                declared.form = Some(self.query_form(&media)?);
                declared.kinds = Kinds::ANY;
                true
            }
            Format::Text if is_whole_query => {
                declared.expansion.allows_reserved = true;
                true
            }
            Format::Bytes if self.is_json_string(&media) => {
                declared.expansion.modifier = Some(Modifier::Json);
                false
            }
            // The user writes any other format, as text.
            Format::Form | Format::Multipart | Format::Text | Format::Bytes => {
                self.is_scalar(&media)
            }
        };
        declared.schema = media.schema.filter(|_| is_typed);
        Ok(())
    }

    /// The encodings of a form that is a whole query.
    fn query_form(&mut self, media: &Media) -> Result<PartEncodings, Problem> {
        if let Some(known) = self.cache.query_forms.get(&media.object.at) {
            return Ok(Rc::clone(known));
        }
        let encodings = self.read_encodings(media, Format::Form)?;
        self.cache.query_forms.insert(media.object.at, Rc::clone(&encodings));
        Ok(encodings)
    }

    /// Gives a link its URL and its parameters, but for those of the body.
    pub(super) fn add_parameters(
        &mut self,
        link: &mut Link,
        operation: &Operation,
        template: &Template,
        declared: &[Declared],
    ) {
        let home = Home { module: Some(link.module), words: link.title.clone() };
        let owner = self.implied(&operation.object, home, Kinds::ANY);
        let used = self.add_variables(link, operation, template, declared, owner);
        for (position, it) in declared.iter().enumerate() {
            let lower = it.name.to_ascii_lowercase();
            let is_ignored = FRAMING.contains(&&*lower)
                || self.version > Version::Swagger2 && IGNORED.contains(&&*lower);
            let list: fn(&mut Link) -> &mut Vec<Parameter> = match it.place {
                In::Path if !used.contains(&*it.name) => {
                    let message = format!(
                        "the path has no {}, so this parameter is ignored",
                        quoted(&format!("{{{}}}", it.name))
                    );
                    self.warn(
                        it.source.target.problem(message).help("add it to the path, or remove it"),
                    );
                    continue;
                }
                In::Header if is_ignored => {
                    link.notes
                        .remarks
                        .push(format!("The header {} is left to the client.", it.name));
                    continue;
                }
                In::Path | In::FormData | In::Body => continue,
                In::Query | In::QueryString => |link| &mut link.query,
                In::Header => |link| &mut link.headers,
                In::Cookie => |link| &mut link.cookies,
            };
            let parameter = Parameter { rank: position + 1, ..self.parameter(link, it, owner) };
            list(link).push(parameter);
        }
    }

    /// `owner` is a node with the link's name.
    pub(super) fn parameter(
        &mut self,
        link: &Link,
        declared: &Declared,
        owner: NodeId,
    ) -> Parameter {
        let (name, source) = (&declared.name, &declared.source);
        let home = self.home(source, link, name, "parameter");
        let schema = self.parameter_schema(declared, home, owner);
        let mut examples = self.contracts.examples.beside(self.lowering, source.target.at);
        if examples.is_empty()
            && let Some((_, media)) = source.target.table("content").next()
        {
            examples = self.contracts.examples.beside(self.lowering, media.at);
        }
        Parameter {
            expansion: declared.expansion.clone(),
            form: declared.form.clone(),
            description: source.description(),
            examples,
            deprecated: source.target.flag("deprecated") == Some(true),
            ..Parameter::new(name.clone(), schema, declared.is_required())
        }
    }

    /// The node of a parameter's schema. That of a component has `home`, and any other is named as a
    /// property of `owner`.
    pub(super) fn parameter_schema(
        &mut self,
        declared: &Declared,
        home: Home,
        owner: NodeId,
    ) -> NodeId {
        match &declared.schema {
            Some(schema) if home.module.is_none() => self.inline(schema, home),
            Some(schema) if self.claim(schema, home.module) => {
                self.lowering.parameter_node(schema.at, &declared.name, owner)
            }
            Some(schema) => self.lowering.node(schema.at),
            None => self.implied(&declared.source.target, home, declared.kinds),
        }
    }
}
