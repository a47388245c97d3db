//! Sending requests: credentials, redirects, retries and paging, over any HTTP client.
//!
//! The features `ureq` and `reqwest` let [`Client::new`] take those crates' clients. The feature
//! `client` alone is for a [`Transport`] or an [`AsyncTransport`] of your own.

// What to send next is decided without I/O, in `exchange` (one request, with its redirects and
// retries) and `paging`. `blocking` and `asynchronous` only carry that out.

pub(crate) mod api;
#[macro_use]
mod asynchronous;
mod base_url;
mod blocking;
mod credentials;
mod cursor;
mod cursor_place;
mod download;
mod error;
mod events;
mod exchange;
mod idempotency;
mod items;
mod link;
mod paging;
mod retry;
mod secrets;
mod settings;
mod transport;
mod typed_headers;
mod unblock;

use std::fmt;
use std::time::Duration;

pub use self::api::{CallMode, Token};
pub use self::asynchronous::{Async, AsyncPages};
use self::base_url::BaseUrl;
pub use self::blocking::Pages;
pub use self::download::{AsyncDownload, Download};
pub use self::error::{ClientError, ErrorKind};
pub use self::events::{AsyncEvents, AsyncReconnectingEvents, Event, Events, ReconnectingEvents};
pub use self::items::{AsyncItems, Items};
use self::settings::Settings;
pub use self::transport::{
    AsyncTransport, BodyReader, BodyStream, ConnectError, RequestBody, Transport, TransportError,
};
use crate::request::Server;

/// Sends any [`Request`](crate::Request), and reads its response.
///
/// ```
/// # #[cfg(feature = "ureq")] mod example {
/// use schemacast::{Client, ClientError, Request};
///
/// fn call<R: Request>(token: &str, request: &R) -> Result<R::Response, ClientError> {
///     let client = Client::new(ureq::agent()).bearer(token);
///     Ok(client.send(request)?.into_body()?)
/// }
/// # }
/// ```
///
/// With a `reqwest::Client`, `send` is async and `pages` is a stream.
///
/// Credentials and default headers go only to the origin of the base URL, and credentials never
/// show in `Debug` or in an error's text. A setting that is invalid, such as a token with a line
/// break, makes each request fail with [`ErrorKind::Settings`].
#[derive(Clone)]
#[must_use]
pub struct Client<T> {
    transport: T,
    settings: Settings,
}

impl<T> Client<T> {
    /// Creates a client that sends through a `ureq::Agent`, a `reqwest::Client`, a [`Transport`],
    /// or an [`AsyncTransport`] inside [`Async`]. TLS, proxies and time-outs are the transport's.
    pub fn new(transport: T) -> Self {
        Self { transport, settings: Settings::default() }
    }

    /// The transport.
    pub fn transport(&self) -> &T {
        &self.transport
    }

