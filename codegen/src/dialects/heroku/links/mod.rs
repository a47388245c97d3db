//! Reads the `links` of a resource.

mod parameters;

use schemacast_runtime::Kinds;

use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Template, is_absolute, is_header_value, is_json, is_token};
use crate::graph::{Body, Encoding, Keyword, Link, NodeId, Place, Response};
use crate::load::{Data, Json};
use crate::lower::Lowering;
use crate::resolve::{Location, can_be_schema};

/// Lowers the links of the resource at `at`.
pub(super) fn lower(lowering: &mut Lowering, at: Location) {
    let tree = lowering.resolver.tree(at.document);
    let (owner, schema) = (lowering.node(at), tree.at(at.value));
    let mut reader = LinkReader { lowering, at, schema, owner, is_resource: true };
    reader.links().into_iter().for_each(|link| _ = reader.link(link));
}

/// Lowers the links of the top module. The first `self` link to a whole URL is the base URL.
pub(super) fn lower_top(lowering: &mut Lowering, at: Location, owner: NodeId, is_resource: bool) {
    let tree = lowering.resolver.tree(at.document);
    let mut reader = LinkReader { lowering, at, schema: tree.at(at.value), owner, is_resource };
    let mut links = reader.links();
    let base = links.iter().enumerate().find_map(|(position, link)| {
        let href = link.get("href")?;
        let url = href.as_str().filter(|url| is_absolute(url))?;
        let is_request = is_resource && (url.contains('{') || link.get("method").is_some());
        (link.get("rel")?.as_str()? == "self" && !is_request).then_some((position, href))
    });
    if let Some((position, href)) = base {
        links.remove(position);
        reader.lowering.set_base_url(href);
    }
    links.into_iter().for_each(|link| _ = reader.link(link));
}

struct LinkReader<'a, 'b> {
    lowering: &'a mut Lowering<'b>,
    /// The schema that has the links: its place, its value and its node.
    at: Location,
    schema: Json<'a>,
    owner: NodeId,
    /// Whether that schema is what a link answers with by default.
    is_resource: bool,
}

