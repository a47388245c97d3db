//! Reads the `links` of a resource.

mod events;
mod members;
mod parameters;

use schemacast_runtime::{Kinds, MediaType};

pub(super) use self::events::add_events;
use self::members::{check_members, member, text};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Template, is_absolute, is_header_value, is_token};
use crate::graph::{Body, Encoding, Keyword, Link, NodeId, Outcome, Place, Response};
use crate::load::Json;
use crate::lower::Lowering;
use crate::resolve::Location;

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
        let Some(list) = member(self.schema, "links") else { return Vec::new() };
        if !list.is_array() {
            let message = format!("`links` must be an array, not {}, and is ignored", list.kind());
            self.warn(list, message, "correct it or remove it");
        }
        list.items().collect()
    }

    fn link(&mut self, link: Json<'a>) -> Option<()> {
        if let Err(problem) = check_members(link) {
            self.lowering.leave_out_link(problem);
            return None;
        }
        let href = link.get("href")?;
        let template = match Template::parse(href.as_str()?) {
            Ok(template) => template,
            Err(why) => {
                let help = "write a path such as `/apps/{id}`";
                return self.leave_out(href, format!("invalid `href`: {why}"), help);
            }
        };
        let method = text(link, "method").unwrap_or("GET").to_ascii_uppercase();
        if !is_token(&method) {
            let message = format!("{} is not an HTTP method", quoted(&method));
            return self.leave_out(link.get("method")?, message, "write one such as `GET`");
        }
        let has_query = matches!(&*method, "GET" | "HEAD");
        let input = member(link, "schema");
        let encoding = match input.filter(|_| !has_query) {
            Some(_) => Some(self.encoding(link)?),
            None => None,
        };
        let rel = text(link, "rel");
        let titles = [text(link, "title"), rel.map(title_of_rel)];
        let title = titles.into_iter().flatten().find(|it| it.contains(char::is_alphanumeric));

        let title = title.map_or_else(|| method.to_ascii_lowercase(), str::to_owned);
        let (module, origin) = (self.lowering.graph[self.owner].module, self.lowering.origin(link));
        let mut lowered = Link::new(module, title, method, super::notes(link), origin);
        lowered.brackets_lists = self.lowering.resolver.options.edition().follows_ruby_tools();
        lowered.content_type = text(link, "encType").filter(|_| encoding.is_some()).map(Into::into);
        let ranges = link.get("ranges").into_iter().flat_map(Json::items).filter_map(Json::as_str);
        let ranges = ranges.collect::<Vec<_>>().join(", ");
        lowered.notes.remarks.extend((!ranges.is_empty()).then(|| format!("Ranges: {ranges}.")));
        self.bind(&mut lowered, template, href, input)?;
        lowered.title = self.lowering.free_title(&lowered);

        let words = if has_query { "query" } else { "body" };
        let schema = input.map(|it| self.inline(it, &lowered, words));
        lowered.body = schema.zip(encoding).map(|(schema, encoding)| Body {
            schema,
            encoding,
            required: true,
        });
        self.headers(&mut lowered, link);
        lowered.successes = vec![Outcome::any(self.response(&lowered, link, input))];
        lowered.paging = self.lowering.own_paging(link).unwrap_or_default();
        self.lowering.add_link(lowered, schema.filter(|_| has_query));
        Some(())
    }

    fn response(&mut self, lowered: &Link, link: Json<'a>, input: Option<Json<'a>>) -> Response {
        let (target, rel) = (self.target(link, input), text(link, "rel"));
        if lowered.method == "HEAD" || target.is_none() && rel == Some("empty") {
            return Response::Nothing;
        }
        if let Some(response) = text(link, "mediaType").and_then(Response::of_media_type) {
            return response;
        }
        match target {
            Some(target) => Response::One(self.inline(target, lowered, "response")),
            None if !self.is_resource => {
                Response::One(self.implied_schema(lowered, "response", None))
            }
            None if rel == Some("instances") => Response::List(self.owner),
            None => Response::One(self.owner),
        }
    }

    fn encoding(&mut self, link: Json<'a>) -> Option<Encoding> {
        let Some(name) = text(link, "encType") else { return Some(Encoding::Json) };
        let media_type = MediaType::new(name);
        if is_header_value(name) {
            if media_type.is("application/x-www-form-urlencoded") {
                return Some(Encoding::Form);
            }
            if media_type.is_json() {
                return Some(Encoding::Json);
            }
        }
        let message = format!("a body cannot be sent as {}", quoted(name));
        self.leave_out(link.get("encType")?, message, "JSON and URL-encoded forms can be sent")
    }

    fn target(&mut self, link: Json<'a>, input: Option<Json<'a>>) -> Option<Json<'a>> {
        member(link, "targetSchema").or_else(|| {
            let misplaced = member(input?, "targetSchema")?;
            let message = "`targetSchema` is inside `schema`; reading it as the link's";
            self.warn(misplaced, message, "move it up one level");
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

    fn leave_out<T>(&mut self, value: Json, message: String, help: &str) -> Option<T> {
        self.lowering.leave_out_link(Problem::at(&value.origin(), message).help(help));
        None
    }

    fn warn(&mut self, value: Json, message: impl Into<String>, help: &str) {
        self.lowering.resolver.warn(Problem::at(&value.key_origin(), message).help(help));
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
