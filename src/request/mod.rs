//! The requests that an API's operations and links become.
//!
//! Each is generated as a type that implements [`Request`], and `Client` sends it. With only the
//! `http` feature, a request becomes an `http::Request` and an `http::Response` becomes its typed
//! result. Without that, [`Request::encode`] and [`Request::decode_success`] give the same as plain
//! text and bytes.

pub(crate) mod accepting;
mod charset;
pub(crate) mod cursor;
mod datum;
mod delimited;
mod encoded;
pub(crate) mod encoder;
#[cfg(feature = "http")]
mod error;
pub(crate) mod events;
pub(crate) mod expansion;
mod failure;
mod file;
mod form;
pub(crate) mod forward;
#[cfg(feature = "http")]
mod header_value;
mod headers;
mod multipart;
pub(crate) mod operation;
#[cfg(feature = "http")]
mod outgoing;
mod page;
pub(crate) mod parts;
mod path;
mod payload;
mod received;
#[cfg(feature = "http")]
mod reply;
pub(crate) mod response;
mod response_header;
mod sending;
mod server;
mod suffix;
#[cfg(test)]
mod tests;
mod text;
mod unfollowed;
mod with_headers;

pub use self::accepting::{Accepting, Accepts};
pub use self::cursor::{Cursor, CursorPlace, HasItems};
pub use self::encoded::Encoded;
#[cfg(feature = "http")]
pub use self::error::HttpError;
pub use self::events::{EventData, EventFormat, HasEvents};
pub(crate) use self::failure::excerpt;
pub use self::failure::{DeclaresFailure, Failures};
#[cfg(feature = "client")]
pub(crate) use self::file::DiskFile;
pub use self::file::File;
#[cfg(feature = "client")]
pub(crate) use self::outgoing::{OwnAccept, to_streamed_http};
pub use self::page::Page;
#[cfg(feature = "client")]
pub(crate) use self::payload::Unread;
pub use self::received::Received;
#[cfg(feature = "http")]
pub use self::reply::Reply;
#[cfg(feature = "client")]
pub(crate) use self::reply::read_owned;
pub use self::response_header::{HeaderStyle, ResponseHeader};
pub use self::sending::Sending;
pub use self::server::{Server, ServerVariable};
pub use self::unfollowed::{DeclaresRedirect, Unfollowed};
#[cfg(feature = "client")]
pub(crate) use self::with_headers::ExtraHeaders;
pub use self::with_headers::WithHeaders;
use crate::Error;

/// One operation of an API, with its parameters.
pub trait Request {
    /// What the body of a successful response is read into.
    type Response;

    /// The HTTP method, such as `"GET"`.
    const METHOD: &'static str;

    /// The path as a template, such as `"/apps/{app_identity}"`, for logs and metrics.
    const PATH: &'static str;

    /// The base URL that the schema gives, if it gives one. Of several [`SERVERS`](Self::SERVERS)
    /// it is the first, with the defaults of its variables.
    const BASE_URL: Option<&'static str>;

    /// The servers to choose from. It may be empty if `BASE_URL` says all that there is to say.
    const SERVERS: &'static [Server] = &[];

    /// The value of the `Accept` header: the media types that the responses are declared in.
    const ACCEPT: Option<&'static str> = None;

    /// `Failures::of::<Self>()`, if the request implements [`DeclaresFailure`].
    const FAILURES: Failures = Failures::NONE;

    /// How the body of a response leads to the next page, if it does.
    const CURSOR: Option<Cursor> = None;

    /// The 3xx statuses that count as successes, and that a client does not follow.
    const KEPT_REDIRECTS: &'static [u16] = &[];

    /// The path, query, headers and body to send.
    ///
    /// # Errors
    ///
    /// If a value breaks its schema or does not fit its place, as `..` does not fit a path. Each
    /// violation's pointer starts with the name of the request's field.
    fn encode(&self) -> Result<Encoded, Error>;

    /// As [`encode`](Self::encode), but leaves files on disk for a `Client` to read as it sends
    /// them. With `None`, the client calls `to_http_at`, which reads them into memory.
    #[doc(hidden)]
    fn __encode_streamed(&self) -> Option<Result<Encoded, Error>> {
        None
    }

    /// Reads the body of a successful response.
    ///
    /// # Errors
    ///
    /// If the body is not what the schema promises.
    fn decode(body: &[u8]) -> Result<Self::Response, Error>;

    /// Reads a successful response as the type that its status declares, by its `Content-Type`. A
    /// success without a value of that type, such as an empty 204, gives `None`.
    ///
    /// # Errors
    ///
    /// If the body is not what the schema promises.
    fn decode_success(response: Received<'_>) -> Result<Option<Self::Response>, Error> {
        response::read_json(response, &[], Self::decode)
    }

    /// This request with one more header, in place of any other of that name, the client's too.
    /// A `Cookie` is added to their cookies.
    ///
    /// A name or a value that HTTP does not allow is reported when the request is sent.
    fn and_header(self, name: impl Into<String>, value: impl Into<String>) -> WithHeaders<Self>
    where
        Self: Sized,
    {
        WithHeaders::new(self).and_header(name, value)
    }

    /// The credentials that a call of a generated `Api` carries.
    #[cfg(feature = "client")]
    #[doc(hidden)]
    fn __access(&self) -> crate::client::api::Access {
        crate::client::api::Access::default()
    }

    /// The HTTP request to [`BASE_URL`](Self::BASE_URL). Add authorization to it, and `Accept` if
    /// the schema gives none.
    ///
    /// # Errors
    ///
    /// If the request is invalid, or the schema gives no usable base URL.
    #[cfg(feature = "http")]
    fn to_http(&self) -> Result<http::Request<Vec<u8>>, HttpError> {
        self.to_http_at(Self::BASE_URL.ok_or(HttpError::NoBaseUrl)?)
    }

    /// The HTTP request to another base URL, such as `http://localhost:5000/v1`.
    ///
    /// # Errors
    ///
    /// If the request is invalid, or `base_url` is not an absolute URL that a path can follow.
    #[cfg(feature = "http")]
    fn to_http_at(&self, base_url: &str) -> Result<http::Request<Vec<u8>>, HttpError> {
        outgoing::to_http(Self::METHOD, Self::ACCEPT, base_url, self.encode()?)
    }

    /// Reads the response to this request.
    ///
    /// # Errors
    ///
    /// If the status is neither 2xx nor a kept redirect, or the body is not what the schema promises.
    /// The error keeps the response. An empty 202, 204 or 205 is no error.
    #[cfg(feature = "http")]
    fn read_http<B: AsRef<[u8]>>(
        &self,
        response: http::Response<B>,
    ) -> Result<Reply<Self::Response>, HttpError> {
        Reply::read(response, Self::KEPT_REDIRECTS, Self::decode_success)
    }

    /// This request again for the next page, if `reply` is a 206 with a `Next-Range` header.
    #[cfg(feature = "http")]
    fn next_page(&self, reply: &Reply<Self::Response>) -> Option<Page<Self>>
    where
        Self: Clone,
    {
        Some(Page::with_range(self.clone(), reply.next_range()?))
    }
}
