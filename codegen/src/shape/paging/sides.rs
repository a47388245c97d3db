//! Finds values in an operation's request and response by the words of their names.

use std::rc::Rc;

use schemacast_runtime::Kinds;

use super::outline::{Outline, Outlines, Summary, word};
use crate::graph::http::paging::{CursorPlace, keys_pointer};
use crate::graph::http::{Modifier, Style};
use crate::graph::{Encoding, Link, NodeId, Parameter, Response};

/// The members in which APIs put what they say of paging.
const GROUPS: [&str; 14] = [
    "meta",
    "metadata",
    "responsemetadata",
    "pagination",
    "paging",
    "pageinfo",
    "page",
    "pages",
    "cursor",
    "cursors",
    "links",
    "next",
    "nextpage",
    "options",
];
/// The members in which APIs put the whole of a response.
const PAYLOADS: [&str; 2] = ["data", "result"];
/// How many such members are looked through.
const MAX_DEPTH: usize = 2;

/// The names of an array that say that it is the list.
const LISTS: [&str; 10] = [
    "data", "items", "results", "result", "value", "values", "records", "entries", "elements",
    "list",
];
/// The names of an array that is never the list.
const ASIDES: [&str; 6] = ["errors", "warnings", "links", "included", "unreachable", "facets"];
/// The names of the count of all items.
pub(super) const TOTALS: [&str; 5] = ["total", "totalcount", "totalresults", "totalsize", "count"];

/// A place in the request that can hold a cursor.
pub(super) struct Input {
    pub(super) place: CursorPlace,
    pub(super) summary: Summary,
}

/// A string, number or boolean in a body.
pub(super) struct Member {
    pub(super) pointer: String,
    pub(super) summary: Summary,
}

/// The array that a response is, or is about.
pub(super) struct List {
    pub(super) pointer: String,
    pub(super) items: Vec<NodeId>,
    /// Whether the response is plainly no more than a list, rather than a thing that has one.
    pub(super) is_plain: bool,
}

/// An object in a body, in which members are looked for.
struct Scope<'g> {
    pointer: String,
    /// The word of its own name.
    name: &'static str,
    outline: Rc<Outline<'g>>,
}

pub(super) struct Sides<'s, 'g> {
    pub(super) link: &'g Link,
    pub(super) outlines: &'s mut Outlines<'g>,
    /// The body of the first success that has one.
    pub(super) response: Response,
    /// The query parameters that can hold a cursor, each with the word of its name.
    query: Vec<(String, &'g Parameter)>,
    request_scopes: Vec<Scope<'g>>,
    response_scopes: Vec<Scope<'g>>,
}

impl<'s, 'g> Sides<'s, 'g> {
    pub(super) fn new(link: &'g Link, outlines: &'s mut Outlines<'g>) -> Self {
        let mut bodies = link.successes.iter().map(|outcome| outcome.body);
        let response = bodies.find(|body| *body != Response::Nothing).unwrap_or(Response::Nothing);
        let response_scopes = match response {
            Response::One(node) => scopes(outlines, node, MAX_DEPTH),
            Response::List(_) | Response::Nothing | Response::Text | Response::Bytes => Vec::new(),
        };
        let request_scopes = link.body.map_or_else(Vec::new, |body| match body.encoding {
            Encoding::Json => scopes(outlines, body.schema, 1),
            Encoding::Form => scopes(outlines, body.schema, 0),
            Encoding::Multipart | Encoding::Raw => Vec::new(),
        });
        let query = link.query.iter().filter(|parameter| is_plain_pair(parameter));
        let query = query.map(|parameter| (word(&parameter.name), parameter)).collect();
        Self { link, outlines, response, query, request_scopes, response_scopes }
    }

    /// The query parameter or the member of the body that has this name, unless it is a date.
    pub(super) fn input(&mut self, name: &str) -> Option<Input> {
        let input = match self.query.iter().find(|(own, _)| own == name) {
            Some((_, parameter)) => Input {
                place: CursorPlace::Query(parameter.name.clone()),
                summary: self.outlines.summary(&[parameter.schema]),
            },
            None => {
                let Member { pointer, summary } = find(self.outlines, &self.request_scopes, name)?;
                let place = match self.link.body?.encoding {
                    Encoding::Form => {
                        CursorPlace::Form(self.request_scopes[0].outline.named(name)?.0.to_owned())
                    }
                    Encoding::Json | Encoding::Multipart | Encoding::Raw => {
                        CursorPlace::Json(pointer)
                    }
                };
                Input { place, summary }
            }
        };
        (input.summary.may_be(Kinds::STRING.or(Kinds::NUMBER)) && !input.summary.is_date)
            .then_some(input)
    }

