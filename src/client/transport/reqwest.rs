//! reqwest as a transport.

use std::error::Error;
use std::iter;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use bytes::Bytes;
use futures_core::Stream;
use http::header::CONTENT_LENGTH;
use http::{Method, Request, Response};
use http_body::Body;
use url::Url;

use super::body::collect_to_limit;
use super::connect_error::AfterRedirect;
use super::redirect_guard::Guard;
use super::{AsyncTransport, BodyStream, FinalUrl, RequestBody, SafeRedirects, TransportError};

const REDIRECT_STOPPED: &str = "the server answered with a redirect that reqwest cannot follow \
    safely; build the `reqwest::Client` with `.redirect(Policy::none())`, so that \
    `schemacast::Client` can follow it";

/// How often a request that the server has not processed is sent again. reqwest does as many.
const MAX_RESENDS: u32 = 2;

/// It needs a Tokio runtime, as reqwest does.
impl AsyncTransport for reqwest::Client {
    async fn send(
        &self,
        request: Request<Vec<u8>>,
        limit: usize,
    ) -> Result<Response<Vec<u8>>, TransportError> {
        let (head, body) = self.send_streaming(request.map(Into::into), limit).await?.into_parts();
        Ok(Response::from_parts(head, collect_to_limit(body, limit).await?))
    }

    async fn send_streaming(
        &self,
        mut request: Request<RequestBody>,
        _: usize,
    ) -> Result<Response<BodyStream>, TransportError> {
        // Some servers refuse these methods without a length, which hyper omits for no body.
        let takes_body = [Method::POST, Method::PUT, Method::PATCH].contains(request.method());
        if takes_body && request.body().is_empty() {
            request.headers_mut().insert(CONTENT_LENGTH, 0.into());
        }
        let safe_redirects = request.extensions().get().map_or(0, |SafeRedirects(count)| *count);
        let (url, incoming) = execute(self, &request, safe_redirects).await?;

        let final_url = (*incoming.url() != url).then(|| FinalUrl(incoming.url().clone()));
        let (mut head, body) = Response::<reqwest::Body>::from(incoming).into_parts();
        head.extensions.clear();
        if let Some(final_url) = final_url {
            head.extensions.insert(final_url);
        }
        Ok(Response::from_parts(head, Box::pin(Incoming(body)) as BodyStream))
    }

    async fn sleep(&self, duration: Duration) {
        tokio::time::sleep(duration).await;
    }
}

/// The body of a response, without its trailers.
struct Incoming(reqwest::Body);

impl Stream for Incoming {
    type Item = Result<Bytes, TransportError>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let frame = ready!(Pin::new(&mut self.0).poll_frame(context));
        Poll::Ready(
            frame.map(|frame| Ok(frame.map_err(without_url)?.into_data().unwrap_or_default())),
        )
    }
}

/// The URL that was asked for, and the head of the response.
///
/// The guard's body keeps reqwest from resending what an HTTP/2 server has turned away unprocessed,
/// so that is done here.
async fn execute(
    client: &reqwest::Client,
    request: &Request<RequestBody>,
    safe_redirects: u32,
) -> Result<(Url, reqwest::Response), TransportError> {
    let mut resends = 0;
    loop {
        let guard = Guard::default();
        let guarded = request.clone().map(|body| guard.body(body));
        let guarded = reqwest::Request::try_from(guarded).map_err(without_url)?;
        let url = guarded.url().clone();
        let mut redirects_left = safe_redirects;
        let outcome = guard.limit_redirects(&mut redirects_left, client.execute(guarded)).await;
        // A request that was redirected has been processed, whatever became of the next one.
        let was_redirected = redirects_left < safe_redirects;
        match outcome.ok_or(REDIRECT_STOPPED)? {
            Ok(response) => return Ok((url, response)),
            Err(error) if was_redirected => return Err(AfterRedirect(without_url(error)).into()),
            Err(error) if resends < MAX_RESENDS && is_unprocessed(&error) => resends += 1,
            Err(error) => return Err(without_url(error)),
        }
    }
}

/// Whether the server shut down gracefully or refused the stream (RFC 9113, section 8.7).
fn is_unprocessed(error: &reqwest::Error) -> bool {
    let causes = iter::successors(error.source(), |&cause| cause.source());
    causes.filter_map(|cause| cause.downcast_ref::<h2::Error>()).any(|cause| {
        cause.is_remote()
            && (cause.is_go_away() && cause.reason() == Some(h2::Reason::NO_ERROR)
                || cause.is_reset() && cause.reason() == Some(h2::Reason::REFUSED_STREAM))
    })
}

/// The URL holds any key in the query.
fn without_url(error: reqwest::Error) -> TransportError {
    error.without_url().into()
}
