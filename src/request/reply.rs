//! A successful response, with its body typed.

use http::{HeaderMap, HeaderValue, StatusCode};

use super::{HttpError, Received};
use crate::Error;

/// A successful response, with its body typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reply<T> {
    status: StatusCode,
    headers: HeaderMap,
    body: Option<T>,
}

impl<T> Reply<T> {
    pub(super) fn read<B: AsRef<[u8]>>(
        response: http::Response<B>,
        decode: fn(Received<'_>) -> Result<Option<T>, Error>,
    ) -> Result<Self, HttpError> {
        let whole = |response: http::Response<B>| Box::new(response.map(|it| it.as_ref().to_vec()));
        if !response.status().is_success() {
            return Err(HttpError::Status(whole(response)));
        }
        let body = match decode(Received::of(&response)) {
            Ok(body) => body,
            Err(error) => return Err(HttpError::InvalidResponse(whole(response), error)),
        };
        let (head, _) = response.into_parts();
        Ok(Self { status: head.status, headers: head.headers, body })
    }

    /// The status, which is 2xx.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The body, unless the schema promises one and this is a success without it, such as a 204.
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
