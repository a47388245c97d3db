//! What the body of a page says of the next one. There is no I/O here.

use std::collections::HashSet;

use http::header::CONTENT_TYPE;
use http::{HeaderMap, Method};
use schemacast_runtime::pointer;
use serde_json::Value;
use url::Url;

use super::base_url::is_http;
use super::cursor_place::{self, text};
use super::exchange::Exchange;
use super::{ClientError, ErrorKind};
use crate::request::cursor::Advance;
use crate::request::response::{decode_unchecked, read_json};
use crate::request::{Cursor, CursorPlace, Received, Reply};

/// The headers in which servers count all items of a list.
const TOTAL_HEADERS: [&str; 2] = ["x-total-count", "x-total"];

/// How to ask for the next page.
pub(super) enum Next {
    /// With the first request, and this value in this place.
    Send(CursorPlace, Value),
    Url(String),
    UrlToGet(String),
    /// At this path after the base URL.
    Path(String),
}

/// Follows a [`Cursor`] through one list.
pub(super) struct Follower {
    cursor: Cursor,
    /// The parameter by which the request asks for earlier pages, if it does.
    backwards: Option<CursorPlace>,
    is_get: bool,
    /// Whether the page that is on its way is the first that is asked for.
    is_first: bool,
    /// The tokens that have been sent.
    tokens: HashSet<String>,
    /// The offset or the number of the page that is on its way, unless it is the list's first.
    number: Option<String>,
    /// With offsets and page numbers, the items of the page before.
    previous_items: Vec<Value>,
}

impl Follower {
    /// `first` gets the number of the first page if it has none, since some servers then send the
    /// whole list, and its second page again when they are asked for it.
    pub(super) fn new(cursor: Cursor, first: &mut Exchange<'_>) -> Self {
        if let Advance::PageNumber { place, first: number, .. } = cursor.advance
            && cursor_place::read(first, place).is_none()
        {
            // If it does not fit there, asking for the second page reports that.
            let _ = cursor_place::write(first, place, &number.into());
        }
        let sent = |place| cursor_place::read(first, place);
        let start = place_of(cursor).and_then(sent);
        Self {
            cursor,
            backwards: cursor.backwards.filter(|place| sent(*place).is_some()),
            is_get: first.method == Method::GET,
            is_first: true,
            tokens: HashSet::from_iter(start.clone()),
            number: start,
            previous_items: Vec::new(),
        }
    }

    /// Whether `page` has the items of the one before. A server that ignores an offset or a page
    /// number gives those for ever.
    pub(super) fn repeats(&self, page: &Value) -> bool {
        let items = self.counted_items(page);
        !items.is_empty() && items == self.previous_items
    }

    /// The body of `reply` as JSON, whatever its type keeps of it. An empty one is `null`.
    pub(super) fn page_json<T>(&self, reply: &Reply<T>) -> Result<Value, ClientError> {
        let content_type = reply.headers().get(CONTENT_TYPE).and_then(|value| value.to_str().ok());
        let received = Received::new(reply.status().as_u16(), content_type, reply.bytes());
        match read_json(received, &[], decode_unchecked) {
            Ok(page) => Ok(page.unwrap_or_default()),
            Err(_) if self.only_checks() => Ok(Value::Null),
            Err(_) => Err(failure("the page is not JSON, so its cursor cannot be read")),
        }
    }

    /// Moves past `page`. There is no next one if the list ends with it.
    pub(super) fn advance(
        &mut self,
        page: &Value,
        headers: &HeaderMap,
    ) -> Result<Option<Next>, ClientError> {
        let is_first = std::mem::take(&mut self.is_first);
        let has_more = self.cursor.has_more.and_then(|pointer| find(page, pointer)?.as_bool());
        if has_more == Some(false) {
            return Ok(None);
        }
        let url = |pointer| match present(page, pointer) {
            None => Ok(None),
            Some(Value::String(url)) => Ok(Some(url.clone())),
            Some(_) => Err(failure(format!("the next page's URL at `{pointer}` is no string"))),
        };
        let next = match self.cursor.advance {
            Advance::Token { place, next } => self
                .token(page, next, has_more == Some(true))?
                .map(|token| Next::Send(place, token)),
            Advance::Url(pointer) => url(pointer)?.map(Next::Url),
            Advance::UrlToGet(pointer) => url(pointer)?.map(Next::UrlToGet),
            Advance::Path(pointer) => url(pointer)?.map(Next::Path),
            Advance::Offset { place, first, .. } | Advance::PageNumber { place, first, .. } => {
                let number = self.count(page, first, has_more == Some(true))?;
                number.map(|number| Next::Send(place, number.into()))
            }
            Advance::ByHeaders { items, first, .. } => {
                let start = first.to_string();
                if is_first && self.number.as_ref().is_none_or(|number| *number == start) {
                    self.check_is_whole(page, items, headers)?;
                }
                None
            }
            Advance::Unusable(sign) => match present(page, sign) {
                None => None,
                Some(Value::String(url)) if self.is_get && is_http_url(url) => {
                    Some(Next::Url(url.clone()))
                }
                Some(_) => return Err(no_way_on(&format!("`{sign}` says that the list goes on"))),
            },
        };
        match (&next, self.backwards) {
            (Some(_), Some(place)) => Err(failure(format!(
                "the list goes on, but a request with `{}` cannot be paged: pages lead only forwards",
                name_of(place)
            ))),
            (None, _) if has_more == Some(true) => {
                Err(failure("the server says that the list goes on, but gives no cursor for it"))
            }
            (None, _) if self.cursor.is_of_other_schema && !self.only_checks() => Err(failure(
                "the list may go on, but its cursor is known only in the media type that the plain \
                 request asks for",
            )),
            _ => Ok(next),
        }
    }

