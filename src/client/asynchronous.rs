//! Sending through an async transport.

use std::fmt;
use std::future::poll_fn;
use std::ops::ControlFlow::{Break, Continue};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_core::Stream;
use futures_core::future::BoxFuture;
use http::Response;

use super::exchange::Exchange;
use super::paging::{Ended, Paging};
use super::settings::Settings;
use super::transport::body::{buffered, collect_to_limit};
use super::{
    AsyncDownload, AsyncTransport, BodyStream, Client, ClientError, RequestBody, TransportError,
};
use crate::Request;
use crate::request::Reply;

/// Makes a [`Client`] async: `Client::new(Async(transport))`, for an [`AsyncTransport`].
///
/// A `reqwest::Client` needs no wrapping.
// Rust allows two methods named `send` only on types that it can tell apart.
#[derive(Clone, Copy, Debug, Default)]
pub struct Async<T>(pub T);

/// Gives both async clients these methods. In them, `T` is the type of `self.async_transport()`.
macro_rules! async_methods {
    ($($method:item)*) => {
        impl<T: $crate::client::AsyncTransport> $crate::Client<$crate::client::Async<T>> {
            $($method)*
        }

        #[cfg(feature = "reqwest")]
        const _: () = {
            type T = reqwest::Client;

            impl $crate::Client<T> {
                $($method)*
            }
        };
    };
}

impl<T: AsyncTransport> Client<Async<T>> {
    pub(super) fn async_transport(&self) -> &T {
        &self.transport.0
    }
}

#[cfg(feature = "reqwest")]
impl Client<reqwest::Client> {
    pub(super) fn async_transport(&self) -> &reqwest::Client {
        &self.transport
    }
}

async_methods!(
    /// Sends a request, and reads its response.
    ///
    /// # Errors
    ///
    /// Unless the status is 2xx and the body is what the schema promises.
    pub async fn send<R: Request>(&self, request: &R) -> Result<Reply<R::Response>, ClientError> {
        send(self.async_transport(), &self.settings, request).await
    }

    /// Sends a request, and returns once the head of its response has arrived. The body is not
    /// checked against a schema, and may have any size.
    ///
    /// # Errors
    ///
    /// Unless the status is 2xx. The error is the one that `send` gives.
    pub async fn download<R: Request>(&self, request: &R) -> Result<AsyncDownload, ClientError> {
        open(self.async_transport(), Exchange::new(&self.settings, request)?).await
    }

    /// Each page of a list, by `Link: rel="next"`, Heroku's `Next-Range` or the request's
    /// [`CURSOR`](Request::CURSOR).
    pub fn pages<R: Request>(&self, request: R) -> AsyncPages<'_, T, R> {
        AsyncPages::new(self.async_transport(), &self.settings, request)
    }
);

async fn send<T: AsyncTransport, R: Request>(
    transport: &T,
    settings: &Settings,
    request: &R,
) -> Result<Reply<R::Response>, ClientError> {
    let (ended, response) = run(transport, Exchange::new(settings, request)?).await?;
    ended.read(request, response)
}

/// The future is boxed so that [`AsyncPages`] can hold it.
fn run<'a, T: AsyncTransport>(transport: &'a T, mut exchange: Exchange<'a>) -> Running<'a> {
    Box::pin(async move {
        let (response, _) = drive(transport, &mut exchange).await?;
        Ok((exchange, response))
    })
}

/// Carries out `exchange` as a download.
pub(super) async fn open<T: AsyncTransport>(
    transport: &T,
    exchange: Exchange<'_>,
) -> Result<AsyncDownload, ClientError> {
    let mut exchange = exchange.for_download();
    let (response, body) = drive(transport, &mut exchange).await?;
    let (progress, body) = exchange.begin_download(response, body)?;
    Ok(AsyncDownload::new(progress, body))
}

/// The last response, and its body if that is left for the caller to read.
async fn drive<T: AsyncTransport>(
    transport: &T,
    exchange: &mut Exchange<'_>,
) -> Result<(Response<Vec<u8>>, Option<BodyStream>), ClientError> {
    loop {
        exchange.authorize_async().await?;
        let request = exchange.outgoing()?;
        let mut unread = None;
        let outcome = attempt(transport, exchange, request, &mut unread).await;
        let step = exchange.receive(outcome)?;
        match step {
            Break(response) => return Ok((response, unread)),
            Continue(wait) if wait.is_zero() => {}
            Continue(wait) => transport.sleep(wait).await,
        }
    }
}

/// Sends once. A body that is left for the caller goes to `unread`.
async fn attempt<T: AsyncTransport>(
    transport: &T,
    exchange: &Exchange<'_>,
    request: http::Request<RequestBody>,
    unread: &mut Option<BodyStream>,
) -> Result<Response<Vec<u8>>, TransportError> {
    let Some(limit) = exchange.streaming_limit() else {
        let request = buffered(request)?;
        return transport.send(request, exchange.limit()).await;
    };
    let (head, body) = transport.send_streaming(request, limit).await?.into_parts();
    if exchange.leaves_body(head.status) {
        *unread = Some(body);
        return Ok(Response::from_parts(head, Vec::new()));
    }
    Ok(Response::from_parts(head, collect_to_limit(body, exchange.limit()).await?))
}

type Running<'a> = BoxFuture<'a, Result<Ended<'a>, ClientError>>;

/// The pages of a list, as a [`Stream`]. Each is asked for when it is needed, and an error is the
/// last item.
#[must_use = "no page is asked for until it is needed"]
pub struct AsyncPages<'a, T, R> {
    transport: &'a T,
    paging: Paging<'a, R>,
    running: Option<Running<'a>>,
}

impl<'a, T: AsyncTransport, R: Request> AsyncPages<'a, T, R> {
    fn new(transport: &'a T, settings: &'a Settings, request: R) -> Self {
        Self { transport, paging: Paging::new(settings, request), running: None }
    }

    /// The next page, as in `while let Some(page) = pages.next().await`. If the future is dropped,
    /// the next call gives that page.
    pub async fn next(&mut self) -> Option<Result<Reply<R::Response>, ClientError>> {
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

impl<T: AsyncTransport, R: Request> Stream for AsyncPages<'_, T, R> {
    type Item = Result<Reply<R::Response>, ClientError>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        let running = match &mut this.running {
            Some(running) => running,
            idle => match this.paging.take_next() {
                Some(next) => idle.insert(run(this.transport, next?)),
                None => return Poll::Ready(None),
            },
        };
        let ended = ready!(running.as_mut().poll(context));
        this.running = None;
        Poll::Ready(Some(ended.and_then(|ended| this.paging.read(ended))))
    }
}

/// The request is never pinned.
impl<T, R> Unpin for AsyncPages<'_, T, R> {}

impl<T, R> fmt::Debug for AsyncPages<'_, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncPages").finish_non_exhaustive()
    }
}
