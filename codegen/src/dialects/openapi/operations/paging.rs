//! The pagination extensions of Azure, Dropshot, Fern and Speakeasy.

use foldhash::HashMap;

use super::Operations;
use super::object::Object;
use crate::diagnostic::quoted;
use crate::graph::http::paging::{
    Advance, Counter, Cursor, DeclaredPaging, InputName, PagingHint, Unit, UrlKind, keys_pointer,
};
use crate::load::{Data, Json};

const AZURE: &str = "x-ms-pageable";
const DROPSHOT: &str = "x-dropshot-pagination";
const FERN: &str = "x-fern-pagination";
const SPEAKEASY: &str = "x-speakeasy-pagination";

/// The longest name or path. Any number of operations may share one of Fern's.
const MAX_TEXT: usize = 1024;

/// Where the items are, and the cursor. An error says why the extension cannot be honoured.
type Read = Result<(Option<String>, Option<Cursor<InputName>>), String>;

/// The method and the path of each operation, by its id.
pub(super) type Routes = HashMap<String, (String, String)>;

impl Operations<'_, '_> {
    /// Our own extension comes first, so that an overlay can correct any other.
    pub(super) fn paging(&mut self, operation: &Object, method: &str) -> PagingHint {
        if let Some(own) = self.lowering.own_paging(operation.json()) {
            return own;
        }
        let extensions = [AZURE, DROPSHOT, FERN, SPEAKEASY].into_iter();
        let mut extensions = extensions.filter(|name| operation.flag(name) != Some(false));
        let Some((name, extension)) =
            extensions.find_map(|name| Some((name, operation.get(name)?)))
        else {
            return PagingHint::Absent;
        };
        let extension = extension.json();
        let read = match name {
            DROPSHOT => Ok(dropshot()),
            FERN if extension.as_bool() == Some(true) => match self.root.get(FERN) {
                Some(shared) => fern(shared.json()),
                None => Err("it is `true`, but the description has none at its root".to_owned()),
            },
            _ if !extension.is_object() => {
                Err(format!("it must be an object, not {}", extension.kind()))
            }
            AZURE => self.azure(extension, method),
            FERN => fern(extension),
            _ => speakeasy(extension),
        };
        let origin = extension.key_origin();
        let declared = read.map(|(items, cursor)| DeclaredPaging { origin, items, cursor });
        self.lowering.paging_hint(extension, declared)
    }

    fn azure(&mut self, extension: Json, method: &str) -> Read {
        let items = keys_pointer([text(extension, "itemName")?.unwrap_or("value")]);
        let Some(link) = text(extension, "nextLinkName")?.filter(|name| !name.is_empty()) else {
            return Ok((Some(items), None));
        };
        // An `operationName` that is no operation's id only names a method of Azure's own SDKs.
        let routes = text(extension, "operationName")?.map(|id| {
            self.routes.get_or_insert_with(|| routes(&self.root)).get(id).map(|route| (id, route))
        });
        let kind = match routes.flatten() {
            None => UrlKind::Get,
            Some((_, (own, path))) if is_one_variable(path) && own == "GET" => UrlKind::Get,
            Some((_, (own, path))) if is_one_variable(path) && own == method => UrlKind::Same,
            Some((id, _)) => {
                return Err(format!("its next page comes from another operation, {}", quoted(id)));
            }
        };
        Ok((Some(items), Some(Cursor::new(Advance::Url(kind, keys_pointer([link]))))))
    }
}

fn routes(root: &Object) -> Routes {
    let mut routes = Routes::default();
    for (path, item) in root.table("paths").chain(root.table("x-ms-paths")) {
        for (method, operation) in item.members() {
            if let Some(id) = operation.text("operationId") {
                routes.insert(id.to_owned(), (method.to_ascii_uppercase(), path.to_owned()));
            }
        }
    }
    routes
}

/// Whether a path is like `/{nextLink}`. A query only keeps such paths apart.
fn is_one_variable(path: &str) -> bool {
    let path = path.split('?').next().unwrap_or_default().trim_start_matches('/');
    path.strip_prefix('{')
        .and_then(|rest| rest.split_once('}'))
        .is_some_and(|(_, rest)| rest.is_empty())
}

/// Dropshot's names are fixed. Its `required` lists what the first page needs, which is not checked.
fn dropshot() -> (Option<String>, Option<Cursor<InputName>>) {
    let place = InputName::Parameter("page_token".to_owned());
    let advance = Advance::Token { place, next: vec!["/next_page".to_owned()] };
    (Some("/items".to_owned()), Some(Cursor::new(advance)))
}