    /// Whether it leaves the way on to the headers.
    fn only_checks(&self) -> bool {
        matches!(self.cursor.advance, Advance::ByHeaders { .. })
    }

    /// Fails if the server counts more than the first page holds.
    fn check_is_whole(
        &self,
        page: &Value,
        items: &str,
        headers: &HeaderMap,
    ) -> Result<(), ClientError> {
        let Some(items) = find(page, items).and_then(Value::as_array) else { return Ok(()) };
        let in_header = |name: &&str| headers.get(*name)?.to_str().ok()?.parse().ok();
        let total = count_at(page, self.cursor.total);
        let total = total.or_else(|| TOTAL_HEADERS.iter().find_map(in_header));
        if let Some(total) = total.filter(|total| *total > items.len() as u64) {
            return Err(no_way_on(&format!("the server sent {} of {total} items", items.len())));
        }
        match count_at(page, self.cursor.page_count) {
            Some(count @ 2..) => Err(no_way_on(&format!("the server sent 1 of {count} pages"))),
            _ => Ok(()),
        }
    }

    fn token(
        &mut self,
        page: &Value,
        pointers: &[&str],
        has_more: bool,
    ) -> Result<Option<Value>, ClientError> {
        let Some(token) = pointers.iter().find_map(|pointer| present(page, pointer)) else {
            return Ok(None);
        };
        // A cursor that is a number cannot be empty, so these mark the last page.
        if !has_more && matches!(token.as_i64(), Some(0 | -1)) {
            return Ok(None);
        }
        // An integer of more than 64 bits has been rounded to a float.
        if token.is_f64() && token.as_f64().is_some_and(|float| float.abs() >= i64::MAX as f64) {
            return Err(failure("the server's cursor is a number that is too large to repeat"));
        }
        if !self.tokens.insert(text(token)) {
            return Err(failure("the server's cursor is one that was sent before"));
        }
        Ok(Some(token.clone()))
    }

    /// The offset or the number of the page after `page`.
    fn count(
        &mut self,
        page: &Value,
        first: u64,
        has_more: bool,
    ) -> Result<Option<u64>, ClientError> {
        self.previous_items = self.counted_items(page).to_vec();
        let length = self.previous_items.len() as u64;
        let is_offset = matches!(self.cursor.advance, Advance::Offset { .. });
        let step = if is_offset { length } else { 1 };
        let current = self.number.as_ref().map_or(Some(first), |number| number.parse().ok());
        let next = current.and_then(|current| current.checked_add(step));
        let next = next.ok_or_else(|| failure("the offset or page number cannot be counted on"))?;
        self.number = Some(next.to_string());

        let total =
            count_at(page, if is_offset { self.cursor.total } else { self.cursor.page_count });
        let goes_on =
            has_more || total.map_or(length > 0, |total| next.saturating_sub(first) < total);
        if goes_on && step == 0 {
            return Err(failure("the server says that the list goes on, but its page is empty"));
        }
        Ok(goes_on.then_some(next))
    }

    fn counted_items<'p>(&self, page: &'p Value) -> &'p [Value] {
        let (Advance::Offset { items, .. } | Advance::PageNumber { items, .. }) =
            self.cursor.advance
        else {
            return &[];
        };
        find(page, items).and_then(Value::as_array).map_or(&[], Vec::as_slice)
    }
}

/// Where the value that differs from page to page is sent, unless that is the whole URL.
pub(super) fn place_of(cursor: Cursor) -> Option<CursorPlace> {
    match cursor.advance {
        Advance::Token { place, .. }
        | Advance::Offset { place, .. }
        | Advance::PageNumber { place, .. }
        | Advance::ByHeaders { place, .. } => Some(place),
        Advance::Url(_) | Advance::UrlToGet(_) | Advance::Path(_) | Advance::Unusable(_) => None,
    }
}

/// No message shows a cursor or a URL, since either may hold a credential.
pub(super) fn failure(message: impl Into<String>) -> ClientError {
    ClientError::new(ErrorKind::Paging, message)
}

/// `sign` tells how the server says that there is more.
fn no_way_on(sign: &str) -> ClientError {
    failure(format!(
        "{sign}, but there is no known way to ask for the next page: say how the operation pages \
         with `x-schemacast-pagination`"
    ))
}

fn is_http_url(text: &str) -> bool {
    Url::parse(text).is_ok_and(|url| is_http(&url))
}

fn count_at(page: &Value, pointer: Option<&str>) -> Option<u64> {
    text(find(page, pointer?)?).parse().ok()
}

fn name_of(place: CursorPlace) -> &'static str {
    match place {
        CursorPlace::Query(name)
        | CursorPlace::Header(name)
        | CursorPlace::Json(name)
        | CursorPlace::Form(name) => name,
    }
}

/// The value at `pointer`, unless it is one of those by which servers say that there is none.
fn present<'p>(page: &'p Value, pointer: &str) -> Option<&'p Value> {
    find(page, pointer).filter(|value| match value {
        Value::Null => false,
        Value::Bool(flag) => *flag,
        Value::Number(_) => true,
        Value::String(text) => !text.is_empty(),
        Value::Array(items) => !items.is_empty(),
        Value::Object(members) => !members.is_empty(),
    })
}

fn find<'p>(page: &'p Value, pointer: &str) -> Option<&'p Value> {
    pointer::keys(pointer).try_fold(page, |value, key| match value {
        Value::Array(items) if key == "-1" => items.last(),
        Value::Array(items) => items.get(key.parse::<usize>().ok()?),
        _ => value.get(key),
    })
}
