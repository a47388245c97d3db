//! Sending through a transport that blocks.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::ControlFlow::{Break, Continue};

use http::Response;

use super::exchange::Exchange;
use super::paging::{Ended, Paging};
use super::transport::body::{buffered, read_to_limit};
use super::{BodyReader, Client, ClientError, Download, RequestBody, Transport, TransportError};
use crate::Request;
use crate::request::Reply;

impl<T: Transport> Client<T> {
    /// Sends a request, and reads its response.
    ///
    /// # Errors
    ///
    /// Unless the status is 2xx and the body is what the schema promises.
    pub fn send<R: Request>(&self, request: &R) -> Result<Reply<R::Response>, ClientError> {
        let (ended, response) = run(&self.transport, Exchange::new(&self.settings, request)?)?;
        ended.read(request, response)
    }

    /// Sends a request, and returns once the head of its response has arrived. The body is not
    /// checked against a schema, and may have any size.
    ///
    /// # Errors
    ///
    /// Unless the status is 2xx. The error is the one that [`send`](Self::send) gives.
    pub fn download<R: Request>(&self, request: &R) -> Result<Download, ClientError> {
        open(&self.transport, Exchange::new(&self.settings, request)?)
    }

    /// Each page of a list, by `Link: rel="next"`, Heroku's `Next-Range` or the request's
    /// [`CURSOR`](Request::CURSOR).
    pub fn pages<R: Request>(&self, request: R) -> Pages<'_, T, R> {
        Pages { transport: &self.transport, paging: Paging::new(&self.settings, request) }
    }
}

fn run<'a>(
    transport: &impl Transport,
    mut exchange: Exchange<'a>,
) -> Result<Ended<'a>, ClientError> {
    let (response, _) = drive(transport, &mut exchange)?;
    Ok((exchange, response))
}

/// Carries out `exchange` as a download.
pub(super) fn open(
    transport: &impl Transport,
    exchange: Exchange<'_>,
) -> Result<Download, ClientError> {
    let mut exchange = exchange.for_download();
    let (response, body) = drive(transport, &mut exchange)?;
    let (progress, body) = exchange.begin_download(response, body)?;
    Ok(Download::new(progress, body))
}

/// The last response, and its body if that is left for the caller to read.
fn drive(
    transport: &impl Transport,
    exchange: &mut Exchange<'_>,
) -> Result<(Response<Vec<u8>>, Option<BodyReader>), ClientError> {
    loop {
        exchange.authorize()?;
        let request = exchange.outgoing()?;
        let mut unread = None;
        let outcome = attempt(transport, exchange, request, &mut unread);
        match exchange.receive(outcome)? {
            Break(response) => return Ok((response, unread)),
            Continue(wait) if wait.is_zero() => {}
            Continue(wait) => transport.sleep(wait),
        }
    }
}

/// Sends once. A body that is left for the caller goes to `unread`.
fn attempt(
    transport: &impl Transport,
    exchange: &Exchange<'_>,
    request: http::Request<RequestBody>,
    unread: &mut Option<BodyReader>,
) -> Result<Response<Vec<u8>>, TransportError> {
    let Some(limit) = exchange.streaming_limit() else {
        return transport.send(buffered(request)?, exchange.limit());
    };
    let (head, body) = transport.send_streaming(request, limit)?.into_parts();
    if exchange.leaves_body(head.status) {
        *unread = Some(body);
        return Ok(Response::from_parts(head, Vec::new()));
    }
    Ok(Response::from_parts(head, read_to_limit(body, exchange.limit())?))
}

/// The pages of a list. Each is asked for when it is needed, and an error is the last item.
#[must_use = "no page is asked for until it is needed"]
pub struct Pages<'a, T, R> {
    transport: &'a T,
    paging: Paging<'a, R>,
}

impl<T: Transport, R: Request> Iterator for Pages<'_, T, R> {
    type Item = Result<Reply<R::Response>, ClientError>;

    fn next(&mut self) -> Option<Self::Item> {
        let ended = self.paging.take_next()?.and_then(|exchange| run(self.transport, exchange));
        Some(ended.and_then(|ended| self.paging.read(ended)))
    }
}

impl<T: Transport, R: Request> FusedIterator for Pages<'_, T, R> {}

impl<T, R> fmt::Debug for Pages<'_, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pages").finish_non_exhaustive()
    }
}