    /// Sends every request to this URL, such as `http://localhost:5000/v1`, in place of its own
    /// [`BASE_URL`](crate::Request::BASE_URL). A user and password in it become basic credentials.
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.settings.base_url = BaseUrl::Given(url.into());
        self
    }

    /// Sends every request to one of the [`SERVERS`](crate::Request::SERVERS), with values for any
    /// of its variables. It replaces [`base_url`](Self::base_url).
    pub fn server(self, server: Server, variables: &[(&str, &str)]) -> Self {
        self.set(|settings| {
            settings.base_url = BaseUrl::Server(base_url::expand(server, variables)?);
            Ok(())
        })
    }

    /// Says where the API's description is served. A relative server, such as `/v1`, starts there,
    /// and a description without servers has its API at the root of that site.
    pub fn description_url(mut self, url: impl Into<String>) -> Self {
        self.settings.description_url = Some(url.into());
        self
    }

    /// Sets a header for each request that does not have it. It also overrides the description's
    /// `Accept`.
    pub fn header(self, name: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        self.set(|settings| settings.credentials.header(name.as_ref(), value.as_ref()))
    }

    /// Sends `Authorization: Bearer TOKEN`.
    pub fn bearer(self, token: impl AsRef<str>) -> Self {
        self.set(|settings| settings.credentials.bearer(token.as_ref()))
    }

    /// Sends `Authorization: Basic`, with this user and password.
    pub fn basic(self, user: impl AsRef<str>, password: impl AsRef<str>) -> Self {
        self.set(|settings| settings.credentials.basic(user.as_ref(), password.as_ref()))
    }

    /// Sends an API key in the header `name`.
    pub fn api_key_header(self, name: impl AsRef<str>, key: impl AsRef<str>) -> Self {
        self.set(|settings| settings.credentials.key_in_header(name.as_ref(), key.as_ref()))
    }

    /// Sends an API key in the query parameter `name`.
    pub fn api_key_query(mut self, name: impl AsRef<str>, key: impl AsRef<str>) -> Self {
        self.settings.credentials.key_in_query(name.as_ref(), key.as_ref());
        self
    }

    /// Sends an API key in the cookie `name`.
    pub fn api_key_cookie(self, name: impl AsRef<str>, key: impl AsRef<str>) -> Self {
        self.set(|settings| settings.credentials.key_in_cookie(name.as_ref(), key.as_ref()))
    }

    /// Limits the body of a response, after any decompression. The default is 64 MiB. A successful
    /// `download` has no limit.
    pub fn max_response_size(mut self, bytes: usize) -> Self {
        self.settings.max_response_size = bytes;
        self
    }

    /// Limits the data of each event of a `stream`, which as a whole has no limit. The default is
    /// [`max_response_size`](Self::max_response_size).
    pub fn max_event_size(mut self, bytes: usize) -> Self {
        self.settings.max_event_size = Some(bytes);
        self
    }

    /// Limits how many redirects one request follows. The default is 10. With 0, a redirect is a
    /// failure like any other status that is not 2xx.
    pub fn max_redirects(mut self, count: u32) -> Self {
        self.settings.max_redirects = count;
        self
    }

    /// Repeats a request up to `count` times after a 429 or a 503, if its method is idempotent.
    /// The default is 0.
    ///
    /// It waits as long as `Retry-After` says, or else half a second, doubled each time.
    pub fn retries(mut self, count: u32) -> Self {
        self.settings.retry.count = count;
        self
    }

    /// Makes [`retries`](Self::retries) also follow these statuses, such as `[500, 502, 504]`. Each
    /// must be from 400 to 599.
    pub fn retry_statuses(self, statuses: impl IntoIterator<Item = u16>) -> Self {
        self.set(|settings| {
            for status in statuses {
                if !(400..600).contains(&status) {
                    return Err(format!(
                        "only a status from 400 to 599 can be retried, not {status}"
                    ));
                }
                settings.retry.statuses.push(status);
            }
            Ok(())
        })
    }

    /// Makes [`retries`](Self::retries) also follow a failure to connect. Nothing was sent then, so
    /// the method does not matter.
    pub fn retry_failed_connections(mut self) -> Self {
        self.settings.retry.after_failure_to_connect = true;
        self
    }

    /// Gives each `POST` and `PATCH` a random `Idempotency-Key`, unless it has one, and lets
    /// [`retries`](Self::retries) repeat it with the same key.
    ///
    /// Use it only with an API that honours that header: any other may act twice.
    pub fn retry_with_idempotency_keys(mut self) -> Self {
        self.settings.retry.with_idempotency_keys = true;
        self
    }

    /// Shortens each wait that the server has not set by up to half, at random, so that clients
    /// that failed together do not retry together.
    pub fn retry_with_jitter(mut self) -> Self {
        self.settings.retry.has_jitter = true;
        self
    }

    /// Limits the wait before one retry. A response that asks for more is returned as a failure.
    /// The default is one minute.
    pub fn max_retry_wait(mut self, wait: Duration) -> Self {
        self.settings.retry.max_wait = wait;
        self
    }

    /// Applies a setting that may be invalid. The first problem is kept for `send` to report.
    fn set(mut self, apply: impl FnOnce(&mut Settings) -> Result<(), String>) -> Self {
        if let Err(problem) = apply(&mut self.settings) {
            self.settings.problem.get_or_insert(problem);
        }
        self
    }
}

/// Leaves out the transport, the URLs and the headers, any of which may hold credentials.
impl<T> fmt::Debug for Client<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Client")
            .field("max_response_size", &self.settings.max_response_size)
            .field("max_redirects", &self.settings.max_redirects)
            .field("retries", &self.settings.retry.count)
            .field("max_retry_wait", &self.settings.retry.max_wait)
            .finish_non_exhaustive()
    }
}
