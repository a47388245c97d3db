//! A request as text and bytes.

use std::borrow::Cow;

use super::payload::Unread;

/// A request as text and bytes, for any HTTP client.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Encoded {
    pub(super) path_and_query: String,
    pub(super) fragment: Option<String>,
    pub(super) headers: Vec<(Cow<'static, str>, String)>,
    pub(super) body: Option<Vec<u8>>,
    /// What `body` lacks. It is empty except in what `Request::__encode_streamed` gives.
    pub(super) unread: Unread,
}

impl Encoded {
    /// What follows the base URL, percent-encoded. It starts with `/`.
    pub fn path_and_query(&self) -> &str {
        &self.path_and_query
    }

    /// What a `{#name}` in the link's template became, without the `#`. It is for showing a URL,
    /// and is never sent.
    pub fn fragment(&self) -> Option<&str> {
        self.fragment.as_deref()
    }

    /// The names and values of the headers, `Content-Type` included if there is a body.
    pub fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.headers.iter().map(|(name, value)| (&**name, value.as_str()))
    }

    /// The body, if the link takes one.
    pub fn body(&self) -> Option<&[u8]> {
        self.body.as_deref()
    }

    pub(super) fn set_header(&mut self, name: Cow<'static, str>, value: &str) {
        self.headers.retain(|(other, _)| !other.eq_ignore_ascii_case(&name));
        self.headers.push((name, value.to_owned()));
    }
}
