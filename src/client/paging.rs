//! Which page of a list to ask for next. There is no I/O here.

use std::collections::HashSet;

use http::header::{LINK, RANGE};
use http::{HeaderValue, Response};
use url::Url;

use super::exchange::Exchange;
use super::settings::Settings;
use super::{ClientError, ErrorKind, link};
use crate::Request;
use crate::request::Reply;

/// An exchange that has ended, with its last response.
pub(super) type Ended<'a> = (Exchange<'a>, Response<Vec<u8>>);

/// What tells one page from another.
type Place = (Url, Option<HeaderValue>);

pub(super) struct Paging<'a, R> {
    request: R,
    /// `None` while a page is on its way, after the last one, and after an error.
    next: Option<Result<Exchange<'a>, ClientError>>,
    /// Where the page that is on its way was asked for.
    asked: Option<Place>,
    /// Where each earlier page was asked for, and where its redirects ended.
    earlier: HashSet<Place>,
}

impl<'a, R: Request> Paging<'a, R> {
    pub(super) fn new(settings: &'a Settings, request: R) -> Self {
        let next = Some(Exchange::new(settings, &request));
        Self { request, next, asked: None, earlier: HashSet::new() }
    }

    /// The exchange for the next page, whose end goes to [`read`](Self::read).
    pub(super) fn take_next(&mut self) -> Option<Result<Exchange<'a>, ClientError>> {
        let next = self.next.take()?;
        self.asked = next.as_ref().ok().map(place);
        Some(next)
    }

    pub(super) fn read(
        &mut self,
        (ended, response): Ended<'a>,
    ) -> Result<Reply<R::Response>, ClientError> {
        if self.earlier.contains(&place(&ended)) {
            return Err(leads_back().with_response(response));
        }
        self.earlier.extend(self.asked.take().into_iter().chain([place(&ended)]));
        let reply = ended.read(&self.request, response)?;
        self.next = self.after(ended, &reply).transpose();
        Ok(reply)
    }

    /// The exchange for the page after `reply`, if there is one.
    fn after(
        &self,
        ended: Exchange<'a>,
        reply: &Reply<R::Response>,
    ) -> Result<Option<Exchange<'a>>, ClientError> {
        let mut next = ended.again();
        let links = reply.headers().get_all(LINK).iter().map(HeaderValue::as_bytes);
        let links = Vec::from_iter(links.map(String::from_utf8_lossy)).join(",");
        let unusable = |what| ClientError::new(ErrorKind::Paging, what);
        let target = link::next(&links).map_err(|_| unusable("the `Link` header is malformed"))?;
        if let Some(target) = target {
            next.follow(target).ok_or_else(|| unusable("the next page has no HTTP URL"))?;
            next.headers.remove(RANGE);
        } else if let Some(range) = reply.next_range_header() {
            next.headers.insert(RANGE, range.clone());
        } else {
            return Ok(None);
        }
        if self.earlier.contains(&place(&next)) { Err(leads_back()) } else { Ok(Some(next)) }
    }
}

fn place(exchange: &Exchange<'_>) -> Place {
    (exchange.url.clone(), exchange.headers.get(RANGE).cloned())
}

fn leads_back() -> ClientError {
    ClientError::new(ErrorKind::Paging, "the server's next page is one that was read before")
}
