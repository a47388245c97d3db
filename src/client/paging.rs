//! Which page of a list to ask for next. There is no I/O here.

use std::collections::HashSet;

use http::header::{LINK, RANGE};
use http::{HeaderValue, Response, StatusCode};
use url::Url;

use super::cursor::{Follower, Next, failure, place_of};
use super::exchange::Exchange;
use super::settings::Settings;
use super::{ClientError, ErrorKind, cursor_place, link};
use crate::Request;
use crate::request::{CursorPlace, Reply};

/// An exchange that has ended, with its last response.
pub(super) type Ended<'a> = (Exchange<'a>, Response<Vec<u8>>);

/// What tells one page from another: its URL, its range and its cursor.
type Place = (Url, Option<HeaderValue>, Option<String>);

pub(super) struct Paging<'a, R> {
    settings: &'a Settings,
    request: R,
    /// `None` while a page is on its way, after the last one, and after an error.
    next: Option<Result<Exchange<'a>, ClientError>>,
    /// Where the page that is on its way was asked for.
    asked: Option<Place>,
    /// Where each earlier page was asked for, and where its redirects ended.
    earlier: HashSet<Place>,
    /// `None` if the request has no cursor.
    follower: Option<Follower>,
}

impl<'a, R: Request> Paging<'a, R> {
    pub(super) fn new(settings: &'a Settings, request: R) -> Self {
        let mut first = Exchange::new(settings, &request);
        let follower = R::CURSOR.zip(first.as_mut().ok());
        let follower = follower.map(|(cursor, first)| Follower::new(cursor, first));
        Self {
            settings,
            request,
            next: Some(first),
            asked: None,
            earlier: HashSet::new(),
            follower,
        }
    }

    /// The exchange for the next page, whose end goes to [`read`](Self::read).
    pub(super) fn take_next(&mut self) -> Option<Result<Exchange<'a>, ClientError>> {
        let next = self.next.take()?;
        self.asked = next.as_ref().ok().map(Self::place);
        Some(next)
    }

    pub(super) fn read(
        &mut self,
        (ended, response): Ended<'a>,
    ) -> Result<Reply<R::Response>, ClientError> {
        let mut reached = Self::place(&ended);
        // A redirect that drops the body drops its cursor, and may lead every page to one URL.
        if let Some(CursorPlace::Json(_) | CursorPlace::Form(_)) = R::CURSOR.and_then(place_of) {
            reached.2 = self.asked.as_ref().and_then(|asked| asked.2.clone());
        }
        if self.earlier.contains(&reached) {
            return Err(leads_back().with_response(response));
        }
        self.earlier.extend(self.asked.take().into_iter().chain([reached]));
        let reply = ended.read(&self.request, response)?;
        let by_cursor = match &mut self.follower {
            None => Ok(None),
            Some(follower) => match follower.page_json(&reply) {
                Ok(page) if follower.repeats(&page) => return Err(leads_back()),
                page => page.and_then(|page| follower.advance(&page, reply.headers())),
            },
        };
        self.next = self.after(ended, &reply, by_cursor).transpose();
        Ok(reply)
    }

    /// The exchange for the page after `reply`, if there is one. Its headers come before its body.
    fn after(
        &self,
        ended: Exchange<'a>,
        reply: &Reply<R::Response>,
        by_cursor: Result<Option<Next>, ClientError>,
    ) -> Result<Option<Exchange<'a>>, ClientError> {
        let mut next = ended.again();
        let links = reply.headers().get_all(LINK).iter().map(HeaderValue::as_bytes);
        let links = Vec::from_iter(links.map(String::from_utf8_lossy)).join(",");
        let target = link::next(&links).map_err(|_| failure("the `Link` header is malformed"))?;
        if let Some(target) = target {
            follow(&mut next, target)?;
        } else if let Some(range) = reply.next_range_header() {
            next.headers.insert(RANGE, range.clone());
        } else if let Some(step) = by_cursor? {
            self.take_step(&mut next, step)?;
        } else {
            return Ok(None);
        }
        if self.earlier.contains(&Self::place(&next)) { Err(leads_back()) } else { Ok(Some(next)) }
    }

    fn take_step(&self, next: &mut Exchange<'a>, step: Next) -> Result<(), ClientError> {
        let settings = self.settings;
        match step {
            Next::Send(place, cursor) => {
                // A cursor belongs to the operation, and not to where that was redirected.
                *next = Exchange::new(settings, &self.request)?;
                cursor_place::write(next, place, &cursor).ok_or_else(|| {
                    failure("the server's cursor does not fit its place in the request")
                })
            }
            Next::Url(url) => follow(next, &url),
            Next::UrlToGet(url) => {
                next.become_get(StatusCode::SEE_OTHER);
                follow(next, &url)
            }
            Next::Path(path) => {
                let description = settings.description_url.as_deref();
                let base = settings.base_url.resolve(R::BASE_URL, R::SERVERS, description);
                let base =
                    base.map_err(|problem| ClientError::new(ErrorKind::Settings, problem))?;
                let base = base.as_str().trim_end_matches('/');
                follow(next, &format!("{base}/{}", path.trim_start_matches('/')))
            }
        }
    }

    fn place(exchange: &Exchange<'_>) -> Place {
        let sent = R::CURSOR.and_then(place_of).and_then(|at| cursor_place::read(exchange, at));
        (exchange.url.clone(), exchange.headers.get(RANGE).cloned(), sent)
    }
}

fn follow(next: &mut Exchange<'_>, target: &str) -> Result<(), ClientError> {
    next.headers.remove(RANGE);
    next.follow(target).ok_or_else(|| failure("the next page has no HTTP URL"))
}

fn leads_back() -> ClientError {
    failure("the server's next page is one that was read before")
}
