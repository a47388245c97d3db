//! Headers that one call adds to a request.

use std::fmt;

use schemacast_runtime::is_token;

use super::{Encoded, Request, forward, headers};
use crate::Error;

/// Another request, with headers that its description does not declare.
///
/// [`Request::and_header`] makes one. `Debug` shows only the names of the headers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct WithHeaders<R> {
    request: R,
    headers: ExtraHeaders,
}

impl<R> WithHeaders<R> {
    pub(super) fn new(request: R) -> Self {
        Self { request, headers: ExtraHeaders::default() }
    }

    /// Sets a further header, as [`Request::and_header`] does.
    pub fn and_header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.headers.set(name.into(), value.into());
        self
    }

    /// The request that the headers are added to.
    pub fn request(&self) -> &R {
        &self.request
    }
}

impl<R: Request> Request for WithHeaders<R> {
    forward::route!();
    forward::response!();

    fn encode(&self) -> Result<Encoded, Error> {
        self.headers.add_to(self.request.encode())
    }

    fn __encode_streamed(&self) -> Option<Result<Encoded, Error>> {
        Some(self.headers.add_to(self.request.__encode_streamed()?))
    }
}

forward::traits!([] WithHeaders<R> where R: Request);

/// Names and values, which are checked when they are added to a request.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct ExtraHeaders(Vec<(String, String)>);

impl ExtraHeaders {
    pub(crate) fn set(&mut self, name: String, value: String) {
        self.0.retain(|(other, _)| !other.eq_ignore_ascii_case(&name));
        self.0.push((name, value));
    }

    /// The request with these headers, or all that is wrong with either.
    pub(crate) fn add_to(&self, encoded: Result<Encoded, Error>) -> Result<Encoded, Error> {
        let problems = self.0.iter().filter_map(|(name, value)| problem(name, value));
        let violations = problems.flat_map(|text| Error::single("http_header", text).into_found());
        let mut encoded = Error::also(encoded, Error::check(violations.collect()))?;
        for (name, value) in &self.0 {
            // One header holds all cookies, the request's own parameters among them.
            let is_cookie = |name: &str| name.eq_ignore_ascii_case("cookie");
            let cookies = encoded.headers().find(|(own, _)| is_cookie(own) && is_cookie(name));
            let value = cookies.map_or(value.clone(), |(_, cookies)| format!("{cookies}; {value}"));
            encoded.set_header(name.clone().into(), &value);
        }
        Ok(encoded)
    }
}

/// A mistaken name is not shown: it may be a whole line, such as `Authorization: ...`.
fn problem(name: &str, value: &str) -> Option<String> {
    if !is_token(name) {
        return Some(
            "a header's name is empty, or has a character such as a space or a `:`".into(),
        );
    }
    headers::checked(value).err().map(|problem| format!("{name}: {problem}"))
}

impl fmt::Debug for ExtraHeaders {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.0.iter().map(|(name, _)| if is_token(name) { name } else { "***" });
        f.debug_list().entries(names).finish()
    }
}