    /// The member of the response that has this name, and may be of these kinds.
    pub(super) fn output(&mut self, name: &str, kinds: Kinds) -> Option<Member> {
        let member = find(self.outlines, &self.response_scopes, name);
        member.filter(|member| member.summary.may_be(kinds))
    }

    /// Whether the response has an `id`, and so is one thing, whatever lists it holds.
    pub(super) fn is_thing(&self) -> bool {
        self.payloads().any(|scope| scope.outline.named("id").is_some())
    }

    /// The response's object, and those in it that may hold its content.
    fn payloads(&self) -> impl Iterator<Item = &Scope<'g>> {
        let scopes = self.response_scopes.iter();
        scopes.filter(|scope| scope.name.is_empty() || PAYLOADS.contains(&scope.name))
    }

    /// Whether the response is an array, or has one.
    pub(super) fn has_array(&mut self) -> bool {
        self.response_scopes.iter().any(|scope| !scope.outline.arrays.is_empty())
            || self.list().is_some()
    }

    pub(super) fn list(&mut self) -> Option<List> {
        let whole = |items| List { pointer: String::new(), items, is_plain: true };
        match self.response {
            Response::List(item) => return Some(whole(vec![item])),
            Response::One(node) if self.outlines.summary(&[node]).kinds == Kinds::ARRAY => {
                return Some(whole(self.outlines.outline(&[node]).items.clone()));
            }
            Response::One(_) | Response::Nothing | Response::Text | Response::Bytes => {}
        }
        let is_list = |(_, name): &&(&str, String)| !ASIDES.contains(&&**name);
        let scope = self
            .payloads()
            .find(|scope| scope.outline.arrays.iter().any(|array| is_list(&array)))?;
        let outline = Rc::clone(&scope.outline);
        let arrays = outline.arrays.iter().filter(is_list);
        let named = only(arrays.clone().filter(|(_, name)| LISTS.contains(&&**name)));
        let (key, _) = named.or_else(|| only(arrays))?;
        let has_total = TOTALS.iter().any(|name| outline.named(name).is_some());
        Some(List {
            pointer: format!("{}{}", scope.pointer, keys_pointer([key])),
            items: self.outlines.outline(outline.property(key)?).items.clone(),
            is_plain: !self.is_thing()
                && (named.is_some() || has_total || outline.property_count() == 1),
        })
    }
}

/// Whether a query parameter is written as `name=value`.
pub(super) fn is_plain_pair(parameter: &Parameter) -> bool {
    parameter.form.is_none()
        && parameter.expansion.modifier != Some(Modifier::Json)
        && parameter.expansion.style != Style::Matrix
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// A body, and then the groups in it down to `depth`, the outermost first.
fn scopes<'g>(outlines: &mut Outlines<'g>, body: NodeId, depth: usize) -> Vec<Scope<'g>> {
    let mut scopes =
        vec![Scope { pointer: String::new(), name: "", outline: outlines.outline(&[body]) }];
    let mut start = 0;
    for _ in 0..depth {
        let mut inner = Vec::new();
        for scope in &scopes[start..] {
            for name in GROUPS.into_iter().chain(PAYLOADS) {
                let Some((key, schemas)) = scope.outline.named(name) else { continue };
                let pointer = format!("{}{}", scope.pointer, keys_pointer([key]));
                inner.push(Scope { pointer, name, outline: outlines.outline(schemas) });
            }
        }
        start = scopes.len();
        scopes.extend(inner);
    }
    scopes
}

/// The outermost member of this name that is no array or object. `next.href` counts as `next_href`.
fn find<'g>(outlines: &mut Outlines<'g>, scopes: &[Scope<'g>], name: &str) -> Option<Member> {
    scopes.iter().find_map(|scope| {
        let name = if scope.name.starts_with("next") { name.strip_prefix("next")? } else { name };
        let (key, schemas) = scope.outline.named(name)?;
        let mut summary = outlines.summary(schemas);
        summary.is_url |= scope.name == "links";
        let pointer = format!("{}{}", scope.pointer, keys_pointer([key]));
        let is_scalar = summary.may_be(Kinds::STRING.or(Kinds::NUMBER).or(Kinds::BOOLEAN));
        is_scalar.then_some(Member { pointer, summary })
    })
}
