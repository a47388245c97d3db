//! Asking for a list a page at a time.

use super::encoder::Encoder;
use super::{Encoded, Request, forward};
use crate::Error;

/// A request for one page of a list: another request, with a `Range` header.
///
/// `Client::pages` reads a whole list. With only the `http` feature, this does:
///
/// ```
/// # #[cfg(feature = "http")] mod example {
/// use schemacast::request::{HttpError, Page, Reply, Request};
///
/// fn all<T, R: Request<Response = Vec<T>> + Clone>(
///     list: R,
///     send: impl Fn(&Page<R>) -> Result<Reply<Vec<T>>, HttpError>,
/// ) -> Result<Vec<T>, HttpError> {
///     let mut items = Vec::new();
///     let mut next = Some(Page::first(list));
///     while let Some(page) = next {
///         let reply = send(&page)?;
///         next = page.next_page(&reply);
///         items.extend(reply.into_body()?);
///     }
///     Ok(items)
/// }
/// # }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page<R> {
    request: R,
    range: Option<String>,
}

impl<R: Request> Page<R> {
    /// The first page, in the server's own order and size. It has no `Range` header.
    pub fn first(request: R) -> Self {
        Self { request, range: None }
    }

    /// The page that `range` describes, such as `name ..; max=10`.
    pub fn with_range(request: R, range: impl Into<String>) -> Self {
        Self { request, range: Some(range.into()) }
    }

    /// The request that this is a page of.
    pub fn request(&self) -> &R {
        &self.request
    }

    /// The value of the `Range` header.
    pub fn range(&self) -> Option<&str> {
        self.range.as_deref()
    }

    /// The page after this one, if `reply` is a 206 with a `Next-Range` header.
    #[cfg(feature = "http")]
    pub fn next_page(&self, reply: &super::Reply<R::Response>) -> Option<Self>
    where
        R: Clone,
    {
        self.request.next_page(reply)
    }

    fn add_range(&self, encoded: Encoded) -> Result<Encoded, Error> {
        Encoder::resume(encoded).header("range", "Range", &self.range).finish()
    }
}

impl<R: Request> Request for Page<R> {
    forward::route!();
    forward::response!();

    fn encode(&self) -> Result<Encoded, Error> {
        self.add_range(self.request.encode()?)
    }

    fn __encode_streamed(&self) -> Option<Result<Encoded, Error>> {
        Some(self.request.__encode_streamed()?.and_then(|encoded| self.add_range(encoded)))
    }
}

forward::traits!([] Page<R> where R: Request);
