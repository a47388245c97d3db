//! Sending through a transport that blocks.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::ControlFlow::{Break, Continue};

use super::exchange::Exchange;
use super::paging::{Ended, Paging};
use super::{Client, ClientError, Transport};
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

    /// Each page of a list, by `Link: rel="next"` or Heroku's `Next-Range`.
    pub fn pages<R: Request>(&self, request: R) -> Pages<'_, T, R> {
        Pages { transport: &self.transport, paging: Paging::new(&self.settings, request) }
    }
}

fn run<'a>(
    transport: &impl Transport,
    mut exchange: Exchange<'a>,
) -> Result<Ended<'a>, ClientError> {
    loop {
        let outcome = transport.send(exchange.outgoing()?, exchange.limit());
        match exchange.receive(outcome)? {
            Break(response) => return Ok((exchange, response)),
            Continue(wait) if wait.is_zero() => {}
            Continue(wait) => transport.sleep(wait),
        }
    }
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
