//! How an operation's list goes on from page to page, and where its items are.

use super::{Operation, Type, code_span};
use crate::graph::http::paging::{Advance, Cursor, CursorPlace, Unit, UrlKind};

#[derive(Default)]
pub(crate) struct Paging {
    pub(crate) cursor: Option<Cursor>,
    /// The JSON Pointer of the items in a response.
    pub(crate) items_pointer: Option<String>,
    /// `None` unless the response's type has a list there.
    pub(crate) items: Option<Items>,
}

/// A request's implementation of `HasItems`.
pub(crate) struct Items {
    pub(crate) ty: Type,
    /// Whether `ty` names a type of the user's, which may be private.
    pub(crate) is_users: bool,
    /// From the response to a `Vec` of the items.
    pub(crate) steps: Vec<ItemsStep>,
}

/// A move from a value to what it holds.
pub(crate) enum ItemsStep {
    Field(String),
    /// Into a newtype whose field is public.
    Content,
    /// Into a newtype that has rules.
    IntoInner,
    /// Into an `Option`. Without a value there are no items.
    Present,
    /// From a `Maybe` to an `Option`.
    MaybeToOption,
    ArrayToVec,
}

impl Operation {
    /// The paragraph of its docs that says how it pages.
    pub(crate) fn paging_paragraph(&self) -> Option<String> {
        let Paging { cursor, items_pointer, items } = &self.paging;
        let items = items.as_ref().and(items_pointer.as_deref()).map(|pointer| match pointer {
            "" => " `Client::items` gives the items.".to_owned(),
            _ => format!(" `Client::items` gives the items of {}.", code_span(pointer)),
        });
        let way = match cursor {
            Some(cursor) => way(cursor),
            None if items.is_some() => "only by a `Link` or `Next-Range` header.".to_owned(),
            None => return None,
        };
        Some(format!("Paging: {way}{}", items.unwrap_or_default()))
    }
}

fn way(cursor: &Cursor) -> String {
    let mut text = match &cursor.advance {
        Advance::Token { place, next } => {
            let next = Vec::from_iter(next.iter().map(|pointer| code_span(pointer)));
            format!("{} is sent as {}", next.join(" or "), place_text(place))
        }
        Advance::Url(UrlKind::Same | UrlKind::Get, pointer) => {
            format!("{} is the next page's URL", code_span(pointer))
        }
        Advance::Url(UrlKind::Path, pointer) => {
            format!("{} is the next page's path", code_span(pointer))
        }
        Advance::Count(counter) => {
            let unit = match counter.unit {
                Unit::Item => "items",
                Unit::Page => "pages",
            };
            format!("{} counts {unit} from {}", place_text(&counter.place), counter.start())
        }
        Advance::ByHeaders(_) => {
            return "only by a `Link` or `Next-Range` header. Without one, it is an error if the \
                    server counts more than it has sent."
                .to_owned();
        }
        Advance::Unusable(sign) => {
            return format!(
                "not known, so it is an error if {} says there is more.",
                code_span(sign)
            );
        }
    };
    text.extend(
        cursor.has_more.iter().map(|pointer| format!(" while {} is true", code_span(pointer))),
    );
    text.push('.');
    text.extend(
        cursor
            .backwards
            .iter()
            .map(|place| format!(" With {}, a second page is an error.", place_text(place))),
    );
    text
}

fn place_text(place: &CursorPlace) -> String {
    let name = code_span(place.name());
    match place {
        CursorPlace::Query(_) => name,
        CursorPlace::Header(_) => format!("the header {name}"),
        CursorPlace::Json(_) | CursorPlace::Form(_) => format!("the body's {name}"),
    }
}
