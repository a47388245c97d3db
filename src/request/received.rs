//! A response as a status and bytes.

use std::borrow::Cow;

use schemacast_runtime::MediaType;

use super::charset;
use crate::Error;

/// The statuses that need no body, whatever the schema promises.
pub(super) const MAY_BE_EMPTY: [u16; 3] = [202, 204, 205];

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
        match decode(self.body) {
            Err(_) if self.is_rightly_empty() => Ok(None),
            read => read.map(Some),
        }
    }

    /// The body as text, by its byte-order mark or its `charset`.
    pub(super) fn text(&self) -> Result<Cow<'a, str>, Error> {
        charset::decode(self.body, self.charset())
    }

    /// The body as text for a message, whatever it holds.
    #[cfg(feature = "http")]
    pub(crate) fn lossy_text(&self) -> Cow<'a, str> {
        self.text().unwrap_or_else(|_| String::from_utf8_lossy(self.body))
    }

    pub(super) fn charset(&self) -> Option<&'a str> {
        let value = MediaType::new(self.content_type?).parameter("charset")?;
        // A proxy joins repeated headers with commas.
        let name = value.split(',').next()?.trim_matches([' ', '\t', '"', '\'']);
        (!name.is_empty()).then_some(name)
    }

    /// Whether it is a success that needs no body, and has none.
    pub(super) fn is_rightly_empty(&self) -> bool {
        MAY_BE_EMPTY.contains(&self.status) && self.is_blank()
    }

    /// Whether its status never has a body, or it is an empty redirect. What `default` or `3XX`
    /// declares is not meant for these.
    pub(super) fn is_failure_without_body(&self) -> bool {
        match self.status {
            100..=199 | 304 => true,
            300..=399 => self.is_blank(),
            _ => false,
        }
    }

    fn is_blank(&self) -> bool {
        self.body.trim_ascii().is_empty()
    }
}
