//! Types an item, and tells the server's errors from its events.

use serde_json::{Map, Value};

use super::parse::Item;
use crate::Error;
use crate::request::{EventData, EventFormat};

/// The name of an event that the server gives none.
pub(super) const UNNAMED: &str = "message";

/// The names of the events that servers send only to keep a connection open.
const KEEP_ALIVES: [&str; 4] = ["ping", "heartbeat", "keepalive", "keep-alive"];

/// `HasEvents::decode_event`.
pub(super) type Decode<T> = fn(&[u8]) -> Result<T, Error>;

/// What an item turns out to be.
pub(super) enum Decoded<T> {
    Event(T),
    /// It only keeps the connection open or sets the id, and does not fit the type of the events.
    Blank,
    /// The server reports an error, for which the type of the events has no place.
    ServerError,
    Invalid(Error),
}

pub(super) fn decode<T>(item: &Item, format: EventFormat, from_json: Decode<T>) -> Decoded<T> {
    let is_named_error = item.name.as_deref() == Some("error");
    let is_keep_alive = item.name.as_deref().is_some_and(|name| KEEP_ALIVES.contains(&name));
    match typed(item, format.data(), from_json) {
        Ok(event) if format.declares_errors() => Decoded::Event(event),
        _ if is_named_error => Decoded::ServerError,
        // A type whose properties are all optional takes any object.
        Ok(_) if is_only_error(&item.data) => Decoded::ServerError,
        Ok(event) => Decoded::Event(event),
        Err(_) if is_keep_alive || item.data.trim_ascii().is_empty() => Decoded::Blank,
        Err(_) if members(&item.data).is_some_and(|object| is_error(&object)) => {
            Decoded::ServerError
        }
        Err(violations) => Decoded::Invalid(violations),
    }
}

fn typed<T>(item: &Item, data: EventData, from_json: Decode<T>) -> Result<T, Error> {
    match data {
        EventData::Json => from_json(&item.data),
        EventData::Text => from_json(quoted(&item.data).as_bytes()),
        EventData::JsonOrFields
            if members(&item.data).is_some_and(|object| object.contains_key("data")) =>
        {
            from_json(&item.data).or_else(|error| from_fields(item, from_json).map_err(|_| error))
        }
        EventData::Fields | EventData::JsonOrFields => from_fields(item, from_json),
    }
}

/// The data counts as JSON where it can, and else as text. The error is that of the first reading.
fn from_fields<T>(item: &Item, from_json: Decode<T>) -> Result<T, Error> {
    let text = quoted(&item.data);
    let is_json = serde_json::from_slice::<Value>(&item.data).is_ok_and(|data| !data.is_string());
    let data = if is_json { &item.data } else { text.as_bytes() };
    let name = item.name.as_deref();
    let read = |data, name| from_json(&fields(item, data, name));
    read(data, name).or_else(|error| {
        let others = [
            name.is_none().then_some((data, Some(UNNAMED))),
            is_json.then_some((text.as_bytes(), name)),
            (is_json && name.is_none()).then_some((text.as_bytes(), Some(UNNAMED))),
        ];
        others.into_iter().flatten().find_map(|(data, name)| read(data, name).ok()).ok_or(error)
    })
}

/// The fields of an event as a JSON object. `data` is copied as it is, so its numbers keep their digits.
fn fields(item: &Item, data: &[u8], name: Option<&str>) -> Vec<u8> {
    let id = item.has_own_id.then(|| item.id.as_deref().unwrap_or_default());
    let members = [
        ("event", name.map(Value::from)),
        ("id", id.map(Value::from)),
        ("retry", item.retry.map(Value::from)),
    ];
    let members =
        members.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\":{},", value?)));
    [b"{", String::from_iter(members).as_bytes(), b"\"data\":", data, b"}"].concat()
}

fn quoted(text: &[u8]) -> String {
    Value::from(String::from_utf8_lossy(text)).to_string()
}

fn members(json: &[u8]) -> Option<Map<String, Value>> {
    serde_json::from_slice(json).ok()
}

fn is_error(object: &Map<String, Value>) -> bool {
    let has_error = match object.get("error") {
        Some(Value::Object(_)) => true,
        Some(Value::String(message)) => !message.is_empty(),
        _ => false,
    };
    has_error || object.get("type").is_some_and(|tag| tag == "error")
}

/// Whether it is `{"error": …}`. Most data is told from that by its start, and is not parsed again.
fn is_only_error(json: &[u8]) -> bool {
    let inside = json.trim_ascii_start().strip_prefix(b"{").unwrap_or_default();
    inside.trim_ascii_start().starts_with(b"\"error\"")
        && members(json).is_some_and(|object| object.len() == 1 && is_error(&object))
}
