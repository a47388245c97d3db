//! How a request pages.

use crate::api::{Advance, Api, Paging, Unit};

/// How a request's list goes on from page to page.
///
/// A value in the response is named by a JSON Pointer, in which `-1` is the last item of an array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemPaging {
    style: &'static str,
    parameter: Option<String>,
    next: Vec<String>,
    has_more: Option<String>,
    items: Option<String>,
    item_type: Option<String>,
}

impl ItemPaging {
    /// `None` for a request that has neither a cursor nor items.
    pub(super) fn new(api: &Api<'_>, paging: &Paging) -> Option<Self> {
        let cursor = paging.cursor.as_ref();
        let (style, place, next) = match cursor.map(|cursor| &cursor.advance) {
            None if paging.items.is_none() => return None,
            None | Some(Advance::ByHeaders(_)) => ("headers", None, Vec::new()),
            Some(Advance::Token { place, next }) => ("cursor", Some(place), next.clone()),
            Some(Advance::Url(_, pointer)) => ("url", None, vec![pointer.clone()]),
            Some(Advance::Count(counter)) => match counter.unit {
                Unit::Item => ("offset", Some(&counter.place), Vec::new()),
                Unit::Page => ("page", Some(&counter.place), Vec::new()),
            },
            Some(Advance::Unusable(sign)) => ("unknown", None, vec![sign.clone()]),
        };
        Some(Self {
            style,
            parameter: place.map(|place| place.name().to_owned()),
            next,
            has_more: cursor.and_then(|cursor| cursor.has_more.clone()),
            items: paging.items_pointer.clone(),
            item_type: paging.items.as_ref().map(|items| api.type_text(&items.ty)),
        })
    }

    /// `cursor`, `url`, `offset` or `page`. It is `headers` if only those lead to the next page, and
    /// `unknown` if the response can say that there is more, but not how to get it.
    pub fn style(&self) -> &str {
        self.style
    }

    /// The parameter that changes from page to page, or the pointer of such a member of the body.
    pub fn parameter(&self) -> Option<&str> {
        self.parameter.as_deref()
    }

    /// Where the response has the cursor or the URL. The first that has a value counts.
    pub fn next(&self) -> &[String] {
        &self.next
    }

    /// Where the response says whether there is another page.
    pub fn has_more(&self) -> Option<&str> {
        self.has_more.as_deref()
    }

    /// Where the response has the items.
    pub fn items(&self) -> Option<&str> {
        self.items.as_deref()
    }

    /// The type of one item, if the request implements `schemacast::request::HasItems`.
    pub fn item_type(&self) -> Option<&str> {
        self.item_type.as_deref()
    }
}
