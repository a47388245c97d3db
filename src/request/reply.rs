//! A successful response, with its body typed.

use std::fmt;
use std::sync::Arc;

use http::{HeaderMap, HeaderValue, StatusCode};

use super::{HttpError, Received, ResponseHeader};
use crate::{Checked, Error};

/// A successful response, with its body typed.
#[derive(Clone, PartialEq, Eq)]
pub struct Reply<T> {
    status: StatusCode,
    headers: HeaderMap,
    body: Option<T>,
    bytes: Vec<u8>,
}

impl<T> Reply<T> {
    pub(super) fn read<B: AsRef<[u8]>>(
        response: http::Response<B>,
        kept_redirects: &[u16],
        decode: fn(Received<'_>) -> Result<Option<T>, Error>,
    ) -> Result<Self, HttpError> {
        let response = owned(response);
        let status = response.status();
        if !status.is_success() && !kept_redirects.contains(&status.as_u16()) {
            return Err(HttpError::Status(Box::new(response)));
        }
        let body = match decode(Received::of(&response)) {
            Ok(body) => body,
            Err(error) => return Err(HttpError::InvalidResponse(Box::new(response), error)),
        };
        let (head, bytes) = response.into_parts();
        Ok(Self { status: head.status, headers: head.headers, body, bytes })
    }

    /// The status, which is 2xx unless the request [keeps its redirect](super::Unfollowed).
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The value of a declared header, such as `ListPets::X_TOTAL_COUNT`, or `None` if it is absent.
    ///
    /// # Errors
    ///
    /// If the value is not what the schema promises.
    pub fn header<H: Checked>(&self, header: ResponseHeader<H>) -> Result<Option<H>, HttpError> {
        header.read(&self.headers)
    }

    /// The body, unless the schema promises one and this is a success without it, such as a 204, or
    /// one in another declared media type that `T` cannot hold.
    pub fn body(&self) -> Option<&T> {
        self.body.as_ref()
    }

    /// The body, for a caller that needs it.
    ///
    /// # Errors
    ///
    /// Where [`body`](Self::body) gives `None`.
    pub fn into_body(self) -> Result<T, HttpError> {
        self.body.ok_or(HttpError::NoBody(self.status))
    }

    /// The body as it was sent, after any decompression.
    ///
    /// This is how to get a body that has no type, such as a download for which the description
    /// declares no content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The [`bytes`](Self::bytes), without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The range of the next page.
    ///
    /// One that is not UTF-8 is passed on with replacement characters, for the server to refuse:
    /// taking it for the last page would cut the list short in silence.
    pub(super) fn next_range(&self) -> Option<String> {
        Some(String::from_utf8_lossy(self.next_range_header()?.as_bytes()).into_owned())
    }

    pub(crate) fn next_range_header(&self) -> Option<&HeaderValue> {
        let range = self.headers.get("next-range").filter(|range| !range.is_empty())?;
        (self.status == StatusCode::PARTIAL_CONTENT).then_some(range)
    }
}

/// A body that is also among the extensions of its response, where [`owned`] can take it.
#[derive(Clone)]
struct SharedBody(Arc<Vec<u8>>);

impl AsRef<[u8]> for SharedBody {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

/// `request.read_http(response)`, without a copy of the body. That method takes a body of any type,
/// and cannot be bypassed, since a request may override it.
#[cfg(feature = "client")]
pub(crate) fn read_owned<R: super::Request>(
    request: &R,
    response: http::Response<Vec<u8>>,
) -> Result<Reply<R::Response>, HttpError> {
    let (mut head, bytes) = response.into_parts();
    let body = SharedBody(Arc::new(bytes));
    head.extensions.insert(body.clone());
    request.read_http(http::Response::from_parts(head, body))
}

/// Copies the body, unless it is the one that `read_owned` has shared.
fn owned<B: AsRef<[u8]>>(mut response: http::Response<B>) -> http::Response<Vec<u8>> {
    let shared = response.extensions_mut().remove::<SharedBody>();
    response.map(|body| match shared {
        Some(SharedBody(bytes)) if std::ptr::eq(bytes.as_slice(), body.as_ref()) => {
            drop(body);
            Arc::unwrap_or_clone(bytes)
        }
        _ => body.as_ref().to_vec(),
    })
}

/// Leaves out the bytes, which may be many.
impl<T: fmt::Debug> fmt::Debug for Reply<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reply")
            .field("status", &self.status)
            .field("headers", &self.headers)
            .field("body", &self.body)
            .finish_non_exhaustive()
    }
}