fn fern(extension: Json) -> Read {
    let request = |key| {
        let Some(path) = text(extension, key)? else { return Ok(None) };
        path.strip_prefix("$request.")
            .map(Some)
            .ok_or(format!("`{key}` must start with `$request.`"))
    };
    let response = |key| match text(extension, key)? {
        None => Ok(None),
        Some("$response") => Ok(Some(String::new())),
        Some(path) => match path.strip_prefix("$response.") {
            Some(keys) => Ok(Some(keys_pointer(keys.split('.')))),
            None => Err(format!("`{key}` must start with `$response.`")),
        },
    };
    let advance = if let Some(name) = request("cursor")? {
        let next = response("next_cursor")?.ok_or("`cursor` needs `next_cursor`")?;
        Advance::Token { place: InputName::Either(name.to_owned()), next: vec![next] }
    } else if let Some(name) = request("offset")? {
        let unit = fern_unit(name, request("step")?.is_some());
        let place = InputName::Either(name.to_owned());
        Advance::Count(Counter { place, unit, first: None, total: None })
    } else if let Some(url) = response("next_uri")? {
        Advance::Url(UrlKind::Same, url)
    } else if let Some(path) = response("next_path")? {
        Advance::Url(UrlKind::Path, path)
    } else {
        return Err("it has none of `cursor`, `offset`, `next_uri` and `next_path`".to_owned());
    };
    let cursor = Cursor { has_more: response("has-next-page")?, ..Cursor::new(advance) };
    Ok((response("results")?, Some(cursor)))
}

/// Fern's `offset` counts items if there is a `step`, and pages otherwise. But a setting outside the
/// description can change that, so a name that says what it counts comes first.
fn fern_unit(path: &str, has_step: bool) -> Unit {
    let name = path.rsplit('.').next().unwrap_or(path).to_ascii_lowercase();
    if name.contains("offset") || name.contains("skip") || has_step && !name.contains("page") {
        Unit::Item
    } else {
        Unit::Page
    }
}

fn speakeasy(extension: Json) -> Read {
    let input = |role: &str| {
        let mut inputs = extension.get("inputs").into_iter().flat_map(Json::items);
        let input = inputs.find(|input| input.get("type").and_then(Json::as_str) == Some(role))?;
        let name = input.get("name")?.as_str()?.to_owned();
        Some(match input.get("in").and_then(Json::as_str) {
            Some("parameters") => InputName::Parameter(name),
            Some("requestBody") => InputName::Member(vec![name]),
            _ => InputName::Either(name),
        })
    };
    let output = |key| -> Result<Option<String>, String> {
        let Some(outputs) = extension.get("outputs") else { return Ok(None) };
        let Some(path) = text(outputs, key)? else { return Ok(None) };
        let refusal = || format!("{} is not a path of plain names and indices", quoted(path));
        json_path_pointer(path).map(Some).ok_or_else(refusal)
    };
    let advance = match text(extension, "type")? {
        Some("cursor") => Advance::Token {
            place: input("cursor").ok_or("it has no input of the type `cursor`")?,
            next: vec![output("nextCursor")?.ok_or("it has no output `nextCursor`")?],
        },
        Some("url") => {
            Advance::Url(UrlKind::Same, output("nextUrl")?.ok_or("it has no output `nextUrl`")?)
        }
        Some("offsetLimit") => Advance::Count(match input("page") {
            Some(place) => {
                Counter { place, unit: Unit::Page, first: None, total: output("numPages")? }
            }
            None => Counter {
                place: input("offset").ok_or("it has no input of the type `page` or `offset`")?,
                unit: Unit::Item,
                first: None,
                total: None,
            },
        }),
        _ => return Err("its `type` must be `cursor`, `offsetLimit` or `url`".to_owned()),
    };
    Ok((output("results")?, Some(Cursor::new(advance))))
}

/// The pointer for a JSONPath that picks one value, such as `$.data[-1].id`.
fn json_path_pointer(path: &str) -> Option<String> {
    let mut rest = path.trim().strip_prefix('$')?;
    let mut keys = Vec::new();
    while !rest.is_empty() {
        let key;
        if let Some(after) = rest.strip_prefix('.') {
            (key, rest) = after.split_at(after.find(['.', '[']).unwrap_or(after.len()));
            keys.push(Some(key).filter(|key| !["", "*"].contains(key))?);
        } else {
            (key, rest) = rest.strip_prefix('[')?.split_once(']')?;
            keys.push(bracketed_key(key.trim())?);
        }
    }
    Some(keys_pointer(keys))
}

fn bracketed_key(selector: &str) -> Option<&str> {
    if ["-1", "-1:", "(@.length-1)"].contains(&&*selector.replace(' ', "")) {
        return Some("-1");
    }
    let unquoted = |quote| selector.strip_prefix(quote)?.strip_suffix(quote);
    let name = unquoted('\'').or(unquoted('"')).filter(|name| !name.contains(['\\', '\'', '"']));
    name.or(selector.parse::<usize>().ok().map(|_| selector))
}

/// A member that must be a string, if it is there and not `null`.
fn text<'j>(object: Json<'j>, key: &str) -> Result<Option<&'j str>, String> {
    let Some(member) = object.get(key).filter(|member| !matches!(member.data(), Data::Null)) else {
        return Ok(None);
    };
    match member.as_str() {
        Some(text) if text.len() <= MAX_TEXT => Ok(Some(text)),
        Some(_) => Err(format!("`{key}` is longer than {MAX_TEXT} bytes")),
        None => Err(format!("`{key}` must be a string, not {}", member.kind())),
    }
}
