//! Reading and replacing the cursor in a request that is about to be sent.

use http::header::CONTENT_TYPE;
use http::{HeaderName, HeaderValue};
use percent_encoding::utf8_percent_encode;
use schemacast_runtime::{MediaType, pointer};
use serde_json::{Map, Value};
use url::form_urlencoded;

use super::credentials::RESERVED;
use super::exchange::Exchange;
use crate::request::CursorPlace;

const FORM: &str = "application/x-www-form-urlencoded";

/// The value that `exchange` has at `place`, as text.
pub(super) fn read(exchange: &Exchange<'_>, place: CursorPlace) -> Option<String> {
    let text = match place {
        CursorPlace::Query(name) => pair(exchange.url.query()?.as_bytes(), name)?,
        CursorPlace::Header(name) => {
            String::from_utf8_lossy(exchange.headers.get(name)?.as_bytes()).into_owned()
        }
        CursorPlace::Json(_) | CursorPlace::Form(_) => {
            let body = exchange.body.in_memory()?;
            match in_body(exchange, place)? {
                Member::Form(name) => pair(body, &name)?,
                Member::Json(keys) => {
                    let body: Value = serde_json::from_slice(body).ok()?;
                    let member = keys.iter().try_fold(&body, |object, key| object.get(key));
                    text(member.filter(|value| !value.is_null())?)
                }
            }
        }
    };
    (!text.is_empty()).then_some(text)
}

/// Puts `cursor` at `place`, instead of any value that is there. Fails if it cannot be sent there.
pub(super) fn write(exchange: &mut Exchange<'_>, place: CursorPlace, cursor: &Value) -> Option<()> {
    let scalar = || (!cursor.is_array() && !cursor.is_object()).then(|| text(cursor));
    match place {
        CursorPlace::Query(name) => {
            let query = with_pair(exchange.url.query().unwrap_or_default(), name, &scalar()?);
            exchange.url.set_query(Some(&query));
        }
        CursorPlace::Header(name) => {
            let value = HeaderValue::from_bytes(scalar()?.as_bytes()).ok()?;
            exchange.headers.insert(HeaderName::try_from(name).ok()?, value);
        }
        CursorPlace::Json(_) | CursorPlace::Form(_) => {
            let body = exchange.body.in_memory()?;
            let (media_type, body) = match in_body(exchange, place)? {
                Member::Form(name) => {
                    (FORM, with_pair(str::from_utf8(body).ok()?, &name, &scalar()?))
                }
                Member::Json(keys) => {
                    ("application/json", with_member(body, keys, cursor)?.to_string())
                }
            };
            exchange.body = body.into_bytes().into();
            // The first page may have been asked for without its optional body.
            exchange.headers.entry(CONTENT_TYPE).or_insert(HeaderValue::from_static(media_type));
        }
    }
    Some(())
}

enum Member {
    /// The keys that lead to it.
    Json(Vec<String>),
    Form(String),
}

/// Where `place` is in the body as it is sent. The user may have chosen another of its media types.
fn in_body(exchange: &Exchange<'_>, place: CursorPlace) -> Option<Member> {
    let (usual, keys) = match place {
        CursorPlace::Json(pointer) => ("application/json", pointer::keys(pointer).collect()),
        CursorPlace::Form(name) => (FORM, vec![name.to_owned()]),
        CursorPlace::Query(_) | CursorPlace::Header(_) => return None,
    };
    let sent = exchange.headers.get(CONTENT_TYPE).map_or(Ok(usual), HeaderValue::to_str);
    let sent = MediaType::new(sent.ok()?);
    if sent.is(FORM) {
        let [name] = keys.try_into().ok()?;
        return Some(Member::Form(name));
    }
    sent.is_json().then_some(Member::Json(keys))
}

/// A string without its quotes, or any other value as JSON.
pub(super) fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn pair(form: &[u8], name: &str) -> Option<String> {
    form_urlencoded::parse(form).find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
}

/// The other pairs stay exactly as they are written.
fn with_pair(form: &str, name: &str, value: &str) -> String {
    let [key, value] = [name, value].map(|text| utf8_percent_encode(text, RESERVED));
    let added = format!("{key}={value}");
    let is_kept = |written: &&str| !written.is_empty() && pair(written.as_bytes(), name).is_none();
    Vec::from_iter(form.split('&').filter(is_kept).chain([&*added])).join("&")
}

/// Adds any objects that are missing on the way that `keys` lead.
fn with_member(json: &[u8], keys: Vec<String>, value: &Value) -> Option<Value> {
    let mut body = if json.is_empty() { Value::Null } else { serde_json::from_slice(json).ok()? };
    let mut member = &mut body;
    for key in keys {
        if member.is_null() {
            *member = Map::new().into();
        }
        member = member.as_object_mut()?.entry(key).or_insert(Value::Null);
    }
    member.clone_from(value);
    Some(body)
}
