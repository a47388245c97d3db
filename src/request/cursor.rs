//! How a list goes on from page to page, and where its items are.

use super::Request;

/// A request for a list whose items are known, so that `Client::items` can give them one by one.
#[diagnostic::on_unimplemented(
    message = "the items of `{Self}` are not known",
    note = "use `pages`, or say where the items are with `x-schemacast-pagination`"
)]
pub trait HasItems: Request {
    /// One item of the list.
    type Item;

    /// The items of one page.
    fn into_items(response: Self::Response) -> Vec<Self::Item>;
}

/// How the body of one page leads to the next. `Client::pages` follows it.
///
/// A value in a response is named by a JSON Pointer, in which `-1` is the last item of an array.
///
/// ```
/// use schemacast::request::{Cursor, CursorPlace};
///
/// const AFTER: Cursor =
///     Cursor::token(CursorPlace::Query("after"), &["/data/-1/id"]).with_has_more("/has_more");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub(crate) advance: Advance,
    pub(crate) has_more: Option<&'static str>,
    pub(crate) total: Option<&'static str>,
    pub(crate) page_count: Option<&'static str>,
    pub(crate) backwards: Option<CursorPlace>,
    /// Whether the pages may have their cursor elsewhere, so that its absence does not end a list.
    pub(crate) is_of_other_schema: bool,
}

/// Where in a request a [`Cursor`] is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CursorPlace {
    /// In the query parameter of this name.
    Query(&'static str),
    /// In the header of this name.
    Header(&'static str),
    /// At this JSON Pointer in a body of JSON.
    Json(&'static str),
    /// In the member of this name of a URL-encoded body.
    Form(&'static str),
}

/// Each variant is described at the function of [`Cursor`] that makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Advance {
    Token { place: CursorPlace, next: &'static [&'static str] },
    Url(&'static str),
    UrlToGet(&'static str),
    Path(&'static str),
    Offset { place: CursorPlace, items: &'static str, first: u64 },
    PageNumber { place: CursorPlace, items: &'static str, first: u64 },
    ByHeaders { place: CursorPlace, items: &'static str, first: u64 },
    Unusable(&'static str),
}

impl Cursor {
    const fn new(advance: Advance) -> Self {
        Self {
            advance,
            has_more: None,
            total: None,
            page_count: None,
            backwards: None,
            is_of_other_schema: false,
        }
    }

    /// The request is sent again, with the first value that the response has among `next`.
    pub const fn token(place: CursorPlace, next: &'static [&'static str]) -> Self {
        Self::new(Advance::Token { place, next })
    }

    /// The same method and body are sent to the URL at `next`, which may be relative.
    pub const fn url(next: &'static str) -> Self {
        Self::new(Advance::Url(next))
    }

    /// As [`url`](Self::url), but later pages are asked for with `GET` and no body.
    pub const fn url_to_get(next: &'static str) -> Self {
        Self::new(Advance::UrlToGet(next))
    }

    /// As [`url`](Self::url), for a path and query that follow the base URL.
    pub const fn path(next: &'static str) -> Self {
        Self::new(Advance::Path(next))
    }

    /// The request is sent again with a number that grows by the length of the array at `items`.
    /// `first` is the number of the list's first item.
    pub const fn offset(place: CursorPlace, items: &'static str, first: u64) -> Self {
        Self::new(Advance::Offset { place, items, first })
    }

    /// The request is sent again with a number that grows by one, until the array at `items` is
    /// empty. `first` is the number of the list's first page, and is sent if the request has none.
    pub const fn page_number(place: CursorPlace, items: &'static str, first: u64) -> Self {
        Self::new(Advance::PageNumber { place, items, first })
    }

    /// Only a header such as `Link` leads to the next page. So it is an error if the first page has
    /// none, and the array at `items` is shorter than `X-Total-Count` or `X-Total` says. A page is
    /// the first if its request has `first` or nothing at `place`.
    pub const fn by_headers(place: CursorPlace, items: &'static str, first: u64) -> Self {
        Self::new(Advance::ByHeaders { place, items, first })
    }

    /// There is no known way to ask for the next page. So it is an error if the response has `true`
    /// or a cursor at `sign`. In the response to a `GET`, an absolute URL there is followed.
    pub const fn unusable(sign: &'static str) -> Self {
        Self::new(Advance::Unusable(sign))
    }

    /// Names the boolean that says whether there is another page.
    #[must_use]
    pub const fn with_has_more(self, pointer: &'static str) -> Self {
        Self { has_more: Some(pointer), ..self }
    }

    /// Names the count of all items, for an [`offset`](Self::offset) or
    /// [`by_headers`](Self::by_headers).
    #[must_use]
    pub const fn with_total(self, pointer: &'static str) -> Self {
        Self { total: Some(pointer), ..self }
    }

    /// Names the count of all pages, for a [`page_number`](Self::page_number) or
    /// [`by_headers`](Self::by_headers).
    #[must_use]
    pub const fn with_page_count(self, pointer: &'static str) -> Self {
        Self { page_count: Some(pointer), ..self }
    }

    /// Names the parameter that asks for earlier pages. If a request has it, a second page is an
    /// error, since the cursor leads the other way.
    #[must_use]
    pub const fn with_backwards(self, place: CursorPlace) -> Self {
        Self { backwards: Some(place), ..self }
    }
}
