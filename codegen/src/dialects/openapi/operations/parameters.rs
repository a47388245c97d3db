//! The parameters of an operation and of its path.

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::media::Format;
use super::names::Home;
use super::object::{Followed, Object};
use super::path::{Segment, Template};
use super::{Operation, Operations, Version, styles};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Expansion, Modifier, Style, is_token};
use crate::graph::{Link, NodeId, Parameter, Piece};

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
    pub(super) expansion: Expansion,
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
        let (schema, expansion) = if let Some(media) = self.content(object)?.into_iter().next() {
            let plain = styles::plain(place);
            let expansion = match self.sent_format(&media) {
                Format::Json => Expansion { modifier: Some(Modifier::Json), ..plain },
                Format::Form if place == In::QueryString => {
                    Expansion { style: Style::Pairs, ..plain }
                }
                Format::Text if place == In::QueryString => {
                    Expansion { allows_reserved: true, ..plain }
                }
                // The user writes any other format, as text.
                Format::Form | Format::Multipart | Format::Text | Format::Bytes => plain,
            };
            let is_typed = expansion != plain || self.is_scalar(&media);
            (media.schema.filter(|_| is_typed), expansion)
        } else if self.version == Version::Swagger2
            || object.get("schema").is_none() && object.get("type").is_some()
        {
            let own = object.get("type").map(|_| object.clone());
            (object.get("schema").or(own), styles::of_collection_format(object, place)?)
        } else {
            (object.get("schema"), styles::of_style(object, place)?)
        };
        Ok(Declared { name, place, source, schema, expansion })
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
                In::Path if !used.contains_key(&*it.name) => {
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

    /// Sets the path and what it has of a query. Gives the position of each variable.
    fn add_variables<'p>(
        &mut self,
        link: &mut Link,
        operation: &Operation,
        template: &Template<'p>,
        declared: &[Declared],
        owner: NodeId,
    ) -> HashMap<&'p str, usize> {
        let by_name: HashMap<_, _> =
            declared.iter().map(|it| ((it.place, &*it.name), it)).collect();
        // In `?q={q}`, a query parameter writes its own pair.
        let is_query = |it: &Segment| matches!(it, Segment::Variable(name) if by_name.contains_key(&(In::Query, *name)));
        let pairs = template.query.iter().filter(|pair| !pair.iter().any(is_query));
        let mut positions = HashMap::default();
        let mut piece = |link: &mut Link, segment: &Segment<'p>| match *segment {
            Segment::Literal(ref text) => Piece::Literal(text.clone()),
            Segment::Variable(name) => {
                let position = *positions.entry(name).or_insert_with(|| {
                    let variable = match by_name.get(&(In::Path, name)) {
                        Some(it) => self.parameter(link, it, owner),
                        None => self.undeclared(link, &operation.object, name),
                    };
                    link.variables.push(variable);
                    link.variables.len() - 1
                });
                Piece::Variable(position, link.variables[position].expansion)
            }
        };
        link.path = template.path.iter().map(|it| piece(link, it)).collect();
        link.query_template = pairs.flatten().map(|it| piece(link, it)).collect();
        link.written_path = Some(template.written.clone());
        positions
    }

    fn undeclared(&mut self, link: &Link, operation: &Object, name: &str) -> Parameter {
        let message =
            format!("the path's variable {} is not declared, so it is a string", quoted(name));
        self.warn(operation.problem(message).help("add a parameter with `in: path`"));
        let home = Home { module: Some(link.module), words: format!("{} {name}", link.title) };
        Parameter::new(name.to_owned(), self.implied(operation, home, Kinds::STRING), true)
    }

    /// `owner` is a node with the link's name.
    fn parameter(&mut self, link: &Link, declared: &Declared, owner: NodeId) -> Parameter {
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
            expansion: declared.expansion,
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
            None => {
                let is_text = declared.expansion.modifier != Some(Modifier::Json)
                    && (declared.place != In::QueryString
                        || declared.expansion.style != Style::Pairs);
                self.implied(
                    &declared.source.target,
                    home,
                    if is_text { Kinds::STRING } else { Kinds::ANY },
                )
            }
        }
    }
}
