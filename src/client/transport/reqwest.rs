//! reqwest as a transport.

use std::mem;
use std::time::Duration;

use http::header::CONTENT_LENGTH;
use http::{Method, Request, Response};

use super::redirect_guard::Guard;
use super::{AsyncTransport, FinalUrl, SafeRedirects, TransportError};

const REDIRECT_STOPPED: &str = "the server answered with a redirect that reqwest cannot follow \
    safely; build the `reqwest::Client` with `.redirect(Policy::none())`, so that \
    `schemacast::Client` can follow it";

/// It needs a Tokio runtime, as reqwest does.
impl AsyncTransport for reqwest::Client {
    async fn send(
        &self,
        mut request: Request<Vec<u8>>,
        limit: usize,
    ) -> Result<Response<Vec<u8>>, TransportError> {
        // Some servers refuse these methods without a length, which hyper omits for no body.
        let takes_body = [Method::POST, Method::PUT, Method::PATCH].contains(request.method());
        if takes_body && request.body().is_empty() {
            request.headers_mut().insert(CONTENT_LENGTH, 0.into());
        }
        let safe_redirects = request.extensions().get().map_or(0, |SafeRedirects(count)| *count);
        let guard = Guard::default();
        let request = request.map(|body| guard.body(body));
        let request = reqwest::Request::try_from(request).map_err(without_url)?;
        let url = request.url().clone();
        let outcome = guard.limit_redirects(safe_redirects, self.execute(request)).await;
        let mut incoming = outcome.ok_or(REDIRECT_STOPPED)?.map_err(without_url)?;

        let mut response = Response::new(Vec::new());
        *response.status_mut() = incoming.status();
        *response.version_mut() = incoming.version();
        *response.headers_mut() = mem::take(incoming.headers_mut());
        if *incoming.url() != url {
            response.extensions_mut().insert(FinalUrl(incoming.url().clone()));
        }
        while response.body().len() <= limit
            && let Some(chunk) = incoming.chunk().await.map_err(without_url)?
        {
            response.body_mut().extend_from_slice(&chunk);
        }
        Ok(response)
    }

    async fn sleep(&self, duration: Duration) {
        tokio::time::sleep(duration).await;
    }
}

/// The URL holds any key in the query.
fn without_url(error: reqwest::Error) -> TransportError {
    error.without_url().into()
}
