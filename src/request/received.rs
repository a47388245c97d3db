//! A response as a status and bytes.

use schemacast_runtime::MediaType;

use crate::Error;

/// The statuses that need no body, whatever the schema promises.
const MAY_BE_EMPTY: [u16; 3] = [202, 204, 205];

/// A response as a status and bytes, from any HTTP client.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Received<'a> {
    status: u16,
    content_type: Option<&'a str>,
    body: &'a [u8],
}

impl<'a> Received<'a> {
    /// Creates a response from its status, its `Content-Type` header and its body.
    pub const fn new(status: u16, content_type: Option<&'a str>, body: &'a [u8]) -> Self {
        Self { status, content_type, body }
    }

    #[cfg(feature = "http")]
    pub(crate) fn of<B: AsRef<[u8]>>(response: &'a http::Response<B>) -> Self {
        let content_type = response.headers().get(http::header::CONTENT_TYPE);
        let content_type = content_type.and_then(|value| value.to_str().ok());
        Self::new(response.status().as_u16(), content_type, response.body().as_ref())
    }

    /// The status, such as 200.
    pub const fn status(&self) -> u16 {
        self.status
    }

    /// `Content-Type` without its parameters, such as `application/json`, in the server's own case.
    pub fn media_type(&self) -> Option<&'a str> {
        Some(MediaType::new(self.content_type?).name())
    }

    /// The body.
    pub const fn body(&self) -> &'a [u8] {
        self.body
    }

    /// Reads the body with `decode`. An empty 202, 204 or 205 that `decode` refuses gives `None`.
    ///
    /// # Errors
    ///
    /// If `decode` refuses any other body.
    pub fn read<T>(
        self,
        decode: impl FnOnce(&'a [u8]) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let has_no_body = MAY_BE_EMPTY.contains(&self.status) && self.body.trim_ascii().is_empty();
        match decode(self.body) {
            Err(_) if has_no_body => Ok(None),
            read => read.map(Some),
        }
    }
}