impl<'a> LinkReader<'a, '_> {
    fn links(&mut self) -> Vec<Json<'a>> {
        let list = self.member(self.schema, "links", "an array", Json::is_array);
        list.into_iter().flat_map(Json::items).collect()
    }

    fn link(&mut self, link: Json<'a>) -> Option<()> {
        if !link.is_object() {
            let message = format!("a link must be an object, not {}", link.kind());
            return self.error(link, message, "write `{\"href\": \"/path\", \"method\": \"GET\"}`");
        }
        let Some((href, text)) = link.get("href").and_then(|it| Some((it, it.as_str()?))) else {
            return self.warn(link, "this link has no `href`, and is left out", "give it a path");
        };
        let template = Template::parse(text).map_err(|why| {
            self.error::<()>(
                href,
                format!("invalid `href`: {why}"),
                "write a path such as `/apps/{id}`",
            );
        });
        let template = template.ok()?;
        let method = self.text(link, "method").unwrap_or("GET").to_ascii_uppercase();
        if !is_token(&method) {
            let message = format!("{} is not an HTTP method", quoted(&method));
            return self.error(link.get("method")?, message, "write one such as `GET`");
        }
        let has_query = matches!(&*method, "GET" | "HEAD");
        let input = self.member(link, "schema", "a schema", can_be_schema);
        let encoding = match input.filter(|_| !has_query) {
            Some(_) => Some(self.encoding(link)?),
            None => None,
        };
        let rel = self.text(link, "rel");
        let titles = [self.text(link, "title"), rel.map(title_of_rel)];
        let title = titles.into_iter().flatten().find(|it| it.contains(char::is_alphanumeric));

        let mut lowered = Link {
            module: self.lowering.graph[self.owner].module,
            title: title.map_or_else(|| method.to_ascii_lowercase(), str::to_owned),
            notes: super::notes(link),
            origin: self.lowering.origin(link),
            method,
            path: Vec::new(),
            variables: Vec::new(),
            fixed_query: Vec::new(),
            query: Vec::new(),
            headers: Vec::new(),
            body: None,
            content_type: self.text(link, "encType").filter(|_| encoding.is_some()).map(Into::into),
            response: Response::Nothing,
        };
        let ranges = link.get("ranges").into_iter().flat_map(Json::items).filter_map(Json::as_str);
        let ranges = ranges.collect::<Vec<_>>().join(", ");
        lowered.notes.remarks.extend((!ranges.is_empty()).then(|| format!("Ranges: {ranges}.")));
        self.variables(&mut lowered, template, href, input)?;
        lowered.title = self.lowering.free_title(&lowered);

        let words = if has_query { "query" } else { "body" };
        let schema = input.map(|it| self.inline(it, &lowered, words));
        lowered.body = schema.zip(encoding).map(|(schema, encoding)| Body { schema, encoding });
        self.headers(&mut lowered, link);
        lowered.response = match (self.target(link, input), rel) {
            (Some(target), _) => Response::One(self.inline(target, &lowered, "response")),
            (None, Some("empty")) => Response::Nothing,
            (None, _) if !self.is_resource => {
                Response::One(self.implied_schema(&lowered, "response", None))
            }
            (None, Some("instances")) => Response::List(self.owner),
            (None, _) => Response::One(self.owner),
        };
        self.lowering.add_link(lowered, schema.filter(|_| has_query));
        Some(())
    }

    fn encoding(&mut self, link: Json<'a>) -> Option<Encoding> {
        let Some(name) = self.text(link, "encType") else { return Some(Encoding::Json) };
        let essence = name.split(';').next().unwrap_or(name).trim().to_ascii_lowercase();
        match &*essence {
            _ if !is_header_value(name) => {}
            "application/x-www-form-urlencoded" => return Some(Encoding::Form),
            _ if is_json(name) => return Some(Encoding::Json),
            _ => {}
        }
        let message =
            format!("a body cannot be sent as {}, so this link is left out", quoted(name));
        self.warn(link.get("encType")?, message, "JSON and URL-encoded forms can be sent")
    }

    fn target(&mut self, link: Json<'a>, input: Option<Json<'a>>) -> Option<Json<'a>> {
        self.member(link, "targetSchema", "a schema", can_be_schema).or_else(|| {
            let misplaced = self.member(input?, "targetSchema", "a schema", can_be_schema)?;
            let message = "`targetSchema` is inside `schema`; reading it as the link's";
            self.warn::<()>(misplaced, message, "move it up one level");
            Some(misplaced)
        })
    }

    fn inline(&mut self, schema: Json, link: &Link, words: &str) -> NodeId {
        let place = Place::Inline(format!("{} {words}", link.title));
        let node = self.lowering.detached_node(self.at.with(schema.id()), place);
        self.lowering.graph[node].module = link.module;
        node
    }

    /// A schema that a link implies.
    fn implied_schema(&mut self, link: &Link, words: &str, kinds: Option<Kinds>) -> NodeId {
        let place = Place::Inline(format!("{} {words}", link.title));
        let node = self.lowering.implied_node(
            self.owner,
            place,
            kinds.map(Keyword::Type).into_iter().collect(),
        );
        self.lowering.graph[node].parent = None;
        self.lowering.graph[node].origin = link.origin.clone();
        node
    }

    /// A string that is not blank.
    fn text(&mut self, link: Json<'a>, key: &str) -> Option<&'a str> {
        let value = self.member(link, key, "a string", |it| it.as_str().is_some())?;
        value.as_str().map(str::trim).filter(|text| !text.is_empty())
    }

    /// A member that is not null, and that is `wanted` as `is_wanted` tells.
    fn member(
        &mut self,
        object: Json<'a>,
        key: &str,
        wanted: &str,
        is_wanted: fn(Json<'a>) -> bool,
    ) -> Option<Json<'a>> {
        let value = object.get(key).filter(|it| !matches!(it.data(), Data::Null))?;
        if is_wanted(value) {
            return Some(value);
        }
        let message = format!("`{key}` must be {wanted}, not {}", value.kind());
        self.error(value, message, "correct it or remove it")
    }

    fn error<T>(&mut self, value: Json, message: impl Into<String>, help: &str) -> Option<T> {
        self.lowering.resolver.error(Problem::at(&value.origin(), message).help(help));
        None
    }

    fn warn<T>(&mut self, value: Json, message: impl Into<String>, help: &str) -> Option<T> {
        self.lowering.resolver.warn(Problem::at(&value.key_origin(), message).help(help));
        None
    }
}

/// The title that the conventions give to a link with this `rel`.
fn title_of_rel(rel: &str) -> &str {
    match rel {
        "self" => "info",
        "instances" => "list",
        "destroy" => "delete",
        _ => rel,
    }
}
